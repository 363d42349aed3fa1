"""Quotes and trades as DataFrames, with all their terms, so that they can be read back."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from symcurve.arrays import rows_where
from symcurve.bonds.columns import COUPON
from symcurve.dates.days import iso
from symcurve.dates.roll_days import ROLL_DAY_NAMES
from symcurve.dates.tenors import Tenor
from symcurve.deals.deals import Deals, Terms
from symcurve.deals.units import BASIS_POINT
from symcurve.instruments.registry import COLUMNS
from symcurve.legs import booking
from symcurve.legs.columns import AMORTISATION, SPREAD, Column
from symcurve.legs.option_columns import QUOTE_COLUMNS
from symcurve.legs.steps import NOTIONALS, RATES, Steps
from symcurve.readers.decimals import AS_QUOTED
from symcurve.readers.leg_terms import frequency_text
from symcurve.readers.market import DATE_ATTRIBUTE, MarketData
from symcurve.reference.curve_names import implied_collateral

if TYPE_CHECKING:
    import pandas as pd

_DIGITS = 12  # enough to hide the rounding in a change of unit


def of_market(market: MarketData) -> "pd.DataFrame":
    import pandas as pd

    quotes = market.quotes
    deals = quotes.deals
    columns: dict[str, Any] = {**market.columns(), AS_QUOTED: _as_quoted(deals)}
    usual = [
        implied_collateral(curve, deals.convention(row).quote_collateral)
        for row, curve in enumerate(columns["curve"])
    ]
    columns |= _other_terms(deals, usual)
    if SPREAD.name in columns:  # a plain `spread` would be the quote
        columns["leg_spread"] = columns.pop(SPREAD.name)
    if COUPON.name in columns and "coupon" not in columns:  # else that names formulas
        del columns[COUPON.name]
        columns["coupon"] = np.round(100 * deals.columns[COUPON.name], _DIGITS)
    if deals.has_strikes:
        for column in QUOTE_COLUMNS:
            columns.pop(column.name, None)
        columns["strike"] = deals.strike_texts()
    columns |= _booked(deals)
    if any(quotes.pillar.form):
        columns["pillar"] = quotes.pillar.texts()
    if (quotes.weight != 1).any():
        columns["weight"] = quotes.weight.copy()
    frame = pd.DataFrame(columns)
    frame.attrs[DATE_ATTRIBUTE] = iso(quotes.valuation_days[0])
    return frame


def frame_of_columns(columns: dict[str, Any], index: "pd.Index") -> "pd.DataFrame":
    """pandas takes longer to make an index of a few titles than to take a thousand rows."""
    import pandas as pd

    frame = pd.DataFrame(dict(enumerate(columns.values())), index, copy=False)
    frame.columns = _titles(tuple(columns)).view()
    return frame


@cache
def _titles(titles: tuple[str, ...]) -> "pd.Index":
    import pandas as pd

    return pd.Index(titles)


def of_trades(deals: Deals, ids: "pd.Index") -> "pd.DataFrame":
    """`ids` are by trade, and may go on to later ones."""
    import pandas as pd

    deals = _with_spreads_as_written(deals)
    columns: dict[str, Any] = {
        "convention": deals.convention_names(),
        "start": deals.start.texts(),
        "end": deals.end.texts(),
        "currency": deals.each(lambda convention: convention.lead.currency),
        "notional": abs(deals.notional),
        "rate": deals.rate,
        "side": deals.sides(np.signbit(deals.notional)),
        AS_QUOTED: _as_quoted(deals),
    }
    columns |= _other_terms(deals, [""] * len(deals))
    columns |= _booked(deals)
    for name, steps in deals.steps.items():
        columns[name] = _with_lists(deals, name, steps, columns.get(name, [""] * len(deals)))
    if AMORTISATION.name in deals.columns and (deals.columns[AMORTISATION.name] > 0).any():
        columns[AMORTISATION.name] = deals.columns[AMORTISATION.name]
    return pd.DataFrame(columns, ids[deals.trades_of(np.arange(len(deals)))])


def _with_spreads_as_written(deals: Deals) -> Deals:
    """A floating part holds its spread as its rate."""
    is_spread = deals.each(lambda convention: convention.rate_column == SPREAD.name)
    if not is_spread.any():
        return deals
    spread = np.where(is_spread, deals.rate, deals.columns.get(SPREAD.name, 0.0))
    rate = np.where(is_spread, 0.0, deals.rate)
    return replace(deals, rate=rate, columns={**deals.columns, SPREAD.name: spread})


def _with_lists(deals: Deals, name: str, steps: Steps, cells: Iterable[Any]) -> list[str]:
    """A column's cells, with the list of each row that has one. All are text, so of one type."""
    listed = list(map(str, cells))
    first = deals.rate if name == RATES else deals.columns.get(SPREAD.name, np.zeros(len(deals)))
    for row in rows_where(steps.lengths > 0).tolist():
        if name == NOTIONALS:
            listed[row] = "; ".join(map(_amount, steps.of(row).tolist()))
        else:
            listed[row] = "; ".join(map(_basis_points, (first[row] + steps.of(row)).tolist()))
    return listed


