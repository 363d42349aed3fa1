"""Values and par rates, whatever the family."""

import pytest
from support import DATE, book, curves_of, estr, iso, trade

import symcurve as sc


def test_a_payment_on_the_valuation_date_no_longer_counts(euro_curves):
    swaps = book(
        trade("EUR-EURIBOR6M-IRS", "2025-01-13", DATE, id="over"),
        trade("EUR-EURIBOR6M-IRS", "2025-01-13", "2041-01-13", id="long"),
    )
    assert swaps.pv(euro_curves)["over"] == 0
    assert iso(swaps.cashflows(euro_curves).payment.min()) == "2026-07-13"
    with pytest.warns(sc.InputWarning, match="No par rate for 'over'"):
        assert list(swaps.par_rate(euro_curves).index) == ["long"]
    assert ["'long'" in note and "extrapolated" in note for note in swaps.notes(euro_curves)] == [
        True,
        True,
        False,
    ]


def test_the_par_rate_does_not_depend_on_the_notional():
    small, large = book(trade(notional=1), trade(notional=1e9)).par_rate(curves_of(estr()))
    assert small == large


def test_a_trade_at_its_par_rate_is_worth_nothing(euro_curves):
    kinds = [
        trade(kind, end=end)
        for kind, end in (
            ("EUR-EURIBOR6M-FRA", "6x12"),
            ("EUR-ESTR-DEPO", "3M"),
            ("EUR-EURIBOR6M-IRS", "43M"),
        )
    ]
    at_par = [
        each | {"rate": 100 * rate}
        for each, rate in zip(kinds, book(*kinds).par_rate(euro_curves), strict=True)
    ]
    assert abs(book(*at_par).pv(euro_curves)).max() < 1e-8 < abs(book(*kinds).pv(euro_curves)).min()
