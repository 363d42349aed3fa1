"""A calibration's equations on a tape, split into blocks.

Curves whose quotes read each other, directly or through other curves, must be solved together. They
are one block for each valuation date. A block comes after the blocks whose curves it reads: an OIS
curve is solved first, and then the 6M curve whose swaps it discounts.

The tape's inputs are the curves' unknowns x, and then the quotes q.
"""

from typing import Any

import numpy as np

from symcurve.arrays import Bools, Floats, Ints, Markets, Rows, ranked
from symcurve.calibration.decays.outline import Outline
from symcurve.calibration.decays.reading import read_outline
from symcurve.calibration.equations import write_equations
from symcurve.calibration.plan import Plan
from symcurve.curves.curve_set import CurveDefinition, CurveSet
from symcurve.curves.distinct_dates import FEW
from symcurve.engine.arrange import Partition
from symcurve.engine.blocks import Problem, block_table
from symcurve.engine.graph import FIRST_INPUT, ONE, Graph
from symcurve.engine.parts import Cutter, Part
from symcurve.engine.program import Places
from symcurve.lazy import lazy
from symcurve_kernels.parametric import misfit

LARGE_BLOCK = 250  # unknowns
MARKETS_IN_A_RUN = 50  # the first borrows nothing from those before, so threads can share runs out


def _solving_turns(curve_count: int, owners: Ints, masks: Ints) -> list[int]:
    """For each curve, the turn in which it is solved. Curves that need each other share a turn.

    Each equation belongs to the curve in `owners`, and reads those whose bits are set in `masks`.
    """
    read_directly = 1 << np.arange(curve_count)
    np.bitwise_or.at(read_directly, owners, masks)
    needs: list[int] = read_directly.tolist()
    # A curve also needs all that those curves need (Warshall's algorithm).
    for through in range(curve_count):
        bit = 1 << through
        needs = [mask | needs[through] if mask & bit else mask for mask in needs]
    # Curves that need each other now have the same mask, and one that they need has fewer bits.
    turns = sorted(dict.fromkeys(needs), key=int.bit_count)
    return [turns.index(mask) for mask in needs]


