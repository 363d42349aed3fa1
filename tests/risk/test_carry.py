"""PV01, carry and roll-down, against the same things worked out from files and cash flows."""

import numpy as np
import pandas as pd
import pytest
from made_up_markets import BASIS, MTM, RECENT_FIXINGS, SOFR, SPOT
from support import DATE, book, curves_of, daily_fixings, estr, euribor, fixings, quotes, trade

import symcurve as sc

HORIZON = "2026-07-13"
FUTURES = quotes("EUR-EURIBOR3M-FUT", {"H6": 97.8, "M6": 97.7, "U6": 97.62, "Z6": 97.5})
SWAPS_3M = quotes("EUR-EURIBOR3M-IRS", {"2Y": 2.5, "5Y": 2.8, "10Y": 3.05})
MEETINGS = quotes(
    "GBP-SONIA-OIS", {("2026-02-05", "2026-03-19"): 3.7, ("2026-06-18", "2026-07-30"): 3.6}
)
SONIA = quotes("GBP-SONIA-OIS", {"1Y": 3.55, "5Y": 3.7})
NOTES = quotes("EUR-ESTR-FRN", {"2Y": 40, "10Y": 70})
LASTING = [SOFR, estr(), euribor(), SPOT, BASIS, SWAPS_3M, SONIA, NOTES, FUTURES[2:], MEETINGS[1:]]

# Each has the dates that it would have by tenor, so that a later market can value it too.
TRADES = [
    trade(start="2026-01-15", end="2031-01-15", id="ois"),
    trade(start="2025-10-15", end="2026-04-15", lookback=2, id="ends"),
    trade("EUR-EURIBOR6M-IRS", "2026-01-15", "2030-01-15", zero_coupon="yes", id="zero"),
    trade("EUR-EURIBOR3M-IRS", "2025-11-20", "2029-11-20", side="pay", id="seasoned"),
    trade("EUR-EURIBOR6M-FRA", "2026-04-15", "", id="settled fra"),
    trade("EUR-EURIBOR6M-FRA", "2026-10-15", "", id="fra"),
    trade("GBP-SONIA-OIS", "2026-01-13", "2029-01-13", id="sonia"),
    trade("EUR-EURIBOR3M-FUT", "2026-03", "", rate=97.5, id="expired future"),
    trade("EUR-EURIBOR3M-FUT", "2026-12", "", rate=97.2, id="future"),
    trade("EUR-BOND", "2026-01-15", "2031-01-15", id="bond"),
    trade(MTM, "2026-01-15", "2031-01-15", rate=-15, collateral="USD", id="resets"),
    trade("EURUSD-FXFWD", end="2027-03-15", rate=1.1, id="forward"),
    trade("EURUSD-FXSWAP", "2026-01-15", "2027-01-15", rate=150, fx_rate=1.1, id="fx swap"),
]


@pytest.fixture(scope="module")
def today():
    return curves_of(*LASTING, FUTURES[:2], MEETINGS[:1], fixings=RECENT_FIXINGS)


@pytest.fixture(scope="module")
def later(today):
    """Today's quotes on the horizon, without those that have expired."""
    past = list(RECENT_FIXINGS)
    for index, calendar, lag in [
        ("EUR-ESTR", "TARGET", 0),
        ("USD-SOFR", "USGS", 0),
        ("GBP-SONIA", "GBLO", 0),
        ("EUR-EURIBOR3M", "TARGET", 2),
        ("EUR-EURIBOR6M", "TARGET", 2),
    ]:
        days = np.arange(DATE, HORIZON, dtype="datetime64[D]")
        days = days[sc.calendar(calendar).is_open(days)]
        rates = 100 * today[index].forward(sc.calendar(calendar).advance(days, lag))
        past.append(fixings(index, dict(zip(days.astype(str), rates, strict=True))))
    rates = today.fx_forward("EURUSD", ["2026-01-15", "2026-04-15", "2026-07-15"])
    past.append(fixings("EURUSD", {"2026-01-13": rates[0], "2026-04-13": rates[1]}))
    return curves_of(*LASTING, date=HORIZON, fixings=past)


@pytest.mark.parametrize("currency", [None, "USD"])
def test_carry_and_roll_down_are_the_gain_on_a_later_market(today, later, currency):
    rows = [row for row in TRADES if not (currency and row["id"] == "sonia")]
    trades = book(*rows)
    own = trades.to_frame().currency
    flows = trades.cashflows(today)
    flows = flows[flows.payment <= HORIZON]
    pairs = flows.currency + (currency or flows.id.map(own))
    cash = flows.amount * [later.fx_forward(pair, HORIZON) for pair in pairs]
    gain = trades.pv(later, currency=currency) - trades.pv(today, currency=currency)
    gain = gain.add(cash.groupby(flows.id).sum(), fill_value=0)[gain.index]
    found = trades.carry(today, "6M", currency=currency)
    assert list(found.columns) == ["carry", "roll_down"]
    assert found.sum(axis=1).to_dict() == pytest.approx(gain.to_dict(), abs=1e-5)


