"""A trade's formula gives its value on other curves, and its derivatives give its delta."""

import pickle
import subprocess
import sys

import numpy as np
import peer
import pytest
import sympy
from made_up_markets import EURO_FIXINGS, MTM
from support import EXAMPLES, book, curve_config, curves_of, estr, euribor, quotes, trade

import symcurve as sc

IRS = "EUR-EURIBOR6M-IRS"
WORLD_TRADES = {
    "seasoned": trade(start="2025-10-15", end="2028-10-15"),
    "amortising": trade("EUR-EURIBOR3M-IRS", end="3Y", amortisation=1e5, spread=12, gearing=1.5),
    "zero coupon": trade("EUR-EURIBOR3M-IRS", end="3Y", zero_coupon=True),
    "lookback": trade(start="2025-12-01", end="2026-03-02", lookback=2),
    "averaged": trade("EUR-ESTR-EURIBOR3M-AVGBASIS", end="6M", rate=10),
    "foreign collateral": trade("USD-SOFR-OIS", collateral="GBP"),
    "choice of collateral": trade(end="3Y", collateral="EUR|USD|1.5%"),
    "fixed-rate collateral": trade(end="3Y", collateral="1%"),
    "resetting": trade(MTM, "2025-11-20", "2027-11-20", rate=-12),
    "cross": trade("GBPJPY-FXSWAP", "1M", "7M", rate=-300),
    "future": trade("USD-SOFR-FUT1M", "2026-01", "", rate=96, side="buy"),
    "matured": trade(start="2024-01-15", end="2025-01-15"),
}


def value_of(formula, values):
    return float(formula.expression.xreplace(values))


def assert_holds_on_other_curves(trades, curves):
    (name,) = trades.to_frame().index
    moved = curves.recalibrate(curves.market.quotes * 1.02)
    formula = trades.formula(curves, name)
    other_values = trades.formula(moved, name).values
    assert set(formula.values) == set(other_values) == formula.expression.free_symbols
    assert value_of(formula, other_values) == pytest.approx(trades.pv(moved)[name], abs=1e-5)


@pytest.mark.parametrize("name", WORLD_TRADES)
def test_a_formula_holds_on_other_curves(world, name):
    assert_holds_on_other_curves(book(WORLD_TRADES[name]), world)


@pytest.mark.parametrize(
    "settings",
    [
        {"interpolation": "constant/forward"},
        {"interpolation": "cubic/forward-value"},
        {"interpolation": "nelson-siegel"},
        {
            "interpolation": "akima/zero",
            "base": "EUR-ESTR",
            "hjm": {"volatility": 0.8, "mean_reversion": 0.03},
        },
    ],
)
def test_any_kind_of_curve(settings):
    config = curve_config("EUR-EURIBOR6M", **settings)
    curves = curves_of(estr(), euribor(), config=config, fixings=EURO_FIXINGS)
    assert_holds_on_other_curves(book(trade(IRS, "2025-03-17", "2045-03-17")), curves)
    assert_holds_on_other_curves(book(trade("EUR-EURIBOR6M-FRA", end="5x11")), curves)


def test_the_symbols_are_quantlibs_discount_factors(euro_curves, euro_peer):
    row = trade(IRS, "2025-03-17", "2029-03-17", id="swap")
    formula = book(row).formula(euro_curves, "swap")
    theirs = {}
    for symbol in formula.values:
        curve, date = symbol.name.removeprefix("P(").removesuffix(")").split(", ")
        theirs[symbol] = euro_peer.curves[curve].discount(peer.day(date))
    assert formula.values == pytest.approx(theirs, abs=1e-11)
    assert value_of(formula, theirs) == pytest.approx(euro_peer.swap(row).NPV(), abs=1e-6)


def test_sympys_derivative_is_the_delta():
    curves = curves_of(quotes("EUR-ESTR-DF", {"2027-01-13": 0.98, "2028-01-13": 0.95}))
    trades = book(trade(start="2027-01-13", end="2028-01-13", payment_lag=0, id="ois"))
    formula = trades.formula(curves, "ois")
    slopes = [formula.expression.diff(symbol).xreplace(formula.values) for symbol in formula.values]
    assert np.array(slopes, float) * 1e-4 == pytest.approx(trades.delta(curves).to_numpy())


def test_each_period_has_its_own_symbol_on_a_flat_curve():
    curves = curves_of(estr(), euribor(), interpolation={"EUR-EURIBOR6M": "constant/forward"})
    values = book(trade(IRS, "32Y", "35Y", id="late")).formula(curves, "late").values
    forwards = [value for symbol, value in values.items() if symbol.name.startswith("F(")]
    assert len(forwards) == 6
    assert len(set(forwards)) == 1


@pytest.mark.filterwarnings("ignore::symcurve.InputWarning")
def test_an_id_of_two_trades_is_refused(world):
    with pytest.raises(sc.InputError, match="2 trades of the book have the id 'a'"):
        book(trade(id="a"), trade(end="9Y", id="a")).formula(world, "a")


def test_a_users_own_coupon(euro_curves):
    @sc.coupon
    def floored(rate, *, floor=0.025):
        return sympy.Max(rate, floor)

    trades = book(trade(IRS, "2026-03-16", "2031-03-16", coupon="floored"), formulas=[floored])
    assert_holds_on_other_curves(trades, euro_curves)


def test_it_is_typeset_in_few_lines(world):
    trades = book(
        trade("EUR-EURIBOR3M-IRS", end="10Y", id="long"), WORLD_TRADES["matured"] | {"id": 7}
    )
    formula = trades.formula(world, "long")
    text = formula._repr_latex_()
    assert r"P_{\text{EUR-ESTR}}(\text{2036-01-15})" in text
    assert "(35 more)" in text
    assert text.count(r"\\") == 11
    assert text.count("{") == text.count("}")
    assert r"P_{\text{EUR-ESTR}}" in formula.expression._repr_latex_()
    assert pickle.loads(pickle.dumps(formula)).values == formula.values
    assert trades.formula(world, 7)._repr_latex_() == "$V = 0$"


def test_faults_name_the_trade(world):
    trades = book(trade(id="estr-5y"), trade(start="2020-01-15", end="2030-01-15", id="old"))
    with pytest.raises(sc.InputError, match=r"no trade 'estr-5'. Did you mean estr-5y"):
        trades.formula(world, "estr-5")
    with pytest.raises(sc.InputError, match=r"row 3.*fixing of 2025-01-15 is missing"):
        trades.formula(world, "old")
    assert trades.formula(world, "estr-5y").values


def test_nothing_else_of_a_book_loads_sympy():
    script = f"""
import sys, symcurve as sc
folder = {str(EXAMPLES / "eur-2012")!r}
curves = sc.calibrate(sc.read_market(folder + "/quotes.csv", fixings=folder + "/fixings.csv"))
book = sc.read_trades(folder + "/trades.csv")
book.pv(curves), book.delta(curves)
sys.exit("sympy" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
