"""A table of deals, held as columns. A quote and a trade are both deals."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import AnyArray, Bools, Floats, Ints, Rows, rows_where
from symcurve.bonds.columns import COUPON, PRICE_SLOPE
from symcurve.dates.tenors import TENOR, DatesOrTenors
from symcurve.deals.convention import Convention
from symcurve.deals.units import BondPriceUnit, Unit
from symcurve.errors import InputError, likewise, row_named
from symcurve.lazy import lazy
from symcurve.legs.booking import DATE_COLUMNS, FEE, ROLL_DAY
from symcurve.legs.columns import AMORTISATION, GEARING, SPREAD
from symcurve.legs.option_columns import STRIKE_OFFSET, STRIKE_RATE, strike_text
from symcurve.legs.steps import NOTIONALS, Steps
from symcurve.reference.collateral import Collateral

# What stands for an empty cell, in the columns where NaN does not.
_USUAL = dict.fromkeys((SPREAD.name, FEE, ROLL_DAY, *DATE_COLUMNS), 0.0) | {GEARING.name: 1.0}
_FEW_GROUPS = 16  # up to so many, one pass for each is quicker than a sort


@dataclass(frozen=True)
class Terms:
    """What the deals of one group share, so that they can be valued together."""

    convention: Convention
    collateral: Collateral
    written: tuple[tuple[str, Any], ...] = ()  # the cells that made these, for saving
    mark: str = ""  # :USD, for quotes that build a curve such as EUR-EURIBOR6M:USD
    trade_currency: str = ""  # for later rows of trades whose first row has another
    own_indices: tuple[str, ...] = ()  # that discount their trades, where no overnight curve does

    @property
    def currency(self) -> str:
        """That of their trades' values."""
        return self.trade_currency or self.convention.currency

    @property
    def title(self) -> str:
        """The first word of a label."""
        return self.convention.name + self.mark


