"""Compiled sweeps over a tape. Kernels are called by address, so a new formula recompiles none of this."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from symcurve.arrays import Floats, Ints
from symcurve.engine.compiler import compiled


@intrinsic
def _call(
    _: Any,
    address: Any,
    count: Any,
    v: Any,
    args: Any,
    a: Any,
    constants: Any,
    c: Any,
    out: Any,
    o: Any,
) -> Any:
    """loop(count, v, args[a:], constants[c:], out[o:]), for the generated loop at this address."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def data(k: int) -> Any:
            return context.make_array(signature.args[k])(context, builder, values[k]).data

        passed = [values[1], data(2), *(builder.gep(data(k), [values[k + 1]]) for k in (3, 5, 7))]
        kind = ir.FunctionType(ir.VoidType(), [value.type for value in passed])
        builder.call(builder.inttoptr(values[0], kind.as_pointer()), passed)
        return context.get_dummy_value()

    return types.void(
        types.intp, types.intp, v, args, types.intp, constants, types.intp, out, types.intp
    ), emit


call: Any = _call


@compiled
def run(
    first: int,
    last: int,
    stages: Ints,
    starts: Ints,
    args: Ints,
    weights: Floats,
    constants: Floats,
    loops: Ints,
    v: Floats,
) -> None:
    """The values of some stages."""
    for stage in range(first, last):
        kernel, low, high = stages[stage, 0], stages[stage, 1], stages[stage, 2]
        if kernel >= 0:
            call(
                loops[kernel], high - low, v, args, starts[low], constants, stages[stage, 3], v, low
            )
            continue
        for node in range(
            types.uint64(low), types.uint64(high)
        ):  # unsigned indices are not checked for wrapping
            total = 0.0
            for edge in range(starts[node], starts[node + types.uint64(1)]):
                total += weights[types.uint64(edge)] * v[args[types.uint64(edge)]]
            v[node] = total


@compiled
def differentiate(
    first: int,
    last: int,
    stages: Ints,
    starts: Ints,
    args: Ints,
    weights: Floats,
    constants: Floats,
    loops: Ints,
    v: Floats,
    out: Floats,
) -> None:
    """The partial derivatives of some stages. `out` already holds those of the sums, which are their weights."""
    for stage in range(first, last):
        kernel, low, high = stages[stage, 0], stages[stage, 1], stages[stage, 2]
        if kernel >= 0:
            call(
                loops[kernel],
                high - low,
                v,
                args,
                starts[low],
                constants,
                stages[stage, 3],
                out,
                starts[low],
            )


@compiled
def higher_derivatives(
    stage: Ints, starts: Ints, args: Ints, constants: Floats, loop: int, v: Floats, out: Floats
) -> None:
    call(loop, stage[2] - stage[1], v, args, starts[stage[1]], constants, stage[3], out, 0)


@compiled
def forward(first_node: int, starts: Ints, args: Ints, partials: Floats, tangents: Floats) -> None:
    for node in range(first_node, len(tangents)):
        row = tangents[node]
        for edge in range(starts[node], starts[node + 1]):
            partial, source = partials[edge], tangents[args[edge]]
            for k in range(len(row)):
                row[k] += partial * source[k]


@compiled
def backward(first_node: int, starts: Ints, args: Ints, partials: Floats, adjoints: Floats) -> None:
    for node in range(len(adjoints) - 1, first_node - 1, -1):
        adjoint = adjoints[node]
        if adjoint != 0:
            for edge in range(starts[node], starts[node + 1]):
                adjoints[args[edge]] += partials[edge] * adjoint


@compiled
def backward_many(
    first_node: int, starts: Ints, args: Ints, partials: Floats, adjoints: Floats
) -> None:
    """`backward` for each column of `adjoints`."""
    for node in range(len(adjoints) - 1, first_node - 1, -1):
        row = adjoints[node]
        for edge in range(starts[node], starts[node + 1]):
            partial, target = partials[edge], adjoints[args[edge]]
            for k in range(len(row)):
                target[k] += partial * row[k]
