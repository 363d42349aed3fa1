"""A displaced log-normal market model under the spot measure, and prices by simulation.

With form="collateral" the collateral curve's forwards are modelled, and the index lies a spread above them. That
spread is fixed, or follows Mercurio: it is scaled by a log-normal martingale of its own, and so keeps its sign.
With form="term" the index's forwards are modelled, and the collateral forwards lie a fixed spread below.
"""

import numbers
from collections.abc import Callable
from typing import Any

import numpy as np

from symcurve.arrays import Floats, frozen
from symcurve.calibration.solved_curve import SolvedCurve
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.dates.daycounts import year_fraction
from symcurve.dates.days import as_dates
from symcurve.engine.kernel import evaluate
from symcurve.errors import InputError, quoted, suggest
from symcurve.market_model.evolve import evolve
from symcurve.market_model.paths import PathBatch
from symcurve.parallel import spread
from symcurve.readers import leg_terms
from symcurve.reference.collateral import Account
from symcurve.reference.index import Index
from symcurve_kernels.market_model import displaced_step
from symcurve_kernels.rates import forward_rate

FORMS = ("collateral", "term")
RATES_PER_BATCH = 1 << 21
MOST_PERIODS = 400


def _number(name: str, value: Any, low: float, high: float, whole: bool = False) -> Any:
    if (
        not isinstance(value, numbers.Integral if whole else numbers.Real)
        or not low <= value <= high
    ):  # type: ignore[operator]
        raise InputError(
            f"{name} must be a {'whole ' * whole}number from {low:g} to {high:g}, and is {quoted(value)}."
        )
    return value


def _months(name: str, tenor: Any) -> int:
    try:
        return 0 if str(tenor).strip().upper() in ("0M", "0Y") else leg_terms.months(tenor)
    except InputError as error:
        raise InputError(f"the {name} {quoted(tenor)} {error}") from None


def _loadings(times: Floats, decay: float, factors: int) -> Floats:
    """The leading components of the correlation exp(-decay |t - u|), scaled to keep each rate's variance."""
    sizes, vectors = np.linalg.eigh(np.exp(-decay * abs(times[:, None] - times)))
    loadings = (vectors * np.sqrt(sizes.clip(min=0)))[:, ::-1][:, :factors]
    loadings = loadings * np.where(loadings[0] < 0, -1.0, 1.0)
    return np.asarray(loadings / np.linalg.norm(loadings, axis=1, keepdims=True))


