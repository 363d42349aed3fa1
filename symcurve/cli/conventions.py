"""symcurve conventions."""

from typing import Annotated

from typer import Argument

from symcurve.cli.console import Format, note, show
from symcurve.cli.options import ConfigFile, Form
from symcurve.errors import InputError, nearest, quoted
from symcurve.instruments.registry import Conventions
from symcurve.output import market_tables
from symcurve.output.convention_table import convention_table
from symcurve.output.table import Table
from symcurve.readers.config import read_config
from symcurve.reference.catalogue import plain

_HELP = "A currency, an index, or any part of a convention's name. With none, a summary."
_HOW_TO_GO_ON = (
    "For detail, give a currency, an index or a part of a name: symcurve conventions AUD"
)
_THERE_ARE_MORE = (
    "Any two indices or currencies make more. "
    "List those by a part of their name: symcurve conventions FIXED"
)
_OF_THE_MARK = (
    f"{market_tables.UNCONFIRMED} marks what rests on general knowledge of the market, and is "
    "stated by no source that was read. Check it before you rely on it."
)


def conventions(
    text: Annotated[str, Argument(help=_HELP)] = "",
    config: ConfigFile = None,
    form: Form = Format.TABLE,
) -> None:
    """Show the markets, and the conventions that quotes and trades can name."""
    known = read_config(config).conventions
    tables = _overview(known, text) if form == Format.TABLE else []
    if tables:
        show(form, tables[0], tables)
        note([_OF_THE_MARK] if any(map(_has_mark, tables)) else [])
        note([_THERE_ARE_MORE if text else _HOW_TO_GO_ON])
        return
    table = convention_table(known, text)
    if not len(table):
        raise InputError(f"no convention has {quoted(text)} in its name. {_remedy(known, text)}")
    show(form, table)
    if not text:
        note([_THERE_ARE_MORE])


def _overview(known: Conventions, text: str) -> list[Table]:
    """For a reader: of all the markets, of a currency or of an index. Else there is none."""
    catalogue = known.catalogue
    if not text:
        own = [convention_table(known, "", only_own=True)] if known.own else []
        return [market_tables.summary(catalogue), *own]
    if plain(text) in catalogue.currencies:
        tables = market_tables.currency_tables(catalogue, plain(text))
        return [*tables, convention_table(known, plain(text), only_common=True)]
    if index := catalogue.find_index(text):
        listed = convention_table(known, index.name, only_common=True)
        return [market_tables.index_table(index), listed]
    return []


def _has_mark(table: Table) -> bool:
    return any(market_tables.UNCONFIRMED in str(cell) for row in table.rows() for cell in row)


def _remedy(known: Conventions, text: str) -> str:
    catalogue = known.catalogue
    is_convention = text.count("-") > 1
    market = nearest(text, catalogue.currencies) if len(text) <= len("EUR") else ""
    market = market or catalogue.nearest_index(text)
    convention = nearest(text, known.names_near(plain(text)))
    near = (convention or market) if is_convention else (market or convention)
    return f"Did you mean {near}?" if near else "`symcurve conventions` lists the markets."
