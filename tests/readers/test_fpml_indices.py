"""The indices and the centre that confirmations name, and how they give way to a config's own."""

import pytest
import QuantLib as ql

import symcurve as sc
from symcurve.dates.days import day_of, iso
from symcurve.readers.config import read_config

OWN = {"tenor": "3M", "calendar": "NEW-YORK", "day_count": "ACT/360"}


def catalogue(**tables):
    return read_config(tables).catalogue


@pytest.mark.parametrize(
    ("name", "peer"),
    [
        ("USD-LIBOR3M", ql.USDLibor(ql.Period("3M"))),
        ("GBP-LIBOR6M", ql.GBPLibor(ql.Period("6M"))),
        ("JPY-LIBOR1M", ql.JPYLibor(ql.Period("1M"))),
        ("CHF-LIBOR12M", ql.CHFLibor(ql.Period("12M"))),
        ("EUR-LIBOR3M", ql.EURLibor(ql.Period("3M"))),
    ],
)
def test_libor_has_quantlibs_dates_and_day_count(name, peer):
    index = catalogue().indices[name]
    period = index.period_from(day_of("2015-04-08"))  # just after Easter
    start = ql.Date(8, 4, 2015)
    assert iso(period.fixing) == peer.fixingDate(start).ISO()
    assert iso(period.end) == peer.maturityDate(start).ISO()
    assert index.day_count[4:7] in peer.dayCounter().name()


def test_frankfurt_closes_as_in_quantlib_and_on_new_years_eve():
    peer = ql.Germany(ql.Germany.Settlement).holidayList(ql.Date(1, 1, 2018), ql.Date(31, 12, 2030))
    ours = map(str, sc.calendar("DEFR").holidays("2018-01-01", "2030-12-31"))
    assert {day[5:] for day in {day.ISO() for day in peer}.symmetric_difference(ours)} == {"12-31"}


def test_a_whole_definition_takes_no_terms_from_the_built_in_libor():
    own = catalogue(indices={"USD-LIBOR3M": OWN, "USD-OTHER3M": OWN}).indices
    differing = {
        key
        for key, value in vars(own["USD-OTHER3M"]).items()
        if value != vars(own["USD-LIBOR3M"])[key]
    }
    assert differing == {"name", "fpml_names"}


def test_some_keys_change_the_built_in_libor():
    index = catalogue(indices={"USD-LIBOR3M": {"payment_lag": 1}}).indices["USD-LIBOR3M"]
    assert (index.payment_lag, index.fixed_day_count) == (1, "30/360")


@pytest.mark.parametrize("name", ["USD-LIBOR3M", "USD-LIBOR-3M", "SEK-LIBOR3M"])
def test_a_short_name_means_the_configs_index(name):
    own = catalogue(indices={name: OWN})
    assert own.index("LIBOR3M").name == name
    assert own.index(f"{name[:3]}-LIBOR3M").name == name


def test_fpml_names_are_copied_only_within_a_family():
    like = {"like": "EUR-EURIBOR6M"}
    indices = catalogue(
        indices={"EUR-EURIBOR9M": like | {"tenor": "9M"}, "SEK-STIBOR6M": like}
    ).indices
    assert "EUR-EURIBOR-Reuters" in indices["EUR-EURIBOR9M"].fpml_names
    assert indices["SEK-STIBOR6M"].fpml_names == ()


def test_a_holiday_reaches_the_calendars_that_libor_joins():
    own = catalogue(calendars={"NEW-YORK": {"closed": ["2015-04-08"]}})
    assert not own.indices["USD-LIBOR3M"].accrual_calendar.is_open[day_of("2015-04-08")]
