//! XML as a stream of events, without namespaces.

use super::archive::report_damage;
use crate::error::Result;
use crate::read::location::Location;
use xmlparser::{ElementEnd, Token, Tokenizer};

#[derive(Clone, Copy)]
pub struct Attributes<'a>(&'a [(&'a str, &'a str)]);

impl<'a> Attributes<'a> {
    /// The value as it is written, or nothing. Of two with one name, the later.
    pub fn get(self, name: &str) -> &'a str {
        self.0.iter().rfind(|(key, _)| *key == name).map_or("", |(_, value)| value)
    }

    pub fn count(self, name: &str) -> Option<usize> {
        self.get(name).parse().ok()
    }
}

pub enum Event<'a> {
    Open(&'a str, Attributes<'a>),
    Text(&'a str),
    Close(&'a str),
}

/// Text with its entities replaced.
pub fn unescape(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let (entity, rest) = part.split_once(';').unwrap_or(("amp", part));
        let code = match (entity.strip_prefix("#x"), entity.strip_prefix('#')) {
            (Some(digits), _) => u32::from_str_radix(digits, 16).ok(),
            (_, digits) => digits.and_then(|digits| digits.parse().ok()),
        };
        let named = [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\'')];
        let named = named.iter().find(|(name, _)| *name == entity).map(|(_, c)| *c);
        plain.push(named.or(code.and_then(char::from_u32)).unwrap_or(char::REPLACEMENT_CHARACTER));
        plain.push_str(rest);
    }
    plain
}

/// Calls `visit` on each event outside the elements called `skipped`.
pub fn walk(
    file: &Location,
    xml: &str,
    skipped: &[&str],
    visit: &mut dyn FnMut(Event) -> Result<()>,
) -> Result<()> {
    let mut name = "";
    let mut attributes = Vec::new();
    let mut depth = 0usize;
    let mut pass = |event: Event| {
        match event {
            Event::Open(name, _) if depth > 0 || skipped.contains(&name) => depth += 1,
            Event::Close(_) if depth > 0 => depth -= 1,
            _ if depth == 0 => return visit(event),
            _ => {}
        }
        Ok(())
    };
    for token in Tokenizer::from(xml) {
        match token.map_err(|_| report_damage(file))? {
            Token::ElementStart { local, .. } => {
                name = local.as_str();
                attributes.clear();
            }
            Token::Attribute { local, value, .. } => attributes.push((local.as_str(), value.as_str())),
            Token::ElementEnd { end: ElementEnd::Close(_, local), .. } => pass(Event::Close(local.as_str()))?,
            Token::ElementEnd { end, .. } => {
                pass(Event::Open(name, Attributes(&attributes)))?;
                if end == ElementEnd::Empty {
                    pass(Event::Close(name))?;
                }
            }
            Token::Text { text } => pass(Event::Text(&unescape(&text)))?,
            Token::Cdata { text, .. } => pass(Event::Text(&text))?,
            _ => {}
        }
    }
    Ok(())
}
