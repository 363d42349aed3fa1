"""Measures symcurve beside a peer, turn about in one run. Name some parts, or none for all of them."""

import argparse
import csv
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from made_up_book import made_up_book
from peer import Peer, day_rows

import symcurve as sc

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
EUR, FIVE = EXAMPLES / "eur-2012", EXAMPLES / "usd-eur-2023"
SWAP: dict[str, Any] = {"convention": "EUR-EURIBOR6M-IRS", "end": "3Y7M"}
Job = Callable[[int], object]
Line = tuple[str, float, float]  # what was timed, our seconds, and the peer's


def timed(job: Job, turn: int = 0, repeats: int = 1) -> float:
    start = time.perf_counter()
    for repeat in range(repeats):
        job(turn * repeats + repeat)
    return (time.perf_counter() - start) / repeats


def race(ours: Job, theirs: Job, rounds: int = 15, repeats: int = 1) -> tuple[float, float]:
    """The median times, after one round to warm up. Each job is given a running count."""
    times = [(timed(ours, turn, repeats), timed(theirs, turn)) for turn in range(rounds + 1)][1:]
    return statistics.median(t[0] for t in times), statistics.median(t[1] for t in times)


def rows_of(path: Path) -> list[dict[str, Any]]:
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def moved(market: sc.Market) -> Any:
    """Every quote moves by about a basis point."""
    return market.quotes + np.random.default_rng(0).normal(0, 1e-4, (1000, len(market)))


def _curves_of(example: Path, folder: Path) -> Iterator[Line]:
    rows, market = rows_of(example / "quotes.csv"), sc.read_market(example / "quotes.csv")
    days = pd.bdate_range(rows[0]["date"], periods=40)
    for k, day in enumerate(days[(days.day < 23) & (days.day > 4)][:16]):  # a new date each time
        pd.DataFrame(rows).query("end.str.len() < 10").assign(date=f"{day:%Y-%m-%d}").to_csv(
            folder / f"{k}.csv", index=False
        )
    yield (
        f"{example.name}: from a file",
        *race(
            lambda k: sc.calibrate(sc.read_market(folder / f"{k}.csv")),
            lambda k: Peer(rows_of(folder / f"{k}.csv")).solve(),
        ),
    )
    levels = moved(market)
    for name in ("log-linear", "natural-cubic"):
        ours, theirs = sc.calibrate(market, name), Peer(rows, name)
        yield (
            f"{example.name}: solving again, {name}",
            *race(
                lambda k: ours.recalibrate(levels[k]), lambda k: theirs.solve(levels[k]), repeats=50
            ),
        )


def curves(folder: Path) -> Iterator[Line]:
    """The peer is QuantLib."""
    for example in (EUR, FIVE):
        yield from _curves_of(example, folder)


def methods(_: Path) -> Iterator[Line]:
    """Solving eur-2012 again 200 times. The peer is our own log-linear."""
    market = sc.read_market(EUR / "quotes.csv")
    levels, plain = moved(market), sc.calibrate(market)
    names = [
        f"{m}/log-discount"
        for m in (
            "cubic",
            "akima",
            "akima-continuous",
            "harmonic",
            "harmonic-filtered",
            "bessel",
            "monotone-convex",
        )
    ]
    for name in (
        *names,
        "constant/forward",
        "linear/zero",
        "cubic/forward-value",
        "nelson-siegel",
        "svensson",
    ):
        ours = sc.calibrate(market, name)
        yield (
            name,
            *race(
                lambda k: [ours.recalibrate(q) for q in levels[:200]],
                lambda k: [plain.recalibrate(q) for q in levels[:200]],
                rounds=5,
            ),
        )


