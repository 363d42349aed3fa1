"""Rows of instruments as columns. A quote and a trade are the same thing here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.dates.when import spell
from symcurve.errors import MOST_FAULTS_SHOWN, InputError, all_faults
from symcurve.instruments.terms import Convention
from symcurve.reference.collateral import Collateral

# The columns of `Deals.extras`, and their defaults. PROFILE is a place in `Deals.profiles`.
SPREAD, GEARING, FX_RATE, CONVEXITY, AMORTISATION, PROFILE = range(6)
USUAL_EXTRAS = (0.0, 1.0, np.nan, np.nan, 0.0, -1.0)
_COLUMNS = ("group", "start", "end", "rate", "notional", "extras", "line")


@dataclass(frozen=True)
class Terms:
    """What the rows of one group share, so that they can be valued together."""

    convention: Convention
    collateral: Collateral
    has_fx_rate: bool = False
    has_convexity: bool = False
    amortises: bool = False
    given: tuple[tuple[str, Any], ...] = field(
        default=(), compare=False
    )  # the collateral and options, for saving


@dataclass(frozen=True, eq=False, kw_only=True)
class Deals:
    source: str
    terms: tuple[Terms, ...]
    group: Ints
    start: Ints  # a `When` in each row
    end: Ints
    rate: Floats
    notional: Floats  # positive if `rate` is received
    extras: Floats
    line: Ints  # the row in the source
    profiles: tuple[tuple[float, ...], ...] = ()  # notionals by period

    @classmethod
    def plain(cls, source: str, terms: Terms, start: Any, end: Any, line: Any = 0) -> "Deals":
        """Deals of one kind that receive no rate on a notional of 1."""
        end = np.array(end, dtype=np.int64).reshape(-1, 3)
        zeros = np.zeros(len(end), dtype=np.int64)
        return cls(
            source=source,
            terms=(terms,),
            group=zeros,
            start=np.zeros_like(end) + start,
            end=end,
            rate=np.zeros(len(end)),
            notional=np.ones(len(end)),
            extras=np.tile(USUAL_EXTRAS, (len(end), 1)),
            line=zeros + line,
        )

    def __len__(self) -> int:
        return len(self.group)

    def take(self, rows: Any) -> "Deals":
        return replace(self, **{name: getattr(self, name)[rows] for name in _COLUMNS})

    def joined(self, other: "Deals") -> "Deals":
        """These rows and then the other's, which have no notional profiles."""
        other = replace(other, group=other.group + len(self.terms))
        columns: dict[str, Any] = {
            name: np.concatenate((getattr(self, name), getattr(other, name))) for name in _COLUMNS
        }
        return replace(self, terms=self.terms + other.terms, **columns)

    def groups(self) -> Iterator[tuple[Terms, Ints]]:
        if len(self.terms) <= 16:
            parts = [(self.group == k).nonzero()[0] for k in range(len(self.terms))]
        else:
            parts = np.split(
                self.group.argsort(kind="stable"),
                np.bincount(self.group, minlength=len(self.terms)).cumsum(),
            )
        return ((terms, rows) for terms, rows in zip(self.terms, parts, strict=False) if len(rows))

    def each(self, attribute: str) -> Any:
        """An attribute of each row's convention."""
        return np.array([getattr(terms.convention, attribute) for terms in self.terms])[self.group]

    def label(self, row: int) -> str:
        parts = (
            self.terms[self.group[row]].convention.name,
            spell(self.start[row]),
            spell(self.end[row]),
        )
        return " ".join(part for part in parts if part)

    def where(self, row: int) -> str:
        return f"{self.source}{f', row {self.line[row]}' if self.line[row] else ''} ({self.label(row)})"

    def fault(self, rows: Sequence[int] | Ints, cause: str) -> InputError:
        return all_faults(
            [f"{self.where(row)}: {cause}" for row in rows[:MOST_FAULTS_SHOWN]], len(rows)
        )
