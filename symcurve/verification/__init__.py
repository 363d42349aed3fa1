"""Checks the formulas against their derivations, and the kernels against the formulas.

`pricing.py` and `interpolation.py` hold the identities that the formulas must satisfy. `kernels.py`
compares compiled kernels with the formulas, at the points of `points.py`. `checks.py` lists it all.
"""
