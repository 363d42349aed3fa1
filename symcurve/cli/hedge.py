"""symcurve hedge."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from typer import Argument, Option

from symcurve.api.history import History, made_up_history, read_history
from symcurve.cli import options as o
from symcurve.cli.console import Format, cluster, note, progress_bar, quiet, say, show
from symcurve.errors import InputError
from symcurve.output.summaries import from_frame
from symcurve.output.tables import Table

MADE_UP = "made-up"
_ERRORS = (
    "l1",
    "max",
    "std",
    "unhedged_l1",
    "unhedged_max",
    "unhedged_std",
    "error",
    "unhedged_error",
)


class _Result(NamedTuple):
    main: Table
    readable: list[Table]
    failed: dict[str, str]
    figure: Callable[[Any], Any]  # given the module of plots


def _table(title: str, frame: Any) -> Table:
    """Errors are in basis points of the notional."""
    frame = frame.assign(**{name: 1e4 * frame[name] for name in _ERRORS if name in frame})
    frame = frame.rename(columns={name: f"{name}_bp" for name in _ERRORS}).reset_index()
    return from_frame(
        title,
        frame,
        {
            name: ".4f" if cells.dtype.kind == "f" else "d"
            for name, cells in frame.items()
            if cells.dtype.kind in "fi"
        },
    )


def _single(history: History, **terms: Any) -> _Result:
    from symcurve.api.hedging import simulate_hedge

    run = simulate_hedge(history, **terms)
    days = run.error.to_frame().join(
        [run.unhedged_error, run.turnover, run.weights.loc[:, ~run.weights.columns.duplicated()]]
    )
    title = (
        f"{len(days)} days from {days.index[0]:%Y-%m-%d}, turnover {run.turnover.mean():.3g} a day"
    )
    return _Result(
        _table("By day", days),
        [_table(title, run.summary.rename_axis("position"))],
        run.failed,
        lambda plots: plots.run_figure(run),
    )


def _windows(history: History, **terms: Any) -> _Result:
    from symcurve.api.hedging import hedge_windows

    table = hedge_windows(history, **terms)
    over = table.agg(["mean", "min", "max"]).rename_axis("of the windows")
    shown = _table(f"{len(table):,} windows of {terms['days']} days", over)
    return _Result(
        _table("By window", table),
        [shown],
        table.attrs["failed"],
        lambda plots: plots.windows_figure(table),
    )


def _league(history: History, **terms: Any) -> _Result:
    from symcurve.api.hedging import compare_schemes

    table = compare_schemes(history, **terms)
    shown = _table("League table", table)
    return _Result(
        shown,
        shown.split("strategy"),
        table.attrs["failed"],
        lambda plots: plots.league_figure(table),
    )


def _history(inputs: o.Inputs) -> History:
    given, extra = inputs.given, []
    source, fixings = given["history"], given["fixings"]
    if str(source) == MADE_UP and not source.exists():
        (source, fixings), extra = made_up_history(), ["This history is made up."]
    history = read_history(
        source,
        fixings=fixings,
        convention=given["convention"],
        config=given["config"],
        sheet=given["sheet"],
        **inputs.reading,
    )
    return History(replace(history.inner, notes=(*extra, *history.notes, *history.inner.remarks())))


def hedge(
    history: Annotated[
        Path,
        Argument(
            metavar="HISTORY",
            help=f"A file of quotes by day, or the word {MADE_UP}.",
            readable=False,
        ),
    ],
    convention: Annotated[str | None, Option(help="The convention of the swap to hedge.")] = None,
    start: Annotated[str | None, Option(help="Its start; by default spot.")] = None,
    end: Annotated[str | None, Option(help="Its end, such as 3Y7M.")] = None,
    trades: Annotated[
        Path | None, Option(help="A file of trades to hedge, in place of one swap.")
    ] = None,
    first_day: Annotated[
        str | None, Option(help="The first day; by default the history's.")
    ] = None,
    days: Annotated[
        int | None, Option(help="The length of the run, or of each window (250).")
    ] = None,
    windows: Annotated[int | None, Option(help="Start afresh on each of so many days.")] = None,
    strategy: Annotated[
        str | None, Option(help="rebalance (the default) or age. A comparison runs both.")
    ] = None,
    frequency: Annotated[int, Option(help="Adjust the hedge every so many days.")] = 1,
    threshold: Annotated[
        float | None, Option(help="Skip smaller weights; by default 1e-6 for age.")
    ] = None,
    instrument: Annotated[
        list[str] | None,
        Option(help="Hedge with only this quote, convention or curve. May be repeated."),
    ] = None,
    compare: Annotated[
        bool,
        Option("--compare", help="Rank the schemes given by --interpolation, or else the paper's."),
    ] = False,
    currency: o.Currency = None,
    report: o.Report = None,
    plot: o.Plot = None,
    scheduler: o.Scheduler = None,
    fixings: o.Fixings = None,
    config: o.ConfigFile = None,
    interpolation: o.Interpolation = None,
    form: o.Form = Format.TABLE,
    sheet: o.SheetName = None,
    decimal: o.Decimal = None,
    dayfirst: o.DayFirst = None,
    encoding: o.Encoding = None,
) -> None:
    """Run a delta hedge through a history of quotes, and measure its error."""
    inputs = o.Inputs(locals())
    inputs.protect(report, plot)
    if bool(trades) == bool(end) or not (trades or convention):
        raise InputError("say what to hedge: either --convention and --end, or --trades.")
    past = _history(inputs)
    note(past.notes)
    terms: dict[str, Any] = (
        {"book": inputs.book(past.inner.config)}
        if trades
        else {"convention": convention, "start": start, "end": end}
    )
    terms |= {
        "first_day": first_day,
        "days": 250 if days is None and windows is not None else days,
        "currency": currency,
    }
    terms |= {"frequency": frequency, "threshold": threshold, "instruments": instrument}
    if compare:
        run = partial(
            _league,
            schemes=interpolation,
            strategies=strategy,
            windows=1 if windows is None else windows,
        )
    else:
        terms |= {"strategy": strategy or "rebalance", "interpolation": o.schemes(interpolation)}
        run = partial(_single) if windows is None else partial(_windows, windows=windows)
    with (
        cluster(scheduler) as client,
        progress_bar("Schemes" if compare else "Days") as progress,
        quiet(),
    ):
        result = run(past, **terms, client=client, progress=progress)
    failed = [f"{name} is left out. {reason}" for name, reason in result.failed.items()]
    for line in failed:
        say(f"Warning: {line}")
    if plot or report:
        _draw(result, past, failed, plot, report)
    show(form, result.main, result.readable)


def _draw(
    result: _Result, history: History, failed: list[str], plot: Path | None, report: Path | None
) -> None:
    from symcurve.output import plots
    from symcurve.output.report import Section, write_report

    figure = result.figure(plots)
    if plot:
        plots.save(figure, plot)
    if report:
        data = [
            from_frame("Skipped", history.skipped, {}),
            from_frame("One-day spikes", history.spikes, {"quote": ".6f", "size_bp": ".1f"}),
        ]
        sections = [
            Section("The hedge", [*result.readable, figure]),
            Section("The data", [t for t in data if len(t)] or ["Nothing was skipped or flagged."]),
        ]
        write_report(report, "Hedge simulation", [*history.notes, *failed], sections)
