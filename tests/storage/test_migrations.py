"""Files that release 0.1.0 saved from made-up input that is now refused, or read in another way.

The files must never be written again. The discount factors are those that the release gave.
"""

import pytest
from support import ROOT

import symcurve as sc

SAVED = ROOT / "tests/data/version-1"


def discounts_in_200_days(curves):
    return [curve.discount(curves.date + 200) for curve in curves.values()]


@pytest.mark.parametrize(
    ("name", "released"),
    [
        ("fra-with-dated-ends", [0.9887013012, 0.9878268344]),
        ("index-of-ten-years", [0.9890603214]),
        ("quotes-with-one-end", [0.9646849504]),
    ],
)
def test_a_file_gives_the_curves_that_it_had_and_can_be_saved_again(name, released, tmp_path):
    curves = sc.load_curves(SAVED / f"{name}.json")
    assert discounts_in_200_days(curves) == pytest.approx(released, abs=1e-10)
    curves.save(tmp_path / "again.json")
    again = sc.load_curves(tmp_path / "again.json")
    assert discounts_in_200_days(again) == discounts_in_200_days(curves)


def test_futures_with_dates_near_their_start_still_open():
    with pytest.warns(sc.InputWarning, match="read as that month's contract"):
        curves = sc.load_curves(SAVED / "futures-by-near-dates.json")
    assert discounts_in_200_days(curves) == pytest.approx([0.9804087916], abs=1e-10)


@pytest.mark.parametrize("name", ["steps-in-the-current-month", "deposit-of-one-week"])
def test_curves_with_a_corrected_rule_are_solved_again(name):
    with pytest.warns(sc.InputWarning, match="solved again"):
        curves = sc.load_curves(SAVED / f"{name}.json")
    assert curves.residuals.abs().max() < 1e-12
