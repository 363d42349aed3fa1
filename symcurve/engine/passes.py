"""The two compiled passes that turn a graph into a tape."""

from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import compiled

SUM = -1  # in place of a kernel's number: the node is a weighted sum
UNUSED = 1 << 30
KERNEL, LEVEL, ARGS, NUMBERS, CHAIN = range(
    5
)  # the columns of a table of nodes; a last row closes the ranges
_MIX = 0x2545F4914F6CDD1D


@compiled
def merge(
    first_node: int,
    size: int,
    steps: Ints,
    lengths: Ints,
    args: Ints,
    numbers: Floats,
    masks: Ints,
    longest: int,
) -> tuple[Any, ...]:
    """Make equal nodes one, so that each date costs one exponential, however many coupons read it.

    Sums lose their zero terms, and share a common front with the sum before them, as the legs of a 9-year and a
    10-year swap do. A node's level says how many kernels must run, one after another, before it can.
    Steps of more than `longest` nodes are taken to have no repeats.
    """
    name, nodes = np.empty(size, np.int32), np.empty((size + 1, 5), np.int32)
    for node in range(first_node + 1):
        nodes[node, KERNEL], nodes[node, LEVEL], nodes[node, ARGS], nodes[node, NUMBERS] = (
            SUM,
            0,
            0,
            0,
        )
    for node in range(first_node):
        name[node] = node
    new_args, new_numbers = np.empty(len(args), np.int32), np.empty(len(numbers), np.float64)
    bits, buckets = new_numbers.view(np.int64), 64
    while buckets < size and buckets < 32 * longest:
        buckets *= 2
    head = np.empty(buckets, np.int32)
    for bucket in range(buckets):
        head[bucket] = 0
    count, raw, first_arg, first_number, run = first_node, first_node, 0, 0, 0
    for step in range(len(steps)):
        kernel, many, n_args, n_numbers = (
            steps[step, 0],
            steps[step, 1],
            steps[step, 2],
            steps[step, 3],
        )
        is_ragged, before = n_args < 0, 0
        for i in range(many):
            arg, number, stride, shared = first_arg + i, first_number + i, many, 0
            if is_ragged:
                arg, number, stride = first_arg, first_number, 1
                n_args = n_numbers = lengths[run]
                run, first_arg, first_number = run + 1, first_arg + n_args, first_number + n_args
                shared = before if 1 < before <= n_args else 0
                for k in range(shared):
                    if name[args[arg + k]] != name[args[arg + k - before]]:
                        shared = 0
                    if numbers[number + k] != numbers[number + k - before]:
                        shared = 0
                before = n_args
            a = a0 = np.int64(nodes[count, ARGS])
            c = c0 = np.int64(nodes[count, NUMBERS])
            if shared and name[raw - 1]:
                new_args[a], new_numbers[c] = name[raw - 1], 1.0
                a, c = a + 1, c + 1
            for k in range(shared, n_args):
                new_args[a] = name[args[arg + k * stride]]
                if kernel != SUM:
                    a += 1
                elif new_args[a] != 0 and numbers[number + k * stride] != 0:
                    new_numbers[c] = numbers[number + k * stride]
                    a, c = a + 1, c + 1
            for k in range(n_numbers if kernel != SUM else 0):
                new_numbers[c] = numbers[number + k * stride]
                c += 1
            raw += 1
            if kernel == SUM and (a == a0 or (a == a0 + 1 and new_numbers[c0] == 1)):
                name[raw - 1] = new_args[a0] if a > a0 else 0
                continue
            key, is_sought = kernel, many <= longest
            for k in range(a0, a if is_sought else a0):
                key = (key ^ (key >> 29) ^ new_args[k]) * _MIX
            for k in range(c0, c if is_sought else c0):
                key = (key ^ (key >> 29) ^ bits[k] ^ (bits[k] >> 32)) * _MIX
            bucket = (key >> 32) & (buckets - 1)
            twin = np.int64(head[bucket] if is_sought else 0)
            while twin:
                same = (
                    nodes[twin, KERNEL] == kernel
                    and nodes[twin + 1, ARGS] - nodes[twin, ARGS] == a - a0
                )
                for k in range(a - a0 if same else 0):
                    same &= new_args[nodes[twin, ARGS] + k] == new_args[a0 + k]
                for k in range(c - c0 if same else 0):
                    same &= bits[nodes[twin, NUMBERS] + k] == bits[c0 + k]
                if same:
                    break
                twin = np.int64(nodes[twin, CHAIN])
            if not twin:
                twin, level, count = np.int64(count), 0, count + 1
                for k in range(a0, a):
                    after = nodes[new_args[k], LEVEL] + (nodes[new_args[k], KERNEL] != SUM)
                    level = after if after > level else level
                    if len(masks):
                        masks[twin] |= masks[new_args[k]]
                nodes[twin, KERNEL], nodes[twin, LEVEL], nodes[twin, CHAIN] = (
                    kernel,
                    level,
                    head[bucket],
                )
                nodes[count, ARGS], nodes[count, NUMBERS] = a, c
                if is_sought:
                    head[bucket] = twin
            name[raw - 1] = twin
        if not is_ragged:
            first_arg, first_number = first_arg + many * n_args, first_number + many * n_numbers
    return name, nodes[: count + 1], new_args, new_numbers


