"""Points of a curve that are given outright, by a vendor's screen or by another system.

    INDEX-DF     The discount factor P
    INDEX-ZERO   The zero rate in percent: continuous, on ACT/365F

A row has an `end` alone. It is a date, or a tenor from the valuation date, and is never adjusted.
The point is on the index's curve, or on the row's own `curve`, such as EUR:USD.

As a trade, and so as a hedge, it is a loan of the notional from the valuation date to the end. To
receive is to lend, at the discount factor or the zero rate in `rate`:

    value to receive = notional x (P(end) / the discount factor of `rate` - 1)
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from symcurve.arrays import Days, Floats, Slots
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.tenors import DATE, EMPTY, TENOR
from symcurve.deals.convention import Convention, Refusal, Underlyings
from symcurve.deals.units import DISCOUNT_FACTOR, PERCENT, Unit
from symcurve.engine.kernel import evaluate
from symcurve.lazy import lazy
from symcurve.legs.flows import Flows, Notional, Strip
from symcurve.legs.group import Group
from symcurve.legs.pricer import Pricer
from symcurve.legs.terms import Payment
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.collateral import Account, Collateral
from symcurve.reference.index import Index
from symcurve_kernels.entities import from_log, from_zero, to_log, to_zero
from symcurve_kernels.fx import converted


@dataclass(frozen=True, kw_only=True)
class GivenPoint(Convention):
    """What the two kinds share."""

    index: Index
    is_under_other_collateral: bool = False  # then P is that collateral's, and not the index's

    columns = ()
    to_buy_is_to = "receive"
    has_coupon_terms = False
    has_date_terms = False
    may_hedge = False
    may_end_today = True

    # ---- Its conventions

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for index in underlyings.indices:
            yield GivenDiscount.on(index, "DF", DISCOUNT_FACTOR)
            yield GivenZeroRate.on(index, "ZERO", PERCENT)

    @classmethod
    def on(cls, index: Index, ending: str, unit: Unit) -> Self:
        repayment = Payment(
            currency=index.currency,
            carries_rate=True,
            calendar=index.calendar,
            roll="none",
            payment_roll="none",
            end_of_month=False,
            payment_calendar=index.calendar,
            paid="at-end",
        )
        return cls(
            name=f"{index.name}-{ending}",
            unit=unit,
            payments=(repayment,),
            spot_days=0,
            spot_calendar=index.calendar,
            index=index,
        )

    def is_common(self, catalogue: Catalogue) -> bool:
        return catalogue.currencies[self.currency].name == self.index.name

    @lazy
    def indices(self) -> list[Index]:
        return [self.index]

    def under(self, collateral: Collateral) -> Self:
        return replace(self, is_under_other_collateral=collateral != (Account(self.currency),))

    # ---- Its dates

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        if start_form != EMPTY:
            return Refusal("start", "cannot go with a point of a curve. Leave it out.")
        if end_form not in (DATE, TENOR):
            return Refusal(None, "a point of a curve needs a date or a tenor as its end. Give one.")
        return None

    def spot(self, traded: Days) -> Days:
        return traded

    # ---- Its flows

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        """Both parts of the value count until the end, so that the loan's interest is its carry."""
        [repayment] = group.payments
        paydays = pricer.paydays(group, repayment, repayment.periods.end, as_margin=True)
        discount = pricer.graph.apply(from_log, self._log_discount(pricer, group))
        strips = [
            Strip(pricer.graph.apply(converted, paydays.worth, discount), 1.0, carries_rate=True),
            Strip(paydays.worth, -1.0),
        ]
        return [Flows("margin", repayment, paydays, Notional(1.0), strips)]

    def _log_discount(self, pricer: Pricer, group: Group) -> Slots:
        """By period. It is 0 once the end has passed."""
        curves = pricer.curves
        periods = group.payments[0].periods
        days = np.maximum(periods.end, curves.curve_set.valuation_days[periods.market])
        if self.is_under_other_collateral:
            return curves.log_discount(self.currency, group.collateral, periods.market, days)
        return curves.projection(self.index, group.collateral).log_discount(periods.market, days)

    def _log_discount_by_deal(self, pricer: Pricer, group: Group) -> Slots:
        return self._log_discount(pricer, group)[group.payments[0].last]


class GivenDiscount(GivenPoint):
    def paid_rates(self, group: Group, rates: Floats) -> Floats:
        return 1 / rates

    def quoted_rates(self, group: Group, paid_rates: Floats) -> Floats:
        return 1 / paid_rates

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        return pricer.graph.apply(from_log, self._log_discount_by_deal(pricer, group))


class GivenZeroRate(GivenPoint):
    def paid_rates(self, group: Group, rates: Floats) -> Floats:
        return 1 / evaluate(from_log, evaluate(from_zero, rates, _years(group)))

    def quoted_rates(self, group: Group, paid_rates: Floats) -> Floats:
        return evaluate(to_zero, evaluate(to_log, 1 / paid_rates), _years(group))

    def model_quotes(self, pricer: Pricer, group: Group) -> Slots:
        log_discount = self._log_discount_by_deal(pricer, group)
        return pricer.graph.apply(to_zero, log_discount, _years(group))


def _years(group: Group) -> Floats:
    return year_fraction("ACT/365F", group.span.start, group.span.end)
