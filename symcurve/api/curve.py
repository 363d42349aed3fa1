"""One curve: `Curve`."""

from typing import TYPE_CHECKING, overload

from symcurve.api.arguments import Date, DateArray, Dates
from symcurve.api.wrapper import FrozenWrapper
from symcurve.arrays import Floats
from symcurve.calibration.solved_curve import SolvedCurve
from symcurve.dates.days import iso

if TYPE_CHECKING:
    import pandas as pd


def float_or_array(values: Floats) -> float | Floats:
    """A single date gives an array with no axes, which a user would rather have as a float."""
    return values if values.ndim else float(values)


class Curve(FrozenWrapper[SolvedCurve]):
    """A curve that was calibrated, or one that follows from those, such as USD:EUR from EUR:USD."""

    @property
    def name(self) -> str:
        """The curve's name."""
        return self.inner.name

    @property
    def interpolation(self) -> str:
        """The interpolation scheme."""
        return self.inner.interpolation

    @property
    def pillars(self) -> DateArray:
        """The dates of the knots, without the valuation date."""
        return self.inner.pillars

    @overload
    def discount(self, dates: Date) -> float: ...
    @overload
    def discount(self, dates: Dates) -> Floats: ...
    def discount(self, dates: "Date | Dates") -> float | Floats:
        """Discount factors."""
        return float_or_array(self.inner.discount(dates))

    @overload
    def zero_rate(self, dates: Date) -> float: ...
    @overload
    def zero_rate(self, dates: Dates) -> Floats: ...
    def zero_rate(self, dates: "Date | Dates") -> float | Floats:
        """Continuously compounded, ACT/365F."""
        return float_or_array(self.inner.zero_rate(dates))

    @overload
    def forward(self, dates: Date) -> float: ...
    @overload
    def forward(self, dates: Dates) -> Floats: ...
    def forward(self, dates: "Date | Dates") -> float | Floats:
        """The index's rate for the period that starts on each date."""
        return float_or_array(self.inner.forward(dates))

    def to_frame(self) -> "pd.DataFrame":
        """The curve at its pillars."""
        import pandas as pd

        curve = self.inner
        dates = curve.pillars
        columns = {}
        if curve.has_discount_factors:
            columns["discount"] = curve.discount(dates)
            columns["zero_rate"] = curve.zero_rate(dates)
        # A forward that comes from discount factors needs one beyond the last pillar.
        extrapolates = curve.curve_set.config.settings(curve.name).extrapolation != "none"
        if extrapolates or not curve.has_discount_factors:
            columns["forward"] = curve.forward(dates)
        return pd.DataFrame(columns, index=pd.Index(dates, name="pillar"))

    def __repr__(self) -> str:
        date = iso(self.inner.curve_set.valuation_days[0])
        return f"<Curve {self.name} of {date}: {self.interpolation}, {len(self.pillars)} pillars>"

    def _repr_html_(self) -> str:
        return self.to_frame().to_html(max_rows=200)
