"""The government bond markets, and the rules of each. docs/bonds.md gives their sources."""

from typing import Literal, NamedTuple


class BondMarket(NamedTuple):
    """Its name is that of its convention, and of the curve that its bonds build."""

    name: str
    calendar: str
    settlement_days: int
    coupons_a_year: int
    # How interest accrues: by coupon periods, or in days over 365 as one of two markets has it.
    accrual: Literal["icma", "japan", "canada"] = "icma"
    yields_a_year: int = 2  # how often a yield compounds; 0 for Japan's simple yield
    last_yield_is_simple: bool = False  # once only the last coupon is left
    keeps_month_ends: bool = False
    ex_dividend_days: int = 0  # business days before a coupon
    price_index: str = ""  # that its payments follow, three months late

    @property
    def currency(self) -> str:
        return self.name[:3]


_TREASURY = BondMarket("USD-UST", "USGS", 1, 2, last_yield_is_simple=True, keeps_month_ends=True)
_GILT = BondMarket("GBP-GILT", "GBLO", 1, 2, ex_dividend_days=7)

BOND_MARKETS = {
    market.name: market
    for market in (
        _TREASURY,
        _TREASURY._replace(name="USD-TIPS", price_index="USD-CPI"),
        _GILT,
        _GILT._replace(name="GBP-LINKER", price_index="GBP-RPI"),
        BondMarket("EUR-BUND", "EUTA", 2, 1, yields_a_year=1, last_yield_is_simple=True),
        BondMarket("EUR-OAT", "EUTA", 2, 1, yields_a_year=1),
        BondMarket("EUR-BTP", "EUTA", 2, 2, yields_a_year=1),
        BondMarket("JPY-JGB", "JPTO", 1, 2, accrual="japan", yields_a_year=0),
        BondMarket("CAD-GOC", "CATO", 1, 2, accrual="canada", last_yield_is_simple=True),
    )
}
BILLS = {"USD-TBILL": _TREASURY}  # with the market whose curve they build
