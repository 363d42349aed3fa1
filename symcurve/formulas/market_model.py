"""The displaced log-normal forward-rate market model under the spot measure.

Each forward rate L follows dL = (L + shift) (mu dt + v . dW), where v holds its factor loadings.
Its drift is mu = v . (the sum of drift_weight x v over the live rates up to its own).
"""

from sympy import Dummy, Expr, exp, log

from symcurve.formulas.formula import formula

FRIES = "Fries, Multi-curve construction, 7"


@formula(FRIES)
def period_growth(*, rate: Expr, tau: Expr, spread: Expr) -> Expr:
    """What the collateral account gains over a period, at the modelled rate less a spread."""
    return 1 + tau * (rate - spread)


@formula(FRIES)
def drift_weight(*, rate: Expr, tau: Expr, spread: Expr, shift: Expr) -> Expr:
    """The volatility of a period's growth per unit of its rate's.

    The numeraire adds this to the drifts of later rates.
    """
    moved = Dummy("L")
    growth = period_growth(rate=moved, tau=tau, spread=spread)
    sensitivity = log(growth).diff(moved).subs(moved, rate)
    return (rate + shift) * sensitivity


@formula(FRIES)
def displaced_step(*, rate: Expr, shift: Expr, drift: Expr, variance: Expr, shock: Expr) -> Expr:
    """A rate after one step.

    `drift`, `variance` and the normal `shock` are those of ln(rate + shift) over the step.
    """
    return (rate + shift) * exp(drift - variance / 2 + shock) - shift
