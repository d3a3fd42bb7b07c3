"""The Python package's build backend. It is maturin's, but first builds the widget that the package carries."""

import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import maturin


def _build_widget() -> None:
    script = Path(__file__).with_name("wheel.js")
    # A source distribution has the widget already, and no script.
    if not script.exists():
        return
    node = shutil.which("node")
    if node is None:
        raise SystemExit("Building obscost needs Node 20 or later, from https://nodejs.org. A wheel needs no Node.")
    if subprocess.run([node, script], check=False).returncode != 0:
        raise SystemExit("The widget could not be built. The cause is printed above.")


def _add_widget(build: Callable[..., str]) -> Callable[..., str]:
    def build_with_widget(*args: Any, **kwargs: Any) -> str:
        _build_widget()
        return build(*args, **kwargs)

    return build_with_widget


build_wheel = _add_widget(maturin.build_wheel)
build_editable = _add_widget(maturin.build_editable)
build_sdist = _add_widget(maturin.build_sdist)
