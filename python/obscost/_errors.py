"""The one exception for bad input."""

import re
from collections.abc import Sequence
from typing import Any

from ._records import Record, convert, to_snake_case

# The first two alternatives pass over the user's own words.
_FIELD_NAME = re.compile(r"“[^”]*”|parameters\.\w+|\b([a-z]+(?:[A-Z][a-z]+)+)\b")


class InputError(ValueError):
    """Bad input. Its message gives the cause."""

    __module__ = "obscost"

    field: str
    """The input at fault, such as `discount` or `model.theta`, or a file's name."""
    kind: str
    """The cause as a word, such as `invalid`, `name` or `limit`."""
    file: str | None = None
    line: int | None = None
    fixes: Sequence[Record] = ()
    """If `read_model` has a question, its possible answers, each with an `id` and a `label`."""

    def __init__(self, message: str, field: str = "", kind: str = "invalid") -> None:
        super().__init__(message)
        self.field = field
        self.kind = kind


def _respell(text: str) -> str:
    return _FIELD_NAME.sub(lambda found: to_snake_case(found[1]) if found[1] else found[0], text)


def make_error(details: dict[str, Any]) -> InputError:
    """Makes the exception for an error of the library's, with the fields spelt as in Python."""
    field, message = details["field"], details["message"]
    if "file" not in details:
        key = field.rpartition(".")[2]
        field = _respell(field)
        message = _respell(message).replace(f"“{key}”", f"“{field.rpartition('.')[2]}”")
    if field.rpartition(".")[2] not in message and "file" not in details:
        message = f"{field}: {message}"
    error = InputError(message, field, details["kind"])
    error.file, error.line, error.fixes = details.get("file"), details.get("line"), convert(details["fixes"])
    for fix in error.fixes:
        error.add_note(f"{fix.label}: add {fix.id!r} to the list fixes= of read_model.")
    return error
