//! One check for each claim. A check records facts; `status` draws the conclusion.

pub mod basics;
pub mod cases;
pub mod determinant;
pub mod examples;
pub mod expansions;
pub mod gain;
mod implication;
pub mod notation;
pub mod rates;
pub mod ratios;
mod readings;
pub mod solution;
pub mod steps;
mod supports;

use super::AuditError;
use super::formula::{Element, Scope, Size};
use super::printed::Section;
use crate::algebra::Rational;

/// A square table of values, row by row.
type Table<T> = Vec<Vec<T>>;

/// The rows under `key`, which must make a square.
fn table(
    section: Section<'_>,
    key: &'static str,
    scope: &Scope,
) -> Result<Table<Element>, AuditError> {
    let rows: Option<Table<Element>> =
        section.all(key)?.iter().map(|row| scope.values(row.node())).collect();
    rows.filter(|rows| rows.iter().all(|row| row.len() == rows.len()))
        .ok_or_else(|| section.malformed(key))
}

/// The same for a 4×4 table of numbers.
fn numbers(section: Section<'_>, key: &'static str) -> Result<Table<Rational>, AuditError> {
    let rows: Table<Element> = table(section, key, &Scope::new(Size::Every))?;
    let rows: Option<Table<Rational>> =
        rows.iter().map(|row| row.iter().map(Element::rational).collect()).collect();
    rows.filter(|rows| rows.len() == 4).ok_or_else(|| section.malformed(key))
}

/// The one number under `key`.
fn number(section: Section<'_>, key: &'static str) -> Result<Rational, AuditError> {
    let value: Option<Element> = Scope::new(Size::Every).value(section.one(key)?.node());
    value.and_then(|value| value.rational()).ok_or_else(|| section.malformed(key))
}

fn whole(count: usize) -> Element {
    Element::constant(i64::try_from(count).expect("counts are small"))
}
