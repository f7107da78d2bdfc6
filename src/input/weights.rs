//! The chosen value as one weight for each real symbol, exact if it can be.

use super::candidates::{Candidate, Shape, natural_key};
use super::diagnostic::{Diagnostic, Outcome, Span, error, past_limit};
use super::eval::{Flavor, Grid, Listing, Symbols, check_non_zeros, recut};
use super::limits::{MAX_BITS, MAX_WEIGHTS};
use super::number::{Inexact, Number, fewest};
use super::options::{Axis, Options, Pairs};
use crate::algebra::cyclotomic::{Cyclotomic, MAX_DEGREE, field_degree};
use crate::algebra::{Matrix, Scalar};
use crate::design::analysis::{Float, Part, RealSymbol, Weights};
use itertools::Itertools;
use num_integer::Integer;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

pub type Named = Vec<(RealSymbol, Matrix<Number>)>;

/// The tolerance for numbers that are known to double precision.
const FINEST_TOLERANCE: f64 = 1e-9;
const COARSEST_TOLERANCE: f64 = 0.05;

pub fn constants(grid: &Grid) -> Matrix<Number> {
    let entries = grid
        .cells
        .iter()
        .filter_map(|(place, cell)| Some((place.0, place.1, cell.form.as_constant()?)));
    Matrix::from_entries(grid.rows, grid.cols, entries)
}

pub fn of_codeword(
    grid: &Grid,
    symbols: &Symbols,
    are_real: bool,
    notes: &mut Vec<String>,
) -> Outcome<Named> {
    let used: BTreeSet<usize> = grid.cells.values().flat_map(|cell| cell.form.symbols()).collect();
    symbols.check(&used)?;
    let mut entries: BTreeMap<usize, Vec<(usize, usize, Number)>> = BTreeMap::new();
    for (&(row, col), cell) in &grid.cells {
        for (variable, coefficient) in cell.form.terms() {
            if *variable == 0 {
                let fault: Diagnostic = error(format!(
                    "row {}, column {} has a constant term, so the codeword is not linear in the symbols",
                    row + 1,
                    col + 1
                ));
                return Err(fault.at(cell.span).help("every term needs a symbol; `i`, `j`, `pi` and names with a definition are constants"));
            }
            entries.entry(*variable).or_default().push((row, col, coefficient.clone()));
        }
    }
    let (mut named, mut absent): (Named, Vec<RealSymbol>) = Default::default();
    for symbol in
        used.into_iter().sorted_by_cached_key(|&symbol| natural_key(&symbols.all[symbol].name))
    {
        let is_real: bool =
            symbols.is_real(symbol) || are_real && !symbols.all[symbol].has_named_parts;
        let parts: &[Part] = if is_real { &[Part::Whole] } else { &[Part::Re, Part::Im] };
        for (variable, &part) in (2 * symbol + 1..).zip(parts) {
            let real: RealSymbol = RealSymbol { name: symbols.all[symbol].name.clone(), part };
            match entries.remove(&variable) {
                Some(entries) => {
                    named.push((real, Matrix::from_entries(grid.rows, grid.cols, entries)))
                }
                None => absent.push(real),
            }
        }
    }
    if !absent.is_empty() {
        notes.push(format!(
            "Absent from the codeword, and not counted: {}.",
            absent.iter().join(", ")
        ));
    }
    Ok(named)
}

