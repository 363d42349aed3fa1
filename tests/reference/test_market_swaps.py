"""Each market's curve and swaps, against QuantLib's on terms that are written out here.

QuantLib is lent our holidays, which have tests of their own. Brazil's and China's swaps are of
other kinds, and are tested with those. All quotes are made up.
"""

from functools import cache
from typing import NamedTuple

import peer
import pytest
import QuantLib as ql
from support import book, curves_of, iso, quotes, trade

import symcurve as sc
from symcurve.reference.catalogue import directory

DATE = "2019-05-14"  # LIBOR had not yet ended

# A line for each rate: its tenors, each with its fixed leg's frequency, and then as in `Terms`.
TABLE = """
AUD-AONIA     ON:1Y               AUSY       AUSY       A365 A365  0 1 2 MF -
AUD-BBSW      3M:3M,6M:6M         AUSY       AUSY       A365 A365  0 1 0 MF -
CAD-CORRA     ON:6M               CATO       CATO       A365 A365  0 1 1 MF 12M
CLP-TNA       ON:6M               CLSA       CLSA+USNY  A360 A360  0 2 0 MF 18M
COP-IBR       ON:3M               COBO       COBO+USNY  A360 A360  0 2 0 MF 18M
CZK-CZEONIA   ON:1Y               CZPR       CZPR       A360 A360  0 2 2 MF -
CZK-PRIBOR    3M:1Y,6M:1Y         CZPR       CZPR       A360 A360  2 2 0 MF -
DKK-DESTR     ON:1Y               DKCO       DKCO       A360 A360  0 2 1 MF -
DKK-CIBOR     3M:1Y,6M:1Y         DKCO       DKCO       A360 30360 2 2 0 MF -
HKD-HONIA     ON:3M               HKHK       HKHK       A365 A365  0 2 1 MF -
HKD-HIBOR     3M:3M               HKHK       HKHK       A365 A365  0 0 0 MF -
HUF-HUFONIA   ON:1Y               HUBU       HUBU       A360 A360  0 2 2 MF -
HUF-BUBOR     3M:1Y,6M:1Y         HUBU       HUBU       A360 A365  2 2 0 MF -
ILS-SHIR      ON:1Y               ILTA       ILTA       A365 A365  0 2 2 MF -
INR-MIBOR     ON:6M               INMU       INMU       A365 A365  0 1 0 MF 12M
JPY-TIBOR     1M:6M,3M:6M,6M:6M   JPTO       JPTO       A365 A365  2 2 0 MF -
KRW-KOFR      ON:3M               KRSE       KRSE       A365 A365  0 1 2 MF -
KRW-CD        3M:3M               KRSE       KRSE       A365 A365  1 1 0 MF -
MXN-FTIIE     ON:28D              MXMC       MXMC       A360 A360  0 2 2 F  -
MXN-TIIE      28D:28D             MXMC       MXMC       A360 A360  1 1 0 F  -
NOK-NOWA      ON:1Y               NOOS       NOOS       A365 A365  0 2 2 MF -
NOK-NIBOR     3M:1Y,6M:1Y         NOOS       NOOS       A360 30360 2 2 0 MF -
NZD-NZIONA    ON:1Y               NZAU+NZWE  NZAU+NZWE  A365 A365  0 2 2 MF -
NZD-BKBM      3M:6M               NZAU+NZWE  NZAU+NZWE  A365 A365  0 2 0 MF -
PLN-POLSTR    ON:1Y               PLWA       PLWA       A365 A365  0 2 2 MF -
PLN-WIBOR     3M:1Y,6M:1Y         PLWA       PLWA       A365 AA    2 2 0 MF -
SEK-SWESTR    ON:1Y               SEST       SEST       A360 A360  0 2 1 MF -
SEK-STIBOR    3M:1Y               SEST       SEST       A360 30360 2 2 0 MF -
SGD-SORA      ON:6M               SGSI       SGSI       A365 A365  0 2 2 MF -
THB-THOR      ON:3M               THBA       THBA       A365 A365  0 2 2 MF -
TRY-TLREF     ON:3M               TRIS       TRIS       A365 A365  0 1 1 MF -
ZAR-ZARONIA   ON:1Y               ZAJO       ZAJO       A365 A365  0 0 2 MF -
ZAR-JIBAR     3M:3M               ZAJO       ZAJO       A365 A365  0 0 0 MF -
USD-TERMSOFR  1M:1Y,3M:1Y,6M:1Y   USGS       USNY       A360 A360  2 2 0 MF -
USD-LIBOR     1M:1Y               GBLO       GBLO+USNY  A360 A360  2 2 0 MF -
USD-LIBOR     3M:6M,6M:6M,12M:6M  GBLO       GBLO+USNY  A360 30360 2 2 0 MF -
GBP-LIBOR     1M:1Y,3M:1Y,6M:6M,12M:1Y  GBLO GBLO       A365 A365  0 0 0 MF -
JPY-LIBOR     1M:6M,3M:6M,6M:6M,12M:6M  GBLO GBLO+JPTO  A360 A365  2 2 0 MF -
CHF-LIBOR     1M:1Y,3M:1Y,6M:1Y,12M:1Y  GBLO GBLO+CHZU  A360 30360 2 2 0 MF -
EUR-LIBOR     1M:1Y,3M:1Y,6M:1Y,12M:1Y  EUTA EUTA       A360 30360 2 2 0 MF -
"""
DAY_COUNTS = {
    "A360": ql.Actual360(),
    "A365": ql.Actual365Fixed(),
    "30360": ql.Thirty360(ql.Thirty360.BondBasis),
    "AA": ql.ActualActual(ql.ActualActual.ISDA),
}
ROLLS = {"MF": ql.ModifiedFollowing, "F": ql.Following}


