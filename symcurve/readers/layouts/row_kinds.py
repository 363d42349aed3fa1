"""Gives each row that has a word for its kind, such as "Cash Rates", the convention of that kind.

The word wins over `convention=`, which then only names the index. A convention that the row itself
has wins over both, with a warning if they differ.
"""

from typing import NamedTuple

from symcurve.cells import dates
from symcurve.cells.draft import Draft, rows_by_text
from symcurve.cells.fields import key
from symcurve.cells.table import Cell
from symcurve.dates.tenors import MONTH, MONTH_CODE
from symcurve.deals.convention import Convention
from symcurve.errors import InputError, quoted
from symcurve.instruments.registry import Conventions
from symcurve.readers import tenors
from symcurve.readers.layouts import kinds, tickers
from symcurve.reference.catalogue import plain

HEADING_TITLE = "heading"  # of the kinds that come from headings, which may have any other words
KIND_TITLES = f"{HEADING_TITLE} ratetype instrumenttype producttype type kind product source"
_SURE_TITLES = ("ratetype", "instrumenttype", "instrument")  # these hold nothing but kinds
_DESCRIPTION_TITLES = "description desc name instrumentname longname bezeichnung beschreibung"
_MOST_KIND_WORDS = 20  # a column with more different cells is no column of kinds


class _Kinds(NamedTuple):
    title: str
    texts: list[str]

    def of(self, text: str) -> str:
        return kinds.kind_of(text) if self.title == HEADING_TITLE else kinds.kind_in_cell(text)


def read_kinds(
    draft: Draft, conventions: Conventions, default: str | None, any_title: bool = True
) -> None:
    """With `any_title`, a column that has several kinds and nothing else needs no usual title."""
    if not (default or "convention" in draft):
        return
    column = _take_kinds(draft, conventions, any_title)
    if not column:
        if default and any_title:
            _check_descriptions(draft, default, conventions)
        return
    written = draft.texts("convention")
    names = list(written)
    coded = _coded_rows(draft)
    for text, all_rows in rows_by_text(_filled_down(draft, column.texts)).items():
        subject = f"its {column.title} is {quoted(text)}"
        kind = column.of(text)
        if not kind and kinds.says_only_its_kind(text):  # it is empty, or says nothing
            continue
        for name, places in rows_by_text([written[row] for row in all_rows]).items():
            rows = [all_rows[place] for place in places if all_rows[place] not in coded]
            if name:
                _check_kind(draft, rows, subject, kind, name, conventions)
            elif default and not kind and key(column.title) not in _SURE_TITLES:
                draft.warn(rows, f"{subject}, which is no known kind, and it is read as {default}.")
            elif default and rows:
                given = conventions.named(default)
                found = _of_kind(draft, rows, subject, kind, given, conventions)
                for row in rows:
                    names[row] = found
    draft.put("convention", list(names))


def _take_kinds(draft: Draft, conventions: Conventions, any_title: bool) -> _Kinds | None:
    """Take out the column of kinds."""
    has_instruments = draft.title("convention") == "instrument"
    if has_instruments and _are_kinds(draft.texts("convention"), conventions):
        return _Kinds("instrument", _texts(draft.take_field("convention")))
    any_title = any_title and bool(draft.unread()) and not any(draft.texts("convention"))
    for place in draft.unread():
        is_titled_so = draft.keys[place] in KIND_TITLES.split()
        if not (is_titled_so or any_title):
            continue
        texts = set(_texts(draft.table.columns[place])) - {""}
        if len(texts) > _MOST_KIND_WORDS:
            continue
        column = _Kinds(draft.table.header[place], [])
        found = set(map(column.of, texts))
        has_only_kinds = len(found) > 1 and found.isdisjoint(("", kinds.OTHER))
        if (is_titled_so and found - {""}) or has_only_kinds:
            return column._replace(texts=_texts(draft.take_out(place)))
    return None


def _check_descriptions(draft: Draft, default: str, conventions: Conventions) -> None:
    """Free text decides nothing, but "EURIBOR 6M deposit" on a swap's row is worth a warning."""
    place = draft.find(_DESCRIPTION_TITLES)
    if place is None or any(draft.texts("convention")):
        return
    title = draft.table.header[place]
    coded = _coded_rows(draft)
    for text, rows in rows_by_text(_texts(draft.table.columns[place])).items():
        subject = f"its {title} is {quoted(text)}"
        uncoded = [row for row in rows if row not in coded]
        _check_kind(draft, uncoded, subject, kinds.kind_of(text), default, conventions)


def _texts(cells: list[Cell]) -> list[str]:
    return [str(cell).strip() for cell in cells]


def _are_kinds(texts: list[str], conventions: Conventions) -> bool:
    """Whether they are all words for kinds, and none is a convention of the user's."""
    distinct = set(texts) - {""}
    is_named = any(plain(text) in conventions.own for text in distinct)
    return bool(distinct) and not is_named and all(map(kinds.kind_in_cell, distinct))


def _filled_down(draft: Draft, texts: list[str]) -> list[str]:
    """A kind may be written once, at the top of its rows. Other gaps get a warning."""
    labels = list(filter(None, texts))
    if len(labels) == len(texts):
        return texts
    if texts[0] and 1 < len(labels) == len(set(labels)):
        filled = texts[:1]
        for text in texts[1:]:
            filled.append(text or filled[-1])
        return filled
    written = draft.texts("convention")
    gaps = [row for row, text in enumerate(texts) if not text and not written[row]]
    below_a_kind = [row for row in gaps if row > texts.index(labels[0])]
    draft.warn(below_a_kind, "it has no kind, as rows above it have. Give it one, to be sure.")
    return texts


def _coded_rows(draft: Draft) -> set[int]:
    """An exchange's code, such as SR3M4, names its own contract."""
    coded: set[int] = set()
    for field in ("start", "end"):
        for text, rows in rows_by_text(draft.texts(field)).items():
            if text and tenors.futures_root(text):
                coded.update(rows)
    return coded


def _of_kind(
    draft: Draft,
    rows: list[int],
    subject: str,
    kind: str,
    default: Convention,
    conventions: Conventions,
) -> str:
    """The name of these rows' convention. Those that cannot have it get a fault."""
    found = kinds.convention_of(kind, default, conventions) if kind else None
    if not found:
        cause = f"{subject}, which does not follow from {default.name}."
        draft.fault(rows, f"{cause} Give the row a convention of its own, or delete it.")
        return default.name
    if kind == kinds.FUTURE and found is not default:
        starts = draft.texts("start")
        ends = draft.texts("end")
        cause = f"{subject}, and it names no contract. Give its month, such as Jun25, as its start."
        draft.fault([row for row in rows if not (starts[row] or _is_month(ends[row]))], cause)
    return found.name


def _is_month(text: str) -> bool:
    if not tickers.is_tenor(text):
        return False
    return tenors.written_end(text, dates.unordered).end.form in (MONTH, MONTH_CODE)


def _check_kind(
    draft: Draft, rows: list[int], subject: str, kind: str, name: str, conventions: Conventions
) -> None:
    """Warn if the row's own convention is plainly of another kind."""
    try:
        written = conventions.named(name, suggests=False)
    except InputError:  # the reader of conventions reports it
        return
    is_of_known_kind = kinds.kind_of(written.name) not in ("", kinds.OTHER)
    if kind and is_of_known_kind and kinds.convention_of(kind, written, conventions) is not written:
        draft.warn(rows, f"{subject}, and it is read as {written.name}. Check both.")
