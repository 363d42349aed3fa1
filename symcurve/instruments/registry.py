"""The families of instruments, and their conventions by name."""

import re
from collections.abc import Collection, Iterator
from itertools import combinations
from pkgutil import resolve_name

from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.deals import Terms
from symcurve.errors import InputError, nearest, quoted, suggest
from symcurve.legs.columns import Column
from symcurve.reference.catalogue import Catalogue, directory, plain

# A line for each family: its file and its class.
_FAMILIES = (
    "deposit:Deposit",
    "funding:FundingNote",
    "swap:Swap",
    "fra:Fra",
    "future:Future",
    "di1:Di1Future",
    "basis_swap:BasisSwap",
    "two_swap_basis:TwoSwapBasis",
    "fx:FxDeal",
    "cross_currency:CrossCurrencySwap",
    "government_bond:Government",
    "swaption:Swaption",
    "cap:CapFloor",
    "given_point:GivenPoint",
    "inflation_swap:InflationSwap",
    "part:TradePart",
)
FAMILIES: list[type[Convention]] = [resolve_name(f"{__package__}.{line}") for line in _FAMILIES]


def _all_columns() -> dict[str, Column]:
    columns: dict[str, Column] = {}
    for family in FAMILIES:
        for column in family.columns:
            if columns.setdefault(column.name, column) is not column:
                remedy = "Import that one, or choose another name."
                raise TypeError(f"{family.__name__} has a second column {column.name}. {remedy}")
    return columns


# Every optional column of numbers that a quote or a trade may have, by name.
COLUMNS = _all_columns()


class Conventions:
    """Those that follow from a catalogue, which are made when asked for, and a config's own."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self.own: dict[str, Convention] = {}
        self._made: dict[str, Convention] = {}
        self._names: dict[tuple[str, ...], list[str]] = {}  # of those on some currencies
        # Of rows that change no term, by their convention and their implied collateral.
        self.usual_terms: dict[tuple[str, type, str], Terms] = {}

    def named(self, name: str, suggests: bool = True) -> Convention:
        """If there is none, the error `suggests` a name that is near, which takes some time."""
        found = self.own.get(name) or self._made.get(name)
        if found:
            return found
        wanted = re.sub(r"^([A-Z]{3})/([A-Z]{3})", r"\1\2", plain(name[:200]))  # as in EUR/USD
        if wanted not in self.own and wanted not in self._made:
            for convention in _conventions_on(self._mentioned_in(wanted)):
                self._made.setdefault(convention.name, convention)
        found = self.own.get(wanted) or self._made.get(wanted)
        if not found:
            near = self.names_near(wanted) if suggests else []
            remedy = suggest(wanted, near, otherwise="`symcurve conventions` lists them.")
            raise InputError(f"unknown convention {quoted(name)}. {remedy}")
        return found

    def for_code(self, code: str) -> Convention | None:
        """The contract that an exchange's code, without its month, stands for."""
        indices = self.catalogue.indices
        built_in = directory().futures_codes.get(code, "")
        coded = [indices[built_in]] if built_in in indices else []
        changed = filter(None, indices.further.values())  # a config may have given one a code
        for index in (*indices.usual.values(), *coded, *changed):
            for family in FAMILIES:
                name = family.name_for_code(code, index)
                if name:
                    return self.named(name)
        return None

    def all(self, currencies: Collection[str] = ()) -> dict[str, Convention]:
        """Those on the usual indices, or on all the indices of some currencies; and a config's own.

        Those on each index come first, and then the others.
        """
        catalogue = self.catalogue
        indices = list(catalogue.indices.usual.values())
        if currencies:
            indices = [index for code in currencies for index in catalogue.indices_in(code)]
        codes = currencies or catalogue.currencies.usual
        on_one_index = [Underlyings([index], {}, catalogue) for index in indices]
        everything = Underlyings(
            indices, {code: catalogue.currencies[code] for code in codes}, catalogue
        )
        found = {
            convention.name: convention
            for underlyings in (*on_one_index, everything)
            for convention in _conventions_on(underlyings)
        }
        return found | self.own

    def names_near(self, name: str) -> list[str]:
        """Making conventions is slow, so only those of the two likeliest currencies are made."""
        codes = self._likeliest_currencies(name)
        if codes not in self._names:
            self._names[codes] = list(self.all(codes) if codes else ())
        with_currency = [each for each in self._names[codes] if each[len("EUR-") :] == name]
        if with_currency:
            return with_currency
        near_in_length = [each for each in self._names[codes] if abs(len(each) - len(name)) <= 5]
        return [*near_in_length, *self.own]

    def _likeliest_currencies(self, name: str) -> tuple[str, ...]:
        """Those that a name has, then those of its indices, and then those that it nearly has."""
        catalogue = self.catalogue
        words = name.split("-")
        codes = [code for code in _currency_places(name) if code in catalogue.currencies]
        codes += [index[:3] for word in words for index in catalogue.names_spelt(word)[:1]]
        if not codes:
            codes.append(catalogue.nearest_index(name.rpartition("-")[0] or name)[:3])
        might_be_a_pair = len(words[0]) > len("EURO")
        if might_be_a_pair or "XC" in name or not any(codes):
            guesses = [nearest(code, catalogue.currencies) for code in _currency_places(name)]
            codes += sorted(["USD", *guesses], key=lambda code: -_shared_letters(code, name))
        return tuple(dict.fromkeys(filter(None, codes)))[:2]

    def _mentioned_in(self, name: str) -> Underlyings:
        """There are thousands of conventions, so only those that could have a name are made."""
        catalogue = self.catalogue
        codes = [code for code in _currency_places(name) if code in catalogue.currencies]
        names = [
            index
            for run in _runs_of_words(name)
            for index in catalogue.names_spelt(run)
            if index[:3] in codes
        ]
        currencies = {code: catalogue.currencies[code] for code in codes}
        return Underlyings(catalogue.in_order(names), currencies, catalogue)


def _currency_places(name: str) -> list[str]:
    """What may be a currency in a name: a word of three letters, or either half of a pair."""
    first, *others = name.split("-")
    halves = [first[:3], first[-3:]] if len(first) > len("EURO") else [first[:3]]
    return [*halves, *(word for word in others if len(word) == len("EUR"))]


def _runs_of_words(name: str) -> Iterator[str]:
    """An index's own name may have hyphens in it."""
    words = name.split("-")
    for start, stop in combinations(range(len(words) + 1), 2):
        yield "".join(words[start:stop])


def _shared_letters(code: str, name: str) -> int:
    """The most letters that a currency shares with a place for one in a name."""
    return max(len(set(code) & set(place)) for place in _currency_places(name))


def _conventions_on(underlyings: Underlyings) -> Iterator[Convention]:
    for family in FAMILIES:
        yield from family.conventions(underlyings)
