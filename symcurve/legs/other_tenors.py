"""The rates of periods that pay another tenor than their index's own, or one between two.

All interpolation is linear in days, as ISDA defines it.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from symcurve.arrays import Bools, Ints, Slots
from symcurve.curves.curve_set import CurveSet
from symcurve.dates.days import DAY_LIMIT
from symcurve.dates.tenors import Tenor
from symcurve.legs.forecast import Forecast
from symcurve.legs.schedule import Periods
from symcurve.legs.term_rates import term_rate
from symcurve.legs.terms import Leg
from symcurve.reference.index import Index
from symcurve_kernels.segments import linear


def coupon_rate(forecast: Forecast, leg: Leg, index: Index, periods: Periods) -> Slots:
    """`term_rate`, or the rate of any other tenors that the leg's terms give a period."""
    if not leg.has_other_tenors:
        return term_rate(forecast, index, periods)
    named = partial(_named_rate, forecast, index)
    choices = [  # the first that applies to a period counts
        (periods.is_first & bool(leg.first_stub_tenor), partial(named, leg.first_stub_tenor)),
        (periods.is_last & bool(leg.last_stub_tenor), partial(named, leg.last_stub_tenor)),
        (periods.is_stub & (leg.stub_rate == "interpolated"), partial(_stub_rate, forecast, index)),
        (bool(leg.rate_tenor), partial(named, leg.rate_tenor)),
        (True, partial(term_rate, forecast, index)),
    ]
    rates = np.empty(len(periods.start), dtype=np.int64)
    is_open = np.ones(len(rates), dtype=bool)
    for applies, rate in choices:
        chosen = is_open & applies
        if chosen.any():
            rates[chosen] = rate(periods.take(chosen))
            is_open &= ~chosen
    return rates


def _known_tenors(curve_set: CurveSet, index: Index) -> list[Index]:
    """An index, and its other tenors that have a curve or fixings, from the shortest."""

    def is_known(other: Index) -> bool:
        has_data = _is_forecast(curve_set, other) or other.name in curve_set.fixings.series
        return has_data or other == index or bool(other.last_fixing)

    every = curve_set.config.catalogue.indices_in(index.currency)
    related = [other for other in every if other.tenor and other.family == index.family]
    return sorted(filter(is_known, related), key=lambda other: other.tenor.rough_days)


def _has_rate(forecast: Forecast, tenor: Index, periods: Periods) -> Bools:
    """A tenor with no curve serves only the periods that have fixed."""
    curve_set = forecast.curves.curve_set
    if _is_forecast(curve_set, tenor):
        return np.ones(len(periods.start), dtype=bool)
    fixings = curve_set.fixings.rates_on(tenor.name, periods.fixing)
    is_fixed = forecast.is_fixed(fixings, periods) & (tenor.name in curve_set.fixings.series)
    if tenor.last_fixing and not curve_set.selector.has_curves_of(tenor.family):
        return np.asarray(is_fixed | (periods.fixing > tenor.last_fixing))
    return is_fixed


def _is_forecast(curve_set: CurveSet, index: Index) -> bool:
    return index.name in curve_set.curves or bool(curve_set.selector.projected_on(index.name))


def _stub_rate(forecast: Forecast, index: Index, stubs: Periods) -> Slots:
    """Between the two nearest tenors that have a curve or a fixing, or else the nearest one."""
    tenors = _known_tenors(forecast.curves.curve_set, index)
    is_usable = np.array([_has_rate(forecast, tenor, stubs) for tenor in tenors])
    is_usable[tenors.index(index)] = True
    return _interpolated(forecast, tenors, is_usable, stubs, stubs.end - stubs.start)


def _named_rate(
    forecast: Forecast, index: Index, named: tuple[Tenor, ...], periods: Periods
) -> Slots:
    """One tenor's rate, or that on the line through two tenors' for the period's own length."""
    lengths = []
    rates = []
    for tenor in named:
        ends = replace(index, tenor=tenor).period_end(periods.index_start)
        lengths.append(ends - periods.index_start)
        rates.append(_rate_of_tenor(forecast, index, tenor, periods, lengths[-1]))
    if len(named) == 1:
        return rates[0]
    shorter, longer = lengths
    share = (periods.end - periods.start - shorter) / np.maximum(longer - shorter, 1)
    return forecast.curves.graph.apply(linear, *rates, share)


def _rate_of_tenor(
    forecast: Forecast, index: Index, tenor: Tenor, periods: Periods, lengths: Ints
) -> Slots:
    """A tenor that has no curve or fixing is made from those that have, with a note.

    The leg's own index is so only if it lies between two. Else it is asked for, as on any leg.
    """
    tenors = _known_tenors(forecast.curves.curve_set, index)
    is_usable = np.array([_has_rate(forecast, each, periods) for each in tenors])
    days = np.array([each.tenor.rough_days for each in tenors])
    has_shorter = is_usable[days <= tenor.rough_days].any(axis=0)
    has_longer = is_usable[days >= tenor.rough_days].any(axis=0)
    is_between = has_shorter & has_longer
    asks_for_own = ~is_between if tenor == index.tenor else ~is_usable.any(axis=0)
    is_usable[tenors.index(index)] |= asks_for_own

    is_made = ~is_usable[days == tenor.rough_days].any(axis=0)
    subject = f"{index.family} has no {tenor} curve, so that rate is"
    if (is_made & is_between).any():
        forecast.curves.notes.append(f"{subject} interpolated between the tenors that have one.")
    if (is_made & ~is_between).any():
        forecast.curves.notes.append(f"{subject} taken from the nearest tenor that has one.")
    return _interpolated(forecast, tenors, is_usable, periods, lengths)


def _nearest_tenors(lengths: Ints, is_usable: Bools, wanted: Ints) -> tuple[Ints, Ints]:
    """For each period, the tenors either side of it. Where a side has none, both are the nearest.

    `lengths` and `is_usable` have a row for each tenor, and a column for each period.
    """
    shorter = np.where(is_usable & (lengths <= wanted), lengths, -1)
    longer = np.where(is_usable & (lengths >= wanted), lengths, DAY_LIMIT)
    has_shorter = shorter.max(axis=0) >= 0
    has_longer = longer.min(axis=0) < DAY_LIMIT
    below = np.where(has_shorter, shorter.argmax(axis=0), longer.argmin(axis=0))
    above = np.where(has_longer, longer.argmin(axis=0), below)
    return below, above


def _interpolated(
    forecast: Forecast, tenors: list[Index], is_usable: Bools, periods: Periods, wanted: Ints
) -> Slots:
    """The rate for so many days from each period's fixing."""
    ends = np.array([tenor.period_end(periods.index_start) for tenor in tenors])
    lengths = ends - periods.index_start
    below, above = _nearest_tenors(lengths, is_usable, wanted)

    rates = np.zeros(ends.shape, dtype=np.int64)
    for number, tenor in enumerate(tenors):
        is_used = (below == number) | (above == number)
        if is_used.any():
            of_tenor = periods._replace(index_end=ends[number]).take(is_used)
            rates[number, is_used] = term_rate(forecast, tenor, of_tenor)

    period = np.arange(len(wanted))
    if (above == below).all():
        return rates[below, period]
    gap = np.maximum(lengths[above, period] - lengths[below, period], 1)
    share = np.where(above == below, 0.0, (wanted - lengths[below, period]) / gap)
    return forecast.curves.graph.apply(linear, rates[below, period], rates[above, period], share)
