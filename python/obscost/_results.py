"""What the solvers return. The fields are the library's own; these classes declare them, and print them."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._printing import format_actions, format_table
from ._records import Floats, Integers, Record


class _Labelled(Record):
    states: list[str]
    actions: list[str]

    def _format_states(self, title: str, value: Floats, headings: list[str], advise: Callable[[int], list[Any]]) -> str:
        """A row for each state. `value[held, x]` is shown for the first action held."""
        if (value != value[0]).any():
            title += f", while holding {self.actions[0]}"
        rows = format_table(
            ["on seeing", *headings, "value"], len(self.states), lambda x: [self.states[x], *advise(x), value[0, x]]
        )
        return f"{title}\n{rows}"

    def _format_policy(self, title: str, value: Floats, action: Integers, wait: Integers) -> str:
        def advise(x: int) -> list[Any]:
            return [self.actions[action[x]], int(wait[x]) or "never"]

        return self._format_states(title, value, ["take", "look after"], advise)


def _describe_bound(error_bound: float, converged: bool) -> str:
    return f"with an error bound of {error_bound:.2g}{'' if converged else ' (not converged)'}"


class Solution(_Labelled):
    """The values and the policy of a discounted problem with `S` states, `A` actions and waits of up to `N` steps.

    Attributes
    ----------
    value, action : (A, S) arrays
        `value[held, x]` is the value on seeing `x` while holding the action `held`, and `action[held, x]` is the action
        to take then. Without switching costs, `held` makes no difference.
    wait : (A, S) array
        `wait[a, x]` is the number of steps to the next look after choosing `a` in `x`, or 0 in a terminal state. A wait
        of `max_wait` is the cap, and may not be an optimum.
    values, looks : (N, A, S) arrays
        `values[n - 1, a, x]` is the value `n` steps after seeing `x` and choosing `a`, and `looks` is true where it is
        best to look. A solution made with `tables=False` has neither.
    error_bound
        A bound on the distance of the values from the exact solution for this `max_wait`.
    history
        The `step_size`, `residual` and `active_changes` of each Newton step of the penalty method.
    """

    value: Floats
    action: Integers
    wait: Integers
    values: Floats
    looks: NDArray[np.bool_]
    iterations: int
    converged: bool
    error_bound: float
    history: list[Record]

    def __repr__(self) -> str:
        action = self.action[0]
        title = f"Solution {_describe_bound(self.error_bound, self.converged)}"
        return self._format_policy(title, self.value, action, self.wait[action, np.arange(len(action))])


class Iterates(_Labelled):
    """The tables of a method. `values[k]` is the table after `k` steps, laid out as the `values` of a `Solution`."""

    values: Floats
    converged: bool

    def __repr__(self) -> str:
        def make_row(step: int) -> list[Any]:
            table = self.values[step]
            return [step, table.min(), table.max(), np.abs(table - self.values[step - 1]).max() if step else ""]

        rows = format_table(["step", "least value", "greatest value", "largest change"], len(self.values), make_row)
        return f"Iterates, which have {'' if self.converged else 'not '}converged\n{rows}"


class FiniteSolution(_Labelled):
    """The values and the policy of a problem that ends at a known time.

    Attributes
    ----------
    value
        `value[held, x]` is the value at time 0.
    value_at, action
        `value_at[t, held, x]` and `action[t, held, x]` are the value and the action on seeing `x` at time `t`.
    wait
        `wait[t, a, x]` is the number of steps to the next look after choosing `a`, or 0 for never.
    """

    value: Floats
    value_at: Floats
    action: Integers
    wait: Integers

    def __repr__(self) -> str:
        action = self.action[0, 0]
        wait = self.wait[0, action, np.arange(len(action))]
        return self._format_policy("FiniteSolution at time 0", self.value, action, wait)


class Plan(Record):
    """What to do from one look to the next: take the `actions`, which are indices, one to a step, and then look.

    With `repeat_from`, go on from that place in the list for ever instead, and never look.
    """

    actions: list[int]
    repeat_from: int | None

    def __init__(self, actions: Sequence[int] = (), repeat_from: int | None = None) -> None:
        super().__init__(actions=list(actions), repeat_from=repeat_from)

    def _describe(self, names: Sequence[str]) -> str:
        if self.repeat_from is None:
            return f"{format_actions(self.actions, names)}, look"
        once = format_actions(self.actions[: self.repeat_from], names)
        return f"{once and f'{once}, then '}repeat ({format_actions(self.actions[self.repeat_from :], names)})"


class PlanValue(_Labelled):
    """What given plans are worth: `value[held, x]`, on seeing `x` while holding the action `held`."""

    value: Floats

    def __repr__(self) -> str:
        return self._format_states("PlanValue", self.value, [], lambda _: [])


class PlanSolution(PlanValue):
    """The best plans found, and how good they are proved to be.

    Attributes
    ----------
    plan
        `plan[held][x]` is the `Plan` to follow on seeing `x` while holding the action `held`.
    value
        `value[held, x]` is the exact value of those plans.
    error_bound
        In every state, the optimum is proved to lie between the value and the value plus this.
    converged
        Whether the bound is within the tolerance. If not, the plans and the bound still hold.
    """

    plan: list[list[Plan]]
    error_bound: float
    converged: bool

    def __repr__(self) -> str:
        title = f"PlanSolution {_describe_bound(self.error_bound, self.converged)}"
        return self._format_states(title, self.value, ["plan"], lambda x: [self.plan[0][x]._describe(self.actions)])


class BayesWalkSolution(Record):
    """The best policy for the walk with an unknown drift, and how it fares under the true one.

    `value` is the expected profit under the prior, and the other expectations are under `true_theta`. The policy is
    `action[t][rights, successes]` and `wait[t][rights, successes]`, for a look at time `t` which finds that so many of
    the steps went right, and so many followed the action. A wait of 0 means never.
    """

    value: float
    expected_looks: float
    expected_profit: float
    expected_interval_width: float
    cumulative_profit: Floats
    action: list[Integers]
    wait: list[Integers]

    def __repr__(self) -> str:
        rows = [field for field in vars(self).items() if isinstance(field[1], float)]
        return format_table(["BayesWalkSolution", ""], len(rows), rows.__getitem__)


class UncertainSolution(_Labelled):
    """The value and the first decision when the dynamics are one of several candidates.

    `value[x]`, `action[x]` and `wait[x]` are for a start in `x`, and a wait of 0 means never. The policy for later
    looks is in `tree` or in `grid`, whichever `belief_space` names.
    """

    value: Floats
    action: Integers
    wait: Integers
    belief_space: str
    tree: list[Record] | None = None
    grid: Record | None = None
    iterations: int
    converged: bool

    def __repr__(self) -> str:
        title = f"UncertainSolution at the start, on a {self.belief_space} of beliefs"
        title += "" if self.converged else " (not converged)"
        return self._format_policy(title, self.value[np.newaxis], self.action, self.wait)
