"""A curve's forwards on each business day, and their spread over the collateral curve's."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats
from symcurve.calibration.solved_curve import SolvedCurve
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.dates.days import as_dates
from symcurve.dates.tenors import QUARTER
from symcurve.engine.kernel import evaluate
from symcurve.reference.index import Index
from symcurve_kernels.rates import forward_rate

_DAYS_WITH_NO_KNOTS = 10957  # a published curve is shown for 30 years


class Spreads(NamedTuple):
    starts: Days
    spreads: Floats


def business_days(curves: SolvedCurves, name: str) -> Days:
    """Those from which a curve's forwards need no extrapolation."""
    curve = curves.curve_set.curves[name]
    today = curves.curve_set.valuation_days[0]
    last = curve.days[-1] if len(curve.days) else today + _DAYS_WITH_NO_KNOTS
    days = curve.index.calendar.open_days
    days = days[(days >= today) & (days <= last)]
    if curve.scheme.of_forwards:
        return days
    return days[curve.index.period_end(days) <= last]


def spreads_over_collateral(curves: SolvedCurves, name: str) -> Spreads | None:
    """For the index's periods, or else for quarters. None if the curve has no such spread."""
    curve_set = curves.curve_set
    definition = curve_set.curves[name]
    curve = curves[name]
    if curve.currency not in curve_set.selector.indices or not len(definition.days):
        return None
    home = curves[curve_set.selector.home(curve.currency)]
    if home.name == name or not home.has_discount_factors:
        return None

    index = replace(definition.index, tenor=definition.index.tenor or QUARTER)
    last = curve_set.curves[home.name].days.max(initial=0)
    if not definition.scheme.of_forwards:
        last = min(last, definition.days[-1])
    starts = business_days(curves, name)
    starts = starts[index.period_end(starts) <= last]
    if not len(starts):
        return None
    if definition.index.tenor:
        own = curve.forward(as_dates(starts))
    else:
        own = _simple_rates(curve, index, starts)
    return Spreads(starts, own - _simple_rates(home, index, starts))


def _simple_rates(curve: SolvedCurve, index: Index, starts: Days) -> Floats:
    ends = index.period_end(starts)
    at_start, at_end = curve.discount(as_dates(np.array([starts, ends])))
    return evaluate(forward_rate, at_start, at_end, index.accrual(starts, ends))
