"""What a book's options need checked: swaptions that expire, and volatilities that are moved."""

from collections.abc import Iterator, Sequence

import numpy as np

from symcurve.arrays import Floats, Rows, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveSet
from symcurve.dates.days import FIRST_DAY, iso
from symcurve.deals.deals import Deals
from symcurve.deals.option import Option
from symcurve.deals.units import BASIS_POINT, Volatility
from symcurve.engine.graph import FIRST_INPUT
from symcurve.errors import likewise, warn
from symcurve.legs.group import Group


def expiring(deals: Deals, groups: Sequence[Group], before: int, since: int = FIRST_DAY) -> Rows:
    """The rows whose swaptions expire on or after one day, and before another."""
    is_expiring = np.zeros(len(deals), dtype=bool)
    for group in groups:
        convention = deals.convention(group.rows[0])
        days = convention.exercise_days(group) if isinstance(convention, Option) else None
        if days is not None:
            is_expiring[group.rows] = (days >= since) & (days < before)
    return rows_where(is_expiring)


def warn_of_expiries(deals: Deals, groups: Sequence[Group], since: int, until: int) -> None:
    """For a book that is held from one day to another."""
    rows = expiring(deals, groups, until, since)
    if len(rows):
        others = likewise(deals.line[rows[1:]].tolist(), deals.origins)
        warn(
            f"{deals.where(rows[0])}: it expires before {iso(until)} and does not become its swap, "
            "so all its value counts as lost. If it is exercised, add that swap's value on the "
            f"later day.{others}"
        )


def refuse_impossible_volatilities(curves: SolvedCurves, levels: Floats) -> None:
    """`levels` are new ones of the quotes."""
    if not curves.curve_set.surfaces:
        return
    deals = curves.first_market.quotes.deals
    rows = rows_where(deals.quoted_in(Volatility) & (levels <= 0))
    if len(rows):
        level = levels[rows[0]] / BASIS_POINT
        raise deals.fault(rows, f"its new level is {level:g} bp. Give a volatility above 0.")


def without_volatility(curve_set: CurveSet, unknowns: Floats) -> Iterator[tuple[int, str]]:
    """Each scenario that leaves a surface with none at some node, and the cause."""
    for name, surface in curve_set.surfaces.items():
        for levels in surface.levels.values():
            least = unknowns[:, levels.slots - FIRST_INPUT].min(axis=1, initial=np.inf)
            for scenario in rows_where(least <= 0).tolist():
                yield scenario, f"It takes a volatility of {name} to 0 or below."
