//! A file that holds one matrix of numbers, such as a rotation.

use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Gaussian, Matrix, Rational};
use crate::design::analysis::{Part, RealSymbol};
use crate::input::choose::Inventory;
use crate::input::diagnostic::{Outcome, fail};
use crate::input::notations::Text;
use crate::input::number::Number;
use crate::input::options::Options;
use crate::input::precision::{FLOAT_PLACES, Precision, Weight, finish};
use crate::input::reading::Content;
use num_rational::BigRational;

/// A matrix of numbers, such as a rotation.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Decimals and floating-point numbers are here as the rationals that they are.
    pub matrix: Matrix<Cyclotomic>,
    /// The decimal places to which the entries are known; `None` if they are exact.
    pub places: Option<u32>,
}

/// The floating-point value of a number, as the rational that it is.
fn rounded(number: &Number) -> Cyclotomic {
    let rational = |x: f64| BigRational::from_float(x).map_or(Rational::ZERO, Rational::from);
    let z = number.approximate();
    Gaussian::new(rational(z.re), rational(z.im)).into()
}

pub fn read(content: Content) -> Outcome<Constant> {
    let matrix = match content {
        Content::Text(text) => {
            Text::new(text, None).read(&Options::default(), &|inventory, _| inventory.constant())?
        }
        Content::Variables(all) => Inventory::new(all, "")?.constant()?,
        Content::Design(_) => return fail!("expected one matrix, and this is a list of them"),
    };
    // It must keep within the limits of a weight.
    let symbol = RealSymbol { name: "the matrix".into(), part: Part::Whole };
    finish(vec![Weight { symbol, matrix: matrix.clone() }], None, None)?;
    let Precision { inexact, places } = Precision::of(std::slice::from_ref(&matrix));
    let matrix = matrix.map(|number| match number.exact() {
        Some(exact) if inexact.is_none() => exact.clone(),
        _ => rounded(number),
    });
    let places = places.into_iter().chain(inexact.map(|_| FLOAT_PLACES)).min();
    Ok(Constant { matrix, places: places.map(u32::from) })
}
