"""The notionals of quoted instruments that hedge a book.

Risk is measured along some moves of the curves' unknowns, and the hedge is the least-squares fit
of the instruments' risk to the opposite of the book's. When every quote may be traded, the moves
are those of the quotes, and no delta is left. Otherwise some risk is, and the choice of moves says
which matters: that of each forward rate, moving on its own.

A best fit has many hedges that leave no delta. So the forward rates choose one first, and the
quotes then take away any delta that it leaves.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from symcurve.arrays import Floats, Rows
from symcurve.bonds.columns import COUPON
from symcurve.calibration.solved_curves import SolvedCurves
from symcurve.curves.curve_set import CurveSet
from symcurve.deals.dating import dated
from symcurve.deals.quotes import Quotes
from symcurve.deals.valuation import Valuation
from symcurve.engine.graph import FIRST_INPUT
from symcurve.errors import InputError
from symcurve.legs.pricer import pricer_on
from symcurve.risk.quote_labels import Labels

if TYPE_CHECKING:
    import pandas as pd


def par_instruments(
    curve_set: CurveSet, quotes: Quotes, currency: str | None, markets: range | None = None
) -> Valuation:
    """Each quoted instrument, received on a notional of 1, and valued as the calibration does."""
    deals = replace(quotes.deals, notional=np.ones(len(quotes)))
    pricer = pricer_on(curve_set, currency, quoting=True, markets=markets)
    trade_days = curve_set.valuation_days[quotes.market]
    return Valuation(pricer, deals, dated(deals, quotes.market, trade_days))


def table(
    book: Valuation, curves: SolvedCurves, currency: str, instruments: Sequence[str] | None
) -> "pd.DataFrame":
    """The notional and side of each instrument: of those with these labels, or else of all."""
    if not curves.curve_set.size:
        raise InputError("these curves are given by parameters, and have no quotes to hedge with.")
    rows = _rows_to_trade(curves, instruments)
    at_par = curves.system.plan.quotes.at(curves.model_quotes).take(rows)
    hedges = par_instruments(curves.curve_set, at_par, currency)
    gradient = book.gradient(book.tape.run(curves.unknowns))
    values = hedges.tape.run(curves.unknowns)
    received = np.zeros(len(rows))
    for moves in _moves_to_hedge(curves, rows):
        hedge_risks = hedges.gradients(values, moves)
        risk_left = gradient @ moves + received @ hedge_risks
        received += _offsetting_notionals(risk_left, hedge_risks)
    return _as_frame(curves, rows, received)


def _moves_to_hedge(curves: SolvedCurves, rows: Rows) -> Iterator[Floats]:
    """The moves of the unknowns along which risk is taken away, with the last having most say."""
    is_used = curves.system.plan.used
    has_every_quote = np.count_nonzero(is_used[rows]) == np.count_nonzero(is_used)
    is_exact = len(rows) == np.count_nonzero(is_used) and not curves.system.fitted_blocks
    if not (has_every_quote and is_exact):
        yield _forward_moves(curves.curve_set)
    if has_every_quote:
        yield curves.response.moves[:, is_used]


def _rows_to_trade(curves: SolvedCurves, instruments: Sequence[str] | None) -> Rows:
    if instruments is None:
        rows = curves.system.plan.used.nonzero()[0]
    else:
        labels = [instruments] if isinstance(instruments, str) else list(instruments)
        rows = np.array(Labels.of_quotes(curves).rows_of(labels), dtype=np.int64)
    if not len(rows):
        raise InputError("there is no instrument to hedge with. Name at least one quote.")
    return rows


def _forward_moves(curve_set: CurveSet) -> Floats:
    """A column of moves of the unknowns for each forward rate between two pillars, moved alone.

    The sizes are those of white noise, whose mean over a period has the standard deviation
    1 / sqrt(years). Any unknown that is no knot moves by 1.
    """
    by_slot = np.eye(FIRST_INPUT + curve_set.size)
    for curve in curve_set.curves.values():
        if curve.scheme.parametric:
            continue
        days_apart = np.diff(curve.days, prepend=curve.origins(curve_set.valuation_days)[0])
        years = np.maximum(days_apart, 1) / 365
        if curve.scheme.of_forwards:
            moves = np.diag(years**-0.5)
        else:
            # ln P moves by years / sqrt(years), at the period's end and at every later knot.
            moves = np.tri(len(years)) * np.sqrt(years)
        by_slot[np.ix_(curve.slots, curve.slots)] = moves
    return by_slot[FIRST_INPUT:, FIRST_INPUT:]


def _offsetting_notionals(book_risk: Floats, hedge_risks: Floats) -> Floats:
    """How much to receive of each instrument, whose risks are the rows, to leave the least risk."""
    # Rows are scaled to a length of 1, so that the cut-off drops no instrument for being short.
    lengths = np.linalg.norm(hedge_risks, axis=1) + 1e-300  # one with no risk stays a row of zeros
    scaled = hedge_risks / lengths[:, None]
    solution = np.linalg.lstsq(scaled.T, -book_risk, rcond=1e-12)[0]
    return np.asarray(solution / lengths)


def _as_frame(curves: SolvedCurves, rows: Rows, received: Floats) -> "pd.DataFrame":
    import pandas as pd

    of_quotes = curves.first_market.columns()
    columns: dict[str, object] = {}
    for title in ("convention", "start", "end"):
        columns[title] = [of_quotes[title][row] for row in rows]
    deals = curves.system.plan.quotes.deals
    if COUPON.name in deals.columns:  # or two bonds of one end would read as the same trade
        columns["coupon"] = np.round(100 * deals.columns[COUPON.name][rows], 11)
    if deals.has_strikes:
        columns["strike"] = deals.take(rows).strike_texts()
    columns["notional"] = abs(received)
    columns["side"] = deals.take(rows).sides(received < 0)
    if any(terms.mark for terms in deals.terms):  # or two hedges would read as the same trade
        collaterals = [dict(terms.written)["collateral"] for terms in deals.terms]
        columns["collateral"] = np.array(collaterals)[deals.group[rows]]
    return pd.DataFrame(columns, curves.system.plan.labels[rows])
