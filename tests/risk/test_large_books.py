"""What only a book of many trades does gives the results that a small one has."""

import numpy as np
import pandas as pd
import pytest
from made_up_desk import made_up_desk
from support import book, curves_of, euribor, trade

import symcurve as sc
from symcurve.deals import valuation
from symcurve.risk import greeks, portfolio

pytestmark = pytest.mark.filterwarnings("ignore::symcurve.InputWarning")


@pytest.fixture(scope="module")
def desk():
    return made_up_desk(700)


def test_avoiding_repeats_changes_no_value_or_delta(desk, five, monkeypatch):
    few_nodes = sc.read_trades(desk)
    values, delta = few_nodes.pv(five), few_nodes.delta(five, currency="EUR")
    monkeypatch.setattr(valuation, "_FEW_GROUPS", 10**6)
    many_nodes = sc.read_trades(desk)
    np.testing.assert_allclose(many_nodes.pv(five), values, atol=1e-6)
    np.testing.assert_allclose(many_nodes.delta(five, currency="EUR"), delta, atol=1e-6)
    sizes = [each.inner.valuation(five.inner).tape.size for each in (few_nodes, many_nodes)]
    assert sizes[0] < sizes[1]


@pytest.mark.parametrize("to", ["quotes", "zero"])
def test_delta_from_the_tape_in_own_currencies(desk, five, monkeypatch, to):
    recorded_again = sc.read_trades(desk).delta(five, currency="USD", to=to)
    trades = sc.read_trades(desk)
    trades.pv(five)
    monkeypatch.setattr(portfolio, "_LARGE_TAPE", 0)
    monkeypatch.setattr(greeks, "delta", None)
    pd.testing.assert_series_equal(
        trades.delta(five, currency="USD", to=to), recorded_again, atol=1e-6
    )


@pytest.mark.parametrize("tenor", ["3M", "6M"])
def test_with_no_overnight_curve_all_parts_are_discounted_on_the_trades_index(tenor):
    curves = curves_of(euribor("3M", shift=-0.3), euribor("6M"))
    whole = book(trade(f"EUR-EURIBOR{tenor}-IRS"))
    parts = book(
        trade("EUR-FIXED-LEG", id="A", day_count="30/360", payment_lag=0),
        trade(f"EUR-EURIBOR{tenor}-LEG", id="A", rate=None, side="pay"),
    )
    assert parts.pv(curves).item() == pytest.approx(whole.pv(curves).item(), abs=1e-7)
    formula = parts.formula(curves, "A")
    assert float(formula.expression.subs(formula.values)) == pytest.approx(whole.pv(curves).item())
