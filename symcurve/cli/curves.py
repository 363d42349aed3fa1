"""symcurve calibrate, and symcurve price."""

from pathlib import Path
from typing import Annotated

from typer import Option

from symcurve.cli import options as o
from symcurve.cli.console import Format, note, show
from symcurve.errors import InputError
from symcurve.output import summaries
from symcurve.readers.comparison_rates import read_desk_rates


def calibrate(
    quotes: o.Quotes,
    out: Annotated[Path | None, Option(help="Save the curves in this JSON file.")] = None,
    report: o.Report = None,
    plot: o.Plot = None,
    compare: Annotated[
        Path | None, Option(help="A file of the desk's own rates, for the report.")
    ] = None,
    date: o.Date = None,
    convention: o.Convention = None,
    fixings: o.Fixings = None,
    config: o.ConfigFile = None,
    interpolation: o.Interpolation = None,
    form: o.Form = Format.TABLE,
    sheet: o.SheetName = None,
    decimal: o.Decimal = None,
    dayfirst: o.DayFirst = None,
    encoding: o.Encoding = None,
) -> None:
    """Solve for the curves that reprice a file of quotes."""
    inputs = o.Inputs(locals())
    inputs.protect(out, report, plot)
    if compare and not report:
        raise InputError("--compare is for the report. Add --report report.html.")
    curves = inputs.curves()
    table = summaries.calibration(curves.inner)
    if report:
        from symcurve.output.report import curve_sections, write_report

        desk = read_desk_rates(compare, inputs.other_file, len(curves)) if compare else []
        write_report(
            report,
            f"Curves of {curves.date}, from {quotes.name}",
            curves.notes,
            curve_sections(curves.inner, desk),
        )
    if plot:
        from symcurve.output.plots import save

        save(curves.plot(), plot)
    if out:
        curves.save(out)
    show(form, table, summaries.by_curve(table, curves.inner))


def price(
    quotes: o.Quotes,
    trades: o.Trades,
    currency: o.Currency = None,
    cashflows: Annotated[
        bool, Option("--cashflows", help="List each payment, in place of each trade.")
    ] = False,
    trades_sheet: o.TradesSheet = None,
    date: o.Date = None,
    convention: o.Convention = None,
    fixings: o.Fixings = None,
    config: o.ConfigFile = None,
    interpolation: o.Interpolation = None,
    form: o.Form = Format.TABLE,
    sheet: o.SheetName = None,
    decimal: o.Decimal = None,
    dayfirst: o.DayFirst = None,
    encoding: o.Encoding = None,
) -> None:
    """Give each trade's value and par rate."""
    inputs = o.Inputs(locals())
    if cashflows and currency:
        raise InputError(
            "--cashflows lists each payment in its own currency. Leave out --currency."
        )
    curves = inputs.curves()
    book = inputs.book(curves.inner.first_market.config)
    if cashflows:
        flows, formats = (
            book.cashflows(curves),
            dict.fromkeys(("notional", "amount", "pv"), summaries.MONEY),
        )
        formats |= {"leg": "d", "accrual": ".6f", "rate": ".6f", "discount": ".8f"}
        table = summaries.from_frame(
            f"Cash flows after {curves.date}", flows.assign(rate=100 * flows.rate), formats
        )
    else:
        table = summaries.prices(book.inner, curves.inner, currency)
    note(book.notes(curves, currency=currency))
    show(form, table)
