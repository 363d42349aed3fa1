"""Sections 6.4 and 6.5 of Fries and Plum: all schemes, over moving windows and in each period."""

import pandas as pd

import symcurve as sc
from findings.markdown import print_table
from findings.setting import BP, Setting
from symcurve.output import hedge_plots

DAYS_DRAWN = 500


def league(setting: Setting) -> None:
    """Every scheme and strategy, over as many windows as fit in the history, up to 1,000."""
    history = setting.history
    ranked = sc.compare_schemes(
        history, schemes=setting.schemes, days=setting.days, windows=None, **setting.swap
    )
    rebalanced = ranked.loc["rebalance"]
    aged = ranked.loc["age"]
    columns = {
        "Rebalance L1": BP * rebalanced["l1"],
        "Rebalance max": BP * rebalanced["max"],
        "Age L1": BP * aged["l1"],
        "Age max": BP * aged["max"],
        "Roughness": rebalanced.roughness_bp,
        "Non-local": rebalanced.nonlocal_share.map("{:.0%}".format),
        "Bump": rebalanced.bump_response.map("{:.1f}".format),
        "Gap": rebalanced.parallel_gap.map("{:.2%}".format),
    }
    print_table("The schemes, best first", "Scheme", pd.DataFrame(columns, rebalanced.index))
    unhedged = BP * ranked.unhedged_l1.median()
    print(f"\nUnhedged L1 {unhedged:.0f} bp; failed days {ranked.failed_days.sum()}.")

    setting.save(hedge_plots.league_figure(ranked), "league")
    run = sc.simulate_hedge(history, days=min(DAYS_DRAWN, len(history)), **setting.swap)
    setting.save(hedge_plots.run_figure(run.error, run.unhedged_error, run.weights), "run")


def periods(setting: Setting) -> None:
    """One run through each period, as in the paper's Figures 7 and 8."""
    columns = {}
    for name, dates in zip(("first", "second"), setting.periods, strict=True):
        ranked = sc.compare_schemes(
            setting.history,
            schemes=setting.schemes,
            strategies=["rebalance"],
            first_day=dates[0],
            days=len(dates),
            **setting.swap,
        )
        columns[f"Run in {name}"] = BP * ranked.loc["rebalance"].l1
    table = pd.DataFrame(columns).sort_values("Run in first")
    table.loc["Median"] = table.median()
    print_table("L1 with rebalance", "Scheme", table)
