"""symcurve risk."""

from pathlib import Path
from typing import Annotated

import numpy as np
from typer import Option

from symcurve.api.book import Book
from symcurve.api.curves import Curves
from symcurve.arrays import Floats
from symcurve.cli.console import Format, note, show
from symcurve.cli.inputs import book_from, curves_from, refuse_overwriting
from symcurve.cli.options import (
    Currency,
    Form,
    MarketOptions,
    Party,
    QuotesFile,
    ReportFile,
    TradesFiles,
    TradesSheet,
)
from symcurve.errors import InputError
from symcurve.output import book_tables
from symcurve.output.table import MONEY
from symcurve.risk.quote_labels import Labels

_BY_TRADE = Option("--by-trade", help="Give each trade's delta.")
_GAMMA = Option("--gamma", help="Give the book's gamma matrix.")
_HEDGE = Option("--hedge", help="Add the notionals that hedge, positive to receive.")
_HEDGE_WITH = Option(metavar="<label>", help="Hedge with only this quote. May be repeated.")


def risk(
    quotes: QuotesFile,
    trades: TradesFiles,
    *,
    currency: Currency = None,
    by_trade: Annotated[bool, _BY_TRADE] = False,
    gamma: Annotated[bool, _GAMMA] = False,
    hedge: Annotated[bool, _HEDGE] = False,
    hedge_with: Annotated[list[str] | None, _HEDGE_WITH] = None,
    report: ReportFile = None,
    trades_sheet: TradesSheet = None,
    party: Party = None,
    form: Form = Format.TABLE,
    options: MarketOptions,
) -> None:
    """Give a book's delta to every quote, as a ladder for each curve."""
    refuse_overwriting(inputs=[quotes, *trades, *options.files], outputs=[report])
    needs_ladder = bool(hedge or hedge_with or report)
    if [by_trade, gamma, needs_ladder].count(True) > 1:
        raise InputError(
            "--by-trade and --gamma each take the place of the ladder. "
            "Give one, without --hedge or --report."
        )
    curves = curves_from(quotes, options)
    book = book_from(trades, trades_sheet, party, curves, options)
    notes = book.notes(curves, currency=currency)
    note(notes)
    if by_trade:
        deltas = book.delta(curves, by_trade=True, currency=currency)
        show(form, book_tables.matrix("Delta by trade", deltas, MONEY))
        return
    if gamma:
        show(form, book_tables.matrix("Gamma", book.gamma(curves, currency=currency), ",.4f"))
        return

    deltas = book.delta(curves, currency=currency).to_numpy()
    currency = book.inner.one_currency(currency).upper()
    notionals = None
    if hedge or hedge_with:
        notionals = _hedge_notionals(book, curves, hedge_with, currency)
    table = book_tables.delta(curves.inner, deltas, notionals)
    ladders = book_tables.ladders(table, currency)
    if report:
        _write_report(report, curves, ladders, notes, currency)
    show(form, table, readable=[*ladders.by_curve.values(), ladders.totals])


def _hedge_notionals(book: Book, curves: Curves, labels: list[str] | None, currency: str) -> Floats:
    """By quote, how much of it to receive."""
    hedges = book.hedge(curves, labels, currency=currency)
    solved = curves.inner
    rows = Labels.of_quotes(solved).rows_of(labels) if labels else solved.system.plan.used
    notionals = np.zeros(len(solved.quotes))
    notionals[rows] = np.where(hedges.side == "pay", -hedges.notional, hedges.notional)
    return notionals


def _write_report(
    path: Path, curves: Curves, ladders: book_tables.Ladders, notes: list[str], currency: str
) -> None:
    from symcurve.output.curve_plots import ladders_figure  # matplotlib is slow to load
    from symcurve.output.curve_report import curve_sections
    from symcurve.output.report import Part, Section, write_report

    parts: list[Part] = [ladders.totals]
    figure = ladders_figure(ladders.by_curve, currency)
    if figure:
        parts.append(figure)
    parts.extend(ladders.by_curve.values())
    sections = [Section("Delta", parts), *curve_sections(curves.inner, desk_rates=[])]
    write_report(path, f"Risk on {curves.date}", [*curves.notes, *notes], sections)
