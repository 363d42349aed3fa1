"""Caps and floors, INDEX-CAP and INDEX-FLOOR: an option on each period of the index.

    value to buy = notional x the sum of accrual x discount factor x Bachelier's expected payoff

The dates are those of the index's swap, and an overnight rate compounds over each quarter. A term
cap with no start leaves out its first period, whose rate fixes at once. A trade's `rate` is its
strike, and its par rate is the strike at which the cap and the floor are worth the same.

The quote is one flat normal volatility for all the periods, at a `strike`. The caplets' own
volatilities are solved for, so that each quoted cap has the price that its flat one gives it. As a
hedge it is a cap that is bought at that volatility, with the swap that takes away its delta.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Rows, Slots, rows_where
from symcurve.curves.surfaces import Grid, cap_surface
from symcurve.dates.tenors import EMPTY
from symcurve.deals.convention import Convention, Refusal, Underlyings
from symcurve.deals.option import Option
from symcurve.deals.units import PERCENT, VOLATILITY
from symcurve.engine.graph import ONE, ZERO
from symcurve.legs import caplets
from symcurve.legs.columns import Column
from symcurve.legs.deal_error import DealError
from symcurve.legs.flows import Flows, IndexRates, Notional, Paydays, Strip
from symcurve.legs.group import Group
from symcurve.legs.index_rates import index_rate
from symcurve.legs.notionals import outstanding_shares
from symcurve.legs.option_columns import CAP, FLOOR, STRIKE_OFFSET, STRIKE_RATE
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Periods, Schedule
from symcurve.legs.steps import RATES
from symcurve.legs.terms import Leg, floating_leg
from symcurve_kernels.coupons import floating_coupon
from symcurve_kernels.options import nearer_volatility, option_vega, time_value

# From the quote itself. Each squares the error, so after two the result has the value and three
# orders of derivatives of the true flat volatility, wherever the quote is repriced.
NEWTON_STEPS = 2
STEPS_FROM_AFAR = 7  # from the last caplet's volatility, for a cap that is only priced
# Some 15 deviations from the money, a price has too little left to imply a volatility. Each price
# gains this share of an option at the money, so that there the last caplets take the flat one.
LEAST_SHARE = 1e-50


class _Caplets(NamedTuple):
    """No two caps share a period here, as each has its own strike."""

    schedule: Schedule[Leg]
    paydays: Paydays
    rates: IndexRates
    live: Rows  # the periods that are still to be paid

    @property
    def periods(self) -> Periods:
        return self.schedule.periods.at(self.live)

    def in_all_periods(self, of_live: Slots) -> Slots:
        slots = np.full(len(self.paydays.live), ZERO)
        slots[self.live] = of_live
        return slots


class _Stripped(NamedTuple):
    """By caplet of some quotes."""

    moneyness: Slots
    volatilities: Slots
    time_values: Slots  # as rates


@dataclass(frozen=True, kw_only=True)
class CapFloor(Option):
    """As a quote."""

    sign: float  # CAPLET or FLOORLET

    columns = (STRIKE_RATE, CAP, FLOOR)

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            if index.is_exponential or (index.tenor and index.compounding):
                continue
            for word, sign in (("CAP", caplets.CAPLET), ("FLOOR", caplets.FLOORLET)):
                yield cls(
                    name=f"{index.name}-{word}",
                    unit=VOLATILITY,
                    legs=(floating_leg(index, takes_spread=True),),  # and so a first_fixing
                    spot_days=index.spot_days,
                    spot_calendar=index.calendar,
                    sign=sign,
                )

    def for_trades(self) -> Convention:
        return self.as_kind(CapFloorTrade, unit=PERCENT)

    def takes(self, column: Column) -> bool:
        return column in (STRIKE_RATE, STRIKE_OFFSET)  # an offset is refused with its reason

    @property
    def curve(self) -> str:
        return cap_surface(self.index.name)

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        if start_form != EMPTY:
            return Refusal(
                "start", "cannot go with a cap's volatility, which is from spot. Drop it."
            )
        return super().refuse_forms(start_form, end_form)

    # ---- Its value

    def _caplets(self, pricer: Pricer, group: Group) -> _Caplets:
        [schedule] = group.legs
        if schedule.terms.compounding:
            cause = "a cap cannot be on a rate that resets within its period. Drop its compounding."
            raise DealError(cause, np.arange(len(group.rows)))
        if schedule.terms.is_term:
            is_from_spot = group.written_starts.form[group.rows] == EMPTY
            schedule = caplets.without_flows(schedule, schedule.first_flows[is_from_spot])
        paydays = pricer.paydays(group, schedule, schedule.periods.pay)
        rate = partial(index_rate, pricer.forecast(group), schedule)
        rates = pricer.live_rates(paydays, schedule.periods, rate)
        schedule, shared = schedule.with_own_periods(np.arange(len(schedule.numbers)))
        paydays = paydays.take(shared)
        rates = rates._replace(slots=rates.slots[shared])
        return _Caplets(schedule, paydays, rates, rows_where(paydays.live))

    def _option_flows(self, pricer: Pricer, group: Group, cap: _Caplets, payoffs: Slots) -> Flows:
        schedule, paydays, rates, _ = cap
        accrual = schedule.periods.accrual
        notional = Notional(1.0, by_flow=outstanding_shares(group)[0])
        values, floating = (
            pricer.graph.apply(floating_coupon, paid, paydays.worth, accrual)
            for paid in (cap.in_all_periods(payoffs), rates.slots)
        )
        fixed = Strip(paydays.worth, 1.0, carries_rate=True, by_period=accrual)
        swap = Flows("coupon", schedule, paydays, notional, [fixed, Strip(floating, -1.0)])
        return swap._replace(
            strips=[Strip(values, 1.0)],
            interest=paydays.worth,
            forecast_on=rates.forecast_on,
            underlying=[swap],
        )

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        graph = pricer.graph
        cap = self._caplets(pricer, group)
        moneyness, _, stripped = self._stripped(pricer, group, cap)
        paid = graph.constant(group.rate)[cap.periods.deal]
        flat = graph.apply(time_value, moneyness, paid, self._flat_years(pricer, cap.periods))
        return [
            self._option_flows(pricer, group, cap, graph.combine((1.0, stripped), (-1.0, flat)))
        ]

    # ---- Its quote

    def _stripped(self, pricer: Pricer, group: Group, cap: _Caplets) -> _Stripped:
        curves, leg, periods = pricer.curves, self.legs[0], cap.periods
        strikes = self.quoted_strikes(group)[periods.deal]
        moneyness = pricer.graph.combine((1.0, cap.rates.slots[cap.live]), (-strikes, ONE))
        volatilities = caplets.caplet_volatilities(curves, leg, periods, strikes)
        years = caplets.variance_years(curves, leg, periods)
        time_values = pricer.graph.apply(time_value, moneyness, volatilities, years)
        return _Stripped(moneyness, volatilities, time_values)

    def quoted_strikes(self, group: Group) -> Floats:
        if not group.has(STRIKE_RATE):
            cause = "a cap's volatility needs a rate as its strike. Give that in percent."
            raise DealError(cause, np.arange(len(group.rows)))
        return group.columns[STRIKE_RATE.name]

    def surface_points(self, group: Group) -> Grid:
        return Grid(self.quoted_strikes(group), group.span.end.astype(float))

    def _flat_years(self, pricer: Pricer, periods: Periods) -> Floats:
        """A flat volatility runs to each period's fixing, or to the last of them."""
        is_term = self.legs[0].is_term
        last_fixings = periods.fixing if is_term else self.index.calendar.advance(periods.end, -1)
        return pricer.curves.years(periods.market, last_fixings)

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        """The flat volatility that gives each cap the value that its caplets' own give it."""
        graph = pricer.graph
        cap = self._caplets(pricer, group)
        periods = cap.periods
        counts = np.bincount(periods.deal, minlength=len(group.rows))
        if not counts.all():
            cause = "it has no period after its first, which is left out. Drop it."
            raise DealError(cause, rows_where(counts == 0))
        worth = cap.paydays.worth[cap.live]

        moneyness, volatilities, time_values = self._stripped(pricer, group, cap)
        of_last_caplets = volatilities[counts.cumsum() - 1]
        years = self._flat_years(pricer, periods)

        def total(kernel: Callable[..., float], by_caplet: Slots, last: Slots) -> Slots:
            values = graph.apply(floating_coupon, by_caplet, worth, periods.accrual)
            at_the_money = graph.apply(kernel, np.full_like(last, ZERO), last, np.ones(len(last)))
            return graph.combine((1.0, graph.sums(counts, values)), (LEAST_SHARE, at_the_money))

        target = total(time_value, time_values, of_last_caplets)

        def solved_from(flat: Slots, steps: int) -> Slots:
            for _ in range(steps):
                price, vega = (
                    total(kernel, graph.apply(kernel, moneyness, flat[periods.deal], years), flat)
                    for kernel in (time_value, option_vega)
                )
                flat = graph.apply(nearer_volatility, flat, price, vega, target)
            return flat

        if pricer.quotes is None or pricer.is_repriced is None:
            return solved_from(of_last_caplets, STEPS_FROM_AFAR)
        flat = solved_from(pricer.quotes[group.rows], NEWTON_STEPS)
        is_repriced = pricer.is_repriced[group.rows]
        if is_repriced.all():
            return flat
        return np.where(is_repriced, flat, solved_from(of_last_caplets, STEPS_FROM_AFAR))


class CapFloorTrade(CapFloor):
    def takes(self, column: Column) -> bool:
        return False

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        return Option.refuse_forms(self, start_form, end_form)

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        cap = self._caplets(pricer, group)
        strikes = cap.schedule.by_flow(group.rate)
        steps = group.listed(RATES, cap.schedule)
        if steps is not None:
            strikes = strikes + steps
        rates = cap.rates.slots[cap.live]
        leg = cap.schedule.terms
        payoffs = caplets.caplets(
            pricer.curves, leg, cap.periods, rates, strikes[cap.live], self.sign
        )
        return [self._option_flows(pricer, group, cap, payoffs)]
