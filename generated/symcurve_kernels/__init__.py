# Generated from symcurve/formulas/__init__.py. Edits here will be overwritten.
# Change the formula, then run: python scripts/generate.py
"""Compiled values and derivatives of symcurve's formulas.

For a formula f: f(...) is its value, f_and_grad(...) its value and gradient, and f_hessian(...) and f_third(...)
its higher derivatives, each once, in the order that their docstrings give.
"""
