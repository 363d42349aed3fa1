"""Building curves, and solving them again."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from peer import BOOTSTRAPS, Peer

import symcurve as sc
from benchmarks.markets import FIVE_CURVES, TWO_CURVES, moved_quotes, rows_of
from benchmarks.timing import Line, race

SCHEMES = (
    "cubic/log-discount",
    "akima/log-discount",
    "akima-continuous/log-discount",
    "harmonic/log-discount",
    "harmonic-filtered/log-discount",
    "bessel/log-discount",
    "monotone-convex/log-discount",
    "constant/forward",
    "linear/zero",
    "cubic/forward-value",
    "nelson-siegel",
    "svensson",
)


def curves(folder: Path) -> Iterator[Line]:
    """The peer is the faster of QuantLib's two bootstraps."""
    for example in (TWO_CURVES, FIVE_CURVES):
        yield _closest(partial(_from_a_file, example, folder))
        for scheme in ("log-linear", "natural-cubic"):
            yield _closest(partial(_solving_again, example, scheme))


def _closest(race_with: Callable[[str], Line]) -> Line:
    """The race with the bootstrap that does best."""
    lines = {bootstrap: race_with(bootstrap) for bootstrap in BOOTSTRAPS}
    best = min(lines, key=lambda bootstrap: lines[bootstrap].peer / lines[bootstrap].ours)
    return lines[best]._replace(what=f"{lines[best].what} ({best})")


def _from_a_file(example: Path, folder: Path, bootstrap: str) -> Line:
    """Each file has a new date, and so only the quotes that are given by tenor."""
    quotes = pd.DataFrame(rows_of(example / "quotes.csv"))
    by_tenor = quotes[quotes.end.str.len() < len("2030-06-28")]
    days = pd.bdate_range(quotes.date[0], periods=40)
    mid_month = days[(days.day > 4) & (days.day < 23)][:16]
    files = [folder / f"{day:%Y-%m-%d}.csv" for day in mid_month]
    for file in files:
        by_tenor.assign(date=file.stem).to_csv(file, index=False)
    return race(
        f"{example.name}: from a file",
        lambda turn: sc.calibrate(sc.read_market(files[turn])),
        lambda turn: Peer(rows_of(files[turn]), bootstrap=bootstrap).solve(),
    )


def _solving_again(example: Path, scheme: str, bootstrap: str) -> Line:
    market = sc.read_market(example / "quotes.csv")
    quotes = moved_quotes(market)
    ours = sc.calibrate(market, scheme)
    peer = Peer(rows_of(example / "quotes.csv"), scheme, bootstrap=bootstrap)
    return race(
        f"{example.name}: solving again, {scheme}",
        lambda turn: ours.recalibrate(quotes[turn]),
        lambda turn: peer.solve(quotes[turn]),
        rounds=9,
        repeats=50,
    )


def methods(_: Path) -> Iterator[Line]:
    """Solving eur-2012 again 200 times. The peer is our own log-linear."""
    market = sc.read_market(TWO_CURVES / "quotes.csv")
    quotes = moved_quotes(market)[:200]
    log_linear = partial(_solve_each, sc.calibrate(market), quotes)
    for scheme in SCHEMES:
        ours = partial(_solve_each, sc.calibrate(market, scheme), quotes)
        yield race(scheme, ours, log_linear, rounds=5)


def _solve_each(solved: sc.Curves, quotes: NDArray[np.float64], _: int) -> None:
    for row in quotes:
        solved.recalibrate(row)
