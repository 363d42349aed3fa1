"""Fills in the convention and the dates of each row that has a ticker or a label.

A ticker wins over `convention=`. Cells that the row fills itself are kept, and must agree with it.
"""

from symcurve.cells import dates
from symcurve.cells.draft import Draft, rows_by_text
from symcurve.cells.numbers import looks_like_number
from symcurve.dates.tenors import TENOR, DateOrTenor
from symcurve.deals.convention import Convention
from symcurve.errors import InputError, quoted
from symcurve.instruments.registry import Conventions
from symcurve.readers import tenors
from symcurve.readers.config import builtin
from symcurve.readers.layouts import kinds, tickers
from symcurve.readers.layouts.row_kinds import KIND_TITLES
from symcurve.readers.layouts.tickers import Instrument
from symcurve.readers.row_dates import joined_with_units

TICKER_TITLES = "ticker security ric bloombergticker bbgticker symbol code contractcode label month"


def read_tickers(draft: Draft, conventions: Conventions, default_name: str | None) -> None:
    names = _take_names(draft)
    if names is None:
        return
    default = conventions.named(str(default_name)) if default_name else None
    cells = {field: list(draft.cells(field)) for field in Instrument._fields}
    ends = joined_with_units(cells["end"], draft.cells("unit"))
    for row, name in enumerate(names):
        if tickers.of_ticker(name) and _is_in_years(ends[row]):
            ends[row] = ""
    has_kinds = draft.find(KIND_TITLES) is not None
    overruled = []
    unknown: list[int] = []
    refused: set[int] = set()
    for name, rows in rows_by_text(names).items():
        for row in rows:
            own = Instrument(
                str(cells["convention"][row]), str(cells["start"][row]), str(ends[row])
            )
            try:
                found = _instrument(name, own, conventions, default)
            except InputError as error:
                draft.fault([row], str(error))
                refused.add(row)
                continue
            for field, text in found._asdict().items():
                if not getattr(own, field).strip():
                    cells[field][row] = text
        named = tickers.of_ticker(name)
        if name and not (named or has_kinds) and _is_unknown_ticker(name, conventions):
            unknown += [row for row in rows if not str(cells["convention"][row]).strip()]
        if named and default:
            overruled.append(_convention(named, conventions, default).indices != default.indices)
    for field, column in cells.items():
        draft.put(field, column)
    unknown = sorted(set(unknown) - refused)
    if default and unknown:
        ticker = quoted(names[unknown[0]])
        draft.warn(unknown, f"the ticker {ticker} is unknown, and it is read as {default.name}.")
    if default and overruled and all(overruled):
        draft.warn([0], f"its ticker is on another index than {default.name}, and it is followed.")


def _is_in_years(cell: object) -> bool:
    """A maturity such as 4.999, which its ticker says better."""
    return looks_like_number(cell) and not dates.looks_like_date(cell)


def _is_unknown_ticker(name: str, conventions: Conventions) -> bool:
    root = tenors.futures_root(name)
    if root:
        return not conventions.for_code(root)
    return not (tickers.is_tenor(name) or dates.looks_like_date(name))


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
    """A look at the first and the last cell, or with `or_code` at all, for futures codes too."""
    for cell in (*cells[:1], *cells[-1:]):
        if not isinstance(cell, str) or not cell[:1].isalpha():
            continue
        if tickers.of_ticker(cell) or (or_label and tickers.of_label(cell)):
            return True
    texts = set(map(str, cells)) if or_code else set()
    return any(tickers.of_ticker(text) or tenors.futures_root(text) for text in texts)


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
    is_further = conventions.catalogue.is_further(given.name)
    is_users_own = given.name not in builtin().catalogue.indices.usual and not is_further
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
