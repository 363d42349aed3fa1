"""symcurve bonds."""

from pathlib import Path
from typing import Annotated

from typer import Option

from symcurve.cli.console import Format, note, show
from symcurve.cli.inputs import curves_from, market_from, refuse_overwriting
from symcurve.cli.options import Form, MarketOptions, QuotesFile
from symcurve.output import bond_tables
from symcurve.storage.loading import looks_saved

_OVER = Option(help="Add z-spreads and asset-swap spreads over this curve, such as USD-SOFR.")
_PLOT = Option(help="Draw the yields against their curve, in this .png, .svg or .pdf file.")
_MODEL = Option("--model", help="Build the curves, and add the price that they give each bond.")


def bonds(
    quotes: QuotesFile,
    *,
    model: Annotated[bool, _MODEL] = False,
    over: Annotated[str | None, _OVER] = None,
    plot: Annotated[Path | None, _PLOT] = None,
    form: Form = Format.TABLE,
    options: MarketOptions,
) -> None:
    """List the prices, yields and spreads of the bonds in a file of quotes."""
    refuse_overwriting(inputs=[quotes, *options.files], outputs=[plot])
    if not (model or over or plot or options.interpolation or looks_saved(quotes)):
        market = market_from(quotes, options)
        note(market.notes)
        show(form, bond_tables.as_table(bond_tables.bond_columns(market.inner)))
        return
    curves = curves_from(quotes, options).inner
    table = bond_tables.as_table(bond_tables.bond_columns(curves.market, curves, over))
    if plot:
        from symcurve.output import bond_plots, figures  # matplotlib is slow to load

        figures.save(bond_plots.rich_and_cheap_figure(curves), plot)
    show(form, table)
