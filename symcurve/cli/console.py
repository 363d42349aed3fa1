"""What the command line says besides its results, and the forms that those take."""

import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from enum import StrEnum

from numba.core import event

from symcurve.errors import InputWarning
from symcurve.output import forms
from symcurve.output.table import Table
from symcurve.parallel import Progress


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def say(text: str) -> None:
    print(forms.printable(text), file=sys.stderr, flush=True)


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
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    if form == Format.CSV:
        forms.write_csv(main, sys.stdout)
    elif form == Format.JSON:
        forms.write_json(main if content is None else content, sys.stdout)
    else:
        for table in [main] if readable is None else readable:
            forms.write_text(table, sys.stdout)
    sys.stdout.flush()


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


def without_warnings() -> AbstractContextManager[object]:
    """For a call whose warnings the command gives itself, in more detail."""
    return warnings.catch_warnings(action="ignore", category=InputWarning)
