"""The further markets are read when they are used, and give way to a config's own definitions."""

import json
import pickle
import tomllib

import market_tables
import pandas as pd
import pytest
from support import ROOT, book, curves_of, estr, fixings, market, quotes, trade

import symcurve as sc
from symcurve.readers.config import read_config
from symcurve.reference.catalogue import directory
from symcurve.storage.saving import checksum

FILES = sorted((ROOT / "symcurve/reference/markets").glob("*.toml"))
OWN = {"tenor": "3M", "calendar": "TARGET", "day_count": "ACT/360"}


def catalogue(**tables):
    return read_config(tables).catalogue


def test_the_directory_lists_what_the_files_define():
    files = {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in FILES}
    listed = directory()
    assert listed.indices == {currency: list(file["indices"]) for currency, file in files.items()}
    assert listed.calendars == {
        name: currency for currency, file in files.items() for name in file.get("calendars", {})
    }
    assert listed.futures_codes == {
        code: index.name
        for index in map(catalogue().index, listed.places)
        for code in index.futures_codes + index.monthly_futures_codes
    }


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_file_means_the_same_as_a_config(path):
    copied = read_config(path).catalogue
    built_in = catalogue()
    for name in directory().indices[path.stem]:
        assert name in copied.indices.usual
        assert copied.indices[name] == built_in.indices[name]
        assert all(hasattr(copied.indices[name], key) for key in copied.indices[name].unconfirmed)
    if path.stem != "USD":
        assert copied.pair("USD", path.stem) == built_in.pair("USD", path.stem)


def test_the_manuals_tables_are_fresh():
    on_disk = market_tables.PAGE.read_text(encoding="utf-8")
    assert on_disk == market_tables.fresh_page(), "Run: python scripts/market_tables.py"


def test_only_the_indices_that_are_used_are_read():
    config = read_config({})
    curves = curves_of(estr(), quotes("SEK-STIBOR3M-IRS", {"5Y": 2.5}), config=config)
    book(trade(), trade("SEK-STIBOR3M-IRS"), config=config).pv(curves)
    read = {name for name, index in config.catalogue.indices.further.items() if index}
    assert read == {"SEK-STIBOR3M", "SEK-SWESTR"}


def test_a_pickled_catalogue_still_reads_further_markets():
    changed = catalogue(calendars={"CATO": {"closed": ["2026-01-14"]}})
    assert pickle.loads(pickle.dumps(changed)).index("CORRA").calendar == changed.calendar("CATO")


def test_a_change_stays_in_its_config_and_confirms_the_term():
    changed = catalogue(indices={"CAD-CORRA": {"payment_lag": 3}}).currencies["CAD"]
    built_in = catalogue().currencies["CAD"]
    assert (changed.payment_lag, built_in.payment_lag, changed.spot_days) == (3, 1, 1)
    assert set(built_in.unconfirmed) - set(changed.unconfirmed) == {"payment_lag"}


@pytest.mark.parametrize(
    ("pair", "pip", "spot_days"),
    [
        ("USDCAD", 1e-4, 1),
        ("CADUSD", 1e-4, 1),
        ("EURCAD", 1e-4, 2),
        ("USDHUF", 0.01, 2),
        ("EURHUF", 0.01, 2),
        ("HUFUSD", 1e-4, 2),
        ("AUDJPY", 0.01, 2),
    ],
)
def test_pairs(pair, pip, spot_days):
    found = catalogue().pair(pair[:3], pair[3:])
    assert (found.pip, found.spot_days) == (pip, spot_days)


def test_a_users_own_currency_takes_nothing_from_ours():
    own = catalogue(indices={"CAD-CDOR3M": OWN, "HUF-BUBOR3M": OWN})
    assert own.currencies["CAD"].name == "CAD-CDOR3M"
    assert own.pair("USD", "CAD").spot_days == 2
    assert own.pair("USD", "HUF").pip == own.pair("EUR", "HUF").pip == 1e-4
    assert own.pair("USD", "HUF").calendar.name == "NEW-YORK+TARGET"


def test_one_more_tenor_leaves_a_market_as_it_is():
    own = catalogue(indices={"HUF-BUBOR1M": {"like": "HUF-BUBOR3M", "tenor": "1M"}})
    assert (own.currencies["HUF"].name, own.pair("USD", "HUF").pip) == ("HUF-HUFONIA", 0.01)


