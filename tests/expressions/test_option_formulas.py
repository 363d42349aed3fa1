"""An option's formula has its volatilities as symbols, and gives its value on other markets."""

import numpy as np
import pytest
from made_up_markets import EURO_FIXINGS
from support import book, curves_of, estr, euribor, trade

import symcurve as sc
from symcurve.instruments import swaption
from symcurve.verification import textbook_trades
from symcurve.verification.families import prove
from symcurve_kernels.options import time_value

SWAPTION, CAP = "EUR-EURIBOR6M-SWAPTION", "EUR-EURIBOR6M-CAP"
SMILE = {"": 70, "-100bp": 74, "+100bp": 78}
PAYER = trade(SWAPTION, "2027-03-15", "3Y", side="buy", option="payer", rate=3)
TRADES = {
    "payer": PAYER,
    "sold receiver": PAYER | {"side": "sell", "option": "receiver", "rate": -0.25},
    "expiring today": PAYER | {"start": "2026-01-13", "rate": 1},
    "expired": PAYER | {"start": "2026-01-12"},
    "cap": trade(CAP, end="3Y", side="buy", rate=2.5),
    "seasoned floor": trade("EUR-EURIBOR6M-FLOOR", "2025-03-17", "2028-03-17", side="buy", rate=4),
    "overnight cap": trade("EUR-ESTR-CAP", "2025-12-01", "2026-12-01", side="sell", rate=2),
    "collared swap": trade("EUR-EURIBOR6M-IRS", "1Y", "3Y", floor=0, cap=3, gearing=2, spread=10),
}


@pytest.fixture(scope="module")
def curves():
    volatilities = [
        {"convention": SWAPTION, "start": "1Y", "tenor": "3Y", "strike": strike, "quote": quote}
        for strike, quote in SMILE.items()
    ] + [
        {"convention": name, "end": end, "strike": strike, "quote": quote + 3 * strike}
        for name in (CAP, "EUR-ESTR-CAP")
        for end, quote in (("2Y", 60), ("5Y", 70))
        for strike in (2, 4)
    ]
    return curves_of(estr(), euribor(), volatilities, fixings=EURO_FIXINGS)


@pytest.mark.parametrize("name", TRADES)
def test_an_options_formula_holds_on_other_markets(curves, name):
    trades = book(TRADES[name] | {"id": name})
    formula = trades.formula(curves, name)
    moved = curves.recalibrate(curves.market.quotes * 1.02)
    values = trades.formula(moved, name).values
    assert set(values) == formula.expression.free_symbols
    value = float(formula.expression.xreplace(values))
    assert value == pytest.approx(trades.pv(moved)[name], abs=1e-5)
    text = formula._repr_latex_()
    assert text.count("{") == text.count("}")
    assert (r"\sigma_{\text{EUR-E" in text) == (not name.startswith("expir"))


def test_each_strike_has_its_own_volatility(curves):
    trades = book(PAYER | {"id": "high"}, PAYER | {"id": "low", "rate": 2})
    found = {
        symbol.name: value
        for name in ("high", "low")
        for symbol, value in trades.formula(curves, name).values.items()
        if symbol.name.startswith("sigma")
    }
    assert list(found) == [f"sigma({SWAPTION}, 2027-03-15, 3Y, {strike}%)" for strike in (3, 2)]
    assert np.ptp(list(found.values())) > 1e-5


def test_an_option_with_no_volatilities_has_no_formula():
    with pytest.raises(sc.InputError, match=f"Add {SWAPTION} quotes"):
        book(PAYER | {"id": "payer"}).formula(curves_of(estr(), euribor()), "payer")


def test_a_wrong_formula_in_an_option_is_caught(monkeypatch):
    monkeypatch.setattr(swaption, "bachelier", time_value)
    assert not prove(textbook_trades.swaption).holds
