import numpy as np
import peer
import pytest
import QuantLib as ql
from hypothesis import given, settings
from hypothesis import strategies as st
from support import book, curves_of, estr, euribor, iso, quotes, trade

from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import to_days
from symcurve.readers.config import builtin, read_config

SERIAL = 25569  # QuantLib's number for 1970-01-01
DAYS = st.integers(int(to_days("2026-01-20")), int(to_days("2031-01-01")))


@pytest.mark.parametrize(
    ("name", "theirs"),
    [
        ("TARGET", peer.TARGET),
        ("NEW-YORK", peer.NEW_YORK),
        ("LONDON", ql.UnitedKingdom()),
        ("SOFR", ql.UnitedStates(ql.UnitedStates.SOFR)),
        ("ZURICH", ql.Switzerland()),
        ("TOKYO", ql.Japan()),
    ],
)
def test_calendars_are_quantlibs(name, theirs):
    days = np.arange(*to_days(["2019-01-01", "2099-01-01" if name == "TOKYO" else "2140-01-01"]))
    ours = builtin().catalogue.calendar(name).is_open[days]
    assert (
        iso(days[ours != [theirs.isBusinessDay(ql.Date(int(day) + SERIAL)) for day in days]]) == []
    )


@given(DAYS, st.integers(1, 800))
def test_day_counts_are_quantlibs(start, length):
    theirs = {"ACT/360": ql.Actual360(), "ACT/365F": ql.Actual365Fixed(), "30/360": peer.THIRTY}
    theirs |= {
        "30E/360": ql.Thirty360(ql.Thirty360.European),
        "ACT/ACT": ql.ActualActual(ql.ActualActual.ISDA),
    }
    for name, counter in theirs.items():
        expected = counter.yearFraction(ql.Date(start + SERIAL), ql.Date(start + length + SERIAL))
        assert year_fraction(name, np.array([start]), np.array([start + length]))[
            0
        ] == pytest.approx(expected, abs=1e-14)


@given(DAYS, st.integers(-5, 5))
def test_advancing_is_quantlibs(day, count):
    expected = peer.NEW_YORK.advance(ql.Date(day + SERIAL), count, ql.Days).serialNumber() - SERIAL
    assert builtin().catalogue.calendar("NEW-YORK").advance(np.array([day]), count)[0] == expected


@pytest.fixture(scope="module")
def curves():
    return curves_of(estr(), euribor("3M"))


@pytest.mark.filterwarnings("ignore:.*(stub of under a week|roll_day):symcurve.InputWarning")
@settings(max_examples=60)
@given(
    DAYS,
    st.integers(10, 1500),
    st.sampled_from(["short-front", "long-front", "short-back", "long-back"]),
)
def test_schedules_are_quantlibs(curves, start, length, stub):
    flows = (
        book(trade("EUR-EURIBOR3M-IRS", *iso([start, start + length]), stub=stub))
        .cashflows(curves)
        .query("leg == 2")
    )
    rule = ql.DateGeneration.Backward if "front" in stub else ql.DateGeneration.Forward
    theirs = peer.schedule(
        ql.Date(start + SERIAL),
        ql.Date(start + length + SERIAL),
        ql.Period("3M"),
        peer.TARGET,
        rule,
    )
    dates = [day.ISO() for day in theirs]
    place = 1 if "front" in stub else len(theirs) - 1
    if "long" in stub and len(dates) > 2 and not theirs.isRegular(place):
        del dates[1 if "front" in stub else -2]
    assert iso([flows.start.iloc[0], *flows.end]) == dates


def test_a_users_calendar_index_and_convention():
    config = {
        "calendars": {"stockholm": {"holidays": "SE", "closed": ["12-24", "2027-01-15"]}},
        "indices": {"SEK-SWESTR": {"like": "EUR-ESTR", "calendar": "STOCKHOLM", "payment_lag": 0}},
        "conventions": {
            "MY-OIS": {"like": "SEK-SWESTR-OIS", "frequency": "6M", "day_count": "Actual/365 Fixed"}
        },
    }
    curves = curves_of(quotes("SEK-SWESTR-OIS", {"1Y": 2.0}), config=config)
    assert iso(curves["SEK-SWESTR"].pillars) == ["2027-01-18"]
    fixed = book(trade("MY-OIS", end="1Y"), config=config).cashflows(curves).query("leg == 1")
    assert list(fixed.accrual) == pytest.approx([181 / 365, 187 / 365])
    assert read_config(None).catalogue.indices["SEK-SWESTR"].calendar.name == "SEST"


def test_an_end_rolls_into_the_next_month_only_to_have_a_length():
    """Spot is Friday 30 January, and then Wednesday the 28th."""
    cases = [("2026-01-28", "1D", "2026-02-02"), ("2026-01-26", "3D", "2026-01-30")]
    for date, tenor, end in cases:
        curves = curves_of(estr({tenor: 2.0}), date=date)
        assert set(iso(book(trade(end=tenor)).cashflows(curves).end)) == {end}


def test_a_year_fraction_is_negative_for_an_end_before_its_start():
    start, end = np.array([73_000, 4_000]), np.array([4_000, 3_999])
    assert year_fraction("ACT/360", start, end).tolist() == [-69_000 / 360, -1 / 360]