class ForwardRateModel:
    """Forward rates for the index's periods from spot up to `horizon`; for an overnight index, for quarters.

    `volatility` is that of rate + `shift`: one number, or one for each period. `steps` are taken in each period.
    """

    def __init__(
        self,
        curves: SolvedCurves,
        index: str,
        *,
        horizon: str,
        volatility: Any,
        shift: float = 0.0,
        factors: int = 3,
        correlation_decay: float = 0.1,
        form: str = "collateral",
        spread_volatility: float = 0.0,
        steps: int = 1,
    ) -> None:
        curve_set = curves.curve_set
        self.index: Index = curve_set.config.catalogue.index(index)
        self.months, currency, today = (
            self.index.tenor or 3,
            self.index.currency,
            curve_set.valuation_days,
        )
        count = _number(
            "the number of periods to the horizon",
            -(-_months("horizon", horizon) // self.months),
            1,
            MOST_PERIODS,
        )
        if form not in FORMS:
            raise InputError(f"unknown form {quoted(form)}. {suggest(form, FORMS)}")
        spot, calendar = (
            self.index.calendar.advance(today, self.index.spot_days),
            self.index.accrual_calendar,
        )
        self.days = days = np.concatenate(
            [
                calendar.add_months(spot, k * self.months, self.index.roll, self.index.end_of_month)
                for k in range(count + 1)
            ]
        )
        self.tau = tau = year_fraction(self.index.day_count, days[:-1], days[1:])
        fixing = self.index.period_from(days[:-1])[0] if self.index.tenor else days[:-1]
        times = np.maximum(year_fraction("ACT/365F", today, fixing), 0.0)
        discount = SolvedCurve(
            f"{currency}:{currency}", curve_set, curves.unknowns, (Account(currency),)
        ).discount(as_dates(days))
        own = curves[self.index.name]
        collateral = evaluate(forward_rate, discount[:-1], discount[1:], tau)
        if self.index.tenor:
            forwards = own.forward(as_dates(days[:-1]))
        else:
            forwards = evaluate(
                forward_rate,
                own.discount(as_dates(days[:-1])),
                own.discount(as_dates(days[1:])),
                tau,
            )
        self.start = collateral if form == "collateral" else forwards
        self.below, self.above, self.first_deflator = (
            self.start - collateral,
            forwards - self.start,
            discount[0],
        )
        self.shift, self.steps = (
            float(_number("the shift", shift, 0, 0.5)),
            _number("steps", steps, 1, 100, whole=True),
        )
        self.spread_volatility = _number("the spread's volatility", spread_volatility, 0, 3)
        self.dt = np.diff(times, prepend=0.0)
        directions = _loadings(
            times,
            _number("the correlation's decay", correlation_decay, 0, 10),
            _number("factors", factors, 1, 50, True),
        )
        self.loadings = np.ascontiguousarray(directions * self._volatilities(volatility)[:, None])
        self._check()

    def _volatilities(self, given: Any) -> Floats:
        each = list(given) if np.ndim(given) == 1 else [given] * len(self.tau)
        if len(each) != len(self.tau):
            raise InputError(
                f"the model has {len(self.tau)} periods, and {len(each)} volatilities. Give one, or one for each."
            )
        return np.array([_number("a volatility", value, 0, 3) for value in each], dtype=float)

    def _check(self) -> None:
        if (lowest := self.start.min()) + self.shift <= 0:
            raise InputError(
                f"a forward rate is {lowest:.3%}, and each must be above minus the shift. Give a larger shift."
            )
        if self.spread_volatility and (self.below.any() or self.above.min() < -1e-12):
            raise InputError(
                'a stochastic spread needs form="collateral", '
                "and an index that is nowhere below the collateral forwards."
            )

    @property
    def dates(self) -> Any:
        """The start of each period, and the end of the last."""
        return as_dates(self.days)

    def _paths(self, seed: int, batch: int, count: int) -> PathBatch:
        """Each batch has a random stream of its own, so the paths do not depend on who works them out."""
        random, (n, factors) = (
            np.random.Generator(np.random.SFC64([seed, batch])),
            self.loadings.shape,
        )
        rates, deflators, scale = (
            np.empty((n, n, count)),
            np.full((n + 1, count), self.first_deflator),
            np.ones((n, count)),
        )
        normals = random.standard_normal((n, self.steps, factors, count))
        evolve(
            self.start,
            self.tau,
            self.below,
            self.shift,
            self.loadings,
            self.dt / self.steps,
            normals,
            rates,
            deflators,
        )
        if self.spread_volatility:
            variance = self.spread_volatility**2 * self.dt[:, None]
            scale = evaluate(
                displaced_step,
                1,
                0,
                0,
                variance,
                np.sqrt(variance) * random.standard_normal((n, count)),
            ).cumprod(axis=0)
        return PathBatch(
            self.dates, frozen(self.tau), deflators.T, rates, self.below, self.above, scale
        )

    def price(
        self,
        payoff: Callable[[PathBatch], Any],
        *,
        paths: int = 100_000,
        seed: int = 0,
        threads: int | None = None,
    ) -> tuple[Floats, Floats]:
        """The mean and standard error of `payoff`, which returns a present value for each path of a batch, or a row of several."""
        (
            _number("paths", paths, 2, 1e12, whole=True),
            _number("the seed", seed, 0, 2**63, whole=True),
        )
        size = int(np.clip(RATES_PER_BATCH // len(self.tau) ** 2, 32, 512))

        def moments(_: None, batch: int) -> tuple[int, Floats, Floats]:
            count = min(size, paths - batch * size)
            values = np.asarray(payoff(self._paths(seed, batch, count)), dtype=float)
            if values.shape[:1] != (count,) or not np.isfinite(values).all():
                raise InputError(
                    "a payoff must return a finite value for each path. Check it, and that the volatility is a decimal."
                )
            return count, values.mean(axis=0), values.var(axis=0) * count

        total, mean, squares = 0, np.zeros(()), np.zeros(())
        for count, batch_mean, batch_squares in spread(
            moments, None, range(-(-paths // size)), threads=threads
        ):
            gap, total = batch_mean - mean, total + count
            mean, squares = (
                mean + gap * count / total,
                squares + batch_squares + gap**2 * count * (total - count) / total,
            )
        return mean[()], np.sqrt(squares / (total - 1) / total)[()]

    def _periods(self, start: Any, end: Any) -> tuple[int, int]:
        first, last = _months("start", start) / self.months, _months("end", end) / self.months
        if first % 1 or last % 1 or not first < last <= len(self.tau):
            raise InputError(
                f"{start} to {end} is no run of the model's periods. Give multiples of {self.months}M, "
                f"up to {len(self.tau) * self.months}M."
            )
        return int(first), int(last)

    def cap_payoff(
        self, strike: float, start: str, end: str, floor: bool
    ) -> Callable[[PathBatch], Floats]:
        """Caplets, or floorlets, on the periods between two tenors from spot."""
        (first, last), sign = self._periods(start, end), -1 if floor else 1
        _number("the strike", strike, -1, 10)

        def payoff(paths: PathBatch) -> Floats:
            paid = (
                np.maximum(sign * (paths.fixings - strike), 0)
                * paths.accruals
                * paths.deflators[:, 1:]
            )
            return np.asarray(paid[:, first:last].sum(axis=1))

        return payoff

    def swaption_payoff(
        self, strike: float, start: str, end: str, side: str
    ) -> Callable[[PathBatch], Floats]:
        """The right to enter the index's swap between two tenors from spot, when its first rate fixes."""
        (first, last), every = (
            self._periods(start, end),
            max(self.index.fixed_frequency // self.months, 1),
        )
        _number("the strike", strike, -1, 10)
        if side not in ("pay", "receive"):
            raise InputError(f"unknown side {quoted(side)}. Write pay or receive.")
        ends = np.arange(last, first, -every)[::-1]
        accruals = year_fraction(
            self.index.fixed_day_count, self.days[np.append(first, ends[:-1])], self.days[ends]
        )

        def payoff(paths: PathBatch) -> Floats:
            discounts = paths.discounts(first)[:, : last - first]
            floating = (
                paths.forwards(first)[:, : last - first] * discounts * self.tau[first:last]
            ).sum(axis=1)
            value = floating - strike * (discounts[:, ends - first - 1] * accruals).sum(axis=1)
            return np.asarray(
                np.maximum(value if side == "pay" else -value, 0) * paths.deflators[:, first]
            )

        return payoff
