"""The status and the message of a command that fails."""

import pytest
from support import QUOTES, TRADES


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["calibrate", "no-such-file.csv"], 2, "cannot be read"),
        (["calibrate", QUOTES, "--out", QUOTES], 2, "would be overwritten"),
        (["calibrate", QUOTES, "--out", "no/such/folder.json"], 2, "cannot be written"),
        (["calibrate", QUOTES, "--format", "xml"], 2, "xml"),
        (["price", QUOTES, TRADES], 2, "fixing of 2012-09-13 is missing"),
        (["hedge", "made-up"], 2, "say what to hedge"),
    ],
)
def test_bad_input_has_a_status_and_no_result(cli, arguments, status, words):
    found, text, notes = cli(*arguments)
    assert (found, text, words in notes) == (status, "", True)


def test_a_failed_solve_has_status_1(cli, write):
    status, _, notes = cli(
        "calibrate",
        write("tenor,rate\n29Y,3\n30Y,30\n"),
        "--date",
        "2026-01-13",
        "--convention",
        "EUR-ESTR-OIS",
    )
    assert (status, "worst quotes" in notes) == (1, True)
