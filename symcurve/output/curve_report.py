"""The sections of a report that show the curves and check them."""

import numpy as np

from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.surfaces import Surface
from symcurve.output import bond_tables, curve_checks, curve_tables, surface_tables
from symcurve.output.curve_plots import curves_figure
from symcurve.output.report import Part, Section
from symcurve.output.surface_plots import MOST_SMILES, smiles_figure
from symcurve.output.table import Table
from symcurve.parallel import Progress
from symcurve.readers.bond_quotes import bond_rows
from symcurve.readers.comparison_rates import ComparisonRate


def curve_sections(
    curves: SolvedCurves, desk_rates: list[ComparisonRate], progress: Progress | None = None
) -> list[Section]:
    sections = [Section("The curves", [curves_figure(curves)])]
    if len(bond_rows(curves.first_market.quotes)):
        sections.append(Section("The bonds", _bonds(curves)))
    for surface in curves.curve_set.surfaces.values():
        if surface.smiles or (surface.levels and surface.is_of_caps):
            sections.append(Section(surface.name, _volatilities(curves, surface)))
    if len(curves.first_market):
        sections.append(Section("Check 1: the inputs, repriced", _repriced(curves)))
        sections.append(Section("Check 2: quotes that were not used", _not_used(curves, progress)))
    sections.append(Section("Check 3: the desk's own rates", _compared(curves, desk_rates)))
    sections.append(Section("Check 4: smoothness", _smoothness(curves)))
    return sections


def _bonds(curves: SolvedCurves) -> list[Part]:
    guide = (
        "Prices are per 100, and a linker's are real. Yields are in percent. A bond is cheap by as "
        "much as its yield is above the one that its curve gives it."
    )
    return [guide, bond_tables.as_table(bond_tables.own_bonds(curves))]


def _volatilities(curves: SolvedCurves, surface: Surface) -> list[Part]:
    if surface.is_of_caps:
        guide = "Each row has the volatility of the caplets since the end of the cap before it."
        return [guide, surface_tables.caplet_table(curves, surface)]
    smiles = surface_tables.smiles_of(curves, surface)
    misses = [abs(surface_tables.misses_bp(curves, smile)) for smile in smiles]
    worst = np.argsort([-each.max() for each in misses], kind="stable")
    finding = (
        f"The smiles' median miss is {np.median(np.concatenate(misses)):.2f} bp. "
        f"They miss most at {smiles[worst[0]].label}, by {misses[worst[0]].max():.2f} bp."
    )
    if len(smiles) > MOST_SMILES:
        finding += f" The {MOST_SMILES} with the worst misses are drawn."
    drawn = [smiles[node] for node in sorted(worst[:MOST_SMILES])]
    return [finding, smiles_figure(curves, drawn), surface_tables.smile_table(curves, smiles)]


def _repriced(curves: SolvedCurves) -> list[Part]:
    table = curve_tables.calibration(curves)
    is_used = curves.system.plan.used
    residuals = np.asarray(table.columns["residual_bp"])[is_used]
    worst = abs(residuals).max(initial=0.0)
    finding = f"The {is_used.sum()} quotes that build the curves come back within {worst:.2g} bp."
    return [finding, *curve_tables.by_curve(table, curves)]


def _not_used(curves: SolvedCurves, progress: Progress | None) -> list[Part]:
    held_out = curve_checks.held_out(curves)
    parts: list[Part] = ["No quote was held out. To hold one out, give it a weight of 0."]
    if len(held_out):
        parts = [_worst(held_out, "miss"), held_out]
    in_turn = curve_checks.left_out_in_turn(curves, progress)
    method = (
        "With each quote left out in turn, the others price it. A large miss shows a quote that "
        "is out of line, or a curve that leans on it alone."
    )
    if curve_checks.leaves_out_groups(curves):
        method += (
            f" As there are so many, one quote in {curve_checks.GROUPS} is left out at a time."
        )
    return [*parts, f"{method} {_worst(in_turn, 'miss')}", in_turn]


def _compared(curves: SolvedCurves, desk_rates: list[ComparisonRate]) -> list[Part]:
    if not desk_rates:
        return ["No rates were given. Pass a file of them with --compare."]
    table = curve_checks.against_desk(curves, desk_rates)
    return [_worst(table, "difference"), table]


def _smoothness(curves: SolvedCurves) -> list[Part]:
    guide = (
        "Rates are in percent. A smooth curve has small steps, and a curve that does not "
        "oscillate has a small sum of them."
    )
    return [guide, curve_checks.smoothness(curves)]


def _worst(table: Table, measure: str) -> str:
    """A sentence on the table's column of that measure in basis points."""
    sizes = abs(np.asarray(table.columns[f"{measure}_bp"], dtype=float))
    if np.isnan(sizes).all():
        return "No quote can be priced without itself."
    row = int(np.nanargmax(sizes))
    naming = [
        name for name in ("convention", "start", "end", "strike", "date") if name in table.columns
    ]
    place = " ".join(str(table.columns[name][row]) for name in naming)
    return (
        f"The largest {measure} is {sizes[row]:.3g} bp, at {place}. "
        f"The median is {np.nanmedian(sizes):.3g} bp."
    )