def book(folder: Path) -> Iterator[Line]:
    """5,000 swaps on usd-eur-2023. The peer is QuantLib, which only reprices once for the delta and each scenario."""
    market, theirs = sc.read_market(FIVE / "quotes.csv"), Peer(rows_of(FIVE / "quotes.csv"))
    ours, levels, files = (
        sc.calibrate(market),
        moved(market),
        [folder / f"book-{seed}.csv" for seed in range(6)],
    )
    for seed, path in enumerate(files):
        made_up_book(5000, seed).to_csv(path, index=False)
    yield (
        "load and price",
        *race(
            lambda k: sc.read_trades(files[k]).pv(ours),
            lambda k: [theirs.swap(row).NPV() for row in rows_of(files[k])],
            5,
        ),
    )
    trades, swaps = sc.read_trades(files[0]), [theirs.swap(row) for row in rows_of(files[0])]

    def reprice(k: int) -> list[float]:
        theirs.solve(levels[k])
        return [swap.NPV() for swap in swaps]

    if abs(trades.pv(ours.recalibrate(levels[0])) - reprice(0)).max() > 1:
        sys.exit("The book's values differ from QuantLib's.")
    yield (
        "solve and price again",
        *race(lambda k: trades.pv(ours.recalibrate(levels[k])), reprice, 7, 10),
    )
    yield (
        "solve, and all 148 deltas",
        *race(lambda k: trades.delta(ours.recalibrate(levels[k]), currency="USD"), reprice, 7, 10),
    )
    yield (
        "solve, and the whole gamma",
        *race(lambda k: trades.gamma(ours.recalibrate(levels[k]), currency="USD"), reprice, 3),
    )
    every, once = race(
        lambda k: trades.scenario_pnl(ours, levels - market.quotes, currency="USD"), reprice, 3
    )
    yield "a scenario, on all cores", every / len(levels), once


def _peak_mib() -> float:
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def _apart(function: Callable[..., Any], *arguments: Any) -> Any:
    """In a process of its own, so that the peak of memory is its own."""
    with ProcessPoolExecutor(1, get_context("forkserver")) as pool:
        return pool.submit(function, *arguments).result()


def _large_book(path: Path) -> list[float]:
    market, small = sc.read_market(FIVE / "quotes.csv"), sc.read_trades(made_up_book(100))
    ours = sc.calibrate(market)
    small.pv(ours), small.delta(ours, currency="USD")
    start, trades = time.perf_counter(), sc.read_trades(path)
    trades.pv(ours), trades.delta(ours, currency="USD")
    whole, peak = time.perf_counter() - start, _peak_mib()
    scenario = (
        timed(lambda _: trades.scenario_pnl(ours, moved(market) - market.quotes, currency="USD"))
        / 1000
    )
    arrays = [strip.flows.numbers for strip in trades.inner.valuation(ours.inner).strips]
    pricing, streaming = race(
        lambda _: trades.pv(ours), lambda _: [array.max() for array in arrays], 5
    )
    return [
        whole,
        scenario,
        *(seconds / sum(map(len, arrays)) for seconds in (pricing, streaming)),
        peak,
    ]


def million(folder: Path) -> Iterator[Line]:
    """A million swaps. The peer is 100,000 of them, or numpy's pass over the same arrays of cash flows."""
    found = []
    for count in (1_000_000, 100_000):
        made_up_book(count).to_csv(folder / "large.csv", index=False)
        found.append(
            np.median([_apart(_large_book, folder / "large.csv") for _ in range(3)], axis=0)
        )
    yield f"load, price and total delta, in {found[0][4]:,.0f} MiB", found[0][0], found[1][0]
    yield "a scenario", found[0][1], found[1][1]
    yield "pricing, per cash flow", found[0][2], found[0][3]


def _daily_curves(quotes: pd.DataFrame) -> Job:
    """QuantLib builds the curves of every tenth day."""
    markets = [day_rows(line) for _, line in quotes[::10].iterrows()]

    def build(_: int) -> None:
        for rows in markets:
            Peer(rows).solve()

    return build


def hedge(folder: Path) -> Iterator[Line]:
    """On the made-up history. The peer is QuantLib, only building each day's curves."""
    quotes, fixings = sc.made_up_history(500)
    quotes.to_csv(folder / "history.csv", index=False)
    fixings.to_csv(folder / "fixings.csv", index=False)
    ours, theirs = race(
        lambda _: sc.simulate_hedge(
            sc.read_history(folder / "history.csv", fixings=folder / "fixings.csv"), **SWAP
        ),
        _daily_curves(quotes),
        7,
    )
    yield "a run of 500 days, from its files", ours, 10 * theirs


def _study() -> tuple[float, float]:
    quotes, fixings = sc.made_up_history(1249)
    history = sc.read_history(quotes, fixings=fixings)
    return timed(lambda _: sc.compare_schemes(history, **SWAP, days=250, windows=1000)), _peak_mib()


