"""symcurve scenarios."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from symcurve.cli.cluster import cluster
from symcurve.cli.console import Format, note, progress_bar, say, show, without_warnings
from symcurve.cli.inputs import book_from, curves_from
from symcurve.cli.options import (
    Currency,
    Form,
    MarketOptions,
    Party,
    QuotesFile,
    Scheduler,
    TradesFiles,
    TradesSheet,
    file_argument,
)
from symcurve.errors import CalibrationError, InputError
from symcurve.output.table import MONEY, Column, Table
from symcurve.risk.scenario_moves import scenarios_from
from symcurve.risk.scenarios import pnl as revalued
from symcurve.risk.scenarios import tail

if TYPE_CHECKING:
    import pandas as pd

WORST_SHOWN = 20
_MOVES = file_argument("SCENARIOS", "A file of shifts, or a history of quotes.")
_CONFIDENCE = Option(help="The level of value at risk and expected shortfall, in percent.")
_ZERO = Option("--zero", help="Shift the curves' zero rates, in place of their quotes.")


def scenarios(
    quotes: QuotesFile,
    trades: TradesFiles,
    moves: Annotated[Path, _MOVES],
    *,
    currency: Currency = None,
    confidence: Annotated[float, _CONFIDENCE] = 99.0,
    zero: Annotated[bool, _ZERO] = False,
    scheduler: Scheduler = None,
    trades_sheet: TradesSheet = None,
    party: Party = None,
    form: Form = Format.TABLE,
    options: MarketOptions,
) -> None:
    """Solve and value again for each scenario, and give value at risk and expected shortfall."""
    if not 50 <= confidence <= 99.999:
        raise InputError(
            f"--confidence is in percent, from 50 to 99.999, and is {confidence:g}. Write 99, say."
        )
    curves = curves_from(quotes, options)
    book = book_from(trades, trades_sheet, party, curves, options)
    currency = book.inner.one_currency(currency).upper()
    notes = book.notes(curves, currency=currency)
    to = "zero" if zero else "quotes"
    shifts = scenarios_from(curves.inner, moves, to, options.reading, options.convention)
    note([*notes, *shifts.notes])
    valuation = book.inner.valuation(curves.inner, currency)
    with cluster(scheduler) as client, progress_bar("Scenarios") as progress, without_warnings():
        pnl = revalued(valuation, curves.inner, shifts, client, progress)

    failed = pnl.attrs["failed"]
    for name, cause in failed.items():
        say(f"Warning: the scenario {name!r} is left out. {cause}")
    if pnl.empty:
        remedy = "Check that the shifts are in basis points."
        raise CalibrationError(f"No scenario can be solved. {remedy}")
    _show_results(form, pnl, failed, currency, confidence)


def _show_results(
    form: Format, pnl: "pd.Series", failed: dict[str, str], currency: str, confidence: float
) -> None:
    level = f"{confidence:g}%"
    losses = tail(pnl.to_numpy(), confidence / 100)
    if len(pnl) * (1 - confidence / 100) < 1:
        few = f"{len(pnl)} scenarios are too few for {level}"
        note([f"{few}, so both measures are the worst loss."])
    if form == Format.CSV:  # which has no place for the measures
        at_risk = f"the value at risk is {losses.value_at_risk:,.2f} {currency}"
        shortfall = f"the expected shortfall {losses.expected_shortfall:,.2f}"
        note([f"At {level} {at_risk}, and {shortfall}."])

    every = _pnl_table("Scenarios", pnl)
    worst = pnl.nsmallest(WORST_SHOWN)
    measures: dict[str, Column] = {
        "measure": ["value at risk", "expected shortfall"],
        currency: [losses.value_at_risk, losses.expected_shortfall],
    }
    readable = [
        _pnl_table(f"The {len(worst)} worst of {len(pnl):,}, in {currency}", worst),
        Table(f"Losses at {level}", measures, {currency: MONEY}),
    ]
    content = {
        "currency": currency,
        "confidence": confidence,
        "value_at_risk": losses.value_at_risk,
        "expected_shortfall": losses.expected_shortfall,
        "scenarios": every,
        "failed": failed,
    }
    show(form, every, readable, content)


def _pnl_table(title: str, pnl: "pd.Series") -> Table:
    return Table(title, {"scenario": pnl.index.tolist(), "pnl": pnl.to_numpy()}, {"pnl": MONEY})
