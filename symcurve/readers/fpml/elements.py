"""The elements of an XML file. Each knows its line, and whether a reader has asked for it."""

import datetime
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from symcurve.cells import limits, text
from symcurve.cells.markup import Markup
from symcurve.dates.days import EPOCH, FIRST_DAY, IN_RANGE, LAST_DAY
from symcurve.errors import InputError, quoted, suggest

Value = TypeVar("Value")

_NUMBER = re.compile(r"[+-]?(\d{1,20}(\.\d{0,30})?|\.\d{1,30})([eE][+-]?\d\d?)?", re.ASCII)
_COUNT = re.compile(r"[+-]?\d{1,5}", re.ASCII)
_DATE = re.compile(r"(\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)?", re.ASCII)  # a time zone moves no date
_TRUTHS = {"true": True, "false": False, "1": True, "0": False}
_DECLARATION = re.compile(r"^(\s*)<\?xml[^>]*\?>")


class Doubt(NamedTuple):
    """A warning. Those that agree in `cause` are given as one, with the first's `example`."""

    file: str
    line: int
    cause: str
    example: str


@dataclass
class File:
    """What the elements of one file share."""

    name: str
    namespace: str
    by_id: dict[str, list["Element"]] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)


class Element:
    """Asking for a child marks it as read, so that all the others can be accounted for later."""

    __slots__ = ("children", "file", "href", "id", "is_read", "line", "name", "text")

    def __init__(self, node: Any, file: File, depth: int = 1) -> None:
        if depth > limits.MOST_XML_DEPTH:
            raise _too_deep(file.name)
        self.file = file
        self.name: str = node.tag.removeprefix(file.namespace)  # another namespace stays in it
        self.line: int = node.sourceline
        self.text: str = (node.text or "").strip()
        self.is_read = False
        self.id = self.href = ""
        for key, value in node.items():
            if key == "href":
                self.href = value.strip()
            elif key == "id":
                self.id = value.strip()
                file.by_id.setdefault(self.id, []).append(self)
        self.children = [Element(child, file, depth + 1) for child in node] if len(node) else []

    # Its children

    def find(self, name: str) -> "Element | None":
        """The first child of this name. A second one stays unread."""
        for child in self.children:
            if child.name == name:
                child.is_read = True
                return child
        return None

    def __getitem__(self, name: str) -> "Element":
        child = self.find(name)
        if not child:
            raise self.fault(f"has no {name}. Add it.")
        return child

    def all(self, name: str) -> list["Element"]:
        found = [child for child in self.children if child.name == name]
        for child in found:
            child.is_read = True
        return found

    def pass_over(self) -> None:
        """What it holds is known to change nothing."""
        self.children = []

    def descendants(self) -> Iterator["Element"]:
        for child in self.children:
            yield child
            yield from child.descendants()

    def target(self) -> "Element":
        """The element that this one refers to."""
        found = self.file.by_id.get(self.href, [])
        if len(found) != 1:
            cause = f"refers to {quoted(self.href)}, which is the id of {len(found)} elements."
            raise self.fault(f"{cause} It must be that of one.")
        return found[0]

    # Its text

    def number(self) -> Decimal:
        if not _NUMBER.fullmatch(self.text):
            raise self.wrong("is not a number. Write it like 0.025 or 1000000.")
        return Decimal(self.text)

    def count(self) -> int:
        if not _COUNT.fullmatch(self.text):
            raise self.wrong("is not a whole number of up to five digits. Correct it.")
        return int(self.text)

    def day(self) -> int:
        found = _DATE.fullmatch(self.text)
        try:
            date = datetime.date.fromisoformat(found[1] if found else "")
        except ValueError:
            raise self.wrong("is not a date. Write it like 2030-06-28.") from None
        return self.in_range(date.toordinal() - EPOCH)

    def in_range(self, day: int) -> int:
        if not FIRST_DAY <= day <= LAST_DAY:
            raise self.fault(f"is out of range. {IN_RANGE}")
        return day

    def truth(self) -> bool:
        return self.choice(_TRUTHS)

    def choice(self, meanings: Mapping[str, Value]) -> Value:
        """What its word means, in any letter case."""
        if self.text in meanings:
            return meanings[self.text]
        for word, meaning in meanings.items():
            if word.upper() == self.text.upper():
                return meaning
        raise self.wrong(f"cannot be valued. {suggest(self.text, meanings)}")

    # Messages

    @property
    def where(self) -> str:
        return f"{self.file.name}, line {self.line}"

    def fault(self, cause: str) -> InputError:
        """`cause` follows the element's name."""
        return InputError(f"{self.where}: {self.name} {cause}")

    def wrong(self, cause: str) -> InputError:
        """`cause` follows the element's name and its text."""
        return self.fault(f"{quoted(self.text)} {cause}")

    def doubt(self, cause: str, example: str = "") -> None:
        self.file.doubts.append(Doubt(self.file.name, self.line, f"{self.name} {cause}", example))


def parse(markup: Markup) -> Element:
    """The root. No entity is expanded, and nothing is fetched from a file or the network."""
    from lxml import etree  # only those who read FpML wait for it to load

    name, content = markup.name, markup.content
    limits.within(name, len(content), limits.MOST_XML_BYTES, "bytes of XML")
    options = {
        "resolve_entities": False,
        "load_dtd": False,
        "no_network": True,
        "remove_comments": True,
        "remove_pis": True,
    }
    try:
        try:
            declared = content if isinstance(content, bytes) else _undeclared(markup)
            root = etree.fromstring(declared, etree.XMLParser(**options))
        except etree.XMLSyntaxError:
            root = etree.fromstring(_undeclared(markup), etree.XMLParser(**options))
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg.lower():  # the parser has a limit of its own, far above ours
            raise _too_deep(name) from None
        cause = re.sub(r"\s*, line \d+, column \d+$", "", error.msg).rstrip(". \n")
        place = f"{name}, line {error.lineno}"
        raise InputError(f"{place}: this is not well-formed XML: {cause}. Correct it.") from None
    if root.getroottree().docinfo.doctype:
        raise InputError(f"{name} has a DOCTYPE, which FpML never needs. Remove it.")
    namespace = root.tag[: root.tag.find("}") + 1]
    return Element(root, File(name, namespace))


def _undeclared(markup: Markup) -> bytes:
    """As UTF-8 with no declaration, which an editor may have made untrue, or pushed down a line."""
    content = markup.content
    if isinstance(content, bytes):
        content = text.decode(content, markup.name, None, [])
    tidy = text.tidied(content, markup.name)
    return _DECLARATION.sub(r"\1", tidy).encode(errors="replace")


def _too_deep(name: str) -> InputError:
    cause = f"{name} is over the limit of {limits.MOST_XML_DEPTH} levels of elements."
    return InputError(f"{cause} Give the confirmation alone, with nothing around it.")
