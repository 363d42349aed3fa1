"""Reads quotes, rates and the other numbers of a row, each in its own unit."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from symcurve.arrays import Floats
from symcurve.cells import numbers
from symcurve.cells.fields import SMALL_NUMBERS
from symcurve.cells.sheet import Sheet
from symcurve.deals import deals
from symcurve.deals.deals import USUAL_EXTRAS
from symcurve.errors import InputError
from symcurve.instruments.terms import BASIS_POINTS, FX_RATE, PERCENT, PIPS, PRICE, Convention
from symcurve.readers.kinds import Kinds


def exchange_rate(sheet: Sheet, cell: Any) -> float:
    if not 1e-9 < (value := numbers.bare(cell, sheet.mark, small=False)) < 1e9:
        raise InputError("must be an exchange rate, above 0.")
    return value


def level(sheet: Sheet, unit: str, scale: float, cell: Any) -> float:
    """One quote as a decimal."""
    if unit == FX_RATE:
        return exchange_rate(sheet, cell)
    if unit == PIPS:
        value, suffix = numbers.number(cell, sheet.mark, small=False)
        return (
            value * scale
            if suffix in ("", "pips") and abs(value) < 1e9
            else numbers.rate(cell, sheet.mark, 1e4)
        )
    value = numbers.rate(cell, sheet.mark, round(1 / scale))
    if unit == PRICE and not 0.2 < value < 1.5:
        raise InputError(
            "is no futures price. A price is 100 less the rate in percent, such as 97.5."
        )
    return value


def plain_levels(unit: str, scale: float, cells: list[Any]) -> Floats | None:
    """`level` for many cells at once, if they are all plain rates."""
    plain = numbers.plain_numbers(cells) if unit in (PERCENT, BASIS_POINTS) else None
    return None if plain is None else plain / round(1 / scale)


def _in_one_unit(sheet: Sheet, field: str, unit: str, scale: float, needed: str) -> Floats:
    if (plain := plain_levels(unit, scale, sheet.cells[field])) is not None:
        return plain
    return np.asarray(sheet.array(field, partial(level, sheet, unit, scale), needed=needed))


def read_levels(sheet: Sheet, kinds: Kinds, field: str, needed: str = "") -> Floats:
    """A column of quotes or rates as decimals. NaN where there is none."""
    units = [(kind.unit, kind.scale) if kind else (PERCENT, 0.01) for kind in kinds.distinct]
    result = np.full(len(sheet), np.nan)
    for unit in dict.fromkeys(units) if field in sheet else ():
        if len(set(units)) == 1:
            return _in_one_unit(sheet, field, *unit, needed)
        rows = np.array([other == unit for other in units])[kinds.codes].nonzero()[0]
        result[rows] = _in_one_unit(
            sheet.part(rows, field, sheet.cells[field], SMALL_NUMBERS), field, *unit, needed
        )
    return result


def _floats(kind: Convention) -> bool:
    return bool(kind.legs[-1].index) and not kind.is_future


def _is_fixed(kind: Convention) -> bool:
    return kind.crosses and not kind.legs[-1].index


def read_extras(sheet: Sheet, kinds: Kinds) -> Floats:
    """The columns of `Deals.extras`. A number on a row that it cannot apply to is a fault."""
    extras = np.empty((len(sheet), len(USUAL_EXTRAS)))
    extras[:] = USUAL_EXTRAS
    basis_points = partial(numbers.rate, mark=sheet.mark, unit=1e4)
    fields: list[tuple[str, int, Callable[[Any], float], Callable[[Convention], bool], str]] = [
        ("spread", deals.SPREAD, basis_points, _floats, "a floating last leg"),
        (
            "gearing",
            deals.GEARING,
            partial(numbers.rate, mark=sheet.mark, unit=1),
            _floats,
            "a floating last leg",
        ),
        ("convexity", deals.CONVEXITY, basis_points, lambda kind: kind.is_future, "futures"),
        (
            "fx_rate",
            deals.FX_RATE,
            partial(exchange_rate, sheet),
            lambda k: k.crosses or k.kind == "FXSWAP",
            "currency swaps",
        ),
        (
            "other_rate",
            deals.SPREAD,
            partial(numbers.rate, mark=sheet.mark, unit=100),
            _is_fixed,
            "a fixed second leg",
        ),
    ]
    for field, column, parse, applies, what in fields:
        needs = field == "other_rate" and any(kind and _is_fixed(kind) for kind in kinds.distinct)
        if field not in sheet and not needs:
            continue
        values = sheet.array(field, parse)
        given, suits = ~np.isnan(values), kinds.which(applies)
        stray = (
            given & ~suits & (values != 0) & (values != USUAL_EXTRAS[column]) & kinds.which(bool)
        )
        sheet.fault(stray.nonzero()[0], field, f"applies to {what} alone. Leave it out.")
        sheet.fault(
            (suits & ~given & needs).nonzero()[0],
            None,
            "its second leg is fixed. Give that rate as other_rate.",
        )
        extras[:, column] = np.where(given & suits, values, extras[:, column])
    return extras
