"""The quoted instruments of one valuation date, or of many."""

from dataclasses import dataclass, replace

import numpy as np

from symcurve.arrays import Bools, Days, Floats, Ints, Markets, Rows
from symcurve.dates.tenors import DatesOrTenors
from symcurve.deals.deals import Deals
from symcurve.lazy import lazy

NO_CURVE = -1


@dataclass(frozen=True, eq=False, kw_only=True)
class Quotes:
    """Deals at the quoted rates. A spot rate's curve is its pair, such as EURUSD."""

    deals: Deals
    names: tuple[str, ...]  # of the curves
    curve: Ints  # for each row, a place in `names`
    pillar: DatesOrTenors  # empty, unless the row moves its knot
    weight: Floats  # in a best fit; a quote with a weight of 0 is priced, and not used
    market: Markets
    valuation_days: Days  # by market

    def __len__(self) -> int:
        return len(self.deals)

    def take(self, rows: Rows | Bools) -> "Quotes":
        return replace(
            self,
            deals=self.deals.take(rows),
            curve=self.curve[rows],
            pillar=self.pillar.take(rows),
            weight=self.weight[rows],
            market=self.market[rows],
        )

    def with_curve(self, name: str, more: "Quotes") -> "Quotes":
        """These quotes, and then `more` as those of a curve that none of these builds."""
        names = self.names if name in self.names else (*self.names, name)
        return replace(
            self,
            deals=self.deals.joined(more.deals),
            names=names,
            curve=np.append(self.curve, np.full(len(more), names.index(name))),
            pillar=self.pillar.joined(more.pillar),
            weight=np.append(self.weight, more.weight),
            market=np.append(self.market, more.market),
        )

    def at(self, rates: Floats) -> "Quotes":
        """The same instruments at other levels."""
        return replace(self, deals=replace(self.deals, rate=rates))

    @lazy
    def built(self) -> Ints:
        """For each row, its `curve`, or NO_CURVE if it is only priced."""
        built = self.curve.copy()
        built[self.weight <= 0] = NO_CURVE
        return built

    def building(self, name: str) -> Bools:
        """The quotes that are used to build a curve."""
        if name not in self.names:
            return np.zeros(len(self), dtype=bool)
        return self.built == self.names.index(name)

    def labels(self) -> list[str]:
        return self.deals.labels()
