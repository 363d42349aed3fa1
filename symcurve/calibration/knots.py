"""Places one curve's unknowns: its knots, the turns that are solved for, or a formula's parameters."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.calibration.rows import Reads
from symcurve.curves.curve_set import CurveDefinition, PlacedTurn
from symcurve.curves.schemes import PARAMETERS, Scheme
from symcurve.curves.settings import TURN_MONTHS, CurveSettings, Turn
from symcurve.dates import schedules
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import FIRST_DAY, LAST_DAY, MONTH_OF, MONTH_START, SPAN, iso
from symcurve.dates.when import DATE
from symcurve.deals.deals import Deals
from symcurve.engine.graph import FIRST_INPUT, ONE, ZERO
from symcurve.errors import MOST_FAULTS_SHOWN, InputError, all_faults
from symcurve.reference.index import Index


class Anchors(NamedTuple):
    """The quotes and conditions that determine a curve."""

    row: Ints  # -1 for a condition
    market: Ints
    pillar: Ints  # a `When` in each row
    level: Floats  # the rate that the curve is first guessed to have there
    reads: Reads


class Unknowns:
    """Hands out slots, and keeps each one's market, owner, first guess, and the row that it answers to."""

    def __init__(self) -> None:
        self.count = 0
        self.parts: list[tuple[Ints, Ints, Floats, Ints]] = [
            (np.empty(0, int), np.empty(0, int), np.empty(0), np.empty(0, int))
        ]

    def add(self, owner: int, market: Ints, guess: Floats, rows: Ints | int = -1) -> Ints:
        self.parts.append((market, 0 * market + owner, guess, 0 * market + rows))
        self.count += len(market)
        return np.arange(FIRST_INPUT + self.count - len(market), FIRST_INPUT + self.count)


