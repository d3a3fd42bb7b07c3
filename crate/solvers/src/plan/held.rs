//! The best plans that hold one action, as the paper's do. One backward sweep serves every state, so they
//! are a cheap start for the search.

use super::evaluate::Evaluator;
use super::rule::Plan;
use super::terms::Work;
use std::ops::RangeInclusive;

/// For each root, the best value against `w` of holding an action and looking after one of `waits`,
/// and a plan that comes within `slack` of it.
pub fn find_best(
    evaluator: &Evaluator,
    w: &[f64],
    cost: f64,
    waits: RangeInclusive<usize>,
    slack: f64,
    work: &mut Work,
) -> Vec<(f64, Plan)> {
    let terms = &evaluator.terms;
    let sweep = |action: usize| {
        let mut best = vec![(f64::NEG_INFINITY, 0); terms.states()];
        if cost.is_infinite() {
            return best;
        }
        let mut values: Vec<f64> = terms.after(action, w).iter().map(|w| w - cost).collect();
        let mut price = cost;
        for wait in 1..=*waits.end() {
            work.spent += terms.back_work();
            values = terms.back(action, values, w);
            price *= terms.discount;
            if !waits.contains(&wait) {
                continue;
            }
            let mut open = false;
            for (best, &value) in best.iter_mut().zip(&values) {
                *best = if value > best.0 { (value, wait) } else { *best };
                // If even a free look now would not win, no later look can.
                open |= value + price > best.0 + slack;
            }
            if !open {
                break;
            }
        }
        best
    };
    let offers: Vec<_> = (0..terms.actions()).map(sweep).collect();
    let choose = |root: usize| {
        let held = root / terms.states();
        let x = root % terms.states();
        let looking = offers.iter().enumerate().map(|(a, offers)| (offers[x].0, a, offers[x].1));
        let never = |a| Some((evaluator.cycles.get(&[a][..]).filter(|_| cost > 0.0)?[x], a, 0));
        let offers = (0..terms.actions()).filter_map(never).chain(looking);
        let offers: Vec<_> =
            offers.map(|(value, a, wait)| (value - terms.switch(held, a), a, wait)).collect();
        let most = offers.iter().map(|offer| offer.0).fold(f64::NEG_INFINITY, f64::max);
        let &(_, action, wait) = offers.iter().find(|offer| offer.0 >= most - slack).unwrap_or(&offers[0]);
        (most, if wait == 0 { Plan::repeating(&[], &[action]) } else { Plan::then_look(vec![action; wait]) })
    };
    (0..w.len()).map(choose).collect()
}
