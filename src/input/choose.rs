//! Which of a file's values is the design. Where that is in doubt, it asks.

use super::candidates::{Candidate, Inventory, Shape};
use super::diagnostic::{Diagnostic, Outcome, error, past_limit};
use super::eval::{Evaluator, Value, stem};
use super::limits::MAX_WEIGHTS;
use itertools::Itertools;
use std::collections::BTreeSet;

/// One candidate, or two lists of weights that go in pairs.
pub struct Choice {
    pub chosen: Vec<Candidate>,
    pub notes: Vec<String>,
}

/// Whether `part` only went into the making of `whole`.
fn is_step_towards(part: &Candidate, whole: &Candidate) -> bool {
    if part.name == whole.name || !part.is_among(&whole.sources) {
        return false;
    }
    let ((rows, cols, count), (whole_rows, whole_cols, whole_count)) = (part.size(), whole.size());
    let is_mutual: bool = whole.is_among(&part.sources) && part.span.start > whole.span.start;
    match (&part.shape, &whole.shape) {
        (Shape::Matrix(_), _) => {
            // A value that is only shown, such as `X'`, is no likelier to be the design than `X`.
            let may_be_as_large: usize = usize::from(whole.has_name() || !part.is_codeword());
            !is_mutual && rows * cols < whole_rows * whole_cols + may_be_as_large
        }
        _ if (rows, cols) != (whole_rows, whole_cols) => rows * cols < whole_rows * whole_cols,
        (Shape::Family(_), Shape::List(..)) => count <= whole_count,
        (Shape::List(..), Shape::List(..)) => count < whole_count,
        _ => false,
    }
}

/// Those that are neither a step towards another nor a copy of one.
fn final_ones(all: &[Candidate]) -> Outcome<Vec<Candidate>> {
    if all.len() > MAX_WEIGHTS {
        return Err(past_limit(MAX_WEIGHTS, "matrices"));
    }
    let mut kept: Vec<Candidate> = Vec::new();
    for candidate in all.iter().filter(|part| !all.iter().any(|whole| is_step_towards(part, whole)))
    {
        if !kept.iter().any(|other| other.equals(candidate)) {
            kept.push(candidate.clone());
        }
    }
    Ok(kept)
}

fn ask(candidates: &[Candidate], text: &str) -> Diagnostic {
    let labels: String =
        candidates.iter().take(8).map(|candidate| candidate.label(text)).join(", ");
    let fault: Diagnostic = error(format!("more than one value could be meant: {labels}"));
    match candidates.last() {
        Some(last) => fault
            .at(last.span)
            .help(format!("pick one by name or line, as in `--select {}`", last.handle(text))),
        None => fault,
    }
}

fn selected(
    inventory: &mut Inventory,
    evaluator: &mut Evaluator,
    handles: &[String],
) -> Outcome<Vec<Candidate>> {
    inventory.add_functions(evaluator, |name| handles.iter().any(|handle| handle == name))?;
    let (text, sets): (&str, Vec<Candidate>) = (evaluator.text, inventory.weight_sets());
    let find = |handle: &String| {
        let plain: String = handle.replace(['_', '{', '}'], "");
        let is_named = |name: &str| name == handle || name == plain;
        let failed = inventory.failures.iter().find(|failure| {
            is_named(&failure.0)
                || is_named(stem(&failure.0)) && sets.iter().any(|set| is_named(&set.name))
        });
        let covers_line = |candidate: &&Candidate| {
            let last: usize = super::diagnostic::Span::new(candidate.span.end, 0).place(text).0;
            handle
                .parse()
                .is_ok_and(|line: usize| (candidate.span.place(text).0..=last).contains(&line))
        };
        let all = || inventory.candidates.iter().chain(&sets);
        match (
            failed,
            all().find(|candidate| is_named(&candidate.name)).or_else(|| all().find(covers_line)),
        ) {
            (Some(failure), _) => Err(failure.2.clone()),
            (None, Some(candidate)) => Ok(candidate.clone()),
            (None, None) => Err(error(format!(
                "`--select {handle}` names no matrix or list of matrices"
            ))
            .help(format!(
                "the file has: {}",
                all().take(16).map(|candidate| candidate.label(text)).join(", ")
            ))),
        }
    };
    let found: Vec<Candidate> = handles.iter().map(find).collect::<Outcome<_>>()?;
    let are_constants: bool =
        found.iter().all(|one| matches!(one.shape, Shape::Matrix(_)) && !one.is_codeword());
    Ok(if are_constants && found.len() > 1 { vec![Candidate::family("", found)] } else { found })
}

