//! From a file's content to its design, with an account of how it was read.

use crate::algebra::InOrder;
use crate::design::analysis::{Layout, Part, RealSymbol, has_redundant_imaginary_parts};
use crate::input::candidate::{Candidate, Codeword};
use crate::input::choose::Inventory;
use crate::input::diagnostic::{Amend, Cause, Outcome, ensure, error, fail, fault};
use crate::input::guess::{BY_RUNNING, Guess, GuessKind};
use crate::input::notations::Text;
use crate::input::options::{Notation, Options, Pairs};
use crate::input::precision::{Weight, finish};
use crate::input::reading::{Content, Guessed, Reading};
use crate::input::span::{Lines, Span, line_at};
use crate::input::{advice, detect, json, slips, weights};
use itertools::Itertools;
use std::cell::LazyCell;
use std::collections::BTreeMap;

/// The most entries of a codeword whose lines are kept, for the search for a mistyped one.
const MAX_PLACED: usize = 1024;

pub fn read(content: Content, options: &Options) -> Outcome<Reading> {
    let is_text = matches!(content, Content::Text(text) if options.notation.is_some() || !detect::is_json(text));
    ensure!(
        is_text || options.set.is_empty(),
        "--set is for a program or a text, and this holds only numbers"
    );
    let mut reading = match content {
        Content::Design(reading) => *reading,
        Content::Text(text) if !is_text => of_json(text, options)?,
        Content::Text(text) => of_text(text, options)?,
        Content::Variables(all) => of_inventory(&Inventory::new(all, "")?, options)?,
    };
    if options.time_in_columns {
        reading.code = reading.code.transposed();
        reading.is_transposed = true;
    }
    Ok(reading)
}

fn of_text(whole: &str, options: &Options) -> Outcome<Reading> {
    let text = Text::new(whole, options.notation);
    let attempt = |options: &Options| {
        let mut reading = text.read(options, &of_inventory)?;
        try_symbols_flags(&mut reading.guesses, &text, options);
        if options.strict {
            check_strictly(&reading.guesses)?;
        }
        Ok(reading)
    };
    let retry = |options: &Options| text.affords(options).then(|| attempt(options));
    attempt(options).map_err(|fault| text.offer_run(advice::tried(fault, options, &retry)))
}

/// `--symbols s` skips every line that sets `s`. It is not offered if that loses a step of the code.
fn try_symbols_flags(guesses: &mut [Guessed], text: &Text, options: &Options) {
    let design = |options: &Options| {
        text.read(options, &|inventory, options| inventory.design(&options.select)).ok()
    };
    let ours = LazyCell::new(|| design(options));
    for Guessed { guess, .. } in guesses {
        let Some(names) = guess.flag.strip_prefix("--symbols ") else { continue };
        if !matches!(guess.kind, GuessKind::Draws | GuessKind::Modulator | GuessKind::Alphabet) {
            continue;
        }
        let mut followed = options.clone();
        followed.symbols.extend(names.split(',').map(String::from));
        let theirs = text.affords(&followed).then(|| design(&followed)).flatten();
        let is_ours = |theirs: Vec<Candidate>| {
            ours.as_ref().is_some_and(|ours| is_same_code(&ours[0], &theirs[0]))
        };
        if !theirs.is_some_and(is_ours) {
            guess.flag = BY_RUNNING.into();
        }
    }
}

fn is_same_code(one: &Candidate, other: &Candidate) -> bool {
    let real_symbols = |own: &Candidate| {
        own.codeword().map(|word| word.symbols.iter().filter(|symbol| symbol.is_real).count())
    };
    one.equals_up_to_scale(other) && real_symbols(one) == real_symbols(other)
}

fn check_strictly(guesses: &[Guessed]) -> Outcome<()> {
    let mut refused = guesses.iter().filter(|one| one.guess.kind.goes_by_a_word());
    let Some(Guessed { guess: first, .. }) = refused.next() else { return Ok(()) };
    let mut fault = fault!("--strict refuses this guess: {}", first.message.trim_end_matches('.'))
        .because(Cause::Ambiguity)
        .at(Span::new(first.offset, first.offset + 1))
        .help(format!("`{}` says otherwise, or settles it", first.flag));
    for Guessed { guess, line } in refused {
        fault = fault.help(format!("it also refuses line {line}: {}", guess.message));
    }
    Err(fault)
}

/// A `--set` that changes nothing is more likely mistyped than meant.
fn check_settings(inventory: &Inventory, options: &Options) -> Outcome<()> {
    match options.set.iter().find(|(name, _)| !inventory.uses_setting(name)) {
        Some((name, _)) => {
            fail!("`--set {name}=…` names nothing that the file uses").because(Cause::Ambiguity)
        }
        None => Ok(()),
    }
}

