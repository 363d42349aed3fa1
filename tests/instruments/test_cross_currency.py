import numpy as np
import pandas as pd
import peer
import pytest
import QuantLib as ql
from support import (
    DATE,
    OIS,
    assert_risk_matches_solving_again,
    book,
    curves_of,
    daily_fixings,
    estr,
    euribor,
    fixings,
    iso,
    peer_rows,
    quotes,
    trade,
)

import symcurve as sc

MTM = "EUR-ESTR-USD-SOFR-XCCYMTM"
SOFR = quotes("USD-SOFR-OIS", {end: 6 - rate for end, rate in OIS.items()})
SPOT = quotes("EURUSD-SPOT", {"": 1.1}, curve="")
BASIS = quotes("EURUSD-FXSWAP", {"3M": 57}, curve="EUR:USD") + quotes(
    MTM, {"1Y": -10, "2Y": -14, "5Y": -20, "10Y": -25}, curve="EUR:USD"
)
STERLING = (
    quotes("GBP-SONIA-OIS", {"1Y": 3.8, "10Y": 4.1})
    + quotes("GBPUSD-SPOT", {"": 1.3})
    + quotes("GBP-SONIA-USD-SOFR-XCCY", {"1Y": -5, "10Y": -9})
)
YEN = (
    quotes("JPY-TONA-OIS", {"1Y": 0.8, "10Y": 1.6})
    + quotes("USDJPY-SPOT", {"": 150})
    + quotes("USDJPY-FXSWAP", {"ON": -1.4, "TN": -1.4, "SN": -1.4, "6M": -255})
)
YEN += quotes("JPY-TONA-USD-SOFR-XCCYMTM", {"10Y": -45})
DATES = np.datetime64(DATE) + np.arange(0, 3600, 97)
PAST = [
    daily_fixings("EUR-ESTR", "2025-09-01", "2026-01-12"),
    daily_fixings("USD-SOFR", "2025-09-01", "2026-01-12", 4.0),
]
PAST += [
    daily_fixings("EUR-EURIBOR3M", "2025-09-01", "2026-01-12"),
    fixings("USDEUR", {"2025-11-18": 1 / 1.07}),
]


@pytest.fixture(scope="module")
def curves():
    return curves_of(SOFR, estr(), euribor("3M"), SPOT, BASIS, STERLING, YEN, fixings=PAST)


def their_leg(theirs, name, dates, calendar, notionals, rate, lag, discount):
    """The coupons and the notionals of one leg, period by period."""
    index, total = theirs.indices.get(name), 0.0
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
def test_swaps_equal_quantlibs_coupons_on_its_curves(curves, legs, kind, start):
    ql.IborCoupon.createIndexedCoupons()
    rows, past = peer_rows(SOFR, estr(), euribor("3M"), SPOT, BASIS), pd.concat(PAST[:3])
    sofr_days = ql.UnitedStates(ql.UnitedStates.SOFR)
    open_days = [
        (sofr_days if name == "USD-SOFR" else peer.TARGET).isBusinessDay(peer.day(day))
        for name, day in zip(past["index"], past.date, strict=True)
    ]
    theirs, calendar = (
        peer.Peer(rows, fixings=past[open_days].to_dict("records")),
        ql.JointCalendar(peer.TARGET, sofr_days),
    )
    euro, dollar, spot = (
        theirs.curves["EUR:USD"].discount,
        theirs.curves["USD-SOFR"].discount,
        peer.day("2026-01-15"),
    )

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
    assert book(ours).pv(curves).iloc[0] == pytest.approx(expected, abs=1e-3)
    assert book(ours).cashflows(curves).pv.sum() == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("kind", ["XCCY", "XCCYMTM"])
def test_an_agreed_exchange_rate_sets_the_first_notional(curves, kind):
    flows = (
        book(trade(f"EUR-ESTR-USD-SOFR-{kind}", end="1Y", rate=0, fx_rate=1.25))
        .cashflows(curves)
        .query("leg == 2 and kind == 'coupon'")
    )
    later = 1e6 * curves.fx_forward("EURUSD", flows.start.iloc[1]) if kind == "XCCYMTM" else 1.25e6
    assert list(flows.notional[:2]) == pytest.approx([1.25e6, later])


