"""The columns that quotes and trades share, and the deals that they make."""

from typing import Any

import numpy as np

from symcurve.arrays import Floats, Ints, ranked
from symcurve.cells import numbers
from symcurve.cells.fields import LARGE_NUMBERS, SMALL_NUMBERS, Field
from symcurve.cells.sheet import Sheet
from symcurve.curves.settings import Config
from symcurve.deals.deals import AMORTISATION, CONVEXITY, FX_RATE, PROFILE, Deals, Terms
from symcurve.errors import InputError
from symcurve.instruments.terms import Convention
from symcurve.readers.kinds import read_kinds
from symcurve.readers.levels import read_extras, read_levels
from symcurve.readers.options import option_parsers
from symcurve.readers.spans import read_spans
from symcurve.reference.collateral import read_collateral

FIELDS = {
    "convention": Field("convention instrument"),
    "start": Field("start startdate effective effectivedate from contract"),
    "end": Field("end tenor term enddate maturity maturitydate terminationdate expiry to"),
    "unit": Field("unit"),
    "collateral": Field("collateral csa collateralcurrency"),
    **{name: Field(name.replace("_", "")) for name in option_parsers({})},
    **{
        name: Field(name.replace("_", ""), SMALL_NUMBERS)
        for name in ("spread", "gearing", "other_rate")
    },
    "fx_rate": Field("fxrate", LARGE_NUMBERS),
    "convexity": Field("convexity", SMALL_NUMBERS),
}
_FLAGGED = ("fx_rate", "convexity", "amortisation", "notionals")
Column = tuple[list[Any], Ints]  # distinct values, and each row's place among them


def _examples(codes: Ints, count: int) -> Ints:
    """One row that has each code."""
    examples = np.empty(count, dtype=np.int64)
    examples[codes] = np.arange(len(codes))
    return examples


def _combinations(first: Ints, columns: list[Column]) -> tuple[Ints, Ints]:
    """One row with each distinct combination of these columns, and the combination that each row has."""
    distinct, codes = ranked(first)
    for values, more in (column for column in columns if len(column[0]) > 1):
        distinct, codes = ranked(codes * len(values) + more)
    return _examples(codes, len(distinct)), codes


def _flags(extras: Floats) -> Ints:
    """The bits of `Terms`: has_fx_rate, has_convexity and amortises."""
    amortises = (extras[:, AMORTISATION] != 0) | (extras[:, PROFILE] >= 0)
    return np.asarray(
        ~np.isnan(extras[:, FX_RATE]) + 2 * ~np.isnan(extras[:, CONVEXITY]) + 4 * amortises
    )


class DealReader:
    def __init__(
        self, sheet: Sheet, config: Config, convention: str | None, extras: Floats | None = None
    ) -> None:
        self.sheet, self.config = sheet, config
        self.kinds = read_kinds(sheet, config.catalogue, convention)
        sheet.all_numbers_may_be_large = any(kind and kind.pair for kind in self.kinds.distinct)
        self.start, self.end = read_spans(sheet, self.kinds)
        self.extras = read_extras(sheet, self.kinds) if extras is None else extras
        self.has_extras = extras is not None or not sheet.cells.keys().isdisjoint(_FLAGGED)
        self.profiles: tuple[tuple[float, ...], ...] = ()

    def levels(self, field: str, needed: str = "") -> Floats:
        return read_levels(self.sheet, self.kinds, field, needed)

    def _terms(self, kind: Convention, flags: int, given: dict[str, Any]) -> Terms:
        implied = given.pop("implied", "") or ("none" if kind.kind in ("FRN", "BOND") else "")
        text = given.pop("collateral", implied)
        collateral = read_collateral(text, kind.currency, self.config.catalogue)
        saved = (
            ("collateral", text),
            *((field, getattr(value, "name", value)) for field, value in given.items()),
        )
        return Terms(
            kind.changed(**given) if given else kind,
            collateral,
            flags & 1 > 0,
            flags & 2 > 0,
            flags & 4 > 0,
            saved,
        )

    def deals(self, rate: Floats, notional: Floats, collaterals: Column | None = None) -> Deals:
        """Raises every fault of the sheet. `collaterals` is for rows that name none."""
        sheet, extras, parsers = self.sheet, self.extras, option_parsers(self.config.formulas)
        options = {
            field: sheet.distinct(field, parse)
            for field, parse in (parsers | {"collateral": numbers.clean}).items()
            if field in sheet
        }
        options |= {"implied": collaterals} if collaterals else {}
        flags = _flags(extras) if self.has_extras else np.zeros(len(sheet), dtype=np.int64)
        if options or self.has_extras:
            examples, group = _combinations(self.kinds.codes * 8 + flags, list(options.values()))
        else:
            examples, group = (
                _examples(self.kinds.codes, len(self.kinds.distinct)),
                self.kinds.codes,
            )
        terms = []
        for number, row in enumerate(examples.tolist()):
            given = {
                field: value
                for field, (values, codes) in options.items()
                if (value := values[codes[row]]) is not None
            }
            try:
                if kind := self.kinds.of(row):
                    terms.append(self._terms(kind, int(flags[row]), given))
            except InputError as error:
                sheet.fault((group == number).nonzero()[0], None, str(error))
        sheet.finish()
        if not len(sheet):
            raise InputError(f"{sheet.name} has a header and no rows. Add some.")
        columns: dict[str, Any] = {
            "start": self.start,
            "end": self.end,
            "rate": rate,
            "notional": notional,
            "extras": extras,
        }
        return Deals(
            source=sheet.name,
            terms=tuple(terms),
            group=group,
            line=sheet.lines,
            profiles=self.profiles,
            **columns,
        )
