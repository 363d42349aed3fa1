"""The errors and the warning that symcurve raises, and their wording."""

import difflib
from collections.abc import Iterable, Sequence

MOST_FAULTS_SHOWN = 100
_LONGEST_QUOTED = 60  # characters
_LONGEST_COMPARED = 100  # characters; comparing takes time that grows faster than the length


class InputError(ValueError):
    """A fault in the user's input, worded so that they can correct it."""


class CalibrationError(RuntimeError):
    """A solve that missed its tolerance. The message names the worst quotes."""


class InputWarning(UserWarning):
    """Input that is legal but probably not what was meant, or a part of it that gave no result."""


def all_faults(faults: Sequence[str], count: int | None = None) -> InputError:
    """One error that lists the faults, a line each. `count` includes those that were not kept."""
    count = count or len(faults)
    lines = list(faults[:MOST_FAULTS_SHOWN])
    not_shown = count - len(lines)
    if not_shown > 0:
        lines.append(f"... and {not_shown:,} more.")
    if count > 1:
        lines.insert(0, f"{count:,} faults:")
    return InputError("\n".join(lines))


def quoted(text: object) -> str:
    """The user's text for a message: in quotes, control characters escaped, and cut if long."""
    shown = str(text)
    if len(shown) > _LONGEST_QUOTED:
        shown = shown[: _LONGEST_QUOTED - 3] + "..."
    return repr(shown)


def suggest(name: object, known: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest known one, or the choices."""
    by_capitals = {choice.upper(): choice for choice in known}
    wanted = str(name)[:_LONGEST_COMPARED].upper()
    nearest = difflib.get_close_matches(wanted, by_capitals, n=1, cutoff=0.5)
    if nearest:
        return f"Did you mean {by_capitals[nearest[0]]}?"
    choices = list(by_capitals.values())
    return f"Use one of: {some(choices, most=12)}."


def some(names: Sequence[object], most: int = 5) -> str:
    """The first few names, and a count of the rest."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(str(name) for name in names[:most]) + rest
