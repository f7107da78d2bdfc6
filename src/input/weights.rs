//! The chosen value as one weight for each real symbol, exact if it can be.

use super::*;
use Inexact::{BitLimit, DegreeLimit};
use num_integer::Integer;

pub type Named = Vec<(RealSymbol, Matrix<Number>)>;

const ROUNDED: &str = "the entries rest on decimals that look rounded";
const DEGREE: &str = "the roots here need a number field past the limit of degree";
const LABEL: &str = "is not defined, and looks like a label";
const LABELS: &str = "take the labels out; if they are symbols, write `X = […]`";
const CONSTANTS: &str = "`i`, `j`, `pi` and defined names are constants, unless given to --symbols";

/// A name such as `t1` or `ant2`, if the first row or column has only such, and alone has them.
fn label(word: &Array, all: &[Source], axis: usize) -> Option<usize> {
    let is_label = |id: &usize| regex!(r"^(t|[A-Z]|[A-Za-z]{2,})[\d_]*$").is_match(&all[*id].name);
    let places = word.cells.iter().flat_map(|(at, cell)| cell.0.symbols().zip(repeat(at[axis])));
    let (head, rest): (BTreeMap<_, _>, BTreeMap<_, _>) = places.partition(|place| place.1 == 0);
    let are_labels = head.keys().all(|id| is_label(id) && !rest.contains_key(id));
    let is_told = head.len() > 1 && are_labels && !rest.keys().all(is_label);
    head.into_keys().next().filter(|_| is_told)
}

/// Refuses symbols that are more likely slips than symbols.
pub fn check_names(word: &Array, all: &[Source], may_be_table: bool) -> Outcome<()> {
    let labels = [0, 1].map(|axis| may_be_table.then(|| label(word, all, axis))?);
    for (id, symbol) in all.iter().enumerate().filter(|x| x.1.origin == Origin::Undefined) {
        let (name, vector) = (&symbol.name, symbol.vector());
        let is_alone = all.iter().filter(|other| other.vector() == vector).count() == 1;
        let is_word = name.len() > 3 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
        let advice = format!("if `{0}` is a symbol, pass `--symbols {0}`", vector.unwrap_or(name));
        match vector {
            Some(x) if x.len() > 1 && is_alone => fail!("unknown function `{x}`").help(advice),
            _ if labels.contains(&Some(id)) => fail!("`{name}` {LABEL}").help(LABELS),
            _ if is_word => fail!("`{name}` is not defined").help(advice),
            _ => Ok(()),
        }
        .at(symbol.span)?;
    }
    Ok(())
}

/// A weight for each real symbol. That of a part which is absent is zero.
pub fn of_codeword(word: &Array, all: &[Source], are_real: bool) -> Outcome<Named> {
    let mut entries = vec![Vec::new(); 2 * all.len() + 1];
    for (&[row, col, ..], (form, span)) in &word.cells {
        let place = || format!("row {}, column {}", row + 1, col + 1);
        let fault = || fault!("{} has a constant term, so the codeword is not linear", place());
        ensure!(form.terms()[0].0 > 0, fault().at(*span).help(CONSTANTS));
        form.terms().iter().for_each(|(k, factor)| entries[*k].push((row, col, factor.clone())));
    }
    let mut named = Named::new();
    for (id, symbol) in all.iter().enumerate().sorted_by_cached_key(|x| natural_key(&x.1.name)) {
        let is_real = symbol.is_real || are_real && !symbol.has_named_parts;
        let parts: &[Part] = if is_real { &[Part::Whole] } else { &[Part::Re, Part::Im] };
        for (own, &part) in entries[2 * id + 1..].iter_mut().zip(parts) {
            let weight = Matrix::from_entries(word.shape[0], word.shape[1], own.drain(..));
            named.push((RealSymbol { name: symbol.name.clone(), part }, weight));
        }
    }
    Ok(named)
}

pub fn note_absent(mut symbols: impl Iterator<Item = RealSymbol>) -> Vec<String> {
    let list = Some(symbols.join(", ")).filter(|list| !list.is_empty());
    list.iter().map(|list| format!("Absent from the codeword, and not counted: {list}.")).collect()
}

