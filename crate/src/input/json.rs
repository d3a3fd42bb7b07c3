//! JSON as an untyped tree.

use super::{Content, Node};
use serde_json::Value;

impl Node for &Value {
    fn content(&self) -> Content {
        match self {
            Value::Null => Content::Absent,
            Value::Bool(flag) => Content::Flag(*flag),
            Value::Number(number) => Content::Number(number.as_f64().unwrap_or(f64::NAN)),
            Value::String(text) => Content::Text(text.clone()),
            Value::Array(items) => Content::List(items.len()),
            Value::Object(_) => Content::Record,
        }
    }

    fn item(&self, index: usize) -> Self {
        &self[index]
    }

    fn keys(&self) -> Vec<String> {
        self.as_object().map_or_else(Vec::new, |fields| fields.keys().cloned().collect())
    }

    fn get(&self, key: &str) -> Self {
        &self[key]
    }

    fn numbers(&self) -> Option<Vec<f64>> {
        self.as_array()?.iter().map(Value::as_f64).collect()
    }
}
