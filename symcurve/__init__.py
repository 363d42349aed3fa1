"""Interest-rate curves, prices and exact risk, from formulas that you can read and check.

Names are imported when they are first used, so that pricing loads no sympy, and generating kernels needs no kernels.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from symcurve.curves.curve import Curve
    from symcurve.curves.curves import Curves, calibrate, published_curve
    from symcurve.curves.loading import load_curves
    from symcurve.errors import CalibrationError, InputError, InputWarning
    from symcurve.extending import coupon, segment
    from symcurve.hedging.league import compare_schemes
    from symcurve.hedging.made_up import made_up_history
    from symcurve.hedging.results import HedgeRun
    from symcurve.hedging.simulate import hedge_windows, simulate_hedge
    from symcurve.inputs.history import History, read_history
    from symcurve.inputs.market import Market, read_market
    from symcurve.risk.book import Book, read_trades
    from symcurve.simulation.model import Estimate, MarketModel
    from symcurve.simulation.paths import Paths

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
    "curves.curve": "Curve",
    "curves.curves": "Curves calibrate published_curve",
    "curves.loading": "load_curves",
    "errors": "CalibrationError InputError InputWarning",
    "extending": "coupon segment",
    "hedging.league": "compare_schemes",
    "hedging.made_up": "made_up_history",
    "hedging.results": "HedgeRun",
    "hedging.simulate": "hedge_windows simulate_hedge",
    "inputs.history": "History read_history",
    "inputs.market": "Market read_market",
    "risk.book": "Book read_trades",
    "simulation.model": "Estimate MarketModel",
    "simulation.paths": "Paths",
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names.split():
            globals()[name] = found = getattr(import_module(f"{__name__}.{module}"), name)
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
