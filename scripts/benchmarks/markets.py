"""The markets that the benchmark runs on."""

import csv
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import symcurve as sc

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
TWO_CURVES = EXAMPLES / "eur-2012"
FIVE_CURVES = EXAMPLES / "usd-eur-2023"


def rows_of(path: Path) -> list[dict[str, Any]]:
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def moved_quotes(market: sc.Market) -> NDArray[np.float64]:
    """A thousand rows of quotes, in which each has moved by about a basis point."""
    moves = np.random.default_rng(0).normal(0, 1e-4, (1000, len(market)))
    return market.quotes + moves
