"""Whatever the text, a reader raises InputError or returns something that can be worked with.

If it cannot be, the next step refuses it in the same way.
"""

import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import DATE, curves_of, estr, euribor

import symcurve as sc

pytestmark = pytest.mark.filterwarnings("ignore::symcurve.InputWarning")
WORDS = (
    *(
        "",
        " ",
        "0",
        "-1",
        "2",
        "2.5",
        "97.5",
        "1,000",
        "1e400",
        "1e-320",
        "9999",
        "4%",
        "5bp",
        "10m",
        "yes",
        "nan",
        '"',
        "#",
        "\u0663",
        "\u00b2",
    ),
    *(
        "ON",
        "SN",
        "0D",
        "1W",
        "6M",
        "5Y",
        "100Y",
        "3x9",
        "9x3",
        "Jun26",
        "SR3M6",
        "M0",
        "2026-06",
        "1980-01",
        "2026-01-13",
        "2169-12-31",
        "1980-01-01",
        "03/04/2026",
    ),
    *(
        "EUR-ESTR-OIS",
        "EUR-ESTR-DEPO",
        "EUR-EURIBOR6M-FRA",
        "EUR-EURIBOR6M-IRS",
        "USD-SOFR-FUT3M",
        "EUR-EURIBOR6M-FUT",
        "EUR-BOND",
        "EURUSD-SPOT",
        "EURUSD-FXSWAP",
        "EUR-ESTR-USD-SOFR-XCCYMTM",
    ),
    *(
        "EUR-ESTR",
        "EUR:USD",
        "EUR|USD",
        "zero",
        "none",
        "pay",
        "buy",
        "long-back",
        "interpolated",
        "30/360",
        "EUR-ESTR-OIS 2Y",
    ),
    *(
        "date",
        "pillar",
        "weight",
        "bid",
        "ask",
        "unit",
        "spread",
        "gearing",
        "lockout",
        "lookback",
        "notionals",
        "stub",
        "stub_rate",
        "zero_coupon",
        "frequency",
        "fx_rate",
        "collateral",
    ),
)
CELLS = st.sampled_from(WORDS) | st.text(max_size=6)
TABLES = {
    "market": [
        "curve,convention,start,end,quote,pillar,weight",
        ",EUR-ESTR-OIS,,1Y,2,,",
        ",EUR-ESTR-OIS,,5Y,2.5,,",
        ",EUR-EURIBOR6M-FRA,3M,9M,2.4,,",
    ],
    "trades": [
        "id,convention,start,end,notional,rate,side,collateral,lookback",
        "a,EUR-ESTR-OIS,1M,5Y,1m,2,pay,,",
        "b,EUR-EURIBOR6M-IRS,,3Y,1m,2,pay,,",
    ],
    "fixings": ["index,date,rate", "EUR-ESTR,2026-01-09,2", "EURUSD,2026-01-12,1.1"],
    "history": [
        "date,EUR-ESTR-OIS 1Y,EUR-ESTR-OIS 5Y",
        "2026-01-12,2,2.5",
        "2026-01-13,2.1,2.4",
        "2026-01-14,2.1,2.3",
    ],
}
CURVES = curves_of(estr(), euribor())


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("any") / "file"


def use(kind, path):
    with contextlib.suppress(sc.InputError, sc.CalibrationError):
        if kind == "market":
            assert (
                np.isfinite(sc.calibrate(sc.read_market(path, date=DATE)).to_frame().fillna(0))
                .all()
                .all()
            )
        elif kind == "trades":
            trades = sc.read_trades(path)
            assert np.isfinite(
                [*trades.pv(CURVES), *trades.par_rate(CURVES), *trades.cashflows(CURVES).amount]
            ).all()
        elif kind == "history":
            sc.calibrate((history := sc.read_history(path)).market(history.dates[0]))
        else:
            curves_of(estr(), euribor(), **{kind: path})


@pytest.mark.parametrize("kind", [*TABLES, "config"])
@settings(max_examples=100)
@given(st.binary(max_size=200) | st.text(max_size=200).map(str.encode))
def test_any_bytes(path, kind, content):
    path.write_bytes(content)
    use(kind, path)


@pytest.mark.parametrize("kind", TABLES)
@settings(max_examples=400)
@given(
    st.lists(st.tuples(st.integers(0, 11), st.integers(0, 62), CELLS), min_size=1, max_size=4),
    st.sampled_from(",;\t"),
)
def test_any_cells(path, kind, changes, separator):
    rows = [line.split(",") for line in TABLES[kind]]
    for row, column, cell in changes:
        rows[row % len(rows)][column % len(rows[0])] = cell
    path.write_text("\n".join(map(separator.join, rows)), encoding="utf-8")
    use(kind, path)


KEYS = (
    "interpolation base extend_with steps nodes turns hjm parameters "
    "smoothness synthetic_deposits like tenor "
    "calendar holidays weekend closed open pip roll spot_days frequency EUR"
)
VALUES = (
    '"ON"',
    '"1M"',
    '"99Y"',
    '"EUR-ESTR"',
    '"EUR-EURIBOR6M"',
    '"EUR-ESTR-OIS"',
    '"svensson"',
    '"TARGET"',
    '"none"',
    '"02-29"',
    "2026-03-04",
    "1980-01-01",
    "0",
    "1",
    "nan",
    "true",
    "[]",
    "{}",
    "[1, 2, 3, 4]",
    '["1M", 2027-01-04]',
    '{ size = "solve", every = "month" }',
    "{ volatility = 1 }",
)
PLACES = (
    "curves.EUR-ESTR",
    "curves.EUR-EURIBOR6M",
    "indices.EUR-ESTR",
    "indices.EUR-EURIBOR6M",
    "calendars.TARGET",
    "conventions.EUR-ESTR-OIS",
    "pairs.EURUSD",
    "discount",
    "curves",
)


@settings(max_examples=500)
@given(
    st.lists(
        st.tuples(*map(st.sampled_from, (PLACES, KEYS.split(), VALUES))), min_size=1, max_size=2
    )
)
def test_any_settings(path, entries):
    path.write_text("\n".join(f"{place}.{key} = {value}" for place, key, value in entries))
    use("config", path)
