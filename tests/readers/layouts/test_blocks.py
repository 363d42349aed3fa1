"""Tables with titles, gaps, totals and several blocks. All figures are made up."""

import pytest
from support import DATE, as_read, iso

import symcurve as sc

EURIBOR = {"date": DATE, "convention": "EUR-EURIBOR3M-IRS"}
SOFR = {"date": DATE, "convention": "USD-SOFR-OIS"}
TWO_SWAPS = {"USD-SOFR-OIS 1Y": 3.6, "USD-SOFR-OIS 5Y": 3.4}


@pytest.mark.parametrize(
    "text",
    [
        "|Euro\n\n||Depos|BID|ASK\n||3m|2.0|2.2\n\n||Swap|BID|ASK\n||2y|2.2|2.4\n||5y|2.4|2.6",
        "Deposits\nTenor|Rate\n3M|2.1\n\nSwaps\nTenor|Rate\n2Y|2.3\n5Y|2.5",
        "Tenor|Rate\nCash\n3M|2.1\nSwaps\n2Y|2.3\n5Y|2.5",
        "Depos|Mid||Swaps|Bid|Ask\n3M|2.1||2Y|2.2|2.4\n|||5Y|2.4|2.6",
        "Cash|||Swaps\nTenor|Rate||Tenor|Rate\n3M|2.1||2Y|2.3\n|||5Y|2.5",
        "Cash\nTenor|Rate (bp)\n3M|210\n\n|Swaps\n|Mid yield (%)|Maturity\n|2.3|2Y\n|2.5|5Y",
    ],
)
def test_blocks(sheet, text):
    assert as_read(sc.read_market(sheet(text), **EURIBOR)) == {
        "EUR-EURIBOR3M-DEPO 3M": 2.1,
        "EUR-EURIBOR3M-IRS 2Y": 2.3,
        "EUR-EURIBOR3M-IRS 5Y": 2.5,
    }


@pytest.mark.parametrize(
    "text",
    [
        "Swaps\nstep|0.25||curve date|2026-01-13\n\nTenors|Coupon|Year\n1Yr|3.6|1\n5Yr|3.4|5",
        "Start date|2026-01-15|Rate|3.5\nTenor|Rate\n1Y|3.6\n5Y|3.4",
        "Maturity|Type|Ask yield (%)|Bid yield (%)|Mid yield (%)|Tenor\n"
        "1Y|OIS|3.61|3.59|3.6|0\n5Y|OIS|3.41|3.39|3.4|0",
        "Date|Tenor|Market rate (%)|Zero rate (%)|Discount\n"
        "2027-01-15|1Y|3.6|3.5|0.96\n2031-01-15|5Y|3.4|3.3|0.84",
        "Tenor|Rate\n1Y|3.6\n5Y|3.4\nAverage|3.5",
        "Laufzeit|Geld|Brief\n1Y|3,5|3,7\n5Y|3,3|3,5",
        "USD SOFR short\nTenor|Rate\n1Y|3.6\nUSD SOFR long\nTenor|Rate\n5Y|3.4",
        "Title\n" * 100 + "Tenor|Rate\n1Y|3.6\n5Y|3.4",
    ],
)
def test_one_table_under_other_titles(sheet, text):
    assert as_read(sc.read_market(sheet(text), **SOFR)) == TWO_SWAPS


def test_a_heading_counts_for_its_rows(sheet):
    deposits = sc.read_market(sheet("Deposits\nTenor|Rate\n3M|2.1"), **EURIBOR)
    assert as_read(deposits) == {"EUR-EURIBOR3M-DEPO 3M": 2.1}
    two_curves = sheet("USD SOFR\nTenor|Rate\n1Y|3.6\n\nEUR ESTR\nTenor|Rate\n5Y|2.2")
    with pytest.raises(sc.InputError, match="row 7: its index is 'EUR-ESTR'"):
        sc.read_market(two_curves, **SOFR)


def test_dates_alone_are_maturities(sheet):
    path = sheet("Date|Rate\n2027-01-15|3.6\n2031-01-15|3.4")
    assert list(sc.read_market(path, **SOFR).to_frame().end) == ["2027-01-15", "2031-01-15"]
    with pytest.raises(sc.InputError, match="is before the valuation date"):
        sc.read_market(path, date="2028-01-13", convention="USD-SOFR-OIS")


def test_a_title_may_give_the_date(sheet):
    path = sheet("As of|2026-01-12\nTenor|Rate\n1Y|3.6")
    assert iso(sc.read_market(path, convention="USD-SOFR-OIS").date) == "2026-01-12"
    with pytest.warns(sc.InputWarning, match="row 1 gives the date 2026-01-12"):
        sc.read_market(path, **SOFR)


def test_cells_beside_the_table_are_quoted(sheet):
    market = sc.read_market(sheet("Term|Rate\n1Y|3.6||Day count|30/360\n5Y|3.4\n|||x"), **SOFR)
    assert as_read(market) == TWO_SWAPS
    assert market.notes[0].endswith("are not read: 'Day count', '30/360', 'x'.")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Swaps\n\nPeriod|Level\n1Y|3.6", "likeliest is row 3, 'Period, Level'"),
        ("Title\n" * 101 + "Tenor|Rate\n1Y|3.6", "At most 100 rows may stand above it"),
    ],
)
def test_a_header_that_cannot_be_read(sheet, text, words):
    with pytest.raises(sc.InputError, match=words):
        sc.read_market(sheet(text), **SOFR)


def test_basis_quotes_may_stand_under_spread(sheet):
    text = "convention|end|rate (%)|spread\nEUR-ESTR-OIS|2Y|2.1|\nEUR-ESTR-FRN|2Y||35"
    market = sc.read_market(sheet(text), date=DATE)
    assert list(market.quotes) == pytest.approx([0.021, 0.0035], abs=1e-17)
    assert not market.notes
