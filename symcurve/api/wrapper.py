"""What the public classes have in common: each hides one inner object, which does the work."""

from dataclasses import FrozenInstanceError
from typing import Generic, TypeVar

Inner = TypeVar("Inner")


class Wrapper(Generic[Inner]):
    """Holds `inner`, which cannot be replaced, and which is no part of the promised interface."""

    inner: Inner

    def __init__(self, inner: Inner) -> None:
        self.__dict__["inner"] = inner

    def _is_fixed(self, name: str) -> bool:
        return name == "inner"

    def __setattr__(self, name: str, value: object) -> None:
        if self._is_fixed(name):
            raise FrozenInstanceError(f"cannot assign to field {name!r}")
        super().__setattr__(name, value)

    def __delattr__(self, name: str) -> None:
        if self._is_fixed(name):
            raise FrozenInstanceError(f"cannot delete field {name!r}")
        super().__delattr__(name)

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name != "inner"]


class FrozenWrapper(Wrapper[Inner]):
    """A wrapper that takes no attributes of a user's own either."""

    def _is_fixed(self, name: str) -> bool:
        return True
