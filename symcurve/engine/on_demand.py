"""Computes a few nodes of a large tape, and nothing but what they read.

A stack holds the nodes that are wanted. The one on top is computed if its arguments are known, and
else those that are not go on top of it.
"""

import math
from typing import Any

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.engine.compiler import compiled, fixed_types, subroutine
from symcurve.engine.program import (
    FIRST_INPUT,
    ONE,
    SUM,
    ZERO,
    Addresses,
    Places,
    Program,
    Unsigned,
)
from symcurve.engine.sweeps import apply_to_some, run_sums


@fixed_types
@compiled
def look_up(
    program: Program,
    loops: Addresses,
    inputs: Floats,
    places: Places,
    first_key: int,
    keys: Ints,
    found: Floats,
) -> bool:
    """Write to `found` the value at `places[key - first_key]`, for each key.

    Return False at once for a key that has no place, or a value that is not finite. Few pages of
    the large arrays are ever touched.
    """
    size = len(program.starts) - 1
    values = np.empty(size)
    is_known = np.zeros(size, np.bool_)
    stack = np.empty(len(program.args) + 1, np.uint32)
    values[ZERO] = 0.0
    values[ONE] = 1.0
    for number in range(len(inputs)):
        values[FIRST_INPUT + number] = inputs[number]
    for place in range(FIRST_INPUT + len(inputs)):
        is_known[place] = True

    for item in range(len(keys)):
        if not first_key <= keys[item] < first_key + len(places):
            return False
        place = places[keys[item] - first_key]
        stack[0] = place
        _work_off(program, loops, stack, is_known, values)
        found[item] = values[place]
        if not math.isfinite(found[item]):
            return False
    return True


@subroutine
def _work_off(
    program: Program, loops: Addresses, stack: Unsigned, is_known: Bools, values: Floats
) -> None:
    height = 1
    while height:
        node = np.int64(stack[height - 1])
        if is_known[node]:
            height -= 1
            continue
        height_before = height
        for edge in range(program.starts[node], program.starts[node + 1]):
            if not is_known[program.args[edge]]:
                stack[height] = program.args[edge]
                height += 1
        if height == height_before:
            _compute(program, loops, node, values)
            is_known[node] = True


@subroutine
def _compute(program: Program, loops: Addresses, node: Any, values: Floats) -> None:
    number = 0
    while program.stages[number].end_node <= node:
        number += 1
    kernel = program.stages[number].kernel
    if kernel == SUM:
        run_sums(program, node, node + 1, values)
    else:
        apply_to_some(program, number, node, 1, loops[kernel], values, values, node)
