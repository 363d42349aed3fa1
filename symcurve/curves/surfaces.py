"""Surfaces of volatilities, and where their unknowns sit in a graph.

A surface has a grid of nodes for each market. Its rows need not all have the same nodes, so a
value is found along the two nearest rows first, and then between them.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints, Slots, rows_where


class Neighbours(NamedTuple):
    """For each point, the nodes that it lies between and their weights: a row for each corner."""

    nodes: Ints
    weights: Floats


def _between(points: Floats, knots: Floats) -> Neighbours:
    """Linear between the knots, and flat outside them."""
    position = np.interp(points, knots, np.arange(len(knots), dtype=float))
    lower = position.astype(np.int64)
    share = position - lower
    upper = np.minimum(lower + 1, len(knots) - 1)
    return Neighbours(np.array([lower, upper]), np.array([1 - share, share]))


class Grid(NamedTuple):
    """Nodes, in the order of their rows and then along each row."""

    row: Floats  # a swaption's years to expiry, or a cap's strike
    along: Floats  # a swaption's tenor in months, or the day on which a cap ends

    def bilinear(self, row: Floats, along: Floats) -> Neighbours:
        rows, firsts = np.unique(self.row, return_index=True)
        across = _between(row, rows)
        nodes = np.zeros((2, 2, len(row)), dtype=np.int64)
        weights = np.zeros(nodes.shape)
        for side in range(2):
            for number, (first, knots) in enumerate(self._lines(firsts)):
                points = rows_where(across.nodes[side] == number)
                within = _between(along[points], knots)
                nodes[side][:, points] = first + within.nodes
                weights[side][:, points] = across.weights[side, points] * within.weights
        return Neighbours(nodes.reshape(4, -1), weights.reshape(4, -1))

    def in_steps(self, row: Floats, along: Floats) -> Neighbours:
        """Linear between rows. Along a row, the first node that is not before, or else the last."""
        rows, firsts = np.unique(self.row, return_index=True)
        across = _between(row, rows)
        nodes = np.zeros_like(across.nodes)
        for side in range(2):
            for number, (first, knots) in enumerate(self._lines(firsts)):
                points = rows_where(across.nodes[side] == number)
                nodes[side, points] = first + knots[:-1].searchsorted(along[points])
        return Neighbours(nodes, across.weights)

    def _lines(self, firsts: Ints) -> list[tuple[int, Floats]]:
        return list(zip(firsts.tolist(), np.split(self.along, firsts[1:]), strict=True))


class Levels(NamedTuple):
    """Volatilities at the nodes of a grid: at the money for swaptions, or of caplets."""

    grid: Grid
    slots: Slots
    labels: list[str]  # of the quotes that put them there, without the convention


class Smiles(NamedTuple):
    """SABR's parameters at the nodes of a grid. The unknowns may take any value."""

    grid: Grid
    atanh_rho: Slots
    log_nu: Slots
    labels: list[str]  # each node's expiry and tenor


@dataclass(frozen=True)
class Surface:
    """Such as EUR-EURIBOR6M-SWAPTION or USD-SOFR-CAP. A market with no quotes of it is left out."""

    name: str
    levels: dict[int, Levels]  # by market
    smiles: dict[int, Smiles]

    @property
    def is_of_caps(self) -> bool:
        return self.name.endswith(cap_surface(""))


def swaption_surface(index: str) -> str:
    return f"{index}-SWAPTION"


def cap_surface(index: str) -> str:
    """Floors share it."""
    return f"{index}-CAP"
