"""A made-up desk's book, in which no trade is on the standard terms."""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from made_up_book import made_up_book
from made_up_desk import made_up_desk

import symcurve as sc
from benchmarks.markets import FIVE_CURVES
from benchmarks.timing import Line, apart, peak_mib

TRADE_COUNT = 100_000
ROUNDS = 5


class Run(NamedTuple):
    """In seconds, but for the last."""

    reading: float
    pricing: float
    delta: float
    whole: float
    peak_mib: float


def booked(folder: Path) -> Iterator[Line]:
    """100,000 trades on their own terms. The peer is our own time for as many plain swaps."""
    files = folder / "desk.csv", folder / "plain.csv"
    for make, file in zip((made_up_desk, made_up_book), files, strict=True):
        make(TRADE_COUNT).to_csv(file, index=False)
        make(1000, seed=1).to_csv(_warm_up_file(file), index=False)
    runs = [[apart(_run, file) for file in files] for _ in range(ROUNDS)]
    desk, plain = (Run(*medians) for medians in np.median(runs, axis=0))
    yield Line("load", desk.reading, plain.reading)
    yield Line("price", desk.pricing, plain.pricing)
    yield Line("total delta", desk.delta, plain.delta)
    memory = f"in {desk.peak_mib:,.0f} MiB against {plain.peak_mib:,.0f}"
    yield Line(f"all three, {memory}", desk.whole, plain.whole)


def _warm_up_file(file: Path) -> Path:
    return file.with_stem(f"small-{file.stem}")


def _run(file: Path) -> Run:
    curves = sc.calibrate(sc.read_market(FIVE_CURVES / "quotes.csv"))
    _timed_steps(_warm_up_file(file), curves)
    return _timed_steps(file, curves)


def _timed_steps(file: Path, curves: sc.Curves) -> Run:
    start = time.perf_counter()
    trades = sc.read_trades(file)
    read = time.perf_counter()
    trades.pv(curves)
    priced = time.perf_counter()
    trades.delta(curves, currency="USD")
    end = time.perf_counter()
    return Run(read - start, priced - read, end - priced, end - start, peak_mib())
