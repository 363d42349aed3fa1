"""Fixed-for-floating swaps, against QuantLib's."""

from itertools import pairwise

import numpy as np
import pandas as pd
import peer
import pytest
from assertions import assert_same_curves
from hypothesis import given, settings
from hypothesis import strategies as st
from made_up_markets import SPANS
from support import (
    IRS,
    OIS,
    book,
    curves_of,
    daily_fixings,
    estr,
    iso,
    peer_rows,
    periods,
    quotes,
    trade,
)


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


@pytest.mark.parametrize("span", SPANS)
def test_zero_coupon_swaps(euro_curves, euro_peer, span):
    dates = list(periods(span, "6M"))
    index = euro_peer.indices["EUR-EURIBOR6M"]
    growth = 1.0
    years = peer.THIRTY.yearFraction(dates[0], dates[-1])
    for start, end in pairwise(dates):
        growth *= 1 + index.fixing(index.fixingDate(start)) * (end - start) / 360
    swap = book(trade("EUR-EURIBOR6M-IRS", *span, zero_coupon="yes"))
    assert swap.pv(euro_curves).iloc[0] == pytest.approx(
        1e6 * (1.025**years - growth) * euro_peer.curves["EUR-ESTR"].discount(dates[-1]), abs=1e-4
    )
    assert swap.par_rate(euro_curves).iloc[0] == pytest.approx(growth ** (1 / years) - 1, abs=1e-11)
