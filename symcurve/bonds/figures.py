"""What follows from a bond's price alone: its yield, duration and convexity."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.bonds.yields import YieldRule, price_slopes


class Figures(NamedTuple):
    """By bond. The price is per 1 of face value, and for a linker is real."""

    dirty: Floats
    yields: Floats
    duration: Floats  # modified
    convexity: Floats


def figures_of(rule: YieldRule, dirty: Floats, yields: Floats) -> Figures:
    slopes = price_slopes(rule, yields)
    with np.errstate(all="ignore"):  # the reader refuses a price that has no yield
        return Figures(dirty, yields, -slopes.first / dirty, slopes.second / dirty)
