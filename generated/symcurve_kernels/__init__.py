# Generated from symcurve/formulas/__init__.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
"""Compiled values and derivatives of symcurve's formulas.

For a formula f, f(...) is its value and f_and_grad(...) its value and gradient. f_hessian(...) and
f_third(...) take the same arguments, and return each distinct higher derivative once, in the order
that their docstrings give. Rates are decimals: 0.02 is 2%.

A kernel of numbers also takes arrays, which broadcast as in numpy. `pricers` has whole instruments,
and those that sum over a leg's periods have a value and a gradient only.
"""
