"""Write the numba kernels in generated/ from the sympy formulas. With --check, only show what is stale."""

import argparse
import difflib
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from symcurve.codegen.package import package_files  # noqa: E402
from symcurve.files import write_whole  # noqa: E402


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if the kernels are stale")
    parser.add_argument("--folder", type=Path, default=ROOT / "generated" / "symcurve_kernels")
    options = parser.parse_args()
    wanted = package_files()
    found = {path.name: path.read_text(encoding="utf-8") for path in options.folder.glob("*") if path.is_file()}
    stale = sorted(name for name in wanted.keys() | found.keys() if wanted.get(name) != found.get(name))
    for name in stale:
        if options.check:
            before, after = (files.get(name, "").splitlines(keepends=True) for files in (found, wanted))
            sys.stdout.writelines(difflib.unified_diff(before, after, name, f"{name} (from the formulas)"))
        elif name in wanted:
            options.folder.mkdir(parents=True, exist_ok=True)
            write_whole(options.folder / name, wanted[name])
        elif found[name].startswith("# Generated from symcurve"):
            (options.folder / name).unlink()
    if options.check and stale:
        print(f"Stale: {', '.join(stale)}. Run: python scripts/generate.py")
        return 1
    print(f"Updated {', '.join(stale)}." if stale else "The kernels are up to date.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
