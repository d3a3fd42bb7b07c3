//! What to do from one look to the next.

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

    /// The actions taken once, and the cycle, which is empty if the plan looks.
    pub fn parts(&self) -> (&[usize], &[usize]) {
        self.actions.split_at(self.repeat_from.unwrap_or(self.actions.len()))
    }
}
