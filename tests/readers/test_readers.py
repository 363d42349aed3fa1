import datetime
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt
from support import DATE, book, curves_of, estr, iso, trade

import symcurve as sc
from symcurve.cells import limits

OPTIONS = {"date": DATE, "convention": "EUR-ESTR-OIS"}


def assert_is_the_usual(market):
    assert list(market.to_frame().end) == ["1W", "18M", "5Y"]
    assert list(market.quotes) == pytest.approx([0.0431, 0.042, -0.00125], abs=1e-17)


@pytest.mark.parametrize(
    "text",
    [
        "tenor,rate\n1W,4.31\n18M,4.2\n5Y,-0.125",
        "Term;Mid\r\n1 WK;4,31\r\n18 Months;4,2\r\n5 yr;-0,125\r\n",
        "Our curve, as of today\n\n\tTENOR\t\tRate (%)\n\n\t1w\t\t4.31\n\t1.5Y\t\t4.2\n\t\t\t\n\t60m\t\t\u22120.125\n",
        'sep=,\n"tenor","quote"\n"7D","431bp"\n"1Y6M","4,2 %"\n"5Y","(0.125)"\n',
        "maturity | bid | ask\r1W | 4.30 | 4.32\r18M | 4.1 | 4.3\r5Y | -0.15 | -0.1\r",
        "# made up\ntenor   rate_bp\nSW  431\n18M  420\n# a comment\n5Y  -12.5\n",
        "tenor,rate,\n1W,4.31e0,\n18M,+4.2,\n5Y,-.125,\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_text_as_people_save_it(write, text, encoding):
    assert_is_the_usual(sc.read_market(write(text, encoding=encoding), **OPTIONS))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Zürich-é", "cp1252"), ("Процентный своп один", "cp1251"), ("金利スワップの取引", "cp932")],
)
def test_legacy_encodings(write, name, encoding):
    path = write(
        f"id,convention,end,notional,rate,side\n{name},EUR-ESTR-OIS,5Y,1m,2,pay\n",
        encoding=encoding,
    )
    assert (
        sc.read_trades(path).to_frame().index[0]
        == sc.read_trades(path, encoding=encoding).to_frame().index[0]
        == name
    )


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
    assert_is_the_usual(sc.read_market(path, sheet="today", **OPTIONS))
    with pytest.raises(sc.InputError, match=r"several sheets: Sheet, Today.*--sheet"):
        sc.read_market(path, **OPTIONS)


@pytest.mark.parametrize(
    ("index", "text"),
    [
        (
            "GBP-SONIA",
            '"Date","Daily Sterling overnight index average (SONIA) rate  [a] [b]  IUDSOIA"\n"12 Jan 26","3.5"\n'
            '"09 Jan 26","3.25"\n',
        ),
        (
            "EUR-ESTR",
            '"DATE","TIME PERIOD","Euro short-term rate (EST.B.EU000A2X2A25.WT)"\n'
            '"2026-01-09","09 Jan 2026","3.25"\n"2026-01-12","12 Jan 2026","3.5"\n',
        ),
        (
            "USD-SOFR",
            "Effective Date,Rate Type,Rate (%),Volume ($Billions)\n01/12/2026,SOFR,3.5,9\n01/12/2026,EFFR,1,9\n"
            "01/09/2026,SOFR,3.25,9\n01/09/2026,SOFRAI,,\n",
        ),
        ("CHF-SARON", "date;SARON;other\n9.1.2026;3,25;x\n12.1.2026;3,5;y\n13.1.2026;n/a;z\n"),
    ],
)
def test_the_central_banks_layouts(write, index, text):
    curves = curves_of(
        [{"convention": f"{index}-OIS", "end": "1Y", "quote": 3}], fixings=write(text)
    )
    rate = (
        book(trade(f"{index}-OIS", "2026-01-09", "2026-01-13", payment_lag=2, averaging="yes"))
        .cashflows(curves)
        .rate.iloc[1]
    )
    assert rate == pytest.approx((3 * 0.0325 + 0.035) / 4, abs=1e-15)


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


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        ("tenor,rate\n", "no rows"),
        ("a,b\n1,2\n", "no header"),
        ("tenor,rate,rate\n1Y,2,3\n", "two columns"),
        ('tenor,rate\n"1Y,2\n2Y,3\n3Y,4\n', "quotation mark"),
        ("tenor,rate\n1Y,nan\n", "not a number"),
        ("tenor,rate\n1Y,__import__('os')\n", "not a number"),
        ("date,tenor,rate\n2026-01-14,1Y,2\n", "no quotes of 2026-01-13"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "neither text nor a workbook"),
        ("tenor,rate,note\n1Y,2,grüße à é\n".encode() + b"2Y,2,\xeb", "row 3: a byte is not UTF-8"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_files_that_cannot_be_read(write, content, words):
    with pytest.raises(sc.InputError, match=words):
        sc.read_market(write(content), **OPTIONS)


def test_limits(write, tmp_path):
    with open(tmp_path / "huge.csv", "wb") as file:
        file.truncate(limits.MOST_BYTES + 1)
    with (
        zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bomb,
        bomb.open("sheet.xml", "w") as part,
    ):
        for _ in range(201):
            part.write(bytes(10**6))
    cases = {
        tmp_path / "huge.csv": "bytes",
        tmp_path / "bomb.xlsx": "bytes when unpacked",
        write("tenor,rate" + "\n" * 6_000_000): "lines",
    }
    for path, what in cases.items():
        with pytest.raises(sc.InputError, match=f"over the limit of [0-9,]+ {what}"):
            sc.read_market(path, **OPTIONS)
    with pytest.raises(sc.InputError, match="over 1,000 quotes"):
        curves_of(estr({f"{n}W": 2.0 for n in range(1, 1002)}))


def test_fixings_that_disagree_are_refused():
    frames = [
        pd.DataFrame({"index": ["ESTR"], "date": ["2026-01-09"], "rate": [rate]})
        for rate in (2.0, 2.1)
    ]
    with pytest.raises(sc.InputError, match="different EUR-ESTR fixings for 2026-01-09"):
        curves_of(estr(), fixings=frames)


def test_a_config_reports_all_its_faults(write):
    text = (
        '[curves.EUR-ESTER]\n[curves.EUR-ESTR]\ninterpolaton = "x"\nturns = [{ date = 2026-12-31 }]\n'
        'smoothness = -1\n[indices.SEK-X]\ntenor = "3M"\n[curve]\n'
    )
    with pytest.raises(sc.InputError) as caught:
        curves_of(estr(), config=write(text, "config.toml", "utf-16"))
    for part in (
        "6 faults",
        "Did you mean EUR-ESTR?",
        "Did you mean interpolation?",
        "needs size",
        "must be a number from 0",
        "needs calendar and day_count",
        "Did you mean curves?",
    ):
        assert part in str(caught.value)


def test_a_frame_with_an_index_and_numpy_cells():
    frame = pd.DataFrame(
        {"rate": np.array([4.31, 4.2, -0.125], dtype=np.float32)},
        pd.Index(["1W", "18M", "5Y"], name="tenor"),
    )
    assert_is_the_usual(sc.read_market(frame, **OPTIONS))
