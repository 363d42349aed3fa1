"""Interest-rate curves, prices and exact risk, from formulas that you can read and check.

Names are imported when they are first used, so that pricing loads no sympy, and generating kernels needs no kernels.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from symcurve.api.curve import Curve
    from symcurve.api.curves import Curves, calibrate, published_curve
    from symcurve.errors import CalibrationError, InputError, InputWarning
    from symcurve.extending import coupon, segment
    from symcurve.hedging.league import compare_schemes
    from symcurve.hedging.made_up import made_up_history
    from symcurve.hedging.results import HedgeRun
    from symcurve.hedging.simulate import hedge_windows, simulate_hedge
    from symcurve.market_model.model import Estimate, MarketModel
    from symcurve.market_model.paths import Paths
    from symcurve.readers.history import History, read_history
    from symcurve.readers.market import Market, read_market
    from symcurve.risk.book import Book, read_trades
    from symcurve.storage.loading import load_curves

__version__ = "0.1.0"
__all__ = [
    "Book",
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

_HOMES = {
    "api.curve": "Curve",
    "api.curves": "Curves calibrate published_curve",
    "storage.loading": "load_curves",
    "errors": "CalibrationError InputError InputWarning",
    "extending": "coupon segment",
    "hedging.league": "compare_schemes",
    "hedging.made_up": "made_up_history",
    "hedging.results": "HedgeRun",
    "hedging.simulate": "hedge_windows simulate_hedge",
    "readers.history": "History read_history",
    "readers.market": "Market read_market",
    "risk.book": "Book read_trades",
    "market_model.model": "Estimate MarketModel",
    "market_model.paths": "Paths",
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names.split():
            globals()[name] = found = getattr(import_module(f"{__name__}.{module}"), name)
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
