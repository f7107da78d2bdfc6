//! The formulas of a LaTeX text, into the matrices that could be a design.
//!
//! | step | files |
//! |---|---|
//! | The source becomes tokens. | `lexer`, `macros`, `headings` |
//! | Mathematics is told from prose, and tidied. | `regions`, `tidy`, `vocabulary` |
//! | It is cut into formulas, each with its place. | `formulas`, `place` |
//! | Each formula defines some names. | `definitions`, `ranges`, `names` |
//! | Each is worked out. | `roots`, `expression`, `matrices`, `commands`, `arithmetic` |
//! | A name in it takes the closest definition, if that applies. | `lookup`, `resolve`, `relevance` |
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
mod symbols;
mod tidy;
mod token;
mod vocabulary;

pub use headings::heading;

use crate::input::candidate::Candidate;
use crate::input::cues::prose;
use crate::input::diagnostic::Outcome;
use crate::input::limits::{MAX_WEIGHTS, within};
use crate::input::options::Options;
use reader::{Paper, Reader};

const MAX_FORMULAS: usize = 8 * MAX_WEIGHTS;
const MAX_MATRICES: usize = 2 * MAX_WEIGHTS;

/// The matrices of a text, and the formulas that might be its design and have no value.
pub fn read(text: &str, options: &Options) -> Outcome<Vec<Candidate>> {
    let lexemes = regions::mathematics(&lexer::lex(text)?);
    let formulas = &formulas::formulas(lexemes);
    within(formulas.len(), MAX_FORMULAS, "formulas")?;
    let matrices = formulas.iter().filter(|formula| token::has_matrix(&formula.lexemes));
    within(matrices.count(), MAX_MATRICES, "matrices")?;
    let definitions: &Vec<_> = &formulas.iter().flat_map(definitions::definitions).collect();
    let general = definitions.iter().filter(|definition| !definition.letters.is_empty());
    within(general.count(), MAX_WEIGHTS, "definitions with an index letter")?;
    let speaks_of_galois = prose::speaks_of_galois(text);
    let paper = Paper { text, options, formulas, definitions, speaks_of_galois };
    candidates::candidates(Reader::new(paper))
}
