"""What readers, tables and risk may ask of a government bond's convention."""

from dataclasses import dataclass

from symcurve.arrays import Floats
from symcurve.bonds.figures import Figures
from symcurve.bonds.purchase import Purchase
from symcurve.bonds.yields import YieldRule
from symcurve.deals.convention import Convention
from symcurve.deals.units import BondPriceUnit
from symcurve.legs.group import Group
from symcurve.reference.bond_markets import BondMarket


@dataclass(frozen=True, kw_only=True)
class OfBondMarket(Convention):
    """A bond, a bill or a par yield."""

    market: BondMarket

    @property
    def is_bill(self) -> bool:
        return not self.legs[0].frequency

    @property
    def is_price(self) -> bool:
        return isinstance(self.unit, BondPriceUnit)


class QuotedBond(OfBondMarket):
    """One bond or bill, quoted by its price, its yield or its discount rate."""

    def purchase(self, group: Group) -> Purchase:
        raise NotImplementedError

    def yield_rule(self, bonds: Purchase) -> YieldRule:
        raise NotImplementedError

    def figures(self, bonds: Purchase, quotes: Floats) -> Figures:
        raise NotImplementedError
