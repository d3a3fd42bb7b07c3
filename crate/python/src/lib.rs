//! `obscost._native`, which the Python package wraps. Each solver takes a dictionary of a problem's fields, has the
//! library read and check it, and solves it without the GIL. So a field that the library gains needs no code here.

mod reply;
mod value;

#[pyo3::pymodule]
mod _native {
    use crate::reply::{Failure, guard, to_python};
    use crate::value::Value;
    use numpy::IntoPyArray;
    use obscost::input::{Field, Input};
    use obscost::{BayesWalkProblem, FiniteProblem, IteratesProblem, Model, ModelSpec, Plan, PlanProblem};
    use obscost::{Problem, ReadOptions, UncertainProblem, edit, limits, read_model_with};
    use pyo3::prelude::*;
    use pyo3::pybacked::PyBackedBytes;
    use serde::Serialize;
    use std::mem::take;
    use std::time::{Duration, Instant};

    type Object<'py> = Bound<'py, PyAny>;

    /// How long a search runs between two checks for Ctrl-C, each of which has to wait for the GIL.
    const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

    #[pymodule_export]
    const FILE_BYTES: usize = limits::FILE_BYTES;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// At first glibc gives a solve's tables back to the system, and taking them again can treble the next solve's time.
    /// Once any larger block has been freed, it keeps blocks up to that size for reuse. This one is never touched.
    #[pymodule_init]
    fn keep_tables_for_reuse(_module: &Bound<'_, PyModule>) {
        std::hint::black_box(Vec::<u8>::with_capacity(4 << 20));
    }

    fn read_problem<P: Input>(problem: &Object) -> obscost::Result<P> {
        // A sweep over prices then computes a model's matrix exponentials once.
        Model::keep_exponentials(true);
        P::read(&Field::root(Value::new(problem), "the problem"))
    }

    /// Reads a problem, and solves it while other threads run.
    fn run<P: Input + Sync, S: Send>(problem: &Object, solve: fn(&P) -> obscost::Result<S>) -> PyResult<S> {
        guard(problem.py(), || {
            let read = read_problem(problem)?;
            Ok(problem.py().detach(|| solve(&read))?)
        })
    }

    /// The same, for a result that has no large table.
    fn reply<'py, P: Input + Sync, S: Send + Serialize>(
        problem: &Object<'py>,
        solve: fn(&P) -> obscost::Result<S>,
    ) -> PyResult<Object<'py>> {
        to_python(problem.py(), &run(problem, solve)?)
    }

    /// The tables are handed to NumPy without a copy.
    #[pyfunction]
    fn solve<'py>(problem: &Object<'py>) -> PyResult<Object<'py>> {
        let py = problem.py();
        let mut solution = run(problem, Problem::solve)?;
        let (values, looks) = (take(&mut solution.values), take(&mut solution.looks));
        let result = to_python(py, &solution)?;
        if !values.is_empty() {
            result.set_item("values", values.into_pyarray(py))?;
            result.set_item("looks", looks.into_pyarray(py))?;
        }
        Ok(result)
    }

    #[pyfunction]
    fn iterates<'py>(problem: &Object<'py>) -> PyResult<Object<'py>> {
        let mut iterates = run(problem, IteratesProblem::solve)?;
        let values = take(&mut iterates.values);
        let result = to_python(problem.py(), &iterates)?;
        let tables: Vec<_> = values.into_iter().map(|table| table.into_pyarray(problem.py())).collect();
        result.set_item("values", tables)?;
        Ok(result)
    }

    #[pyfunction]
    fn solve_finite<'py>(problem: &Object<'py>) -> PyResult<Object<'py>> {
        reply(problem, FiniteProblem::solve)
    }

    #[pyfunction]
    fn solve_bayes_walk<'py>(problem: &Object<'py>) -> PyResult<Object<'py>> {
        reply(problem, BayesWalkProblem::solve)
    }

    #[pyfunction]
    fn solve_uncertain<'py>(problem: &Object<'py>) -> PyResult<Object<'py>> {
        reply(problem, UncertainProblem::solve)
    }

    #[pyfunction]
    fn solve_plans<'py>(problem: &Object<'py>) -> PyResult<Object<'py>> {
        let py = problem.py();
        let solution = guard(py, || {
            let problem: PlanProblem = read_problem(problem)?;
            py.detach(|| {
                let mut search = problem.search()?;
                let mut checked = Instant::now();
                for _ in &mut search {
                    if checked.elapsed() >= SIGNAL_INTERVAL {
                        Python::attach(|py| py.check_signals())?;
                        checked = Instant::now();
                    }
                }
                Ok::<_, Failure>(search.solution())
            })
        })?;
        to_python(py, &solution)
    }

    #[pyfunction]
    fn evaluate_plans<'py>(problem: &Object<'py>, plan: &Object<'py>) -> PyResult<Object<'py>> {
        let py = problem.py();
        let value = guard(py, || {
            let problem: PlanProblem = read_problem(problem)?;
            let plan =
                Vec::<Vec<Plan>>::read_within(&Field::named(Value::new(plan), "plan"), limits::STATES)?;
            Ok(py.detach(|| problem.evaluate(&plan))?)
        })?;
        to_python(py, &value)
    }

    fn read_spec(model: &Object) -> PyResult<ModelSpec> {
        guard(model.py(), || {
            let spec = ModelSpec::read(&Field::named(Value::new(model), "model"))?;
            Model::keep_exponentials(true);
            model.py().detach(|| spec.build())?;
            Ok(spec)
        })
    }

    #[pyfunction]
    fn check_model(model: &Object) -> PyResult<()> {
        read_spec(model).map(drop)
    }

    /// The model as the page takes it: in its own terms if the page can edit those, and otherwise as its tables.
    #[pyfunction]
    fn write_model<'py>(model: &Object<'py>) -> PyResult<Object<'py>> {
        let spec = match read_spec(model)? {
            built_in @ (ModelSpec::Toy { .. } | ModelSpec::Walk { .. } | ModelSpec::Hiv(_)) => {
                guard(model.py(), || Ok(built_in.build()?.spec()))?
            }
            spec => spec,
        };
        to_python(model.py(), &spec)
    }

    #[pyfunction]
    fn check_shape(py: Python<'_>, field: &str, states: usize, actions: usize) -> PyResult<()> {
        guard(py, || Ok(limits::check_shape(field, states, actions)?))
    }

    #[pyfunction]
    fn check_bytes(py: Python<'_>, name: &str, total: usize) -> PyResult<()> {
        guard(py, || Ok(edit::check_bytes(name, total)?))
    }

    #[pyfunction]
    fn read_model<'py>(files: Vec<(String, PyBackedBytes)>, fixes: &Object<'py>) -> PyResult<Object<'py>> {
        let py = fixes.py();
        let reading = guard(py, || {
            let fixes = Vec::<String>::read(&Field::named(Value::new(fixes), "fixes"))?;
            let options = fixes.into_iter().fold(ReadOptions::default(), ReadOptions::fix);
            let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
            Ok(py.detach(|| read_model_with(&files, &options))?)
        })?;
        to_python(py, &reading)
    }
}
