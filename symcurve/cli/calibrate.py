"""symcurve calibrate."""

from pathlib import Path
from typing import Annotated

from typer import Option

from symcurve.api.curves import Curves
from symcurve.cli.console import Format, progress_bar, show
from symcurve.cli.inputs import curves_from, refuse_overwriting
from symcurve.cli.options import Form, MarketOptions, PlotFile, QuotesFile, ReportFile
from symcurve.errors import InputError
from symcurve.output import curve_tables
from symcurve.readers.comparison_rates import ComparisonRate, read_comparison_rates

_OUT = Option(help="Save the curves in this JSON file.")
_COMPARE = Option(help="A file of the desk's own rates, for the report.")


def calibrate(
    quotes: QuotesFile,
    *,
    out: Annotated[Path | None, _OUT] = None,
    report: ReportFile = None,
    plot: PlotFile = None,
    compare: Annotated[Path | None, _COMPARE] = None,
    form: Form = Format.TABLE,
    options: MarketOptions,
) -> None:
    """Solve for the curves that reprice a file of quotes."""
    refuse_overwriting(inputs=[quotes, compare, *options.files], outputs=[out, report, plot])
    if compare and not report:
        raise InputError("--compare is for the report. Add --report report.html.")
    curves = curves_from(quotes, options)
    table = curve_tables.calibration(curves.inner)
    if report:
        desk_rates = read_comparison_rates(compare, options.reading, len(curves)) if compare else []
        _write_report(report, f"Curves of {curves.date}, from {quotes.name}", curves, desk_rates)
    if plot:
        from symcurve.output import figures  # matplotlib is slow to load

        figures.save(curves.plot(), plot)
    if out:
        curves.save(out)
    show(form, table, readable=curve_tables.by_curve(table, curves.inner))


def _write_report(path: Path, title: str, curves: Curves, desk_rates: list[ComparisonRate]) -> None:
    from symcurve.output.curve_report import curve_sections
    from symcurve.output.report import write_report

    with progress_bar("Leaving out quotes") as progress:
        sections = curve_sections(curves.inner, desk_rates, progress)
    write_report(path, title, curves.notes, sections)
