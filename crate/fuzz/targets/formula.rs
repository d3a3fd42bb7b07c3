//! Formulas, in every kind of cell.
#![no_main]

use obscost::{Cells, ModelSpec, WrittenModel, edit};

/// A row of two cells, of which the second is `rest` unless the text has a semicolon.
fn row(text: &str) -> Cells {
    let (first, second) = text.split_once(';').unwrap_or((text, "rest"));
    [first, second].into()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut model = WrittenModel::default();
    model.parameters.0 =
        vec![("a".into(), 0.25.into()), ("life".into(), 3.0.into()), ("z".into(), 0.0.into())];
    if let Err(error) = edit::evaluate_cell(text, &model.parameters) {
        assert!(error.message.len() < 5000, "{error:?}");
    }
    model.matrices = vec![vec![row(text), row(text)]];
    model.rewards = vec![[text.split(';').next().unwrap_or_default()].into(); 2];
    let mut rates = model.clone();
    rates.step = Some(1.0);
    rates.matrices = vec![vec![["rest", "1"].into(), row(text)]];
    rates.lump_rewards = Some(model.rewards.clone());
    let mut instant = rates.clone();
    instant.jumps = Some(model.matrices.clone());
    for spec in [model, rates, instant].map(ModelSpec::from) {
        // What evaluates must build, unless its rates are too fast for its step.
        match spec.evaluate() {
            Ok(numbers) => assert!(numbers.build().err().is_none_or(|error| error.field == "model.step")),
            Err(error) => assert!(error.field.starts_with("model."), "{error:?}"),
        }
    }
});
