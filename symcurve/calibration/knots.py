"""Gives one curve its unknowns: knots, turns that are solved for, or a formula's parameters.

Each quote puts a knot at its pillar, so that there are as many unknowns as quotes. The settings
change that: `steps` move pillars and may add some, a solved turn takes the place of one, `nodes`
replace them all, and a fitted formula has its parameters instead.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from symcurve.arrays import NO_ROW, Bools, Days, Floats, Markets, Rows, Slots, filled, rows_where
from symcurve.calibration.quote_dates import QuoteDates
from symcurve.calibration.steps import determined_steps
from symcurve.calibration.unknowns import Unknowns
from symcurve.curves.curve_set import CurveDefinition, PlacedTurn
from symcurve.curves.schemes import PARAMETERS, Scheme
from symcurve.curves.settings import TURN_MONTHS, CurveSettings, Turn
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import (
    FIRST_DAY,
    LAST_DAY,
    MONTH_OF,
    MONTH_START,
    by_market_and_day,
    iso,
)
from symcurve.dates.spans import Span, resolve
from symcurve.dates.tenors import DATE, EMPTY, DateOrTenor, DatesOrTenors
from symcurve.deals.deals import Deals
from symcurve.engine.compiler import compiled_in_place
from symcurve.engine.graph import ONE, ZERO
from symcurve.errors import MOST_FAULTS_SHOWN, InputError, all_faults, some
from symcurve.reference.curve_names import forward_curve
from symcurve.reference.index import Index


class CurveQuotes(NamedTuple):
    """The quotes and conditions that determine a curve."""

    row: Rows  # NO_ROW for a condition
    market: Markets
    pillar: DatesOrTenors  # empty, unless the row gives its own
    rate: Floats  # that the curve is first guessed to have there
    dates: QuoteDates


class Knots(NamedTuple):
    """By market, and then by day."""

    market: Markets
    days: Days
    rate: Floats  # a first guess
    row: Rows  # the quote that put it there, or NO_ROW

    def take(self, chosen: Rows | Bools) -> "Knots":
        return Knots(self.market[chosen], self.days[chosen], self.rate[chosen], self.row[chosen])

    def repeats(self) -> Bools:
        """For each knot after the first, whether it is on the same day as the one before."""
        return (self.days[1:] == self.days[:-1]) & (self.market[1:] == self.market[:-1])


@dataclass(kw_only=True)
class CurveBuilder:
    """Makes one curve's definition, and adds its unknowns and its notes to the calibration's."""

    name: str
    number: int  # its place in the curve set's names
    index: Index
    scheme: Scheme
    settings: CurveSettings
    base: str
    deals: Deals  # of all the quotes, for messages
    valuation_days: Days
    unknowns: Unknowns
    notes: list[str]

    def definition(self, quotes: CurveQuotes) -> CurveDefinition:
        pillars = self._pillars(quotes)
        has_knot = filled(len(pillars), True)
        turns = tuple(self._turn(turn, quotes, has_knot) for turn in self.settings.turns)
        with_knots = rows_where(has_knot)
        if self.settings.steps and not self.settings.nodes:
            knots = self._knots_with_steps(quotes, pillars, with_knots)
        else:
            knots = self._knots_at_pillars(quotes, pillars, with_knots)
        if self.scheme.parametric:
            slots = np.full(len(knots.days), ZERO)
            parameters = self._parameter_slots(quotes)
        else:
            if self.settings.nodes:
                knots = self._knots_at_nodes(quotes)
            slots = self._knot_slots(knots)
            parameters = self._no_parameters()
        return CurveDefinition(
            name=self.name,
            index=self.index,
            scheme=self.scheme,
            settings=self.settings,
            base=self.base,
            market=knots.market,
            days=knots.days,
            slots=slots,
            parameters=parameters,
            joins=self._end_of_steps(knots) if self.settings.steps else None,
            turns=turns,
        )

    # ---- Where the knots go

    def _is_too_early(self, market: Markets, days: Days) -> Bools:
        """Only a curve of forwards may have a knot on the valuation date, where P is 1."""
        today = self.valuation_days[market]
        return days < today if self.scheme.of_forwards else days <= today

    def _days_of(self, written: DatesOrTenors, market: Markets) -> Days:
        """Dates as they are, and tenors from the index's spot date."""
        index = self.index
        spot = index.calendar.advance(self.valuation_days[market], index.spot_days)
        table = index.accrual_calendar.roll_table(index.roll)
        from_spot = DatesOrTenors.empty(len(market))
        rows = np.arange(len(market))
        span = Span.blank(len(market))
        resolve(from_spot, written, rows, spot, index.end_of_month, False, table, span)
        return np.where(written.form == DATE, written.date, span.end)

    def _pillars(self, quotes: CurveQuotes) -> Days:
        pillars = quotes.dates.pillars(self.scheme)
        if np.count_nonzero(quotes.pillar.form):  # EMPTY is 0
            is_given = quotes.pillar.form != EMPTY
            pillars = np.where(is_given, self._days_of(quotes.pillar, quotes.market), pillars)
        early = rows_where(self._is_too_early(quotes.market, pillars))
        if len(early):
            cause = "its pillar is not after the valuation date, so it says nothing of the curve."
            raise self.deals.fault(quotes.row[early], f"{cause} Drop it, or move its pillar.")
        is_fitted = self.scheme.parametric or self.settings.nodes or self.settings.smoothness
        if is_fitted or self.scheme.of_forwards:
            return pillars
        return self._clear_of_each_other(quotes, pillars)

    def _knots_with_steps(self, quotes: CurveQuotes, pillars: Days, chosen: Rows) -> Knots:
        """A quote that ends within a step sets the rate of that whole step.

        Where quotes share a step, the spare ones may set earlier steps in which none ends.
        """
        steps = np.array(self.settings.steps)
        starts, ends = quotes.dates.start, quotes.dates.end
        in_steps = ends <= steps[-1]
        pillars = np.where(in_steps, steps.take(steps.searchsorted(ends), mode="clip"), pillars)
        knots = self._knots_at_pillars(quotes, pillars, chosen)
        stepped = chosen[in_steps[chosen]]
        parts = [knots]
        for market, today in enumerate(self.valuation_days.tolist()):
            own = stepped[quotes.market[stepped] == market]
            if len(own) > 1:
                days = determined_steps(
                    steps, np.unique(pillars[own]), today, starts[own], ends[own]
                )
                rate = np.full(len(days), quotes.rate[own[0]])
                parts.append(
                    Knots(np.full_like(days, market), days, rate, np.full_like(days, NO_ROW))
                )
        knots = Knots(*map(np.concatenate, zip(*parts, strict=True)))
        self._note_steps_left_out(knots)
        return knots.take(by_market_and_day(knots.market, knots.days))

    def _note_steps_left_out(self, knots: Knots) -> None:
        if len(self.valuation_days) > 1:
            return
        today = self.valuation_days[0]
        last_day = knots.days.max(initial=today)
        bare = np.setdiff1d(self.settings.steps, knots.days).tolist()
        left_out = [iso(day) for day in bare if today < day < last_day]
        if left_out:
            cause = "its quotes do not tell the rate before from the rate after"
            self.notes.append(f"{self.name} does not step on {some(left_out)}: {cause}.")

    def _clear_of_each_other(self, quotes: CurveQuotes, pillars: Days) -> Days:
        """The pillars, where some go back from a late payment to the end of the index's period.

        An OIS that pays two days after it ends says next to nothing of those days. If another
        pillar lies in them, then the OIS would not depend on its own.
        """
        index_ends = quotes.dates.last_index_end
        may_share = self.settings.best_fit
        while np.count_nonzero(index_ends < pillars):
            order = by_market_and_day(quotes.market, pillars)
            is_crowded = np.zeros(len(pillars), np.bool_)
            _mark_crowded(order, quotes.market, pillars, index_ends, may_share, is_crowded)
            if np.count_nonzero(is_crowded):
                is_crowded &= quotes.pillar.form == EMPTY
                is_crowded &= ~self._is_too_early(quotes.market, index_ends)
            if not np.count_nonzero(is_crowded):
                break
            pillars = np.where(is_crowded, index_ends, pillars)
        return pillars

    def _end_of_steps(self, knots: Knots) -> Days:
        """For each market, the last step that has a knot, or else the valuation date."""
        ends = self.valuation_days.copy()
        on_steps = knots.take(np.isin(knots.days, self.settings.steps))
        np.maximum.at(ends, on_steps.market, on_steps.days)
        return ends

    def _knots_at_pillars(self, quotes: CurveQuotes, pillars: Days, chosen: Rows) -> Knots:
        """Quotes that share a pillar share a knot, where a best fit allows that."""
        in_order = chosen[by_market_and_day(quotes.market[chosen], pillars[chosen])]
        knots = Knots(quotes.market, pillars, quotes.rate, quotes.row).take(in_order)
        repeats = knots.repeats()
        if not np.count_nonzero(repeats):
            return knots
        settings = self.settings
        if not (
            settings.best_fit or settings.nodes or settings.smoothness or self.scheme.parametric
        ):
            self._refuse_shared_pillars(knots, rows_where(repeats))
        return knots.take(np.append(True, ~repeats))

    def _refuse_shared_pillars(self, knots: Knots, firsts: Rows) -> None:
        """Each of `firsts` has the same day as the knot after it. Only a step may be shared."""

        def named(row: int) -> str:
            return self.deals.where(row) if row != NO_ROW else "an instrument that the config adds"

        faults = []
        for first in firsts[:MOST_FAULTS_SHOWN].tolist():
            day = knots.days[first]
            if day in self.settings.steps:
                continue
            one = named(knots.row[first])
            other = named(knots.row[first + 1]).removeprefix(f"{self.deals.source}, ")
            cause = f"{one} and {other} both put a pillar of {self.name} on {iso(day)}."
            faults.append(f"{cause} {self._remedy_for_shared(knots.row[first : first + 2])}")
        if faults:
            raise all_faults(faults)

    def _remedy_for_shared(self, rows: Rows) -> str:
        usual = "Drop one, move one with a pillar column, or set best_fit = true for the curve."
        if NO_ROW in rows or self.name != self.index.name:
            return usual
        one, other = (self.deals.terms[group].collateral for group in self.deals.group[rows])
        if one == other:
            return usual
        own_curve = max(forward_curve(self.name, one), forward_curve(self.name, other), key=len)
        if own_curve == self.name:
            return f"A fixed rate or a choice of collateral has no curve of its own. {usual}"
        return f"Their collateral differs: write {own_curve} in a curve column, or drop one."

    def _knots_at_nodes(self, quotes: CurveQuotes) -> Knots:
        """The knots that the settings give: their nodes, and their steps."""
        steps = [DateOrTenor(DATE, date=day) for day in self.settings.steps]
        nodes = [*self.settings.nodes, *steps]
        market_count = len(self.valuation_days)
        market = np.repeat(np.arange(market_count), len(nodes))
        days = self._days_of(DatesOrTenors.of(nodes * market_count), market)
        knots = Knots(market, days, self._mean_rate(quotes)[market], np.full_like(market, NO_ROW))
        knots = knots.take(by_market_and_day(market, days))
        is_new = np.append(True, ~knots.repeats())
        return knots.take(is_new & ~self._is_too_early(knots.market, knots.days))

    # ---- The unknowns, and their first guesses

    def _mean_rate(self, quotes: CurveQuotes) -> Floats:
        """By market."""
        market_count = len(self.valuation_days)
        total = np.bincount(quotes.market, quotes.rate, minlength=market_count)
        count = np.bincount(quotes.market, minlength=market_count)
        return np.asarray(total / np.maximum(count, 1))

    def _knot_slots(self, knots: Knots) -> Slots:
        knots_by_market = np.bincount(knots.market, minlength=len(self.valuation_days))
        if np.count_nonzero(knots_by_market) < len(knots_by_market):
            day = self.valuation_days[knots_by_market.argmin()]
            remedy = "Give it a quote, or later nodes."
            raise InputError(f"{self.name} has no knot after {iso(day)}. {remedy}")
        day_count = self.settings.day_count
        today = self.valuation_days[knots.market]
        years = year_fraction(day_count, today, knots.days, self.settings.calendar)
        if not day_count.startswith("ACT"):  # a 30th and a 31st, or closed days, are the same time
            is_later = np.diff(knots.days, prepend=0) > 0
            if (is_later & (np.diff(years, prepend=0) == 0)).any():
                cause = f"two pillars of {self.name} have the same time in {day_count}."
                raise InputError(f"{cause} Use ACT/365F.")
        rate = np.zeros(len(years)) if self.base else knots.rate  # a spread starts from nothing
        guess = rate if self.scheme.of_forwards else _log_discount_at(rate, years)
        return self.unknowns.add(self.number, knots.market, guess, knots.row)

    def _no_parameters(self) -> Slots:
        return np.empty((len(self.valuation_days), 0), dtype=np.int64)

    def _parameter_slots(self, quotes: CurveQuotes) -> Slots:
        """A row for each market. The search for a fit starts from zeros, whatever the quotes."""
        if self.settings.parameters:  # they are given, and so are no unknowns
            return self._no_parameters()
        market_count = len(self.valuation_days)
        count = len(PARAMETERS[self.scheme.method])
        fewest = np.bincount(quotes.market, minlength=market_count).min()
        if fewest < count:
            cause = f"{self.name} has {fewest} quotes, and {self.scheme} has {count} parameters."
            raise InputError(f"{cause} Add quotes.")
        guess = np.zeros((market_count, count))
        market = np.repeat(np.arange(market_count), count)
        slots = self.unknowns.add(self.number, market, guess.ravel(), np.full_like(market, NO_ROW))
        return slots.reshape(guess.shape)

    def _turn(self, turn: Turn, quotes: CurveQuotes, has_knot: Bools) -> PlacedTurn:
        """A turn that is solved for takes the knot of the shortest quote that spans it.

        That quote's place in `has_knot` is cleared.
        """
        edges = _turn_edges(turn, self.index)
        if turn.size is not None:
            return PlacedTurn(turn, edges, np.full(len(self.valuation_days), ONE))
        placed = PlacedTurn(turn, edges, np.full(len(self.valuation_days), ZERO))
        start = np.maximum(quotes.dates.start, self.valuation_days[quotes.market])
        end = quotes.dates.end
        spanning = rows_where(has_knot & (quotes.row != NO_ROW) & (placed.days_in(start, end) > 0))
        length = end[spanning] - start[spanning]
        spanning = spanning[by_market_and_day(quotes.market[spanning], length)]
        market, first_of_market = np.unique(quotes.market[spanning], return_index=True)
        shortest = spanning[first_of_market]
        has_knot[shortest] = False
        guess = np.zeros(len(market))
        placed.slots[market] = self.unknowns.add(self.number, market, guess, quotes.row[shortest])
        if not len(market):
            cause = f"No quote of {self.name} spans its turn of {turn.name}"
            self.notes.append(f"{cause}, so it is left out.")
        return placed


