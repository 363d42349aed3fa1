"""The faults of a config."""

import pytest
from support import book, curves_of, estr, quotes, trade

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


@pytest.mark.parametrize(
    ("name", "keys", "days_a_year"),
    [
        ("CAD-MINE", {"like": "USD-SOFR", "day_count": "ACT/365F"}, 365),
        ("USD-SOFR", {"day_count": "ACT/365F"}, 365),
        ("EUR-MINE", {"like": "EUR-EURIBOR3M", "tenor": "ON"}, 360),
        ("CAD-MINE", {"like": "USD-SOFR", "day_count": "A/365", "fixed_day_count": "A/360"}, 360),
    ],
)
def test_an_ois_has_its_indexs_day_count_unless_it_is_given_another(name, keys, days_a_year):
    config = {"indices": {name: keys}}
    curves = curves_of(quotes(f"{name}-OIS", {"1Y": 3.0}), config=config)
    flows = book(trade(f"{name}-OIS", end="1Y"), config=config).cashflows(curves)
    assert flows.accrual[0] == pytest.approx(365 / days_a_year, abs=1e-15)


def test_an_index_keeps_a_tenor_up_to_the_limit_and_is_refused_past_it():
    def curves_with(tenor):
        config = {"indices": {"EUR-MINE": {"like": "EUR-EURIBOR6M", "tenor": tenor}}}
        return curves_of(quotes("EUR-MINE-DEPO", {"5Y": 3.0}), config=config)

    assert curves_with("5Y")["EUR-MINE"].forward("2026-01-15") == pytest.approx(0.03, abs=1e-12)
    with pytest.raises(sc.InputError, match="'61M' is over the limit of 5 years"):
        curves_with("61M")
