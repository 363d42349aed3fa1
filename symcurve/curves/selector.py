"""Which curve discounts what, which forecasts an index, and which quotes connect two currencies.

The curve A:B discounts the currency A under collateral in B. Under any one collateral,
ln P(A) - ln P(B) is the same function of time, because it is what FX forwards show. It is called
the basis of A over B. The curve A:B gives it as ln P(A:B) - ln P(B), and bases add up along a path
of such curves.
"""

from collections import deque
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from symcurve.curves.settings import CurveConfig
from symcurve.errors import InputError, suggest
from symcurve.reference.bond_markets import BOND_MARKETS
from symcurve.reference.collateral import Account, Collateral
from symcurve.reference.curve_names import account_of, forward_curve, is_funding_curve, is_marked

CurveSum = dict[str, int]  # ln P as a sum of the named curves' ln P, each with its sign
Link = tuple[str, str]  # two currencies that a curve or a spot rate connects


def _path(links: Sequence[Link], start: str, goal: str) -> list[str] | None:
    """The currencies on the shortest way from `start` to `goal`. Links work in both directions."""
    both_ways = [way for link in links for way in (link, link[::-1])]
    waiting = deque([[start]])
    while waiting:
        path = waiting.popleft()
        if path[-1] == goal:
            return path
        for origin, destination in both_ways:
            if origin == path[-1] and destination not in path:
                waiting.append([*path, destination])
    return None


def first_loop(links: Sequence[Link]) -> tuple[int, list[str]] | None:
    """The place of the first link that the links before it already imply, and their path."""
    for place, link in enumerate(links):
        if path := _path(links[:place], *link):
            return place, path
    return None


def _total(sums: Iterable[CurveSum]) -> CurveSum:
    """The sums added up, without the curves that cancel."""
    total: CurveSum = {}
    for curve_sum in sums:
        for name, sign in curve_sum.items():
            total[name] = total.get(name, 0) + sign
    return {name: sign for name, sign in total.items() if sign}


def _is_cross_currency(curve: str) -> bool:
    """Whether a curve is named like EUR:USD."""
    return len(curve) == 7 and curve[3] == ":"


