"""The fixings that a later day has, if today's forwards come true until then."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Slots
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.fixings import Fixings
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.calendars import Calendar
from symcurve.dates.daycounts import BUSINESS_DAYS_A_YEAR
from symcurve.dates.days import MONTH_OF, MONTH_START
from symcurve.deals.convention import Convention
from symcurve.engine.graph import Graph
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve.legs.terms import FxFixing, Leg, Part
from symcurve.reference.curve_names import account_of
from symcurve.reference.index import Index
from symcurve_kernels.coupons import annual_rate

_Series = tuple[Days, Floats]


class _Forecast(NamedTuple):
    name: str  # of an index or a pair
    days: Days
    slots: Slots


def fixings_until(curves: SolvedCurves, day: int, conventions: Iterable[Convention]) -> Fixings:
    """The market's fixings, and forwards for the days before `day` that it does not have yet."""
    curve_set = curves.curve_set
    parts = [part for each in conventions for part in (*each.legs, *each.payments)]
    legs = [part for part in parts if isinstance(part, Leg)]
    series = _known(curves)
    nodes = MarketNodes(curve_set, Graph(curve_set.size))
    forecasts = [
        *_of_indices(nodes, legs, day),
        *_of_pairs(nodes, parts, day),
        *_of_prices(nodes, day),
    ]
    tape = nodes.graph.compile(*(forecast.slots for forecast in forecasts))
    values = tape.run(curves.unknowns)
    for name, days, slots in forecasts:
        rates = values[tape.places[slots]]
        index = curve_set.config.catalogue.indices.get(name)
        if index and index.is_exponential:
            rates = evaluate(annual_rate, rates, 1 / BUSINESS_DAYS_A_YEAR)
        inverse_days, _ = series.get(name[3:] + name[:3], (days[:0], None))
        is_new = ~np.isin(days, inverse_days)
        series[name] = _merged(series.get(name), (days[is_new], rates[is_new]))
    return Fixings({name: each for name, each in series.items() if len(each[0])})


def _known(curves: SolvedCurves) -> dict[str, _Series]:
    """The fixings that count today. An overnight rate's own day is still a forward."""
    curve_set = curves.curve_set
    [today] = curve_set.valuation_days
    known = {}
    for name, (days, rates) in curve_set.fixings.series.items():
        index = curve_set.config.catalogue.indices.get(name)
        counts = days < today if index and not index.tenor else days <= today
        known[name] = days[counts], rates[counts]
    return known


def _merged(known: _Series | None, forecast: _Series) -> _Series:
    """A day that is in both keeps its known fixing."""
    if known is None:
        return forecast
    days, firsts = np.unique(np.append(known[0], forecast[0]), return_index=True)
    return days, np.append(known[1], forecast[1])[firsts]


def _fixing_days(nodes: MarketNodes, calendar: Calendar, lag: int, until: int) -> Days:
    """The business days before `until` that fix a rate from today or later."""
    [today] = nodes.curve_set.valuation_days
    days = calendar.open_days[calendar.open_days < until]
    return days[calendar.advance(days, lag) >= today]


def _of_indices(nodes: MarketNodes, legs: list[Leg], until: int) -> Iterator[_Forecast]:
    """Each index with a curve, since a stub may read it, and each other that a leg pays."""
    catalogue = nodes.curve_set.config.catalogue
    indices: dict[str, Index] = {leg.index.name: leg.index for leg in legs if leg.index}
    # An index has one fixing, so it comes from its own curve, if it has that among several.
    curve_of: dict[str, str] = {}
    for curve in nodes.curve_set.curves:
        name, _, _ = curve.partition(":")
        if name in catalogue.indices:
            indices[name] = catalogue.indices[name]
            if curve == name or name not in curve_of:
                curve_of[name] = curve
    for name, index in indices.items():
        collateral = (account_of(curve_of.get(name, name)),)
        lag = index.own_period.fixing_lag if index.tenor else 0
        days = _fixing_days(nodes, index.calendar, lag, until)
        if not len(days):
            continue
        try:
            nodes.projection(index, collateral)
        except InputError:  # its trades are valued today, so they have all their fixings
            continue
        dates = index.period_fixed_on(days) if index.tenor else (days, days, index.period_end(days))
        yield _Forecast(name, days, nodes.forward(index, collateral, np.zeros_like(days), *dates))


def _of_prices(nodes: MarketNodes, until: int) -> Iterator[_Forecast]:
    """One more level for each month that passes, and all that a swap from then starts on."""
    curve_set = nodes.curve_set
    [today] = curve_set.valuation_days
    for name, index in curve_set.config.catalogue.price_indices.items():
        if name not in curve_set.curves:
            continue
        [last] = curve_set.fixings.last_months(name, curve_set.valuation_days)
        [at_spot] = index.reference(
            index.calendar.advance(np.array([until]), index.spot_days)
        ).second
        new_last = max(last + MONTH_OF[until] - MONTH_OF[today], min(at_spot, MONTH_OF[until]))
        months = np.arange(last + 1, new_last + 1)
        if len(months):
            slots = nodes.prices.forecast(index, np.zeros_like(months), months)
            yield _Forecast(name, MONTH_START[months], slots)


def _of_pairs(nodes: MarketNodes, parts: list[Part], until: int) -> Iterator[_Forecast]:
    """The exchange rates that set a leg's notional, or a payment that is not delivered."""
    rules: dict[tuple[str, str, FxFixing | None], None] = {}
    for part in parts:
        if isinstance(part, Leg) and part.fx_link:
            rules[part.fx_link.currency, part.currency, part.fx_link.fixing] = None
        if part.paid_in != part.currency:
            rules[part.currency, part.paid_in, None] = None
    [today] = nodes.curve_set.valuation_days
    for base, quote, fixing in rules:
        if fixing:
            days = _fixing_days(nodes, fixing.calendar, fixing.days, until)
            value_days = fixing.calendar.advance(days, fixing.days)
        else:  # a trade may name any day for its fixing
            days = np.arange(today, until)
            value_days = nodes.curve_set.config.catalogue.pair(base, quote).spot(days)
        if len(days):
            slots = nodes.fx(base, quote, np.zeros_like(days), value_days, lenient=True)
            yield _Forecast(base + quote, days, slots)
