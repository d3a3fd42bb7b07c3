//! JSON: a model, a problem that holds one, or bare matrices.

use super::message::Quote;
use super::number::read_cell;
use super::raw::{Found, RawModel, zeros};
use super::reveals::Tests;
use super::settings::Settings;
use super::source::Source;
use crate::check::check_positive;
use crate::error::{Error, Result, require};
use crate::input::{Field, Input, Json, Node};
use crate::limits;
use crate::model::tables::{FORBIDDEN, Shape};
use crate::model::written::{stack, table_keys};
use crate::model::{Cells, Labels, ModelSpec, WrittenModel};
use crate::remark::Kind;
use std::collections::BTreeMap;
use std::ops::Range;

/// The `format` of a problem saved by the page.
const FORMAT: &str = "obscost-problem";
/// The fields that each version of that format added.
const VERSIONS: [&[&str]; 4] = [
    &["format", "version", "model", "discount", "horizon", "observationCost", "maxWait", "switchingCost"],
    &["betweenLooks", "interest", "timeUnit", "unitsPerYear", "money", "lookName", "today"],
    &["visible", "set"],
    &["settings", "reveals", "revealCost"],
];
/// The most further settings that a saved problem may have.
const MOST_SETTINGS: usize = 256;
const LONGEST_ROW: usize = 500_000;
const BETWEEN_LOOKS: [&str; 2] = ["hold", "plan"];

/// Nested lists are `bare` matrices only if they are valid JSON, and are otherwise a printed table.
pub fn recognises(source: &Source, bare: bool) -> bool {
    // Comments are not JSON, but it is for this reader to say so.
    let lines = source.text.lines().skip_while(|line| line.starts_with("//"));
    let mut start = lines.flat_map(str::chars).filter(|c| !c.is_whitespace());
    match (start.next(), start.next()) {
        (Some('{'), _) | (Some('['), Some('{')) => true,
        (Some('['), Some('[')) => {
            bare && parse(source).err().is_none_or(|error| error.kind == Kind::Limit)
                || !source.text.contains(']')
        }
        _ => false,
    }
}

fn parse<'a>(source: &'a Source) -> Result<Json<'a>> {
    // Each level of nesting is a pass over the text, so a row that no model could have is refused before the first.
    for row in source.text.split('[').filter(|row| row.len() > LONGEST_ROW) {
        source.check_count(
            row.matches(',').take(LONGEST_ROW + 1).count(),
            LONGEST_ROW,
            "items in a list or an object",
        )?;
    }
    Json::parse(source.text.trim_end()).map_err(|error| {
        let line = source.text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        // Python writes this for an infinite reward.
        let advice = if line.contains("-Infinity") { format!(" {FORBIDDEN}") } else { String::new() };
        error!(source.at(error.line()), "This is not valid JSON: {error}.{advice}")
    })
}

fn read_texts(field: &Field<Json>) -> Result<BTreeMap<String, String>> {
    let keys = field.node.keys();
    if !field.node.text().starts_with('{') || keys.len() > MOST_SETTINGS {
        return Err(field.expected(&format!("an object of at most {MOST_SETTINGS} texts")));
    }
    keys.into_iter().map(|key| field.get(&key).text().map(|text| (key, text))).collect()
}

fn read_settings(problem: &Field<Json>) -> Result<Settings> {
    let solver = ["method", "penalty", "rewardTiming", "terminal", "schedules"];
    let saved = problem.optional("format", |field| field.choice(&[FORMAT]))?.is_some();
    let latest = VERSIONS.len();
    let version = problem.optional("version", Field::count)?.unwrap_or(latest);
    require!(
        (1..=latest).contains(&version),
        "version",
        "The file has format version {version}, and the latest that this obscost reads is {latest}."
    );
    problem.record(&[&VERSIONS[..version].concat()[..], &solver].concat())?;
    let table = problem.get("switchingCost").length().is_ok().then_some("switchingCost");
    let unread = solver.into_iter().filter(|key| problem.node.get(key).text() != "null").chain(table);
    let number = |key| problem.optional(key, Field::number);
    let text = |key| problem.optional(key, Field::text);
    let between_looks = problem.optional("betweenLooks", |field| field.choice(&BETWEEN_LOOKS))?;
    let is_blind = problem.node.get("observationCost").text() == r#""none""#;
    let mut settings = Settings {
        discount: number("discount")?,
        horizon: problem.optional("horizon", Field::count)?,
        observation_cost: if is_blind { None } else { number("observationCost")? },
        max_wait: problem.optional("maxWait", Field::count)?,
        switching_cost: if table.is_some() { None } else { number("switchingCost")? },
        between_looks: between_looks.or(saved.then_some(0)).map(|index| BETWEEN_LOOKS[index].into()),
        interest: number("interest")?,
        time_unit: text("timeUnit")?,
        units_per_year: number("unitsPerYear")?,
        money: text("money")?,
        look_name: text("lookName")?,
        today: text("today")?,
        set: text("set")?,
        settings: problem.optional("settings", read_texts)?,
        unread: unread.map(Into::into).collect(),
        ..Settings::default()
    };
    if is_blind {
        settings.put("observationCost", "none");
    }
    Ok(settings)
}

