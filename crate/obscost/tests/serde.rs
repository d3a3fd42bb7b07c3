//! Problems and whole solutions go to JSON and back.

use obscost::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_value, json, to_value};
use std::fmt::Debug;

fn again<T: Serialize + DeserializeOwned>(value: &T) -> T {
    from_value(to_value(value).unwrap()).unwrap()
}

/// Compares by `Debug`, which shows every field, whether or not serde does.
fn same<T: Debug>(first: Result<T>, second: Result<T>) {
    assert_eq!(format!("{:?}", first.unwrap()), format!("{:?}", second.unwrap()));
}

fn survives<T: Serialize + DeserializeOwned + Debug>(solution: Result<T>) {
    let solution = solution.unwrap();
    same(Ok(again(&solution)), Ok(solution));
}

#[test]
fn a_discounted_problem_keeps_every_setting_and_its_rates() -> Result<()> {
    let model = ModelSpec::Rates {
        generators: vec![vec![vec![-0.3, 0.3], vec![0.0, 0.0]], vec![vec![-0.1, 0.1], vec![0.0, 0.0]]],
        reward_rates: vec![vec![1.0, 0.7], vec![0.0, 0.0]],
        step: 0.7,
        labels: Labels {
            states: Some(vec!["up".into(), "down".into()]),
            actions: Some(vec!["a".into(), "b".into()]),
        },
    };
    assert_eq!(model.build()?.spec(), model);
    let problem = Problem::new(model.build()?, 0.9, 0.1, 12)
        .with_switching_cost(SwitchingCost::Table(vec![vec![0.0, 0.1], vec![0.2, 0.0]]))
        .with_method(Method::Penalty)
        .with_penalty(50.0)
        .with_reward_timing(RewardTiming::Continuous)
        .with_terminal(vec![1])
        .with_schedules(vec![vec![0, 1], vec![1]]);
    same(Ok(again(&problem)), Ok(problem.clone()));
    survives(problem.solve());
    Ok(())
}

#[test]
fn a_written_model_keeps_its_formulas_and_its_built_model_keeps_its_instant_actions() -> Result<()> {
    let mut given = json!({
        "kind": "rates", "states": ["up", "down"], "actions": ["fix"], "step": 0.5,
        "parameters": { "life": { "value": 4.0, "low": 1.0, "label": "Mean life" }, "price": 3.0 },
        "generators": [[["rest", "1/life"], [0.0, 0.0]]],
        "rewardRates": [[1.0], [0.0]],
        "jumps": [[[1.0, 0.0], [0.75, "rest"]]],
        "lumpRewards": [[0.0], ["-price"]],
    });
    let spec: ModelSpec = from_value(given.clone()).unwrap();
    assert_eq!(to_value(&spec).unwrap(), given);
    let model = spec.build()?;
    assert_eq!(model.reward(0, 1), -3.0 + 0.75 * 0.5);
    given.as_object_mut().unwrap().remove("parameters");
    given["generators"][0][0] = json!([-0.25, 0.25]);
    given["jumps"][0][1][1] = json!(0.25);
    given["lumpRewards"][1][0] = json!(-3.0);
    assert_eq!(to_value(&model).unwrap(), given);
    assert_eq!(to_value(spec.evaluate()?).unwrap(), given);
    same(again(&model.spec()).build(), Ok(model));
    Ok(())
}

#[test]
fn the_other_problems_and_solutions_survive() -> Result<()> {
    let finite =
        FiniteProblem::new(Model::walk(0.75, 2)?, 4, 0.1).with_switching_cost(SwitchingCost::Flat(0.2));
    same(again(&finite).solve(), finite.solve());
    survives(finite.solve());

    let walk = BayesWalkProblem::new([5.0, 2.0], 5, 0.25, WalkReward::Target, 0.3);
    same(again(&walk).solve(), walk.solve());
    survives(walk.solve());

    let models = vec![Model::toy(0.5)?, Model::toy(0.75)?];
    let uncertain = |horizon| UncertainProblem::new(models.clone(), vec![0.5, 0.5], 0.1, horizon);
    let grid = uncertain(Horizon::Discounted { discount: 0.9, max_wait: 5 }).with_grid_intervals(3);
    for problem in [uncertain(Horizon::Finite(3)), grid.with_method(Method::Penalty).with_penalty(9.0)] {
        same(again(&problem).solve(), problem.solve());
        survives(problem.solve());
    }
    Ok(())
}

#[test]
fn a_problem_is_read_as_in_javascript() -> Result<()> {
    let mut given =
        json!({ "model": { "kind": "toy", "p": 0.9 }, "discount": 0.9, "observationCost": 1, "maxWait": 9 });
    same(Ok(from_value(given.clone()).unwrap()), Ok(Problem::new(Model::toy(0.9)?, 0.9, 1.0, 9)));
    given["model"]["theta"] = json!(1);
    let error = from_value::<Problem>(given).unwrap_err().to_string();
    assert_eq!(error, "“theta” is not a field of model. Its fields are kind, p.");
    assert_eq!(from_value::<ModelSpec>(json!({ "kind": "hiv" })).unwrap(), ModelSpec::Hiv(Hiv::default()));
    Ok(())
}
