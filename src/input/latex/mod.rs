//! The formulas of a LaTeX text, into the matrices that could be a design.

mod arithmetic;
mod confirm;
mod definitions;
mod formulas;
mod lexer;
mod names;
mod parser;
mod scope;
mod tidy;

pub use lexer::heading;

use super::{decode::BAR, *};
use {Standing::*, Token::*, arithmetic::*, definitions::*, formulas::*, lexer::*, names::*};
use {formulas::Place, parser::*, scope::*, tidy::FUNCTIONS, tidy::*};

/// The matrices of a text, and the formulas that might be its design and have no value.
pub fn read(text: &str, options: &Options) -> Outcome<Vec<Found>> {
    let formulas = &formulas(mathematics(&lex(text)?));
    within(formulas.len(), 8 * MAX_WEIGHTS, "formulas")?;
    within(formulas.iter().filter(|x| has_matrix(&x.0)).count(), 2 * MAX_WEIGHTS, "matrices")?;
    let definitions = &formulas.iter().enumerate().flat_map(definitions).collect_vec();
    let general = definitions.iter().filter(|x| !x.letters.is_empty());
    within(general.count(), MAX_WEIGHTS, "definitions with an index letter")?;
    let math = Evaluator::new(text, Latex, options);
    let (is_galois, mut all) = (text.contains("Galois"), Vec::new());
    let mut parser = Parser { text, is_galois, math, formulas, definitions, ..Parser::default() };
    let is_whole = |x: &&Definition| x.entry.is_none() || x.name.starts_with(['y', 'r']);
    for one in definitions.iter().filter(is_whole).unique_by(|x| x.formula) {
        match parser.root(one).and_then(|value| parser.confirm(one, &value).map(|()| value)) {
            Err(fault) if fault.is_limit() => return Err(fault),
            value => all.push((one, value, std::mem::take(&mut parser.trace))),
        }
    }
    let words = all.iter().filter(|x| x.1.as_ref().is_ok_and(is_word)).map(|x| x.0).collect_vec();
    // In a paper, a vector or a channel is never taken unasked.
    let is_paper = options.select.is_empty() && formulas.last().is_some_and(|x| x.1.sentence > 3);
    let mut found = Vec::new();
    for (one, value, Trace { mut uses, notes, inexact, has_sums, .. }) in all {
        let inner = words.iter().filter(|x| value.is_err() && one.mentions.contains(&x.name));
        uses.extend(inner.clone().map(|word| word.span.start));
        // What a remark builds does not stand in for its parts unasked.
        uses.retain(|&start| start != one.span.start && (!one.place.is_remark || one.has_matrix));
        let (span, blank) = (one.span, Found::written("LaTeX", &one.name, one.span.start));
        let is_receiver = one.place.is_heard && !one.name.starts_with(['C', 'S', 'X']);
        let is_receiver = is_receiver || value.is_err() && is_channel(&one.name);
        let mut own = Found { span, uses, notes, inexact, has_sums, is_receiver, ..blank };
        let is_kin = |x: &Definition| x.has_matrix && stem(&x.name) == stem(&one.name);
        let is_weight = words.is_empty() && (one.has_matrix || definitions.iter().any(is_kin));
        let matters = || is_weight || may_be_design(one, &words, definitions);
        let is_scalar = value.as_ref().is_ok_and(Array::is_scalar);
        let shape = match &value {
            Err(fault) if matters() => Err(fault.clone()),
            // What is received may yet show that two codewords are sent together.
            Err(fault) if inner.count() > 1 => Err(fault.clone().aside(true)),
            _ if is_scalar && is_weight && !one.has_matrix => fail!("a weight needs its size"),
            Ok(_) if is_scalar || is_about(one, &words) => continue,
            Ok(matrix) => parser.math.shape(&matrix.clone().into(), &mut own),
            _ => continue,
        };
        own.shape = shape.at(span).unwrap_or_else(Shape::Failure);
        found.extend((!is_paper || !own.is_line() && !own.is_receiver).then_some(own));
    }
    // A matrix inside a formula with no value, such as `y = h […] + w`, can only be selected.
    for (matrix, span) in parser.written.into_iter().filter(|_| words.is_empty()) {
        let (site, notation) = (span.start, "LaTeX");
        let mut own = Found { notation, span, site, is_receiver: true, ..Found::default() };
        own.shape = parser.math.shape(&matrix.into(), &mut own).unwrap_or_default();
        found.push(own);
    }
    Ok(found)
}

