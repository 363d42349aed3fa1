"""The entry point of the `symcurve` command."""

import gc
import signal
import sys
import threading
from types import FrameType
from typing import Any

OUT_OF_MEMORY = 3
INTERRUPTED = 130
_SECONDS_TO_RETRY = 0.05


class _CtrlC:
    """Remembers the key, since numba and typer turn a KeyboardInterrupt into other exceptions."""

    was_pressed = False

    def __init__(self) -> None:
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._on_press)
            sys.unraisablehook = self._on_lost_exception

    def _on_press(self, number: int, frame: FrameType | None) -> None:
        self.was_pressed = True
        raise KeyboardInterrupt

    def _on_lost_exception(self, lost: Any) -> None:
        """No exception can leave a callback of the compiler. So press again a moment later."""
        if not self.was_pressed:
            sys.__unraisablehook__(lost)
        elif lost.exc_type is KeyboardInterrupt:
            again = threading.Timer(_SECONDS_TO_RETRY, signal.raise_signal, [signal.SIGINT])
            again.daemon = True
            again.start()


def run() -> None:
    # Importing numba makes a great many objects that live on. Searching them for garbage, as the
    # command starts and again as it ends, is wasted time.
    gc.set_threshold(200_000)
    ctrl_c = _CtrlC()
    try:
        from symcurve.cli import main

        main()
    except MemoryError:
        print("Error: there is not enough memory. Split the work, or free some.", file=sys.stderr)
        sys.exit(OUT_OF_MEMORY)
    except BaseException:
        if not ctrl_c.was_pressed:
            raise
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a second press ends it at once
        print("Interrupted.", file=sys.stderr)
        sys.exit(INTERRUPTED)
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
