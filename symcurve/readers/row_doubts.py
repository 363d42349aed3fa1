"""Cells that are legal, but that say something other than what the row is read as."""

import re
from functools import partial

import numpy as np

from symcurve.arrays import rows_where
from symcurve.cells.dates import looks_like_date
from symcurve.cells.fields import key
from symcurve.cells.numbers import clean, is_blank, looks_like_number
from symcurve.cells.sheet import Sheet, factorize
from symcurve.cells.table import Cell
from symcurve.deals.convention import Convention
from symcurve.deals.deals import Deals
from symcurve.errors import quoted, some, warn
from symcurve.instruments.registry import COLUMNS
from symcurve.legs.terms import Leg
from symcurve.readers.fixing_names import series_name
from symcurve.readers.row_conventions import RowConventions
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.index import Index

_CURRENCY_TITLES = ("currency", "ccy", "cur", "curr")
_INDEX_TITLES = ("index", "floatingindex", "floatindex", "floatingrateindex", "indexname")
_SAMPLE = 1000  # of the different cells of a column
_AMOUNT = re.compile(r"([A-Z]{3} )?[-+(]?\d[\d.,' ]*((?i:k|mm?|mn|mio|bn))?\)?( ?[A-Z]{3})?")
_ENDED = re.compile("cancel|terminat|void|delet|dead|unwound|novated|reject|inactive", re.I)


def check_currencies_and_indices(
    sheet: Sheet, conventions: RowConventions, catalogue: Catalogue, has_own_conventions: bool
) -> None:
    """An unread column may name another currency or index than the row's convention has.

    That is a fault if `convention=` gave the convention, and a warning if the file did.
    """
    for title, cells in sheet.unread_columns().items():
        if key(title) not in (*_CURRENCY_TITLES, *_INDEX_TITLES):
            continue
        distinct, codes = factorize(cells)
        for code, cell in enumerate(distinct[:_SAMPLE]):
            name = _known_name(title, cell, catalogue)
            if not name or _is_of_another_market(title, name, conventions, catalogue):
                continue
            differs = conventions.known() & ~conventions.which(partial(_has, name))
            rows = rows_where(differs & (codes == code))
            cause = f"its {title} is {quoted(cell)}, which its convention is not on."
            if has_own_conventions:
                sheet.warn(rows, None, f"{cause} Check both.")
            else:
                sheet.fault(rows, None, f"{cause} Give each row its own in a convention column.")


def _known_name(title: str, cell: Cell, catalogue: Catalogue) -> str:
    """The currency or the index that a cell names, or "". A currency need not be a known one."""
    text = clean(cell).upper()
    if key(title) in _CURRENCY_TITLES:
        return text if re.fullmatch("[A-Z]{3}", text) else ""
    name = text if text in catalogue.currencies else series_name(text, catalogue)
    return "" if len(name) == len("EURUSD") and name.isalpha() else name


def _is_of_another_market(
    title: str, name: str, conventions: RowConventions, catalogue: Catalogue
) -> bool:
    """Beside a config's own SEK-STIBOR, a cell of STIBOR3M need not mean the built-in index.

    So a further name is held against a file only if some row's convention is on a further index.
    """
    if key(title) in _CURRENCY_TITLES or not catalogue.is_further(name):
        return False
    is_on_further = conventions.which(
        lambda convention: any(catalogue.is_further(index.name) for index in convention.indices)
    )
    return not is_on_further.any()


def _has(name: str, convention: Convention) -> bool:
    """Whether it is on this currency or index."""
    currencies = [part.currency for part in (*convention.legs, *convention.payments)]
    indices = [index.name for index in convention.indices]
    return name in currencies or name in indices or (not indices and name[:3] in currencies)


def warn_of_unread_numbers(sheet: Sheet) -> None:
    """In a file of trades, such a column may be a fee or a term that changes the value."""
    titles = [
        quoted(title)
        for title, cells in sheet.unread_columns().items()
        if _is_numbers(title, cells)
    ]
    if titles:
        warn(
            f"{sheet.name}: these columns have numbers, and are not read: {some(titles, 12)}. "
            "The values leave out anything that they would change."
        )


def _is_numbers(title: str, cells: list[Cell]) -> bool:
    """Whether most of its filled cells are numbers, and some are not 0."""
    distinct, _ = factorize(cells)
    filled = [cell for cell in distinct[:_SAMPLE] if not is_blank(cell)]
    if all(map(looks_like_date, filled)) and not _may_be_amounts(title, filled):
        return False
    numbers = [clean(cell) for cell in filled if looks_like_number(cell) or _is_amount(cell)]
    return 2 * len(numbers) > len(filled) and any(text.strip("0.,%-") for text in numbers)


def _may_be_amounts(title: str, dates: list[Cell]) -> bool:
    """25000 can be read as a date, and is one only if its column's title says so."""
    is_titled_so = any(word in key(title) for word in ("date", "day", "time"))
    return not is_titled_so and all(len(clean(cell).removesuffix(".0")) == 5 for cell in dates)


def _is_amount(cell: Cell) -> bool:
    """Such as 2.8m or -28,000 USD. 6M is more likely a tenor."""
    text = clean(cell)
    return bool(_AMOUNT.fullmatch(text)) and not re.fullmatch(r"\d\d?M", text)


def warn_of_status(sheet: Sheet) -> None:
    """A system's export may list trades that no longer stand."""
    for title, cells in sheet.unread_columns().items():
        if "status" in key(title) or key(title) == "state":
            distinct, codes = factorize(cells)
            for code, cell in enumerate(distinct[:_SAMPLE]):
                if _ENDED.search(str(cell)):
                    cause = f"its {title} is {quoted(cell)}, and it is valued all the same."
                    sheet.warn(rows_where(codes == code), None, f"{cause} Delete it if it is gone.")


def warn_of_terms(sheet: Sheet, deals: Deals) -> None:
    """Warn of numbers that are far too large for their column, and of periods with one fixing."""
    for name, values in deals.columns.items():
        column = COLUMNS.get(name)
        if column and column.doubt:
            sheet.warn(rows_where(abs(values) >= column.doubt.size), name, column.doubt.cause)
    groups_by_cause: dict[str, list[int]] = {}
    for number, terms in enumerate(deals.terms):
        for leg in terms.convention.legs:
            if leg.index and _outlasts_its_rate(leg, leg.index):
                cause = (
                    f"each {leg.frequency} period has one fixing of {leg.index.name}, with no "
                    "compounding of those that follow. Check its frequency, or give compounding."
                )
                groups_by_cause.setdefault(cause, []).append(number)
    for cause, groups in groups_by_cause.items():
        sheet.warn(rows_where(np.isin(deals.group, groups)), None, cause)


def _outlasts_its_rate(leg: Leg, index: Index) -> bool:
    """Whether a leg's periods are longer than its term index's, by more than months differ."""
    is_longer = leg.frequency.rough_days > 1.1 * index.tenor.rough_days
    is_meant = leg.zero_coupon or leg.compounding or leg.rate_tenor
    return leg.is_term and is_longer and not is_meant
