"""Changed copies of a setting. Its history must be of deposits and swaps that are quoted by tenor.

A quote that is added or changed here is made up, even where the history is real.
"""

import re
from dataclasses import replace

import pandas as pd

import symcurve as sc
from findings.setting import Setting

FEW_TENORS = ("2Y", "5Y", "10Y")
LONGEST_ADDED = 120  # months


def with_few_quotes(setting: Setting) -> Setting:
    """The swap's curve keeps only its shortest quote and `FEW_TENORS`."""
    _, *longer = own_labels(setting)
    dropped = [label for label in longer if _tenor(label) not in FEW_TENORS]
    return _with_quotes(setting, setting.history.quotes.drop(columns=dropped))


def with_many_quotes(setting: Setting) -> Setting:
    """A swap ends after each of the index's periods, or each quarter for an overnight index.

    The swaps that are added are at par on that day's natural cubic curve.
    """
    labels = own_labels(setting)
    step = _months(labels[0]) if setting.has_term_curve else 3
    quoted = [_months(label) for label in labels]
    ends = [f"{end}M" for end in range(step, LONGEST_ADDED, step) if end not in quoted]
    rates = []
    for date in setting.dates:
        curves = sc.calibrate(setting.history.market(date), {setting.curve: "natural-cubic"})
        rates.append(curves.par_rate(setting.convention, ends))
    added = pd.DataFrame(rates, setting.dates, [f"{setting.convention} {end}" for end in ends])
    return _with_quotes(setting, setting.history.quotes.join(added, how="inner"))


def with_front_hedged(setting: Setting) -> Setting:
    """The term curve's instruments start a day later, at the same rates.

    So none of them fixes on the day that it is bought, and the deposit is a FRA that can be bought.
    """
    rows = _as_rows(setting.history.quotes)
    is_own = rows.convention.str.startswith(f"{setting.curve}-")
    rows["start"] = is_own.map({True: "1D", False: ""})
    rows["convention"] = rows.convention.replace(f"{setting.curve}-DEPO", f"{setting.curve}-FRA")
    return replace(setting, history=sc.read_history(rows, fixings=setting.fixings))


def with_later_start(setting: Setting) -> Setting:
    """The swap is as long, and starts in two years. So none of its coupons fixes in a window."""
    return replace(setting, start="2Y", end="5Y7M")


def frozen(setting: Setting) -> Setting:
    """Every quote stays at its mean, and each index fixes at its shortest quote."""
    means = setting.history.quotes.loc[setting.dates].mean()
    shortest_first = means[sorted(means.index, key=_months)]
    levels = shortest_first.groupby(_curve).first()
    days = pd.bdate_range(setting.dates[0], setting.dates[-1], name="date")
    fixings = pd.DataFrame(dict(100 * levels), days).reset_index()
    quotes = pd.DataFrame(dict(means), setting.dates)
    return _with_quotes(replace(setting, fixings=fixings), quotes)


def tilted(setting: Setting, tilt: float) -> Setting:
    """The same daily moves on a steeper curve: each rate gains `tilt` for a year more of tenor."""
    quotes = setting.history.quotes
    shortest, *longer = own_labels(setting)
    for label in longer:
        quotes[label] += tilt * (_months(label) - _months(shortest)) / 12
    return _with_quotes(setting, quotes)


def own_labels(setting: Setting) -> list[str]:
    """The quotes of the swap's curve, shortest first."""
    labels = [label for label in setting.history.quotes if _curve(label) == setting.curve]
    return sorted(labels, key=_months)


def _with_quotes(setting: Setting, quotes: pd.DataFrame) -> Setting:
    history = sc.read_history(_as_rows(quotes), fixings=setting.fixings)
    return replace(setting, history=history)


def _as_rows(quotes: pd.DataFrame) -> pd.DataFrame:
    """A table like `History.quotes` as a file would hold it, with a row for each quote."""
    rows = (100 * quotes).reset_index().melt("date", var_name="label", value_name="quote")
    rows[["convention", "length"]] = rows.pop("label").str.split(expand=True)
    return rows.dropna()


def _curve(label: str) -> str:
    """EUR-ESTR, for "EUR-ESTR-OIS 2Y"."""
    return label.rpartition("-")[0]


def _tenor(label: str) -> str:
    return label.split()[-1]


def _months(label: str) -> int:
    """30, for "EUR-ESTR-OIS 2Y6M"."""
    tenor = re.fullmatch(r"(?:(\d+)Y)?(?:(\d+)M)?", _tenor(label))
    if tenor is None:
        raise sc.InputError(f"this experiment needs tenors such as 18M or 2Y, and not {label}.")
    years, months = tenor.groups(default="0")
    return 12 * int(years) + int(months)
