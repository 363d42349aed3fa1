"""The curves of a later day, if the quotes stay as they are and fixings are today's forwards.

A quote by tenor moves on with the day. One with fixed dates keeps them, and drops out once it says
nothing more of its curve. A bond keeps its yield, and so its price is pulled towards par.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from symcurve.arrays import Bools, Days, Rows, rows_where
from symcurve.bonds.yields import prices_at
from symcurve.calibration.quote_dates import quote_dates
from symcurve.calibration.solved_curves import SolvedCurves, solve_market
from symcurve.dates.days import MONTH_OF, MONTH_START, iso
from symcurve.dates.tenors import DATE, EMPTY, MONTH, MONTH_CODE, DateOrTenor, DatesOrTenors
from symcurve.deals.convention import Convention
from symcurve.deals.dating import dated
from symcurve.deals.quotes import Quotes
from symcurve.errors import CalibrationError, InputError, some, warn
from symcurve.legs.group import Group
from symcurve.readers.bond_quotes import bond_rows, quoted_bonds
from symcurve.readers.market import MarketData
from symcurve.reference.pair import is_pair
from symcurve.risk.forward_fixings import fixings_until

_FIXED_FORMS = (DATE, MONTH, MONTH_CODE)


def solved_like(curves: SolvedCurves, market: MarketData) -> SolvedCurves:
    """Another market of the same curves, with the schemes that these have."""
    definitions = curves.curve_set.curves.values()
    schemes = {each.name: str(each.scheme) for each in definitions if not each.settings.parameters}
    return solve_market(market, schemes)


def rolled_to(curves: SolvedCurves, day: int, traded: Iterable[Convention]) -> SolvedCurves:
    """The curves of that day. They have the fixings that deals on these conventions need."""
    if day == curves.curve_set.valuation_days[0]:
        return curves
    market = curves.market
    quotes = _moved_on(curves, day)
    quotes = quotes.take(_lasts(quotes))
    quotes = quotes.take(~_loses_its_pillar(curves, quotes))
    quotes = _at_same_yields(quotes, market.quotes.valuation_days)
    _check_each_curve(curves, quotes)
    quoted = [terms.convention for terms, _ in quotes.deals.groups()]
    fixings = fixings_until(curves, day, [*traded, *quoted])
    try:
        return solved_like(curves, replace(market, quotes=quotes, fixings=fixings))
    except (InputError, CalibrationError) as error:
        cause = f"today's quotes give no curves on the horizon, {iso(day)}."
        raise type(error)(f"{cause} {error}") from None


def _at_same_yields(quotes: Quotes, earlier_days: Days) -> Quotes:
    """Bonds' prices become those that have the yields of the earlier day."""
    if not len(bond_rows(quotes)):
        return quotes
    levels = quotes.deals.rate.copy()
    earlier = quoted_bonds(replace(quotes, valuation_days=earlier_days))
    for before, bonds in zip(earlier, quoted_bonds(quotes), strict=True):
        if bonds.convention.is_price:
            dirty = prices_at(bonds.convention.yield_rule(bonds.purchase), before.figures.yields)
            levels[bonds.group.rows] = dirty - bonds.purchase.accrued
    return quotes.at(levels)


def _has_fixed_dates(quotes: Quotes) -> Bools:
    """A discount factor or a zero rate is for a length of time, even where that is a date."""
    deals = quotes.deals
    is_dated = np.isin(deals.start.form, _FIXED_FORMS) | np.isin(deals.end.form, _FIXED_FORMS)
    is_contract = deals.each(lambda convention: bool(convention.legs) or convention.unit.is_fx)
    return np.asarray(is_dated & is_contract)


def _is_spot(quotes: Quotes) -> Bools:
    return np.array([is_pair(name) for name in quotes.names], dtype=bool)[quotes.curve]


def _moved_on(curves: SolvedCurves, day: int) -> Quotes:
    """The quotes that build the curves, as those of a later day."""
    plan = curves.system.plan
    used = rows_where(plan.used)
    quotes = curves.market.quotes.take(used)  # a copy, whose dates can be written over
    start, end = quotes.deals.start, quotes.deals.end
    days_on = day - quotes.valuation_days[0]

    # A code such as M4 names no decade, and must stay the contract that it is today.
    coded = rows_where(start.form == MONTH_CODE)
    start.form[coded] = MONTH
    start.date[coded] = MONTH_START[MONTH_OF[plan.dates.start[used[coded]]]]

    start.put(_is_spot(quotes), DateOrTenor())
    end.put(_is_spot(quotes), DateOrTenor())

    is_rolling = ~_has_fixed_dates(quotes)
    _add_days(end, is_rolling, days_on)
    _add_days(quotes.pillar, is_rolling, days_on)
    return replace(quotes, valuation_days=np.array([day]))


