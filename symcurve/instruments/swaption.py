"""European swaptions, INDEX-SWAPTION, which are settled by entering the index's own swap.

    value to buy = notional x annuity x Bachelier's expected payoff on the forward swap rate

`start` is the expiry, whose tenor counts from the valuation date. The swap starts on the expiry's
spot date, and a tenor as its end counts from there. A trade's `rate` is its strike, and its par
rate is the forward. On its expiry it is worth its swap or nothing, and later nothing.

The quote is a normal volatility in basis points: at the money, or at a `strike`. As a hedge it is a
swaption that is bought at that volatility, together with the swap that takes away its delta.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Markets, Rows, Slots, rows_where
from symcurve.curves.surfaces import Grid, swaption_surface
from symcurve.dates.days import LAST_DAY
from symcurve.dates.spans import Span, resolve
from symcurve.dates.tenors import DATE, TENOR, DatesOrTenors
from symcurve.deals.convention import Convention, Refusal, Underlyings, value_and_annuity
from symcurve.deals.option import Option
from symcurve.deals.units import PERCENT, VOLATILITY
from symcurve.engine.graph import ONE, ZERO
from symcurve.errors import InputError
from symcurve.legs.caplets import without_flows
from symcurve.legs.columns import Column
from symcurve.legs.coupons import all_flows
from symcurve.legs.deal_error import DealError
from symcurve.legs.flows import Flows, Notional, Paydays, Strip
from symcurve.legs.group import Group
from symcurve.legs.option_columns import OPTION, STRIKE_OFFSET, STRIKE_RATE
from symcurve.legs.pricer import Pricer
from symcurve.legs.scheduler import Scheduler
from symcurve.legs.terms import PAID, fixed_leg, swap_leg
from symcurve_kernels.coupons import par_rate
from symcurve_kernels.options import bachelier, swaption_value, time_value

_DAYS_A_MONTH = 365.25 / 12


class GridPoints(NamedTuple):
    """Where some swaptions lie on their surface."""

    market: Markets
    years: Floats  # to the expiry
    months: Floats  # of the swap

    def take(self, deals: Rows) -> "GridPoints":
        return GridPoints(self.market[deals], self.years[deals], self.months[deals])


class _Swaps(NamedTuple):
    """The swaps of the swaptions that have not expired."""

    deals: Rows
    points: GridPoints
    forwards: Slots
    annuities: Slots
    flows: list[Flows]


class Swaption(Option):
    """As a quote."""

    columns = (OPTION, STRIKE_RATE, STRIKE_OFFSET)
    end_is_a_length = True

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            if index.is_exponential:
                continue
            fixed = fixed_leg(index, carries_rate=True, once_up_to=index.once_up_to)
            yield cls(
                name=swaption_surface(index.name),
                unit=VOLATILITY,
                legs=(fixed, swap_leg(index, sign=PAID, takes_spread=True)),  # or a first_fixing
                spot_days=index.spot_days,
                spot_calendar=index.calendar,
            )

    def for_trades(self) -> Convention:
        return self.as_kind(SwaptionTrade, unit=PERCENT)

    def takes(self, column: Column) -> bool:
        return column in (STRIKE_RATE, STRIKE_OFFSET)

    @property
    def may_amortise(self) -> bool:
        return False

    @property
    def curve(self) -> str:
        return swaption_surface(self.index.name)

    # ---- Its dates

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        if start_form not in (DATE, TENOR):
            return Refusal(
                None, "a swaption needs its expiry as its start. Give a tenor or a date."
            )
        if end_form not in (DATE, TENOR):
            return Refusal(None, "it has no swap. Give its tenor, or the date of its end.")
        return None

    def expiries(self, start: DatesOrTenors, rows: Rows, traded: Days) -> Days:
        """A date stays as it is."""
        table = self.spot_calendar.roll_table("modified-following")
        from_today, span = DatesOrTenors.empty(len(rows)), Span.blank(len(rows))
        resolve(from_today, start.take(rows), np.arange(len(rows)), traded, True, True, table, span)
        days = np.where(start.form[rows] == DATE, start.date[rows], span.end)
        return np.minimum(days, LAST_DAY)

    def span(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows, traded: Days) -> Span:
        swap_starts = DatesOrTenors.on(
            np.minimum(self.spot(self.expiries(start, rows, traded)), LAST_DAY)
        )
        return super().span(swap_starts, end.take(rows), np.arange(len(rows)), traded)

    def exercise_days(self, group: Group) -> Days:
        return self.expiries(group.written_starts, group.rows, group.traded)

    def grid_points(self, group: Group, today: Days) -> GridPoints:
        years = (self.exercise_days(group) - today) / 365
        months: Floats = np.rint((group.span.end - group.span.start) / _DAYS_A_MONTH)
        return GridPoints(group.market, years, months)

    def surface_points(self, group: Group) -> Grid:
        points = self.grid_points(group, group.traded)
        return Grid(points.years, points.months)

    def is_of_a_smile(self, group: Group) -> bool:
        return group.has(STRIKE_RATE) or group.has(STRIKE_OFFSET)

    def still_quoted(self, group: Group) -> Bools | None:
        return self.exercise_days(group) > group.traded

    # ---- Its value

    def _swaps(self, pricer: Pricer, group: Group) -> _Swaps:
        points = self.grid_points(group, pricer.curves.curve_set.valuation_days[group.market])
        is_live = (points.years >= 0) & pricer.is_live(group.market, group.span.end)
        legs = [without_flows(leg, rows_where(leg.by_flow(~is_live))) for leg in group.legs]
        flows = all_flows(pricer, replace(group, legs=legs))
        floating, annuities = value_and_annuity(pricer.graph, flows)
        live = rows_where(is_live)
        forwards = pricer.graph.apply(par_rate, floating[live], annuities[live])
        return _Swaps(live, points.take(live), forwards, annuities[live], flows)

    def _volatilities(
        self, pricer: Pricer, swaps: _Swaps, moneyness: Slots, strikes: Floats | None = None
    ) -> Slots:
        """On its expiry a swaption needs none, and has ZERO."""
        slots = np.full(len(swaps.deals), ZERO)
        later = rows_where(swaps.points.years > 0)
        surface = pricer.curves.volatilities
        try:
            points = swaps.points.take(later)
            shown = None if strikes is None else strikes[later]
            slots[later] = surface.of_swaptions(self.index.name, *points, moneyness[later], shown)
        except InputError as error:
            raise DealError(str(error), swaps.deals[later]) from None
        return slots

    def _option_flows(self, pricer: Pricer, group: Group, swaps: _Swaps, payoffs: Slots) -> Flows:
        """One for each swaption, on its expiry. Its amount is its value today."""
        once = self.single_payment
        span = Span.between(self.exercise_days(group), group.span.end)
        schedule = Scheduler(once, span, group.market).payment(once, 1)
        schedule, _ = schedule.with_own_periods(schedule.first_flows)
        values = np.full(len(group.rows), ZERO)
        values[swaps.deals] = pricer.graph.apply(swaption_value, payoffs, swaps.annuities)
        is_live = values != ZERO
        one = np.where(is_live, ONE, ZERO)
        paydays = Paydays(span.start, is_live, one, one, frozenset())
        strips = [Strip(values, 1.0)]
        return Flows("option", schedule, paydays, Notional(1.0), strips, underlying=swaps.flows)

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        graph = pricer.graph
        swaps = self._swaps(pricer, group)
        moneyness = self._quoted_moneyness(pricer, group, swaps.deals, swaps.forwards)
        model = self._volatilities(pricer, swaps, moneyness)
        paid = graph.constant(group.rate[swaps.deals])
        gained, lost = (
            graph.apply(time_value, moneyness, volatility, swaps.points.years)
            for volatility in (model, paid)
        )
        return [
            self._option_flows(pricer, group, swaps, graph.combine((1.0, gained), (-1.0, lost)))
        ]

    # ---- Its quote

    def _quoted_moneyness(
        self, pricer: Pricer, group: Group, deals: Rows, forwards: Slots
    ) -> Slots:
        """The forward less the strike. A strike that is an offset follows the forward."""
        if group.has(STRIKE_RATE):
            strikes = group.columns[STRIKE_RATE.name][deals]
            return pricer.graph.combine((1.0, forwards), (-strikes, ONE))
        offsets = group.columns.get(STRIKE_OFFSET.name, np.zeros(len(group.rows)))
        return pricer.graph.constant(-offsets[deals])

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        points = self.grid_points(group, pricer.curves.curve_set.valuation_days[group.market])
        expired = rows_where(points.years <= 0)
        if len(expired):
            raise DealError(
                "it expires by the valuation date, and has no volatility. Drop it.", expired
            )
        surface = pricer.curves.volatilities
        if not self.is_of_a_smile(group):
            return surface.at_the_money(self.index.name, *points)
        deals = np.arange(len(group.rows))
        forwards = self._swaps(pricer, group).forwards if group.has(STRIKE_RATE) else deals[:0]
        moneyness = self._quoted_moneyness(pricer, group, deals, forwards)
        return surface.of_swaptions(self.index.name, *points, moneyness)


class SwaptionTrade(Swaption):
    def takes(self, column: Column) -> bool:
        return column == OPTION

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        graph = pricer.graph
        swaps = self._swaps(pricer, group)
        above_strike = graph.combine((1.0, swaps.forwards), (-group.rate[swaps.deals], ONE))
        volatilities = self._volatilities(pricer, swaps, above_strike, group.rate[swaps.deals])
        signs = group.columns[OPTION.name][swaps.deals]
        moneyness = graph.combine((signs, above_strike))
        payoffs = graph.apply(bachelier, moneyness, volatilities, swaps.points.years)
        return [self._option_flows(pricer, group, swaps, payoffs)]
