//! The names of states or actions, and how those in one table are matched with another's.

use std::collections::{HashMap, HashSet};

/// Distinct names, in the order in which they came.
#[derive(Clone, Default)]
pub struct Names {
    list: Vec<String>,
    indices: HashMap<String, usize>,
    /// For each [folded](fold_name) name, its index unless several share it.
    similar: HashMap<String, Option<usize>>,
}

impl std::ops::Deref for Names {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.list
    }
}

impl Names {
    /// `0`, `1`, and so on.
    pub fn numbered(count: usize) -> Self {
        Self::of((0..count).map(|index| index.to_string()))
    }

    /// The names, each once.
    pub fn of(list: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let mut names = Self::default();
        for name in list {
            names.add(name.as_ref());
        }
        names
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
            self.similar.entry(fold_name(name)).and_modify(|only| *only = None).or_insert(Some(index));
            index
        })
    }

    /// The index of `name`, or else of the only name that is the same when [folded](fold_name).
    pub fn find_alike(&self, name: &str) -> Option<usize> {
        self.find(name).or_else(|| *self.similar.get(&fold_name(name))?)
    }

    /// The same, for a label that may have `From` or `To` before it.
    pub fn find_label(&self, label: &str) -> Option<usize> {
        self.find_alike(label).or_else(|| self.find_alike(strip_direction(label)?))
    }

    pub fn has(&self, label: &str) -> bool {
        self.find_label(label).is_some()
    }

    /// The index of each label, or the place of the first that is unknown or comes twice.
    pub fn order(&self, labels: &[&str]) -> std::result::Result<Vec<usize>, usize> {
        let mut seen = HashSet::new();
        let find = |(at, label): (usize, &&str)| {
            self.find_label(label).filter(|&index| seen.insert(index)).ok_or(at)
        };
        labels.iter().enumerate().map(find).collect()
    }

    /// The indices in the order of the names' values, if they are all whole numbers and are not in it already.
    pub fn numeric_order(&self) -> Option<Vec<usize>> {
        let values: Vec<i64> = self.iter().map(|name| name.parse().ok()).collect::<Option<_>>()?;
        let mut order = Vec::from_iter(0..values.len());
        order.sort_unstable_by_key(|&index| values[index]);
        (!values.is_sorted()).then_some(order)
    }
}

/// A name in lower case, without what stands between its words, which R and file systems change. The marks in `A-`,
/// `-1` and `1.5` are not between words.
pub fn fold_name(name: &str) -> String {
    // pandas writes a whole number among decimals as `1.0`.
    let name = name.strip_suffix(".0").filter(|whole| whole.parse::<i64>().is_ok()).unwrap_or(name);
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
    plain + gap.trim_end()
}

/// Whether two names differ by a slip of the finger: a letter added, lost or changed, two swapped, or two changed in
/// a long word. Names such as `stage 1` and `stage 2`, or `treatA` and `treatB`, are meant to differ.
pub fn is_near(one: &str, other: &str) -> bool {
    if one == other || one.len().abs_diff(other.len()) > 4 || one.len() > 200 {
        return false;
    }
    let same = |(a, b): &(char, char)| a.eq_ignore_ascii_case(b);
    let start: usize = one.chars().zip(other.chars()).take_while(same).map(|(c, _)| c.len_utf8()).sum();
    let ends = one[start..].chars().rev().zip(other[start..].chars().rev());
    let end: usize = ends.take_while(same).map(|(c, _)| c.len_utf8()).sum();
    let [first, second] = [one, other].map(|name| &name[start..name.len() - end]);
    let most = first.chars().count().max(second.chars().count());
    let before = one[..start].chars().rev().take_while(|c| c.is_alphabetic()).count();
    let word = before + most + one[one.len() - end..].chars().take_while(|c| c.is_alphabetic()).count();
    let capitals =
        word >= 5 && !one.contains(char::is_lowercase) || start == 0 && one.contains(char::is_lowercase);
    let letters =
        first.chars().chain(second.chars()).all(|c| c.is_lowercase() || capitals && c.is_uppercase());
    let swapped = || first.to_lowercase().chars().eq(second.to_lowercase().chars().rev());
    word >= 3 && letters && (most == 1 || most == 2 && (word >= 8 || swapped()))
}

/// Whether the labels merely count from 0 or from 1, as pandas and R label what has no names.
pub fn are_indices(labels: &[&str]) -> bool {
    let number = |label: &str| label.strip_prefix(['V', 'X']).unwrap_or(label).parse::<usize>().ok();
    (0..2).any(|first| labels.iter().enumerate().all(|(index, label)| number(label) == Some(first + index)))
}

/// A label without the `From` or `To` that it begins with, as `good` is of `From_good`.
pub fn strip_direction(label: &str) -> Option<&str> {
    let (word, rest) = label.split_once([' ', '_', '.', ':', '-'])?;
    let rest = rest.trim_start_matches([' ', '_', '.', ':', '-']);
    (["from", "to"].iter().any(|own| word.eq_ignore_ascii_case(own)) && !rest.is_empty()).then_some(rest)
}
