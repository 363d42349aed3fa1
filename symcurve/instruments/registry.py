"""The families of instruments, and their conventions by name."""

import re
from collections.abc import Iterator
from pkgutil import resolve_name

from symcurve.deals.convention import Convention, Underlyings
from symcurve.deals.deals import Terms
from symcurve.errors import InputError, quoted, suggest
from symcurve.legs.columns import Column
from symcurve.reference.catalogue import Catalogue, plain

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
    "given_point:GivenPoint",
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
        self._names: list[str] = []
        # Of rows that change no term, by their convention's name and their implied collateral.
        self.usual_terms: dict[tuple[str, str], Terms] = {}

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
            near = self._names_near(wanted) if suggests else []
            remedy = suggest(wanted, near, otherwise="`symcurve conventions` lists them.")
            raise InputError(f"unknown convention {quoted(name)}. {remedy}")
        return found

    def for_code(self, code: str) -> Convention | None:
        """The contract that an exchange's code, without its month, stands for."""
        for index in self.catalogue.indices.values():
            for family in FAMILIES:
                name = family.name_for_code(code, index)
                if name:
                    return self.named(name)
        return None

    def all(self, further: bool = False) -> dict[str, Convention]:
        """Those on each index come first, then the others, and then the config's own.

        Those on the catalogue's further indices are many, and are left out unless asked for.
        """
        catalogue = self.catalogue
        left_out = () if further else catalogue.further
        indices = [index for name, index in catalogue.indices.items() if name not in left_out]
        on_one_index = [Underlyings([index], {}, catalogue) for index in indices]
        everything = Underlyings(indices, catalogue.currencies, catalogue)
        found = {
            convention.name: convention
            for underlyings in (*on_one_index, everything)
            for convention in _conventions_on(underlyings)
        }
        return found | self.own

    def _names_near(self, name: str) -> list[str]:
        """Making all the conventions is slow, so their names are kept. Only some can be near."""
        if not self._names:
            self._names = list(self.all())
            for index in self.catalogue.indices.values():
                if index.name in self.catalogue.further:
                    on_it = _conventions_on(Underlyings([index], {}, self.catalogue))
                    self._names += [convention.name for convention in on_it]
        near_in_length = [each for each in self._names if abs(len(each) - len(name)) <= 5]
        return [*near_in_length, *self.own]

    def _mentioned_in(self, name: str) -> Underlyings:
        """There are thousands of conventions, so only those that could have a name are made."""
        catalogue = self.catalogue
        indices = [index for index in catalogue.indices.values() if index.short_name in name]
        currencies = {code: index for code, index in catalogue.currencies.items() if code in name}
        return Underlyings(indices, currencies, catalogue)


def _conventions_on(underlyings: Underlyings) -> Iterator[Convention]:
    for family in FAMILIES:
        yield from family.conventions(underlyings)