def study(_: Path) -> Iterator[Line]:
    """21 schemes, both strategies, 1,000 windows of 250 days. The peer is QuantLib, building each day's curves once."""
    job = _daily_curves(sc.made_up_history(1249)[0])
    before, (seconds, peak) = [timed(job) for _ in range(3)], _apart(_study)
    yield (
        f"the whole study, in {peak:,.0f} MiB",
        seconds,
        10 * statistics.median([*before, *(timed(job) for _ in range(3))]),
    )


def _numpy_cap(market_model: sc.MarketModel, paths: int, batch: int = 2048) -> float:
    """The same scheme, vectorised over paths and rates."""
    model = market_model.inner
    random, tau, total = np.random.Generator(np.random.SFC64(0)), model.tau[:, None], 0.0
    for _ in range(paths // batch):
        shifted, deflator = (
            np.tile(model.start[:, None] + model.shift, batch),
            np.full(batch, model.first_deflator),
        )
        for i, dt in enumerate(model.dt):
            live, loadings = shifted[i:], model.loadings[i:] * np.sqrt(dt)
            weights = tau[i:] * live / (1 + tau[i:] * (live - model.shift))
            drift = sum(
                column[:, None] * np.cumsum(column[:, None] * weights, axis=0)
                for column in loadings.T
            )
            shock = loadings @ random.standard_normal((loadings.shape[1], batch))
            live *= np.exp(drift - (loadings**2).sum(axis=1)[:, None] / 2 + shock)
            deflator /= 1 + tau[i] * (live[0] - model.shift)
            total += (
                deflator * tau[i] * np.maximum(live[0] - model.shift + model.above[i] - 0.02, 0)
            ).sum()
    return total / paths


def simulation(_: Path) -> Iterator[Line]:
    """A 20-year cap on 40 rates, 3 factors and 65,536 paths. The peer is the same scheme in numpy."""
    model = sc.MarketModel(
        sc.calibrate(sc.read_market(EUR / "quotes.csv")),
        "EUR-EURIBOR6M",
        horizon="20Y",
        volatility=0.2,
        shift=0.02,
    )
    ours = model.cap(0.02, "0M", "20Y", paths=2**16)
    if abs(float(ours.value) - _numpy_cap(model, 2**16)) > 6 * ours.error:
        sys.exit("The cap's value differs from numpy's.")
    for name, threads in (("on one thread", 1), ("on all cores", None)):
        yield (
            name,
            *race(
                lambda k: model.cap(0.02, "0M", "20Y", paths=2**16, threads=threads),
                lambda k: _numpy_cap(model, 2**16),
                5,
            ),
        )


def start(folder: Path) -> Iterator[Line]:
    """`symcurve price` as a new process. The peer is `python -c "import numba, pandas"`."""
    price = (
        "-m",
        "symcurve",
        "price",
        EUR / "quotes.csv",
        EUR / "trades.csv",
        "--fixings",
        EUR / "fixings.csv",
    )

    def run(*arguments: Any, cache: int = 0) -> None:
        place = {"NUMBA_CACHE_DIR": str(folder / f"cache-{cache}")}
        subprocess.run(
            [sys.executable, *arguments], check=True, capture_output=True, env=os.environ | place
        )

    yield (
        "the first run",
        *race(lambda k: run(*price, cache=k), lambda k: run("-c", "import numba, pandas"), 2),
    )
    yield "later runs", *race(lambda k: run(*price), lambda k: run("-c", "import numba, pandas"), 7)


def spelt(seconds: float) -> str:
    size, unit = next(
        pair
        for pair in ((1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns"))
        if seconds >= pair[0] or pair[1] == "ns"
    )
    return f"{seconds / size:.3g} {unit}"


def main() -> None:
    parts = {
        part.__name__: part
        for part in (curves, methods, book, million, hedge, study, simulation, start)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="|".join(parts))
    chosen = parser.parse_args().parts or list(parts)
    if unknown := set(chosen) - parts.keys():
        parser.error(f"unknown part {min(unknown)}")
    for name in chosen:
        print(
            f"\n{name}: {parts[name].__doc__}\n\n| | symcurve | Peer | Ratio |\n|---|--:|--:|---|",
            flush=True,
        )
        with tempfile.TemporaryDirectory() as folder:
            for what, ours, theirs in parts[name](Path(folder)):
                ratio = (
                    f"{theirs / ours:,.1f} times faster"
                    if ours < theirs
                    else f"{ours / theirs:,.1f} times as long"
                )
                print(f"| {what} | {spelt(ours)} | {spelt(theirs)} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