/// The tests of a problem for `solvePlans`, which has them by position.
fn read_tests(problem: &Field<Json>, shape: &Shape) -> Result<Tests> {
    let check = |list: &Field<Json>, names: &[String], noun| match list.length() == Ok(names.len()) {
        true => Ok(()),
        false => Err(list.expected(&format!("a list of {}, with an item for each {noun}", names.len()))),
    };
    let mut total = 0;
    let mut read_row = |row: &Field<Json>, names: &[String], noun| {
        check(row, names, noun).and_then(|()| Cells::read(row, names.len(), &mut total))
    };
    let reveals = problem.get("reveals");
    check(&reveals, &shape.actions, "action")?;
    let reveals = reveals.list(limits::ACTIONS, |row| read_row(row, &shape.states, "state"))?;
    let costs = problem.optional("revealCost", |row| read_row(row, &shape.actions, "action"))?;
    Ok(Tests::of(shape, reveals, costs.unwrap_or_default()))
}

/// Refuses an object that is no model, and matrices that go by state first, which would fail for a lesser cause.
fn check_layout(source: &Source, json: &Json) -> Result<()> {
    let model = find_model(json);
    let key = table_keys(model.get("generators").text() != "null")[0];
    let matrices = model.get(key);
    let lists = [matrices.clone(), matrices.item(0), matrices.item(0).item(0)];
    if let [Ok(states), Ok(actions), Ok(next)] = lists.clone().map(|list| Field::root(list, "").length())
        && states == next
        && states != actions
    {
        let order = format!(
            "model.{key} seems to go by state and then by action, as it is {states} by {actions} by {next}"
        );
        refuse!(
            source,
            "{order}. The order must be [action][state][next state], with a square matrix for each action."
        );
    }
    let is_known = |key| model.get(key).text() != "null";
    let is_records = json.item(0).text().starts_with('{');
    if is_records
        || json.text().starts_with('{')
            && !["kind", "theta", "p", "map"].into_iter().any(is_known)
            && !lists[1].text().starts_with('[')
    {
        let (what, object) =
            if is_records { ("a list of objects", json.item(0)) } else { ("an object", model) };
        let own = "A model in JSON is one object with a “kind”, and a list of matrices as its “transitions”.";
        return Err(
            source.refuse_layout(&say!("It is {what} with the fields {}. {own}", object.keys()).to_string())
        );
    }
    Ok(())
}

/// The model with one bare matrix, or a list of them, and no rewards.
fn read_bare_matrices(json: Json) -> Result<ModelSpec> {
    let listed = json.item(0).item(0).text().starts_with('[');
    let text = if listed { json.text().into() } else { format!("[{}]", json.text()) };
    let list = Json::parse(&text).map_err(|error| Error::new("matrices", error.to_string()))?;
    let transitions = stack(&Field::named(list, "matrices"), Vec::<f64>::read_within)?;
    let rewards = zeros(transitions[0].len(), transitions.len());
    Ok(ModelSpec::Matrices { transitions, rewards, labels: Labels::default() })
}

/// The model of a problem, or else the value itself.
fn find_model<'a>(json: &Json<'a>) -> Json<'a> {
    Some(json.get("model")).filter(|model| model.text() != "null").unwrap_or_else(|| json.clone())
}

/// The states that show themselves. The page saves their names, and a problem for `solvePlans` has their indices.
fn read_visible(list: &Field<Json>, model: &Field<Json>) -> Result<Vec<String>> {
    let states = Labels::read_fields(model)?.states.unwrap_or_default();
    list.list(limits::STATES, |state| {
        let named = |index: usize| states.get(index).cloned().unwrap_or_else(|| index.to_string());
        state.count().map(named).or_else(|_| state.text())
    })
}

/// Where a part of the source's text begins in it.
fn find_offset(source: &Source, part: &Json) -> usize {
    part.text().as_ptr().addr() - source.text.as_ptr().addr()
}

/// The source with `text` in place of some of its bytes.
fn splice(source: &Source, bytes: Range<usize>, text: &str) -> Source {
    let mut whole = source.text.clone();
    whole.replace_range(bytes, text);
    Source { location: source.location.clone(), text: whole }
}