pub fn of_lists(lists: &[Found], options: &Options, text: &str) -> Outcome<Named> {
    let mut all = Vec::<Named>::new();
    for one in lists {
        let fault = fail!("{} is not a list of weights", one.label(text)).at(one.span);
        let Shape::List(own) = one.shape.clone() else { return fault };
        let whole = |name| RealSymbol { name, part: Part::Whole };
        all.push(own.into_iter().map(|(name, matrix)| (whole(name), matrix)).collect());
        let size = |x: &Matrix<Number>| format!("{}×{}", x.rows(), x.cols());
        let (first, usual) = (&all[0][0].0, size(&all[0][0].1));
        let odd = all.iter().flatten().map(|x| (&x.0, size(&x.1))).find(|x| x.1 != usual);
        let odd = odd.map(|(x, size)| fault!("the weight {x} is {size}, but {first} is {usual}"));
        odd.map_or(Ok(()), Err).at(one.span)?;
    }
    let (pairs, first, second) = match (options.pairs, &all[..]) {
        (None, [x, y]) if x.len() == y.len() => return Err(which_convention(lists)),
        (None | Some(Pairs::Separate), _) => return Ok(all.concat()),
        (Some(pairs), [x, y]) if x.len() == y.len() => (pairs, x, y),
        _ => return fail!("--pairs needs two lists of weights of one length"),
    };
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
    let (a, b, span) = (&lists[0].name, &lists[1].name, lists[1].span);
    let fault = fault!("`{a}` and `{b}` come in pairs; which convention is meant?").at(span);
    let choices = [Pairs::ReJIm, Pairs::ReIm, Pairs::Conjugate, Pairs::Separate];
    let offers = ["re-jim", "re-im", "conj", "separate"].into_iter().zip(choices);
    let offers = offers.map(|(flag, x)| format!("--pairs {flag:8} for {}", x.formula(a, b)));
    offers.fold(fault, Amend::help).help(format!("--select {b} if that list alone is the design"))
}

/// Why some entries have no exact form, and the decimal places of those that look rounded.
pub fn precision(matrices: &[Matrix<Number>]) -> (Option<Inexact>, Option<u8>) {
    let numbers = || matrices.iter().flat_map(Matrix::values);
    let mut orders = numbers().filter_map(Number::exact).map(Cyclotomic::order).unique();
    let joined = |all, x: usize| Some(x.lcm(&all)).filter(|&x| field_degree(x) <= MAX_DEGREE);
    let too_wide = orders.try_fold(4, joined).is_none().then_some(Inexact::DegreeLimit);
    let inexact = numbers().filter_map(Number::inexact).chain(too_wide).min();
    (inexact, numbers().filter_map(|number| number.places).min())
}

/// The code, and why it is numerical if it is. The `culprit` is the first value that is not exact.
pub fn finish(all: Named, culprit: Option<String>, tolerance: Option<f64>) -> Outcome<Reading> {
    let (symbols, matrices): (Vec<RealSymbol>, Vec<Matrix<Number>>) = all.into_iter().unzip();
    ensure!(matrices.iter().take(1).any(|x| x.rows() * x.cols() > 0), "the design has no weights");
    within(matrices.len(), MAX_WEIGHTS, "weights")?;
    check_non_zeros(matrices.iter().map(Matrix::non_zeros).sum())?;
    let ((inexact, places), layout) = (precision(&matrices), Layout::WeightList);
    let advice = "`uwd design --tolerance 1e-9` checks it numerically";
    let exact = |number: &Number| number.exact().cloned().unwrap_or_else(Cyclotomic::zero);
    let cause = match (inexact, places, tolerance) {
        // Exact input that has outgrown a limit is not quietly made numerical.
        (Some(DegreeLimit), None, None) => return fail!("{DEGREE} {MAX_DEGREE}").help(advice),
        (Some(BitLimit), None, None) => return Err(past_limit(MAX_BITS, "bits in a number")),
        (None, None, None) => {
            let weights = Weights::Exact(matrices.iter().map(|x| x.map(exact)).collect());
            return Ok(Reading::of(Code { symbols, weights, layout }, None));
        }
        (Some(Inexact::Array), ..) => None,
        (_, Some(k), _) => Some(format!("{ROUNDED}, to {k} places")),
        (Some(_), ..) => Some(culprit.unwrap_or("an entry".into()) + " has no exact form here"),
        _ => Some("--tolerance was given".into()),
    };
    let floats = matrices.iter().map(|matrix| matrix.map(|x| Float(x.approximate())));
    let named = symbols.iter().map(RealSymbol::to_string).zip(floats).collect();
    let (code, usual) = measured_code(named, places.unwrap_or(12), tolerance).map_err(error)?;
    Ok(Reading::of(Code { symbols, ..code }, cause.or(Some(usual))))
}
