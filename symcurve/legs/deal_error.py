"""The error that names some deals of a group."""

from collections.abc import Sequence

import numpy as np

from symcurve.arrays import Rows
from symcurve.errors import InputError


class DealError(InputError):
    """A fault of some deals, by their places in their group. The caller names their rows."""

    def __init__(self, cause: str, deals: Sequence[int] | Rows = (0,)) -> None:
        super().__init__(cause)
        self.deals = np.asarray(deals)
