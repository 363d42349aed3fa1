"""One solved curve, and its discount factors and rates on any dates."""

from collections.abc import Hashable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.calibration.asked_dates import days_from
from symcurve.calibration.lookups import Lookup
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.days import as_dates, iso
from symcurve.engine.graph import Graph
from symcurve.errors import InputError, quoted, suggest
from symcurve.readers import leg_terms
from symcurve.reference.collateral import Collateral
from symcurve.reference.curve_names import account_of
from symcurve.reference.index import Index
from symcurve_kernels.entities import from_log, to_zero
from symcurve_kernels.rates import forward_rate, rate_of_growth

_TIMES_A_YEAR = {"annual": 1, "semiannual": 2, "quarterly": 4}
_COMPOUNDINGS = ("continuous", "simple", *_TIMES_A_YEAR)


class SolvedCurve:
    """A curve that was calibrated, or one that those imply, such as USD:EUR from EUR:USD."""

    def __init__(
        self, name: str, curve_set: CurveSet, unknowns: Floats, collateral: Collateral = ()
    ) -> None:
        self.name = name
        self.curve_set = curve_set
        self.unknowns = unknowns  # of the whole set
        self.collateral = collateral  # only an implied curve has it
        self._lookups: dict[Hashable, Lookup] = {}

    def __reduce__(self) -> tuple[type, tuple[str, CurveSet, Floats, Collateral]]:
        """A pickle leaves out the lookups."""
        return type(self), (self.name, self.curve_set, self.unknowns, self.collateral)

    @property
    def currency(self) -> str:
        return self.name[:3]

    @property
    def index(self) -> Index:
        """The index whose periods the forwards are for."""
        if self.collateral:
            return self.curve_set.config.catalogue.currencies[self.currency]
        return self.curve_set.curves[self.name].index

    @property
    def interpolation(self) -> str:
        if self.collateral:
            return "implied"
        return str(self.curve_set.curves[self.name].scheme)

    @property
    def has_discount_factors(self) -> bool:
        """A curve that interpolates an index's forwards directly has none."""
        if self.collateral:
            return True
        return not self.curve_set.curves[self.name].scheme.of_forwards

    @property
    def pillars(self) -> NDArray[np.datetime64]:
        """The dates of the knots. An implied curve has those of all the curves that imply it."""
        days = [self.curve_set.curves[name].days for name in self._calibrated_curves()]
        none = np.empty(0, dtype=np.int64)
        return as_dates(np.unique(np.concatenate([none, *days])))

    def discount(self, dates: object) -> Floats:
        return self._lookup("discount").at(dates, self._record_discount)

    def level(self, months: object) -> Floats:
        cause = f"{self.name} is no inflation curve, and has no levels."
        raise InputError(f"{cause} Ask for its discount, zero_rate or forward.")

    def zero_rate(
        self, dates: object, compounding: str = "continuous", day_count: str = "ACT/365F"
    ) -> Floats:
        terms = read_compounding(compounding), _day_count(day_count)
        return self._lookup(terms).at(dates, partial(self._record_zero_rate, *terms))

    def forward(self, dates: object, ends: object = None) -> Floats:
        """From each date to its end, or else for one period of the index."""
        if ends is None:
            return self._lookup("forward").at(dates, self._record_index_forward)
        today = self.curve_set.valuation_days[0]
        given = days_from(today, dates), days_from(today, ends)
        try:
            start_days, end_days = np.broadcast_arrays(*given)
        except ValueError:
            cause = f"there are {given[0].size} starts and {given[1].size} ends."
            raise InputError(f"{cause} Give one end for each start.") from None
        self._check_periods(start_days.ravel(), end_days.ravel())
        record = partial(self._record_forward, ends=end_days.ravel())
        return Lookup(self.curve_set, self.unknowns, self.name).at(as_dates(start_days), record)

    def _check_periods(self, starts: Days, ends: Days) -> None:
        is_empty = self.index.accrual(starts, ends) <= 0
        if is_empty.any():
            period = f"from {iso(starts[is_empty][0])} to {iso(ends[is_empty][0])}"
            raise InputError(f"there is no forward {period}. Give an end after its start.")
        if not self.has_discount_factors and (ends != self.index.period_end(starts)).any():
            raise InputError(
                f"{self.name} is a curve of forwards ({self.interpolation}), and has rates for its "
                "index's own periods alone. Leave out the ends, or interpolate discount factors."
            )

    def _calibrated_curves(self) -> list[str]:
        """The names of the calibrated curves that this one is made from."""
        if not self.collateral:
            return [self.name]
        names: list[str] = []
        for account in self.collateral:
            names.extend(self.curve_set.selector.discounting(self.currency, account))
        return names

    def _lookup(self, quantity: Hashable) -> Lookup:
        lookups = self._lookups
        if quantity not in lookups:
            in_the_set = self.name, self.collateral, quantity
            lookups[quantity] = Lookup(self.curve_set, self.unknowns, self.name, in_the_set)
        return lookups[quantity]

    def _record_log_discount(self, nodes: MarketNodes, market: Markets, days: Days) -> Slots:
        if self.collateral:
            return nodes.log_discount(self.currency, self.collateral, market, days)
        return nodes.curve(self.name).log_discount(market, days)

    def _record_discount(self, nodes: MarketNodes, market: Markets, days: Days) -> Slots:
        return nodes.graph.apply(from_log, self._record_log_discount(nodes, market, days))

    def _record_zero_rate(
        self, compounding: str, day_count: str, nodes: MarketNodes, market: Markets, days: Days
    ) -> Slots:
        graph = nodes.graph
        # A date takes the next day's rate while no time has passed.
        years = self.curve_set.years_to(day_count, market, days, self.index.calendar)
        while not years.all():
            days = days + (years == 0)
            years = self.curve_set.years_to(day_count, market, days, self.index.calendar)
        log_discount = self._record_log_discount(nodes, market, days)
        continuous = graph.apply(to_zero, log_discount, years)
        return compounded_as(compounding, graph, continuous, years)

    def _record_index_forward(self, nodes: MarketNodes, market: Markets, starts: Days) -> Slots:
        return self._record_forward(nodes, market, starts, self.index.period_end(starts))

    def _record_forward(
        self, nodes: MarketNodes, market: Markets, starts: Days, ends: Days
    ) -> Slots:
        index = self.index
        index_name, _, _ = self.name.partition(":")
        if index_name == index.name:
            collateral = (account_of(self.name),)
            fixing_days = index.period_from(starts)[0]
            return nodes.forward(index, collateral, market, fixing_days, starts, ends)
        at_start = self._record_discount(nodes, market, starts)
        at_end = self._record_discount(nodes, market, ends)
        accrual = index.accrual(starts, ends)
        return nodes.graph.apply(forward_rate, at_start, at_end, accrual)


def compounded_as(compounding: str, graph: Graph, continuous: Slots, years: Floats) -> Slots:
    """Continuous rates over so many years, in another compounding."""
    if compounding == "continuous":
        return continuous
    period = years if compounding == "simple" else 1 / _TIMES_A_YEAR[compounding]
    return graph.apply(rate_of_growth, graph.combine((period, continuous)), period)


def read_compounding(name: str) -> str:
    spelt = str(name).strip().lower().replace("-", "")
    if spelt not in _COMPOUNDINGS:
        raise InputError(f"unknown compounding {quoted(name)}. {suggest(name, _COMPOUNDINGS)}")
    return spelt


def _day_count(name: str) -> str:
    try:
        return leg_terms.curve_day_count(name)
    except InputError as error:
        raise InputError(f"the day count {quoted(name)} {error}") from None
