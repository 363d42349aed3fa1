"""Says why a block has no solution, or more than its quotes can tell apart."""

import numpy as np

from symcurve.arrays import NO_ROW, Floats, Rows
from symcurve.calibration.neighbours import outliers
from symcurve.calibration.system import System
from symcurve.dates.days import iso
from symcurve.engine.blocks import TOLERANCE
from symcurve.engine.jacobian import block_jacobian
from symcurve.engine.program import FIRST_INPUT, Places
from symcurve.errors import CalibrationError, some

QUOTES_BLAMED = 3
SINGULAR = 1e-9  # the share of the largest singular value below which one counts as zero
LOOSE = 0.05  # an unknown is named if it has this share of a move that no equation notices


def unsolved(system: System, block: int, values: Floats) -> CalibrationError:
    """The error for a block that has no solution. It names the quotes that are missed most."""
    plan = system.plan
    rows = system.rows_in(block)
    model_quotes = values[system.tape.places[system.written.model_quotes[rows]]]
    misses = model_quotes - values[system.q][plan.source[rows]]

    if system.curves_in(block)[0] in system.curve_set.surfaces:
        return _unsolved_surface(system, block, rows, misses)
    curves = _title(system, block)
    if system.is_fit(block):
        lines = [f"{curves} has no settled best fit. The worst quotes:"]
    elif abs(misses).max(initial=0.0) <= TOLERANCE:
        return CalibrationError(
            f"The quotes do not determine {curves}: some knot moves no quote. "
            "Check pillars, nodes and turns."
        )
    else:
        lines = [f"{curves} cannot be solved to {TOLERANCE:g}. The worst quotes:"]

    sizes = np.nan_to_num(abs(misses), nan=np.inf)
    worst = np.argsort(-sizes, kind="stable")[:QUOTES_BLAMED]
    for row, miss in zip(rows[worst], misses[worst], strict=True):
        verdict = f"off by {miss * 1e4:.3g} bp" if np.isfinite(miss) else "no value"
        lines.append(f"  {plan.rows.deals.where(row)}: {verdict}")
    lines += _out_of_line(system, block, values)
    if _schemes(system, block) == ["linear/log-discount"]:
        lines.append("Check those quotes and their units.")
    else:
        lines.append("Check those quotes and their units, or try log-linear.")
    return CalibrationError("\n".join(lines))


def _unsolved_surface(system: System, block: int, rows: Rows, misses: Floats) -> CalibrationError:
    """A cap is missed most where even caplets with no volatility leave it dearer than its quote."""
    deals = system.plan.rows.deals
    worst = deals.where(rows[np.nan_to_num(misses, nan=np.inf).argmax()])
    if system.is_fit(block):
        cause = "no SABR smile settles on the volatilities of its expiry and tenor."
        return CalibrationError(f"{worst}: {cause} Check them, and their strikes.")
    cause = "no caplet volatility gives this cap its price, beside the shorter caps at its strike."
    remedy = "Check their flat volatilities, or give one a weight of 0."
    return CalibrationError(f"{worst}: {cause} {remedy}")


def _out_of_line(system: System, block: int, values: Floats) -> list[str]:
    """The misses spread far from a mistyped quote, so look for one beside curves of zero rates."""
    definitions = [each for each in system.definitions_in(block) if not each.scheme.parametric]
    if len(system.curve_set.valuation_days) > 1:
        return []  # it would take a run of the whole history's tape
    inputs = values[FIRST_INPUT : system.q.stop].copy()
    for definition in definitions:
        inputs[definition.slots - FIRST_INPUT] = 0.0
    level_values = system.tape.run(inputs)
    found = [each for curve in definitions for each in outliers(system, block, curve, level_values)]
    if not found:
        return []
    worst = max(found, key=lambda outlier: abs(outlier.rate_gap))
    return [f"Furthest from its neighbours: {system.plan.rows.deals.where(worst.row)}."]


def undetermined(system: System, block: int, values: Floats) -> CalibrationError | None:
    """The error for a block whose knots can move without moving any equation, if it is one."""
    if any(definition.scheme.parametric for definition in system.definitions_in(block)):
        return None  # a penalty settles what the quotes leave open of a formula
    if system.curves_in(block)[0] in system.curve_set.surfaces:
        return None
    loose = _loose_unknowns(system, block, values)
    if not len(loose):
        return None
    names = [_name_of(system, place) for place in loose]
    if (system.plan.row_of_unknown[loose - system.x.start] == NO_ROW).any():
        remedy = "Drop a node or a step there, add a quote, or set a smoothness penalty."
    else:
        remedy = "Drop a quote there, or move its knot with a pillar column."
    return CalibrationError(
        f"The quotes do not determine {_title(system, block)}: too few of them depend on "
        f"{some(names)}. {remedy}"
    )


def _loose_unknowns(system: System, block: int, values: Floats) -> Places:
    """Those that take part in a move which the Jacobian takes to zero."""
    places = system.unknowns_in(block)
    jacobian = block_jacobian(system.problem, block, values)
    if not np.isfinite(jacobian).all():
        return places[:0]
    # Neither an equation's weight nor an unknown's unit bears on the rank.
    for axis in (1, 0):
        lengths = np.linalg.norm(jacobian, axis=axis, keepdims=True)
        jacobian /= np.where(lengths > SINGULAR * lengths.max(), lengths, 1.0)
    _, sizes, moves = np.linalg.svd(jacobian, full_matrices=False)
    unnoticed = moves[sizes <= SINGULAR * sizes[0]]
    return places[np.linalg.norm(unnoticed, axis=0) > LOOSE]


def _name_of(system: System, place: int) -> str:
    """An unknown, with the quote that put it there."""
    row = system.plan.row_of_unknown[place - system.x.start]
    origin = "" if row == NO_ROW else f" from {system.plan.rows.deals.where(row)}"
    for definition in system.curve_set.curves.values():
        days = definition.days[definition.slots == place]
        if len(days):
            return f"the knot of {iso(days[0])}{origin}"
    return f"the turn or spot rate{origin}"


def _schemes(system: System, block: int) -> list[str]:
    return sorted({str(definition.scheme) for definition in system.definitions_in(block)})


def _title(system: System, block: int) -> str:
    day = system.curve_set.valuation_days[system.market_of_block[block]]
    names = " and ".join(system.curves_in(block))
    return f"{names} ({', '.join(_schemes(system, block))}) of {iso(day)}"
