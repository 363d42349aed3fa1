"""The entry point of the `symcurve` command."""

import gc


def run() -> None:
    """Importing numba makes a great many objects that live on, and searching them for garbage is wasted time."""
    gc.set_threshold(200_000)
    from symcurve.cli import main

    try:
        main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
