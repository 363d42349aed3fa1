"""The notionals of quoted instruments that hedge a book."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Floats, Ints
from symcurve.curves.curves import Curves
from symcurve.engine.graph import FIRST_INPUT
from symcurve.errors import InputError
from symcurve.instruments.dating import dated
from symcurve.instruments.quotes import Quotes
from symcurve.model.layout import Model
from symcurve.pricing.pricer import pricer_on
from symcurve.pricing.valuation import Valuation

if TYPE_CHECKING:
    import pandas as pd


def par_instruments(model: Model, quotes: Quotes, currency: str | None, markets: range | None = None) -> Valuation:
    """Each quoted instrument, received on a notional of 1, and valued as the calibration values it."""
    deals = replace(quotes.deals, notional=np.ones(len(quotes)))
    return Valuation(pricer_on(model, currency, True, markets), deals, dated(deals, quotes.on, model.days[quotes.on]))


def _forward_moves(model: Model) -> Floats:
    """Moves of the unknowns when the forward rate between each two pillars moves alone, as white noise would."""
    moves = np.eye(FIRST_INPUT + model.size)
    for layout in (layout for layout in model.curves.values() if not layout.scheme.parametric):
        widths = np.maximum(np.diff(layout.days, prepend=model.days[0]), 1) / 365
        block = (
            np.diag(widths**-0.5) if layout.scheme.of_forwards else np.tril(np.sqrt(widths) * np.ones((len(widths), 1)))
        )
        moves[np.ix_(layout.slots, layout.slots)] = block
    return moves[FIRST_INPUT:, FIRST_INPUT:]


def table(book: Valuation, curves: Curves, currency: str, instruments: Sequence[str] | None) -> "pd.DataFrame":
    import pandas as pd

    plan, model = curves._system.plan, curves._model
    rows: Ints = plan.used.nonzero()[0]
    if instruments is not None:
        rows = np.array(
            curves._places([instruments] if isinstance(instruments, str) else list(instruments)), dtype=np.int64
        )
    if not len(rows):
        raise InputError("there is no instrument to hedge with. Name at least one quote.")
    chosen = plan.quotes.at(curves._model_quotes).take(rows)
    hedges = par_instruments(model, chosen, currency)
    exact = instruments is None and not curves._system.fitted_blocks
    moves = curves._response.moves[:, rows] if exact else _forward_moves(model)
    risk, each = book.gradient(book.tape.run(curves._x)) @ moves, hedges.gradients(hedges.tape.run(curves._x), moves)
    size = np.linalg.norm(each, axis=1) + 1e-300
    received = np.linalg.lstsq((each / size[:, None]).T, -risk, rcond=1e-12)[0] / size
    columns = {
        key: [values[row] for row in rows]
        for key, values in curves._market._columns().items()
        if key not in ("curve", "quote")
    }
    columns |= {"notional": abs(received), "side": np.where(received < 0, "pay", "receive")}  # type: ignore[dict-item]
    return pd.DataFrame(columns, plan.labels[rows])
