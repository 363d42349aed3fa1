"""Finds the quotes that are far from what the other quotes of their curve imply.

Leave one quote out, and let the curve be the smoothest that fits the rest. That curve misses the
quote by some amount. With the equations taken as linear, one factorisation gives all such misses.

Stack the curve's equations and a faint penalty on the bends of its forwards, as f + J dx. Let the
columns of N span what J cannot reach. The best fit leaves the residuals N N'f. Without equation i,
the others miss it by its residual over |row i of N|^2, and the sum of squares falls by the product
of those two. The suspect is the quote for which it falls most. It is out of line if its miss is
large, and if the quotes around it agree with each other once it is gone.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Rows
from symcurve.calibration.system import System
from symcurve.curves.curve_set import CurveDefinition
from symcurve.engine.jacobian import block_jacobian

FAR = 0.005  # as an interest rate
FAR_SHARE = 0.08  # of the curve's level, where that is more
NEAR_REACH = 2.0  # a last quote that is up to so many times as long is judged like the others
CONTRAST = 3.0  # how many times further off than its neighbours a quote must be
NEIGHBOURS = 4
FEWEST_QUOTES = 5
MOST_OUTLIERS = 5
FAINT = 1e-5  # the weight of the penalty
LEAST_FREEDOM = 1e-22  # below this, the others say nothing of a quote
SLOPE_WEIGHT = 0.1  # in the penalty, of a change in the forward beside a bend
SHORT_END = 0.25  # years; bends are measured in the logarithm of this plus the time


class Outlier(NamedTuple):
    row: int  # of the plan
    rate_gap: float  # by how much the quote's interest rate is above what the others imply

    def describe(self, system: System) -> str:
        side = "above" if self.rate_gap > 0 else "below"
        return (
            f"{system.plan.rows.deals.where(self.row)}: as a rate, it is about "
            f"{abs(self.rate_gap) * 1e4:,.0f} bp {side} what its neighbours imply."
        )


class KnotForwards(NamedTuple):
    """A curve's own forward rates, without its base and its turns: one for each knot."""

    knot_years: Floats
    widths: Floats | float  # of the period that ends at each knot; 0 on a curve of forwards
    rates: Floats

    @property
    def years(self) -> Floats:
        """The middle of each rate's period."""
        return self.knot_years - self.widths / 2


def knot_forwards(years: Floats, knots: Floats, of_forwards: bool) -> KnotForwards:
    """From the unknowns at knots that are `years` away. They may have a row for each of many."""
    if of_forwards:
        return KnotForwards(years, 0.0, knots)
    widths = years.copy()
    widths[1:] -= years[:-1]
    falls = -knots
    falls[..., 1:] += knots[..., :-1]
    return KnotForwards(years, widths, falls / widths)


class _Equations(NamedTuple):
    """One curve's equations, of which the first are those of its quotes."""

    rows: Rows  # of the plan
    misses: Floats
    jacobian: Floats
    per_rate: Floats  # how far each quote's equation moves when all the curve's rates rise by 1


def outliers(
    system: System, block: int, definition: CurveDefinition, values: Floats
) -> list[Outlier]:
    """Those of a curve with knots, worst first. The tape's `values` need not be a solution."""
    equations = _equations_of(system, block, definition, values)
    count = len(equations.rows)
    is_finite = np.isfinite(equations.jacobian).all() and np.isfinite(equations.misses).all()
    if count < FEWEST_QUOTES or not is_finite:
        return []
    basis, _ = np.linalg.qr(equations.jacobian, mode="complete")
    unreached = basis[:, equations.jacobian.shape[1] :]
    left_over = equations.misses @ unreached
    unreached = unreached[:count]
    order = system.plan.dates.last_day_read[equations.rows].argsort().argsort()
    level = _level(system, block, definition, values)
    far = max(FAR, FAR_SHARE * abs(level)) * _allowances(system, equations.rows)

    found = []
    is_in = equations.per_rate != 0
    gaps, gains = _left_out(unreached, left_over, equations.per_rate, is_in)
    for _ in range(min(MOST_OUTLIERS, count - FEWEST_QUOTES + 1)):
        is_far = abs(gaps) > far
        if not is_far.any():
            break
        suspect = int(gains.argmax())
        gap = float(gaps[suspect])
        direction = unreached[suspect] / np.linalg.norm(unreached[suspect])
        unreached = unreached - np.outer(unreached @ direction, direction)
        is_in[suspect] = False
        gaps, gains = _left_out(unreached, left_over, equations.per_rate, is_in)
        nearest = np.where(is_in, abs(order - order[suspect]), count).argsort()[:NEIGHBOURS]
        if abs(gap) > max(far[suspect], CONTRAST * np.median(abs(gaps[nearest]))):
            found.append(Outlier(int(equations.rows[suspect]), gap))
    return found