def test_carry_is_interest_on_what_is_not_yet_paid(today):
    trades = book(*TRADES[:6])
    flows = trades.cashflows(today)
    grown = flows.pv / today["EUR-ESTR"].discount(HORIZON)
    gain = (flows.amount.where(flows.payment <= HORIZON, grown) - flows.pv).groupby(flows.id).sum()
    assert trades.carry(today, HORIZON).carry.to_dict() == pytest.approx(gain.to_dict(), abs=1e-7)


def test_carry_in_another_currency_is_at_the_forward_rate(today):
    swap = book(TRADES[0])
    value = swap.pv(today).iloc[0]
    now, then = today.fx_forward("EURUSD", [DATE, HORIZON])
    expected = value / today["EUR-ESTR"].discount(HORIZON) * then - value * now
    assert swap.carry(today, HORIZON, currency="usd").carry.iloc[0] == pytest.approx(expected)


def test_a_future_whose_price_stays_gains_nothing(today):
    assert book(*TRADES[7:9]).carry(today, "6M").abs().max().max() < 1e-6


def test_an_fx_swap_exchanges_at_todays_forward(today):
    terms = {"convention": "EURUSD-FXSWAP", "start": "2026-03-16", "end": "1Y", "rate": 150}
    agreed = book(trade(**terms, fx_rate=today.fx_forward("EURUSD", "2026-03-16")))
    found = book(trade(**terms)).carry(today, "6M").to_numpy()
    assert found == pytest.approx(agreed.carry(today, "6M").to_numpy())


def test_any_day_may_be_the_horizon(today):
    """Weekends and expiries are among them."""
    trades = book(*TRADES)
    for days in [*range(9), *range(58, 68), *range(76, 84), *range(150, 158)]:
        assert trades.carry(today, f"{days}D").abs().max().max() < 1e5


def test_a_dated_quote_gives_way_to_a_tenor_at_its_pillar():
    curves = curves_of(estr(), quotes("EUR-ESTR-OIS", {("2027-01-15", "2027-04-15"): 2.4}))
    with pytest.warns(sc.InputWarning, match="leaves out EUR-ESTR-OIS 2027-01-15 2027-04-15"):
        book(TRADES[0]).carry(curves, "3M")


def test_a_flat_published_curve_has_no_roll_down():
    curves = sc.published_curve(DATE, "EUR-ESTR", [3, 0, 0, 1])
    gains = book(trade(end="5Y", rate=4)).carry(curves, "3M").iloc[0]
    assert gains.carry > 300
    assert gains.roll_down == pytest.approx(0, abs=1e-6)


def test_fixings_after_the_valuation_date_do_not_count():
    swap = book(trade(end="5Y"))
    known_too_soon = curves_of(estr(), fixings=daily_fixings("EUR-ESTR", DATE, HORIZON))
    assert swap.carry(known_too_soon, "3M").equals(swap.carry(curves_of(estr()), "3M"))


def test_horizons_that_cannot_be(today):
    swap = book(TRADES[0])
    with pytest.raises(sc.InputError, match="before the valuation date"):
        swap.carry(today, "2026-01-12")
    with pytest.raises(sc.InputError, match="one date or tenor"):
        swap.carry(today, ["1M", "2M"])
    with pytest.raises(sc.InputError, match="no quote of EUR-EURIBOR3M lasts until 2028-01-13"):
        swap.carry(curves_of(estr(), FUTURES), "2Y")
    with pytest.warns(sc.InputWarning, match="Every quote of EUR-EURIBOR3M has fixed dates"):
        swap.carry(curves_of(estr(), FUTURES), "1M")


@pytest.mark.parametrize("currency", [None, "USD"])
def test_pv01_is_the_value_of_a_higher_rate(today, currency):
    rows = pd.DataFrame([row for row in TRADES if row["id"] != "sonia"])
    one_more = rows.id.map({"resets": 1, "forward": 1e-4, "fx swap": 1}).fillna(0.01)
    trades, higher = sc.read_trades(rows), sc.read_trades(rows.assign(rate=rows.rate + one_more))
    expected = higher.pv(today, currency=currency) - trades.pv(today, currency=currency)
    found = trades.pv01(today, currency=currency)
    assert found.to_dict() == pytest.approx(expected.to_dict(), abs=1e-7)
