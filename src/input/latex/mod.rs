//! The formulas of a LaTeX text, into the matrices that could be a design.
//!
//! | step | files |
//! |---|---|
//! | The source becomes tokens. | `lexer`, `macros`, `headings` |
//! | A table that holds a code becomes a matrix. | `grids`, `tables` |
//! | Mathematics is told from prose, and tidied. | `regions`, `tidy`, `vocabulary` |
//! | Words such as "are real" become formulas. | `spoken` |
//! | It is cut into formulas, each with its place. | `formulas`, `place` |
//! | Each formula defines some names. | `definitions`, `ranges`, `names` |
//! | Each is worked out. | `roots`, `expression`, `matrices`, `commands`, `arithmetic` |
//! | A name takes its closest definition. | `lookup`, `settings`, `resolve`, `relevance` |
//! | Any other name is a symbol. | `symbols`, `declarations` |
//! | The values are checked against the rest of the text, and offered. | `confirm`, `candidates` |

mod arithmetic;
mod brackets;
mod candidates;
mod commands;
mod confirm;
mod declarations;
mod definitions;
mod expression;
mod formulas;
mod grids;
mod headings;
mod lexer;
mod lookup;
mod macros;
mod matrices;
mod names;
mod operations;
mod place;
mod ranges;
mod reader;
mod regions;
mod relevance;
mod resolve;
mod roots;
mod settings;
mod spoken;
mod symbols;
mod tables;
mod tidy;
mod token;
mod vocabulary;

#[cfg(test)]
mod tests;

pub use headings::heading;

use crate::input::candidate::Candidate;
use crate::input::cues::prose_claims::meaning_of_bar;
use crate::input::diagnostic::Outcome;
use crate::input::limits::{MAX_WEIGHTS, within};
use crate::input::options::Options;
use reader::{Paper, Reader};
use spoken::Spoken;
use tables::Rewritten;

const MAX_FORMULAS: usize = 8 * MAX_WEIGHTS;
const MAX_MATRICES: usize = 2 * MAX_WEIGHTS;

/// The matrices of a text, and the formulas that might be its design and have no value.
pub fn read(text: &str, options: &Options) -> Outcome<Vec<Candidate>> {
    let Rewritten { lexemes, tables } = tables::rewrite(text, lexer::lex(text)?, options);
    let Spoken { lexemes, real_mentions } = spoken::spell_out(regions::mathematics(&lexemes));
    let formulas = &formulas::formulas(lexemes);
    within(formulas.len(), MAX_FORMULAS, "formulas")?;
    let matrices = formulas.iter().filter(|formula| token::has_matrix(&formula.lexemes));
    within(matrices.count(), MAX_MATRICES, "matrices")?;
    let definitions: &Vec<_> = &formulas.iter().flat_map(definitions::definitions).collect();
    let general = definitions.iter().filter(|definition| !definition.letters.is_empty());
    within(general.count(), MAX_WEIGHTS, "definitions with an index letter")?;
    let paper = Paper {
        text,
        options,
        settings: &settings::settings(options),
        formulas,
        definitions,
        tables: &tables,
        real_mentions: &real_mentions,
        bar: meaning_of_bar(text),
    };
    candidates::candidates(Reader::new(paper))
}
