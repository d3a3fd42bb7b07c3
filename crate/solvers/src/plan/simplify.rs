//! Shorter plans that are nearly as good, for a person to follow.

use super::belief::{Belief, Moves};
use super::evaluate::Evaluator;
use super::rule::Plan;
use super::terms::Work;

/// The shortest plan that begins as `plan` does, and ends in a look or a known cycle.
/// If every root takes its own, the values fall by at most `loss`.
pub fn shorten(
    evaluator: &Evaluator,
    moves: &mut Moves,
    (root, plan): (usize, &Plan),
    (w, loss): (&[f64], f64),
    work: &mut Work,
) -> Plan {
    let terms = &evaluator.terms;
    let mut held = root / terms.states();
    let mut belief = Belief::certain(root % terms.states());
    let mut best = plan.clone();
    let mut earned = 0.0;
    let mut weight = 1.0;
    let mut leak = 0.0;
    // A cycle's loss is borne once, unless states show themselves and plans begin again.
    let once_only = !terms.reveals_any();
    // What a step earns, with the states that show themselves after it.
    let gains: Vec<_> = (0..terms.actions()).map(|a| terms.back(a, vec![0.0; terms.states()], w)).collect();
    for (n, &action) in plan.actions.iter().enumerate() {
        if n >= best.actions.len()
            || !work.spend((evaluator.cycles.len() * (belief.chances.len() + 30)) as f64)
        {
            break;
        }
        let once = &plan.actions[..n];
        let short = |onward: f64| w[root] - earned - weight * onward;
        let cycle_loss = if once_only { loss } else { loss * (leak + weight * (1.0 - terms.discount)) };
        for (cycle, values) in &evaluator.cycles {
            if short(belief.dot(values) - terms.switch(held, cycle[0])) <= cycle_loss {
                let other = Plan::repeating(once, cycle);
                best = if other.actions.len() < best.actions.len() { other } else { best };
            }
        }
        let looking = short(belief.dot(terms.after(held, w)) - terms.cost);
        if (1..best.actions.len()).contains(&n) && looking <= loss * leak {
            return Plan::then_look(once.to_vec());
        }
        earned += weight * (belief.dot(&gains[action]) - terms.switch(held, action));
        leak += weight * (1.0 - terms.discount);
        weight *= terms.discount * moves.unseen(&belief, action);
        belief = moves.after(&belief, action, work);
        held = action;
    }
    best
}
