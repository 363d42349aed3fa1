"""The Dask cluster that --scheduler names."""

from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING

from symcurve.errors import InputError, quoted

if TYPE_CHECKING:
    from distributed import Client

SECONDS_TO_CONNECT = 10


def cluster(scheduler: str | None) -> AbstractContextManager["Client | None"]:
    """A client of the scheduler at this address, or None if there is no address."""
    if not scheduler:
        return nullcontext()
    try:
        from distributed import Client
    except ImportError:
        remedy = "Install it with: pip install 'symcurve[dask]'"
        raise InputError(f"--scheduler needs Dask. {remedy}") from None
    try:
        return Client(scheduler, timeout=SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {quoted(scheduler)}: {error}. Check the address."
        ) from None
