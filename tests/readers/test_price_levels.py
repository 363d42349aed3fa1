"""The levels of price indices, among the fixings. All are made up."""

import io

import numpy as np
import pytest

import symcurve as sc

QUOTES = [{"convention": "EUR-ESTR-OIS", "end": "1Y", "quote": 2.0}]
MARCH_2024 = 12 * 54 + 2
APRIL_10 = int(np.datetime64("2024-04-10").astype(int))


def read(text, config=None):
    market = sc.read_market(QUOTES, date="2024-05-20", fixings=io.StringIO(text), config=config)
    return market.inner.fixings


@pytest.mark.parametrize(
    "text",
    [
        "index,date,rate\nGBP-RPI,2024-03-31,383.0\nGBP-RPI,2024-04-15,385\nGBP-RPI,2024-04-30,385",
        "index,date,rate\nRPI,2024-03,383.0\nRPI,2024-04-15,385.0\nEUR-ESTR,2024-05-17,1.9",
        "date,GBP-RPI,USD-CPI\n2024 MAR,383.0,312.3\n2024-04-15,385.0,",
    ],
)
def test_a_level_counts_for_its_month_from_its_date(text):
    fixings = read(text)
    months = MARCH_2024 + np.arange(-1, 3)
    early = fixings.levels("GBP-RPI", months, APRIL_10)
    np.testing.assert_array_equal(early, [np.nan, 383.0, np.nan, np.nan])
    later = fixings.levels("GBP-RPI", months, np.full(4, APRIL_10 + 5))
    np.testing.assert_array_equal(later, [np.nan, 383.0, 385.0, np.nan])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("USD-CPI,2024-03-01,312\nUSD-CPI,2024-03-31,313", "row 2 and .*row 3 give .* 2024-03\\."),
        ("USD-CPI,2024-03,3.1%", "row 2.*is no level"),
        ("USD-CPI,2024-03,-312", "row 2.*is no level"),
        ("USD-CPI,2024-02,312\nUSD-CPI,2024-03,3123", "row 3.*far from the level"),
        ("USD-CPI,2024-03,312\nEUR-ESTR,2024-03,1.9", "row 3.*is a month"),
    ],
)
def test_bad_levels_are_refused(rows, message):
    with pytest.raises(sc.InputError, match=message):
        read(f"index,date,rate\n{rows}")


def test_a_jump_is_doubted():
    with pytest.warns(sc.InputWarning, match="row 3.*far from the level"):
        read("date,USD-CPI\n2024-02,312.1\n2024-03,231.2")


def test_a_config_has_its_own_price_indices_and_keeps_its_own_names():
    config = {
        "indices": {"USD-CPI": {"like": "USD-SOFR"}},
        "price_indices": {"CHF-CPI": {"lag": 3, "calendar": "ZURICH"}},
    }
    series = read("date,USD-CPI,CHF-CPI\n2024-03-01,3.0,107.1", config).series
    assert series["USD-CPI"][1].tolist() == [0.03]
    assert series["CHF-CPI"][1].tolist() == [107.1]
