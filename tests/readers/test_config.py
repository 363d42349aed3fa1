"""The faults of a config."""

import pytest
from support import curves_of, estr

import symcurve as sc


def test_a_config_reports_all_its_faults(write):
    text = (
        '[curves.EUR-ESTER]\n[curves.EUR-ESTR]\ninterpolaton = "x"\n'
        "turns = [{ date = 2026-12-31 }]\n"
        'smoothness = -1\n[indices.SEK-X]\ntenor = "3M"\n[curve]\n'
    )
    with pytest.raises(sc.InputError) as caught:
        curves_of(estr(), config=write(text, "config.toml", "utf-16"))
    for part in (
        "6 faults",
        "Did you mean EUR-ESTR?",
        "Did you mean interpolation?",
        "needs size",
        "must be a number from 0",
        "needs calendar and day_count",
        "Did you mean curves?",
    ):
        assert part in str(caught.value)
