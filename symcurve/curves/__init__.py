"""Curves as functions of their unknowns: interpolation, discounting and exchange rates."""
