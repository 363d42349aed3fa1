"""Excel workbooks, old and new."""

import datetime
import io
import re
import zipfile

import openpyxl
import pytest
import xlwt
from assertions import assert_is_the_usual
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from support import DATE, curves_of, estr, iso, trade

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


def saved(workbook, changes=()):
    """An xlsx file in memory, with these pairs of old and new bytes replaced in its XML."""
    plain = io.BytesIO()
    workbook.save(plain)
    changed = io.BytesIO()
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(changed, "w") as target:
        for name in source.namelist():
            xml = source.read(name)
            for old, new in changes:
                xml = re.sub(old, new, xml)
            target.writestr(name, xml)
    return io.BytesIO(changed.getvalue())


def with_trades(*trades):
    workbook = openpyxl.Workbook()
    workbook.active.append(list(trades[0]))
    for row in trades:
        workbook.active.append([cell if cell != "" else None for cell in row.values()])
    return workbook


def xls_of(*trades):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Trades", cell_overwrite_ok=True)
    for row, cells in enumerate([trades[0], *(each.values() for each in trades)]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    return workbook, sheet


def read_xls(workbook):
    file = io.BytesIO()
    workbook.save(file)
    return sc.read_trades(io.BytesIO(file.getvalue())).to_frame()


@pytest.mark.parametrize("field", ["id", "rate"])
def test_a_zero_that_holds_a_formulas_place_is_refused(field):
    workbook = with_trades(trade(**{field: "=1-1"}))
    with_zero = (rb"<v ?/>|<v></v>", b"<v>0</v>")
    with pytest.raises(sc.InputError, match=f"row 2: the {field} is a formula"):
        sc.read_trades(saved(workbook, [with_zero]))
    calculated = saved(workbook, [with_zero, (b'fullCalcOnLoad="1"', b"")])
    assert sc.read_trades(calculated).to_frame().reset_index()[field][0] in ("0", 0)


def test_truths_and_formulas_in_an_xls_file():
    with pytest.raises(sc.InputError, match="the rate 'True' is not a number"):
        read_xls(xls_of(trade(rate=True))[0])
    with pytest.raises(sc.InputError, match="the start is a formula"):
        read_xls(xls_of(trade(start=xlwt.Formula("DATE(2027,1,15)")))[0])
    assert read_xls(xls_of(trade(start=xlwt.Formula('IF(1=1,"",2)')))[0]).start.iloc[0] == ""


def test_a_merged_cell_counts_for_each_row():
    rows = trade(start="2Y"), trade(), trade()
    workbook = with_trades(*rows)
    workbook.active.merge_cells("B2:B3")
    assert list(sc.read_trades(saved(workbook)).to_frame().start) == ["2Y", "2Y", ""]
    workbook, sheet = xls_of(*rows)
    sheet.write_merge(1, 2, 1, 1, "2Y")
    assert list(read_xls(workbook).start) == ["2Y", "2Y", ""]


def test_a_serial_date_counts_from_its_workbooks_epoch():
    workbook = with_trades(trade(end=46086, notional=50000))
    assert sc.read_trades(saved(workbook)).to_frame().end.iloc[0] == "2026-03-05"
    workbook.epoch = CALENDAR_MAC_1904
    [row] = sc.read_trades(saved(workbook)).to_frame().itertuples()
    assert (row.end, row.notional) == ("2030-03-06", 50000)


def test_what_is_hidden():
    workbook = with_trades(trade(end="1Y"))
    workbook.copy_worksheet(workbook.active).sheet_state = "hidden"
    workbook.active["C2"] = "2Y"
    assert sc.read_trades(saved(workbook)).to_frame().end.iloc[0] == "2Y"
    assert sc.read_trades(saved(workbook), sheet=1).to_frame().end.iloc[0] == "1Y"
    workbook.active.row_dimensions[2].hidden = True
    assert (
        "are read all the same: 2." in sc.read_trades(saved(workbook)).notes(curves_of(estr()))[0]
    )
    workbook.active["C1"] = workbook.active["B1"] = "when"
    with pytest.raises(sc.InputError, match=r"A hidden sheet is read only if .*: Sheet Copy"):
        sc.read_trades(saved(workbook))


def test_a_strict_workbook():
    usual = b"schemas.openxmlformats.org/"
    strict = b"purl.oclc.org/ooxml/"
    changes = [
        (usual + b"spreadsheetml/2006/main", strict + b"spreadsheetml/main"),
        (usual + b"officeDocument/2006/relationships", strict + b"officeDocument/relationships"),
    ]
    assert sc.read_trades(saved(with_trades(trade()), changes)).to_frame().rate.iloc[0] == 0.025
