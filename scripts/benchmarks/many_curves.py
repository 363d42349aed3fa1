"""How the cost of risk grows with the number of curves."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
import pandas as pd

import symcurve as sc
from benchmarks.timing import Line, race

CURVES = 30
SWAPS_ON_EACH = 300
DATE = np.datetime64("2026-01-13")
TENORS = [*(f"{n}M" for n in range(1, 12)), *(f"{n}Y" for n in (*range(1, 16), 20, 25, 30, 40))]


class _Desk(NamedTuple):
    curves: sc.Curves
    book: sc.Book

    def moved(self, turn: int) -> sc.Curves:
        return self.curves.recalibrate(self.curves.inner.quotes + 1e-5 * (turn + 1))


def many_curves(_: Path) -> Iterator[Line]:
    """30 made-up curves, with 30 quotes and 300 swaps each. The peer is one of them."""
    many = _made_up_desk(CURVES)
    one = _made_up_desk(1)
    risks = {"all deltas": _deltas, "all deltas by trade": _by_trade, "the whole gamma": _gamma}
    for what, risk in risks.items():
        yield race(f"solve, and {what}", partial(risk, many), partial(risk, one), rounds=7)


def _deltas(desk: _Desk, turn: int) -> object:
    return desk.book.delta(desk.moved(turn))


def _by_trade(desk: _Desk, turn: int) -> object:
    return desk.book.delta(desk.moved(turn), by_trade=True)


def _gamma(desk: _Desk, turn: int) -> object:
    return desk.book.gamma(desk.moved(turn))


def _made_up_desk(count: int) -> _Desk:
    indices = [f"USD-X{first}{second}" for first in "AB" for second in ascii_uppercase][:count]
    config = {"indices": {name: {"like": "USD-SOFR"} for name in indices}}
    conventions = [f"{name}-OIS" for name in indices]
    quotes = {
        "convention": np.repeat(conventions, len(TENORS)),
        "end": TENORS * count,
        "quote": np.tile(np.linspace(4.0, 4.3, len(TENORS)), count),
    }
    market = sc.read_market(pd.DataFrame(quotes), date=DATE, config=config)

    random = np.random.default_rng(0)
    starts = DATE + random.integers(20, 700, count * SWAPS_ON_EACH)
    swaps = {
        "convention": np.repeat(conventions, SWAPS_ON_EACH),
        "start": starts.astype(str),
        "end": (starts + random.integers(400, 10_000, len(starts))).astype(str),
        "notional": 1e7,
        "rate": 4.0,
        "side": "pay",
    }
    return _Desk(sc.calibrate(market), sc.read_trades(pd.DataFrame(swaps), config=config))
