"""What a slip in a file of bonds gets."""

import pandas as pd
import pytest
from made_up_bonds import LEVELS, POSITIONS, TIPS, TREASURIES, bond, position
from support import EXAMPLES, book, curves_of, market, quotes

import symcurve as sc

END = "2035-11-15"


@pytest.mark.filterwarnings("ignore:.*looks like a price")
@pytest.mark.parametrize(
    ("row", "words"),
    [
        (bond("2026-01-14", 4, price=100), "has matured by 2026-01-14.*Drop it"),
        (bond(END, 4, yield_=98.5), "a yield of 98.50% cannot be right. Give"),
        (bond(END, 4, price=4.2), "a price of 4.2 .* cannot be right. Give"),
        (bond(END, 4, price=0.985), "a price of 0.985 .* cannot be right. Give"),
        (bond(END, 4, price="99-35"), "more than 31 32nds"),
        (bond(END, 4, price="99-1"), "cannot be read as 32nds"),
        (bond(END, 4, price=99, yield_=4), "beside another quote"),
        (bond(END, None, price=99), "it has no coupon"),
        (bond(END, 425, price=99), "the coupon '425' must be from 0 to 30"),
        (bond(END, 1, "USD-TIPS", price=99), "it has no base_index"),
        (TIPS[0], "the USD-CPI level of 2025-10 is missing"),
        (bond(END, 4, price=99, first_regular="2026-05-15"), "a first_regular and no start"),
        *(
            (bond(END, 4, price=99, start="2025-12-01", first_regular=first), words)
            for first, words in {
                "2026-05-20": "not a whole number of 6-month periods",
                "2026-08-15": "not a whole number of 6-month periods",
                "2025-11-15": "not between its start and its end",
                "2028-11-15": "over two periods after its start",
            }.items()
        ),
    ],
)
def test_a_quote_that_cannot_be_right_is_refused_with_its_row(row, words):
    with pytest.raises(sc.InputError, match=f"row 2.*{words}"):
        sc.bond_table(market([row]))


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (position("a", END, 98.5), "its coupon, from 0 to 30"),
        (position("a", END, 2.5, "EUR-BUND"), "there is no curve EUR-BUND"),
        (position("a", END, 1, "USD-TIPS"), "it has no base_index"),
        (position("a", END, 4, first_regular="2026-05-15"), "a first_regular and no start"),
    ],
)
def test_a_position_that_cannot_be_valued_is_refused_with_its_row(row, words):
    with pytest.raises(sc.InputError, match=f"row 2.*{words}"):
        book(row).pv(curves_of(TREASURIES))


def test_a_positions_price_is_not_taken_for_its_coupon():
    row = {"convention": "USD-UST", "end": END, "notional": 1e6, "side": "buy"}
    with pytest.warns(sc.InputWarning, match="its price is not read"):
        held = book(row | {"price": 98, "coupon": 4})
    assert list(held.to_frame().rate) == [0.04]


def test_coupons_that_look_like_decimals_are_doubted():
    with pytest.warns(sc.InputWarning, match="row 2.*its coupon is read in percent"):
        market([bond(END, 0.04, price=98)])
    market([bond(END, 0.005, "JPY-JGB", price=85), bond(END, 0.1, "EUR-OAT", price=75)])


@pytest.mark.filterwarnings("ignore:Every quote of")
def test_a_linkers_carry_asks_for_inflation_swaps():
    with pytest.raises(sc.InputError, match=r"row 2.*Add quotes of USD-CPI-ZCIS"):
        book(POSITIONS[3]).carry(curves_of(TIPS, fixings=LEVELS), "3M")


def test_a_par_rate_is_asked_of_the_par_convention():
    with pytest.raises(sc.InputError, match="Ask for USD-UST-PAR"):
        curves_of(TREASURIES).par_rate("USD-UST", "5Y")


def test_two_bonds_of_one_end_need_a_best_fit():
    with pytest.raises(sc.InputError, match=r"both put a pillar.*best_fit"):
        curves_of(TREASURIES, [bond(END, 6, price=112.4)])


def test_a_config_may_still_take_a_bond_markets_name():
    levels = {"1Y": 4, "5Y": 4.2}
    usual = curves_of(quotes("USD-SOFR-OIS", levels))["USD-SOFR"].discount("3Y")
    config = {"conventions": {"USD-UST": {"like": "USD-SOFR-OIS"}}}
    assert curves_of(quotes("USD-UST", levels), config=config)["USD-SOFR"].discount("3Y") == usual
    config = {"indices": {"USD-UST": {"like": "USD-SOFR"}}}
    own = curves_of(quotes("USD-UST-OIS", levels), config=config)
    assert own["USD-UST"].discount("3Y") == pytest.approx(usual)


@pytest.mark.parametrize("has_twin", [False, True])
@pytest.mark.parametrize(("row", "price"), [(2, "101-16"), (12, "86-22"), (20, "69-12")])
def test_a_wrong_price_in_a_best_fit_is_named(row, price, has_twin):
    rows = pd.read_csv(EXAMPLES / "bonds/quotes.csv").query("convention != 'USD-SOFR-OIS'")
    if has_twin:  # of one end, so that no exact curve can judge them
        rows = pd.concat([rows, rows.loc[[8]].assign(coupon=1.5, price="88-29")], ignore_index=True)
    sc.calibrate(sc.read_market(rows), "svensson")  # with no warning
    rows.loc[row, "price"] = price
    with pytest.warns(sc.InputWarning, match=f"row {row + 2} .*neighbours") as caught:
        sc.calibrate(sc.read_market(rows), "svensson")
    assert len(caught) == 1
