"""A trade on any terms has all the risk and all the results that a plain swap has."""

import io
import pickle

import numpy as np
import pandas as pd
import pytest
from assertions import assert_risk_matches_solving_again
from booked.market import made_up_market, spot_date
from booked.values import at_rate
from made_up_markets import BASIS, SOFR, SPOT
from peer import day
from support import DATE, book, curves_of, estr, euribor, fixings, trade

import symcurve as sc

IRS = "EUR-EURIBOR3M-IRS"
SPAN = "2025-11-20", "2028-11-20"
HORIZON = "2026-03-13"
QUOTES = SOFR, estr(), euribor("3M"), euribor("6M", 0.2), SPOT, BASIS
CROSS = {"calendar": "TARGET+NEW-YORK", "exchange": "both", "frequency": "3M"}
COMPOUNDED = {"other_frequency": "1Y", "spread": 80, "gearing": 1.5}
TWO_STUBS = {"first_regular": "2026-02-28", "last_regular": "2028-02-29", "roll_day": "EOM"}


def leg(name, span=SPAN, **terms):
    rate = {} if name.endswith("FIXED") else {"rate": ""}
    return trade(f"{name}-LEG", *span, **rate | terms)


def payment(currency, date, **terms):
    return trade(f"{currency}-PAYMENT", "", date, rate="", notional=25_000, **terms)


KINDS = {
    "imm": [trade(IRS, "2025-12-17", "2028-12-20", roll_day="IMM", fixing_days=0)],
    "two stubs": [trade(IRS, "2026-01-20", "2028-07-10", stub_rate="interpolated", **TWO_STUBS)],
    "unadjusted": [trade("USD-SOFR-OIS", "2025-11-22", "2028-11-22", roll="none", payment_lag=0)],
    "steps": [trade("EUR-ESTR-OIS", *SPAN, rate="2; 2.5; 3", spread="10; 20; 40")],
    "first fixing": [trade(IRS, "2026-06-15", "2029-06-15", first_fixing=2.9)],
    "straight": [trade(IRS, *SPAN, compounding="straight", **COMPOUNDED)],
    "flat": [trade(IRS, *SPAN, compounding="flat", **COMPOUNDED)],
    "exclusive": [trade(IRS, *SPAN, compounding="spread-exclusive", **COMPOUNDED)],
    "summed": [trade(IRS, *SPAN, compounding="none", **COMPOUNDED)],
    "fee": [trade(IRS, *SPAN, fee=-12_000, fee_date="2026-02-02")],
    "weeks": [trade("EUR-ESTR-OIS", "2025-12-04", "2026-12-03", frequency="13W")],
    "non-deliverable": [trade(IRS, *SPAN, settle="USD")],
    "ndf": [trade("USDEUR-FXFWD", "", "2026-09-15", rate=0.9, settle="USD")],
    "broken fra": [trade("EUR-EURIBOR6M-FRA", "2026-04-15", "2026-09-01", rate_tenor="3M 6M")],
    "asset swap": [
        leg("EUR-FIXED", roll="none", day_count="ACT/ACT-ICMA", amortisation=1e5, exchange="end"),
        leg("EUR-EURIBOR6M", side="pay", spread=35, rate_tenor="5M"),
        payment("USD", "2026-02-20"),
    ],
    "resetting": [
        leg("EUR-ESTR", spread=-15, collateral="USD", **CROSS),
        leg("USD-SOFR", side="pay", fx_reset="EUR", **CROSS),
    ],
    "floating first": [
        leg("EUR-EURIBOR3M", frequency="1Y", compounding="straight", spread=30),
        leg("EUR-FIXED", side="pay", frequency="once", day_count="BUS/252"),
    ],
    "swap and payment": [trade(IRS, *SPAN), payment("EUR", "2027-03-01", side="pay")],
}
ROWS = [row | {"id": name} for name, rows in KINDS.items() for row in rows]


def past_fixings(date):
    rows = made_up_market(date).fixing_rows()
    return rows[
        rows["index"].str.contains("ESTR|SOFR|EURIBOR[36]|EURUSD") & (rows.date > "2025-11")
    ]


@pytest.fixture(scope="module")
def curves():
    return curves_of(*QUOTES, fixings=past_fixings(DATE))


@pytest.fixture(scope="module")
def trades():
    return book(*ROWS)


@pytest.fixture(scope="module")
def moves(curves):
    return np.random.default_rng(0).normal(0, 5e-4, (3, len(curves.market)))


def total(trades, curves):
    return trades.pv(curves, currency="USD").sum()


@pytest.mark.parametrize("name", KINDS)
def test_delta_and_gamma_equal_solving_again(curves, trades, name):
    alone = book(*(row for row in ROWS if row["id"] == name))
    assert_risk_matches_solving_again(alone, curves, "USD")
    in_the_book = trades.delta(curves, by_trade=True, currency="USD").loc[name]
    assert list(in_the_book) == pytest.approx(list(alone.delta(curves, currency="USD")), abs=1e-8)


