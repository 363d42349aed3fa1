"""Saved curves: writing them, and reading them back."""
