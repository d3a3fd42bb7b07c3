"""Prints a result as a short table."""

from collections.abc import Callable, Sequence
from itertools import groupby

_ROWS = 12
_CELL_WIDTH = 60


def _format_cell(cell: object) -> str:
    text = f"{cell:.6g}" if isinstance(cell, float) else " ".join(str(cell).split())
    return text if len(text) <= _CELL_WIDTH else f"{text[: _CELL_WIDTH - 1]}…"


def format_table(headings: Sequence[str], count: int, make_row: Callable[[int], Sequence[object]]) -> str:
    """Aligned columns, with numbers to the right. Of many rows, only the first and the last few are made."""
    is_cut = count > _ROWS
    rows = [make_row(index) for index in ([*range(5), *range(count - 5, count)] if is_cut else range(count))]
    cells = [list(headings), *([_format_cell(cell) for cell in row] for row in rows)]
    if is_cut:
        cells.insert(6, ["…"] * len(headings))
    columns = []
    for index, column in enumerate(zip(*cells, strict=True)):
        align = str.ljust if all(isinstance(row[index], str) for row in rows) else str.rjust
        columns.append([align(cell, max(map(len, column))) for cell in column])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def format_actions(indices: Sequence[int], names: Sequence[str]) -> str:
    """A sequence of actions with its repeats counted, as in `service, run × 9`."""
    runs = [(names[index], len(list(run))) for index, run in groupby(indices)]
    return ", ".join(name if count == 1 else f"{name} × {count}" for name, count in runs)