def test_rows_that_share_an_id_are_one_trade(curves, trades):
    assert len(trades) == len(KINDS)
    assert list(trades.pv(curves).index) == list(KINDS)
    scattered = sorted(ROWS, key=lambda row: row != KINDS[row["id"]][0] | {"id": row["id"]})
    assert book(*scattered).pv(curves).to_dict() == pytest.approx(trades.pv(curves).to_dict())


def test_cash_flows_add_up_to_the_value(curves, trades):
    flows = trades.cashflows(curves)
    assert flows.groupby("id").pv.sum().to_dict() == pytest.approx(trades.pv(curves).to_dict())
    assert sorted(set(flows.query("id == 'asset swap'").leg)) == [1, 2, 3]


def test_accrued_interest_in_another_currency_is_at_todays_rate(curves):
    swap = book(*KINDS["steps"])
    in_dollars = swap.accrued(curves).iloc[0] * curves.fx_forward("EURUSD", DATE)
    assert swap.accrued(curves, currency="USD").iloc[0] == pytest.approx(in_dollars)


def test_pv01_is_the_gain_from_the_first_rows_rate(curves, trades):
    def values(shift):
        rates = own_rates + shift
        rows = [row | {"id": name} for name in KINDS for row in at_rate(KINDS[name], rates[name])]
        return book(*rows).pv(curves)

    own_rates = pd.Series({name: own_rate(rows[0]) for name, rows in KINDS.items()})
    gains = values(1e-4) - values(0)
    assert trades.pv01(curves).to_dict() == pytest.approx(gains.to_dict(), rel=1e-6)


def own_rate(row):
    if row["rate"] == "":
        return row["spread"] / 1e4
    rate = float(str(row["rate"]).split(";")[0])
    return rate if row["convention"].endswith("FXFWD") else rate / 100


def test_scenarios_equal_solving_again(curves, trades, moves):
    moved = [total(trades, curves.recalibrate(curves.market.quotes + move)) for move in moves]
    gains = trades.scenario_pnl(curves, moves, currency="USD")
    assert list(gains + total(trades, curves)) == pytest.approx(moved, abs=1e-4)


@pytest.mark.parametrize("currency", [None, "USD"])
def test_a_compiled_pricer_equals_solving_again(curves, trades, moves, currency):
    quotes = curves.market.quotes + moves[0]
    moved = curves.recalibrate(quotes)
    pricer = trades.compile(curves, currency)
    assert pricer.pv(quotes) == pytest.approx(trades.pv(moved, currency=currency).values, abs=1e-4)
    if currency:
        delta = trades.delta(moved, currency=currency)
        assert pricer.delta(quotes) == pytest.approx(delta.values, abs=1e-6)


@pytest.mark.parametrize("name", KINDS)
def test_a_formula_holds_on_other_curves(curves, trades, moves, name):
    moved = curves.recalibrate(curves.market.quotes + moves[0])
    value = trades.formula(curves, name).expression.xreplace(trades.formula(moved, name).values)
    assert float(value) == pytest.approx(trades.pv(moved)[name], abs=1e-5)


def test_a_hedge_takes_the_delta_away(curves):
    in_euros = [row for row in ROWS if row["id"] in ("flat", "floating first", "two stubs")]
    hedge = book(*in_euros).hedge(curves).notional
    sides = book(*in_euros).hedge(curves).side
    quotes = curves.market.to_frame().assign(notional=hedge.values, side=sides.values)
    quotes = quotes.query("notional > 1e-3").rename(columns={"as_quoted": "rate"})
    hedges = quotes[["convention", "end", "rate", "notional", "side"]].to_dict("records")
    hedges = [row | {"id": f"hedge {number}"} for number, row in enumerate(hedges)]
    unfixed = curves_of(*QUOTES, fixings=past_fixings(DATE).query("date < @DATE"))
    assert abs(book(*in_euros, *hedges).delta(unfixed)).max() < 1e-3


@pytest.fixture(scope="module")
def fixings_as_forecast(curves):
    """Those up to the horizon, if today's forwards come true."""
    known = past_fixings(DATE)
    is_overnight = known["index"].isin(["EUR-ESTR", "USD-SOFR"])
    tables = [known[~is_overnight | (known.date < DATE)]]
    for index, calendar, lag in [
        ("EUR-ESTR", "TARGET", 0),
        ("USD-SOFR", "SOFR", 0),
        ("EUR-EURIBOR3M", "TARGET", 2),
        ("EUR-EURIBOR6M", "TARGET", 2),
        ("EURUSD", "TARGET", 2),
    ]:
        days = np.arange(DATE, HORIZON, dtype="datetime64[D]")
        days = days[sc.calendar(calendar).is_open(days)][1 if lag else 0 :]
        if index == "EURUSD":
            rates = curves.fx_forward(index, [spot_date("EUR", day(each)).ISO() for each in days])
        else:
            rates = 100 * curves[index].forward(sc.calendar(calendar).advance(days, lag))
        tables.append(fixings(index, dict(zip(days.astype(str), rates, strict=True))))
    return tables


