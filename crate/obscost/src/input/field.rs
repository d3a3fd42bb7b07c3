//! A place in a tree, and the errors that name it.

use super::node::{Content, Node};
use crate::error::{Error, Result, require, shown};
use crate::remark::Kind;

/// A node that knows where it is, so that its errors can say.
#[derive(Debug)]
pub struct Field<N> {
    /// The value.
    pub node: N,
    /// The error's `field`: `model.rewards`.
    name: String,
    /// The place within that field: `[2][0]`.
    indices: String,
    root: bool,
}

impl<N: Node> Field<N> {
    /// A whole argument, whose fields are named without a prefix.
    pub fn root(node: N, name: &str) -> Self {
        Self { node, name: name.into(), indices: String::new(), root: true }
    }

    /// A value whose fields are named `name.field`.
    pub fn named(node: N, name: &str) -> Self {
        Self { root: false, ..Self::root(node, name) }
    }

    /// What its errors give as their `field`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The error for a value that is not `wanted`.
    pub fn expected(&self, wanted: &str) -> Error {
        let found = match self.node.content() {
            Content::Absent => "missing".into(),
            Content::Flag(flag) => flag.to_string(),
            Content::Number(number) => shown(number),
            Content::Text(text) => format!("the text “{}”", text.chars().take(40).collect::<String>()),
            Content::List(length) => format!("a list of {length}"),
            Content::Record => "an object".into(),
            Content::Other(what) => what.into(),
        };
        Error::new(&self.name, format!("{}{} must be {wanted}, but is {found}.", self.name, self.indices))
    }

    /// Checks that this is a record, and that it has no fields but `known`, and none twice.
    pub fn record(&self, known: &[&str]) -> Result<()> {
        let Content::Record = self.node.content() else { return Err(self.expected("an object")) };
        let keys = self.node.keys();
        for (index, key) in keys.iter().enumerate() {
            require!(!keys[..index].contains(key), self.get(key).name, "The field “{key}” comes twice.");
            require!(
                Name: known.contains(&key.as_str()),
                self.get(key).name,
                "“{key}” is not a field of {}{}. Its fields are {}.",
                self.name,
                self.indices,
                list_once(known)
            );
        }
        Ok(())
    }

    /// A field of this record.
    pub fn get(&self, key: &str) -> Self {
        let name = if self.root { key.into() } else { format!("{}{}.{key}", self.name, self.indices) };
        Self { node: self.node.get(key), name, indices: String::new(), root: false }
    }

    /// Reads a field of this record with `read`.
    pub fn required<T>(&self, key: &str, read: fn(&Self) -> Result<T>) -> Result<T> {
        read(&self.get(key))
    }

    /// Reads a field of this record with `read`, if it is there.
    pub fn optional<T>(&self, key: &str, read: impl FnOnce(&Self) -> Result<T>) -> Result<Option<T>> {
        let field = self.get(key);
        if let Content::Absent = field.node.content() { Ok(None) } else { read(&field).map(Some) }
    }

    /// Any number. Its range, NaN included, is for the model or the problem to check.
    pub fn number(&self) -> Result<f64> {
        if let Content::Number(number) = self.node.content() {
            Ok(number)
        } else {
            Err(self.expected("a number"))
        }
    }

    /// A whole number from 0 up. One too large for `usize` is too large for every limit.
    pub fn count(&self) -> Result<usize> {
        match self.node.content() {
            Content::Number(n) if n > f64::from(u32::MAX) => {
                Err(self.expected("within the limits").of_kind(Kind::Limit))
            }
            Content::Number(n) if n >= 0.0 && n.fract() == 0.0 => Ok(n as usize),
            _ => Err(self.expected("a whole number, 0 or more")),
        }
    }

    /// Any text.
    pub fn text(&self) -> Result<String> {
        if let Content::Text(text) = self.node.content() { Ok(text) } else { Err(self.expected("text")) }
    }

    /// The place of this text among `names`.
    pub fn choice(&self, names: &[&str]) -> Result<usize> {
        let text = self.text().ok();
        let place = names.iter().position(|&name| Some(name) == text.as_deref());
        place.ok_or_else(|| self.expected(&format!("one of “{}”", names.join("”, “"))))
    }

    /// The place of this record's `kind` among `kinds`.
    pub fn kind(&self, kinds: &[&str]) -> Result<usize> {
        match self.node.content() {
            Content::Record => self.get("kind").choice(kinds),
            _ => Err(self.expected(&format!("an object such as {{ kind: \"{}\", … }}", kinds[0]))),
        }
    }

    /// The length of this list.
    pub fn length(&self) -> Result<usize> {
        if let Content::List(length) = self.node.content() {
            Ok(length)
        } else {
            Err(self.expected("a list"))
        }
    }

    /// An item of this list.
    pub fn item(&self, index: usize) -> Self {
        let indices = format!("{}[{index}]", self.indices);
        Self { node: self.node.item(index), name: self.name.clone(), indices, root: false }
    }

    /// The length of this list, which may be at most `most`.
    pub fn length_within(&self, most: usize) -> Result<usize> {
        let length = self.length()?;
        if length <= most {
            Ok(length)
        } else {
            Err(self.expected(&format!("a list of at most {most}")).of_kind(Kind::Limit))
        }
    }

    /// A list of at most `most` items, each read with `read`.
    pub fn list<T>(&self, most: usize, mut read: impl FnMut(&Self) -> Result<T>) -> Result<Vec<T>> {
        (0..self.length_within(most)?).map(|index| read(&self.item(index))).collect()
    }
}

/// The names as a list in a sentence, without repeats.
fn list_once(names: &[&str]) -> String {
    let first = (0..names.len()).filter(|&index| !names[..index].contains(&names[index]));
    first.map(|index| names[index]).collect::<Vec<_>>().join(", ")
}
