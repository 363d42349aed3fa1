"""The time that the command line takes to start."""

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.markets import TWO_CURVES
from benchmarks.timing import Line, race


def start(folder: Path) -> Iterator[Line]:
    """`symcurve price` as a new process. The peer is `python -c "import numba, pandas"`."""

    def python(*arguments: str | Path, cache: int) -> None:
        environment = os.environ | {"NUMBA_CACHE_DIR": str(folder / f"cache-{cache}")}
        command = [sys.executable, *arguments]
        subprocess.run(command, check=True, capture_output=True, env=environment)

    def price(cache: int) -> None:
        files = TWO_CURVES / "quotes.csv", TWO_CURVES / "trades.csv"
        fixings = "--fixings", TWO_CURVES / "fixings.csv"
        python("-m", "symcurve", "price", *files, *fixings, cache=cache)

    def imports(_: int) -> None:
        python("-c", "import numba, pandas", cache=0)

    yield race("the first run", price, imports, rounds=2)
    yield race("later runs", lambda _: price(cache=0), imports, rounds=7)
