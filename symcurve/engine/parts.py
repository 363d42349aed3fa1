"""Cuts from a tape the part that computes some of its nodes, as a small tape of its own.

A book's tape has too many nodes for the processor's cache once each carries many lanes or
directions, and it reads too many inputs to differentiate by all of them at every node. But the
payments of one year read few nodes, and few knots. So work on a total is done part by part.

A node that two parts need is in both.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Ints, offsets_of, rows_where
from symcurve.engine.compiler import compiled_in_place, fixed_types
from symcurve.engine.program import FIRST_INPUT, STAGE, Places, Program, Records, Unsigned
from symcurve.engine.tape import Tape

PART_NODES = 8000  # with 16 lanes each, a megabyte
_NO_LIMIT = 1 << 40

# What a search knows of each place.
_UNSEEN, _IN_EARLIER_PART, _IN_THIS_PART = range(3)
_Marks = NDArray[np.uint8]


class Part(NamedTuple):
    """A tape for some of the nodes that were asked for. Its `places` are theirs, in order."""

    tape: Tape
    inputs: Ints  # for each of its inputs, the number among those of the whole tape
    asked: slice  # which of the nodes it has


def split(tape: Tape, places: Places) -> list[Part]:
    """Parts of about PART_NODES for these nodes. Those that read the same should be neighbours."""
    cutter = Cutter(tape)
    parts = []
    first = 0
    while first < len(places):
        parts.append(cutter.part(places, first, PART_NODES))
        first = parts[-1].asked.stop
    return parts


class Cutter:
    """Cuts one part after another from a tape, each in a time that goes with its own size."""

    def __init__(self, tape: Tape) -> None:
        self._tape = tape
        self._marks = np.zeros(tape.size, np.uint8)
        self._marks[:FIRST_INPUT] = _IN_THIS_PART  # ZERO and ONE keep their places in every part
        self._found = np.empty(tape.size, np.int64)
        self._new_place = np.empty(tape.size, np.uint32)
        self._new_place[:FIRST_INPUT] = np.arange(FIRST_INPUT)
        stages = tape.program.stages
        self._first_nodes = np.ascontiguousarray(stages["first_node"])
        constant_counts = np.diff(stages["first_constant"], append=len(tape.program.constants))
        self._constants_each = constant_counts // (stages["end_node"] - self._first_nodes)

    def part(self, places: Places, first: int = 0, enough: int = _NO_LIMIT) -> Part:
        """A part for the places from `first` on, or for as many as give it `enough` nodes."""
        tape = self._tape
        program = tape.program
        taken, count = _search(
            program.starts, program.args, places[first:], self._marks, self._found, enough
        )
        members = np.sort(self._found[:count])
        self._marks[members] = _IN_EARLIER_PART
        self._new_place[members] = np.arange(FIRST_INPUT, FIRST_INPUT + count)

        input_count = int(members.searchsorted(tape.first_node))
        first_node = FIRST_INPUT + input_count
        asked = slice(first, first + taken)
        own_tape = Tape(
            kernels=tape.kernels,
            first_node=first_node,
            program=self._program(members[input_count:], first_node),
            segments=tape.segments[:0],
            places=self._new_place[places[asked]].astype(np.int64),
        )
        return Part(own_tape, members[:input_count] - FIRST_INPUT, asked)

    def _program(self, nodes: Places, first_node: int) -> Program:
        """These nodes alone, at the places from `first_node` on."""
        whole = self._tape.program
        first_edges = whole.starts[nodes].astype(np.int64)
        edges, edge_offsets = _runs(first_edges, whole.starts[nodes + 1] - first_edges)
        starts = np.zeros(first_node + len(nodes) + 1, np.uint32)
        starts[first_node:] = edge_offsets

        stage = self._first_nodes.searchsorted(nodes, side="right") - 1
        each = self._constants_each[stage]
        nodes_before = nodes - self._first_nodes[stage]
        first_constants = whole.stages["first_constant"][stage] + each * nodes_before
        constants, constant_offsets = _runs(first_constants, each)
        return Program(
            stages=self._stages(stage, first_node, constant_offsets),
            starts=starts,
            args=self._new_place[whole.args[edges]],
            weights=whole.weights[edges],
            constants=whole.constants[constants],
        )

    def _stages(self, stage_of_node: Ints, first_node: int, constant_offsets: Ints) -> Records:
        """What is left of each stage of the whole tape."""
        openers = rows_where(np.diff(stage_of_node, prepend=-1) != 0)
        stages = np.empty(len(openers), STAGE)
        stages["kernel"] = self._tape.program.stages["kernel"][stage_of_node[openers]]
        stages["first_node"] = first_node + openers
        stages["end_node"] = first_node + np.append(openers, len(stage_of_node))[1:]
        stages["first_constant"] = constant_offsets[openers]
        return stages


def _runs(firsts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """So many whole numbers from each of `firsts`, one run after another, and where each starts."""
    offsets = offsets_of(counts)
    return np.arange(offsets[-1]) + np.repeat(firsts - offsets[:-1], counts), offsets


@fixed_types
@compiled_in_place
def _search(
    starts: Unsigned, args: Unsigned, places: Places, marks: _Marks, found: Places, enough: int
) -> tuple[int, int]:
    """Write to `found` what one of the places after another needs. Return how many of each.

    It stops at `enough` nodes, but not while most are also in earlier parts. So the parts together
    are not much over twice the tape, even where each node reads all before it, as in a running sum.
    """
    count = 0
    followed = 0
    repeated = 0
    for taken in range(len(places)):
        if count >= enough and 2 * repeated <= count:
            return taken, count
        if marks[places[taken]] == _IN_THIS_PART:
            continue
        repeated += marks[places[taken]] == _IN_EARLIER_PART
        marks[places[taken]] = _IN_THIS_PART
        found[count] = places[taken]
        count += 1
        while followed < count:
            node = found[followed]
            followed += 1
            for edge in range(starts[node], starts[node + 1]):
                arg = args[edge]
                if marks[arg] != _IN_THIS_PART:
                    repeated += marks[arg] == _IN_EARLIER_PART
                    marks[arg] = _IN_THIS_PART
                    found[count] = arg
                    count += 1
    return len(places), count
