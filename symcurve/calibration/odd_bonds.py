"""Finds the bonds whose yields are far from those of the bonds that mature around them.

It needs no curve, and so judges a market in which many bonds share an end, or one that has no
exact solution.
"""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from symcurve.arrays import Floats
from symcurve.calibration.neighbours import FAR, FAR_SHARE, FEWEST_QUOTES, MOST_OUTLIERS, NEIGHBOURS
from symcurve.deals.quotes import Quotes
from symcurve.deals.units import BASIS_POINT
from symcurve.readers.bond_quotes import bond_rows, quoted_bonds

LEAST_PRICE_GAP = 0.004  # of the price; near maturity, a few ticks are percents of yield
LEAST_LINKER_PRICE_GAP = 0.02  # the seasons of the index move a short linker's real yield


def odd_yields(quotes: Quotes) -> Iterator[str]:
    """A warning for each, worst first."""
    if not len(bond_rows(quotes)):
        return
    maturity, yields, least_gap = np.full((3, len(quotes)), np.nan)
    for bonds in quoted_bonds(quotes):
        rows = bonds.group.rows
        is_linker = bool(bonds.convention.market.price_index)
        price_gap = LEAST_LINKER_PRICE_GAP if is_linker else LEAST_PRICE_GAP
        maturity[rows] = bonds.purchase.maturity
        yields[rows] = bonds.figures.yields
        least_gap[rows] = price_gap / bonds.figures.duration
    for name in quotes.names:
        rows = np.flatnonzero(quotes.building(name) & ~np.isnan(yields))
        if len(rows) < FEWEST_QUOTES:
            continue
        rows = rows[maturity[rows].argsort(kind="stable")]
        gaps, ranges = _beyond_neighbours(yields[rows])
        far = max(FAR, FAR_SHARE * abs(float(np.median(yields[rows]))))
        allowed = np.maximum(far, least_gap[rows])
        allowed[[0, -1]] += ranges[[0, -1]]  # the curve may go on as it came
        excess = abs(gaps) / allowed
        for place in (-excess).argsort()[:MOST_OUTLIERS]:
            if excess[place] > 1:
                side = "above" if gaps[place] > 0 else "below"
                yield (
                    f"{quotes.deals.where(rows[place])}: its yield is about "
                    f"{abs(gaps[place]) / BASIS_POINT:,.0f} bp {side} those of its neighbours. "
                    "Check it, or give it a weight of 0."
                )


def _beyond_neighbours(yields: Floats) -> tuple[Floats, Floats]:
    """How far each lies outside the range of those on either side of it, and how wide that is."""
    padded = np.pad(yields, NEIGHBOURS // 2, constant_values=np.nan)
    around = np.delete(sliding_window_view(padded, NEIGHBOURS + 1), NEIGHBOURS // 2, axis=1)
    low, high = np.nanmin(around, axis=1), np.nanmax(around, axis=1)
    return yields - np.clip(yields, low, high), high - low
