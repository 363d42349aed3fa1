"""What the command line says besides its results, and the forms that those take."""

import errno
import io
import os
import sys
import threading
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from enum import StrEnum
from typing import IO

from numba.core import event

from symcurve.errors import InputError, InputWarning
from symcurve.output import forms
from symcurve.output.table import Table
from symcurve.parallel import NO_WORKERS, Progress

SECONDS_BETWEEN_SIGNS = 15.0  # of life, in long work


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def say(text: str) -> None:
    """The results are still wanted when nobody reads the notes."""
    try:
        print(forms.printable(text), file=sys.stderr, flush=True)
    except OSError:
        discard(sys.stderr)


def is_closed_pipe(error: OSError) -> bool:
    """Windows calls it an invalid argument."""
    return error.errno == errno.EPIPE or (os.name == "nt" and error.errno == errno.EINVAL)


def discard(stream: IO[str]) -> None:
    """Send a stream that has failed to nowhere, or Python would report it again as it exits."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def note(notes: Iterable[str]) -> None:
    """Say each once."""
    for text in dict.fromkeys(notes):
        say(f"Note: {text}")


def show(
    form: Format, main: Table, readable: Sequence[Table] | None = None, content: object = None
) -> None:
    """CSV is the `main` table. People get the `readable` ones, and JSON the `content`.

    By default those are the main table too.
    """
    with _writing_results():
        if form == Format.CSV:
            _write_csv(main)
        elif form == Format.JSON:
            forms.write_json(main if content is None else content, sys.stdout)
        else:
            for table in [main] if readable is None else readable:
                forms.write_text(table, sys.stdout)


@contextmanager
def _writing_results() -> Iterator[None]:
    """A reader that has gone, such as `head`, has all that it wants. A full disk is a fault."""
    _reconfigure_output(errors="backslashreplace")
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        discard(sys.stdout)
        if not is_closed_pipe(error):
            remedy = "Send them to another place."
            raise InputError(f"the results cannot be written: {error.strerror}. {remedy}") from None


def _reconfigure_output(**settings: str) -> None:
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(**settings)


def _write_csv(table: Table) -> None:
    """In the output's own encoding if that has every letter, and else in UTF-8."""
    text = io.StringIO()
    forms.write_csv(table, text)
    encoding = sys.stdout.encoding or "utf-8"
    try:
        text.getvalue().encode(encoding)
    except UnicodeEncodeError:
        note([f"the CSV is in UTF-8, since {encoding} lacks some of its letters."])
        _reconfigure_output(encoding="utf-8")
    sys.stdout.write(text.getvalue())


class _FirstCompile(event.Listener):
    is_announced = False

    def on_start(self, _: event.Event) -> None:
        if not self.is_announced:
            self.is_announced = True
            note(["compiling kernels, which takes some seconds. They are kept for later runs."])

    def on_end(self, _: event.Event) -> None:
        pass


def announce_compiling() -> AbstractContextManager[object]:
    return event.install_listener("numba:run_pass", _FirstCompile())


@contextmanager
def progress_bar(what: str) -> Iterator[Progress]:
    from rich import console, progress

    bar = progress.Progress(
        progress.TextColumn("[progress.description]{task.description}"),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        console=console.Console(stderr=True),
        redirect_stdout=False,
    )
    with bar:
        task = bar.add_task(what, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@contextmanager
def saying_if_slow(what: str) -> Iterator[None]:
    """For work whose length is not known: say every few seconds that it is going on."""
    is_done = threading.Event()

    def keep_saying() -> None:
        seconds = 0.0
        while not is_done.wait(SECONDS_BETWEEN_SIGNS):
            seconds += SECONDS_BETWEEN_SIGNS
            say(f"Still {what}, after {seconds:g} s.")

    threading.Thread(target=keep_saying, daemon=True).start()
    try:
        yield
    finally:
        is_done.set()


@contextmanager
def without_warnings() -> Iterator[None]:
    """For a call whose warnings about its results the command gives itself, in more detail."""
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        warnings.filterwarnings("always", NO_WORKERS, InputWarning)
        yield
