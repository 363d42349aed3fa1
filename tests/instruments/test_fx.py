"""FX spot, forwards and swaps."""

import numpy as np
import pytest
from made_up_markets import DATES, SOFR, SPOT, usd_eur
from support import DATE, book, curves_of, iso, quotes, trade


def test_yen_points_are_hundredths_and_short_dates_lead_up_to_spot(world):
    dates = [DATE, "2026-01-14", "2026-01-15", "2026-01-16", "2026-07-15"]
    assert world.fx_forward("USDJPY", dates) == pytest.approx(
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


def test_fx_trades(world):
    forward = world.fx_forward("EURUSD", "2027-01-15")
    dollar = world["USD-SOFR"].discount
    trades = book(
        trade("EURUSD-FXFWD", end="1Y", rate=1.1, side="buy"),
        trade("EURUSD-FXSWAP", end="1Y", rate=100),
        trade("EURUSD-FXSWAP", end="1Y", rate=100, fx_rate=1.09),
    )
    far = [(forward - 1.1), (1.11 - forward), (1.10 - forward)]
    expected = 1e6 * (np.array(far) * dollar("2027-01-15") + [0, 0, 0.01 * dollar("2026-01-15")])
    assert list(trades.pv(world)) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("date", ["2026-01-15", "2026-01-16"])
def test_fx_spot_around_a_us_holiday(date):
    curves = usd_eur(date)
    assert set(iso(book(trade("EURUSD-SPOT", end="", rate=1.1)).cashflows(curves).payment)) == {
        "2026-01-20"
    }
    assert curves.fx_forward("EURUSD", "2026-01-20") == 1.1
