"""The decorators that compile our loops with numba. `cache.py` keeps the results on disk.

| Decorator               | Called from   | May make or return arrays |
|-------------------------|---------------|---------------------------|
| `compiled`              | anywhere      | yes                       |
| `compiled_in_place`     | anywhere      | no                        |
| `subroutine`            | compiled code | no                        |
| `shared_subroutine`     | compiled code | no                        |
| `allocating_subroutine` | compiled code | yes                       |
| `inlined`               | compiled code | if its caller may         |

Code that makes no arrays need not count references to them, and numba's `_nrt=False` turns the
counting off. It would otherwise cost more than the whole work of a small subroutine. Such code may
call an allocating subroutine, but would never free a new array that was returned to it.

A subroutine is optimised once by itself, and again in each function above it. So a step that mostly
calls other steps compiles faster if it is `inlined`, and one that has loops of its own does not.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core.ccallback import CFunc
from numba.core.compiler import Compiler
from numba.extending import register_jitable

from symcurve.engine.cache import CachedCFunc, CachedDispatcher
from symcurve.errors import InputError

Function = TypeVar("Function", bound=Callable[..., Any])

CHECK_FIXED_TYPES = False  # the tests set this, to hold the callers of `fixed_types` to their word

# Division by zero gives infinity or NaN, which the solvers test for. Wrappers take time to compile.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
_SUBROUTINE_OPTIONS = _OPTIONS | {"no_cpython_wrapper": True}


def _is_switched_off() -> bool:
    config: Any = numba.config  # its settings are made at run time, where mypy cannot see them
    return bool(config.DISABLE_JIT)


def require_jit() -> None:
    """The tape calls its kernels by their addresses, which uncompiled functions do not have."""
    if _is_switched_off():
        raise InputError("symcurve runs only as compiled code. Unset NUMBA_DISABLE_JIT.")


def _compile(function: Callable[..., Any], counts_references: bool) -> Callable[..., Any]:
    if _is_switched_off():  # which is no fault until the function is called
        return lambda *_: require_jit()
    options = _OPTIONS | {"nopython": True, "nogil": True, "_nrt": counts_references}
    dispatcher = CachedDispatcher(function, locals={}, targetoptions=options)
    dispatcher.enable_caching()
    return dispatcher


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile on first use. The result is serial and releases the GIL, so threads can share it."""
    return _compile(function, counts_references=True)


def compiled_in_place(function: Callable[..., Any]) -> Callable[..., Any]:
    """`compiled`, for a function that makes no arrays and returns none. It is cheaper to call."""
    return _compile(function, counts_references=False)


def fixed_types(function: Function) -> Function:
    """Call a compiled function from Python without looking at the types of its arguments.

    numba takes microseconds to find the type of a named tuple of arrays. This finds the types once,
    so every later call must pass the same: contiguous arrays with the dtypes of the first call.
    """
    dispatcher: Any = function
    entry_point = None

    @wraps(function, updated=())
    def call(*arguments: Any) -> Any:
        nonlocal entry_point
        if entry_point is None or CHECK_FIXED_TYPES:
            require_jit()
            compiled_for_these = dispatcher.compile(tuple(map(numba.typeof, arguments)))
            entry_point = entry_point or compiled_for_these
            if entry_point is not compiled_for_these:
                raise TypeError(f"{function.__name__} was first called with other types")
        return entry_point(*arguments)

    if not _is_switched_off():  # compiled code calls the function itself
        vars(call)["_numba_type_"] = numba.typeof(dispatcher)
    return cast(Function, call)


def subroutine(function: Function) -> Function:
    """A step of a compiled function that makes no arrays and returns none."""
    return register_jitable(_nrt=False, forceinline=True, **_SUBROUTINE_OPTIONS)(function)


def shared_subroutine(function: Function) -> Function:
    """A long `subroutine` that has several callers, which call it and do not each get a copy."""
    options: dict[str, Any] = _SUBROUTINE_OPTIONS | {"_nrt": False}
    return cast(Function, numba.njit(**options)(function))


def allocating_subroutine(function: Function) -> Function:
    """A step of a compiled function that makes arrays, or returns some."""
    return register_jitable(_nrt=True, **_SUBROUTINE_OPTIONS)(function)


def inlined(function: Function) -> Function:
    """A step whose text numba pastes into each caller, before it compiles that."""
    return cast(Function, numba.njit(inline="always")(function))


class _NoOverlap(Compiler):
    """Promises LLVM that what a function writes through one argument, it reads through no other.

    A stage reads only the nodes of earlier stages. LLVM cannot see that, and without this promise
    would compute one node at a time.
    """

    def define_pipelines(self) -> Any:
        self.state.flags.noalias = True
        return super().define_pipelines()


class _AllLanesAtOnce(_NoOverlap):
    """Also asks LLVM to weave four vectors' work together in each turn of a loop.

    It does so unasked only for a short formula. A long one, such as `exp`, is a chain of steps that
    each wait for the last, and four chains keep the processor busier than one.
    """

    def define_pipelines(self) -> Any:
        context = self.state.targetctx  # a copy, for this function alone
        finish = context.post_lowering

        def mark_and_finish(module: ir.Module, library: Any) -> None:
            _mark_loops(module)
            finish(module, library)

        context.post_lowering = mark_and_finish
        return super().define_pipelines()


def _mark_loops(module: ir.Module) -> None:
    """A loop's hints go on the jump back to its start, in a list that begins with itself."""
    hint = module.add_metadata(["llvm.loop.interleave.count", ir.IntType(32)(4)])
    for function in module.functions:
        for number, block in enumerate(function.blocks):
            jump = block.terminator
            if isinstance(jump, ir.Branch) and jump.operands[0] in function.blocks[: number + 1]:
                hints = ir.MDValue(module, [], name=str(len(module.metadata)))
                hints.operands = hints, hint
                jump.set_metadata("llvm.loop", hints)


def compiled_loop(loop: Callable[..., None], cached: bool, over_lanes: bool = False) -> CFunc:
    """A generated loop as a C function, which the tape calls by its address."""
    numbers = numba.types.CPointer(numba.float64)
    places = numba.types.CPointer(numba.uint32)
    arguments = (numba.intp, numbers, places, numbers, numbers)
    signature = (*arguments, numba.intp) if over_lanes else arguments, numba.void
    options = {"error_model": "numpy"}
    pipeline = _AllLanesAtOnce if over_lanes else _NoOverlap
    function = CachedCFunc(loop, signature, locals={}, options=options, pipeline_class=pipeline)
    if cached:
        function.enable_caching()
    function.compile()
    return function
