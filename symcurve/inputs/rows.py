"""The columns that quotes and trades share: a convention with its options, a start and an end, a rate, and extras."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from symcurve.arrays import Bools, Floats, Ints
from symcurve.dates import when
from symcurve.dates.days import MONTH_OF, MONTH_START
from symcurve.errors import InputError
from symcurve.inputs import dates, numbers
from symcurve.inputs.options import option_parsers
from symcurve.inputs.sheet import Sheet, factorize
from symcurve.instruments import deals as columns
from symcurve.instruments.collateral import read_collateral
from symcurve.instruments.dating import FRAS
from symcurve.instruments.deals import USUAL_EXTRAS, Deals, Terms
from symcurve.instruments.terms import FX_RATE, PIPS, PRICE, UNITS, Convention
from symcurve.model.settings import Config

FIELDS = {
    "convention": "convention instrument",
    "start": "start startdate effective effectivedate from contract",
    "end": "end tenor term enddate maturity maturitydate terminationdate expiry to",
    "unit": "unit",
    "collateral": "collateral csa collateralcurrency",
    **{name: name.replace("_", "") for name in option_parsers({})},
    **{name: name.replace("_", "") for name in ("spread", "gearing", "other_rate", "fx_rate", "convexity")},
}


class Rows:
    """Reads those columns of a sheet. `kinds` has the distinct conventions, None for a faulty one."""

    def __init__(self, sheet: Sheet, config: Config, convention: str | None, extras: bool = True) -> None:
        self.sheet, self.config = sheet, config
        if "unit" in sheet and "end" in sheet:  # a terminal's export has 18 and MO side by side
            pairs = zip(sheet.cells["end"], sheet.cells["unit"], strict=True)
            sheet.cells["end"] = [
                f"{end} {unit}" if re.fullmatch(r"[\d.,]{1,6}", str(end).strip()) else end for end, unit in pairs
            ]
        self.kinds, self.kind = self._conventions(convention)
        sheet.has_fx = any(kind and kind.pair for kind in self.kinds)
        self.start, self.end = self._span()
        self.extras, self.profiles = np.tile(USUAL_EXTRAS, (len(sheet), 1)), tuple[tuple[float, ...], ...]()
        if extras:
            self._read_extras()

    def which(self, test: Callable[[Convention], Any]) -> Bools:
        return np.array([bool(kind and test(kind)) for kind in self.kinds], dtype=bool)[self.kind]

    def _conventions(self, default: str | None) -> tuple[list[Convention | None], Ints]:
        """A future's code, such as SR3M4, says which contract it is."""
        sheet, catalogue = self.sheet, self.config.catalogue
        fallback = catalogue.convention(str(default)).name if default else ""
        given, coded = sheet.cells.get("convention", [""] * len(sheet)), {}
        for field in (field for field in ("start", "end") if field in sheet):
            cells = sheet.cells[field]
            roots = {
                cell: dates.futures_root(cell)
                for cell in factorize(cells)[0]
                if isinstance(cell, str) and cell.strip()[:1].isalpha()
            }
            for row in range(len(cells)) if any(roots.values()) else ():
                if root := roots.get(str(cells[row])):
                    coded[row] = field, catalogue.future(root)
        if coded or fallback or "convention" not in sheet:
            names = (coded[row][1].name if row in coded and coded[row][1] else fallback for row in range(len(sheet)))  # type: ignore[union-attr]
            sheet.cells["convention"] = [
                cell if str(cell).strip() else name for cell, name in zip(given, names, strict=True)
            ]
        remedy = "Give one in a convention column, or for all rows with --convention (convention=)."
        if not any(map(str, sheet.cells["convention"])) and len(sheet):
            raise InputError(
                f"{sheet.name} does not say which instruments it has. {remedy} `symcurve conventions` lists them."
            )
        kinds, kind = sheet.distinct("convention", lambda cell: catalogue.convention(str(cell)), needed=remedy)
        for row, (field, future) in coded.items():
            if not future:
                sheet.fault([row], field, "is no known futures code. Write the month, such as 2024-06.")
            elif kinds[kind[row]] and kinds[kind[row]].legs != future.legs:
                sheet.fault(
                    [row], field, f"is the code of {future.name}, which is not the row's convention. Correct one."
                )
        return kinds, kind

    def _span(self) -> tuple[Ints, Ints]:
        sheet, empty = self.sheet, (when.EMPTY, 0, 0)
        before, failed = sheet.count, np.zeros(len(sheet), dtype=bool)
        start = sheet.array("start", lambda cell: dates.moment(cell, sheet.dayfirst), empty)
        spans, codes = sheet.distinct("end", lambda cell: dates.span(cell, sheet.dayfirst), (None, empty))
        end = np.array([span[1] for span in spans] or [empty])[codes]
        if sheet.count > before:
            for field, parsed in (
                (field, parsed) for field, parsed in (("start", start), ("end", end)) if field in sheet
            ):
                failed |= (parsed[:, 0] == when.EMPTY) & np.array(
                    [bool(str(cell).strip()) for cell in sheet.cells[field]]
                )

        def fault(rows: Bools, field: str | None, cause: str) -> None:
            if rows.any():
                sheet.fault((rows & ~failed).nonzero()[0], field, cause)
                failed[rows] = True

        fra, future = self.which(lambda kind: kind.kind in FRAS), self.which(lambda kind: kind.is_future)
        delivery, known = self.which(lambda kind: kind.unit == FX_RATE), self.which(bool)
        if any(span[0] for span in spans):
            implied = np.array([span[0] or empty for span in spans])[codes]
            crossed = implied[:, 0] > 0
            fault(crossed & known & ~fra, "end", "is how a FRA is written. Give this instrument a start and an end.")
            fault(
                crossed & (start[:, 0] > 0) & (start != implied).any(axis=1),
                "start",
                "differs from that in the end. Leave it out.",
            )
            start[crossed] = implied[crossed]
        if future.any():
            moved = future & (start[:, 0] == when.EMPTY)
            start[moved], end[moved] = end[moved], empty
            day = start[:, 2] - MONTH_START[MONTH_OF[start[:, 2]]] + 1
            is_month = (start[:, 0] >= when.MONTH) | ((start[:, 0] == when.DATE) & ((day == 1) | (abs(day - 18) <= 3)))
            fault(
                future & ~is_month,
                None,
                "a future needs the month in which its period starts. Write 2024-06, Jun24 or SR3M4.",
            )
            end[future] = empty
        fault(
            known & ~future & (start[:, 0] >= when.SHORT),
            "start",
            "cannot start this instrument. Write a date or a tenor.",
        )
        fault(
            known & (end[:, 0] >= when.MONTH),
            "end",
            "is a month, which only a future can have. Write a date or a tenor.",
        )
        fault((end[:, 0] == when.SHORT) & (start[:, 0] > 0), "start", "cannot go with ON, TN or SN. Leave it out.")
        needs_end = known & ~future & ~delivery & ~(fra & (start[:, 0] > 0))
        fault(needs_end & (end[:, 0] == when.EMPTY), None, "it has no end. Give a tenor or a date.")
        if fra.any():
            tenor = np.array([kind.indices[0].tenor if kind and kind.indices else 0 for kind in self.kinds])[self.kind]
            alike = np.maximum(start[:, 0] + when.TENOR * (start[:, 0] == when.EMPTY), 0) == end[:, 0]
            length = (end[:, 1] - start[:, 1]) * 30.4 + (end[:, 2] - start[:, 2])
            length = np.where(
                alike,
                length,
                np.where((start[:, 0] == when.DATE) & (end[:, 0] == when.TENOR), end[:, 1] * 30.4, tenor * 30.4),
            )
            fault(
                fra & ((abs(length - tenor * 30.4) > 9) | (end[:, 0] == when.SHORT)),
                "end",
                "is not one index tenor after the start. Correct one, or use the FRA of another index.",
            )
        return start, end

    def _read_extras(self) -> None:
        sheet, extras = self.sheet, self.extras

        def put(field: str, column: int, values: Floats, applies: Callable[[Convention], Any], what: str) -> None:
            given = ~np.isnan(values) & (values != USUAL_EXTRAS[column])
            sheet.fault(
                (given & (values != 0) & self.which(lambda kind: not applies(kind))).nonzero()[0],
                field,
                f"applies to {what} alone. Leave it out.",
            )
            extras[:, column] = np.where(given & self.which(applies), values, extras[:, column])

        def floats(kind: Convention) -> bool:
            return bool(kind.legs[-1].index) and not kind.is_future

        def is_fixed(kind: Convention) -> bool:
            return kind.crosses and not kind.legs[-1].index

        if "spread" in sheet:
            put("spread", columns.SPREAD, sheet.rates("spread", 1e4), floats, "a floating last leg")
        if "gearing" in sheet:
            put(
                "gearing",
                columns.GEARING,
                sheet.array("gearing", lambda cell: numbers.bare(cell, sheet.mark)),
                floats,
                "a floating last leg",
            )
        if "convexity" in sheet:
            put("convexity", columns.CONVEXITY, sheet.rates("convexity", 1e4), lambda kind: kind.is_future, "futures")
        if "fx_rate" in sheet:
            rates = sheet.array("fx_rate", lambda cell: exchange_rate(cell, sheet))
            put(
                "fx_rate",
                columns.FX_RATE,
                rates,
                lambda kind: kind.crosses or kind.kind == "FXSWAP",
                "cross-currency and FX swaps",
            )
        if "other_rate" in sheet or (fixed := self.which(is_fixed)).any():
            rates, fixed = sheet.rates("other_rate", 100), self.which(is_fixed)
            put("other_rate", columns.SPREAD, rates, is_fixed, "a fixed second leg")
            sheet.fault(
                (fixed & np.isnan(rates)).nonzero()[0],
                None,
                "its second leg is fixed. Give that rate in an other_rate column.",
            )

    def levels(self, field: str, needed: str = "") -> Floats:
        """A column of quotes or rates, each in its convention's unit, as decimals. NaN where there is none."""
        sheet = self.sheet
        if field not in sheet:
            return sheet.array(field, float, needed=needed)
        units = [(kind.unit, kind.scale) if kind else ("%", 1.0) for kind in self.kinds]
        if len(set(units)) == 1:
            return sheet.array(field, partial(level, sheet, field, *units[0]), needed=needed)
        result = np.empty(len(sheet))
        for unit in dict.fromkeys(units):
            rows = np.array([other == unit for other in units])[self.kind].nonzero()[0]
            part = sheet.part(rows, **{field: sheet.cells[field]})
            result[rows] = part.array(field, partial(level, sheet, field, *unit), needed=needed)
        return result

    def deals(self, rate: Floats, notional: Floats, collaterals: tuple[list[str], Ints] | None = None) -> Deals:
        """Raises every fault of the sheet. `collaterals` is for rows that name none."""
        sheet, extras, parsers = self.sheet, self.extras, option_parsers(self.config.formulas)
        options = {field: sheet.distinct(field, parse) for field, parse in parsers.items() if field in sheet}
        named, implied = sheet.distinct("collateral", numbers.clean, ""), collaterals or ([""], 0 * self.kind)
        amortises = (extras[:, columns.AMORTISATION] != 0) | (extras[:, columns.PROFILE] >= 0)
        flags = ~np.isnan(extras[:, columns.FX_RATE]) + 2 * ~np.isnan(extras[:, columns.CONVEXITY]) + 4 * amortises
        group = self.kind * 8 + flags
        for values, codes in (named, implied, *options.values()):
            if len(values) > 1:
                group = np.unique(group, return_inverse=True)[1] * len(values) + codes
        _, firsts, group = np.unique(group, return_index=True, return_inverse=True)
        terms: dict[Terms | None, int] = {}
        places = []
        for number, row in enumerate(firsts.tolist()):
            made = None
            try:
                if kind := self.kinds[self.kind[row]]:
                    changes = {
                        field: values[codes[row]]
                        for field, (values, codes) in options.items()
                        if values[codes[row]] is not None
                    }
                    text = (
                        named[0][named[1][row]]
                        or implied[0][implied[1][row]]
                        or ("none" if kind.kind in ("FRN", "BOND") else "")
                    )
                    collateral = read_collateral(text, kind.currency, self.config.catalogue)
                    given = tuple(
                        (field, getattr(value, "name", value))
                        for field, value in {"collateral": text, **changes}.items()
                    )
                    made = Terms(
                        kind.changed(**changes) if changes else kind,
                        collateral,
                        *(bool(flags[row] & bit) for bit in (1, 2, 4)),
                        given,
                    )
            except InputError as error:
                sheet.fault((group == number).nonzero()[0], None, str(error))
            places.append(terms.setdefault(made, len(terms)))
        sheet.finish()
        if not len(sheet):
            raise InputError(f"{sheet.name} has a header and no rows. Add some.")
        return Deals(
            source=sheet.name,
            terms=tuple(terms),  # type: ignore[arg-type]
            group=np.array(places)[group],
            start=self.start,
            end=self.end,
            rate=rate,
            notional=notional,
            extras=extras,
            line=sheet.lines,
            profiles=self.profiles,
        )


def exchange_rate(cell: Any, sheet: Sheet) -> float:
    if not 1e-9 < (value := numbers.bare(cell, sheet.mark, small=False)) < 1e9:
        raise InputError("must be an exchange rate, above 0.")
    return value


def level(sheet: Sheet, field: str, unit: str, scale: float, cell: Any) -> float:
    """One quote as a decimal."""
    if unit == FX_RATE:
        return exchange_rate(cell, sheet)
    if unit == PIPS:
        value, suffix = numbers.number(cell, sheet.mark, small=False)
        return value * scale if suffix in ("", "pips") and abs(value) < 1e9 else numbers.rate(cell, sheet.mark, 1e4)
    value = numbers.rate(cell, sheet.mark, sheet.units.get(field, round(1 / UNITS.get(unit, scale))))
    if unit == PRICE and not 0.2 < value < 1.5:
        raise InputError("is no futures price. A price is 100 less the rate in percent, such as 97.5.")
    return value
