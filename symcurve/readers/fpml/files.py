"""From a file, a list of files or a folder to one table of trades."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from symcurve.cells import limits
from symcurve.cells.markup import SUFFIXES, Markup
from symcurve.cells.sources import opened
from symcurve.cells.table import Reading, Source, Table
from symcurve.errors import InputError, all_faults, quoted, some, warn
from symcurve.readers.fpml.confirmation import names_of, read_confirmation
from symcurve.readers.fpml.elements import Doubt, parse
from symcurve.readers.fpml.rows import Cells
from symcurve.reference.catalogue import Catalogue

_FIRST_COLUMNS = ("id", "convention", "start", "end", "notional", "rate", "side")


def table_of_file(markup: Markup, party: str | None, catalogue: Catalogue) -> Table:
    gathered = _Gathered(party, catalogue)
    gathered.add(markup)
    return gathered.table(markup.name)


def table_of_files(
    source: Source, party: str | None, catalogue: Catalogue, reading: Reading
) -> Table:
    """Of a folder, or a list of files and folders. The faults of all are raised together."""
    gathered = _Gathered(party, catalogue)
    is_folder = isinstance(source, str | os.PathLike)
    name = os.fspath(source) if is_folder else "the list of confirmations"
    files = list(_files_in([source] if is_folder else source, gathered.notes))
    limits.within(name, len(files), limits.MOST_XML_FILES, "files")
    faults = []
    for file in files:
        try:
            with opened(file, "trades", reading) as document:
                if not isinstance(document, Markup):
                    remedy = "Leave it out: a table of trades is read alone."
                    raise InputError(f"{document.name} is not FpML. {remedy}")
                gathered.add(document)
        except InputError as error:
            faults += str(error).splitlines()
    if faults:
        raise all_faults(faults)
    return gathered.table(name)


def _files_in(sources: Iterable[Source], notes: list[str]) -> Iterator[Source]:
    """A folder gives its own XML files by name, and not those of the folders in it."""
    for source in sources:
        if not (isinstance(source, str | os.PathLike) and os.path.isdir(source)):
            yield source
            continue
        folder = os.fspath(source)
        try:
            names = sorted(name for name in os.listdir(folder) if not name.startswith("."))
        except OSError as error:
            raise InputError(
                f"{folder} cannot be read: {error.strerror}. Check the path."
            ) from None
        others = [name for name in names if not name.lower().endswith(SUFFIXES)]
        if len(others) == len(names):
            raise InputError(f"{folder} is a folder with no .xml file. Name a file of trades.")
        if others:
            notes.append(f"{folder}: these are not .xml files, and are not read: {some(others)}.")
        yield from (os.path.join(folder, name) for name in names if name.lower().endswith(SUFFIXES))


class _Gathered:
    """The rows of the files so far, and what is to be said of them."""

    def __init__(self, party: str | None, catalogue: Catalogue) -> None:
        self.party = party
        self.catalogue = catalogue
        self.rows: list[Cells] = []
        self.origins: list[str] = []
        self.notes: list[str] = []
        self.doubts: dict[str, list[Doubt]] = {}  # by cause
        self.files_by_id: dict[str, str] = {}
        self.files_by_party: dict[str, str] = {}  # the first that is seen from each one's side
        self.unnamed = 0

    def add(self, markup: Markup) -> None:
        root = parse(markup)
        trades, party = read_confirmation(root, self.party, self.catalogue)
        self.files_by_party.setdefault("".join(names_of(party)[:1]), markup.name)
        self.unnamed += not markup.has_path
        stem = Path(markup.name).stem if markup.has_path else f"trade {self.unnamed}"
        for number, rows in enumerate(trades, start=1):
            trade_id = stem if len(trades) == 1 else f"{stem}/{number}"
            if trade_id in self.files_by_id:  # rows that share an id would become one trade
                cause = f"has the id {quoted(trade_id)}, as {self.files_by_id[trade_id]} has."
                raise InputError(f"{markup.name} {cause} Rename one, or leave it out.")
            self.files_by_id[trade_id] = markup.name
            for origin, cells in rows:
                self.rows.append({"id": trade_id} | cells)
                self.origins.append(f"{origin.where}, {origin.name}")
        for doubt in root.file.doubts:
            self.doubts.setdefault(doubt.cause, []).append(doubt)

    def table(self, name: str) -> Table:
        self._warn()
        filled = (column for row in self.rows for column, cell in row.items() if cell)
        header = list(dict.fromkeys((*_FIRST_COLUMNS, *filled)))
        columns = [[row.get(column, "") for row in self.rows] for column in header]
        lines = np.arange(1, len(self.rows) + 1)
        return Table(name, header, columns, lines, notes=self.notes, origins=tuple(self.origins))

    def _warn(self) -> None:
        """Each cause is said once, with a list of the other files that have it."""
        for first, *others in self.doubts.values():
            sentences = [f"{first.file}, line {first.line}: {first.cause}", first.example]
            files = [
                file for file in dict.fromkeys(each.file for each in others) if file != first.file
            ]
            if files:
                sentences.append(f"The same holds for {some(files)}.")
            warn(" ".join(filter(None, sentences)))
        if self.party is None and len(self.files_by_party) > 1:
            sides = [f"{quoted(name)} in {file}" for name, file in self.files_by_party.items()]
            warn(
                f"Each file is seen from the side of its first party, and those differ: "
                f"{some(sides, 3)}. Name yours with --party (party=)."
            )
