"""All the calendars, indices, currencies and pairs that a market may use, by name."""

import re
from collections.abc import Callable, Collection
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

from symcurve.dates.calendars import Calendar, join
from symcurve.errors import InputError, nearest, quoted, suggest
from symcurve.reference.files import builtin_tables, market_tables
from symcurve.reference.index import Index
from symcurve.reference.pair import Pair
from symcurve.reference.price_index import PriceIndex
from symcurve.reference.register import Register

USUAL_PIP = 1e-4
PIPS = {"JPY": 0.01}  # by the currency that a pair is quoted in, where it is not the usual
USUAL_FX_SPOT_DAYS = 2


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """A name as the catalogue spells it: upper case, with hyphens."""
    hyphenated = re.sub(r"[\s_\-\u2010-\u2015]+", "-", name.strip().upper())
    return hyphenated.replace("€STR", "ESTR")


def _squeezed(name: str) -> str:
    return name.replace("-", "")


Spellings = dict[str, tuple[str, ...]]  # the indices that each text with no hyphens may mean


def _add_spellings(spellings: Spellings, name: str) -> None:
    for spelling in (_squeezed(name), _squeezed(name[4:])):
        spellings[spelling] = (*spellings.get(spelling, ()), name)


class Directory(NamedTuple):
    """What the files in markets/ define."""

    indices: dict[str, list[str]]  # by currency
    places: dict[str, int]  # of each index, in the order of all
    spellings: Spellings
    calendars: dict[str, str]  # the currency whose file has each
    futures_codes: dict[str, str]  # the index of each


@cache
def directory() -> Directory:
    lists = builtin_tables()["further"]
    indices = {
        currency: [f"{currency}-{short_name}" for short_name in short_names.split()]
        for currency, short_names in lists["indices"].items()
    }
    names = [name for in_currency in indices.values() for name in in_currency]
    spellings: Spellings = {}
    for name in names:
        _add_spellings(spellings, name)
    places = {name: place for place, name in enumerate(names)}
    return Directory(indices, places, spellings, lists["calendars"], lists["futures_codes"])


class Readers(NamedTuple):
    """How a further calendar and a further index are made from their tables."""

    make_calendar: Callable[[str], Calendar]
    make_index: Callable[["Catalogue", str], Index]


