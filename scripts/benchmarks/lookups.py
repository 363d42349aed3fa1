"""The small calls of a notebook or a pricing screen."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import QuantLib as ql
from made_up_book import made_up_book
from peer import Peer

import symcurve as sc
from benchmarks.markets import TWO_CURVES, moved_quotes, rows_of
from benchmarks.timing import Line, race

CURVE = "EUR-EONIA"
CONVENTION = "EUR-EURIBOR6M-IRS"
ROUNDS = 9
MANY_DATES = 200_000
FEW_DATES = 1000  # QuantLib is timed on these
MANY_SWAPS = 400
FEW_SWAPS = 50


def lookups(_: Path) -> Iterator[Line]:
    """On eur-2012, with other dates in each round. The peer is QuantLib."""
    market = sc.read_market(TWO_CURVES / "quotes.csv")
    curves = sc.calibrate(market)
    peer = Peer(rows_of(TWO_CURVES / "quotes.csv"))
    yield from _par_rates(curves, peer)

    days_ahead = np.random.default_rng(0).integers(0, 10_000, (ROUNDS + 1, MANY_DATES))
    days = curves.date + days_ahead
    few = days[:, :FEW_DATES].tolist()
    peer_days = [[ql.Date.from_date(day) for day in row] for row in few]
    ours = curves[CURVE]
    theirs = peer.curves[CURVE]

    def peer_discounts(turn: int) -> list[float]:
        return [theirs.discount(day) for day in peer_days[turn]]

    def one_by_one(turn: int) -> list[float]:
        return [ours.discount(day) for day in few[turn]]

    yield race("one discount factor", one_by_one, peer_discounts, ROUNDS).each_of(FEW_DATES)
    what = f"{MANY_DATES:,} at once"
    line = race(what, lambda turn: ours.discount(days[turn]), peer_discounts, ROUNDS)
    yield line._replace(peer=line.peer * MANY_DATES / FEW_DATES)

    quotes = moved_quotes(market)
    tens = days[0].reshape(-1, 10)

    def tick(turn: int) -> object:
        return curves.recalibrate(quotes[turn])[CURVE].discount(tens[turn])

    def peer_tick(turn: int) -> list[float]:
        peer.solve(quotes[turn])
        return [theirs.discount(day) for day in peer_days[turn][:10]]

    yield race("solve again, and read ten", tick, peer_tick, ROUNDS, repeats=50)


def _par_rates(curves: sc.Curves, peer: Peer) -> Iterator[Line]:
    books = [_new_swaps(curves, seed) for seed in range(ROUNDS + 1)]

    def peer_rates(turn: int, count: int = MANY_SWAPS) -> list[float]:
        return [peer.swap(row).fairRate() for row in books[turn][:count]]

    def one_by_one(turn: int) -> list[float]:
        swaps = books[turn][:FEW_SWAPS]
        return [curves.par_rate(CONVENTION, row["end"], row["start"]) for row in swaps]

    def at_once(turn: int) -> Any:
        starts = [row["start"] for row in books[turn]]
        return curves.par_rate(CONVENTION, [row["end"] for row in books[turn]], starts)

    if abs(at_once(0) - peer_rates(0)).max() > 1e-10:
        sys.exit("The par rates differ from QuantLib's.")
    what = "the par rate of one new swap"
    yield race(what, one_by_one, lambda turn: peer_rates(turn, FEW_SWAPS), ROUNDS).each_of(
        FEW_SWAPS
    )
    yield race(f"of {MANY_SWAPS} at once", at_once, peer_rates, ROUNDS)


def _new_swaps(curves: sc.Curves, seed: int) -> list[dict[Any, Any]]:
    """Swaps of the made-up book, moved back to start soon after these curves' date."""
    swaps = made_up_book(10 * MANY_SWAPS, seed).query("convention == @CONVENTION")[:MANY_SWAPS]
    years = pd.Timestamp(swaps.start.min()).year - pd.Timestamp(curves.date).year - 1
    moved = {
        column: (pd.to_datetime(swaps[column]) - pd.DateOffset(years=years)).dt.strftime("%Y-%m-%d")
        for column in ("start", "end")
    }
    return list(swaps.assign(**moved).to_dict("records"))
