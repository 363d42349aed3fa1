"""The types of the arguments that several public functions take.

pandas is named in strings, so that it is not imported until a table is needed. A string cannot
stand beside `|`, so those aliases use Union.
"""

import datetime
import os
from collections.abc import Iterator, Mapping, Sequence
from typing import IO, TYPE_CHECKING, TypeAlias, Union

import numpy as np
from numpy.typing import NDArray

from symcurve.arrays import Floats
from symcurve.readers.config import Config

if TYPE_CHECKING:
    import pandas as pd
    import polars
    import pyarrow

FilePath: TypeAlias = str | os.PathLike[str]

# A file, or a table in memory that holds what the file would.
Source: TypeAlias = Union[
    FilePath,
    IO[str],
    IO[bytes],
    "pd.DataFrame",
    "pd.Series",
    "polars.DataFrame",
    "pyarrow.Table",
    Mapping[str, object],
    Sequence[Mapping[str, object]],
]
Sources: TypeAlias = Source | Sequence[Source]

# A TOML file, a dict of its tables, or a config that has been read.
ConfigSource: TypeAlias = FilePath | Mapping[str, object] | Config

Date: TypeAlias = str | datetime.date | np.datetime64
DateArray: TypeAlias = NDArray[np.datetime64]
# A string is itself a sequence of strings, so Sequence[str] would not tell many dates from one.
Dates: TypeAlias = Union[
    list[str],
    tuple[Date, ...],
    Sequence[datetime.date | np.datetime64],
    Iterator[Date],
    DateArray,
    "pd.Index",
    "pd.Series",
]

# A number for each quote in the file's order, or for any few quotes by their labels.
QuoteLevels: TypeAlias = Union[Sequence[float], Floats, Mapping[str, float], "pd.Series"]

# A file of scenarios, or a row of numbers by quote for each scenario.
Shifts: TypeAlias = Union[
    FilePath, QuoteLevels, Sequence[Sequence[float]], Mapping[str, Sequence[float]], "pd.DataFrame"
]
