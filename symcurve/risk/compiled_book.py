"""A book and its curves as plain arrays, and the compiled way from quotes to values and deltas.

It runs the book's own tape and sums, and the calibration's own tape and solver.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Floats, Ints, Rows, offsets_of
from symcurve.calibration.compiled_curves import (
    DONE,
    NO_DERIVATIVE,
    NOT_A_NUMBER,
    NOT_POSITIVE,
    UNSOLVED,
    WRONG_COUNT,
    CompiledCurves,
    check_quotes,
    compiled_curves,
    solve,
    write_delta,
)
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.dates.periods import PeriodNumbers
from symcurve.deals.valuation import StripSum, Valuation
from symcurve.engine import gradient, sweeps
from symcurve.engine.compiler import allocating_subroutine, compiled, fixed_types, subroutine
from symcurve.engine.program import FIRST_INPUT, ONE, ZERO, Addresses, Places, Program, Records
from symcurve.errors import CalibrationError, InputError
from symcurve.legs.sums import add_values

# More ways for a call to end, after those of `compiled_curves`.
NO_VALUE, MANY_CURRENCIES = range(NO_DERIVATIVE + 1, NO_DERIVATIVE + 3)

_STRIP = np.dtype(
    [
        (f"first_{name}", np.int64)
        for name in ("offset", "number", "share", "accrual", "deal", "period")
    ],
    align=True,
)


class _Strips(NamedTuple):
    """The arrays of every `StripSum`, one strip after another."""

    table: Records  # of _STRIP, with a last row that only closes the ranges
    offsets: Ints
    numbers: PeriodNumbers
    shares: Floats
    accruals: Floats
    amounts: Floats  # by deal
    trades: Rows  # by deal
    places: Places  # by period


class CompiledBook(NamedTuple):
    """All that a call reads. It writes to none of it. Its addresses belong to one process."""

    curves: CompiledCurves
    program: Program
    value_loops: Addresses
    partial_loops: Addresses
    strips: _Strips
    netted: Floats
    trade_count: int
    currency_count: int  # of its values; with several, they cannot be added up


def compiled_book(valuation: Valuation, curves: SolvedCurves, currency_count: int) -> CompiledBook:
    tape = valuation.tape
    return CompiledBook(
        curves=compiled_curves(curves),
        program=tape.program,
        value_loops=tape.loops(0),
        partial_loops=tape.loops(1),
        strips=_joined(valuation.strips),
        netted=valuation.netted,
        trade_count=valuation.deals.trade_count,
        currency_count=currency_count,
    )


def _joined(strips: list[StripSum]) -> _Strips:
    columns: dict[str, list[NDArray[Any]]] = {
        "first_offset": [strip.flows.offsets for strip in strips],
        "first_number": [strip.flows.numbers for strip in strips],
        "first_share": [strip.flows.shares for strip in strips],
        "first_accrual": [strip.flows.accruals for strip in strips],
        "first_deal": [strip.trades for strip in strips],
        "first_period": [strip.places for strip in strips],
    }
    table = np.empty(len(strips) + 1, _STRIP)
    for field, arrays in columns.items():
        table[field] = offsets_of(np.array([len(array) for array in arrays]))
    return _Strips(
        table=table,
        offsets=np.concatenate(columns["first_offset"], dtype=np.int64),
        numbers=np.concatenate(columns["first_number"], dtype=np.uint32),
        shares=np.concatenate(columns["first_share"], dtype=float),
        accruals=np.concatenate(columns["first_accrual"], dtype=float),
        amounts=np.concatenate([strip.amounts for strip in strips], dtype=float),
        trades=np.concatenate(columns["first_deal"], dtype=np.int64),
        places=np.concatenate(columns["first_period"], dtype=np.int64),
    )


@fixed_types
@compiled
def revalue(book: CompiledBook, quotes: Floats, wants_delta: bool, results: Floats) -> int:
    """Solve for the quotes, and say how that ends.

    `results` comes in as zeros, and gets each trade's value, or else the delta to each quote.
    """
    if wants_delta and book.currency_count > 1:
        return MANY_CURRENCIES
    outcome = check_quotes(book.curves, quotes)
    if outcome != DONE:
        return outcome
    solved, outcome = solve(book.curves, quotes)
    if outcome != DONE:
        return outcome

    first_node = FIRST_INPUT + book.curves.unknown_count
    values = np.empty(len(book.netted))
    values[ZERO] = 0.0
    values[ONE] = 1.0
    for place in range(FIRST_INPUT, first_node):
        values[place] = solved[place]
    sweeps.run(book.program, book.value_loops, values)
    if not wants_delta:
        return _write_values(book.strips, values, results)

    adjoints = book.netted.copy()
    room = np.empty(gradient.ROOM)
    gradient.pull_back_all(book.program, book.partial_loops, values, adjoints, room)
    return write_delta(book.curves, solved, adjoints[FIRST_INPUT:first_node], results)


@allocating_subroutine
def _write_values(strips: _Strips, values: Floats, pv: Floats) -> int:
    for number in range(len(strips.table) - 1):
        strip = strips.table[number]
        following = strips.table[number + 1]
        add_values(
            strips.offsets[strip.first_offset : following.first_offset],
            strips.numbers[strip.first_number : following.first_number],
            strips.shares[strip.first_share : following.first_share],
            strips.accruals[strip.first_accrual : following.first_accrual],
            strips.amounts[strip.first_deal : following.first_deal],
            strips.places[strip.first_period : following.first_period],
            values,
            strips.trades[strip.first_deal : following.first_deal],
            pv,
        )
    for value in pv:
        if not math.isfinite(value):
            return NO_VALUE
    return DONE


@subroutine
def raise_for(outcome: int) -> None:
    """Raise the error for how a call has ended, if it has failed."""
    if outcome == WRONG_COUNT:
        raise InputError("the pricer needs one level for each quote of its market, in that order.")
    if outcome == NOT_A_NUMBER:
        raise InputError("a quote's new level is not a number. Give one.")
    if outcome == NOT_POSITIVE:
        raise InputError(
            "a new level is 0 or below. Give a volatility or an exchange rate above 0."
        )
    if outcome == UNSOLVED:
        raise CalibrationError(
            "The pricer cannot solve the curves for these quotes. Pass them to recalibrate, which "
            "tries harder, and names the quotes at fault. If it succeeds, compile on its curves."
        )
    if outcome == NO_DERIVATIVE:
        raise CalibrationError("The book has no delta at these quotes. Try log-linear.")
    if outcome == NO_VALUE:
        raise InputError("the curves give a trade no finite value. Try log-linear.")
    if outcome == MANY_CURRENCIES:
        raise InputError(
            "the book has trades in several currencies. For its delta, compile it with currency=."
        )
