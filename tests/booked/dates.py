"""A leg's dates and accruals, from QuantLib's schedules, calendars and day counters."""

from functools import cache
from itertools import pairwise

import QuantLib as ql
from peer import day

from booked.market import calendar

ROLLS = {
    "modified-following": ql.ModifiedFollowing,
    "following": ql.Following,
    "preceding": ql.Preceding,
    "modified-preceding": ql.ModifiedPreceding,
    "half-month": ql.HalfMonthModifiedFollowing,
    "none": ql.Unadjusted,
}
DAY_COUNTS = {
    "ACT/360": ql.Actual360(),
    "ACT/365F": ql.Actual365Fixed(),
    "ACT/ACT": ql.ActualActual(ql.ActualActual.ISDA),
    "30/360": ql.Thirty360(ql.Thirty360.BondBasis),
    "30E/360": ql.Thirty360(ql.Thirty360.European),
    "30U/360": ql.Thirty360(ql.Thirty360.USA),
}
FIRST_YEAR = 2015
LAST_YEAR = 2045


class Unsettled(Exception):
    """The rules give these terms no one reading, so they are not compared."""


@cache
def _monthly(roll_day):
    """The unadjusted roll date of every month."""
    number = {"EOM": 31, "IMM": 15}.get(roll_day) or int(roll_day)
    span = ql.Date(number, 1, FIRST_YEAR), ql.Date(number, 1, LAST_YEAR)
    rule = ql.DateGeneration.ThirdWednesday if roll_day == "IMM" else ql.DateGeneration.Forward
    unadjusted = ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted
    return list(ql.Schedule(*span, ql.Period("1M"), *unadjusted, rule, False))


def roll_date(date, months, roll_day):
    """That of the month so many after the date's."""
    return _monthly(roll_day)[12 * (date.year() - FIRST_YEAR) + date.month() - 1 + months]


def months_and_days(tenor):
    count, unit = int(tenor[:-1]), tenor[-1]
    return count * {"Y": 12, "M": 1}.get(unit, 0), count * {"W": 7, "D": 1}.get(unit, 0)


