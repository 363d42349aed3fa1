"""A borrower's own notes and bonds, and the funding curves that they build."""

import numpy as np
import pytest
from assertions import assert_risk_matches_solving_again
from made_up_markets import DATES
from support import OIS, book, curves_of, daily_fixings, estr, euribor, quotes, trade


def test_funding_curves_from_floaters_and_bonds():
    rows = quotes("EUR-ESTR-FRN", {"2Y": 60, "5Y": 80}) + quotes(
        "EUR-BOND", {"1Y": 3.0, "2Y": 3.4}, curve="EUR:FUNDING-BANK"
    )
    curves = curves_of(estr(), euribor(), rows)
    spot, first, second = curves["EUR:FUNDING-BANK"].discount(
        ["2026-01-15", "2027-01-15", "2028-01-17"]
    )
    assert [
        first * (1 + 0.03 * 365 / 360),
        second + 0.034 * (first * 365 + second * 367) / 360,
    ] == pytest.approx([spot, spot], abs=1e-12)
    spread = curves["EUR:FUNDING"].zero_rate(DATES[1:7]) - curves["EUR-ESTR"].zero_rate(DATES[1:7])
    assert np.ptp(spread) < 1e-14
    assert spread[0] == pytest.approx(0.006 * 365 / 360, rel=0.01)
    unsecured = book(trade("EUR-EURIBOR6M-IRS", collateral="none"))
    flows = book(trade("EUR-EURIBOR6M-IRS")).cashflows(curves)
    assert unsecured.pv(curves).iloc[0] == pytest.approx(
        flows.amount @ curves["EUR:FUNDING"].discount(flows.payment), abs=1e-7
    )
    assert_risk_matches_solving_again(unsecured, curves)


def test_a_note_issued_today_counts_its_issue_in_its_par_rate_but_not_its_value():
    """Sterling starts on the day. The older floater has the same periods left, and is not at 0."""
    past = daily_fixings("GBP-SONIA", "2025-10-01", "2026-01-12")
    curves = curves_of(quotes("GBP-SONIA-OIS", OIS), fixings=past)
    notes = book(
        trade("GBP-SONIA-FRN", rate=0, collateral="GBP"),
        trade("GBP-SONIA-FRN", rate=0, collateral="GBP", amortisation=10_000),
        trade("GBP-BOND", rate=OIS["5Y"], collateral="GBP"),
        trade("GBP-SONIA-FRN", "2025-10-13", "2031-01-13", rate=0, collateral="GBP"),
    )
    *issued, older = notes.par_rate(curves)
    assert issued == pytest.approx([0, 0, OIS["5Y"] / 100], abs=1e-12)
    assert older < -0.2
    assert list(notes.pv(curves)) == pytest.approx([1e6] * 4, abs=1e-5)


def test_bonds_issued_today_at_the_swap_rates_fund_at_the_overnight_rate():
    curves = curves_of(quotes("GBP-SONIA-OIS", OIS), quotes("GBP-BOND", OIS))
    assert curves["GBP:FUNDING"].discount(DATES) == pytest.approx(
        curves["GBP-SONIA"].discount(DATES), abs=1e-11
    )
