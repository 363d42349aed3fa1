import io
import json
import re
import subprocess
import sys

import pandas as pd
import pytest
from support import EXAMPLES, book, trade

import symcurve as sc

QUOTES, TRADES, FIXINGS, SHIFTS = (
    EXAMPLES / "eur-2012" / f"{name}.csv" for name in ("quotes", "trades", "fixings", "scenarios")
)
BOOK = QUOTES, TRADES, "--fixings", FIXINGS
SWAP = "--convention", "EUR-EURIBOR6M-IRS", "--end", "3Y7M"


def frame(text):
    return pd.read_csv(io.StringIO(text))


def test_calibrate_in_each_format(cli, eur):
    status, text, _ = cli("calibrate", QUOTES, "--interpolation", "EUR-EONIA=natural-cubic")
    assert status == 0
    assert "EUR-EONIA, 2012-12-11, cubic/log-discount" in text
    table, records = (
        frame(cli("calibrate", QUOTES, "--format", "csv")[1]),
        json.loads(cli("calibrate", QUOTES, "--format", "json")[1]),
    )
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
    past, trades = (
        write(sc.made_up_history(140)[0].to_csv(index=False)),
        write(pd.DataFrame([trade()]).to_csv(index=False), "trades.csv"),
    )
    sc.calibrate(market := history.market("2020-03-02")).save(saved := past.with_suffix(".json"))
    expected = book(trade()).scenario_pnl(sc.calibrate(market), history.quotes.diff()[1:])
    assert list(
        frame(cli("scenarios", saved, trades, past, "--format", "csv")[1]).pnl
    ) == pytest.approx(list(expected), abs=1e-6)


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


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["calibrate", "no-such-file.csv"], 2, "cannot be read"),
        (["calibrate", QUOTES, "--out", QUOTES], 2, "would be overwritten"),
        (["calibrate", QUOTES, "--out", "no/such/folder.json"], 2, "cannot be written"),
        (["calibrate", QUOTES, "--format", "xml"], 2, "xml"),
        (["price", QUOTES, TRADES], 2, "fixing of 2012-09-13 is missing"),
        (["hedge", "made-up"], 2, "say what to hedge"),
    ],
)
def test_bad_input_has_a_status_and_no_result(cli, arguments, status, words):
    found, text, notes = cli(*arguments)
    assert (found, text, words in notes) == (status, "", True)


def test_a_failed_solve_has_status_1(cli, write):
    status, _, notes = cli(
        "calibrate",
        write("tenor,rate\n29Y,3\n30Y,30\n"),
        "--date",
        "2026-01-13",
        "--convention",
        "EUR-ESTR-OIS",
    )
    assert (status, "worst quotes" in notes) == (1, True)


def test_the_report_has_the_four_checks_and_needs_no_network(cli, write, tmp_path):
    quotes = write("tenor,rate,weight\n1Y,2,\n2Y,2.2,\n3Y,2.5,0\n5Y,2.6,\n")
    desk = write("date,zero_rate,discount\n2028-01-13,2.2,\n2027-01-13,,0.98\n", "desk.csv")
    assert (
        cli(
            "calibrate",
            quotes,
            "--date",
            "2026-01-13",
            "--convention",
            "EUR-ESTR-OIS",
            "--report",
            tmp_path / "r.html",
            "--compare",
            desk,
        )[0]
        == 0
    )
    page, curves = (
        (tmp_path / "r.html").read_text(),
        sc.calibrate(sc.read_market(quotes, date="2026-01-13", convention="EUR-ESTR-OIS")),
    )
    assert re.findall(r"<h2>Check (\d)", page) == ["1", "2", "3", "4"]
    assert f">{1e4 * curves.residuals.iloc[2]:.3f}<" in page
    assert f">{1e4 * (curves['EUR-ESTR'].zero_rate('2028-01-13') - 0.022):.3f}<" in page
    assert set(re.findall(r'(?:src|href)="(\w+)', page)) == {"data"}


def test_a_users_text_stays_text(cli, write, tmp_path):
    names = ["<script>alert(1)</script>", "=1+1", "[red]x[/red]", "a\x1b[2Jb"]
    trades = write(
        pd.DataFrame([trade("EUR-EONIA-OIS", end="45Y", id=name) for name in names]).to_csv(
            index=False
        )
    )
    shown = cli("price", QUOTES, trades)[1]
    assert ("[red]x[/red]" in shown, "\x1b" in shown) == (True, False)
    assert frame(cli("price", QUOTES, trades, "--format", "csv")[1]).id[1] == "'=1+1"
    assert cli("risk", QUOTES, trades, "--report", tmp_path / "r.html")[0] == 0
    page = (tmp_path / "r.html").read_text()
    assert ("<script" in page, "&lt;script&gt;" in page) == (False, True)


def test_a_notebook_shows_tables_and_a_picture(five, history):
    run = sc.simulate_hedge(history, convention="EUR-ESTR-OIS", end="2Y", days=5)
    for shown in (five, five.market, five["EUR:USD"], book(trade(id="<b>")), history, run):
        assert "<table" in shown._repr_html_()
        assert "<b>" not in shown._repr_html_()
    assert [len(panel.get_legend().texts) for panel in five.plot().axes] == [5, 5, 3]
    assert five.plot()._repr_png_().startswith(b"\x89PNG")


def test_pricing_loads_neither_sympy_nor_matplotlib():
    command = [sys.executable, "-X", "importtime", "-m", "symcurve", "price", *BOOK]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    assert {"numba", "sympy", "matplotlib"} & set(re.findall(r"\| +(\w+)$", run.stderr, re.M)) == {
        "numba"
    }
