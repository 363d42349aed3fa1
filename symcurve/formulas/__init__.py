"""All the mathematics of symcurve, in sympy.

Each module in `MODULES` becomes one module of `symcurve_kernels`, and one part of the formula
sheet. `symbols.py` says what the arguments mean.
"""

from importlib import import_module

from symcurve.formulas.formula import Formula

MODULES = (
    "rates",
    "coupons",
    "convexity",
    "fx",
    "entities",
    "segments",
    "slopes",
    "parametric",
    "market_model",
)


def formulas_in(module: str) -> list[Formula]:
    """The formulas that a module defines, in the order in which they are written."""
    source = import_module(f"{__name__}.{module}")
    return [
        item
        for item in vars(source).values()
        if isinstance(item, Formula) and item.module == source.__name__
    ]
