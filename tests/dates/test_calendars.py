"""`sc.calendar`, and holidays in the years that the `holidays` package does not cover."""

import numpy as np
import peer
import pytest
import QuantLib as ql
from support import iso

import symcurve as sc

CENTRES = {
    "EUTA": ql.TARGET(),
    "GBLO": ql.UnitedKingdom(),
    "USNY": peer.NEW_YORK,
    "USGS": ql.UnitedStates(ql.UnitedStates.SOFR),
    "JPTO": ql.Japan(),
    "CHZU": ql.Switzerland(),
    "gblo + Target": ql.JointCalendar(ql.UnitedKingdom(), ql.TARGET()),
}


def own(name="MINE", **keys):
    return {"calendars": {name: keys}}


@pytest.mark.parametrize("name", CENTRES)
def test_holidays_are_quantlibs(name):
    theirs = CENTRES[name].holidayList(peer.day("2019-01-01"), peer.day("2033-12-26"))
    ours = sc.calendar(name).holidays("2019-01-01", "2033-12-26")
    assert iso(ours) == [day.ISO() for day in theirs]


def test_open_days_and_advancing_are_quantlibs():
    london = sc.calendar("GBLO")
    dates = iso(np.arange("2026-12-15", "2027-01-12", dtype="datetime64[D]"))
    theirs = CENTRES["GBLO"]
    assert list(london.is_open(dates)) == [theirs.isBusinessDay(peer.day(day)) for day in dates]
    for count in (-300, -1, 0, 1, 2, 300):
        expected = [theirs.advance(peer.day(day), count, ql.Days).ISO() for day in dates]
        assert iso(london.advance(dates, count)) == expected
    assert iso(london.advance("2026-12-24", [-1, 1])) == ["2026-12-23", "2026-12-29"]
    assert london.is_open("2026-12-25") is False


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: sc.calendar("GBL0"), "Did you mean GBLO"),
        (lambda: sc.calendar("EUTA").advance("2026-01-13", 1.5), "whole numbers"),
        (lambda: sc.calendar("EUTA").advance("2169-12-29", 1), "out of range"),
        (lambda: sc.calendar("EUTA").advance("1980-01-02", -1), "out of range"),
        (lambda: sc.calendar("EUTA").advance("2026-01-13", 2**63 - 1), "out of range"),
        (lambda: sc.calendar("EUTA").advance(["2026-01-13"] * 2, [1, 2, 3]), "one for each"),
        (lambda: sc.calendar("EUTA").holidays("2027-01-01", "2026-01-01"), "Swap them"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(sc.InputError, match=cause):
        call()


def test_a_centre_is_another_name_for_its_calendar_in_a_config():
    for name in ("GBLO", "LONDON"):
        config = own(name, closed=["2026-01-14"])
        assert not sc.calendar("GBLO", config).is_open("2026-01-14")
        assert not sc.calendar("LONDON", config).is_open("2026-01-14")
    assert not sc.calendar("MINE", own(join=["GBLO", "USNY"])).is_open("2026-08-31")


@pytest.mark.parametrize("name", ["USNY", "USGS"])
def test_a_users_calendar_under_a_centres_name_takes_nothing_from_ours(name):
    config = own(name, holidays="SE")
    thanksgiving_and_epiphany = ["2026-11-26", "2026-01-06"]
    assert list(sc.calendar(name, config).is_open(thanksgiving_and_epiphany)) == [True, False]
    assert list(sc.calendar("NEW-YORK", config).is_open(thanksgiving_and_epiphany)) == [False, True]


def test_a_weekend_of_other_days_is_no_holiday():
    gulf = sc.calendar("MINE", own(weekend=["fri", "sat"], closed=["2026-01-11"]))
    assert iso(gulf.holidays("2026-01-01", "2026-01-31")) == ["2026-01-11"]


def test_rules_are_carried_back_before_the_packages_first_year():
    theirs = ql.Sweden().holidayList(peer.day("2010-01-01"), peer.day("2023-12-31"))
    ours = sc.calendar("MINE", own(holidays="XSTO")).holidays("2010-01-01", "2023-12-31")
    assert iso(ours) == [day.ISO() for day in theirs]


def test_past_a_lunar_table_the_fixed_holidays_go_on():
    seoul = sc.calendar("MINE", own(holidays="KR"))
    assert not seoul.is_open(["2026-02-17", "2026-09-25"]).any()  # the new year, and the harvest
    assert "2110-08-15" in iso(seoul.holidays("2110-01-01", "2110-12-31"))


def test_a_table_that_ends_soon_gets_a_warning():
    with pytest.warns(sc.InputWarning, match="moving holidays of LK only from"):
        assert not sc.calendar("MINE", own(holidays="LK")).is_open("2060-02-04")


def test_a_table_that_warns_of_each_year_gets_one_warning():
    with pytest.warns(UserWarning, match="moving holidays of IN only from") as caught:
        assert not sc.calendar("MINE", own(holidays="IN")).is_open("2060-01-26")
    assert len(caught) == 1
