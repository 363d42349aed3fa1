"""Checks that each bond's quote can be right, and gives it its weight in a best fit."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from symcurve.arrays import Bools, Rows, rows_where
from symcurve.bonds.columns import PRICE_SLOPE
from symcurve.bonds.figures import Figures
from symcurve.bonds.purchase import Purchase
from symcurve.deals.bond import QuotedBond
from symcurve.deals.dating import dated
from symcurve.deals.quotes import Quotes
from symcurve.errors import all_faults, warn
from symcurve.legs.deal_error import DealError
from symcurve.legs.group import Group

_LEAST_YIELD, _GREATEST_YIELD = -0.1, 0.5
_LEAST_COUPON = 0.001  # only Japan has issued lower ones, apart from 0
_NEAR_PAR = 0.005  # a few days before maturity, a tick of the price is percents of yield


class QuotedBonds(NamedTuple):
    """The bond quotes of one group."""

    convention: QuotedBond
    group: Group  # whose rows are those of all the quotes
    purchase: Purchase
    figures: Figures


def bond_rows(quotes: Quotes) -> Rows:
    if not [terms for terms in quotes.deals.terms if isinstance(terms.convention, QuotedBond)]:
        return np.empty(0, dtype=np.int64)
    return rows_where(quotes.deals.each(lambda convention: isinstance(convention, QuotedBond)))


_FOUND: WeakKeyDictionary[Quotes, list[QuotedBonds]] = WeakKeyDictionary()


def quoted_bonds(quotes: Quotes) -> list[QuotedBonds]:
    """The reader's check finds them, and the table of bonds then has them at no cost."""
    if quotes not in _FOUND:
        _FOUND[quotes] = list(_each_group(quotes))
    return _FOUND[quotes]


def _each_group(quotes: Quotes) -> Iterator[QuotedBonds]:
    rows = bond_rows(quotes)
    bonds = quotes if len(rows) == len(quotes) else quotes.take(rows)
    for group in dated(bonds.deals, bonds.market, bonds.valuation_days[bonds.market]):
        group.rows = rows[group.rows]
        convention = quotes.deals.convention(group.rows[0])
        assert isinstance(convention, QuotedBond)
        try:
            purchase = convention.purchase(group)
        except DealError as error:
            raise quotes.deals.fault(group.rows[error.deals], str(error)) from None
        figures = convention.figures(purchase, group.rate)
        yield QuotedBonds(convention, group, purchase, figures)


def with_bonds_weighed(quotes: Quotes, has_own_weight: Bools) -> Quotes:
    """By default a miss in a price counts as the miss in the yield that it stands for."""
    if not len(bond_rows(quotes)):
        return quotes
    slopes = np.full(len(quotes), np.nan)
    faults = []
    for bonds in quoted_bonds(quotes):
        faults += _impossible_quotes(quotes, bonds)
        _warn_of_decimal_coupons(quotes, bonds)
        slopes[bonds.group.rows] = 100 * bonds.figures.dirty * bonds.figures.duration
    if faults:
        raise all_faults(faults)
    weight = np.where(has_own_weight | np.isnan(slopes), quotes.weight, quotes.weight / slopes**2)
    deals = replace(quotes.deals, columns={**quotes.deals.columns, PRICE_SLOPE: slopes})
    weighed = replace(quotes, deals=deals, weight=weight)
    _FOUND[weighed] = quoted_bonds(quotes)
    return weighed


def _warn_of_decimal_coupons(quotes: Quotes, bonds: QuotedBonds) -> None:
    highest = bonds.purchase.coupon.argmax()
    coupon = bonds.purchase.coupon[highest]
    if 0 < coupon < _LEAST_COUPON and bonds.convention.market.currency != "JPY":
        where = quotes.deals.where(bonds.group.rows[highest])
        warn(f"{where}: its coupon is read in percent. If 0.0425 means 4.25%, write 4.25.")


def _impossible_quotes(quotes: Quotes, bonds: QuotedBonds) -> list[str]:
    yields = bonds.figures.yields
    clean = bonds.figures.dirty - bonds.purchase.accrued
    is_usual = (yields >= _LEAST_YIELD) & (yields <= _GREATEST_YIELD)
    is_usual |= (abs(clean - 1) < _NEAR_PAR) & np.isfinite(bonds.figures.duration)
    odd = rows_where(~is_usual)
    if not len(odd):
        return []
    first = odd[0]
    if np.isfinite(yields[first] + clean[first]):
        cause = f"a price of {100 * clean[first]:.6g} and a yield of {yields[first]:.2%}"
    else:
        cause = "its quote"
    remedy = "Give a clean price per 100 as the price, or a yield in percent as the yield."
    return [str(quotes.deals.fault(bonds.group.rows[odd], f"{cause} cannot be right. {remedy}"))]
