"""What the package takes, and what it says of what it refuses."""

import contextlib
import inspect
import pickle
import random
import re
import typing
from fractions import Fraction
from types import MappingProxyType

import numpy as np
import pytest
import scipy.sparse
from support import ROOT, TERMS, make_tables, respell

import obscost

P, R = make_tables()
TOY = obscost.toy(0.9)


def solve_value(model, **changes):
    return obscost.solve(model, **TERMS | changes).value


@pytest.mark.parametrize(
    "dress",
    [
        np.ndarray.tolist,
        np.asfortranarray,
        lambda table: tuple(table),
        lambda table: table.astype(object),
        lambda table: table.astype(">f8"),
        lambda table: np.repeat(table, 2, axis=-1)[..., ::2],
        lambda table: np.vectorize(Fraction)(table).tolist(),
    ],
)
def test_any_form_of_table_gives_the_same_digits(dress):
    expected = solve_value(obscost.matrices(P, R))
    assert np.array_equal(solve_value(obscost.matrices(dress(P), dress(R))), expected)
    as_mapping = MappingProxyType({"kind": "matrices", "transitions": dress(P), "rewards": dress(R)})
    assert np.array_equal(solve_value(as_mapping), expected)


def test_numpys_scalars_and_labels():
    model = obscost.matrices(np.eye(2, dtype=int)[None], [[1], [0]], states=np.array(["up", "down"]))
    solution = obscost.solve(
        model, discount=np.float32(0.5), observation_cost=np.array(0.0), max_wait=np.int8(3), tables=np.False_
    )
    assert (solution.states, solution.value.tolist()) == (["up", "down"], [[2, 0]])
    assert not hasattr(solution, "values")


def test_a_model_keeps_its_own_copy():
    rewards = R.copy()
    model = obscost.matrices(P, rewards)
    rewards[:] = np.nan
    assert np.array_equal(model.rewards, R)


def test_parameters_keep_their_names():
    parameters = {"stay_up": 0.9, "stayUp": {"value": 0.1, "low": 0, "high": 1}}
    moves = [[["stay_up", "rest"], [0, 1]], [[1, 0], ["stayUp", "rest"]]]
    model = obscost.matrices(moves, np.eye(2), parameters=parameters)
    assert np.allclose(solve_value(model), solve_value(TOY), rtol=1e-12)
    assert list(obscost.show(model).settings["model"]["parameters"]) == ["stay_up", "stayUp"]


@pytest.mark.parametrize(
    ("call", "field", "words"),
    [
        (lambda: solve_value(TOY, discount=1), "discount", "between 0 and 1"),
        (lambda: solve_value(TOY, observation_cost=-1), "observation_cost", "-1"),
        (lambda: solve_value(TOY, max_wait=2.5), "max_wait", "max_wait must be a whole number"),
        (lambda: solve_value(TOY, max_wait=10**400), "max_wait", "too large"),
        (lambda: solve_value(TOY, max_wait=True), "max_wait", "whole number"),
        (lambda: solve_value(TOY, max_wait=10**9), "max_wait", "too large"),
        (lambda: solve_value(TOY, swiching_cost=1), "swiching_cost", "“swiching_cost” is not a field.*switching_cost"),
        (lambda: solve_value(TOY, maxWait=1), "max_wait", "twice"),
        (lambda: solve_value(P), "model", "a list of 3"),
        (lambda: obscost.walk(0.75, -1), "model.half_width", "half_width"),
        (lambda: obscost.grid(["S.", "."]), "model.map", "Row 2"),
        (lambda: obscost.matrices(P * 2, R, states=["likeNew", *"bcd"]), "model.transitions", "“likeNew”"),
        (lambda: obscost.matrices(P, R[:, 0]), "model.rewards", r"shapes are \(3, 4, 4\) and \(4,\)"),
        (lambda: obscost.matrices(P, R * np.nan), "model.rewards", "NaN"),
        (lambda: obscost.matrices(P, R + 1j), "model.rewards", r"\[0\]\[0\] must be a number"),
        (lambda: obscost.matrices([scipy.sparse.eye(4)] * 3, R), "model.transitions", r"\.toarray\(\)"),
        (lambda: obscost.matrices(np.broadcast_to(0.0, (2, 10**6, 10**6)), R), "model.transitions", "2048"),
        (lambda: obscost.show(TOY, lesson="walk"), "lesson", "not both"),
        (lambda: obscost.show(TOY, discount=np.nan), "discount", "finite"),
        (lambda: obscost.show({"kind": "toy", "p": 2}), "model.p", "2"),
        (obscost.show, "model", "lesson="),
    ],
)
def test_bad_input_names_its_field_and_its_cause(call, field, words):
    with pytest.raises(ValueError, match=words) as caught:
        call()
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.field == field
    assert field.rpartition(".")[2] in str(error)


@pytest.mark.parametrize("states", [4, 3])
@pytest.mark.parametrize("axes", [(1, 0, 2), (1, 2, 0), (0, 2, 1), (2, 1, 0)])
def test_the_hint_about_axes_mends_the_call(axes, states):
    transitions, rewards = make_tables(states, actions=2)
    given = {"transitions": transitions.transpose(axes), "rewards": rewards.T}
    with pytest.raises(ValueError, match="is indexed") as caught:
        obscost.matrices(**given)
    model = obscost.matrices(*(eval(code, given) for code in re.findall(r"pass (.*)\.", str(caught.value))))
    assert np.array_equal(model.transitions, transitions)
    assert np.array_equal(model.rewards, rewards)


