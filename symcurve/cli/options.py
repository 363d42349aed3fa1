"""The arguments and options that several commands share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from symcurve.calibration.solved_curves import Interpolation
from symcurve.cells.table import Reading
from symcurve.cli.console import Format
from symcurve.errors import InputError


def file_argument(name: str, words: str) -> Any:
    """typer does not check the file, since our readers say better what is wrong with one."""
    return Argument(metavar=name, help=words, readable=False)


QuotesFile = Annotated[Path, file_argument("QUOTES", "A file of quotes, or saved curves.")]
TradesFiles = Annotated[
    list[Path], file_argument("TRADES", "A file of trades, or FpML files or folders.")
]
Party = Annotated[
    str | None, Option(help="Whose side FpML is seen from; by default its first party's.")
]
TradesSheet = Annotated[str | None, Option(help="The sheet of a workbook of trades.")]
ConfigFile = Annotated[
    Path | None, Option("--config", help="A TOML file of curve settings and your own conventions.")
]
Currency = Annotated[str | None, Option(help="The currency of the results.")]
Form = Annotated[Format, Option("--format", help="The form of the results.", case_sensitive=False)]
ReportFile = Annotated[
    Path | None, Option(help="Write a page of checks and plots to this HTML file.")
]
PlotFile = Annotated[Path | None, Option(help="Draw the results in this png, svg or pdf file.")]
Scheduler = Annotated[
    str | None, Option(help="The address of a Dask scheduler. Without one, all cores work.")
]

_FIXINGS = Option(metavar="<path>", help="A file of past fixings. May be repeated.")
_INTERPOLATION = Option(
    metavar="<scheme>", help="A scheme for all curves, or CURVE=SCHEME, which may be repeated."
)
_SHEET = Option(help="The sheet of a workbook of quotes.")
_DECIMAL = Option(help="The decimal mark, '.' or ',', where a file leaves it open.")
_DAYFIRST = Option("--dayfirst/--monthfirst", help="How to read a date such as 03/04/2026.")
_ENCODING = Option(help="The encoding of text files, if it is not found rightly.")
_DATE = Option(help="The valuation date, if the quotes have none or several.")
_CONVENTION = Option(help="The convention of rows that name none.")


@dataclass(frozen=True, kw_only=True)
class InputOptions:
    """How to read quotes and build their curves, for one day or for many."""

    fixings: Annotated[list[Path] | None, _FIXINGS] = None
    config: ConfigFile = None
    interpolation: Annotated[list[str] | None, _INTERPOLATION] = None
    sheet: Annotated[str | None, _SHEET] = None
    decimal: Annotated[str | None, _DECIMAL] = None
    dayfirst: Annotated[bool | None, _DAYFIRST] = None
    encoding: Annotated[str | None, _ENCODING] = None

    @property
    def files(self) -> list[Path | None]:
        """Those that the options name."""
        return [self.config, *(self.fixings or ())]

    @property
    def for_any_file(self) -> dict[str, Any]:
        """The options that hold for every file of the run, as keyword arguments."""
        return {"decimal": self.decimal, "dayfirst": self.dayfirst, "encoding": self.encoding}

    @property
    def reading(self) -> Reading:
        """The same, as the readers take them."""
        return Reading(**self.for_any_file)

    def schemes(self) -> Interpolation:
        """--interpolation, as `calibrate` takes it."""
        given = self.interpolation
        if not given:
            return None
        if all("=" in each for each in given):
            return dict(each.split("=", maxsplit=1) for each in given)
        if len(given) == 1:
            return given[0]
        raise InputError(
            "--interpolation is one scheme for all curves, or CURVE=SCHEME for each of several. "
            "Give one or the other."
        )


@dataclass(frozen=True, kw_only=True)
class MarketOptions(InputOptions):
    """The same, for a command on one day's market."""

    date: Annotated[str | None, _DATE] = None
    convention: Annotated[str | None, _CONVENTION] = None
