"""The rates that are read from solved curves."""

import numpy as np
import peer
import pytest
import QuantLib as ql
from made_up_markets import DATES
from support import DATE, curves_of, estr, euribor, peer_rows


def test_forwards_and_zero_rates():
    curves = curves_of(estr(), euribor())
    theirs = peer.Peer(peer_rows(estr(), euribor()))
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


def test_fx_forwards_close_every_triangle_and_keep_parity(world):
    for a, b, c in (("EUR", "USD", "JPY"), ("GBP", "EUR", "USD"), ("JPY", "GBP", "EUR")):
        assert world.fx_forward(a + b, DATES) * world.fx_forward(b + c, DATES) * world.fx_forward(
            c + a, DATES
        ) == pytest.approx(1, abs=1e-13)
        parity = (
            world[f"{a}:{c}"].discount(DATES)
            / world[f"{b}:{c}"].discount(DATES)
            * world.fx_forward(a + b, DATE)
        )
        assert world.fx_forward(f"{a}/{b}", DATES) == pytest.approx(parity, rel=1e-13)
