"""Fries and Plum's other criteria for a scheme. Two of them are defined by bumping, so here the quotes are bumped."""

import contextlib
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves, solve_market
from symcurve.dates.days import as_dates
from symcurve.deals.units import FuturesPrice
from symcurve.errors import CalibrationError, InputError
from symcurve.hedging.study import Study
from symcurve.risk import greeks
from symcurve.risk.portfolio import Portfolio

NAMES = ("roughness_bp", "nonlocal_share", "bump_response", "parallel_gap")
SAMPLE_DAYS = 5


def _nonlocal_share(book: Portfolio, curves: SolvedCurves, name: str) -> float:
    """The share of the delta on this curve that is on other quotes than the two around each trade's end."""
    valuation, plan = book.valuation(curves, book.currencies[0]), curves.system.plan
    rows = (plan.quotes.curve == plan.quotes.names.index(name)).nonzero()[0]
    rows = rows[plan.dates.end[rows].argsort()]
    sizes, ends = (
        abs(greeks.delta_by_trade(valuation, curves, "quotes")[:, rows]),
        np.zeros(len(book), dtype=np.int64),
    )
    for group in valuation.groups:
        ends[group.rows] = group.span.end
    offset = (
        np.arange(len(rows))
        - plan.dates.end[rows].searchsorted(ends).clip(max=len(rows) - 1)[:, None]
    )
    return float(sizes[(offset != 0) & (offset != -1)].sum() / (sizes.sum() or 1.0))


def _of_day(study: Study, curves: SolvedCurves) -> Floats:
    book = Portfolio(study.trade, [""] * len(study.trade), [])
    if study.at_par:
        book = Portfolio(
            replace(study.trade, rate=book.par_rates(curves).to_numpy(copy=True)), [""], []
        )
    forecast = [
        index.name for index in study.trade.terms[0].convention.indices if index.name in curves
    ]
    name, deals = (forecast or list(curves))[0], curves.first_market.quotes.deals
    grid = as_dates(
        np.arange(
            curves.curve_set.valuation_days[0], curves.curve_set.curves[name].days[-1] + 1, 28
        )
    )
    steps = np.diag(curves.bumps * np.where(deals.quoted_in(FuturesPrice), -1, 1))
    bumped, valuation = (
        [curves.recalibrate(curves.quotes + step) for step in (*steps, steps.sum(axis=0))],
        book.valuation(curves, study.currency),
    )
    forwards = curves[name].forward(grid)
    base, *buckets, parallel = (
        valuation.total(valuation.tape.run(each.unknowns)) for each in (curves, *bumped)
    )
    return np.array(
        [
            1e4 * np.sqrt(np.square(np.diff(forwards, 2)).sum() / max(len(grid) - 2, 1)),
            _nonlocal_share(book, curves, name),
            1e4 * max(abs(each[name].forward(grid) - forwards).max() for each in bumped[:-1]),
            abs(sum(bucket - base for bucket in buckets) - (parallel - base))
            / (abs(parallel - base) or 1.0),
        ]
    )


def criteria(study: Study, interpolation: Mapping[str, str]) -> dict[str, float]:
    """The means over a few evenly spaced days on which a window starts or runs."""
    found, span = list[Floats](), study.places if study.at_par else study.places[:1]
    for place in np.unique(np.linspace(span[0], span[-1], SAMPLE_DAYS).astype(int)):
        with contextlib.suppress(
            *(CalibrationError, InputError) * bool(found)
        ):  # the run reports the days that fail
            found.append(
                _of_day(
                    study,
                    solve_market(study.history.market(study.history.dates[place]), interpolation),
                )
            )
    return dict(zip(NAMES, np.mean(found, axis=0).tolist(), strict=True))
