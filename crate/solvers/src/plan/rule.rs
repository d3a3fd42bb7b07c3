//! What to do from one look to the next.

use std::cmp::Ordering;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Plan {
    pub actions: Vec<usize>,
    /// If present, go on from this index for ever, and never look.
    pub repeat_from: Option<usize>,
}

impl Plan {
    pub fn then_look(actions: Vec<usize>) -> Self {
        Self { actions, repeat_from: None }
    }

    /// Take `once`, then repeat `cycle` for ever. What can join the cycle from the end of `once` does so.
    pub fn repeating(once: &[usize], cycle: &[usize]) -> Self {
        let shared = once.iter().rev().zip(cycle.iter().rev().cycle()).take_while(|(a, b)| a == b).count();
        let mut actions = [once, cycle].concat();
        actions.truncate(actions.len() - shared);
        Self { actions, repeat_from: Some(once.len() - shared) }
    }

    /// Take `once`, then repeat `cycle`, or look if it is empty.
    pub fn ending(once: &[usize], cycle: &[usize]) -> Self {
        if cycle.is_empty() { Self::then_look(once.to_vec()) } else { Self::repeating(once, cycle) }
    }

    /// The same actions, with the cycle begun at its least rotation. Plans that join one calendar at different dates
    /// then have the same cycle, which need be valued only once.
    pub fn align_cycle(&self) -> Self {
        let cycle = self.parts().1;
        let shift = find_least_rotation(cycle);
        let actions = [&self.actions, &cycle[..shift]].concat();
        Self { actions, repeat_from: self.repeat_from.map(|from| from + shift) }
    }

    /// The actions taken once, and the cycle, which is empty if the plan looks.
    pub fn parts(&self) -> (&[usize], &[usize]) {
        self.actions.split_at(self.repeat_from.unwrap_or(self.actions.len()))
    }
}

/// Where the rotation of `cycle` that comes first in dictionary order begins. It takes linear time: when two
/// candidates first differ after `matched` entries, no rotation that begins within the larger one's match can be least.
fn find_least_rotation(cycle: &[usize]) -> usize {
    let length = cycle.len();
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    while rival < length && matched < length {
        match cycle[(best + matched) % length].cmp(&cycle[(rival + matched) % length]) {
            Ordering::Equal => matched += 1,
            Ordering::Less => (rival, matched) = (rival + matched + 1, 0),
            Ordering::Greater => {
                best = rival.max(best + matched + 1);
                (rival, matched) = (best + 1, 0);
            }
        }
    }
    best
}
