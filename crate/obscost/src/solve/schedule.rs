//! The check on a caller's schedules, and their labels.

use crate::error::{Error, Result, require};
use crate::limits;

pub fn check(schedules: &[Vec<usize>], actions: usize) -> Result<()> {
    let count = schedules.len();
    require!(
        (1..=limits::ACTIONS).contains(&count),
        "schedules",
        "There must be from 1 to {} schedules, but there are {count}.",
        limits::ACTIONS
    );
    limits::check_entries(
        "schedules",
        "the schedules' total length",
        &[schedules.iter().map(Vec::len).sum()],
    )?;
    for (index, schedule) in schedules.iter().enumerate() {
        let Some(&highest) = schedule.iter().max() else {
            return Err(Error::new("schedules", format!("Schedule {index} is empty.")));
        };
        require!(
            highest < actions,
            "schedules",
            "Schedule {index} uses action {highest}, but the actions are numbered 0 to {}.",
            actions - 1
        );
    }
    Ok(())
}

/// A label such as `+1 ×3, -1`, cut short after a few changes of action.
pub fn describe(list: &[usize], actions: &[String]) -> String {
    const SHOWN: usize = 6;
    let runs = list.chunk_by(|a, b| a == b).take(SHOWN + 1).enumerate().map(|(index, run)| match run.len() {
        _ if index == SHOWN => "…".into(),
        1 => actions[run[0]].clone(),
        length => format!("{} ×{length}", actions[run[0]]),
    });
    runs.collect::<Vec<String>>().join(", ")
}
