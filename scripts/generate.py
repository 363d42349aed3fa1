"""Write the numba kernels and the formula sheet from the sympy formulas.

With --check, only show what is stale.
"""

import argparse
import difflib
import sys
from pathlib import Path

# Use the formulas of this checkout, even if another symcurve is installed.
sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from symcurve.codegen.package import package_files
from symcurve.codegen.sheet import formula_sheet
from symcurve.files import write_whole
from symcurve.formulas.formula import FormulaError

ROOT = Path(__file__).resolve().parent.parent
KERNELS = ROOT / "generated" / "symcurve_kernels"
SHEET = ROOT / "docs" / "formulas.md"

Texts = dict[Path, str]


def wanted_files() -> Texts:
    """What the formulas give now."""
    files = {KERNELS / name: text for name, text in package_files().items()}
    files[SHEET] = formula_sheet()
    return files


def found_files(wanted: Texts) -> Texts:
    """What is on disk, with any module of kernels that is no longer wanted."""
    paths = [*KERNELS.glob("*.py"), *wanted]
    return {path: path.read_text(encoding="utf-8") for path in paths if path.is_file()}


def show_difference(path: Path, found: Texts, wanted: Texts) -> None:
    before = found.get(path, "").splitlines(keepends=True)
    after = wanted.get(path, "").splitlines(keepends=True)
    difference = difflib.unified_diff(before, after, path.name, f"{path.name} (from the formulas)")
    sys.stdout.writelines(difference)


def update(path: Path, found: Texts, wanted: Texts) -> None:
    """Write a wanted file. Delete an unwanted one only if this script wrote it."""
    if path in wanted:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, wanted[path])
    elif found[path].startswith("# Generated from symcurve"):
        path.unlink()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if stale")
    options = parser.parse_args()
    try:
        wanted = wanted_files()
    except FormulaError as error:
        sys.exit(f"Error: {error}")
    found = found_files(wanted)

    paths = sorted(wanted.keys() | found.keys())
    stale = [path for path in paths if wanted.get(path) != found.get(path)]
    if not stale:
        print("Everything is up to date.")
        return 0

    names = ", ".join(path.name for path in stale)
    if options.check:
        for path in stale:
            show_difference(path, found, wanted)
        print(f"Stale: {names}. Run: python scripts/generate.py")
        return 1
    for path in stale:
        update(path, found, wanted)
    print(f"Updated {names}.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
