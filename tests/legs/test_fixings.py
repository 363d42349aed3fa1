"""Which published fixings a coupon reads."""

import pytest
from made_up_markets import SHORT_SOFR
from support import DATE, book, curves_of, estr, euribor, fixings, floating_coupons, trade

import symcurve as sc


def test_which_fixings_are_read():
    swaps = book(trade(start=DATE), trade("EUR-EURIBOR6M-IRS"))
    plain = curves_of(estr(), euribor())
    later = [
        fixings("EUR-ESTR", {DATE: 9.0, "2026-01-14": 9.0}),
        fixings("EUR-EURIBOR6M", {"2026-07-13": 9.0}),
    ]
    assert swaps.pv(curves_of(estr(), euribor(), fixings=later)).equals(swaps.pv(plain))
    fixed = curves_of(estr(), euribor(), fixings=fixings("EUR-EURIBOR6M", {DATE: 9.0}))
    assert fixed.to_frame().equals(plain.to_frame())
    assert swaps.cashflows(fixed).query("id == 'row 3' and leg == 2").rate.iloc[0] == pytest.approx(
        0.09
    )


def test_good_friday_has_no_sofr():
    past = fixings("USD-SOFR", {"2026-04-01": 4.0, "2026-04-02": 4.3, "2026-04-06": 4.1})
    coupon = floating_coupons(
        book(trade("USD-SOFR-OIS", "2026-04-01", "2026-04-07")),
        curves_of(SHORT_SOFR, date="2026-04-07", fixings=past),
    )
    assert 100 * coupon.rate.iloc[0] == pytest.approx(4.2173876289, abs=1e-10)


@pytest.mark.parametrize(
    ("convention", "words"),
    [
        ("EUR-ESTR-OIS", "EUR-ESTR fixing of 2025-11-14"),
        ("EUR-EURIBOR6M-IRS", "EUR-EURIBOR6M fixing of 2025-11-12"),
    ],
)
def test_a_missing_fixing_is_never_forecast(convention, words):
    with pytest.raises(sc.InputError, match=f"row 3 .*{words} is missing"):
        book(trade(convention, end="9Y"), trade(convention, "2025-11-14", "2030-11-14")).pv(
            curves_of(estr(), euribor())
        )


def test_a_stub_that_fixes_today_passes_over_a_tenor_with_only_older_fixings():
    swap = book(trade("EUR-EURIBOR6M-IRS", end="3Y4M", stub_rate="interpolated"))

    def stub_rate(short_fixings):
        given = fixings("EUR-EURIBOR3M", short_fixings) if short_fixings else None
        return floating_coupons(swap, curves_of(estr(), euribor(), fixings=given)).rate.iloc[0]

    assert stub_rate({}) == pytest.approx(0.023, abs=1e-12)
    assert stub_rate({"2026-01-12": 2.0}) == pytest.approx(0.023, abs=1e-12)
    share = (120 - 90) / (181 - 90)  # the days of the stub, and of the two tenors
    assert stub_rate({"2026-01-13": 2.0}) == pytest.approx(0.02 + share * 0.003, abs=1e-12)
