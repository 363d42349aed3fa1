"""Curves that are given as discount factors or zero rates, against plain arithmetic."""

import numpy as np
import pytest
from made_up_markets import SOFR, SPOT
from support import DATE, book, curves_of, estr, euribor, iso, quotes, trade

import symcurve as sc

OPTIONS = {"date": DATE, "convention": "USD-SOFR-OIS"}


@pytest.mark.parametrize(
    "source",
    [
        {"maturity": ["2027-01-13", "2031-01-13"], "Discount Factor": [0.966, 0.839]},
        {"tenor": ["0D", "1Y", "5Y"], "DF": [1.0, 0.966, 0.839], "zero": [9, 9, 9]},
        {"Date": [DATE, "2027-01-13", "2031-01-13"], "discount": [1.0, 0.966, 0.839]},
        {"convention": "USD-SOFR-DF", "end": ["1Y", "5Y"], "quote": [0.966, 0.839]},
    ],
)
def test_discount_factors(source):
    curve = sc.calibrate(sc.read_market(source, **OPTIONS))["USD-SOFR"]
    assert iso(curve.pillars) == ["2027-01-13", "2031-01-13"]
    share = 731 / 1461  # of the way from one pillar to the other
    expected = [0.966, 0.966 ** (1 - share) * 0.839**share]
    assert curve.discount(["2027-01-13", "2029-01-13"]) == pytest.approx(expected, abs=1e-13)


def test_zero_rates_are_continuous_and_their_dates_are_not_adjusted():
    market = sc.read_market({"tenor": ["4D", "5Y"], "zero rate": [3.46, 3.51]}, **OPTIONS)
    curve = sc.calibrate(market)["USD-SOFR"]
    assert iso(curve.pillars) == ["2026-01-17", "2031-01-13"]  # the first is a Saturday
    expected = np.exp([-0.0346 * 4 / 365, -0.0351 * 1826 / 365])
    assert curve.discount(curve.pillars) == pytest.approx(expected, abs=1e-13)


def test_a_curve_under_foreign_collateral_and_a_term_curve():
    basis = quotes("EUR-ESTR-DF", {"2Y": 0.96}, curve="EUR:USD")
    curves = curves_of(SOFR, estr(), SPOT, basis, quotes("EUR-EURIBOR6M-ZERO", {"2Y": 3.0}))
    assert curves["EUR:USD"].discount("2028-01-13") == pytest.approx(0.96, abs=1e-13)
    assert curves["EUR-EURIBOR6M"].discount("2028-01-13") == pytest.approx(np.exp(-0.06), abs=1e-13)


def test_curves_read_back_from_their_table_and_from_their_file(tmp_path):
    curves = curves_of(estr(), euribor())
    given = sc.calibrate(sc.read_market(curves.to_frame(), date=DATE))
    given.save(tmp_path / "given.json")
    swap = book(trade("EUR-EURIBOR6M-IRS", "7M", "8Y"))
    for other in (given, sc.load_curves(tmp_path / "given.json")):
        assert swap.pv(other).iloc[0] == pytest.approx(swap.pv(curves).iloc[0], abs=1e-6)


def test_as_trades_and_hedges():
    curves = curves_of(quotes("EUR-ESTR-DF", {"1Y": 0.98}), quotes("EUR-ESTR-ZERO", {"2Y": 2.5}))
    loans = book(
        trade("EUR-ESTR-DF", end="1Y", rate=0.97), trade("EUR-ESTR-ZERO", end="2Y", rate=3)
    )
    expected = [1e6 * (0.98 / 0.97 - 1), 1e6 * (np.exp(0.005 * 2) - 1)]
    assert list(loans.pv(curves)) == pytest.approx(expected, abs=1e-6)
    assert list(loans.par_rate(curves)) == pytest.approx([0.98, 0.025], abs=1e-12)
    hedge = loans.hedge(curves)
    assert list(hedge.notional) == pytest.approx(1e6 + np.array(expected))
    assert list(hedge.side) == ["pay", "pay"]


@pytest.mark.parametrize(
    ("levels", "words"),
    [
        ({"1Y": 96.6}, "is no discount factor"),
        ({("1Y", "2Y"): 0.97}, "cannot go with a point of a curve"),
        ({DATE: 0.99, "1Y": 0.97}, "must be 1"),
    ],
)
def test_what_is_refused(levels, words):
    with pytest.raises(sc.InputError, match=words):
        curves_of(quotes("USD-SOFR-DF", levels))
