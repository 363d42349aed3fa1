"""Gives an index a curve of its own under another collateral, such as EUR-EURIBOR6M:USD.

An index has such a curve if a row or the config names it, or if the same instrument is quoted under
that collateral and under another. Every quote of the index under that collateral then builds it,
because that is the curve on which it is forecast (Fries, Multi-curve construction, 6.4).
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from symcurve.arrays import Floats, rows_where
from symcurve.cells import numbers
from symcurve.cells.sheet import factorize
from symcurve.dates.tenors import DatesOrTenors
from symcurve.deals.quotes import Quotes
from symcurve.errors import InputError
from symcurve.readers.deals import DealReader
from symcurve.reference.collateral import Account, Collateral, read_collateral
from symcurve.reference.curve_names import account_of, forward_curve, implied_collateral, is_marked

Together = Callable[[int, int], bool]  # whether two rows are ever quotes of the same day


class CollateralCurves:
    """Sorts a sheet's quotes by collateral. `named` has each row's cell in the curve column."""

    def __init__(
        self,
        reader: DealReader,
        named: list[str],
        pillar: DatesOrTenors,
        weights: Floats,
        together: Together,
    ) -> None:
        self._reader = reader
        self._indices = reader.config.catalogue.indices
        self._named = named
        self._pillar = pillar
        self._is_used = weights > 0
        self._together = together
        self._collaterals = list(self._read_collaterals())
        self._apart = {name for name in (*named, *reader.config.curves) if is_marked(name)}

    def _read_collaterals(self) -> Iterator[Collateral]:
        """By row. A faulty row has none, and is reported when the deals are read."""
        reader = self._reader
        texts, codes = reader.sheet.distinct("collateral", numbers.clean, "")
        for row, code in enumerate(codes.tolist()):
            convention = reader.conventions.of(row)
            if not convention:
                yield ()
                continue
            usual = convention.quote_collateral or convention.default_collateral
            text = texts[code] or implied_collateral(self._named[row], usual)
            try:
                yield read_collateral(text, convention.currency, reader.config.catalogue)
            except InputError:
                yield ()

    def forecasting(self, index: str, row: int) -> str:
        """The curve of an index that a row reads, as far as the curves are known yet."""
        name = forward_curve(index, self._collaterals[row])
        return name if name in self._apart else index

    def separate(self, curves: list[str]) -> None:
        """Move the quotes of an index to its curve under their collateral. Changes `curves`."""
        rows = [row for row, curve in enumerate(curves) if self._may_move(row, curve)]
        for row in rows:
            if self._named[row].startswith(":"):
                self._apart.add(curves[row] + self._named[row])
                curves[row] += self._named[row]
        rows = [row for row in rows if curves[row] in self._indices]
        for row in self._quoted_twice(rows, curves):
            name = forward_curve(curves[row], self._collaterals[row])
            if name != curves[row] and name not in self._apart:
                self._apart.add(name)
                self._reader.sheet.notes.append(
                    f"{curves[row]} is quoted under more than one collateral. "
                    f"Its quotes under {name.partition(':')[2]} build {name}."
                )
        for row in rows:
            curves[row] = self.forecasting(curves[row], row)

    def _may_move(self, row: int, curve: str) -> bool:
        """A discount factor under USD could be one of EUR:USD too, so it must name its curve."""
        convention = self._reader.conventions.of(row)
        if not convention or curve not in self._indices:
            return False
        return self._named[row].startswith(":") or any(leg.index for leg in convention.legs)

    def _quoted_twice(self, rows: list[int], curves: list[str]) -> Iterator[int]:
        """The rows that one curve cannot reprice, as others differ from them only in collateral."""
        reader = self._reader
        dates = reader.start.texts(), reader.end.texts(), self._pillar.texts()
        by_instrument: dict[tuple[str, ...], list[int]] = {}
        for row in rows:
            convention = reader.conventions.of(row)
            may_share = reader.config.settings(curves[row]).shares_pillars
            if convention and self._is_used[row] and not may_share:
                instrument = curves[row], convention.name, *(texts[row] for texts in dates)
                by_instrument.setdefault(instrument, []).append(row)
        for alike in by_instrument.values():
            if len({self._collaterals[row] for row in alike}) == 1:
                continue
            for one, other in combinations(alike, 2):
                differ = self._collaterals[one] != self._collaterals[other]
                if differ and self._together(one, other):
                    yield from (one, other)

    def report(self, curves: list[str]) -> None:
        """Refuse a collateral with no index, and note a curve that mixes collaterals."""
        sheet = self._reader.sheet
        for row, (named, curve) in enumerate(zip(self._named, curves, strict=True)):
            has_curve = curve and self._reader.conventions.of(row)
            if named.startswith(":") and has_curve and not is_marked(curve):
                sheet.fault([row], "curve", "names no index or currency. Write it in full.")
        by_curve: dict[str, dict[Collateral, None]] = {}
        for row in rows_where(self._is_used).tolist():
            if self._may_move(row, curves[row]):
                by_curve.setdefault(curves[row], {})[self._collaterals[row]] = None
        for index, collaterals in by_curve.items():
            names = [forward_curve(index, collateral) for collateral in collaterals]
            others = [name for name in names if name != index]
            if others and len(collaterals) > 1:
                sheet.notes.append(
                    f"{index} is one curve, built on quotes under more than one collateral. "
                    f"For forwards that depend on it, write {others[0]} in the curve column."
                )


def with_marks(quotes: Quotes) -> Quotes:
    """The quotes of a curve such as EUR-EURIBOR6M:USD carry its :USD in their labels."""
    deals = quotes.deals
    marked_curves = [name if is_marked(name) else "" for name in quotes.names]
    if not any(marked_curves):
        return quotes
    by_row = zip(deals.group.tolist(), quotes.curve.tolist(), strict=True)
    groups, group = factorize([(number, marked_curves[curve]) for number, curve in by_row])
    all_terms = []
    for place, (number, curve) in enumerate(groups):
        terms = deals.terms[number]
        if curve:
            _, _, mark = curve.partition(":")
            if terms.collateral != (account_of(curve),):
                cause = f"it builds {curve}, and its collateral is not {mark}."
                remedy = "Correct its curve or its collateral."
                raise deals.fault(rows_where(group == place), f"{cause} {remedy}")
            # A discount factor is then one of the index's curve, as it is with no collateral.
            convention = terms.convention.under((Account(terms.convention.currency),))
            terms = replace(terms, convention=convention, mark=f":{mark}")
        all_terms.append(terms)
    regrouped = replace(deals, terms=tuple(all_terms), group=np.asarray(group, dtype=np.int64))
    return replace(quotes, deals=regrouped)
