"""The volatilities at which the model's caplets are worth what the market's stripped ones are.

Under the measure of its own payment date, each modelled rate is a martingale, and log-normal once
it is shifted. So the model's caplet is Black's, on a strike that is lower by the index's spread. If
that spread is stochastic, it is independent, and the caplet is the mean of Black's over it. Each
period is then one equation in one unknown.

The option that is matched is the one out of the money, whose value is all time value. The other
follows by parity.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curve import SolvedCurve
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.surfaces import cap_surface
from symcurve.curves.volatilities import Volatilities
from symcurve.dates.days import as_dates, iso
from symcurve.engine.graph import Graph
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve.market_model.forward_rate_model import ForwardRateModel
from symcurve.market_model.grid import Grid
from symcurve_kernels.market_model import displaced_option, displaced_step
from symcurve_kernels.options import compounding_years, time_value

_LARGEST_DEVIATION = 20.0  # of ln(rate + shift). Black's price has by then reached its limit.
_NORMAL_TAIL = 9.0  # in standard deviations
_NORMAL_STEP = 0.05


class _Caplet(NamedTuple):
    """One of the model's, or its floorlet. The modelled rate has a strike for each spread."""

    rate: float
    shift: float
    sign: float  # 1 for a caplet, and -1 for a floorlet
    strikes: Floats
    probabilities: Floats

    def expected_payoff(self, deviation: float) -> float:
        terms = self.rate, self.strikes, self.shift, deviation, self.sign
        return float(evaluate(displaced_option, *terms) @ self.probabilities)


def fitted_volatilities(
    model: ForwardRateModel, curves: SolvedCurves, collateral: SolvedCurve, strike: float | None
) -> Floats:
    """With no strike, each caplet is at its forward. A rate that fixes today has 0."""
    grid = model.grid
    forwards = model.first_rates + model.index_above
    strikes = forwards if strike is None else np.full(len(grid), strike)
    targets = _stripped_time_values(curves, grid, forwards, strikes)
    targets = targets * _delay_factors(collateral, grid)
    periods = np.flatnonzero(grid.fixing_years > 0)
    _check_strikes(model, strikes[periods], model.index_above[periods])
    volatilities = np.zeros(len(grid))
    for period in periods.tolist():
        caplet = _out_of_the_money(model, period, strikes[period])
        name = f"the caplet at {strikes[period]:.3%} that ends on {iso(grid.days[period + 1])}"
        deviation = _implied_deviation(caplet, targets[period], name)
        volatilities[period] = deviation / np.sqrt(grid.fixing_years[period])
    return volatilities


# ---- The market's caplets


def _stripped_time_values(
    curves: SolvedCurves, grid: Grid, forwards: Floats, strikes: Floats
) -> Floats:
    """As rates. An overnight rate goes on moving through its period, unlike the model's."""
    years = grid.fixing_years
    if not grid.index.tenor:
        from_today = (grid.days - curves.curve_set.valuation_days[0]) / 365
        years = evaluate(compounding_years, from_today[:-1], from_today[1:])
    volatilities = _stripped_volatilities(curves, grid, strikes)
    return evaluate(time_value, forwards - strikes, volatilities, years)


def _stripped_volatilities(curves: SolvedCurves, grid: Grid, strikes: Floats) -> Floats:
    curve_set = curves.curve_set
    surface = cap_surface(grid.index.name)
    if surface not in curve_set.surfaces:
        raise InputError(
            f'volatility="caplets" needs caps or floors on {grid.index.name}, and the market has '
            f"none. Add {surface} quotes, or give the volatility as a number."
        )
    graph = Graph(curve_set.size)
    market = np.zeros(len(grid), dtype=np.int64)
    stripped = Volatilities(curve_set, graph)
    slots = stripped.of_caplets(grid.index.name, market, grid.days[1:], strikes)
    tape = graph.compile(slots)
    return tape.run(curves.unknowns)[tape.places[slots]]


def _delay_factors(collateral: SolvedCurve, grid: Grid) -> Floats:
    """The discount from each period's end, when the model pays, to when the market does."""
    ends = grid.days[1:]
    lag = grid.index.payment_lag
    paydays = grid.index.accrual_calendar.advance(ends, lag) if lag else ends
    return collateral.discount(as_dates(paydays)) / collateral.discount(as_dates(ends))


# ---- The model's caplets


def _check_strikes(model: ForwardRateModel, strikes: Floats, spreads: Floats) -> None:
    least_shift = (spreads - strikes).max(initial=-np.inf)
    if model.shift > least_shift:
        return
    less_spread = ", less the index's spread," if abs(spreads).max() > 1e-12 else ""
    raise InputError(
        f"the strike of {strikes[0]:.3%}{less_spread} must be above minus the shift, which no "
        f"modelled rate falls below. Give a shift well above {least_shift + 0.0:.4f}."
    )


def _out_of_the_money(model: ForwardRateModel, period: int, strike: float) -> _Caplet:
    rate, spread = model.first_rates[period], model.index_above[period]
    deviation = model.spread_volatility * np.sqrt(model.grid.fixing_years[period])
    factors, probabilities = _lognormal_outcomes(deviation)
    sign = 1.0 if strike >= rate + spread else -1.0
    return _Caplet(rate, model.shift, sign, strike - spread * factors, probabilities)


def _lognormal_outcomes(deviation: float) -> tuple[Floats, Floats]:
    """The values of a factor whose mean is 1, and their probabilities by the trapezoidal rule."""
    if not deviation:
        return np.ones(1), np.ones(1)
    normals = np.arange(-_NORMAL_TAIL, _NORMAL_TAIL + deviation, _NORMAL_STEP)
    densities = np.exp(-(normals**2) / 2)
    start, shift, drift = 1, 0, 0
    factors = evaluate(displaced_step, start, shift, drift, deviation**2, deviation * normals)
    return factors, densities / densities.sum()


def _implied_deviation(caplet: _Caplet, target: float, name: str) -> float:
    """The standard deviation of ln(rate + shift) at the fixing."""
    from scipy.optimize import brentq  # which is slow to import

    def excess(deviation: float) -> float:
        return caplet.expected_payoff(deviation) - target

    if not target > 0:
        raise InputError(
            f"{name} is so far from the money that it has no time value to match. "
            "Give a nearer strike, as a decimal."
        )
    if excess(0.0) > 0:
        raise InputError(
            f"the spread's volatility alone makes {name} worth more than the market's. "
            "Give a smaller spread_volatility."
        )
    if not excess(_LARGEST_DEVIATION) > 0:
        raise InputError(
            f"no log-normal volatility reaches the price of {name}, as the shift of "
            f"{caplet.shift:g} leaves its rate too little room to fall. Give a larger shift."
        )
    return float(brentq(excess, 0.0, _LARGEST_DEVIATION, xtol=1e-15, maxiter=1000))
