"""The entry point of the `symcurve` command."""

import gc


def run() -> None:
    # Importing numba makes a great many objects that live on. Searching them for garbage, as the
    # command starts and again as it ends, is wasted time.
    gc.set_threshold(200_000)
    from symcurve.cli import main

    try:
        main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
