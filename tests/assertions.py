"""Assertions that tests in several folders share."""

import numpy as np
import pytest
from support import iso


def assert_risk_matches_solving_again(trades, curves, currency=None, step=0.01, tolerance=2e-5):
    """Along one seeded direction, by central differences of `step` basis points."""
    direction = np.random.default_rng(1).normal(size=len(curves.market))
    levels = curves.market.quotes
    pips = np.where(curves.market.to_frame().convention.str.startswith("USDJPY"), 0.01, 1e-4)
    up, down = (curves.recalibrate(levels + sign * step * pips * direction) for sign in (1, -1))
    delta = trades.delta(curves, currency=currency).to_numpy()
    bumped = (trades.pv(up, currency=currency).sum() - trades.pv(down, currency=currency).sum()) / (
        2 * step
    )
    assert abs(delta @ direction - bumped) < tolerance * abs(delta).max()
    by_trade = trades.delta(curves, by_trade=True, currency=currency).sum().to_numpy()
    assert abs(by_trade - delta).max() < tolerance * abs(delta).max()
    change = (
        trades.delta(up, currency=currency) - trades.delta(down, currency=currency)
    ).to_numpy() / (2 * step)
    gamma = trades.gamma(curves, currency=currency).to_numpy()
    assert abs(gamma @ direction - change).max() < 50 * tolerance * abs(change).max()


def assert_same_curves(ours, theirs, tolerance=1e-10):
    for name, curve in theirs.curves.items():
        assert iso(ours[name].pillars) == [day.ISO() for day in curve.dates()[1:]]
        days = [
            curve.referenceDate() + n
            for n in range(0, curve.dates()[-1] - curve.referenceDate() + 700, 23)
        ]
        assert ours[name].discount([day.ISO() for day in days]) == pytest.approx(
            list(map(curve.discount, days)), abs=tolerance
        )


def assert_is_the_usual(market):
    assert list(market.to_frame().end) == ["1W", "18M", "5Y"]
    assert list(market.quotes) == pytest.approx([0.0431, 0.042, -0.00125], abs=1e-17)
