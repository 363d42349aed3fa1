"""Data frames in place of files."""

import numpy as np
import pandas as pd
from assertions import assert_is_the_usual
from support import ESTR_OPTIONS

import symcurve as sc


def test_a_frame_with_an_index_and_numpy_cells():
    frame = pd.DataFrame(
        {"rate": np.array([4.31, 4.2, -0.125], dtype=np.float32)},
        pd.Index(["1W", "18M", "5Y"], name="tenor"),
    )
    assert_is_the_usual(sc.read_market(frame, **ESTR_OPTIONS))