class Terms(NamedTuple):
    name: str
    tenor: str
    fixed_frequency: str
    fixing_calendar: str
    accrual_calendar: str
    day_count: str
    fixed_day_count: str
    fixing_lag: str
    spot_days: str
    payment_lag: str
    roll: str
    once_up_to: str


def markets():
    for line in TABLE.strip().splitlines():
        family, tenors, *others = line.split()
        for tenor, frequency in (each.split(":") for each in tenors.split(",")):
            yield Terms(family + tenor.replace("ON", ""), tenor, frequency, *others)


@cache
def calendar(name):
    lent = ql.BespokeCalendar(name)
    lent.addWeekend(ql.Saturday)
    lent.addWeekend(ql.Sunday)
    for day in iso(sc.calendar(name).holidays("2019-01-01", "2022-12-31")):
        lent.addHoliday(peer.day(day))
    return lent


def floating_leg(terms, dates, curve):
    fixings = calendar(terms.fixing_calendar)
    day_count = DAY_COUNTS[terms.day_count]
    roll = ROLLS[terms.roll]
    if terms.tenor == "ON":
        index = ql.OvernightIndex(terms.name, 0, ql.USDCurrency(), fixings, day_count, curve)
        lag = int(terms.payment_lag)
        return ql.OvernightLeg([1.0], dates, index, day_count, roll, paymentLag=lag)
    both = ql.JointCalendar(fixings, calendar(terms.accrual_calendar))
    own_roll = ql.HalfMonthModifiedFollowing if "BBSW" in terms.name else roll
    tenor = terms.tenor.replace("28D", "4W")  # QuantLib would count business days
    period = (ql.Period(tenor), int(terms.fixing_lag), ql.USDCurrency())
    index = ql.CustomIborIndex(
        terms.name, *period, fixings, fixings, both, own_roll, False, day_count, curve
    )
    return ql.IborLeg([1.0], dates, index, day_count, roll, withIndexedCoupons=True)


def value_to_receiver(terms, length, rate, curve):
    """Of a swap from spot, on a notional of 1."""
    accrual = calendar(terms.accrual_calendar)
    roll = ROLLS[terms.roll]
    spot = calendar(terms.fixing_calendar).advance(peer.day(DATE), int(terms.spot_days), ql.Days)
    start = accrual.adjust(spot)
    end = start + ql.Period(length)
    pays_once = terms.once_up_to != "-" and end <= start + ql.Period(terms.once_up_to)

    def dates(frequency):
        step = ql.Period(length if pays_once else frequency)
        return ql.Schedule(start, end, step, accrual, roll, roll, ql.DateGeneration.Backward, False)

    fixed_dates = dates(terms.fixed_frequency)
    day_count = DAY_COUNTS[terms.fixed_day_count]
    lag = int(terms.payment_lag)
    fixed = ql.FixedRateLeg(fixed_dates, day_count, [1.0], [rate], roll, paymentLag=lag)
    floating = floating_leg(
        terms, fixed_dates if terms.tenor == "ON" else dates(terms.tenor), curve
    )
    return ql.CashFlows.npv(fixed, curve, False) - ql.CashFlows.npv(floating, curve, False)


@pytest.fixture(autouse=True)
def _today():
    before = ql.Settings.instance().evaluationDate
    ql.Settings.instance().evaluationDate = peer.day(DATE)
    yield
    ql.Settings.instance().evaluationDate = before


@pytest.mark.parametrize("terms", list(markets()), ids=lambda terms: terms.name)
def test_quantlib_reprices_the_quotes_and_values_a_swap_alike(terms):
    convention = terms.name + ("-OIS" if terms.tenor == "ON" else "-IRS")
    lengths = ("364D", "728D", "896D") if terms.name[:3] == "MXN" else ("1Y", "2Y", "30M")
    if terms.tenor == "12M":
        lengths = lengths[:2]  # a stub has a rate of its own kind
    levels = dict(zip(lengths, (3.0, 3.4, 3.5), strict=False))
    curves = curves_of(quotes(convention, levels), date=DATE, interpolation="log-linear")

    ours = curves[terms.name]
    knots = [DATE, *iso(ours.pillars)]
    discounts = list(map(float, ours.discount(knots)))
    theirs = ql.DiscountCurve(list(map(peer.day, knots)), discounts, ql.Actual365Fixed())
    curve = ql.YieldTermStructureHandle(theirs)
    for length, level in levels.items():
        assert value_to_receiver(terms, length, level / 100, curve) == pytest.approx(0, abs=1e-11)

    swap = book(trade(convention, end=lengths[1], rate=5.0))
    expected = 1e6 * value_to_receiver(terms, lengths[1], 0.05, curve)
    assert swap.pv(curves).sum() == pytest.approx(expected, abs=1e-5)


def test_the_table_has_every_further_index():
    assert directory().places.keys() - {each.name for each in markets()} == {"BRL-CDI", "CNY-FR007"}