def test_when_two_orders_would_do_the_hint_names_both():
    transitions, rewards = make_tables(states=3, actions=3)
    with pytest.raises(ValueError, match=r"(?s)transpose\(2, 0, 1\).*transpose\(0, 2, 1\)"):
        obscost.matrices(transitions.transpose(0, 2, 1), rewards)


PLANS = {"model": TOY, "discount": 0.9, "observation_cost": 1}
CALLS = {
    obscost.solve: {"model": TOY, **TERMS},
    obscost.iterates: {"model": TOY, "method": "value", **TERMS},
    obscost.solve_finite: {"model": TOY, "horizon": 3, "observation_cost": 1},
    obscost.solve_plans: PLANS,
    obscost.evaluate_plans: {**PLANS, "plan": [[obscost.Plan([0]), {"actions": [1], "repeat_from": 0}]] * 2},
    obscost.solve_uncertain: {"models": [TOY, obscost.toy(0.5)], "prior": [1, 0], "observation_cost": 1, "horizon": 3},
    obscost.solve_bayes_walk: {"prior": [1, 1], "horizon": 3, "observation_cost": 1, "reward": "peak", "true_theta": 1},
    obscost.matrices: {"transitions": P, "rewards": R},
    obscost.rates: {"generators": P - np.eye(4), "reward_rates": R, "step": 1},
    obscost.grid: {"map": ["SG"]},
    obscost.hiv: {},
}


def list_keywords(function):
    hints = typing.get_type_hints(function)
    parameters = inspect.signature(function).parameters.values()
    more = [typing.get_args(hints[one.name])[0].__annotations__ for one in parameters if one.kind is one.VAR_KEYWORD]
    return [one.name for one in parameters if one.kind is not one.VAR_KEYWORD] + list(*more)


@pytest.mark.parametrize("function", [function for function in CALLS if function is not obscost.solve_bayes_walk])
def test_every_field_of_the_library_has_a_type_hint(function):
    with pytest.raises(ValueError, match="Its fields are") as caught:
        function(**CALLS[function], unheard_of=1)
    fields = set(re.search(r"Its fields are (.*?)\.", str(caught.value))[1].split(", "))
    # `tables` means nothing to `iterates`, and the plans to value are an argument of their own.
    assert fields - {"kind", "tables"} == set(list_keywords(function)) - {"plan", "tables"}


def test_every_function_and_kind_of_model_in_javascript_is_here():
    functions = re.findall(r"(\w+): wasm\.", (ROOT / "www/api.js").read_text(encoding="utf-8"))
    with pytest.raises(ValueError, match="one of") as caught:
        solve_value({"kind": None})
    names = [*respell(dict.fromkeys(functions)), *re.findall(r"“(\w+)”", str(caught.value))]
    assert len(names) >= 14
    assert set(names) <= set(obscost.__all__)
    assert all(getattr(obscost, name).__doc__ for name in obscost.__all__)


@pytest.mark.parametrize("function", [function for function in CALLS if function is not obscost.hiv])
def test_junk_is_solved_or_refused_and_never_panics(function):
    loop = []
    loop.append(loop)
    junk = [None, -1, 0, 1, 2, 0.5, 1e308, 2**64, np.nan, np.inf, True, "", "\ud800", b"ab", 1j, object(), {1: 2}, {3}]
    junk += [[], [[]], [[[]]], [0], [5], [[0], []], [[0, 1], [1, 0]], [None], loop, range(10**30), np.zeros((0, 2)), P]
    pick = random.Random(1)
    refused = 0
    for _ in range(300):
        changes = {name: pick.choice(junk) for name in pick.sample(list_keywords(function), pick.choice([1, 1, 2]))}
        refused += 1
        with contextlib.suppress(obscost.InputError):
            repr(function(**CALLS[function] | changes))
            refused -= 1
    assert refused > 150


def test_read_model_takes_paths_and_answers(tmp_path):
    (tmp_path / "run.csv").write_text(",likeNew,worn\nlikeNew,0.995,0\nworn,0.005,1")
    (tmp_path / "rewards.csv").write_text("state,run\nlikeNew,1\nworn,0")
    paths = sorted(tmp_path.iterdir())
    with pytest.raises(obscost.InputError) as caught:
        obscost.read_model(paths)
    error = caught.value
    assert (error.file, error.kind, error.fixes[0].id) == ("run.csv", "transposed", "transpose:run")
    assert "'transpose:run'" in error.__notes__[0]
    reading = obscost.read_model(map(str, paths), fixes=[error.fixes[0].id])
    assert reading.model.transitions.tolist() == [[[0.995, 0.005], [0, 1]]]
    assert (reading.discount, obscost.solve(reading.model, **TERMS).states) == (None, ["likeNew", "worn"])


def test_read_model_opens_a_saved_problem_and_a_workbook():
    reading = obscost.read_model(ROOT / "tests/reference/problem-version-3.json")
    assert reading.visible == ["failed, loudly"]
    assert "life" in reading.model.parameters
    assert obscost.solve_plans(reading.model, discount=0.9, observation_cost=1).converged
    workbook = obscost.read_model(str(ROOT / "tests/api/ordinary/merged-cost/model.xlsx"))
    assert workbook.tables[0].message in repr(workbook)


def test_read_model_refuses_a_huge_file_and_a_missing_one(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(40 << 20)
    with pytest.raises(obscost.InputError) as caught:
        obscost.read_model(tmp_path / "huge.csv")
    assert (caught.value.field, caught.value.kind) == ("huge.csv", "limit")
    with pytest.raises(FileNotFoundError):
        obscost.read_model(tmp_path / "none.csv")
