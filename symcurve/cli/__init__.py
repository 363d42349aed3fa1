"""The command line. Results go to standard output, and notes and progress to standard error.

Each command has a file. To add one, write a function of the file's name and put that name in
`COMMANDS`.
"""

import sys
import warnings
from collections.abc import Callable, Sequence
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from symcurve.cli.console import announce_compiling, discard, is_closed_pipe, say
from symcurve.cli.option_groups import with_groups_spelt_out
from symcurve.errors import CalibrationError, InputError, InputWarning
from symcurve.version import VERSION

COMMANDS = ("calibrate", "price", "risk", "scenarios", "bonds", "hedge", "conventions", "verify")
FAILED_SOLVE = 1
BAD_INPUT = 2


def _ending_quietly(command: Callable[..., None]) -> Callable[..., None]:
    """typer would give a closed pipe the status of a failed solve."""

    @wraps(command)
    def run(**options: Any) -> None:
        try:
            command(**options)
            sys.stdout.flush()
        except OSError as error:
            if not is_closed_pipe(error):
                raise
            discard(sys.stdout)  # the reader, such as `head`, has all that it wants

    return run


def _print_version(asked: bool) -> None:
    if asked:
        print(f"symcurve {VERSION}")
        raise typer.Exit


_VERSION = typer.Option(
    "--version", callback=_print_version, is_eager=True, help="Print the version."
)


def _before_any_command(version: Annotated[bool, _VERSION] = False) -> None:
    """Interest-rate curves, prices and exact risk.

    Exit status 2 means bad input, 1 a failed solve, and 3 too little memory.
    """


def _app(arguments: Sequence[str]) -> typer.Typer:
    """If the arguments name a command, no other is imported. So `verify` loads no kernels."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_before_any_command)
    named = [name for name in arguments[:1] if name in COMMANDS]
    for name in named or COMMANDS:
        command = getattr(import_module(f"{__name__}.{name}"), name)
        app.command()(_ending_quietly(with_groups_spelt_out(command)))
    return app


def main(arguments: list[str] | None = None) -> None:
    app = _app(sys.argv[1:] if arguments is None else arguments)
    try:
        with warnings.catch_warnings(action="always", category=InputWarning), announce_compiling():
            warnings.showwarning = lambda message, *_, **__: say(f"Warning: {message}")
            app(arguments, prog_name="symcurve")
    except (InputError, CalibrationError) as error:
        say(f"Error: {error}")
        sys.exit(BAD_INPUT if isinstance(error, InputError) else FAILED_SOLVE)
