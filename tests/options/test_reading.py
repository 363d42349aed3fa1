"""The ways to write options and volatilities, and what is said of mistakes."""

import pytest
from made_up_options import (
    AT_THE_MONEY,
    CAP,
    CAPS,
    FLOOR,
    OPTIONS,
    RATES,
    SMILES,
    SWAPTION,
    cap,
    flat_volatilities,
    smile,
    swaption,
    volatility,
    whole_market,
)
from support import DATE, book, curves_of, market, trade

import symcurve as sc


@pytest.fixture(scope="module")
def curves():
    return sc.calibrate(whole_market())


def renamed(row, **titles):
    return {titles.get(title, title): cell for title, cell in row.items()}


def labels(read):
    return list(sc.calibrate(read).residuals.index)


@pytest.mark.parametrize(
    ("strike", "label"),
    [("+75bp", "ATM+75"), ("ATM - 75", "ATM-75"), ("-0.5", "K=-0.5"), ("K=3.25", "K=3.25")],
)
def test_a_strike_is_an_offset_or_a_rate(strike, label):
    row = volatility("1Y", "5Y", 75, strike, weight=0)
    assert labels(market(RATES, AT_THE_MONEY, [row]))[-1] == f"{SWAPTION} 1Y 5Y {label}"


def test_quotes_may_be_given_by_their_labels(curves):
    names = list(curves.residuals.index)
    table = {"name": names, "quote": list(curves.market.to_frame().as_quoted)}
    assert labels(sc.read_market(table, date=DATE)) == names


@pytest.mark.parametrize("others", ["end", "tenor"])
def test_an_expiry_beside_a_tenor_is_the_start(curves, others):
    rates = [renamed(row, end=others) for row in RATES]
    grid = [renamed(row, start="expiry", end="tenor") for row in AT_THE_MONEY]
    assert labels(market(rates, grid)) == labels(market(RATES, AT_THE_MONEY))
    held = book(renamed(swaption(), start="expiry", end="tenor"), renamed(trade(), end=others))
    assert held.pv(curves).equals(book(swaption(), trade()).pv(curves))


def test_a_book_may_have_strikes_for_options_and_rates_for_swaps(curves):
    rows = [renamed(row, rate="strike") for row in OPTIONS[:4]] + OPTIONS[4:]
    assert book(*rows).pv(curves).equals(book(*OPTIONS).pv(curves))


def test_a_volatility_may_be_a_bid_and_an_ask():
    row = volatility("1Y", "5Y", "", bid=69, ask=72)
    assert market(RATES, [row]).quotes[-1] == pytest.approx(70.5e-4)


@pytest.mark.parametrize("column", ["cap", "floor", "option"])
def test_a_column_that_means_something_else_leaves_swaps_as_they_are(column):
    curves = curves_of(RATES)
    with pytest.warns(sc.InputWarning, match=f"row 2: the {column} 'large' .* not read"):
        held = book(trade(**{column: "large"}), trade(**{column: "3"}))
    assert held.pv(curves).equals(book(trade(), trade()).pv(curves))


def test_none_is_no_bound(curves):
    held = book(trade(cap="none", floor=2.2), trade(cap="n/a", floor="no"))
    assert held.pv(curves).equals(book(trade(floor=2.2), trade()).pv(curves))


def test_a_smile_that_is_far_from_a_quote_gets_a_warning():
    with pytest.warns(sc.InputWarning, match=r"row 28 \(.* ATM-50\): its smile has .* far from"):
        curves_of(RATES, AT_THE_MONEY, smile("1Y", "5Y", (75, 7.06, 73, 79)))


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([volatility("1Y", "5Y", "32%")], "row 18: .* log-normal volatility. Give a normal one"),
        ([volatility("1Y", "5Y", -3)], "row 18: .* is no volatility. Give the whole"),
        ([volatility("1Y", "5Y", 70, "far")], "row 18: the strike 'far' is not a number"),
        ([volatility("", "5Y", 70)], "row 18: a swaption needs its expiry as its start"),
        ([volatility("2026-01-05", "5Y", 70)], "row 18 .* expires by the valuation date"),
        ([volatility("2Y", "2027-01-15", 70)], "row 18 .* Give an end after its start"),
        (SMILES, "row 18 .* no volatility at the money. Add that row"),
        (AT_THE_MONEY + SMILES[:1], "row 27 .* two strikes off the money"),
        (flat_volatilities("ATM", {"2Y": 70}), "row 18 .* needs a rate as its strike"),
        (flat_volatilities(3, {"6M": 70}), "row 18 .* no period after its first"),
        ([volatility("1Y", "5Y", 70, 3, CAP)], "row 18: .* is from spot. Drop it"),
        (CAPS + flat_volatilities(2, {"1Y": 55}, FLOOR), "row 26 .* same volatility as row 18"),
    ],
)
def test_a_bad_quote_is_refused_with_its_row(rows, words):
    with pytest.raises(sc.InputError, match=words):
        curves_of(RATES, rows)


def test_a_cap_that_is_cheaper_than_a_shorter_one_is_named():
    rows = flat_volatilities(3, {"1Y": 150, "2Y": 110, "3Y": 50, "5Y": 75})
    with pytest.raises(sc.CalibrationError, match=r"row 20 .* no caplet volatility gives"):
        curves_of(RATES, rows)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (swaption(side="pay"), "does not say who has the option. Write buy or sell"),
        (swaption(side=""), "for an option buy or sell"),
        (swaption(side="buy."), "Did you mean buy"),
        (swaption(option=""), "Write payer or receiver"),
        (swaption(option="straddle"), "Give a straddle as two rows"),
        (swaption("2Y", "2027-01-15"), "Give an end after its start"),
        (swaption(amortisation=1e5), "can amortise. Leave that out"),
        (swaption(convention="EUR-ESTR-SWAPTION"), "Add EUR-ESTR-SWAPTION quotes"),
        (cap(spread=10), "Leave it out"),
        (cap(frequency="1Y", compounding="flat"), "Drop its compounding"),
        (trade(cap=2, floor=3), "its cap is below its floor"),
        (trade("EUR-ESTR-LEG", rate="", cap="large"), "the cap 'large' is not a number"),
    ],
)
def test_a_bad_trade_is_refused_with_its_row(curves, row, words):
    with pytest.raises(sc.InputError, match=f"row 2.*{words}"):
        book(row).pv(curves)
