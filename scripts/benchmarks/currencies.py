"""How the cost of a market grows with its currencies."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

import symcurve as sc
from benchmarks.timing import Line, race

DATE = "2026-01-13"
INDICES = """
    EUR-ESTR AUD-AONIA SEK-SWESTR CZK-CZEONIA CAD-CORRA
    GBP-SONIA NZD-NZIONA NOK-NOWA PLN-POLSTR SGD-SORA
    CHF-SARON JPY-TONA DKK-DESTR HUF-HUFONIA ZAR-ZARONIA
    ILS-SHIR HKD-HONIA CLP-TNA INR-MIBOR THB-THOR
""".split()  # noqa: SIM905
SWAP_TENORS = ["1M", "3M", "6M", "9M", *(f"{n}Y" for n in (*range(1, 11), 12, 15, 20, 25, 30))]
BASIS_TENORS = [f"{n}Y" for n in (1, 2, 3, 4, 5, 7, 10, 15, 20, 30)]
SWAPS_IN_EACH = 200


class _Desk(NamedTuple):
    quotes: Path
    curves: sc.Curves
    book: sc.Book


def currencies(folder: Path) -> Iterator[Line]:
    """Made-up markets of 10 and 20 currencies against the dollar. The peer is one of 5."""
    few = _made_up_desk(5, folder)
    desks = {count: _made_up_desk(count, folder) for count in (10, 20)}
    jobs = {"calibrate from a file": _calibrate, "solve, and all deltas": _deltas}
    for what, job in jobs.items():
        for count, desk in desks.items():
            size = f"{count} currencies, {len(desk.curves)} curves beside {len(few.curves)}"
            yield race(f"{what}: {size}", partial(job, desk), partial(job, few))


def _calibrate(desk: _Desk, _: int) -> object:
    return sc.calibrate(sc.read_market(desk.quotes, date=DATE))


def _deltas(desk: _Desk, turn: int) -> object:
    moved = desk.curves.recalibrate(desk.curves.inner.quotes + 1e-5 * (turn + 1))
    return desk.book.delta(moved, currency="USD")


def _made_up_desk(count: int, folder: Path) -> _Desk:
    """Each currency has an overnight curve, a spot rate, and a curve under dollar collateral."""
    rates = np.linspace(3.0, 3.6, len(SWAP_TENORS))
    rows = [("USD-SOFR-OIS", *quote) for quote in zip(SWAP_TENORS, rates + 0.5, strict=True)]
    for index in INDICES[:count]:
        rows += [(f"{index}-OIS", *quote) for quote in zip(SWAP_TENORS, rates, strict=True)]
        rows.append((f"USD{index[:3]}-SPOT", "", 1.5))
        rows += [(f"{index}-USD-SOFR-XCCYMTM", tenor, -12.0) for tenor in BASIS_TENORS]
    path = folder / f"quotes-{count}.csv"
    pd.DataFrame(rows, columns=["convention", "end", "quote"]).to_csv(path, index=False)

    random = np.random.default_rng(0)
    swaps = {
        "convention": np.repeat([f"{index}-OIS" for index in INDICES[:count]], SWAPS_IN_EACH),
        "end": [f"{months}M" for months in random.integers(6, 350, count * SWAPS_IN_EACH)],
        "notional": 1e7,
        "rate": 3.3,
        "side": "pay",
        "collateral": "USD",
    }
    curves = sc.calibrate(sc.read_market(path, date=DATE))
    return _Desk(path, curves, sc.read_trades(pd.DataFrame(swaps)))
