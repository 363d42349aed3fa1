"""A curve that is one formula, Nelson-Siegel's or Svensson's, with given or fitted parameters.

The search for a fit finds these nodes again on the tape (`calibration/decays/reading.py`).
"""

import numpy as np

from symcurve.arrays import Floats, Markets, Slots
from symcurve.curves.curve_set import CurveDefinition
from symcurve.curves.schemes import betas_and_decays
from symcurve.engine.graph import ZERO, Graph
from symcurve_kernels.parametric import bounded_decay, hump_loading, slope_loading, svensson

DECAY_BOUNDS = 0.05, 50.0  # in years, for a decay time that is fitted


def parametric_rate(graph: Graph, definition: CurveDefinition, market: Markets, t: Floats) -> Slots:
    """The formula's rate at `t` years: a zero rate or a forward rate, as the scheme says."""
    betas, decays = _parameters(graph, definition, market)
    humps = [graph.apply(hump_loading, decay, t) for decay in decays]
    fall = graph.apply(slope_loading, decays[0], t)
    if len(decays) == 1:  # Nelson-Siegel is Svensson without the last beta and its hump
        return graph.apply(svensson, *betas, ZERO, fall, *humps, ZERO)
    return graph.apply(svensson, *betas, fall, *humps)


def _parameters(
    graph: Graph, definition: CurveDefinition, market: Markets
) -> tuple[list[Slots], list[Slots]]:
    """The betas and the decay times, each with a slot for every item of `market`."""
    given = definition.settings.parameters
    if given:
        return betas_and_decays([graph.constant(np.full(len(market), value)) for value in given])
    betas, unbounded = betas_and_decays(list(definition.parameters[market].T))
    return betas, [graph.apply(bounded_decay, unknown, *DECAY_BOUNDS) for unknown in unbounded]
