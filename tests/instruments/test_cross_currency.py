"""Cross-currency swaps, with a constant notional and with one that resets."""

import numpy as np
import pandas as pd
import peer
import pytest
import QuantLib as ql
from made_up_markets import BASIS, RECENT_FIXINGS, SOFR, SPOT, usd_eur
from support import (
    DATE,
    book,
    curves_of,
    estr,
    euribor,
    fixings,
    floating_coupons,
    iso,
    peer_rows,
    quotes,
    trade,
)


def their_leg(theirs, name, dates, calendar, notionals, rate, lag, discount):
    """The coupons and the notionals of one leg, period by period."""
    index = theirs.indices.get(name)
    total = 0.0
    for start, end, notional in zip(dates, dates[1:], notionals, strict=False):
        paid = calendar.advance(end, lag, ql.Days)
        if paid > theirs.today:
            if index is None:
                coupon = ql.FixedRateCoupon(paid, notional, rate, ql.Actual360(), start, end)
            elif name in peer.OVERNIGHT:
                coupon = ql.OvernightIndexedCoupon(paid, notional, start, end, index, 1.0, rate)
            else:
                coupon = ql.IborCoupon(paid, notional, start, end, 2, index, 1.0, rate)
                coupon.setPricer(ql.BlackIborCouponPricer())
            total += coupon.amount() * discount(paid)
        total += notional * sum(
            sign * discount(day) for day, sign in ((start, -1), (end, 1)) if day > theirs.today
        )
    return total


@pytest.mark.parametrize("start", ["2026-03-18", "2025-11-20"])
@pytest.mark.parametrize("kind", ["XCCY", "XCCYMTM"])
@pytest.mark.parametrize(
    "legs",
    [
        ("EUR-ESTR", "USD-SOFR"),
        ("EUR-EURIBOR3M", "USD-SOFR"),
        ("EUR-FIXED", "USD-SOFR"),
        ("EUR-FIXED", "USD-FIXED"),
    ],
)
def test_swaps_equal_quantlibs_coupons_on_its_curves(world, legs, kind, start):
    ql.IborCoupon.createIndexedCoupons()
    rows = peer_rows(SOFR, estr(), euribor("3M"), SPOT, BASIS)
    past = pd.concat(RECENT_FIXINGS[:3])
    sofr_days = ql.UnitedStates(ql.UnitedStates.SOFR)
    open_days = [
        (sofr_days if name == "USD-SOFR" else peer.TARGET).isBusinessDay(peer.day(day))
        for name, day in zip(past["index"], past.date, strict=True)
    ]
    theirs = peer.Peer(rows, fixings=past[open_days].to_dict("records"))
    calendar = ql.JointCalendar(peer.TARGET, sofr_days)
    euro = theirs.curves["EUR:USD"].discount
    dollar = theirs.curves["USD-SOFR"].discount
    spot = peer.day("2026-01-15")

    def fx(day):
        return (
            1.07
            if day < theirs.today
            else 1.1 * euro(day) / euro(spot) * dollar(spot) / dollar(day)
        )

    end, lag = f"2030{start[4:]}", 0 if legs[1] == "USD-FIXED" else 2
    first, second = (
        list(
            peer.schedule(
                peer.day(start),
                peer.day(end),
                ql.Period("1Y" if "FIXED" in leg else "3M"),
                calendar,
            )
        )
        for leg in legs
    )
    notionals = [1e6 * fx(day if kind == "XCCYMTM" else second[0]) for day in second]
    rate, other = 0.025 if "FIXED" in legs[0] else -0.0015, 0.04 * (lag == 0)
    expected = their_leg(theirs, legs[0], first, calendar, [1e6] * 99, rate, lag, euro)
    expected -= their_leg(theirs, legs[1], second, calendar, notionals, other, lag, dollar) / fx(
        theirs.today
    )
    ours = trade(
        f"{legs[0]}-{legs[1]}-{kind}",
        start,
        end,
        rate=f"{100 * rate}%",
        collateral="USD",
        other_rate=100 * other or None,
    )
    ql.IborCoupon.createAtParCoupons()
    assert book(ours).pv(world).iloc[0] == pytest.approx(expected, abs=1e-3)
    assert book(ours).cashflows(world).pv.sum() == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("kind", ["XCCY", "XCCYMTM"])
