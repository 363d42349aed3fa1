"""A calibration's equations on a tape, in blocks: the curves that depend on each other, in the order of their need."""

from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints, ranked
from symcurve.calibration.equations import write_equations
from symcurve.calibration.plan import Plan
from symcurve.curves.curve_set import CurveSet
from symcurve.engine.graph import FIRST_INPUT, Graph
from symcurve.engine.solver import EQUATIONS, FITTED, INVERSE, UNKNOWNS
from symcurve.lazy import lazy
from symcurve_kernels.parametric import misfit


def _order(needs: list[int]) -> list[int]:
    """The step in which each curve is solved, from bit masks of the curves that its equations read."""
    reach = [mask | 1 << k for k, mask in enumerate(needs)]
    for k in range(len(reach)):
        reach = [mask | reach[k] if mask >> k & 1 else mask for mask in reach]
    steps = sorted(
        dict.fromkeys(reach), key=int.bit_count
    )  # curves that reach each other reach the same
    return [steps.index(mask) for mask in reach]


class System:
    def __init__(self, plan: Plan, curve_set: CurveSet) -> None:
        self.plan, self.curve_set = plan, curve_set
        graph = Graph(curve_set.size + len(plan.quotes))
        self.written = written = write_equations(plan, curve_set, graph)
        squares = graph.apply(
            misfit, written.slots[: len(written.slots) * (len(written.slots) > curve_set.size)]
        )
        merged = graph.merged(1 << curve_set.curve_of_unknown)
        masks, needs = merged.masks(written.slots), [0] * len(curve_set.names)
        for owner, mask in set(zip(written.owner.tolist(), masks.tolist(), strict=True)):
            needs[owner] |= mask
        order = _order(needs)
        self._check_dependence(masks, order)
        step, width = np.array(order, dtype=np.int64), max(order, default=0) + 1
        keys, block_of = ranked(
            curve_set.market_of_unknown * width + step[curve_set.curve_of_unknown]
        )
        count, block = len(keys), keys.searchsorted(written.market * width + step[written.owner])
        self.market_of_block = keys // width
        self.tape = merged.arrange(
            np.append(written.model_quotes, squares), (count, block_of, written.slots, block)
        )
        self.order = block.argsort(kind="stable")  # of the equations, by block
        self.unknowns = FIRST_INPUT + block_of.argsort(kind="stable")
        self.equations = self.tape.places[written.slots[self.order]]
        self.squares = self.tape.places[squares[self.order]] if len(squares) else squares
        self.model_quotes = self.tape.places[written.model_quotes[: len(plan.quotes)]]
        self.uses_all = bool((plan.owner >= 0).all())  # then a solve vouches for every quote
        n, m = np.bincount(block_of, minlength=count), np.bincount(block, minlength=count)
        self.blocks = np.zeros((count + 1, 4), dtype=np.int64)
        self.blocks[1:, UNKNOWNS], self.blocks[1:, EQUATIONS], self.blocks[1:, INVERSE] = (
            n.cumsum(),
            m.cumsum(),
            (n * n).cumsum(),
        )
        self.blocks[:-1, FITTED], self.fitted_blocks = m > n, (m > n).nonzero()[0].tolist()
        self.x, self.q = (
            slice(FIRST_INPUT, FIRST_INPUT + curve_set.size),
            slice(FIRST_INPUT + curve_set.size, self.tape.first_node),
        )

    def __getstate__(self) -> dict[str, Any]:
        return {
            key: value for key, value in vars(self).items() if key not in ("arguments", "simplest")
        }

    def _check_dependence(self, masks: Ints, step: list[int]) -> None:
        used, rows = self.written.rows, self.plan.rows
        together = np.array(
            [sum(1 << k for k, other in enumerate(step) if other == own) for own in step],
            dtype=np.int64,
        )
        if not len(idle := ((masks & together[self.written.owner])[: len(used)] == 0).nonzero()[0]):
            return
        if len(known := idle[masks[idle] == 0]):
            raise rows.deals.fault(
                used[known],
                "all its fixings are known, so it no longer depends on a curve. Drop it.",
            )
        idle = used[idle]
        idle = idle[rows.curve[idle] == rows.curve[idle[0]]]
        raise rows.deals.fault(
            idle, f"it does not depend on {rows.names[rows.curve[idle[0]]]}. Correct its curve."
        )

    @lazy
    def arguments(self) -> tuple[Any, ...]:
        """What `newton` needs that never changes."""
        tape = self.tape
        return (
            self.blocks,
            self.unknowns,
            self.equations,
            tape.segments,
            *tape.program,
            tape.loops(0),
            tape.loops(1),
        )

    @lazy
    def simplest(self) -> "System | None":
        """The same system with linear interpolation, unless this is it."""
        plain = all(
            definition.scheme == definition.scheme.simplest
            for definition in self.curve_set.curves.values()
        )
        return None if plain else System(self.plan, self.curve_set.simplest())

    def span(self, block: int, column: int) -> slice:
        return slice(self.blocks[block, column], self.blocks[block + 1, column])

    def curves_in(self, block: int) -> list[str]:
        owners = self.curve_set.curve_of_unknown[
            self.unknowns[self.span(block, UNKNOWNS)] - FIRST_INPUT
        ]
        return [self.curve_set.names[owner] for owner in np.unique(owners)]

    def rows_in(self, block: int) -> Ints:
        numbers = self.order[self.span(block, EQUATIONS)]
        return self.written.rows[numbers[numbers < len(self.written.rows)]]

    def start(self, x: Floats, quotes: Floats) -> Floats:
        values = np.zeros(self.tape.size)
        values[1], values[self.x], values[self.q] = 1.0, x, quotes
        return values
