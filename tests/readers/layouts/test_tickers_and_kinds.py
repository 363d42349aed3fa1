"""Rows that say what they are, by a ticker or by a word for their kind. All figures are made up."""

import pytest
from support import DATE, as_read, book, trade

import symcurve as sc

EURIBOR = {"date": DATE, "convention": "EUR-EURIBOR6M-IRS"}
MIXED = {
    "EUR-EURIBOR6M-DEPO 6M": 2.1,
    "EUR-EURIBOR6M-FRA 3M 9M": 2.2,
    "EUR-EURIBOR6M-IRS 2Y": 2.3,
}


@pytest.mark.parametrize(
    ("ticker", "label"),
    [
        ("USOSFR5 Curncy", "USD-SOFR-OIS 5Y"),
        ("USOSFR2Z", "USD-SOFR-OIS 2W"),
        ("usosfrk bgn curncy", "USD-SOFR-OIS 11M"),
        ("EESWE1F Index", "EUR-ESTR-OIS 18M"),
        ("BPSWS30", "GBP-SONIA-OIS 30Y"),
        ("EUSA12", "EUR-EURIBOR6M-IRS 12Y"),
        ("EUR003M Index", "EUR-EURIBOR3M-DEPO 3M"),
        ("EUFR0CI", "EUR-EURIBOR6M-FRA 3M 9M"),
        ("EUFR0F1", "EUR-EURIBOR6M-FRA 6M 1Y"),
        ("EUFR0I1C", "EUR-EURIBOR6M-FRA 9M 15M"),
        ("EUFR011F", "EUR-EURIBOR6M-FRA 1Y 18M"),
        ("EUFR0CF", "EUR-EURIBOR3M-FRA 3M 6M"),
        ("EUREST18M=", "EUR-ESTR-OIS 18M"),
        ("EURAB6E10Y=", "EUR-EURIBOR6M-IRS 10Y"),
        ("EUR-ESTR-OIS 1Y 2Y", "EUR-ESTR-OIS 1Y 2Y"),
    ],
)
@pytest.mark.parametrize("title", ["Security", "Instrument", None])
def test_a_ticker_needs_no_convention(ticker, label, title):
    source = {title: [ticker], "PX_LAST": [2.5]} if title else {ticker: 2.5}
    assert as_read(sc.read_market(source, date=DATE)) == {label: 2.5}


@pytest.mark.parametrize(
    "kinds",
    [
        ("Cash Rates", "Serial FRAs", "Swap Rates"),
        ("Cash-Sätze", "Serien-FRAs", "Swap-Sätze"),
        ("DEPO", "FRA", "DETAILED_SWAP"),
    ],
)
@pytest.mark.parametrize("title", ["Rate Type", "Source", "Zinsart", "Instrument"])
def test_a_rows_kind_wins_over_the_convention_for_all(title, kinds):
    rows = {"Term": [6, 9, 2], "Unit": ["MO", "MO", "YR"], "Mid": [2.1, 2.2, 2.3], title: kinds}
    assert as_read(sc.read_market(rows, **EURIBOR)) == MIXED


def test_tickers_alone_tell_the_kinds_and_keep_a_users_own_swap():
    rows = {
        "Term": ["6M", "9M", "2Y"],
        "Ticker": ["EUR006M", "EUFR0CI", "EUSA2"],
        "Mid": [2.1, 2.2, 2.3],
    }
    assert as_read(sc.read_market(rows, **EURIBOR)) == MIXED
    config = {"conventions": {"MINE": {"like": "EUR-EURIBOR6M-IRS", "day_count": "ACT/360"}}}
    own = sc.read_market(rows, date=DATE, convention="MINE", config=config)
    assert list(as_read(own)) == [*list(MIXED)[:2], "MINE 2Y"]


def test_tickers_on_another_index_are_followed_with_a_warning():
    with pytest.warns(sc.InputWarning, match="another index than EUR-EURIBOR6M-IRS"):
        assert as_read(sc.read_market({"EESWE2": 2.0}, **EURIBOR)) == {"EUR-ESTR-OIS 2Y": 2.0}


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({"end": "2026-09-17", "source": "FUTURE"}, "'FUTURE', and it names no contract"),
        ({"end": "2Y", "type": "Basis swap"}, "'Basis swap', which does not follow"),
        ({"end": "2Y", "type": "OIS"}, "'OIS', which does not follow"),
        ({"end": "2Y", "ticker": "EUSA5"}, "ends in 5Y, and the row in 2Y"),
        ({"ticker": "ZZSW5 Curncy"}, "unknown ticker 'ZZSW5 Curncy'"),
        ({"end": "2Y", "Currency": "USD"}, "its Currency is 'USD'"),
        ({"end": "2Y", "Index": "EURIBOR3M"}, "its Index is 'EURIBOR3M'"),
    ],
)
def test_a_row_that_cannot_be_built_is_refused_with_its_cell(row, words):
    with pytest.raises(sc.InputError, match=f"row 2: .*{words}"):
        sc.read_market([row | {"rate": 2.0}], **EURIBOR)


def test_futures_among_swaps():
    rows = [
        {"type": "Futures", "tenor": "Jun26", "rate": 96.5},
        {"type": "Futures", "tenor": "SR1K6", "rate": 96.4},
        {"type": "Swap", "tenor": "2Y", "rate": 3.4},
    ]
    market = sc.read_market(rows, date=DATE, convention="USD-SOFR-OIS")
    assert list(as_read(market)) == [
        "USD-SOFR-FUT3M 2026-06",
        "USD-SOFR-FUT1M K6",
        "USD-SOFR-OIS 2Y",
    ]


