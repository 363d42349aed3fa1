"""symcurve price."""

from typing import Annotated

from typer import Option

from symcurve.calibration.asked_dates import is_like_a_tenor
from symcurve.cli.console import Format, note, show
from symcurve.cli.inputs import book_from, curves_from
from symcurve.cli.options import (
    Currency,
    Form,
    MarketOptions,
    Party,
    QuotesFile,
    TradesFiles,
    TradesSheet,
)
from symcurve.dates.days import iso
from symcurve.errors import InputError
from symcurve.output import book_tables
from symcurve.readers.valuation_date import given_day

_CASHFLOWS = Option("--cashflows", help="List each payment, in place of each trade.")
_PV01 = Option("--pv01", help="Add each trade's change in value for 1 bp more of its own rate.")
_CARRY = Option(metavar="HORIZON", help="Add carry and roll-down up to this date or tenor.")


def price(
    quotes: QuotesFile,
    trades: TradesFiles,
    *,
    currency: Currency = None,
    cashflows: Annotated[bool, _CASHFLOWS] = False,
    pv01: Annotated[bool, _PV01] = False,
    carry: Annotated[str | None, _CARRY] = None,
    trades_sheet: TradesSheet = None,
    party: Party = None,
    form: Form = Format.TABLE,
    options: MarketOptions,
) -> None:
    """Give each trade's value and par rate, and on request its PV01, carry and roll-down."""
    if cashflows and currency:
        remedy = "Leave out --currency."
        raise InputError(f"--cashflows lists each payment in its own currency. {remedy}")
    if cashflows and (pv01 or carry is not None):
        remedy = "Leave out --pv01 and --carry."
        raise InputError(f"--cashflows lists payments in place of trades. {remedy}")
    curves = curves_from(quotes, options)
    book = book_from(trades, trades_sheet, party, curves, options)
    if cashflows:
        table = book_tables.cash_flows(book.cashflows(curves), curves.date)
    else:
        amounts = {}
        if pv01:
            amounts["pv01"] = book.pv01(curves, currency=currency).to_numpy()
        if carry is not None:
            gains = book.carry(curves, _horizon(carry, options), currency=currency)
            amounts |= {str(name): column.to_numpy() for name, column in gains.items()}
        table = book_tables.prices(book.inner, curves.inner, currency, amounts)
    note(book.notes(curves, currency=currency))
    show(form, table)


def _horizon(text: str, options: MarketOptions) -> str:
    """A tenor as it is, and a date in any spelling that --date takes."""
    if is_like_a_tenor(text):
        return text
    return iso(given_day(text, "horizon", options.dayfirst))
