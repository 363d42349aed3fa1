"""Every delta and vega of a book of swaptions, beside one repricing in QuantLib."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import QuantLib as ql

import symcurve as sc
from benchmarks.timing import Line, race

TODAY = ql.Date(13, 1, 2026)
RATES = {f"{years}Y": 3.6 + 0.2 * np.log(years) for years in (1, 2, 3, 5, 7, 10, 15, 20, 30, 40)}
EXPIRIES = ("1M", "3M", "6M", "1Y", "2Y", "5Y", "10Y")
TENORS = ("1Y", "2Y", "5Y", "10Y", "20Y", "30Y")
COUNT = 2000
ROUNDS, REPEATS = 7, 10

Row = dict[str, Any]


def options(_: Path) -> Iterator[Line]:
    """Made-up swaptions on SOFR. Both sides solve again after every quote has moved."""
    ql.Settings.instance().evaluationDate = TODAY
    market = sc.read_market(_quote_rows(), date=TODAY.ISO())
    curves = sc.calibrate(market)
    peer = _Peer(market.quotes)
    rows, swaptions = peer.book()
    book = sc.read_trades(rows)
    shape = (ROUNDS + 1) * REPEATS, len(market)
    moved = market.quotes + np.random.default_rng(0).normal(0, 1e-4, shape)

    ours = book.pv(curves.recalibrate(moved[0])).to_numpy()
    gap = abs(ours - peer.prices(swaptions, moved[0])).max() / rows[0]["notional"]
    yield race(
        f"all {len(market)} deltas and vegas of {COUNT:,} swaptions against one repricing, "
        f"which agrees to {gap:.0e} of the notional",
        lambda turn: book.delta(curves.recalibrate(moved[turn])),
        lambda turn: peer.prices(swaptions, moved[turn]),
        ROUNDS,
        REPEATS,
    )


def _quote_rows() -> list[Row]:
    rows = [
        {"convention": "USD-SOFR-OIS", "end": end, "quote": rate} for end, rate in RATES.items()
    ]
    for row, expiry in enumerate(EXPIRIES):
        for column, tenor in enumerate(TENORS):
            node = {"convention": "USD-SOFR-SWAPTION", "start": expiry, "end": tenor}
            rows.append(node | {"quote": 105.0 - 2 * row - 3 * column})
    return rows


class _Peer:
    def __init__(self, levels: np.ndarray) -> None:
        self.quotes = [ql.SimpleQuote(level) for level in levels]
        handles = [ql.QuoteHandle(quote) for quote in self.quotes]
        helpers = [
            ql.OISRateHelper(2, ql.Period(end), handle, ql.Sofr(), **self._swap_terms())
            for end, handle in zip(RATES, handles, strict=False)
        ]
        curve = ql.YieldTermStructureHandle(
            ql.PiecewiseLogLinearDiscount(TODAY, helpers, ql.Actual365Fixed())
        )
        self.index = ql.Sofr(curve)
        by_expiry = np.array(handles[len(RATES) :], object).reshape(len(EXPIRIES), -1).tolist()
        axes = [[ql.Period(each) for each in axis] for axis in (EXPIRIES, TENORS)]
        dates = TODAY, self.index.fixingCalendar(), ql.ModifiedFollowing
        grid = ql.SwaptionVolatilityMatrix(
            *dates, *axes, by_expiry, ql.Actual365Fixed(), True, ql.Normal
        )
        grid.enableExtrapolation()
        self.engine = ql.BachelierSwaptionEngine(curve, ql.SwaptionVolatilityStructureHandle(grid))

    @staticmethod
    def _swap_terms() -> dict[str, Any]:
        banks = ql.UnitedStates(ql.UnitedStates.FederalReserve)
        return {"paymentLag": 2, "paymentCalendar": banks, "telescopicValueDates": True}

    def book(self) -> tuple[list[Row], list[Any]]:
        """Expiries fall on any day but near a month's end, so few swaptions share their dates."""
        random = np.random.default_rng(1)
        calendar = self.index.fixingCalendar()
        banks = self._swap_terms()["paymentCalendar"]
        rows: list[Row] = []
        swaptions = []
        while len(rows) < COUNT:
            expiry = calendar.advance(TODAY, int(random.integers(5, 2400)), ql.Days)
            start = calendar.advance(expiry, 2, ql.Days)
            if start.dayOfMonth() > 25:
                continue
            tenor, strike = f"{random.integers(1, 30)}Y", round(random.uniform(2.5, 5.5), 3)
            end = start + ql.Period(tenor)
            dates = ql.MakeSchedule(
                start, end, ql.Period("1Y"), calendar=banks, convention=ql.ModifiedFollowing
            )
            terms = dates, strike / 100, ql.Actual360(), self.index, 0.0, 2, ql.Following, banks
            swap = ql.OvernightIndexedSwap(ql.Swap.Payer, 1e7, *terms, True)
            swaptions.append(ql.Swaption(swap, ql.EuropeanExercise(expiry)))
            swaptions[-1].setPricingEngine(self.engine)
            option = {"convention": "USD-SOFR-SWAPTION", "option": "payer", "side": "buy"}
            rows.append(
                option | {"start": expiry.ISO(), "end": tenor, "rate": strike, "notional": 1e7}
            )
        return rows, swaptions

    def prices(self, swaptions: list[Any], levels: np.ndarray) -> list[float]:
        for quote, level in zip(self.quotes, levels, strict=True):
            quote.setValue(level)
        return [swaption.NPV() for swaption in swaptions]
