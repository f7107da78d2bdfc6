//! Names in a codeword that are more likely slips than symbols.

use crate::input::candidate::Codeword;
use crate::input::cues::variables::{is_label, is_word};
use crate::input::diagnostic::{Amend, Outcome, fail};
use crate::input::linear::{Origin, Symbol, SymbolId};
use crate::input::names::stem;
use crate::input::pattern::regex;
use std::collections::BTreeSet;

/// A name such as `t1` or `ant2`, if the first row or column has only such, and alone has them.
fn first_label(Codeword { array, symbols }: &Codeword, axis: usize) -> Option<SymbolId> {
    let mut heading = BTreeSet::new();
    let mut body = BTreeSet::new();
    for (place, cell) in &array.cells {
        let part = if place[axis] == 0 { &mut heading } else { &mut body };
        part.extend(cell.form.symbols());
    }
    let are_labels = |ids: &BTreeSet<SymbolId>| ids.iter().all(|&id| is_label(&symbols[id].name));
    let is_heading = heading.len() > 1
        && heading.is_disjoint(&body)
        && are_labels(&heading)
        && !are_labels(&body);
    heading.first().copied().filter(|_| is_heading)
}

fn advice(name: &str) -> String {
    format!("if `{name}` is a symbol, pass `--symbols {name}`")
}

/// `sqr(2)` is a function, unless `sqr` has other entries too.
fn check_not_function(symbol: &Symbol, all: &[Symbol]) -> Outcome<()> {
    let Some(vector) = symbol.undefined_vector().filter(|vector| vector.len() > 1) else {
        return Ok(());
    };
    if all.iter().filter(|other| other.undefined_vector() == Some(vector)).count() == 1 {
        return fail!("unknown function `{vector}`").help(advice(vector));
    }
    Ok(())
}

/// Text from a PDF puts a conjugate's star before its index, and `c*2` then reads as twice `c`.
fn check_star_before_index(symbol: &Symbol, all: &[Symbol], text: &str) -> Outcome<()> {
    let name = &symbol.name;
    let is_numbered = |other: &Symbol| other.name != *name && stem(&other.name) == name;
    let has_star =
        || regex!(r"(\w+)\^?\* ?_?\d").captures_iter(text).any(|found| found[1] == *name);
    if all.iter().any(is_numbered) && has_star() {
        return fail!("`{name}` stands beside numbered symbols, with a star before its index")
            .help(format!("for a conjugate, write the star last: `{name}2*`"));
    }
    Ok(())
}

/// Refuses undefined names that look like functions or words, or like labels if it `may_be_table`.
pub fn check_names(codeword: &Codeword, may_be_table: bool, text: &str) -> Outcome<()> {
    let labels =
        if may_be_table { [0, 1].map(|axis| first_label(codeword, axis)) } else { [None; 2] };
    for (id, symbol) in codeword.symbols.iter().enumerate() {
        let Symbol { name, span, origin: Origin::Undefined, .. } = symbol else { continue };
        check_not_function(symbol, &codeword.symbols).at(*span)?;
        check_star_before_index(symbol, &codeword.symbols, text).at(*span)?;
        if labels.contains(&Some(id)) {
            return fail!("`{name}` is not defined, and looks like a label")
                .at(*span)
                .help("take the labels out; if they are symbols, write `X = […]`");
        }
        if is_word(name) {
            let fault = fail!("`{name}` is not defined").at(*span).help(advice(name));
            return fault.amend(|fault| fault.unknowns.push(name.clone()));
        }
    }
    Ok(())
}
