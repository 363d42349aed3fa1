"""Gives each row that has a word for its kind, such as "Cash Rates", the convention of that kind.

The word wins over `convention=`, which then only names the index. A convention that the row itself
has wins over both, with a warning if they differ.
"""

from symcurve.cells import dates
from symcurve.cells.draft import Draft, rows_by_text
from symcurve.dates.tenors import MONTH, MONTH_CODE
from symcurve.deals.convention import Convention
from symcurve.errors import InputError, quoted
from symcurve.instruments.registry import Conventions
from symcurve.readers import tenors
from symcurve.readers.layouts import kinds, tickers
from symcurve.reference.catalogue import plain

_KIND_TITLES = "ratetype instrumenttype producttype type kind product source"
_MOST_KIND_WORDS = 20  # a column with more different cells is no column of kinds


def read_kinds(
    draft: Draft, conventions: Conventions, default: str | None, knows_all_words: bool = True
) -> None:
    """If a reader `knows_all_words`, an unknown one is a fault. Otherwise it gets a warning."""
    column = _take_kinds(draft, conventions) if default or "convention" in draft else None
    if not column:
        return
    title, texts = column
    written = draft.texts("convention")
    names = list(written)
    coded = _coded_rows(draft)
    for text, all_rows in rows_by_text(texts).items():
        subject = f"its {title} is {quoted(text)}"
        kind = kinds.kind_of(text)
        for name, places in rows_by_text([written[row] for row in all_rows]).items():
            rows = [all_rows[place] for place in places if all_rows[place] not in coded]
            if not (text and rows):
                continue
            if name:
                _check_kind(draft, rows, subject, kind, name, conventions)
            elif default and not (kind or knows_all_words):
                draft.warn(rows, f"{subject}, which is no known kind, and it is read as {default}.")
            elif default:
                found = _of_kind(
                    draft, rows, subject, kind, conventions.named(default), conventions
                )
                for row in rows:
                    names[row] = found
    draft.put("convention", list(names))


def _take_kinds(draft: Draft, conventions: Conventions) -> tuple[str, list[str]] | None:
    """Take out the column of kinds, and return its title and its cells."""
    if draft.title("convention") == "instrument" and _are_kinds(
        draft.texts("convention"), conventions
    ):
        return "instrument", [str(cell).strip() for cell in draft.take_field("convention")]
    for place in draft.unread():
        texts = set(map(str, draft.table.columns[place])) - {""}
        if len(texts) > _MOST_KIND_WORDS:
            continue
        # A column with a usual title needs one known word. Any other needs two kinds, and no more.
        found = {kinds.kind_of(text) for text in texts}
        is_titled_so = draft.keys[place] in _KIND_TITLES.split() and found - {""}
        if is_titled_so or (len(found) > 1 and "" not in found and "convention" not in draft):
            title = draft.table.header[place]
            return title, [str(cell).strip() for cell in draft.take_out(place)]
    return None


def _are_kinds(texts: list[str], conventions: Conventions) -> bool:
    """Whether they are all words for kinds, and none has the look of a convention."""
    distinct = set(texts) - {""}
    is_named = any(plain(text) in conventions.own or text[3:4] == "-" for text in distinct)
    return bool(distinct) and not is_named and all(map(kinds.kind_of, distinct))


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