def test_the_closed_form_bootstrap_under_foreign_collateral():
    """Fraunhofer, section 5: each annual swap gives the next discount factor of dollars under euro collateral."""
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
    tau, euro, libor = (
        np.diff(dates).astype(float) / 360,
        curves["EUR-ESTR"].discount(dates[1:]),
        curves["EUR-EURIBOR12M"].forward(dates[:-1]),
    )
    dollar = []
    for n in range(4):
        euro_leg = euro[n] + (euro * (libor + spreads[n] / 1e4) * tau)[: n + 1].sum()
        dollar.append(
            (euro_leg - coupons[n] / 100 * (dollar @ tau[:n])) / (1 + coupons[n] / 100 * tau[n])
        )
    assert curves["USD:EUR"].discount(dates[1:]) == pytest.approx(dollar, abs=1e-11)


@pytest.mark.parametrize("collateral", ["USD", "EUR", "GBP", "JPY", "EUR|USD|GBP"])
def test_a_value_does_not_depend_on_the_currency_that_it_is_computed_in(curves, collateral):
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
    in_pounds = one_way.pv(curves).iloc[0] * curves.fx_forward("EURGBP", DATE)
    assert other_way.pv(curves).iloc[0] == pytest.approx(in_pounds, abs=1e-6)
    assert other_way.pv(curves, currency="JPY").iloc[0] == pytest.approx(
        one_way.pv(curves, currency="JPY").iloc[0], rel=1e-10
    )


def test_fx_forwards_close_every_triangle_and_keep_parity(curves):
    for a, b, c in (("EUR", "USD", "JPY"), ("GBP", "EUR", "USD"), ("JPY", "GBP", "EUR")):
        assert curves.fx_forward(a + b, DATES) * curves.fx_forward(
            b + c, DATES
        ) * curves.fx_forward(c + a, DATES) == pytest.approx(1, abs=1e-13)
        parity = (
            curves[f"{a}:{c}"].discount(DATES)
            / curves[f"{b}:{c}"].discount(DATES)
            * curves.fx_forward(a + b, DATE)
        )
        assert curves.fx_forward(f"{a}/{b}", DATES) == pytest.approx(parity, rel=1e-13)


def test_yen_points_are_hundredths_and_short_dates_lead_up_to_spot(curves):
    dates = [DATE, "2026-01-14", "2026-01-15", "2026-01-16", "2026-07-15"]
    assert curves.fx_forward("USDJPY", dates) == pytest.approx(
        [150.028, 150.014, 150, 149.986, 147.45], abs=1e-11
    )


def test_either_way_of_quoting_a_pair():
    direct = curves_of(SOFR, SPOT, quotes("EURUSD-FXFWD", {"1Y": 1.12}))
    inverse = curves_of(
        SOFR,
        quotes("USDEUR-SPOT", {"": 1 / 1.1}),
        quotes("USDEUR-FXSWAP", {"1Y": 1e4 * (1 / 1.12 - 1 / 1.1)}),
    )
    assert inverse["EUR:USD"].discount(DATES) == pytest.approx(
        direct["EUR:USD"].discount(DATES), abs=1e-11
    )


def test_fx_trades(curves):
    forward, dollar = curves.fx_forward("EURUSD", "2027-01-15"), curves["USD-SOFR"].discount
    trades = book(
        trade("EURUSD-FXFWD", end="1Y", rate=1.1, side="buy"),
        trade("EURUSD-FXSWAP", end="1Y", rate=100),
        trade("EURUSD-FXSWAP", end="1Y", rate=100, fx_rate=1.09),
    )
    far = [(forward - 1.1), (1.11 - forward), (1.10 - forward)]
    expected = 1e6 * (np.array(far) * dollar("2027-01-15") + [0, 0, 0.01 * dollar("2026-01-15")])
    assert list(trades.pv(curves)) == pytest.approx(expected, abs=1e-6)


def test_a_foreign_discount_and_forward_curve_are_solved_together(curves):
    ends = ["1Y", "3Y", "5Y"]
    kinds = {
        "EUR-EURIBOR3M-USD-SOFR-XCCY": ("EUR:USD", 1e4),
        "EUR-FIXED-USD-SOFR-XCCY": ("EUR-EURIBOR3M", 100),
    }
    rows = []
    for kind, (curve, scale) in kinds.items():
        rates = book(*(trade(kind, end=end, collateral="USD") for end in ends)).par_rate(curves)
        rows += quotes(kind, dict(zip(ends, scale * rates, strict=True)), curve=curve)
    joint, swap = curves_of(SOFR, SPOT, rows), book(trade("EUR-EURIBOR3M-IRS", collateral="USD"))
    assert joint.inner.system.curves_in(2) == ["EUR:USD", "EUR-EURIBOR3M"]
    assert swap.par_rate(joint).iloc[0] == pytest.approx(
        swap.par_rate(curves).iloc[0], abs=2e-6
    )  # it has fewer knots
    assert_risk_matches_solving_again(swap, joint)


