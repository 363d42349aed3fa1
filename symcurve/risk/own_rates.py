"""What a trade's own rate does to its value: its par rate, and its PV01.

A value is linear in the rate, so both come from the annuity. The exceptions are a spread that
compounds straight, and an option's strike. Such trades are valued again at other rates.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from symcurve.arrays import Floats, Rows, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.deals.dating import dated
from symcurve.deals.valuation import Valuation
from symcurve.legs import sums
from symcurve.legs.pricer import pricer_on

_TOLERANCE = 1e-14  # of a par rate
_LARGEST_MISS = 1e-10  # of a par rate, where rounding stops the search short of that
_LARGEST_SPREAD = 1e3
_MOST_STEPS = 30


def par_rates(valuation: Valuation, curves: SolvedCurves) -> Floats:
    """By trade, and NaN for one that no level of its first row's rate makes worth nothing."""
    rates = valuation.par_rates(valuation.tape.run(curves.unknowns))
    trades = _compounding_their_rates(valuation)
    if len(trades):
        rates[trades] = _roots(valuation, curves, trades)
    return rates


def pv01(valuation: Valuation, curves: SolvedCurves) -> Floats:
    """Each trade's change in value when its first row's rate is a basis point, or a pip, higher."""
    deals = valuation.deals
    higher = deals.rate + deals.bumps()
    rise = np.zeros(len(deals))
    for number, group in enumerate(valuation.groups):
        paid_if_higher = valuation.conventions[number].paid_rates(group, higher[group.rows])
        rise[group.rows] = paid_if_higher - valuation.paid_rates(number)
    values = valuation.tape.run(curves.unknowns)
    annuity = np.zeros(len(deals))
    for strip in valuation.strips:
        if strip.carries_rate:
            sums.add_values(*strip.flows, strip.weights, strip.places, values, strip.rows, annuity)
    changes = deals.of_first_rows(deals.notional * annuity * rise)
    options = rows_where(deals.of_first_rows(deals.each(lambda convention: convention.is_option)))
    trades = np.union1d(_compounding_their_rates(valuation), options)
    if len(trades):
        value_at = _revaluing(valuation, curves, trades)
        changes[trades] = value_at(deals.of_first_rows(higher)[trades])
        changes[trades] -= value_at(deals.of_first_rows(deals.rate)[trades])
    return valuation.checked(changes + 0.0)  # + 0.0 turns -0.0 into 0.0


def _compounding_their_rates(valuation: Valuation) -> Rows:
    deals = valuation.deals
    compounds = deals.each(
        lambda convention: any(leg.compounds_the_rate for leg in convention.legs)
    )
    return rows_where(deals.of_first_rows(compounds))


def _revaluing(
    valuation: Valuation, curves: SolvedCurves, trades: Rows
) -> Callable[[Floats], Floats]:
    """A function from the rates of these trades' first rows to the trades' values."""
    deals = valuation.deals.take_trades(trades)
    market = np.zeros(len(deals), dtype=np.int64)
    groups = dated(deals, market, curves.curve_set.valuation_days[market])

    def value_at(first_rates: Floats) -> Floats:
        rates = deals.rate.copy()
        rates[deals.first_rows] = first_rates
        at_rates = [replace(group, rate=rates[group.rows]) for group in groups]
        pricer = pricer_on(curves.curve_set, valuation.currency)
        again = Valuation(pricer, replace(deals, rate=rates), at_rates)
        return again.pv(again.tape.run(curves.unknowns))

    return value_at


def _roots(valuation: Valuation, curves: SolvedCurves, trades: Rows) -> Floats:
    """By the secant method. Near any likely spread, a value is monotone and nearly linear.

    A leg that repays its notional may be worth something at every spread, and then has NaN.
    """
    deals = valuation.deals
    value_at = _revaluing(valuation, curves, trades)
    rates = deals.of_first_rows(deals.rate)[trades]
    values = value_at(rates)
    bumps = steps = deals.of_first_rows(deals.bumps())[trades]
    first_changes = None
    for _ in range(_MOST_STEPS):
        rates = rates + steps
        new_values = value_at(rates)
        changes, values = new_values - values, new_values
        first_changes = changes if first_changes is None else first_changes
        steps = np.divide(-values * steps, changes, np.zeros(len(rates)), where=changes != 0)
        steps[(abs(steps) < _TOLERANCE) | (abs(rates + steps) > _LARGEST_SPREAD)] = 0.0
        if not steps.any():
            break
    assert first_changes is not None
    is_root = abs(values) * bumps < _LARGEST_MISS * abs(first_changes)
    return np.where(is_root, rates, np.nan)
