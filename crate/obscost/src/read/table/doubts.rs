//! What a table of rewards or costs leaves open once it has been laid out: whose it is, and which way it goes.

use super::ledger::{Amounts, as_amounts};
use super::words::{ACTION, Title, echoes};
use crate::error::Result;
use crate::read::file::{note, refuse};
use crate::read::names::quoted;
use crate::read::report::{Report, fix};

/// The most actions that are each offered as a table's owner.
const OFFERED: usize = 6;

/// Says whose a table was taken to be, if its `title` or its last `heading` has more words than it needs. Asks, if it
/// names no action and yet looks like the price of one.
pub fn owner(
    amounts: &Amounts,
    title: Title,
    heading: &str,
    actions: &[String],
    report: &mut Report,
) -> Result<()> {
    let (Amounts { file, name, line, entries, .. }, 2..) = (amounts, actions.len()) else { return Ok(()) };
    let all = fix!("all-actions", name, "Read {} as for every action", quoted(name));
    if let Some(a) = title.action.filter(|&a| amounts.actions == [a] && !title.bare) {
        note!(
            report,
            file,
            *line,
            Meaning,
            vec![all],
            "By its name, this is only for {}.",
            quoted(&actions[a])
        );
        return Ok(());
    }
    let qualified = [heading, name].into_iter().find(|text| {
        let title = Title::of(text, &[]);
        title.sense.is_some() && !title.bare
    });
    let shared = entries.iter().all(|entry| entry.key[ACTION].is_none());
    let Some(text) = qualified.filter(|_| shared && !report.chose("all-actions", name)) else {
        return Ok(());
    };
    let echoed = actions.iter().position(|action| echoes(text, action));
    let owners = echoed.map_or(0..actions.len().min(OFFERED), |a| a..a + 1);
    let only = |action: &String| fix!(&format!("only:{action}"), name, "Only for {}", quoted(action));
    let mut fixes: Vec<_> = actions[owners].iter().map(only).collect();
    // The same cost whatever happens would change no choice, so nobody writes one down.
    let flat = entries.len() > 1
        && amounts.senses == [false, true]
        && entries.iter().all(|entry| entry.reward == entries[0].reward && entry.reward < 0.0);
    if flat || echoed.is_some() {
        fixes.push(all);
        refuse!(file, *line, Meaning, fixes, "Is {} for one action, or for all?", quoted(text));
    }
    note!(report, file, *line, Meaning, fixes, "{} names no action, so it is for all.", quoted(text));
    Ok(())
}

/// Costs that are all negative may have been given their sign already.
pub fn sign(Amounts { file, name, line, entries, senses, .. }: &Amounts, report: &mut Report) {
    let earns =
        entries.iter().all(|entry| entry.reward >= 0.0) && entries.iter().any(|entry| entry.reward > 0.0);
    if earns && *senses == [false, true] && !report.chose("costs", name) {
        let fixes = as_amounts(name).into_iter().take(1).collect();
        note!(
            report,
            file,
            *line,
            Meaning,
            fixes,
            "No cost is above 0, so these count as income. If the minus signs only mark them as costs, they are rewards."
        );
    }
}
