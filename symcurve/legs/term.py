"""The rates of term coupons: fixed or forecast, interpolated for stubs, or compounded."""

import numpy as np

from symcurve.arrays import Ints
from symcurve.dates.days import SPAN
from symcurve.dates.schedules import IS_STUB
from symcurve.deals.dating import Periods, schedule_of
from symcurve.instruments.terms import Convention, Leg
from symcurve.legs.forecast import Forecast
from symcurve.reference.index import Index
from symcurve_kernels.rates import log_growth, rate_of_growth
from symcurve_kernels.segments import linear


def term_rate(source: Forecast, index: Index, periods: Periods) -> Ints:
    view, dates = (
        source.view,
        (periods.market, periods.fixing, periods.index_start, periods.index_end),
    )
    if not np.count_nonzero(
        (periods.index_start if source.quoting else periods.fixing - 1)
        < view.curve_set.valuation_days[periods.market]
    ):
        return view.forward(index, source.collateral, *dates, source.margined)
    rates = view.curve_set.fixings.rates_on(index.name, periods.fixing)
    known = source.known(index.name, rates, *dates[:3], periods.number)
    result = np.empty(len(known), dtype=np.int64)
    result[known] = view.graph.constant(rates[known])
    if not known.all():
        market, fixing, start, end = (column[~known] for column in dates)
        result[~known] = view.forward(
            index, source.collateral, market, fixing, start, end, source.margined
        )
    return result


def _stub_rate(source: Forecast, index: Index, stubs: Periods) -> Ints:
    """Linear in days between the two nearest tenors of the index's family that have a curve or fixings."""
    curve_set, stem = source.view.curve_set, index.name.rstrip("0123456789MY")
    family = [
        i
        for i in curve_set.config.catalogue.indices.values()
        if i.tenor and i.name.rstrip("0123456789MY") == stem
    ]
    family = [
        i
        for i in family
        if i == index or i.name in curve_set.curves or i.name in curve_set.fixings.series
    ]
    family.sort(key=lambda member: member.tenor)
    ends = np.array([member.period_end(stubs.index_start) for member in family])
    usable = np.array(
        [
            (member.name in curve_set.curves)
            | (stubs.fixing <= curve_set.valuation_days[stubs.market])
            for member in family
        ]
    )
    usable[family.index(index)] = True
    lengths, wanted = ends - stubs.index_start, stubs.end - stubs.start
    below = np.where(usable & (lengths <= wanted), lengths, -1)
    above = np.where(usable & (lengths >= wanted), lengths, SPAN)
    low = np.where(below.max(axis=0) < 0, above.argmin(axis=0), below.argmax(axis=0))
    high = np.where(above.min(axis=0) == SPAN, low, above.argmin(axis=0))
    rates, every = np.zeros(ends.shape, dtype=np.int64), np.arange(len(wanted))
    for k, member in enumerate(family):
        if (used := (low == k) | (high == k)).any():
            rates[k, used] = term_rate(source, member, stubs._replace(index_end=ends[k]).take(used))
    shorter, longer = lengths[low, every], lengths[high, every]
    share = np.where(high == low, 0.0, (wanted - shorter) / np.maximum(longer - shorter, 1))
    return source.view.graph.apply(linear, rates[low, every], rates[high, every], share)


def coupon_rate(source: Forecast, index: Index, periods: Periods) -> Ints:
    stubs = (periods.flags & IS_STUB) > 0
    if not np.count_nonzero(stubs):
        return term_rate(source, index, periods)
    result = np.empty(len(stubs), dtype=np.int64)
    result[stubs] = _stub_rate(source, index, periods.take(stubs))
    if not stubs.all():
        result[~stubs] = term_rate(source, index, periods.take(~stubs))
    return result


def compounded_term_rate(
    source: Forecast, convention: Convention, leg: Leg, index: Index, whole: Periods
) -> Ints:
    """The floating leg of a zero-coupon swap: its coupons, compounded."""
    graph, span = (
        source.view.graph,
        np.array([whole.start, *np.divmod(whole.anchor, 2), whole.start, whole.end]),
    )
    inner = schedule_of(convention, leg, leg.frequency, whole.market * 2 * SPAN, span)
    counts, owner = np.diff(inner.offsets), inner.periods.number.copy()
    owner[inner.numbers] = np.repeat(whole.number, counts)
    rates = coupon_rate(source, index, inner.periods._replace(number=owner))
    growth = graph.sums(
        counts, graph.apply(log_growth, rates, inner.periods.accrual)[inner.numbers]
    )
    return graph.apply(rate_of_growth, growth, whole.accrual)
