"""The quotes that the curves give instruments which the market does not list."""

from collections.abc import Iterator

import numpy as np

from symcurve.arrays import Floats, filled, rows_where
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.cells.sheet import Sheet
from symcurve.cells.table import Cell, Reading, Table
from symcurve.deals.bond import QuotedBond
from symcurve.deals.dating import dated
from symcurve.deals.deals import Deals
from symcurve.deals.valuation import Valuation, record
from symcurve.errors import InputError
from symcurve.legs.pricer import pricer_on
from symcurve.readers.deals import FIELDS, DealReader
from symcurve.reference.catalogue import plain
from symcurve.reference.curve_names import split_mark

_NO_OPTIONS = Reading()


def par_rates(curves: SolvedCurves, convention: str, end: object, start: object) -> Floats:
    """In the shape of `end` and `start`, which are read as the cells of a file of quotes are."""
    try:
        starts, ends = _as_array(start), _as_array(end)
        if starts.shape != ends.shape:
            starts, ends = np.broadcast_arrays(starts, ends)
    except ValueError:
        cause = "the starts and the ends differ in number."
        raise InputError(f"{cause} Give one start, or one for each end.") from None
    if not ends.size:
        return np.zeros(ends.shape)
    deals = _instruments(curves, convention, _cells(starts), _cells(ends), is_one=not ends.ndim)
    if deals.convention(0).is_option:
        return volatilities(curves, deals).reshape(ends.shape)
    market = np.zeros(len(deals), dtype=np.int64)
    groups = dated(deals, market, curves.curve_set.valuation_days[market])
    pricer = pricer_on(curves.curve_set, quoting=True)
    valuation = Valuation(pricer, deals, groups)
    rates = valuation.par_rates(valuation.tape.run(curves.unknowns))
    ended = rows_where(np.isnan(rates))
    if len(ended):
        raise deals.fault(ended, "it has no payment left, and so no par rate. Give a later end.")
    return rates.reshape(ends.shape)


def volatilities(curves: SolvedCurves, deals: Deals) -> Floats:
    """Those that the curves give some quotes of options, which are all of one group."""
    market = np.zeros(len(deals), dtype=np.int64)
    [group] = dated(deals, market, curves.curve_set.valuation_days[market])
    pricer = pricer_on(curves.curve_set, quoting=True)
    slots = record(deals.convention(0).model_quotes, pricer, deals, group)
    tape = pricer.graph.compile(slots)
    levels: Floats = tape.run(curves.unknowns)[tape.places[slots]]
    return levels


def _as_array(dates: object) -> np.ndarray:
    if type(dates) is str:
        return np.array(dates, object)
    if isinstance(dates, Iterator):
        dates = list(dates)
    is_all_text = isinstance(dates, list) and set(map(type, dates)) == {str}
    given = np.asarray(dates, dtype=object if is_all_text else None)  # which copies no text
    return given.astype("datetime64[D]").astype(str) if given.dtype.kind == "M" else given


def _cells(dates: np.ndarray) -> list[Cell]:
    return ["" if date is None else date for date in dates.ravel().tolist()]


def _instruments(
    curves: SolvedCurves, convention: str, starts: list[Cell], ends: list[Cell], is_one: bool
) -> Deals:
    """Each is under the collateral of the convention's mark, or else that of its quote."""
    config = curves.first_market.config
    count = len(ends)
    lines = np.zeros(1, dtype=np.int64) if is_one else np.arange(1, count + 1)
    table = Table("par_rate", ["start", "end"], [starts, ends], lines)
    name, mark = str(convention), ""
    if plain(name) not in config.conventions.own:
        name, mark = split_mark(name, config.catalogue)
    named = config.conventions.named(name)
    if isinstance(named, QuotedBond) and not named.is_bill:
        cause = f"a bond of {named.curve} has a coupon of its own, and so no par rate by its end."
        raise InputError(f"{cause} Ask for {named.curve}-PAR, or for its price use bond_table.")
    reader = DealReader(Sheet(table, FIELDS, _NO_OPTIONS), config, named.name)
    usual = named.quote_collateral or named.default_collateral
    collateral = [mark or usual], np.zeros(count, np.int64)
    return reader.deals(filled(count, 1.0), filled(count, 1.0), implied_collateral=collateral)
