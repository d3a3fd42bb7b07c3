//! Numbers that remember their formulas through the little arithmetic that the readers do.

use crate::limits;
use crate::model::parameters::REST;

#[derive(Clone, Default, PartialEq)]
pub struct Value {
    /// At the parameters' values.
    pub number: f64,
    pub formula: Option<String>,
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self { number, formula: None }
    }
}

impl Value {
    pub fn rest() -> Self {
        Self { number: 0.0, formula: Some(REST.into()) }
    }

    pub fn is_rest(&self) -> bool {
        self.formula.as_deref() == Some(REST)
    }

    pub fn is(&self, number: f64) -> bool {
        self.formula.is_none() && self.number == number
    }

    /// As text, in brackets if it has any of the `looser` operators.
    fn operand(&self, looser: &[char]) -> String {
        match &self.formula {
            Some(formula) if formula.contains(looser) => format!("({formula})"),
            Some(formula) => formula.clone(),
            None => self.number.to_string(),
        }
    }

    fn combine(&self, other: &Self, number: f64, formula: impl FnOnce() -> String) -> Self {
        // A formula past the limit will be refused, so it need not grow.
        let long = self.formula.as_ref().filter(|own| own.len() > 4 * limits::FORMULA_LENGTH);
        let any = self.formula.is_some() || other.formula.is_some();
        Self { number, formula: long.cloned().or_else(|| any.then(formula)) }
    }

    pub fn plus(&self, other: &Self) -> Self {
        match () {
            _ if other.is(0.0) => self.clone(),
            _ if self.is(0.0) => other.clone(),
            _ => self.combine(other, self.number + other.number, || {
                format!("{} + {}", self.operand(&[]), other.operand(&[])).replace("+ -", "- ")
            }),
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let number = self.number * other.number + 0.0;
        match () {
            _ if self.is(0.0) || other.is(0.0) => 0.0.into(),
            _ if other.is(1.0) => self.clone(),
            _ if self.is(1.0) => other.clone(),
            _ if other.is(-1.0) => self.combine(other, number, || format!("-{}", self.operand(&['+', '-']))),
            _ => self.combine(other, number, || {
                format!("{} * {}", self.operand(&['+', '-']), other.operand(&['+', '-']))
            }),
        }
    }

    /// A change of unit, which leaves `rest` as it is.
    pub fn scale(self, factor: f64) -> Self {
        if self.is_rest() { self } else { self.times(&factor.into()) }
    }

    /// The same by division, so that 7 over 100 is exactly 0.07.
    pub fn over(self, divisor: f64) -> Self {
        if divisor == 1.0 || self.is_rest() {
            return self;
        }
        self.combine(&self, self.number / divisor, || format!("{} / {divisor}", self.operand(&['+', '-'])))
    }

    pub fn inverse(&self) -> Self {
        self.combine(self, 1.0 / self.number, || format!("1/{}", self.operand(&['+', '-', '*', '/'])))
    }
}

/// The sum and the mean of values with weights. The mean is exact if they are all the same. Values without weight
/// do not count, unless they are infinite: those are kept, for the model's checks to refuse.
#[derive(Clone, Default)]
pub struct Mean {
    pub sum: Value,
    weight: f64,
    first: Option<Value>,
    pub varies: bool,
}

impl Mean {
    pub fn add(&mut self, weight: &Value, value: &Value) {
        if value.number.is_infinite() {
            self.sum = value.clone();
            self.first = Some(value.clone());
        } else if (weight.number > 0.0 || weight.formula.is_some()) && self.sum.number.is_finite() {
            self.varies |= self.first.get_or_insert_with(|| value.clone()) != value;
            self.weight += weight.number;
            self.sum = self.sum.plus(&weight.times(value));
        }
    }

    pub fn value(&self) -> Value {
        match self.sum.formula {
            _ if !self.varies => self.first.clone().unwrap_or_default(),
            None => (self.sum.number / self.weight).into(),
            Some(_) if (self.weight - 1.0).abs() < 1e-12 => self.sum.clone(),
            Some(_) => self.sum.times(&self.weight.recip().into()),
        }
    }
}
