"""Scenarios from open files and tables, and on curves that are given by their points."""

import io

import numpy as np
import pandas as pd
import pytest
from support import DATE, book, curves_of, quotes, trade

import symcurve as sc

ZERO_RATES = {"2026-07-13": 2.0, "2028-01-13": 2.3, "2036-01-13": 2.9}
YEARS = (np.array(list(ZERO_RATES), dtype="datetime64[D]") - np.datetime64(DATE)).astype(int) / 365
FACTORS = dict(zip(ZERO_RATES, np.exp(-YEARS * list(ZERO_RATES.values()) / 100), strict=True))
GIVEN = {"EUR-ESTR-ZERO": ZERO_RATES, "EUR-ESTR-DF": FACTORS}
SWAP = book(trade())


class Pipe(io.BytesIO):
    def seekable(self):
        return False


def test_tables_with_names_hold_what_a_file_would(euro_curves):
    polars = pytest.importorskip("polars")
    columns = {"scenario": ["up"], "EUR-ESTR-OIS 5Y": [10]}
    text = "scenario,EUR-ESTR-OIS 5Y\nup,10\n"
    decimals = {"EUR-ESTR-OIS 5Y": [0.001]}
    expected = SWAP.scenario_pnl(euro_curves, decimals).iloc[0]
    for source in (
        columns,
        [{"scenario": "up", "EUR-ESTR-OIS 5Y": 10}],
        polars.DataFrame(columns),
        polars.DataFrame(decimals),
        io.StringIO(text),
        Pipe(text.encode()),
    ):
        assert list(SWAP.scenario_pnl(euro_curves, source)) == pytest.approx([expected])
    with pytest.raises(sc.InputError, match="a DataFrame of shifts has decimals"):
        SWAP.scenario_pnl(euro_curves, pd.DataFrame(columns))


def test_a_history_from_a_pipe(euro_curves):
    pipe = Pipe(b"date,EUR-ESTR-OIS 5Y\n2026-01-07,2.5\n2026-01-08,2.6\n")
    expected = SWAP.scenario_pnl(euro_curves, {"EUR-ESTR-OIS 5Y": 0.001}).iloc[0]
    assert SWAP.scenario_pnl(euro_curves, pipe).to_dict() == pytest.approx({"2026-01-08": expected})


@pytest.mark.parametrize("convention", GIVEN)
def test_given_points_rise_as_zero_rates(convention):
    curves = curves_of(quotes(convention, GIVEN[convention]))
    higher = curves_of(quotes("EUR-ESTR-ZERO", {end: rate + 1 for end, rate in ZERO_RATES.items()}))
    expected = (SWAP.pv(higher) - SWAP.pv(curves)).iloc[0]
    for columns in (
        {"all": 100},
        {"EUR-ESTR": 100},
        {convention: 100},
        {"all": 60, "EUR-ESTR": 40},
    ):
        assert list(SWAP.scenario_pnl(curves, [columns])) == pytest.approx([expected])


@pytest.mark.parametrize("convention", GIVEN)
def test_given_points_roll_with_the_day(convention):
    curves = curves_of(quotes(convention, GIVEN[convention]))
    swap = book(trade(start="2027-01-15", end="2032-01-15"))
    ends = np.array(list(ZERO_RATES), dtype="datetime64[D]") + 90
    moved_on = dict(zip(ends.astype(str), ZERO_RATES.values(), strict=True))
    later = curves_of(quotes("EUR-ESTR-ZERO", moved_on), date="2026-04-13")
    gain = (swap.pv(later) - swap.pv(curves)).iloc[0]
    assert swap.carry(curves, "3M").sum().sum() == pytest.approx(gain)
    assert curves.par_rate(convention, list(FACTORS)) == pytest.approx(curves.market.quotes)
