"""Runs one check to its verdict, however wrong the formulas are."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import NamedTuple


class Verdict(NamedTuple):
    """Whether a check holds, and a sentence that says what was checked.

    A check that is given up, for an error or for lack of time, does not hold and has an `obstacle`.
    """

    holds: bool
    words: str
    obstacle: BaseException | None = None


Check = Callable[[], Verdict]


class OutOfTime(BaseException):
    """It is no `Exception`, since sympy takes many of those as a cue to try another method."""


@contextmanager
def time_limit(seconds: float | None) -> Iterator[None]:
    """Raise `OutOfTime` after so much processor time, which a busy machine does not use up.

    Only the main thread can be interrupted, and Windows has no such timer. There is no limit then.
    """
    on_main_thread = threading.current_thread() is threading.main_thread()
    if seconds is None or not on_main_thread or not hasattr(signal, "setitimer"):
        yield
        return

    def give_up(number: int, frame: FrameType | None) -> None:
        raise OutOfTime

    handler_before = signal.signal(signal.SIGPROF, give_up)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, handler_before)


def guarded(check: Check, seconds: float | None = None) -> Verdict:
    """A wrong formula can fail in any way, such as an integral that sympy never finishes."""
    try:
        with time_limit(seconds):
            return check()
    except OutOfTime as error:
        return Verdict(False, f"It cannot be checked: sympy is not done after {seconds} s.", error)
    except Exception as error:
        return Verdict(False, f"It cannot be checked: {type(error).__name__}: {error}", error)
