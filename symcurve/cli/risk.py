"""symcurve risk, and symcurve scenarios."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import numpy as np
from typer import Argument, Option

from symcurve.api.curves import Curves
from symcurve.api.history import read_history
from symcurve.cli import options as o
from symcurve.cli.console import Format, cluster, note, progress_bar, quiet, say, show
from symcurve.errors import CalibrationError, InputError
from symcurve.output import summaries
from symcurve.output.summaries import MONEY
from symcurve.output.tables import Table
from symcurve.readers import shifts
from symcurve.risk.quote_labels import rows_of
from symcurve.risk.scenarios import tail

if TYPE_CHECKING:
    import pandas as pd


def _matrix(title: str, frame: "pd.DataFrame", form: str) -> Table:
    names = [
        f"{name} ({k + 1})" if twice else name
        for k, (name, twice) in enumerate(
            zip(frame.columns, frame.columns.duplicated(), strict=True)
        )
    ]
    return summaries.from_frame(
        title, frame.set_axis(names, axis=1).reset_index(), dict.fromkeys(names, form)
    )


def _write_report(
    path: Path, curves: Curves, ladders: list[Table], notes: list[str], currency: str
) -> None:
    from symcurve.output.plots import bars_figure
    from symcurve.output.report import Section, curve_sections, write_report

    bars = {}
    for ladder in ladders[:-1]:
        ends = zip(
            *(ladder.columns[key] for key in ("start", "end") if key in ladder.columns), strict=True
        )
        if labels := ["-".join(filter(None, parts)) for parts in ends]:  # a spot rate has none
            bars[ladder.title.rpartition(":")[0]] = labels, ladder.columns["delta"]
    figures = [bars_figure(bars, f"{currency} per basis point or pip")] if bars else []
    risk = Section("Delta", [ladders[-1], *figures, *ladders[:-1]])
    write_report(
        path,
        f"Risk on {curves.date}",
        [*curves.notes, *notes],
        [risk, *curve_sections(curves.inner, [])],
    )


def risk(
    quotes: o.Quotes,
    trades: o.Trades,
    currency: o.Currency = None,
    by_trade: Annotated[bool, Option("--by-trade", help="Give each trade's delta.")] = False,
    gamma: Annotated[bool, Option("--gamma", help="Give the book's gamma matrix.")] = False,
    hedge: Annotated[
        bool, Option("--hedge", help="Add the notionals that hedge, positive to receive.")
    ] = False,
    hedge_with: Annotated[
        list[str] | None, Option(help="Hedge with only this quote. May be repeated.")
    ] = None,
    report: o.Report = None,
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
    """Give a book's delta to every quote, as a ladder for each curve."""
    inputs = o.Inputs(locals())
    inputs.protect(report)
    if by_trade + gamma + bool(hedge or hedge_with or report) > 1:
        raise InputError(
            "--by-trade and --gamma each take the place of the ladder. Give one, without --hedge or --report."
        )
    curves = inputs.curves()
    book = inputs.book(curves.inner.first_market.config)
    note(notes := book.notes(curves, currency=currency))
    if by_trade:
        return show(
            form,
            _matrix("Delta by trade", book.delta(curves, by_trade=True, currency=currency), MONEY),
        )
    if gamma:
        return show(form, _matrix("Gamma", book.gamma(curves, currency=currency), ",.4f"))
    delta, unit, notionals = (
        book.delta(curves, currency=currency).to_numpy(),
        book.inner.one_currency(currency).upper(),
        None,
    )
    if hedge or hedge_with:
        found, notionals = book.hedge(curves, hedge_with, currency=currency), np.zeros(len(delta))
        rows = rows_of(curves.inner, hedge_with) if hedge_with else curves.inner.system.plan.used
        notionals[rows] = np.where(found.side == "pay", -1, 1) * found.notional
    table = summaries.ladder(curves.inner, delta, notionals)
    ladders = summaries.ladders(table, unit)
    if report:
        _write_report(report, curves, ladders, notes, unit)
    return show(form, table, ladders)


def scenarios(
    quotes: o.Quotes,
    trades: o.Trades,
    moves: Annotated[
        Path,
        Argument(
            metavar="SCENARIOS", help="A file of shifts, or a history of quotes.", readable=False
        ),
    ],
    currency: o.Currency = None,
    confidence: Annotated[
        float, Option(help="The level of value at risk and expected shortfall, in percent.")
    ] = 99.0,
    scheduler: o.Scheduler = None,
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
    """Solve and value again for each scenario, and give value at risk and expected shortfall."""
    inputs = o.Inputs(locals())
    if not 50 <= confidence <= 99.999:
        raise InputError(
            f"--confidence is in percent, from 50 to 99.999, and is {confidence:g}. Write 99, say."
        )
    curves = inputs.curves()
    book, market = inputs.book(curves.inner.first_market.config), curves.inner.market.quotes
    unit, notes = book.inner.one_currency(currency).upper(), book.notes(curves, currency=currency)
    if shifts.is_history(moves, inputs.other_file):
        history = read_history(
            moves, convention=convention, config=curves.inner.first_market.config, **inputs.reading
        )
        notes += [*history.notes, *history.inner.remarks()]
        names, table = shifts.daily_changes(history.inner, market, notes)
    else:
        names, table = shifts.read_shifts(moves, inputs.other_file, market)
    note(notes)
    with cluster(scheduler) as client, progress_bar("Scenarios") as progress, quiet():
        pnl = book.scenario_pnl(curves, table, currency=currency, client=client, progress=progress)
    failed = {names[k]: reason for k, reason in pnl.attrs["failed"].items()}
    for name, reason in failed.items():
        say(f"Warning: the scenario {name!r} is left out. {reason}")
    if pnl.empty:
        raise CalibrationError(
            "No scenario can be solved. Check that the shifts are in basis points."
        )
    var, shortfall = tail(pnl.to_numpy(), confidence / 100)
    if len(pnl) * (1 - confidence / 100) < 1:
        note(
            [
                f"{len(pnl)} scenarios are too few for {confidence:g}%, so both measures are the worst loss."
            ]
        )
    results, worst = (
        Table(
            "Scenarios",
            {"scenario": [names[k] for k in pnl.index], "pnl": pnl.to_numpy()},
            {"pnl": MONEY},
        ),
        pnl.nsmallest(20),
    )
    shown = Table(
        f"The {len(worst)} worst of {len(pnl):,}, in {unit}",
        {"scenario": [names[k] for k in worst.index], "pnl": worst.to_numpy()},
        results.formats,
    )
    measures = Table(
        f"Losses at {confidence:g}%",
        {"measure": ["value at risk", "expected shortfall"], unit: [var, shortfall]},
        {unit: MONEY},
    )
    if form == Format.CSV:
        note(
            [
                f"At {confidence:g}% the value at risk is {var:,.2f} {unit}, and the expected shortfall {shortfall:,.2f}."
            ]
        )
    content = {
        "currency": unit,
        "confidence": confidence,
        "value_at_risk": var,
        "expected_shortfall": shortfall,
    }
    show(form, results, [shown, measures], content | {"scenarios": results, "failed": failed})
