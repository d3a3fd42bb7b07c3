"""The solvers. Each passes its keywords on to the library, which checks their names and their values."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._models import AnyModel
from ._records import Table
from ._results import (
    BayesWalkSolution,
    FiniteSolution,
    Iterates,
    Plan,
    PlanSolution,
    PlanValue,
    Solution,
    UncertainSolution,
)


class CommonOptions(TypedDict, total=False):
    switching_cost: ArrayLike
    reward_timing: Literal["start", "end", "continuous"]


class DiscountedOptions(CommonOptions, total=False):
    penalty: float
    terminal: ArrayLike
    schedules: Sequence[ArrayLike]


class SolveOptions(DiscountedOptions, total=False):
    method: Literal["exact", "penalty"]
    tables: bool


class IteratesOptions(DiscountedOptions, total=False):
    steps: int


class PlanOptions(CommonOptions, total=False):
    tolerance: float
    work_limit: float
    interval: int | None
    visible: ArrayLike
    reveals: Table | None
    reveal_cost: Table | None


class UncertainOptions(TypedDict, total=False):
    horizon: int
    discount: float
    max_wait: int
    starts: ArrayLike
    grid_intervals: int
    method: Literal["exact", "penalty"]
    penalty: float


def solve(
    model: AnyModel, *, discount: float, observation_cost: float, max_wait: int, **options: Unpack[SolveOptions]
) -> Solution:
    """Solves the discounted problem in which the action is held from one look to the next.

    Parameters
    ----------
    discount
        The discount factor for one step, strictly between 0 and 1.
    observation_cost
        The price of a look.
    max_wait
        The number of steps after which a look is forced.
    switching_cost : default 0
        The price of changing the action: one number, or a table `[from, to]`.
    reward_timing : default "start"
        When in a step its reward arrives: "start", "end", or for a model of rates "continuous".
    method, penalty : default "exact" and 1000
        "exact" is policy iteration, and "penalty" is the paper's scheme, whose error falls like 1 / `penalty`.
    terminal : optional
        The indices of absorbing states in which nobody looks again.
    schedules : optional
        Lists of action indices to choose among in place of constant actions. The last entry of each repeats.
    tables : default True
        False leaves `values` and `looks` out of the solution, which is then often found several times sooner.
    """
    terms = {"discount": discount, "observation_cost": observation_cost, "max_wait": max_wait}
    solution = Solution._from_fields(_native.solve({"model": model, **terms, **options}))
    if hasattr(solution, "values"):
        solution.values = solution.values.reshape(-1, *solution.wait.shape)
        solution.looks = solution.looks.view(np.bool_).reshape(solution.values.shape)
    return solution


def iterates(
    model: AnyModel,
    *,
    method: Literal["value", "policy", "penalty"],
    discount: float,
    observation_cost: float,
    max_wait: int,
    **options: Unpack[IteratesOptions],
) -> Iterates:
    """Lists the tables that value iteration, policy iteration or Newton's method computes on the problem of `solve`.

    It takes at most `steps` steps, by default 100, and the other keywords of `solve`.
    """
    terms = {"discount": discount, "observation_cost": observation_cost, "max_wait": max_wait}
    result = Iterates._from_fields(_native.iterates({"model": model, "method": method, **terms, **options}))
    result.values = np.reshape(result.values, (len(result.values), -1, len(result.actions), len(result.states)))
    return result


def solve_finite(
    model: AnyModel, *, horizon: int, observation_cost: float, **options: Unpack[CommonOptions]
) -> FiniteSolution:
    """Solves the problem with no discount, whose rewards are paid at the times from 0 to `horizon`.

    The state at time 0 is seen for free. It takes `switching_cost` and `reward_timing` as `solve` does.
    """
    terms = {"horizon": horizon, "observation_cost": observation_cost}
    return FiniteSolution._from_fields(_native.solve_finite({"model": model, **terms, **options}))


def solve_plans(
    model: AnyModel, *, discount: float, observation_cost: float | Literal["none"], **options: Unpack[PlanOptions]
) -> PlanSolution:
    """Finds the best plans when the action may change between looks, and proves how good they are.

    Ctrl-C stops the search. It takes `switching_cost` and `reward_timing` as `solve` does.

    Parameters
    ----------
    observation_cost
        The price of a look, or "none" if no look is on offer.
    tolerance : default 1e-6
        The error bound wanted, as a share of the largest absolute value.
    work_limit : default 4e9, which is a few seconds
        About how many multiplications the search may take.
    interval : optional
        Allows only plans that look after exactly this many steps.
    visible : optional
        The indices of the states that show themselves, at no charge.
    reveals, reveal_cost : optional
        `reveals[a, y]` is the chance that state `y` shows itself after a step under `a`, as when a test finds a fault.
        `reveal_cost[a]` is paid whenever it does.
    """
    terms = {"discount": discount, "observation_cost": observation_cost}
    fields = _native.solve_plans({"model": model, **terms, **options})
    plan = [[Plan(one["actions"], one.get("repeatFrom")) for one in row] for row in fields.pop("plan")]
    solution = PlanSolution._from_fields(fields)
    solution.plan = plan
    return solution


def evaluate_plans(
    model: AnyModel,
    *,
    plan: Sequence[Sequence[Plan | Mapping[str, Any]]],
    discount: float,
    observation_cost: float | Literal["none"],
    **options: Unpack[PlanOptions],
) -> PlanValue:
    """Gives the exact value of following `plan[held][x]` on seeing `x` while holding the action `held`.

    The other keywords are those of `solve_plans`.
    """
    terms = {"discount": discount, "observation_cost": observation_cost}
    return PlanValue._from_fields(_native.evaluate_plans({"model": model, **terms, **options}, plan))


def solve_bayes_walk(
    *, prior: ArrayLike, horizon: int, observation_cost: float, reward: Literal["peak", "target"], true_theta: float
) -> BayesWalkSolution:
    """Solves the walk in which the chance θ that a step follows the action is unknown, and is learned by looking.

    Parameters
    ----------
    prior
        The α and β of the Beta prior on θ.
    reward
        "peak" is 1 / (|x| + 1). "target" is 2 at the origin, −1 at ±2, and 0 elsewhere.
    true_theta
        The θ under which the expectations are taken. The policy does not depend on it.
    """
    terms = {"prior": prior, "horizon": horizon, "observation_cost": observation_cost}
    fields = _native.solve_bayes_walk({**terms, "reward": reward, "true_theta": true_theta})
    return BayesWalkSolution._from_fields(fields)


def solve_uncertain(
    models: Sequence[AnyModel], *, prior: ArrayLike, observation_cost: float, **options: Unpack[UncertainOptions]
) -> UncertainSolution:
    """Solves a problem whose dynamics are one of several `models`, which share their states, actions and rewards.

    Give either a `horizon`, or a `discount` and a `max_wait`.

    Parameters
    ----------
    prior
        The probability of each model.
    starts : optional
        `starts[k, x]` is the chance that model `k` starts in `x`, which makes the first state evidence.
    grid_intervals : optional
        Asks for a grid of beliefs with this many intervals along each edge of the simplex.
    method, penalty : optional
        As in `solve`, for a discounted problem.
    """
    terms = {"prior": prior, "observation_cost": observation_cost}
    return UncertainSolution._from_fields(_native.solve_uncertain({"models": models, **terms, **options}))
