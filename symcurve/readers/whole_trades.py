"""What the later rows of a trade take from its first: its currency, collateral and settlement."""

import numpy as np

from symcurve.arrays import Bools, Rows, rows_where
from symcurve.cells.sheet import Factorized, Sheet, factorize
from symcurve.readers.row_conventions import RowConventions
from symcurve.reference.catalogue import plain


def of_whole_trades(
    sheet: Sheet, conventions: RowConventions, written: dict[str, Factorized], first_row: Rows
) -> tuple[Factorized, Factorized]:
    """Each row's trade's currency, and its collateral if none is written. Changes `written`."""
    known = conventions.distinct
    currencies = [convention.currency if convention else "" for convention in known]
    currency_codes = conventions.codes
    if "settle" in written:
        settles, codes = written["settle"]
        is_written = _is_written(written["settle"])
        written["settle"] = settles, np.where(is_written, codes, codes[first_row])
        currency_codes = np.where(is_written, len(known) + codes, currency_codes)
        currencies += [settle or "" for settle in settles]

    # A trade's default collateral is written out, as it may differ from a later row's own.
    defaults = [convention.default_collateral if convention else "" for convention in known]
    currency = _distinct(currencies, currency_codes[first_row])
    implied = _distinct(defaults, conventions.codes[first_row])
    if any(defaults):
        texts = np.array(implied[0])[implied[1]]
        implied = factorize(
            np.where(texts == "", np.array(currency[0])[currency[1]], texts).tolist()
        )
    if "collateral" in written:
        _warn_of_other_collateral(sheet, written["collateral"], first_row, currency)
        collaterals, codes = written["collateral"]
        written["collateral"] = collaterals, codes[first_row]
    return currency, implied


def _is_written(column: Factorized) -> Bools:
    values, codes = column
    return np.array([value is not None for value in values])[codes]


def _distinct(values: list[str], codes: Rows) -> Factorized:
    distinct, places = factorize(values)
    return distinct, places[codes]


def _warn_of_other_collateral(
    sheet: Sheet, collateral: Factorized, first_row: Rows, currency: Factorized
) -> None:
    texts, codes = collateral
    rows = rows_where(_is_written(collateral) & (codes != codes[first_row]))
    spelt = np.array([plain(text or "") for text in texts])
    of_first = spelt[codes[first_row[rows]]]
    of_first = np.where(of_first == "", np.array(currency[0])[currency[1][rows]], of_first)
    cause = "is not read, as a trade has the collateral of its first row. Give it there."
    sheet.warn(rows[spelt[codes[rows]] != of_first], "collateral", cause)
