"""symcurve conventions."""

from typing import Annotated

from typer import Argument

from symcurve.cli.console import Format, note, show
from symcurve.cli.options import ConfigFile, Form
from symcurve.errors import InputError, quoted, suggest
from symcurve.output.convention_table import convention_table
from symcurve.readers.config import read_config

_THERE_ARE_MORE = (
    "Any two indices or currencies make more. "
    "List those by a part of their name: symcurve conventions FIXED"
)


def conventions(
    text: Annotated[str, Argument(help="List every convention that has this in its name.")] = "",
    config: ConfigFile = None,
    form: Form = Format.TABLE,
) -> None:
    """List the conventions that quotes and trades can name."""
    known = read_config(config).conventions
    table = convention_table(known, text)
    if not len(table):
        remedy = suggest(text, known.catalogue.indices)
        raise InputError(f"no convention has {quoted(text)} in its name. {remedy}")
    show(form, table)
    if not text:
        note([_THERE_ARE_MORE])
