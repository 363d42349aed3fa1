"""A solved inflation curve: the levels of its price index, and its rates of inflation."""

import datetime
from collections.abc import Callable, Iterator

import numpy as np

from symcurve.arrays import Floats, Ints, Markets, Slots
from symcurve.calibration.asked_dates import days_from
from symcurve.calibration.solved_curve import SolvedCurve, compounded_as, read_compounding
from symcurve.curves.market_nodes import MarketNodes
from symcurve.curves.price_levels import PriceLevels
from symcurve.dates.days import MONTH_OF
from symcurve.engine.graph import Graph
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError, quoted
from symcurve.readers.price_levels import month_in
from symcurve.reference.price_index import PriceIndex, month_text
from symcurve_kernels.entities import to_zero
from symcurve_kernels.rates import forward_rate


class SolvedInflationCurve(SolvedCurve):
    """A date stands for its own month, with no lag."""

    @property
    def index(self) -> PriceIndex:
        return self.curve_set.config.catalogue.price_indices[self.name]

    @property
    def interpolation(self) -> str:
        return "log-linear"

    @property
    def has_discount_factors(self) -> bool:
        return False

    @property
    def last_published(self) -> int:
        """The month that the curve starts from."""
        origins = self.curve_set.curves[self.name].origins(self.curve_set.valuation_days)
        return int(MONTH_OF[origins[0]])

    def level(self, months: object) -> Floats:
        return self.levels_of(self._months(months))

    def levels_of(self, months: Ints) -> Floats:
        """For months that count from January 1970."""

        def record(prices: PriceLevels, market: Markets, flat: Ints) -> Slots:
            return prices.levels(self.index, market, flat, is_read=False)

        return self._values(months, record)

    def discount(self, dates: object) -> Floats:
        raise InputError(
            f"{self.name} is an inflation curve, and has no discount factors. "
            "Ask for its level, zero_rate or forward."
        )

    def zero_rate(
        self, dates: object, compounding: str = "continuous", day_count: str = "ACT/365F"
    ) -> Floats:
        """Inflation from the last published month, without the seasons."""
        compounding = read_compounding(compounding)
        if day_count != "ACT/365F":
            cause = f"{self.name} is an inflation curve, whose time is in whole months."
            raise InputError(f"{cause} Leave out the day count.")
        months = self._months(dates)
        origin = self.last_published
        if (months < origin).any():
            cause = f"{self.name} starts from its level of {month_text(origin)}"
            raise InputError(
                f"{cause}, and {month_text(months.min())} is before. Give later dates."
            )

        def record(prices: PriceLevels, market: Markets, flat: Ints) -> Slots:
            flat = np.maximum(flat, origin + 1)  # that month itself takes the next one's rate
            years = (flat - origin) / 12
            rates = prices.graph.apply(
                to_zero, prices.log_discount(self.index, market, flat), years
            )
            return compounded_as(compounding, prices.graph, rates, years)

        return self._values(months, record)

    def forward(self, dates: object, ends: object = None) -> Floats:
        """The simple rate at which the level grows from each month to its end, or for a year."""
        starts = self._months(dates)
        last = starts + 12 if ends is None else self._months(ends)
        try:
            starts, last = np.broadcast_arrays(starts, last)
        except ValueError:
            cause = f"there are {starts.size} starts and {last.size} ends."
            raise InputError(f"{cause} Give one end for each start.") from None
        if (last <= starts).any():
            raise InputError("a period of inflation must end in a later month. Give a later end.")
        at_start, at_end = self.levels_of(np.array([starts.ravel(), last.ravel()]))
        years = (last - starts).ravel() / 12
        return evaluate(forward_rate, at_end, at_start, years).reshape(starts.shape)

    def _months(self, dates: object) -> Ints:
        """Of dates, tenors from the valuation date, or months such as 2030-06."""
        given = np.asarray(list(dates) if isinstance(dates, Iterator) else dates)
        if given.dtype.kind in "UO":
            items = [_as_date(item) for item in given.ravel().tolist()]
            given = np.array(items, dtype=object).reshape(given.shape)
        elif given.size and given.dtype.kind != "M":
            raise InputError(f"{quoted(given.item(0))} is no month. Give one such as '2030-06'.")
        return np.asarray(MONTH_OF[days_from(self.curve_set.valuation_days[0], given)])

    def _values(
        self, months: Ints, record: Callable[[PriceLevels, Markets, Ints], Slots]
    ) -> Floats:
        if not months.size:
            return np.zeros(months.shape)
        distinct, places = np.unique(months, return_inverse=True)
        nodes = MarketNodes(self.curve_set, Graph(self.curve_set.size))
        slots = record(nodes.prices, np.zeros_like(distinct), distinct)
        tape = nodes.graph.compile(slots)
        values = tape.run(self.unknowns)[tape.places[slots]]
        return values[places.ravel()].reshape(months.shape)


def _as_date(item: object) -> object:
    """A month as its first day. pandas writes its own periods as months too."""
    if isinstance(item, datetime.date | np.datetime64):
        return item
    return month_in(str(item)) or item