/// The likeliest kind of design that the file has, with everything of that kind.
fn contenders(inventory: &mut Inventory, evaluator: &mut Evaluator) -> Outcome<Vec<Candidate>> {
    let codewords = |inventory: &Inventory, lines: bool| {
        let all = inventory.candidates.iter();
        all.filter(|candidate| candidate.is_codeword() && candidate.is_line() == lines)
            .cloned()
            .collect_vec()
    };
    let mentioned_by = |by_functions: bool| -> BTreeSet<String> {
        let users = evaluator
            .globals
            .iter()
            .filter(|entry| matches!(entry.1.value, Ok(Value::Function(_))) == by_functions);
        users
            .flat_map(|(user, variable)| {
                variable.sources.iter().filter(move |name| *name != user).cloned()
            })
            .collect()
    };
    let (helpers, called): (BTreeSet<String>, BTreeSet<String>) =
        (mentioned_by(true), mentioned_by(false));
    if codewords(inventory, false).is_empty() {
        inventory
            .add_functions(evaluator, |name| !helpers.contains(name) && !called.contains(name))?;
    }
    if codewords(inventory, false).is_empty() && inventory.weight_sets().is_empty() {
        inventory
            .add_functions(evaluator, |name| !helpers.contains(name) && called.contains(name))?;
        // Calls on sample values have no bearing on what the function gives for symbols.
        if let [_, ..] = codewords(inventory, false)[..] {
            inventory.failures.retain(|failure| {
                matches!(
                    evaluator.globals.get(&failure.0).map(|variable| &variable.value),
                    Some(Ok(_))
                )
            });
        }
    }
    let constants: Vec<Candidate> = inventory.constants().cloned().collect();
    let are_apart: bool = !constants
        .iter()
        .any(|x| constants.iter().any(|y| x.name != y.name && x.is_among(&y.sources)));
    let are_weights: bool = (2..=MAX_WEIGHTS).contains(&constants.len())
        && constants.iter().map(Candidate::size).all_equal()
        && are_apart;
    let loose: Vec<Candidate> =
        are_weights.then(|| Candidate::family("", constants)).into_iter().collect();
    let written_out = codewords(inventory, true)
        .into_iter()
        .filter(|line| !line.sources.contains("symbols") && !line.sources.contains("sym"));
    let kinds =
        [codewords(inventory, false), inventory.weight_sets(), loose, written_out.collect()];
    Ok(kinds.into_iter().find(|kind| !kind.is_empty()).unwrap_or_default())
}

/// The first failure that might have been the design, or a part of it.
fn relevant_failure(inventory: &Inventory, contenders: &[Candidate]) -> Option<Diagnostic> {
    let is_weak: bool = contenders.iter().all(Candidate::is_line);
    let relevant = inventory.failures.iter().filter(|(name, variable, fault)| {
        let touches = |contender: &Candidate| {
            contender.is_among(&variable.sources)
                || contender.name == stem(name) && !contender.is_codeword()
        };
        !fault.is_aside() && (variable.has_matrix || is_weak || contenders.iter().any(touches))
    });
    let any = inventory.failures.first().filter(|_| contenders.is_empty());
    relevant.min_by_key(|failure| !failure.1.has_matrix).or(any).map(|failure| failure.2.clone())
}

