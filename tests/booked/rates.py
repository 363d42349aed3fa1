"""The rate of each period of a floating leg, from QuantLib's coupons and pricers."""

from itertools import pairwise

import QuantLib as ql

from booked.dates import Unsettled
from booked.market import EURIBORS, OVERNIGHT


class FloatingRates:
    def __init__(self, market, dates):
        self.market = market
        self.dates = dates
        self.terms = dates.terms
        self.name = self.terms["index"]
        self.index = market.indices[self.name]
        self.gearing = float(self.terms.get("gearing", 1))
        self.fixing_days = int(self.terms.get("fixing_days", 2))

    def interest(self, period, spread, until):
        """On a notional of 1, from the period's start to `until`."""
        start, end = self.dates.periods[period]
        if "compounding" in self.terms:
            return self._compounded(period, spread, until)
        rate = self._rate(period, start, end, until)
        return (self.gearing * rate + spread) * self.dates.years(start, until)

    def _rate(self, period, start, end, until):
        if start == self.dates.adjusted[0] and "first_fixing" in self.terms:
            return float(self.terms["first_fixing"]) / 100
        if self.name in OVERNIGHT.values():
            return self._overnight_rate(start, end, min(end, until))
        return self.term_rate(period, start, end)

    def _overnight_rate(self, start, end, until):
        terms = {}
        if "lookback" in self.terms:
            terms["lookbackDays"] = int(self.terms["lookback"])
        if "averaging" in self.terms:
            terms["averagingMethod"] = ql.RateAveraging.Simple
        terms["telescopicValueDates"] = not terms and start > self.market.today + 20
        coupon = ql.OvernightIndexedCoupon(end, 1.0, start, end, self.index, **terms)
        return coupon.accruedAmount(until) / self.index.dayCounter().yearFraction(start, until)

    def _coupon(self, index, start, end):
        coupon = ql.IborCoupon(end, 1.0, start, end, self.fixing_days, index)
        pricer = ql.BlackIborCouponPricer(useIndexedCoupon=True)
        coupon.setPricer(pricer)
        return coupon

    def term_rate(self, period, start, end):
        tenors = self.terms.get("rate_tenor")
        if period == len(self.dates.periods) - 1:
            tenors = self.terms.get("last_stub_tenor", tenors)
        if period == 0:
            tenors = self.terms.get("first_stub_tenor", tenors)
        if tenors:
            return self._between(tenors.split(), start, end)
        if self.terms.get("stub_rate") == "interpolated" and self.dates.is_stub(period):
            return self._of_length(end - start, start, end)
        return self._coupon(self.index, start, end).rate()

    def _length(self, tenor, start, end):
        """The days of a EURIBOR of any tenor that fixes for this period."""
        value_date = self.index.valueDate(self._coupon(self.index, start, end).fixingDate())
        return ql.Euribor(ql.Period(tenor)).maturityDate(value_date) - value_date

    def _of_length(self, days, start, end):
        """Linear in days between the EURIBORs that have curves, and flat beyond them."""
        lengths = [self._length(name[-2:], start, end) for name in EURIBORS]
        rates = [self._coupon(self.market.indices[name], start, end).rate() for name in EURIBORS]
        return _line(lengths, rates, min(max(days, lengths[0]), lengths[-1]))

    def _between(self, tenors, start, end):
        lengths = [self._length(tenor, start, end) for tenor in tenors]
        rates = [self._of_length(days, start, end) for days in lengths]
        if len(tenors) == 1:
            return rates[0]
        if not lengths[0] <= end - start <= lengths[1]:
            raise Unsettled("the period is not between its two tenors")
        return _line(lengths, rates, end - start)

    def _compounded(self, period, spread, until):
        method = self.terms["compounding"]
        tenor = self.terms.get("reset_frequency") or self.terms["index_tenor"]
        resets = self.dates.resets(period, tenor)
        is_plain = self.gearing == 1 and self.fixing_days and "first_fixing" not in self.terms
        is_plain = is_plain and self.terms["day_count"] == "ACT/360" and until == resets[-1]
        if is_plain and method != "flat" and "reset_frequency" not in self.terms:
            return self._multiple_resets(resets, method, spread)

        compounding = simple = 0.0  # the interest that earns interest, and that which does not
        for start, end in pairwise(resets):
            if start >= until:
                break
            years = self.dates.years(start, min(end, until))
            growth = self.gearing * self._rate(period, start, end, until) * years
            margin = spread * years
            if method == "straight":
                compounding += (1 + compounding) * (growth + margin)
            elif method == "flat":
                compounding += (1 + compounding) * growth + margin
            elif method == "spread-exclusive":
                compounding += (1 + compounding) * growth
                simple += margin
            else:
                simple += growth + margin
        return compounding + simple

    def _multiple_resets(self, resets, method, spread):
        spreads = (0.0, spread) if method == "straight" else (spread, 0.0)
        terms = ql.Schedule(resets), self.fixing_days, self.index, 1.0, *spreads
        coupon = ql.MultipleResetsCoupon(resets[-1], 1.0, *terms)
        if method == "none":
            coupon.setPricer(ql.AveragingMultipleResetsPricer())
        else:
            coupon.setPricer(ql.CompoundingMultipleResetsPricer())
        return coupon.amount()


def _line(lengths, rates, days):
    lengths, rates = ql.Array(list(map(float, lengths))), ql.Array(rates)
    return ql.LinearInterpolation(lengths, rates)(days)
