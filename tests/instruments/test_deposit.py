"""Deposits, and the points that they put on a curve."""

import peer
import pytest
import QuantLib as ql
from support import curves_of, euribor, iso, quotes


def test_a_single_curve_takes_deposits_of_other_tenors():
    curves = curves_of(quotes("EUR-EURIBOR1M-DEPO", {"1M": 2.0}, curve="EUR-EURIBOR6M"), euribor())
    start, end = curves["EUR-EURIBOR6M"].discount(["2026-01-15", "2026-02-16"])
    assert (start / end - 1) * 360 / 32 == pytest.approx(0.02, abs=1e-12)


@pytest.mark.parametrize("date", ["2024-03-20", "2024-03-26", "2026-01-28", "2026-05-27"])
@pytest.mark.parametrize("tenor", ["1D", "2D", "1W", "1M"])
def test_days_and_weeks_roll_following_and_months_do_not(date, tenor):
    spot = peer.TARGET.advance(peer.day(date), 2, ql.Days)
    if tenor == "1M":
        end = ql.Euribor1M().maturityDate(spot)
    else:
        end = peer.TARGET.adjust(spot + ql.Period(tenor), ql.Following)
    curves = curves_of(quotes("EUR-EURIBOR3M-DEPO", {tenor: 2.0}), date=date)
    assert iso(curves["EUR-EURIBOR3M"].pillars) == [end.ISO()]
