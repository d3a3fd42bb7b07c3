"""Every solver on the reference data, with the tolerances of the JavaScript tests."""

import numpy as np
import pytest
from support import assert_close, read_reference, respell

import obscost


def make_model(fields):
    fields = respell(fields)
    return getattr(obscost, fields.pop("kind"))(**fields)


def make_arguments(problem):
    arguments = respell(problem)
    if "model" in arguments:
        arguments["model"] = make_model(arguments["model"])
    if "models" in arguments:
        arguments["models"] = [make_model(model) for model in arguments["models"]]
    return arguments


def for_cases(*names):
    return pytest.mark.parametrize("case", [case for name in names for case in read_reference(name)])


@for_cases("discounted", "discounted-extended")
def test_solve(case):
    arguments, expected = make_arguments(case["problem"]), case["expected"]
    solution = obscost.solve(**arguments)
    tolerance = 1e-7 if arguments.get("method") == "penalty" else 1e-9
    assert_close(solution.value, expected["value"], tolerance)
    for n, table in expected["valuesAt"].items():
        assert_close(solution.values[int(n) - 1], table, tolerance)
    for name in {"action", "wait"} & set(expected):
        assert getattr(solution, name).tolist() == expected[name]
    assert solution.looks.dtype == bool
    assert np.array_equal(np.where(solution.looks.any(axis=0), solution.looks.argmax(axis=0) + 1, 0), solution.wait)


def test_a_row_of_the_papers_table():
    table = read_reference("table-4-1")
    row = table["rows"][2]
    arguments = make_arguments(table["problem"]) | {"observation_cost": row["observationCost"]}
    solutions = [obscost.solve(**arguments, penalty=penalty) for penalty in table["penalties"]]
    assert [solution.iterations for solution in solutions] == row["iterations"]
    assert solutions[0].history[-1].step_size < solutions[0].history[0].step_size


@for_cases("discounted-extended")
def test_policy_iteration_ends_at_the_solution(case):
    arguments = make_arguments(case["problem"])
    tables = obscost.iterates(**arguments | {"method": "policy"})
    assert tables.converged
    assert_close(tables.values[-1], obscost.solve(**arguments | {"method": "exact"}).values, 1e-9)


@for_cases("finite")
def test_solve_finite(case):
    solution = obscost.solve_finite(**make_arguments(case["problem"]))
    assert_close(solution.value, case["expected"]["value"], 1e-9)
    assert solution.wait.shape == solution.value_at.shape == (case["problem"]["horizon"], *solution.value.shape)


@for_cases("bayes-walk")
def test_solve_bayes_walk(case):
    solution = obscost.solve_bayes_walk(**make_arguments(case["problem"]))
    for name, value in respell(case["expected"]).items():
        assert_close(getattr(solution, name), value, 1e-7)
    assert solution.action[3].shape == solution.wait[3].shape == (4, 4)


@for_cases("uncertain")
def test_solve_uncertain(case):
    solution = obscost.solve_uncertain(**make_arguments(case["problem"]))
    if "horizon" in case["problem"]:
        assert_close(solution.value, case["expected"]["value"], 1e-9)
        assert solution.tree[0].value == solution.value[0]
    else:
        assert np.abs(solution.value - case["expected"]["value"]).max() <= 1e-3
        assert solution.grid.value.shape[1] == len(solution.grid.beliefs)


@for_cases("plans", "grids", "reveals")
def test_plans_overlap_sarsops_bounds(case):
    arguments, start, sarsop = make_arguments(case["problem"]), case["start"], case["sarsop"]
    # Every bound is true, so a short search is a fair test of the binding.
    solution = obscost.solve_plans(**arguments, work_limit=1e8)
    printed = 5e-6 * abs(sarsop["lower"])
    assert sarsop["lower"] - printed - solution.error_bound <= solution.value[0, start] <= sarsop["upper"] + printed
    assert_close(obscost.evaluate_plans(**arguments, plan=solution.plan).value, solution.value, 1e-12)


@for_cases("upkeep")
def test_plans_for_things_that_wear_out(case):
    arguments, expected = make_arguments(case["problem"]), case["expected"]
    plan = [[obscost.Plan(**respell(one)) for one in expected["plan"]]] * len(case["matrices"]["transitions"])
    assert_close(obscost.evaluate_plans(**arguments, plan=plan).value[0], expected["value"], 1e-9)
    if expected["optimal"]:
        assert_close(obscost.solve_plans(**arguments).value[0], expected["value"], 1e-9)
