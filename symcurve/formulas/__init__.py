"""All the mathematics of symcurve, in sympy.

Each module here that has a `@formula` becomes one module of `symcurve_kernels`, and one part of the
formula sheet. The others say how a formula is written: `formula.py` first of all.
"""

import re
import traceback
from importlib import import_module
from pathlib import Path

from symcurve.formulas.formula import Formula, FormulaError
from symcurve.formulas.symbols import Argument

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
    try:
        source = import_module(f"{__name__}.{module}")
    except Exception as error:
        raise FormulaError(_import_failure(module, error)) from error
    return [
        item
        for item in vars(source).values()
        if isinstance(item, Formula) and item.module == source.__name__
    ]


def _import_failure(module: str, error: Exception) -> str:
    """The error that a module raises when it is imported, with its line."""
    place = f"{module}.py"
    for frame in traceback.extract_tb(error.__traceback__):
        if frame.name == "<module>" and str(Path(frame.filename).parent) in __path__:
            place = f"{Path(frame.filename).name}, line {frame.lineno}"
    if isinstance(error, FormulaError):
        return f"{place}: {error}"
    if isinstance(error, SyntaxError):
        place = f"{Path(error.filename or place).name}, line {error.lineno}"
        return f"{place}: {error.msg}. Correct that line."
    remedy = "Correct that line."
    if isinstance(error, NameError):
        remedy = "Import it. Argument and the units are in symcurve.formulas.symbols."
    elif "Argument.__new__" in str(error):
        remedy = f"An Argument has only {', '.join(Argument._fields)}."
    return f"{place}: {error}. {remedy}"
