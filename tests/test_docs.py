"""The manual is true: its examples run and print what it shows, and its links lead somewhere.

The first line of a fenced block says what is done with it. The blocks of a page run in order, in
one folder and one namespace.

    python         It is run.
    pycon          It is run as a doctest.
    sh             Each line is run as a symcurve command.
    text           It is what the last `python` or `sh` block printed. `...` stands for any text.
    text stderr    The same for standard error. If it shows an error, the command must fail.
    toml           It is read as a config.
    csv PATH       It is the file at PATH, if that is in examples/. Any other file is written, for
    toml PATH      later blocks to read.
    ... no-run     It is left alone, as is a block of any other language or of none.
"""

import doctest
import inspect
import re
import runpy
import shlex
import shutil
import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

import matplotlib
import pytest
from support import EXAMPLES, ROOT

import symcurve as sc
from symcurve.readers.config import read_config

PAGES = [ROOT / "README.md", EXAMPLES / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^( *)```(\w*) *(\S*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\(([\w./-]*)(?:#([\w-]+))?\)")
# Whether this note comes depends on what has run before.
COMPILING = re.compile(r"Note: compiling kernels.*\n")


class Block(NamedTuple):
    language: str
    label: str
    text: str


class Printed(NamedTuple):
    stdout: str = ""
    stderr: str = ""
    failed: bool = False


def blocks_of(page_text):
    """The fenced blocks, without the indent that those in a list have."""
    for indent, language, label, text in FENCE.findall(page_text):
        if label != "no-run":
            yield Block(language, label, re.sub(f"(?m)^{indent}", "", text))


def assert_shown(shown, printed):
    """The same but for spaces at the ends of lines, and for what `...` leaves out."""
    shown = re.sub(r"(?m) +$", "", shown).strip("\n")
    printed = re.sub(r"(?m) +$", "", printed).strip("\n")
    pattern = ".*".join(re.escape(part) for part in shown.split("..."))
    if not re.fullmatch(pattern, printed, re.DOTALL):
        assert shown == printed


class Reader:
    """Follows a page from top to bottom, as a user would."""

    def __init__(self, cli, capsys):
        self.cli = cli
        self.capsys = capsys
        self.namespace = {"__name__": "example"}
        self.printed = Printed()

    def follow(self, page_text):
        for block in blocks_of(page_text):
            if block.language == "text":
                self.check_output(block)
            else:
                self.check_no_failure()
                self.run(block)
        self.check_no_failure()

    def run(self, block):
        if block.language == "python":
            exec(block.text, self.namespace)
            self.printed = Printed(*self.capsys.readouterr())
        elif block.language == "pycon":
            self.run_session(block.text)
        elif block.language == "sh":
            self.run_commands(block.text)
        elif block.language == "toml":
            assert read_config(tomllib.loads(block.text)).tables
        if block.language in ("csv", "toml") and block.label:
            self.check_or_write(Path(block.label), block.text)

    def run_session(self, text):
        session = doctest.DocTestParser().get_doctest(text, self.namespace, "page", None, 0)
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
        complaints = []
        runner.run(session, out=complaints.append, clear_globs=False)
        assert not complaints, "".join(complaints)
        self.namespace.update(session.globs)

    def run_commands(self, text):
        stdout = stderr = ""
        self.printed = Printed()
        for line in text.replace("\\\n", "").splitlines():
            self.check_no_failure()
            program, *arguments = shlex.split(line, comments=True)
            assert program == "symcurve", line
            status, output, notes = self.cli(*arguments)
            stdout += output
            stderr += COMPILING.sub("", notes)
            self.printed = Printed(stdout, stderr, failed=status != 0)

    def check_or_write(self, path, text):
        if path.parts[0] == "examples":
            assert text == path.read_text(encoding="utf-8"), path
        else:
            path.write_text(text, encoding="utf-8")

    def check_output(self, block):
        if block.label == "stderr":
            assert_shown(block.text, self.printed.stderr)
            assert self.printed.failed == ("Error:" in block.text)
            self.printed = self.printed._replace(failed=False)
        else:
            assert_shown(block.text, self.printed.stdout)

    def check_no_failure(self):
        """A command may fail only where the page goes on to show its error."""
        assert not self.printed.failed, self.printed.stderr


@pytest.fixture
def elsewhere(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def reader(elsewhere, cli, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")  # pandas fits its tables to the terminal
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    matplotlib.use("agg")  # pandas draws with pyplot, which would otherwise look for a screen
    return Reader(cli, capsys)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_examples_run_and_print_what_it_shows(page, reader):
    reader.follow(page.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "page_text",
    [
        "```python\nprint(1)\n```\n```text\n2\n```",
        "```python\nprint(12)\n```\n```text\n1\n```",
        "```pycon\n>>> 1\n2\n```",
        "```sh\nsymcurve --version\n```\n```text\nsymcurve\n```",
        "```sh\nsymcurve calibrate missing.csv\n```",
        "```csv examples/two-columns.csv\ntenor,rate\n```",
    ],
)
def test_an_untrue_page_is_caught(page_text, reader):
    with pytest.raises(AssertionError):
        reader.follow(page_text)


def test_blocks_share_their_names_and_a_fragment_is_not_run(reader):
    reader.follow(
        "```python\na = 1\n```\n"
        "```python no-run\na = b\n```\n"
        "```pycon\n>>> b = a + 1\n```\n"
        "  ```python\n  print(b, 'and more')\n  ```\n"
        "```text\n2 ...\n```"
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_links_lead_somewhere(page):
    for path, anchor in LINK.findall(page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [title.lower().replace(" ", "-") for title in titles]


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("*.py")), ids=lambda script: script.name)
def test_an_example_prints_or_draws(script, elsewhere, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", [str(script)])
    runpy.run_path(str(script), run_name="__main__")
    assert capsys.readouterr().out or list(elsewhere.glob("*.png"))


def test_every_public_name_is_documented():
    manual = " ".join(page.read_text(encoding="utf-8") for page in PAGES)
    names = set(sc.__all__)
    for name in sc.__all__:
        public = getattr(sc, name)
        if inspect.isclass(public):
            names |= {member for member in vars(public) if not member.startswith("_")}
    assert names - set(re.findall(r"\w+", manual)) == set()
