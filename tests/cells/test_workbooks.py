"""Excel workbooks, old and new."""

import datetime

import openpyxl
import pytest
import xlwt
from assertions import assert_is_the_usual
from support import DATE, iso, trade

import symcurve as sc

ROWS = [
    ["A title"],
    [],
    [None, "Date", "Tenor", "Rate"],
    *(
        [None, datetime.datetime(2026, 1, 13), *row]
        for row in (["1W", 0.0431], ["18M", 4.2], ["5Y", -0.00125])
    ),
]


def test_an_xlsx_file_with_date_and_percent_cells(tmp_path):
    workbook = openpyxl.Workbook()
    for row in ROWS:
        workbook.active.append(row)
    workbook.active["D4"].number_format = workbook.active["D6"].number_format = "0.00%"
    workbook.active["D5"].number_format = '0.00"%"'
    workbook.create_sheet("Notes").append(["Nothing", "here"])
    workbook.save(tmp_path / "quotes.xlsx")
    assert_is_the_usual(
        market := sc.read_market(tmp_path / "quotes.xlsx", convention="EUR-ESTR-OIS")
    )
    assert iso(market.date) == DATE


def test_an_xls_file(tmp_path):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Quotes")
    for r, row in enumerate(ROWS):
        for c, cell in enumerate(row):
            style = "yyyy-mm-dd" if c == 1 else "0.00%" if c == 3 and r in (3, 5) else "General"
            sheet.write(r, c, cell, xlwt.easyxf(num_format_str=style))
    workbook.save(tmp_path / "quotes.xls")
    assert_is_the_usual(sc.read_market(tmp_path / "quotes.xls", convention="EUR-ESTR-OIS"))


def test_a_formula_with_no_saved_value_is_not_an_empty_cell(tmp_path):
    workbook = openpyxl.Workbook()
    for row in zip(*trade(start="=DATE(2027,1,15)").items(), strict=True):
        workbook.active.append(row)
    workbook.save(tmp_path / "trades.xlsx")
    with pytest.raises(sc.InputError, match=r"row 2: the start .*no saved value"):
        sc.read_trades(tmp_path / "trades.xlsx")
