"""Makes one table of any source of trades: a table as it is, or the rows of FpML confirmations."""

import os
from dataclasses import replace

from symcurve.cells.header import HeaderSearch
from symcurve.cells.markup import Markup
from symcurve.cells.sources import is_file, opened
from symcurve.cells.table import Reading, Source, Table
from symcurve.errors import InputError
from symcurve.reference.catalogue import Catalogue


def trades_table(
    source: Source, party: str | None, catalogue: Catalogue, reading: Reading, search: HeaderSearch
) -> tuple[Table, Reading]:
    """The table, and how to read its cells. The reader of FpML is loaded only if it is needed."""
    if not isinstance(party, str | None):
        raise InputError(f"the party must be text, and not {type(party).__name__}.")
    our_own_cells = replace(reading, decimal=".")
    if _is_many_files(source):
        from symcurve.readers.fpml.files import table_of_files

        return table_of_files(source, party, catalogue, reading), our_own_cells
    with opened(source, "trades", reading) as document:
        if isinstance(document, Markup):
            from symcurve.readers.fpml.files import table_of_file

            return table_of_file(document, party, catalogue), our_own_cells
        if party is not None:
            remedy = "Leave out --party (party=)."
            raise InputError(f"{document.name} is not FpML, and so has no parties. {remedy}")
        return document.table(search), reading


def _is_many_files(source: Source) -> bool:
    """A list of dicts is a table."""
    if isinstance(source, str | os.PathLike):
        return os.path.isdir(source)
    return isinstance(source, list | tuple) and len(source) > 0 and all(map(is_file, source))
