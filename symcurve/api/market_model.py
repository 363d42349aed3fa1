"""Prices by simulation: `MarketModel`, the `Paths` that a payoff sees, and an `Estimate`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, TypedDict, Unpack

from numpy.typing import ArrayLike

from symcurve.api.arguments import DateArray
from symcurve.api.curves import Curves
from symcurve.api.wrapper import FrozenWrapper, Wrapper
from symcurve.arrays import Floats
from symcurve.dates.days import as_dates
from symcurve.errors import InputError
from symcurve.market_model import payoffs
from symcurve.market_model.forward_rate_model import ForwardRateModel
from symcurve.market_model.paths import PathBatch
from symcurve.market_model.setting_up import make_model
from symcurve.market_model.simulation import simulate


class RunOptions(TypedDict, total=False):
    """How to simulate. `MarketModel.price` describes each of them."""

    paths: int
    seed: int
    threads: int | None


class Estimate(NamedTuple):
    """A simulated value and its standard error, per unit of notional.

    Attributes
    ----------
    value : float or ndarray
        The mean over the paths. It is an array if the payoff gives several values for each path.
    error : float or ndarray
        The standard error of that mean.

    Examples
    --------
    >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
    >>> model = sc.MarketModel(
    ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
    ... )
    >>> value, error = model.cap(0.01, "6M", "5Y", paths=20_000)
    >>> print(f"{value:.4f} +- {error:.4f}")
    0.0166 +- 0.0002
    """

    value: float | Floats
    error: float | Floats


class Paths(FrozenWrapper[PathBatch]):
    """A batch of simulated paths, which `MarketModel.price` hands to a payoff.

    Period i runs from `dates[i]` to `dates[i + 1]`. Simulated arrays have a row for each path.

    Examples
    --------
    A digital caplet, which pays 1 at the end of period 9 if its rate fixes above 2%:

    >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
    >>> model = sc.MarketModel(
    ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
    ... )
    >>> def digital(paths):
    ...     return (paths.fixings[:, 9] > 0.02) * paths.deflators[:, 10]
    >>> print(model.price(digital, paths=20_000).value.round(2))
    0.28
    """

    @property
    def dates(self) -> DateArray:
        """The start of each period, and the end of the last. They are the model's `dates`.

        Examples
        --------
        The value of 1 paid on 13 December 2016:

        >>> import numpy as np
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> def bond(paths):
        ...     return paths.deflators[:, paths.dates.searchsorted(np.datetime64("2016-12-13"))]
        >>> print(model.price(bond, paths=20_000).value.round(3))
        0.989
        """
        return as_dates(self.inner.model.grid.days)

    @property
    def accruals(self) -> Floats:
        """The length of each period in years, by the index's day count.

        Examples
        --------
        The annuity of all the periods:

        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> def annuity(paths):
        ...     return paths.deflators[:, 1:] @ paths.accruals
        >>> print(model.price(annuity, paths=20_000).value.round(2))
        5.04
        """
        return self.inner.model.grid.accruals

    @property
    def deflators(self) -> Floats:
        """By path and by date: what 1 that is paid on that date is worth today, on that path.

        Examples
        --------
        Their mean is the discount factor:

        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> print(model.price(lambda paths: paths.deflators[:, -1], paths=20_000).value.round(3))
        0.977
        >>> round(curves["EUR-EONIA"].discount(model.dates[-1]), 3)
        0.977
        """
        return self.inner.deflators

    @property
    def fixings(self) -> Floats:
        """By path and by period: the rate at which the index fixes, as a decimal.

        Examples
        --------
        The value of a floating leg:

        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> def floating_leg(paths):
        ...     return (paths.fixings * paths.accruals * paths.deflators[:, 1:]).sum(axis=1)
        >>> print(model.price(floating_leg, paths=20_000).value.round(3))
        0.038
        """
        return self.inner.fixings

    def forwards(self, period: int) -> Floats:
        """The index's forward rates, as they are when a period's rate fixes.

        Parameters
        ----------
        period
            The number of that period, from 0.

        Returns
        -------
        ndarray
            Decimals, with a row for each path, and a column for this period and each later one.

        Raises
        ------
        InputError
            If the model has no such period.

        Examples
        --------
        In two years, the right to the slope between the last forward and the first:

        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> def steepener(paths):
        ...     forwards = paths.forwards(4)
        ...     return (forwards[:, -1] - forwards[:, 0]).clip(min=0) * paths.deflators[:, 4]
        >>> print(model.price(steepener, paths=20_000).value.round(3))
        0.009
        """
        return self.inner.forwards(period)

    def discounts(self, period: int) -> Floats:
        """The collateral curve's discount factors, as they are when a period's rate fixes.

        Parameters
        ----------
        period
            The number of that period, from 0.

        Returns
        -------
        ndarray
            A row for each path, with the discount factors from this period's start to its end,
            and to the end of each later period.

        Raises
        ------
        InputError
            If the model has no such period.

        Examples
        --------
        In two years, the right to buy for 0.98 a bond that pays 1 at the horizon:

        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> def bond_call(paths):
        ...     bond = paths.discounts(4)[:, -1]
        ...     return (bond - 0.98).clip(min=0) * paths.deflators[:, 4]
        >>> print(model.price(bond_call, paths=20_000).value.round(3))
        0.01
        """
        return self.inner.discounts(period)


class MarketModel(Wrapper[ForwardRateModel]):
    """The forward-rate market model of Fries, started from calibrated curves.

    Each forward rate plus a shift is log-normal, under the measure whose numeraire is the
    collateral account. Rates fix in advance, and are paid at the end of their period.

    Parameters
    ----------
    curves
        Today's curves.
    index
        The index, such as "EUR-EURIBOR6M". The model has its periods from spot on, or quarters
        if it is an overnight index.
    horizon
        The tenor from spot up to which there are periods, such as "10Y".
    volatility
        The yearly volatility of rate + shift, as a decimal: one, or one for each period. With
        "caplets", each period has the one at which the model's caplet is worth what the market's
        is, as stripped from the index's quoted caps and floors.
    strike
        With "caplets", the strike at which they are matched, as a decimal. By default it is each
        period's forward. One model matches one strike: at others it has its own skew.
    shift
        A decimal from 0 to 0.5. Rates stay above minus the shift.
    factors
        How many of the correlation's leading components drive the rates.
    correlation_decay
        Two rates that fix t years apart have the correlation exp(-correlation_decay * t).
    form
        With "collateral", the collateral curve's forwards are modelled, and the index lies a
        spread above them. With "term", the index's forwards are modelled, and the collateral
        curve's lie a fixed spread below.
    spread_volatility
        With the form "collateral", the yearly volatility of a log-normal factor that scales the
        spread, as in Mercurio's model. By default the spread is fixed.
    steps
        The number of log-Euler steps in each period.

    Raises
    ------
    InputError
        If an argument is out of range or of the wrong kind, the index has no curve, or a forward
        rate is not above minus the shift. With "caplets", also if the index has no cap
        volatilities, the strike is not above minus the shift, or no volatility gives a caplet
        its price.

    Examples
    --------
    >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
    >>> model = sc.MarketModel(
    ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
    ... )
    >>> print(model.cap(0.01, "6M", "5Y", paths=20_000).value.round(3))
    0.017
    """

    def __init__(
        self,
        curves: Curves,
        index: str,
        *,
        horizon: str,
        volatility: float | Sequence[float] | Floats | Literal["caplets"],
        strike: float | None = None,
        shift: float = 0.0,
        factors: int = 3,
        correlation_decay: float = 0.1,
        form: str = "collateral",
        spread_volatility: float = 0.0,
        steps: int = 1,
    ) -> None:
        if not isinstance(curves, Curves):
            cause = f"MarketModel needs Curves, and not {type(curves).__name__}."
            raise InputError(f"{cause} Pass what calibrate or load_curves returns.")
        model = make_model(
            curves.inner,
            index,
            horizon=horizon,
            volatility=volatility,
            strike=strike,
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
        """The start of each period, and the end of the last.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> print(model.dates[:3])
        ['2012-12-13' '2013-06-13' '2013-12-13']
        """
        return as_dates(self.inner.grid.days)

    @property
    def volatilities(self) -> Floats:
        """The yearly volatility of rate + shift for each period, as given or as fitted to caplets.

        Examples
        --------
        The first rate fixes today, and needs none:

        >>> curves = sc.calibrate(sc.read_market("examples/options/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="2Y", volatility="caplets", shift=0.02
        ... )
        >>> print(model.volatilities.round(3))
        [0.    0.123 0.122 0.122]
        """
        return self.inner.volatilities

    def price(
        self,
        payoff: Callable[[Paths], ArrayLike],
        *,
        paths: int = 100_000,
        seed: int = 0,
        threads: int | None = None,
    ) -> Estimate:
        """The mean of a payoff over simulated paths.

        The result depends on the seed, and not on the number of threads. Memory does not grow
        with the number of paths.

        Parameters
        ----------
        payoff
            Given a batch of `Paths`, it returns a present value for each path, or a row of
            several. So it multiplies each payment by its deflator. Several threads may call it.
        paths
            The number of paths.
        seed
            Of the random numbers.
        threads
            How many threads work. By default there is one for each core.

        Returns
        -------
        Estimate
            The mean, and its standard error.

        Raises
        ------
        InputError
            If `paths` or `seed` is out of range, or the payoff gives no finite value for a path.

        Examples
        --------
        A coupon that pays 1 if the last period's rate fixes above 2%:

        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> def digital(paths):
        ...     return (paths.fixings[:, -1] > 0.02) * paths.deflators[:, -1]
        >>> value, error = model.price(digital, paths=20_000, seed=1)
        >>> print(f"{value:.3f} +- {error:.3f}")
        0.284 +- 0.003
        """
        moments = simulate(
            self.inner, lambda batch: payoff(Paths(batch)), paths=paths, seed=seed, threads=threads
        )
        return Estimate(moments.mean, moments.standard_error)

    def cap(
        self, strike: float, start: str, end: str, *, floor: bool = False, **run: Unpack[RunOptions]
    ) -> Estimate:
        """The value of a cap or a floor on the index.

        Parameters
        ----------
        strike
            A decimal.
        start, end
            Tenors from spot that are whole periods, such as "6M" and "5Y". "0M" is spot.
        floor
            Value a floor, and not a cap.
        **run
            `paths`, `seed` and `threads`, as for `price`.

        Returns
        -------
        Estimate
            The value per unit of notional, and its standard error.

        Raises
        ------
        InputError
            If the tenors are not ends of the model's periods, or a number is out of range.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> print(model.cap(0.01, "6M", "5Y", paths=20_000).value.round(3))
        0.017
        >>> print(model.cap(0.01, "6M", "5Y", floor=True, paths=20_000).value.round(3))
        0.026
        """
        payoff = payoffs.cap(self.inner.grid, strike, start, end, is_floor=floor)
        return self.price(lambda paths: payoff(paths.inner), **run)

    def swaption(
        self, strike: float, start: str, end: str, *, side: str = "pay", **run: Unpack[RunOptions]
    ) -> Estimate:
        """The value of the right to enter the index's swap, on the day that its first rate fixes.

        Parameters
        ----------
        strike
            The swap's fixed rate, as a decimal.
        start, end
            The swap's tenors from spot, in whole periods. "2Y" and "5Y" make a swap of 3 years.
        side
            Whether the holder would "pay" or "receive" the fixed rate.
        **run
            `paths`, `seed` and `threads`, as for `price`.

        Returns
        -------
        Estimate
            The value per unit of notional, and its standard error.

        Raises
        ------
        InputError
            If the tenors are not ends of the model's periods, the side is unknown, or a number
            is out of range.

        Examples
        --------
        >>> curves = sc.calibrate(sc.read_market("examples/eur-2012/quotes.csv"))
        >>> model = sc.MarketModel(
        ...     curves, "EUR-EURIBOR6M", horizon="5Y", volatility=0.25, shift=0.02
        ... )
        >>> print(model.swaption(0.01, "2Y", "5Y", side="pay", paths=20_000).value.round(3))
        0.012
        """
        payoff = payoffs.swaption(self.inner.grid, strike, start, end, side)
        return self.price(lambda paths: payoff(paths.inner), **run)
