"""The displaced log-normal forward-rate market model under the spot measure.

Each forward rate L follows dL = (L + shift) (mu dt + v . dW), where v holds its factor loadings.
Its drift is mu = v . (the sum of drift_weight x v over the live rates up to its own).
"""

from sympy import Dummy, Expr, exp, log

from symcurve.formulas.formula import formula
from symcurve.formulas.symbols import EITHER, NUMBER, POSITIVE, RATE, Argument

FRIES = "Fries, Multi-curve construction, 7"

ARGUMENTS = {
    "drift": Argument(r"\mu", "The drift over the step", NUMBER, 0.001, EITHER),
    "shift": Argument("d", "The displacement", RATE, 0.02, POSITIVE),
    "shock": Argument("z", "The random move over the step", NUMBER, 0.1, EITHER),
    "spread": Argument("s", "The modelled rate less the collateral forward", RATE, 0.002, EITHER),
    "variance": Argument("v", "The variance over the step", NUMBER, 0.02, POSITIVE),
}


@formula(FRIES, unit=NUMBER)
def period_growth(*, rate: Expr, tau: Expr, spread: Expr) -> Expr:
    """What the collateral account gains over a period, at the modelled rate less a spread."""
    return 1 + tau * (rate - spread)


@formula(FRIES, unit=NUMBER)
def drift_weight(*, rate: Expr, tau: Expr, spread: Expr, shift: Expr) -> Expr:
    """The volatility of a period's growth per unit of its rate's.

    The numeraire adds this to the drifts of later rates.
    """
    moved = Dummy("L")
    growth = period_growth(rate=moved, tau=tau, spread=spread)
    sensitivity = log(growth).diff(moved).subs(moved, rate)
    return (rate + shift) * sensitivity


@formula(FRIES, unit=RATE)
def displaced_step(*, rate: Expr, shift: Expr, drift: Expr, variance: Expr, shock: Expr) -> Expr:
    """A rate after one step.

    `drift`, `variance` and the normal `shock` are those of ln(rate + shift) over the step.
    """
    return (rate + shift) * exp(drift - variance / 2 + shock) - shift
