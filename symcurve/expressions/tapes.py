"""Turns the nodes of a tape into sympy expressions, down to those that have symbols."""

import math
from fractions import Fraction
from importlib import import_module

from sympy import Add, Expr, Float, Integer, Rational, exp, log
from sympy.codegen.cfunctions import expm1, log1p

from symcurve.arrays import Floats
from symcurve.engine.kernel import Kernel
from symcurve.engine.program import ONE, SUM, ZERO
from symcurve.engine.tape import Tape
from symcurve.errors import InputError
from symcurve.expressions.readings import MarketSymbol, Reading
from symcurve.formulas.formula import Formula, exact

_LARGEST_DENOMINATOR = 365 * 366  # of a year fraction


def as_decimal(number: float) -> Expr:
    """An amount or a rate, which is shown as it was written."""
    return Integer(int(number)) if number == int(number) else Float(number)


def as_fraction(number: float) -> Expr:
    """A year fraction as the exact ratio of days that it is, so that equal ones cancel."""
    ratio = Fraction(number).limit_denominator(_LARGEST_DENOMINATOR)
    is_exact = math.isclose(ratio, number, rel_tol=1e-15)  # a sum of two may be off in its last bit
    return Rational(ratio.numerator, ratio.denominator) if is_exact else Float(number)


class TapeExpressions:
    """The expressions of a tape's nodes. `numbers` gathers the value of each symbol in them."""

    def __init__(self, tape: Tape, values: Floats, readings: list[Reading]) -> None:
        self.numbers: dict[MarketSymbol, float] = {}
        self._tape = tape
        self._values = values
        self._known: dict[int, Expr] = {ZERO: Integer(0), ONE: Integer(1)}
        self._readings = {int(tape.places[reading.slot]): reading for reading in readings}
        self._in_symbols: dict[Kernel, tuple[Formula, Expr]] = {}

    def at(self, place: int) -> Expr:
        """A sum may read thousands before it, so this keeps a stack of its own."""
        wanted = [place]
        while wanted:
            node = wanted.pop()
            if node in self._known:
                continue
            if node in self._readings:
                self._known[node] = self._read(node)
                continue
            unknown = [arg for arg in self._args(node) if arg not in self._known]
            if unknown:
                wanted += [node, *unknown]
            else:
                self._known[node] = self._worked_out(node)
        return self._known[place]

    def _read(self, node: int) -> Expr:
        _, symbol, is_logarithm = self._readings[node]
        value = float(self._values[node])
        self.numbers[symbol] = math.exp(value) if is_logarithm else value
        return log(symbol) if is_logarithm else symbol

    def _edges(self, node: int) -> slice:
        starts = self._tape.program.starts
        return slice(starts[node], starts[node + 1])

    def _args(self, node: int) -> list[int]:
        assert node >= self._tape.first_node, "every way down to an unknown passes a reading"
        return list(self._tape.program.args[self._edges(node)].tolist())

    def _worked_out(self, node: int) -> Expr:
        program = self._tape.program
        stage = program.stages[program.stages["end_node"].searchsorted(node, side="right")]
        args = self._args(node)
        if stage["kernel"] == SUM:
            weights = program.weights[self._edges(node)].tolist()
            return Add(*map(self._term, weights, args))
        kernel = self._tape.kernels[stage["kernel"]]
        first = stage["first_constant"] + kernel.constants * (node - stage["first_node"])
        constants = program.constants[first : first + kernel.constants].tolist()
        arguments = [*(self._known[arg] for arg in args), *map(as_fraction, constants)]
        formula, expression = self._formula_of(kernel)
        return expression.xreplace(dict(zip(formula.symbols, arguments, strict=True)))

    def _term(self, weight: float, arg: int) -> Expr:
        """A multiple of ONE is a fixing or the like."""
        return as_decimal(weight) if arg == ONE else as_fraction(weight) * self._known[arg]

    def _formula_of(self, kernel: Kernel) -> tuple[Formula, Expr]:
        """It is written as a textbook would, with none of the forms that only save digits."""
        if kernel not in self._in_symbols:
            formula = _source_of(kernel)
            expression = exact(formula.expression)
            expression = expression.replace(log1p, lambda x: log(1 + x))
            expression = expression.replace(expm1, lambda x: exp(x) - 1)
            self._in_symbols[kernel] = formula, expression
        return self._in_symbols[kernel]


def _source_of(kernel: Kernel) -> Formula:
    if kernel.shipped:
        module = kernel.origin.replace("symcurve_kernels.", "symcurve.formulas.")
        source = getattr(import_module(module), kernel.name)
    else:
        source = kernel.source
    if not isinstance(source, Formula):
        raise InputError(
            f"the formula {kernel.name} came here in a pickle, which has only its compiled form. "
            "Define it with symcurve.coupon in this process too."
        )
    return source
