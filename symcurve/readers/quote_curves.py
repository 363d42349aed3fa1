"""Works out which curve each quote builds."""

import numpy as np

from symcurve.arrays import Floats, rows_where
from symcurve.cells.table import Cell
from symcurve.dates.days import MONTH_OF
from symcurve.dates.tenors import DATE, EMPTY, MONTH, MONTH_CODE, DatesOrTenors
from symcurve.readers.collateral_curves import CollateralCurves, Together
from symcurve.readers.deals import DealReader
from symcurve.reference.catalogue import plain
from symcurve.reference.curve_names import curve_name, is_marked, split_mark
from symcurve.reference.pair import is_pair

_DAYS_A_MONTH = 30.44
_CLEARLY_LONGER = 15  # days
_ROUNDS = 3  # a basis swap may rest on a curve that other basis swaps build
_FAULTY = "?"  # the curve of a row whose convention cannot be read


def rough_lengths(reader: DealReader, today: int) -> Floats:
    """About how many days off each row's end is, or with no end its start."""
    latest = reader.end
    endless = rows_where(latest.form == EMPTY)
    if len(endless):
        latest = latest.take(np.arange(len(latest.form)))
        latest.put(endless, reader.start.take(endless))
    lengths = latest.months * _DAYS_A_MONTH + latest.days
    dated = rows_where(latest.date > 0)
    if len(dated):
        form = latest.form[dated]
        month = MONTH_OF[latest.date[dated]]
        by_form = {
            DATE: latest.date[dated] - today,
            MONTH: month * _DAYS_A_MONTH - today,
            MONTH_CODE: month % 12 * _DAYS_A_MONTH,  # within the year, as it names no decade
        }
        for written_as, length in by_form.items():
            lengths[dated[form == written_as]] = length[form == written_as]
    return lengths


def read_curves(
    reader: DealReader, today: int, pillar: DatesOrTenors, weights: Floats, together: Together
) -> list[str]:
    """Each row's curve: from the curve column, or its convention, or what the others leave."""
    sheet = reader.sheet
    evident = [each.curve if each else _FAULTY for each in reader.conventions.distinct]
    pairs = {name for name in evident if is_pair(name)}  # like surfaces, no cell can change them
    pairs.update(each.curve for each in reader.conventions.distinct if each and each.is_option)

    def read_cell(cell: Cell) -> str:
        index, mark = split_mark(str(cell), reader.config.catalogue)
        if mark and not index.strip():  # :USD leaves the index to the convention
            return f":{mark}"
        return "" if plain(str(cell)) in pairs else curve_name(cell, reader.config.catalogue)

    written, codes = sheet.distinct("curve", read_cell, "")
    given = ["" if name.startswith(":") else name for name in written]
    curves = list(map(evident.__getitem__, reader.conventions.codes.tolist()))
    if any(given):
        cells = map(given.__getitem__, codes.tolist())
        curves = [
            own if own in pairs else cell or own for own, cell in zip(curves, cells, strict=True)
        ]
    if any(":" in name and _reversed(name) in evident for name in {*evident, *given}):
        is_named = [bool(given[code]) for code in codes.tolist()]
        _join_reversed_curves(reader, curves, is_named, rough_lengths(reader, today))
    by_collateral = None
    has_marks = written != given or any(map(is_marked, [*given, *reader.config.curves]))
    if has_marks or "collateral" in sheet:
        named = [written[code] for code in codes.tolist()]
        by_collateral = CollateralCurves(reader, named, pillar, weights, together)
        by_collateral.separate(curves)
    if not all(curves):
        _give_to_the_shorter_curve(reader, curves, rough_lengths(reader, today), by_collateral)
        undecided = [row for row, curve in enumerate(curves) if not curve]
        cause = "it could build either of its indices' curves. Name one in a curve column."
        sheet.fault(undecided, None, cause)
        if by_collateral:
            by_collateral.separate(curves)
    if by_collateral:
        by_collateral.report(curves)
    return curves


def _reversed(curve: str) -> str:
    """GBP:EUR, of EUR:GBP."""
    currency, _, collateral = curve.partition(":")
    return f"{collateral}:{currency}"


def _join_reversed_curves(
    reader: DealReader, curves: list[str], is_named: list[bool], lengths: Floats
) -> None:
    """EURGBP's FX swaps and GBP-against-EUR basis swaps quote one basis, and so build one curve.

    It is the one that a row or the config names, or else that of the longest quote, for which the
    collateral matters most. Changes `curves`, but for the rows that name their own.
    """
    claims: dict[str, tuple[bool, bool, float, str]] = {}
    for curve, named, length in zip(curves, is_named, lengths, strict=True):
        claim = named, curve in reader.config.curves, length, curve
        claims[curve] = max(claim, claims.get(curve, claim))
    for row, curve in enumerate(curves):
        other = _reversed(curve)
        if not is_named[row] and other in claims and claims[other] > claims[curve]:
            curves[row] = other


def _give_to_the_shorter_curve(
    reader: DealReader, curves: list[str], lengths: Floats, by_collateral: CollateralCurves | None
) -> None:
    """Fill in `curves` for the quotes that are on two indices.

    With 6M swaps to 30 years and 3M swaps to 2, a 10-year 3s6s basis swap builds the 3M curve.
    """
    reach: dict[str, float] = {}  # how far each curve's quotes go
    for curve, length in zip(curves, lengths, strict=True):
        reach[curve] = max(length, reach.get(curve, 0))
    for _ in range(_ROUNDS):
        extended: dict[str, float] = {}
        for row, length in enumerate(lengths):
            convention = reader.conventions.of(row)
            if curves[row] or not convention:
                continue
            names = [index.name for index in convention.indices]
            if by_collateral:
                names = [by_collateral.forecasting(name, row) for name in names]
            shorter, longer = sorted(names, key=lambda name: reach.get(name, 0))
            if reach.get(shorter, 0) + _CLEARLY_LONGER < min(length, reach.get(longer, 0)):
                curves[row] = shorter
                extended[shorter] = max(length, extended.get(shorter, 0))
        reach |= extended
