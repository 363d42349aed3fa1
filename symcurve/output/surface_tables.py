"""Tables of volatilities: the quotes beside the surface, each smile's parameters, and caplets."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Rows, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.surfaces import Surface
from symcurve.deals.units import BASIS_POINT
from symcurve.engine.graph import FIRST_INPUT
from symcurve.engine.kernel import evaluate
from symcurve.output.table import Column, Table
from symcurve_kernels.entities import from_log
from symcurve_kernels.options import smile_correlation


class Smile(NamedTuple):
    """One node's fit."""

    label: str
    years: float
    rows: Rows  # of its quotes off the money
    at_the_money: float
    rho: float
    nu: float


def levels_of(curves: SolvedCurves, surface: Surface) -> Floats:
    """At the nodes: the volatilities at the money, or those of caplets."""
    return curves.solution.values[surface.levels[0].slots]


def smiles_of(curves: SolvedCurves, surface: Surface) -> list[Smile]:
    if not surface.smiles:
        return []
    plan = curves.system.plan
    assert plan.parts
    smiles = surface.smiles[0]
    values = curves.solution.values
    level_at = dict(zip(surface.levels[0].labels, levels_of(curves, surface), strict=True))
    rho = evaluate(smile_correlation, values[smiles.atanh_rho])
    nu = evaluate(from_log, values[smiles.log_nu])
    is_own = plan.rows.building(surface.name)
    found = []
    for node, label in enumerate(smiles.labels):
        part = plan.parts.of_unknown[smiles.log_nu[node] - FIRST_INPUT]
        rows = rows_where(is_own & (plan.parts.of_row == part))
        found.append(
            Smile(label, smiles.grid.row[node], rows, level_at[label], rho[node], nu[node])
        )
    return found


def misses_bp(curves: SolvedCurves, smile: Smile) -> Floats:
    """The smile less each quote."""
    return (curves.model_quotes[smile.rows] - curves.quotes[smile.rows]) / BASIS_POINT


def smile_table(curves: SolvedCurves, smiles: list[Smile]) -> Table:
    rows = []
    for smile in smiles:
        misses = abs(misses_bp(curves, smile))
        level = smile.at_the_money / BASIS_POINT
        rows.append([smile.label, level, smile.rho, smile.nu, misses.max(), np.median(misses)])
    names = ["node", "at_the_money_bp", "rho", "nu", "worst_miss_bp", "median_miss_bp"]
    formats = dict.fromkeys(names[1:], ".2f") | {"rho": ".4f", "nu": ".4f"}
    return Table.from_rows("Smiles", names, rows, formats)


def caplet_table(curves: SolvedCurves, surface: Surface) -> Table:
    levels = surface.levels[0]
    rows = curves.system.plan.row_of_unknown[levels.slots - FIRST_INPUT]
    columns: dict[str, Column] = {
        "cap": levels.labels,
        "flat_bp": curves.quotes[rows] / BASIS_POINT,
        "caplets_bp": levels_of(curves, surface) / BASIS_POINT,
    }
    return Table("Caplets", columns, {"flat_bp": ".2f", "caplets_bp": ".2f"})
