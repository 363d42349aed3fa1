"""Government bonds and bills, such as USD-UST, GBP-GILT and USD-TBILL. Each builds its own curve.

A quote is a clean price, or with -YIELD a yield, or with -DISCOUNT a bill's discount rate. Its
dirty price is the value, on the day of settlement, of the payments that a buyer gets:

    clean + accrued = (coupons x their discount factors + P(end)) / P(settlement)

As a hedge, a quote is a purchase at that price. A trade is a position, whose `rate` is its coupon.
It has every payment after the valuation date, and its par rate is the coupon that would make its
clean value its notional. A linker's quotes and curve are real, and its position is worth its real
value times the index ratio of the valuation date.

USD-UST-PAR and its like are par yields: the coupons of bonds that are issued at 100 on the day of
settlement, with none of their dates rolled.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Self

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Markets, Rows, Slots
from symcurve.bonds import yields
from symcurve.bonds.accrual import accrued_years
from symcurve.bonds.columns import BASE_INDEX, COUPON, HIGHEST_COUPON, PRICE_SLOPE
from symcurve.bonds.figures import Figures, figures_at
from symcurve.bonds.index_ratio import MissingLevel, index_ratios
from symcurve.bonds.purchase import Purchase, is_bought, purchase_of
from symcurve.dates.daycounts import ICMA, year_fraction
from symcurve.dates.days import MONTH_OF, MONTH_START
from symcurve.dates.roll_days import MONTH_END
from symcurve.dates.spans import Span
from symcurve.dates.tenors import DATE, EMPTY, ONCE, TENOR, DatesOrTenors, Tenor
from symcurve.deals.bond import OfBondMarket, QuotedBond
from symcurve.deals.convention import Convention, FitScales, Refusal, Underlyings
from symcurve.deals.units import BOND_PRICE, PERCENT
from symcurve.engine.graph import ONE, ZERO, Graph
from symcurve.errors import InputError
from symcurve.legs.booking import FIRST_REGULAR, LAST_REGULAR, ROLL_DAY, Booking
from symcurve.legs.columns import Column
from symcurve.legs.coupons import coupon_flows, payment_flows
from symcurve.legs.deal_error import DealError
from symcurve.legs.flows import Flows, Notional, Paydays, Strip, Weights
from symcurve.legs.group import Group
from symcurve.legs.pricer import Pricer
from symcurve.legs.schedule import Schedule
from symcurve.legs.scheduler import Scheduler
from symcurve.legs.terms import PAID, Leg, Payment
from symcurve.reference.bond_markets import BILLS, BOND_MARKETS, BondMarket
from symcurve.reference.catalogue import Catalogue

_DAYS_BACK = 10  # a coupon date so many days ago may still be unpaid, since payments roll


class Government(OfBondMarket):
    """What all the conventions of a market share."""

    columns = (COUPON, BASE_INDEX)
    to_buy_is_to = "receive"
    has_coupon_terms = False
    has_date_terms = False

    @classmethod
    def conventions(cls, underlyings: Underlyings) -> Iterator[Convention]:
        for name, market in (BOND_MARKETS | BILLS).items():
            if market.currency not in underlyings.currencies:
                continue
            terms = _terms(market, underlyings.catalogue, is_bill=name in BILLS)
            yield BondPrice(name=name, unit=BOND_PRICE, **terms)
            yield BondYield(name=f"{name}-YIELD", unit=PERCENT, **terms)
            if name in BILLS:
                yield BillDiscount(name=f"{name}-DISCOUNT", unit=PERCENT, **terms)
            else:
                yield ParYield.like(f"{name}-PAR", terms)

    def is_common(self, catalogue: Catalogue) -> bool:
        return isinstance(self, BondPrice | ParYield)

    def takes(self, column: Column) -> bool:
        return False

    @property
    def may_amortise(self) -> bool:
        return False

    def changed(self, **terms: Any) -> Self:
        others = [key for key, value in terms.items() if value and key not in ("name", "spot_days")]
        if others:
            raise InputError(f"{self.name} has its market's terms. Leave out {others[0]}.")
        return super().changed(**terms)

    @property
    def curve(self) -> str:
        return self.market.name

    @property
    def discounted_on(self) -> str:
        return self.market.name


def _terms(market: BondMarket, catalogue: Catalogue, is_bill: bool) -> dict[str, Any]:
    calendar = catalogue.calendar(market.calendar)
    dates: dict[str, Any] = {
        "currency": market.currency,
        "calendar": calendar,
        "payment_calendar": calendar,
        "roll": "none",
        "end_of_month": market.keeps_month_ends,
    }
    coupons = Leg(frequency=Tenor(months=12 // market.coupons_a_year), day_count=ICMA, **dates)
    if is_bill:
        coupons = replace(coupons, frequency=ONCE, day_count="ACT/365F")
    return {
        "market": market,
        "legs": (coupons,),
        "payments": (Payment(paid="at-end", **dates),),
        "spot_days": market.settlement_days,
        "spot_calendar": calendar,
    }


class ParYield(Government):
    @classmethod
    def like(cls, name: str, terms: dict[str, Any]) -> Self:
        [coupons] = terms["legs"]
        leg = replace(coupons, carries_rate=True, exchange="both", payment_roll="none")
        own_terms: dict[str, Any] = terms | {"legs": (leg,), "payments": ()}
        return cls(name=name, unit=PERCENT, **own_terms)


# ---- A bond with its own dates


class Bond(Government):
    """Its span starts at its issue, if its row gives that, and else on a past coupon date."""

    may_hedge = False  # a simulation buys new instruments each day
    may_have_first_regular = True

    def takes(self, column: Column) -> bool:
        return column == BASE_INDEX and bool(self.market.price_index)

    def refuse_forms(self, start_form: int, end_form: int) -> Refusal | None:
        if start_form not in (EMPTY, DATE):
            return Refusal("start", "must be the date from which the bond accrues, or be empty.")
        if end_form not in (DATE, TENOR):
            return Refusal(None, "a bond needs its maturity as its end. Give a date.")
        return None

    def span(self, start: DatesOrTenors, end: DatesOrTenors, rows: Rows, traded: Days) -> Span:
        span = super().span(start, end, rows, traded)
        months = self.legs[0].frequency.months or 1
        months_left = MONTH_OF[span.end] - MONTH_OF[traded - _DAYS_BACK]
        first_month = MONTH_OF[span.end] - months * (np.maximum(months_left, 0) // months + 1)
        last_day = MONTH_START[first_month + 1] - 1
        past_coupon = np.minimum(MONTH_START[first_month] + self._roll_days(span.end) - 1, last_day)
        return Span.between(np.where(start.form[rows] == DATE, span.start, past_coupon), span.end)

    def _roll_days(self, maturity: Days) -> Days:
        month = MONTH_OF[maturity]
        keeps_month_ends = (maturity + 1 == MONTH_START[month + 1]) & self.market.keeps_month_ends
        return np.where(keeps_month_ends, MONTH_END, maturity - MONTH_START[month] + 1)

    def schedules(
        self, span: Span, market: Markets, booking: Booking
    ) -> tuple[list[Schedule[Leg]], list[Schedule[Payment]]]:
        """Coupon dates roll back from the maturity, which is so the last regular date."""
        columns = dict(booking.columns)
        if FIRST_REGULAR in columns:
            self._check_first_coupons(span, columns[FIRST_REGULAR].astype(np.int64))
        columns[ROLL_DAY] = self._roll_days(span.end).astype(float)
        columns[LAST_REGULAR] = span.end.astype(float)
        by_date = np.zeros(len(market), dtype=bool)
        [coupons], [redemption] = super().schedules(span, market, Booking(columns, by_date))
        redemption.leg_number = coupons.leg_number
        return [coupons], [redemption]

    def _check_first_coupons(self, span: Span, first: Days) -> None:
        """`first` is 0 where a row has no first_regular."""
        months = self.legs[0].frequency.months or 1
        month = MONTH_OF[first]
        days_in_month = MONTH_START[month + 1] - MONTH_START[month]
        coupon_date = MONTH_START[month] + np.minimum(self._roll_days(span.end), days_in_month) - 1
        is_off = (first != coupon_date) | ((MONTH_OF[span.end] - month) % months != 0)
        faults = {
            "is not between its start and its end": (first < span.start) | (first > span.end),
            f"is not a whole number of {months}-month periods before its end": is_off,
            "is over two periods after its start": month - MONTH_OF[span.start] > 2 * months,
        }
        for cause, is_wrong in faults.items():
            wrong = np.flatnonzero(is_wrong & (first > 0))
            if len(wrong):
                remedy = "Give the unadjusted date of its first coupon."
                raise DealError(f"its first_regular {cause}. {remedy}", wrong)

    @property
    def leg_count(self) -> int:
        return 1

    def for_trades(self) -> Convention:
        [coupons] = self.legs
        held = BillPosition if self.is_bill else Position
        return self.as_kind(held, unit=PERCENT, legs=(replace(coupons, carries_rate=True),))

    def index_ratios(self, pricer: Pricer, group: Group, days: Days) -> Weights:
        """By deal: 1, or for a linker its index ratio on its day."""
        if not self.market.price_index:
            return 1.0
        curve_set = pricer.curves.curve_set
        today = curve_set.valuation_days[group.market]
        base = group.columns[BASE_INDEX.name]
        deals = np.arange(len(days))
        return index_ratios(curve_set.fixings, self.market.price_index, base, days, today, deals)


class Position(Bond):
    def for_trades(self) -> Convention:
        return self

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        is_odd = (group.rate < 0) | (group.rate > HIGHEST_COUPON)
        if is_odd.any():
            cause = "a bond's rate is its coupon, from 0 to 30. Give that, and not its price."
            raise DealError(cause, np.flatnonzero(is_odd))
        [coupons], [redemption] = group.legs, group.payments
        if coupons.accrues_until is not None and not self.is_bill:
            coupons = self._by_own_rule(coupons, coupons.accrues_until)
        paydays = pricer.paydays(group, coupons, coupons.periods.pay)
        flows = (
            []
            if self.is_bill
            else [coupon_flows(pricer.graph, group, coupons, paydays, paydays.worth)]
        )
        if coupons.accrues_until is None:
            flows.append(payment_flows(pricer, group, redemption))
        if self.market.price_index:
            return [self._indexed(pricer, group, each) for each in flows]
        return flows

    def _by_own_rule(self, coupons: Schedule[Leg], today: int) -> Schedule[Leg]:
        periods = coupons.periods
        until = np.clip(today, periods.start, periods.end)
        years = accrued_years(self.market, coupons, np.arange(len(until)), until)
        return replace(coupons, periods=periods._replace(accrual=years))

    def _indexed(self, pricer: Pricer, group: Group, flows: Flows) -> Flows:
        """A payment that is to come has today's ratio, and a past one has that of its day."""
        schedule = flows.schedule
        curve_set = pricer.indexed_on
        live = np.flatnonzero(flows.paydays.live[schedule.numbers])
        deals = schedule.by_flow(np.arange(len(group.rows)))[live]
        today = curve_set.valuation_days[group.market[deals]]
        days = np.minimum(schedule.periods.end[schedule.numbers[live]], today)
        base = group.columns[BASE_INDEX.name][deals]
        ratios = np.ones(len(schedule.numbers))
        index = self.market.price_index
        try:
            ratios[live] = index_ratios(curve_set.fixings, index, base, days, today, deals)
        except MissingLevel as error:
            if curve_set is pricer.curves.curve_set or index in curve_set.curves:
                raise
            cause = f"its carry needs a forecast of {index}. Add quotes of {index}-ZCIS."
            raise DealError(cause, error.deals) from None
        return flows._replace(notional=flows.notional._replace(by_flow=ratios))

    def par_only_flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        """A purchase today, at 100 and the accrued interest."""
        [coupons], [redemption] = group.legs, group.payments
        today = pricer.curves.curve_set.valuation_days[group.market]
        is_running = group.span.end > today
        if self.is_bill or coupons.accrues_until is not None or not is_running.any():
            return []
        days = np.clip(today, group.span.start, group.span.end - 1)
        market = self.market._replace(ex_dividend_days=0)
        accrued = purchase_of(market, coupons, np.ones(len(days)), days).accrued
        periods = redemption.periods
        live = periods.end > pricer.curves.curve_set.valuation_days[periods.market]
        one = np.where(live, ONE, ZERO)
        wanted = pricer.currency or group.currency
        worth = pricer.curves.in_currency(one, self.currency, wanted, periods.market)
        ratios = self.index_ratios(pricer, group, today)
        strips = [Strip(worth, -ratios), Strip(worth, -ratios * accrued, carries_rate=True)]
        paydays = Paydays(periods.end, live, one, worth, frozenset())
        return [Flows("notional", redemption, paydays, Notional(1.0), strips)]


