"""A made-up desk's book, in which a quarter or all of the trades are off the standard terms."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from made_up_book import made_up_book
from made_up_desk import made_up_desk

import symcurve as sc
from benchmarks.markets import FIVE_CURVES
from benchmarks.timing import Line, apart, peak_mib

TRADE_COUNT = 100_000
WARM_UP_COUNT = 20_000  # enough to load all the compiled code that a large book needs
ROUNDS = 5


class Run(NamedTuple):
    """In seconds, but for the last."""

    reading: float
    pricing: float
    delta: float
    whole: float
    peak_mib: float


def booked(folder: Path) -> Iterator[Line]:
    """100,000 trades that use every term. The peer is our own time for as many plain swaps."""
    books: dict[str, Callable[..., pd.DataFrame]] = {
        "plain": made_up_book,
        "quarter": partial(made_up_desk, standard_share=0.75),
        "all": made_up_desk,
    }
    files = [folder / f"{name}.csv" for name in books]
    for make, file in zip(books.values(), files, strict=True):
        make(TRADE_COUNT).to_csv(file, index=False)
        make(WARM_UP_COUNT, seed=1).to_csv(_warm_up_file(file), index=False)
    runs = [[apart(_run, file) for file in files] for _ in range(ROUNDS)]
    plain, *desks = (Run(*medians) for medians in np.median(runs, axis=0))
    for share, desk in zip(("a quarter", "all"), desks, strict=True):
        subject = f"{share} on their own terms:"
        yield Line(f"{subject} load", desk.reading, plain.reading)
        yield Line(f"{subject} price", desk.pricing, plain.pricing)
        yield Line(f"{subject} total delta", desk.delta, plain.delta)
        memory = f"in {desk.peak_mib:,.0f} MiB against {plain.peak_mib:,.0f}"
        yield Line(f"{subject} all three, {memory}", desk.whole, plain.whole)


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
