"""The windows of a run. Window w opens on day w, and all have the same length."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Ints


class Windows(NamedTuple):
    """Days are counted from the first of the run, and those that are left out do not count."""

    number: int
    length: int

    def oldest_open(self, days: Ints) -> Ints:
        return np.maximum(days - self.length + 1, 0)

    def opened_by(self, days: Ints) -> Ints:
        """How many windows have opened up to each day, and on it."""
        return np.minimum(days + 1, self.number)
