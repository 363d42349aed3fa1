"""Files that could be misread without a word: each gives the right number, or says something."""

import openpyxl
import pandas as pd
import pytest
from support import DATE, EXAMPLES, book, curves_of, daily_fixings, estr, market, trade

import symcurve as sc


def test_a_unit_in_a_title_is_taken_or_refused():
    curves = curves_of(estr())
    assert book(trade(**{"Gearing (%)": 70})).pv(curves).equals(book(trade(gearing=0.7)).pv(curves))
    with pytest.raises(sc.InputError, match="'20%' is not an amount"):
        book(trade(**{"Amortisation (%)": 20}))
    past = pd.DataFrame({"date": ["2026-01-12"], "EUR-ESTR (bp)": [208], "EUR-EURIBOR6": [2]})
    curves = curves_of(estr(), fixings=past)
    assert book(trade(start="2026-01-12", end=DATE)).cashflows(curves).rate[1] == pytest.approx(
        0.0208
    )
    assert "Did you mean EUR-EURIBOR6M" in curves.notes[0]
    assert (
        sc.read_history(pd.DataFrame({"date": [DATE], "EUR-ESTR-OIS 2Y (bp)": [210]})).quotes.iloc[
            0, 0
        ]
        == 0.021
    )


def test_a_spread_beside_quotes_is_not_read_and_alone_is_the_quote():
    beside = curves_of(estr(spread=25))
    assert beside.to_frame().equals(curves_of(estr()).to_frame())
    assert "not read: 'spread'" in beside.notes[0]
    assert market([{"convention": "EUR-ESTR-FRN", "tenor": "2Y", "spread": 25}]).quotes[0] == 0.0025


def test_the_order_of_a_date():
    assert book(trade(start="07.03.2026"), dayfirst=False).to_frame().start.iloc[0] == "2026-07-03"
    assert book(trade(start="12.25.2026")).to_frame().start.iloc[0] == "2026-12-25"
    with pytest.raises(sc.InputError, match="year first or last"):
        book(trade(start="26-03-24"))


def test_a_trades_maturity_wins_over_its_tenor():
    terms = {key: value for key, value in trade().items() if key != "end"}
    assert (
        book(terms | {"tenor": "3M", "maturity": "2030-01-15"}).to_frame().end.iloc[0]
        == "2030-01-15"
    )


@pytest.mark.parametrize(
    ("read", "words"),
    [
        (
            lambda: market([{"convention": "EUR-ESTR-OIS", "end": "2Y", "bid": 4.2, "ask": 0}]),
            "from its ask",
        ),
        (lambda: market(estr({"1M": 0.0431, "3M": 0.0428})), "under 0.12%"),
        (lambda: market(estr({"1Y": -0.004, "5Y": 0.001, "9Y": 0.012})), "under 0.12%"),
        (lambda: market(estr({"1Y": 431, "5Y": 428})), "over 200%"),
        (
            lambda: market(
                estr(), fixings=daily_fixings("ESTR", "2026-01-05", DATE).assign(rate=0.02)
            ),
            "fixings are read",
        ),
        (
            lambda: sc.read_history(pd.DataFrame({"date": [DATE], "EUR-ESTR-OIS 2Y": [0.021]})),
            "under 0.12%",
        ),
        (lambda: book(trade(id="a"), trade(id="a")), "repeats"),
    ],
)
def test_a_likely_slip_gets_a_warning(read, words):
    with pytest.warns(sc.InputWarning, match=words):
        read()


def test_a_rate_far_from_par_gets_a_note(five):
    trades = book(
        trade(id="fine"),
        trade("USD-SOFR-OIS", rate=0.039, id="a"),
        trade("EURUSD-FXFWD", rate=195.6, id="b"),
    )
    assert trades.notes(five) == [
        "The rate of 'a', 'b' is so far from the par rate that it may be in the wrong unit."
    ]


def test_a_formula_with_no_saved_value_is_not_an_empty_cell(tmp_path):
    workbook = openpyxl.Workbook()
    for row in zip(*trade(start="=DATE(2027,1,15)").items(), strict=True):
        workbook.active.append(row)
    workbook.save(tmp_path / "trades.xlsx")
    with pytest.raises(sc.InputError, match=r"row 2: the start .*no saved value"):
        sc.read_trades(tmp_path / "trades.xlsx")


def test_a_whole_row_that_is_commented_out_gets_a_note(write):
    read = sc.read_market(
        write("tenor,rate\n1Y,2\n# 2Y,3\n# a remark\n"), date=DATE, convention="EUR-ESTR-OIS"
    )
    assert read.notes[0].endswith("are not read: 3.")


def test_a_file_of_scenarios(five, write):
    trades, spot = sc.read_trades(EXAMPLES / "usd-eur-2023/trades.csv"), "EURUSD-SPOT"
    path = write(
        "scenario,note,EURUSD,EUR-EURIBOR6M-FRA 3x9 (%),EUR-ESTR-DEPO O/N\na,words,10%,,\nb,,100,0.5,7\n"
    )
    shifts = {
        spot: [0.110025, 0.01],
        "EUR-EURIBOR6M-FRA 3M 9M": [0, 0.005],
        "EUR-ESTR-DEPO ON": [0, 7e-4],
    }
    found, expected = (
        list(trades.scenario_pnl(five, each, currency="USD")) for each in (path, shifts)
    )
    assert found == pytest.approx(expected, abs=1e-4)


def test_one_history_gives_the_market_and_its_scenarios_but_not_across_a_gap(cli, write):
    past = write(
        "date,EUR-ESTR-OIS 7Y\n2023-01-03,3\n2023-01-04,3.01\n2023-06-01,4\n2023-06-02,4.01\n"
    )
    trades = write(pd.DataFrame([trade()]).to_csv(index=False), "trades.csv")
    _, text, notes = cli("scenarios", past, trades, past, "--date", "2023-06-02", "--format", "csv")
    assert [line[:10] for line in text.splitlines()[1:]] == ["2023-01-04", "2023-06-02"]
    assert "follow a long gap" in notes
