"""Interest-rate curves, prices and exact risk, from formulas that you can read and check."""

from importlib import import_module
from typing import TYPE_CHECKING

from symcurve.version import VERSION

if TYPE_CHECKING:
    from symcurve.api.bonds import bond_table
    from symcurve.api.book import Book, read_trades
    from symcurve.api.calendar import Calendar, calendar
    from symcurve.api.curve import Curve
    from symcurve.api.curves import Curves, calibrate, load_curves, published_curve
    from symcurve.api.extending import coupon, segment
    from symcurve.api.hedging import HedgeRun, compare_schemes, hedge_windows, simulate_hedge
    from symcurve.api.history import History, made_up_history, read_history
    from symcurve.api.market import Market, read_market
    from symcurve.api.market_model import Estimate, MarketModel, Paths
    from symcurve.api.pricer import Pricer
    from symcurve.api.trade_formula import TradeFormula
    from symcurve.errors import CalibrationError, InputError, InputWarning

__version__ = VERSION
__all__ = [
    "Book",
    "Calendar",
    "CalibrationError",
    "Curve",
    "Curves",
    "Estimate",
    "HedgeRun",
    "History",
    "InputError",
    "InputWarning",
    "Market",
    "MarketModel",
    "Paths",
    "Pricer",
    "TradeFormula",
    "bond_table",
    "calendar",
    "calibrate",
    "compare_schemes",
    "coupon",
    "hedge_windows",
    "load_curves",
    "made_up_history",
    "published_curve",
    "read_history",
    "read_market",
    "read_trades",
    "segment",
    "simulate_hedge",
]

# A name is imported when it is first used. So pricing loads no sympy, and the generator of the
# kernels can run before there are any.
_NAMES_BY_MODULE = {
    "api.bonds": ["bond_table"],
    "api.book": ["Book", "read_trades"],
    "api.calendar": ["Calendar", "calendar"],
    "api.curve": ["Curve"],
    "api.curves": ["Curves", "calibrate", "load_curves", "published_curve"],
    "api.extending": ["coupon", "segment"],
    "api.hedging": ["HedgeRun", "compare_schemes", "hedge_windows", "simulate_hedge"],
    "api.history": ["History", "made_up_history", "read_history"],
    "api.market": ["Market", "read_market"],
    "api.market_model": ["Estimate", "MarketModel", "Paths"],
    "api.pricer": ["Pricer"],
    "api.trade_formula": ["TradeFormula"],
    "errors": ["CalibrationError", "InputError", "InputWarning"],
}


def __getattr__(name: str) -> object:
    for module, names in _NAMES_BY_MODULE.items():
        if name in names:
            found = getattr(import_module(f"{__name__}.{module}"), name)
            globals()[name] = found  # so that the next use does not come here
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
