//! The named numbers that a model's formulas use.

use crate::error::{Result, require, shown};
use crate::input::{Content, Field, Input, Node};
use crate::limits;
use crate::typescript::Declared;
use serde::{Serialize, Serializer};

const FIELD: &str = "model.parameters";

/// The cell that takes whatever its row lacks.
pub(crate) const REST: &str = "rest";
pub(super) const FUNCTIONS: [&str; 5] = ["exp", "ln", "sqrt", "min", "max"];

/// The name with which `text` begins, if any: a letter, then letters, digits, `_` and `.`.
pub(crate) fn leading_name(text: &str) -> &str {
    let end = text.find(|c: char| !(c.is_alphanumeric() || c == '_' || c == '.')).unwrap_or(text.len());
    if text.starts_with(char::is_alphabetic) { &text[..end] } else { "" }
}

/// A named number. Only its value bears on a solution.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Input)]
#[non_exhaustive]
pub struct Parameter {
    /// What formulas take it to be.
    pub value: f64,
    /// The least that is plausible.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub low: Option<f64>,
    /// The most that is plausible.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub high: Option<f64>,
    /// What it stands for, in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
}

impl From<f64> for Parameter {
    fn from(value: f64) -> Self {
        Self { value, ..Self::default() }
    }
}

/// A model's parameters by name, in the order written.
#[derive(Clone, Debug, Default, PartialEq, Declared)]
#[js(rename = "ModelParameters", ts = "Readonly<Record<string, number | Parameter>>")]
pub struct Parameters(pub Vec<(String, Parameter)>);

fn check_count(count: usize) -> Result<()> {
    let most = limits::PARAMETERS;
    require!(Limit: count <= most, FIELD, "The model has too many parameters; the limit is {most}.");
    Ok(())
}

fn check_name(name: &str) -> Result<()> {
    let most = limits::PARAMETER_NAME;
    let start: String = name.chars().take(most).collect();
    require!(Limit: start == name, FIELD, "The name “{start}…” is longer than the limit of {most} characters.");
    require!(
        Name: !name.is_empty() && leading_name(name) == name,
        FIELD,
        "“{name}” cannot name a parameter. A name is a letter, then letters, digits, “_” or “.”, with no spaces."
    );
    require!(
        Name: name != REST && !FUNCTIONS.contains(&name) && name.parse::<f64>().is_err(),
        FIELD,
        "“{name}” cannot name a parameter, as it has a meaning in formulas."
    );
    Ok(())
}

impl Parameters {
    /// The parameter of this name.
    pub fn get(&self, name: &str) -> Option<&Parameter> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, parameter)| parameter)
    }

    pub(crate) fn check(&self) -> Result<()> {
        check_count(self.0.len())?;
        (0..self.0.len()).try_for_each(|index| self.check_one(index))
    }

    pub(crate) fn check_one(&self, index: usize) -> Result<()> {
        let (name, Parameter { value, low, high, .. }) = &self.0[index];
        check_name(name)?;
        let field = format!("{FIELD}.{name}");
        let repeated = self.0[..index].iter().any(|(other, _)| other == name);
        require!(Name: !repeated, field, "Two parameters are called “{name}”.");
        for (part, number) in [("value", Some(*value)), ("low", *low), ("high", *high)] {
            let number = number.unwrap_or(0.0);
            require!(
                Number: number.is_finite(),
                field,
                "The {part} of the parameter “{name}” must be a finite number, but is {}.",
                shown(number)
            );
        }
        if let Some((low, high)) = low.zip(*high) {
            require!(
                low <= high,
                field,
                "The parameter “{name}” has a low of {}, which is above its high of {}.",
                shown(low),
                shown(high)
            );
        }
        Ok(())
    }
}

impl Input for Parameters {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        let names = match field.node.content() {
            Content::Record => field.node.keys(),
            // JavaScript's lists are objects with a length, and so is a record with a parameter of that name.
            Content::List(_) if field.node.keys().iter().any(|key| key == "length") => field.node.keys(),
            _ => return Err(field.expected("an object such as { life: 2 }")),
        };
        check_count(names.len())?;
        let read = |name: String| {
            let given = field.get(&name);
            let parameter = match given.node.content() {
                Content::Number(value) => value.into(),
                Content::Record => Parameter::read(&given)?,
                _ => return Err(given.expected("a number, or { value, low, high, label }")),
            };
            Ok((name, parameter))
        };
        names.into_iter().map(read).collect::<Result<_>>().map(Self)
    }
}

impl Serialize for Parameters {
    fn serialize<S: Serializer>(&self, target: S) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        #[serde(untagged)]
        enum Form<'a> {
            Bare(f64),
            Full(&'a Parameter),
        }
        target.collect_map(self.0.iter().map(|(name, parameter)| {
            let bare = *parameter == parameter.value.into();
            (name, if bare { Form::Bare(parameter.value) } else { Form::Full(parameter) })
        }))
    }
}
