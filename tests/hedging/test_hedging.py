import numpy as np
import pandas as pd
import peer
import pytest
import QuantLib as ql
from support import book, iso, trade

import symcurve as sc

SWAP = {"convention": "EUR-EURIBOR6M-IRS", "end": "3Y7M"}
STRATEGIES = ["rebalance", "age"]


def riskless(days):
    """3% is certain, so that no position gains or loses."""
    rows = []
    ends = ["3M", "1Y", "2Y", "4Y"]
    today = peer.day("2022-01-03")
    ql.IndexManager.instance().clearHistories()
    for _ in range(days):
        ql.Settings.instance().evaluationDate = today
        index = ql.Estr(
            ql.YieldTermStructureHandle(ql.FlatForward(today, 0.03, ql.Actual365Fixed()))
        )
        rates = [
            ql.MakeOIS(
                ql.Period(end), index, 0.0, paymentLag=1, telescopicValueDates=True
            ).fairRate()
            for end in ends
        ]
        rows.append([today.ISO(), 100 * index.fixing(today, True), *100 * np.array(rates)])
        today = peer.TARGET.advance(today, 1, ql.Days)
    frame = pd.DataFrame(
        rows, columns=["date", "EUR-ESTR", *(f"EUR-ESTR-OIS {end}" for end in ends)]
    )
    return sc.read_history(frame.drop(columns="EUR-ESTR"), fixings=frame[["date", "EUR-ESTR"]])


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_the_books_balance_in_a_riskless_world(strategy):
    history = riskless(170)
    trades = book(trade(end="14M", rate=6), trade(end="3Y", side="pay", amortisation=2e5))
    for terms in ({"convention": "EUR-ESTR-OIS", "end": "2Y3M"}, {"book": trades, "frequency": 5}):
        run = sc.simulate_hedge(history, strategy=strategy, **terms)
        assert run.summary["max"].max() < 1e-12
        assert run.turnover.sum() > 0.3


def quantlib_run(quotes, fixings, days, strategy):
    """The plain loop: build each day's curves, bump each quote, and keep the books."""
    ledger = []
    held, errors, cash, numeraire, yesterday, swap = [], [], 0.0, 1.0, None, None
    for _, line in quotes[:days].iterrows():
        rows = peer.day_rows(line)
        past = fixings[fixings.date <= line.date]
        levels = np.array([row["quote"] / 100 for row in rows])
        market = peer.Peer(rows, fixings=past[past.date < line.date].to_dict("records"))
        spot = peer.TARGET.advance(market.today, 2, ql.Days)

        def payer(row, rate, spot=spot):
            return {
                "convention": row["convention"],
                "start": spot.ISO(),
                "end": (spot + ql.Period(row["end"])).ISO(),
                "notional": 1,
                "rate": rate,
                "side": "pay",
            }

        def value(row, market=market, line=line):
            """With today's fixing known, which QuantLib would also let into its curve."""
            made = market.swap(row)
            first = [
                c
                for c in map(ql.as_floating_rate_coupon, made.leg(1))
                if "IRS" in row["convention"] and c.fixingDate() == market.today
            ]
            known = line["EUR-EURIBOR6M-DEPO 6M"] / 100
            return made.NPV() + sum(
                (known - c.rate())
                * c.accrualPeriod()
                * market.curves["EUR-ESTR"].discount(c.date())
                for c in first
            )

        def paid(row, market=market, yesterday=yesterday):
            legs = market.swap(row).leg(0), market.swap(row).leg(1)
            return sum(
                sign * c.amount()
                for sign, leg in zip((-1, 1), legs, strict=True)
                for c in leg
                if yesterday < c.date() <= market.today
            )

        if swap is None:
            swap = payer({"convention": "EUR-EURIBOR6M-IRS", "end": "43M"}, 0)
            swap["rate"] = 100 * market.swap(swap).fairRate()
        else:
            growth = (
                1 + market.indices["EUR-ESTR"].fixing(yesterday) * (market.today - yesterday) / 360
            )
            numeraire = numeraire * growth
            cash = cash * growth + sum(w * paid(h) for w, h in held) - paid(swap)
        hedges = sum(w * value(h) for w, h in held)
        errors.append((value(swap) - cash - hedges) / numeraire)
        if strategy == "rebalance":
            cash, hedges, held = cash + hedges, 0.0, []
        ledger.append([value(swap) / numeraire, hedges / numeraire, cash / numeraire, numeraire])
        position, bought = [(1, swap), *((-w, h) for w, h in held)], []
        for k, row in ((k, row) for k, row in enumerate(rows) if "DEPO" not in row["convention"]):
            hedge = payer(row, row["quote"])
            moves = []
            for sign in (1, -1):
                market.solve(levels + sign * 1e-5 * (np.arange(len(rows)) == k))
                moves.append((sum(w * value(h) for w, h in position), market.swap(hedge).NPV()))
            weight = (moves[0][0] - moves[1][0]) / (moves[0][1] - moves[1][1])
            bought += [(weight, hedge)] * (abs(weight) >= 1e-6 * (strategy == "age"))
        held, yesterday = held + bought, market.today
    return errors, pd.DataFrame(ledger, columns=["trade", "hedges", "cash", "numeraire"])


