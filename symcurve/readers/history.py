"""Quotes over many days, from a wide file or a long one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.cells import limits, numbers
from symcurve.cells.fields import SMALL_NUMBERS, Field, judge_by, without_unit
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.sources import read_table
from symcurve.cells.table import Reading, Source, Table
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import as_dates, iso
from symcurve.dates.tenors import NIGHT_NAMES
from symcurve.deals.quotes import Quotes
from symcurve.deals.units import Percent, Unit
from symcurve.errors import MOST_FAULTS_SHOWN, InputError, quoted, some
from symcurve.readers import quotes, screening
from symcurve.readers.config import Config
from symcurve.readers.deals import DealReader
from symcurve.readers.fixings import is_blank
from symcurve.readers.market import MarketData, given_day

if TYPE_CHECKING:
    import pandas as pd

HEADER = "a header with date, and then a column such as 'EUR-ESTR-OIS 5Y' for each instrument"
_DATE = {"date": Field(quotes.FIELDS["date"].titles + " dates")}
_has_date = judge_by(_DATE, ("date",))


@dataclass(frozen=True, eq=False, repr=False)
class QuoteHistory:
    """The days that are kept, and their quotes."""

    instruments: Quotes
    days: Ints
    levels: Floats  # days by instruments; NaN where one is not quoted
    lines: Ints
    skips: tuple[screening.Skip, ...]
    fixings: Fixings
    config: Config
    notes: tuple[str, ...] = ()

    @property
    def dates(self) -> Any:
        return as_dates(self.days)

    def __len__(self) -> int:
        return len(self.days)

    def outright_rates(self) -> Floats:
        """Every level that is quoted in percent."""
        levels = self.levels[:, self.instruments.deals.quoted_in(Percent)]
        return levels[~np.isnan(levels)]

    @property
    def skipped(self) -> "pd.DataFrame":
        """The days and quotes that are left out, and why. A whole day has no instrument."""
        return screening.skips_frame(self.skips)

    @property
    def spikes(self) -> "pd.DataFrame":
        """Quotes that jump for one day and come back. They are used all the same."""
        return screening.spikes(self.instruments, self.days, self.levels)

    def remarks(self) -> list[str]:
        """What was skipped and flagged, in a few lines."""
        by_reason: dict[str, list[str]] = {}
        for day, instrument, reason in self.skips:
            by_reason.setdefault(
                f"{instrument} is skipped, as {reason}"
                if instrument
                else f"Days with {reason} are skipped",
                [],
            ).append(iso(day))
        remarks = [f"{reason}: {some(days)}." for reason, days in by_reason.items()]
        if len(spikes := self.spikes):
            days = spikes.date.dt.strftime("%Y-%m-%d").unique().tolist()
            remarks.append(
                f"{len(spikes)} quotes look like one-day spikes, and are used as they are, on {some(days)}."
            )
        return remarks

    def quotes_of(self, places: Ints, columns: Bools | bool = True) -> Quotes:
        """The quotes of some of the days, as that many markets."""
        market, column = (~np.isnan(self.levels[places]) & columns).nonzero()
        rows = self.instruments.take(column)
        deals = replace(
            rows.deals,
            rate=self.levels[places[market], column],
            line=self.lines[places[market], column],
        )
        return replace(rows, deals=deals, market=market, valuation_days=self.days[places])

    def _place(self, date: Any) -> int:
        day = given_day(date, "date")
        if day not in self.days:
            why = next(
                (
                    f" It is skipped, as a day with {skip.reason}."
                    for skip in self.skips
                    if skip.day == day and not skip.instrument
                ),
                "",
            )
            nearest = iso(self.days[abs(self.days - day).argmin()])
            raise InputError(
                f"{self.instruments.deals.source} has no quotes of {iso(day)}.{why} The nearest day is {nearest}."
            )
        return int(self.days.searchsorted(day))

    def market(self, date: Any) -> MarketData:
        """One day's market."""
        return MarketData(self.quotes_of(np.array([self._place(date)])), self.fixings, self.config)


def _is_instrument(title: str) -> bool:
    return (
        any(map(str.isdigit, title))
        or "-" in title
        or title.upper().replace("/", "") in NIGHT_NAMES
    )


def _wide(
    table: Table, reading: Reading, config: Config, convention: str | None
) -> tuple[Sheet, DealReader, Ints, Ints, list[Any]]:
    """The sheet, its instruments, and for each cell its row, its instrument and its content."""
    sheet = Sheet(table, _DATE, reading)
    kept = [
        k
        for k, title in enumerate(table.header)
        if title and title != sheet.titles["date"] and not title.startswith("Unnamed")
    ]
    if own := [k for k in kept if not _is_instrument(table.header[k])]:
        sheet.notes.append(
            f"{table.name}: these columns are not read: {some([quoted(table.header[k]) for k in own])}."
        )
    kept, parts = [k for k in kept if k not in own], []
    moved = [without_unit(table.header[k], table.columns[k]) for k in kept]
    for title, _ in moved:
        name, _, rest = title.partition(" ")
        name, rest = (name, rest) if name.count("-") and name[0].isalpha() else ("", title)
        words = rest.split()
        two = len(words) == 2 and all(any(map(str.isdigit, word)) for word in words)
        parts.append((name, *(words if two else ("", rest))))
    columns = [[part[k] for part in parts] for k in range(3)]
    titles = Table(
        f"{table.name}, header",
        ["convention", "start", "end"],
        columns,
        np.zeros(len(kept), dtype=np.int64),
    )
    rows = DealReader(Sheet(titles, quotes.FIELDS, reading), config, convention)
    row, instrument = (
        np.tile(np.arange(len(sheet)), len(kept)),
        np.repeat(np.arange(len(kept)), len(sheet)),
    )
    return sheet, rows, row, instrument, [cell for _, cells in moved for cell in cells]


