"""Says which column of a table of quotes is which, where its titles alone do not."""

from contextlib import suppress

from symcurve.cells.draft import Draft
from symcurve.cells.numbers import looks_like_number
from symcurve.cells.table import Cell
from symcurve.deals.units import BASIS_POINTS
from symcurve.errors import InputError, quoted, warn
from symcurve.instruments.registry import Conventions
from symcurve.readers.layouts.titles import (
    DISCOUNT_TITLES,
    OTHER_END_TITLES,
    OTHER_TITLES,
    ZERO_TITLES,
)
from symcurve.reference.curve_names import curve_name

# How the conventions for a given curve end.
DISCOUNT_ENDING = "DF"
ZERO_ENDING = "ZERO"
MATURITY_TITLES = "enddate maturity maturitydate"


def has_quotes(draft: Draft) -> bool:
    return "quote" in draft or "bid" in draft or "spread" in draft.keys


def name_the_quotes(draft: Draft) -> None:
    """Take a title such as PX_MID or Coupon for the quote, if no column has a usual one."""
    if "start" not in draft and "end" not in draft:
        _retitle(draft, OTHER_END_TITLES)
    if "last" in draft.title("quote"):  # it is checked against any bid and ask
        _retitle(draft, {side: OTHER_TITLES[side] for side in ("bid", "ask")})
    if has_quotes(draft):
        return
    _retitle(draft, OTHER_TITLES)
    if not has_quotes(draft) and "coupon" in draft:  # else it names a formula
        draft.put("quote", draft.take_field("coupon"))


def _retitle(draft: Draft, titles_by_field: dict[str, str]) -> None:
    for field, titles in titles_by_field.items():
        place = draft.find(titles)
        if place is not None and field not in draft:
            draft.put(field, draft.take_out(place))


def warn_of_settlement_prices(draft: Draft) -> None:
    place = draft.find("settle settleprice settlementprice pxsettle")
    if place is not None and "last" in draft.title("quote"):
        title = quoted(draft.table.header[place])
        warn(f"{draft.table.name}: the last prices are read, and not {title}. Remove one of them.")


def drop_empty_tenors(draft: Draft) -> None:
    """A column of zeros is no tenor, and another column then has the ends."""
    if "end" not in draft or not draft.unread() or not len(draft):
        return
    if set(draft.texts("end")) <= {"", "0", "0.0"} and draft.find(MATURITY_TITLES) is not None:
        draft.note(f"the column {quoted(draft.title('end'))} has no tenor in it, and is not read.")
        draft.take_field("end")


def merge_spreads(draft: Draft, conventions: Conventions) -> None:
    """A row that is quoted in basis points may have its quote under `spread`."""
    place = draft.find("spread")
    if place is None or "quote" not in draft:
        return
    levels = list(draft.cells("quote"))
    spreads = list(draft.cells_at(place))
    is_two_way = [bool(bid) for bid in draft.texts("bid")]
    for row, name in enumerate(draft.texts("convention")):
        is_empty = not str(levels[row]).strip() and not is_two_way[row]
        if is_empty and _is_in_basis_points(name, conventions):
            levels[row], spreads[row] = spreads[row], ""
    if levels == draft.cells("quote"):
        return
    draft.put("quote", levels)
    draft.table.columns[place] = spreads
    if not any(str(cell).strip() for cell in spreads):
        draft.take_out(place)


def _is_in_basis_points(name: str, conventions: Conventions) -> bool:
    with suppress(InputError):
        return conventions.named(name, suggests=False).unit is BASIS_POINTS
    return False


def read_as_given_curve(draft: Draft, conventions: Conventions, default: str | None) -> None:
    """Make quotes of a column of discount factors or zero rates, if there are no others."""
    if has_quotes(draft):
        return
    place = draft.find(DISCOUNT_TITLES)
    ending = DISCOUNT_ENDING
    if place is None:
        place = draft.find(ZERO_TITLES)
        ending = ZERO_ENDING
        draft.note("its zero rates are read as continuous, on ACT/365F.")
    if place is None:
        return
    draft.put("quote", draft.take_out(place))
    _prefer_dates(draft)
    pairs = list(zip(draft.texts("convention"), draft.texts("curve"), strict=True))
    indices = {pair: _index_of(*pair, conventions, default) for pair in set(pairs)}
    names = [f"{indices[pair]}-{ending}" if indices[pair] else pair[0] for pair in pairs]
    draft.put("convention", list(names))


def _prefer_dates(draft: Draft) -> None:
    """A vendor's tenor counts from spot, and a given point's from today. A date is sure."""
    place = draft.find(MATURITY_TITLES)
    dates: list[Cell] = []
    if place is not None:
        dates = draft.take_out(place)
    elif "pillar" in draft:
        dates = draft.take_field("pillar")
    if dates and not any(map(_is_in_years, dates)):
        if "end" in draft:
            draft.take_field("end")
        draft.put("end", dates)


def _is_in_years(cell: Cell) -> bool:
    """A number such as 4.99, which no date is."""
    return looks_like_number(cell) and len(str(cell).split(".")[0]) < 5


def _index_of(convention: str, curve: str, conventions: Conventions, default: str | None) -> str:
    """The index of a row's convention or its curve, or else of the default. "" if none is known."""
    catalogue = conventions.catalogue
    try:
        if curve and not convention:
            name, _, _ = curve_name(curve, catalogue).partition(":")
            return name if name in catalogue.indices else catalogue.currencies[name[:3]].name
        if not (convention or default):
            return ""
        written = conventions.named(convention or str(default))
    except InputError:  # the reader of that column reports it
        return ""
    if len(written.indices) != 1:
        remedy = "Give a convention of the index whose curve this is, such as EUR-ESTR-OIS."
        raise InputError(f"{written.name} names no one index. {remedy}")
    return written.indices[0].name
