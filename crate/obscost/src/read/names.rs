//! The names of states or actions, and how those in one table are matched with another's.

use std::collections::HashMap;

/// Distinct names, in the order in which they came.
#[derive(Clone, Default)]
pub struct Names {
    pub list: Vec<String>,
    indices: HashMap<String, usize>,
    /// For each [`folded`] name, its index unless several share it.
    similar: HashMap<String, Option<usize>>,
}

impl Names {
    /// `0`, `1`, and so on.
    pub fn numbered(count: usize) -> Self {
        Self::of(&(0..count).map(|index| index.to_string()).collect::<Vec<_>>())
    }

    /// The names, each once.
    pub fn of(list: &[impl AsRef<str>]) -> Self {
        let mut names = Self::default();
        for name in list {
            names.add(name.as_ref());
        }
        names
    }

    /// The names, or the position of the first that repeats an earlier one.
    pub fn distinct(labels: &[&str]) -> Result<Self, usize> {
        let mut names = Self::default();
        match labels.iter().enumerate().position(|(index, label)| names.add(label) != index) {
            Some(repeat) => Err(repeat),
            None => Ok(names),
        }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    /// The index of `name`, which is added if it is new.
    pub fn add(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| {
            let index = self.len();
            self.list.push(name.into());
            self.indices.insert(name.into(), index);
            self.similar.entry(folded(name)).and_modify(|only| *only = None).or_insert(Some(index));
            index
        })
    }

    /// The index of `name`, or else of the only name that is [`alike`].
    pub fn find_alike(&self, name: &str) -> Option<usize> {
        self.find(name).or_else(|| *self.similar.get(&folded(name))?)
    }

    /// The same, for a label that may have `From` or `To` before it.
    pub fn find_label(&self, label: &str) -> Option<usize> {
        self.find_alike(label)
            .or_else(|| self.find_alike(after_word(label, "from").or(after_word(label, "to"))?))
    }

    pub fn has(&self, label: &str) -> bool {
        self.find_label(label).is_some()
    }

    /// The index of each label, or the position of the first that is unknown or comes twice.
    pub fn order(&self, labels: &[&str]) -> Result<Vec<usize>, usize> {
        let mut taken = vec![false; self.len()];
        let mut order = Vec::new();
        for (position, label) in labels.iter().enumerate() {
            let index = self.find_label(label).filter(|&index| !taken[index]).ok_or(position)?;
            taken[index] = true;
            order.push(index);
        }
        Ok(order)
    }

    pub fn sample(&self) -> String {
        sample(&self.list)
    }

    /// The indices in the order of the names' values, if they are all whole numbers and are not in it already.
    pub fn numeric_order(&self) -> Option<Vec<usize>> {
        let value = |name: &String| name.parse().ok().filter(|_| !name.starts_with('+'));
        let values = self.list.iter().map(value).collect::<Option<Vec<i64>>>()?;
        let mut order = Vec::new();
        for (index, value) in values.iter().enumerate() {
            order.insert(order.partition_point(|&other: &usize| values[other] <= *value), index);
        }
        (!values.is_sorted()).then_some(order)
    }
}

/// The user's text in quotation marks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}

/// The first few names, for a message.
pub fn sample(names: &[String]) -> String {
    let first: Vec<String> = names.iter().take(6).map(|name| quoted(name)).collect();
    first.join(", ") + if names.len() > first.len() { " and more" } else { "" }
}

/// A name in lower case, without what stands between its words, which R and file systems change. The marks in `A-`,
/// `-1` and `1.5` are not between words.
pub fn folded(name: &str) -> String {
    let mut plain = String::new();
    let mut gap = String::new();
    for c in name.chars().flat_map(char::to_lowercase) {
        if matches!(c, ' ' | '_' | '.' | '-' | '–' | '\u{A0}') {
            gap.push(if matches!(c, '-' | '–') { '-' } else { ' ' });
            continue;
        } else if plain.is_empty() || c.is_numeric() && plain.ends_with(char::is_numeric) {
            plain += &gap;
        }
        gap.clear();
        plain.push(c);
    }
    plain + &gap
}

pub fn alike(one: &str, other: &str) -> bool {
    // One name may be compared with many, so very long ones must be the same.
    one == other || one.len().max(other.len()) <= 100 && folded(one) == folded(other)
}

/// Whether the labels merely count from 0 or from 1, as pandas and R label what has no names.
pub fn counting(labels: &[&str]) -> bool {
    let number = |label: &str| label.strip_prefix(['V', 'X']).unwrap_or(label).parse::<usize>().ok();
    (0..2).any(|first| labels.iter().enumerate().all(|(index, label)| number(label) == Some(first + index)))
}

/// A label without the `word` that it begins with, as `good` is of `From_good`.
pub fn after_word<'a>(label: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = label.split_at_checked(word.len())?;
    let bare = rest.trim_start_matches([' ', '_', '.', ':', '-']);
    (start.eq_ignore_ascii_case(word) && bare.len() < rest.len() && !bare.is_empty()).then_some(bare)
}
