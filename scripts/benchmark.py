"""Measures symcurve beside a peer, turn about in one run. Name some parts, or none for all."""

import argparse
import tempfile
from pathlib import Path

from benchmarks.bonds import bonds
from benchmarks.booked import booked
from benchmarks.books import book, compiled, million
from benchmarks.currencies import currencies
from benchmarks.curves import curves, methods
from benchmarks.hedges import hedge, study
from benchmarks.lookups import lookups
from benchmarks.loops import loops
from benchmarks.many_curves import many_curves
from benchmarks.market_model import simulation
from benchmarks.options import options
from benchmarks.starting import start
from benchmarks.timing import Line

PARTS = {
    part.__name__: part
    for part in (
        *(curves, methods, lookups, bonds),
        *(book, booked, options, compiled, many_curves, currencies, million),
        *(hedge, study, simulation),
        *(loops, start),
    )
}
HEADER = "| | symcurve | Peer | Ratio |\n|---|--:|--:|---|"


def time_text(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds / 1e-9:.3g} ns"


def table_row(line: Line) -> str:
    if line.ours < line.peer:
        ratio = f"{line.peer / line.ours:,.1f} times faster"
    else:
        ratio = f"{line.ours / line.peer:,.1f} times as long"
    return f"| {line.what} | {time_text(line.ours)} | {time_text(line.peer)} | {ratio} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="|".join(PARTS))
    chosen = parser.parse_args().parts or list(PARTS)
    for name in chosen:
        if name not in PARTS:
            parser.error(f"unknown part {name}")
    for name in chosen:
        print(f"\n{name}: {PARTS[name].__doc__}\n\n{HEADER}", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            for line in PARTS[name](Path(folder)):
                print(table_row(line), flush=True)


if __name__ == "__main__":
    main()
