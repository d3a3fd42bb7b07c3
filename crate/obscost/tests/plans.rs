//! The search for plans on the reference problems, and the parts of its interface that only Rust has.

use obscost::*;
use serde_json::{Value, from_value, json, to_value};

fn read_reference(name: &str) -> Value {
    let path = format!("{}/../../tests/reference/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

fn list_cases(name: &str) -> Vec<(Value, PlanProblem)> {
    let cases: Vec<Value> = from_value(read_reference(name)).unwrap();
    cases.into_iter().map(|case| (case.clone(), from_value(case["problem"].clone()).unwrap())).collect()
}

/// Solves a problem that can be proved, and checks that its plans are worth what it says.
fn prove(name: &Value, problem: &PlanProblem) -> PlanSolution {
    let solution = problem.solve().unwrap();
    assert!(solution.converged, "{name} is not proved");
    let value = problem.evaluate(&solution.plan).unwrap().value;
    for (given, found) in value.concat().iter().zip(solution.value.concat()) {
        assert!((given - found).abs() <= 1e-11 * measure_size(&solution), "{name}: {given} against {found}");
    }
    solution
}

fn measure_size(solution: &PlanSolution) -> f64 {
    solution.value.concat().iter().fold(1.0, |most, value| value.abs().max(most))
}

#[test]
fn the_bounds_overlap_those_of_sarsop() {
    for (case, problem) in ["plans", "grids", "reveals"].into_iter().flat_map(list_cases) {
        let name = &case["name"];
        // No solver has closed the gap on the hall.
        let solution = if name == "hall, unseen goal" {
            problem.with_work_limit(3e8).solve().unwrap()
        } else {
            prove(name, &problem)
        };
        let value = solution.value[0][case["start"].as_u64().unwrap() as usize];
        let [lower, upper] = ["lower", "upper"].map(|bound| case["sarsop"][bound].as_f64().unwrap());
        // The cases of `plans` have an independent value as well, and only six of SARSOP's digits.
        let digits = if case["expected"].is_null() { 7 } else { 6 };
        let last_digit = 10f64.powi(lower.abs().log10().floor() as i32 + 1 - digits);
        assert!(value <= upper + last_digit, "{name}: {value} is above {upper}");
        assert!(value + solution.error_bound >= lower - last_digit, "{name}: {value} is below {lower}");
    }
}

#[test]
fn things_that_wear_out_get_plans_as_good_as_the_reference() {
    for (case, problem) in list_cases("upkeep") {
        let solution = prove(&case["name"], &problem.with_work_limit(1e8));
        let expected: Vec<f64> = from_value(case["expected"]["value"].clone()).unwrap();
        for (value, expected) in solution.value[0].iter().zip(expected) {
            assert!(*value >= expected - 1e-9 * measure_size(&solution), "{}: {value}", case["name"]);
        }
    }
}

#[test]
fn sixty_stages_with_a_visible_failure_are_proved() {
    let solution = prove(&json!("wear-60"), &from_value(read_reference("wear-60")).unwrap());
    assert_eq!(solution.value[0][0].round(), -48_668.0);
}

#[test]
fn a_problem_with_tests_and_no_look_goes_to_json_and_back() -> Result<()> {
    let problem = PlanProblem::new(Model::toy(0.9)?, 0.95, f64::INFINITY)
        .with_reveals(vec![vec![0.0, 0.5], vec![0.25, 0.0]])
        .with_reveal_cost(vec![0.1, 0.2]);
    let written = to_value(&problem).unwrap();
    assert_eq!(written["observationCost"], "none");
    let again: PlanProblem = from_value(written).unwrap();
    assert_eq!(format!("{:?}", again.solve()?), format!("{:?}", problem.solve()?));
    Ok(())
}

#[test]
fn tests_that_are_set_in_rust_are_checked_too() -> Result<()> {
    let problem = || Model::toy(0.9).map(|model| PlanProblem::new(model, 0.95, 0.5));
    for (wrong, cell) in [
        (problem()?.with_reveals(vec![vec![0.0, 0.5]]), "a row for each of the 2 actions"),
        (problem()?.with_reveals(vec![vec![0.0, 0.5], vec![0.5]]), "reveals[1],"),
        (problem()?.with_reveals(vec![vec![0.0, 1.5], vec![0.0; 2]]), "reveals[0][1]"),
        (problem()?.with_reveal_cost(vec![0.0, f64::NAN]), "revealCost[1]"),
    ] {
        let message = wrong.solve().unwrap_err().message;
        assert!(message.contains(cell), "{message}");
    }
    Ok(())
}
