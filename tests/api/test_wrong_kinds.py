"""An argument of the wrong kind gets an InputError that says what belongs there."""

import pytest
from support import book, trade

import symcurve as sc


def test_a_market_model_needs_curves(five):
    for wrong in (five.market, five["USD-SOFR"], None):
        with pytest.raises(sc.InputError, match="MarketModel needs Curves"):
            sc.MarketModel(wrong, "USD-SOFR", horizon="1Y", volatility=0.2)


def test_an_address_is_no_client(five):
    with pytest.raises(sc.InputError, match="must be a Dask client, and not str"):
        book(trade()).scenario_pnl(five, {"EUR-ESTR-OIS 5Y": [1e-4]}, client="my cluster")


@pytest.mark.parametrize("name", [None, "a\0b.json"])
def test_curves_are_saved_to_a_path(five, name):
    with pytest.raises(sc.InputError, match="is no path"):
        five.save(name)
