"""The Dask cluster that --scheduler names."""

from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import TYPE_CHECKING

from symcurve.errors import InputError, quoted

if TYPE_CHECKING:
    from distributed import Client

SECONDS_TO_CONNECT = 10


def cluster(scheduler: str | None) -> AbstractContextManager["Client | None"]:
    """A client of the scheduler at this address, or None if there is no address."""
    return _working_on(scheduler) if scheduler else nullcontext()


@contextmanager
def _working_on(scheduler: str) -> Iterator["Client"]:
    with _connect(scheduler) as client:
        from distributed import KilledWorker
        from distributed.comm import CommClosedError

        try:
            yield client
        except (CancelledError, CommClosedError, KilledWorker) as error:
            reason = " ".join(str(error).split())
            cause = f"the Dask cluster at {quoted(scheduler)} did not finish the work ({reason})."
            raise InputError(f"{cause} See its logs, or leave out --scheduler.") from None


def _connect(scheduler: str) -> "Client":
    try:
        from distributed import Client
    except ImportError:
        remedy = 'Install it with: pip install "dask[distributed]"'
        raise InputError(f"--scheduler needs Dask. {remedy}") from None
    try:
        return Client(scheduler, timeout=SECONDS_TO_CONNECT, set_as_default=False)
    except Exception as error:  # each protocol fails in its own way
        is_encrypted = scheduler.startswith(("tls://", "wss://"))
        if is_encrypted and isinstance(error, TypeError):
            cause = f"{quoted(scheduler)} needs certificates."
            remedy = "Name them in Dask's configuration, under distributed.comm.tls."
        else:
            cause = f"no Dask scheduler answers at {quoted(scheduler)}: {error}."
            remedy = "Check the address."
        raise InputError(f"{cause} {remedy}") from None
