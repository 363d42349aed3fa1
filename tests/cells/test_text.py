"""Text files, however they are separated and encoded."""

import pytest
from assertions import assert_is_the_usual
from support import DATE, ESTR_OPTIONS

import symcurve as sc
from symcurve.cells import columns, delimited, limits


@pytest.mark.parametrize(
    "text",
    [
        "tenor,rate\n1W,4.31\n18M,4.2\n5Y,-0.125",
        "Term;Mid\r\n1 WK;4,31\r\n18 Months;4,2\r\n5 yr;-0,125\r\n",
        "Our curve, as of today\n\n\tTENOR\t\tRate (%)\n\n"
        "\t1w\t\t4.31\n\t1.5Y\t\t4.2\n\t\t\t\n\t60m\t\t\u22120.125\n",
        'sep=,\n"tenor","quote"\n"7D","431bp"\n"1Y6M","4,2 %"\n"5Y","(0.125)"\n',
        "maturity | bid | ask\r1W | 4.30 | 4.32\r18M | 4.1 | 4.3\r5Y | -0.15 | -0.1\r",
        "# made up\ntenor   rate_bp\nSW  431\n18M  420\n# a comment\n5Y  -12.5\n",
        "tenor,rate,\n1W,4.31e0,\n18M,+4.2,\n5Y,-.125,\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_text_as_people_save_it(write, text, encoding):
    assert_is_the_usual(sc.read_market(write(text, encoding=encoding), **ESTR_OPTIONS))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Zürich-é", "cp1252"), ("Процентный своп один", "cp1251"), ("金利スワップの取引", "cp932")],
)
def test_legacy_encodings(write, name, encoding):
    path = write(
        f"id,convention,end,notional,rate,side\n{name},EUR-ESTR-OIS,5Y,1m,2,pay\n",
        encoding=encoding,
    )
    assert (
        sc.read_trades(path).to_frame().index[0]
        == sc.read_trades(path, encoding=encoding).to_frame().index[0]
        == name
    )


def test_a_whole_row_that_is_commented_out_gets_a_note(write):
    read = sc.read_market(
        write("tenor,rate\n1Y,2\n# 2Y,3\n# a remark\n"), date=DATE, convention="EUR-ESTR-OIS"
    )
    assert read.notes[0].endswith("are not read: 3.")


@pytest.mark.parametrize("padding", ["", "x"])
def test_the_sample_for_the_encoding_ends_between_characters(write, padding):
    name = "円金利スワップの取引、固定金利の受け"
    rows = "".join(f"{name}{n},EUR-ESTR-OIS,5Y,1m,2,pay\n" for n in range(4000))
    path = write(f"title{padding}\nid,convention,end,notional,rate,side\n{rows}", encoding="cp932")
    assert sc.read_trades(path).to_frame().index[-1] == f"{name}3999"


@pytest.mark.parametrize("quote", ["", '"'])
def test_a_file_that_is_read_in_parts(write, monkeypatch, quote):
    monkeypatch.setattr(delimited, "_CHARACTERS_PER_COLUMN", 5)
    monkeypatch.setattr(columns, "CELLS_AT_ONCE", 10)
    monkeypatch.setattr(columns, "_ROW_CELLS_AT_ONCE", 6)
    rows = "".join(f"{quote}{n}Y{quote},{n % 3 + 1}\n" for n in range(1, 31))
    path = write(f"tenor,rate\n{rows}\n")
    assert list(sc.read_market(path, **ESTR_OPTIONS).quotes) == [0.02, 0.03, 0.01] * 10
    monkeypatch.setattr(limits, "MOST_CELLS", 60)
    assert len(sc.read_market(path, **ESTR_OPTIONS)) == 30
    monkeypatch.setattr(limits, "MOST_CELLS", 59)
    with pytest.raises(sc.InputError, match="limit of 59 cells"):
        sc.read_market(path, **ESTR_OPTIONS)
