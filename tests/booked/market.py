"""A made-up market in three currencies, as rows for us and as curves for QuantLib."""

import math
from functools import cache, reduce

import pandas as pd
import QuantLib as ql
from peer import NEW_YORK, TARGET, day

CALENDARS = {
    "TARGET": TARGET,
    "NEW-YORK": NEW_YORK,
    "LONDON": ql.UnitedKingdom(ql.UnitedKingdom.Exchange),
    "SOFR": ql.UnitedStates(ql.UnitedStates.SOFR),
    "TOKYO": ql.Japan(),
}
HOME_CALENDARS = {"EUR": "TARGET", "USD": "NEW-YORK", "GBP": "LONDON"}
OVERNIGHT = {"EUR": "EUR-ESTR", "USD": "USD-SOFR", "GBP": "GBP-SONIA"}
EURIBORS = ("EUR-EURIBOR1M", "EUR-EURIBOR3M", "EUR-EURIBOR6M")
LUNAR = "EUR-LUNAR28D"  # a made-up index of four weeks
CONFIG = {
    "indices": {
        LUNAR: {
            "tenor": "28D",
            "calendar": "TARGET",
            "day_count": "ACT/360",
            "roll": "following",
            "fixed_frequency": "28D",
            "fixed_day_count": "ACT/360",
        }
    }
}
LEVELS = {  # in percent
    "EUR-ESTR": 2.0,
    "USD-SOFR": 4.0,
    "GBP-SONIA": 3.6,
    "EUR-EURIBOR1M": 2.1,
    "EUR-EURIBOR3M": 2.3,
    "EUR-EURIBOR6M": 2.6,
    LUNAR: 2.8,
    "EUR:USD": 1.8,
    "GBP:USD": 3.5,
}
SPOTS = {"EUR": 1.1, "GBP": 1.3}  # in dollars
PILLARS = (30, 200, 500, 1100, 2000, 4500)  # in days
FIXING_DAYS = 1300


@cache
def calendar(name):
    return reduce(ql.JointCalendar, [CALENDARS[each] for each in name.split("+")])


def _index(name, curve):
    handle = ql.YieldTermStructureHandle(curve)
    if name in EURIBORS:
        return ql.Euribor(ql.Period(name[-2:]), handle)
    if name == LUNAR:
        terms = ql.EURCurrency(), TARGET, ql.Following, False, ql.Actual360()
        return ql.IborIndex("Lunar", ql.Period("4W"), 2, *terms, handle)
    return {"EUR-ESTR": ql.Estr, "USD-SOFR": ql.Sofr, "GBP-SONIA": ql.Sonia}[name](handle)


def spot_date(currency, date):
    """Against the dollar, whose holidays count only on the day itself."""
    home = HOME_CALENDARS[currency]
    return calendar(f"{home}+NEW-YORK").adjust(calendar(home).advance(date, 2, ql.Days))


def _fixing_date(currency, value_date):
    """The first day with this spot date, or with none, two days of both currencies before."""
    home = HOME_CALENDARS[currency]
    recent = calendar(home).businessDayList(value_date - 8, value_date)
    usual = calendar(f"{home}+NEW-YORK").advance(value_date, -2, ql.Days)
    return next((date for date in recent if spot_date(currency, date) == value_date), usual)


class Market:
    """Making one sets QuantLib's global date and fixings.

    `factors` is {curve: {date: discount factor}}, and `fixings` {index or pair: {date: rate}}.
    """

    def __init__(self, today, factors, spots, fixings):
        self.today = today
        self.factors = factors
        self.spots = spots
        self.fixings = fixings
        ql.Settings.instance().evaluationDate = today
        ql.IndexManager.instance().clearHistories()
        self.curves = {
            name: ql.DiscountCurve([today, *points], [1.0, *points.values()], ql.Actual365Fixed())
            for name, points in factors.items()
        }
        self.indices = {
            name: _index(name, curve) for name, curve in self.curves.items() if ":" not in name
        }
        for name, index in self.indices.items():
            known = {
                date: rate / 100
                for date, rate in fixings[name].items()
                if index.isValidFixingDate(date)
                and (date < today or name not in OVERNIGHT.values())
            }
            index.addFixings(list(known), list(known.values()))

    def quote_rows(self):
        rows = [
            {"convention": f"{currency}USD-SPOT", "end": "", "quote": spot, "curve": ""}
            for currency, spot in self.spots.items()
        ]
        for name, points in self.factors.items():
            index = OVERNIGHT[name[:3]] if ":" in name else name
            rows += [
                {"convention": f"{index}-DF", "end": date.ISO(), "quote": factor, "curve": name}
                for date, factor in points.items()
            ]
        return pd.DataFrame(rows).assign(date=self.today.ISO())

    def fixing_rows(self):
        rows = [
            (name, date.ISO(), rate)
            for name, rates in self.fixings.items()
            for date, rate in rates.items()
        ]
        return pd.DataFrame(rows, columns=["index", "date", "rate"])

    def _under_dollars(self, currency, date):
        return self.curves["USD-SOFR" if currency == "USD" else f"{currency}:USD"].discount(date)

    def discount(self, currency, collateral, date):
        home = self.curves[OVERNIGHT[collateral]].discount(date)
        return home * self._under_dollars(currency, date) / self._under_dollars(collateral, date)

    def _in_dollars(self, currency, date):
        if currency == "USD":
            return 1.0
        at_date, at_spot = (
            self._under_dollars(currency, each) / self._under_dollars("USD", each)
            for each in (date, spot_date(currency, self.today))
        )
        return self.spots[currency] * at_date / at_spot

    def fx_forward(self, base, quote, date):
        return self._in_dollars(base, date) / self._in_dollars(quote, date)

    def fx_fixing(self, base, quote, value_date, fixing_date=None):
        """The rate that converts an amount on `value_date`. One of the two is the dollar."""
        if base == quote:
            return 1.0
        currency = quote if base == "USD" else base
        if value_date > self.today + 30 and not fixing_date:
            return self.fx_forward(base, quote, value_date)
        if fixing_date:
            value_date = spot_date(currency, fixing_date)
        else:
            fixing_date = _fixing_date(currency, value_date)
        if fixing_date > self.today:
            return self.fx_forward(base, quote, value_date)
        rate = self.fixings[f"{currency}USD"][fixing_date]
        return rate if quote == "USD" else 1 / rate


def made_up_market(date):
    today = day(date)
    factors = {
        name: {
            today + days: math.exp(-(level + 0.3 * math.sin(place + level)) * days / 36500)
            for place, days in enumerate(PILLARS)
        }
        for name, level in LEVELS.items()
    }
    fixings = {}
    levels = {name: level for name, level in LEVELS.items() if ":" not in name}
    levels |= {f"{currency}USD": spot for currency, spot in SPOTS.items()}
    for name, level in levels.items():
        open_days = calendar("SOFR" if name == "USD-SOFR" else HOME_CALENDARS[name[:3]])
        dates = open_days.businessDayList(today - FIXING_DAYS, today)
        fixings[name] = {each: level * (1 + 0.03 * math.sin(each.serialNumber())) for each in dates}
    return Market(today, factors, SPOTS, fixings)
