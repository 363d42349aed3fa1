"""Files of fixings."""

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
