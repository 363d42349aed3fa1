"""Looks up one quantity of solved curves by date, such as a curve's discount factor.

The same nodes give every answer, but there are three ways to come by them. Each costs more to set
up than the one before, and less to use:

1. Record and run a tape for just the dates that are asked about.
2. Record a tape for every day up to some horizon, and run the nodes that the dates need. That tape
   serves all curves that are recalibrated from the same ones.
3. Run that whole tape once, and keep its results as a table by day.

Each way is taken up once the way before it has cost as much as the setting up would. So no pattern
of calls costs much more than twice the best for it.
"""

import datetime
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Slots, extremes
from symcurve.calibration.asked_dates import days_from, is_like_a_tenor
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.days import IN_DAYS, LAST_DAY, day_of, iso, to_days
from symcurve.engine.graph import Graph
from symcurve.engine.on_demand import look_up
from symcurve.engine.program import Places
from symcurve.engine.tape import Tape
from symcurve.errors import InputError

# Adds a node to the graph for each day, and returns their slots.
Recorder = Callable[[MarketNodes, Markets, Days], Slots]

_RECORDING_IN_DAYS = 2000  # a recording's fixed cost is that of so many more days in it
_CALL_IN_NODES = 4000  # the fixed cost of running some nodes, as nodes of a whole run
_DAY_IN_NODES = 40  # and the cost for each day that is asked about
_ONE_DATE = (datetime.date, str, np.datetime64)
_NO_TABLE = np.empty(0)


class _Recorded(NamedTuple):
    tape: Tape
    places: Places  # for each day


def _record(curve_set: CurveSet, days: Days, record: Recorder) -> _Recorded:
    graph = Graph(curve_set.size)
    market = np.zeros(len(days), dtype=np.int64)
    slots = record(MarketNodes(curve_set, graph), market, days)
    tape = graph.compile(slots)
    return _Recorded(tape, tape.places[slots])


class _DailyTape:
    """One quantity on every day from the valuation date, for any values of the unknowns."""

    def __init__(self) -> None:
        self.recorded: _Recorded | None = None
        self._spent = 0  # on tapes for some dates alone, since this one was last tried

    def reaching(
        self, curve_set: CurveSet, last_day: int, asked: int, record: Recorder
    ) -> _Recorded | None:
        """The tape, if it reaches this day or is now worth recording. `asked` counts the dates."""
        today = curve_set.valuation_days.item(0)
        recorded = self.recorded  # read once, as another thread may replace it
        if recorded and last_day - today < len(recorded.places):
            return recorded
        self._spent += _RECORDING_IN_DAYS + asked
        if self._spent < 2 * _RECORDING_IN_DAYS + last_day - today:
            return None
        self._spent = 0
        # Later dates may follow, but a curve that is not extrapolated refuses them.
        for horizon in (min(2 * last_day - today, LAST_DAY), last_day):
            try:
                recorded = _record(curve_set, np.arange(today, horizon + 1), record)
            except InputError:
                continue
            self.recorded = recorded
            return recorded
        return None


_DAILY_TAPES: WeakKeyDictionary[CurveSet, dict[Hashable, _DailyTape]] = WeakKeyDictionary()


def _daily_tape(curve_set: CurveSet, quantity: Hashable) -> _DailyTape:
    try:
        return _DAILY_TAPES[curve_set][quantity]
    except KeyError:
        return _DAILY_TAPES.setdefault(curve_set, {}).setdefault(quantity, _DailyTape())


class Lookup:
    """One quantity of one solution. `name` is for messages.

    `quantity` tells it from all others of the curve set, and every call must pass the recorder of
    that quantity. With no `quantity`, nothing is kept for other lookups.
    """

    def __init__(
        self, curve_set: CurveSet, unknowns: Floats, name: str, quantity: Hashable = None
    ) -> None:
        self._curve_set = curve_set
        self._unknowns = unknowns
        self._name = name
        self._today = curve_set.valuation_days.item(0)
        self._daily = None if quantity is None else _daily_tape(curve_set, quantity)
        self._table = _NO_TABLE  # from the valuation date, for as long as it is finite
        self._spent = 0  # on running some nodes alone

    def at(self, dates: Any, record: Recorder) -> Floats:
        """What `record` gives for each date, in the shape of `dates`."""
        if isinstance(dates, _ONE_DATE) and not is_like_a_tenor(dates):
            days_ahead = day_of(dates) - self._today  # arrays would take longer than all the rest
            if 0 <= days_ahead < len(self._table):
                return np.array(self._table[days_ahead])
        if type(dates) is np.ndarray and dates.dtype == IN_DAYS:
            given = dates.view(np.int64)  # any that is no date lies outside every tape and table
        else:
            given = days_from(self._today, dates)
        days = given.flatten()
        values = np.empty(len(days))
        if len(days) and not self._run_some_nodes(days, values):
            values = self._checked(self._run_in_full(days, record), days)
        return values if given.ndim == 1 else values.reshape(given.shape)

    def _run_some_nodes(self, days: Days, values: Floats) -> bool:
        """The second way. Say whether it was the one to take, and gave a value for every day."""
        daily = self._daily and self._daily.recorded
        if not daily or len(self._table):
            return False
        tape, places = daily
        self._spent += _CALL_IN_NODES + _DAY_IN_NODES * len(days)
        return self._spent < tape.size and look_up(
            tape.program, tape.loops(0), self._unknowns, places, self._today, days, values
        )

    def _run_in_full(self, days: Days, record: Recorder) -> Floats:
        """The third way if there is a tape that has these days, and else the first."""
        today = self._today
        first_day, last_day = extremes(days)
        if first_day < today or last_day > LAST_DAY:
            to_days(days.view(IN_DAYS))  # which refuses any that is no date, or is out of range
            raise InputError(
                f"{self._name} starts on {iso(today)}, and {iso(first_day)} is before that. "
                "Give later dates."
            )
        table = self._table
        if last_day - today >= len(table):
            curve_set = self._curve_set
            daily = self._daily and self._daily.reaching(curve_set, last_day, len(days), record)
            tape, places = daily or _record(curve_set, days, record)
            table = tape.run(self._unknowns)[places]
            if not daily:
                return table
            finite_days = np.append(np.isfinite(table), False).argmin()
            self._table = table[:finite_days]
        return table.take(days - today)

    def _checked(self, values: Floats, days: Days) -> Floats:
        is_finite = np.isfinite(values)
        if np.count_nonzero(is_finite) < len(days):
            raise InputError(
                f"{self._name} has no finite value on {iso(days[~is_finite][0])}: "
                "its discount factor may not be above 0. Try log-linear."
            )
        return values