def test_carry_and_roll_down_are_the_gain_on_a_later_market(curves, trades, fixings_as_forecast):
    later = curves_of(*QUOTES, date=HORIZON, fixings=fixings_as_forecast)
    flows = trades.cashflows(curves).query("payment <= @HORIZON")
    cash = flows.amount * [later.fx_forward(f"{each}USD", HORIZON) for each in flows.currency]
    settled = flows[flows.id == "non-deliverable"]  # at its fixing, and so in dollars
    cash[settled.index] = settled.amount * curves.fx_forward("EURUSD", settled.payment)
    gain = trades.pv(later, currency="USD") - trades.pv(curves, currency="USD")
    gain = gain.add(cash.groupby(flows.id).sum(), fill_value=0)
    found = trades.carry(curves, HORIZON, currency="USD").sum(axis=1)
    assert found.to_dict() == pytest.approx(gain.to_dict(), abs=1e-4)


def test_explain_leaves_little(curves, trades, moves, fixings_as_forecast):
    later = curves_of(*QUOTES, date=HORIZON, fixings=fixings_as_forecast)
    later = later.recalibrate(later.market.quotes + moves[0] / 5)
    parts = trades.explain(curves, later, currency="USD")
    assert parts["total"] == pytest.approx(total(trades, later) - total(trades, curves))
    carry = trades.carry(curves, HORIZON, currency="USD").sum().sum()
    assert parts["carry"] == pytest.approx(carry, abs=1e-3)
    assert abs(parts["remainder"]) < 1e-2 * abs(parts["gamma"])


def by_csv(trades):
    return sc.read_trades(io.StringIO(trades.to_frame().to_csv()))


def by_parquet(trades):
    return sc.read_trades(pd.read_parquet(io.BytesIO(trades.to_frame().to_parquet())))


def by_frame(trades):
    return sc.read_trades(trades.to_frame())


def by_pickle(trades):
    return pickle.loads(pickle.dumps(trades))


@pytest.mark.parametrize("copy_of", [by_csv, by_parquet, by_frame, by_pickle])
def test_a_book_reads_back_as_itself(curves, trades, copy_of):
    copy = copy_of(trades)
    pd.testing.assert_frame_equal(copy.cashflows(curves), trades.cashflows(curves))
    pd.testing.assert_frame_equal(copy.to_frame(), trades.to_frame())


def test_notes_tell_of_a_tenor_with_no_curve(curves, trades):
    assert [note for note in trades.notes(curves) if "5M" in note]


def test_the_commands_agree(curves, trades, cli, write, tmp_path):
    def table(*arguments):
        currency = () if "--cashflows" in arguments else ("--currency", "USD")
        status, output, _ = cli(*arguments, *currency, "--format", "csv")
        assert status == 0
        return pd.read_csv(io.StringIO(output))

    curves.save(tmp_path / "curves.json")
    files = tmp_path / "curves.json", write(pd.DataFrame(ROWS).to_csv(index=False))
    values = trades.pv(curves, currency="USD")
    assert list(table("price", *files, "--pv01", "--carry", "1M").pv) == pytest.approx(list(values))
    assert table("price", *files, "--cashflows").shape[0] == len(trades.cashflows(curves))
    delta = trades.delta(curves, currency="USD")
    assert table("risk", *files).delta.sum() == pytest.approx(delta.sum())
    shifts = write("scenario,all\nup,10\n", "shifts.csv")
    gains = trades.scenario_pnl(curves, shifts, currency="USD")
    assert list(table("scenarios", *files, shifts).pnl) == pytest.approx(list(gains))


def test_a_hedge_simulation_of_two_parts_is_that_of_their_swap(history):
    span = "2020-01-06", "2023-01-06"
    parts = book(
        leg("EUR-FIXED", span, id="swap", day_count="30/360", payment_lag=0),
        leg("EUR-EURIBOR6M", span, id="swap", side="pay"),
    )
    whole = book(trade("EUR-EURIBOR6M-IRS", *span))
    ours, expected = (sc.simulate_hedge(history, book=each, days=15) for each in (parts, whole))
    assert list(ours.error) == pytest.approx(list(expected.error), abs=1e-12)


def test_a_hedge_simulation_values_a_trade_as_each_days_curves_do(history):
    span = "2020-01-06", "2023-01-06"
    swap = book(
        leg("EUR-FIXED", span, id="swap", rate="2; 2.5; 3", fee=5000, fee_date="2020-01-10"),
        leg("EUR-EURIBOR6M", span, id="swap", side="pay", frequency="1Y", compounding="flat"),
    )
    run = sc.simulate_hedge(history, book=swap, days=15)
    days = history.dates[[0, 14]]
    values = [swap.pv(sc.calibrate(history.market(each))).sum() / 1e6 for each in days]
    assert list((run.ledger.trade * run.ledger.numeraire)[days]) == pytest.approx(values, abs=1e-13)
    assert abs(run.error).max() < 0.05 * abs(run.unhedged_error).max()  # the fee is no error
