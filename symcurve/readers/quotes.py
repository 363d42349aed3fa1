"""Reads quoted instruments, and works out the curve that each belongs to."""

from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.cells import numbers
from symcurve.cells.fields import LARGE_NUMBERS, SMALL_NUMBERS, Field, judge_by, key
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.table import Reading, Table
from symcurve.dates import when
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError, quoted, suggest
from symcurve.instruments.terms import BASIS_POINTS, PERCENT, Convention
from symcurve.readers import dates, unit_warnings
from symcurve.readers.rows import FIELDS as SHARED_FIELDS
from symcurve.readers.rows import DealReader
from symcurve.reference.catalogue import Catalogue, plain
from symcurve.reference.collateral import FUNDING, is_funding

FIELDS = SHARED_FIELDS | {
    "date": Field("date valuationdate asof asofdate curvedate quotedate day"),
    "spread": Field(
        "legspread", SMALL_NUMBERS
    ),  # on a sheet of quotes, a plain spread is the quote itself, or the gap from bid to ask
    "curve": Field("curve curvename"),
    "quote": Field(
        "quote mid midrate rate parrate swaprate marketrate price value last pxlast close yield points",
        SMALL_NUMBERS,
    ),
    "bid": Field("finalbidrate bid bidrate", SMALL_NUMBERS),
    "ask": Field("finalaskrate ask askrate offer", SMALL_NUMBERS),
    "pillar": Field("pillar pillardate"),
    "weight": Field("weight", LARGE_NUMBERS),
}
WIDEST = 50  # basis points from bid to ask, beyond which one is probably a bad print
HEADER = "a header with an end (or tenor) and a quote (or rate, or bid and ask)"
is_header = judge_by(
    FIELDS | {"quote": Field(FIELDS["quote"].titles + " spread")},
    ("start", "end"),
    ("quote", "bid"),
)


def quote_sheet(table: Table, reading: Reading) -> Sheet:
    fields, keys = dict(FIELDS), {key(title) for title in table.header}
    if "finalbidrate" in keys:  # a terminal's own columns, which its final rates already reflect
        del fields["day_count"]
    elif keys.isdisjoint(f"{FIELDS['quote'].titles} {FIELDS['bid'].titles}".split()):
        fields["quote"] = Field("spread", SMALL_NUMBERS)
    sheet = Sheet(table, fields, reading)
    sheet.note_unread()
    return sheet


def curve_name(cell: Any, catalogue: Catalogue) -> str:
    """An index, CCY:CCY, CCY:FUNDING or CCY:FUNDING-NAME."""
    currency, colon, collateral = (plain(part) for part in str(cell).partition(":"))
    if not colon and (index := catalogue.find_index(currency)):
        return index.name
    is_known = collateral in catalogue.currencies or is_funding(collateral)
    if currency in catalogue.currencies and collateral != currency and is_known:
        return f"{currency}:{collateral}"
    others = [
        f"{first}:{second}"
        for first in catalogue.currencies
        for second in (*catalogue.currencies, FUNDING)
        if first != second
    ]
    raise InputError(
        f"unknown curve {quoted(cell)}. {suggest(cell, [*catalogue.indices, *others])}"
    )


def _collateral_currency(kind: Convention) -> str:
    """Quotes across currencies are for dollar collateral, or else for that of the second currency in their name."""
    currencies = (
        [kind.pair.base, kind.pair.quote] if kind.pair else [leg.currency for leg in kind.legs]
    )
    return "USD" if "USD" in currencies else currencies[-1]


def _evident_curve(kind: Convention) -> str:
    if kind.pair and kind.kind == "SPOT":
        return kind.pair.name
    if kind.pair or kind.crosses:
        collateral = _collateral_currency(kind)
        return (
            f"{next(leg.currency for leg in kind.legs if leg.currency != collateral)}:{collateral}"
        )
    if kind.kind in ("FRN", "BOND"):
        return f"{kind.currency}:{FUNDING}"
    return kind.indices[0].name if len(kind.indices) == 1 else ""


def rough_days(rows: DealReader, today: Ints | int) -> Floats:
    """About how far off each end is."""
    point = np.where(rows.end[:, :1] > 0, rows.end, rows.start)
    days = point[:, 1] * 30.44 + point[:, 2]
    return np.asarray(
        days - np.where((point[:, 0] == when.DATE) | (point[:, 0] == when.MONTH), today, 0)
    )


