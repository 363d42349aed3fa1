"""symcurve hedge."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from symcurve.api.book import read_trades
from symcurve.api.history import History, made_up_history, read_history
from symcurve.cli.cluster import cluster
from symcurve.cli.console import (
    Format,
    note,
    progress_bar,
    say,
    saying_if_slow,
    show,
    without_warnings,
)
from symcurve.cli.inputs import refuse_overwriting
from symcurve.cli.options import (
    Currency,
    Form,
    InputOptions,
    Party,
    PlotFile,
    ReportFile,
    Scheduler,
    file_argument,
)
from symcurve.errors import InputError

if TYPE_CHECKING:
    from symcurve.cli.hedge_results import HedgeResult

MADE_UP = "made-up"
USUAL_WINDOW = 250

_HISTORY = file_argument("HISTORY", f"A file of quotes by day, or the word {MADE_UP}.")
_CONVENTION = Option(help="The convention of the swap to hedge.")
_START = Option(help="Its start; by default spot.")
_END = Option(help="Its end, such as 3Y7M.")
_TRADES = Option(help="A file of trades or a folder of FpML to hedge, in place of one swap.")
_FIRST_DAY = Option(help="The first day; by default the history's.")
_DAYS = Option(help=f"The length of the run, or of each window ({USUAL_WINDOW}).")
_WINDOWS = Option(help="Start afresh on each of so many days.")
_STRATEGY = Option(help="rebalance (the default) or age. A comparison runs both.")
_FREQUENCY = Option(help="Adjust the hedge every so many days.")
_THRESHOLD = Option(help="Skip smaller weights; by default 1e-6 for age.")
_INSTRUMENT = Option(
    metavar="<name>", help="Hedge with only this quote, convention or curve. May be repeated."
)
_COMPARE = Option(
    "--compare", help="Rank the schemes given by --interpolation, or else the paper's."
)


@dataclass(frozen=True, kw_only=True)
class StudyOptions:
    """What is hedged, when and how."""

    convention: Annotated[str | None, _CONVENTION] = None
    start: Annotated[str | None, _START] = None
    end: Annotated[str | None, _END] = None
    trades: Annotated[Path | None, _TRADES] = None
    party: Party = None
    first_day: Annotated[str | None, _FIRST_DAY] = None
    days: Annotated[int | None, _DAYS] = None
    windows: Annotated[int | None, _WINDOWS] = None
    strategy: Annotated[str | None, _STRATEGY] = None
    frequency: Annotated[int, _FREQUENCY] = 1
    threshold: Annotated[float | None, _THRESHOLD] = None
    instrument: Annotated[list[str] | None, _INSTRUMENT] = None
    compare: Annotated[bool, _COMPARE] = False
    currency: Currency = None


def hedge(
    history: Annotated[Path, _HISTORY],
    *,
    study: StudyOptions,
    report: ReportFile = None,
    plot: PlotFile = None,
    scheduler: Scheduler = None,
    form: Form = Format.TABLE,
    options: InputOptions,
) -> None:
    """Run a delta hedge through a history of quotes, and measure its error."""
    refuse_overwriting(inputs=[history, study.trades, *options.files], outputs=[report, plot])
    hedges_swap = study.convention and study.end and not study.trades
    hedges_book = study.trades and not study.end
    if not (hedges_swap or hedges_book):
        raise InputError("say what to hedge: either --convention and --end, or --trades.")
    if study.party and not study.trades:
        raise InputError("--party picks a side of the FpML in --trades. Leave it out.")
    with saying_if_slow(f"reading {history}"):
        past, notes = _read_history(history, study.convention, options)
    note(notes)
    terms = _terms(study, past, options)
    with (
        cluster(scheduler) as client,
        progress_bar("Schemes" if study.compare else "Days") as progress,
        without_warnings(),
    ):
        result = _run(past, study, options, terms | {"client": client, "progress": progress})
    left_out = [f"{name} is left out. {cause}" for name, cause in result.failed.items()]
    for line in left_out:
        say(f"Warning: {line}")
    if plot:
        from symcurve.output import figures  # matplotlib is slow to load

        figures.save(result.figure(), plot)
    if report:
        _write_report(report, result, past, [*notes, *left_out])
    show(form, result.main_table(), result.readable_tables())


def _read_history(
    path: Path, convention: str | None, options: InputOptions
) -> tuple[History, list[str]]:
    """The history, and all that is to be said of it."""
    source: Any = path
    fixings: Any = options.fixings
    notes = []
    if str(path) == MADE_UP and not path.exists():
        source, fixings = made_up_history()
        notes.append("This history is made up.")
    history = read_history(
        source,
        fixings=fixings,
        convention=convention,
        config=options.config,
        sheet=options.sheet,
        **options.for_any_file,
    )
    return history, [*notes, *history.notes, *history.inner.remarks()]


def _terms(study: StudyOptions, history: History, options: InputOptions) -> dict[str, Any]:
    """The keyword arguments that all three kinds of run take."""
    days = study.days
    if days is None and study.windows is not None:
        days = USUAL_WINDOW
    terms = {
        "first_day": study.first_day,
        "days": days,
        "currency": study.currency,
        "frequency": study.frequency,
        "threshold": study.threshold,
        "instruments": study.instrument,
    }
    if not study.trades:
        return terms | {"convention": study.convention, "start": study.start, "end": study.end}
    config = history.inner.config
    book = read_trades(
        study.trades,
        convention=study.convention,
        party=study.party,
        config=config,
        **options.for_any_file,
    )
    return {**terms, "book": book}


def _run(
    history: History, study: StudyOptions, options: InputOptions, terms: dict[str, Any]
) -> "HedgeResult":
    from symcurve.api import hedging  # pandas is slow to load
    from symcurve.cli import hedge_results

    if study.compare:
        windows = 1 if study.windows is None else study.windows
        strategies = [study.strategy] if study.strategy else []
        table = hedging.compare_schemes(
            history, schemes=options.interpolation, strategies=strategies, windows=windows, **terms
        )
        return hedge_results.League(table)
    terms = terms | {"strategy": study.strategy or "rebalance", "interpolation": options.schemes()}
    if study.windows is None:
        return hedge_results.SingleRun(hedging.simulate_hedge(history, **terms))
    table = hedging.hedge_windows(history, windows=study.windows, **terms)
    return hedge_results.ManyWindows(table, terms["days"])


def _write_report(path: Path, result: "HedgeResult", history: History, notes: list[str]) -> None:
    from symcurve.output.report import Section, write_report
    from symcurve.output.table import Table

    skipped = Table.from_frame("Skipped", history.skipped, {})
    spikes = Table.from_frame("One-day spikes", history.spikes, {"quote": ".6f", "size_bp": ".1f"})
    flagged = [table for table in (skipped, spikes) if len(table)]
    sections = [
        Section("The hedge", [*result.readable_tables(), result.figure()]),
        Section("The data", flagged or ["Nothing was skipped or flagged."]),
    ]
    write_report(path, "Hedge simulation", notes, sections)
