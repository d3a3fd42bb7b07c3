//! What must hold for any bytes.

use obscost::{ModelSpec, read_model};

/// Files are refused by name, or give a model that builds.
pub fn check(files: &[(&str, &[u8])]) {
    match read_model(files) {
        Err(error) => assert!(files.iter().any(|file| file.0 == error.field), "{error:?}"),
        Ok(reading) => match &reading.model {
            // The exponential of many states is too slow to fuzz.
            ModelSpec::Rates { reward_rates, .. } if reward_rates.len() > 8 => {}
            // Whether the step suits the rates is found only on building.
            model => {
                assert!(model.build().err().is_none_or(|error| error.field == "model.step"), "{model:?}")
            }
        },
    }
}
