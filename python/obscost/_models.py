"""The kinds of model. Each function has the library check its model at once."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from typing import Any, TypeAlias, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._errors import InputError
from ._records import Record, Table

Parameters: TypeAlias = Mapping[str, float | Mapping[str, float | str]]


class Model(Record):
    """A model's description. Its attributes are its `kind` and what it was given, with tables of numbers as arrays."""

    kind: str

    def __repr__(self) -> str:
        def describe(value: Any) -> str:
            if isinstance(value, np.ndarray) and value.ndim > 1:
                return f"<{' × '.join(map(str, value.shape))} array>"
            return text if len(text := repr(value)) <= 80 else f"{text[:79]}…"

        return f"Model({', '.join(f'{name}={describe(value)}' for name, value in vars(self).items())})"


AnyModel: TypeAlias = Model | Mapping[str, Any]
"""A `Model`, or a dictionary in the form that JavaScript and JSON files use."""


class Extras(TypedDict, total=False):
    states: Sequence[str] | None
    actions: Sequence[str] | None
    places: ArrayLike | None
    parameters: Parameters | None


class RatesExtras(Extras, total=False):
    jumps: Table | None
    lump_rewards: Table | None


class GridOptions(TypedDict, total=False):
    slip: float | str
    step_reward: float | str
    goal_reward: float | str
    hole_reward: float | str
    parameters: Parameters


class HivOptions(TypedDict, total=False):
    drug_costs: ArrayLike
    efficacies: ArrayLike
    growth_rates: ArrayLike
    decline_rates: ArrayLike
    mutation_rates: ArrayLike
    life_expectancies: ArrayLike
    productivity_losses: ArrayLike
    yearly_income: float
    step: float


def _to_numbers(table: Any) -> Any:
    """A table as an array, or None if it is not a table of numbers."""
    try:
        array = np.asarray(table)
    except ValueError:
        return None
    return array if array.ndim and array.dtype.kind in "fiu" else None


def _make_model(kind: str, /, **fields: Any) -> Model:
    given = {"kind": kind} | {name: value for name, value in fields.items() if value is not None}
    _native.check_model(given)
    # A copy, so that a later change to the caller's arrays leaves the model as it was checked.
    arrays = {name: _to_numbers(value) for name, value in given.items()}
    return Model(**{name: deepcopy(given[name]) if array is None else array.copy() for name, array in arrays.items()})


_MATRIX_ORDERS = {
    (0, 1, 2): "",
    (1, 0, 2): "[x, a, y], as in QuantEcon",
    (2, 0, 1): "[x, y, a], as in the MDP toolboxes of R and MATLAB",
    (0, 2, 1): "[a, y, x], with a column for each state moved from",
    (2, 1, 0): "[y, x, a]",
}


def _is_model(fields: Mapping[str, Any]) -> bool:
    try:
        _native.check_model(fields)
    except InputError:
        return False
    return True


def _write_hint(fields: Mapping[str, Any], moves_name: str, rewards_name: str) -> str:
    """For a model that was refused, names each order of its tables' axes in which the library would accept it."""
    moves, rewards = _to_numbers(fields[moves_name]), _to_numbers(fields[rewards_name])
    if moves is None or rewards is None:
        return ""
    if (moves.ndim, rewards.ndim) != (3, 2):
        shapes = f"their shapes are {moves.shape} and {rewards.shape}"
        return f"\n{moves_name} must be indexed [a, x, y] and {rewards_name} [x, a], but {shapes}."
    for table, flip in (rewards, ""), (rewards.T, f"\nIf {rewards_name} is indexed [a, x], pass {rewards_name}.T."):
        hints = [
            order and f"\nIf {moves_name} is indexed {order}, pass {moves_name}.transpose{axes}."
            for axes, order in _MATRIX_ORDERS.items()
            if _is_model({**fields, moves_name: moves.transpose(axes), rewards_name: table})
        ]
        if hints:
            return "".join(hints) + flip
    return ""


def _make_tables(kind: str, names: tuple[str, str], fields: Mapping[str, Any]) -> Model:
    """Makes a model whose matrices and rewards have these `names`, and adds a hint about their axes to an error."""
    try:
        return _make_model(kind, **fields)
    except InputError as error:
        error.args = (f"{error}{_write_hint({'kind': kind, **fields}, *names)}",)
        raise


def matrices(transitions: Table, rewards: Table, **extras: Unpack[Extras]) -> Model:
    """A model in discrete time.

    Parameters
    ----------
    transitions
        `transitions[a, x, y]` is the probability of moving from state `x` to state `y` under action `a`.
    rewards
        `rewards[x, a]` is earned by a step that starts in `x` under `a`.
    states, actions : optional
        Their names. By default they are numbered from 0.
    places : optional
        `places[x]` is the `[column, row]` at which `show` draws `x` on a map.
    parameters : optional
        Named numbers, such as `{"wear": 0.1}`. A cell may then be a formula, such as `"1 - wear"`.
    """
    fields = {"transitions": transitions, "rewards": rewards, **extras}
    return _make_tables("matrices", ("transitions", "rewards"), fields)


def rates(generators: Table, reward_rates: Table, step: float, **extras: Unpack[RatesExtras]) -> Model:
    """A model in continuous time, with a decision every `step` units of time. It takes the extras of `matrices` too.

    Parameters
    ----------
    generators
        `generators[a, x, y]` is the rate of moving from `x` to `y` under `a`. Each row sums to 0.
    reward_rates
        `reward_rates[x, a]` is earned per unit of time.
    jumps : optional
        `jumps[a, x, y]` is the probability that `a` moves `x` to `y` at once, as its step starts.
    lump_rewards : optional
        `lump_rewards[x, a]` is earned at each step in which `a` is taken in `x`.
    """
    fields = {"generators": generators, "reward_rates": reward_rates, "step": step, **extras}
    return _make_tables("rates", ("generators", "reward_rates"), fields)


def grid(map: Sequence[str], **options: Unpack[GridOptions]) -> Model:
    """A robot that moves north, east, south or west. Its states are the cells that are not walls, row by row.

    Parameters
    ----------
    map
        The rows from the top, as in `["S.H", "#.G"]`: `.` or `F` is floor, `#` a wall, `S` the start, `G` a goal and
        `H` a hole. Goals and holes absorb.
    slip : default 0
        The chance that a move goes to one side or the other instead.
    step_reward, goal_reward, hole_reward : default 0, 1 and 0
        Earned by every step from the floor, and by a step that lands on a goal or in a hole.
    parameters : optional
        Named numbers, of which those four may be formulas.
    """
    return _make_model("grid", map=map, **options)


def toy(p: float) -> Model:
    """The paper's two states. A step earns 1 if the action equals the state, which then stays with probability `p`."""
    return _make_model("toy", p=p)


def walk(theta: float, half_width: int) -> Model:
    """The paper's walk from `-half_width` to `half_width`. A step follows the action with probability `theta`."""
    return _make_model("walk", theta=theta, half_width=half_width)


def hiv(**overrides: Unpack[HivOptions]) -> Model:
    """The HIV treatment model of Duwal and others (2015), for teaching. Each keyword overrides a parameter."""
    return _make_model("hiv", **overrides)
