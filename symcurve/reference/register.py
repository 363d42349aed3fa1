"""Definitions by name, of which the further ones are made only when they are first used."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeVar

Item = TypeVar("Item")


class Register(Mapping[str, Item]):
    """First the `usual` ones, from builtin.toml and a config, and then those of markets/.

    To look for a name or to list the names makes nothing. To list the values makes them all.
    """

    def __init__(self, further: Iterable[str], make: Callable[[str], Item]) -> None:
        self.usual: dict[str, Item] = {}
        self.further: dict[str, Item | None] = dict.fromkeys(further)  # None until it is made
        self._make = make

    def __getitem__(self, name: str) -> Item:
        if name in self.usual:
            return self.usual[name]
        item = self.further[name]
        if item is None:
            item = self.further[name] = self._make(name)
        return item

    def __setitem__(self, name: str, item: Item) -> None:
        """A further one that is changed is still a further one."""
        if name in self.further:
            self.further[name] = item
        else:
            self.usual[name] = item

    def __contains__(self, name: object) -> bool:
        return name in self.usual or name in self.further

    def __iter__(self) -> Iterator[str]:
        yield from self.usual
        yield from self.further

    def __len__(self) -> int:
        return len(self.usual) + len(self.further)