class CurveSelector:
    """Chooses among a market's curves by their names alone, so it works before they are built.

    `bases` are the currencies of each cross-currency curve, and `spots` those of each spot rate.
    `indices` has each currency's index curves: the overnight ones in the catalogue's order, and
    then the term ones from the longest tenor down. `copies` are the curves under foreign collateral
    that are not quoted, and rest on the assumption that par rates do not depend on it.
    """

    def __init__(
        self,
        curves: Sequence[str],
        pairs: Sequence[str],
        config: CurveConfig,
        copies: Collection[str] = (),
    ) -> None:
        self.curves = list(curves)
        self.copies = copies
        self.config = config
        self.bases = [(name[:3], name[4:]) for name in curves if _is_cross_currency(name)]
        self.spots = [(pair[:3], pair[3:]) for pair in pairs]

        with_curves = config.catalogue.in_order(curves)
        with_curves.sort(key=lambda index: (bool(index.tenor), -index.tenor.rough_days))
        self.indices: dict[str, list[str]] = {}
        for index in with_curves:
            self.indices.setdefault(index.currency, []).append(index.name)
        self._discountings: dict[tuple[str, Account, str], CurveSum] = {}
        self._projections: dict[tuple[str, Collateral], str] = {}

    def has_overnight(self, currency: str) -> bool:
        """Whether the currency has a curve of an overnight index."""
        names = self.indices.get(currency)
        if not names:
            return False
        return not self.config.catalogue.indices[names[0]].tenor

    def home(self, currency: str, own: str = "") -> str:
        """The curve that discounts a currency under collateral in that same currency.

        Where there is no overnight curve, a deal is discounted on the curve of its `own` index.
        """
        if currency in self.config.discount:
            return self.config.discount[currency]
        if currency not in self.indices:
            overnight = self.config.catalogue.currencies[currency].name
            raise InputError(
                f"there is no curve for {currency} collateral. Add quotes for {overnight}."
            )
        if own in self.indices[currency] and not self.has_overnight(currency):
            return own
        return self.indices[currency][0]

    def projection(self, index: str, collateral: Collateral) -> str:
        """The curve that forecasts an index under this collateral."""
        question = index, collateral
        if question not in self._projections:
            self._projections[question] = self._projection(index, collateral)
        return self._projections[question]

    def projected_on(self, index: str) -> str:
        """The index whose curve forecasts this one, if this has none of its own."""
        return (
            self.config.settings(index).project_on or self.config.catalogue.index(index).project_on
        )

    def has_curves_of(self, family: str) -> bool:
        """Whether any tenor of a term rate has a curve."""
        catalogue = self.config.catalogue
        return any(
            catalogue.index(name).family == family for name in self.indices.get(family[:3], ())
        )

    def _projection(self, index: str, collateral: Collateral) -> str:
        under_collateral = forward_curve(index, collateral)
        if under_collateral in self.curves:
            return under_collateral
        if index in self.curves:
            return index

        if others := [name for name in self.curves if name.startswith(f"{index}:")]:
            raise InputError(
                f"{index} has no curve under this collateral, but only {', '.join(others)}. "
                f"Add quotes with {index} as their curve, or change the collateral."
            )

        if other := self.projected_on(index):
            if self.projected_on(other) and other not in self.curves:
                raise InputError(f"{index} is projected on {other}, which has no quotes. Add some.")
            return self._projection(other, collateral)

        # A currency's only curve, if it is a term curve, forecasts every tenor, as before 2008.
        currency = index[:3]
        names = self.indices.get(currency, [])
        is_single_curve = len(names) == 1 and not self.has_overnight(currency)
        if is_single_curve and self.config.catalogue.indices[index].tenor:
            return names[0]
        raise InputError(
            f"there is no curve for {index}. Add quotes for it, with {index} as their curve."
        )

    def discounting(self, currency: str, account: Account, own: str = "") -> CurveSum:
        """The curves that discount a currency under one collateral account.

        They are what the account earns, plus the basis if it is in another currency. A fixed rate
        is no curve, so the caller adds that.
        """
        question = currency, account, own
        if question not in self._discountings:
            self._discountings[question] = self._discounting(currency, account, own)
        return self._discountings[question]

    def _discounting(self, currency: str, account: Account, own: str) -> CurveSum:
        direct = (currency, account.currency)
        if account.rate is not None:
            earned = {}
        elif account.funding:
            earned = {self._funding_curve(account): 1}
        elif direct in self.bases and direct[::-1] not in self.bases:
            return {f"{currency}:{account.currency}": 1}
        else:
            earned = {self.home(account.currency, own): 1}
        if currency == account.currency:
            return earned
        return _total([earned, self.basis(currency, account.currency)])

    def value_discounting(self, curve: str) -> CurveSum:
        """The curves that turn an index curve's forwards into values: those of its collateral.

        A copy is interpolated just as the curve that it is a copy of.
        """
        currency = curve[:3]
        if curve in BOND_MARKETS and curve not in self.config.catalogue.indices:
            return {curve: 1}
        if is_marked(curve) and curve not in self.copies:
            return self.discounting(currency, account_of(curve))
        return {self.home(currency): 1}

    def _funding_curve(self, account: Account) -> str:
        if account.funding in BOND_MARKETS:
            if account.funding not in self.curves:
                remedy = "Add quotes of its bonds, or par yields."
                raise InputError(f"there is no curve {account.funding}. {remedy}")
            return account.funding
        name = f"{account.currency}:{account.funding}"
        if name in self.curves:
            return name
        in_currency = [curve for curve in self.curves if curve[:3] == account.currency]
        others = [curve for curve in in_currency if is_funding_curve(curve)]
        if others:
            remedy = suggest(name, others)
        else:
            remedy = f"Add FRN or BOND quotes, with {name} as their curve."
        raise InputError(f"there is no funding curve {name}. {remedy}")

    def connected(self, first: str, second: str) -> bool:
        """Whether cross-currency curves give the basis between two currencies."""
        return _path(self.bases, first, second) is not None

    def basis(self, first: str, second: str) -> CurveSum:
        """ln P(first) - ln P(second), under any one collateral."""
        path = _path(self.bases, first, second)
        if path is None:
            foreign, other = self._missing_link(first, second)
            raise InputError(
                f"no quotes connect {first} with {second}. "
                f"Add {foreign}{other}-FXSWAP or cross-currency swap quotes, "
                f"for the curve {foreign}:{other}."
            )
        return _total([self._link_basis(*link) for link in pairwise(path)])

    def _link_basis(self, first: str, second: str) -> CurveSum:
        """The basis between two currencies that one curve connects, in either direction."""
        if (first, second) in self.bases:
            return {f"{first}:{second}": 1, self.home(second): -1}
        return {f"{second}:{first}": -1, self.home(first): 1}

    def _missing_link(self, first: str, second: str) -> Link:
        """The curve to suggest for connecting two currencies. Most are quoted against USD."""
        foreign, other = (second, first) if first == "USD" else (first, second)
        linked = {currency for link in self.bases for currency in link}
        if "USD" in linked and foreign in linked:
            return other, "USD"
        if "USD" in linked and other in linked:
            return foreign, "USD"
        return foreign, other

    def spot_path(self, base: str, quote: str) -> list[Link]:
        """The exchanges that turn `base` into `quote`. Each is a quoted pair, or its inverse."""
        path = _path(self.spots, base, quote)
        if path is None:
            raise InputError(
                f"no spot rates connect {base} with {quote}. Add a {base}{quote}-SPOT quote."
            )
        return list(pairwise(path))
