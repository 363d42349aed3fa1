"""Which index an FpML name and tenor stand for, and when a term rate fixes."""

from collections.abc import Collection

from symcurve.arrays import Days, rows_where
from symcurve.dates.days import iso
from symcurve.dates.tenors import Tenor
from symcurve.errors import suggest
from symcurve.readers.fpml.adjustments import Adjustment, business_days, offset_days, tenor
from symcurve.readers.fpml.elements import Element
from symcurve.readers.fpml.rows import Cells
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.index import Index


def family_of(element: Element, catalogue: Catalogue) -> list[Index]:
    """The indices that a `floatingRateIndex` may be: an overnight one, or a rate's tenors."""
    further = catalogue.indices.further
    in_currency = catalogue.indices_in(element.text[:3].upper())
    built_in = [index for index in in_currency if index.name in further]
    likeliest = [*catalogue.indices.usual.values(), *built_in]
    indices = catalogue.indices.values()
    named = _named(element.text, likeliest) or _named(element.text, indices)
    if not named:
        known = (name for index in indices for name in index.fpml_names)
        near = suggest(element.text, known, otherwise=" ").strip()
        remedy = "Define it under [indices] in a config, with that name in fpml_names."
        raise element.wrong(f"is unknown. {near} {remedy}".replace("  ", " "))
    if len({index.family for index in named}) > 1:
        own = [index for index in named if index.name not in further]
        if len({index.family for index in own}) != 1:
            names = " and ".join(sorted({index.family for index in named}))
            raise element.wrong(f"is in the fpml_names of {names}. Keep it for one.")
        return own
    return named


def _named(text: str, indices: Collection[Index]) -> list[Index]:
    """Those that have this FpML name, or else this name in any spelling."""
    exactly = [index for index in indices if text in index.fpml_names]
    return exactly or [
        index
        for index in indices
        if text.upper() in (index.name, index.family, *map(str.upper, index.fpml_names))
    ]


def nearest_tenor(family: list[Index], wanted: Tenor) -> Index:
    return min(family, key=lambda index: abs(index.tenor.rough_days - wanted.rough_days))


def index_tenor(element: Element) -> Tenor:
    """Of an `indexTenor`."""
    length = tenor(element)
    if not length:
        raise element.fault("is 1T, which no rate has. Give its length.")
    return length


def written_tenors(tenors: list[Tenor]) -> str:
    return " ".join(map(str, sorted(set(tenors), key=lambda each: each.rough_days)))


def fixing_cells(
    offset: Element, index: Index, resets: Days, starts: Days, catalogue: Catalogue
) -> Cells:
    """The lag of a term rate's fixing, which the file counts from the `resets`.

    A leg counts it from its `starts`, in the index's own calendar. Warn if that gives other days.
    """
    offset.find("dateRelativeTo")
    lag = -business_days(offset)
    if lag < 0:
        raise offset.fault("fixes after the reset date, which cannot be valued. Check its sign.")
    fixings = offset_days(offset, resets, catalogue)
    if not lag and Adjustment(offset, catalogue).roll == "none":
        fixings = index.calendar.latest(fixings)
    ours = index.calendar.advance(starts, -lag) if lag else index.calendar.latest(starts)
    other = rows_where(fixings != ours)
    if len(other):
        cause = f"is valued as counted from each period, in the calendar of {index.name}."
        offset.doubt(cause, f"That moves {iso(fixings[other[0]])} to {iso(ours[other[0]])}.")
    return {} if lag == index.spot_days else {"fixing_days": str(lag)}
