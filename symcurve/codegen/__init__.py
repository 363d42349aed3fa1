"""Turns formulas into the source text of numba kernels."""
