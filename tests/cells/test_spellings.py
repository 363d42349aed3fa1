"""The ways to write a date or a number, and those that could mean two things."""

import datetime

import pandas as pd
import pytest
from support import book, trade

import symcurve as sc


@pytest.mark.parametrize(
    "date",
    [
        "2026-03-24",
        "2026/3/24",
        "20260324",
        "24.03.2026",
        "24/03/26",
        "3/24/2026",
        "24-Mar-2026",
        "24MAR26",
        "March 24th, 2026",
        "Tue 24 Mar 2026",
        "2026-03-24 00:00:00",
        "46105",
        46105,
        20260324,
        pd.Timestamp("2026-03-24"),
        datetime.date(2026, 3, 24),
    ],
)
def test_spellings_of_a_date(date):
    assert book(trade(start=date)).to_frame().start.iloc[0] == "2026-03-24"


@pytest.mark.parametrize(
    "amount",
    [
        "10m",
        "10 MM",
        "\uff11\uff10m",
        "10,000,000",
        "10.000.000",
        "10'000'000",
        "10 000 000,00",
        "1e7",
        "0.01bn",
        "10000k",
        "€10,000,000.00",
        "1,00,00,000",
        10**7,
    ],
)
def test_spellings_of_a_notional(amount):
    assert book(trade(notional=amount)).to_frame().notional.iloc[0] == 1e7


def test_what_is_ambiguous_names_the_option_that_settles_it():
    with pytest.raises(sc.InputError, match="--dayfirst"):
        book(trade(start="03/04/2026"))
    assert book(trade(start="03/04/2026"), dayfirst=False).to_frame().start.iloc[0] == "2026-03-04"
    assert (
        book(trade(start="03/04/2026", end="25/04/2030")).to_frame().start.iloc[0] == "2026-04-03"
    )
    with pytest.raises(sc.InputError, match="all one way"):
        book(trade(start="03/04/2026", end="25/04/2030"), trade(end="04/25/2030"))
    with pytest.raises(sc.InputError, match="--decimal"):
        book(trade(notional="500.000"))
    sizes = [
        book(trade(notional="500.000", **terms), **options).to_frame().notional.iloc[0]
        for terms, options in (({}, {"decimal": ","}), ({"rate": "2,5"}, {}), ({"rate": "2.5"}, {}))
    ]
    assert sizes == [5e5, 5e5, 500]


def test_the_order_of_a_date():
    assert book(trade(start="07.03.2026"), dayfirst=False).to_frame().start.iloc[0] == "2026-07-03"
    assert book(trade(start="12.25.2026")).to_frame().start.iloc[0] == "2026-12-25"
    with pytest.raises(sc.InputError, match="year first or last"):
        book(trade(start="26-03-24"))
