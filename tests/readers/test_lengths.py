"""A start and a length, however they are written."""

import pytest
from support import DATE, book, trade

import symcurve as sc

FRA = "EUR-EURIBOR6M-FRA"


def dates_of(*rows):
    frame = book(*rows).to_frame()
    return [f"{start} {end}".strip() for start, end in zip(frame.start, frame.end, strict=True)]


def with_column(title, start, cell, convention="EUR-ESTR-OIS"):
    row = trade(convention, start)
    del row["end"]
    return row | {title: cell}


@pytest.mark.parametrize(
    ("written", "dates"),
    [
        ("5Y5Y", "5Y 10Y"),
        ("5y x 5y", "5Y 10Y"),
        ("2Y10Y", "2Y 12Y"),
        ("6M1Y", "6M 18M"),
        ("1Yx6M", "1Y 18M"),
        ("1Y6Mx2Y", "18M 3Y6M"),
        ("1W1M", "1W 1M1W"),
        ("3Y7M", "3Y7M"),
        ("1M2W", "1M2W"),
    ],
)
def test_two_tenors_in_one_cell(written, dates):
    assert dates_of(trade(end=written)) == [dates]


def test_a_fra_takes_its_end_or_its_length():
    rows = [trade(FRA, end=end) for end in ("3x9", "3Mx9M", "3M6M", "3M9M", "9M")]
    assert dates_of(*rows) == ["3M 9M"] * 5
    for title in ("tenor", "length"):
        rows = [with_column(title, "3M", cell, FRA) for cell in ("6M", "9M")]
        assert dates_of(*rows) == ["3M 9M"] * 2


def test_a_length_counts_from_the_start_unless_there_is_an_end():
    rows = [trade(start="2Y", end=end, length="10Y") for end in ("", "5Y")]
    assert dates_of(*rows) == ["2Y 12Y", "2Y 5Y"]
    assert dates_of(with_column("length", "2027-01-15", "2Y")) == ["2027-01-15 2Y"]


def test_a_tenor_is_a_length_if_any_row_shows_it():
    later = with_column("tenor", "2Y", "10Y")
    assert dates_of(later, with_column("tenor", "5Y", "5Y")) == ["2Y 12Y", "5Y 10Y"]
    with pytest.warns(sc.InputWarning, match="counts from spot.*length"):
        assert dates_of(later) == ["2Y 10Y"]


def test_a_tenor_stands_in_for_an_empty_end():
    rows = [trade(end=end, tenor="7Y") for end in ("", "2030-01-15")]
    assert dates_of(*rows) == ["7Y", "2030-01-15"]


def test_a_length_that_is_no_tenor_stays_unread():
    row = trade("EURUSD-FXFWD", "6M", "", rate=1.1, length="long")
    with pytest.warns(sc.InputWarning, match="the length 'long' is no tenor"):
        assert dates_of(row) == ["6M"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (trade(end="3x9"), "how a FRA is written"),
        (trade(start="1Y", end="5Y5Y"), "differs from that in the end"),
        (trade(start="5Y5Y", end="12Y"), "beside another end"),
        (trade(end="1Y6M2Y"), "no one tenor"),
    ],
)
def test_what_is_refused(row, words):
    with pytest.raises(sc.InputError, match=words):
        book(row)


def test_a_node_is_one_tenor():
    config = {"curves": {"EUR-ESTR": {"nodes": ["5Y5Y"]}}}
    with pytest.raises(sc.InputError, match="no one tenor"):
        sc.read_market({"1Y": 2.0}, date=DATE, convention="EUR-ESTR-OIS", config=config)


def test_a_tenor_beside_another_length_gets_a_warning():
    row = {"tenor": "6M", "length": "5Y", "notional": 1e6, "rate": 2, "side": "pay"}
    with pytest.warns(sc.InputWarning, match="'5Y' is not read, as the row has a tenor"):
        sc.read_trades([row], convention="EUR-EURIBOR6M-IRS")


def test_months_by_months_that_do_not_rise_are_a_start_and_a_length():
    read = sc.read_market({"6Mx6M": 2.0}, date="2026-01-13", convention="EUR-ESTR-OIS")
    assert read.to_frame()[["start", "end"]].to_numpy().tolist() == [["6M", "1Y"]]