/// The line on which each of `values` begins. They are parts of the source's text, in its order.
fn find_lines(source: &Source, values: &Json, count: usize) -> Vec<usize> {
    let mut offset = 0;
    let mut line = 1;
    let next = |index| {
        let start = find_offset(source, &values.item(index));
        line += source.text[offset..start].bytes().filter(|&byte| byte == b'\n').count();
        offset = start;
        line
    };
    (0..count).map(next).collect()
}

fn describe(source: &Source, json: Json) -> Result<(Found, Settings)> {
    if json.text().starts_with('[') {
        return Ok((
            Found::Tables(RawModel::of(source, read_bare_matrices(json)?)?.into()),
            Settings::default(),
        ));
    }
    let model = Field::named(find_model(&json), "model");
    let bare = model.node.text().len() == json.text().len();
    let problem = Field::root(json, "the problem");
    let mut settings = if bare { Settings::default() } else { read_settings(&problem)? };
    let spec = ModelSpec::read(&model)?;
    settings.visible = problem.optional("visible", |list| read_visible(list, &model))?;
    if ["reveals", "revealCost"].iter().any(|key| !bare && problem.node.get(key).text() != "null") {
        settings.put_tests(&read_tests(&problem, &RawModel::of(source, spec.clone())?.shape)?);
    }
    model.optional("step", |step| check_positive("model.step", step.number()?))?;
    match &spec {
        ModelSpec::Matrices { .. } | ModelSpec::Rates { .. } => {}
        // Its formulas are checked with the numbers, so that an editor can show one that is wrong.
        ModelSpec::Written(written) => return written.shape().map(|_| (Found::Given(spec), settings)),
        _ => return spec.build().map(|_| (Found::Given(spec), settings)),
    }
    let mut raw = RawModel::of(source, spec)?;
    let [matrices, rewards] = table_keys(raw.step.is_some()).map(|key| model.node.get(key));
    let reward_lines = find_lines(source, &rewards, raw.size());
    for (a, origin) in raw.origins.iter_mut().enumerate() {
        origin.lines = find_lines(source, &matrices.item(a), reward_lines.len());
        raw.reward_origins[a].lines.clone_from(&reward_lines);
    }
    Ok((Found::Tables(raw.into()), settings))
}

/// The source with a `kind` written into its model, on the same line, if that has none but its fields say which.
fn insert_kind(source: &Source, json: &Json) -> Option<Source> {
    let model = find_model(json);
    let keys = model.keys();
    let kinds = [
        ("kind", ""),
        ("transitions", "matrices"),
        ("generators", "rates"),
        ("map", "grid"),
        ("theta", "walk"),
        ("p", "toy"),
    ];
    let (_, kind) = kinds
        .iter()
        .find(|(key, _)| keys.iter().any(|other| other == key))
        .filter(|found| found.0 != "kind")?;
    let inside = find_offset(source, &model) + 1;
    Some(splice(source, inside..inside, &format!("\"kind\":\"{kind}\",")))
}

/// Notes the first formula such as `(200)`, which an accountant would take for −200.
fn warn_of_brackets(source: &Source, model: &mut WrittenModel) {
    let mut formulas = model.rows_mut().flat_map(|row| &row.formulas).map(|(_, formula)| formula.trim());
    let owed =
        |formula: &str| read_cell(formula).ok().filter(|&value| value < 0.0 && formula.starts_with('('));
    if let Some((formula, value)) = formulas.find_map(|formula| Some((formula, owed(formula)?))) {
        note!(
            source,
            Meaning,
            "In JSON, {} is a formula that comes to +{}. For a cost, write {}.",
            formula,
            value.abs(),
            value
        );
    }
}

pub fn read(source: &Source) -> Result<(Found, Settings)> {
    let json = parse(source)?;
    check_layout(source, &json)?;
    if json.text().starts_with('[') {
        note!(source, NoRewards, "There are no rewards, so they are all 0.");
    }
    if let Some(source) = insert_kind(source, &json) {
        return read(&source);
    }
    let step = find_model(&json).get("step");
    if step.text() == r#""auto""# {
        let start = find_offset(source, &step);
        let (found, settings) = read(&splice(source, start..start + step.text().len(), "1"))?;
        note!(source, Step, "The step is left to be chosen, so the model has a step of 1.");
        return Ok((found, Settings { step: Some("auto".into()), ..settings }));
    }
    let (mut found, settings) = describe(source, json).map_err(|error| source.blame(error))?;
    match &mut found {
        Found::Tables(raw) => raw.orient(),
        Found::Given(ModelSpec::Written(model)) => warn_of_brackets(source, model),
        Found::Given(_) => {}
    }
    settings.discount.map_or(Ok(()), |discount| source.check_discount(0, discount))?;
    Ok((found, settings))
}
