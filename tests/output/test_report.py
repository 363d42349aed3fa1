"""The HTML report, and the user's own text in it and in tables."""

import re

import pandas as pd
import pytest
from support import QUOTES, book, curves_of, estr, frame, trade

import symcurve as sc
from symcurve.output.curve_checks import left_out_in_turn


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
    page = (tmp_path / "r.html").read_text()
    curves = sc.calibrate(sc.read_market(quotes, date="2026-01-13", convention="EUR-ESTR-OIS"))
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


def test_many_quotes_are_left_out_in_groups():
    levels = {f"{months}M": 2 + months / 300 for months in range(1, 241)}
    curves = curves_of(estr(levels))
    turns = []
    table = left_out_in_turn(curves.inner, lambda done, total: turns.append((done, total)))
    assert turns[-1] == (23, 23)
    for end in ("7M", "100M", "240M"):
        others = curves_of(estr({key: level for key, level in levels.items() if key != end}))
        expected = 100 * book(trade(end=end)).par_rate(others).iloc[0]
        assert table.columns["model"][list(levels).index(end)] == pytest.approx(expected, abs=1e-5)