class Dates:
    """The periods of one leg. `terms` has a row's columns, with the convention's for empty ones."""

    def __init__(self, terms):
        self.terms = terms
        self.calendar = calendar(terms["calendar"])
        self.payment_calendar = calendar(terms.get("payment_calendar", terms["calendar"]))
        usual_roll = "following" if terms["roll"] == "none" else terms["roll"]
        self.payment_roll = ROLLS[terms.get("payment_roll", usual_roll)]
        self.frequency = terms["frequency"]
        self.has_back_stub = terms.get("stub", "").endswith("back")

        start = day(terms["start"])
        self.is_by_tenor = terms["end"][-1] in "MY"
        if self.is_by_tenor:
            months, _ = months_and_days(terms["end"])
            end = roll_date(start, months, self._day_of_tenor(start))
        else:
            end = day(terms["end"])
        first = day(terms["first_regular"]) if "first_regular" in terms else start
        last = day(terms["last_regular"]) if "last_regular" in terms else end
        self.roll_day = self._roll_day(first, last)

        self.unadjusted = self._cut(start, first, last, end)
        self.adjusted = [self.adjust(date) for date in self.unadjusted]
        for place, column in ((0, "adjusted_start"), (-1, "adjusted_end")):
            if column in terms:
                self.adjusted[place] = day(terms[column])
        self.periods = list(pairwise(self.adjusted))
        if any(start >= end for start, end in self.periods):
            raise Unsettled("a period has no length")

    def adjust(self, date):
        return self.calendar.adjust(date, ROLLS[self.terms["roll"]])

    def payday(self, date, lag=0):
        if lag:
            return self.payment_calendar.advance(date, lag, ql.Days)
        return self.payment_calendar.adjust(date, self.payment_roll)

    def moved(self, date, tenor, steps):
        """A roll date, so many tenors on."""
        months, days = months_and_days(tenor)
        return roll_date(date, steps * months, self.roll_day) if months else date + steps * days

    def _is_month_end(self, date):
        return date >= self.calendar.endOfMonth(date)

    def _day_of_tenor(self, start):
        if not self._is_month_end(start):
            return start.dayOfMonth()
        if self.terms["roll"] in ("following", "none"):
            raise Unsettled("a tenor's month ends may be last days, or last business days")
        return "EOM"

    def _roll_day(self, first, last):
        roll_day = self.terms["roll_day"]
        if roll_day not in ("auto", "plain"):
            return roll_day
        if self.is_by_tenor:
            return self._day_of_tenor(first)
        by_stub = (first if self.has_back_stub else last).dayOfMonth()
        months, _ = months_and_days("1M" if self.frequency == "once" else self.frequency)
        if roll_day == "plain" or not months:
            return by_stub
        if self._is_month_end(first) and self._is_month_end(last):
            return "EOM"
        whole = [roll_date(first, count, first.dayOfMonth()) for count in range(0, 150, months)]
        near = [date for date in whole if abs(date - last) < 10]
        if any(last in (date, self.adjust(date)) for date in near):
            return first.dayOfMonth()
        if any(self.adjust(date) == self.adjust(last) for date in near):
            raise Unsettled("whole periods give the end only if that is adjusted too")
        if all(date == roll_date(date, 0, "IMM") for date in (first, last)):
            return "IMM"
        return by_stub

    def _on_the_roll_day(self, date):
        """The roll date that a date stands for, adjusted or not, if there is one."""
        if self.frequency[-1] in "DW":
            return date
        near = [roll_date(date, months, self.roll_day) for months in (0, -1, 1)]
        return next((each for each in near if self.adjust(each) == self.adjust(date)), None)

    def _cut(self, start, first, last, end):
        """Also finds `regular`: the roll dates that bound the whole periods."""
        if self.frequency == "once":
            self.regular = [start, end]
            return self.regular
        is_forward = self.has_back_stub or "first_regular" in self.terms
        is_forward = is_forward or not self._on_the_roll_day(last)
        origin = self._on_the_roll_day(first if is_forward else last)
        if not origin:
            raise Unsettled("the roll day does not fit the date that it is counted from")
        step, goal = (1, last) if is_forward else (-1, first)
        rolled = [origin]
        while True:
            date = self.moved(origin, self.frequency, step * len(rolled))
            if step * (self.adjust(date) - self.adjust(goal)) > 0:
                break
            rolled.append(date)
        has_stub = self.adjust(rolled[-1]) != self.adjust(goal)
        if has_stub and {"first_regular", "last_regular"} & set(self.terms):
            raise Unsettled("the regular dates are not whole periods apart")
        if has_stub and self.terms.get("stub", "").startswith("long") and len(rolled) > 1:
            rolled.pop()
        self.regular = rolled[::step]
        before = [start] if self.adjust(start) != self.adjust(self.regular[0]) else []
        after = [end] if self.adjust(end) != self.adjust(self.regular[-1]) else []
        return before + self.regular + after

    def is_stub(self, period):
        return not {*self.unadjusted[period : period + 2]} <= {*self.regular}

    def resets(self, period, tenor):
        """The adjusted dates that cut a period into an index's tenors."""
        first, last = (self.adjust(date) for date in self.unadjusted[period : period + 2])
        start, end = self.periods[period]  # which differ, if the row gives them
        is_first_stub = self.unadjusted[period] not in self.regular
        origin, step = self.unadjusted[period + is_first_stub], -1 if is_first_stub else 1
        dates = {start, end}
        count = 1
        while first < (date := self.adjust(self.moved(origin, tenor, step * count))) < last:
            if not start < date < end:
                raise Unsettled("a reset is outside the dates that the row gives")
            dates.add(date)
            count += 1
        return sorted(dates)

    def years(self, start, end):
        name = self.terms["day_count"]
        if name == "ACT/ACT-ICMA":
            return self._icma_years(start, end)
        counter = DAY_COUNTS.get(name)
        if name == "30E/360-ISDA":
            counter = ql.Thirty360(ql.Thirty360.ISDA, self.adjusted[-1])
        if name == "BUS/252":
            counter = ql.Business252(self.calendar)
        return counter.yearFraction(start, end)

    def _icma_years(self, start, end):
        if {"adjusted_start", "adjusted_end"} & set(self.terms):
            raise Unsettled("a period whose dates were moved may or may not be regular")
        steps = range(-30, len(self.regular) + 30)
        months, _ = months_and_days(self.frequency)
        steps = [step for step in steps if -30 < step * months < 150]
        dates = [self.adjust(self.moved(self.regular[0], self.frequency, step)) for step in steps]
        counter = ql.ActualActual(ql.ActualActual.ISMA)
        return sum(
            counter.yearFraction(max(start, first), min(end, last), first, last)
            for first, last in pairwise(dates)
            if first < end and start < last
        )
