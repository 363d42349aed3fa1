"""Trades as they are booked, against QuantLib's coupons on QuantLib's curves."""

from itertools import pairwise

import pandas as pd
import peer
import pytest
import QuantLib as ql
from support import (
    DATE,
    book,
    curves_of,
    daily_fixings,
    estr,
    euribor,
    fixings,
    iso,
    peer_rows,
    trade,
)

import symcurve as sc

PAST = pd.concat(
    [daily_fixings(name, "2024-01-02", "2026-01-12") for name in ("EUR-ESTR", "EUR-EURIBOR6M")]
)
PAST = PAST[[peer.TARGET.isBusinessDay(peer.day(day)) for day in PAST.date]]
SPANS = [("2026-03-02", "2030-03-02"), ("2025-02-20", "2029-02-20")]


@pytest.fixture(scope="module")
def curves():
    return curves_of(estr(), euribor(), fixings=PAST)


@pytest.fixture
def theirs():
    return peer.Peer(peer_rows(estr(), euribor()), fixings=PAST.to_dict("records"))


def worth(theirs, leg):
    return ql.CashFlows.npv(leg, theirs.handles["EUR-ESTR"], False)


def periods(span, step):
    return peer.schedule(*map(peer.day, span), ql.Period(step), peer.TARGET)


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize(
    "repaid", [{"amortisation": "200k"}, {"notionals": "1m; 800k; 600k; 0.4m"}]
)
def test_spread_gearing_and_amortisation(curves, theirs, span, repaid):
    notionals = [1e6, 8e5, 6e5, 4e5]
    fixed = ql.FixedRateLeg(periods(span, "1Y"), peer.THIRTY, notionals, [0.025])
    floating = ql.IborLeg(
        sorted(2 * notionals)[::-1],
        periods(span, "6M"),
        theirs.indices["EUR-EURIBOR6M"],
        gearings=[1.5],
        spreads=[-0.004],
        withIndexedCoupons=True,
    )
    ours = book(trade("EUR-EURIBOR6M-IRS", *span, gearing=1.5, spread=-40, **repaid))
    assert ours.pv(curves).iloc[0] == pytest.approx(
        worth(theirs, fixed) - worth(theirs, floating), abs=1e-4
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
def test_overnight_coupons(curves, theirs, span, ours, terms):
    leg = ql.OvernightLeg(
        [1e6], periods(span, "1Y"), theirs.indices["EUR-ESTR"], paymentLag=1, **terms
    )
    flows = book(trade("EUR-ESTR-OIS", *span, **ours)).cashflows(curves).query("leg == 2")
    assert list(flows.rate) == pytest.approx(
        [ql.as_coupon(c).rate() for c in leg if c.date() > theirs.today], abs=1e-10
    )


@pytest.mark.parametrize("span", SPANS)
def test_zero_coupon_swaps(curves, theirs, span):
    dates, index = list(periods(span, "6M")), theirs.indices["EUR-EURIBOR6M"]
    growth, years = 1.0, peer.THIRTY.yearFraction(dates[0], dates[-1])
    for start, end in pairwise(dates):
        growth *= 1 + index.fixing(index.fixingDate(start)) * (end - start) / 360
    swap = book(trade("EUR-EURIBOR6M-IRS", *span, zero_coupon="yes"))
    assert swap.pv(curves).iloc[0] == pytest.approx(
        1e6 * (1.025**years - growth) * theirs.curves["EUR-ESTR"].discount(dates[-1]), abs=1e-4
    )
    assert swap.par_rate(curves).iloc[0] == pytest.approx(growth ** (1 / years) - 1, abs=1e-11)


def test_which_fixings_are_read():
    swaps, plain = book(trade(start=DATE), trade("EUR-EURIBOR6M-IRS")), curves_of(estr(), euribor())
    later = [
        fixings("EUR-ESTR", {DATE: 9.0, "2026-01-14": 9.0}),
        fixings("EUR-EURIBOR6M", {"2026-07-13": 9.0}),
    ]
    assert swaps.pv(curves_of(estr(), euribor(), fixings=later)).equals(swaps.pv(plain))
    fixed = curves_of(estr(), euribor(), fixings=fixings("EUR-EURIBOR6M", {DATE: 9.0}))
    assert fixed.to_frame().equals(plain.to_frame())
    assert swaps.cashflows(fixed).query("id == 'row 3' and leg == 2").rate.iloc[0] == pytest.approx(
        0.09
    )


def test_a_payment_on_the_valuation_date_no_longer_counts(curves):
    swaps = book(
        trade("EUR-EURIBOR6M-IRS", "2025-01-13", DATE, id="over"),
        trade("EUR-EURIBOR6M-IRS", "2025-01-13", "2041-01-13", id="long"),
    )
    assert swaps.pv(curves)["over"] == 0
    assert iso(swaps.cashflows(curves).payment.min()) == "2026-07-13"
    with pytest.warns(sc.InputWarning, match="No par rate for 'over'"):
        assert list(swaps.par_rate(curves).index) == ["long"]
    assert ["'long'" in note and "extrapolated" in note for note in swaps.notes(curves)] == [
        True,
        True,
        False,
    ]


def test_a_trade_at_its_par_rate_is_worth_nothing(curves):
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
        for each, rate in zip(kinds, book(*kinds).par_rate(curves), strict=True)
    ]
    assert abs(book(*at_par).pv(curves)).max() < 1e-8 < abs(book(*kinds).pv(curves)).min()


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ({"amortisation": "400k"}, "repays more than its notional"),
        ({"notionals": "1m, 500k"}, "2 notionals, and its first leg has 5 periods"),
        ({"in_arrears": "yes"}, "applies to a leg of term rates"),
        ({"observation_shift": "yes"}, "Give it as the lookback"),
        ({"fx_rate": 1.1}, "applies to currency swaps"),
        ({"side": "buy"}, "could mean either leg"),
        ({"notional": -5}, "The side says who pays"),
        ({"collateral": "UDS"}, "Did you mean USD"),
        ({"colateral": "USD"}, "Did you mean collateral"),
        ({"end": "101Y"}, "over the limit of 100 years"),
        ({"start": "2150-01-05", "end": "50Y"}, "ends too late"),
    ],
)
def test_terms_that_cannot_hold_are_refused(curves, terms, words):
    with pytest.raises(sc.InputError, match=words):
        book(trade(**terms)).pv(curves)
