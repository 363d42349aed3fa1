"""Draws the manual's pictures again, from the Python on its pages and from the examples.

Usage: python scripts/pictures.py

The hedge study's pictures need histories that are not shipped; hedge_findings.py draws those.
"""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
PICTURES = ROOT / "docs" / "pictures"
PAGES = (
    "README.md",
    "docs/tutorial.md",
    "docs/curve-settings.md",
    "docs/hedging.md",
    "docs/inflation.md",
    "docs/options.md",
)
COMMAND_PAGES = ("docs/bonds.md",)
EXAMPLES = ("methods.py", "sawtooth.py", "collateral_assumption.py")
PYTHON_BLOCK = re.compile(r"^```python\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^symcurve .* --plot .*$", re.MULTILINE)
COLOURS = 128


def draw(folder: Path) -> None:
    """Run the pages and the examples in this folder, where they leave their pictures."""
    shutil.copytree(ROOT / "examples", folder / "examples")
    for page in PAGES:
        blocks = PYTHON_BLOCK.findall((ROOT / page).read_text(encoding="utf-8"))
        run_python(folder, "-c", "\n".join(blocks))
    for example in EXAMPLES:
        run_python(folder, f"examples/{example}")
    for page in COMMAND_PAGES:
        for line in COMMAND.findall((ROOT / page).read_text(encoding="utf-8")):
            run_python(folder, "-m", *shlex.split(line))


def run_python(folder: Path, *arguments: str) -> None:
    subprocess.run([sys.executable, *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)


def keep(picture: Path) -> None:
    """Save it with a palette, which takes about a third of the space."""
    target = PICTURES / picture.name
    with Image.open(picture) as image:
        small = image.convert("RGB").quantize(COLOURS, Image.Quantize.MAXCOVERAGE)
    small.save(target, optimize=True)
    print(f"{target.relative_to(ROOT)}: {target.stat().st_size // 1000} kB")


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        draw(folder)
        for picture in sorted(folder.glob("*.png")):
            keep(picture)


if __name__ == "__main__":
    main()
