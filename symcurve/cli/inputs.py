"""Reads the curves and the book that a command's arguments name."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from symcurve.api.book import Book, read_trades
from symcurve.api.curves import Curves, calibrate, load_curves
from symcurve.api.market import Market, read_market
from symcurve.cli.console import note, saying_if_slow
from symcurve.cli.options import MarketOptions
from symcurve.errors import InputError, some
from symcurve.storage.loading import looks_saved

_SETTLED_BY_SAVING = ("date", "fixings", "config", "sheet", "interpolation")


def refuse_overwriting(inputs: Iterable[Path | None], outputs: Iterable[Path | None]) -> None:
    """No result may overwrite an input, or another result."""
    taken = {path.resolve() for path in inputs if path}
    for path in filter(None, outputs):
        if path.resolve() in taken:
            remedy = "Choose another name."
            raise InputError(f"{path} would be overwritten, and this run needs it. {remedy}")
        taken.add(path.resolve())


def curves_from(quotes: Path, options: MarketOptions) -> Curves:
    """Calibrate the quotes or load the saved curves, and say their notes."""
    with saying_if_slow(f"building the curves of {quotes}"):
        if looks_saved(quotes):
            curves = _saved_curves(quotes, options)
        else:
            curves = calibrate(market_from(quotes, options), options.schemes())
    note(curves.notes)
    return curves


def book_from(
    trades: list[Path], sheet: str | None, party: str | None, curves: Curves, options: MarketOptions
) -> Book:
    """The trades, read with the config of the curves."""
    config = curves.inner.first_market.config
    how_to_read: dict[str, Any] = options.for_any_file | {
        "convention": options.convention,
        "sheet": sheet,
        "party": party,
    }
    source = trades[0] if len(trades) == 1 else trades
    with saying_if_slow(f"reading {some(trades, 3)}"):
        return read_trades(source, config=config, **how_to_read)


def _saved_curves(path: Path, options: MarketOptions) -> Curves:
    given = [f"--{name}" for name in _SETTLED_BY_SAVING if getattr(options, name)]
    if given:
        flags = " and ".join(given)
        raise InputError(f"{path} holds saved curves, which {flags} cannot change. Leave that out.")
    return load_curves(path)


def market_from(quotes: Path, options: MarketOptions) -> Market:
    return read_market(
        quotes,
        date=options.date,
        convention=options.convention,
        fixings=options.fixings,
        config=options.config,
        sheet=options.sheet,
        **options.for_any_file,
    )
