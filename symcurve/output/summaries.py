"""The tables that the command line prints, in market units."""

from dataclasses import replace
from typing import Any

import numpy as np

from symcurve.arrays import Floats
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.dates.days import as_dates
from symcurve.dates.tenors import tenor_text
from symcurve.engine.graph import FIRST_INPUT
from symcurve.instruments.registry import Conventions
from symcurve.legs.terms import Leg
from symcurve.output.tables import Table
from symcurve.risk.portfolio import Portfolio

MONEY = ",.2f"


def quote_columns(curves: SolvedCurves) -> dict[str, Any]:
    columns = curves.market.columns()
    return columns | {
        "quote": np.round(curves.quotes / curves.first_market.quotes.deals.scales(), 11)
    }


def calibration(curves: SolvedCurves) -> Table:
    """Each quote, how closely it is repriced, and its curve at its pillar."""
    plan, curve_set, count = curves.system.plan, curves.curve_set, len(curves.first_market)
    pillars, (discount, zero, forward) = (
        plan.dates.last_day_read.copy(),
        np.full((3, count), np.nan),
    )
    for name, definition in curve_set.curves.items():
        if not definition.scheme.parametric:
            rows = plan.row_of_unknown[definition.slots - FIRST_INPUT]
            pillars[rows[rows >= 0]] = definition.days[rows >= 0]
        if name in plan.quotes.names:
            rows, curve, bounded = (
                plan.quotes.curve == plan.quotes.names.index(name),
                curves[name],
                definition.settings.extrapolation == "none",
            )
            rows &= (
                (pillars[:count] <= definition.days[-1])
                if bounded and len(definition.days)
                else True
            )
            dates = as_dates(pillars[:count][rows])
            if curve.has_discount_factors:
                discount[rows], zero[rows] = curve.discount(dates), curve.zero_rate(dates)
            if not (bounded and curve.has_discount_factors):
                forward[rows] = curve.forward(dates)
    columns = quote_columns(curves) | {
        "residual_bp": (curves.model_quotes - curves.quotes) / curves.bumps
    }
    columns |= {
        "pillar": as_dates(pillars[:count]).astype(str),
        "discount": discount,
        "zero_rate": 100 * zero,
        "forward": 100 * forward,
    }
    return Table(
        "Quotes",
        columns,
        {
            "quote": ".5f",
            "residual_bp": ".4f",
            "discount": ".8f",
            "zero_rate": ".5f",
            "forward": ".5f",
        },
    )


def by_curve(table: Table, curves: SolvedCurves) -> list[Table]:
    """The `calibration` table, in a part for each curve."""
    schemes = {name: f", {curve.interpolation}" for name, curve in curves.items()}
    return [
        replace(part, title=f"{part.title}, {curves.date}{schemes.get(part.title, '')}")
        for part in table.split("curve")
    ]


def prices(book: Portfolio, curves: SolvedCurves, currency: str | None) -> Table:
    own, valuation, deals = book.valuation(curves), book.valuation(curves, currency), book.deals
    pv, par = (
        valuation.pv(valuation.tape.run(curves.unknowns)),
        own.par_rates(own.tape.run(curves.unknowns)),
    )
    currencies = [currency.strip().upper()] * len(book) if currency else deals.currencies().tolist()
    footer = (
        {"id": "Total", "currency": currencies[0], "pv": pv.sum()}
        if len(set(currencies)) == 1 and len(book) > 1
        else {}
    )
    columns = {
        "id": book.ids,
        "currency": currencies,
        "pv": pv,
        "par_rate": par / deals.scales(),
    }
    return Table(f"Values on {curves.date}", columns, {"pv": MONEY, "par_rate": ".6f"}, footer)


def from_frame(title: str, frame: Any, formats: dict[str, str]) -> Table:
    """Dates become ISO text."""
    columns = {str(name): cells.to_numpy() for name, cells in frame.items()}
    return Table(
        title,
        {
            name: c.astype("datetime64[D]").astype(str) if c.dtype.kind == "M" else c
            for name, c in columns.items()
        },
        formats,
    )


def ladder(curves: SolvedCurves, delta: Floats, hedge: Floats | None) -> Table:
    columns = (
        quote_columns(curves)
        | {"delta": delta}
        | ({} if hedge is None else {"hedge_notional": hedge})
    )
    return Table("Delta", columns, {"quote": ".5f", "delta": MONEY, "hedge_notional": ",.0f"})


def ladders(table: Table, currency: str) -> list[Table]:
    """A ladder for each curve that the book has delta to, and the totals."""
    parts = table.split("curve")
    totals = [float(np.sum(part.columns["delta"])) for part in parts]
    shown = [
        Table(
            f"{part.title}: {currency} per basis point or pip",
            part.columns,
            part.formats,
            {next(iter(part.columns)): "Total", "delta": total},
        )
        for part, total in zip(parts, totals, strict=True)
        if np.abs(part.columns["delta"]).max() >= 0.005
    ]
    return [
        *shown,
        Table(
            f"Delta in {currency}",
            {"curve": [part.title for part in parts], "delta": totals},
            table.formats,
        ),
    ]


def _leg_words(leg: Leg) -> str:
    words = [
        leg.index.name if leg.index else f"{leg.currency} fixed",
        tenor_text(leg.frequency) * bool(leg.frequency),
        leg.day_count,
    ]
    return " ".join(filter(None, [*words, "averaged" * leg.averaging, "resetting" * leg.resets]))


def conventions(known: Conventions, wanted: str) -> Table:
    """Without a `wanted` text, the conventions on one index, the usual basis swaps, and those against the dollar."""

    kinds = [
        kind
        for name, kind in sorted(known.all().items())
        if (
            wanted.upper() in name
            if wanted
            else kind.is_common(known.catalogue) or name in known.own
        )
    ]
    columns: dict[str, list[Any]] = {
        "convention": [kind.name for kind in kinds],
        "unit": [kind.unit.name for kind in kinds],
        "spot": [f"T+{kind.spot_days}" for kind in kinds],
        "calendar": [kind.lead.calendar.name for kind in kinds],
        "lag": [kind.lead.payment_lag for kind in kinds],
        "legs": [" against ".join(map(_leg_words, kind.legs)) for kind in kinds],
    }
    return Table("Conventions", columns, {"lag": "d"})
