"""The page's element as a widget."""

from pathlib import Path

import anywidget
import traitlets


class Figure(anywidget.AnyWidget):
    """A live figure. Its `settings` are the element's attributes, with names such as `observation-cost`."""

    _esm = Path(__file__).with_name("widget.js").read_text(encoding="utf-8")
    settings = traitlets.Dict().tag(sync=True)
