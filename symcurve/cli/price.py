"""symcurve price."""

from typing import Annotated

from typer import Option

from symcurve.cli.console import Format, note, show
from symcurve.cli.inputs import book_from, curves_from
from symcurve.cli.options import Currency, Form, MarketOptions, QuotesFile, TradesFile, TradesSheet
from symcurve.errors import InputError
from symcurve.output import book_tables

_CASHFLOWS = Option("--cashflows", help="List each payment, in place of each trade.")


def price(
    quotes: QuotesFile,
    trades: TradesFile,
    *,
    currency: Currency = None,
    cashflows: Annotated[bool, _CASHFLOWS] = False,
    trades_sheet: TradesSheet = None,
    form: Form = Format.TABLE,
    options: MarketOptions,
) -> None:
    """Give each trade's value and par rate."""
    if cashflows and currency:
        remedy = "Leave out --currency."
        raise InputError(f"--cashflows lists each payment in its own currency. {remedy}")
    curves = curves_from(quotes, options)
    book = book_from(trades, trades_sheet, curves, options)
    if cashflows:
        table = book_tables.cash_flows(book.cashflows(curves), curves.date)
    else:
        table = book_tables.prices(book.inner, curves.inner, currency)
    note(book.notes(curves, currency=currency))
    show(form, table)
