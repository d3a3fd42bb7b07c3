//! Uses the public items that 0fe7840 added, as another crate would.

use obscost::input::{Field, Input};
use obscost::*;
use serde_json::{from_value, json, to_value};

fn close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-3, "{actual}, not {expected}");
}

fn pump() -> ModelSpec {
    ModelSpec::Matrices {
        transitions: vec![vec![vec![0.9, 0.1], vec![0.0, 1.0]], vec![vec![1.0, 0.0]; 2]],
        rewards: vec![vec![10.0, -15.0], vec![0.0, -15.0]],
        labels: Labels::default(),
    }
}

#[test]
fn plans() -> Result<()> {
    let problem = PlanProblem::new(pump().build()?, 0.95, 2.0)
        .with_switching_cost(SwitchingCost::Flat(0.0))
        .with_reward_timing(RewardTiming::Start)
        .with_tolerance(1e-8)
        .with_work_limit(1e9);
    let PlanProblem { discount, observation_cost, tolerance, work_limit, interval, .. } = problem;
    assert_eq!((discount, observation_cost, tolerance, work_limit, interval), (0.95, 2.0, 1e-8, 1e9, None));
    let _: (&Model, &SwitchingCost, RewardTiming) =
        (&problem.model, &problem.switching_cost, problem.reward_timing);
    let PlanSolution { states, actions, plan, value, error_bound, converged, .. } = problem.solve()?;
    close(value[0][0], 133.9467);
    assert!(converged && error_bound < 1e-5 && states == actions);
    assert_eq!(plan[0][1], Plan::then_look(vec![1, 0, 0, 0]));
    let PlanValue { value, .. } = problem.evaluate(&plan)?;
    close(value[0][0], 133.9467);
    let Plan { actions, repeat_from, .. } = Plan::repeating(&[1], &[0]);
    assert_eq!((actions, repeat_from), (vec![1usize, 0], Some(1usize)));

    let mut search: PlanSearch = problem.search()?;
    let PlanRound { progress, nodes, error_bound, .. } = search.next().unwrap();
    let _: (f64, usize, f64) = (progress, nodes, error_bound);
    assert!(search.solution().value[0][0] < 133.9468);
    close(search.finish().value[0][0], 133.9467);

    let again: PlanProblem = from_value(to_value(problem.with_interval(5)).unwrap()).unwrap();
    let solution: PlanSolution = from_value(to_value(again.solve()?).unwrap()).unwrap();
    close(solution.value[0][0], 129.4666);
    Ok(())
}

#[test]
fn setters_serde_and_simpler_rules() -> Result<()> {
    let problem = Problem::new(pump().build()?, 0.95, 2.0, 100)
        .with_switching_cost(SwitchingCost::Flat(0.0))
        .with_method(Method::Exact)
        .with_penalty(10.0)
        .with_reward_timing(RewardTiming::Start)
        .with_terminal(Vec::new());
    close(problem.never_looking(0)?, 10.0 / (1.0 - 0.95 * 0.9));
    let FixedIntervals { free, looks, .. } = problem.fixed_intervals(0, 1..=3)?;
    assert_eq!((free.len(), looks.len()), (3, 3));
    close(looks[0], 19.0);
    let again: Problem = from_value(to_value(&problem).unwrap()).unwrap();
    let solution: Solution = from_value(to_value(again.solve()?).unwrap()).unwrap();
    close(solution.value[0][0], 131.0846);
    let brief = problem.with_schedules(vec![vec![0], vec![1, 0]]).with_tables(false);
    assert!(!brief.tables && brief.solve()?.values.is_empty());
    close(brief.solve()?.value[0][0], 133.9467);

    let finite = json!({ "model": pump(), "horizon": 9, "observationCost": 2 });
    let typed = FiniteProblem::read(&Field::root(&finite, "The problem"))?;
    close(typed.with_switching_cost(SwitchingCost::Flat(0.0)).solve()?.value[0][0], 72.2596);
    assert_eq!(input::deserialize::<FiniteProblem, _>(finite).unwrap().horizon, 9);
    assert_eq!(
        from_value::<ModelSpec>(to_value(pump().build()?.spec()).unwrap()).unwrap().build()?.states().len(),
        2
    );

    let models = vec![Model::toy(0.6)?, Model::toy(0.95)?];
    let uncertain = UncertainProblem::new(models, vec![0.5; 2], 0.1, Horizon::Finite(3))
        .with_grid_intervals(2)
        .with_method(Method::Exact)
        .with_penalty(10.0);
    close(uncertain.solve()?.value[0], 3.5754);
    let belief = Beta { alpha: 1.0, beta: 1.0 }.after(2, 1);
    let region: Region = belief.region();
    close(belief.mean() * belief.density(0.5), 0.75);
    close(region.width(), region.high - region.low);
    assert!(!region.split);
    let _: (fn(bool), f64) = (Model::keep_exponentials, TIE);
    Ok(())
}

