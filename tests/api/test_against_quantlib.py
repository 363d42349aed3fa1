"""Curves and prices. QuantLib's bootstrap stops at about 1e-12, which grows to 1e-10 on long discount factors."""

import numpy as np
import pandas as pd
import peer
import pytest
import QuantLib as ql
from hypothesis import given, settings
from hypothesis import strategies as st
from support import (
    EXAMPLES,
    IRS,
    OIS,
    assert_same_curves,
    book,
    curves_of,
    daily_fixings,
    estr,
    euribor,
    file_rows,
    iso,
    market,
    peer_rows,
    quotes,
    trade,
)

import symcurve as sc


@pytest.mark.parametrize("interpolation", ["log-linear", "natural-cubic"])
@pytest.mark.parametrize("example", ["eur-2012", "usd-eur-2023"])
def test_examples(example, interpolation):
    path = EXAMPLES / example / "quotes.csv"
    curves = sc.calibrate(sc.read_market(path), interpolation)
    assert curves.residuals.abs().max() < 1e-12
    assert_same_curves(curves, peer.Peer(file_rows(path), interpolation))


@pytest.mark.filterwarnings(
    "ignore::symcurve.InputWarning"
)  # rates that are drawn near zero can look like slips
@settings(max_examples=40)
@given(
    st.sampled_from(iso(pd.bdate_range("2023-01-02", "2029-12-31"))).filter(
        lambda d: peer.TARGET.isBusinessDay(peer.day(d))
    ),
    st.floats(-3, 9),
    st.integers(0, 10**6),
)
def test_curves_and_prices_on_random_dates(date, shift, seed):
    random = np.random.default_rng(seed)
    levels = [
        {end: rate + shift + random.normal(0, 0.02) for end, rate in base.items()}
        for base in (OIS, IRS)
    ]
    fras = quotes("EUR-EURIBOR6M-FRA", {("0M", "6M"): 2.3 + shift, ("3M", "9M"): 2.35 + shift})
    rows = estr(levels[0]) + fras + quotes("EUR-EURIBOR6M-IRS", levels[1])
    past = pd.concat(
        [
            daily_fixings(name, np.datetime64(date) - 800, date)
            for name in ("EUR-ESTR", "EUR-EURIBOR6M")
        ]
    )
    past = past[[peer.TARGET.isBusinessDay(peer.day(day)) for day in past.date]]
    curves = curves_of(rows, date=date, fixings=past)
    theirs = peer.Peer(
        peer_rows(rows, date=date), fixings=past[past.date < date].to_dict("records")
    )
    assert_same_curves(curves, theirs)
    starts = np.datetime64(date) + random.integers(-700, 700, 6)
    trades = [
        trade(kind, str(day), str(day + random.integers(800, 3000)))
        for day in starts
        for kind in ("EUR-ESTR-OIS", "EUR-EURIBOR6M-IRS")
    ]
    theirs.solve()
    for curve in theirs.curves.values():
        curve.freeze()
    theirs.indices["EUR-EURIBOR6M"].addFixing(peer.day(date), past.rate.iloc[-1] / 100)
    swaps = [theirs.swap(row) for row in trades]
    assert list(book(*trades).pv(curves)) == pytest.approx([swap.NPV() for swap in swaps], abs=1e-4)
    assert list(book(*trades).par_rate(curves)) == pytest.approx(
        [swap.fairRate() for swap in swaps], abs=1e-10
    )


@pytest.mark.parametrize("convention", ["USD-SOFR-OIS", "GBP-SONIA-OIS"])
@pytest.mark.parametrize("date", ["2026-01-13", "2026-02-25", "2026-04-30", "2026-03-24"])
def test_other_currencies(convention, date):
    rows = quotes(convention, OIS)
    assert_same_curves(curves_of(rows, date=date), peer.Peer(peer_rows(rows, date=date)))


def test_a_term_curve_discounts_itself():
    curves = curves_of(euribor())
    assert_same_curves(curves, peer.Peer(peer_rows(euribor())))
    assert curves.notes == ["EUR has no overnight curve, so EUR-EURIBOR6M discounts itself."]


def test_a_single_curve_takes_deposits_of_other_tenors():
    curves = curves_of(quotes("EUR-EURIBOR1M-DEPO", {"1M": 2.0}, curve="EUR-EURIBOR6M"), euribor())
    start, end = curves["EUR-EURIBOR6M"].discount(["2026-01-15", "2026-02-16"])
    assert (start / end - 1) * 360 / 32 == pytest.approx(0.02, abs=1e-12)


def test_market_and_textbook_fras():
    curves, theirs = curves_of(estr(), euribor()), peer.Peer(peer_rows(estr(), euribor()))
    index, discount = theirs.indices["EUR-EURIBOR6M"], theirs.handles["EUR-ESTR"]
    start, end = peer.day("2026-10-15"), peer.day("2027-04-15")
    market_fra = ql.ForwardRateAgreement(
        index, start, ql.Position.Short, 0.025, 1e6, discount
    ).NPV()
    textbook = (
        1e6
        * (0.025 - index.fixing(index.fixingDate(start)))
        * (end - start)
        / 360
        * discount.discount(end)
    )
    ours = book(
        trade("EUR-EURIBOR6M-FRA", "9M", "15M"), trade("EUR-EURIBOR6M-TEXTBOOKFRA", end="9x15")
    ).pv(curves)
    assert list(ours) == pytest.approx([market_fra, textbook], abs=1e-5)


def test_forwards_and_zero_rates():
    curves, theirs = curves_of(estr(), euribor()), peer.Peer(peer_rows(estr(), euribor()))
    for date in ("2026-02-27", "2029-08-14"):
        for name, index in theirs.indices.items():
            assert curves[name].forward(date) == pytest.approx(
                index.fixing(index.fixingDate(peer.day(date))), abs=1e-10
            )
            zero = (
                theirs.curves[name]
                .zeroRate(peer.day(date), ql.Actual365Fixed(), ql.Continuous)
                .rate()
            )
            assert curves[name].zero_rate(np.datetime64(date)) == pytest.approx(zero, abs=1e-10)


def test_delta_equals_quantlibs_bumps():
    rows, swap = (
        peer_rows(estr(), euribor()),
        trade("EUR-EURIBOR6M-IRS", "2026-08-20", "2034-08-20"),
    )
    theirs, levels = peer.Peer(rows), market(estr(), euribor()).quotes
    priced, bumped = theirs.swap(swap), []
    for step in 1e-5 * np.eye(len(levels)):
        bumped.append(
            sum(sign * 5 * (theirs.solve(levels + sign * step) or priced.NPV()) for sign in (1, -1))
        )
    assert list(book(swap).delta(curves_of(estr(), euribor()))) == pytest.approx(bumped, abs=1e-3)
