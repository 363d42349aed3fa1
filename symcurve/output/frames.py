"""Quotes and trades as DataFrames, with all their terms, so that they can be read back."""

from typing import TYPE_CHECKING, Any

import numpy as np

from symcurve.arrays import Rows
from symcurve.dates.days import iso
from symcurve.dates.tenors import tenor_text
from symcurve.deals.deals import Deals, Terms
from symcurve.deals.units import BASIS_POINT
from symcurve.instruments.registry import COLUMNS
from symcurve.legs.columns import AMORTISATION, SPREAD, Column
from symcurve.readers.decimals import AS_QUOTED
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
    if any(quotes.pillar.form):
        columns["pillar"] = quotes.pillar.texts()
    if (quotes.weight != 1).any():
        columns["weight"] = quotes.weight.copy()
    frame = pd.DataFrame(columns)
    frame.attrs[DATE_ATTRIBUTE] = iso(quotes.valuation_days[0])
    return frame


def of_trades(all_deals: Deals, ids: "pd.Index", rows: Rows) -> "pd.DataFrame":
    """Some of the trades."""
    import pandas as pd

    deals = all_deals.take(rows)
    columns: dict[str, Any] = {
        "convention": deals.convention_names(),
        "start": deals.start.texts(),
        "end": deals.end.texts(),
        "currency": deals.currencies(),
        "notional": abs(deals.notional),
        "rate": deals.rate,
        "side": np.where(np.signbit(deals.notional), "pay", "receive"),
        AS_QUOTED: _as_quoted(deals),
    }
    columns |= _other_terms(deals, [""] * len(deals))
    if deals.notionals is not None and deals.notionals.astype(bool).any():
        columns["notionals"] = ["; ".join(map(_amount, each)) for each in deals.notionals]
    if AMORTISATION.name in deals.columns and (deals.columns[AMORTISATION.name] > 0).any():
        repayments = deals.columns[AMORTISATION.name]
        columns[AMORTISATION.name] = np.where(repayments > 0, repayments, np.nan)
    return pd.DataFrame(columns, ids[rows])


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
    return {name: _text(name, value) for name, value in terms.written}


def _text(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return tenor_text(value) if name.endswith("frequency") else str(value)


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
    is_rate = column.read(1.0, lambda: ".") != 1
    if not is_rate:
        return np.where(is_given, values, np.nan).tolist()
    in_basis_points = zip((values / BASIS_POINT).tolist(), is_given.tolist(), strict=True)
    return [f"{value:.15g}bp" if given else "" for value, given in in_basis_points]
