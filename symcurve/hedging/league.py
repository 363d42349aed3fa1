"""Ranks interpolation schemes by the error of the same hedge."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import pandas as pd
from threadpoolctl import threadpool_limits

from symcurve.curves.schemes import read_scheme
from symcurve.errors import CalibrationError, InputError, some, warn
from symcurve.hedging.criteria import mean_criteria
from symcurve.hedging.rule import STRATEGIES, Rule, rule_of
from symcurve.hedging.run import run_study
from symcurve.hedging.study import Study
from symcurve.hedging.tables import by_window
from symcurve.parallel import Progress, cores, spread

if TYPE_CHECKING:
    from distributed import Client

MOST_THREADS = 6  # each scheme in hand takes some 200 MB in a study of 1,000 windows
PAPER_METHODS = ("linear", "cubic", "akima-continuous", "harmonic")
PAPER_ENTITIES = ("forward", "forward-value", "discount", "log-discount", "zero")
PAPER_SCHEMES = (
    *(f"{method}/{entity}" for method in PAPER_METHODS for entity in PAPER_ENTITIES),
    "constant/forward",
)
_MEASURES = ["l1", "max", "std", "unhedged_l1", "turnover"]

_Row = dict[str, object]


class _Contest(NamedTuple):
    """What is the same for every scheme."""

    study: Study
    curves: list[str]  # those that the scheme shapes
    rules: list[Rule]


def league_table(
    study: Study,
    *,
    schemes: Sequence[str] | None,
    strategies: Sequence[str],
    frequency: int,
    threshold: float | None,
    client: "Client | None",
    progress: Progress | None,
) -> pd.DataFrame:
    """`compare_schemes` describes the arguments and the table."""
    names = [name for name in study.history.instruments.names if not name.isalpha()]  # no FX spots
    catalogue = study.history.config.catalogue
    names = [name for name in names if name not in catalogue.price_indices]  # which have one scheme
    indices = catalogue.indices
    term_curves = [name for name in names if name in indices and indices[name].tenor]
    chosen = _chosen_schemes(study, schemes, has_term_curves=bool(term_curves))
    rules = [rule_of(each, frequency, threshold) for each in _listed(strategies) or STRATEGIES]
    contest = _Contest(study, term_curves or names, rules)

    rows: list[_Row] = []
    failed: dict[str, Exception] = {}
    with threadpool_limits(1, "blas"):  # the schemes already fill the cores
        results = spread(_judge, contest, chosen, client, min(cores(), MOST_THREADS))
        for done, (scheme, result) in enumerate(zip(chosen, results, strict=True), start=1):
            if isinstance(result, Exception):
                failed[scheme] = result
            else:
                rows += result
            if progress:
                progress(done, len(chosen))
    if not rows:
        raise failed[chosen[0]]
    if failed:
        warn(f"These schemes cannot be run, and are left out: {some(list(failed))}.")

    ranked = pd.DataFrame(rows).sort_values(["strategy", "l1"], ascending=[False, True])
    table = ranked.set_index(["strategy", "scheme"])
    table.attrs["failed"] = {scheme: str(error) for scheme, error in failed.items()}
    return table


def _listed(names: Sequence[str] | None) -> list[str]:
    """A caller may give one name in place of a list."""
    return [names] if isinstance(names, str) else list(names or ())


def _chosen_schemes(
    study: Study, schemes: Sequence[str] | None, has_term_curves: bool
) -> list[str]:
    """Each scheme once, by its full name. Only a term curve can interpolate forwards."""
    usual = [scheme for scheme in PAPER_SCHEMES if has_term_curves or "forward" not in scheme]
    formulas = study.history.config.formulas
    full_names = [str(read_scheme(scheme, formulas)) for scheme in _listed(schemes) or usual]
    return list(dict.fromkeys(full_names))


def _judge(contest: _Contest, scheme: str) -> list[_Row] | CalibrationError | InputError:
    """A row for each rule, or the error if not even the first day works."""
    interpolation = dict.fromkeys(contest.curves, scheme)
    try:
        outcome = run_study(contest.study, interpolation, contest.rules, threads=1)
        criteria = mean_criteria(contest.study, interpolation)
    except (CalibrationError, InputError) as error:
        return error
    rows: list[_Row] = []
    for account in outcome.accounts:
        means = by_window(outcome.curves, account)[_MEASURES].mean()
        row = {"strategy": account.rule.strategy, "scheme": scheme, **means, **criteria}
        rows.append(row | {"failed_days": len(outcome.curves.failed)})
    return rows
