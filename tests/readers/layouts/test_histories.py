"""One history in many layouts, read whole and for one day. All figures are made up."""

import openpyxl
import pandas as pd
import pytest
from support import DATE, as_read

import symcurve as sc

TODAY = {"USD-SOFR-OIS 1Y": 3.6, "USD-SOFR-OIS 5Y": 3.4}
BY_DAY = [[0.035, 0.033], [0.036, 0.034]]
LAYOUTS = [
    "date|USD-SOFR-OIS 1Y|USD-SOFR-OIS 5Y\n2026-01-12|3.5|3.3\n2026-01-13|3.6|3.4",
    "date|USOSFR1 Curncy|USOSFR5 Curncy\nyears|1.0|5.0\n2026-01-12|3.5|3.3\n2026-01-13|3.6|3.4",
    "|USD|USD\n|1|5\nDate|USOSFR1 Index|USOSFR5 Index\n13.01.2026|3,6|3,4\n12.01.2026|3,5|3,3",
    "|USOSFR1 Curncy|USOSFR5 Curncy\nDates|PX_LAST|PX_LAST\n46034|3.5|3.3\n46035|3.6|3.4",
    "|USD-SOFR-OIS|USD-SOFR-OIS\nDate|1Y|5Y\n2026-01-12|3.5|3.3\n2026-01-13|3.6|3.4",
    "|USOSFR1||USOSFR5\nDate|Bid|Ask|Bid|Ask\n2026-01-12|3.4|3.6|3.2|3.4\n2026-01-13|3.5|3.7|3.3|3.5",
    "USOSFR1 Curncy||||USOSFR5 Curncy\nDate|Open|Close||Date|Close\n"
    "2026-01-12|9|3.5||2026-01-13|3.4\n2026-01-13|9|3.6||2026-01-12|3.3",
    "USOSFR1 Curncy\nDate|PX_LAST\n2026-01-12|3.5\n2026-01-13|3.6\n\n"
    "USOSFR5 Curncy\nDate|PX_LAST\n2026-01-12|3.3\n2026-01-13|3.4\nSource: a vendor",
    "Tenor|2026-01-12|2026-01-13\n1Y|3.5|3.6\n5Y|3.3|3.4",
    "Swap rates\n|2026-01-13|2026-01-12\nUSOSFR1 Curncy|3.6|3.5\nUSOSFR5 Curncy|3.4|3.3",
    "Ticker|Field|2026-01-12|2026-01-13\nUSOSFR1|PX_BID|3.4|3.5\nUSOSFR1|PX_ASK|3.6|3.7\n"
    "USOSFR5|PX_BID|3.2|3.3\nUSOSFR5|PX_ASK|3.4|3.5",
    "|Bid|Bid|Ask|Ask\nDate|1Y|5Y|1Y|5Y\n2026-01-12|3.4|3.2|3.6|3.4\n2026-01-13|3.5|3.3|3.7|3.5",
    "Date|Ticker|PX_LAST\n2026-01-12|USOSFR1|3.5\n2026-01-12|USOSFR5|3.3\n"
    "2026-01-13|USOSFR1|3.6\n2026-01-13|USOSFR5|3.4",
]


def assert_is_the_history(source, **options):
    assert as_read(sc.read_market(source, date=DATE, **options)) == TODAY
    quotes = sc.read_history(source, **options).quotes
    assert list(quotes) == list(TODAY)
    assert quotes.to_numpy().tolist() == [pytest.approx(day, abs=1e-16) for day in BY_DAY]


@pytest.mark.parametrize("text", LAYOUTS)
def test_layouts(sheet, text):
    assert_is_the_history(sheet(text), convention="USD-SOFR-OIS")


def test_a_frame_with_two_rows_of_titles():
    columns = pd.MultiIndex.from_product([["USOSFR1 Curncy", "USOSFR5 Curncy"], ["PX_LAST"]])
    days = pd.to_datetime(["2026-01-12", DATE])
    assert_is_the_history(pd.DataFrame([[3.5, 3.3], [3.6, 3.4]], days, columns))


