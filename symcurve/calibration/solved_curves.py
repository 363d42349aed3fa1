"""The solved curves of one valuation date, with the equations and the quotes that gave them."""

from collections.abc import Iterator, Mapping

import numpy as np

from symcurve.arrays import Days, Floats, Markets, Slots
from symcurve.calibration.lookups import Lookup
from symcurve.calibration.plan import make_plan
from symcurve.calibration.response import Response
from symcurve.calibration.solved_curve import SolvedCurve
from symcurve.calibration.solved_inflation import SolvedInflationCurve
from symcurve.calibration.solving import Solution, solve_again, solve_one
from symcurve.calibration.system import System
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.dates.days import as_dates
from symcurve.errors import InputError, quoted, suggest
from symcurve.lazy import lazy
from symcurve.legs.calendar_doubts import calendar_notes
from symcurve.readers.market import MarketData
from symcurve.reference.catalogue import plain
from symcurve.reference.collateral import read_collateral

Interpolation = str | Mapping[str, str] | None  # one scheme for all curves, or some by curve


class UnknownCurve(InputError, KeyError):
    """A KeyError as well, so that `Mapping.get` works."""

    __str__ = InputError.__str__  # KeyError's would put the message in quotes


class SolvedCurves(Mapping[str, SolvedCurve]):
    """The calibrated curves by name.

    Recalibrated curves share the `system` and the `first_market`, and differ only in `solution`.
    So `first_market` serves for the instruments, and `quotes` or `market` for their levels.
    """

    def __init__(self, first_market: MarketData, system: System, solution: Solution) -> None:
        self.first_market = first_market
        self.system = system
        self.solution = solution
        self._curves: dict[str, SolvedCurve] = {}  # as they were asked for, each with its lookups

    def __reduce__(self) -> tuple[type, tuple[MarketData, System, Solution]]:
        """A pickle leaves out the `response`, which is large and can be worked out again."""
        return SolvedCurves, (self.first_market, self.system, self.solution)

    # Mapping would compare the curves one by one, and allow no hash.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    @property
    def curve_set(self) -> CurveSet:
        return self.system.curve_set

    @property
    def date(self) -> np.datetime64:
        return as_dates(self.curve_set.valuation_days)[0]

    @property
    def unknowns(self) -> Floats:
        """What the solver found: the knots, fitted parameters, turns and spot rates."""
        return self.solution.values[self.system.x]

    @property
    def quotes(self) -> Floats:
        """The market's level of each quote, as a decimal."""
        return self.solution.values[self.system.q]

    @property
    def model_quotes(self) -> Floats:
        """The level that the curves give each quote."""
        return self.solution.values[self.system.model_quotes]

    @property
    def bumps(self) -> Floats:
        """The size of a basis point, or of a pip, of each quote."""
        return self.first_market.quotes.deals.bumps()

    @property
    def market(self) -> MarketData:
        """The market that these curves reprice."""
        return self.first_market.at(self.quotes)

    @lazy
    def response(self) -> Response:
        """How the unknowns move with the quotes."""
        return Response(self.system, self.solution.values)

    def in_basis_points(self, moves: Floats) -> Floats:
        """Moves of the quotes, in basis points or pips. A bond's price counts as its yield."""
        per_yield = self.first_market.quotes.deals.price_per_yield()
        return moves / self.bumps / np.where(np.isnan(per_yield), 1.0, per_yield) + 0.0  # no -0

    @property
    def notes(self) -> list[str]:
        """Those of the market and of the calibration, and the worst miss of each best fit."""
        system = self.system
        misses = abs(self.in_basis_points(self.model_quotes - self.quotes))
        notes = [*self.first_market.notes, *system.plan.notes]
        notes += calendar_notes(system.plan.groups)
        rows_of_fits: dict[str, list[int]] = {}  # a surface has a block for each smile
        for block in system.fitted_blocks:
            own = rows_of_fits.setdefault(" with ".join(system.curves_in(block)), [])
            own += system.plan.source[system.rows_in(block)].tolist()
        for names, rows in rows_of_fits.items():
            worst = rows[misses[rows].argmax()]
            label = self.first_market.quotes.deals.label(worst)
            notes.append(
                f"{names} is a best fit. It misses {label} most, by {misses[worst]:.3g} bp."
            )
        return notes

    def __len__(self) -> int:
        return len(self.curve_set.curves)

    def __iter__(self) -> Iterator[str]:
        return iter(self.curve_set.curves)

    def __contains__(self, name: object) -> bool:
        return name in self.curve_set.curves

    def __getitem__(self, name: str) -> SolvedCurve:
        """A calibrated curve, or one such as USD:EUR that the calibrated curves imply."""
        text = str(name)
        if text not in self._curves:
            self._curves[text] = self._calibrated_curve(text) or self._implied_curve(name)
        return self._curves[text]

    def _calibrated_curve(self, name: str) -> SolvedCurve | None:
        plain_name = plain(name)
        curve_set = self.curve_set
        if plain_name not in curve_set.curves:
            return None
        if curve_set.curves[plain_name].is_inflation:
            return SolvedInflationCurve(plain_name, curve_set, self.unknowns)
        return SolvedCurve(plain_name, curve_set, self.unknowns)

    def _implied_curve(self, name: str) -> SolvedCurve:
        curve_set = self.curve_set
        catalogue = curve_set.config.catalogue
        currency, colon, collateral_text = str(name).partition(":")
        currency = plain(currency)
        if not colon or currency not in catalogue.currencies:
            remedy = suggest(name, curve_set.curves)
            raise UnknownCurve(f"there is no curve {quoted(name)}. {remedy}")
        try:
            collateral = read_collateral(collateral_text, currency, catalogue)
            for account in collateral:
                curve_set.selector.discounting(currency, account)  # raises if a curve is missing
        except InputError as error:
            raise UnknownCurve(f"there is no curve {quoted(name)}: {error}") from None
        return SolvedCurve(name.strip().upper(), curve_set, self.unknowns, collateral)

    def recalibrate(self, quotes: Floats) -> "SolvedCurves":
        """The curves for another level of each quote. The solver starts from these."""
        solution = solve_again(self.system, self.solution, quotes)
        return SolvedCurves(self.first_market, self.system, solution)

    def fx_forward(self, pair: str, dates: object) -> Floats:
        """The outright rate of a pair such as EURGBP or EUR/GBP, for delivery on each date."""
        letters = str(pair).replace("/", "").strip()
        catalogue = self.curve_set.config.catalogue
        base = catalogue.currency(letters[:3])
        quote = catalogue.currency(letters[3:])

        def record(nodes: MarketNodes, market: Markets, days: Days) -> Slots:
            return nodes.fx(base, quote, market, days)

        return Lookup(self.curve_set, self.unknowns, base + quote, (base, quote)).at(dates, record)


def system_for(market: MarketData, interpolation: Interpolation) -> System:
    """The equations that make the curves reprice a market."""
    plan = make_plan(market.quotes, market.fixings, market.config, interpolation)
    return System(plan, plan.curve_set)


def solve_market(market: MarketData, interpolation: Interpolation = None) -> SolvedCurves:
    """Calibrate the curves of a market, with no earlier solution to start from."""
    system = system_for(market, interpolation)
    return SolvedCurves(market, system, solve_one(system, market.levels))
