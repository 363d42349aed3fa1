"""What the search knows of a block before it has any quotes. `reading` makes it."""

from typing import NamedTuple

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.engine.dense import WIDTH
from symcurve.engine.program import Addresses, Places, Records, Unsigned

SLOPE, HUMP, DECAY_TIME = range(3)  # the rows of `Formulas.loops`
SWEPT = 2 * WIDTH  # coordinates at a time, in a forward sweep. A model is at least this wide.
UNMOVED = 0  # the row of tangents for all that no coordinate moves

# One beta times its loading. A curve's terms are neighbours: the slope, and then each hump.
TERM = np.dtype(
    [
        ("kernel", np.int64),  # SLOPE or HUMP
        ("beta", np.int64),  # its number among the unknowns
        ("decay", np.int64),  # likewise
        ("first_key", np.int64),  # of its curve
        ("end_key", np.int64),
    ],
    align=True,
)


class Formulas(NamedTuple):
    """How the model's coordinates follow from the unknowns."""

    linear_count: int  # the decays come after this many unknowns
    terms: Records  # of TERM
    first_terms: Ints  # of each curve, and then the number of terms
    key_times: Floats  # curve after curve
    fixed_slopes: Floats  # by unknown and coordinate: the derivatives that never change
    loops: Addresses  # by kernel and order of derivative
    bounds: Floats  # of a decay time
    zeros: Unsigned  # the places of a loop's arguments, where all its nodes read one number


class Sweep(NamedTuple):
    """The way from the coordinates to the equations.

    Its rows of tangents are UNMOVED, the unknowns, the formulas' rates, and the nodes of `stages`.
    """

    places: Places  # of the key rates, and then of the unknowns
    seeds: Floats  # the rows that come before those of the nodes, with a column for each coordinate
    stages: Ints  # the block's own, without those of the formulas
    starts: Unsigned  # their node n has the edges from starts[n] to starts[n + 1]
    sources: Unsigned  # for each edge, the row of its argument
    equations: Ints  # their rows


class Grid(NamedTuple):
    """The loadings at a range of decay times."""

    first_shares: Floats  # evenly spaced
    second_shares: Floats  # each half a space later, since two equal humps are one
    slopes: Floats  # by term, point and coordinate: the derivative by the term's beta


class Outline(NamedTuple):
    """Its addresses belong to one process."""

    unknowns: Places  # with the decays last
    formulas: Formulas
    sweep: Sweep
    grid: Grid
