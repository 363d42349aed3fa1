"""The volatility of a swaption or a caplet, from its index's surface."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Rows, Slots, rows_where
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.surfaces import Neighbours, Surface, cap_surface, swaption_surface
from symcurve.dates.days import iso
from symcurve.engine.graph import ZERO, Graph
from symcurve.errors import InputError
from symcurve_kernels.entities import from_log
from symcurve_kernels.options import smile_argument, smile_correlation, smile_volatility


class SmileNodes(NamedTuple):
    """Some volatilities from smiles, and what each is made of."""

    volatility: Slots
    at_the_money: Slots
    z: Slots
    rho: Slots


class Volatilities:
    """`years` run from the valuation date to an expiry, and `months` are a swap's length."""

    def __init__(self, curve_set: CurveSet, graph: Graph) -> None:
        self._curve_set = curve_set
        self._graph = graph
        self.smiles: list[SmileNodes] = []  # all that have been recorded

    def at_the_money(self, index: str, market: Markets, years: Floats, months: Floats) -> Slots:
        slots = np.empty(len(market), dtype=np.int64)
        for surface, number, own in self._by_market(swaption_surface(index), market):
            levels = surface.levels[number]
            slots[own] = self._weighted(levels.grid.bilinear(years[own], months[own]), levels.slots)
        return slots

    def of_swaptions(
        self,
        index: str,
        market: Markets,
        years: Floats,
        months: Floats,
        moneyness: Slots,
        strikes: Floats | None = None,
    ) -> Slots:
        """`moneyness` is the forward less the strike. A trade's formula shows its `strikes`."""
        graph = self._graph
        slots = self.at_the_money(index, market, years, months)
        for surface, number, own in self._by_market(swaption_surface(index), market):
            if number not in surface.smiles:
                continue
            smiles = surface.smiles[number]
            neighbours = smiles.grid.bilinear(years[own], months[own])
            rho = self._weighted(neighbours, graph.apply(smile_correlation, smiles.atanh_rho))
            nu = self._weighted(neighbours, graph.apply(from_log, smiles.log_nu))
            z = graph.apply(smile_argument, moneyness[own], slots[own], rho, nu, years[own])
            nodes = SmileNodes(
                graph.apply(smile_volatility, slots[own], z, rho), slots[own], z, rho
            )
            self.smiles.append(nodes)
            slots[own] = nodes.volatility
        return slots

    def of_caplets(self, index: str, market: Markets, ends: Days, strikes: Floats) -> Slots:
        """`ends` are those of their periods."""
        slots = np.empty(len(market), dtype=np.int64)
        for surface, number, own in self._by_market(cap_surface(index), market):
            levels = surface.levels[number]
            neighbours = levels.grid.in_steps(strikes[own], ends[own].astype(float))
            slots[own] = self._weighted(neighbours, levels.slots)
        return slots

    def _weighted(self, neighbours: Neighbours, slots: Slots) -> Slots:
        """A node with no weight is not read, so that a quote depends on its own node alone."""
        read = np.where(neighbours.weights > 0, slots[neighbours.nodes], ZERO)
        return self._graph.combine(*zip(neighbours.weights, read, strict=True))

    def _by_market(self, name: str, market: Markets) -> Iterator[tuple[Surface, int, Rows]]:
        surface = self._curve_set.surfaces.get(name)
        for number in np.unique(market).tolist():
            if not surface or number not in surface.levels:
                day = iso(self._curve_set.valuation_days[number])
                remedy = f"Add {name} quotes, as normal volatilities in bp."
                raise InputError(f"the market of {day} has no volatilities for it. {remedy}")
            yield surface, number, rows_where(market == number)
