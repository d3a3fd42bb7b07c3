//! The types that can be read.

use super::field::Field;
use super::node::{Content, Node};
use crate::error::Result;
use crate::limits;

/// A type that can be read from a tree. It is usually derived.
pub trait Input: Sized {
    /// The names of its fields, if it can be flattened into another record.
    const FIELDS: &[&str] = &[];

    /// Reads it.
    fn read<N: Node>(field: &Field<N>) -> Result<Self>;

    /// Reads it from a record that has other fields too.
    fn read_fields<N: Node>(field: &Field<N>) -> Result<Self> {
        Self::read(field)
    }

    /// The same, when that record takes the optional fields named in `taken` for itself.
    #[doc(hidden)]
    fn read_fields_except<N: Node>(field: &Field<N>, _taken: &[&str]) -> Result<Self> {
        Self::read_fields(field)
    }

    /// Reads it, refusing a list of more than `most` at any depth.
    fn read_within<N: Node>(field: &Field<N>, _most: usize) -> Result<Self> {
        Self::read(field)
    }

    /// A whole list of them at once, where that is faster than item by item.
    fn read_all(_list: &impl Node) -> Option<Vec<Self>> {
        None
    }
}

impl<T: Input> Input for Vec<T> {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        Self::read_within(field, limits::ENTRIES)
    }

    fn read_within<N: Node>(field: &Field<N>, most: usize) -> Result<Self> {
        field.length_within(most)?;
        T::read_all(&field.node).map_or_else(|| field.list(most, |item| T::read_within(item, most)), Ok)
    }
}

impl<const K: usize> Input for [f64; K] {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        let numbers = Vec::read_within(field, K).ok().and_then(|numbers| numbers.try_into().ok());
        numbers.ok_or_else(|| field.expected(&format!("a list of {K} numbers")))
    }
}

impl Input for f64 {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        field.number()
    }

    fn read_all(list: &impl Node) -> Option<Vec<Self>> {
        list.numbers()
    }
}

impl Input for usize {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        field.count()
    }

    fn read_all(list: &impl Node) -> Option<Vec<Self>> {
        let whole = |n: f64| (n.fract() == 0.0 && (0.0..1e9).contains(&n)).then_some(n as usize);
        list.numbers()?.into_iter().map(whole).collect()
    }
}

impl Input for u8 {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        field.count()?.try_into().map_err(|_| field.expected("at most 255"))
    }

    fn read_all(list: &impl Node) -> Option<Vec<Self>> {
        list.bytes()
    }
}

impl Input for bool {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        if let Content::Flag(flag) = field.node.content() {
            Ok(flag)
        } else {
            Err(field.expected("true or false"))
        }
    }
}

impl Input for String {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        field.text()
    }
}

/// A field that only JavaScript looks at.
impl Input for () {
    fn read<N: Node>(_: &Field<N>) -> Result<Self> {
        Ok(())
    }
}