def _booked(deals: Deals) -> dict[str, list[Any]]:
    """The columns of each trade's own dates and amounts that some row fills."""
    roll_day_names = {code: name for name, code in ROLL_DAY_NAMES.items()}
    writers: dict[str, Callable[[Any], str]] = {
        booking.ROLL_DAY: lambda day: roll_day_names.get(day, f"{day:.0f}"),
        **dict.fromkeys(booking.DATE_COLUMNS, iso),
        booking.FIRST_FIXING: _basis_points,
        booking.FEE: _amount,
    }
    columns = {}
    for name, write in writers.items():
        values = deals.columns.get(name)
        if values is None:
            continue
        is_given = ~np.isnan(values) if name == booking.FIRST_FIXING else values != 0
        if is_given.any():
            pairs = zip(values.tolist(), is_given.tolist(), strict=True)
            columns[name] = [write(value) if given else "" for value, given in pairs]
    return columns


def _basis_points(rate: float) -> str:
    return f"{round(rate / BASIS_POINT, _DIGITS):.15g}bp"


def _as_quoted(deals: Deals) -> np.ndarray:
    return np.round(deals.rate / deals.scales(), _DIGITS)


def _amount(amount: float) -> str:
    """With no mark that could be taken for thousands."""
    return f"{amount:.0f}" if amount.is_integer() else f"{amount:.17e}"


def _other_terms(deals: Deals, implied: list[str]) -> dict[str, Any]:
    """A column for each term that some row sets. `implied` is each row's collateral without one."""
    written = [_written(terms) for terms in deals.terms]
    columns: dict[str, Any] = {}
    for name in dict.fromkeys(name for cells in written for name in cells):
        by_group = np.array([cells.get(name, "") for cells in written], dtype=object)
        columns[name] = by_group[deals.group]
    usual = deals.each(lambda convention: convention.default_collateral)
    collateral = columns.pop("collateral", usual)
    if (collateral != np.where(np.array(implied) != "", implied, usual)).any():
        columns["collateral"] = collateral
    for column in COLUMNS.values():
        cells = _numbers(deals, column)
        if cells is not None:
            columns[column.name] = cells
    return columns


def _written(terms: Terms) -> dict[str, str]:
    """As text, so that a column has one type even where it has gaps."""
    return {name: _text(value) for name, value in terms.written}


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Tenor):
        return frequency_text(value)
    return " ".join(map(str, value)) if isinstance(value, tuple) else str(value)


def _numbers(deals: Deals, column: Column) -> list[Any] | None:
    """None if no row fills the column. A rate is text with its unit, such as 25bp."""
    values = deals.columns.get((column.same_as or column).name)
    if values is None:
        return None
    is_given = deals.each(lambda convention: convention.takes(column)) & ~np.isnan(values)
    if not column.if_missing:
        is_given &= values != column.usual
    if not is_given.any():
        return None
    if column.words:
        return [dict(column.words).get(value, "") for value in values.tolist()]
    is_rate = column.read(1.0, lambda: ".") != 1
    if not is_rate:
        return np.where(is_given, values, np.nan).tolist()
    pairs = zip(values.tolist(), is_given.tolist(), strict=True)
    return [_basis_points(value) if given else "" for value, given in pairs]