@compiled_in_place
def _mark_crowded(
    order: Rows, market: Markets, pillars: Days, ends: Days, may_share: bool, is_crowded: Bools
) -> None:
    """Mark the quotes that have another's pillar from their index's end up to their own pillar.

    `order` sorts them by market and pillar. Two with the same pillar count as one if they have the
    same end, or if they `may_share` it.
    """
    for place in range(len(order)):
        quote = order[place]
        if ends[quote] >= pillars[quote]:
            continue
        for step in (-1, 1):
            near = place + step
            while 0 <= near < len(order) and not is_crowded[quote]:
                other = order[near]
                is_within = ends[quote] <= pillars[other] <= pillars[quote]
                if market[other] != market[quote] or not is_within:
                    break
                is_alike = may_share or ends[other] == ends[quote]
                is_crowded[quote] = pillars[other] != pillars[quote] or not is_alike
                near += step


def _log_discount_at(rate: Floats, years: Floats) -> Floats:
    """A first guess of ln P: the rate is simple up to a year, and compounds yearly after that."""
    period = np.minimum(years, 1.0)
    return -np.log1p(np.maximum(rate, -0.5) * period) / period * years


def _turn_edges(turn: Turn, index: Index) -> Days:
    """The business days either side of each night of a turn, in order."""
    if turn.every:
        months = np.arange(MONTH_OF[FIRST_DAY], MONTH_OF[LAST_DAY]) + 1
        new_periods = months[months % TURN_MONTHS[turn.every] == 0]
        eves = MONTH_START[new_periods] - 1
    else:
        eves = np.array([turn.date])
    return np.column_stack((index.calendar.latest(eves), index.calendar.advance(eves, 1))).ravel()
