//! Uses the public items that 842f547 added, as another crate would.

use obscost::*;
use serde_json::{from_value, to_value};

fn close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-3, "{actual}, not {expected}");
}

/// The model `machine` of `calls.json`.
fn machine() -> WrittenModel {
    let mut wear = Parameter::from(0.1);
    (wear.low, wear.high, wear.label) = (Some(0.05), Some(0.2), Some("Wear".into()));
    let mend = Cells { numbers: vec![1.0, 0.0], formulas: Vec::<(usize, String)>::new() };
    let mut model = WrittenModel::default();
    model.parameters = Parameters(vec![("wear".into(), wear), ("price".into(), 15.0.into())]);
    model.matrices = vec![vec![["rest", "wear"].into(), vec![0.0, 1.0].into()], vec![mend; 2]];
    model.rewards = vec![["10", "-price"].into(), ["0", "-price"].into()];
    (model.step, model.jumps, model.lump_rewards, model.labels) = (None, None, None, Labels::default());
    model
}

#[test]
fn written_models() -> Result<()> {
    let written = machine();
    assert_eq!(written.parameters.get("price").map(|price| price.value), Some(15.0));
    assert_eq!(written.matrices[0][1].as_ref(), [0.0, 1.0]);
    let spec = ModelSpec::from(written.clone());
    assert_eq!(spec, ModelSpec::Written(Box::new(written)));
    let spec: ModelSpec = from_value(to_value(spec).unwrap()).unwrap();

    let plans = PlanProblem::new(spec.build()?, 0.9, 2.0).with_visible(vec![1]);
    assert_eq!(plans.visible, [1]);
    close(plans.solve()?.value[0][0], 79.3578);
    let finite = FiniteProblem::new(spec.build()?, 6, 2.0).with_reward_timing(RewardTiming::End);
    assert_eq!(finite.reward_timing, RewardTiming::End);
    close(finite.solve()?.value[0][0], 53.4744);

    let ModelSpec::Matrices { transitions, .. } = spec.evaluate()? else { panic!("formulas remain") };
    assert_eq!(transitions[0][0], [0.9, 0.1]);
    let _: [usize; 3] = [limits::PARAMETERS, limits::PARAMETER_NAME, limits::FORMULA_LENGTH];
    let _: [usize; 2] = [limits::FORMULA_DEPTH, limits::FORMULA_BYTES];
    Ok(())
}

#[test]
fn roles() -> Result<()> {
    let files = [("m.csv", "from,to,mean time,cost,shows itself\ngood,worn,2,1,yes".as_bytes())];
    let options = ReadOptions::composing_with(str::to_owned).fix("role:cost*10:cost");
    let Reading { visible, tables, .. } = read_model_with(&files, &options)?;
    assert_eq!(visible, Some(vec!["worn".to_owned()]));
    let TableReading { subject, layout, columns, .. } = &tables[0];
    assert_eq!((subject.as_str(), *layout), ("m", Some(TableLayout::Long)));
    let ColumnReading { heading, subject, role, scale, .. } = &columns[3];
    assert_eq!((heading.as_str(), *role, scale.as_deref()), ("cost", Some(ColumnRole::Cost), Some("10")));
    assert!(!subject.is_empty());

    use ColumnRole::*;
    let _ = [Action, From, To, Probability, Rate, MeanTime, Jump, Reward, OneOffReward, OneOffCost];
    let _ = ([Ends, Visible, Ignored], [Role::Parameters, Role::Visible]);
    use TableLayout::*;
    let _ = [Matrix, ByState, ByTransition, ByAction, ActionsAcross, StatesAcross];
    Ok(())
}

#[test]
fn editing() -> Result<()> {
    let mut model = machine();
    assert_eq!(edit::evaluate_cell("2 * price", &model.parameters)?, 30.0);
    model.rewards[1] = ["0", "-prize"].into();
    let edit::Checked { place, parameter, .. } = edit::check(model.into())?;
    let edit::Place { table, action, state, to, .. } = place.unwrap();
    assert_eq!((table, action, state, to, parameter), (edit::Table::Rewards, 1, 1, None, None));
    let _ = [edit::Table::Matrices, edit::Table::Jumps, edit::Table::LumpRewards];

    let options = ReadOptions::default();
    let previews = edit::preview(&[("m.csv", b"from,to,prob\na,a,1")], &options, None);
    let edit::Preview { place, subject, layout, columns, rows, size, .. } = &previews[0];
    assert_eq!((subject.as_str(), *layout, columns.len()), ("m", Some(TableLayout::Long), 3));
    let _: (&String, &Vec<Vec<String>>, &Vec<usize>) = (place, rows, size);

    let saved = [("saved.json", &include_bytes!("../../reference/problem-version-3.json")[..])];
    let edit::Settings { visible, set, step, .. } = edit::open(&saved, &options)?.settings;
    assert_eq!(visible, Some(vec!["failed, loudly".to_owned()]));
    assert_eq!((set.as_deref(), step.as_deref()), (Some("life:3"), Some("auto")));
    Ok(())
}
