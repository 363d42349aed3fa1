"""The two compiled passes that turn a graph into a tape."""

from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import compiled

SUM = -1  # in place of a kernel's number: the node is a weighted sum
UNUSED = 1 << 40


@compiled
def merge(first_node: int, steps: Ints, lengths: Ints, args: Ints, numbers: Floats, masks: Ints) -> tuple[Any, ...]:
    """Make equal nodes one, so that each date costs one exponential, however many coupons read it.

    Sums lose their zero terms, and share a common front with the sum before them, as the legs of a 9-year and a
    10-year swap do. A node's level says how many kernels must run, one after another, before it can.
    """
    size = len(masks)
    name = np.empty(size, np.int64)
    kernels, levels = np.empty(size, np.int64), np.empty(size, np.int64)
    starts, number_starts = np.empty(size + 1, np.int64), np.empty(size + 1, np.int64)
    for node in range(first_node):
        name[node], kernels[node], levels[node] = node, SUM, 0
        starts[node + 1] = number_starts[node + 1] = 0
    starts[0] = number_starts[0] = 0
    new_args, new_numbers = np.empty(len(args), np.int64), np.empty(len(numbers), np.float64)
    bits = new_numbers.view(np.int64)
    buckets = 64
    while buckets < size:
        buckets *= 2
    head, chain = np.empty(buckets, np.int32), np.empty(size, np.int32)
    for bucket in range(buckets):
        head[bucket] = 0
    count, raw, arg, number, run = first_node, first_node, 0, 0, 0
    for step in range(len(steps)):
        kernel, before = steps[step, 0], 0
        for _ in range(steps[step, 1]):
            n_args, n_numbers, shared = steps[step, 2], steps[step, 3], 0
            if n_args < 0:
                n_args = n_numbers = lengths[run]
                run += 1
                if 1 < before <= n_args:
                    shared = before
                    for k in range(before):
                        if name[args[arg + k]] != name[args[arg + k - before]]:
                            shared = 0
                        if numbers[number + k] != numbers[number + k - before]:
                            shared = 0
                before = n_args
            a, c = starts[count], number_starts[count]
            if shared and name[raw - 1]:
                new_args[a], new_numbers[c] = name[raw - 1], 1.0
                a, c = a + 1, c + 1
            for k in range(shared, n_args):
                if kernel != SUM:
                    new_args[a] = name[args[arg + k]]
                    a += 1
                elif name[args[arg + k]] != 0 and numbers[number + k] != 0:
                    new_args[a], new_numbers[c] = name[args[arg + k]], numbers[number + k]
                    a, c = a + 1, c + 1
            if kernel != SUM:
                for k in range(n_numbers):
                    new_numbers[c] = numbers[number + k]
                    c += 1
            arg, number = arg + n_args, number + n_numbers
            a0, c0 = starts[count], number_starts[count]
            if kernel == SUM and (a == a0 or (a == a0 + 1 and new_numbers[c0] == 1)):
                name[raw] = new_args[a0] if a > a0 else 0
                raw += 1
                continue
            key = kernel
            for k in range(a0, a):
                key = (key ^ (key >> 29) ^ new_args[k]) * 0x2545F4914F6CDD1D
            for k in range(c0, c):
                key = (key ^ (key >> 29) ^ bits[k]) * 0x2545F4914F6CDD1D
            bucket = (key >> 32) & (buckets - 1)
            twin = np.int64(head[bucket])
            while twin:
                same = kernels[twin] == kernel and starts[twin + 1] - starts[twin] == a - a0
                for k in range(a - a0 if same else 0):
                    same &= new_args[starts[twin] + k] == new_args[a0 + k]
                for k in range(c - c0 if same else 0):
                    same &= bits[number_starts[twin] + k] == bits[c0 + k]
                if same:
                    break
                twin = np.int64(chain[twin])
            if not twin:
                twin, level, mask = count, 0, 0
                for k in range(a0, a):
                    after = levels[new_args[k]] + (kernels[new_args[k]] != SUM)
                    level = after if after > level else level
                    mask |= masks[new_args[k]]
                kernels[twin], levels[twin], masks[twin] = kernel, level, mask
                chain[twin], head[bucket] = head[bucket], twin
                count += 1
                starts[count], number_starts[count] = a, c
            name[raw] = twin
            raw += 1
    return name, kernels[:count], levels[:count], starts, new_args, number_starts, new_numbers


@compiled
def sort_keys(first_node: int, starts: Ints, args: Ints, owner: Ints, need: Ints) -> None:
    """Fill in the last block that each node depends on, and the first block that needs it."""
    for node in range(first_node, len(owner)):
        for edge in range(starts[node], starts[node + 1]):
            if owner[args[edge]] > owner[node]:
                owner[node] = owner[args[edge]]
    for node in range(len(owner) - 1, first_node - 1, -1):
        for edge in range(starts[node], starts[node + 1]):
            if need[node] < need[args[edge]]:
                need[args[edge]] = need[node]


@compiled
def rewrite(
    order: Ints, place: Ints, kernels: Ints, starts: Ints, args: Ints, number_starts: Ints, numbers: Floats
) -> tuple[Any, ...]:
    """The nodes in a new order, with the weights of sums beside their arguments."""
    new_starts, constant_starts = np.empty(len(order) + 1, np.uint32), np.empty(len(order), np.int64)
    new_args, weights = np.empty(starts[len(kernels)], np.uint32), np.empty(starts[len(kernels)], np.float64)
    constants = np.empty(number_starts[len(kernels)], np.float64)
    a = c = 0
    for new in range(len(order)):
        node = order[new]
        new_starts[new], constant_starts[new] = a, c
        for k in range(starts[node + 1] - starts[node]):
            new_args[a] = place[args[starts[node] + k]]
            weights[a] = numbers[number_starts[node] + k] if kernels[node] == SUM else 0.0
            a += 1
        if kernels[node] != SUM:
            for k in range(number_starts[node], number_starts[node + 1]):
                constants[c] = numbers[k]
                c += 1
    new_starts[len(order)] = a
    return constant_starts, new_starts, new_args[:a], weights[:a], constants[:c]
