"""What each command prints."""

import json
import re
import subprocess
import sys

import pandas as pd
import pytest
from support import FIXINGS, QUOTES, SHIFTS, TRADES, book, frame, trade

import symcurve as sc

BOOK = QUOTES, TRADES, "--fixings", FIXINGS
SWAP = "--convention", "EUR-EURIBOR6M-IRS", "--end", "3Y7M"


def test_calibrate_in_each_format(cli, eur):
    status, text, _ = cli("calibrate", QUOTES, "--interpolation", "EUR-EONIA=natural-cubic")
    assert status == 0
    assert "EUR-EONIA, 2012-12-11, cubic/log-discount" in text
    table = frame(cli("calibrate", QUOTES, "--format", "csv")[1])
    records = json.loads(cli("calibrate", QUOTES, "--format", "json")[1])
    assert table.discount.iloc[-1] == pytest.approx(
        sc.calibrate(eur)["EUR-EURIBOR6M"].discount(table.pillar.iloc[-1]), rel=1e-14
    )
    assert (records[-1]["quote"], len(records)) == (2.463, len(eur))


def test_price_from_quotes_and_from_saved_curves(cli, eur, tmp_path):
    text = cli("price", *BOOK, "--format", "csv")[1]
    assert text.startswith("id,currency,pv,par_rate\n")
    assert frame(text).par_rate[0] == pytest.approx(0.762, abs=1e-9)
    assert list(frame(text).pv) == pytest.approx(
        list(sc.read_trades(TRADES).pv(sc.calibrate(eur))), abs=1e-7
    )
    cli("calibrate", QUOTES, "--fixings", FIXINGS, "--out", tmp_path / "curves.json")
    assert cli("price", tmp_path / "curves.json", TRADES, "--format", "csv")[1] == text
    assert frame(
        cli("price", *BOOK, "--cashflows", "--format", "csv")[1]
    ).pv.sum() == pytest.approx(frame(text).pv.sum())


def test_price_with_pv01_and_carry(cli, eur):
    curves, trades = sc.calibrate(eur), sc.read_trades(TRADES)
    expected = trades.carry(curves, "2013-01-11").assign(pv01=trades.pv01(curves))
    for horizon in ("1m", "11 Jan 2013"):
        table = frame(cli("price", *BOOK, "--pv01", "--carry", horizon, "--format", "csv")[1])
        assert list(table) == ["id", "currency", "pv", "par_rate", "pv01", "carry", "roll_down"]
        assert table[list(expected)].to_numpy() == pytest.approx(expected.to_numpy())
    assert cli("price", *BOOK, "--cashflows", "--pv01")[0] == 2


def test_scenarios_of_zero_rates_and_their_notes(cli, eur, write):
    shifts = write("scenario,all,why\nup,1,a test\nSum,1,\n")
    _, text, notes = cli("scenarios", *BOOK, shifts, "--zero", "--format", "csv")
    delta = sc.read_trades(TRADES).delta(sc.calibrate(eur), to="zero")
    assert list(frame(text).pnl) == pytest.approx([delta.sum()], rel=0.002)
    assert "'why'" in notes and "totals" in notes


def test_risk(cli, eur):
    delta = sc.read_trades(TRADES).delta(sc.calibrate(eur))
    assert list(frame(cli("risk", *BOOK, "--hedge", "--format", "csv")[1]).delta) == pytest.approx(
        list(delta), abs=1e-8
    )
    assert (
        f"{delta.filter(like='EURIBOR').sum():,.2f}"
        in cli("risk", *BOOK, "--hedge-with", "EUR-EURIBOR6M-IRS 10Y")[1]
    )
    assert frame(cli("risk", *BOOK, "--gamma", "--format", "csv")[1]).shape == (66, 67)
    assert json.loads(cli("risk", *BOOK, "--by-trade", "--format", "json")[1])[0]["id"] == "swap-5y"


def test_scenarios_from_shifts_and_from_a_history(cli, eur, write, history):
    found = json.loads(cli("scenarios", *BOOK, SHIFTS, "--format", "json")[1])
    assert found["scenarios"][0] == {
        "scenario": "up 100",
        "pnl": pytest.approx(
            sc.read_trades(TRADES).scenario_pnl(sc.calibrate(eur), [0.01] * 66)[0]
        ),
    }
    assert found["value_at_risk"] == -min(row["pnl"] for row in found["scenarios"])
    status, text, notes = cli("scenarios", *BOOK, write("scenario,all\nfine,1\nabsurd,-90000\n"))
    assert (status, "fine" in text, "'absurd' is left out" in notes) == (0, True, True)
    past = write(sc.made_up_history(140)[0].to_csv(index=False))
    trades = write(pd.DataFrame([trade()]).to_csv(index=False), "trades.csv")
    sc.calibrate(market := history.market("2020-03-02")).save(saved := past.with_suffix(".json"))
    expected = book(trade()).scenario_pnl(sc.calibrate(market), history.quotes.diff()[1:])
    assert list(
        frame(cli("scenarios", saved, trades, past, "--format", "csv")[1]).pnl
    ) == pytest.approx(list(expected), abs=1e-6)


def test_one_history_gives_the_market_and_its_scenarios_but_not_across_a_gap(cli, write):
    past = write(
        "date,EUR-ESTR-OIS 7Y\n2023-01-03,3\n2023-01-04,3.01\n2023-06-01,4\n2023-06-02,4.01\n"
    )
    trades = write(pd.DataFrame([trade()]).to_csv(index=False), "trades.csv")
    _, text, notes = cli("scenarios", past, trades, past, "--date", "2023-06-02", "--format", "csv")
    assert [line[:10] for line in text.splitlines()[1:]] == ["2023-01-04", "2023-06-02"]
    assert "follow a long gap" in notes


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ([], "unhedged"),
        (["--windows", "5"], "5 windows of 20 days"),
        (
            ["--compare", "--interpolation", "log-linear", "--interpolation", "linear/forward"],
            "linear/forward",
        ),
    ],
)
def test_hedge(cli, tmp_path, options, words):
    status, text, notes = cli(
        "hedge",
        "made-up",
        *SWAP,
        "--days",
        20,
        *options,
        "--plot",
        tmp_path / "p.png",
        "--report",
        tmp_path / "r.html",
    )
    assert (status, words in text, "made up" in notes) == (0, True, True)
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    assert words in (tmp_path / "r.html").read_text()


def test_conventions(cli):
    names = set(frame(cli("conventions", "--format", "csv")[1]).convention)
    assert names > {
        "CHF-SARON-OIS",
        "JPY-TONA-OIS",
        "USD-FEDFUNDS-OIS",
        "EUR-EURIBOR12M-IRS",
        "GBP-SONIA-USD-SOFR-XCCYMTM",
        "USDJPY-FXSWAP",
    }
    assert "EUR-FIXED-USD-FIXED-XCCY" in cli("conventions", "fixed")[1]


def test_pricing_loads_neither_sympy_nor_matplotlib():
    command = [sys.executable, "-X", "importtime", "-m", "symcurve", "price", *BOOK]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    assert {"numba", "sympy", "matplotlib"} & set(re.findall(r"\| +(\w+)$", run.stderr, re.M)) == {
        "numba"
    }
