"""Checks the formulas against their derivations, and the kernels against the formulas.

`derivations/` says what each formula must be, one subject to a file, in the terms of `claims.py`
and `notation.py`. `deriving.py` decides whether that is so. `kernels.py` compares compiled kernels
with the formulas, at the points of `points.py`. `families.py` proves that each family assembles
the value in `textbook_trades.py`. `checks.py` lists it all, and `verdict.py` runs one check.
"""
