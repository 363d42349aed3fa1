"""A trade's rows, read as docs/trades.md says: its coupons, its value and its accrued interest."""

from bisect import bisect_right
from typing import NamedTuple

import QuantLib as ql
from peer import day

from booked.dates import Dates, Unsettled
from booked.market import HOME_CALENDARS, LUNAR, OVERNIGHT, calendar
from booked.rates import FloatingRates

PAYMENT_LAGS = {"EUR": 1, "USD": 2, "GBP": 0}
SIGNS = {"receive": 1, "sell": 1, "pay": -1, "buy": -1}
OF_THE_LAST_LEG = ("spread", "gearing", "first_fixing")


class Coupon(NamedTuple):
    leg: int
    start: str
    end: str
    payment: str


def _overnight_terms(currency):
    return {
        "currency": currency,
        "calendar": HOME_CALENDARS[currency],
        "roll": "modified-following",
        "frequency": "1Y",
        "day_count": "ACT/365F" if currency == "GBP" else "ACT/360",
        "payment_lag": PAYMENT_LAGS[currency],
    }


def _floating_terms(index):
    terms = _overnight_terms(index[:3]) | {"index": index}
    if index in OVERNIGHT.values():
        return terms
    tenor = "28D" if index == LUNAR else index[-2:]
    terms |= {"frequency": tenor, "index_tenor": tenor, "payment_lag": 0}
    return terms | {"roll": "following"} if index == LUNAR else terms


def legs_of(row):
    """The terms of each leg of a row, with the convention's in place of empty cells."""
    name, _, kind = row["convention"].rpartition("-")
    has_regular = "first_regular" in row or "last_regular" in row
    row = {"roll_day": "auto" if kind == "LEG" or has_regular else "plain"} | row
    if kind == "LEG":
        is_fixed = name.endswith("FIXED")
        return [(_overnight_terms(name[:3]) if is_fixed else _floating_terms(name)) | row]
    if kind == "BASIS":
        currency, *tenors = name.split("-")
        first, last = (_floating_terms(f"{currency}-{tenor}") for tenor in tenors)
        first["spread"] = row["rate"]
    else:
        last = _floating_terms(name)
        first = {key: value for key, value in last.items() if not key.startswith("index")}
        if kind == "IRS" and name != LUNAR:
            first |= {"frequency": "1Y", "day_count": "30/360"}
    first |= {key: value for key, value in row.items() if key not in OF_THE_LAST_LEG}
    last |= {key: value for key, value in row.items() if key not in ("frequency", "day_count")}
    last |= {key[6:]: value for key, value in row.items() if key.startswith("other_")}
    return [first, last | {"side": "pay" if row["side"] == "receive" else "receive"}]


def _by_period(cell, count, unit=1.0):
    values = [float(text) * unit for text in str(cell).split(";")]
    return values * count if len(values) == 1 else values