def test_a_users_own_overnight_index_discounts():
    config = {"indices": {"SEK-STINA": {"like": "EUR-ESTR"}}}
    both = quotes("SEK-SWESTR-OIS", {"5Y": 2.0}) + quotes("SEK-STINA-OIS", {"5Y": 2.2})
    assert curves_of(both, config=config).inner.curve_set.selector.home("SEK") == "SEK-STINA"


def test_another_rate_that_is_like_libor_does_not_end_with_it():
    like = {"like": "USD-LIBOR3M"}
    own = catalogue(indices={"USD-BSBY3M": like, "USD-LIBOR2M": like | {"tenor": "2M"}})
    assert (own.index("BSBY3M").fallback_index, own.index("LIBOR2M").fallback_index) == (
        "",
        "USD-SOFR",
    )


def test_a_cell_that_names_a_further_index_is_not_held_against_a_users_own():
    config = {"indices": {"SEK-STIBOR": OWN}}
    rows = [{"end": "5Y", "quote": 2.5, "index": "STIBOR 3M"}]
    assert len(market(rows, convention="SEK-STIBOR-IRS", config=config).quotes) == 1
    with pytest.raises(sc.InputError, match="its index is 'STIBOR 3M'"):
        market(rows, convention="NOK-NIBOR3M-IRS")


def test_fixings_are_found_by_a_short_name():
    read = market(estr(), fixings=fixings("Nowa", {"2026-01-12": 4.0}))
    assert list(read.inner.fixings.series) == ["NOK-NOWA"]


@pytest.mark.parametrize("cells", [["closed", 2.3], [2.2, 2.3]], ids=["text", "clash"])
def test_faulty_fixings_stop_only_a_market_that_quotes_their_currency(cells):
    table = pd.DataFrame({"date": "2026-01-12", "ESTR": 2.0, "CORRA": cells})
    with pytest.warns(sc.InputWarning, match="fixings of CAD-CORRA are not read: .*row 2"):
        assert list(market(estr(), fixings=table).inner.fixings.series) == ["EUR-ESTR"]
    with pytest.raises(sc.InputError, match="row 2"):
        market(quotes("CAD-CORRA-OIS", {"1Y": 2.3}), fixings=table)


def test_saved_curves_keep_a_calendar_of_listed_days_whose_name_is_now_built_in(tmp_path):
    """Release 0.1.0 wrote such a calendar with no `holidays`."""
    config = {
        "calendars": {"SEST": {"holidays": [], "closed": ["2026-06-19"]}},
        "indices": {"SEK-SWESTR": {"like": "EUR-ESTR", "calendar": "SEST"}},
    }
    curves = curves_of(quotes("SEK-SWESTR-OIS", {"2027-01-06": 2.0}), config=config)  # Epiphany
    path = tmp_path / "curves.json"
    curves.save(path)
    content = json.loads(path.read_text()) | {"version": 1}
    del content["config"]["calendars"]["SEST"]["holidays"]
    path.write_text(json.dumps(content | {"sha256": checksum(content)}))
    assert sc.load_curves(path)["SEK-SWESTR"].discount("6M") == curves["SEK-SWESTR"].discount("6M")


@pytest.mark.parametrize(
    ("text", "shown", "left_out"),
    [
        ("", ["AONIA* BBSW3M/6M*", "USDMXN", "* marks"], "-OIS"),
        ("inr", ["INR-MIBOR-OIS", "roughly", "USDINR-NDF"], "EUR"),
        ("USD", ["USD-TERMSOFR3M-IRS"], "AUD"),
        ("corra", ["Bank of Canada", "roll, payment_lag", "CAD-CORRA-OIS"], "USDCAD"),
        ("KRW-CD3M", ["Korea Exchange"], "* marks"),
        ("AUDJPY", ["AUDJPY-FXSWAP"], "USD"),
        ("BBSW3N", ["Did you mean AUD-BBSW3M?"], "Conventions"),
        ("AUX", ["Did you mean AUD?"], "Conventions"),
    ],
)
def test_the_conventions_command(cli, text, shown, left_out):
    _, output, notes = cli("conventions", text)
    assert [each for each in shown if each not in output + notes] == []
    assert left_out not in output + notes
