"""Writes a file in one step, so that a reader finds the old text or the new, never a part."""

import os
import secrets
from pathlib import Path

from symcurve.errors import InputError, quoted


def write_whole(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write or replace a file, and raise InputError if that fails. Text is written as UTF-8.

    A symbolic link is followed, and a file that is replaced keeps its permissions.
    """
    if not isinstance(path, str | os.PathLike) or "\0" in os.fspath(path):
        raise InputError(f"{quoted(path)} is no path. Give the name of a file to write.")
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            raise InputError(f"{path} is not a plain file. Give the name of a file to write.")
        _replace(target, content)
    except OSError as error:
        message = f"{path} cannot be written: {error.strerror}. Choose another place."
        raise InputError(message) from None


def _replace(target: Path, content: str | bytes) -> None:
    """Write a draft beside the target, since only a rename within one file system is atomic."""
    draft = target.with_name(f".{target.name[:50]}.{secrets.token_hex(4)}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
