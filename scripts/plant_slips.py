"""Plant slips in the formulas, and report the share that `symcurve verify --derivations` catches.

A slip is one wrong operator, constant, argument, sign, comparison, function or branch. Each is
planted in the memory of a forked process, so this needs Linux or macOS, and changes no file.
"""

import argparse
import gc
import sys
from collections import Counter
from pathlib import Path
from random import Random

# Use the formulas of this checkout, even if another symcurve is installed.
sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from slips.finding import PLANTED_MODULES, Slip, slips_in
from slips.trying import Outcome, WrongAlready, outcome_of, warm_up

MISSES = (Outcome.SURVIVED, Outcome.TIMED_OUT)


def chosen_slips(modules: list[str], sample: int | None = None, seed: int = 0) -> list[Slip]:
    """All the slips of these modules, or a seeded sample of them."""
    slips = [slip for module in modules for slip in slips_in(module)]
    if sample is None or sample >= len(slips):
        return slips
    return sorted(Random(seed).sample(slips, sample))


def summary(counts: Counter[Outcome]) -> str:
    caught = counts[Outcome.CAUGHT]
    slips = caught + sum(counts[miss] for miss in MISSES)
    share = f" ({caught / slips:.1%})" if slips else ""
    return (
        f"{caught} of {slips} caught{share}, {counts[Outcome.TIMED_OUT]} timed out. Not counted: "
        f"{counts[Outcome.SAME]} that change no formula, {counts[Outcome.BROKEN]} that break one."
    )


def report(slips: list[Slip]) -> None:
    """Print each miss as it is found, and the counts of each module and of all."""
    total: Counter[Outcome] = Counter()
    for module in dict.fromkeys(slip.module for slip in slips):
        counts: Counter[Outcome] = Counter()
        for slip in slips:
            if slip.module != module:
                continue
            outcome = outcome_of(slip)
            counts[outcome] += 1
            if outcome in MISSES:
                print(f"    {outcome.name.lower():9}  {slip}", flush=True)
        print(f"{module}: {summary(counts)}", flush=True)
        total += counts
    print(f"In all: {summary(total)}")


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", help=f"by default all: {', '.join(PLANTED_MODULES)}")
    parser.add_argument("--sample", type=int, metavar="N", help="plant only N, chosen at random")
    parser.add_argument("--seed", type=int, default=0, help="of the sample")
    options = parser.parse_args(arguments)
    for module in options.modules:
        if module not in PLANTED_MODULES:
            parser.error(f"{module} is none of {', '.join(PLANTED_MODULES)}")
    if options.sample is not None and options.sample < 1:
        parser.error("--sample must be 1 or more")

    try:
        warm_up()
    except WrongAlready as error:
        sys.exit(f"A derivation fails before any slip is planted. {error}")
    report(chosen_slips(options.modules or list(PLANTED_MODULES), options.sample, options.seed))


if __name__ == "__main__":
    gc.disable()  # in a fork, the search for garbage would copy all of the parent's memory
    main()
