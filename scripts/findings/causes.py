"""Tests of why some of our findings are the opposite of Fries and Plum's."""

import pandas as pd

from findings import variants
from findings.markdown import print_table
from findings.setting import BP, Setting

SCHEMES = (
    "linear/forward",
    "linear/log-discount",
    "cubic/forward",
    "cubic/log-discount",
    "harmonic/forward",
    "harmonic/log-discount",
)
AGED_SCHEMES = ("cubic/forward", "cubic/log-discount")
TURNING_SCHEMES = ("cubic/forward", "harmonic/forward")
TILTS = (0.0, 0.005, 0.015)


def front(setting: Setting) -> None:
    """Take away the risk on the deposit, which is never bought; and then all moves of quotes."""
    as_quoted_and_hedged = {
        "As quoted": setting,
        "Front hedged": variants.with_front_hedged(setting),
    }
    others = {"Later start": variants.with_later_start(setting), "Frozen": variants.frozen(setting)}
    _print_means(as_quoted_and_hedged | others, SCHEMES, "rebalance")
    _print_means(as_quoted_and_hedged, AGED_SCHEMES, "age")


def _print_means(settings: dict[str, Setting], schemes: tuple[str, ...], strategy: str) -> None:
    table = pd.DataFrame("", list(schemes), list(settings))
    for name, setting in settings.items():
        for scheme in schemes:
            means = setting.means(setting.window_errors(scheme, strategy=strategy))
            table.loc[scheme, name] = "{:.1f} ({:.1f}, {:.1f})".format(*means.values())
    title = f"L1 with {strategy}: of all windows (of those in the first period, in the second)"
    print_table(title, "Scheme", table)


def turns(setting: Setting) -> None:
    """`harmonic` changes its slopes where forwards are flat or turn. A tilt makes that rare."""
    first, _ = setting.periods
    rows = {}
    for tilt in TILTS:
        tilted = variants.tilted(setting, tilt)
        row = {}
        for scheme in TURNING_SCHEMES:
            run = tilted.run(scheme, first)
            row[f"Weights, {scheme}"] = run.weights.diff().abs().sum(axis=1).mean()
            row[f"Error, {scheme}"] = BP * run.error.diff().abs().median()
        rows[f"{tilt:.1%}"] = row
    title = "The daily moves of the weights (mean) and of the error (median), with rebalance"
    print_table(title, "Tilt a year", pd.DataFrame(rows).T, ".3f")
