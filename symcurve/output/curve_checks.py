"""The Fraunhofer paper's checks of a curve (section 4.4), as tables."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Bools, Floats, Rows, rows_where
from symcurve.calibration.solved_curves import SolvedCurves, solve_market
from symcurve.dates.days import as_dates, iso
from symcurve.errors import CalibrationError, InputError
from symcurve.output.curve_tables import quote_columns
from symcurve.output.forwards import business_days
from symcurve.output.table import Table
from symcurve.parallel import Progress
from symcurve.readers.comparison_rates import ComparisonRate
from symcurve.risk.rolled_market import solved_like

MOST_LEFT_OUT_ALONE = 200
GROUPS = 23  # a prime, so that quotes whole years apart are seldom left out together


def held_out(curves: SolvedCurves) -> Table:
    """The quotes with a weight of 0, priced on the curves."""
    is_used = curves.system.plan.used
    return _misses("Quotes that were held out", curves, ~is_used, curves.model_quotes)


def left_out_in_turn(curves: SolvedCurves, progress: Progress | None = None) -> Table:
    """Each quote, priced on the curves of the others. It is blank if those give no curves.

    Volatilities take no part: a smile's misses are its own check.
    """
    if curves.curve_set.surfaces:
        market = curves.market
        curves = solved_like(
            curves, replace(market, quotes=market.quotes.take(_is_of_rates(curves)))
        )
    is_used = curves.system.plan.used
    model_quotes = np.full(len(is_used), np.nan)
    turns = _turns(curves)
    for done, rows in enumerate(turns, start=1):
        model_quotes[rows] = _priced_by_the_others(curves, rows)
        if progress:
            progress(done, len(turns))
    return _misses("Each quote left out in turn", curves, is_used, model_quotes)


def leaves_out_groups(curves: SolvedCurves) -> bool:
    """Whether there are too many quotes for a calibration without each one."""
    return int((curves.system.plan.used & _is_of_rates(curves)).sum()) > MOST_LEFT_OUT_ALONE


def _is_of_rates(curves: SolvedCurves) -> Bools:
    return ~curves.first_market.quotes.deals.each(lambda convention: convention.is_option)


def _turns(curves: SolvedCurves) -> list[Rows]:
    """The quotes that are left out together. Those of one curve are far apart."""
    plan = curves.system.plan
    used = rows_where(plan.used)
    if not leaves_out_groups(curves):
        return list(used[:, None])
    curve = plan.curve_of_row[used]
    in_order = used[np.lexsort((plan.dates.last_day_read[used], curve))]
    # Without its only quote there would be no curve or spot rate, for any quote of that turn.
    in_order = in_order[np.bincount(curve)[plan.curve_of_row[in_order]] > 1]
    return [in_order[turn::GROUPS] for turn in range(GROUPS)]


def _priced_by_the_others(curves: SolvedCurves, rows: Rows) -> Floats | float:
    market = curves.market
    weights = market.quotes.weight.copy()
    weights[rows] = 0.0
    without_them = replace(market, quotes=replace(market.quotes, weight=weights))
    schemes = {name: curve.interpolation for name, curve in curves.items()}
    try:
        return solve_market(without_them, schemes).model_quotes[rows]
    except (CalibrationError, InputError):
        return math.nan


def _misses(title: str, curves: SolvedCurves, is_shown: Bools, model_quotes: Floats) -> Table:
    columns = quote_columns(curves) | {
        "model": model_quotes / curves.first_market.quotes.deals.scales(),
        "miss_bp": curves.in_basis_points(model_quotes - curves.quotes),
    }
    shown = {name: np.asarray(cells)[is_shown] for name, cells in columns.items()}
    return Table(title, shown, {"quote": ".5f", "model": ".5f", "miss_bp": ".3f"})


class _Comparison(NamedTuple):
    curve: str
    date: str
    kind: str
    desk: float
    ours: float
    difference_bp: float


def against_desk(curves: SolvedCurves, rates: list[ComparisonRate]) -> Table:
    """Our rates beside the desk's own."""
    rows = [_compared(curves, rate) for rate in rates]
    formats = {"desk": ".6f", "ours": ".6f", "difference_bp": ".3f"}
    return Table.from_rows("Against the desk's rates", _Comparison._fields, rows, formats)


def _compared(curves: SolvedCurves, rate: ComparisonRate) -> _Comparison:
    """A discount factor's difference is that of its zero rate."""
    name = rate.curve or next(iter(curves))
    date = iso(rate.day)
    try:
        values_on = getattr(curves[name], rate.kind)
        ours = float(values_on(date))
    except InputError as error:
        raise InputError(f"{rate.place}: {error}") from None
    if rate.kind != "discount":
        difference = ours - rate.value
        return _Comparison(name, date, rate.kind, 100 * rate.value, 100 * ours, 1e4 * difference)
    years = max(rate.day - curves.curve_set.valuation_days[0], 1) / 365
    difference = np.log(rate.value / ours) / years
    return _Comparison(name, date, rate.kind, rate.value, ours, 1e4 * difference)


class _Smoothness(NamedTuple):
    curve: str
    lowest: float
    highest: float
    largest_step_bp: float
    on: str
    all_steps_bp: float


def smoothness(curves: SolvedCurves) -> Table:
    """How each curve's forwards step from one business day to the next."""
    rows = []
    for name, curve in curves.items():
        days = business_days(curves, name)
        if len(days) < 2 or curves.curve_set.curves[name].is_inflation:
            continue
        forwards = curve.forward(as_dates(days))
        steps = 1e4 * abs(np.diff(forwards))
        row = _Smoothness(
            curve=name,
            lowest=100 * forwards.min(),
            highest=100 * forwards.max(),
            largest_step_bp=steps.max(),
            on=iso(days[steps.argmax() + 1]),
            all_steps_bp=steps.sum(),
        )
        rows.append(row)
    title = "Forwards from one business day to the next"
    formats = {"lowest": ".4f", "highest": ".4f", "largest_step_bp": ".2f", "all_steps_bp": ".1f"}
    return Table.from_rows(title, _Smoothness._fields, rows, formats)
