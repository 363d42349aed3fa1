"""A Monte Carlo of quotes: 20,000 markets, each solved and priced in full in compiled code."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numba
import numpy as np

import symcurve as sc

FOLDER = Path(__file__).parent / "eur-2012"
SEEDS = range(8)
PATHS_PER_SEED = 2500

# Made-up moves over ten days: one of all quotes together, and one of each by itself.
COMMON_MOVE = 15e-4
OWN_MOVE = 1e-4


@numba.njit(nogil=True)
def simulate(pricer, quotes, seed):
    """For each path, the book's gain, and what today's delta would have made of the same move."""
    np.random.seed(seed)
    today = pricer.pv(quotes).sum()
    delta = pricer.delta(quotes)
    gains = np.empty((PATHS_PER_SEED, 2))
    for path in range(PATHS_PER_SEED):
        move = np.random.normal(0, COMMON_MOVE) + np.random.normal(0, OWN_MOVE, len(quotes))
        gains[path, 0] = pricer.pv(quotes + move).sum() - today
        gains[path, 1] = (delta * move / 1e-4).sum()
    return gains


market = sc.read_market(FOLDER / "quotes.csv", fixings=FOLDER / "fixings.csv")
book = sc.read_trades(FOLDER / "trades.csv")
pricer = book.compile(sc.calibrate(market))

with ThreadPoolExecutor() as threads:
    gains = np.vstack(list(threads.map(partial(simulate, pricer, market.quotes), SEEDS)))

in_full, by_delta = -np.quantile(gains, 0.01, axis=0)
print(f"The 99% value at risk over {len(gains):,} paths, in EUR")
print(f"solved and priced in full: {in_full:12,.0f}")
print(f"by delta alone:            {by_delta:12,.0f}")
