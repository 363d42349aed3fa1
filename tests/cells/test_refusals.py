"""Files that are damaged, or too large to read."""

import zipfile

import pytest
from support import ESTR_OPTIONS, curves_of, estr

import symcurve as sc
from symcurve.cells import limits


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        ("tenor,rate\n", "no rows"),
        ("a,b\n1,2\n", "no header"),
        ("tenor,rate,rate\n1Y,2,3\n", "two columns"),
        ('tenor,rate\n"1Y,2\n2Y,3\n3Y,4\n', "quotation mark"),
        ("tenor,rate\n1Y,nan\n", "not a number"),
        ("tenor,rate\n1Y,__import__('os')\n", "not a number"),
        ("date,tenor,rate\n2026-01-14,1Y,2\n", "no quotes of 2026-01-13"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "neither text nor a workbook"),
        ("tenor,rate,note\n1Y,2,grüße à é\n".encode() + b"2Y,2,\xeb", "row 3: a byte is not UTF-8"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_files_that_cannot_be_read(write, content, words):
    with pytest.raises(sc.InputError, match=words):
        sc.read_market(write(content), **ESTR_OPTIONS)


def test_limits(write, tmp_path):
    with open(tmp_path / "huge.csv", "wb") as file:
        file.truncate(limits.MOST_BYTES + 1)
    with (
        zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bomb,
        bomb.open("sheet.xml", "w") as part,
    ):
        for _ in range(201):
            part.write(bytes(10**6))
    cases = {
        tmp_path / "huge.csv": "bytes",
        tmp_path / "bomb.xlsx": "bytes when unpacked",
        write("tenor,rate" + "\n" * 6_000_000): "lines",
    }
    for path, what in cases.items():
        with pytest.raises(sc.InputError, match=f"over the limit of [0-9,]+ {what}"):
            sc.read_market(path, **ESTR_OPTIONS)
    with pytest.raises(sc.InputError, match="over 1,000 quotes"):
        curves_of(estr({f"{n}W": 2.0 for n in range(1, 1002)}))