def _curves(rows: DealReader, today: int) -> list[str]:
    """A basis swap belongs to the one of its two indices that the other quotes do not reach so far for."""
    sheet, catalogue, evident = (
        rows.sheet,
        rows.config.catalogue,
        [_evident_curve(kind) if kind else "?" for kind in rows.kinds.distinct],
    )
    pairs = {name for name in evident if name.isalpha()}
    given, codes = sheet.distinct(
        "curve", lambda cell: "" if plain(str(cell)) in pairs else curve_name(cell, catalogue), ""
    )
    names = [
        evident[k] if evident[k] in pairs else given[c] or evident[k]
        for c, k in zip(codes.tolist(), rows.kinds.codes.tolist(), strict=True)
    ]
    if all(names):
        return names
    days, reach = rough_days(rows, today), dict[str, float]()
    for name, length in zip(names, days, strict=True):
        reach[name] = max(length, reach.get(name, 0))
    for _ in range(3):
        found = dict[str, float]()
        for row in (row for row, name in enumerate(names) if not name):
            kind = rows.kinds.of(row)
            assert kind
            short, long = sorted(
                (index.name for index in kind.indices), key=lambda name: reach.get(name, 0)
            )
            if reach.get(short, 0) + 15 < min(days[row], reach.get(long, 0)):
                names[row], found[short] = short, max(days[row], found.get(short, 0))
        reach |= found
    sheet.fault(
        [row for row, name in enumerate(names) if not name],
        None,
        "it could build either of its indices' curves. Name one in a curve column.",
    )
    return names


def _implied_collateral(kind: Convention | None, curve: str) -> str:
    if ":" in curve:
        return curve[4:]
    return _collateral_currency(kind) if kind and (kind.pair or kind.crosses) else ""


def quoted_levels(rows: DealReader, needed: bool) -> tuple[Floats, Floats]:
    """The quotes, from their own column or from bid and ask, and their weights in a best fit."""
    sheet, before = rows.sheet, rows.sheet.count
    two_way = "bid" in sheet and "ask" in sheet
    remedy = "Give one, or delete the row." * needed
    if "quote" not in sheet and not two_way:
        raise InputError(
            f"{sheet.name} has a bid column and no ask. Add that, or call the column quote."
        )
    quote, weight = rows.levels("quote", "" if two_way else remedy), np.ones(len(sheet))
    if two_way:
        bid, ask = rows.levels("bid"), rows.levels("ask")
        quote = np.where(np.isnan(quote), (bid + ask) / 2, quote)
        if needed and sheet.count == before:
            sheet.fault(
                np.isnan(quote).nonzero()[0],
                None,
                f"it has no quote, and no bid with an ask. {remedy}",
            )
        width = (
            abs(ask - bid)
            / np.array([kind.bump if kind else 1.0 for kind in rows.kinds.distinct])[
                rows.kinds.codes
            ]
        )
        wide = (width > WIDEST) & ~rows.kinds.which(lambda kind: kind.pair)
        sheet.warn(wide.nonzero()[0], "bid", f"is over {WIDEST} bp from its ask. Check both.")
        if (known := width > 1e-9).any():
            weight = (
                np.median(width[known])
                / np.where(
                    known,
                    width,
                    np.where(np.isnan(width), np.median(width[known]), width[known].min()),
                )
            ) ** 2
    if "weight" not in sheet:
        return quote, weight
    given = sheet.array("weight", lambda cell: numbers.bare(cell, sheet.mark))
    sheet.fault(
        (given < 0).nonzero()[0], "weight", "is negative. Give 0 to leave a quote out, or more."
    )
    return quote, np.where(np.isnan(given), weight, given)


def _warn(rows: DealReader, quotes: Quotes) -> None:
    field, days = (
        "quote" if "quote" in rows.sheet else "bid",
        rough_days(rows, quotes.valuation_days[0]),
    )
    order, units = (
        np.lexsort((days, quotes.curve)),
        {terms.convention.unit for terms in quotes.deals.terms},
    )
    for unit, words in ((PERCENT, "percent"), (BASIS_POINTS, "basis points")):
        if unit in units:
            chosen = order if len(units) == 1 else order[quotes.deals.each("unit")[order] == unit]
            rates = quotes.deals.rate[chosen]
            unit_warnings.warn_of_slips(
                rows.sheet,
                field,
                chosen,
                rates,
                unit_warnings.neighbours(rates, quotes.curve[chosen]),
                words,
            )
            if unit == PERCENT:
                unit_warnings.warn_of_scale(
                    rows.sheet, field, chosen[0], rates, days[chosen[-1]] > 360
                )


def read_quotes(
    rows: DealReader, today: int, levels: Floats, weights: Floats, warn: bool = True
) -> Quotes:
    sheet, names = rows.sheet, _curves(rows, today)
    pillar = sheet.array(
        "pillar", lambda cell: dates.moment(cell, sheet.dayfirst), (when.EMPTY, 0, 0)
    )
    sheet.fault((pillar[:, 0] > when.TENOR).nonzero()[0], "pillar", "must be a date or a tenor.")
    distinct, curve = factorize(names)
    collaterals = None
    if any(kind and (kind.pair or kind.crosses) for kind in rows.kinds.distinct) or ":" in "".join(
        distinct
    ):
        collaterals = factorize(
            [_implied_collateral(rows.kinds.of(row), name) for row, name in enumerate(names)]
        )
    deals = rows.deals(levels, np.ones(len(sheet)), collaterals)
    quotes = Quotes(
        deals=deals,
        names=tuple(distinct),
        curve=curve,
        pillar=pillar,
        weight=weights,
        market=0 * curve,
        valuation_days=np.array([today]),
    )
    if warn:
        _warn(rows, quotes)
    return quotes
