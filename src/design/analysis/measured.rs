//! Weights that come as floating-point numbers, and how well they are known.

use super::{Code, Float, Layout, Part, RealSymbol, Weights};
use crate::algebra::{Matrix, in_parallel};

/// The decimal places of numbers that were all rounded before they were saved, as 0.7071 was; or
/// else `precision`, the places that their type holds.
pub fn decimal_places(matrices: &[Matrix<Float>], precision: u8) -> u8 {
    let parts = || matrices.iter().flat_map(Matrix::values).flat_map(|z| [z.0.re, z.0.im]);
    let slack = 10f64.powi(-i32::from(precision));
    let are_whole_times =
        |factor: f64| parts().all(|x| (x - (x * factor).round() / factor).abs() <= slack * x.abs());
    if are_whole_times(64.0) || are_whole_times(10.0) {
        return precision;
    }
    (2..precision.min(9))
        .find(|&places| are_whole_times(10f64.powi(places.into())))
        .unwrap_or(precision)
}

/// Twenty times the rounding of one entry, which leaves room for sums of products.
fn tolerance_for(places: u8) -> f64 {
    format!("1e{}", 1 - i32::from(places)).parse().unwrap_or(0.0f64).clamp(1e-9, 0.05)
}

/// The code with these named weights and the reason why it is numerical; or why they make no code.
pub fn measured_code(
    named: Vec<(String, Matrix<Float>)>,
    places: u8,
    tolerance: Option<f64>,
) -> Result<(Code, String), String> {
    let first = named.first().filter(|first| first.1.rows() * first.1.cols() > 0);
    let (first_name, first) = first.ok_or("the design has no weights")?;
    let size = |weight: &Matrix<Float>| format!("{}×{}", weight.rows(), weight.cols());
    let fault = |(name, weight): &(String, Matrix<Float>)| {
        if size(weight) != size(first) {
            return Some(format!(
                "the weight {name} is {}, but {first_name} is {}",
                size(weight),
                size(first)
            ));
        }
        let is_sound = |x: &Float| x.0.norm_sqr() <= 1e200;
        let (row, col, _) = weight.entries().find(|entry| !is_sound(entry.2))?;
        Some(format!(
            "row {}, column {} of {name} is infinite, undefined or past 1e100",
            row + 1,
            col + 1
        ))
    };
    in_parallel(named.len(), &|k| fault(&named[k]))
        .into_iter()
        .flatten()
        .next()
        .map_or(Ok(()), Err)?;
    let symbol = |(name, weight)| (RealSymbol { name, part: Part::Whole }, weight);
    let (symbols, weights) = named.into_iter().map(symbol).unzip();
    let weights =
        Weights::Numerical { weights, tolerance: tolerance.unwrap_or(tolerance_for(places)) };
    let rounding =
        if places <= 5 { format!(", rounded to {places} places") } else { String::new() };
    let cause = format!("the file holds floating-point numbers{rounding}");
    Ok((Code { symbols, weights, layout: Layout::WeightList }, cause))
}
