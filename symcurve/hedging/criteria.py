"""Fries and Plum's other criteria for a scheme, beside the error of a hedge.

They define two of them by bumping, so here the quotes are bumped.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, rows_where
from symcurve.calibration.solved_curves import SolvedCurves, solve_market
from symcurve.dates.days import as_dates
from symcurve.deals.units import BASIS_POINT
from symcurve.deals.valuation import Valuation
from symcurve.errors import CalibrationError, InputError
from symcurve.hedging.study import Study
from symcurve.risk import greeks
from symcurve.risk.portfolio import Portfolio

SAMPLE_DAYS = 5
_GRID_STEP = 28  # days between the forwards that are looked at


class Criteria(NamedTuple):
    """All are of the curve that the trade forecasts with. Less is better."""

    roughness_bp: float  # the root mean square of the forwards' second differences
    nonlocal_share: float  # of the delta, on other quotes than the two around the trade's end
    bump_response: float  # the largest move of a forward, in bp, when one quote moves by 1 bp
    parallel_gap: float  # between the sum of the bumps' results and one parallel bump, relatively


def mean_criteria(study: Study, interpolation: Mapping[str, str]) -> dict[str, float]:
    """The means over a few evenly spaced days of the run. A book is judged on the first alone."""
    history = study.history
    last = study.days[-1] if study.at_par else study.days[0]
    sample = np.unique(np.linspace(study.days[0], last, SAMPLE_DAYS).astype(int))
    found: list[Criteria] = []
    for day in sample:
        try:
            curves = solve_market(history.market(history.dates[day]), interpolation)
            found.append(_criteria_on(study, curves))
        except (CalibrationError, InputError):
            if not found:  # a later day that fails is reported by the run
                raise
    means = np.mean(found, axis=0).tolist()
    return dict(zip(Criteria._fields, means, strict=True))


def _criteria_on(study: Study, curves: SolvedCurves) -> Criteria:
    book = _book(study, curves)
    name = _forecast_curve(study, curves)
    curve_set = curves.curve_set
    last_pillar = curve_set.curves[name].days[-1]
    grid = as_dates(np.arange(curve_set.valuation_days[0], last_pillar + 1, _GRID_STEP))
    forwards = curves[name].forward(grid)

    deals = curves.first_market.quotes.deals
    rises = curves.bumps * deals.each(lambda convention: convention.unit.direction)
    one_bumped = [curves.recalibrate(curves.quotes + rise) for rise in np.diag(rises)]
    all_bumped = curves.recalibrate(curves.quotes + rises)
    largest_move = max(abs(each[name].forward(grid) - forwards).max() for each in one_bumped)
    valuation = book.valuation(curves, study.currency)
    return Criteria(
        roughness_bp=_roughness(forwards) / BASIS_POINT,
        nonlocal_share=_nonlocal_share(book, curves, name),
        bump_response=largest_move / BASIS_POINT,
        parallel_gap=_parallel_gap(valuation, curves, one_bumped, all_bumped),
    )


def _book(study: Study, curves: SolvedCurves) -> Portfolio:
    """What is hedged, as traded on the day of these curves."""
    no_ids = [""] * len(study.trade)
    book = Portfolio(study.trade, no_ids, notes=[])
    if not study.at_par:
        return book
    rates = book.par_rates(curves).to_numpy(copy=True)
    return Portfolio(replace(study.trade, rate=rates), no_ids, notes=[])


def _forecast_curve(study: Study, curves: SolvedCurves) -> str:
    """The curve of the first trade's first index, or else the first curve of interest rates."""
    for index in study.trade.terms[0].convention.indices:
        if index.name in curves:
            return index.name
    return min(curves, key=lambda name: curves.curve_set.curves[name].is_inflation)


def _roughness(forwards: Floats) -> float:
    bends = np.diff(forwards, 2)
    return float(np.sqrt(np.square(bends).sum() / max(len(bends), 1)))


def _nonlocal_share(book: Portfolio, curves: SolvedCurves, name: str) -> float:
    plan = curves.system.plan
    rows = rows_where(plan.quotes.curve == plan.quotes.names.index(name))
    rows = rows[plan.dates.end[rows].argsort()]
    valuation = book.valuation(curves, book.currencies[0])
    sizes = abs(greeks.delta_by_trade(valuation, curves, "quotes")[:, rows])

    trade_ends = np.zeros(len(book), dtype=np.int64)
    for group in valuation.groups:
        trade_ends[group.rows] = group.span.end
    quote_after = plan.dates.end[rows].searchsorted(trade_ends).clip(max=len(rows) - 1)
    steps_before = quote_after[:, None] - np.arange(len(rows))
    is_local = (steps_before == 0) | (steps_before == 1)
    return float(sizes[~is_local].sum() / (sizes.sum() or 1.0))


def _parallel_gap(
    valuation: Valuation,
    curves: SolvedCurves,
    one_bumped: list[SolvedCurves],
    all_bumped: SolvedCurves,
) -> float:
    def value_on(some_curves: SolvedCurves) -> float:
        return valuation.total(valuation.tape.run(some_curves.unknowns))

    base = value_on(curves)
    summed = sum(value_on(each) - base for each in one_bumped)
    parallel = value_on(all_bumped) - base
    return abs(summed - parallel) / (abs(parallel) or 1.0)
