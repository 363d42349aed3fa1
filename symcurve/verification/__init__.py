"""Checks the formulas against their derivations, and the kernels against the formulas."""
