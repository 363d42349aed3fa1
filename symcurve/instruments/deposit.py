"""Deposits: one period of interest at a fixed rate, such as EUR-EURIBOR6M-DEPO.

A deposit is valued as its rate against the index, without the principal, and is paid at its end:

    value to receive = notional x (rate - index) x accrual x P(end)

The index's rate is that over the deposit's own days, whatever the index's tenor, so a deposit of
any length can put a point on the index's curve. Its quote is that rate, in percent. Its `end` may
be ON, TN or SN. A tenor in days or weeks rolls following, even into the next month. On an
exponential index, such as Brazil's, the rate compounds yearly, as that of its swaps does.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from symcurve.arrays import Markets, Slots
from symcurve.dates.spans import Span
from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.units import PERCENT
from symcurve.legs.booking import Booking
from symcurve.legs.coupons import break_even_rate, coupon_flows
from symcurve.legs.flows import Flows
from symcurve.legs.forecast import Forecast
from symcurve.legs.group import Group
from symcurve.legs.other_tenors import coupon_rate
from symcurve.legs.overnight_rates import overnight_rate
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Periods, Schedule, for_periods
from symcurve.legs.terms import PAID, Leg, Payment, fixed_leg, floating_leg, money_market_terms


class Deposit(Convention):
    has_coupon_terms = False
    may_hedge = False
    short_tenors_follow = True

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            terms = money_market_terms(index)
            fixed = fixed_leg(index, carries_rate=True, **terms)
            floating = floating_leg(index, sign=PAID, takes_spread=True, **terms)
            yield cls(
                name=f"{index.name}-DEPO",
                unit=PERCENT,
                legs=(fixed, floating),
                spot_days=index.own_period.fixing_lag if index.tenor else index.spot_days,
                spot_calendar=index.calendar,
            )

    def schedules(
        self, span: Span, market: Markets, booking: Booking
    ) -> tuple[list[Schedule[Leg]], list[Schedule[Payment]]]:
        """The index is read over the deposit's own days."""
        legs, payments = super().schedules(span, market, booking)
        _, floating = legs
        periods = floating.periods
        floating.periods = periods._replace(index_start=periods.start, index_end=periods.end)
        return legs, payments

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        fixed, floating = group.legs
        paydays = pricer.paydays(group, floating, floating.periods.pay)
        rate = partial(self._index_rate, pricer.forecast(group))
        rates = pricer.live_rates(paydays, floating.periods, rate)
        return [
            coupon_flows(pricer.graph, group, fixed, paydays, paydays.worth),
            coupon_flows(pricer.graph, group, floating, paydays, paydays.worth, rates),
        ]

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        _, floating = group.legs
        rates = self._index_rate(pricer.forecast(group), floating.periods)
        paid_rates = break_even_rate(pricer.graph, group, floating, rates)
        return self.quoted_nodes(pricer.graph, group, paid_rates)

    def _index_rate(self, forecast: Forecast, periods: Periods) -> Slots:
        """On an overnight index, only a deposit that has begun compounds its daily rates.

        One that has not has the curve's simple rate, whether or not its days have fixings.
        """
        _, leg = self.legs
        [index] = self.indices
        if leg.is_term:
            return coupon_rate(forecast, leg, index, periods)

        def simple_rate(new: Periods) -> Slots:
            dates = new.start, new.start, new.end
            return forecast.curves.forward(index, forecast.collateral, new.market, *dates)

        is_new = periods.start >= forecast.today(periods)
        rates = for_periods(is_new, periods, simple_rate)
        if np.count_nonzero(is_new) < len(is_new):
            rates[~is_new] = overnight_rate(forecast, leg, index, periods.take(~is_new))
        return rates
