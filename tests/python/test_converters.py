"""The converters, against the real libraries."""

import subprocess
import sys

import gymnasium
import numpy as np
import pytest
import scipy.sparse
from quantecon.markov import DiscreteDP
from support import TERMS, assert_close, make_tables

import obscost

P, R = make_tables(states=5)
FREE_LOOKS = {"discount": 0.9, "observation_cost": 0, "max_wait": 2}


def test_with_free_looks_the_values_are_quantecons():
    product = DiscreteDP(R, P.transpose(1, 0, 2), 0.9)
    expected = product.solve("policy_iteration")
    for ddp in product, product.to_sa_pair_form(sparse=True), product.to_sa_pair_form(sparse=False):
        solution = obscost.solve(obscost.from_quantecon(ddp, actions=list("abc")), **FREE_LOOKS)
        assert_close(solution.value[0], expected.v, 1e-12)
        assert (solution.action[0].tolist(), solution.actions) == (expected.sigma.tolist(), list("abc"))


def test_an_infeasible_action_is_refused():
    rewards = R.copy()
    rewards[3, 1] = -np.inf
    product = DiscreteDP(rewards, P.transpose(1, 0, 2), 0.9)
    for ddp in product, product.to_sa_pair_form():
        with pytest.raises(ValueError, match="action 1 is not feasible in state 3"):
            obscost.from_quantecon(ddp)


def test_a_large_sparse_model_is_refused_before_it_is_made_dense():
    size = 200_000
    ddp = DiscreteDP(np.zeros(size), scipy.sparse.eye(size, format="csr"), 0.9, np.arange(size), np.zeros(size, int))
    with pytest.raises(ValueError, match="200000 states"):
        obscost.from_quantecon(ddp)


def test_frozen_lake_is_the_grid():
    lake = obscost.from_gymnasium(gymnasium.make("FrozenLake-v1"))
    grid = obscost.grid(["SFFF", "FHFH", "FFFH", "HFFG"], slip=2 / 3)
    terms = TERMS | {"observation_cost": 0.002}
    assert_close(obscost.solve(lake, **terms).value, obscost.solve(grid, **terms).value, 1e-12)


@pytest.mark.parametrize("name", ["CliffWalking", "Taxi"])
def test_playing_the_policy_in_gymnasium_earns_its_value(name):
    env = gymnasium.make(max(known for known in gymnasium.registry if known.startswith(f"{name}-v")))
    solution = obscost.solve(obscost.from_gymnasium(env), **FREE_LOOKS)
    assert solution.states[-1] == "end"
    state, _ = env.reset(seed=1)
    value, earned = solution.value[0, state], 0
    for step in range(100):
        state, reward, terminated, *_ = env.step(solution.action[0, state])
        earned += 0.9**step * reward
        if terminated:
            break
    assert terminated
    assert_close(value, earned, 1e-12)


def test_other_things_are_refused():
    with pytest.raises(ValueError, match=r"env\.unwrapped\.P"):
        obscost.from_gymnasium(gymnasium.make("CartPole-v1"))
    with pytest.raises(ValueError, match="DiscreteDP"):
        obscost.from_quantecon(P)


def test_importing_the_package_imports_neither_them_nor_the_widget():
    code = "import obscost, sys; print({'quantecon', 'gymnasium', 'scipy', 'anywidget'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
