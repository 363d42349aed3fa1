"""Hedge simulations on the made-up history."""

import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
from peer import Peer, day_rows

import symcurve as sc
from benchmarks.timing import Job, Line, apart, peak_mib, race, timed

SWAP: dict[str, Any] = {"convention": "EUR-EURIBOR6M-IRS", "end": "3Y7M"}
STUDY_DAYS = 1249  # for 1,000 windows of 250 days
PEER_STEP = 10  # QuantLib is timed on every tenth day


def hedge(folder: Path) -> Iterator[Line]:
    """On the made-up history. The peer is QuantLib, only building each day's curves."""
    quotes, fixings = sc.made_up_history(500)
    quotes.to_csv(folder / "history.csv", index=False)
    fixings.to_csv(folder / "fixings.csv", index=False)

    def run(_: int) -> object:
        history = sc.read_history(folder / "history.csv", fixings=folder / "fixings.csv")
        return sc.simulate_hedge(history, **SWAP)

    line = race("a run of 500 days, from its files", run, _peer_curves(quotes), rounds=7)
    yield line._replace(peer=PEER_STEP * line.peer)


def study(_: Path) -> Iterator[Line]:
    """21 schemes, both strategies and 1,000 windows. QuantLib builds each day's curves once."""
    quotes, _fixings = sc.made_up_history(STUDY_DAYS)
    peer = _peer_curves(quotes)
    peer_times = [timed(peer) for _ in range(3)]
    seconds, peak = apart(_study)
    peer_times += [timed(peer) for _ in range(3)]
    peer_seconds = PEER_STEP * statistics.median(peer_times)
    yield Line(f"the whole study, in {peak:,.0f} MiB", seconds, peer_seconds)


def _study() -> tuple[float, float]:
    """Its seconds, and its peak of memory."""
    quotes, fixings = sc.made_up_history(STUDY_DAYS)
    history = sc.read_history(quotes, fixings=fixings)
    seconds = timed(lambda _: sc.compare_schemes(history, **SWAP, days=250, windows=1000))
    return seconds, peak_mib()


def _peer_curves(quotes: pd.DataFrame) -> Job:
    markets = [day_rows(line) for _, line in quotes[::PEER_STEP].iterrows()]

    def build(_: int) -> None:
        for rows in markets:
            Peer(rows).solve()

    return build
