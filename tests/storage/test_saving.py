import json
import os

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from made_up_bonds import POSITIONS, whole_market
from pandas.testing import assert_frame_equal
from support import OIS, ROOT, SCHEMES, book, curves_of, daily_fixings, estr, euribor, quotes, trade

import symcurve as sc
from symcurve.storage.saving import checksum

VERSION_1 = ROOT / "tests/data/version-1/three-curves.json"
VERSION_2 = ROOT / "tests/data/version-2/bonds-and-inflation.json"
TRADES = book(trade(start="2025-12-01", end="2031-12-01"), trade("EUR-EURIBOR6M-IRS", "1Y", "8Y"))
PAST = daily_fixings("EUR-ESTR", "2025-11-28", "2026-01-20")


@settings(max_examples=25)
@given(st.sampled_from(SCHEMES), st.floats(-0.01, 0.03), st.booleans())
def test_saving_and_loading_changes_nothing(tmp_path_factory, scheme, shift, has_turn):
    config = {"curves": {"EUR-ESTR": {"turns": [{"every": "year", "size": 12.5}] * has_turn}}}
    rows = (
        estr() + estr({"4Y": 2.5}, weight=0, leg_spread=1.5, lockout=2, frequency="6M") + euribor()
    )
    curves = curves_of(rows, interpolation=scheme, fixings=PAST, config=config)
    curves = curves.recalibrate(curves.market.quotes + shift)
    path = tmp_path_factory.mktemp("saved") / "curves.json"
    curves.save(path)
    text = path.read_text()
    loaded = sc.load_curves(path)
    for result in (
        TRADES.pv,
        TRADES.delta,
        TRADES.gamma,
        lambda each: each.residuals,
        lambda each: each.market.to_frame(),
    ):
        assert result(loaded).equals(result(curves))
    loaded.save(path)
    assert path.read_text() == text


def test_published_curves_are_saved(tmp_path):
    curves = sc.published_curve("2026-01-13", "EUR-ESTR", [3, -1, 1, 2])
    curves.save(tmp_path / "curves.json")
    assert sc.load_curves(tmp_path / "curves.json")["EUR-ESTR"].discount("2040-01-02") == curves[
        "EUR-ESTR"
    ].discount("2040-01-02")


def version_1_market():
    """What the file of version 1 was made from. That file must never be written again."""
    config = {
        "curves": {
            "EUR-ESTR": {
                "interpolation": "natural-cubic",
                "turns": [{"date": "2026-12-31", "size": 10}],
            }
        }
    }
    config["conventions"] = {"MY-OIS": {"like": "USD-SOFR-OIS", "payment_lag": 0}}
    dollars = quotes("MY-OIS", {end: OIS[end] + 1 for end in ("2Y", "10Y")}) + quotes(
        "USD-SOFR-FUT3M", {"Mar26": 96.8}, convexity=0.2
    )
    cross = quotes("EURUSD-SPOT", {"": 1.1}) + quotes(
        "EUR-FIXED-USD-FIXED-XCCY", {"10Y": 2.7}, other_rate=3.9, pillar="9Y"
    )
    return curves_of(
        estr(),
        euribor(),
        dollars,
        cross,
        config=config,
        fixings=PAST,
        interpolation={"EUR-EURIBOR6M": "linear/forward"},
    )


def test_a_file_of_version_1_opens_whole():
    loaded = sc.load_curves(VERSION_1)
    made = version_1_market()
    assert list(TRADES.pv(loaded, currency="USD")) == pytest.approx(
        list(TRADES.pv(made, currency="USD")), abs=1e-5
    )
    assert list(TRADES.delta(loaded, currency="USD")) == pytest.approx(
        list(TRADES.delta(made, currency="USD")), abs=1e-6
    )
    assert loaded.market.to_frame().equals(made.market.to_frame())
    assert list(loaded.inner.unknowns) == [
        x
        for curve in json.loads(VERSION_1.read_text())["curves"].values()
        for x in curve["unknowns"]
    ]


def version_2_curves():
    """What the file of version 2 was made from. That file must never be written again."""
    return sc.calibrate(whole_market(), {"USD-UST": "nelson-siegel"})


def test_a_file_of_version_2_opens_whole():
    content = json.loads(VERSION_2.read_text())
    loaded = sc.load_curves(VERSION_2)
    made = version_2_curves()
    held = book(*POSITIONS)
    assert content["version"] == 2
    assert list(held.pv(loaded)) == pytest.approx(list(held.pv(made)), abs=1e-2)
    assert list(held.delta(loaded)) == pytest.approx(list(held.delta(made)), abs=1e-3)
    assert_frame_equal(loaded.market.to_frame(), made.market.to_frame(), rtol=1e-12, atol=0)
    saved = [x for curve in content["curves"].values() for x in curve["unknowns"]]
    assert list(loaded.inner.unknowns) == saved


def test_a_fit_to_bonds_keeps_its_weights_at_other_quotes(tmp_path):
    curves = version_2_curves()
    curves = curves.recalibrate(curves.market.quotes + 0.002)
    curves.save(tmp_path / "curves.json")
    held = book(*POSITIONS)
    assert held.delta(sc.load_curves(tmp_path / "curves.json")).equals(held.delta(curves))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text[:900], "damaged, or is not JSON"),
        (lambda text: text.replace('"version": 1', '"version": 3'), "version 3.*Upgrade"),
        (lambda text: text.replace("0.0217", "0.0218"), "checksum"),
        (lambda text: "[]", "not a file of saved curves"),
    ],
)
def test_a_newer_or_damaged_file_is_refused(write, change, words):
    with pytest.raises(sc.InputError, match=words):
        sc.load_curves(write(change(VERSION_1.read_text())))


def test_curves_that_a_new_holiday_has_outdated_are_solved_again(write):
    content = json.loads(VERSION_1.read_text())
    content["config"]["calendars"] = {"TARGET": {"closed": ["2027-01-15"]}}
    with pytest.warns(sc.InputWarning, match="solved again"):
        assert (
            sc.load_curves(write(json.dumps(content | {"sha256": checksum(content)})))
            .residuals.abs()
            .max()
            < 1e-12
        )


def test_a_save_that_fails_leaves_the_old_file(write, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = write("the old text")
    curves = curves_of(estr())
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(sc.InputError, match="No space left"):
        curves.save(path)
    assert [file.read_text() for file in path.parent.iterdir()] == ["the old text"]
