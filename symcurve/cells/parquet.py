"""Reads a Parquet file with pyarrow, which is optional."""

import io
from typing import TYPE_CHECKING

from symcurve.cells import limits
from symcurve.errors import InputError

if TYPE_CHECKING:
    import pyarrow

_SIGNATURE = b"PAR1"


def is_parquet(content: bytes) -> bool:
    return content.startswith(_SIGNATURE)


def arrow_table(content: bytes, name: str) -> "pyarrow.Table":
    try:
        import pyarrow.parquet
    except ImportError:
        remedy = "Install it with: pip install 'symcurve[parquet]'"
        raise InputError(f"{name} is a Parquet file, which needs pyarrow. {remedy}") from None
    try:
        file = pyarrow.parquet.ParquetFile(io.BytesIO(content))
        limits.table_within(name, file.metadata.num_rows, file.metadata.num_columns)
        return file.read()
    except (pyarrow.ArrowException, OSError) as error:
        cause = f"{name} is damaged, or is no Parquet file ({type(error).__name__})."
        raise InputError(f"{cause} Write it again.") from None
