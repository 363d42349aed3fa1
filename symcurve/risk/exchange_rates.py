"""What spot rates mean for the other quotes, and for a trade's `fx_rate`."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from symcurve.arrays import Bools, Floats, Markets, Rows, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.curves.selector import Link
from symcurve.dates.days import DAY_LIMIT
from symcurve.deals.convention import Convention
from symcurve.deals.deals import Deals
from symcurve.deals.units import ExchangeRate
from symcurve.engine.graph import FIRST_INPUT, Graph
from symcurve.errors import InputError, likewise, some, warn
from symcurve.legs.columns import FX_RATE
from symcurve.legs.fx_fixings import fixing_days

_FAR_FROM_SPOT = 30.0  # times. An old trade in a weak currency may be 10 times off.


def _pair_of(convention: Convention) -> Link:
    """The base and the quote currency of the exchange rate in a deal."""
    for leg in convention.legs:
        if leg.fx_link:
            return leg.fx_link.currency, leg.currency
    price, base, *_ = convention.payments
    return base.currency, price.currency


def _spot_row(curves: SolvedCurves, pair: str) -> int:
    slot = curves.curve_set.spots[pair].slots[0]
    return int(curves.system.plan.row_of_unknown[slot - FIRST_INPUT])


def _spot_rate(curves: SolvedCurves, pair: Link, levels: Floats) -> Floats:
    """The spot rate of any pair, crossed from each row of levels of the quotes."""
    rate = np.ones(levels.shape[:-1])
    for first, second in curves.curve_set.selector.spot_path(*pair):
        if first + second in curves.curve_set.spots:
            rate = rate * levels[..., _spot_row(curves, first + second)]
        else:
            rate = rate / levels[..., _spot_row(curves, second + first)]
    return rate


# ---- Quotes


def refuse_impossible_spots(curves: SolvedCurves, levels: Floats) -> None:
    """No solve fails on a spot rate, since it is an unknown of its own."""
    for pair in curves.curve_set.spots:
        row = _spot_row(curves, pair)
        if levels[row] <= 0:
            cause = f"its new level is {levels[row]:g}. Give an exchange rate above 0."
            raise curves.first_market.quotes.deals.fault([row], cause)


def moves_with_spot(curves: SolvedCurves, moves: Floats) -> Floats:
    """How far each outright forward must move to keep its points, as the spot rates move.

    Both are by scenario and quote. The result is 0 for any other quote.
    """
    quotes = curves.first_market.quotes
    following = np.zeros_like(moves)
    for row in _outright_rows(curves):
        pair = _pair_of(quotes.deals.convention(row))
        with np.errstate(divide="ignore"):  # a spot rate of 0 fails its own scenario
            moved = _spot_rate(curves, pair, curves.quotes + moves)
        following[:, row] = moved - _spot_rate(curves, pair, curves.quotes)
    return following


def _outright_rows(curves: SolvedCurves) -> Rows:
    is_outright = curves.first_market.quotes.deals.quoted_in(ExchangeRate) & curves.system.plan.used
    is_outright[[_spot_row(curves, pair) for pair in curves.curve_set.spots]] = False
    return rows_where(is_outright)


def warn_of_outrights_left(curves: SolvedCurves, moves: Floats, is_given: Bools) -> None:
    """For a caller who moves a spot rate by its label, and names none of its outrights."""
    if not curves.curve_set.spots or is_given.all():
        return
    should_move = rows_where(abs(moves_with_spot(curves, np.atleast_2d(moves))).sum(axis=0) > 0)
    if len(should_move) and not is_given[should_move].any():
        labels = some(curves.first_market.quotes.deals.take(should_move).labels())
        warn(
            f"A spot rate moves and the outrights {labels} stay, so their points take up the "
            "whole move. To keep the points, move them by as much."
        )


# ---- Trades


def warn_of_fx_rates(deals: Deals, curves: SolvedCurves) -> None:
    """An agreed rate that is nowhere near spot is in the wrong unit, or upside down."""
    agreed = deals.columns.get(FX_RATE.name)
    if agreed is None:
        return
    spot = np.full(len(deals), np.nan)
    for terms, rows in deals.groups():
        if not np.isnan(agreed[rows[0]]):
            try:
                spot[rows] = _spot_rate(curves, _pair_of(terms.convention), curves.quotes)
            except InputError:  # there is no spot rate to compare with
                continue
    far = rows_where((agreed > spot * _FAR_FROM_SPOT) | (agreed < spot / _FAR_FROM_SPOT))
    if not len(far):
        return
    first = far[0]
    base, quote = _pair_of(deals.convention(first))
    message = (
        f"{deals.where(first)}: its fx_rate is {agreed[first]:g}, and {base}{quote} is "
        f"{spot[first]:.5g}. Give the {quote} for one {base}."
    )
    warn(message + likewise(deals.line[far[1:]].tolist(), deals.origins))


def with_first_exchanges_agreed(
    deals: Deals, market: Markets, curve_set: CurveSet, unknowns: Floats, before: int = DAY_LIMIT
) -> Deals:
    """The deals, made ready to be valued after the day of their `market`.

    An FX swap with no `fx_rate` exchanges at the forward rate for its start, which later curves no
    longer know. One that starts `before` the given day gets that rate as its `fx_rate`.
    """
    rates = np.full(len(deals), np.nan)
    for convention, rows in _without_fx_rate(deals):
        if convention.legs:
            continue
        traded = curve_set.valuation_days[market[rows]]
        start = convention.span(deals.start, deals.end, rows, traded).start
        starts = (start >= traded) & (start < before)
        if starts.any():
            nodes = MarketNodes(curve_set, Graph(curve_set.size))
            slots = nodes.fx(*_pair_of(convention), market[rows[starts]], start[starts])
            tape = nodes.graph.compile(slots)
            rates[rows[starts]] = tape.run(unknowns)[tape.places[slots]]
    return _with_fx_rates(deals, rates)


def with_fixed_notionals(deals: Deals, curve_set: CurveSet) -> Deals:
    """The deals of one market, with any FX fixing that has set a whole leg as their `fx_rate`.

    That changes no value. But swaps with an `fx_rate` share their periods, whatever their starts,
    which makes the tape of a seasoned book far smaller.
    """
    [today] = curve_set.valuation_days
    rates = np.full(len(deals), np.nan)
    for convention, rows in _without_fx_rate(deals):
        lead = convention.lead
        for leg in convention.legs:
            link = leg.fx_link
            if not link or link.resets or (leg.calendar, leg.roll) != (lead.calendar, lead.roll):
                continue
            start = convention.span(deals.start, deals.end, rows, np.full(len(rows), today)).start
            pair = curve_set.config.catalogue.pair(link.currency, leg.currency)
            days = fixing_days(pair, np.minimum(start, today), link.fixing)
            fixings = curve_set.fixings.exchange_rates_on(pair.base, pair.quote, days)
            rates[rows] = np.where(start <= today, fixings, np.nan)
    return _with_fx_rates(deals, rates)


def _without_fx_rate(deals: Deals) -> Iterator[tuple[Convention, Rows]]:
    """The groups that could have an `fx_rate`, and have none."""
    if not any(terms.convention.takes(FX_RATE) for terms in deals.terms):
        return
    agreed = deals.columns.get(FX_RATE.name)
    for terms, rows in deals.groups():
        if terms.convention.takes(FX_RATE) and (agreed is None or np.isnan(agreed[rows[0]])):
            yield terms.convention, rows


def _with_fx_rates(deals: Deals, rates: Floats) -> Deals:
    """`rates` is NaN for a row that stays as it is. The others get groups of their own."""
    is_set = ~np.isnan(rates)
    if not is_set.any():
        return deals
    agreed = np.where(is_set, rates, deals.columns.get(FX_RATE.name, np.nan))
    return replace(
        deals,
        terms=deals.terms * 2,
        group=deals.group + is_set * len(deals.terms),
        columns={**deals.columns, FX_RATE.name: agreed},
    )
