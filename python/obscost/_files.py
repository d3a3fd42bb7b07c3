"""Reads a model from files."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path

from . import _native
from ._models import Model
from ._records import Record, Table


class Reading(Record):
    """What was found in some files.

    Attributes
    ----------
    discount, time_unit, visible
        The discount, the unit of time, and the names of the states that show themselves. Each is None unless the files
        give it.
    reveals, reveal_cost
        The tests that the files describe, as `solve_plans` takes them, or None.
    notes
        A sentence for each repair or assumption. Read them before you trust the model.
    details, tables
        The same notes as data, each with the `fixes` that would change it, and what each table became.
    """

    model: Model
    discount: float | None = None
    visible: list[str] | None = None
    time_unit: str | None = None
    reveals: Table | None = None
    reveal_cost: Table | None = None
    notes: list[str]
    details: list[Record]
    tables: list[Record]

    def __repr__(self) -> str:
        lines = [f"Reading of {self.model!r}", *(table.message for table in self.tables), *self.notes]
        return "\n".join(lines)


def read_model(paths: str | PathLike[str] | Iterable[str | PathLike[str]], *, fixes: Sequence[str] = ()) -> Reading:
    """Reads one model from a file or from several: tables as text or in workbooks, JSON, `.mdp` or `.pomdp`.

    If the files could mean several things, it raises an `InputError` that asks which. To answer, pass the `id` of one
    of that error's fixes in `fixes`.
    """
    files = []
    total = 0
    for path in map(Path, [paths] if isinstance(paths, str | PathLike) else paths):
        with path.open("rb") as file:
            # One byte past the limit is enough to refuse a file.
            content = file.read(_native.FILE_BYTES - total + 1)
        total += len(content)
        name = path.name.encode(errors="replace").decode()
        _native.check_bytes(name, total)
        files.append((name, content))
    reading = Reading._from_fields(_native.read_model(files, fixes))
    reading.model = Model(**vars(reading.model))
    return reading
