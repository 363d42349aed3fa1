"""Solves the curves of many days as one batch."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Ints, Markets, Rows, ragged, rows_where
from symcurve.calibration.plan import make_plan
from symcurve.calibration.solved_curves import Interpolation
from symcurve.calibration.solving import solve
from symcurve.calibration.system import System
from symcurve.curves.curve_set import CurveSet
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError
from symcurve.lazy import lazy
from symcurve.readers.quote_history import QuoteHistory
from symcurve.risk.exchange_rates import with_first_exchanges_agreed

_Failures = dict[int, str]  # the cause, by the day's row in the history


@dataclass(frozen=True, kw_only=True)
class DailyCurves:
    """The days that were solved. Day k of a run is market `markets[k]` of the curve set."""

    curve_set: CurveSet
    unknowns: Floats
    markets: Markets
    quotes: Quotes  # of those days, at their par rates, in order
    instrument: Ints  # for each quote, its column in the history
    direction_of_unknown: Ints  # its number among those of its market
    failed: dict[int, str]  # why each other day was not solved, by date

    def __len__(self) -> int:
        return len(self.markets)

    @property
    def dates(self) -> Days:
        return self.curve_set.valuation_days[self.markets]

    @lazy
    def directions(self) -> Floats:
        """Column j moves the j-th unknown of every market, since markets share none."""
        return np.eye(self.direction_of_unknown.max() + 1)[self.direction_of_unknown]

    @lazy
    def day_of_quote(self) -> Ints:
        """For each quote, its day of the run."""
        return self.markets.searchsorted(self.quotes.market)


class Calibration(NamedTuple):
    """The solved system that some daily curves come from."""

    system: System
    values: Floats  # of its tape
    rows: Rows  # for each quote of the curves, its row in the system's plan


def solve_days(
    history: QuoteHistory, days: Rows, interpolation: Interpolation, threads: int = 1
) -> tuple[DailyCurves, Calibration]:
    """The curves of these rows of a history. A run keeps the curves that its first day has.

    A day that cannot be solved is left out, unless it is the first.
    """
    curve_of = history.instruments.curve
    is_used = np.isin(curve_of, curve_of[history.is_quoted[days[0]]])

    def system_of(some_days: Rows) -> System:
        quotes = history.quotes_of(some_days, is_used)
        plan = make_plan(quotes, history.fixings, history.config, interpolation)
        return System(plan, plan.curve_set)

    failed = _lacking_curves(history, days)
    days = _without(days, failed)
    try:
        system = system_of(days)
    except InputError:
        system_of(days[:1])  # which raises, if the fault is in the first day
        failed |= _faulty_days(days, system_of)
        days = _without(days, failed)
        system = system_of(days)

    quotes = system.plan.quotes
    solution, unsolved = solve(system, quotes.deals.rate, threads=threads)
    if 0 in unsolved:
        raise unsolved[0]
    failed |= {int(days[market]): str(error) for market, error in unsolved.items()}
    is_solved = np.ones(len(days), dtype=bool)
    is_solved[list(unsolved)] = False
    kept = rows_where(is_solved[quotes.market] & system.plan.used)
    _, instrument = (history.is_quoted[days] & is_used).nonzero()
    unknowns = solution.values[system.x].copy()
    at_par = quotes.at(solution.values[system.model_quotes]).take(kept)
    traded = with_first_exchanges_agreed(at_par.deals, at_par.market, system.curve_set, unknowns)
    curves = DailyCurves(
        curve_set=system.curve_set,
        unknowns=unknowns,
        markets=rows_where(is_solved),
        quotes=replace(at_par, deals=traded),
        instrument=instrument[kept],
        direction_of_unknown=_places_in_markets(system.curve_set.market_of_unknown),
        failed={int(history.days[day]): cause for day, cause in sorted(failed.items())},
    )
    return curves, Calibration(system, solution.values, kept)


def _without(days: Rows, failed: _Failures) -> Rows:
    return days[~np.isin(days, list(failed))]


def _lacking_curves(history: QuoteHistory, days: Rows) -> _Failures:
    """The days that have no quote for some curve of the first."""
    instruments = history.instruments
    builds_curve = instruments.curve[:, None] == np.arange(len(instruments.names))
    has_curve = history.is_quoted[days] @ builds_curve
    is_lacking = has_curve[0] & ~has_curve
    return {
        int(days[day]): f"There are no quotes for {instruments.names[curve]}."
        for day, curve in np.argwhere(is_lacking)
    }


def _faulty_days(days: Rows, system_of: Callable[[Rows], System]) -> _Failures:
    """The days whose quotes make no system, found by halving."""
    try:
        system_of(days)
    except InputError as error:
        if len(days) == 1:
            return {int(days[0]): str(error)}
        earlier, later = np.array_split(days, 2)
        return _faulty_days(earlier, system_of) | _faulty_days(later, system_of)
    return {}


def _places_in_markets(market: Markets) -> Ints:
    places = np.empty_like(market)
    _, places[market.argsort(kind="stable")] = ragged(np.bincount(market))
    return places
