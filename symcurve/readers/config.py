"""Reads a config: settings for curves, and the user's own definitions on top of the built-in ones."""

import json
import os
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache, partial
from importlib import resources
from typing import Any

from symcurve.cells import limits, numbers, text
from symcurve.curves.schemes import read_scheme
from symcurve.curves.settings import EXTRAPOLATIONS, TURN_MONTHS, Config, CurveSettings, Turn
from symcurve.dates import when
from symcurve.engine.custom import CustomFormula
from symcurve.errors import InputError, all_faults
from symcurve.readers import config_tables, dates, options
from symcurve.readers.config_tables import Checker
from symcurve.readers.definitions import define
from symcurve.readers.quotes import curve_name
from symcurve.reference.catalogue import Catalogue

SECTIONS = ("curves", "discount", "collateral", "calendars", "indices", "pairs", "conventions")
_day = partial(dates.day, dayfirst=dates.unordered)


@cache
def builtin() -> Config:
    checker, catalogue = Checker("builtin.toml"), Catalogue()
    tables = tomllib.loads(
        resources.files("symcurve.reference").joinpath("builtin.toml").read_text(encoding="utf-8")
    )
    define(checker, catalogue, tables, {}, trusted=True)
    assert not checker.faults, checker.faults
    return Config(catalogue=catalogue)


def _rate(unit: float, value: Any) -> float:
    return numbers.rate(value, lambda: ".", unit)


def _volatility(value: Any) -> float:
    if not 0 <= (volatility := _rate(100, value)) <= 0.2:
        raise InputError('must be from 0 to 20%. It is in percent, so 0.8 and "80bp" are the same.')
    return volatility


def _point(kinds: tuple[int, ...], value: Any) -> when.When:
    if (point := dates.moment(value, dates.unordered))[0] not in kinds:
        raise InputError("must be a date or a tenor.")
    return point


def _turn(value: Any) -> Turn:
    parsers: config_tables.Parsers = {
        "date": _day,
        "every": partial(options.choice, TURN_MONTHS),
        "size": lambda size: None if str(size).lower() == "solve" else _rate(1e4, size),
    }
    found = config_tables.inline(value, parsers, "size")
    if ("date" in found) == ("every" in found):
        raise InputError('needs either a date or every = "year", "quarter" or "month".')
    return Turn(**found)


def _hjm(value: Any) -> tuple[float, float]:
    found = config_tables.inline(
        value,
        {"volatility": _volatility, "mean_reversion": config_tables.between(-0.5, 5)},
        "volatility",
    )
    return found["volatility"], found.get("mean_reversion", 0.0)


def _fra_convexity(value: Any) -> tuple[float, ...]:
    parsers = {
        "term_volatility": _volatility,
        "overnight_volatility": _volatility,
        "correlation": config_tables.between(-1, 1),
    }
    found = config_tables.inline(value, parsers, *parsers)
    return tuple(found[key] for key in parsers)


def _parameters(value: Any) -> tuple[float, ...]:
    """Betas in percent, and then decay times in years, as central banks publish them."""
    given = config_tables.listed(config_tables.between(-1e4, 1e4))(value)
    betas = len(given) // 2 + 1
    if len(given) not in (4, 6) or min(given[betas:]) <= 0:
        raise InputError(
            "must be three betas and a tau, or four betas and two taus, with each tau above 0."
        )
    return *(beta / 100 for beta in given[:betas]), *given[betas:]


