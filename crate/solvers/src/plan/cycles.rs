//! Which cycles the search tries as endings. Each is an α-vector: its value is linear in the belief.

use super::evaluate::Evaluator;
use super::rule::Plan;
use super::terms::Work;

/// The longest period that is looked for.
const LONGEST_PERIOD: usize = 256;
/// How many branches are searched for a cycle after a pass.
const BRANCHES: usize = 4;

/// The cycle of several actions whose repeats cover the most of `actions`, if any is repeated whole.
fn find_likeliest_cycle(actions: &[usize]) -> Option<&[usize]> {
    let mut most = 0;
    let mut cycle = None;
    for period in 2..=LONGEST_PERIOD.min(actions.len() / 2) {
        let mut matched = 0;
        let mut changed = 0;
        for n in 1..actions.len() {
            changed = if actions[n] == actions[n - 1] { changed } else { n };
            matched = if n >= period && actions[n] == actions[n - period] { matched + 1 } else { 0 };
            if matched > most && matched >= period && n - changed < period {
                most = matched;
                cycle = Some(&actions[n - period..n]);
            }
        }
    }
    cycle
}

/// Keeps the constant actions and the cycles that `plans` use, and adds those that the longest of `branches`
/// seem to follow, each in all its phases. Returns whether any is new.
pub fn renew(
    evaluator: &mut Evaluator,
    plans: &[Plan],
    w: &[f64],
    mut branches: Vec<Vec<usize>>,
    work: &mut Work,
) -> bool {
    branches.sort_by_key(|branch| std::cmp::Reverse(branch.len()));
    branches.truncate(BRANCHES);
    work.spent +=
        branches.iter().map(|branch| 5 * branch.len() * branch.len().min(LONGEST_PERIOD)).sum::<usize>()
            as f64;
    let used = plans.iter().map(|plan| plan.parts().1).filter(|cycle| cycle.len() > 1);
    let old = std::mem::take(&mut evaluator.cycles);
    let constant = old.iter().filter(|(cycle, _)| cycle.len() == 1);
    evaluator.cycles.extend(constant.map(|(cycle, values)| (cycle.clone(), values.clone())));
    let mut fresh = false;
    for cycle in used.chain(branches.iter().filter_map(|branch| find_likeliest_cycle(branch))) {
        if evaluator.cycles.contains_key(cycle) {
            continue;
        } else if let Some(values) = old.get(cycle) {
            evaluator.cycles.insert(cycle.to_vec(), values.clone());
        } else if work.affords(evaluator.terms.states() as f64 * evaluator.terms.most_work(cycle))
            && evaluator.learn(cycle, w, work).is_some()
        {
            fresh = true;
        } else {
            continue;
        }
        let terms = &evaluator.terms;
        let mut phase = cycle.to_vec();
        // The points find longer cycles, whose phases would be too many to keep.
        for _ in 1..if cycle.len() <= LONGEST_PERIOD { cycle.len() } else { 1 } {
            let switch = terms.switch(phase[phase.len() - 1], phase[0]);
            let later: Vec<f64> = evaluator.cycles[&phase].iter().map(|value| value - switch).collect();
            phase.rotate_right(1);
            evaluator.cycles.insert(phase.clone(), terms.back(phase[0], later, w));
            work.spent += terms.back_work();
        }
    }
    fresh
}
