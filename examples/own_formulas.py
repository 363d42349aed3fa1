"""A coupon and an interpolation method of your own, each in a few lines of sympy."""

from pathlib import Path

import pandas as pd
from sympy import sinh, tanh

import symcurve as sc


@sc.coupon
def arrears(rate, *, tau, expiry, volatility=0.008):
    """The mean of a normal rate that is paid when it fixes: F + tau variance / (1 + tau F)."""
    return rate + tau * volatility**2 * expiry / (1 + tau * rate)


@sc.segment
def tension(y0, y1, s0, s1, *, w, h, tightness=0.5):
    """Solves y'''' = tightness^2 y''.

    That is a cubic when the tightness is near 0, and a straight line when it is large.
    """
    p = tightness * h
    secant = (y1 - y0) / h

    def bend(x):  # zero at both knots, and not curved at x = 0
        return sinh(p * x) / sinh(p) - x

    near = p / tanh(p) - 1  # the slope of bend at x = 1
    far = p / sinh(p) - 1  # and at x = 0
    left = (far * (s1 - secant) - near * (s0 - secant)) * h / (near**2 - far**2)
    right = (near * (s1 - secant) - far * (s0 - secant)) * h / (near**2 - far**2)
    return y0 + (y1 - y0) * w + left * bend(1 - w) + right * bend(w)


if __name__ == "__main__":
    market = sc.read_market(Path(__file__).parent / "eur-2012/quotes.csv", formulas=[tension])
    curves = sc.calibrate(market, interpolation="tension/log-discount")
    swap = {
        "convention": "EUR-EURIBOR6M-IRS",
        "end": "10Y",
        "notional": "10m",
        "rate": 1.6,
        "side": "pay",
    }
    trades = pd.DataFrame(
        [
            swap | {"id": "plain"},
            swap | {"id": "in arrears", "in_arrears": "yes"},
            swap | {"id": "with convexity", "in_arrears": "yes", "coupon": "arrears"},
        ]
    )
    book = sc.read_trades(trades, formulas=[arrears])
    values = book.pv(curves)
    deltas = book.delta(curves, by_trade=True).sum(axis=1)
    print(pd.concat([values, deltas.rename("delta")], axis=1))
    print("Gamma to a parallel move:", book.gamma(curves).sum().sum())