@dataclass
class Placer:
    name: str
    number: int
    index: Index
    scheme: Scheme
    settings: CurveSettings
    base: str
    deals: Deals
    today: Ints  # of each market
    unknowns: Unknowns
    notes: list[str]

    def definition(self, anchors: Anchors) -> CurveDefinition:
        market, settings, parameters, joins = (
            anchors.market,
            self.settings,
            np.empty((len(self.today), 0), dtype=np.int64),
            None,
        )
        days, keeps = self._pillars(anchors), np.ones(len(market), dtype=bool)
        turns = tuple(self._turn(turn, anchors, keeps) for turn in settings.turns)
        if settings.steps and not settings.nodes:
            days = self._stepped(days, anchors.reads.end)
        kept = keeps.nonzero()[0]
        kept = kept[(market[kept] * SPAN + days[kept]).argsort(kind="stable")]
        repeats = (days[kept[1:]] == days[kept[:-1]]) & (market[kept[1:]] == market[kept[:-1]])
        if repeats.any():
            self._check_repeats(anchors.row[kept], days[kept], repeats)
            kept = kept[np.append(True, ~repeats)]
        knots = market[kept], days[kept], anchors.level[kept], anchors.row[kept]
        if self.scheme.parametric:
            slots, parameters = 0 * kept + ZERO, self._parameters(anchors)
        else:
            knots = self._nodes(anchors) if settings.nodes else knots
            slots = self._knots(*knots)
        if settings.steps:
            joins, stepped = self.today.copy(), np.isin(knots[1], settings.steps)
            np.maximum.at(joins, knots[0][stepped], knots[1][stepped])
        return CurveDefinition(
            name=self.name,
            index=self.index,
            scheme=self.scheme,
            settings=settings,
            base=self.base,
            market=knots[0],
            days=knots[1],
            slots=slots,
            parameters=parameters,
            joins=joins,
            turns=turns,
        )

    def _dates(self, whens: Ints, market: Ints) -> Ints:
        """Dates, or tenors from the index's spot date."""
        index, spot = (
            self.index,
            self.index.calendar.advance(self.today[market], self.index.spot_days),
        )
        rules = index.accrual_calendar.rules(index.roll)
        span = schedules.resolve(
            np.arange(len(market)), 0 * whens, whens.copy(), spot, index.end_of_month, rules
        )[0]
        return np.where(whens[:, 0] == DATE, whens[:, 2], span[schedules.LAST])

    def _pillars(self, anchors: Anchors) -> Ints:
        days = anchors.reads.last_start if self.scheme.of_forwards else anchors.reads.reach
        if anchors.pillar[:, 0].any():
            days = np.where(
                anchors.pillar[:, 0] > 0, self._dates(anchors.pillar, anchors.market), days
            )
        if len(
            early := (days + self.scheme.of_forwards <= self.today[anchors.market]).nonzero()[0]
        ):
            cause = (
                "its pillar is not after the valuation date, so it says nothing of the curve. Drop it, "
                "or move its pillar."
            )
            raise self.deals.fault(anchors.row[early], cause)
        return days

    def _stepped(self, days: Ints, ends: Ints) -> Ints:
        """A quote that ends within a step sets the rate of that whole step."""
        steps = np.array(self.settings.steps)
        return np.where(ends <= steps[-1], steps.take(steps.searchsorted(ends), mode="clip"), days)

    def _check_repeats(self, rows: Ints, days: Ints, repeats: Bools) -> None:
        settings = self.settings
        if settings.best_fit or settings.nodes or settings.smoothness or self.scheme.parametric:
            return

        def named(row: int) -> str:
            return self.deals.where(row) if row >= 0 else "an instrument that the config adds"

        faults = [
            f"{named(rows[k])} and {named(rows[k + 1]).removeprefix(self.deals.source + ', ')} both put a pillar of "
            f"{self.name} on {iso(days[k])}. Drop one, move one with a pillar column, "
            "or set best_fit = true for the curve."
            for k in repeats.nonzero()[0][:MOST_FAULTS_SHOWN]
            if days[k] not in settings.steps
        ]
        if faults:
            raise all_faults(faults)

    def _nodes(self, anchors: Anchors) -> tuple[Ints, Ints, Floats, Ints]:
        nodes = np.array([*self.settings.nodes, *((DATE, 0, day) for day in self.settings.steps)])
        market = np.repeat(np.arange(len(self.today)), len(nodes))
        days = self._dates(np.tile(nodes, (len(self.today), 1)), market)
        market, days = np.divmod(
            np.unique((market * SPAN + days)[days + self.scheme.of_forwards > self.today[market]]),
            SPAN,
        )
        return market, days, self._mean_level(anchors)[market], 0 * market - 1

    def _mean_level(self, anchors: Anchors) -> Floats:
        markets = len(self.today)
        return np.bincount(anchors.market, anchors.level, markets) / np.maximum(
            np.bincount(anchors.market, None, markets), 1
        )

    def _knots(self, market: Ints, days: Ints, level: Floats, rows: Ints) -> Ints:
        if len(bare := (np.bincount(market, minlength=len(self.today)) == 0).nonzero()[0]):
            raise InputError(
                f"{self.name} has no knot after {iso(self.today[bare[0]])}. Give it a quote, or later nodes."
            )
        t = year_fraction(self.settings.day_count, self.today[market], days)
        if (
            self.settings.day_count.startswith("30")
            and ((np.diff(t, prepend=0) == 0) & (np.diff(days, prepend=0) > 0)).any()
        ):
            raise InputError(
                f"two pillars of {self.name} have the same time in {self.settings.day_count}. Use ACT/365F."
            )
        guess = level * (not self.base)
        if not self.scheme.of_forwards:
            compounding = np.minimum(t, 1.0)
            guess = -np.log1p(np.maximum(guess, -0.5) * compounding) / compounding * t
        return self.unknowns.add(self.number, market, guess, rows)

    def _parameters(self, anchors: Anchors) -> Ints:
        markets, names = len(self.today), PARAMETERS[self.scheme.method]
        if self.settings.parameters:
            return np.empty((markets, 0), dtype=np.int64)
        if (fewest := np.bincount(anchors.market, minlength=markets).min()) < len(names):
            raise InputError(
                f"{self.name} has {fewest} quotes, and {self.scheme} has {len(names)} parameters. Add quotes."
            )
        guess = np.zeros((markets, len(names)))
        guess[:, 0] = self._mean_level(anchors) * (not self.base)
        return self.unknowns.add(
            self.number, np.repeat(np.arange(markets), len(names)), guess.ravel()
        ).reshape(guess.shape)

    def _turn(self, turn: Turn, anchors: Anchors, keeps: Bools) -> PlacedTurn:
        """A turn that is solved for takes the place of the pillar of the shortest quote that spans it."""
        calendar = self.index.calendar
        months = np.arange(MONTH_OF[FIRST_DAY], MONTH_OF[LAST_DAY]) + 1
        eves = (
            MONTH_START[months[months % TURN_MONTHS[turn.every] == 0]] - 1
            if turn.every
            else np.array([turn.date])
        )
        edges = np.column_stack((calendar.latest(eves), calendar.advance(eves, 1))).ravel()
        placed = PlacedTurn(
            turn, edges, np.full(len(self.today), ZERO if turn.size is None else ONE)
        )
        if turn.size is None:
            start, end = (
                np.maximum(anchors.reads.start, self.today[anchors.market]),
                anchors.reads.end,
            )
            spanning = (keeps & (anchors.row >= 0) & (placed.days_in(start, end) > 0)).nonzero()[0]
            spanning = spanning[
                (anchors.market * SPAN + end - start)[spanning].argsort(kind="stable")
            ]
            market, first = np.unique(anchors.market[spanning], return_index=True)
            keeps[spanning[first]] = False
            placed.slots[market] = self.unknowns.add(
                self.number, market, 0.0 * market, anchors.row[spanning[first]]
            )
            if not len(market):
                self.notes.append(
                    f"No quote of {self.name} spans its turn of {turn.every or iso(turn.date)}, so it is left out."
                )
        return placed