pub fn design(evaluator: &mut Evaluator, handles: &[String]) -> Outcome<Choice> {
    let (mut inventory, text): (Inventory, &str) = (Inventory::of(evaluator)?, evaluator.text);
    if !handles.is_empty() {
        return Ok(Choice {
            chosen: selected(&mut inventory, evaluator, handles)?,
            notes: Vec::new(),
        });
    }
    let contenders: Vec<Candidate> = contenders(&mut inventory, evaluator)?;
    let mut chosen: Vec<Candidate> = final_ones(&contenders)?;
    if let Some(fault) = relevant_failure(&inventory, &contenders) {
        return Err(match chosen.last().filter(|last| last.is_codeword() && !last.is_line()) {
            Some(last) => fault.help(format!(
                "if the design is {} and needs none of this, pass `--select {}`",
                last.label(text),
                last.handle(text)
            )),
            None => fault,
        });
    }
    // Where B is A itself, as for real orthogonal designs, the copy is still half of a pair.
    if let ([_], [x, y]) = (&chosen[..], &contenders[..])
        && !x.is_codeword()
        && [&x.name, &y.name].iter().all(|name| name.len() == 1)
        && x.equals(y)
        && matches!(
            (&x.shape, &y.shape),
            (Shape::List(..), Shape::List(..)) | (Shape::Family(_), Shape::Family(_))
        )
    {
        chosen = contenders.clone();
    }
    match &mut chosen[..] {
        [] if inventory.constants().next().is_some() => {
            return Err(error("the file has constant matrices, but no matrix with symbols and no list of weights")
                .help("put the weights in one list, number them as A1, A2, …, or name them with `--select A,B,C`"));
        }
        [] => return Err(error("found no matrix with symbols and no list of weights")),
        [_] => {}
        [x, y] if !x.is_codeword() && x.size() == y.size() => {
            if x.name.len() == 1 && y.name.len() == 1 && x.name > y.name {
                std::mem::swap(x, y);
            }
        }
        _ => return Err(ask(&chosen, text)),
    }
    let is_taken = |other: &Candidate| {
        chosen.iter().any(|one| {
            one.name == other.name
                || one.equals(other)
                || one.is_among(&BTreeSet::from([other.name.clone()]))
        })
    };
    let is_unused = |other: &&Candidate| !chosen.iter().any(|one| other.is_among(&one.sources));
    let rivals = contenders
        .iter()
        .chain(inventory.constants().filter(is_unused).filter(|_| !chosen[0].is_codeword()));
    let alike = rivals.filter(|other| {
        !is_taken(other)
            && other.size().0 == chosen[0].size().0
            && other.size().1 == chosen[0].size().1
    });
    let is_inside = |other: &&Candidate| {
        !other.is_codeword()
            && other.matrices().iter().all(|x| chosen[0].matrices().iter().any(|y| x.equals(y)))
    };
    let others: String =
        alike.filter(|other| !is_inside(other)).take(8).map(|other| other.label(text)).join(", ");
    let note = (!others.is_empty()).then(|| format!("Of the same size, and not taken as the design: {others}. --select picks by name or line."));
    Ok(Choice { chosen, notes: note.into_iter().collect() })
}

/// The one constant matrix that nothing else is made from.
pub fn constant(evaluator: &mut Evaluator) -> Outcome<Candidate> {
    let inventory: Inventory = Inventory::of(evaluator)?;
    let constants: Vec<Candidate> = inventory.constants().cloned().collect();
    if let Some(fault) = relevant_failure(&inventory, &constants) {
        return Err(fault);
    }
    let symbolic = inventory
        .candidates
        .iter()
        .find(|candidate| candidate.is_codeword() && !candidate.is_line());
    match (symbolic, &final_ones(&constants)?[..]) {
        (Some(matrix), _) => {
            Err(error("expected a matrix of numbers, and this one holds a name with no definition")
                .at(matrix.span))
        }
        (None, []) => Err(error("found no matrix of numbers")),
        (None, [one]) => Ok(one.clone()),
        (None, [.., last]) => {
            Err(error("the file holds more than one matrix of numbers").at(last.span))
        }
    }
}
