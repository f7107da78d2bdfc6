//! The chosen value as one weight for each real symbol, exact if it can be.

use super::*;
use analysis::{Weights, tolerance_for};
use num_integer::Integer;

pub type Named = Vec<(RealSymbol, Matrix<Number>)>;

/// The tolerance for numbers that are known to double precision.
const FINEST_TOLERANCE: f64 = 1e-9;

const CONSTANTS: &str = "every term needs a symbol; `i`, `j`, `pi` and defined names are constants";

pub fn constants(grid: &Grid) -> Matrix<Number> {
    let entries = grid.cells.iter().filter_map(|(at, x)| Some((at.0, at.1, x.form.as_constant()?)));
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
                let place = format!("row {}, column {}", row + 1, col + 1);
                let fault = format!(
                    "{place} has a constant term, so the codeword is not linear in the symbols"
                );
                return Err(error(fault).at(cell.span).help(CONSTANTS));
            }
            entries.entry(*variable).or_default().push((row, col, coefficient.clone()));
        }
    }
    let (mut named, mut absent): (Named, Vec<RealSymbol>) = Default::default();
    for symbol in used.into_iter().sorted_by_cached_key(|&k| natural_key(&symbols.all[k].name)) {
        let Symbol { name, has_named_parts, .. } = &symbols.all[symbol];
        let is_real = symbols.real.contains(&symbol) || are_real && !has_named_parts;
        let parts: &[Part] = if is_real { &[Part::Whole] } else { &[Part::Re, Part::Im] };
        for (variable, &part) in (2 * symbol + 1..).zip(parts) {
            let real = RealSymbol { name: name.clone(), part };
            match entries.remove(&variable) {
                Some(all) => named.push((real, Matrix::from_entries(grid.rows, grid.cols, all))),
                None => absent.push(real),
            }
        }
    }
    notes.extend(note_absent(absent.into_iter()));
    Ok(named)
}

pub fn note_absent(mut symbols: impl Iterator<Item = RealSymbol>) -> Vec<String> {
    let list = Some(symbols.join(", ")).filter(|list| !list.is_empty());
    list.iter().map(|list| format!("Absent from the codeword, and not counted: {list}.")).collect()
}

fn of_list(list: &Found, text: &str) -> Outcome<Named> {
    let Ok(Shape::List(all)) = &list.value else {
        return Err(error(format!("{} is not a list of weights", list.label(text))).at(list.span));
    };
    let size = |weight: &(_, Matrix<Number>)| format!("{}×{}", weight.1.rows(), weight.1.cols());
    if let Some(odd) = all.iter().find(|weight| size(weight) != size(&all[0])) {
        let (first, size, usual) = (&all[0].0, size(odd), size(&all[0]));
        let fault = error(format!("the weight {} is {size}, but {first} is {usual}", odd.0));
        return Err(fault.at(list.span));
    }
    let named = all.iter().cloned().map(|(name, x)| (RealSymbol { name, part: Part::Whole }, x));
    Ok(named.collect())
}

pub fn of_lists(
    lists: &[Found],
    options: &Options,
    text: &str,
    notes: &mut Vec<String>,
) -> Outcome<Named> {
    let all: Vec<Named> = lists.iter().map(|list| of_list(list, text)).collect::<Outcome<_>>()?;
    let mut shapes = all.iter().flatten().map(|weight| (weight.1.rows(), weight.1.cols()));
    ensure(shapes.all_equal(), "the selected lists hold matrices of different sizes")?;
    let (pairs, first, second) = match (options.pairs, &all[..]) {
        (None, [x, y]) if x.len() == y.len() => return Err(which_convention(lists)),
        (None | Some(Pairs::Separate), _) => return Ok(all.concat()),
        (Some(pairs), [x, y]) if x.len() == y.len() => (pairs, x, y),
        _ => return fail("--pairs needs two lists of weights of one length"),
    };
    let formula = pairs.formula(&lists[0].name, &lists[1].name);
    notes.push(format!("The codeword is the sum over k of {formula}."));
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

fn which_convention(lists: &[Found]) -> Diagnostic {
    let (a, b) = (&lists[0].name, &lists[1].name);
    let mut fault = error(format!("`{a}` and `{b}` come in pairs; which convention is meant?"));
    let choices = [Pairs::ReJIm, Pairs::ReIm, Pairs::Conjugate, Pairs::Separate];
    for (flag, pairs) in ["re-jim", "re-im", "conj", "separate"].into_iter().zip(choices) {
        fault =
            fault.at(lists[1].span).help(format!("--pairs {flag:8} for {}", pairs.formula(a, b)));
    }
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
        within(matrices.len(), MAX_WEIGHTS, "weights")?;
        check_non_zeros(numbers().count())?;
        let mut order = 4;
        let is_too_wide = numbers().filter_map(Number::exact).any(|x| {
            let before = order;
            order = before.lcm(&x.order());
            order != before && field_degree(order) > MAX_DEGREE
        });
        let causes = numbers().filter_map(Number::inexact);
        let inexact = causes.chain(is_too_wide.then_some(Inexact::DegreeLimit)).min();
        Ok(Self { inexact, places: numbers().filter_map(|number| number.places).min() })
    }

    /// Refuses exact input that has outgrown a limit, so that it is not quietly made numerical.
    pub fn within_limits(&self) -> Outcome<()> {
        let degree =
            format!("the roots here need a number field past the limit of degree {MAX_DEGREE}");
        match self.inexact.filter(|_| self.places.is_none()) {
            Some(Inexact::DegreeLimit) => fail(degree),
            Some(Inexact::BitLimit) => Err(past_limit(MAX_BITS, "bits in an exact number")),
            _ => Ok(()),
        }
    }

    /// Twenty times the rounding of one entry, which leaves room for sums of products.
    pub fn tolerance(&self) -> Option<f64> {
        self.places.map(tolerance_for).or(self.inexact.map(|_| FINEST_TOLERANCE))
    }
}

pub fn exact(matrix: &Matrix<Number>) -> Matrix<Cyclotomic> {
    matrix.map(|number| number.exact().cloned().unwrap_or_else(Cyclotomic::zero))
}

pub fn finished(matrices: &[Matrix<Number>], tolerance: Option<f64>) -> Outcome<Weights> {
    let Some(tolerance) = tolerance else {
        return Ok(Weights::Exact(matrices.iter().map(exact).collect()));
    };
    let weights = matrices.iter().map(|x| x.map(|x| Float(x.approximate()))).collect_vec();
    for (k, weight) in (1..).zip(&weights) {
        if let Some((row, col, _)) =
            weight.entries().find(|x| !x.2.0.is_finite() || x.2.0.norm() > 1e100)
        {
            let place = format!("row {}, column {} of weight {k}", row + 1, col + 1);
            return fail(format!("{place} is infinite, undefined or past 1e100"));
        }
    }
    Ok(Weights::Numerical { weights, tolerance })
}
