"""All that `symcurve verify` checks."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from sympy import Expr, simplify, sympify

from symcurve.engine.kernel import Kernel
from symcurve.formulas import MODULES, formulas_in
from symcurve.formulas.formula import Formula
from symcurve.verification import interpolation, pairings, pricing
from symcurve.verification.kernels import compare_kernel


class Verdict(NamedTuple):
    """Whether a check holds, and a sentence that says what was checked."""

    holds: bool
    words: str


Check = Callable[[], Verdict]

# Its docstring states a claim, and it yields expressions that are zero if the claim is true.
Identity = Callable[[], Iterator[Expr]]


def derive(identity: Identity) -> Verdict:
    """Whether sympy can reduce each of an identity's expressions to zero."""
    docstring = identity.__doc__ or identity.__name__
    claim = " ".join(docstring.split())
    for difference in identity():
        rest = sympify(difference).expand(func=True).together()
        if rest.cancel() == 0:  # much faster than simplify, and enough for most
            continue
        rest = simplify(rest)
        if rest != 0:
            return Verdict(False, f"{claim} Instead of 0 there is left: {str(rest)[:200]}")
    return Verdict(True, claim)


def compare(formula: Formula, kernel: Kernel | None = None) -> Verdict:
    """Whether a kernel, by default the shipped one, agrees with its formula in every branch."""
    return Verdict(*compare_kernel(formula, kernel))


def _guarded(check: Check) -> Verdict:
    """A wrong formula can fail in any way, such as an equation with no solution."""
    try:
        return check()
    except Exception as error:
        return Verdict(False, f"It cannot be checked: {type(error).__name__}: {error}")


def all_checks() -> dict[str, Check]:
    """Each check by its name: the identities, and then `module.formula` for each kernel."""
    checks: dict[str, Check] = {}
    for identity in (*pricing.IDENTITIES, *interpolation.IDENTITIES, *pairings.IDENTITIES):
        checks[identity.__name__] = partial(derive, identity)
    for module in MODULES:
        for formula in formulas_in(module):
            checks[f"{module}.{formula.name}"] = partial(compare, formula)
    return {name: partial(_guarded, check) for name, check in checks.items()}
