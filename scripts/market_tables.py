"""Write the tables of docs/markets.md from the built-in definitions."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from symcurve.files import write_whole
from symcurve.output.market_tables import dollar_pair, how_far_known, pair_terms, swap_terms
from symcurve.readers.config import builtin
from symcurve.reference.catalogue import Catalogue, directory

PAGE = Path(__file__).resolve().parent.parent / "docs" / "markets.md"
Row = dict[str, str]


def fresh_page() -> str:
    """The page, with each table made again. A table is found by its first title."""
    catalogue = builtin().catalogue
    page = PAGE.read_text(encoding="utf-8")
    for rows in (list(_index_rows(catalogue)), list(_calendar_rows(catalogue))):
        first_title = next(iter(rows[0])).capitalize()
        table = re.search(rf"^\| {first_title} \|.*\n(\|.*\n)*", page, re.MULTILINE)
        assert table, first_title
        page = page[: table.start()] + _markdown(rows) + page[table.end() :]
    return page


def _index_rows(catalogue: Catalogue) -> Iterator[Row]:
    """A currency's pair stands beside its first index."""
    for currency in sorted(catalogue.currencies):
        against_dollar = ""
        if name := dollar_pair(catalogue, currency):
            pair = pair_terms(catalogue, name)
            against_dollar = f"`{name}` {pair['spot']}, {pair['pip']}"
        for index in catalogue.indices_in(currency):
            terms = swap_terms(index) | {"index": f"`{index.name}`"}
            terms["roll"] = terms["roll"].replace("modified-following", "modified")
            yield terms | {"pair and pip": against_dollar}
            against_dollar = ""


def _calendar_rows(catalogue: Catalogue) -> Iterator[Row]:
    for name, currency in sorted(directory().calendars.items()):
        calendar = catalogue.calendar(name)
        yield {
            "calendar": f"`{name}`",
            "currency": currency,
            "known": how_far_known(calendar),
            "remark": calendar.remark,
        }


def _markdown(rows: Sequence[Row]) -> str:
    header = _line([title.capitalize() for title in rows[0]])
    rule = "|---" * len(rows[0]) + "|\n"
    return header + rule + "".join(_line(list(row.values())) for row in rows)


def _line(cells: Sequence[str]) -> str:
    return "| " + " | ".join(cells).replace("*", r"\*") + " |\n"


if __name__ == "__main__":
    write_whole(PAGE, fresh_page())