fn of_list(
    list: &Candidate,
    options: &Options,
    text: &str,
    notes: &mut Vec<String>,
) -> Outcome<Named> {
    let mut matrices: Vec<Rc<Grid>> = list.matrices();
    let names: Vec<String> = match &list.shape {
        Shape::Matrix(_) => {
            return Err(
                error(format!("{} is not a list of weights", list.label(text))).at(list.span)
            );
        }
        Shape::Family(members) if members.iter().all(Candidate::has_name) => {
            members.iter().map(|member| member.name.clone()).collect()
        }
        Shape::Family(_) => (1..=matrices.len()).map(|k| format!("W{k}")).collect(),
        Shape::List(_, listing) => {
            let (axis, other) = if *listing == Listing::LastAxis {
                (Axis::Last, "first")
            } else {
                (Axis::First, "last")
            };
            let (rows, cols, count) = list.size();
            let is_in_doubt: bool = (text.is_empty() || axis == Axis::First)
                && rows != cols
                && count == if axis == Axis::First { rows } else { cols };
            match options.weight_axis.filter(|_| *listing != Listing::Loose) {
                Some(wanted) if wanted != axis => {
                    let pages: Vec<&Grid> = matrices.iter().map(|page| &**page).collect();
                    matrices =
                        recut(&pages, wanted == Axis::Last)?.into_iter().map(Rc::new).collect();
                }
                None if *listing != Listing::Loose && is_in_doubt => {
                    notes.push(format!("The array was cut into {count} weights of {rows}×{cols}. If its {other} axis counts the weights, pass --weight-axis {other}."));
                }
                _ => {}
            }
            let stem: &str = if list.has_name() { &list.name } else { "W" };
            let is_python: bool = *listing == Listing::FirstAxis
                || matrices[0].flavor != Flavor::Matrix && !text.is_empty();
            let name = |k: usize| match (is_python, listing) {
                (true, _) => format!("{stem}[{k}]"),
                (false, Listing::Loose) => format!("{stem}{{{}}}", k + 1),
                (false, _) => format!("{stem}(:,:,{})", k + 1),
            };
            (0..matrices.len()).map(name).collect()
        }
    };
    if let Some(odd) = matrices.iter().position(|matrix| matrix.shape() != matrices[0].shape()) {
        let span: Span =
            if let Shape::Family(members) = &list.shape { members[odd].span } else { list.span };
        return Err(error(format!(
            "the weight {} is {}, but {} is {}",
            names[odd],
            matrices[odd].size(),
            names[0],
            matrices[0].size()
        ))
        .at(span));
    }
    Ok(names
        .into_iter()
        .zip(&matrices)
        .map(|(name, grid)| (RealSymbol { name, part: Part::Whole }, constants(grid)))
        .collect())
}

pub fn of_lists(
    lists: &[Candidate],
    options: &Options,
    text: &str,
    notes: &mut Vec<String>,
) -> Outcome<Named> {
    let mut all: Vec<Named> = Vec::new();
    for list in lists {
        all.push(of_list(list, options, text, &mut *notes)?);
    }
    notes.dedup();
    let shapes = all.iter().flatten().map(|weight| (weight.1.rows(), weight.1.cols()));
    if !shapes.into_iter().all_equal() {
        return Err(error("the selected lists hold matrices of different sizes"));
    }
    let (pairs, first, second) = match (options.pairs, &all[..]) {
        (None | Some(Pairs::Separate), [_]) | (Some(Pairs::Separate), _) => return Ok(all.concat()),
        (Some(pairs), [first, second]) if first.len() == second.len() => (pairs, first, second),
        (None, [first, second]) if first.len() == second.len() => {
            return Err(which_convention(lists));
        }
        (None, _) => return Ok(all.concat()),
        (Some(_), _) => return Err(error("--pairs needs two lists of weights of one length")),
    };
    notes.push(format!(
        "The codeword is the sum over k of {}.",
        pairs.formula(&lists[0].name, &lists[1].name)
    ));
    let pair = |k: usize| {
        let (a, b, j) = (&first[k - 1].1, &second[k - 1].1, Number::j());
        let weights: [Matrix<Number>; 2] = match pairs {
            Pairs::ReJIm => [a.clone(), b.scaled(&j)],
            Pairs::Conjugate => [a.plus(b), a.plus(&b.map(Number::negated)).scaled(&j)],
            Pairs::ReIm | Pairs::Separate => [a.clone(), b.clone()],
        };
        let parts = [Part::Re, Part::Im].map(|part| RealSymbol { name: format!("s{k}"), part });
        parts.into_iter().zip(weights).take(if options.real { 1 } else { 2 })
    };
    Ok((1..=first.len()).flat_map(pair).collect())
}

