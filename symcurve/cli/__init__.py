"""The command line. Results go to standard output, and notes and progress to standard error.

Each command has a file. To add one, write its function and put it in `COMMANDS`.
"""

import sys
import warnings
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from symcurve.cli import calibrate, conventions, hedge, price, risk, scenarios, verify
from symcurve.cli.console import announce_compiling, discard, is_closed_pipe, say
from symcurve.cli.option_groups import with_groups_spelt_out
from symcurve.errors import CalibrationError, InputError, InputWarning
from symcurve.version import VERSION

COMMANDS = (
    calibrate.calibrate,
    price.price,
    risk.risk,
    scenarios.scenarios,
    hedge.hedge,
    conventions.conventions,
    verify.verify,
)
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


app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in COMMANDS:
    app.command()(_ending_quietly(with_groups_spelt_out(command)))


def _print_version(asked: bool) -> None:
    if asked:
        print(f"symcurve {VERSION}")
        raise typer.Exit


_VERSION = typer.Option(
    "--version", callback=_print_version, is_eager=True, help="Print the version."
)


@app.callback()
def _before_any_command(version: Annotated[bool, _VERSION] = False) -> None:
    """Interest-rate curves, prices and exact risk.

    Exit status 2 means bad input, 1 a failed solve, and 3 too little memory.
    """


def main(arguments: list[str] | None = None) -> None:
    try:
        with warnings.catch_warnings(action="always", category=InputWarning), announce_compiling():
            warnings.showwarning = lambda message, *_, **__: say(f"Warning: {message}")
            app(arguments, prog_name="symcurve")
    except (InputError, CalibrationError) as error:
        say(f"Error: {error}")
        sys.exit(BAD_INPUT if isinstance(error, InputError) else FAILED_SOLVE)
