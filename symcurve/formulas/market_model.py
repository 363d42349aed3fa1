"""The displaced log-normal forward-rate market model under the spot measure.

Each forward rate L follows dL = (L + shift) (mu dt + v . dW), where v is its vector of factor loadings.
Its drift is mu = v . (the sum of drift_weight x v over the live rates up to its own).
"""

from sympy import Dummy, Expr, exp, log

from symcurve.formulas.formula import formula

FRIES = "Fries, Multi-curve construction, 7"


@formula(FRIES)
def period_growth(*, rate: Expr, tau: Expr, spread: Expr) -> Expr:
    """What the collateral account gains over a period, when it earns the modelled rate less a spread."""
    return 1 + tau * (rate - spread)


@formula(FRIES)
def drift_weight(*, rate: Expr, tau: Expr, spread: Expr, shift: Expr) -> Expr:
    """The volatility of a period's growth per unit of its rate's, which the numeraire adds to later drifts."""
    moved = Dummy("L")
    return (rate + shift) * log(period_growth(rate=moved, tau=tau, spread=spread)).diff(moved).subs(
        moved, rate
    )


@formula(FRIES)
def displaced_step(*, rate: Expr, shift: Expr, drift: Expr, variance: Expr, shock: Expr) -> Expr:
    """A rate after one step. `drift`, `variance` and the normal `shock` are those of ln(rate + shift) over it."""
    return (rate + shift) * exp(drift - variance / 2 + shock) - shift
