"""Tables in memory, Parquet and open files, in place of a path."""

import io
import subprocess
import sys

import numpy as np
import pandas as pd
import polars
import pyarrow
import pytest
from assertions import assert_is_the_usual
from support import ESTR_OPTIONS, book, curves_of, estr, trade

import symcurve as sc

TENORS = ["1W", "18M", "5Y"]
RATES = [4.31, 4.2, -0.125]
COLUMNS = {"tenor": TENORS, "rate": RATES}
SINGLE = np.array(RATES, dtype=np.float32)
TEXT = "tenor,rate\r\n1W,4.31\r\n18M,4.2\r\n5Y,-0.125\r\n"


@pytest.mark.parametrize(
    "source",
    [
        pd.DataFrame({"rate": SINGLE}, pd.Index(TENORS, name="tenor")),
        pd.DataFrame({"rate": RATES}, TENORS),
        pd.DataFrame([["Our curve", None], ["Tenor", "Rate"], *zip(TENORS, RATES, strict=True)]),
        pd.Series(RATES, TENORS),
        COLUMNS,
        {"tenor": np.array(TENORS), "rate": SINGLE, "convention": "EUR-ESTR-OIS"},
        dict(zip(TENORS, RATES, strict=True)),
        [{"tenor": tenor, "rate": rate} for tenor, rate in zip(TENORS, RATES, strict=True)],
        polars.DataFrame({"tenor": [*TENORS, None], "rate": [*RATES, None]}),
        polars.LazyFrame({"tenor": TENORS, "rate": SINGLE}),
        pyarrow.table({"tenor": TENORS, "rate": SINGLE}),
        io.StringIO(TEXT),
        io.BytesIO(TEXT.encode("utf-16")),
        io.BytesIO(pd.DataFrame({"rate": RATES}, TENORS).to_parquet()),
    ],
    ids=lambda source: type(source).__name__,
)
def test_sources(source):
    assert_is_the_usual(sc.read_market(source, **ESTR_OPTIONS))


@pytest.mark.parametrize(
    "fixings",
    [
        {"ESTR": {"2026-01-12": 2.08}},
        {"date": ["2026-01-12"], "ESTR": [2.08]},
        [{"index": "ESTR", "date": "2026-01-12", "rate": 2.08}],
        [{"date": ["2026-01-12"], "ESTR": [2.08]}, io.StringIO("date,SOFR\n2026-01-12,4")],
        pd.Series([2.08], pd.to_datetime(["2026-01-12"]), name="ESTR"),
    ],
)
def test_sources_of_fixings(fixings):
    flows = book(trade(start="2026-01-12", end="2026-01-13")).cashflows(
        curves_of(estr(), fixings=fixings)
    )
    assert flows.rate[1] == pytest.approx(0.0208)


def test_one_trade_as_a_dict():
    assert sc.read_trades(trade(id="a")).to_frame().equals(book(trade(id="a")).to_frame())


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ({"tenor": TENORS, "rate": RATES[:2]}, "3 cells under 'tenor', and 2 under 'rate'"),
        ([], "is empty"),
        ({}, "is empty"),
        (RATES, "must be a path, an open file"),
        (io.BytesIO(b"PAR1 and no more"), "is damaged"),
        (io.TextIOWrapper(io.BytesIO(b"\xff\xfe"), "utf-8"), "binary mode"),
    ],
)
def test_what_is_refused(source, words):
    with pytest.raises(sc.InputError, match=words):
        sc.read_market(source, **ESTR_OPTIONS)


def test_polars_and_pyarrow_are_optional(tmp_path):
    pd.DataFrame(COLUMNS).to_parquet(tmp_path / "quotes.parquet")
    script = (
        "import sys; sys.modules.update(pyarrow=None, polars=None); "
        "from symcurve.cli import main; main(['calibrate', 'quotes.parquet'])"
    )
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert "pip install 'symcurve[parquet]'" in run.stderr
