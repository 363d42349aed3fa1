"""Files and folders of confirmations, and what is said of those that cannot be valued in full."""

import copy
import io
import re
import subprocess
import sys
import warnings

import pytest
from confirmations import (
    date,
    deposit,
    document,
    exchange,
    floating,
    fra,
    money,
    offset,
    overnight,
    period,
    read,
    schedule,
    stream,
    swap,
)
from lxml import etree
from support import EXAMPLES, frame

import symcurve as sc
from symcurve.cells import limits

EXAMPLE = EXAMPLES / "fpml" / "amortising-swap.xml"
QUOTES = EXAMPLES / "tutorial" / "quotes.csv"
PLAIN = swap(stream(), floating(payer="us"))


def line_of(name, text):
    return text[: re.search(f"<{name}[ >/]", text).start()].count("\n") + 1


def ids(trades):
    return list(dict.fromkeys(trades.to_frame().reset_index().id))


# Sources


def test_a_folder_a_list_and_an_open_file(write, tmp_path, euro_curves):
    paths = [write(PLAIN, "b.xml"), write(fra(), "a.XML")]
    write("", "notes.txt")
    folder = sc.read_trades(tmp_path)
    assert ids(folder) == ["a", "b"]
    assert any("notes.txt" in note for note in folder.notes(euro_curves))
    assert ids(sc.read_trades(paths)) == ["b", "a"]
    with open(paths[0], "rb") as file:
        assert ids(sc.read_trades([file, io.StringIO(fra()), io.StringIO(fra())])) == [
            "b",
            "trade 1",
            "trade 2",
        ]


def test_a_file_may_hold_several_trades(write):
    [second] = re.findall("(?s)<trade>.*</trade>", fra())
    path = write(deposit().replace("</trade>", f"</trade>{second}"), "day.xml")
    assert ids(sc.read_trades(path)) == ["day/1", "day/2"]


@pytest.mark.parametrize(
    ("before", "encoding"),
    [
        ("", "utf-16"),
        ('<?xml version="1.0" encoding="utf-8"?>', "utf-16"),
        ('<?xml version="1.0" encoding="utf-16"?>', "utf-8-sig"),
        ('<?xml version="1.0" encoding="iso-8859-1"?>', "latin-1"),
        ('\r\n<?xml version="1.0"?>\r\n', "cp1252"),
    ],
)
def test_text_as_editors_save_it(write, before, encoding):
    path = write(before + fra().replace("Their Bank", "Société"), "fra.txt", encoding)
    assert list(sc.read_trades(path, party="société").to_frame().side) == ["receive"]


def test_a_prefix_and_comments_change_nothing():
    prefixed = re.sub(r"<(/?)(\w)", r"<\1f:\2", PLAIN).replace("xmlns=", "xmlns:f=")
    commented = prefixed.replace("0.03", "0.0<!-- so far -->3")
    assert read(commented).to_frame().equals(read(PLAIN).to_frame())


def test_two_files_of_one_name_are_not_one_trade(write, tmp_path):
    (tmp_path / "old").mkdir()
    with pytest.raises(sc.InputError, match=r"has the id 'a', as .*Rename one"):
        sc.read_trades([write(PLAIN, "a.xml"), write(PLAIN, "old/a.xml")])


def test_sources_that_are_not_fpml(write, tmp_path):
    table = EXAMPLES / "tutorial" / "trades.csv"
    with pytest.raises(sc.InputError, match=r"no \.xml file"):
        sc.read_trades(tmp_path)
    with pytest.raises(sc.InputError, match=r"trades\.csv is not FpML"):
        sc.read_trades([EXAMPLE, table])
    with pytest.raises(sc.InputError, match="has no parties"):
        sc.read_trades(table, party="us")
    with pytest.raises(sc.InputError, match="is XML, which only trades may be"):
        sc.read_market(EXAMPLE)


def test_the_party_must_be_known_and_the_same(write):
    with pytest.raises(sc.InputError, match=r"no party 'other'.*'OUR-BANK' or 'us'"):
        read(PLAIN, party="other")
    with pytest.raises(sc.InputError, match="'broker' is neither"):
        read(PLAIN.replace("<party ", '<party id="broker"/><party ', 1))
    with pytest.warns(sc.InputWarning, match="first party, and those differ"):
        sc.read_trades([EXAMPLE, write(PLAIN, "plain.xml")])


