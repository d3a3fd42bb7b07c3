"""The package as a notebook uses it: printing, threads, Ctrl-C, the manual's examples and the lab."""

import _thread
import doctest
import pickle
import re
import sys
import threading

import nbclient
import nbformat
import numpy as np
import pytest
from support import ROOT, TERMS, read_reference, respell

import obscost


def test_a_long_result_prints_as_a_short_table_and_pickles():
    solution = obscost.solve(obscost.walk(0.75, 50), **TERMS, switching_cost=0.1)
    lines = repr(solution).splitlines()
    assert len(lines) == 13
    assert lines[0].endswith("while holding +1")
    action = solution.action[0, 100]
    last = ["50", solution.actions[action], str(solution.wait[action, 100]), f"{solution.value[0, 100]:.6g}"]
    assert lines[-1].split() == last
    assert np.array_equal(pickle.loads(pickle.dumps(solution)).values, solution.values)


@pytest.fixture
def run_when_released():
    """Gives a function to another thread, which Python lets run only once this one has given up the GIL."""
    interval = sys.getswitchinterval()
    gate = threading.Lock()
    gate.acquire()
    work = []
    thread = threading.Thread(target=lambda: gate.acquire() and work[0]())
    sys.setswitchinterval(1000)
    thread.start()
    yield lambda function: (work.append(function), gate.release())
    sys.setswitchinterval(interval)
    thread.join()


def test_a_solve_lets_other_threads_run(run_when_released):
    problem = {"model": obscost.walk(0.75, 300), "discount": 0.99, "observation_cost": 0.25, "max_wait": 500}
    ran = []
    run_when_released(lambda: ran.append(True))
    # NumPy gives up the GIL too, so this asks the native module alone.
    obscost._native.solve(problem)
    assert ran


def test_ctrl_c_stops_a_search_for_plans(run_when_released):
    hall = next(case["problem"] for case in read_reference("grids") if case["name"] == "hall, unseen goal")
    solutions = []
    run_when_released(_thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt):
        # `extend` keeps a result that arrives, as Python has no chance to see the signal in between.
        solutions.extend(map(obscost._native.solve_plans, [respell(hall)]))
    assert not solutions


def test_show_passes_its_settings_as_attributes():
    figure = obscost.show(lesson="walk", figures=("map", "game"), observation_cost=np.float32(0.5), projector=True)
    assert figure.settings == {"lesson": "walk", "figures": ["map", "game"], "observation-cost": 0.5, "projector": True}
    assert obscost.show(obscost.toy(0.9), set={"life": 3, "price": np.float64(2)}).settings["set"] == "life:3,price:2.0"


def test_the_examples_in_the_manual_print_what_it_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for text in (ROOT / "README.md").read_text(encoding="utf-8"), (ROOT / "docs/python.md").read_text(encoding="utf-8"):
        examples = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
        test = doctest.DocTestParser().get_doctest(examples, {}, "manual", None, 0)
        failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
        assert (failed, attempted > 2) == (0, True)
    assert doctest.testmod(obscost) == (0, 3)


def test_the_lab_runs_and_its_checks_pass(tmp_path, monkeypatch):
    for name in "IPYTHONDIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR":
        monkeypatch.setenv(name, str(tmp_path))
    notebook = nbformat.read(ROOT / "notebooks/lab.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path, store_widget_state=False)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert {"image/png", "application/vnd.jupyter.widget-view+json"} <= kinds
    assert any("agree" in output.get("text", "") for output in outputs)
