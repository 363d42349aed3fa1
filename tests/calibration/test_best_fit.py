"""Curves that miss their quotes: weights, nodes and smoothness."""

import numpy as np
import pytest
from assertions import assert_risk_matches_solving_again
from support import TODAY, book, curve_config, curves_of, estr, trade

import symcurve as sc


def test_a_fit_weighs_quotes_by_their_bid_and_ask():
    rows = [
        {"convention": "EUR-ESTR-OIS", "end": "1Y", "bid": mid - half, "ask": mid + half}
        for mid, half in ((2.0, 0.01), (2.1, 0.02))
    ]
    curves = curves_of(rows, config=curve_config(best_fit=True))
    assert list(1e4 * curves.residuals) == pytest.approx([2, -8], abs=1e-7)


def test_a_smoothness_penalty_trades_misses_for_smooth_forwards():
    rows = estr({f"{n}Y": 2.5 + 0.03 * (-1) ** n for n in range(1, 11)})
    fits = [curves_of(rows, config=curve_config(smoothness=weight)) for weight in (0, 0.01, 100)]
    rough = [np.ptp(fit["EUR-ESTR"].forward(TODAY + np.arange(9, 3600, 28))) for fit in fits]
    assert rough[0] > 2 * rough[1] > 20 * rough[2]
    assert 1e-12 > fits[0].residuals.std() < fits[1].residuals.std() < fits[2].residuals.std()
    assert_risk_matches_solving_again(book(trade(end="66M")), fits[1])


def test_a_quote_with_no_weight_is_priced_and_not_used():
    curves = curves_of(estr(), estr({"4Y": 9.0}, weight=0))
    assert curves.residuals.iloc[-1] + 0.09 == pytest.approx(
        book(trade(end="4Y")).par_rate(curves_of(estr())).iloc[0], abs=1e-12
    )


def test_more_nodes_than_quotes_are_refused():
    with pytest.raises(sc.InputError, match="more nodes than quotes"):
        curves_of(estr({"2Y": 2.0}), config=curve_config(nodes=["1Y", "2Y"]))


@pytest.mark.parametrize("key", ["nodes", "steps"])
def test_more_quotes_than_nodes(key):
    rows = [
        *estr({"1W": 2.0}, weight=1),
        *estr({"2W": 2.02}, weight=3),
        *estr({"2M": 2.1}, weight=1),
    ]
    curves = curves_of(rows, config={"curves": {"EUR-ESTR": {key: ["2026-02-05", "2026-03-19"]}}})
    assert list(1e4 * curves.residuals) == pytest.approx([1.5, -0.5, 0], abs=0.04)
    assert "is a best fit. It misses EUR-ESTR-OIS 1W most" in curves.notes[0]
