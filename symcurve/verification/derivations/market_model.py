"""The market model's step and drift, from its martingales."""

from sympy import exp, sqrt, symbols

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
