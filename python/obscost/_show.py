"""A live figure in a notebook."""

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import InputError
from ._models import AnyModel

if TYPE_CHECKING:
    from ._widget import Figure


def _to_plain(name: str, value: Any) -> Any:
    """A setting in JSON's own types."""
    if name == "set" and isinstance(value, Mapping):
        return ",".join(f"{parameter}:{number}" for parameter, number in value.items())
    try:
        return json.loads(json.dumps(value, default=lambda array: array.tolist(), allow_nan=False))
    except (AttributeError, TypeError, ValueError):
        raise InputError(f"{name} must be text, a finite number or a list, but is {value!r:.40}.", name) from None


def show(model: AnyModel | None = None, *, lesson: str | None = None, **settings: Any) -> "Figure":
    """A live figure of a model, or of a `lesson` such as "walk", for Jupyter and marimo. Make it a cell's last line.

    The keywords are the settings of the page in snake case, such as `figures="game"`, `observation_cost=0.5` and
    `discount=0.95`. The figure has its own solver inside, and needs no network. Its `settings` follow the reader's
    changes, and assigning a new dictionary to them changes the figure.
    """
    if model is None and lesson is None:
        raise InputError('Give a model, or a lesson such as lesson="toy".', "model")
    if model is not None and lesson not in (None, "own"):
        raise InputError(f"The lesson “{lesson}” has a model of its own. Give a model or a lesson, not both.", "lesson")
    attributes = {"lesson": lesson or "own", **settings}
    attributes = {name.replace("_", "-"): _to_plain(name, value) for name, value in attributes.items()}
    if model is not None:
        attributes["model"] = _native.write_model(model)
    # Importing the widget's libraries takes longer than most solves.
    from ._widget import Figure

    return Figure(settings=attributes)
