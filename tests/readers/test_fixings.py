"""Files of fixings."""

import json

import pandas as pd
import pytest
from support import book, curves_of, estr, trade

import symcurve as sc


@pytest.mark.parametrize(
    ("index", "text"),
    [
        (
            "GBP-SONIA",
            '"Date","Daily Sterling overnight index average (SONIA) rate  [a] [b]  IUDSOIA"\n'
            '"12 Jan 26","3.5"\n'
            '"09 Jan 26","3.25"\n',
        ),
        (
            "EUR-ESTR",
            '"DATE","TIME PERIOD","Euro short-term rate (EST.B.EU000A2X2A25.WT)"\n'
            '"2026-01-09","09 Jan 2026","3.25"\n"2026-01-12","12 Jan 2026","3.5"\n',
        ),
        (
            "USD-SOFR",
            "Effective Date,Rate Type,Rate (%),Volume ($Billions)\n"
            "01/12/2026,SOFR,3.5,9\n01/12/2026,EFFR,1,9\n"
            "01/09/2026,SOFR,3.25,9\n01/09/2026,SOFRAI,,\n",
        ),
        (
            "CHF-SARON",
            "SYMBOL;SARON;;SAION\nNAME;Overnight;;SARON Index\nDate;Close;Fixing 12:00;Close\n"
            "12.01.2026; 3.5; 1.0; 11000.1\n09.01.2026; 3.25; 1.0; 11000.0\n",
        ),
        (
            "GBP-SONIA",
            "Date,SOFR,,Date,SONIA\n2025-01-09,1,,2026-01-09,3.25\n,,,2026-01-12,3.5\n",
        ),
        ("EUR-ESTR", "ESTRON Index\nDate,PX_LAST\n2026-01-09,3.25\n2026-01-12,3.5\n"),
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


def test_fixings_that_disagree_are_refused():
    frames = [
        pd.DataFrame({"index": ["ESTR"], "date": ["2026-01-09"], "rate": [rate]})
        for rate in (2.0, 2.1)
    ]
    with pytest.raises(sc.InputError, match="different EUR-ESTR fixings for 2026-01-09"):
        curves_of(estr(), fixings=frames)


def read(write, text, **options):
    """{index: {date: fixing in percent}}, as saved curves list them."""
    path = write("", "curves.json")
    curves_of(estr(), fixings=write(text), **options).save(path)
    saved = json.loads(path.read_text(encoding="utf-8"))["fixings"]
    return {
        name: {day: round(100 * rate, 9) for day, rate in rates.items()}
        for name, rates in saved.items()
    }


@pytest.mark.parametrize(
    ("title", "index"),
    [
        ("6M EURIBOR", "EUR-EURIBOR6M"),
        ("Euribor 3 months (%)", "EUR-EURIBOR3M"),
        ("EUR 1Y Euribor", "EUR-EURIBOR12M"),
        ("1-month Euribor rate", "EUR-EURIBOR1M"),
        ("EUR006M Index", "EUR-EURIBOR6M"),
        ("SOFR USD", "USD-SOFR"),
    ],
)
def test_names_of_an_index(write, title, index):
    assert read(write, f"date,{title},SOFR Index\n2026-01-12,2.5,1.1") == {
        index: {"2026-01-12": 2.5}
    }


def test_a_download_with_codes_and_closed_days(write):
    text = (
        "Series code,FM01'STRDCLUCON,FM01'STRDCLUCONH\n\nName,Average,Highest\n"
        "2026/01/04,NA,NA\n2026/01/05,0.7,0.8\n"
    )
    assert read(write, text) == {"JPY-TONA": {"2026-01-05": 0.7}}


def test_the_bank_of_canadas_series_is_corra(write):
    text = "SERIES\nAVG.INTWO,A rate\n\nOBSERVATIONS\ndate,AVG.INTWO,VOLUME\n2026-01-12,2.5,900\n"
    assert read(write, text) == {"CAD-CORRA": {"2026-01-12": 2.5}}


def test_a_publishers_series_needs_its_index_to_be_defined(write):
    code, index = "USD2MTD156N", "USD-LIBOR2M"
    text = f"SERIES\n{code},A rate\n\nOBSERVATIONS\ndate,{code},VOLUME\n2026-01-12,2.5,900\n"
    config = {"indices": {index: {"like": "EUR-EURIBOR3M"}}}
    assert read(write, text, config=config) == {index: {"2026-01-12": 2.5}}
    with pytest.warns(sc.InputWarning, match=f"{index} are not read.*Define it"):
        assert read(write, text) == {}


def test_an_index_after_a_thousand_others_is_read(write):
    others = "".join(f"X{n},2026-01-12,1\n" for n in range(1001))
    assert read(write, f"index,date,rate\n{others}ESTR,2026-01-12,2") == {
        "EUR-ESTR": {"2026-01-12": 2}
    }


def test_series_side_by_side_need_no_title_over_their_dates(write):
    text = "Date,ESTR,,SOFR\n2026-01-09,2.0,2026-01-08,3.5\n2026-01-12,2.25,2026-01-09,3.75\n"
    assert read(write, text) == {
        "EUR-ESTR": {"2026-01-09": 2.0, "2026-01-12": 2.25},
        "USD-SOFR": {"2026-01-08": 3.5, "2026-01-09": 3.75},
    }


def test_a_workbook_may_have_a_sheet_for_each_index(tmp_path):
    with pd.ExcelWriter(tmp_path / "fixings.xlsx") as writer:
        for index, rate in (("ESTR", 2.0), ("SOFR", 3.5)):
            series = pd.DataFrame({"date": ["2026-01-12"], index: [rate]})
            series.to_excel(writer, sheet_name=index, index=False)
    curves_of(estr(), fixings=tmp_path / "fixings.xlsx").save(tmp_path / "curves.json")
    saved = json.loads((tmp_path / "curves.json").read_text(encoding="utf-8"))["fixings"]
    assert saved == {"EUR-ESTR": {"2026-01-12": 0.02}, "USD-SOFR": {"2026-01-12": 0.035}}
