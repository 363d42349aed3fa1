"""What symcurve writes reads back as the same thing."""

import io

import pandas as pd
import polars
import pytest
from made_up_markets import BASIS, MTM, SOFR, SPOT
from support import DATE, EXAMPLES, book, estr, euribor, market, quotes, trade

import symcurve as sc

WAYS = {
    "frame": lambda frame: frame,
    "csv": lambda frame: io.StringIO(frame.to_csv()),
    "records": lambda frame: frame.reset_index().to_dict("records"),
    "polars": lambda frame: polars.read_csv(io.StringIO(frame.to_csv())),
}


@pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)
def test_a_market(way):
    others = quotes("EUR-EURIBOR3M-FUT", {"Mar26": 97.7}, convexity=0.4)
    others += quotes("EUR-EURIBOR3M-IRS", {"2Y": 2.6}, leg_spread=5, frequency="6M", pillar="25M")
    others += quotes("EUR-EURIBOR3M-IRS", {"1Y": 2.5}, weight=0)
    first = market(SOFR, estr(), euribor(), SPOT, BASIS, others)
    second = sc.read_market(way(first.to_frame()), date=DATE)
    pd.testing.assert_frame_equal(second.to_frame(), first.to_frame(), rtol=1e-14)
    pd.testing.assert_frame_equal(sc.calibrate(second).to_frame(), sc.calibrate(first).to_frame())


def test_a_frame_keeps_its_date_and_may_be_bumped_or_scaled():
    frame = market(estr({"1Y": 14.9, "2Y": 14.2})).to_frame()
    assert str(sc.read_market(frame).date) == DATE
    assert str(sc.read_market(frame, date="2026-01-14").date) == "2026-01-14"
    assert sc.read_market(frame.assign(quote=frame.quote + 0.01)).quotes[0] == pytest.approx(0.159)
    assert sc.read_market(frame.assign(quote=100 * frame.quote)).quotes[0] == pytest.approx(0.149)


@pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)
def test_a_book(world, way):
    first = book(
        trade(start="1Y", lookback=2, spread=25, gearing=0.9, collateral="EUR|USD"),
        trade(end="3Y", notionals="1m; 600k; 200000.5", side="pay"),
        trade("EUR-EURIBOR3M-IRS", amortisation=1e5, frequency="6M", day_count="ACT/360"),
        trade("EUR-EURIBOR3M-IRS", zero_coupon="yes"),
        trade("EUR-BOND", collateral="EUR"),
        trade(MTM, rate=-12),
        trade("EUR-FIXED-USD-FIXED-XCCY", other_rate=3.5, fx_rate=1.125),
        trade("USDJPY-FXSWAP", end="3M", rate=-120),
        trade("EUR-EURIBOR3M-FUT", "Jun26", "", rate=97.5, convexity=1),
    )
    second = sc.read_trades(way(first.to_frame()))
    pd.testing.assert_series_equal(second.pv(world), first.pv(world), rtol=1e-12)
    pd.testing.assert_frame_equal(second.to_frame(), first.to_frame(), rtol=1e-14)


def test_the_command_lines_table_of_quotes(cli, five):
    _, written, _ = cli("calibrate", EXAMPLES / "usd-eur-2023/quotes.csv", "--format", "csv")
    again = sc.calibrate(sc.read_market(io.StringIO(written), date=five.date))
    pd.testing.assert_frame_equal(again.to_frame(), five.to_frame(), rtol=1e-9)