def test_an_agreed_exchange_rate_sets_the_first_notional(world, kind):
    flows = (
        book(trade(f"EUR-ESTR-USD-SOFR-{kind}", end="1Y", rate=0, fx_rate=1.25))
        .cashflows(world)
        .query("leg == 2 and kind == 'coupon'")
    )
    later = 1e6 * world.fx_forward("EURUSD", flows.start.iloc[1]) if kind == "XCCYMTM" else 1.25e6
    assert list(flows.notional[:2]) == pytest.approx([1.25e6, later])


def test_the_closed_form_bootstrap_under_foreign_collateral():
    """Fraunhofer, section 5: each annual swap gives the next discount factor of USD:EUR."""
    annual = {
        "like": "EUR-EURIBOR12M-USD-FIXED-XCCY",
        "calendar": "TARGET",
        "spot_days": 0,
        "spot_calendar": "TARGET",
    }
    config = {"conventions": {"ANNUAL": annual}}
    coupons, spreads = [4.0, 4.1, 4.25, 4.3], [-10, -12, -15, -16]
    rows = [
        quotes("ANNUAL", {f"{n + 1}Y": spreads[n]}, other_rate=coupons[n], curve="USD:EUR")[0]
        for n in range(4)
    ]
    curves = curves_of(
        estr(),
        euribor("12M")[1:],
        SPOT,
        rows,
        config=config,
        fixings=fixings("EUR-EURIBOR12M", {"2026-01-09": 2.3}),
    )
    dates = np.array(
        [DATE, "2027-01-13", "2028-01-13", "2029-01-15", "2030-01-14"], dtype="datetime64[D]"
    )
    tau = np.diff(dates).astype(float) / 360
    euro = curves["EUR-ESTR"].discount(dates[1:])
    libor = curves["EUR-EURIBOR12M"].forward(dates[:-1])
    dollar = []
    for n in range(4):
        euro_leg = euro[n] + (euro * (libor + spreads[n] / 1e4) * tau)[: n + 1].sum()
        dollar.append(
            (euro_leg - coupons[n] / 100 * (dollar @ tau[:n])) / (1 + coupons[n] / 100 * tau[n])
        )
    assert curves["USD:EUR"].discount(dates[1:]) == pytest.approx(dollar, abs=1e-11)


@pytest.mark.parametrize("collateral", ["USD", "EUR", "GBP", "JPY", "EUR|USD|GBP"])
def test_a_value_does_not_depend_on_the_currency_that_it_is_computed_in(world, collateral):
    one_way = book(
        trade(
            "EUR-FIXED-GBP-FIXED-XCCY", rate=2.5, other_rate=4.2, fx_rate=0.8, collateral=collateral
        )
    )
    other_way = book(
        trade(
            "GBP-FIXED-EUR-FIXED-XCCY",
            rate=4.2,
            other_rate=2.5,
            fx_rate=1.25,
            notional=8e5,
            side="pay",
            collateral=collateral,
        )
    )
    in_pounds = one_way.pv(world).iloc[0] * world.fx_forward("EURGBP", DATE)
    assert other_way.pv(world).iloc[0] == pytest.approx(in_pounds, abs=1e-6)
    assert other_way.pv(world, currency="JPY").iloc[0] == pytest.approx(
        one_way.pv(world, currency="JPY").iloc[0], rel=1e-10
    )


def test_legs_do_not_roll_apart():
    flows = book(trade("EUR-ESTR-USD-SOFR-XCCYMTM", end="1Y", rate=0)).cashflows(
        usd_eur("2026-10-28")
    )
    assert iso(flows.groupby("leg").end.max()) == ["2027-10-29"] * 2


def test_a_reset_that_is_already_fixed():
    curves = usd_eur("2026-04-02", fixings=fixings("EURUSD", {"2026-04-01": 1.08}))
    swap = book(trade("EUR-ESTR-USD-SOFR-XCCYMTM", "2026-04-07", "2026-10-07", rate=0))
    moved = curves.recalibrate(pd.Series({"EURUSD-SPOT": 1.2}))
    (first, second), (first_moved, second_moved) = (
        floating_coupons(swap, each).notional for each in (curves, moved)
    )
    assert first == first_moved == pytest.approx(1.08e6)
    assert second_moved / second == pytest.approx(1.2 / 1.1)
