"""Compiled sweeps over a tape: for values, for partial derivatives, and for the chain rule.

The partials are the derivatives of each node by its own arguments, one for each edge. From them, a
forward sweep gives tangents: how every node moves with some inputs. A backward sweep gives
adjoints: how one output moves with every node.

Kernels are called by address, so a new formula recompiles none of this.
"""

from typing import Any

from llvmlite import ir
from numba import types, uint64
from numba.extending import intrinsic

from symcurve.arrays import Floats
from symcurve.engine.compiler import compiled_in_place, fixed_types, subroutine
from symcurve.engine.program import SUM, Addresses, Program, Record, Unsigned


@intrinsic
def _pointer(typing_context: Any, array: Any, index: Any) -> Any:
    """A C pointer to `array[index]`. A slice would cost tests of its bounds."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        data = context.make_array(array)(context, builder, given[0]).data
        return builder.gep(data, [given[1]])

    return types.CPointer(array.dtype)(array, types.intp), emit


@intrinsic
def _call(
    typing_context: Any, address: Any, count: Any, values: Any, args: Any, constants: Any, out: Any
) -> Any:
    """Call the generated loop at `address` with the other arguments: a count and four pointers."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        address, *passed = given
        loop_type = ir.FunctionType(ir.VoidType(), [value.type for value in passed])
        builder.call(builder.inttoptr(address, loop_type.as_pointer()), passed)
        return context.get_dummy_value()

    return types.void(types.intp, types.intp, values, args, constants, out), emit


# Callers do not pass the typing context, which mypy cannot know.
pointer: Any = _pointer
call: Any = _call


@subroutine
def apply_kernel(
    program: Program, stage: Record, loop: int, values: Floats, out: Floats, first_out: int
) -> None:
    """Call a kernel's loop on a stage. It writes from `out[first_out]` on, node after node."""
    args = pointer(program.args, program.starts[stage.first_node])
    constants = pointer(program.constants, stage.first_constant)
    count = stage.end_node - stage.first_node
    call(loop, count, pointer(values, 0), args, constants, pointer(out, first_out))


@subroutine
def run_stages(program: Program, loops: Addresses, first: int, end: int, values: Floats) -> None:
    """Compute the values of the stages from `first` to `end`."""
    for number in range(first, end):
        stage = program.stages[number]
        if stage.kernel != SUM:
            apply_kernel(program, stage, loops[stage.kernel], values, values, stage.first_node)
            continue
        # numba does not test an unsigned index for counting from the end.
        for node in range(uint64(stage.first_node), uint64(stage.end_node)):
            total = 0.0
            for edge in range(program.starts[node], program.starts[node + uint64(1)]):
                total += program.weights[uint64(edge)] * values[program.args[uint64(edge)]]
            values[node] = total


@fixed_types
@compiled_in_place
def run(program: Program, loops: Addresses, values: Floats) -> None:
    """Compute the value of every node, from those of the inputs."""
    run_stages(program, loops, 0, len(program.stages), values)


@compiled_in_place
def differentiate(program: Program, loops: Addresses, values: Floats, partials: Floats) -> None:
    """Write the partials of every kernel. Those of the sums are their weights, and are left."""
    for stage in program.stages:
        if stage.kernel != SUM:
            first_edge = program.starts[stage.first_node]
            apply_kernel(program, stage, loops[stage.kernel], values, partials, first_edge)


@compiled_in_place
def higher_derivatives(
    program: Program, stage: int, loop: int, values: Floats, out: Floats
) -> None:
    """Write what a loop of second or third derivatives gives for one stage."""
    apply_kernel(program, program.stages[stage], loop, values, out, 0)


@compiled_in_place
def forward(
    first_node: int, starts: Unsigned, args: Unsigned, partials: Floats, tangents: Floats
) -> None:
    """Add to each node's row of tangents those of its arguments, times the partials."""
    for node in range(first_node, len(tangents)):
        row = tangents[node]
        for edge in range(starts[node], starts[node + 1]):
            partial = partials[edge]
            source = tangents[args[edge]]
            for direction in range(len(row)):
                row[direction] += partial * source[direction]


@compiled_in_place
def backward(
    first_node: int, starts: Unsigned, args: Unsigned, partials: Floats, adjoints: Floats
) -> None:
    """From the last node back, add each one's adjoint to its arguments', times the partials."""
    for node in range(len(adjoints) - 1, first_node - 1, -1):
        adjoint = adjoints[node]
        if adjoint != 0:
            for edge in range(starts[node], starts[node + 1]):
                adjoints[args[edge]] += partials[edge] * adjoint


@compiled_in_place
def backward_many(
    first_node: int, starts: Unsigned, args: Unsigned, partials: Floats, adjoints: Floats
) -> None:
    """`backward` for each column of `adjoints`."""
    for node in range(len(adjoints) - 1, first_node - 1, -1):
        row = adjoints[node]
        for edge in range(starts[node], starts[node + 1]):
            partial = partials[edge]
            target = adjoints[args[edge]]
            for column in range(len(row)):
                target[column] += partial * row[column]
