"""All that `symcurve verify` checks."""

from functools import partial
from typing import TYPE_CHECKING

from symcurve.formulas import MODULES, formulas_in
from symcurve.formulas.formula import Formula
from symcurve.verification.claims import Derivation
from symcurve.verification.derivations import all_derivations
from symcurve.verification.deriving import derive
from symcurve.verification.verdict import Check, Verdict, guarded

if TYPE_CHECKING:
    from symcurve.engine.kernel import Kernel

SECONDS_FOR_A_DERIVATION = 15  # of processor time. The slowest needs about three.


def check_of(derivation: Derivation) -> Check:
    return partial(guarded, partial(derive, derivation), SECONDS_FOR_A_DERIVATION)


def derivation_checks() -> dict[str, Check]:
    """The checks that need only the formulas, each by the name of its derivation."""
    return {derivation.__name__: check_of(derivation) for derivation in all_derivations()}


def compare(formula: Formula, kernel: "Kernel | None" = None) -> Verdict:
    """Whether a kernel, by default the shipped one, agrees with its formula in every branch."""
    from symcurve.verification.kernels import compare_kernel  # the derivations do without numba

    return Verdict(*compare_kernel(formula, kernel))


def kernel_checks() -> dict[str, Check]:
    """Each kernel's comparison with its formula, by the name `module.formula`."""
    return {
        f"{module}.{formula.name}": partial(guarded, partial(compare, formula))
        for module in MODULES
        for formula in formulas_in(module)
    }


def family_checks() -> dict[str, Check]:
    """The proof of each family's assembled value, by the name `families.example`."""
    from symcurve.verification.families import prove  # the derivations do without numba
    from symcurve.verification.textbook_trades import EXAMPLES

    return {
        f"families.{example.__name__}": partial(guarded, partial(prove, example))
        for example in EXAMPLES
    }


def all_checks() -> dict[str, Check]:
    """Each check by its name, in the order in which they are run."""
    return derivation_checks() | family_checks() | kernel_checks()
