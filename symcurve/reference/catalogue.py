"""All the calendars, indices, pairs and conventions that a market may use, by name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import permutations, product

from symcurve.dates.calendars import Calendar, join
from symcurve.errors import InputError, quoted, suggest
from symcurve.instruments import families
from symcurve.instruments.terms import Convention
from symcurve.reference.index import Index
from symcurve.reference.pair import Pair


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """A name as the catalogue spells it: upper case, with hyphens."""
    return re.sub(r"[\s_\-\u2010-\u2015]+", "-", name.strip().upper()).replace("€STR", "ESTR")


@dataclass
class Catalogue:
    """Filled once, from the built-in tables and a config. The families' conventions are made when asked for."""

    calendars: dict[str, Calendar] = field(default_factory=dict)
    indices: dict[str, Index] = field(default_factory=dict)
    pairs: dict[str, dict[str, float]] = field(
        default_factory=dict
    )  # the terms that differ from the usual
    own: dict[str, Convention] = field(default_factory=dict)
    _currencies: dict[str, Index] = field(default_factory=dict)
    _made: dict[str, Convention] = field(default_factory=dict)

    def copy(self) -> "Catalogue":
        return Catalogue(
            dict(self.calendars),
            dict(self.indices),
            dict(self.pairs),
            dict(self.own),
            self._currencies,
        )

    @property
    def currencies(self) -> dict[str, Index]:
        """Each currency's first overnight index, or else its first."""
        return self._currencies

    def add_index(self, index: Index) -> None:
        self.indices[index.name], self._currencies = index, {}
        for known in sorted(self.indices.values(), key=lambda index: index.tenor > 0):
            self._currencies.setdefault(known.currency, known)

    def calendar(self, name: str) -> Calendar:
        """A calendar, or several joined by +."""
        for part in (parts := [plain(part) for part in name.split("+")]):
            if part not in self.calendars:
                raise InputError(
                    f"unknown calendar {quoted(part)}. {suggest(part, self.calendars)}"
                )
        return join(*(self.calendars[part] for part in parts))

    def find_index(self, name: str) -> Index | None:
        """An index, with or without its currency."""
        if name in self.indices:
            return self.indices[name]
        wanted = plain(name).replace("-", "")
        found = [
            i
            for i in self.indices.values()
            if wanted in (i.name.replace("-", ""), i.name[4:].replace("-", ""))
        ]
        return found[0] if len(found) == 1 else None

    def index(self, name: str) -> Index:
        if found := self.find_index(name):
            return found
        raise InputError(f"unknown index {quoted(name)}. {suggest(name, self.indices)}")

    def currency(self, name: str) -> str:
        if not isinstance(name, str) or plain(name) not in self.currencies:
            raise InputError(f"unknown currency {quoted(name)}. {suggest(name, self.currencies)}")
        return plain(name)

    def pair(self, base: str, quote: str) -> Pair:
        """Days to spot do not count dollar holidays, but nothing is delivered on one, not even a cross."""
        calendars = {
            currency: self.currencies[currency].accrual_calendar
            for currency in (base, quote, "USD")
        }
        counted = tuple(calendars[currency] for currency in (base, quote) if currency != "USD")
        days = self.pairs.get(base + quote, self.pairs.get(quote + base, {})).get("spot_days", 2)
        pip = self.pairs.get(base + quote, {}).get("pip", 1e-4)
        return Pair(
            base=base,
            quote=quote,
            counted=counted,
            calendar=join(*calendars.values()),
            pip=pip,
            spot_days=int(days),
        )

    def _families(self, name: str = "") -> Iterator[Convention]:
        """Every convention, or those that could have this name."""
        indices = [index for index in self.indices.values() if not name or index.name[4:] in name]
        for index in indices:
            yield from families.on_index(index)
        currencies = {
            currency: index
            for currency, index in self.currencies.items()
            if not name or currency in name
        }
        yield from map(families.bond, currencies.values())
        for first, second in permutations(indices, 2):
            if first.currency == second.currency:
                yield from families.between(first, second)
        for base, quote in permutations(currencies, 2):
            yield from families.on_pair(self.pair(base, quote))
            sides = [
                [(i, False) for i in indices if i.currency == c] + [(currencies[c], True)]
                for c in (base, quote)
            ]
            for (first, first_fixed), (second, second_fixed) in product(*sides):
                yield from families.across(first, second, (first_fixed, second_fixed))

    def conventions(self) -> dict[str, Convention]:
        return {convention.name: convention for convention in self._families()} | self.own

    def convention(self, name: str) -> Convention:
        if found := self.own.get(name) or self._made.get(name):
            return found
        wanted = re.sub(r"^([A-Z]{3})/([A-Z]{3})", r"\1\2", plain(name[:200]))
        if wanted not in self.own and wanted not in self._made:
            for convention in self._families(wanted or "?"):
                self._made.setdefault(convention.name, convention)
        if found := self.own.get(wanted) or self._made.get(wanted):
            return found
        raise InputError(
            f"unknown convention {quoted(name)}. {suggest(wanted, self.conventions())}"
        )

    def future(self, code: str) -> Convention | None:
        """The contract that an exchange's code, without its month, stands for."""
        for index in self.indices.values():
            if code in index.futures_codes:
                return self.convention(f"{index.name}-{'FUT' if index.tenor else 'FUT3M'}")
            if code in index.monthly_futures_codes:
                return self.convention(f"{index.name}-FUT1M")
        return None
