"""The hedge ratios, against each instrument valued as a trade."""

import numpy as np
import pandas as pd
import pytest

import symcurve as sc
from symcurve.hedging import ratios
from symcurve.hedging.daily_curves import solve_days
from symcurve.risk.hedges import par_instruments

DAYS = pd.bdate_range("2026-02-23", periods=9).strftime("%Y-%m-%d")
LEVELS = {
    "EUR-ESTR-OIS 1Y": 2.0,
    "EUR-ESTR-OIS 5Y": 2.4,
    "EUR-EURIBOR3M-DEPO 3M": 2.1,
    "EUR-EURIBOR3M-FRA 3x6": 2.15,
    "EUR-EURIBOR3M-FUT Z26": 97.7,
    "EUR-EURIBOR3M-IRS 2Y": 2.4,
    "EUR-EURIBOR3M-IRS 5Y": 2.6,
    "EUR-BOND 3Y": 3.0,
    "USD-SOFR-OIS 1Y": 3.5,
    "USD-SOFR-OIS 5Y": 3.6,
    "EURUSD-SPOT": 1.17,
    "EURUSD-FXSWAP 6M": 90.0,
    "EUR-ESTR-USD-SOFR-XCCY 5Y": -15.0,
}


@pytest.fixture(scope="module")
def history():
    """Its second day cannot be solved, and a swap has no quote on the first."""
    quotes = pd.DataFrame({"date": DAYS} | LEVELS)
    quotes["EUR-ESTR-OIS 5Y"] += 0.01 * np.arange(len(DAYS))
    quotes.loc[1, "EUR-ESTR-OIS 5Y"] = 900.0
    quotes.loc[0, "EUR-EURIBOR3M-IRS 2Y"] = np.nan
    return sc.read_history(quotes).inner


@pytest.mark.parametrize("currency", ["EUR", "USD"])
@pytest.mark.parametrize("interpolation", [None, "natural-cubic"])
def test_the_ratios_invert_the_gradients_of_the_instruments(history, interpolation, currency):
    curves, calibration = solve_days(history, np.arange(len(history)), interpolation)
    assert len(curves.failed) == 1
    receivers = par_instruments(curves.curve_set, curves.quotes, currency)
    expected = -receivers.gradients(receivers.tape.run(curves.unknowns), curves.directions)
    gradients = ratios.payer_gradients(curves, calibration, currency)
    assert gradients == pytest.approx(expected, abs=1e-11)

    rows = ratios.hedge_ratios(curves, calibration, currency)
    for day in range(len(curves)):
        of_day = curves.day_of_quote == day
        assert rows[of_day] @ expected[of_day].T == pytest.approx(np.eye(of_day.sum()), abs=1e-9)


def test_a_day_whose_instruments_miss_a_move_of_the_curves_is_named(history, monkeypatch):
    curves, calibration = solve_days(history, np.arange(len(history)), None)
    gradients = ratios.payer_gradients(curves, calibration, "EUR")
    gradients[curves.day_of_quote == 1, 0] = 0.0
    monkeypatch.setattr(ratios, "payer_gradients", lambda *_: gradients)
    with pytest.raises(sc.CalibrationError, match=DAYS[2]):
        ratios.hedge_ratios(curves, calibration, "EUR")
