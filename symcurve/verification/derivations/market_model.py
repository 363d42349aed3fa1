"""The market model's step and drift, from its martingales, and its caplet, from its step."""

from sympy import exp, integrate, oo, pi, sqrt, symbols

from symcurve.formulas import market_model, rates
from symcurve.verification.claims import Claims
from symcurve.verification.notation import P0, P1, F, lognormal_mean, sigma, tau

shift, spread, drift, z = symbols("shift spread drift z", real=True)
variance = symbols("variance", positive=True)


def market_model_has_no_arbitrage() -> Claims:
    """The shifted rate takes a log-normal step whose mean grows at the drift, and that drift makes
    a bond over the collateral account a martingale.
    """
    shock = sqrt(variance) * z
    step = market_model.displaced_step(
        rate=F, shift=shift, drift=drift, variance=variance, shock=shock
    )
    shifted = step + shift
    yield shifted.diff(z) - sqrt(variance) * shifted
    yield lognormal_mean(shifted, z) - (F + shift) * exp(drift)

    # The account grows at the collateral's forward, which lies a spread below the modelled rate.
    rate = rates.forward_rate(P0, P1, tau=tau) + spread
    yield market_model.period_growth(rate=rate, tau=tau, spread=spread) - P0 / P1

    # The bond's drift, by Ito's lemma.
    bond = 1 / market_model.period_growth(rate=F, tau=tau, spread=spread)
    weight = market_model.drift_weight(rate=F, tau=tau, spread=spread, shift=shift)
    rate_drift = (F + shift) * sigma**2 * weight
    rate_variance = ((F + shift) * sigma) ** 2
    yield bond.diff(F) * rate_drift + bond.diff(F, 2) * rate_variance / 2


def market_models_caplet_is_blacks() -> Claims:
    """The mean payoff of a caplet or a floorlet, over a step with no drift, is Black's formula."""
    shifted_rate, deviation = symbols("shifted_rate deviation", positive=True)
    crossing = symbols("crossing", real=True)  # the normal at which the rate meets the strike
    rate = shifted_rate - shift
    fixing = market_model.displaced_step(
        rate=rate, shift=shift, drift=0, variance=deviation**2, shock=deviation * z
    )
    strike = fixing.subs(z, crossing)
    density = exp(-(z**2) / 2) / sqrt(2 * pi)
    for sign in (1, -1):
        black = market_model.displaced_option(
            rate=rate, strike=strike, shift=shift, deviation=deviation, sign=sign
        ).expand(log=True)
        # As a function of the crossing, the mean payoff has this slope, and ends at 0.
        chance = sign * integrate(density, (z, crossing, sign * oo))
        yield (black.diff(crossing) + sign * strike.diff(crossing) * chance).rewrite("erf").expand()
        yield black.expand().limit(crossing, sign * oo)