class Catalogue:
    """Filled once, from builtin.toml and then from a user's config.

    The *further* indices, calendars and currencies are those of the files in markets/. Each is
    read when it is first used, and gives way to what a config defines in full.
    """

    def __init__(self, readers: Readers) -> None:
        further = directory()
        self._readers = readers
        self.calendars = Register(further.calendars, readers.make_calendar)
        self.business_centres: dict[str, str] = {}  # the calendar of each
        self.indices = Register(further.places, partial(readers.make_index, self))
        self.currencies = Register(further.indices, self._first_index)  # the main index of each
        self.price_indices: dict[str, PriceIndex] = {}
        self.pairs: dict[str, dict[str, Any]] = {}  # the terms that builtin.toml and a config give
        self._spellings: Spellings = {}  # of the usual indices
        self._places: dict[str, int] = {}

    def copy(self) -> "Catalogue":
        """The further indices are read again, since a config may change their calendars."""
        copy = Catalogue(self._readers)
        copy.calendars.usual.update(self.calendars.usual)
        copy.business_centres.update(self.business_centres)
        copy.pairs.update(self.pairs)
        copy.price_indices.update(self.price_indices)
        for index in self.indices.usual.values():
            copy.add_index(index)
        return copy

    # ---- Filling it

    def add_index(self, index: Index, may_lead: bool = True) -> None:
        """A currency's main index is its first overnight one, or else its first.

        In a further currency, an index that `may_lead` comes before the built-in ones.
        """
        name, currency = index.name, index.currency
        if name not in self.indices:
            self._places[name] = len(self._places)
            _add_spellings(self._spellings, name)
        self.indices[name] = index
        if currency in self.currencies.further:
            if name in self.indices.further or not may_lead:
                self.currencies.further[currency] = None  # its main index may have changed
                return
            del self.currencies.further[currency]
        main = self.currencies.usual.get(currency)
        if main and main.name == name:
            own = [each for each in self.indices.usual.values() if each.currency == currency]
            self.currencies[currency] = min(own, key=lambda each: bool(each.tenor))
        elif not main or (main.tenor and not index.tenor and name in self.indices.usual):
            self.currencies[currency] = index

    def further_named(self, name: str) -> str:
        """The further index that has this name, whatever its hyphens, if there is one."""
        spelt_so = self._further_spelt(_squeezed(name))
        return next((other for other in spelt_so if other[:3] == name[:3]), "")

    def _first_index(self, currency: str) -> Index:
        return self.index(directory().indices[currency][0])

    # ---- Looking things up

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
        wanted = _squeezed(plain(name))
        found = self._spellings.get(wanted) or self._further_spelt(wanted)
        return self.indices[found[0]] if len(found) == 1 else None

    def find_price_index(self, name: str) -> PriceIndex | None:
        """With or without its hyphens, and without its currency if no other has that name."""
        wanted = _squeezed(plain(name))
        found = [
            index
            for index in self.price_indices.values()
            if wanted in (_squeezed(index.name), _squeezed(index.short_name))
        ]
        # Every country has a CPI, so that name alone is none of them.
        return found[0] if len(found) == 1 and wanted != "CPI" else None

    def names_spelt(self, text: str) -> list[str]:
        """Of all the indices that a text may mean, with or without its currency and its hyphens."""
        wanted = _squeezed(text)
        return [*self._spellings.get(wanted, ()), *self._further_spelt(wanted)]

    def _further_spelt(self, wanted: str) -> list[str]:
        names = directory().spellings.get(wanted, ())
        return [name for name in names if name in self.indices.further]

    def indices_in(self, currency: str) -> list[Index]:
        usual = [name for name in self.indices.usual if name[:3] == currency]
        built_in = directory().indices.get(currency, [])
        further = [name for name in built_in if name in self.indices.further]
        return [self.indices[name] for name in (*usual, *further)]

    def in_order(self, names: Collection[str]) -> list[Index]:
        """The indices among these names, in the catalogue's order."""
        usual = {name for name in names if name in self.indices.usual}
        further = {name for name in names if name in self.indices.further}
        ordered = sorted(usual, key=self._places.__getitem__)
        ordered += sorted(further, key=directory().places.__getitem__)
        return [self.indices[name] for name in ordered]

    def is_further(self, name: str) -> bool:
        """Whether it is a further index or currency, or a pair with one."""
        if len(name) == len("EURUSD") and name[3:] in self.currencies:
            return self.is_further(name[:3]) or self.is_further(name[3:])
        return name in self.indices.further or name in self.currencies.further

    def index(self, name: str) -> Index:
        found = self.find_index(name)
        if not found and plain(name) in self.price_indices:
            raise InputError(f"{plain(name)} is a price index. Name an interest rate instead.")
        if not found:
            near = self.nearest_index(name)
            remedy = f"Did you mean {near}?" if near else "`symcurve conventions` lists them."
            raise InputError(f"unknown index {quoted(name)}. {remedy}")
        return found

    def nearest_index(self, name: str) -> str:
        """The index whose short or full name is nearest to a text, if any is near."""
        by_short_name = {each[4:]: each for each in reversed(list(self.indices))}
        is_short = name[3:4] != "-"
        near_short_name = nearest(name, by_short_name) if is_short else ""
        return by_short_name.get(near_short_name) or nearest(name, self.indices)

    def currency(self, name: str) -> str:
        if not isinstance(name, str) or plain(name) not in self.currencies:
            raise InputError(f"unknown currency {quoted(name)}. {suggest(name, self.currencies)}")
        return plain(name)

    def pair(self, base: str, quote: str) -> Pair:
        """Days to spot do not count dollar holidays, but not even a cross is delivered on one."""
        calendars = {name: self.currencies[name].accrual_calendar for name in (base, quote, "USD")}
        terms = self.pair_terms(base + quote)
        either_way = terms
        if base + quote not in self.pairs:
            either_way = terms | self.pair_terms(quote + base)
        return Pair(
            base=base,
            quote=quote,
            spot_calendars=tuple(calendars[name] for name in (base, quote) if name != "USD"),
            calendar=join(*calendars.values()),
            pip=terms.get("pip", self._usual_pip(quote)),
            spot_days=int(either_way.get("spot_days", USUAL_FX_SPOT_DAYS)),
        )

    def pair_terms(self, name: str) -> dict[str, Any]:
        """The keys of its tables. A currency that a config defines takes none from markets/."""
        return self._further_terms(name) | self.pairs.get(name, {})

    def _further_terms(self, pair: str) -> dict[str, Any]:
        currency = pair[3:] if pair[:3] == "USD" else pair[:3]
        if currency not in self.currencies.further:
            return {}
        return dict(market_tables(currency)["pairs"].get(pair, {}))

    def _usual_pip(self, quote: str) -> float:
        """A cross has the pip that its second currency has against the dollar."""
        against_dollar = self._further_terms("USD" + quote)
        return float(against_dollar.get("pip", PIPS.get(quote, USUAL_PIP)))
