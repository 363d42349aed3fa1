"""Lets a user's numba function take a `Pricer` as an argument, and call its `pv` and `delta`.

To numba, a pricer is its compiled book and the address of the compiled `revalue`. A call goes by
that address. If it went by name, numba would compile the whole solver again into each function.

In a `prange` loop, numba drops an exception that is raised on any thread but the caller's, and
leaves that thread's results unset. So such a failure is noted, and raised when the function ends.
A pricer that is kept beyond that end, as in a typed list, would lose such failures, and is refused.
"""

import threading
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba import typeof, types
from numba.core.cgutils import if_unlikely, is_null, pack_struct
from numba.core.errors import TypingError
from numba.extending import (
    NativeValue,
    intrinsic,
    make_attribute_wrapper,
    models,
    overload_method,
    register_model,
    typeof_impl,
    unbox,
)

from symcurve.arrays import Ints
from symcurve.calibration.compiled_curves import DONE
from symcurve.errors import InputError
from symcurve.risk.compiled_book import CompiledBook, raise_for, revalue

_ROW = types.float64[::1]
_TAKEN_BACK = -1
_thread_id = types.ExternalFunction("PyThread_get_thread_ident", types.ulong())


class _Lent(NamedTuple):
    """A pricer, as one call of a user's function has it."""

    book: CompiledBook
    address: int
    thread: np.uint64  # that has made the call
    lost: Ints  # its one item is how a solve has failed on any other thread, or DONE


def _lend(pricer: Any) -> _Lent:
    thread = np.uint64(threading.get_ident())
    return _Lent(pricer.inner.book, pricer.inner.address, thread, np.array([DONE], np.int64))


def _take_back(lent: _Lent) -> None:
    outcome = lent.lost[0]
    lent.lost[0] = _TAKEN_BACK
    raise_for(outcome)


class _PricerType(types.Type):
    def __init__(self, lent_type: Any) -> None:
        self.lent_type = lent_type
        super().__init__(name="symcurve.Pricer")

    @property
    def key(self) -> Any:
        return self.lent_type


@register_model(_PricerType)
class _PricerModel(models.StructModel):
    def __init__(self, manager: Any, pricer_type: _PricerType) -> None:
        super().__init__(manager, pricer_type, [("lent", pricer_type.lent_type)])


def _argument_types(book_type: Any) -> tuple[Any, ...]:
    return book_type, _ROW, types.boolean, _ROW


def entry_for(book: CompiledBook) -> tuple[int, Any]:
    """Compile `revalue`, if need be. Return its address, and numba's type for a pricer."""
    book_type = typeof(book)
    dispatcher = vars(revalue)["__wrapped__"]
    dispatcher.compile(_argument_types(book_type))
    result = dispatcher.overloads[_argument_types(book_type)]
    address = result.library.get_pointer_to_function(result.fndesc.llvm_func_name)
    return address, _PricerType(typeof(_Lent(book, address, np.uint64(0), np.zeros(1, np.int64))))


def teach_numba(pricer_class: type) -> None:
    typeof_impl.register(pricer_class)(lambda pricer, _: pricer.inner.numba_type)
    make_attribute_wrapper(_PricerType, "lent", "lent")
    overload_method(_PricerType, "pv")(_method(wants_delta=False))
    overload_method(_PricerType, "delta")(_method(wants_delta=True))


@unbox(_PricerType)
def _unbox(pricer_type: _PricerType, pricer: Any, context: Any) -> NativeValue:
    """Emit the code that calls `_lend` before a user's function, and `_take_back` after it."""
    python = context.pyapi

    def call(function: Callable[..., Any], argument: Any) -> Any:
        callable_object = python.unserialize(python.serialize_object(function))
        result = python.call_function_objargs(callable_object, [argument])
        python.decref(callable_object)
        return result

    lent = call(_lend, pricer)
    native = context.unbox(pricer_type.lent_type, lent)

    def clean_up() -> None:
        if native.cleanup:
            native.cleanup()
        with context.builder.if_then(is_null(context.builder, python.err_occurred())):
            python.decref(call(_take_back, lent))
        python.decref(lent)

    whole = pack_struct(context.builder, [native.value])
    return NativeValue(whole, is_error=native.is_error, cleanup=clean_up)


@intrinsic
def _call_revalue(
    typing_context: Any, address: Any, book: Any, quotes: Any, wants_delta: Any, results: Any
) -> Any:
    argument_types = _argument_types(book)

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        calls = context.call_conv
        function_type = calls.get_function_type(types.int64, argument_types)
        function = builder.inttoptr(given[0], function_type.as_pointer())
        status, outcome = calls.call_function(
            builder, function, types.int64, argument_types, given[1:]
        )
        with if_unlikely(builder, status.is_error):  # as when memory runs out
            calls.return_status_propagate(builder, status)
        return outcome

    return types.int64(types.intp, *argument_types), emit


call_revalue: Any = _call_revalue  # callers do not pass the typing context, which mypy cannot know


def _method(wants_delta: bool) -> Callable[..., Any]:
    def typed(pricer: Any, quotes: Any) -> Any:
        is_array = isinstance(quotes, types.Array) and quotes.ndim == 1
        if not (is_array and isinstance(quotes.dtype, types.Float)):
            raise TypingError(f"a pricer takes one row of quotes, as an array, and not {quotes}.")

        def in_compiled_code(pricer: Any, quotes: Any) -> Any:
            lent = pricer.lent
            if lent.lost[0] == _TAKEN_BACK:
                raise InputError(
                    "a pricer cannot be kept in a typed list, a jitclass or a generator. "
                    "Pass it to the function as an argument, or in a tuple."
                )
            levels = np.empty(len(quotes))
            for row in range(len(quotes)):
                levels[row] = quotes[row]
            results = np.zeros(len(quotes) if wants_delta else lent.book.trade_count)
            outcome = call_revalue(lent.address, lent.book, levels, wants_delta, results)
            if outcome != DONE and _thread_id() != lent.thread:
                lent.lost[0] = outcome
            raise_for(outcome)
            return results

        return in_compiled_code

    return typed
