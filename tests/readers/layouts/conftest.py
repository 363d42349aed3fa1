import openpyxl
import pytest


@pytest.fixture(params=["csv", "xlsx"])
def sheet(request, tmp_path):
    """Writes rows of cells with bars between them, as semicolon-separated text or a workbook."""

    def as_cell(text):
        try:
            return float(text)
        except ValueError:
            return text or None

    def to_file(text):
        rows = [[cell.strip() for cell in line.split("|")] for line in text.strip("\n").split("\n")]
        path = tmp_path / f"sheet.{request.param}"
        if request.param == "csv":
            width = max(map(len, rows))
            lines = [";".join(row + [""] * (width - len(row))) for row in rows]
            path.write_text("\n".join(lines), encoding="utf-8")
            return path
        workbook = openpyxl.Workbook()
        for row in rows:
            workbook.active.append(list(map(as_cell, row)))
        workbook.save(path)
        return path

    return to_file
