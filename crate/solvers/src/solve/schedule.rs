//! A sequence of actions to follow between looks (§2.4). Holding one action is the simplest.

/// The longest repeating pattern that is looked for at the end of a schedule.
const LONGEST_CYCLE: usize = 16;

/// The actions `f(0), f(1), …`: a prefix, then a cycle for ever.
#[derive(Clone, Debug)]
pub struct Schedule {
    pub prefix: Vec<usize>,
    pub cycle: Vec<usize>,
}

impl Schedule {
    pub fn constant(action: usize) -> Self {
        Self { prefix: Vec::new(), cycle: vec![action] }
    }

    /// The cheapest form that agrees on its first `steps` actions with `list`, whose last entry repeats.
    pub fn new(list: &[usize], steps: usize) -> Self {
        let at = |n: usize| list[n.min(list.len() - 1)];
        let steps = steps.min(list.len() + LONGEST_CYCLE + 1);
        let prefix_for =
            |period: usize| (0..steps - period).rfind(|&n| at(n) != at(n + period)).map_or(0, |n| n + 1);
        // Past the end of the list only a cycle of one is sure to agree.
        let longest = if steps > list.len() { 1 } else { LONGEST_CYCLE.min(steps) };
        let forms = (1..=longest).map(|period| (prefix_for(period), period));
        let (prefix, period) = forms.min_by_key(|(prefix, period)| prefix + 2 * period).unwrap_or((0, 1));
        Self { prefix: (0..prefix).map(at).collect(), cycle: (prefix..prefix + period).map(at).collect() }
    }

    /// `f(n)`.
    pub fn at(&self, n: usize) -> usize {
        n.checked_sub(self.prefix.len()).map_or_else(|| self.prefix[n], |n| self.cycle[n % self.cycle.len()])
    }

    /// Whether the action never changes from step `n` on.
    pub fn settled(&self, n: usize) -> bool {
        n >= self.prefix.len() && self.cycle.len() == 1
    }
}
