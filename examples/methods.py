"""Draws the forwards of each interpolation method on one market.

Usage: python examples/methods.py [PICTURE]
"""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import symcurve as sc

SCHEMES = (
    "log-linear",
    "linear/zero",
    "natural-cubic",
    "bessel/log-discount",
    "akima/log-discount",
    "harmonic/log-discount",
    "monotone-convex",
    "cubic/zero",
    "svensson",
)

market = sc.read_market(Path(__file__).parent / "eur-2012/quotes.csv")
days = np.arange(0, 30 * 365, 7)
figure = Figure(figsize=(10, 7), layout="constrained")
panels = figure.subplots(3, 3, sharex=True, sharey=True)
for panel, scheme in zip(panels.flat, SCHEMES, strict=True):
    curves = sc.calibrate(market, scheme)
    for name, curve in curves.items():
        forwards = curve.forward(market.date + days)
        panel.plot(days / 365, 100 * forwards, label=name, linewidth=1.1)
    panel.set_title(scheme, fontsize=10)
    panel.grid(alpha=0.3)
figure.axes[0].legend(fontsize=8, loc="lower right")
figure.supxlabel("Years from 11 December 2012", fontsize=10)
figure.supylabel("Forward rate, %", fontsize=10)
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "methods.png", dpi=90)
