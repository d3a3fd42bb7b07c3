import json
import re
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[2]
TERMS = {"discount": 0.95, "observation_cost": 0.5, "max_wait": 20}


def respell(fields):
    return {re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", key): value for key, value in fields.items()}


def read_reference(name):
    return json.loads((ROOT / f"tests/reference/{name}.json").read_text(encoding="utf-8"))


def assert_close(actual, expected, tolerance):
    """Asserts agreement in shape, and to `tolerance` × max(1, largest |expected|)."""
    expected = np.asarray(expected, dtype=float)
    assert np.shape(actual) == expected.shape
    assert np.abs(actual - expected).max() <= tolerance * max(1, np.abs(expected).max())


def make_tables(states=4, actions=3, seed=1):
    random = np.random.default_rng(seed)
    return random.dirichlet(np.ones(states), (actions, states)), random.normal(size=(states, actions))