class BillPosition(Position):
    rate_column = ""


# ---- Its quotes


class BondQuote(Bond, QuotedBond):
    """What a price, a yield and a discount rate share. The rate that is paid is the dirty price."""

    def takes(self, column: Column) -> bool:
        return (column == COUPON and not self.is_bill) or super().takes(column)

    def settlement(self, group: Group) -> Days:
        """A bond that is not yet issued settles when it is."""
        return np.maximum(self.spot(group.traded), group.span.start)

    def purchase(self, group: Group) -> Purchase:
        coupon = group.columns.get(COUPON.name, np.zeros(len(group.rows)))
        return purchase_of(self.market, group.legs[0], coupon, self.settlement(group))

    def yield_rule(self, bonds: Purchase) -> yields.YieldRule:
        return yields.yield_rule(self.market, bonds, self.is_bill)

    def dirty_prices(self, bonds: Purchase, quotes: Floats) -> Floats:
        raise NotImplementedError

    def paid_rates(self, group: Group, rates: Floats) -> Floats:
        return self.dirty_prices(self.purchase(group), rates)

    def figures(self, bonds: Purchase, quotes: Floats) -> Figures:
        return figures_at(self.yield_rule(bonds), self.dirty_prices(bonds, quotes))

    def payments_bought(self, pricer: Pricer, group: Group) -> list[Flows]:
        """For a linker they are real."""
        [coupons], [redemption] = group.legs, group.payments
        flows = [payment_flows(pricer, group, redemption)]
        if self.is_bill:
            return flows
        settled = self.spot(group.traded)[coupons.periods.deal]
        years = coupons.periods.accrual * is_bought(self.market, coupons, settled)
        paydays = pricer.paydays(group, coupons, coupons.periods.pay)
        strip = Strip(paydays.worth, group.columns[COUPON.name], by_period=years)
        return [Flows("coupon", coupons, paydays, Notional(1.0), [strip], paydays.worth), *flows]

    def payment_of_price(self, pricer: Pricer, group: Group) -> Flows:
        price = replace(self.payments[0], sign=PAID, carries_rate=True)
        settlement = self.settlement(group)
        span = Span.between(settlement - 1, settlement)
        return payment_flows(pricer, group, Scheduler(price, span, group.market).payment(price, 1))

    def flows(self, pricer: Pricer, group: Group) -> list[Flows]:
        flows = [*self.payments_bought(pricer, group), self.payment_of_price(pricer, group)]
        if not self.market.price_index or pricer.is_for_equations:
            return flows
        ratios = self.index_ratios(pricer, group, group.traded)
        return [
            each._replace(
                strips=[strip._replace(weight=strip.weight * ratios) for strip in each.strips]
            )
            for each in flows
        ]

    def price_per_quote(self, group: Group) -> Weights:
        """How far the price per 100 moves with the quote."""
        raise NotImplementedError

    def fit_scales(self, group: Group) -> FitScales:
        """Its weight is on the square of a miss in the price per 100."""
        slope = group.columns[PRICE_SLOPE]
        return FitScales(weight=slope**2, miss=self.price_per_quote(group) / slope)

    def still_quoted(self, group: Group) -> Bools | None:
        return group.span.end > self.spot(group.traded)