@pytest.mark.parametrize(("strategy", "days"), [("rebalance", 30), ("age", 7)])
def test_a_run_equals_a_plain_loop_over_quantlib(strategy, days):
    quotes, fixings = sc.made_up_history(40)
    quotes = quotes[
        [title for title in quotes if title == "date" or title.split()[1] in ("6M", "2Y", "5Y")]
    ]
    expected, ledger = quantlib_run(quotes, fixings, days, strategy)
    run = sc.simulate_hedge(
        sc.read_history(quotes, fixings=fixings), **SWAP, days=days, strategy=strategy
    )
    assert list(run.error) == pytest.approx(expected, abs=2e-9)
    assert abs(np.array(expected)).max() > 1e-6
    pd.testing.assert_frame_equal(run.ledger.reset_index(drop=True), ledger, rtol=0, atol=2e-9)


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("frequency", [1, 3])
def test_each_window_equals_a_run_of_its_own(history, strategy, frequency):
    terms = SWAP | {
        "days": 25,
        "strategy": strategy,
        "frequency": frequency,
        "interpolation": "natural-cubic",
    }
    windows = sc.hedge_windows(history, windows=60, **terms)
    for first in windows.index[[0, 26, 59]]:
        run = sc.simulate_hedge(history, first_day=first, **terms)
        assert list(windows.loc[first, ["l1", "max", "std", "turnover"]]) == pytest.approx(
            [*run.summary.loc["hedged"], run.turnover.mean()], abs=1e-11
        )


def test_the_hedge_works_and_leaves_excluded_risk_open(history):
    full, partial = (
        sc.simulate_hedge(history, **SWAP, instruments=names)
        for names in (None, ["EUR-ESTR", "EUR-EURIBOR6M-IRS 3Y"])
    )
    left = [run.error.diff().std() / run.unhedged_error.diff().std() for run in (full, partial)]
    assert left[0] < 0.15 < 0.3 < left[1]  # the risk on the deposit always stays open
    assert "EUR-EURIBOR6M-DEPO 6M" not in full.weights
    assert full.weights.iloc[0][
        ["EUR-EURIBOR6M-IRS 3Y", "EUR-EURIBOR6M-IRS 4Y"]
    ].sum() == pytest.approx(1, abs=0.02)


def test_gaps_holidays_bad_prints_and_spikes():
    quotes, fixings = sc.made_up_history(60)
    quotes = quotes.astype(object)
    (
        quotes.loc[10, "EUR-ESTR-OIS 3Y"],
        quotes.loc[20, "EUR-ESTR-OIS 4Y"],
        quotes.loc[45:, "EUR-ESTR-OIS 9Y"],
    ) = (
        None,
        "#REF!",
        None,
    )
    quotes.loc[30, "EUR-ESTR-OIS 7Y"] += 0.9
    quotes.loc[60] = ["2020-01-05", *quotes.iloc[1, 1:]]
    history = sc.read_history(quotes.assign(Remarks="none"), fixings=fixings)
    whole_days = history.skipped.query("instrument == ''")
    assert iso(whole_days.date) == ["2020-01-05", *quotes.date[[10, 20, 45, 46, 47, 48, 49]]]
    assert "'#REF!' is not a number" in list(history.skipped.reason)
    assert [iso(history.spikes.date), list(history.spikes.instrument)] == [
        [quotes.date[30]],
        ["EUR-ESTR-OIS 7Y"],
    ]
    run = sc.simulate_hedge(history, **SWAP)
    short = sc.simulate_hedge(sc.read_history(quotes[:31], fixings=fixings), **SWAP)
    assert len(run.error) == 53
    assert list(short.error) == pytest.approx(list(run.error[:29]), abs=1e-14)


def test_a_long_file_is_the_same_history(history):
    quotes, fixings = sc.made_up_history(140)
    long = quotes.melt("date", value_name="quote")
    long[["convention", "tenor"]] = long.pop("variable").str.split(expand=True)
    again = sc.read_history(long.sample(frac=1, random_state=0), fixings=fixings)
    assert again.quotes[history.quotes.columns].equals(history.quotes)
    assert list(sc.read_market(long, date="2020-02-03").quotes) == list(
        history.market("2020-02-03").quotes
    )


def test_a_day_that_cannot_be_solved_does_not_lose_the_run():
    quotes, fixings = sc.made_up_history(20)
    quotes.loc[7, "EUR-ESTR-OIS 10Y"] = 90
    with pytest.warns(sc.InputWarning, match=quotes.date[7]):
        run = sc.simulate_hedge(sc.read_history(quotes, fixings=fixings), **SWAP)
    assert "EUR-ESTR-OIS 10Y" in run.failed[quotes.date[7]]
    # The day after starts from another inverse Jacobian, and agrees to the solver's tolerance.
    assert list(run.error) == pytest.approx(
        list(sc.simulate_hedge(sc.read_history(quotes.drop(7), fixings=fixings), **SWAP).error),
        abs=1e-12,
    )


