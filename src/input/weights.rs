//! The chosen value as one weight for each real symbol.

use crate::algebra::{InOrder, Matrix, Scalar};
use crate::design::analysis::{Part, RealSymbol};
use crate::input::candidate::{Candidate, Codeword, Shape};
use crate::input::diagnostic::{Amend, Cause, Diagnostic, Outcome, fail, fault};
use crate::input::linear::Variable;
use crate::input::names::natural_key;
use crate::input::number::Number;
use crate::input::options::{Options, Pairs};
use crate::input::precision::Weight;
use itertools::Itertools;
use std::mem::take;

/// The weight of a part that is absent is zero.
pub fn of_codeword(Codeword { array, symbols }: &Codeword, are_real: bool) -> Outcome<Vec<Weight>> {
    let mut entries = vec![Vec::new(); Variable::Re(symbols.len()).index()];
    for (&[row, col, ..], cell) in &array.cells {
        if cell.form.has_constant_term() {
            return fail!(
                "row {}, column {} has a constant term, so the codeword is not linear",
                row + 1,
                col + 1
            )
            .at(cell.span)
            .because(Cause::ConstantTerm)
            .help("`i`, `j`, `pi` and defined names are constants, unless given to --symbols");
        }
        for term in cell.form.terms() {
            entries[term.variable.index()].push((row, col, term.factor.clone()));
        }
    }
    let mut weights = Vec::new();
    for (id, symbol) in symbols.iter().enumerate().in_order_of(|(_, own)| natural_key(&own.name)) {
        let parts = if symbol.is_real || are_real && !symbol.has_named_parts {
            vec![(Part::Whole, Variable::Re(id))]
        } else {
            vec![(Part::Re, Variable::Re(id)), (Part::Im, Variable::Im(id))]
        };
        for (part, variable) in parts {
            let matrix = Matrix::from_entries(
                array.shape[0],
                array.shape[1],
                take(&mut entries[variable.index()]),
            );
            weights.push(Weight { symbol: RealSymbol { name: symbol.name.clone(), part }, matrix });
        }
    }
    Ok(weights)
}

/// The note on real symbols whose weights are zero, if there are any.
pub fn note_absent(mut symbols: impl Iterator<Item = RealSymbol>) -> Vec<String> {
    match symbols.join(", ") {
        names if names.is_empty() => Vec::new(),
        names => vec![format!("Absent from the codeword, and not counted: {names}.")],
    }
}

pub fn of_lists(lists: &[Candidate], options: &Options, text: &str) -> Outcome<Vec<Weight>> {
    let mut all: Vec<Vec<Weight>> = Vec::new();
    for list in lists {
        let Shape::List(matrices) = list.shape.clone() else {
            return fail!("{} is not a list of weights", list.label(text)).at(list.span);
        };
        let weight =
            |(name, matrix)| Weight { symbol: RealSymbol { name, part: Part::Whole }, matrix };
        all.push(matrices.into_iter().map(weight).collect());
        check_sizes(&all[0][0], &all[all.len() - 1]).at(list.span)?;
    }
    match (options.pairs, &all[..]) {
        (None, [first, second]) if first.len() == second.len() => {
            Err(which_convention(&lists[0], &lists[1]))
        }
        (None | Some(Pairs::Separate), _) => Ok(all.concat()),
        (Some(pairs), [first, second]) if first.len() == second.len() => {
            Ok(paired(pairs, first, second, options.real))
        }
        _ => fail!("--pairs needs two lists of weights of one length"),
    }
}

fn check_sizes(model: &Weight, weights: &[Weight]) -> Outcome<()> {
    let size = |weight: &Weight| format!("{}×{}", weight.matrix.rows(), weight.matrix.cols());
    match weights.iter().find(|weight| size(weight) != size(model)) {
        Some(odd) => fail!(
            "the weight {} is {}, but {} is {}",
            odd.symbol,
            size(odd),
            model.symbol,
            size(model)
        ),
        None => Ok(()),
    }
}

/// The weights of Re(s_k) and, unless the symbols are real, of Im(s_k).
fn paired(pairs: Pairs, first: &[Weight], second: &[Weight], are_real: bool) -> Vec<Weight> {
    let mut weights = Vec::new();
    for (number, a, b) in itertools::izip!(1.., first, second) {
        let (a, b) = (&a.matrix, &b.matrix);
        let [re, im]: [Matrix<Number>; 2] = match pairs {
            Pairs::ReJIm => [a.clone(), b.scaled(&Number::j())],
            Pairs::Conjugate => [a.plus(b), a.plus(&b.map(Number::negated)).scaled(&Number::j())],
            Pairs::ReIm | Pairs::Separate => [a.clone(), b.clone()],
        };
        let symbol = |part: Part| RealSymbol { name: format!("s{number}"), part };
        weights.push(Weight { symbol: symbol(Part::Re), matrix: re });
        if !are_real {
            weights.push(Weight { symbol: symbol(Part::Im), matrix: im });
        }
    }
    weights
}

fn which_convention(first: &Candidate, second: &Candidate) -> Diagnostic {
    let (a, b) = (&first.name, &second.name);
    let mut fault = fault!("`{a}` and `{b}` come in pairs; which convention is meant?")
        .because(Cause::Ambiguity)
        .at(second.span);
    for pairs in Pairs::ALL {
        fault = fault.help(format!("--pairs {:8} for {}", pairs.flag(), pairs.formula(a, b)));
    }
    fault.help(format!("--select {b} if that list alone is the design"))
}
