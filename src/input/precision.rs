//! Weights as a code: exact if they can be, and else numerical, with the reason.

use crate::algebra::cyclotomic::{Cyclotomic, MAX_DEGREE, field_degree};
use crate::algebra::{Matrix, Scalar};
use crate::design::analysis::{Code, Float, Layout, RealSymbol, Weights, measured_code};
use crate::input::diagnostic::{Amend, Outcome, ensure, error, fail};
use crate::input::limits::{MAX_BITS, MAX_WEIGHTS, check_non_zeros, past_limit, within};
use crate::input::number::{Inexact, Number};
use crate::input::reading::Reading;
use itertools::Itertools;
use num_integer::Integer;

/// The decimal places to which a value that was computed in floating point is trusted.
pub const FLOAT_PLACES: u8 = 12;

#[derive(Clone)]
pub struct Weight {
    pub symbol: RealSymbol,
    pub matrix: Matrix<Number>,
}

pub struct Precision {
    /// Why some entries have no exact form.
    pub inexact: Option<Inexact>,
    /// The decimal places of those that look rounded.
    pub places: Option<u8>,
}

impl Precision {
    pub fn of(matrices: &[Matrix<Number>]) -> Self {
        let numbers = || matrices.iter().flat_map(Matrix::values);
        // Each entry may be within the limit of degree, and the field of them all past it.
        let mut orders = numbers().filter_map(Number::exact).map(Cyclotomic::order).unique();
        let joined = |all: usize, order: usize| {
            Some(order.lcm(&all)).filter(|&lcm| field_degree(lcm) <= MAX_DEGREE)
        };
        let too_wide = orders.try_fold(4, joined).is_none().then_some(Inexact::DegreeLimit);
        Self {
            inexact: numbers().filter_map(Number::inexact).chain(too_wide).min(),
            places: numbers().filter_map(|number| number.places).min(),
        }
    }

    /// Why the answer is numerical; `None` if it is only that the file holds floating-point arrays.
    fn reason(&self, culprit: Option<String>) -> Option<String> {
        match (self.inexact, self.places) {
            (Some(Inexact::Array), _) => None,
            (_, Some(places)) => {
                Some(format!("the entries rest on decimals that look rounded, to {places} places"))
            }
            (Some(_), None) => {
                Some(format!("{} has no exact form here", culprit.as_deref().unwrap_or("an entry")))
            }
            (None, None) => Some("--tolerance was given".into()),
        }
    }
}

/// The `culprit` is the first value in the file that is not exact.
pub fn finish(
    weights: Vec<Weight>,
    culprit: Option<String>,
    tolerance: Option<f64>,
) -> Outcome<Reading> {
    let (symbols, matrices): (Vec<RealSymbol>, Vec<Matrix<Number>>) =
        weights.into_iter().map(|weight| (weight.symbol, weight.matrix)).unzip();
    ensure!(
        matrices.first().is_some_and(|first| first.rows() * first.cols() > 0),
        "the design has no weights"
    );
    within(matrices.len(), MAX_WEIGHTS, "weights")?;
    check_non_zeros(matrices.iter().map(Matrix::non_zeros).sum())?;
    let precision = Precision::of(&matrices);
    match (precision.inexact, precision.places, tolerance) {
        // Exact input that has outgrown a limit is not quietly made numerical.
        (Some(Inexact::DegreeLimit), None, None) => {
            fail!("the roots here need a number field past the limit of degree {MAX_DEGREE}")
                .help("`uwd design --tolerance 1e-9` checks it numerically")
        }
        (Some(Inexact::BitLimit), None, None) => Err(past_limit(MAX_BITS, "bits in a number")),
        (None, None, None) => {
            let exact = |number: &Number| number.exact().cloned().unwrap_or_else(Cyclotomic::zero);
            let weights = Weights::Exact(matrices.iter().map(|matrix| matrix.map(exact)).collect());
            Ok(Reading::of(Code { symbols, weights, layout: Layout::WeightList }, None))
        }
        _ => {
            let floats =
                matrices.iter().map(|matrix| matrix.map(|number| Float(number.approximate())));
            let named = symbols.iter().map(RealSymbol::to_string).zip(floats).collect();
            let places = precision.places.unwrap_or(FLOAT_PLACES);
            let (code, usual_reason) = measured_code(named, places, tolerance).map_err(error)?;
            Ok(Reading::of(
                Code { symbols, ..code },
                precision.reason(culprit).or(Some(usual_reason)),
            ))
        }
    }
}
