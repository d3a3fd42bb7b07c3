"""Turns the library's results into Python's terms: names in snake case, attributes, and NumPy arrays."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from types import SimpleNamespace
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Table: TypeAlias = ArrayLike | Sequence[Any]
"""An array or nested lists, in which a cell may be a formula."""


@lru_cache(maxsize=256)
def to_snake_case(name: str) -> str:
    return re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", name)


def convert(value: Any) -> Any:
    """Makes a dictionary a `Record`, and a table of numbers an array. Other lists stay lists."""
    if isinstance(value, dict):
        return Record._from_fields(value)
    if not isinstance(value, list):
        return value
    first = value
    while isinstance(first, list) and first:
        first = first[0]
    if isinstance(first, int | float):
        try:
            array = np.array(value)
        except ValueError:  # Its rows differ in length.
            return [convert(item) for item in value]
        if array.dtype.kind in "fi":
            return array
    return [convert(item) for item in value] if isinstance(first, dict) else value


class Record(SimpleNamespace):
    """Named fields. `vars(record)` gives them as a dictionary."""

    @classmethod
    def _from_fields(cls, fields: Mapping[str, Any]) -> Self:
        record = cls.__new__(cls)
        for name, value in fields.items():
            # The names of parameters are the user's own, and stay the keys of a dictionary.
            setattr(record, to_snake_case(name), value if name == "parameters" else convert(value))
        return record
