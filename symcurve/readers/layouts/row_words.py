"""Reads what each row says of itself: its ticker, and its kind.

A row's own word wins over `convention=`, which then only names the index. A convention that the row
itself has wins over both, with a warning if they differ.
"""

from collections.abc import Iterator

from symcurve.cells import dates
from symcurve.cells.draft import Draft
from symcurve.dates.tenors import MONTH, MONTH_CODE, TENOR, DateOrTenor
from symcurve.deals.convention import Convention
from symcurve.errors import InputError, quoted
from symcurve.instruments.registry import Conventions
from symcurve.readers import tenors
from symcurve.readers.config import builtin
from symcurve.readers.layouts import kinds, tickers
from symcurve.readers.layouts.tickers import Instrument
from symcurve.readers.row_dates import joined_with_units

TICKER_TITLES = "ticker security ric bloombergticker bbgticker symbol code contractcode label"
_KIND_TITLES = "ratetype instrumenttype producttype type kind product source"
_MOST_KIND_WORDS = 20  # a column with more different cells is no column of kinds


def read_row_words(draft: Draft, conventions: Conventions, default: str | None) -> None:
    """Fill in the conventions and dates that the rows' tickers and kinds give."""
    given = conventions.named(str(default)) if default else None
    _read_tickers(draft, conventions, given)
    read_kinds(draft, conventions, default)


# ---- Tickers


def _read_tickers(draft: Draft, conventions: Conventions, default: Convention | None) -> None:
    names = _take_names(draft)
    if names is None:
        return
    cells = {field: list(draft.cells(field)) for field in Instrument._fields}
    ends = joined_with_units(cells["end"], draft.cells("unit"))
    overruled = []
    for name, rows in _rows_by_text(names):
        for row in rows:
            own = Instrument(
                str(cells["convention"][row]), str(cells["start"][row]), str(ends[row])
            )
            try:
                found = _instrument(name, own, conventions, default)
            except InputError as error:
                draft.fault([row], str(error))
                continue
            for field, text in found._asdict().items():
                if not getattr(own, field).strip():
                    cells[field][row] = text
        named = tickers.of_ticker(name)
        if named and default:
            overruled.append(_convention(named, conventions, default).indices != default.indices)
    for field, column in cells.items():
        draft.put(field, column)
    if default and overruled and all(overruled):
        draft.warn([0], f"its ticker is on another index than {default.name}, and it is followed.")


def _take_names(draft: Draft) -> list[str] | None:
    """Take out the column that names whole instruments, if there is one."""
    has_dates = "start" in draft or "end" in draft
    for place in draft.unread():
        is_titled_so = draft.keys[place] in TICKER_TITLES.split()
        cells = draft.table.columns[place]
        if (is_titled_so and not has_dates) or _has_ticker(cells, or_code=is_titled_so):
            return [str(cell).strip() for cell in draft.take_out(place)]
    if "convention" in draft and (not has_dates or _has_ticker(draft.cells("convention"))):
        field = "convention"
    elif "end" in draft and _has_ticker(draft.cells("end"), or_label=True):
        field = "end"
    else:
        return None
    return [str(cell).strip() for cell in draft.take_field(field)]


def _has_ticker(cells: list[object], or_code: bool = False, or_label: bool = False) -> bool:
    """A look at the first and the last cell. A tenor such as 5Y is too short to be one."""
    for cell in (*cells[:1], *cells[-1:]):
        if not isinstance(cell, str) or not cell[:1].isalpha():
            continue
        if tickers.of_ticker(cell) or (or_label and tickers.of_label(cell)):
            return True
    return or_code and any(tickers.of_ticker(str(cell)) for cell in set(map(str, cells)))


def _instrument(
    name: str, own: Instrument, conventions: Conventions, default: Convention | None
) -> Instrument:
    """What a name adds to the row's `own` cells."""
    has_dates = bool(own.start.strip() or own.end.strip())
    named = tickers.of_ticker(name)
    if named:
        _check_agreement(name, named, own, conventions)
        return named._replace(convention=_convention(named, conventions, default).name)
    if conventions.for_code(tenors.futures_root(name)):
        return Instrument(start=name)
    labelled = tickers.of_label(name)
    if labelled or has_dates:
        return labelled or Instrument()
    if tickers.is_tenor(name) or dates.looks_like_date(name):
        return Instrument(end=name)
    raise InputError(f"unknown ticker {quoted(name)}. Give the row a convention and an end.")


def _convention(
    named: Instrument, conventions: Conventions, default: Convention | None
) -> Convention:
    """The ticker's convention, or the user's own version of it that `convention=` names."""
    usual = conventions.named(named.convention)
    if not default or len(default.indices) != 1:
        return usual
    [index] = usual.indices
    [given] = default.indices
    is_users_own = given.name not in builtin().catalogue.indices
    is_alike = (given.currency, given.tenor) == (index.currency, index.tenor)
    if given.name != index.name and not (is_users_own and is_alike):
        return usual
    ending = named.convention.rpartition("-")[2]
    return kinds.convention_of(kinds.kind_of(ending), default, conventions) or usual


