"""Solves the curves of many days as one batch, and finds each day's hedge ratios."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from symcurve.arrays import Days, Floats, Ints, Markets, Rows, offsets_of, ragged
from symcurve.calibration.plan import make_plan
from symcurve.calibration.solved_curves import Interpolation
from symcurve.calibration.solving import solve
from symcurve.calibration.system import System
from symcurve.curves.curve_set import CurveSet
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError
from symcurve.hedging.quote_moves import has_spare_knots, quote_moves
from symcurve.readers.quote_history import QuoteHistory
from symcurve.risk.exchange_rates import with_first_exchanges_agreed
from symcurve.risk.hedges import par_instruments

_Failures = dict[int, str]  # the cause, by the day's row in the history
_NO_DELTA = 1e-10  # of the largest singular value


@dataclass(frozen=True, kw_only=True)
class DailyCurves:
    """The days that were solved. Day k of a run is market `markets[k]` of the curve set."""

    curve_set: CurveSet
    unknowns: Floats
    markets: Markets
    quotes: Quotes  # of those days, at their par rates, in order
    instrument: Ints  # for each quote, its column in the history
    directions: Floats  # column j moves the j-th unknown of every market, since markets share none
    quote_moves: list[Floats] | None  # by day, dx/dq; only if a curve has more knots than quotes
    failed: dict[int, str]  # why each other day was not solved, by date

    def __len__(self) -> int:
        return len(self.markets)

    @property
    def dates(self) -> Days:
        return self.curve_set.valuation_days[self.markets]

    @property
    def day_of_quote(self) -> Ints:
        """For each quote, its day of the run."""
        return self.markets.searchsorted(self.quotes.market)


def solve_days(history: QuoteHistory, days: Rows, interpolation: Interpolation) -> DailyCurves:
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
    solution, unsolved = solve(system, quotes.deals.rate)
    if 0 in unsolved:
        raise unsolved[0]
    failed |= {int(days[market]): str(error) for market, error in unsolved.items()}
    markets = np.setdiff1d(np.arange(len(days)), list(unsolved)).astype(np.int64)
    is_kept = np.isin(quotes.market, markets) & system.plan.used
    _, instrument = (history.is_quoted[days] & is_used).nonzero()
    unknowns = solution.values[system.x].copy()
    at_par = quotes.at(solution.values[system.model_quotes]).take(is_kept)
    traded = with_first_exchanges_agreed(at_par.deals, at_par.market, system.curve_set, unknowns)
    directions = _directions(system.curve_set)
    moves = None
    if has_spare_knots(system):
        moves = quote_moves(system, solution.values, directions, markets)
    return DailyCurves(
        curve_set=system.curve_set,
        unknowns=unknowns,
        markets=markets,
        quotes=replace(at_par, deals=traded),
        instrument=instrument[is_kept],
        directions=directions,
        quote_moves=moves,
        failed={int(history.days[day]): cause for day, cause in sorted(failed.items())},
    )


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


def _directions(curve_set: CurveSet) -> Floats:
    by_market = curve_set.market_of_unknown.argsort(kind="stable")
    _, place_in_market = ragged(np.bincount(curve_set.market_of_unknown))
    directions = np.zeros((curve_set.size, place_in_market.max() + 1))
    directions[by_market, place_in_market] = 1.0
    return directions


def hedge_ratios(curves: DailyCurves, currency: str) -> Floats:
    """A row r for each quote. To match a gradient g, pay the rate on r . g of that instrument.

    These are the rows of the inverse of J', where J has the instruments' own gradients. A best fit
    has more instruments than unknowns, and gets the smallest weights that match. Where a curve has
    more knots than quotes, it is the delta to the quotes that is matched.
    """
    receivers = par_instruments(curves.curve_set, curves.quotes, currency)
    values = receivers.tape.run(curves.unknowns)
    jacobians = -receivers.gradients(values, curves.directions)
    quote_counts = np.bincount(curves.quotes.market)[curves.markets]
    unknown_counts = np.bincount(curves.curve_set.market_of_unknown)[curves.markets]
    first_quote = offsets_of(quote_counts)[:-1]

    ratios = np.zeros_like(jacobians)
    if curves.quote_moves:
        for first, moves in zip(first_quote, curves.quote_moves, strict=True):
            width, height = moves.shape
            of_day = slice(first, first + height)
            deltas = jacobians[of_day, :width] @ moves
            ratios[of_day, :width] = (moves @ np.linalg.pinv(deltas, _NO_DELTA)).T
        return ratios

    # The days whose Jacobians have one shape are inverted together.
    for height, width in set(zip(quote_counts.tolist(), unknown_counts.tolist(), strict=True)):
        has_shape = (quote_counts == height) & (unknown_counts == width)
        rows = first_quote[has_shape, None] + np.arange(height)
        stack = jacobians[rows, :width]
        inverses = np.linalg.inv(stack) if height == width else np.linalg.pinv(stack)
        ratios[rows, :width] = inverses.swapaxes(1, 2)
    return ratios
