"""Numbers that come with an index go to their own quotes, in whatever order they stand."""

import pandas as pd
import pytest
from support import DATE, book, estr, trade

import symcurve as sc


def test_a_sorted_column_of_quotes(euro_curves):
    frame = euro_curves.market.to_frame()
    higher = frame.assign(quote=frame.quote + 0.001)
    for levels in (
        higher.sort_values("end").quote,
        higher.quote[::-1].to_dict(),
        higher.set_index(["convention", "start", "end"]).sort_index().quote,
        higher.set_index(["curve", "convention", "end"]).sort_index().quote,
    ):
        assert list(euro_curves.recalibrate(levels).market.quotes) == list(higher.quote)


def test_a_table_that_was_sorted_before_it_was_read():
    frame = pd.DataFrame(estr()).sort_values("end")
    curves = sc.calibrate(sc.read_market(frame, date=DATE))
    levels = frame.quote / 100 + 0.001
    assert list(curves.recalibrate(levels).market.quotes) == list(levels)


def test_shifts_go_by_their_index(euro_curves):
    shifts = pd.DataFrame([euro_curves.market.quotes / 10])
    swap = book(trade())
    with pytest.warns(sc.InputWarning, match="out of order"):
        found = swap.scenario_pnl(euro_curves, shifts.iloc[:, ::-1])
    assert found.equals(swap.scenario_pnl(euro_curves, shifts))


def test_a_spot_rate_must_be_above_zero(world):
    for levels in ({"EURUSD-SPOT": 0.0}, -world.market.quotes):
        with pytest.raises(sc.InputError, match=r"EURUSD-SPOT\): its new level .* above 0"):
            world.recalibrate(levels)


def test_a_level_in_percent_gets_a_warning(euro_curves):
    with pytest.warns(sc.InputWarning, match="EUR-ESTR-OIS 1M moves from 0.02 to 2.05"):
        euro_curves.recalibrate({"EUR-ESTR-OIS 1M": 2.05})
