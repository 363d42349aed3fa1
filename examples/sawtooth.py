"""Henrard's saw-tooth, and the curve of forwards that has none.

The swap rates are those of Andersen and Piterbarg, Interest Rate Modeling, section 6.2.
Discounting is flat at 4%.

Usage: python examples/sawtooth.py [PICTURE]
"""

import sys

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import symcurve as sc

SWAPS = {1: 4.2, 2: 4.3, 3: 4.7, 5: 5.4, 7: 5.7, 10: 6.0, 12: 6.1, 15: 5.9, 20: 5.6, 25: 5.55}
SCHEMES = {"linear/zero": "pseudo discount factors", "linear/forward": "forwards directly"}

rows = [("EUR-ESTR-OIS", f"{years}Y", 4.0) for years in SWAPS]
rows += [("EUR-EURIBOR3M-IRS", f"{years}Y", rate) for years, rate in SWAPS.items()]
quotes = pd.DataFrame(rows, columns=["convention", "end", "quote"])
market = sc.read_market(quotes, date="2012-10-15")

days = np.arange(0, 25 * 365, 7)
figure = Figure(figsize=(8, 3.8), layout="constrained")
panel = figure.subplots()
for scheme, label in SCHEMES.items():
    curves = sc.calibrate(market, {"EUR-EURIBOR3M": scheme})
    forwards = curves["EUR-EURIBOR3M"].forward(market.date + days)
    panel.plot(days / 365, 100 * forwards, label=f"{label} ({scheme})")
panel.set(xlabel="Years", ylabel="3M forward rate, %")
panel.grid(alpha=0.3)
panel.legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "sawtooth.png", dpi=100)