class System:
    """The equations of a plan, ready to solve. It holds no values, so solutions can share it.

    With `exact_smiles` no smile is a best fit: see `smile_equations.py`.

    Attributes
    ----------
    x, q
        Where the unknowns and the quotes lie among the tape's values.
    model_quotes
        The place on the tape of each quote as the curves give it.
    unknowns, equations
        Their places on the tape, block after block.
    equation_order
        For each of `equations`, its number among those that were `written`.
    squares
        The places of the equations' squares. It is empty unless some block is a best fit.
    fitted_blocks
        The blocks that are best fits.
    is_ambiguous, has_ambiguous_fit
        Whether some block may have several solutions, and whether such a block is a best fit.
    uses_all_quotes
        Whether every quote has an equation, so that a solve vouches for all of them.
    """

    def __init__(self, plan: Plan, curve_set: CurveSet, exact_smiles: bool = False) -> None:
        self.plan = plan
        self.curve_set = curve_set
        graph = Graph(curve_set.size + len(plan.quotes))
        self.x = slice(FIRST_INPUT, FIRST_INPUT + curve_set.size)
        self.q = slice(self.x.stop, graph.first_node)
        self.written = written = write_equations(plan, curve_set, graph, exact_smiles)
        has_fit = len(written.slots) > curve_set.size
        squares = graph.apply(misfit, written.slots) if has_fit else np.empty(0, dtype=np.int64)

        # Many markets are solved only once, which would not repay a search of their long batches.
        longest = FEW if len(curve_set.valuation_days) > 1 else graph.size
        merged = graph.merged(masks=1 << curve_set.curve_of_unknown, longest=longest)
        curves_read = merged.masks(written.slots)
        turns = _solving_turns(len(curve_set.names), written.curve, curves_read)
        self._check_dependence(curves_read, turns)
        partition, self.market_of_block = self._partition(turns)
        outputs = np.append(written.model_quotes, squares) if has_fit else written.model_quotes
        self.tape = merged.arrange(outputs, partition)

        places = self.tape.places
        self.equation_order = partition.block_of_equation.argsort(kind="stable")
        self.unknowns = FIRST_INPUT + partition.block_of_unknown.argsort(kind="stable")
        self.equations = places[written.slots[self.equation_order]]
        self.squares = places[squares[self.equation_order]] if has_fit else squares
        self.model_quotes = places[written.model_quotes[: len(plan.quotes)]]
        self.uses_all_quotes = len(written.rows) == len(plan.curve_of_row)

        self.block_count = partition.block_count
        is_ambiguous = self._ambiguous_blocks(partition)
        self.blocks = block_table(
            unknown_counts=np.bincount(partition.block_of_unknown, minlength=self.block_count),
            equation_counts=np.bincount(partition.block_of_equation, minlength=self.block_count),
            is_ambiguous=is_ambiguous,
        )
        if len(curve_set.valuation_days) > 1:
            self._lend_inverses()
        self.fitted_blocks: list[int] = self.blocks["is_fit"].nonzero()[0].tolist()
        self.is_ambiguous = bool(np.count_nonzero(is_ambiguous))
        self.has_ambiguous_fit = any(is_ambiguous[block] for block in self.fitted_blocks)

    def __getstate__(self) -> dict[str, Any]:
        """Leave out what is made again on demand. The problem's addresses belong to one process."""
        state = vars(self).copy()
        state.pop("problem", None)
        state.pop("simplest", None)
        state.pop("parts", None)
        state.pop("_outlines", None)
        return state

    def _partition(self, turns: list[int]) -> tuple[Partition, Markets]:
        """A block for each market, turn and part of a surface, and the market of each block."""
        curve_set = self.curve_set
        written = self.written
        turn_of_curve = np.array(turns, dtype=np.int64)
        turn_count = max(turns, default=0) + 1
        turn_of_unknown = turn_of_curve[curve_set.curve_of_unknown]
        unknown_keys = curve_set.market_of_unknown * turn_count + turn_of_unknown
        equation_keys = written.market * turn_count + turn_of_curve[written.curve]
        part_count = 1
        if self.plan.parts and written.part is not None:
            part_count += self.plan.parts.of_unknown.max(initial=0)
            unknown_keys = unknown_keys * part_count + self.plan.parts.of_unknown
            equation_keys = equation_keys * part_count + written.part
        block_keys, block_of_unknown = ranked(unknown_keys)
        block_of_equation = block_keys.searchsorted(equation_keys)
        partition = Partition(len(block_keys), block_of_unknown, written.slots, block_of_equation)
        return partition, block_keys // (turn_count * part_count)

    def _lend_inverses(self) -> None:
        """Start each block with the inverse Jacobian of the same curves on the day before."""
        blocks = self.blocks
        market = self.market_of_block
        number = np.arange(self.block_count)
        lender = np.maximum(number - np.count_nonzero(market == 0), 0)
        sizes = np.diff(blocks["first_unknown"])
        first_curve = self.curve_set.curve_of_unknown[
            self.unknowns[blocks["first_unknown"][:-1]] - FIRST_INPUT
        ]
        is_plain = ~(blocks["is_fit"] | blocks["is_ambiguous"])[:-1]
        may_borrow = is_plain & is_plain[lender] & (market % MARKETS_IN_A_RUN != 0)
        may_borrow &= market[lender] == market - 1
        may_borrow &= (sizes[lender] == sizes) & (first_curve[lender] == first_curve)
        blocks["lender"][:-1][may_borrow] = lender[may_borrow]

    def _ambiguous_blocks(self, partition: Partition) -> Bools:
        curve_set = self.curve_set
        is_ambiguous = np.zeros(partition.block_count, dtype=bool)
        for number, definition in enumerate(curve_set.curves.values()):
            if definition.scheme.ambiguous:
                own_unknowns = curve_set.curve_of_unknown == number
                is_ambiguous[partition.block_of_unknown[own_unknowns]] = True
        return is_ambiguous

    def _check_dependence(self, curves_read: Ints, turns: list[int]) -> None:
        """Refuse a quote that reads none of the curves that are solved together with its own."""
        curves_in_turn = [0] * len(turns)
        for curve, turn in enumerate(turns):
            curves_in_turn[turn] |= 1 << curve
        solved_with = np.array([curves_in_turn[turn] for turn in turns], dtype=np.int64)
        used = self.written.rows
        own_curves_read = curves_read & solved_with[self.written.curve]
        if np.count_nonzero(own_curves_read[: len(used)]) == len(used):
            return

        idle = (own_curves_read[: len(used)] == 0).nonzero()[0]
        rows = self.plan.rows
        fully_fixed = idle[curves_read[idle] == 0]
        if len(fully_fixed):
            raise rows.deals.fault(
                used[fully_fixed],
                "all its fixings are known, so it no longer depends on a curve. Drop it.",
            )
        idle_rows = used[idle]
        curve = rows.curve[idle_rows[0]]
        raise rows.deals.fault(
            idle_rows[rows.curve[idle_rows] == curve],
            f"it does not depend on {rows.names[curve]}. Correct its curve.",
        )

    @lazy
    def problem(self) -> Problem:
        """The system as the compiled solvers take it."""
        return Problem(
            program=self.tape.program,
            value_loops=self.tape.loops(0),
            partial_loops=self.tape.loops(1),
            segments=self.tape.segments,
            blocks=self.blocks,
            unknowns=self.unknowns,
            equations=self.equations,
        )

    @lazy
    def parts(self) -> list[Part]:
        """For each block, a tape of its own for its equations, or in a best fit their squares."""
        cutter = Cutter(self.tape)
        parts = []
        for block in range(self.block_count):
            nodes = self.squares if self.is_fit(block) else self.equations
            parts.append(cutter.part(nodes[self.equation_span(block)]))
        return parts

    @lazy
    def simplest(self) -> "System | None":
        """The same system with linear interpolation, or None if this is it."""
        schemes = (definition.scheme for definition in self.curve_set.curves.values())
        if all(scheme == scheme.simplest for scheme in schemes):
            return None
        return System(self.plan, self.curve_set.simplest())

    def is_fit(self, block: int) -> bool:
        """Whether a block has more equations than unknowns."""
        return bool(self.fitted_blocks and self.blocks["is_fit"][block])

    def is_large(self, block: int) -> bool:
        """Whether a block's linear algebra takes so long that the solvers get fewer tries."""
        return len(self.unknowns_in(block)) > LARGE_BLOCK

    def unknown_span(self, block: int) -> slice:
        """A block's part of `unknowns`."""
        firsts = self.blocks["first_unknown"]
        return slice(firsts[block], firsts[block + 1])

    def equation_span(self, block: int) -> slice:
        """A block's part of `equations`, `equation_order` and `squares`."""
        firsts = self.blocks["first_equation"]
        return slice(firsts[block], firsts[block + 1])

    def first_nodes(self, blocks: Ints) -> Places:
        """Where these blocks' segments start on the tape. One past the last is where they end."""
        first_stage = self.tape.segments["first_stage"][blocks]
        return np.append(self.tape.program.stages["first_node"], self.tape.size)[first_stage]

    def unknowns_in(self, block: int) -> Places:
        """The places of a block's unknowns on the tape."""
        return self.unknowns[self.unknown_span(block)]

    def curves_in(self, block: int) -> list[str]:
        """The names of the curves that a block solves."""
        curves = self.curve_set.curve_of_unknown[self.unknowns_in(block) - FIRST_INPUT]
        return [self.curve_set.names[curve] for curve in sorted(set(curves.tolist()))]

    def definitions_in(self, block: int) -> list[CurveDefinition]:
        """The curves that a block solves, without any exchange rates that it solves too."""
        curves = self.curve_set.curves
        return [curves[name] for name in self.curves_in(block) if name in curves]

    def outline(self, block: int) -> Outline | None:
        """What the search for a block's decay times starts with, or None if it fits no formula."""
        if block in self._outlines:
            return self._outlines[block]
        market = self.market_of_block[block]
        curves = self.definitions_in(block)
        parameters = [curve.parameters[market] for curve in curves if curve.parameters.size]
        outline = None
        if parameters:
            equations = self.equations[self.equation_span(block)]
            outline = read_outline(self.tape, block, self.unknowns_in(block), equations, parameters)
        if len(self.curve_set.valuation_days) == 1:  # a history is large, and is solved only once
            self._outlines[block] = outline
        return outline

    @lazy
    def _outlines(self) -> dict[int, Outline | None]:
        return {}

    def rows_in(self, block: int) -> Rows:
        """The rows of the plan that have an equation in a block."""
        numbers = self.equation_order[self.equation_span(block)]
        return self.written.rows[numbers[numbers < len(self.written.rows)]]

    def start(self, x: Floats, quotes: Floats) -> Floats:
        """Values for the tape, of which only the inputs are set."""
        values = np.zeros(self.tape.size)
        values[ONE] = 1.0
        values[self.x] = x
        values[self.q] = quotes
        return values
