"""Files of scenarios."""

import pytest
from support import EXAMPLES

import symcurve as sc


def test_a_file_of_scenarios(five, write):
    trades = sc.read_trades(EXAMPLES / "usd-eur-2023/trades.csv")
    spot = "EURUSD-SPOT"
    path = write(
        "scenario,note,EURUSD,EUR-EURIBOR6M-FRA 3x9 (%),EUR-ESTR-DEPO O/N\n"
        "a,words,10%,,\nb,,100,0.5,7\n"
    )
    shifts = {
        spot: [0.110025, 0.01],
        "EUR-EURIBOR6M-FRA 3M 9M": [0, 0.005],
        "EUR-ESTR-DEPO ON": [0, 7e-4],
    }
    found, expected = (
        list(trades.scenario_pnl(five, each, currency="USD")) for each in (path, shifts)
    )
    assert found == pytest.approx(expected, abs=1e-4)
