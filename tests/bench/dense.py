"""Times QuantEcon on the problem given as JSON on stdin, folded as in peers.py; prints one JSON object."""
import json
import sys
import time

import numpy as np
from quantecon.markov import DiscreteDP


def folded(steps: np.ndarray, rewards: np.ndarray, discount: float, cost: float, max_wait: int) -> float:
    """Value just after seeing state 0, with one action per (action, wait) pair."""
    actions, size, _ = steps.shape
    moves = np.zeros((size + 1, actions * max_wait, size + 1))
    gains = np.zeros((size + 1, actions * max_wait))
    moves[size, :, size] = 1
    for a, step in enumerate(steps):
        power, earned = np.eye(size), np.zeros(size)
        for n in range(max_wait):
            earned += discount**n * (power @ rewards[:, a])
            power = step @ power
            k = a * max_wait + n
            gains[:size, k] = earned - discount ** (n + 1) * cost
            moves[:size, k, :size], moves[:size, k, size] = discount**n * power, 1 - discount**n
    return float(DiscreteDP(gains, moves, discount).solve("policy_iteration").v[0])


if __name__ == "__main__":
    problem = json.load(sys.stdin)
    model = np.array(problem["model"]["transitions"]), np.array(problem["model"]["rewards"])
    terms = problem["discount"], problem["observationCost"]
    folded(*model, *terms, 2)
    seconds = []
    for _ in range(5):
        began = time.perf_counter()
        value = folded(*model, *terms, problem["maxWait"])
        seconds.append(time.perf_counter() - began)
    print(json.dumps({"ms": 1e3 * float(np.median(seconds)), "value": value}))
