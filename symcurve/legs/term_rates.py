"""The rates of term coupons: fixed or forecast, interpolated for a stub, or compounded."""

from dataclasses import replace

import numpy as np

from symcurve.arrays import Bools, Ints, Slots
from symcurve.curves.curve_set import CurveSet
from symcurve.dates.days import DAY_LIMIT
from symcurve.dates.schedules import Span
from symcurve.legs.forecast import Forecast
from symcurve.legs.schedule import Periods, Schedule, Scheduler
from symcurve.legs.terms import Leg
from symcurve.reference.index import Index
from symcurve_kernels.rates import log_growth, rate_of_growth
from symcurve_kernels.segments import linear


def term_rate(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    """The fixing of each period, or its forward."""
    today = forecast.today(periods)
    may_be_fixed = periods.index_start < today if forecast.quoting else periods.fixing <= today
    if not np.count_nonzero(may_be_fixed):
        return _forward(forecast, index, periods)
    fixings = forecast.curves.curve_set.fixings.rates_on(index.name, periods.fixing)
    is_fixed = forecast.uses_fixing(index.name, fixings, periods)
    rates = np.empty(len(is_fixed), dtype=np.int64)
    rates[is_fixed] = forecast.curves.graph.constant(fixings[is_fixed])
    if not is_fixed.all():
        rates[~is_fixed] = _forward(forecast, index, periods.take(~is_fixed))
    return rates


def _forward(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    dates = periods.fixing, periods.index_start, periods.index_end
    return forecast.curves.forward(
        index, forecast.collateral, periods.market, *dates, forecast.margined
    )


def coupon_rate(forecast: Forecast, index: Index, periods: Periods) -> Slots:
    """`term_rate`, but for the stubs whose rate is interpolated."""
    is_stub = periods.is_stub
    if not np.count_nonzero(is_stub):
        return term_rate(forecast, index, periods)
    rates = np.empty(len(is_stub), dtype=np.int64)
    rates[is_stub] = _stub_rate(forecast, index, periods.take(is_stub))
    if not is_stub.all():
        rates[~is_stub] = term_rate(forecast, index, periods.take(~is_stub))
    return rates


def _other_tenors(curve_set: CurveSet, index: Index) -> list[Index]:
    """An index, and its other tenors that have a curve or fixings, from the shortest."""

    def benchmark(index: Index) -> str:
        return index.name.rstrip("0123456789MY")

    def is_known(other: Index) -> bool:
        has_data = other.name in curve_set.curves or other.name in curve_set.fixings.series
        return has_data or other == index

    every = curve_set.config.catalogue.indices.values()
    related = [other for other in every if other.tenor and benchmark(other) == benchmark(index)]
    return sorted(filter(is_known, related), key=lambda other: other.tenor)


def _has_rate(forecast: Forecast, tenor: Index, stubs: Periods) -> Bools:
    """A tenor with no curve serves only the stubs that have fixed."""
    curve_set = forecast.curves.curve_set
    fixings = curve_set.fixings.rates_on(tenor.name, stubs.fixing)
    return forecast.is_fixed(fixings, stubs) | (tenor.name in curve_set.curves)


def _nearest_tenors(lengths: Ints, is_usable: np.ndarray, wanted: Ints) -> tuple[Ints, Ints]:
    """For each stub, the tenors either side of it. Where one side has none, both are the nearest.

    `lengths` and `is_usable` have a row for each tenor, and a column for each stub.
    """
    shorter = np.where(is_usable & (lengths <= wanted), lengths, -1)
    longer = np.where(is_usable & (lengths >= wanted), lengths, DAY_LIMIT)
    has_shorter = shorter.max(axis=0) >= 0
    has_longer = longer.min(axis=0) < DAY_LIMIT
    below = np.where(has_shorter, shorter.argmax(axis=0), longer.argmin(axis=0))
    above = np.where(has_longer, longer.argmin(axis=0), below)
    return below, above


def _stub_rate(forecast: Forecast, index: Index, stubs: Periods) -> Slots:
    """Linear in days between the two nearest tenors that have a curve or a fixing."""
    tenors = _other_tenors(forecast.curves.curve_set, index)
    is_usable = np.array([_has_rate(forecast, tenor, stubs) for tenor in tenors])
    is_usable[tenors.index(index)] = True
    ends = np.array([tenor.period_end(stubs.index_start) for tenor in tenors])
    lengths = ends - stubs.index_start
    stub_length = stubs.end - stubs.start
    below, above = _nearest_tenors(lengths, is_usable, stub_length)

    rates = np.zeros(ends.shape, dtype=np.int64)
    for number, tenor in enumerate(tenors):
        is_used = (below == number) | (above == number)
        if is_used.any():
            periods = stubs._replace(index_end=ends[number]).take(is_used)
            rates[number, is_used] = term_rate(forecast, tenor, periods)

    stub = np.arange(len(stub_length))
    gap = np.maximum(lengths[above, stub] - lengths[below, stub], 1)
    share = np.where(above == below, 0.0, (stub_length - lengths[below, stub]) / gap)
    return forecast.curves.graph.apply(linear, rates[below, stub], rates[above, stub], share)


def compounded_term_rate(
    forecast: Forecast, schedule: Schedule[Leg], index: Index, whole: Periods
) -> Slots:
    """The rate of a zero-coupon leg: the coupons that it would have had, compounded."""
    graph = forecast.curves.graph
    span = Span(
        start=whole.start,
        end=whole.end,
        unadjusted_start=whole.start,
        unadjusted_end=schedule.span.unadjusted_end[whole.deal],
        keeps_month_ends=schedule.span.keeps_month_ends[whole.deal],
    )
    leg = replace(schedule.terms, zero_coupon=False)
    coupons = Scheduler(leg, span, whole.market).leg(leg, schedule.leg_number)
    periods = coupons.periods._replace(deal=whole.deal[coupons.periods.deal])
    rates = coupon_rate(forecast, index, periods)
    growth = graph.apply(log_growth, rates, periods.accrual)
    total_growth = graph.sums(coupons.counts, growth[coupons.numbers])
    return graph.apply(rate_of_growth, total_growth, whole.accrual)
