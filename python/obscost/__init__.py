"""Markov decision processes in which looking at the state costs money, after Reisinger and Tam.

A look has a price, and shows the state exactly. A solution says what to do on seeing each state, and how long to wait
before looking again.

>>> import obscost
>>> solution = obscost.solve(obscost.toy(0.9), discount=0.95, observation_cost=0.5, max_wait=200)
>>> print(solution.wait[0, 0], solution.value[0, 0].round(4))
3 15.1259
"""

from . import _native
from ._convert import from_gymnasium, from_quantecon
from ._errors import InputError
from ._files import Reading, read_model
from ._models import Model, grid, hiv, matrices, rates, toy, walk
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
from ._show import show
from ._solvers import evaluate_plans, iterates, solve, solve_bayes_walk, solve_finite, solve_plans, solve_uncertain

__version__ = _native.VERSION

__all__ = [
    "BayesWalkSolution",
    "FiniteSolution",
    "InputError",
    "Iterates",
    "Model",
    "Plan",
    "PlanSolution",
    "PlanValue",
    "Reading",
    "Solution",
    "UncertainSolution",
    "evaluate_plans",
    "from_gymnasium",
    "from_quantecon",
    "grid",
    "hiv",
    "iterates",
    "matrices",
    "rates",
    "read_model",
    "show",
    "solve",
    "solve_bayes_walk",
    "solve_finite",
    "solve_plans",
    "solve_uncertain",
    "toy",
    "walk",
]
