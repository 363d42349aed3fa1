"""Solved curves as users hold them: read, solve again, save and load."""
