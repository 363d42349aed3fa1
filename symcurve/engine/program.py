"""The arrays that a tape is made of, as compiled code reads them.

Places 0 and 1 of a tape hold those numbers, the inputs follow, and then the nodes. A node comes
after all its arguments. An edge is one argument of one node.

A stage is a run of neighbouring nodes that all apply one kernel, or that are all weighted sums, so
that one loop computes them. A segment is the run of stages that one block of the solver needs, and
no earlier block does. One more segment, the last, holds the stages that no block needs.

Tables are numpy record arrays. Compiled code reads a field as `stage.kernel`, and Python as
`stage["kernel"]`. A range includes its `first` and excludes its `end`.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Floats, Ints

Places = Ints  # nodes of a tape
Addresses = Ints  # for each kernel of a tape, where one of its compiled loops is
Record = Any  # one row of a table, whose fields mypy cannot see
Records = NDArray[Any]
Int32s = NDArray[np.int32]
Unsigned = NDArray[np.uint32]  # numba does not test an unsigned index for counting from the end

# These slots are the same in every graph, and are also their places on its tape.
ZERO = 0
ONE = 1
FIRST_INPUT = 2

SUM = -1  # in place of a kernel's number: the node is a weighted sum

STAGE = np.dtype(
    [
        ("kernel", np.int64),  # its number among the tape's kernels, or SUM
        ("first_node", np.int64),
        ("end_node", np.int64),
        ("first_constant", np.int64),
    ],
    align=True,
)

SEGMENT = np.dtype(
    [
        ("first_stage", np.int64),
        ("first_repeated", np.int64),  # the stages from here on depend on the block's unknowns
        ("end_stage", np.int64),
    ],
    align=True,
)


class Program(NamedTuple):
    """What each node of a tape computes."""

    stages: Records  # of STAGE
    starts: Unsigned  # node n has the edges from starts[n] to starts[n + 1]
    args: Unsigned  # for each edge, the place of the argument
    weights: Floats  # for each edge of a sum, its weight; not set for the edges of a kernel
    constants: Floats  # of the kernels, node after node
