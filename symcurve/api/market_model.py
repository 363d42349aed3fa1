"""Prices by simulation: `MarketModel`, the `Paths` that a payoff sees, and an `Estimate`."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypedDict, Unpack

from numpy.typing import ArrayLike

from symcurve.api.arguments import DateArray
from symcurve.api.curves import Curves
from symcurve.api.wrapper import FrozenWrapper, Wrapper
from symcurve.arrays import Floats
from symcurve.market_model.model import ForwardRateModel
from symcurve.market_model.paths import PathBatch


class RunOptions(TypedDict, total=False):
    """How to simulate. `MarketModel.price` describes each of them."""

    paths: int
    seed: int
    threads: int | None


class Estimate(NamedTuple):
    """A simulated value and its standard error, per unit of notional."""

    value: float | Floats
    error: float | Floats


class Paths(FrozenWrapper[PathBatch]):
    """A batch of simulated paths, as a payoff sees it."""

    @property
    def dates(self) -> DateArray:
        """The start of each period, and the end of the last."""
        return self.inner.dates

    @property
    def accruals(self) -> Floats:
        """The length of each period."""
        return self.inner.accruals

    @property
    def deflators(self) -> Floats:
        """What 1 paid on each date is worth today, on each path."""
        return self.inner.deflators

    @property
    def fixings(self) -> Floats:
        """The index's rate for each period."""
        return self.inner.fixings

    def forwards(self, period: int) -> Floats:
        """The index's forwards for this period and all later ones, when its rate fixes."""
        return self.inner.forwards(period)

    def discounts(self, period: int) -> Floats:
        """The discount factors from a period's start to each later end, when its rate fixes."""
        return self.inner.discounts(period)


class MarketModel(Wrapper[ForwardRateModel]):
    """A displaced log-normal model of an index's forward rates."""

    def __init__(
        self,
        curves: Curves,
        index: str,
        *,
        horizon: str,
        volatility: float | Sequence[float] | Floats,
        shift: float = 0.0,
        factors: int = 3,
        correlation_decay: float = 0.1,
        form: str = "collateral",
        spread_volatility: float = 0.0,
        steps: int = 1,
    ) -> None:
        model = ForwardRateModel(
            curves.inner,
            index,
            horizon=horizon,
            volatility=volatility,
            shift=shift,
            factors=factors,
            correlation_decay=correlation_decay,
            form=form,
            spread_volatility=spread_volatility,
            steps=steps,
        )
        super().__init__(model)

    @property
    def dates(self) -> DateArray:
        """The start of each period, and the end of the last."""
        return self.inner.dates

    def price(
        self,
        payoff: Callable[[Paths], ArrayLike],
        *,
        paths: int = 100_000,
        seed: int = 0,
        threads: int | None = None,
    ) -> Estimate:
        """The mean of a payoff over simulated paths."""
        value, error = self.inner.price(
            lambda batch: payoff(Paths(batch)), paths=paths, seed=seed, threads=threads
        )
        return Estimate(value, error)

    def cap(
        self, strike: float, start: str, end: str, *, floor: bool = False, **run: Unpack[RunOptions]
    ) -> Estimate:
        """Caplets, or floorlets, on the periods between two tenors from spot."""
        payoff = self.inner.cap_payoff(strike, start, end, floor)
        return self.price(lambda paths: payoff(paths.inner), **run)

    def swaption(
        self, strike: float, start: str, end: str, *, side: str = "pay", **run: Unpack[RunOptions]
    ) -> Estimate:
        """The right to enter the index's swap between two tenors from spot."""
        payoff = self.inner.swaption_payoff(strike, start, end, side)
        return self.price(lambda paths: payoff(paths.inner), **run)