def _allowances(system: System, rows: Rows) -> Floats:
    """The others say less of a last quote that is several times as long as they are."""
    plan = system.plan
    terms = plan.dates.last_day_read[rows] - plan.rows.valuation_days[plan.rows.market[rows]]
    *_, before, last = terms.argsort()
    allowances = np.ones(len(rows))
    allowances[last] = max(terms[last] / terms[before] / NEAR_REACH, 1.0)
    return allowances


def _left_out(
    unreached: Floats, left_over: Floats, per_rate: Floats, is_in: Bools
) -> tuple[Floats, Floats]:
    """For each quote, its gap to the others as a rate, and the fall in the sum without it."""
    residuals = unreached @ left_over
    freedom = np.square(unreached).sum(axis=1)
    is_judged = is_in & (freedom > LEAST_FREEDOM)
    misses = np.divide(residuals, freedom, out=np.zeros_like(freedom), where=is_judged)
    gaps = np.divide(-misses, per_rate, out=np.zeros_like(freedom), where=is_judged)
    return gaps, misses * residuals


def _years(system: System, block: int, definition: CurveDefinition) -> tuple[Floats, Bools]:
    """The times of the block's knots of this curve, and which of the curve's knots those are."""
    market = system.market_of_block[block]
    is_own = definition.market == market
    return definition.knot_years(system.curve_set.valuation_days)[is_own], is_own


def _level(system: System, block: int, definition: CurveDefinition, values: Floats) -> float:
    """A typical rate of the curve."""
    years, is_own = _years(system, block, definition)
    knots = values[definition.slots[is_own]]
    return float(np.median(knot_forwards(years, knots, definition.scheme.of_forwards).rates))


def _equations_of(
    system: System, block: int, definition: CurveDefinition, values: Floats
) -> _Equations:
    """With the penalty. Any other curves of the block, and the turns, stay as they are."""
    written = system.written
    span = system.equation_span(block)
    curve = system.curve_set.names.index(definition.name)
    is_own = written.curve[system.equation_order[span]] == curve
    numbers = system.equation_order[span][is_own]
    rows = written.rows[numbers[numbers < len(written.rows)]]
    misses = values[system.equations[span][is_own]]
    jacobian = block_jacobian(system.problem, block, values)[is_own]
    years, is_own_knot = _years(system, block, definition)
    places = definition.slots[is_own_knot]
    jacobian = jacobian[:, system.unknowns_in(block).searchsorted(places)]
    of_forwards = definition.scheme.of_forwards
    rise = np.ones(len(years)) if of_forwards else -years
    bends = FAINT * _bends(knot_forwards(years, np.eye(len(years)), of_forwards))
    return _Equations(
        rows=rows,
        misses=np.append(misses, bends @ values[places]),
        jacobian=np.vstack((jacobian, bends)),
        per_rate=jacobian[: len(rows)] @ rise,
    )


def _bends(by_unknown: KnotForwards) -> Floats:
    """The penalty's rows: each forward's gap to the line between its neighbours, and its step."""
    forwards = by_unknown.rates.T
    widths = np.diff(np.log(SHORT_END + by_unknown.years))[:, None]
    share = widths[1:] / (widths[1:] + widths[:-1])
    line = share * forwards[:-2] + (1 - share) * forwards[2:]
    bends = forwards[1:-1] - line
    return np.asarray(np.vstack((bends, SLOPE_WEIGHT * np.diff(forwards, axis=0))))