def test_a_day_with_two_quotes_on_one_pillar_does_not_lose_the_run():
    quotes, fixings = sc.made_up_history(30)
    quotes["EUR-ESTR-OIS 2021-01-13"] = np.where(quotes.date == "2020-01-09", 2.0, np.nan)
    with pytest.warns(sc.InputWarning, match="cannot be solved"):
        run = sc.simulate_hedge(sc.read_history(quotes, fixings=fixings), **SWAP)
    assert len(run.error) == 29
    assert "both put a pillar" in run.failed["2020-01-09"]


def test_a_cross_currency_swap_is_hedged_with_spot_too():
    quotes, fixings = sc.made_up_history(12)
    spot = 1.1 + 0.005 * np.sin(np.arange(12))
    more = {
        "USD-SOFR-OIS 1Y": 4.0,
        "USD-SOFR-OIS 5Y": 3.8,
        "EURUSD-SPOT": spot,
        "EUR-ESTR-USD-SOFR-XCCY 1Y": -10,
        "EUR-ESTR-USD-SOFR-XCCY 5Y": -15,
    }
    past = [fixings, pd.DataFrame({"date": quotes.date, "SOFR": 4.0, "EURUSD": spot})]
    run = sc.simulate_hedge(
        sc.read_history(quotes.assign(**more), fixings=past),
        convention="EUR-FIXED-USD-SOFR-XCCY",
        end="3Y",
    )
    assert run.summary.loc["hedged", "max"] < 0.05 * run.summary.loc["unhedged", "max"]


def test_the_league_table_ranks_the_runs(history):
    table = sc.compare_schemes(
        history, **SWAP, days=60, schemes=["constant/forward", "log-linear", "natural-cubic"]
    )
    assert table.loc["rebalance"].index[-1] == "constant/forward"
    run = sc.simulate_hedge(
        history, **SWAP, days=60, strategy="age", interpolation={"EUR-EURIBOR6M": "natural-cubic"}
    )
    cubic, linear = table.loc["age", "cubic/log-discount"], table.loc["age", "linear/log-discount"]
    assert cubic.l1 == pytest.approx(run.error.abs().mean(), abs=1e-14)
    assert cubic.roughness_bp < linear.roughness_bp
    assert cubic.nonlocal_share > 3 * linear.nonlocal_share
    assert max(cubic.parallel_gap, linear.parallel_gap) < 1e-3


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ({"days": 500}, "needs 500 days"),
        ({"strategy": "aged"}, "Did you mean age"),
        ({"frequency": 0}, "whole number"),
        ({"instruments": ["x"]}, "no instrument"),
        ({"end": None}, "no end"),
        ({"first_day": "1999-01-04"}, "history starts on"),
    ],
)
def test_bad_terms_are_refused(history, terms, words):
    with pytest.raises(sc.InputError, match=words):
        sc.simulate_hedge(history, **(SWAP | terms))


@pytest.mark.parametrize(
    "settings",
    [
        {"EUR-EURIBOR6M": {"smoothness": 1e-4, "nodes": [f"{n}M" for n in range(6, 126, 6)]}},
        {"EUR-ESTR": {"extend_with": "EUR-EURIBOR6M"}},
    ],
    ids=["smoothness", "extend_with"],
)
def test_the_weights_leave_no_delta_where_knots_outnumber_quotes(settings):
    quotes, fixings = sc.made_up_history(3)
    quotes = quotes.drop(columns=quotes.filter(regex=r"OIS ([6-9]|10)Y").columns)
    history = sc.read_history(quotes, fixings=fixings, config={"curves": settings})
    swaps = book(trade(start="1Y", end="101M"), trade("EUR-EURIBOR6M-IRS", "1Y", "43M"))
    weights = sc.simulate_hedge(history, book=swaps).weights.iloc[0]
    hedges = swaps.hedge(sc.calibrate(history.market(history.dates[0])))
    expected = hedges.notional * np.where(hedges.side == "pay", -1, 1) / 2e6
    is_swap = expected.index.str.contains("IRS|OIS")
    assert list(weights[expected.index[is_swap]]) == pytest.approx(
        list(expected[is_swap]), abs=2e-3
    )


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_fx_swaps_are_held_past_their_first_exchange(strategy):
    days = pd.bdate_range("2026-02-23", periods=10).strftime("%Y-%m-%d")
    levels = {"EUR-ESTR-OIS 1Y": 2.0, "USD-SOFR-OIS 1Y": 3.5, "EURUSD-SPOT": 1.17}
    quotes = pd.DataFrame({"date": days} | levels | {"EURUSD-FXSWAP 1Y": 175 + 3 * np.arange(10)})
    fixings = pd.DataFrame({"date": days, "EUR-ESTR": 2.0, "USD-SOFR": 3.5})
    history = sc.read_history(quotes, fixings=fixings)
    run = sc.simulate_hedge(history, convention="EURUSD-FXSWAP", end="1Y", strategy=strategy)
    assert run.weights["EURUSD-FXSWAP 1Y"].iloc[0] == pytest.approx(1)
    assert run.summary["max"]["hedged"] < 0.02 * run.summary["max"]["unhedged"]