class BondPrice(BondQuote):
    def dirty_prices(self, bonds: Purchase, quotes: Floats) -> Floats:
        return quotes + bonds.accrued

    def quoted_rates(self, group: Group, paid_rates: Floats) -> Floats:
        return paid_rates - self.purchase(group).accrued

    def quoted_nodes(self, graph: Graph, group: Group, paid_rates: Slots) -> Slots:
        return graph.combine((1.0, paid_rates), (-self.purchase(group).accrued, ONE))

    def price_per_quote(self, group: Group) -> Weights:
        return 100.0


class BondYield(BondQuote):
    def figures(self, bonds: Purchase, quotes: Floats) -> Figures:
        return super().figures(bonds, quotes)._replace(yields=quotes)

    def dirty_prices(self, bonds: Purchase, quotes: Floats) -> Floats:
        return yields.prices_at(self.yield_rule(bonds), quotes)

    def quoted_rates(self, group: Group, paid_rates: Floats) -> Floats:
        return figures_at(self.yield_rule(self.purchase(group)), paid_rates).yields

    def quoted_nodes(self, graph: Graph, group: Group, paid_rates: Slots) -> Slots:
        return yields.yield_nodes(graph, self.yield_rule(self.purchase(group)), paid_rates)

    def price_per_quote(self, group: Group) -> Weights:
        return group.columns[PRICE_SLOPE]


class BillDiscount(BondQuote):
    """The price is 1 - rate x days / 360."""

    def _years(self, group: Group) -> Floats:
        return year_fraction("ACT/360", self.settlement(group), group.span.end)

    def dirty_prices(self, bonds: Purchase, quotes: Floats) -> Floats:
        return 1 - quotes * year_fraction("ACT/360", bonds.settlement, bonds.maturity)

    def quoted_rates(self, group: Group, paid_rates: Floats) -> Floats:
        return (1 - paid_rates) / self._years(group)

    def quoted_nodes(self, graph: Graph, group: Group, paid_rates: Slots) -> Slots:
        per_year = 1 / self._years(group)
        return graph.combine((-per_year, paid_rates), (per_year, ONE))

    def price_per_quote(self, group: Group) -> Weights:
        return 100 * self._years(group)
