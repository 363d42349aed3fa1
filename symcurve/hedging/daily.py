"""Solves the curves of many days as one batch, and finds each day's hedge ratios."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from symcurve.arrays import Floats, Ints, offsets_of, ragged
from symcurve.calibration.plan import make_plan
from symcurve.calibration.solving import solve
from symcurve.calibration.system import System
from symcurve.curves.curve_set import CurveSet
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError
from symcurve.readers.history import QuoteHistory
from symcurve.risk.hedges import par_instruments


@dataclass(frozen=True)
class Days:
    """The days that were solved. Day k of a run is market `markets[k]` of the model."""

    curve_set: CurveSet
    x: Floats
    markets: Ints
    quotes: Quotes  # of those days, at their par rates, in order
    columns: Ints  # the history's column for each quote
    directions: Floats  # direction j moves the j-th unknown of every market at once, since markets share none
    failed: dict[int, str]  # by date

    @property
    def dates(self) -> Ints:
        return self.curve_set.valuation_days[self.markets]


def _faulty(places: Ints, build: Callable[[Ints], System], failed: dict[int, str]) -> None:
    """Find the days whose quotes make no system, by halving."""
    try:
        build(places)
    except InputError as error:
        if len(places) == 1:
            failed[int(places[0])] = str(error)
        for half in np.array_split(places, 2) if len(places) > 1 else ():
            _faulty(half, build, failed)


def _lacking_curves(history: QuoteHistory, places: Ints) -> dict[int, str]:
    """A run keeps the curves of its first day."""
    instruments, quoted = history.instruments, ~np.isnan(history.levels[places])
    has = quoted @ (instruments.curve[:, None] == np.arange(len(instruments.names)))
    days, curves = (has[0] & ~has).nonzero()
    return {
        int(places[day]): f"There are no quotes for {instruments.names[k]}."
        for day, k in zip(days, curves, strict=True)
    }


def solve_days(
    history: QuoteHistory, places: Ints, interpolation: str | Mapping[str, str] | None
) -> Days:
    """A day that cannot be solved is left out, unless it is the first."""
    columns = np.isin(
        history.instruments.curve,
        history.instruments.curve[~np.isnan(history.levels[places[0]])],
    )

    def build(some: Ints) -> System:
        plan = make_plan(
            history.quotes_of(some, columns), history.fixings, history.config, interpolation
        )
        return System(plan, plan.curve_set)

    failed = _lacking_curves(history, places)
    try:
        system = build(places := places[~np.isin(places, list(failed))])
    except InputError:
        build(places[:1])
        _faulty(places, build, failed)
        system = build(places := places[~np.isin(places, list(failed))])
    curve_set, quotes = system.curve_set, system.plan.quotes
    solution, failures = solve(system, quotes.deals.rate)
    if 0 in failures:
        raise failures[0]
    failed |= {int(places[market]): str(error) for market, error in failures.items()}
    markets = np.setdiff1d(np.arange(len(places)), list(failures)).astype(np.int64)
    rows = np.isin(quotes.market, markets) & system.plan.used
    order = curve_set.market_of_unknown.argsort(kind="stable")
    rank = ragged(np.bincount(curve_set.market_of_unknown))[1]
    directions = np.zeros((curve_set.size, rank.max() + 1))
    directions[order, rank] = 1.0
    return Days(
        curve_set,
        solution.values[system.x].copy(),
        markets,
        quotes.at(solution.values[system.model_quotes]).take(rows),
        (~np.isnan(history.levels[places]) & columns).nonzero()[1][rows],
        directions,
        {int(history.days[place]): reason for place, reason in sorted(failed.items())},
    )


def hedge_ratios(days: Days, currency: str) -> Floats:
    """For each quote, a row r such that a position with the gradient g is matched by paying r . g of that instrument.

    These are the rows of the inverse of J', where J has the instruments' own gradients. A best fit has more
    instruments than unknowns, and gets the smallest weights that match.
    """
    instruments = par_instruments(days.curve_set, days.quotes, currency)
    jacobian = -instruments.gradients(instruments.tape.run(days.x), days.directions)
    counts, unknowns = (
        np.bincount(market)[days.markets]
        for market in (days.quotes.market, days.curve_set.market_of_unknown)
    )
    ratios, firsts = np.zeros_like(jacobian), offsets_of(counts)[:-1]
    for m, n in set(zip(counts.tolist(), unknowns.tolist(), strict=True)):
        rows = firsts[(counts == m) & (unknowns == n), None] + np.arange(m)
        ratios[rows, :n] = (np.linalg.inv if m == n else np.linalg.pinv)(
            jacobian[rows, :n]
        ).swapaxes(1, 2)
    return ratios
