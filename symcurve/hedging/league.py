"""Compares interpolation schemes by the error of the same hedge."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
from threadpoolctl import threadpool_limits

from symcurve.curves.schemes import read_scheme
from symcurve.errors import CalibrationError, InputError, some, warn
from symcurve.hedging.account import STRATEGIES, Rule
from symcurve.hedging.criteria import criteria
from symcurve.hedging.results import by_window
from symcurve.hedging.study import Study, rule_of
from symcurve.parallel import Progress, cores, spread

MOST_THREADS = 6  # each scheme in hand takes some 200 MB in a study of 1,000 windows
PAPER_METHODS = ("linear", "cubic", "akima-continuous", "harmonic")
PAPER_ENTITIES = ("forward", "forward-value", "discount", "log-discount", "zero")
PAPER_SCHEMES = (
    *(f"{method}/{entity}" for method in PAPER_METHODS for entity in PAPER_ENTITIES),
    "constant/forward",
)


def _judge(
    shared: tuple[Study, list[str], list[Rule]], scheme: str
) -> list[dict[str, Any]] | CalibrationError | InputError:
    """A row for each strategy, or the error if not even the first day works."""
    study, curves, rules = shared
    interpolation = dict.fromkeys(curves, scheme)
    try:
        outcome, others = study.run(interpolation, rules, threads=1), criteria(study, interpolation)
    except (CalibrationError, InputError) as error:
        return error
    rows = []
    for account in outcome.accounts:
        means = (
            by_window(outcome.days, account)
            .mean()[["l1", "max", "std", "unhedged_l1", "turnover"]]
            .to_dict()
        )
        rows.append(
            {
                "strategy": account.rule.strategy,
                "scheme": scheme,
                **means,
                **others,
                "failed_days": len(outcome.days.failed),
            }
        )
    return rows


def league_table(
    study: Study,
    schemes: Sequence[str] | None,
    strategies: Sequence[str],
    frequency: int,
    threshold: float | None,
    client: Any,
    progress: Progress | None,
) -> pd.DataFrame:
    """A league table by strategy, with the least L1 error first. Each measure is its mean over the windows.

    A scheme shapes the term curves, or all curves if there is none. `schemes` are by default those of Fries and Plum.
    """
    history, config = study.history, study.history.config
    names = [name for name in history.instruments.names if not name.isalpha()]
    term = [
        name
        for name in names
        if name in config.catalogue.indices and config.catalogue.indices[name].tenor
    ]
    usual = [scheme for scheme in PAPER_SCHEMES if term or "forward" not in scheme]
    chosen = list(
        dict.fromkeys(
            str(read_scheme(s, config.formulas))
            for s in ([schemes] if isinstance(schemes, str) else schemes or usual)
        )
    )
    rules = [
        rule_of(s, frequency, threshold)
        for s in ([strategies] if isinstance(strategies, str) else strategies or STRATEGIES)
    ]
    rows, failed = list[dict[str, Any]](), dict[str, Exception]()
    with threadpool_limits(1, "blas"):  # the schemes already fill the cores
        for done, (scheme, result) in enumerate(
            zip(
                chosen,
                spread(
                    _judge,
                    (study, term or names, rules),
                    chosen,
                    client,
                    min(cores(), MOST_THREADS),
                ),
                strict=True,
            )
        ):
            if isinstance(result, Exception):
                failed[scheme] = result
            else:
                rows += result
            if progress:
                progress(done + 1, len(chosen))
    if not rows:
        raise failed[chosen[0]]
    if failed:
        warn(f"These schemes cannot be run, and are left out: {some(list(failed))}.")
    table = (
        pd.DataFrame(rows)
        .sort_values(["strategy", "l1"], ascending=[False, True])
        .set_index(["strategy", "scheme"])
    )
    table.attrs["failed"] = {scheme: str(error) for scheme, error in failed.items()}
    return table
