"""Prints tables as the manual holds them."""

from collections.abc import Iterable

import pandas as pd


def print_table(title: str, corner: str, table: pd.DataFrame, style: str = ".2f") -> None:
    """`corner` heads the rows' names, and `style` is the format of the numbers."""
    print(f"\n{title}\n")
    _print_row([corner, *table.columns])
    print("|---|" + "--:|" * len(table.columns))
    for name, row in table.iterrows():
        cells = [cell if isinstance(cell, str) else format(cell, style) for cell in row]
        _print_row([name, *cells])


def _print_row(cells: Iterable[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)
