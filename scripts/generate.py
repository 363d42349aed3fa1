"""Write the numba kernels and the formula sheet from the sympy formulas. With --check, only show what is stale."""

import argparse
import difflib
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from symcurve.codegen.package import package_files  # noqa: E402
from symcurve.codegen.sheet import formula_sheet  # noqa: E402
from symcurve.files import write_whole  # noqa: E402

KERNELS, SHEET = ROOT / "generated" / "symcurve_kernels", ROOT / "docs" / "formulas.md"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--check", action="store_true", help="write nothing; exit 1 if anything is stale"
    )
    check = parser.parse_args().check
    wanted = {KERNELS / name: text for name, text in package_files().items()} | {
        SHEET: formula_sheet()
    }
    found = {
        path: path.read_text(encoding="utf-8")
        for path in (*KERNELS.glob("*.py"), *wanted)
        if path.is_file()
    }
    stale = sorted(
        path for path in wanted.keys() | found.keys() if wanted.get(path) != found.get(path)
    )
    for path in stale:
        if check:
            before, after = (
                files.get(path, "").splitlines(keepends=True) for files in (found, wanted)
            )
            sys.stdout.writelines(
                difflib.unified_diff(before, after, path.name, f"{path.name} (from the formulas)")
            )
        elif path in wanted:
            path.parent.mkdir(parents=True, exist_ok=True)
            write_whole(path, wanted[path])
        elif found[path].startswith("# Generated from symcurve"):
            path.unlink()
    names = ", ".join(path.name for path in stale)
    if check and stale:
        print(f"Stale: {names}. Run: python scripts/generate.py")
        return 1
    print(f"Updated {names}." if stale else "Everything is up to date.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
