"""What a reader of a book's values should be told."""

from collections.abc import Iterator

import numpy as np

from symcurve.arrays import Bools, Floats, Rows, rows_where
from symcurve.curves.curve_set import CurveDefinition, CurveSet
from symcurve.curves.discounting import TIE
from symcurve.dates.days import iso
from symcurve.deals.units import ExchangeRate, Percent
from symcurve.deals.valuation import Valuation
from symcurve.errors import quoted, some
from symcurve.legs.calendar_doubts import calendar_notes
from symcurve.legs.flows import Flows
from symcurve.legs.group import Group
from symcurve.readers.unit_warnings import NOTABLE
from symcurve.risk import collateral_switches
from symcurve.risk.options import expiring

_MOST_NAMED = 5


def about(
    valuation: Valuation, curve_set: CurveSet, unknowns: Floats, ids: list[str]
) -> Iterator[str]:
    """`ids` are by trade."""
    for name, definition in curve_set.curves.items():
        beyond = _past_last_pillar(valuation, definition)
        if len(beyond):
            where = f"past its last pillar, {iso(definition.days[-1])}"
            yield f"{name} is extrapolated {where}, for {_named(beyond, ids)}."
    rows = expiring(valuation.deals, valuation.groups, before=curve_set.valuation_days[0])
    expired = np.unique(valuation.deals.trades_of(rows))
    if len(expired):
        remedy = "If one was exercised, book its swap."
        yield f"A swaption has expired, and is worth nothing, in {_named(expired, ids)}. {remedy}"
    matured = _matured(valuation)
    matured = matured[~np.isin(matured, expired)]
    if len(matured):
        result = "so the value is 0 and there is no par rate."
        yield f"No payment is left of {_named(matured, ids)}, {result}"
    yield from valuation.notes
    yield from calendar_notes(valuation.groups)
    values = valuation.tape.run(unknowns)
    far = _far_from_par(valuation, values)
    if len(far):
        doubt = "is so far from the par rate that it may be in the wrong unit."
        yield f"The rate of {_named(far, ids)} {doubt}"
    for currency in _with_tied_collateral(valuation, values):
        yield (
            f"Two collaterals of {currency} trades earn the same on some days. "
            "There the one listed first is delivered, and has all the delta."
        )
    if collateral_switches.has_switch(valuation, values):
        yield f"The {collateral_switches.LEFT_OUT}"


def _named(rows: Rows, ids: list[str]) -> str:
    names = some([quoted(ids[row]) for row in rows[:_MOST_NAMED]], _MOST_NAMED)
    if len(rows) > _MOST_NAMED:
        return f"{names} and {len(rows) - _MOST_NAMED:,} more"
    return names


def _all_flows(valuation: Valuation) -> Iterator[tuple[Group, Flows]]:
    for group, flows_of_group in zip(valuation.groups, valuation.flows, strict=True):
        for flows in flows_of_group:
            yield group, flows
            yield from ((group, underlying) for underlying in flows.underlying)


def _past_last_pillar(valuation: Valuation, curve: CurveDefinition) -> Rows:
    """The trades whose last period is discounted or forecast beyond a curve's last pillar."""
    is_beyond = np.zeros(len(valuation.deals), dtype=bool)  # by row
    if not len(curve.days):
        return rows_where(is_beyond)
    for group, flows in _all_flows(valuation):
        last = flows.schedule.last
        periods = flows.schedule.periods
        if curve.name in flows.paydays.discounted_on:
            is_beyond[group.rows] |= flows.paydays.days[last] > curve.days[-1]
        if curve.name in flows.forecast_on:
            read = periods.index_start if curve.scheme.of_forwards else periods.index_end
            is_beyond[group.rows] |= read[last] > curve.days[-1]
    return np.unique(valuation.deals.trades_of(rows_where(is_beyond)))


def _matured(valuation: Valuation) -> Rows:
    is_live: Bools = np.zeros(valuation.deals.trade_count, dtype=bool)
    for group, flows in _all_flows(valuation):
        live_rows = group.rows[flows.paydays.live[flows.schedule.last]]
        is_live[valuation.deals.trades_of(live_rows)] = True
    return rows_where(~is_live)


def _far_from_par(valuation: Valuation, values: Floats) -> Rows:
    """A rate that is a hundredth of par or 30 times it, or an FX rate that is 5 times off."""
    deals = valuation.deals
    par = valuation.par_rates(values)
    ratio = deals.of_first_rows(deals.rate) / np.where(abs(par) > NOTABLE, par, np.nan)
    is_a_hundredth = (ratio > 0.007) & (ratio < 0.014)
    odd_rate = deals.of_first_rows(deals.quoted_in(Percent)) & (is_a_hundredth | (ratio > 30))
    odd_fx_rate = deals.of_first_rows(deals.quoted_in(ExchangeRate)) & ((ratio < 0.2) | (ratio > 5))
    return rows_where(odd_rate | odd_fx_rate)


def _with_tied_collateral(valuation: Valuation, values: Floats) -> list[str]:
    """The currencies in which two choices of collateral earn the same on some day."""
    tied = []
    for contest, slots in valuation.margins:
        margins = values[valuation.tape.places[slots]]
        if contest.currency not in tied and (abs(margins) <= TIE).any():
            tied.append(contest.currency)
    return tied
