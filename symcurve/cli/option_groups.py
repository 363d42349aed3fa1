"""Lets a command take a group of options as one argument, so that commands can share them.

A group is a dataclass whose fields are annotated as typer's parameters are.
"""

import dataclasses
import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any


def with_groups_spelt_out(command: Callable[..., None]) -> Callable[..., None]:
    """The command as typer needs it, with a parameter for each field of each group."""
    groups: dict[str, Any] = {}
    parameters: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(command).parameters.items():
        if dataclasses.is_dataclass(parameter.annotation):
            groups[name] = parameter.annotation
            parameters.extend(inspect.signature(groups[name]).parameters.values())
        else:
            parameters.append(parameter)

    @wraps(command)
    def spelt_out(**arguments: Any) -> None:
        for name, group in groups.items():
            fields = {field.name: arguments.pop(field.name) for field in dataclasses.fields(group)}
            arguments[name] = group(**fields)
        command(**arguments)

    by_keyword = [each.replace(kind=inspect.Parameter.KEYWORD_ONLY) for each in parameters]
    vars(spelt_out)["__signature__"] = inspect.Signature(by_keyword)
    spelt_out.__annotations__ = {each.name: each.annotation for each in parameters}
    return spelt_out
