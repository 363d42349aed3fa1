"""The options that several commands share, and the curves and books that they describe."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from symcurve.api.book import Book, read_trades
from symcurve.api.curves import Curves, calibrate, load_curves
from symcurve.api.history import read_history
from symcurve.api.market import Market, read_market
from symcurve.cells.table import NoHeader, Reading
from symcurve.cli.console import Format, note
from symcurve.dates.days import iso
from symcurve.errors import InputError
from symcurve.readers.config import Config
from symcurve.readers.market import given_day
from symcurve.storage.loading import looks_saved

Quotes = Annotated[
    Path, Argument(metavar="QUOTES", help="A file of quotes, or saved curves.", readable=False)
]
Trades = Annotated[Path, Argument(metavar="TRADES", help="A file of trades.", readable=False)]
Date = Annotated[str | None, Option(help="The valuation date, if the quotes have none or several.")]
Convention = Annotated[str | None, Option(help="The convention of rows that name none.")]
Fixings = Annotated[list[Path] | None, Option(help="A file of past fixings. May be repeated.")]
ConfigFile = Annotated[
    Path | None, Option("--config", help="A TOML file of curve settings and your own conventions.")
]
Interpolation = Annotated[
    list[str] | None,
    Option(help="A scheme for all curves, or CURVE=SCHEME, which may be repeated."),
]
SheetName = Annotated[str | None, Option("--sheet", help="The sheet of a workbook of quotes.")]
TradesSheet = Annotated[str | None, Option(help="The sheet of a workbook of trades.")]
Decimal = Annotated[
    str | None, Option(help="The decimal mark, '.' or ',', where a file leaves it open.")
]
DayFirst = Annotated[
    bool | None, Option("--dayfirst/--monthfirst", help="How to read a date such as 03/04/2026.")
]
Encoding = Annotated[
    str | None, Option(help="The encoding of text files, if it is not found rightly.")
]
Currency = Annotated[str | None, Option(help="The currency of the results.")]
Form = Annotated[Format, Option("--format", help="The form of the results.", case_sensitive=False)]
Report = Annotated[Path | None, Option(help="Write a page of checks and plots to this HTML file.")]
Plot = Annotated[Path | None, Option(help="Draw the results in this png, svg or pdf file.")]
Scheduler = Annotated[
    str | None, Option(help="The address of a Dask scheduler. Without one, all cores work.")
]


def schemes(given: list[str] | None) -> str | dict[str, str] | None:
    if not given or (len(given) == 1 and "=" not in given[0]):
        return given[0] if given else None
    if not all("=" in each for each in given):
        raise InputError(
            "--interpolation is one scheme for all curves, or CURVE=SCHEME for each of several. Give one or the other."
        )
    return {curve: scheme for curve, _, scheme in (each.partition("=") for each in given)}


def keep_apart(outputs: list[Path | None], inputs: list[Path | None]) -> None:
    """No result may overwrite an input, or another result."""
    taken = [path.resolve() for path in inputs if path]
    for path in filter(None, outputs):
        if path.resolve() in taken:
            raise InputError(
                f"{path} would be overwritten, and this run needs it. Choose another name."
            )
        taken.append(path.resolve())


@dataclass(frozen=True)
class Inputs:
    """A command's arguments by name, as `locals()` has them on entry."""

    given: dict[str, Any]

    @property
    def reading(self) -> dict[str, Any]:
        return {key: self.given[key] for key in ("decimal", "dayfirst", "encoding")}

    @property
    def other_file(self) -> Reading:
        return Reading(**self.reading)

    def protect(self, *outputs: Path | None) -> None:
        names = "quotes", "trades", "history", "config", "compare"
        keep_apart(
            list(outputs),
            [
                *(path for name in names if isinstance(path := self.given.get(name), Path)),
                *(self.given["fixings"] or ()),
            ],
        )

    def _market(self) -> Market:
        """With --date, a history serves as well."""
        source, date = self.given["quotes"], self.given["date"]
        options = {
            key: self.given[key] for key in ("convention", "fixings", "config", "sheet")
        } | self.reading
        try:
            return read_market(source, date=date, **options)
        except NoHeader as error:
            try:
                history = read_history(source, **options)
            except NoHeader:
                raise error from None
        if not date:
            raise InputError(f"{source} is a history. Choose one of its days with --date.")
        return history.market(iso(given_day(date, "valuation date", self.given["dayfirst"])))

    def curves(self) -> Curves:
        given = self.given
        if not looks_saved(given["quotes"]):
            curves = calibrate(self._market(), schemes(given["interpolation"]))
        elif extra := [
            f"--{key}"
            for key in ("date", "fixings", "config", "sheet", "interpolation")
            if given[key]
        ]:
            raise InputError(
                f"{given['quotes']} holds saved curves, which {' and '.join(extra)} cannot change. Leave that out."
            )
        else:
            curves = load_curves(given["quotes"])
        note(curves.notes)
        return curves

    def book(self, config: Config) -> Book:
        return read_trades(
            self.given["trades"],
            convention=self.given["convention"],
            config=config,
            sheet=self.given.get("trades_sheet"),
            **self.reading,
        )
