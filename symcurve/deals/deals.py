"""A table of deals, held as columns. A quote and a trade are both deals."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Bools, Floats, Ints, Rows, rows_where
from symcurve.dates.tenors import DatesOrTenors
from symcurve.deals.convention import Convention
from symcurve.deals.units import Unit
from symcurve.errors import InputError, likewise
from symcurve.legs.columns import AMORTISATION
from symcurve.reference.collateral import Collateral

_FEW_GROUPS = 16  # up to so many, one pass for each is quicker than a sort


@dataclass(frozen=True)
class Terms:
    """What the deals of one group share, so that they can be valued together."""

    convention: Convention
    collateral: Collateral
    written: tuple[tuple[str, Any], ...] = ()  # the cells that made these, for saving
    mark: str = ""  # :USD, for quotes that build a curve such as EUR-EURIBOR6M:USD

    @property
    def title(self) -> str:
        """The first word of a label."""
        return self.convention.name + self.mark


@dataclass(frozen=True, eq=False, kw_only=True)
class Deals:
    """Each array has an item for each row."""

    source: str  # the file, for messages
    line: Ints  # the row's number in it, or 0
    terms: tuple[Terms, ...]
    group: Ints  # a place in `terms`
    start: DatesOrTenors
    end: DatesOrTenors
    rate: Floats
    notional: Floats  # positive if the side is `receive`
    notionals: NDArray[np.object_] | None = None  # a tuple of amounts by period, or an empty one
    columns: Mapping[str, Floats] = field(default_factory=dict)  # the optional ones that are given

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
        return Deals(
            source=self.source,
            line=self.line[rows],
            terms=self.terms,
            group=self.group[rows],
            start=self.start.take(rows),
            end=self.end.take(rows),
            rate=self.rate[rows],
            notional=self.notional[rows],
            notionals=None if self.notionals is None else self.notionals[rows],
            columns={name: column[rows] for name, column in self.columns.items()},
        )

    def joined(self, other: "Deals") -> "Deals":
        """These rows and then the other's. Both have the same columns, and no `notionals`."""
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
        if AMORTISATION.name in columns:
            columns[AMORTISATION.name] = columns[AMORTISATION.name] / size
        notionals = None
        if self.notionals is not None:
            divided = (tuple(amount / size for amount in each) for each in self.notionals)
            notionals = np.fromiter(divided, dtype=object)
        return replace(self, notional=self.notional / size, notionals=notionals, columns=columns)

    def groups(self) -> Iterator[tuple[Terms, Rows]]:
        """Each group that has rows here."""
        count = len(self.terms)
        if count == 1:
            rows_by_group = [np.arange(len(self.group))]
        elif count <= _FEW_GROUPS:
            rows_by_group = [rows_where(self.group == number) for number in range(count)]
        else:
            ends = np.bincount(self.group, minlength=count).cumsum()
            rows_by_group = np.split(self.group.argsort(kind="stable"), ends[:-1])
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
        return self.each(lambda convention: convention.currency)

    def scales(self) -> Floats:
        """The decimal that 1 in a file stands for."""
        return self.each(lambda convention: convention.unit.scale)

    def bumps(self) -> Floats:
        """A basis point, or a pip."""
        return self.each(lambda convention: convention.unit.bump)

    def label(self, row: int) -> str:
        """Such as EUR-ESTR-OIS 5Y, or EUR-ESTR-OIS:USD 5Y."""
        title = self.terms[self.group[row]].title
        return _label(title, str(self.start.row(row)), str(self.end.row(row)))

    def labels(self) -> list[str]:
        names = self.titles().tolist()
        return list(map(_label, names, self.start.texts(), self.end.texts()))

    def where(self, row: int) -> str:
        """The file, the row and the label, to start a message with."""
        line = f", row {self.line[row]}" if self.line[row] else ""
        return f"{self.source}{line} ({self.label(row)})"

    def fault(self, rows: Sequence[int] | Rows, cause: str) -> InputError:
        """An error that says the cause once, at the first of these rows, and lists the others."""
        first, *others = rows
        lines = dict.fromkeys(self.line[others].tolist())
        lines.pop(self.line[first], None)  # a history has many quotes on one line
        return InputError(f"{self.where(first)}: {cause}{likewise(list(lines))}")


def _label(*words: str) -> str:
    return " ".join(word for word in words if word)
