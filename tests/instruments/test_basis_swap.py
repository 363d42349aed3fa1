"""Swaps of one index for another of the same currency."""

import numpy as np
import pytest
import QuantLib as ql
from support import book, curves_of, estr, euribor, iso, quotes, trade


def test_an_overnight_curve_is_extended_by_averaged_basis_swaps():
    curves = curves_of(
        estr({"1Y": 2.17}),
        euribor("3M"),
        quotes("EUR-ESTR-EURIBOR3M-AVGBASIS", {"2Y": 20, "5Y": 22}),
    )
    flows = book(trade("EUR-ESTR-EURIBOR3M-AVGBASIS", rate=22)).cashflows(curves)
    coupon = flows.query("leg == 1").iloc[10]
    days = np.arange(*np.array([coupon.start, coupon.end], dtype="datetime64[D]"))
    fixing_days = [
        ql.TARGET().adjust(ql.Date(day, "%Y-%m-%d"), ql.Preceding).ISO() for day in iso(days)
    ]
    assert coupon.rate == pytest.approx(
        curves["EUR-ESTR"].forward(fixing_days).mean() + 0.0022, abs=1e-12
    )
    assert flows.pv.sum() == pytest.approx(0, abs=1e-5)