def test_the_commands_take_files_folders_and_a_party(cli, write):
    [ours] = frame(cli("price", QUOTES, EXAMPLE.parent, "--format", "csv")[1]).pv
    both = EXAMPLE, write(EXAMPLE.read_bytes(), "copy.xml")
    options = "--party", "bank", "--format", "csv"
    assert list(frame(cli("price", QUOTES, *both, *options)[1]).pv) == pytest.approx([-ours] * 2)
    delta = frame(cli("risk", QUOTES, *both, *options)[1]).delta.sum()
    pnl = frame(cli("scenarios", QUOTES, *both, write("scenario,all\nup,1\n"), *options)[1]).pnl
    assert delta < 0
    assert pnl[0] == pytest.approx(delta, rel=1e-3)
    assert "no party 'x'" in cli("hedge", "made-up", "--trades", EXAMPLE, "--party", "x")[2]


def test_the_parser_is_not_loaded_for_a_table():
    script = "import sys, symcurve.cli.price; print('lxml' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


# Limits


def test_no_entity_is_expanded_and_no_other_file_is_read(write):
    rate = write("0.02", "rate.txt")
    for entity in ('"0.02"', f'SYSTEM "{rate.as_uri()}"'):
        with pytest.raises(sc.InputError, match="has a DOCTYPE"):
            read(f"<!DOCTYPE dataDocument [<!ENTITY r {entity}>]>" + fra(fixedRate="&r;"))


@pytest.mark.parametrize("depth", [limits.MOST_XML_DEPTH, 5000])
def test_the_limit_of_depth(depth):
    with pytest.raises(sc.InputError, match="over the limit of 50 levels"):
        read(fra(productType="<a>" * depth + "</a>" * depth))


def test_the_limits_of_size_and_of_files(monkeypatch):
    with pytest.raises(sc.InputError, match="over the limit of 20,000,000 bytes"):
        read(fra() + " " * limits.MOST_XML_BYTES)
    monkeypatch.setattr(limits, "MOST_XML_FILES", 1)
    with pytest.raises(sc.InputError, match="over the limit of 1 files"):
        sc.read_trades([EXAMPLE, EXAMPLE])


# Refusals and warnings

