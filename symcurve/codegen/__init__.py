"""Turns formulas into the source text of numba kernels, and into the formula sheet.

`package.py` lists the files of `symcurve_kernels`, and `kernels.py` writes one of them, with
`loops.py` and `docstrings.py`. `scripts/generate.py` puts them on disk.
"""
