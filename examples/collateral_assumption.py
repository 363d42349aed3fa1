"""What the assumption for missing instruments is worth.

Nobody quotes swaps under foreign collateral. So either their forwards or their par rates are taken
to be unchanged.

Usage: python examples/collateral_assumption.py [PICTURE]
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import symcurve as sc

QUOTES = Path(__file__).parent / "usd-eur-2023/quotes.csv"


def curves_assuming(assumption):
    market = sc.read_market(QUOTES, config={"collateral": {"assumption": assumption}})
    return sc.calibrate(market)


same_forwards = curves_assuming("forwards")
same_par_rates = curves_assuming("par-rates")
years = np.arange(1, 31)

figure = Figure(figsize=(8, 3.8), layout="constrained")
panel = figure.subplots()
for convention, collateral in (("USD-SOFR-OIS", "EUR"), ("EUR-EURIBOR3M-IRS", "USD")):
    swaps = {
        "convention": convention,
        "end": [f"{term}Y" for term in years],
        "notional": 1,
        "rate": 3,
        "side": "pay",
        "collateral": collateral,
    }
    book = sc.read_trades(pd.DataFrame(swaps))
    gap_bp = 1e4 * (book.par_rate(same_forwards) - book.par_rate(same_par_rates))
    label = f"{convention} under {collateral} collateral"
    panel.plot(years, gap_bp, marker=".", label=label)
    print(f"{label}: up to {gap_bp.abs().max():.2f} bp")
panel.set_title("Par rate if forwards are unchanged, less if par rates are")
panel.set(xlabel="Years", ylabel="bp")
panel.grid(alpha=0.3)
panel.legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "collateral-assumption.png", dpi=100)
