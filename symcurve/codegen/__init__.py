"""Turns formulas into the source text of numba kernels, and into the formula sheet.

`package.py` lists the files of `symcurve_kernels`, and `kernels.py` writes one of them, with
`loops.py`, `sums.py` and `docstrings.py`. `calling.py.in` has the kernels' decorators, and is
copied as it is. `scripts/generate.py` puts them all on disk.
"""
