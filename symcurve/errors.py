"""The errors and the warning that symcurve raises, and their wording."""

import difflib
import inspect
import warnings
from collections.abc import Iterable, Sequence

MOST_FAULTS_SHOWN = 100
_LONGEST_QUOTED = 60  # characters
_LONGEST_COMPARED = 100  # characters; comparing takes time that grows faster than the length
_CHARACTERS_PER_SLIP = 8
_SHORTEST_PART = 4


class InputError(ValueError):
    """A fault in the user's input, worded so that they can correct it.

    Examples
    --------
    >>> market = sc.read_market("examples/eur-2012/quotes.csv")
    >>> try:
    ...     sc.calibrate(market, "log-liner")
    ... except sc.InputError as error:
    ...     print(error)
    unknown interpolation 'log-liner'. Did you mean log-linear?
    """


class CalibrationError(RuntimeError):
    """A solve that missed its tolerance. The message names the worst quotes.

    Examples
    --------
    No positive discount factor gives a swap rate of 90% after one of 1.3% a year before:

    >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
    >>> try:
    ...     curves.recalibrate({"EUR-EONIA-OIS 11Y": 0.9})
    ... except sc.CalibrationError as error:
    ...     print(str(error).splitlines()[0])
    EUR-EONIA (linear/log-discount) of 2012-12-11 cannot be solved to 1e-12. The worst quotes:
    """


class InputWarning(UserWarning):
    """Input that is legal but probably not what was meant, or a part of it that gave no result.

    Examples
    --------
    A warnings filter turns it into an error:

    >>> import warnings
    >>> import pandas as pd
    >>> quotes = pd.DataFrame({"end": ["1Y"], "bid": [3.0], "ask": [5.0]})
    >>> with warnings.catch_warnings(action="error", category=sc.InputWarning):
    ...     try:
    ...         sc.read_market(quotes, date="2026-01-13", convention="USD-SOFR-OIS")
    ...     except sc.InputWarning as warning:
    ...         print(warning)
    the quotes table, row 2: the bid '3.0' is over 50 bp from its ask. Check both.
    """


def warn(message: str) -> None:
    """Give an InputWarning, which points at the user's line and not at ours."""
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("symcurve."):
        frame = frame.f_back
        level += 1
    warnings.warn(message, InputWarning, stacklevel=level)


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


def suggest(name: object, known: Iterable[str], otherwise: str = "") -> str:
    """The remedy for an unknown name: a known one that is near it.

    With none near, it is `otherwise`, or by default a list of the choices.
    """
    choices = list(known)
    if near := nearest(name, choices):
        return f"Did you mean {near}?"
    return otherwise or f"Use one of: {some(list(dict.fromkeys(choices)), most=12)}."


def nearest(name: object, known: Iterable[str]) -> str:
    """The known name that is nearest, or "" if none is near."""
    by_capitals = {choice.upper(): choice for choice in known}
    wanted = str(name)[:_LONGEST_COMPARED].upper()
    for candidate in difflib.get_close_matches(wanted, by_capitals, n=10, cutoff=0.5):
        if _is_near(wanted, candidate):
            return by_capitals[candidate]
    return ""


def _is_near(written: str, known: str) -> bool:
    """Whether it is a slip of the keys, or leaves out the start or the end of the known name."""
    if len(written) >= _SHORTEST_PART and (known.startswith(written) or known.endswith(written)):
        return True
    blocks = difflib.SequenceMatcher(None, written, known).get_matching_blocks()
    slips = max(len(written), len(known)) - sum(block.size for block in blocks)
    return slips <= 1 + len(written) // _CHARACTERS_PER_SLIP


def row_named(source: str, line: int, origins: Sequence[str] = ()) -> str:
    """What a message calls a row. Rows that were made from other files have `origins`, by line."""
    return origins[line - 1] if origins else f"{source}, row {line}"


def likewise(other_rows: Sequence[int], origins: Sequence[str] = ()) -> str:
    """The sentence that follows a cause, if other rows have it too."""
    if not other_rows:
        return ""
    if origins:
        return f" The same holds for {some([f'({origins[line - 1]})' for line in other_rows])}."
    noun = "rows" if len(other_rows) > 1 else "row"
    return f" The same holds for {noun} {some(other_rows, most=10)}."


def some(names: Sequence[object], most: int = 5) -> str:
    """The first few names, and a count of the rest."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(str(name) for name in names[:most]) + rest
