"""The coupons of a leg, against QuantLib's or plain arithmetic."""

import numpy as np
import peer
import pytest
import QuantLib as ql
from made_up_markets import SHORT_SOFR, SPANS
from support import (
    book,
    curves_of,
    daily_fixings,
    estr,
    euribor,
    fixings,
    floating_coupons,
    periods,
    quotes,
    trade,
)


def worth(theirs, leg):
    return ql.CashFlows.npv(leg, theirs.handles["EUR-ESTR"], False)


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize(
    "repaid", [{"amortisation": "200k"}, {"notionals": "1m; 800k; 600k; 0.4m"}]
)
def test_spread_gearing_and_amortisation(euro_curves, euro_peer, span, repaid):
    notionals = [1e6, 8e5, 6e5, 4e5]
    fixed = ql.FixedRateLeg(periods(span, "1Y"), peer.THIRTY, notionals, [0.025])
    floating = ql.IborLeg(
        sorted(2 * notionals)[::-1],
        periods(span, "6M"),
        euro_peer.indices["EUR-EURIBOR6M"],
        gearings=[1.5],
        spreads=[-0.004],
        withIndexedCoupons=True,
    )
    ours = book(trade("EUR-EURIBOR6M-IRS", *span, gearing=1.5, spread=-40, **repaid))
    assert ours.pv(euro_curves).iloc[0] == pytest.approx(
        worth(euro_peer, fixed) - worth(euro_peer, floating), abs=1e-4
    )


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize(
    ("ours", "terms"),
    [
        ({"lookback": 5}, {"lookbackDays": 5}),
        (
            {"lookback": 2, "observation_shift": True},
            {"lookbackDays": 2, "applyObservationShift": True},
        ),
        ({"lockout": 3}, {"lockoutDays": 3}),
        ({"averaging": "yes"}, {"averagingMethod": ql.RateAveraging.Simple}),
    ],
)
def test_overnight_coupons(euro_curves, euro_peer, span, ours, terms):
    leg = ql.OvernightLeg(
        [1e6], periods(span, "1Y"), euro_peer.indices["EUR-ESTR"], paymentLag=1, **terms
    )
    flows = book(trade("EUR-ESTR-OIS", *span, **ours)).cashflows(euro_curves).query("leg == 2")
    assert list(flows.rate) == pytest.approx(
        [ql.as_coupon(c).rate() for c in leg if c.date() > euro_peer.today], abs=1e-10
    )


@pytest.mark.parametrize(
    ("terms", "rate"),
    [
        ({}, 4.758742834),
        ({"lookback": 2}, 4.558610422),
        ({"lookback": 2, "observation_shift": "yes"}, 4.472864227),
        ({"lockout": 2}, 4.658687465),
        ({"averaging": "yes"}, 4.757142857),
    ],
)
def test_lookback_shift_and_lockout(terms, rate):
    past = daily_fixings("USD-SOFR", "2026-03-02", "2026-03-13").assign(
        rate=4 + 0.1 * np.arange(10)
    )
    coupon = floating_coupons(
        book(trade("USD-SOFR-OIS", "2026-03-09", "2026-03-16", **terms)),
        curves_of(SHORT_SOFR, date="2026-03-16", fixings=past),
    )
    assert 100 * coupon.rate.iloc[0] == pytest.approx(rate, abs=1e-9)


@pytest.mark.parametrize("fixed", [False, True])
def test_a_stub_rate(fixed):
    past = [
        fixings("EUR-EURIBOR1M", {"2026-01-13": 2.0}),
        fixings("EUR-EURIBOR3M", {"2026-01-13": 2.3}),
    ]
    rows = (
        euribor("3M", 0.5) if fixed else quotes("EUR-EURIBOR1M-DEPO", {"1M": 2.0}) + euribor("3M")
    )
    swap = book(trade("EUR-EURIBOR3M-IRS", "2026-01-15", "2027-03-05", stub_rate="interpolated"))
    assert 100 * floating_coupons(
        swap, curves_of(estr(), rows, fixings=past if fixed else None)
    ).rate.iloc[0] == pytest.approx(2.087931034, abs=1e-9)
