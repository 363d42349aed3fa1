"""How a hedge is adjusted: its strategy, how often, and the least weight that is bought."""

import math
import numbers
from dataclasses import dataclass

from symcurve.errors import InputError, quoted, suggest

REBALANCE = "rebalance"  # close all hedges, and buy new ones
AGE = "age"  # keep all hedges, and hedge what is left
STRATEGIES = (REBALANCE, AGE)
AGE_THRESHOLD = 1e-6


@dataclass(frozen=True)
class Rule:
    strategy: str
    frequency: int  # in days of the run
    threshold: float  # per unit of notional

    @property
    def keeps_hedges(self) -> bool:
        return self.strategy == AGE

    def days_held(self, window_length: int) -> int:
        """For how many days a hedge may be held."""
        if self.keeps_hedges:
            return window_length
        return min(self.frequency, window_length)


def rule_of(strategy: str, frequency: int, threshold: float | None) -> Rule:
    """The rule for a caller's arguments, which it checks."""
    if strategy not in STRATEGIES:
        raise InputError(f"unknown strategy {quoted(strategy)}. {suggest(strategy, STRATEGIES)}")
    if threshold is None:
        threshold = AGE_THRESHOLD if strategy == AGE else 0.0
    if not isinstance(threshold, numbers.Real) or not 0 <= float(threshold) < math.inf:
        raise InputError(
            f"the threshold must be a weight from 0, such as 1e-6, and is {quoted(threshold)}."
        )
    return Rule(strategy, whole_number("the frequency", frequency, least=1), float(threshold))


def whole_number(name: str, value: object, least: int) -> int:
    """A caller's count, checked. `name` starts the message."""
    if isinstance(value, numbers.Integral) and not isinstance(value, bool) and int(value) >= least:
        return int(value)
    raise InputError(f"{name} must be a whole number from {least}, and is {quoted(value)}.")
