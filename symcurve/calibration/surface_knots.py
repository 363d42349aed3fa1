"""Gives each surface of volatilities its unknowns, and says which of them are solved together.

A quote at the money is a node of its own. A node that has quotes at other strikes has a smile,
whose two parameters are a best fit. A cap's quote sets the caplets since the end of the cap before.

A surface is solved in many small parts, one after another: each expiry at the money, then each
smile, and for caps each strike.
"""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import NO_ROW, Bools, Ints, Rows, rows_where
from symcurve.calibration.unknowns import Unknowns
from symcurve.curves.surfaces import Grid, Levels, Smiles, Surface
from symcurve.deals.option import Option
from symcurve.deals.quotes import Quotes
from symcurve.engine.graph import FIRST_INPUT
from symcurve.legs.deal_error import DealError
from symcurve.legs.group import Group

FIRST_NU = 0.4


class Parts(NamedTuple):
    """Within each surface, the number of the part that an unknown or a row is in. Else 0."""

    of_unknown: Ints
    of_row: Ints


def surface_names(quotes: Quotes) -> list[str]:
    """Those that the quotes have, even where all their weights are 0."""
    names = [each.convention.curve for each in quotes.deals.terms if each.convention.is_option]
    return names and list(dict.fromkeys(names))


class SurfaceBuilder:
    """Adds the surfaces' unknowns to the calibration's."""

    def __init__(self, rows: Quotes, groups: list[Group], unknowns: Unknowns) -> None:
        self._rows = rows
        self._unknowns = unknowns
        self._labels = [label.partition(" ")[2] for label in rows.labels()]
        self._part_of_row = np.zeros(len(rows), dtype=np.int64)
        self._part_of_slot: dict[int, int] = {}
        self._points = Grid(*np.zeros((2, len(rows))))  # by row
        self._is_off_the_money = np.zeros(len(rows), dtype=bool)
        for group in groups:
            self._place(group)

    def _place(self, group: Group) -> None:
        deals = self._rows.deals
        convention = deals.convention(group.rows[0])
        if not isinstance(convention, Option):
            return
        try:
            points = convention.surface_points(group)
        except DealError as error:
            raise deals.fault(group.rows[error.deals], str(error)) from None
        self._points.row[group.rows] = points.row
        self._points.along[group.rows] = points.along
        self._is_off_the_money[group.rows] = convention.is_of_a_smile(group)

    def surface(self, name: str, number: int) -> Surface:
        """`number` is its place in the curve set's names."""
        surface = Surface(name, {}, {})
        own = rows_where(self._rows.building(name))
        for market in np.unique(self._rows.market[own]).tolist():
            rows = own[self._rows.market[own] == market]
            rows = rows[np.lexsort((self._points.along[rows], self._points.row[rows]))]
            is_off = self._is_off_the_money[rows]
            levels = surface.levels[market] = self._levels(number, rows[~is_off])
            if is_off.any():
                surface.smiles[market] = self._smiles(number, rows[is_off], levels)
        return surface

    def _grid(self, rows: Rows) -> Grid:
        return Grid(self._points.row[rows], self._points.along[rows])

    def _starts_a_node(self, rows: Rows) -> Bools:
        """For rows in the order of their points."""
        grid = self._grid(rows)
        return np.append(True, (np.diff(grid.row) != 0) | (np.diff(grid.along) != 0))[: len(rows)]

    def _levels(self, number: int, rows: Rows) -> Levels:
        deals = self._rows.deals
        repeats = rows_where(~self._starts_a_node(rows))
        if len(repeats):
            other = deals.where(rows[repeats[0] - 1]).removeprefix(f"{deals.source}, ")
            cause = f"it gives the same volatility as {other}. Drop one, or give it a weight of 0."
            raise deals.fault(rows[repeats], cause)
        grid = self._grid(rows)
        slots = self._unknowns.add(number, self._rows.market[rows], deals.rate[rows], rows)
        self._part_of_row[rows] = parts = np.unique(grid.row, return_inverse=True)[1]
        self._part_of_slot.update(zip(slots.tolist(), parts.tolist(), strict=True))
        return Levels(grid, slots, [self._labels[row] for row in rows.tolist()])

    def _smiles(self, number: int, rows: Rows, levels: Levels) -> Smiles:
        is_first = self._starts_a_node(rows)
        node = is_first.cumsum() - 1
        firsts = rows[is_first]
        grid = self._grid(firsts)
        label_at = dict(zip(zip(*levels.grid, strict=True), levels.labels, strict=True))
        labels = [label_at.get(point, "") for point in zip(*grid, strict=True)]
        self._check_smiles(rows, node, labels)

        market = self._rows.market[firsts]
        no_rows = np.full_like(firsts, NO_ROW)
        atanh_rho = self._unknowns.add(number, market, np.zeros(len(firsts)), no_rows)
        log_nu = self._unknowns.add(number, market, np.full(len(firsts), np.log(FIRST_NU)), no_rows)
        parts = len(levels.slots) + np.arange(len(firsts))  # after all those at the money
        self._part_of_row[rows] = parts[node]
        for slots in (atanh_rho, log_nu):
            self._part_of_slot.update(zip(slots.tolist(), parts.tolist(), strict=True))
        return Smiles(grid, atanh_rho, log_nu, labels)

    def _check_smiles(self, rows: Rows, node: Ints, labels: list[str]) -> None:
        deals = self._rows.deals
        lacks_level = np.array([not label for label in labels])[node]
        if lacks_level.any():
            cause = "its smile has no volatility at the money. Add that row, with an empty strike."
            raise deals.fault(rows[lacks_level], cause)
        distinct = {(each, self._labels[row]) for each, row in zip(node, rows, strict=True)}
        strike_counts = np.bincount([each for each, _ in distinct])
        is_alone = strike_counts[node] < 2
        if is_alone.any():
            cause = "a smile needs volatilities at two strikes off the money, and this has one."
            raise deals.fault(rows[is_alone], f"{cause} Add another, or give it a weight of 0.")

    def parts(self, unknown_count: int) -> Parts:
        of_unknown = np.zeros(unknown_count, dtype=np.int64)
        slots = np.array(list(self._part_of_slot), dtype=np.int64)
        of_unknown[slots - FIRST_INPUT] = list(self._part_of_slot.values())
        return Parts(of_unknown, self._part_of_row)
