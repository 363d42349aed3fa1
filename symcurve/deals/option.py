"""What the families of options share."""

from symcurve.arrays import Days
from symcurve.curves.surfaces import Grid
from symcurve.deals.convention import Convention
from symcurve.lazy import lazy
from symcurve.legs.group import Group
from symcurve.legs.terms import Payment
from symcurve.reference.catalogue import Catalogue
from symcurve.reference.index import Index


class Option(Convention):
    """Its quote is a volatility, which builds a surface. As a trade, its `rate` is its strike."""

    is_option = True
    may_hedge = False  # a simulation trades rates alone
    to_buy_is_to = "receive"

    def is_common(self, catalogue: Catalogue) -> bool:
        return False

    @property
    def index(self) -> Index:
        return self.indices[0]

    def surface_points(self, group: Group) -> Grid:
        """Where some quotes lie on their surface."""
        raise NotImplementedError

    def is_of_a_smile(self, group: Group) -> bool:
        """Whether these quotes are fitted, and have no nodes of their own."""
        return False

    def exercise_days(self, group: Group) -> Days | None:
        """After which some trades are worth nothing, though their swaps run on."""
        return None

    @lazy
    def single_payment(self) -> Payment:
        calendar = self.lead.calendar
        return Payment(
            currency=self.currency, calendar=calendar, payment_calendar=calendar, roll="none"
        )