const TRANSPOSED: [(&str, &[u8]); 1] = [("run.csv", b",a,b\na,0.9,0\nb,0.1,1")];

#[test]
fn questions() -> Result<()> {
    let Error { kind, file, line, fixes, .. } = read_model(&TRANSPOSED).unwrap_err();
    assert_eq!((kind, file.as_deref(), line), (Kind::Transposed, Some("run.csv"), Some(2usize)));
    assert!(fixes.iter().any(|Fix { id, label, .. }| id == "transpose:run" && !label.is_empty()));
    let options = ReadOptions::composing_with(str::to_owned).fix("transpose:run");
    let Reading { details, tables, .. } = read_model_with(&TRANSPOSED, &options)?;
    let note: &Note = details.iter().find(|note| note.kind == Kind::NoRewards).unwrap();
    let _: (&String, &Option<String>, Option<usize>, &Vec<Fix>) =
        (&note.message, &note.file, note.line, &note.fixes);
    let TableReading { file, line, role, actions, message, .. } = &tables[0];
    assert_eq!((&file[..], *line, *role, &actions[0][..]), ("run.csv", None, Role::Transitions, "run"));
    assert!(!message.is_empty());
    let _ = [Role::Rates, Role::Rewards, Role::Costs, Role::Model];
    use Kind::*;
    let _ = [Invalid, Limit, Format, Number, Name, RowSum, MissingRow, Unavailable, Counts, ZeroDiagonal];
    let _ = [Separator, Meaning, Repeated, OnlyRewards, OneAction, Log, Step, Skipped, Assumed, Repaired];
    assert_eq!(Error::new("discount", "No.").kind, Invalid);
    assert!(limits::check_shape("model", limits::STATES + 1, limits::TABLES).is_err());
    Ok(())
}

#[test]
fn editing() -> Result<()> {
    let opened: edit::Opened = edit::open(&TRANSPOSED, &ReadOptions::default())?;
    assert_eq!(opened.question.unwrap().kind, Kind::Transposed);
    let _: (&Vec<Note>, &Vec<TableReading>) = (&opened.details, &opened.tables);
    let edit::Fault { kind, action, in_rewards, fixes, .. } =
        edit::check(opened.model.clone())?.fault.unwrap();
    assert_eq!((kind, action, in_rewards, fixes.is_empty()), (Kind::Transposed, Some(0), false, false));
    let mended = edit::apply_fixes(opened.model, &ReadOptions::default().fix("transpose:run"))?.model;
    let edit::Checked { repaired, notes, fault, .. } = edit::check(mended.clone())?;
    assert!(repaired.is_none() && notes.is_empty() && fault.is_none());
    let costs = [("costs.csv", &b"state,cost\na,1\nb,2"[..])];
    let priced = edit::open_rewards(&costs, &ReadOptions::default(), mended, None)?;
    assert_eq!(priced.model.build()?.reward(0, 1), -2.0);

    let saved = [("saved.json", &include_bytes!("../../reference/problem-version-2.json")[..])];
    let file: edit::Settings = edit::open(&saved, &ReadOptions::default())?.settings;
    assert_eq!((file.observation_cost, file.switching_cost), (Some(0.5), Some(0.0)));
    assert_eq!((file.max_wait, file.horizon), (Some(40), None));
    assert_eq!((file.interest, file.units_per_year), (Some(4.0), Some(1.0)));
    let texts = [file.between_looks, file.time_unit, file.money, file.look_name, file.today];
    assert_eq!(
        texts.map(Option::unwrap),
        ["plan", "season", "k€", "survey", "survey every 3 seasons\nold: cut"]
    );
    assert!(file.discount.is_some() && file.unread.is_empty());

    let edit::RowFits { total, fits, .. } = edit::fit_rows(&[vec![0.5, 0.5], vec![0.5, 0.1]], 0, false);
    assert!(total == 1.0 && matches!(fits[..], [edit::Fit::Right, edit::Fit::Wrong]));
    assert_eq!(edit::match_names(&["a".into(), "b".into()], &["B".into()]), [Some(1)]);
    assert_eq!(edit::read_cell("1/4")?, 0.25);
    assert_eq!(edit::split_block("1\t2\n3\t4"), [["1", "2"], ["3", "4"]]);
    assert!(edit::check_bytes("big.csv", limits::FILE_BYTES + 1).is_err());
    Ok(())
}
