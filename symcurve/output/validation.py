"""The Fraunhofer paper's checks of a curve (section 4.4), as tables."""

from dataclasses import replace

import numpy as np

from symcurve.calibration.solved_curves import SolvedCurves, solve_market
from symcurve.dates.days import as_dates
from symcurve.errors import CalibrationError, InputError
from symcurve.output.plots import business_days
from symcurve.output.summaries import quote_columns
from symcurve.output.tables import Table
from symcurve.readers.comparison_rates import DeskRate

_FORMATS = {"quote": ".5f", "model": ".5f", "miss_bp": ".3f"}


def _misses(title: str, curves: SolvedCurves, rows: np.ndarray, model: np.ndarray) -> Table:
    scale = curves.first_market.quotes.deals.scales()
    columns = quote_columns(curves) | {
        "model": model / scale,
        "miss_bp": (model - curves.quotes) / curves.bumps,
    }
    return Table(
        title, {name: np.asarray(cells)[rows] for name, cells in columns.items()}, _FORMATS
    )


def held_out(curves: SolvedCurves) -> Table:
    return _misses(
        "Quotes that were held out", curves, ~curves.system.plan.used, curves.model_quotes
    )


def left_out_in_turn(curves: SolvedCurves) -> Table:
    """Each quote, priced on the curves of all the others. It is blank where those determine no curves."""
    market, used = curves.market, curves.system.plan.used
    schemes, model = (
        {name: curve.interpolation for name, curve in curves.items()},
        np.full(len(market), np.nan),
    )
    for row in used.nonzero()[0]:
        weight = np.where(np.arange(len(market)) == row, 0.0, market.quotes.weight)
        try:
            model[row] = solve_market(
                replace(market, quotes=replace(market.quotes, weight=weight)), schemes
            ).model_quotes[row]
        except (CalibrationError, InputError):
            continue
    return _misses("Each quote left out in turn", curves, used, model)


def against_desk(curves: SolvedCurves, rates: list[DeskRate]) -> Table:
    """A discount factor's difference is that of its zero rate."""
    ours, gaps = [], []
    for rate in rates:
        try:
            ours.append(
                getattr(curves[rate.curve or next(iter(curves))], rate.kind)(
                    as_dates(np.array(rate.day))
                )
            )
        except InputError as error:
            raise InputError(f"{rate.place}: {error}") from None
        years = max(rate.day - curves.curve_set.valuation_days[0], 1) / 365
        gaps.append(
            1e4
            * (
                np.log(rate.value / ours[-1]) / years
                if rate.kind == "discount"
                else ours[-1] - rate.value
            )
        )
    scales = np.array([1 if rate.kind == "discount" else 100 for rate in rates])
    columns = {
        "curve": [rate.curve or next(iter(curves)) for rate in rates],
        "date": [str(as_dates(np.array(rate.day))) for rate in rates],
    }
    numbers = {
        "desk": scales * [rate.value for rate in rates],
        "ours": scales * ours,
        "difference_bp": np.array(gaps),
    }
    return Table(
        "Against the desk's rates",
        columns | {"kind": [rate.kind for rate in rates]} | numbers,
        {"desk": ".6f", "ours": ".6f", "difference_bp": ".3f"},
    )


def smoothness(curves: SolvedCurves) -> Table:
    rows = []
    for name, curve in curves.items():
        if len(dates := business_days(curves, name)) > 1:
            forwards = curve.forward(dates)
            steps = 1e4 * abs(np.diff(forwards))
            rows.append(
                (
                    name,
                    100 * forwards.min(),
                    100 * forwards.max(),
                    steps.max(),
                    str(dates[steps.argmax() + 1]),
                    steps.sum(),
                )
            )
    names = "curve", "lowest", "highest", "largest_step_bp", "on", "all_steps_bp"
    columns = {name: [row[k] for row in rows] for k, name in enumerate(names)}
    return Table(
        "Forwards from one business day to the next",
        columns,
        {"lowest": ".4f", "highest": ".4f", "largest_step_bp": ".2f", "all_steps_bp": ".1f"},
    )