def _check_agreement(
    name: str, named: Instrument, own: Instrument, conventions: Conventions
) -> None:
    own_end = _as_tenor(own.end)
    if own_end and own_end != _as_tenor(named.end):
        cause = f"the ticker {quoted(name)} ends in {named.end}, and the row in {own_end}."
        raise InputError(f"{cause} Correct one.")
    if own.convention.strip():
        written = conventions.named(own.convention)
        if written.currency != conventions.named(named.convention).currency:
            cause = f"the ticker {quoted(name)} is of {named.convention}, and not {written.name}."
            raise InputError(f"{cause} Correct one.")


def _as_tenor(text: str) -> DateOrTenor | None:
    if not tickers.is_tenor(text):
        return None
    end = tenors.written_end(text, dates.unordered).end
    return end if end.form == TENOR else None


# ---- Kinds


def read_kinds(draft: Draft, conventions: Conventions, default: str | None) -> None:
    """Give each row that has a word for its kind the convention of that kind."""
    place = _place_of_kinds(draft)
    if place is None:
        return
    title = draft.table.header[place]
    texts = [str(cell).strip() for cell in draft.take_out(place)]
    names = draft.texts("convention")
    has_contract = _has_contract(draft)
    for text, rows in _rows_by_text(texts):
        if not text:
            continue
        subject = f"its {title} is {quoted(text)}"
        kind = kinds.kind_of(text)
        for name in dict.fromkeys(names[row] for row in rows):
            own = [row for row in rows if names[row] == name]
            if name:
                _check_kind(draft, own, subject, kind, name, conventions)
            elif default:
                found = _of_kind(draft, own, subject, kind, conventions.named(default), conventions)
                for row in own:
                    names[row] = found
        if kind == kinds.FUTURE:
            cause = f"{subject}, and it names no contract. Give its month, such as Jun25, as start."
            draft.fault([row for row in rows if not has_contract[row]], cause)
    _leave_coded_rows(draft, names)
    draft.put("convention", list(names))


def _place_of_kinds(draft: Draft) -> int | None:
    """A column with a usual title needs one known word. Any other needs two kinds, and no more."""
    for place in draft.unread():
        texts = set(map(str, draft.table.columns[place])) - {""}
        if len(texts) > _MOST_KIND_WORDS:
            continue
        found = {kinds.kind_of(text) for text in texts}
        if draft.keys[place] in _KIND_TITLES.split() and found - {""}:
            return place
        if len(found) > 1 and "" not in found and "convention" not in draft:
            return place
    return None


def _of_kind(
    draft: Draft,
    rows: list[int],
    subject: str,
    kind: str,
    default: Convention,
    conventions: Conventions,
) -> str:
    """The name of these rows' convention. If there is none, they get a fault."""
    found = kinds.convention_of(kind, default, conventions) if kind else None
    if found:
        return found.name
    cause = f"{subject}, which does not follow from {default.name}."
    draft.fault(rows, f"{cause} Give the row a convention of its own, or delete it.")
    return default.name


def _check_kind(
    draft: Draft, rows: list[int], subject: str, kind: str, name: str, conventions: Conventions
) -> None:
    try:
        written = conventions.named(name, suggests=False)
    except InputError:  # the reader of conventions reports it
        return
    is_plain = kind not in ("", kinds.OTHER) and len(written.indices) == 1
    if is_plain and kinds.convention_of(kind, written, conventions) not in (written, None):
        draft.warn(rows, f"{subject}, and it is read as {written.name}. Check both.")


def _has_contract(draft: Draft) -> list[bool]:
    """Whether each row has a start, or a month or a code as its end."""

    def is_month(text: str) -> bool:
        if not tickers.is_tenor(text):
            return False
        return tenors.written_end(text, dates.unordered).end.form in (MONTH, MONTH_CODE)

    months = {text: is_month(text) for text in set(draft.texts("end"))}
    pairs = zip(draft.texts("start"), draft.texts("end"), strict=True)
    return [bool(start) or months[end] for start, end in pairs]


def _leave_coded_rows(draft: Draft, names: list[str]) -> None:
    """An exchange's code names its own contract, so such a row keeps the convention that it had."""
    written = draft.texts("convention")
    for field in ("start", "end"):
        for text, rows in _rows_by_text(draft.texts(field)):
            if text and tenors.futures_root(text):
                for row in rows:
                    names[row] = written[row]


def _rows_by_text(texts: list[str]) -> Iterator[tuple[str, list[int]]]:
    rows: dict[str, list[int]] = {}
    for row, text in enumerate(texts):
        rows.setdefault(text, []).append(row)
    return iter(rows.items())