def _long(
    table: Table, reading: Reading, config: Config, convention: str | None
) -> tuple[Sheet, DealReader, Ints, Ints, list[Any]]:
    sheet = quotes.quote_sheet(table, reading)
    if "date" not in sheet:
        raise InputError(f"{table.name} has no date column, and so is no history. Add one.")
    if "quote" not in sheet:
        every = DealReader(sheet, config, convention)
        scale = every.conventions.scales()
        sheet.cells["quote"] = [
            "" if np.isnan(mid) else mid
            for mid in (quotes.rates_and_weights(every, needed=False)[0] / scale).tolist()
        ]
    terms = [
        cells
        for field, cells in sheet.cells.items()
        if field not in ("date", "quote", "bid", "ask")
    ]
    instrument = factorize(
        list(zip(*([str(cell).strip().upper() for cell in cells] for cells in terms), strict=True))
    )[1]
    firsts = quotes.quote_sheet(
        table.take(np.unique(instrument, return_index=True)[1].tolist()), reading
    )
    return (
        sheet,
        DealReader(firsts, config, convention),
        np.arange(len(sheet)),
        instrument,
        sheet.cells["quote"],
    )


def _distinct_levels(sheet: Sheet, unit: Unit, cells: list[Any]) -> tuple[Floats, dict[int, str]]:
    values, causes, filled = (
        np.full(len(cells), np.nan),
        {},
        [k for k, cell in enumerate(cells) if cell != ""],
    )
    if (plain := unit.read_plain([cells[k] for k in filled])) is not None:
        values[filled] = plain
    for k in filled if plain is None else ():
        try:
            values[k] = unit.read(cells[k], sheet.mark)
        except InputError as error:
            if "--decimal" in str(error):
                raise InputError(f"{sheet.name}: the quote {quoted(cells[k])} {error}") from None
            if not is_blank(cells[k]):
                causes[k] = f"{quoted(cells[k])} {str(error).partition('. ')[0]}"
    return values, causes


def _parse(
    sheet: Sheet, instruments: Quotes, instrument: Ints, cells: list[Any]
) -> tuple[Floats, dict[int, str]]:
    """Each cell as a decimal, or NaN; and for the bad prints among those, the reason."""
    levels, reasons = np.full(len(cells), np.nan), dict[int, str]()
    kinds = [terms.convention for terms in instruments.deals.terms]
    part = sheet.part(np.arange(0), "quote", cells, SMALL_NUMBERS)
    part.all_numbers_may_be_large = any(kind.unit.is_fx for kind in kinds)
    units, unit = factorize([kind.unit for kind in kinds])
    for k, each in enumerate(units):
        places = (unit[instruments.deals.group[instrument]] == k).nonzero()[0]
        distinct, codes = factorize(
            cells if len(units) == 1 else [cells[place] for place in places.tolist()]
        )
        values, causes = _distinct_levels(part, each, distinct)
        levels[places] = values[codes]
        reasons |= {
            int(places[n]): causes[codes[n]] for n in np.isin(codes, list(causes)).nonzero()[0]
        }
    return levels, reasons


def read_quote_history(
    source: Source, convention: str | None, settings: Config, reading: Reading
) -> tuple[QuoteHistory, Sheet]:
    """The history, as yet with no fixings or notes, and the sheet that it was read from.

    Whether a day is kept never depends on a later day.
    """

    def judge(header: Sequence[str]) -> int:
        return quotes.is_header(header) or _has_date(header) * sum(map(_is_instrument, header))

    table = read_table(source, "history", reading, judge, HEADER)
    cells_of = _long if quotes.is_header(table.header) else _wide
    whole, rows, row, instrument, cells = cells_of(table, reading, settings, convention)
    row_days = whole.days("date", needed="Give one.")
    whole.finish()
    if not len(whole):
        raise InputError(f"{table.name} has a header and no rows. Add some.")
    weights = rows.sheet.array("weight", lambda cell: abs(numbers.bare(cell, rows.sheet.mark)), 1.0)
    instruments = quotes.read_quotes(
        rows, int(row_days.min()), np.zeros(len(rows.sheet)), weights, warn=False
    )
    instruments = replace(instruments, deals=replace(instruments.deals, source=table.name))
    days, day = np.unique(row_days, return_inverse=True)
    limits.within(
        table.name, len(days) * len(instruments), limits.MOST_CELLS, "days times instruments"
    )
    values, reasons = _parse(whole, instruments, instrument, cells)
    levels, lines, given = (
        np.full((len(days), len(instruments)), np.nan),
        np.zeros((len(days), len(instruments)), int),
        ~np.isnan(values),
    )
    at = day[row[given]], instrument[given]
    levels[at], lines[at] = values[given], whole.lines[row[given]]
    for k in (levels[at] != values[given]).nonzero()[0][:MOST_FAULTS_SHOWN]:
        cause = (
            f"row {lines[at][k]} has another {instruments.deals.label(at[1][k])} quote for {iso(days[at[0][k]])}. "
            "Keep one."
        )
        whole.fault([row[given][k]], None, cause)
    whole.finish()
    skips = [
        screening.Skip(int(row_days[row[k]]), instruments.deals.label(instrument[k]), reason)
        for k, reason in reasons.items()
    ]
    kept = screening.usable_days(instruments, days, levels, skips)
    if not kept.any():
        raise InputError(
            f"{table.name} has no business day with quotes. Check its dates and numbers."
        )
    history = QuoteHistory(
        instruments,
        days[kept],
        levels[kept],
        lines[kept],
        tuple(sorted(skips)),
        Fixings({}),
        settings,
    )
    return history, whole
