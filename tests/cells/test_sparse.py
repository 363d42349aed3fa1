"""A large file of mostly empty cells is split in compiled code, and must read as any other."""

import csv
import io

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from made_up_desk import made_up_desk

import symcurve as sc
from symcurve.cells import sparse
from symcurve.cells.coded import Coded
from symcurve.cells.sheet import factorize

CELLS = st.sampled_from(["", "", "", "1", "11", "a b", "é€", "2; 2.5", " x"])
ROWS = st.lists(st.tuples(st.sampled_from("abc"), CELLS, CELLS, CELLS), min_size=1, max_size=40)


@settings(max_examples=60)
@given(ROWS, st.sampled_from(["", "\n", "\n\n"]))
def test_columns_are_those_of_pythons_csv_reader(rows, ending):
    text = "\n".join(map(",".join, rows)) + ending
    theirs = list(zip(*filter(None, csv.reader(io.StringIO(text))), strict=True))
    ours = sparse.sparse_columns(text, ",", 4)
    assert [tuple(column) for column in ours] == theirs
    for column, cells in zip(ours, theirs, strict=True):
        distinct, codes = factorize(column)
        assert tuple(distinct[code] for code in codes) == cells
        assert sorted(distinct) == sorted(set(cells))
        assert ("" in column) == ("" in cells)


@pytest.mark.parametrize("text", ["a,,\nb,\n", "a,,\nb,,,\n", "a,,\n,,\nb,,\n", "a,,\n\nb,,\n"])
def test_uneven_or_empty_rows_are_left_to_the_reader_of_rows(text):
    assert sparse.sparse_columns(text, ",", 3) is None


@pytest.fixture
def desk_file(tmp_path):
    made_up_desk(400).to_csv(tmp_path / "desk.csv", index=False)
    return tmp_path / "desk.csv"


def test_a_book_reads_the_same_either_way(desk_file, monkeypatch):
    usual = sc.read_trades(desk_file).to_frame()
    monkeypatch.setattr(sparse, "_FEWEST_CELLS", 100)
    made = []
    monkeypatch.setattr(sparse, "Coded", lambda *given: made.append(1) or Coded(*given))
    pd.testing.assert_frame_equal(sc.read_trades(desk_file).to_frame(), usual, check_like=True)
    assert made


@pytest.mark.parametrize(
    ("column", "cell"),
    [("notional", "ten"), ("notional", ""), ("end", "2030-02-30"), ("rate", "2; x"), ("side", "")],
)
def test_a_fault_is_worded_the_same_either_way(desk_file, monkeypatch, column, cell):
    rows = pd.read_csv(desk_file, dtype=str)
    rows.loc[rows.index[rows.rate.notna()][5], column] = cell
    rows.to_csv(desk_file, index=False)
    messages = []
    for fewest in (10**9, 100):
        monkeypatch.setattr(sparse, "_FEWEST_CELLS", fewest)
        with pytest.raises(sc.InputError, match="row") as error:
            sc.read_trades(desk_file)
        messages.append(str(error.value))
    assert messages[0] == messages[1]
