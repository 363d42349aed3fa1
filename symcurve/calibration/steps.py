"""Finds the steps that no quote ends in, but that the quotes determine all the same.

Monthly futures show the case. January's and February's both end between the meetings of 29 January
and 19 March. February's sets the rate after 29 January, and January's then sets the rate before it.

A quote is nearly the mean of the steps' rates, weighted by its days in each. A step gets a knot if
those weights tell its rate from the next one's.
"""

import numpy as np

from symcurve.arrays import Days

MOST_LEVERAGE = 50.0  # by how many basis points one of the quotes may move a step's rate


def determined_steps(steps: Days, knots: Days, today: int, starts: Days, ends: Days) -> Days:
    """The steps to add to the `knots`, for quotes of one market that all end by the last knot."""
    added: list[int] = []
    empty = np.setdiff1d(steps[(steps > today) & (steps < knots[-1])], knots)
    for step in empty[::-1].tolist():
        if len(knots) == len(starts):
            break
        place = int(knots.searchsorted(step))
        with_step = np.insert(knots, place, step)
        if _leverage(np.append(today, with_step), starts, ends, place) <= MOST_LEVERAGE:
            knots = with_step
            added.append(step)
    return np.array(added, dtype=np.int64)


def _leverage(edges: Days, starts: Days, ends: Days, place: int) -> float:
    """How far a move of the quotes can move the rates on both sides of `edges[place + 1]`."""
    days_in = np.minimum(ends[:, None], edges[1:]) - np.maximum(starts[:, None], edges[:-1])
    weights = np.maximum(days_in, 0) / (ends - starts)[:, None]
    # The last two rows of this factor hold what the other rates cannot make up for.
    others = np.delete(weights, [place, place + 1], axis=1)
    factor = np.asarray(np.linalg.qr(np.hstack((others, weights[:, place : place + 2])), mode="r"))
    least_effect = float(np.linalg.svd(factor[-2:, -2:], compute_uv=False)[-1])
    return 1 / least_effect if least_effect else np.inf
