"""Reads the collateral's mark in a label, such as the :USD of EUR-EURIBOR6M-IRS:USD 5Y."""

from symcurve.cells.draft import Draft
from symcurve.instruments.registry import Conventions
from symcurve.reference.catalogue import plain
from symcurve.reference.curve_names import split_mark


def read_marks(draft: Draft, conventions: Conventions) -> None:
    """Move each mark from its convention to the end of its row's curve, which may be empty."""
    names = draft.cells("convention")
    marked = {
        name: split_mark(name, conventions.catalogue)
        for name in set(names)
        if isinstance(name, str) and ":" in name and plain(name) not in conventions.own
    }
    if not marked:
        return
    names = list(names)
    curves = draft.texts("curve")
    for row, name in enumerate(names):
        bare_name, mark = marked.get(str(name), (name, ""))
        names[row] = bare_name
        if mark and not plain(curves[row]).endswith(f":{mark}"):
            curves[row] += f":{mark}"
    draft.put("convention", names)
    draft.put("curve", list(curves))
