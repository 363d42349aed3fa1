"""symcurve conventions, and symcurve verify."""

from typing import Annotated

from typer import Argument, Exit

from symcurve.cli import options as o
from symcurve.cli.console import Format, note, show
from symcurve.errors import InputError, quoted, suggest
from symcurve.output import summaries
from symcurve.readers.config import read_config


def conventions(
    text: Annotated[str, Argument(help="List every convention that has this in its name.")] = "",
    config: o.ConfigFile = None,
    form: o.Form = Format.TABLE,
) -> None:
    """List the conventions that quotes and trades can name."""
    known = read_config(config).conventions
    if not len(table := summaries.conventions(known, text)):
        raise InputError(
            f"no convention has {quoted(text)} in its name. {suggest(text, known.catalogue.indices)}"
        )
    show(form, table)
    if not text:
        note(
            [
                "Any two indices or currencies make more. List those by a part of their name: symcurve conventions FIXED"
            ]
        )


def verify(
    text: Annotated[str, Argument(help="Run only the checks that have this in their name.")] = "",
) -> None:
    """Derive the papers' identities from the formulas, and compare each kernel with its formula."""
    from symcurve.verification.checks import all_checks

    every = all_checks()
    if not (chosen := {name: check for name, check in every.items() if text in name}):
        raise InputError(f"no check has {quoted(text)} in its name. {suggest(text, every)}")
    failures, width = 0, max(map(len, chosen))
    for name, check in chosen.items():
        verdict = check()
        failures += not verdict.holds
        print(f"{'ok  ' if verdict.holds else 'FAIL'}  {name:{width}}  {verdict.words}", flush=True)
    print(
        f"{failures} of {len(chosen)} checks fail."
        if failures
        else f"All {len(chosen)} checks hold."
    )
    raise Exit(int(failures > 0))
