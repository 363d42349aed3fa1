"""Which curve discounts what, and which quotes connect two currencies.

Under any one collateral, ln P(A) - ln P(B) is the same function of time, the basis of A over B, because it is what
FX forwards show. The curve A:B gives it as ln P(A:B) - ln P(B), and bases add up along a path of such curves.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from symcurve.curves.settings import Config
from symcurve.errors import InputError, suggest
from symcurve.reference.collateral import FUNDING, Account, Collateral

CurveSum = dict[str, int]  # ln P as a sum of curves' own, with these signs
Link = tuple[str, str]


def _path(links: Iterable[Link], start: str, goal: str) -> list[str] | None:
    both_ways = [way for link in links for way in (link, link[::-1])]
    paths = [[start]]
    for path in paths:
        if path[-1] == goal:
            return path
        paths += [[*path, to] for at, to in both_ways if at == path[-1] and to not in path]
    return None


def first_loop(links: Sequence[Link]) -> tuple[int, list[str]] | None:
    """The first link that those before it already imply, and their path."""
    for k, link in enumerate(links):
        if path := _path(links[:k], *link):
            return k, path
    return None


def _sum(*mixes: CurveSum) -> CurveSum:
    total: Counter[str] = Counter()
    for mix in mixes:
        total.update(mix)
    return {name: sign for name, sign in total.items() if sign}


class CurveSelector:
    def __init__(self, curves: Sequence[str], pairs: Sequence[str], config: Config) -> None:
        self.curves, self.config = list(curves), config
        self.bases = [(name[:3], name[4:]) for name in curves if len(name) == 7 and name[3] == ":"]
        self.spots = [(pair[:3], pair[3:]) for pair in pairs]
        self.indices: dict[
            str, list[str]
        ] = {}  # by currency: overnight in the catalogue's order, then longest first
        for index in sorted(
            config.catalogue.indices.values(), key=lambda index: (index.tenor > 0, -index.tenor)
        ):
            if index.name in curves:
                self.indices.setdefault(index.currency, []).append(index.name)

    def has_overnight(self, currency: str) -> bool:
        return any(
            not self.config.catalogue.indices[name].tenor for name in self.indices.get(currency, ())
        )

    def home(self, currency: str, own: str = "") -> str:
        """The curve for a currency's own collateral. With no overnight curve, that of a deal's `own` index."""
        if currency in self.config.discount:
            return self.config.discount[currency]
        if currency not in self.indices:
            overnight = self.config.catalogue.currencies[currency].name
            raise InputError(
                f"there is no curve for {currency} collateral. Add quotes for {overnight}."
            )
        return (
            own
            if own in self.indices[currency] and not self.has_overnight(currency)
            else self.indices[currency][0]
        )

    def projection(self, index: str, collateral: Collateral) -> str:
        """The curve that forecasts an index. Before 2008 one term curve forecast every tenor, and so it does here."""
        currency = index[:3]
        if (special := f"{index}:{collateral[0].currency}") in self.curves and len(collateral) == 1:
            return special
        if index in self.curves:
            return index
        single = len(self.indices.get(currency, ())) == 1 and not self.has_overnight(currency)
        if single and self.config.catalogue.indices[index].tenor:
            return self.indices[currency][0]
        raise InputError(
            f"there is no curve for {index}. Add quotes for it, with {index} as their curve."
        )

    def connected(self, first: str, second: str) -> bool:
        return _path(self.bases, first, second) is not None

    def basis(self, first: str, second: str) -> CurveSum:
        path = _path(self.bases, first, second)
        if path is None:
            foreign, other = (second, first) if first == "USD" else (first, second)
            reached = {c for link in self.bases for c in link}
            if "USD" in reached and (foreign in reached or other in reached):
                foreign, other = other if foreign in reached else foreign, "USD"
            raise InputError(
                f"no quotes connect {first} with {second}. "
                f"Add {foreign}{other}-FXSWAP or cross-currency swap quotes, for the curve {foreign}:{other}."
            )
        return _sum(
            *(
                {f"{a}:{b}": 1, self.home(b): -1}
                if (a, b) in self.bases
                else {f"{b}:{a}": -1, self.home(a): 1}
                for a, b in pairwise(path)
            )
        )

    def discounting(self, currency: str, account: Account, own: str = "") -> CurveSum:
        """The curves that discount a currency under this collateral, apart from any fixed rate that it earns."""
        if account.rate is not None:
            earned = {}
        elif account.funding:
            if (name := f"{account.currency}:{account.funding}") not in self.curves:
                others = [
                    curve
                    for curve in self.curves
                    if FUNDING in curve and curve[:3] == account.currency
                ]
                remedy = (
                    suggest(name, others)
                    if others
                    else f"Add FRN or BOND quotes, with {name} as their curve."
                )
                raise InputError(f"there is no funding curve {name}. {remedy}")
            earned = {name: 1}
        elif (account.currency, currency) not in self.bases and (
            currency,
            account.currency,
        ) in self.bases:
            return {f"{currency}:{account.currency}": 1}
        else:
            earned = {self.home(account.currency, own): 1}
        return (
            earned
            if currency == account.currency
            else _sum(earned, self.basis(currency, account.currency))
        )

    def spot_path(self, base: str, quote: str) -> list[Link]:
        path = _path(self.spots, base, quote)
        if path is None:
            raise InputError(
                f"no spot rates connect {base} with {quote}. Add a {base}{quote}-SPOT quote."
            )
        return list(pairwise(path))
