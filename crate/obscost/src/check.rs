//! Checks on single numbers.

use crate::error::{Error, Result, require, shown};
use crate::limits;
use crate::remark::Kind;

/// Any of these checks. Its first argument is what the error calls the number.
pub(crate) type Check = fn(&str, f64) -> Result<()>;

pub(crate) fn check_probability(field: &str, value: f64) -> Result<()> {
    require!(
        (0.0..=1.0).contains(&value),
        field,
        "{field} is a probability, from 0 to 1, but is {}.",
        shown(value)
    );
    Ok(())
}

/// Checks a cost, a rate or any other amount that cannot be negative.
pub(crate) fn check_amount(field: &str, value: f64) -> Result<()> {
    if !(0.0..=limits::MAGNITUDE).contains(&value) {
        let kind = if value > 0.0 { Kind::Limit } else { Kind::Invalid };
        let most = shown(limits::MAGNITUDE);
        let value = shown(value);
        return Err(Error::from_arguments(
            kind,
            field,
            format_args!("{field} must be from 0 to {most}, but is {value}."),
        ));
    }
    Ok(())
}

pub(crate) fn check_positive(field: &str, value: f64) -> Result<()> {
    require!(value > 0.0, field, "{field} must be above 0, but is {}.", shown(value));
    check_amount(field, value)
}

pub(crate) fn check_discount(discount: f64) -> Result<()> {
    let advice = if discount == 1.0 {
        " With no discount the total is infinite: use a finite horizon (solveFinite) instead.".into()
    } else if discount > 1.0 && discount < 100.0 {
        format!(" For {}% write {}.", shown(discount), shown(discount / 100.0))
    } else {
        String::new()
    };
    require!(
        discount > 0.0 && discount < 1.0,
        "discount",
        "The discount is what a reward one step away is worth now, so it lies strictly between 0 and 1, \
         but it is {}.{advice}",
        shown(discount)
    );
    Ok(())
}