def test_a_source_that_is_a_vendor_is_only_noted():
    market = sc.read_market([{"end": "2Y", "rate": 2.0, "Source": "BGN"}], **EURIBOR)
    assert "not read: 'Source'" in market.notes[0]


def test_a_trades_kind_is_read_too():
    row = {"type": "FRA", "start": "3M", "end": "9M", "notional": 1e6, "rate": 2, "side": "pay"}
    read = sc.read_trades([row], convention="EUR-EURIBOR6M-IRS")
    assert list(read.to_frame().convention) == ["EUR-EURIBOR6M-FRA"]
    with pytest.warns(
        sc.InputWarning, match="its type is 'FRA', and it is read as EUR-EURIBOR6M-IRS"
    ):
        book(trade("EUR-EURIBOR6M-IRS", type="FRA"))


def test_an_exchanges_settlement_prices():
    rows = {"contract_code": ["SR3M26"], "expiry": ["2026-09-15"], "settle_price": [96.5]}
    market = sc.read_market(rows | {"trade_date": [DATE]})
    assert as_read(market) == {"USD-SOFR-FUT3M 2026-06": 96.5}


SWAPS = {"end": ["1Y", "2Y"], "rate": [2.1, 2.3]}
AS_SWAPS = {"EUR-EURIBOR6M-IRS 1Y": 2.1, "EUR-EURIBOR6M-IRS 2Y": 2.3}


@pytest.mark.parametrize(
    "remarks",
    [
        {"Comment": ["cash is tight", "future unclear"]},
        {"Source": ["ICAP", "Tullett"]},
        {"book": ["Cash Mgmt", "Swaps desk"]},
    ],
)
def test_free_text_is_no_kind(remarks):
    assert as_read(sc.read_market(SWAPS | remarks, **EURIBOR)) == AS_SWAPS
    trades = SWAPS | remarks | {"notional": [1e6, 1e6], "side": ["pay", "pay"]}
    read = sc.read_trades(trades, convention="EUR-EURIBOR6M-IRS")
    assert set(read.to_frame().convention) == {"EUR-EURIBOR6M-IRS"}


def test_a_kind_may_be_written_once_above_its_rows():
    rows = {
        "Type": ["Money market", "", "Swaps", ""],
        "end": ["3M", "6M", "1Y", "2Y"],
        "rate": [1.9, 2.0, 2.1, 2.3],
    }
    deposits = {"EUR-EURIBOR6M-DEPO 3M": 1.9, "EUR-EURIBOR6M-DEPO 6M": 2.0}
    assert as_read(sc.read_market(rows, **EURIBOR)) == deposits | AS_SWAPS


def test_an_unknown_ticker_beside_a_tenor_gets_a_warning():
    with pytest.warns(sc.InputWarning, match="row 2: the ticker 'EUZZ1' is unknown"):
        market = sc.read_market(SWAPS | {"Ticker": ["EUZZ1", "EUSA2"]}, **EURIBOR)
    assert as_read(market) == AS_SWAPS


@pytest.mark.parametrize("title", ["", "Name", "Was"])
def test_tickers_may_have_any_title(sheet, title):
    path = sheet(f"{title}|PX_LAST\nEUSA1 Curncy|2.1\nEUSA2 Curncy|2.3")
    assert as_read(sc.read_market(path, date=DATE)) == AS_SWAPS


def test_a_ticker_wins_over_a_maturity_in_years():
    rows = {"Ticker": ["EUSA1", "EUSA2"], "Maturity": [1.003, 1.999], "Mid": [2.1, 2.3]}
    assert as_read(sc.read_market(rows, date=DATE)) == AS_SWAPS


@pytest.mark.parametrize("cells", [{"Index": "3M EURIBOR"}, {"ccy": "SEK"}])
def test_an_index_or_a_currency_in_other_words_must_agree(cells):
    with pytest.raises(sc.InputError, match=f"row 2: its {next(iter(cells))} is"):
        sc.read_market([{"end": "2Y", "rate": 2.0} | cells], **EURIBOR)


def test_a_stale_last_price_gives_way_to_the_bid_and_the_ask():
    row = {"Ticker": "EUSA2", "PX_LAST": 2.0, "PX_BID": 2.25, "PX_ASK": 2.5}
    with pytest.warns(sc.InputWarning, match="last price outside its bid and ask"):
        assert as_read(sc.read_market([row], date=DATE)) == {"EUR-EURIBOR6M-IRS 2Y": 2.375}


def test_a_last_price_of_zero_is_no_price():
    row = {"contract_code": "SR3M26", "Last": 0, "Bid": 96.375, "Ask": 96.625}
    assert as_read(sc.read_market([row], date=DATE)) == {"USD-SOFR-FUT3M 2026-06": 96.5}


def test_a_description_of_another_kind_gets_a_warning():
    rows = SWAPS | {"Description": ["EURIBOR 1Y deposit", "EUR swap 2Y"]}
    with pytest.warns(sc.InputWarning, match="row 2: its Description is 'EURIBOR 1Y deposit'"):
        assert as_read(sc.read_market(rows, **EURIBOR)) == AS_SWAPS
