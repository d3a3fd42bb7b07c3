//! JSON as an untyped tree, taken apart only as far as it is asked for.
//!
//! A `serde_json::Value` would hold a whole file before any limit was checked, and would keep only the last of
//! two fields with one name.

use super::node::{Content, Node};
use crate::limits;
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

/// No record that is accepted has this many fields, so these are enough to refuse one that has more.
const MOST_FIELDS: usize = limits::PARAMETERS + 1;

/// A valid JSON value. Its clones share what has been taken apart.
#[derive(Clone)]
pub struct Json<'a> {
    text: &'a str,
    parts: Rc<OnceCell<Parts<'a>>>,
}

#[derive(Default)]
struct Parts<'a> {
    items: Vec<&'a RawValue>,
    fields: Vec<(String, Json<'a>)>,
}

/// Collects a record's first fields, in order and with any repeats.
struct Fields;

impl<'a> Visitor<'a> for Fields {
    type Value = Vec<(String, Json<'a>)>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        let mut fields = Vec::new();
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            // A key with half a surrogate pair is no text, and names no field.
            fields.push((serde_json::from_str(key.get()).unwrap_or_default(), Json::new(value.get())));
            if fields.len() == MOST_FIELDS {
                while map.next_entry::<IgnoredAny, IgnoredAny>()?.is_some() {}
                break;
            }
        }
        Ok(fields)
    }
}

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> serde_json::Result<Self> {
        serde_json::from_str(text).map(|value: &RawValue| Self::new(value.get()))
    }

    fn new(text: &'a str) -> Self {
        Self { text, parts: Rc::default() }
    }

    /// The value as it stands in the text that was parsed.
    pub fn text(&self) -> &'a str {
        self.text
    }

    fn parts(&self) -> &Parts<'a> {
        self.parts.get_or_init(|| match self.text.as_bytes()[0] {
            b'[' => Parts { items: serde_json::from_str(self.text).unwrap_or_default(), ..Parts::default() },
            b'{' => {
                let fields = serde_json::Deserializer::from_str(self.text).deserialize_map(Fields);
                Parts { fields: fields.unwrap_or_default(), ..Parts::default() }
            }
            _ => Parts::default(),
        })
    }
}

impl Node for Json<'_> {
    fn content(&self) -> Content {
        match self.text.as_bytes()[0] {
            b'n' => Content::Absent,
            first @ (b't' | b'f') => Content::Flag(first == b't'),
            b'"' => serde_json::from_str(self.text).map_or(Content::Other("broken text"), Content::Text),
            b'[' => Content::List(self.parts().items.len()),
            b'{' => Content::Record,
            // serde_json would refuse 1e999, which stands for an infinity.
            _ => Content::Number(self.text.parse().unwrap_or(f64::NAN)),
        }
    }

    fn item(&self, index: usize) -> Self {
        Self::new(self.parts().items.get(index).map_or("null", |item| item.get()))
    }

    fn keys(&self) -> Vec<String> {
        self.parts().fields.iter().map(|(key, _)| key.clone()).collect()
    }

    fn get(&self, key: &str) -> Self {
        let field = self.parts().fields.iter().find(|(own, _)| own == key);
        field.map_or_else(|| Self::new("null"), |(_, value)| value.clone())
    }

    fn numbers(&self) -> Option<Vec<f64>> {
        self.parts().items.iter().map(|item| item.get().parse().ok()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::Value;

    fn agree(own: &Json, value: &Value) {
        assert_eq!(own.content(), value.content(), "{}", own.text);
        assert_eq!(own.keys(), value.keys());
        value.keys().iter().for_each(|key| agree(&own.get(key), &value[key]));
        value
            .as_array()
            .into_iter()
            .flatten()
            .enumerate()
            .for_each(|(index, item)| agree(&own.item(index), item));
    }

    #[test]
    fn it_reads_what_serde_json_reads() {
        let text = r#" { "": [ ], "a,:]": [[1, -2.5e3], { }, [[ ]], null, true, ""] ,
            "b\"\\": { "c": "\\", "d\u00e9": "é\b\f\n\r\t\/\"}[\ud83d\ude00" } } "#;
        agree(&Json::parse(text).unwrap(), &serde_json::from_str(text).unwrap());
        assert_eq!(Json::parse(r#""\ud83d""#).unwrap().content(), Content::Other("broken text"));
        assert_eq!(Json::parse(r#""[1]""#).unwrap().item(0).content(), Content::Absent);
    }
}
