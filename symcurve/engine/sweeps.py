"""Compiled sweeps over a tape: for values, for partial derivatives, and for the chain rule.

The partials are the derivatives of each node by its own arguments, one for each edge. From them, a
forward sweep gives tangents: how every node moves with some inputs. A backward sweep gives
adjoints: how one output moves with every node.

Kernels are called by address, so a new formula recompiles none of this.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types, uint64
from numba.extending import intrinsic

from symcurve.arrays import Floats
from symcurve.engine.compiler import compiled_in_place, fixed_types, subroutine
from symcurve.engine.program import SUM, Addresses, Program, Record, Unsigned
from symcurve.engine.rows import add_multiple


@intrinsic
def _pointer(typing_context: Any, array: Any, index: Any) -> Any:
    """A C pointer to `array[index]`. A slice would cost tests of its bounds."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        data = context.make_array(array)(context, builder, given[0]).data
        return builder.gep(data, [given[1]])

    return types.CPointer(array.dtype)(array, types.intp), emit


@intrinsic
def _call(typing_context: Any, address: Any, arguments: Any) -> Any:
    """Call the generated loop at `address` with a tuple of counts and pointers."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        address, packed = given
        passed = [builder.extract_value(packed, item) for item in range(len(arguments))]
        loop_type = ir.FunctionType(ir.VoidType(), [value.type for value in passed])
        builder.call(builder.inttoptr(address, loop_type.as_pointer()), passed)
        return context.get_dummy_value()

    if not all(each == types.intp or isinstance(each, types.CPointer) for each in arguments):
        return None  # which numba reports as an error of types
    return types.void(types.intp, arguments), emit


# Callers do not pass the typing context, which mypy cannot know.
pointer: Any = _pointer
call: Any = _call


@fixed_types
@compiled_in_place
def run_loop(
    loop: int, count: int, values: Floats, places: Unsigned, constants: Floats, out: Floats
) -> None:
    """Call a kernel's loop on nodes that are on no tape."""
    inputs = pointer(values, 0), pointer(places, 0), pointer(constants, 0)
    call(loop, (count, *inputs, pointer(out, 0)))


@subroutine
def arg_count_of(program: Program, stage: Record) -> Any:
    """How many variables a stage's kernel has."""
    return np.int64(program.starts[stage.first_node + 1] - program.starts[stage.first_node])


@subroutine
def apply_kernel(
    program: Program, stage: Record, loop: int, values: Floats, out: Floats, first_out: int
) -> None:
    """Call a kernel's loop on a stage. It writes from `out[first_out]` on, node after node."""
    args = pointer(program.args, program.starts[stage.first_node])
    constants = pointer(program.constants, stage.first_constant)
    count = stage.end_node - stage.first_node
    call(loop, (count, pointer(values, 0), args, constants, pointer(out, first_out)))


@subroutine
def apply_to_some(
    program: Program,
    number: int,
    first_node: int,
    count: int,
    loop: int,
    values: Floats,
    out: Floats,
    first_out: int,
) -> None:
    """`apply_kernel`, for some neighbouring nodes of the stage with this number."""
    stage = program.stages[number]
    end_constant = len(program.constants)
    if number + 1 < len(program.stages):
        end_constant = program.stages[number + 1].first_constant
    each = (end_constant - stage.first_constant) // (stage.end_node - stage.first_node)
    first_constant = stage.first_constant + each * (first_node - stage.first_node)
    args = pointer(program.args, program.starts[first_node])
    constants = pointer(program.constants, first_constant)
    call(loop, (count, pointer(values, 0), args, constants, pointer(out, first_out)))


@subroutine
def run_stages(program: Program, loops: Addresses, first: int, end: int, values: Floats) -> None:
    """Compute the values of the stages from `first` to `end`."""
    for number in range(first, end):
        stage = program.stages[number]
        if stage.kernel == SUM:
            run_sums(program, stage.first_node, stage.end_node, values)
        else:
            apply_kernel(program, stage, loops[stage.kernel], values, values, stage.first_node)


@subroutine
def run_sums(program: Program, first: int, end: int, values: Floats) -> None:
    """Compute the sums from `first` to `end`, each from its last term back.

    The first term is often the sum just before, as the leg of a 9-year swap is in that of a 10-year
    swap. So it goes last, and is not read back from memory. The other terms need not wait for it.
    """
    one = uint64(1)  # numba does not test an unsigned index for counting from the end
    total = values[first - 1]
    for node in range(uint64(first), uint64(end)):
        before = total
        first_edge = uint64(program.starts[node])
        edge = program.starts[node + one] - one
        total = 0.0
        while edge > first_edge:
            total += program.weights[edge] * values[program.args[edge]]
            edge -= one
        arg = program.args[first_edge]
        total += program.weights[first_edge] * (before if arg + one == node else values[arg])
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
    for node in range(uint64(first_node), uint64(len(tangents))):
        for edge in range(uint64(starts[node]), uint64(starts[node + uint64(1)])):
            add_multiple(tangents[node], partials[edge], tangents[args[edge]])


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
        for edge in range(uint64(starts[node]), uint64(starts[node + 1])):
            add_multiple(adjoints[args[edge]], partials[edge], row)
