"""An index's forward rate for a coupon or for a future, and the convexity between the two.

A future is margined daily, so its rate lies above the coupon's: 1 + tau x rate is larger by a
factor gamma, which the one-factor Gaussian HJM model gives (Henrard, Theorem 1).
"""

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.curves.curve_lookup import CurveLookup
from symcurve.curves.curve_nodes import CurveNodes
from symcurve.curves.distinct_dates import DateMemo
from symcurve.curves.settings import CurveSettings
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError
from symcurve.reference.collateral import Collateral
from symcurve.reference.index import Index
from symcurve_kernels.convexity import accruing_log_factor, futures_log_factor
from symcurve_kernels.rates import adjusted_rate


class Forwards:
    """Forecasts indices, each on the curve that the selector gives it."""

    def __init__(self, curves: CurveLookup) -> None:
        self._curves = curves
        self._memos: dict[tuple[str, Collateral, bool], DateMemo] = {}

    def projection(self, index: Index, collateral: Collateral) -> CurveNodes:
        selector = self._curves.curve_set.selector
        curve = self._curves.curve(selector.projection(index.name, collateral))
        if curve.scheme.of_forwards and curve.definition.index.name == selector.projected_on(
            index.name
        ):
            cause = f"{index.name} is projected on {curve.definition.name}, a curve of forwards."
            raise InputError(f"{cause} Interpolate that on discount factors or zero rates.")
        return curve

    def rate(
        self,
        index: Index,
        collateral: Collateral,
        market: Markets,
        fixing: Days,
        start: Days,
        end: Days,
        margined: bool,
    ) -> Slots:
        """The curve may hold either kind of rate, and the other kind takes the convexity."""
        curve = self.projection(index, collateral)
        tau = index.accrual(start, end)
        rate = curve.forward(market, start, end, tau)
        holds_futures = curve.settings.building_block == "futures"
        if not curve.settings.hjm or margined == holds_futures:
            return rate
        graph = self._curves.graph
        log_gamma = self.convexity(curve.settings, market, fixing, start, end)
        log_factor = graph.constant(log_gamma if margined else -log_gamma)
        return graph.apply(adjusted_rate, rate, log_factor, tau)

    def rate_from(
        self, index: Index, collateral: Collateral, market: Markets, start: Days, margined: bool
    ) -> Slots:
        def rate(market: Markets, start: Days) -> Slots:
            return self.rate(index, collateral, market, *index.period_from(start), margined)

        self.projection(index, collateral)  # which counts as read, even if all days are remembered
        memo = self._memos.setdefault(
            (index.name, collateral, margined), DateMemo(self._curves.markets)
        )
        return memo(rate, market, start)

    def convexity(
        self, settings: CurveSettings, market: Markets, fixing: Days | None, start: Days, end: Days
    ) -> Floats:
        assert settings.hjm
        volatility, reversion = settings.hjm
        t_start = self._curves.years(market, start)
        t_end = self._curves.years(market, end)
        if fixing is not None:
            t_fix = self._curves.years(market, fixing)
            return evaluate(futures_log_factor, volatility, reversion, t_fix, t_start, t_end)
        # A compounded overnight rate goes on moving while it accrues.
        until_start = evaluate(futures_log_factor, volatility, reversion, t_start, t_start, t_end)
        while_accruing = evaluate(accruing_log_factor, volatility, reversion, t_end - t_start)
        return until_start + while_accruing
