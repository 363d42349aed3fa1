"""The quoted instruments of one valuation date, or of many."""

from dataclasses import dataclass, replace
from typing import Any

from symcurve.arrays import Floats, Ints
from symcurve.deals.deals import Deals


@dataclass(frozen=True, eq=False, kw_only=True)
class Quotes:
    """Deals at the quoted rates. A spot rate's curve is its pair, such as EURUSD."""

    deals: Deals
    names: tuple[str, ...]
    curve: Ints  # for each row, a place in `names`
    pillar: Ints  # a `When` in each row
    weight: Floats  # in a best fit; a quote with none is priced, and not used
    market: Ints  # each row's market
    valuation_days: Ints  # each market's valuation date

    def __len__(self) -> int:
        return len(self.deals)

    def take(self, rows: Any) -> "Quotes":
        columns = {
            name: getattr(self, name)[rows] for name in ("curve", "pillar", "weight", "market")
        }
        return replace(self, deals=self.deals.take(rows), **columns)

    def at(self, rates: Floats) -> "Quotes":
        return replace(self, deals=replace(self.deals, rate=rates))

    def labels(self) -> list[str]:
        return [self.deals.label(row) for row in range(len(self))]
