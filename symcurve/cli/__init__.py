"""The command line. Results go to standard output, and notes and progress to standard error."""

import os
import sys
import warnings

import typer

from symcurve import __version__
from symcurve.cli import curves, hedge, reference, risk
from symcurve.cli.console import announce_compiling, say
from symcurve.errors import CalibrationError, InputError, InputWarning

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    curves.calibrate,
    curves.price,
    risk.risk,
    risk.scenarios,
    hedge.hedge,
    reference.conventions,
    reference.verify,
):
    app.command()(command)


def _version(asked: bool) -> None:
    if asked:
        print(f"symcurve {__version__}")
        raise typer.Exit


@app.callback()
def _main(
    version: bool = typer.Option(
        False, "--version", callback=_version, is_eager=True, help="Print the version."
    ),
) -> None:
    """Interest-rate curves, prices and exact risk. Exit status 2 means bad input, and 1 a failed solve."""


def main(arguments: list[str] | None = None) -> None:
    try:
        with warnings.catch_warnings(action="always", category=InputWarning), announce_compiling():
            warnings.showwarning = lambda message, *_, **__: say(f"Warning: {message}")
            app(arguments, prog_name="symcurve")
    except (InputError, CalibrationError) as error:
        say(f"Error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
    except BrokenPipeError:  # the reader, such as `head`, has all that it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
