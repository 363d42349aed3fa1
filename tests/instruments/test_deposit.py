"""Deposits, and the points that they put on a curve."""

import pytest
from support import curves_of, euribor, quotes


def test_a_single_curve_takes_deposits_of_other_tenors():
    curves = curves_of(quotes("EUR-EURIBOR1M-DEPO", {"1M": 2.0}, curve="EUR-EURIBOR6M"), euribor())
    start, end = curves["EUR-EURIBOR6M"].discount(["2026-01-15", "2026-02-16"])
    assert (start / end - 1) * 360 / 32 == pytest.approx(0.02, abs=1e-12)
