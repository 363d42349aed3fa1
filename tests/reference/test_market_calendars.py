"""The calendars of the further markets, the keys that they need, and the notes on them."""

import numpy as np
import peer
import pytest
import QuantLib as ql
from support import book, curves_of, estr, iso, quotes, trade

import symcurve as sc
from symcurve.reference.catalogue import directory

# With the years in which the two agree. In others one lacks a decreed day, or they dispute one.
PEERS = {
    "AUSY": (ql.Australia(), 2019, 2025),
    "BRBD": (ql.Brazil(), 2019, 2026),
    "CATO": (ql.Canada(), 2019, 2026),
    "CLSA": (ql.Chile(), 2019, 2026),
    "CNBE": (ql.China(ql.China.IB), 2019, 2026),
    "CZPR": (ql.CzechRepublic(), 2019, 2026),
    "DKCO": (ql.Denmark(), 2019, 2026),
    "HKHK": (ql.HongKong(), 2023, 2026),
    "HUBU": (ql.Hungary(), 2023, 2023),  # a year with no bridge day
    "ILTA": (ql.Israel(ql.Israel.SHIR), 2023, 2025),
    "KRSE": (ql.SouthKorea(ql.SouthKorea.Settlement), 2019, 2024),
    "MXMC": (ql.Mexico(), 2019, 2026),
    "NOOS": (ql.Norway(), 2019, 2026),
    "NZAU": (ql.NewZealand(ql.NewZealand.Auckland), 2019, 2026),
    "NZWE": (ql.NewZealand(ql.NewZealand.Wellington), 2019, 2026),
    "PLWA": (ql.Poland(), 2019, 2024),
    "SEST": (ql.Sweden(), 2019, 2026),
    "SGSI": (ql.Singapore(), 2021, 2025),
    "THBA": (ql.Thailand(), 2019, 2024),
    "TRIS": (ql.Turkey(), 2019, 2024),
    "ZAJO": (ql.SouthAfrica(), 2020, 2026),
}


@pytest.mark.parametrize("name", PEERS)
def test_open_days_are_quantlibs(name):
    theirs, first, last = PEERS[name]
    days = np.arange(f"{first}-01-01", f"{last + 1}-01-01", dtype="datetime64[D]")
    expected = theirs.businessDayList(peer.day(f"{first}-01-01"), peer.day(f"{last}-12-31"))
    assert iso(days[sc.calendar(name).is_open(days)]) == [day.ISO() for day in expected]


def test_the_two_calendars_with_no_peer():
    assert directory().calendars.keys() - PEERS.keys() == {"COBO", "INMU"}
    assert not sc.calendar("COBO").is_open("2026-01-12")  # Epiphany, moved to a Monday
    assert not sc.calendar("INMU").is_open("2026-05-01")  # Maharashtra Day


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"holidays": "AU", "subdivision": "NSX"}, "subdivision 'NSX' of AU. Did you mean NSW"),
        ({"holidays": "AU", "categories": ["banks"]}, "category 'banks' of AU. Did you mean bank"),
        ({"holidays": "XLON", "subdivision": "ENG"}, "but no country"),
        ({"around": {"IL Purin": [0]}}, "'IL Purin', which is no known holiday"),
        ({"around": {"Purim": [0]}}, "no market or country"),
        ({"known_until": 26}, "from 1980 to 2169"),
    ],
)
def test_a_faulty_calendar_is_refused(keys, cause):
    with pytest.raises(sc.InputError, match=cause):
        sc.calendar("MINE", {"calendars": {"MINE": keys}})


def on_holidays(notes):
    return [note.split(",")[0] for note in notes if note.startswith("The holidays")]


def test_only_dates_past_the_known_years_get_a_note():
    known_to_2026 = ["The holidays of SGSI are known only to the end of 2026"]
    short = curves_of(quotes("SGD-SORA-OIS", {"3M": 1.2, "9M": 1.3}))
    assert on_holidays(short.notes) == []
    long = curves_of(quotes("SGD-SORA-OIS", {"9M": 1.3, "2Y": 1.5, "5Y": 1.7}), estr())
    assert on_holidays(long.notes) == known_to_2026
    assert on_holidays(book(trade("SGD-SORA-OIS", end="9M"), trade()).notes(long)) == []
    two_swaps = book(trade("SGD-SORA-OIS", end="1Y"), trade("SGD-SORA-OIS", lookback=2))
    assert on_holidays(two_swaps.notes(long)) == known_to_2026


def test_a_config_can_say_that_more_years_are_known():
    config = {"calendars": {"SGSI": {"known_until": 2028}}}
    assert on_holidays(curves_of(quotes("SGD-SORA-OIS", {"2Y": 1.5}), config=config).notes) == []


def test_a_rough_calendar_always_gets_a_note_even_in_a_join():
    fx = quotes("USDINR-SPOT", {"": 90.0}) + quotes("USDINR-FXSWAP", {"1M": 20})
    curves = curves_of(quotes("USD-SOFR-OIS", {"1Y": 3.5}), fx)
    assert on_holidays(curves.notes) == ["The holidays of INMU are known only roughly"]