def _add_days(written: DatesOrTenors, chosen: Bools, days: int) -> None:
    written.date[chosen & (written.form == DATE)] += days


def _groups(quotes: Quotes) -> list[Group]:
    return dated(quotes.deals, quotes.market, quotes.valuation_days[quotes.market])


def _lasts(quotes: Quotes) -> Rows:
    """The quotes that still say something of their curves on the valuation date."""
    deals = quotes.deals
    [today] = quotes.valuation_days
    is_running = _is_spot(quotes)
    for terms, rows in deals.groups():
        span = terms.convention.span(deals.start, deals.end, rows, np.full(len(rows), today))
        is_running[rows] |= span.end > np.maximum(span.start, today)
    is_running &= (quotes.pillar.form != DATE) | (quotes.pillar.date > today)

    running = rows_where(is_running)
    is_spent = np.zeros(len(running), dtype=bool)
    for group in _groups(quotes.take(running)):
        lasts = deals.convention(running[group.rows[0]]).still_quoted(group)
        if lasts is None:
            lasts = (group.span.start >= today) | _may_have_begun(group, today)
        is_spent[group.rows] = ~lasts
    return running[~is_spent | _is_spot(quotes)[running]]


def _may_have_begun(group: Group, today: int) -> Bools:
    """A quote that has begun needs a rate that is still to be fixed, and no past exchange."""
    may = np.full(len(group.rows), bool(group.floating_legs))
    if group.payments or any(leg.terms.exchanges.any for leg in group.legs):
        return np.zeros_like(may)
    for leg in group.floating_legs:
        index = leg.terms.index
        assert index
        if index.tenor:
            may &= leg.periods.index_start[leg.last] >= today
        else:
            may &= leg.periods.end[leg.last] > index.calendar.advance(np.array([today]), 0)
    return may


def _loses_its_pillar(curves: SolvedCurves, quotes: Quotes) -> Bools:
    """Where two quotes have come to one pillar, a tenor keeps it, or else the first."""
    dates = quote_dates(quotes.deals, _groups(quotes), quotes.curve, quotes.names)
    loses = np.zeros(len(quotes), dtype=bool)
    has_fixed_dates = _has_fixed_dates(quotes)
    for name, curve in curves.curve_set.curves.items():
        settings = curve.settings
        if settings.best_fit or settings.nodes or settings.smoothness or curve.scheme.parametric:
            continue
        pillars = dates.pillars(curve.scheme)
        is_in_a_step = dates.end <= max(settings.steps, default=0)
        rows = rows_where(quotes.building(name) & (quotes.pillar.form == EMPTY) & ~is_in_a_step)
        rows = rows[has_fixed_dates[rows].argsort(kind="stable")]
        _, firsts = np.unique(pillars[rows], return_index=True)
        loses[np.delete(rows, firsts)] = True
    [today] = quotes.valuation_days
    is_missed = loses & (dates.start >= today)  # of one that has begun, the other covers the rest
    if is_missed.any():
        labels = some(quotes.deals.take(is_missed).labels())
        day = iso(today)
        warn(f"The roll-down leaves out {labels}: on {day} another quote has the same pillar.")
    return loses


def _check_each_curve(curves: SolvedCurves, quotes: Quotes) -> None:
    today_quotes = curves.first_market.quotes
    is_rolling = ~_has_fixed_dates(quotes)
    for name in curves:
        if not (today_quotes.building(name) & curves.system.plan.used).any():
            continue
        if not quotes.building(name).any():
            cause = f"no quote of {name} lasts until {iso(quotes.valuation_days[0])}."
            raise InputError(f"{cause} Give a nearer horizon, or longer quotes.")
        if not is_rolling[quotes.building(name)].any():
            warn(
                f"Every quote of {name} has fixed dates, and keeps them on the horizon. "
                "For the roll-down along a curve that keeps its shape, quote it by tenor."
            )
