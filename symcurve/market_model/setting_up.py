"""Checks the arguments of a model, and starts it from today's curves."""

from dataclasses import replace
from typing import Any

import numpy as np

from symcurve.arrays import Floats, frozen
from symcurve.calibration.solved_curve import SolvedCurve
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.dates.days import as_dates
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError, quoted, suggest
from symcurve.market_model.arguments import number, whole_number
from symcurve.market_model.caplet_fit import fitted_volatilities
from symcurve.market_model.forward_rate_model import ForwardRateModel
from symcurve.market_model.grid import Grid, make_grid
from symcurve.reference.collateral import Account
from symcurve_kernels.rates import forward_rate

FORMS = ("collateral", "term")
CAPLETS = "caplets"


def make_model(
    curves: SolvedCurves,
    index: str,
    *,
    horizon: str,
    volatility: object,
    strike: float | None,
    shift: float,
    factors: int,
    correlation_decay: float,
    form: str,
    spread_volatility: float,
    steps: int,
) -> ForwardRateModel:
    """`MarketModel` describes the arguments."""
    curve_set = curves.curve_set
    grid = make_grid(curve_set.config.catalogue.index(index), curve_set.valuation_days, horizon)
    if form not in FORMS:
        raise InputError(f"unknown form {quoted(form)}. {suggest(form, FORMS)}")
    is_fitted = _is_from_caplets(volatility, strike)
    if is_fitted:
        grid = grid.with_time_to_compound()
    collateral = _collateral_curve(curves, grid.index.currency)
    discounts = collateral.discount(as_dates(grid.days))
    collateral_rates = _simple_rates(discounts, grid)
    index_rates = _index_forwards(curves[grid.index.name], grid)
    modelled = collateral_rates if form == "collateral" else index_rates
    model = ForwardRateModel(
        grid=grid,
        first_rates=modelled,
        collateral_below=modelled - collateral_rates,
        index_above=index_rates - modelled,
        first_deflator=discounts[0],
        shift=number("the shift", shift, 0, 0.5),
        steps=whole_number("steps", steps, 1, 100),
        spread_volatility=number("the spread's volatility", spread_volatility, 0, 3),
        directions=_directions(grid, correlation_decay, factors),
        volatilities=_volatilities(0.0 if is_fitted else volatility, len(grid)),
    )
    _check(model)
    if not is_fitted:
        return model
    strike = None if strike is None else _checked_strike(strike)
    return replace(
        model, volatilities=frozen(fitted_volatilities(model, curves, collateral, strike))
    )


def _is_from_caplets(volatility: object, strike: float | None) -> bool:
    if isinstance(volatility, str):
        if volatility != CAPLETS:
            wanted = f'a number from 0 to 3, one for each period, or "{CAPLETS}"'
            raise InputError(f"a volatility must be {wanted}, and is {quoted(volatility)}.")
        return True
    if strike is not None:
        cause = f'the model takes a strike only with volatility="{CAPLETS}".'
        raise InputError(f"{cause} Leave it out, and give it to `cap` or `swaption`.")
    return False


def _checked_strike(given: object) -> float:
    """One in percent would leave the caplets no value, and the model no volatility."""
    strike = number("the strike", given, -10, 100)
    if abs(strike) >= 1:
        raise InputError(f"a strike of {strike:g} is {strike:.0%}. Give it as a decimal.")
    return strike


def _collateral_curve(curves: SolvedCurves, currency: str) -> SolvedCurve:
    name = f"{currency}:{currency}"
    return SolvedCurve(name, curves.curve_set, curves.unknowns, collateral=(Account(currency),))


def _simple_rates(discounts: Floats, grid: Grid) -> Floats:
    return evaluate(forward_rate, discounts[:-1], discounts[1:], grid.accruals)


def _index_forwards(curve: SolvedCurve, grid: Grid) -> Floats:
    dates = as_dates(grid.days)
    if grid.index.tenor:
        return curve.forward(dates[:-1])
    return _simple_rates(curve.discount(dates), grid)


def _directions(grid: Grid, decay: float, factors: int) -> Floats:
    """The leading components of the correlation exp(-decay |t - u|)."""
    decay = number("the correlation's decay", decay, 0, 10)
    factors = whole_number("factors", factors, 1, 50)
    years = grid.fixing_years
    correlation = np.exp(-decay * abs(years[:, None] - years))
    variances, vectors = np.linalg.eigh(correlation)  # with the smallest first
    components = vectors * np.sqrt(variances.clip(min=0))
    leading = components[:, ::-1][:, :factors]
    leading = leading * np.where(leading[0] < 0, -1.0, 1.0)  # LAPACK may give either sign
    return np.asarray(leading / np.linalg.norm(leading, axis=1, keepdims=True))


def _volatilities(given: Any, periods: int) -> Floats:
    each = list(given) if np.ndim(given) == 1 else [given] * periods
    if len(each) != periods:
        raise InputError(
            f"the model has {periods} periods, and {len(each)} volatilities. "
            "Give one, or one for each."
        )
    return frozen(np.array([number("a volatility", value, 0, 3) for value in each]))


def _check(model: ForwardRateModel) -> None:
    lowest = model.first_rates.min()
    if lowest + model.shift <= 0:
        raise InputError(
            f"a forward rate is {lowest:.3%}, and each must be above minus the shift. "
            "Give a larger shift."
        )
    has_positive_spread = not model.collateral_below.any() and model.index_above.min() >= -1e-12
    if model.spread_volatility and not has_positive_spread:
        raise InputError(
            'a stochastic spread needs form="collateral", '
            "and an index that is nowhere below the collateral forwards."
        )
