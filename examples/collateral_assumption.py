"""What the assumption for missing instruments is worth. Usage: python examples/collateral_assumption.py [PICTURE]

Nobody quotes swaps under foreign collateral. So either their forwards or their par rates are taken to be unchanged.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import symcurve as sc

quotes, years = Path(__file__).parent / "usd-eur-2023/quotes.csv", np.arange(1, 31)
both = [
    sc.calibrate(sc.read_market(quotes, config={"collateral": {"assumption": a}}))
    for a in ("forwards", "par-rates")
]
figure = Figure(figsize=(8, 3.8), layout="constrained")
panel = figure.subplots()
for convention, collateral in (("USD-SOFR-OIS", "EUR"), ("EUR-EURIBOR3M-IRS", "USD")):
    swaps = {
        "convention": convention,
        "end": [f"{n}Y" for n in years],
        "notional": 1,
        "rate": 3,
        "side": "pay",
    }
    book = sc.read_trades(pd.DataFrame(swaps | {"collateral": collateral}))
    gap = 1e4 * (book.par_rate(both[0]) - book.par_rate(both[1]))
    panel.plot(years, gap, marker=".", label=f"{convention} under {collateral} collateral")
    print(f"{convention} under {collateral} collateral: up to {gap.abs().max():.2f} bp")
panel.set(
    xlabel="Years", ylabel="bp", title="Par rate if forwards are unchanged, less if par rates are"
)
panel.grid(alpha=0.3)
panel.legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "collateral-assumption.png", dpi=100)
