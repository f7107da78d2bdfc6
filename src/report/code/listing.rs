//! A finished code's signal sets, codeword and generators, as text.

use super::origin::described;
use crate::design::analysis::{Float, RealSymbol};
use crate::design::signal::{Finished, Origin, SignalSet};
use crate::report::Document;
use crate::report::export::decimal;
use crate::report::gain::figures::add_matrix;
use itertools::Itertools;

/// A brief report shows the codeword and the generators if they have no more rows than this.
const MAX_BRIEF_ROWS: usize = 10;
/// No report shows a generator with more entries.
const MAX_SHOWN_ENTRIES: usize = 1024;

pub fn is_short(code: &Finished) -> bool {
    let (generators, _) = code.generators();
    let rows: usize = generators.iter().map(|generator| generator.rows()).sum();
    rows + code.code.shape().0 <= MAX_BRIEF_ROWS && generators.iter().all(|one| one.cols() <= 5)
}

fn generator_name(place: usize, count: usize) -> String {
    if count > 1 { format!("G{}", place + 1) } else { "G".into() }
}

/// As `x1…x4`, or one by one where they are few or out of order.
fn names(symbols: &[RealSymbol], places: &[usize]) -> String {
    let is_a_run: bool = places.iter().tuple_windows().all(|(x, y)| x + 1 == *y);
    match places {
        [first, _, .., last] if is_a_run => format!("{}…{}", symbols[*first], symbols[*last]),
        _ => places.iter().map(|&place| &symbols[place]).join(", "),
    }
}

/// One line for each generator.
pub fn add_sets(document: &mut Document, code: &Finished) {
    let (generators, places) = code.generators();
    let item = |place: usize| {
        let own = code.sets.iter().zip(&places).filter(|pair| *pair.1 == place);
        let own: Vec<&SignalSet> = own.map(|pair| pair.0).collect();
        let outputs = |set: &&SignalSet| format!("({})", names(&code.frame.symbols, &set.outputs));
        format!(
            "{} makes {}, from {}.",
            generator_name(place, generators.len()),
            own.iter().map(outputs).join(" "),
            described(&own[0].origin)
        )
    };
    let parts: &str = match code.sets.len() > code.sizes().len() {
        true => " The groups fall into smaller ones, which can be decoded apart.",
        false => "",
    };
    document.paragraph(format!("The symbols are x = G·z, for independent PAM points z.{parts}"));
    document.list((0..generators.len()).map(item));
}

pub fn add_code(document: &mut Document, code: &Finished) {
    match code.frame.codeword() {
        Some(rows) => add_matrix(document.paragraph("X ="), &rows),
        None => _ = document.paragraph("The codeword is too large to show here."),
    }
    let (generators, places) = code.generators();
    for (place, generator) in generators.iter().enumerate() {
        let name: String = generator_name(place, generators.len());
        let entry = |row: usize, col: usize| decimal(Float::from(&generator.get(row, col)).0.re);
        let origin = places.iter().position(|&own| own == place).map(|set| &code.sets[set].origin);
        let (first, last, points) = (entry(0, 0), generator.cols() - 1, code.gain.pam.points());
        let text: String = match (origin, generator.rows() * generator.cols()) {
            (_, 1) => format!("{name} = {first}"),
            (Some(Origin::Given), _) => format!("{name} = {first}·I"),
            (Some(Origin::Ladder), _) => format!("{name} = {first}·diag(1, …, {points}^{last})"),
            (_, ..=MAX_SHOWN_ENTRIES) => {
                let row = |row: usize| (0..generator.cols()).map(|col| entry(row, col)).collect();
                let rows: Vec<Vec<String>> = (0..generator.rows()).map(row).collect();
                add_matrix(document.paragraph(format!("{name} =")), &rows);
                continue;
            }
            _ => format!("{name} is too large to show here."),
        };
        document.paragraph(text);
    }
}
