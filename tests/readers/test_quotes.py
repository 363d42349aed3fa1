"""The columns of a file of quotes, and its faults."""

import openpyxl
import pytest
from assertions import assert_is_the_usual
from support import DATE, ESTR_OPTIONS, curves_of, estr, market

import symcurve as sc


def test_a_terminals_export(tmp_path):
    workbook = openpyxl.Workbook()
    for sheet, shift in ((workbook.active, 1), (workbook.create_sheet("Today"), 0)):
        sheet.append(
            [
                "Term",
                "Unit",
                "Ticker",
                "Bid",
                "Ask",
                "Spread",
                "Final Bid Rate",
                "Final Ask Rate",
                "Daycount",
            ]
        )
        for term, unit, mid in ((1, "WK", 4.31), (18.0, "MO", 4.2), (5, "YR", -0.125)):
            sheet.append(
                [term, unit, "X", 9, 9, None, mid + shift - 0.125, mid + shift + 0.125, "ACT/360"]
            )
    workbook.save(path := tmp_path / "export.xlsx")
    assert_is_the_usual(sc.read_market(path, sheet="today", **ESTR_OPTIONS))
    with pytest.raises(sc.InputError, match=r"several sheets: Sheet, Today.*--sheet"):
        sc.read_market(path, **ESTR_OPTIONS)


def test_a_spread_beside_quotes_is_not_read_and_alone_is_the_quote():
    beside = curves_of(estr(spread=25))
    assert beside.to_frame().equals(curves_of(estr()).to_frame())
    assert "not read: 'spread'" in beside.notes[0]
    assert market([{"convention": "EUR-ESTR-FRN", "tenor": "2Y", "spread": 25}]).quotes[0] == 0.0025


def test_all_faults_are_reported_at_once(write):
    path = write(
        "convention,end,quote\nEUR-ESTER-OIS,1Y,2\n\nEUR-ESTR-OIS,5,abc\nEUR-ESTR-OIS,2Y,4,31\nEUR-ESTR-OIS,2026-02-30,\nEUR-EURIBOR6M-FRA,3x6,2\n"
    )
    with pytest.raises(sc.InputError) as caught:
        sc.read_market(path, date=DATE)
    expected = [
        "7 faults",
        "row 2: unknown convention 'EUR-ESTER-OIS'. Did you mean EUR-ESTR-OIS?",
        "row 4: the end '5' has no unit",
        "row 4: the quote 'abc'",
    ]
    expected += [
        "row 5: it has more cells",
        "row 6: it has no quote",
        "row 6: the end '2026-02-30'",
        "row 7: the end '3x6' is not one index tenor",
    ]
    assert [
        part in line for part, line in zip(expected, str(caught.value).splitlines(), strict=True)
    ] == [True] * 8


def test_one_cause_is_said_once_with_its_rows():
    rows = [
        {"convention": "USD-MUNICIPAL", "end": f"{n}M", "quote": f"x{n}"} for n in range(1, 301)
    ]
    with pytest.raises(sc.InputError) as caught:
        market(rows)
    count, quote, convention = str(caught.value).splitlines()
    assert count == "2 faults:"
    assert "row 2: the quote 'x1' is not a number" in quote
    assert "row 2: unknown convention 'USD-MUNICIPAL'. `symcurve conventions` lists" in convention
    assert convention.endswith("rows 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 and 289 more.")


@pytest.mark.parametrize(
    ("written", "suggested"),
    [
        ("USD-SOFR-IOS", "USD-SOFR-OIS"),
        ("EUR-EURIBOR6-IRS", "EUR-EURIBOR6M-IRS"),
        ("SONIA-OIS", "GBP-SONIA-OIS"),
        ("USD-LIBOR3M-ISR", "USD-LIBOR3M-IRS"),
        ("EURIBOR6M-IRS", "EUR-EURIBOR6M-IRS"),
        ("CAD-CORA-OIS", "CAD-CORRA-OIS"),
        ("UDSMXN-SPOT", "USDMXN-SPOT"),
        ("ISK-IKON-OIS", None),
    ],
)
def test_only_a_near_name_is_suggested(written, suggested):
    with pytest.raises(sc.InputError) as caught:
        market([{"convention": written, "end": "1Y", "quote": 2}])
    remedy = f"Did you mean {suggested}?" if suggested else "lists them."
    assert str(caught.value).endswith(remedy)
