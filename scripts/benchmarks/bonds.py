"""The yields of many government bonds, and a curve that is fitted to them."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import QuantLib as ql

import symcurve as sc
from benchmarks.timing import Line, race

TODAY = ql.Date(13, 1, 2026)
CALENDAR = ql.UnitedStates(ql.UnitedStates.GovernmentBond)
DAY_COUNT = ql.ActualActual(ql.ActualActual.ISMA)
HALF_YEARLY = DAY_COUNT, ql.Compounded, ql.Semiannual
LISTED, FITTED = 1000, 300
ROUNDS = 7

Row = dict[str, Any]


def bonds(_: Path) -> Iterator[Line]:
    """From rows of made-up Treasuries, other ones in each round. The peer is QuantLib."""
    ql.Settings.instance().evaluationDate = TODAY
    markets = [_made_up_rows(seed) for seed in range(ROUNDS + 1)]
    yield race(
        f"the yields and durations of {LISTED:,}",
        lambda turn: sc.bond_table(_read(markets[turn])),
        lambda turn: [_peer_duration(row) for row in markets[turn]],
        ROUNDS,
    )

    tables = {}
    peer_prices = {}

    def fit(turn: int) -> None:
        market = _read(markets[turn][:FITTED])
        tables[turn] = sc.bond_table(market, sc.calibrate(market, "svensson"))

    def peer_fit(turn: int) -> None:
        peer_prices[turn] = _peer_fit(markets[turn][:FITTED])

    line = race(f"a Svensson fit to {FITTED}", fit, peer_fit, rounds=1)
    ratio = max(
        _squares(table, table.model_clean) / _squares(table, peer_prices[turn])
        for turn, table in tables.items()
    )
    yield line._replace(what=f"{line.what}, with at most {ratio:.3f} of the peer's sum of squares")


def _made_up_rows(seed: int) -> list[Row]:
    """Their yields lie about 2 bp from a curve that dips and then rises."""
    random = np.random.default_rng(seed)
    rows = []
    for months in random.integers(6, 361, LISTED).tolist():
        end = ql.Date(15, 1, 2026) + ql.Period(months, ql.Months)
        row = {"convention": "USD-UST", "end": end.ISO(), "coupon": random.integers(1, 49) / 8}
        years = months / 12
        rate = 0.05 - 0.016 * np.exp(-years / 9) + 0.005 * np.exp(-years) + random.normal(0, 2e-4)
        rows.append(row | {"price": round(_peer_bond(row).cleanPrice(rate, *HALF_YEARLY), 5)})
    return rows


def _read(rows: list[Row]) -> sc.Market:
    return sc.read_market(pd.DataFrame(rows), date=TODAY.ISO())


def _peer_bond(row: Row) -> Any:
    span = TODAY - 200, ql.DateParser.parseISO(row["end"])
    dates = ql.MakeSchedule(*span, ql.Period(ql.Semiannual), backwards=True)
    return ql.FixedRateBond(
        1, 100, dates, [row["coupon"] / 100], DAY_COUNT, paymentCalendar=CALENDAR
    )


def _peer_duration(row: Row) -> float:
    bond = _peer_bond(row)
    rate = bond.bondYield(ql.BondPrice(row["price"], ql.BondPrice.Clean), *HALF_YEARLY)
    return float(ql.BondFunctions.duration(bond, rate, *HALF_YEARLY))


def _peer_fit(rows: list[Row]) -> list[float]:
    """The clean prices on its curve."""
    helpers = [ql.BondHelper(ql.makeQuoteHandle(row["price"]), _peer_bond(row)) for row in rows]
    curve = ql.FittedBondDiscountCurve(TODAY, helpers, ql.Actual365Fixed(), ql.SvenssonFitting())
    curve.fitResults()
    return [helper.impliedQuote() for helper in helpers]


def _squares(table: pd.DataFrame, model_prices: Any) -> float:
    """Of the misses, as yields."""
    misses = (model_prices - table.clean) / (table.dirty * table.duration)
    return float((misses**2).sum())
