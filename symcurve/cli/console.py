"""What the command line says besides its results, and the forms that those take."""

import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from enum import StrEnum
from typing import Any

from numba.core import event

from symcurve.errors import InputError, InputWarning, quoted
from symcurve.output.tables import Table, printable, write_json
from symcurve.parallel import Progress


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


def note(notes: Iterable[str]) -> None:
    for text in dict.fromkeys(notes):
        say(f"Note: {text}")


def show(
    form: Format, main: Table, readable: Sequence[Table] | None = None, content: Any = None
) -> None:
    """CSV is the `main` table. People get the `readable` ones, and JSON the `content`; by default `main` too."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    if form == Format.CSV:
        main.write_csv(sys.stdout)
    elif form == Format.JSON:
        write_json(main if content is None else content, sys.stdout)
    else:
        for table in [main] if readable is None else readable:
            table.write_text(sys.stdout)
    sys.stdout.flush()


class _FirstCompile(event.Listener):
    said = False

    def on_start(self, _: Any) -> None:
        if not self.said:
            self.said = True
            say("Note: compiling kernels, which takes some seconds. They are kept for later runs.")

    def on_end(self, _: Any) -> None:
        pass


def announce_compiling() -> Any:
    return event.install_listener("numba:run_pass", _FirstCompile())


@contextmanager
def progress_bar(what: str) -> Iterator[Progress]:
    from rich import console, progress

    columns = (
        *progress.Progress.get_default_columns()[:2],
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(
        *columns, console=console.Console(stderr=True), redirect_stdout=False
    ) as bar:
        task = bar.add_task(what, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@contextmanager
def cluster(scheduler: str | None) -> Iterator[Any]:
    """A client of the Dask scheduler at this address, or None."""
    with ExitStack() as stack:
        try:
            if scheduler:
                from distributed import Client

            client = (
                stack.enter_context(Client(scheduler, timeout=10, set_as_default=False))
                if scheduler
                else None
            )
        except ImportError:
            raise InputError(
                "--scheduler needs Dask. Install it with: pip install 'symcurve[dask]'"
            ) from None
        except (OSError, ValueError) as error:
            raise InputError(
                f"no Dask scheduler answers at {quoted(scheduler)}: {error}. Check the address."
            ) from None
        yield client


def quiet() -> Any:
    """For a call whose warnings the command gives itself, in more detail."""
    return warnings.catch_warnings(action="ignore", category=InputWarning)
