"""The notionals of quoted instruments that hedge a book."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveSet
from symcurve.deals.dating import dated
from symcurve.deals.quotes import Quotes
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import FIRST_INPUT
from symcurve.errors import InputError
from symcurve.legs.pricer import pricer_on
from symcurve.risk.quote_labels import rows_of

if TYPE_CHECKING:
    import pandas as pd


def par_instruments(
    curve_set: CurveSet, quotes: Quotes, currency: str | None, markets: range | None = None
) -> Valuation:
    """Each quoted instrument, received on a notional of 1, and valued as the calibration values it."""
    deals = replace(quotes.deals, notional=np.ones(len(quotes)))
    return Valuation(
        pricer_on(curve_set, currency, True, markets),
        deals,
        dated(deals, quotes.market, curve_set.valuation_days[quotes.market]),
    )


def _forward_moves(curve_set: CurveSet) -> Floats:
    """Moves of the unknowns when the forward rate between each two pillars moves alone, as white noise would."""
    moves = np.eye(FIRST_INPUT + curve_set.size)
    for definition in (
        definition for definition in curve_set.curves.values() if not definition.scheme.parametric
    ):
        widths = np.maximum(np.diff(definition.days, prepend=curve_set.valuation_days[0]), 1) / 365
        block = (
            np.diag(widths**-0.5)
            if definition.scheme.of_forwards
            else np.tril(np.sqrt(widths) * np.ones((len(widths), 1)))
        )
        moves[np.ix_(definition.slots, definition.slots)] = block
    return moves[FIRST_INPUT:, FIRST_INPUT:]


def table(
    book: Valuation, curves: SolvedCurves, currency: str, instruments: Sequence[str] | None
) -> "pd.DataFrame":
    import pandas as pd

    plan, curve_set = curves.system.plan, curves.curve_set
    rows: Ints = plan.used.nonzero()[0]
    if instruments is not None:
        rows = np.array(
            rows_of(curves, [instruments] if isinstance(instruments, str) else list(instruments)),
            dtype=np.int64,
        )
    if not len(rows):
        raise InputError("there is no instrument to hedge with. Name at least one quote.")
    chosen = plan.quotes.at(curves.model_quotes).take(rows)
    hedges = par_instruments(curve_set, chosen, currency)
    exact = instruments is None and not curves.system.fitted_blocks
    moves = curves.response.moves[:, rows] if exact else _forward_moves(curve_set)
    risk, each = (
        book.gradient(book.tape.run(curves.unknowns)) @ moves,
        hedges.gradients(hedges.tape.run(curves.unknowns), moves),
    )
    size = np.linalg.norm(each, axis=1) + 1e-300
    received = np.linalg.lstsq((each / size[:, None]).T, -risk, rcond=1e-12)[0] / size
    columns = {
        key: [values[row] for row in rows]
        for key, values in curves.first_market.columns().items()
        if key not in ("curve", "quote")
    }
    columns |= {"notional": abs(received), "side": np.where(received < 0, "pay", "receive")}  # type: ignore[dict-item]
    return pd.DataFrame(columns, plan.labels[rows])
