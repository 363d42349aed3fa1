"""FX spot, forwards and swaps."""

import numpy as np
import pytest
from made_up_markets import DATES, SOFR, SPOT, usd_eur
from support import DATE, book, curves_of, estr, iso, quotes, trade

import symcurve as sc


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


def test_a_pip_of_any_pair_in_yen_is_a_hundredth():
    config = {"indices": {"XYZ-ON": {"like": "EUR-ESTR"}}}
    rows = quotes("JPY-TONA-OIS", {"1Y": 1.0}) + quotes("XYZJPY-SPOT", {"": 100})
    curves = curves_of(rows, quotes("XYZJPY-FXSWAP", {"1Y": -300}), config=config)
    assert curves.fx_forward("XYZJPY", "2027-01-15") == pytest.approx(97, abs=1e-10)


def test_a_payment_lag_moves_neither_an_exchange_nor_its_pillar():
    with pytest.warns(sc.InputWarning, match="payment_lag moves no payment of EURUSD-FXSWAP"):
        curves = curves_of(SOFR, SPOT, quotes("EURUSD-FXSWAP", {"1Y": 150}, payment_lag=2))
    assert iso(curves["EUR:USD"].pillars) == ["2027-01-15"]


def test_only_a_tenor_takes_a_forward_past_a_months_last_business_day():
    """Spot is Friday 30 January."""
    forwards = book(*(trade("EURUSD-FXFWD", end=end, rate=1.1) for end in ("1D", "2026-01-31")))
    flows = forwards.cashflows(usd_eur("2026-01-28")).query("leg == 1")
    assert iso(flows.payment) == ["2026-02-02", "2026-01-30"]


@pytest.mark.parametrize(
    ("named", "curve"), [("", "GBP:EUR"), ("GBP:EUR", "GBP:EUR"), ("EUR:GBP", "EUR:GBP")]
)
def test_fx_swaps_and_basis_swaps_of_a_cross_build_one_curve(named, curve):
    curves = curves_of(
        estr(),
        quotes("GBP-SONIA-OIS", {"1Y": 3.6, "10Y": 4.0}),
        quotes("EURGBP-SPOT", {"": 0.87}),
        quotes("EURGBP-FXSWAP", {"6M": 69}, curve=named),
        quotes("GBP-SONIA-EUR-ESTR-XCCYMTM", {"1Y": 6, "5Y": 8}),
    )
    assert list(curves) == ["EUR-ESTR", "GBP-SONIA", curve]
    assert curves.fx_forward("EURGBP", "2026-07-15") == pytest.approx(0.8769, abs=1e-12)
    assert abs(curves.residuals).max() < 1e-10