def test_par_rates_can_be_kept_in_place_of_forwards():
    swaps = book(
        trade("EUR-EURIBOR3M-IRS", end="10Y", collateral="USD"),
        trade("USD-SOFR-OIS", end="10Y", collateral="EUR"),
    )
    made = [
        curves_of(
            SOFR, estr(), euribor("3M"), SPOT, BASIS, config={"collateral": {"assumption": a}}
        )
        for a in ("forwards", "par-rates")
    ]
    assert list(swaps.par_rate(made[1])) == pytest.approx([0.0312, 0.031], abs=1e-12)
    assert 1e-6 < abs(swaps.par_rate(made[0]) - [0.0312, 0.031]).min() < 2e-4
    assert_risk_matches_solving_again(swaps, made[1], "EUR")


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


def test_collateral_at_a_fixed_rate_discounts_at_it_and_pays_the_futures_rate():
    config = {"curves": {"EUR-EURIBOR3M": {"hjm": {"volatility": 1.0}}}}
    curves = curves_of(
        estr(), quotes("EUR-EURIBOR3M-FUT", {"Mar26": 97.8, "Mar29": 97.0}), config=config
    )
    values = book(
        *(
            trade("EUR-EURIBOR3M-TEXTBOOKFRA", "2029-03-21", "", rate=2, collateral=c)
            for c in ("zero", "1.5%")
        )
    ).pv(curves)
    assert list(values) == pytest.approx(
        -1e4 * 92 / 360 * np.exp([0, -0.015 * 1255 / 365]), abs=1e-6
    )


def test_cheapest_to_deliver_takes_the_highest_rate_of_each_day():
    curves = curves_of(SOFR, estr(), SPOT, quotes(MTM, {"1Y": 15, "2Y": 10, "5Y": -20}))
    days = np.datetime64(DATE) + np.arange(1800)
    own, foreign, either = (
        np.diff(np.log(curves[name].discount(days)))
        for name in ("EUR-ESTR", "EUR:USD", "EUR:EUR|USD")
    )
    assert 0.1 < (own < foreign).mean() < 0.9
    assert either == pytest.approx(np.minimum(own, foreign), abs=1e-14)


def test_risk_across_currencies_and_collaterals(curves):
    trades = [
        trade(MTM, "2025-11-20", "2030-11-20", rate=-15),
        trade("JPY-TONA-OIS", notional=1e8, collateral="GBP"),
        trade(collateral="EUR|USD"),
    ]
    trades += [
        trade("USDJPY-FXFWD", end="2Y", rate=140),
        trade("GBP-FIXED-EUR-EURIBOR3M-XCCY", "1Y", "6Y", collateral="zero"),
    ]
    assert_risk_matches_solving_again(book(*trades), curves, "GBP")


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (SOFR + estr() + BASIS, "Add a (EURUSD|USDEUR)-SPOT quote"),
        (estr() + SPOT + BASIS, "Add quotes for USD-SOFR"),
        (SOFR + SPOT + BASIS, "no curve for EUR-ESTR"),
        (
            SOFR + estr() + SPOT + BASIS + STERLING + quotes("EURGBP-SPOT", {"": 0.85}),
            "already follows from others",
        ),
        (SOFR + SPOT + SPOT, "exactly one spot rate"),
    ],
)
def test_a_market_that_does_not_determine_its_curves_says_what_is_missing(rows, words):
    with pytest.raises(sc.InputError, match=words):
        curves_of(rows)


def test_a_trade_that_the_quotes_do_not_reach(curves):
    with pytest.raises(sc.InputError, match=r"Add CHFUSD-FXSWAP|Add quotes for CHF-SARON"):
        book(trade(collateral="CHF")).pv(curves)
    spot_only = curves_of(SOFR, estr(), SPOT)
    with pytest.raises(sc.InputError, match="for the curve EUR:USD"):
        book(trade(collateral="USD")).pv(spot_only)
    assert "carried back to today" in book(trade()).notes(spot_only, currency="USD")[0]
    assert iso(curves["USD:EUR"].pillars[-1:]) == ["2036-01-17"]
