"""The displaced log-normal forward-rate market model under the spot measure.

Each forward rate L follows dL = (L + shift) (mu dt + v . dW), where v holds its factor loadings.
Its drift is mu = v . (the sum of drift_weight x v over the live rates up to its own).
"""

from sympy import Dummy, Expr, Max, Piecewise, erfc, exp, log, sqrt, true

from symcurve.formulas.formula import formula
from symcurve.formulas.symbols import EITHER, NUMBER, POSITIVE, RATE, Argument

FRIES = "Fries, Multi-curve construction, 7"

ARGUMENTS = {
    "deviation": Argument(
        "w", "The standard deviation of ln(rate + shift)", NUMBER, 0.4, (0.1, 2), also=(0.0,)
    ),
    "drift": Argument(r"\mu", "The drift over the step", NUMBER, 0.001, EITHER),
    "shift": Argument("d", "The displacement", RATE, 0.02, POSITIVE),
    "shock": Argument("z", "The random move over the step", NUMBER, 0.1, EITHER),
    "sign": Argument(
        r"\omega", "1 for a caplet, and -1 for a floorlet", NUMBER, 1.0, (-1, 1), also=(-1.0, 1.0)
    ),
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


def _normal_cdf(x: Expr) -> Expr:
    return erfc(-x / sqrt(2)) / 2


@formula("Black, The pricing of commodity contracts, on a displaced rate", unit=RATE)
def displaced_option(*, rate: Expr, strike: Expr, shift: Expr, deviation: Expr, sign: Expr) -> Expr:
    """The expected payoff of a caplet or a floorlet on a modelled rate.

    The rate cannot fall to a strike that is at or below minus the shift, which has no time value.
    """
    shifted_rate, shifted_strike = rate + shift, strike + shift
    d1 = log(shifted_rate / shifted_strike) / deviation + deviation / 2
    d2 = d1 - deviation
    black = sign * (shifted_rate * _normal_cdf(sign * d1) - shifted_strike * _normal_cdf(sign * d2))
    may_cross = (deviation > 0) & (shifted_strike > 0)
    return Piecewise((black, may_cross), (Max(sign * (rate - strike), 0), true))
