"""Keeps the memory of one computation's arrays for the next, where the C library allows that.

Recording and compiling a graph makes some megabytes of arrays that are soon freed. At first, glibc
hands such memory back to the system, and each page of the next graph costs a fault: a quarter of
the time that it takes to load and price a book. Once the process has freed one large block, glibc
keeps up to twice that size for reuse. See M_MMAP_THRESHOLD in mallopt(3).
"""

import numpy as np

_LARGE_BLOCK = 30 << 20  # bytes; glibc takes no notice of a block over 32 MiB


def keep_freed_memory() -> None:
    """Free one large block. It is never written to, and so costs no memory and next to no time."""
    np.empty(_LARGE_BLOCK, dtype=np.uint8)
