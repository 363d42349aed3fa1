"""Limits on input, far above real use. Each is checked before the work that it guards."""

from symcurve.errors import InputError

MOST_BYTES = 500_000_000
MOST_WORKBOOK_BYTES = 200_000_000  # unpacked
MOST_CONFIG_BYTES = 1_000_000
MOST_ROWS = 5_000_000
MOST_QUOTES = 10_000  # on one date
MOST_COLUMNS = 2_000
MOST_CELLS = 60_000_000
MOST_TITLE_ROWS = 100  # above the header
MOST_XML_BYTES = 20_000_000
MOST_XML_DEPTH = 50
MOST_XML_FILES = 200_000  # in one book


def within(name: str, count: int, limit: int, what: str) -> None:
    """Raise if the source called `name` has more than `limit` of `what`, such as "rows"."""
    if count > limit:
        raise InputError(
            f"{name} is over the limit of {limit:,} {what}. Split it, or remove what is not needed."
        )


def table_within(name: str, rows: int, columns: int) -> None:
    within(name, rows, MOST_ROWS, "rows")
    within(name, columns, MOST_COLUMNS, "columns")
    within(name, rows * columns, MOST_CELLS, "cells")