pub fn of_json(text: &str, options: &Options) -> Outcome<Reading> {
    let json::Stated { groups, pam: stated_pam } = json::stated(text)?;
    let stated_sizes = Some(groups.iter().map(Vec::len).collect());
    let mut all = Vec::new();
    for (group, matrices) in groups.into_iter().enumerate() {
        for (number, matrix) in (1..).zip(matrices) {
            let symbol = RealSymbol { name: format!("x{group}_{number}"), part: Part::Whole };
            all.push(Weight { symbol, matrix });
        }
    }
    let reading = finish(all, None, options.tolerance)?;
    Ok(Reading {
        notation: "JSON",
        source: "the weights in `groups`".into(),
        stated_sizes,
        stated_pam,
        ..reading
    })
}

fn of_inventory(inventory: &Inventory, options: &Options) -> Outcome<Reading> {
    let text = inventory.text;
    let chosen = inventory.design(&options.select)?;
    check_settings(inventory, options)?;
    let first = &chosen[0];
    let mut reading = match (&chosen[..], first.codeword()) {
        ([_], Some(codeword)) => of_codeword(first, codeword, options, text)?,
        _ => of_lists(&chosen, options, text)?,
    };
    reading.notes.splice(..0, chosen.iter().flat_map(|one| one.notes.clone()).unique());
    let mut guesses = chosen.iter().flat_map(|one| one.guesses.clone()).collect_vec();
    if first.has_sums && !options.complex {
        guesses.extend(take_as_real_if_redundant(&mut reading, first.offset()));
    }
    if !options.time_in_columns {
        guesses.extend(inventory.doubt_on_time(first));
    }
    reading.guesses = placed(guesses, text);
    let labels = chosen.iter().map(|one| one.label(text)).join(" and ");
    reading.source = match first.codeword() {
        _ if !first.is_named() && !first.is_family() && !text.is_empty() => labels,
        Some(_) => format!("the codeword {labels}"),
        None => format!("the weights {labels}"),
    };
    reading.notation = first.notation;
    Ok(reading)
}

fn of_codeword(
    chosen: &Candidate,
    codeword: &Codeword,
    options: &Options,
    text: &str,
) -> Outcome<Reading> {
    let fault = error("--pairs is for two lists of weights, and this is a codeword");
    ensure!(options.pairs.is_none(), fault.at(chosen.span));
    let is_bare = chosen.notation != Notation::Latex.name() || text.contains("{array}");
    slips::check_names(codeword, !chosen.is_named() && is_bare, text)?;
    let mut all = weights::of_codeword(codeword, options.real)?;
    let absent = all.extract_if(.., |weight| weight.matrix.is_zero());
    let notes = weights::note_absent(absent.map(|weight| weight.symbol));
    let mut reading = finished(all, chosen, options, text)?;
    reading.code.layout = Layout::Codeword;
    Ok(Reading { notes, lines: lines_of_entries(codeword, text), ..reading })
}

fn of_lists(lists: &[Candidate], options: &Options, text: &str) -> Outcome<Reading> {
    let mut reading = finished(weights::of_lists(lists, options, text)?, &lists[0], options, text)?;
    if let (Some(pairs), [first, second]) = (options.pairs, lists)
        && pairs != Pairs::Separate
    {
        let formula = pairs.formula(&first.name, &second.name);
        reading.notes.push(format!("The codeword is the sum over k of {formula}."));
        reading.code.layout = Layout::Codeword;
    }
    Ok(reading)
}

fn finished(
    all: Vec<Weight>,
    chosen: &Candidate,
    options: &Options,
    text: &str,
) -> Outcome<Reading> {
    let place =
        |span: Span| format!("`{}` on line {}", span.excerpt(text), line_at(text, span.start));
    finish(all, chosen.inexact.map(place), options.tolerance)
        .at(chosen.inexact.unwrap_or(chosen.span))
}

fn lines_of_entries(codeword: &Codeword, text: &str) -> BTreeMap<(usize, usize), usize> {
    let cells = &codeword.array.cells;
    if cells.len() > MAX_PLACED {
        return BTreeMap::new();
    }
    let lines = Lines::of(text);
    cells.iter().map(|(&[row, col, ..], cell)| ((row, col), lines.at(cell.span.start))).collect()
}

fn placed(guesses: Vec<Guess>, text: &str) -> Vec<Guessed> {
    let all = guesses.into_iter().map(|guess| Guessed { line: line_at(text, guess.offset), guess });
    all.unique_by(|one| (one.line, one.guess.message.clone())).in_order_of(|one| one.line).collect()
}

/// `Z = x + jy` says that x and y are real, if as complex symbols they say each thing twice.
fn take_as_real_if_redundant(reading: &mut Reading, offset: usize) -> Option<Guess> {
    if !has_redundant_imaginary_parts(&reading.code) {
        return None;
    }
    reading.code = reading.code.with_real_symbols()?;
    let message =
        "The symbols were taken as real, since sums use them as real and imaginary parts.";
    Some(Guess::new(GuessKind::RealParts, offset, message, "--complex"))
}