/// Whether a formula is an equation about one of the codewords `words`, such as `X^H X = …`.
fn is_about(one: &Definition, words: &[&Definition]) -> bool {
    let left = mentions(one.head);
    let is_only = matches!(words, [word] if word.formula == one.formula);
    let is_named = words.iter().any(|word| left.contains(&word.name));
    one.name.is_empty() && (left.len() > 1 && !is_only || is_named)
}

/// Whether a formula that has no value might be the design: a matrix, or built from its parts.
fn may_be_design(one: &Definition, words: &[&Definition], all: &[Definition]) -> bool {
    let has = |token| has(one.value, token);
    let is_square = has(Char('&')) && has(BREAK) || has(Command("diag"));
    let is_received = one.name.starts_with(['y', 'Y', 'r', 'R']) && alone(one.value).is_none();
    let is_error = one.mentions.iter().chain([&one.name]).any(|x| x.contains(['\u{302}', 'Δ']));
    let is_capital = mentions(one.head).first().is_some_and(|x| x.starts_with(char::is_uppercase));
    let is_outer = is_capital && !is_error && words.iter().any(|x| one.mentions.contains(&x.name));
    // `A_k = I_2 ⊗ F_k` makes weights of matrices that would otherwise be taken for them.
    let is_block = |x: &String| all.iter().any(|y| y.has_matrix && stem(&y.name) == letter(x));
    let is_alone = words.is_empty() && all.iter().all(|x| stem(&x.name) != letter(&one.name));
    let is_general = is_alone && !one.letters.is_empty() && one.mentions.iter().any(is_block);
    (is_square || is_outer || is_general && is_capital) && !is_received && !is_about(one, words)
}

impl<'a> Parser<'a> {
    /// The value of a formula that may be the design.
    fn root(&mut self, one: &'a Definition) -> Outcome<Array> {
        let indices = one.indices_for(&one.name).unwrap_or_default();
        let mut value = self.evaluate(one, &one.name, indices.clone());
        // A number that was passed over as a sample is a coefficient, if only that makes it linear.
        let is_product = |x: &Diagnostic| !x.is_aside && x.message.contains("not linear");
        if value.as_ref().is_err_and(is_product) && !self.trace.notes.is_empty() {
            (self.trace, self.takes_numbers) = (Trace::default(), true);
            let again = self.evaluate(one, &one.name, indices);
            value = again.ok().filter(Array::has_symbols).map_or(value, Ok);
            self.takes_numbers = false;
        }
        let (value, mut rest) = (value?, one.head);
        // A set of matrices has been read as a row of them.
        let is_set = peek(one.value) == [Char('⟨')] && !value.has_symbols() && value.shape[0] > 1;
        if let Some(set) = alone(one.value).filter(|_| is_set) {
            let (rows, count) = (value.shape[0], split_at(set, &[Char(',')]).len());
            let shape = [rows, count, value.shape[1] / count];
            ensure!(shape[1] * shape[2] == value.shape[1], "these matrices differ in size");
            return Ok(value.reshaped(shape).permuted(&[0, 2, 1]));
        } else if !one.name.is_empty() || one.head.is_empty() {
            return Ok(value);
        }
        let marks = take_name(&mut rest, &Indices::default()).map_or(Vec::new(), |name| name.1);
        let is_turned = rest.is_empty() && !has(one.head, Letter('t'));
        let turn = marks.into_iter().exactly_one().ok().filter(|&mark| is_turned && mark != "conj");
        let (left, note) = (span_of(one.head).excerpt(self.text), &mut self.trace.notes);
        let how = turn.map_or("that matrix as written".into(), |x| format!("its {x}"));
        note.push(format!("The file gives `{left}`; the code was taken to be {how}."));
        turn.map_or(Ok(value.clone()), |mark| self.apply(mark, &value, one.span))
    }
}