@pytest.mark.parametrize("titles", [["date", "1Y", "5Y"], ["Updated", "USOSFR1", "USOSFR5"]])
def test_a_sheet_of_bids_and_one_of_asks(tmp_path, titles):
    workbook = openpyxl.Workbook()
    for title, half_width in (("SOFR bid", -0.125), ("SOFR ask", 0.125)):
        sheet = workbook.create_sheet(title)
        sheet.append(titles)
        sheet.append(["2026-01-12", 3.5 + half_width, 3.3 + half_width])
        sheet.append([DATE, 3.6 + half_width, 3.4 + half_width])
    workbook.save(tmp_path / "history.xlsx")
    assert_is_the_history(tmp_path / "history.xlsx", convention="USD-SOFR-OIS")


def test_a_day_that_lacks_a_quote_gets_a_warning(sheet):
    path = sheet("date|USOSFR1|USOSFR5\n2026-01-12|3.5|3.3\n2026-01-13|3.6|#N/A N/A")
    with pytest.warns(sc.InputWarning, match="no quote of 2026-01-13 for 'USOSFR5'"):
        assert as_read(sc.read_market(path, date=DATE)) == {"USD-SOFR-OIS 1Y": 3.6}
    with pytest.raises(sc.InputError, match="Choose one with --date"):
        sc.read_market(path)


def test_an_unknown_ticker_gets_a_warning(sheet):
    path = sheet("date|USOSFR1 Curncy|ZZSW5 Curncy\n2026-01-13|3.6|3.4")
    with pytest.warns(sc.InputWarning, match="are not read: 'ZZSW5 Curncy'"):
        assert as_read(sc.read_market(path, date=DATE)) == {"USD-SOFR-OIS 1Y": 3.6}


def test_a_row_with_a_bad_date_is_not_lost(sheet):
    path = sheet("date|USOSFR1\n2026-01-09|3.4\nMonday|3.5\n2026-01-13|3.6")
    with pytest.raises(sc.InputError, match="row 3: the date 'Monday' is not a date"):
        sc.read_history(path)


def test_a_negative_weight_is_refused():
    row = {"date": DATE, "convention": "EUR-ESTR-OIS", "end": "1Y", "quote": 2, "weight": -1}
    with pytest.raises(sc.InputError, match="the weight '-1' is negative"):
        sc.read_history([row])


def test_sheets_of_bids_and_asks_may_differ_in_their_times(tmp_path):
    workbook = openpyxl.Workbook()
    for title, time, rate in (("Bid", "17:00", 3.5), ("Ask", "17:01", 3.75)):
        sheet = workbook.create_sheet(title)
        sheet.append(["Tenor", "Rate", "Time"])
        sheet.append(["1Y", rate, time])
    workbook.save(tmp_path / "quotes.xlsx")
    market = sc.read_market(tmp_path / "quotes.xlsx", date=DATE, convention="USD-SOFR-OIS")
    assert as_read(market) == {"USD-SOFR-OIS 1Y": 3.625}


def test_no_guess_is_made_among_the_columns_of_a_ticker(sheet):
    path = sheet("|USOSFR1 Curncy|\nDate|Hoch|Tief\n2026-01-13|3.7|3.5")
    with pytest.raises(sc.InputError, match="several columns for 'USOSFR1 Curncy'"):
        sc.read_history(path)


def test_kinds_above_the_tenors_are_read(sheet):
    path = sheet("|Depo|Swap\nDate|6M|2Y\n2026-01-13|2.1|2.3")
    market = sc.read_market(path, date=DATE, convention="EUR-EURIBOR6M-IRS")
    assert as_read(market) == {"EUR-EURIBOR6M-DEPO 6M": 2.1, "EUR-EURIBOR6M-IRS 2Y": 2.3}


def test_an_index_above_the_tenors_must_be_that_of_the_convention(sheet):
    path = sheet("|SOFR|SONIA\nDate|1Y|2Y\n2026-01-13|3.6|3.9")
    with pytest.raises(sc.InputError, match="SONIA"):
        sc.read_history(path, convention="USD-SOFR-OIS")
