"""All the mathematics of symcurve, in sympy.

Each module here that has a `@formula` becomes one module of `symcurve_kernels`, and one part of the
formula sheet. The others say how a formula is written: `formula.py` first of all.
"""

import re
from importlib import import_module
from pathlib import Path

from symcurve.formulas.formula import Formula

# The formula sheet starts with these. Any other module follows them, in the order of the alphabet.
_FIRST = (
    "rates",
    "coupons",
    "convexity",
    "fx",
    "pricers",
    "entities",
    "segments",
    "slopes",
    "parametric",
    "market_model",
)


def _modules() -> tuple[str, ...]:
    """They are found by their text, since importing one may take sympy some time."""
    files = sorted(Path(__file__).parent.glob("*.py"))
    marked = [file.stem for file in files if re.search(rb"(?m)^@formula\b", file.read_bytes())]
    return (*_FIRST, *(module for module in marked if module not in _FIRST))


MODULES = _modules()


def formulas_in(module: str) -> list[Formula]:
    """The formulas that a module defines, in the order in which they are written."""
    source = import_module(f"{__name__}.{module}")
    return [
        item
        for item in vars(source).values()
        if isinstance(item, Formula) and item.module == source.__name__
    ]
