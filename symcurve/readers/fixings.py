"""Reads fixings: a row for each, a column for each index, or the central banks' own downloads."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.cells import numbers
from symcurve.cells.sheet import Sheet, judge_by, key, without_unit
from symcurve.cells.table import Reading, Source, read_table
from symcurve.curves.fixings import Fixings
from symcurve.dates.days import iso
from symcurve.errors import InputError, all_faults, quoted, suggest
from symcurve.instruments.terms import PERCENT
from symcurve.readers import unit_warnings
from symcurve.readers.levels import exchange_rate, plain_levels
from symcurve.reference.catalogue import Catalogue, plain

FIELDS = {
    "date": "date fixingdate effectivedate day timeperiod",
    "index": "index ratetype indexname name",
    "rate": "rate fixing value",
}
HEADER = "a header with index, date and rate, or with date and a column for each index"
# The series' codes in the titles of the Bank of England and the ECB, and the New York Fed's name for Fed funds.
SERIES = {
    r"\bIUDSOIA\b": "GBP-SONIA",
    r"\bEST\.B\.EU000A2X2A25\.WT\b": "EUR-ESTR",
    "^EFFR$": "USD-FEDFUNDS",
}
BLANKS = ("", ".", "-", "NA", "N/A", "#N/A", "#N/A N/A", "ND", "NAN", "NULL")
_has_date = judge_by(FIELDS, ("date",))


class _Series(NamedTuple):
    name: str
    days: Ints
    rates: Floats
    source: str
    lines: Ints


def _name(cell: Any, catalogue: Catalogue) -> str:
    """An index or a pair, or "" for what this market cannot need."""
    text = numbers.clean(cell).upper()
    pair = re.sub("[-/ ]", "", text)
    if pair[:3] in catalogue.currencies and pair[3:] in catalogue.currencies:
        return pair
    index = catalogue.find_index(text) or catalogue.find_index(key(text))
    return (
        index.name
        if index
        else next((name for pattern, name in SERIES.items() if re.search(pattern, text)), "")
    )


def is_blank(cell: Any) -> bool:
    return isinstance(cell, str) and cell.strip().upper() in BLANKS


def _series(sheet: Sheet, name: str, cells: list[Any], rows: Ints, days: Ints) -> _Series:
    part = sheet.part(rows, rate=cells)
    if name.isalpha():
        part.has_fx = True
        rates = part.array(
            "rate", lambda cell: np.nan if is_blank(cell) else exchange_rate(part, cell)
        )
    elif (rates := plain_levels(PERCENT, 0.01, part.cells["rate"])) is None:
        rates = part.array(
            "rate",
            lambda cell: np.nan if is_blank(cell) else numbers.rate(cell, part.mark, 100),
        )
    given = (~np.isnan(rates) & (days[rows] > 0)).nonzero()[0]
    given = given[days[rows[given]].argsort(kind="stable")]
    if not name.isalpha():
        unit_warnings.warn_of_slips(
            part, "rate", given, rates[given], unit_warnings.neighbours(rates[given], 0 * given)
        )
    return _Series(name, days[rows[given]], rates[given], sheet.name, part.lines[given])


def _read(
    source: Source, catalogue: Catalogue, reading: Reading, notes: list[str]
) -> Iterator[_Series]:
    def judge(header: Sequence[str]) -> int:
        found = _has_date(header)
        return found and (
            found if found == 3 else 2 * any(_name(title, catalogue) for title in header)
        )

    table = read_table(source, "fixings", replace(reading, sheet=None), judge, HEADER)
    sheet = Sheet(table, FIELDS, reading)
    if key(sheet.titles.get("index", "")) == "ratetype":
        sheet.reading = replace(reading, dayfirst=False)  # the New York Fed's
    days = sheet.days("date", needed="Give one.")
    if "index" in sheet and "rate" in sheet:
        titles, codes = sheet.distinct("index", numbers.clean, "", needed="Give one.")
        columns = [
            (title, sheet.cells["rate"], (codes == k).nonzero()[0])
            for k, title in enumerate(titles[:1000])
            if title
        ]
    else:
        titled = zip(table.header, table.columns, strict=True)
        others = (
            without_unit(title, cells)
            for title, cells in titled
            if title and key(title) not in FIELDS["date"].split()
        )
        columns = [(title, cells, np.arange(len(sheet))) for title, cells in others]
    for title, cells, rows in columns:
        if name := _name(title, catalogue):
            yield _series(sheet, name, cells, rows, days)
        else:
            notes.append(
                f"{sheet.name}: the fixings of {quoted(title)} are not read, as no such index is known. "
                f"{suggest(plain(title), catalogue.indices)}"
            )
    notes += sheet.notes
    sheet.finish()


def _merge(parts: list[_Series], faults: list[str]) -> tuple[Ints, Floats]:
    days, rates, lines = (
        np.concatenate([getattr(part, field) for part in parts])
        for field in ("days", "rates", "lines")
    )
    file, order = (
        np.repeat(np.arange(len(parts)), [len(part.days) for part in parts]),
        days.argsort(kind="stable"),
    )
    repeats = days[order[1:]] == days[order[:-1]]
    for k in (repeats & (abs(np.diff(rates[order])) > 1e-12)).nonzero()[0]:
        first, second = (f"{parts[file[row]].source}, row {lines[row]}" for row in order[k : k + 2])
        faults.append(
            f"{first} and {second} give different {parts[0].name} fixings for {iso(days[order[k]])}. Keep one."
        )
    kept = order[np.append(True, ~repeats)]
    return days[kept], rates[kept]


def read_fixings(
    sources: Source | Sequence[Source] | None,
    catalogue: Catalogue,
    reading: Reading,
    notes: list[str],
) -> Fixings:
    by_name: dict[str, list[_Series]] = {}
    faults: list[str] = []
    for source in (
        [] if sources is None else sources if isinstance(sources, list | tuple) else [sources]
    ):
        try:
            for series in (
                series for series in _read(source, catalogue, reading, notes) if len(series.days)
            ):
                by_name.setdefault(series.name, []).append(series)
        except InputError as error:
            faults.append(str(error))
    merged = {name: _merge(parts, faults) for name, parts in by_name.items()}
    if faults:
        raise all_faults(faults)
    return Fixings(merged)