class Trade:
    """`pv` and `accrued` are in the trade's `currency`. `coupons` are those still to be paid."""

    def __init__(self, market, rows):
        self.market = market
        convention = rows[0]["convention"]
        own_currency = convention[3:6] if convention.endswith("FXFWD") else convention[:3]
        self.currency = rows[0].get("settle", own_currency)
        self.collateral = rows[0].get("collateral", self.currency)
        self.pv = self.accrued = 0.0
        self.coupons = []
        self._leg_number = 0
        readers = {"PAYMENT": self._payment, "FXFWD": self._fx_forward, "FRA": self._fra}
        settlement = {"settle": self.currency} if "settle" in rows[0] else {}
        for row in rows:
            kind = row["convention"].rpartition("-")[2]
            readers.get(kind, self._legs)(settlement | row)

    def _at_todays_rate(self, amount, currency):
        return amount * self.market.fx_forward(currency, self.currency, self.market.today)

    def _pay(self, row, amount, currency, date):
        if date <= self.market.today:
            return
        if "settle" in row:
            fixing_date = day(row["fixing_date"]) if "fixing_date" in row else None
            amount *= self.market.fx_fixing(currency, row["settle"], date, fixing_date)
            currency = row["settle"]
        discount = self.market.discount(currency, self.collateral, date)
        self.pv += self._at_todays_rate(amount * discount, currency)

    def _payment(self, row):
        self._leg_number += 1
        currency = row["convention"][:3]
        date = calendar(HOME_CALENDARS[currency]).adjust(day(row["end"]), ql.ModifiedFollowing)
        self._pay(row, SIGNS[row["side"]] * float(row["notional"]), currency, date)

    def _fx_forward(self, row):
        base, quote = row["convention"][:3], row["convention"][3:6]
        both = calendar(f"{HOME_CALENDARS[base]}+{HOME_CALENDARS[quote]}")
        date = both.adjust(day(row["end"]), ql.ModifiedFollowing)
        sold = SIGNS[row["side"]] * float(row["notional"])
        self._pay(row, -sold, base, date)
        self._pay(row, sold * float(row["rate"]), quote, date)

    def _fra(self, row):
        terms = _floating_terms(row["convention"].removesuffix("-FRA")) | row
        dates = Dates(terms | {"frequency": "once", "roll_day": "plain"})
        dates.regular = []  # its one period counts as a stub
        [(start, end)] = dates.periods
        if start > self.market.today:
            rate = FloatingRates(self.market, dates).term_rate(0, start, end)
            years = dates.years(start, end)
            amount = (float(row["rate"]) / 100 - rate) * years / (1 + rate * years)
            self._pay(row, SIGNS[row["side"]] * float(row["notional"]) * amount, "EUR", start)

    def _legs(self, row):
        legs = [Dates(terms) for terms in legs_of(row)]
        lead = legs[0]
        if len({leg.roll_day for leg in legs if leg.frequency[-1] in "MY"}) > 1:
            raise Unsettled("the two legs infer different roll days")
        count = len(lead.periods)
        notionals = _by_period(row.get("notionals") or row["notional"], count)
        repaid = float(row.get("amortisation", 0))
        notionals = [notional - period * repaid for period, notional in enumerate(notionals)]
        for leg in legs:
            in_force = [bisect_right(lead.adjusted, start) - 1 for start, _ in leg.periods]
            self._leg(leg, [SIGNS[leg.terms["side"]] * notionals[place] for place in in_force])
        if "fee" in row:
            date = day(row.get("fee_date", row["start"]))
            self._pay({}, float(row["fee"]), self.currency, lead.payday(date))

    def _leg(self, dates, notionals):
        self._leg_number += 1
        terms = dates.terms
        today = self.market.today
        if "fx_reset" in terms:
            notionals = self._reset(dates, notionals)
        self._exchange(dates, notionals)
        for period, (start, end) in enumerate(dates.periods):
            payday = dates.payday(end, int(terms["payment_lag"]))
            if payday <= today:
                continue
            self.coupons.append(Coupon(self._leg_number, start.ISO(), end.ISO(), payday.ISO()))
            amount = notionals[period] * self._interest(dates, period, end)
            self._pay(terms, amount, terms["currency"], payday)
            if start < today:
                accrued = notionals[period] * self._interest(dates, period, min(end, today))
                self.accrued += self._at_todays_rate(accrued, terms["currency"])

    def _interest(self, dates, period, until):
        count = len(dates.periods)
        if "index" in dates.terms:
            spread = _by_period(dates.terms.get("spread", 0), count, 1e-4)[period]
            return FloatingRates(self.market, dates).interest(period, spread, until)
        rate = _by_period(dates.terms["rate"], count, 1e-2)[period]
        return rate * dates.years(dates.adjusted[period], until)

    def _reset(self, dates, notionals):
        terms = dates.terms
        pair = terms["fx_reset"], terms["currency"]
        rates = [
            self.market.fx_fixing(*pair, start) if end > self.market.today - 20 else 0.0
            for start, end in dates.periods
        ]
        rates[0] = float(terms.get("fx_rate", rates[0]))
        return [notional * rate for notional, rate in zip(notionals, rates, strict=True)]

    def _exchange(self, dates, notionals):
        """Who receives the coupons pays each period's notional at its start, and gets it back."""
        terms = dates.terms
        exchange = terms.get("exchange", "none")
        at_end = exchange in ("end", "both")
        between = at_end or "fx_reset" in terms
        is_exchanged = [exchange in ("start", "both"), *[between] * len(notionals[1:]), at_end]
        steps = zip(dates.adjusted, [0, *notionals], [*notionals, 0], is_exchanged, strict=True)
        for date, before, after, is_paid in steps:
            if is_paid:
                self._pay(terms, before - after, terms["currency"], dates.payday(date))


def at_rate(rows, rate):
    """The same trade with the first row's rate, or its spread, moved to this decimal."""
    first, *others = rows
    kind = first["convention"].rpartition("-")[2]
    is_floating_part = kind == "LEG" and "FIXED" not in first["convention"]
    column = "spread" if is_floating_part else "rate"
    level = rate * (1e4 if is_floating_part or kind == "BASIS" else 1 if kind == "FXFWD" else 100)
    steps = _by_period(first.get(column, 0), 1)
    return [first | {column: ";".join(str(level + step - steps[0]) for step in steps)}, *others]