@dataclass(frozen=True, eq=False, kw_only=True)
class Deals:
    """Each array has an item for each row."""

    source: str  # the file, for messages
    line: Ints  # the row's number in it, or 0
    origins: tuple[str, ...] = ()  # by line, in place of those two, for rows made from other files
    terms: tuple[Terms, ...]
    group: Ints  # a place in `terms`
    start: DatesOrTenors
    end: DatesOrTenors
    rate: Floats
    notional: Floats  # positive if the side is `receive`
    columns: Mapping[str, Floats] = field(default_factory=dict)  # the optional ones that are given
    steps: Mapping[str, Steps] = field(default_factory=dict)  # lists of a value for each period
    # Where some rows are together one trade: each row's, numbered in the order of their first rows.
    trade: Rows | None = None

    @classmethod
    def from_spot(cls, source: str, terms: Terms, end: DatesOrTenors) -> "Deals":
        """Deals that start on spot, and receive a rate of 0 on a notional of 1."""
        count = len(end.form)
        return cls(
            source=source,
            line=np.zeros(count, dtype=np.int64),
            terms=(terms,),
            group=np.zeros(count, dtype=np.int64),
            start=DatesOrTenors.empty(count),
            end=end,
            rate=np.zeros(count),
            notional=np.ones(count),
        )

    def __len__(self) -> int:
        return len(self.group)

    def take(self, rows: Rows | Bools) -> "Deals":
        """These rows, each as a trade of its own, but still in its whole trade's currency."""
        return Deals(
            source=self.source,
            line=self.line[rows],
            origins=self.origins,
            terms=self.terms,
            group=self.group[rows],
            start=self.start.take(rows),
            end=self.end.take(rows),
            rate=self.rate[rows],
            notional=self.notional[rows],
            steps={name: steps.take(rows) for name, steps in self.steps.items()},
            columns={name: column[rows] for name, column in self.columns.items()},
        )

    def joined(self, other: "Deals") -> "Deals":
        """These rows and then the other's. Both have the same columns, and no `steps`."""
        return Deals(
            source=self.source,
            line=np.append(self.line, other.line),
            terms=self.terms + other.terms,
            group=np.append(self.group, other.group + len(self.terms)),
            start=self.start.joined(other.start),
            end=self.end.joined(other.end),
            rate=np.append(self.rate, other.rate),
            notional=np.append(self.notional, other.notional),
            columns={
                name: np.append(column, other.columns[name])
                for name, column in self.columns.items()
            },
        )

    def divided_by(self, size: float) -> "Deals":
        """The same deals, with every amount divided by `size`."""
        columns = dict(self.columns)
        for name in columns.keys() & {AMORTISATION.name, FEE}:
            columns[name] = columns[name] / size
        steps = dict(self.steps)
        if NOTIONALS in steps:
            steps[NOTIONALS] = steps[NOTIONALS]._replace(values=steps[NOTIONALS].values / size)
        return replace(self, notional=self.notional / size, steps=steps, columns=columns)

    @lazy
    def groups_that_fill(self) -> dict[str, set[int]]:
        """For each optional column, the groups in which some row has anything but the usual."""
        filling = {}
        for name, column in self.columns.items():
            is_filled = column != _USUAL[name] if name in _USUAL else ~np.isnan(column)
            filling[name] = set(np.bincount(self.group[is_filled]).nonzero()[0].tolist())
        return filling

    @lazy
    def ends_by_tenor(self) -> Bools:
        """Which rows end whole months after their starts, and by no date."""
        return np.asarray((self.end.form == TENOR) & (self.end.days == 0) & (self.start.days == 0))

    @lazy
    def first_rows(self) -> Rows:
        """The first row of each trade."""
        if self.trade is None:
            return np.arange(len(self))
        is_first = self.trade > np.append(-1, np.maximum.accumulate(self.trade)[:-1])
        return rows_where(is_first)

    @property
    def trade_count(self) -> int:
        return len(self if self.trade is None else self.first_rows)

    def trades_of(self, rows: Rows) -> Rows:
        return rows if self.trade is None else self.trade[rows]

    def of_first_rows(self, by_row: AnyArray) -> AnyArray:
        """By trade."""
        return by_row if self.trade is None else by_row[self.first_rows]  # type: ignore[return-value]

    def take_trades(self, trades: Rows) -> "Deals":
        """All the rows of some trades, which are given in order."""
        if self.trade is None:
            return self.take(trades)
        rows = rows_where(np.isin(self.trade, trades))
        return replace(self.take(rows), trade=trades.searchsorted(self.trade[rows]))

    def groups(self) -> Iterator[tuple[Terms, Rows]]:
        """Each group that has rows here."""
        count = len(self.terms)
        if count == 1:
            rows_by_group = [np.arange(len(self.group))]
        elif count <= _FEW_GROUPS:
            rows_by_group = [rows_where(self.group == number) for number in range(count)]
        else:
            ends = np.bincount(self.group, minlength=count).cumsum()
            narrow = self.group.astype(np.min_scalar_type(count))  # which numpy sorts by radix
            rows_by_group = np.split(narrow.argsort(kind="stable"), ends[:-1])
        for terms, rows in zip(self.terms, rows_by_group, strict=True):
            if len(rows):
                yield terms, rows

    def convention(self, row: int) -> Convention:
        return self.terms[self.group[row]].convention

    def each(self, question: Callable[[Convention], object]) -> NDArray[Any]:
        """The answer of each row's convention."""
        return np.array([question(terms.convention) for terms in self.terms])[self.group]

    def quoted_in(self, unit: type[Unit]) -> Bools:
        return self.each(lambda convention: isinstance(convention.unit, unit))

    def convention_names(self) -> NDArray[np.str_]:
        return self.each(lambda convention: convention.name)

    def titles(self) -> NDArray[np.str_]:
        """Each row's convention, with any mark of its collateral."""
        return np.array([terms.title for terms in self.terms])[self.group]

    def currencies(self) -> NDArray[np.str_]:
        return np.array([terms.currency for terms in self.terms])[self.group]

    def scales(self) -> Floats:
        """The decimal that 1 in a file stands for."""
        return self.each(lambda convention: convention.unit.scale)

    def bumps(self) -> Floats:
        """A basis point, or a pip."""
        return self.each(lambda convention: convention.unit.bump)

    def price_per_yield(self) -> Floats:
        """The move of a bond's price, in 0.01, for a basis point of yield. NaN for other quotes."""
        if PRICE_SLOPE not in self.columns:
            return np.full(len(self), np.nan)
        return np.where(self.quoted_in(BondPriceUnit), -self.columns[PRICE_SLOPE] / 100, np.nan)

    def sides(self, is_short: Bools) -> NDArray[np.str_]:
        """As a file of trades has them."""
        is_option = self.each(lambda convention: convention.is_option)
        of_options = np.where(is_short, "sell", "buy")
        return np.where(is_option, of_options, np.where(is_short, "pay", "receive"))

    def label(self, row: int) -> str:
        """Such as EUR-ESTR-OIS 5Y, EUR-ESTR-OIS:USD 5Y, or USD-UST 4.25% 2035-05-15."""
        title = self.terms[self.group[row]].title
        start = str(self.start.row(row))
        if COUPON.name in self.columns:
            start = _coupon_or(start, self.columns[COUPON.name][row])
        strike = (
            strike_text(*(column[row] for column in self._strikes())) if self.has_strikes else ""
        )
        return _label(title, start, str(self.end.row(row)), strike)

    @property
    def has_strikes(self) -> bool:
        return STRIKE_RATE.name in self.columns or STRIKE_OFFSET.name in self.columns

    def _strikes(self) -> list[Floats]:
        empty = np.full(len(self), np.nan)
        return [self.columns.get(column.name, empty) for column in (STRIKE_RATE, STRIKE_OFFSET)]

    def strike_texts(self) -> list[str]:
        return list(map(strike_text, *(column.tolist() for column in self._strikes())))

    def labels(self) -> list[str]:
        titles = [terms.title for terms in self.terms]
        names = map(titles.__getitem__, self.group.tolist())
        starts = self.start.texts()
        if COUPON.name in self.columns:
            starts = list(map(_coupon_or, starts, self.columns[COUPON.name].tolist()))
        strikes = [self.strike_texts()] if self.has_strikes else []
        ends = self.end.texts()
        if all(starts) and all(ends) and not strikes:  # as in a long list of bonds
            return list(map(" ".join, zip(names, starts, ends, strict=True)))
        return list(map(_label, names, starts, ends, *strikes))

    def where(self, row: int) -> str:
        """The file, the row and the label, to start a message with."""
        line = self.line[row]
        place = row_named(self.source, line, self.origins) if line else self.source
        return f"{place} ({self.label(row)})"

    def fault(self, rows: Sequence[int] | Rows, cause: str) -> InputError:
        """An error that says the cause once, at the first of these rows, and lists the others."""
        first, *others = rows
        lines = dict.fromkeys(self.line[others].tolist())
        lines.pop(self.line[first], None)  # a history has many quotes on one line
        return InputError(f"{self.where(first)}: {cause}{likewise(list(lines), self.origins)}")


@lru_cache(maxsize=1024)
def _coupon_or(start: str, coupon: float) -> str:
    """A bond is known by its coupon, and not by its start. Any other row's coupon is NaN."""
    return f"{100 * coupon:.6g}%" if coupon >= 0 else start


def _label(*words: str) -> str:
    return " ".join(filter(None, words))
