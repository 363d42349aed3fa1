"""All that `symcurve verify` checks."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from sympy import Expr, simplify, sympify

from symcurve.engine.kernel import Kernel, kernel_from
from symcurve.formulas import MODULES, formulas_in
from symcurve.formulas.formula import Formula, branches
from symcurve.verification import interpolation, kernels, pricing


class Verdict(NamedTuple):
    holds: bool
    words: str


def derive(identity: Callable[[], Iterator[Expr]]) -> Verdict:
    claim = (identity.__doc__ or identity.__name__).strip()
    for difference in identity():
        rest = sympify(difference).expand(func=True).together()
        if rest.cancel() != 0 and (rest := simplify(rest)) != 0:
            return Verdict(False, f"{claim} Instead of 0 there is left: {str(rest)[:200]}")
    return Verdict(True, claim)


def compare(formula: Formula, kernel: Kernel | None = None) -> Verdict:
    kernel = kernel or kernel_from(
        f"symcurve_kernels.{formula.module.rpartition('.')[2]}", formula.name
    )
    (points, unreached), count = kernels.points(formula), len(list(branches(formula.expression)))
    error = kernels.worst_error(formula, kernel, points)
    words = f"{'Value and 3 orders of derivatives' if formula.variables else 'Value'} at {len(points)} points"
    words += f" in {count - unreached} of {count} branches" * (count > 1) + f", within {error:.0e}."
    return Verdict(error <= kernels.TOLERANCE and not unreached, words)


def _guarded(check: Callable[[], Verdict]) -> Verdict:
    """A wrong formula can fail in any way, such as an equation with no solution."""
    try:
        return check()
    except Exception as error:
        return Verdict(False, f"It cannot be checked: {type(error).__name__}: {error}")


def all_checks() -> dict[str, Callable[[], Verdict]]:
    found = {
        identity.__name__: partial(derive, identity)
        for identity in (*pricing.IDENTITIES, *interpolation.IDENTITIES)
    }
    found |= {
        f"{module}.{formula.name}": partial(compare, formula)
        for module in MODULES
        for formula in formulas_in(module)
    }
    return {name: partial(_guarded, check) for name, check in found.items()}
