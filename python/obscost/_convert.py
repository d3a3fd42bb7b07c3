"""Takes models from other libraries, by their public attributes alone, so that neither has to be installed."""

from typing import Any, Unpack

import numpy as np

from . import _native
from ._errors import InputError
from ._models import Extras, Model, matrices


def from_quantecon(ddp: Any, **extras: Unpack[Extras]) -> Model:
    """The model of a QuantEcon `DiscreteDP`, in either of its formulations. It takes the extras of `matrices`.

    A model has no discount, so pass `discount=ddp.beta` to the solver. Every action must be feasible in every state,
    because an action is held while the state is unseen.
    """
    if not all(hasattr(ddp, name) for name in ("Q", "R", "s_indices", "num_states")):
        raise InputError(f"ddp must be a DiscreteDP, but is of the type {type(ddp).__name__}.", "ddp")
    states = ddp.num_states
    actions = ddp.R.shape[1] if ddp.s_indices is None else int(ddp.a_indices.max()) + 1
    _native.check_shape("ddp", states, actions)
    moves, rewards = ddp.Q, ddp.R
    if ddp.s_indices is not None:
        moves, rewards = np.zeros((states, actions, states)), np.full((states, actions), -np.inf)
        moves[ddp.s_indices, ddp.a_indices] = ddp.Q.toarray() if hasattr(ddp.Q, "toarray") else ddp.Q
        rewards[ddp.s_indices, ddp.a_indices] = ddp.R
    if len(infeasible := np.argwhere(np.isneginf(rewards))):
        x, a = infeasible[0]
        raise InputError(
            f"In ddp, action {a} is not feasible in state {x}. Here an action may be taken while the state is unseen, "
            "so give every such pair a transition and a finite reward, such as a penalty.",
            "ddp",
        )
    return matrices(moves.transpose(1, 0, 2), rewards, **extras)


def from_gymnasium(env: Any, **extras: Unpack[Extras]) -> Model:
    """The model of a Gymnasium environment that has the table `P`, such as FrozenLake, CliffWalking or Taxi.

    States and actions keep their numbers, and a reward is the expected one. Nothing is earned once an episode has
    terminated. If the table itself does not see to that, the model gains a last, absorbing state for it, which is
    called `end` unless you name the states. It takes the extras of `matrices`.
    """
    table = getattr(getattr(env, "unwrapped", env), "P", None)
    if not table:
        message = "env must list its transitions in a table env.unwrapped.P, as FrozenLake, CliffWalking and Taxi do."
        raise InputError(message, "env")
    states, actions = len(table), len(table[0])
    _native.check_shape("env", states, actions)
    outcomes = [(x, a, *outcome) for x in range(states) for a in range(actions) for outcome in table[x][a]]
    live = {x for x, _, _, y, reward, _ in outcomes if y != x or reward != 0}

    moves, rewards = np.zeros((actions, states + 1, states + 1)), np.zeros((states + 1, actions))
    for x, a, probability, y, reward, terminated in outcomes:
        if not 0 <= y < states:
            raise InputError(f"In env, action {a} leads from state {x} to {y}, which is not a state.", "env")
        moves[a, x, states if terminated and y in live else y] += probability
        rewards[x, a] += probability * reward
    if not moves[:, :, states].any():
        return matrices(moves[:, :states, :states], rewards[:states], **extras)
    moves[:, states, states] = 1
    extras.setdefault("states", [*map(str, range(states)), "end"])
    return matrices(moves, rewards, **extras)
