"""symcurve verify."""

from typing import Annotated

from typer import Argument, Exit, Option

from symcurve.errors import InputError, quoted, suggest


def verify(
    text: Annotated[str, Argument(help="Run only the checks that have this in their name.")] = "",
    derivations: Annotated[
        bool, Option("--derivations", help="Check only the formulas, and compile nothing.")
    ] = False,
) -> None:
    """Derive the formulas, prove each family's value, and compare each kernel with its formula."""
    from symcurve.verification import checks  # sympy is slow to load

    every = checks.derivation_checks() if derivations else checks.all_checks()
    chosen = {name: check for name, check in every.items() if text in name}
    if not chosen:
        raise InputError(f"no check has {quoted(text)} in its name. {suggest(text, every)}")
    width = max(map(len, chosen))
    failures = 0
    for name, check in chosen.items():
        verdict = check()
        if not verdict.holds:
            failures += 1
        mark = "ok" if verdict.holds else "FAIL"
        print(f"{mark:4}  {name:{width}}  {verdict.words}", flush=True)
    if failures:
        print(f"{failures} of {len(chosen)} checks fail.")
        raise Exit(1)
    print(f"All {len(chosen)} checks hold.")
