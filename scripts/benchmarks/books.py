"""Prices and risk of made-up books of swaps."""

import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numba
import numpy as np
from made_up_book import made_up_book
from peer import Peer

import symcurve as sc
from benchmarks.markets import FIVE_CURVES, moved_quotes, rows_of
from benchmarks.timing import Job, Line, apart, peak_mib, race, timed
from symcurve.arrays import Floats


def book(folder: Path) -> Iterator[Line]:
    """5,000 swaps on usd-eur-2023. The peer is QuantLib, which for risk only reprices once."""
    market = sc.read_market(FIVE_CURVES / "quotes.csv")
    quotes = moved_quotes(market)
    curves = sc.calibrate(market)
    peer = Peer(rows_of(FIVE_CURVES / "quotes.csv"))
    files = [folder / f"book-{seed}.csv" for seed in range(6)]
    for seed, file in enumerate(files):
        made_up_book(5000, seed).to_csv(file, index=False)
    yield race(
        "load and price",
        lambda turn: sc.read_trades(files[turn]).pv(curves),
        lambda turn: [peer.swap(row).NPV() for row in rows_of(files[turn])],
        rounds=5,
    )

    trades = sc.read_trades(files[0])
    swaps = [peer.swap(row) for row in rows_of(files[0])]

    def peer_prices(turn: int) -> list[float]:
        peer.solve(quotes[turn])
        return [swap.NPV() for swap in swaps]

    def prices(turn: int) -> object:
        return trades.pv(curves.recalibrate(quotes[turn]))

    def deltas(turn: int) -> object:
        return trades.delta(curves.recalibrate(quotes[turn]), currency="USD")

    def gamma(turn: int) -> object:
        return trades.gamma(curves.recalibrate(quotes[turn]), currency="USD")

    def scenarios(_: int) -> object:
        return trades.scenario_pnl(curves, quotes - market.quotes, currency="USD")

    if abs(np.asarray(prices(0)) - peer_prices(0)).max() > 1:
        sys.exit("The book's values differ from QuantLib's.")
    yield race("solve and price again", prices, peer_prices, rounds=7, repeats=10)
    yield race("solve, and all 148 deltas", deltas, peer_prices, rounds=7, repeats=10)
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as neighbour:
        try:
            busy = race("those, beside a busy process", deltas, peer_prices, rounds=7, repeats=10)
        finally:
            neighbour.kill()
    yield busy
    yield race("solve, and the whole gamma", gamma, peer_prices, rounds=7)
    every = race("a scenario, on all cores", scenarios, peer_prices, rounds=3)
    yield every._replace(ours=every.ours / len(quotes))


def compiled(_: Path) -> Iterator[Line]:
    """A call of a compiled pricer. The peer is our own `recalibrate`, and then `pv` or `delta`."""
    market = sc.read_market(FIVE_CURVES / "quotes.csv")
    curves = sc.calibrate(market)
    for count in (10, 5000):
        yield from _compiled_calls(sc.read_trades(made_up_book(count)), curves)


def _compiled_calls(trades: sc.Book, curves: sc.Curves) -> Iterator[Line]:
    pricer = trades.compile(curves, "USD")
    rows = moved_quotes(curves.market)[:50]

    def values(_: int) -> object:
        return [trades.pv(curves.recalibrate(row), currency="USD") for row in rows]

    def deltas(_: int) -> object:
        return [trades.delta(curves.recalibrate(row), currency="USD") for row in rows]

    races: dict[str, tuple[Job, Job]] = {
        "values, in numba": (lambda _: _values_in_numba(pricer, rows), values),
        "values, from Python": (lambda _: [pricer.pv(row) for row in rows], values),
        "deltas, in numba": (lambda _: _deltas_in_numba(pricer, rows), deltas),
    }
    for what, (ours, peer) in races.items():
        yield race(f"{len(trades):,} swaps: {what}", ours, peer).each_of(len(rows))


@numba.njit(nogil=True)
def _values_in_numba(pricer: sc.Pricer, rows: Floats) -> float:
    return sum([pricer.pv(row)[0] for row in rows])


@numba.njit(nogil=True)
def _deltas_in_numba(pricer: sc.Pricer, rows: Floats) -> float:
    return sum([pricer.delta(row)[0] for row in rows])


class LargeBook(NamedTuple):
    """In seconds, but for the last."""

    whole: float  # to load it, price it and give its total delta
    scenario: float
    pricing_a_flow: float
    streaming_a_flow: float
    peak_mib: float


def million(folder: Path) -> Iterator[Line]:
    """A million swaps. The peer is 100,000 of them, or numpy's pass over the same cash flows."""
    large = _median_of_three(folder, 1_000_000)
    small = _median_of_three(folder, 100_000)
    what = f"load, price and total delta, in {large.peak_mib:,.0f} MiB"
    yield Line(what, large.whole, small.whole)
    yield Line("a scenario", large.scenario, small.scenario)
    yield Line("pricing, per cash flow", large.pricing_a_flow, large.streaming_a_flow)


def _median_of_three(folder: Path, trade_count: int) -> LargeBook:
    file = folder / "large.csv"
    made_up_book(trade_count).to_csv(file, index=False)
    runs = [apart(_large_book, file) for _ in range(3)]
    return LargeBook(*np.median(runs, axis=0))


def _large_book(file: Path) -> LargeBook:
    market = sc.read_market(FIVE_CURVES / "quotes.csv")
    curves = sc.calibrate(market)
    warm_up = sc.read_trades(made_up_book(100))
    warm_up.pv(curves)
    warm_up.delta(curves, currency="USD")

    start = time.perf_counter()
    trades = sc.read_trades(file)
    trades.pv(curves)
    trades.delta(curves, currency="USD")
    whole = time.perf_counter() - start
    peak = peak_mib()

    shifts = moved_quotes(market) - market.quotes
    scenarios = timed(lambda _: trades.scenario_pnl(curves, shifts, currency="USD"))
    flows = [strip.flows.numbers for strip in trades.inner.valuation(curves.inner).strips]
    flow_count = sum(map(len, flows))
    pricing = race("", lambda _: trades.pv(curves), lambda _: [each.max() for each in flows], 5)
    return LargeBook(
        whole=whole,
        scenario=scenarios / len(shifts),
        pricing_a_flow=pricing.ours / flow_count,
        streaming_a_flow=pricing.peer / flow_count,
        peak_mib=peak,
    )
