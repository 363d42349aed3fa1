"""scripts/hedge_findings.py, on a few days of the made-up history."""

import hedge_findings
import numpy as np
import pandas as pd
import pytest

import symcurve as sc
from findings import variants

SWAP = {"convention": "EUR-EURIBOR6M-IRS", "end": "3Y7M"}


@pytest.fixture(scope="module")
def setting():
    return hedge_findings.read_setting(hedge_findings.make_parser().parse_args(["--days", "3"]))


def tables_of(printed):
    """The rows of each experiment's tables, by the experiment's name and then the row's."""
    tables = {}
    for section in printed.split("\n## ")[1:]:
        name, *lines = section.splitlines()
        rows = [line.strip("| ").split(" | ") for line in lines if line.startswith("| ")]
        tables[name] = {row[0]: row[1:] for row in rows}
    return tables


def test_one_command_runs_the_whole_study(tmp_path, capsys):
    hedge_findings.main(["--days", "3", "--schemes", "log-linear", "--pictures", str(tmp_path)])
    printed = capsys.readouterr().out
    tables = tables_of(printed)
    assert printed.startswith("A made-up history")
    assert "nan" not in printed
    assert [name for name, rows in tables.items() if len(rows) > 1] == [*hedge_findings.EXPERIMENTS]
    pictures = {path.name for path in tmp_path.iterdir()}
    assert pictures == {"league-study.png", "run-study.png", "simple-study.png"}

    quotes, fixings = sc.made_up_history(12)
    history = sc.read_history(quotes, fixings=fixings)
    l1 = 1e4 * sc.hedge_windows(history, days=3, **SWAP).l1
    simple = [float(cell) for cell in tables["simple"]["rebalance, linear/log-discount"]]
    assert simple[2:] == pytest.approx([l1.mean(), l1[:4].mean(), l1[6:].mean()], abs=0.005)
    assert tables["league"]["linear/log-discount"][0] == f"{l1.mean():.2f}"

    gaps = {size: float(tables["bump"][size][0]) for size in ("1e-02", "1e-08", "1e-14")}
    assert gaps["1e-08"] < 1e-6 < min(gaps["1e-02"], gaps["1e-14"])


def test_an_overnight_swap_is_studied_from_files(tmp_path, capsys):
    quotes, fixings = sc.made_up_history(6)
    quotes.to_csv(tmp_path / "quotes.csv", index=False)
    fixings.to_csv(tmp_path / "fixings.csv", index=False)
    files = ["--history", str(tmp_path / "quotes.csv"), "--fixings", str(tmp_path / "fixings.csv")]
    hedge_findings.main(["grid", "front", *files, "--convention", "EUR-ESTR-OIS", "--days", "3"])
    tables = tables_of(capsys.readouterr().out)
    assert list(tables["grid"]) == ["Quotes", "As quoted", "Few quotes", "Many quotes"]
    assert tables["front"] == {}


def test_a_grid_keeps_the_quotes_that_it_shares_with_the_history(setting):
    quotes = setting.history.quotes
    few = variants.with_few_quotes(setting)
    many = variants.with_many_quotes(setting)
    assert [label.split()[1] for label in variants.own_labels(few)] == ["6M", "2Y", "5Y", "10Y"]
    assert len(variants.own_labels(many)) == 20
    pd.testing.assert_frame_equal(many.history.quotes[quotes.columns], quotes)

    day = setting.dates[-1]
    forwards = [
        sc.calibrate(each.history.market(day), {setting.curve: "natural-cubic"})[
            setting.curve
        ].forward(["1Y", "3Y", "8Y"])
        for each in (setting, many)
    ]
    np.testing.assert_allclose(*forwards, rtol=0, atol=1e-6)


@pytest.mark.parametrize("variant", [variants.with_front_hedged, variants.with_later_start])
def test_most_of_the_daily_error_is_the_open_risk_on_the_deposit(setting, variant):
    as_quoted, changed = (
        each.run("natural-cubic", setting.dates).error.diff().std()
        for each in (setting, variant(setting))
    )
    assert changed < 0.1 * as_quoted


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["leage"], "no experiment leage"),
        (["--history", "quotes.csv"], "together"),
        (["league", "--days", "3", "--schemes", "cubik"], "cubic"),
    ],
)
def test_a_mistake_gets_a_message(arguments, words):
    with pytest.raises(SystemExit, match=words):
        hedge_findings.main(arguments)
