"""All the calendars, indices, currencies and pairs that a market may use, by name."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from symcurve.dates.calendars import Calendar, join
from symcurve.errors import InputError, quoted, suggest
from symcurve.reference.index import Index
from symcurve.reference.pair import Pair

USUAL_PIP = 1e-4
PIPS = {"JPY": 0.01}  # by the currency that a pair is quoted in, where it is not the usual
USUAL_FX_SPOT_DAYS = 2


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """A name as the catalogue spells it: upper case, with hyphens."""
    hyphenated = re.sub(r"[\s_\-\u2010-\u2015]+", "-", name.strip().upper())
    return hyphenated.replace("€STR", "ESTR")


@dataclass
class Catalogue:
    """Filled once, from builtin.toml and then from a user's config."""

    calendars: dict[str, Calendar] = field(default_factory=dict)
    business_centres: dict[str, str] = field(default_factory=dict)  # the calendar of each
    indices: dict[str, Index] = field(default_factory=dict)
    pairs: dict[str, dict[str, float]] = field(default_factory=dict)  # terms that are not the usual
    currencies: dict[str, Index] = field(default_factory=dict)  # the main index of each
    further: set[str] = field(default_factory=set)  # built-in indices that give way to a config's

    def copy(self) -> "Catalogue":
        return Catalogue(
            calendars=dict(self.calendars),
            business_centres=dict(self.business_centres),
            indices=dict(self.indices),
            pairs=dict(self.pairs),
            currencies=dict(self.currencies),
            further=set(self.further),
        )

    def add_index(self, index: Index) -> None:
        """A currency's main index is its first overnight one, or else its first."""
        self.indices[index.name] = index
        self.currencies = {}
        for known in sorted(self.indices.values(), key=lambda known: bool(known.tenor)):
            self.currencies.setdefault(known.currency, known)

    def make_way_for(self, name: str) -> Index | None:
        """Remove and return any further index of this name, whatever its hyphens."""
        for other in self.further:
            if other.replace("-", "") == name.replace("-", ""):
                self.further.remove(other)
                return self.indices.pop(other)
        return None

    def calendar(self, name: str) -> Calendar:
        """A calendar or a business centre, or several joined by +."""
        written = [plain(part) for part in name.split("+")]
        parts = [self.business_centres.get(part, part) for part in written]
        for part in parts:
            if part not in self.calendars:
                remedy = suggest(part, [*self.calendars, *self.business_centres])
                raise InputError(f"unknown calendar {quoted(part)}. {remedy}")
        return join(*(self.calendars[part] for part in parts))

    def find_index(self, name: str) -> Index | None:
        """An index, with or without its currency and its hyphens."""
        if name in self.indices:
            return self.indices[name]
        wanted = plain(name).replace("-", "")
        found = [
            index
            for index in self.indices.values()
            if wanted in (index.name.replace("-", ""), index.short_name.replace("-", ""))
        ]
        if len(found) > 1:
            found = [index for index in found if index.name not in self.further]
        return found[0] if len(found) == 1 else None

    def index(self, name: str) -> Index:
        found = self.find_index(name)
        if not found:
            raise InputError(f"unknown index {quoted(name)}. {suggest(name, self.indices)}")
        return found

    def currency(self, name: str) -> str:
        if not isinstance(name, str) or plain(name) not in self.currencies:
            raise InputError(f"unknown currency {quoted(name)}. {suggest(name, self.currencies)}")
        return plain(name)

    def pair(self, base: str, quote: str) -> Pair:
        """Days to spot do not count dollar holidays, but not even a cross is delivered on one."""
        calendars = {name: self.currencies[name].accrual_calendar for name in (base, quote, "USD")}
        terms = self.pairs.get(base + quote, {})
        either_way = self.pairs.get(base + quote, self.pairs.get(quote + base, {}))
        return Pair(
            base=base,
            quote=quote,
            spot_calendars=tuple(calendars[name] for name in (base, quote) if name != "USD"),
            calendar=join(*calendars.values()),
            pip=terms.get("pip", PIPS.get(quote, USUAL_PIP)),
            spot_days=int(either_way.get("spot_days", USUAL_FX_SPOT_DAYS)),
        )
