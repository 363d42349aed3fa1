"""Whole curves. QuantLib's bootstrap stops at about 1e-12, or 1e-10 on long discount factors."""

import numpy as np
import peer
import pytest
from assertions import assert_same_curves
from support import EXAMPLES, SCHEMES, book, curves_of, estr, file_rows, peer_rows, quotes, trade

import symcurve as sc


@pytest.mark.parametrize("interpolation", ["log-linear", "natural-cubic"])
@pytest.mark.parametrize("example", ["eur-2012", "usd-eur-2023"])
def test_examples(example, interpolation):
    path = EXAMPLES / example / "quotes.csv"
    curves = sc.calibrate(sc.read_market(path), interpolation)
    assert curves.residuals.abs().max() < 1e-12
    assert_same_curves(curves, peer.Peer(file_rows(path), interpolation))


def test_month_end_roll():
    rows = estr({"1W": 1.93, "1M": 1.94, "2M": 1.95, "6M": 1.97, "18M": 2.05, "3Y": 2.2}) + quotes(
        "EUR-EURIBOR6M-FRA", {("2M", "8M"): 2.16}
    )
    rows += quotes("EUR-EURIBOR6M-IRS", {"2Y": 2.3, "3Y": 2.4})
    assert_same_curves(
        curves_of(rows, date="2026-02-25"), peer.Peer(peer_rows(rows, date="2026-02-25"))
    )


def test_negative_rates():
    rows = estr({"1M": -0.19, "1Y": -0.3, "3Y": -0.25, "10Y": 0.7})
    assert_same_curves(curves := curves_of(rows), peer.Peer(peer_rows(rows)))
    assert curves["EUR-ESTR"].discount("2028-01-13") > 1


@pytest.mark.parametrize(
    "scheme", [s for s in SCHEMES if "forward" not in s and "siegel" not in s and s != "svensson"]
)
def test_near_zero_rates(scheme):
    levels = {"1W": 0.03, "1M": 0.004, "2M": 0.016, "3M": 0.016}
    rates = book(*(trade(end=end) for end in levels)).par_rate(
        curves_of(estr(levels), interpolation=scheme)
    )
    assert list(rates) == pytest.approx([level / 100 for level in levels.values()], abs=1e-12)


def test_very_high_rates():
    curve = curves_of(estr({"1M": 150, "3M": 140, "1Y": 130, "2Y": 110}))["EUR-ESTR"]
    spot, *ends = curve.discount(["2026-01-15", "2026-02-16", "2026-04-15", "2027-01-15"])
    assert (spot / np.array(ends) - 1) * 360 / [32, 90, 365] == pytest.approx(
        [1.5, 1.4, 1.3], abs=1e-11
    )