fn which_convention(lists: &[Candidate]) -> Diagnostic {
    let (a, b) = (&lists[0].name, &lists[1].name);
    let fault: Diagnostic =
        error(format!("`{a}` and `{b}` come in pairs; which convention is meant?"))
            .at(lists[1].span);
    let choices = [
        ("re-jim", Pairs::ReJIm),
        ("re-im", Pairs::ReIm),
        ("conj", Pairs::Conjugate),
        ("separate", Pairs::Separate),
    ];
    let fault: Diagnostic = choices.iter().fold(fault, |fault, (flag, pairs)| {
        fault.help(format!("--pairs {flag:8} for {}", pairs.formula(a, b)))
    });
    fault.help(format!("--select {b} if that list alone is the design"))
}

/// How well the entries of some matrices are known.
pub struct Precision {
    pub inexact: Option<Inexact>,
    pub places: Option<u8>,
}

impl Precision {
    pub fn of(matrices: &[Matrix<Number>]) -> Outcome<Self> {
        let numbers = || matrices.iter().flat_map(Matrix::entries).map(|entry| entry.2);
        if matrices.len() > MAX_WEIGHTS {
            return Err(past_limit(MAX_WEIGHTS, "weights"));
        }
        check_non_zeros(numbers().count())?;
        let mut order: usize = 4;
        let is_too_wide: bool = numbers().filter_map(Number::exact).any(|x| {
            let before: usize = order;
            order = before.lcm(&x.order());
            order != before && field_degree(order) > MAX_DEGREE
        });
        Ok(Self {
            inexact: numbers()
                .filter_map(Number::inexact)
                .chain(is_too_wide.then_some(Inexact::DegreeLimit))
                .min(),
            places: numbers().fold(None, |places, number| fewest(places, number.places)),
        })
    }

    /// Refuses exact input that has outgrown a limit, so that it is not quietly made numerical.
    pub fn within_limits(&self) -> Outcome<()> {
        match self.inexact.filter(|_| self.places.is_none()) {
            Some(Inexact::DegreeLimit) => Err(error(format!(
                "the roots here need a number field past the limit of degree {MAX_DEGREE}"
            ))),
            Some(Inexact::BitLimit) => Err(past_limit(MAX_BITS, "bits in an exact number")),
            _ => Ok(()),
        }
    }

    /// Twenty times the rounding of one entry, which leaves room for sums of products.
    pub fn tolerance(&self) -> Option<f64> {
        let by_places = |places: u8| {
            format!("1e{}", 1 - i32::from(places))
                .parse()
                .unwrap_or(0.0f64)
                .clamp(FINEST_TOLERANCE, COARSEST_TOLERANCE)
        };
        self.places.map(by_places).or(self.inexact.map(|_| FINEST_TOLERANCE))
    }
}

pub fn exact(matrix: &Matrix<Number>) -> Matrix<Cyclotomic> {
    matrix.map(|number| number.exact().cloned().unwrap_or_else(Cyclotomic::zero))
}

pub fn finished(matrices: &[Matrix<Number>], tolerance: Option<f64>) -> Outcome<Weights> {
    let Some(tolerance) = tolerance else {
        return Ok(Weights::Exact(matrices.iter().map(exact).collect()));
    };
    let weights: Vec<Matrix<Float>> =
        matrices.iter().map(|matrix| matrix.map(|number| Float(number.approximate()))).collect();
    for (weight, (row, col, value)) in
        (1..).zip(&weights).flat_map(|(k, weight)| weight.entries().map(move |entry| (k, entry)))
    {
        if !value.0.is_finite() || value.0.norm() > 1e100 {
            return Err(error(format!(
                "row {}, column {} of weight {weight} is infinite, undefined or past 1e100",
                row + 1,
                col + 1
            )));
        }
    }
    Ok(Weights::Numerical { weights, tolerance })
}
