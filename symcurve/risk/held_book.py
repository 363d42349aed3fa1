"""A book that is held from one valuation date to a later one."""

import numpy as np

from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveSet
from symcurve.curves.market_nodes import MarketNodes
from symcurve.deals.dating import dated
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import Graph
from symcurve.legs.paid_cash import CashPricer
from symcurve.legs.pricer import pricer_on
from symcurve.risk.exchange_rates import with_first_exchanges_agreed
from symcurve.risk.options import warn_of_expiries


class HeldBook:
    """The trades keep the dates and the terms that they have on the `first` curves.

    Results are in `currency`, or else in each trade's own.
    """

    def __init__(
        self, book: Valuation, first: SolvedCurves, until: int, currency: str | None
    ) -> None:
        curve_set = first.curve_set
        market = np.zeros(len(book.deals), dtype=np.int64)
        self.since = curve_set.valuation_days
        warn_of_expiries(book.deals, book.groups, self.since[0], until)
        self.currency = currency and curve_set.config.catalogue.currency(currency)
        self.deals = with_first_exchanges_agreed(
            book.deals, market, curve_set, first.unknowns, before=until
        )
        self.groups = book.groups
        if self.deals is not book.deals:
            self.groups = dated(self.deals, market, self.since[market])

    def value(self, later: CurveSet) -> Valuation:
        """What is left to be paid after the later curves' date."""
        return Valuation(pricer_on(later, self.currency), self.deals, self.groups)

    def cash(self, later: CurveSet) -> Valuation:
        """What is paid after the first date and up to the later one, without interest."""
        nodes = MarketNodes(later, Graph(later.size))
        pricer = CashPricer(nodes, self.currency, since=self.since, interest=False)
        return Valuation(pricer, self.deals, self.groups)
