"""The errors and the warning that symcurve raises, and their wording."""

import difflib
from collections.abc import Iterable, Sequence

MOST_FAULTS_SHOWN = 100


class InputError(ValueError):
    """A fault in the user's input, worded so that they can correct it."""


class CalibrationError(RuntimeError):
    """A solve that missed its tolerance. The message names the worst quotes."""


class InputWarning(UserWarning):
    """Input that is legal but probably not what was meant, or a part of it that gave no result."""


def all_faults(faults: Sequence[str], count: int | None = None) -> InputError:
    """One error that lists every fault, a line each. `count` includes faults that were not kept."""
    count = count or len(faults)
    lines = list(faults[:MOST_FAULTS_SHOWN])
    if count > len(lines):
        lines.append(f"... and {count - len(lines):,} more.")
    return InputError("\n".join([f"{count:,} faults:", *lines] if count > 1 else lines))


def quoted(text: object) -> str:
    """The user's text for a message: in quotes, control characters escaped, and cut if long."""
    text = str(text)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def suggest(name: object, known: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest known one, or the choices."""
    by_case = {choice.upper(): choice for choice in known}
    nearest = difflib.get_close_matches(str(name)[:100].upper(), by_case, n=1, cutoff=0.5)
    if nearest:
        return f"Did you mean {by_case[nearest[0]]}?"
    return f"Use one of: {some(list(by_case.values()), 12)}."


def some(names: Sequence[object], most: int = 5) -> str:
    """The first few names, and a count of the rest."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(str(name) for name in names[:most]) + rest