def _curve(
    checker: Checker,
    catalogue: Catalogue,
    name: str,
    given: Any,
    formulas: Mapping[str, CustomFormula],
) -> CurveSettings:
    def scheme(value: Any) -> Any:
        try:
            return read_scheme(value, formulas)
        except InputError as error:
            raise InputError(f"is at fault: {error}") from None

    parsers: config_tables.Parsers = {
        "interpolation": scheme,
        "day_count": options.day_count,
        "extrapolation": partial(options.choice, EXTRAPOLATIONS),
        **dict.fromkeys(("akima_delta", "smoothness"), config_tables.between(0, 1e6)),
        **dict.fromkeys(("positive", "best_fit"), numbers.truth),
        **dict.fromkeys(("base", "extend_with"), partial(curve_name, catalogue=catalogue)),
        "steps": lambda value: tuple(sorted(set(config_tables.listed(_day)(value)))),
        "turns": config_tables.listed(_turn),
        "nodes": config_tables.listed(partial(_point, (when.DATE, when.TENOR))),
        "synthetic_deposits": config_tables.listed(partial(_point, (when.TENOR, when.SHORT))),
        "parameters": _parameters,
        "hjm": _hjm,
        "building_block": partial(options.choice, ("coupon", "futures")),
        "fra_convexity": _fra_convexity,
    }
    found, index = checker.read(f"curves.{name}", given, parsers), catalogue.indices.get(name)
    if "parameters" in found:
        found.setdefault(
            "interpolation",
            scheme("svensson" if len(found["parameters"]) == 6 else "nelson-siegel"),
        )
    settings, is_term = CurveSettings(**found), bool(index and index.tenor)
    on_futures, long_end = (
        settings.building_block == "futures",
        catalogue.indices.get(settings.extend_with),
    )
    for wrong, cause in (
        (
            not is_term and (on_futures or settings.synthetic_deposits or settings.fra_convexity),
            "is no term curve, which building_block, synthetic_deposits and fra_convexity are for. Leave those out.",
        ),
        (
            on_futures and not settings.hjm,
            "is built on futures, and needs hjm to adjust its coupons. Add that.",
        ),
        (
            is_term and settings.steps,
            "is a term curve, and only overnight forwards step. Leave out the steps.",
        ),
        (
            settings.extend_with and (is_term or not index or not long_end or not long_end.tenor),
            "must be an overnight curve to be extended, and extend_with a term curve.",
        ),
        (
            len(settings.nodes) + len(settings.steps) > 1000,
            "is over the limit of 1,000 nodes and steps. Keep fewer.",
        ),
    ):
        if wrong:
            raise InputError(cause)
    return settings


def _tables(source: Any) -> tuple[str, Any]:
    if isinstance(source, Mapping):
        return "the config", source
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"the config must be a path or a dict, and not {type(source).__name__}.")
    name = os.fspath(source)
    try:
        return name, tomllib.loads(
            text.decode(text.read_bytes(source, limits.MOST_CONFIG_BYTES), name, None, [])
        )
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{name} is not valid TOML: {error}. Text needs quotation marks, and so does a name with a colon."
        ) from None


def _plain_data(value: Any) -> Any:
    return (
        value.tolist()
        if hasattr(value, "tolist")
        else dict(value)
        if isinstance(value, Mapping)
        else str(value)
    )


def read_config(source: Any, formulas: Iterable[CustomFormula] = ()) -> Config:
    own = [formulas] if isinstance(formulas, CustomFormula) else list(formulas)
    if not all(isinstance(formula, CustomFormula) for formula in own):
        raise InputError(
            "formulas= takes functions that are marked with @symcurve.coupon or @symcurve.segment."
        )
    if isinstance(source, Config) or (source is None and not own):
        return source or builtin()
    (name, given), by_name = (
        _tables({} if source is None else source),
        {formula.name: formula for formula in own},
    )
    try:
        given = json.loads(json.dumps(given, default=_plain_data))
    except (TypeError, ValueError, RecursionError):
        raise InputError(
            f"{name} must have text for its keys, and plain values. Correct it."
        ) from None
    checker, catalogue = Checker(name), builtin().catalogue.copy()
    tables = checker.read("", given, dict.fromkeys(SECTIONS, config_tables.table))
    define(checker, catalogue, tables, by_name)
    curves, discount = {}, {}
    for title, settings in tables.get("curves", {}).items():
        with checker.at(f"curves.{title}", "it"):
            curve = curve_name(title, catalogue)
            curves[curve] = _curve(checker, catalogue, curve, settings, by_name)
    for currency, curve in tables.get("discount", {}).items():
        with checker.at("discount"):
            discount[catalogue.currency(currency)] = index = catalogue.index(str(curve)).name
            if index[:3] != catalogue.currency(currency):
                raise InputError(
                    f"{index} cannot discount {currency}. Name an index of that currency."
                )
    assumptions = {"assumption": partial(options.choice, ("forwards", "par-rates"))}
    collateral = checker.read("collateral", tables.get("collateral", {}), assumptions)
    if checker.faults:
        raise all_faults(checker.faults)
    return Config(
        catalogue=catalogue,
        source=name,
        curves=curves,
        discount=discount,
        formulas=by_name,
        tables=tables,
        **collateral,
    )