REFUSED = {
    "swaption": document(swaption={"bermudaExercise": ""}),
    "cancelableProvision": swap(stream(), cancelableProvision=""),
    "extendibleProvision": swap(stream(), extendibleProvision=""),
    "earlyTerminationProvision": swap(stream(), earlyTerminationProvision=""),
    "capRateSchedule": swap(floating(rate={"capRateSchedule": schedule(0.05)})),
    "discounting": swap(stream(calculation={"discounting": ""})),
    "calculationPeriodDates": swap(stream(end="2028-06-16")),
    "rollConvention": swap(stream(roll_day="SFE")),
    "paymentDates": swap(stream(end="2027-09-16", paid="1Y")),
    "swapStream": swap(
        floating(end="2027-06-16", paid="1T", dates={"stubPeriodType": "LongInitial"})
    ),
    "paymentFrequency": swap(stream(every="1T", paid="6M")),
    "payRelativeTo": swap(stream(payments={"payRelativeTo": "CalculationPeriodStartDate"})),
    "paymentDaysOffset": swap(stream(payments={"paymentDaysOffset": period("2D")})),
    "resetFrequency": swap(floating(resets={"resetFrequency": period("1M")})),
    "spreadSchedule": swap(
        floating(paid="1Y", rate={"spreadSchedule": schedule(0, {"2026-09-16": 0.01})})
    ),
    "floatingRateIndex": fra(floatingRateIndex="XXX-UNKNOWN"),
    "businessCenter": swap(stream(centres="XXXX")),
    "currency": deposit(principal=money("XXX", 1)),
    "dayCountFraction": fra(dayCountFraction="30/360"),
    "fraDiscounting": fra(fraDiscounting="AFMA"),
    "fixedRate": fra(fixedRate="2,5"),
    "startDate": deposit(startDate="02/02/2026"),
    "buyerPartyReference": fra(buyerPartyReference="@nobody"),
    "dataDocument": fra().replace("FpML-5/confirmation", "2009/FpML-4-7"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_cannot_be_valued_is_refused_by_name_and_line(write, name):
    text = REFUSED[name]
    with pytest.raises(sc.InputError, match=rf"one\.xml, line {line_of(name, text)}: {name} "):
        sc.read_trades(write(text, "one.xml"))


BAD_RATE = exchange("2026-06-15", 1e6, 1.1e6)
BAD_RATE["exchangeRate"]["rate"] = 1.2
WARNED = {
    "observationCapRate": swap(overnight(observationCapRate=0.02)),
    "applicableBusinessDays": swap(
        overnight(applicableBusinessDays={"businessCenters": {"businessCenter": "GBLO"}})
    ),
    "fallbackRate": swap(floating(rate={"fallbackRate": ""})),
    "negativeInterestRateTreatment": swap(
        floating(rate={"negativeInterestRateTreatment": "ZeroInterestRateMethod"})
    ),
    "finalRateRounding": swap(floating(rate={"finalRateRounding": {"precision": 4}})),
    "fixingDates": swap(
        floating("2026-09-01", "2027-09-01", resets={"fixingDates": offset(-2, "GBLO")})
    ),
    "initialRate": swap(floating(rate={"initialRate": 1.2})),
    "cashflows": swap(
        stream(cashflows={"cashflowsMatchParameters": "false", "principalExchange": ""})
    ),
    "adjustedDate": fra(paymentDate=date("2026-04-15") | {"adjustedDate": "2026-04-16"}),
    "interest": deposit(interest=money("EUR", 13000)),
    "rate": document(fxSingleLeg=BAD_RATE),
}


@pytest.mark.parametrize("name", WARNED)
def test_what_is_left_out_is_warned_of_by_name_and_line(write, name):
    text = WARNED[name]
    with warnings.catch_warnings(record=True, action="always") as caught:
        sc.read_trades(write(text, "one.xml"))
    assert f"one.xml, line {line_of(name, text)}: {name} " in str(caught[0].message)


def outcome(root):
    """The error or the warnings, or else the table."""
    try:
        return sc.read_trades(io.BytesIO(etree.tostring(root))).to_frame().to_csv()
    except (sc.InputError, sc.InputWarning) as complaint:
        return str(complaint)


def test_no_element_of_a_product_is_dropped_in_silence():
    root = etree.parse(EXAMPLE).getroot()
    for element in list(root.find("{*}trade/{*}swap").iter()):
        stranger = etree.SubElement(element, "{urn:made-up}surprise")
        assert "surprise is not read" in outcome(root)
        element.remove(stranger)


def test_an_element_that_is_said_twice_is_refused():
    root = etree.parse(EXAMPLE).getroot()
    schedule = root.find(".//{*}fixedRateSchedule")
    schedule.addnext(copy.deepcopy(schedule))
    assert "fixedRateSchedule is the second of its name in calculation" in outcome(root)


def test_a_folders_faults_come_together_and_its_warnings_once(write, tmp_path):
    for name in "abc":
        write(fra(surprise=1), f"{name}.xml")
    with pytest.warns(
        sc.InputWarning, match=r"a\.xml, line.*The same holds for .*b\.xml, .*c\.xml"
    ):
        sc.read_trades(tmp_path)
    write(fra()[:-30], "b.xml")
    write(fra(fixedRate=None), "c.xml")
    with pytest.raises(
        sc.InputError, match=r"2 faults:\n.*b\.xml, line.*well-formed.*\n.*c\.xml.*no fixedRate"
    ):
        sc.read_trades(tmp_path)


def test_a_fault_at_valuation_names_each_rows_own_file(write, tmp_path, euro_curves):
    old = swap(
        stream(), floating("2023-09-15", "2026-09-15", "3Y", rate={"indexTenor": period("6M")})
    )
    write(PLAIN, "a.xml")
    write(old, "b.xml")
    with warnings.catch_warnings(action="ignore"):
        trades = sc.read_trades(tmp_path)
    line = old[: old.rindex("<swapStream")].count("\n") + 1
    with pytest.raises(
        sc.InputError, match=rf"b\.xml, line {line}, swapStream \(EUR-EURIBOR6M-LEG"
    ):
        trades.pv(euro_curves)


def test_a_config_adds_indices_centres_and_currencies():
    index = {
        "tenor": "6M",
        "calendar": "XXST",
        "day_count": "ACT/360",
        "fpml_names": ["XXK-MADEUP-Page"],
    }
    config = {"calendars": {"XXST": {"holidays": "SE"}}, "indices": {"XXK-MADEUP6M": index}}
    text = fra(floatingRateIndex="XXK-MADEUP-Page", notional=money("XXK", 1e6)).replace(
        "EUTA", "XXST"
    )
    assert list(read(text, config=config).to_frame().convention) == ["XXK-MADEUP6M-FRA"]
