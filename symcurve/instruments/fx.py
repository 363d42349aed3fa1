"""FX spots, forwards and swaps, on any pair either way round.

The notional is in the pair's base currency, and the value in its quote currency. For EURUSD:

    EURUSD-FXFWD    To receive is to sell the euros on `end`, for `rate` dollars each
    EURUSD-SPOT     The same. With no `end`, either is delivered on its start, by default spot.
    EURUSD-FXSWAP   To receive is to buy the euros on `start` at `fx_rate`, and to sell them on
                    `end` at `fx_rate` plus `rate`, which is in pips. With no `fx_rate`, it is the
                    forward rate for the start.
    USDKRW-NDF      An FXFWD that settles in dollars, at the fixing whose spot date is its `end`

A spot quote sets the pair's exchange rate. The others are quoted for dollar collateral, and build
the curve that discounts the other currency under it, such as EUR:USD.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import permutations
from typing import Any, Self

import numpy as np

from symcurve.arrays import Days, Rows, Slots, rows_where
from symcurve.dates.spans import Span
from symcurve.dates.tenors import DATE, EMPTY, TENOR, DatesOrTenors
from symcurve.deals.convention import Convention, Refusal, Underlyings
from symcurve.deals.units import ExchangeRate, Pips, Unit
from symcurve.errors import InputError
from symcurve.legs.columns import FX_RATE, Column
from symcurve.legs.coupons import payment_flows
from symcurve.legs.deal_error import DealError
from symcurve.legs.flows import Flows, Notional, Strip
from symcurve.legs.group import Group
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Periods, Schedule, for_periods
from symcurve.legs.terms import PAID, RECEIVED, Payment
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.collateral import market_collateral
from symcurve.reference.curve_names import basis_curve
from symcurve.reference.pair import Pair
from symcurve_kernels.fx import converted


@dataclass(frozen=True, kw_only=True)
class FxDeal(Convention):
    """What the three kinds share."""

    pair: Pair

    columns = (FX_RATE,)

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for base, quote in permutations(underlyings.currencies, 2):
            pair = underlyings.catalogue.pair(base, quote)
            outright = ExchangeRate(scale=1.0, bump=pair.pip)
            points = Pips(scale=pair.pip, bump=pair.pip)
            dates: dict[str, Any] = {"calendar": pair.calendar, "payment_calendar": pair.calendar}
            sale = (
                Payment(currency=quote, sign=RECEIVED, carries_rate=True, paid="at-end", **dates),
                Payment(currency=base, sign=PAID, paid="at-end", **dates),
            )
            purchase = (
                Payment(currency=quote, sign=PAID, paid="at-start", **dates),
                Payment(currency=base, sign=RECEIVED, paid="at-start", **dates),
            )
            yield FxSpot.on(pair, "SPOT", outright, sale)
            yield FxSwap.on(pair, "FXSWAP", points, sale + purchase)
            yield FxForward.on(pair, "FXFWD", outright, sale)
            if "USD" in (base, quote):
                in_dollars = tuple(replace(payment, settle="USD") for payment in sale)
                yield FxForward.on(pair, "NDF", outright, in_dollars)

    @classmethod
    def on(cls, pair: Pair, suffix: str, unit: Unit, payments: tuple[Payment, ...]) -> Self:
        return cls(
            name=f"{pair.name}-{suffix}",
            unit=unit,
            payments=payments,
            spot_days=pair.spot_days,
            spot_calendar=pair.calendar,
            pair=pair,
        )

    def is_common(self, catalogue: Catalogue) -> bool:
        name = self.pair.name
        return "USD" in name and (name in catalogue.pairs or bool(catalogue.pair_terms(name)))

    def takes(self, column: Column) -> bool:
        """Only a swap has a first exchange."""
        return column == FX_RATE and isinstance(self, FxSwap)

    def changed(self, **terms: Any) -> Self:
        if "spot_days" in terms or "spot_calendar" in terms:
            remedy = "Set spot_days under [pairs]."
            raise InputError(f"is an FX convention, whose spot date is its pair's. {remedy}")
        return super().changed(**terms)

    def spot(self, traded: Days) -> Days:
        return self.pair.spot(traded)

    def spot_next_start(self, traded: Days) -> Days:
        return self.pair.spot(traded)

    @property
    def has_tom_next_from_spot(self) -> bool:
        return self.pair.spot_days == 1

    @property
    def quote_collateral(self) -> str:
        return market_collateral(self.pair.base, self.pair.quote)

    @property
    def curve(self) -> str:
        return basis_curve(self.pair.base, self.pair.quote)


class FxForward(FxDeal):
    to_buy_is_to = "pay"

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        if start_form in (EMPTY, DATE, TENOR) and end_form == EMPTY:
            return None
        return super().refuse_forms(start_form, end_form)

    def span(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows, traded: Days) -> Span:
        """Only the delivery counts."""
        span = super().span(start, end, rows, traded)
        by_own_roll = self.lead.calendar.adjust(span.unadjusted_end, self.lead.roll)
        delivery = np.where(end.form[rows] == DATE, by_own_roll, span.end)
        delivery = np.where(end.form[rows] == EMPTY, span.start, delivery)
        return span.delivered_on(delivery)


class FxSpot(FxForward):
    @property
    def curve(self) -> str:
        return self.pair.name

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        """The spot rate is itself an unknown, unless this quote is only priced."""
        spot = pricer.curves.curve_set.spots.get(self.pair.name)
        if spot:
            return spot.slots[group.market]
        return super().model_quotes(pricer, group)


class FxSwap(FxDeal):
    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        far_price, far_base, near_price, near_base = group.payments
        return [
            self._price_flows(pricer, group, near_price),
            payment_flows(pricer, group, near_base),
            self._price_flows(pricer, group, far_price),
            payment_flows(pricer, group, far_base),
        ]

    def _price_flows(self, pricer: Pricer, group: Group, schedule: Schedule[Payment]) -> Flows:
        """Both prices are the first exchange's rate. The far one has the points on top."""
        payment = schedule.terms
        paydays = pricer.paydays(group, schedule, schedule.periods.pay)
        strips = []
        if payment.carries_rate:
            strips.append(Strip(paydays.worth, payment.sign, carries_rate=True))
        if group.has(FX_RATE):
            strips.append(Strip(paydays.worth, payment.sign * group.column(FX_RATE)))
        else:
            rates = for_periods(paydays.live, schedule.periods, partial(self._near_rate, pricer))
            strips.append(Strip(pricer.graph.apply(converted, paydays.worth, rates), payment.sign))
        return Flows("notional", schedule, paydays, Notional(payment.sign), strips)

    def _near_rate(self, pricer: Pricer, periods: Periods) -> Slots:
        today = pricer.curves.curve_set.valuation_days[periods.market]
        begun = rows_where(periods.start < today)
        if len(begun):
            cause = "its first exchange is past. Give the rate of that as fx_rate."
            raise DealError(cause, periods.deal[begun[:1]])
        return pricer.curves.fx(self.pair.base, self.pair.quote, periods.market, periods.start)
