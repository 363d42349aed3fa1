"""Reads the settings of one curve, from its table in a config."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from symcurve.cells import dates, numbers
from symcurve.curves.schemes import Scheme, betas_and_decays, read_scheme
from symcurve.curves.settings import (
    EXTRAPOLATIONS,
    TURN_MONTHS,
    CurveSettings,
    FraConvexity,
    Hjm,
    Turn,
    usual_settings,
)
from symcurve.dates.daycounts import BUS_252
from symcurve.dates.tenors import DATE, ONE_NIGHT, TENOR, DateOrTenor
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError
from symcurve.readers import leg_terms, tenors
from symcurve.readers.config_tables import Checker, Parsers, between, inline, listed
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.curve_names import curve_name

MOST_NODES_AND_STEPS = 1000
_WIDEST_SEASONS = 1.5  # the largest seasonal factor over the smallest
_day = partial(dates.day, dayfirst=dates.unordered)


def read_curve_settings(
    checker: Checker,
    catalogue: Catalogue,
    name: str,
    table: object,
    formulas: Mapping[str, CustomFormula],
) -> CurveSettings:
    if name in catalogue.price_indices:
        return CurveSettings(**checker.read(f"curves.{name}", table, _inflation_parsers(formulas)))
    found = checker.read(f"curves.{name}", table, _parsers(catalogue, formulas))
    if "parameters" in found:
        method = "svensson" if len(found["parameters"]) == 6 else "nelson-siegel"
        found.setdefault("interpolation", read_scheme(method, formulas))
    index = catalogue.indices.get(name.partition(":")[0])
    settings = replace(usual_settings(index), **found)
    if settings.day_count == BUS_252:
        settings = replace(settings, calendar=(index or catalogue.currencies[name[:3]]).calendar)
    _check_together(settings, name, catalogue)
    return settings


def _parsers(catalogue: Catalogue, formulas: Mapping[str, CustomFormula]) -> Parsers:
    other_curve = partial(curve_name, catalogue=catalogue)
    return {
        "interpolation": partial(_scheme, formulas),
        "day_count": leg_terms.curve_day_count,
        "extrapolation": partial(leg_terms.choice, EXTRAPOLATIONS),
        "akima_delta": between(0, 1e6),
        "smoothness": between(0, 1e6),
        "positive": numbers.truth,
        "best_fit": numbers.truth,
        "base": other_curve,
        "extend_with": other_curve,
        "project_on": lambda value: catalogue.index(str(value)).name,
        "steps": _steps,
        "turns": listed(_turn),
        "nodes": listed(partial(_point, (DATE, TENOR))),
        "synthetic_deposits": listed(partial(_point, (TENOR, ONE_NIGHT))),
        "parameters": _parameters,
        "hjm": _hjm,
        "building_block": partial(leg_terms.choice, ("coupon", "futures")),
        "fra_convexity": _fra_convexity,
    }


def _inflation_parsers(formulas: Mapping[str, CustomFormula]) -> Parsers:
    return {
        "seasonality": _seasonality,
        "best_fit": numbers.truth,
        "interpolation": partial(_scheme, formulas),
    }


def _seasonality(value: object) -> tuple[float, ...]:
    factors = listed(between(1e-6, 1e6))(value)
    if len(factors) != 12 or max(factors) > _WIDEST_SEASONS * min(factors):
        raise InputError("must be twelve factors from January on, each near 1, such as 1.004.")
    return factors


def _check_together(settings: CurveSettings, name: str, catalogue: Catalogue) -> None:
    """Refuse settings that do not suit the curve, or each other."""
    index = catalogue.indices.get(name.partition(":")[0])
    is_term = bool(index and index.tenor)
    is_overnight = bool(index and not index.tenor)
    on_futures = settings.building_block == "futures"
    if not is_term and (on_futures or settings.synthetic_deposits or settings.fra_convexity):
        keys = "building_block, synthetic_deposits and fra_convexity"
        raise InputError(f"is no term curve, which {keys} are for. Leave those out.")
    other = settings.project_on
    if other and not (index and index.name == name and other[:3] == name[:3] and other != name):
        raise InputError("must be an index to be projected, on another of the same currency.")
    if on_futures and not settings.hjm:
        raise InputError("is built on futures, and needs hjm to adjust its coupons. Add that.")
    if is_term and settings.steps:
        raise InputError("is a term curve, and only overnight forwards step. Leave out the steps.")
    if settings.extend_with:
        extension = catalogue.indices.get(settings.extend_with)
        if not (is_overnight and extension and extension.tenor):
            cause = "must be an overnight curve to be extended, and extend_with a term curve."
            raise InputError(cause)
    solves_a_turn = any(turn.size is None for turn in settings.turns)
    if settings.parameters and (
        settings.extend_with or settings.synthetic_deposits or solves_a_turn
    ):
        keys = "extend_with, synthetic_deposits or a turn that is solved for"
        cause = f"is given by its parameters, so {keys} cannot shape it."
        raise InputError(f"{cause} Leave out one or the other.")
    if len(settings.nodes) + len(settings.steps) > MOST_NODES_AND_STEPS:
        limit = f"{MOST_NODES_AND_STEPS:,} nodes and steps"
        raise InputError(f"is over the limit of {limit}. Keep fewer.")


def _scheme(formulas: Mapping[str, CustomFormula], value: object) -> Scheme:
    try:
        return read_scheme(value, formulas)
    except InputError as error:
        raise InputError(f"is at fault: {error}") from None


def _steps(value: object) -> tuple[int, ...]:
    return tuple(sorted(set(listed(_day)(value))))


def _point(forms: tuple[int, ...], value: object) -> DateOrTenor:
    point = tenors.date_or_tenor(value, dates.unordered)
    if point.form not in forms:
        raise InputError("must be a date or a tenor.")
    return point


def _rate(value: object, unit: float) -> float:
    """TOML's decimal mark is the point."""
    return numbers.rate(value, lambda: ".", unit)


def _volatility(value: object) -> float:
    volatility = _rate(value, unit=100)
    if not 0 <= volatility <= 0.2:
        raise InputError('must be from 0 to 20%. It is in percent, so 0.8 and "80bp" are the same.')
    return volatility


def _turn_size(value: object) -> float | None:
    return None if str(value).lower() == "solve" else _rate(value, unit=1e4)


def _turn(value: object) -> Turn:
    parsers: dict[str, Any] = {
        "date": _day,
        "every": partial(leg_terms.choice, TURN_MONTHS),
        "size": _turn_size,
    }
    found = inline(value, parsers, "size")
    if ("date" in found) == ("every" in found):
        raise InputError('needs either a date or every = "year", "quarter" or "month".')
    return Turn(**found)


def _hjm(value: object) -> Hjm:
    parsers = {"volatility": _volatility, "mean_reversion": between(-0.5, 5)}
    return Hjm(**inline(value, parsers, "volatility"))


def _fra_convexity(value: object) -> FraConvexity:
    parsers = {
        "term_volatility": _volatility,
        "overnight_volatility": _volatility,
        "correlation": between(-1, 1),
    }
    return FraConvexity(**inline(value, parsers, *parsers))


def _parameters(value: object) -> tuple[float, ...]:
    """Betas in percent, and then decay times in years, as central banks publish them."""
    given = listed(between(-1e4, 1e4))(value)
    betas, decays = betas_and_decays(given)
    if len(given) not in (4, 6) or min(decays) <= 0:
        counts = "three betas and a tau, or four betas and two taus"
        raise InputError(f"must be {counts}, with each tau above 0.")
    return *(beta / 100 for beta in betas), *decays