@compiled
def arrange(
    first_node: int,
    nodes: Ints,
    args: Ints,
    numbers: Floats,
    kernels: int,
    blocks: int,
    owner: Ints,
    need: Ints,
) -> tuple[Any, ...]:
    """Sort the needed nodes by segment, level and kernel. Return their places, the segments and the program.

    `owner` is the last block that a node depends on, and `need` the first that needs it. They come in for the
    unknowns and the outputs alone.
    """
    size, levels = len(owner), 1
    for node in range(first_node, size):
        levels = nodes[node, LEVEL] + 1 if nodes[node, LEVEL] >= levels else levels
        for edge in range(nodes[node, ARGS], nodes[node + 1, ARGS]):
            if owner[args[edge]] > owner[node]:
                owner[node] = owner[args[edge]]
    width = levels * (kernels + 1)
    heads, place = (
        np.empty(((2 * blocks + 1) * width, 3), np.int32),
        owner,
    )  # each key's nodes, arguments, constants
    for key in range(len(heads)):
        heads[key, 0] = heads[key, 1] = heads[key, 2] = 0
    for node in range(size - 1, first_node - 1, -1):
        in_loop, kernel = owner[node] == need[node], nodes[node, KERNEL]
        place[node] = -1
        if need[node] < UNUSED:
            for edge in range(nodes[node, ARGS], nodes[node + 1, ARGS]):
                if need[node] < need[args[edge]]:
                    need[args[edge]] = need[node]
            place[node] = key = (
                (2 * need[node] + in_loop) * width + nodes[node, LEVEL] * (kernels + 1) + kernel + 1
            )
            heads[key, 0] += 1
            heads[key, 1] += nodes[node + 1, ARGS] - nodes[node, ARGS]
            heads[key, 2] += (nodes[node + 1, NUMBERS] - nodes[node, NUMBERS]) * (kernel != SUM)
    stages, segments = np.empty((len(heads), 4), np.int64), np.empty(2 * blocks + 2, np.int64)
    stage, n, a, c = 0, first_node, 0, 0
    for key in range(len(heads)):
        if key % width == 0:
            segments[key // width] = stage
        if heads[key, 0]:
            stages[stage, 0], stages[stage, 1] = key % (kernels + 1) - 1, n
            stages[stage, 2], stages[stage, 3] = n + heads[key, 0], c
            n, a, c, stage = n + heads[key, 0], a + heads[key, 1], c + heads[key, 2], stage + 1
            heads[key, 0], heads[key, 1], heads[key, 2] = (
                n - heads[key, 0],
                a - heads[key, 1],
                c - heads[key, 2],
            )
    starts, new_args = np.empty(n + 1, np.uint32), np.empty(a, np.uint32)
    weights, constants = (
        np.empty(a, np.float64),
        np.empty(c, np.float64),
    )  # only the weights of sums are written
    segments[2 * blocks + 1], starts[n] = stage, a
    for node in range(size):
        key = place[node]
        if node < first_node:
            place[node], starts[node] = node, 0
        elif key >= 0:
            place[node], starts[heads[key, 0]] = heads[key, 0], heads[key, 1]
            for k in range(nodes[node + 1, NUMBERS] - nodes[node, NUMBERS]):
                if nodes[node, KERNEL] == SUM:
                    weights[heads[key, 1] + k] = numbers[nodes[node, NUMBERS] + k]
                else:
                    constants[heads[key, 2]] = numbers[nodes[node, NUMBERS] + k]
                    heads[key, 2] += 1
            for edge in range(nodes[node, ARGS], nodes[node + 1, ARGS]):
                new_args[heads[key, 1]] = place[args[edge]]
                heads[key, 1] += 1
            heads[key, 0] += 1
    return place, segments, stages[:stage], starts, new_args, weights, constants
