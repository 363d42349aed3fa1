"""Tables of a book's values, cash flows and risk."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.output.curve_tables import quote_columns
from symcurve.output.table import MONEY, Column, Table
from symcurve.risk import own_rates
from symcurve.risk.portfolio import Portfolio

if TYPE_CHECKING:
    import pandas as pd

_LEAST_SHOWN_DELTA = 0.005  # a smaller one would be printed as 0.00
_CASH_FLOW_FORMATS = {
    "leg": "d",
    "notional": MONEY,
    "accrual": ".6f",
    "rate": ".6f",
    "amount": MONEY,
    "discount": ".8f",
    "pv": MONEY,
}


def prices(
    book: Portfolio, curves: SolvedCurves, currency: str | None, amounts: Mapping[str, Floats]
) -> Table:
    """Each trade's value, par rate and any other `amounts`, and totals if in one currency."""
    valuation = book.valuation(curves, currency)
    pv = valuation.pv(valuation.tape.run(curves.unknowns))
    par_rates = own_rates.par_rates(book.valuation(curves), curves)
    if currency:
        currencies = [currency.strip().upper()] * len(book)
    else:
        currencies = book.deals.of_first_rows(book.deals.currencies()).tolist()
    footer = {}
    if len(book) > 1 and len(set(currencies)) == 1:
        footer = {"id": "Total", "currency": currencies[0], "pv": pv.sum()}
        footer |= {name: column.sum() for name, column in amounts.items()}
    columns: dict[str, Column] = {
        "id": book.ids,
        "currency": currencies,
        "pv": pv,
        "par_rate": par_rates / book.deals.of_first_rows(book.deals.scales()),
        **amounts,
    }
    formats = {"pv": MONEY, "par_rate": ".6f"} | dict.fromkeys(amounts, MONEY)
    return Table(f"Values on {curves.date}", columns, formats, footer)


def cash_flows(flows: "pd.DataFrame", date: np.datetime64) -> Table:
    """`flows` is what `Book.cashflows` gives."""
    in_percent = flows.assign(rate=100 * flows.rate)
    return Table.from_frame(f"Cash flows after {date}", in_percent, _CASH_FLOW_FORMATS)


def matrix(title: str, frame: "pd.DataFrame", number_format: str) -> Table:
    """A table with a column for each quote. A label that is repeated gets its column's number."""
    names = list(frame.columns)
    for place in frame.columns.duplicated().nonzero()[0]:
        names[place] = f"{names[place]} ({place + 1})"
    with_labels = frame.set_axis(names, axis=1).reset_index()
    return Table.from_frame(title, with_labels, dict.fromkeys(names, number_format))


def delta(curves: SolvedCurves, deltas: Floats, hedge_notionals: Floats | None) -> Table:
    """Where a quote is a bond's price, `per_bp` has its delta for a basis point of its yield."""
    columns = quote_columns(curves) | {"delta": deltas}
    per_yield = curves.first_market.quotes.deals.price_per_yield()
    if not np.isnan(per_yield).all():
        columns["per_bp"] = np.where(np.isnan(per_yield), deltas, deltas * per_yield)
    if hedge_notionals is not None:
        columns["hedge_notional"] = hedge_notionals
    formats = {"quote": ".5f", "delta": MONEY, "per_bp": MONEY, "hedge_notional": ",.0f"}
    return Table("Delta", columns, formats)


class Ladders(NamedTuple):
    by_curve: dict[str, Table]  # of the curves that the book has delta to
    totals: Table  # of all the curves


def ladders(table: Table, currency: str) -> Ladders:
    """The `delta` table, in a part for each curve. Totals are per basis point."""
    by_curve = {}
    totals = {}
    for part in table.split("curve"):
        curve = part.title
        shown = dict(part.columns)
        title = f"{curve}: {currency} per basis point or pip"
        summed = "delta"
        if np.array_equal(shown.get("per_bp", shown["delta"]), shown["delta"]):
            shown.pop("per_bp", None)
        else:
            title = f"{curve}: {currency}; a price's delta is per 0.01, and its per_bp is of yield"
            summed = "per_bp"
        deltas = np.asarray(shown[summed])
        totals[curve] = float(deltas.sum())
        if abs(deltas).max() >= _LEAST_SHOWN_DELTA:
            first_column = next(iter(part.columns))
            footer = {first_column: "Total", summed: totals[curve]}
            by_curve[curve] = Table(title, shown, part.formats, footer)
    columns: dict[str, Column] = {"curve": list(totals), "delta": list(totals.values())}
    return Ladders(by_curve, Table(f"Delta in {currency}", columns, table.formats))
