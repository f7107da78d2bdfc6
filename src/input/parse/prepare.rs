//! Goes through a file token by token, and respells what the grammars would not take.

use super::prepared::{Prepared, Rewrite};
use super::{spelling, typed};
use crate::input::diagnostic::{Amend, Cause, Outcome, fail};
use crate::input::limits::{MAX_NODES, MAX_TYPED, check_nesting, within};
use crate::input::names::is_in_name;
use crate::input::options::Notation;
use crate::input::span::Span;

struct Preparation {
    notation: Notation,
    prepared: Prepared,
    tokens: usize,
}

pub fn prepare(file: &str, notation: Notation) -> Outcome<Prepared> {
    let mut preparation = Preparation { notation, prepared: Prepared::default(), tokens: 0 };
    if notation == Notation::Plain {
        within(file.lines().count(), MAX_TYPED, "typed lines")?;
        let text = typed::without_comments(file);
        preparation.prepared.constants = typed::constants(&text);
        for piece in typed::pieces(&text) {
            let span = Span::of_slice(&text, piece.text);
            preparation.add(piece.text, span.start)?;
            preparation.add(piece.glue, span.end)?;
        }
        preparation.finish(&text)
    } else {
        preparation.add(file, 0)?;
        preparation.add("\n", file.len())?;
        preparation.finish(file)
    }
}

impl Preparation {
    /// Adds a text that stands at an offset of the file.
    fn add(&mut self, mut rest: &str, mut offset: usize) -> Outcome<()> {
        self.prepared.anchor(offset);
        while let Some(first) = rest.chars().next() {
            let here = Span::new(offset, offset + 1);
            let length = match self.rewrite(rest, first).at(here)? {
                Some(Rewrite { length, text, stand_in }) => {
                    if let Some((within_text, stand_in)) = stand_in {
                        self.prepared.expect(within_text, stand_in);
                    }
                    self.prepared.write(&text, here);
                    self.prepared.anchor(offset + length);
                    length
                }
                None => {
                    let length = plain_token(rest, first);
                    self.prepared.write(&rest[..length], here);
                    length
                }
            };
            rest = &rest[length..];
            offset += length;
            if first != ' ' && first != ',' {
                self.tokens += 1;
            }
            check_nesting(self.prepared.open.len()).at(here)?;
            within(self.tokens, MAX_NODES, "numbers and names in a file")?;
        }
        Ok(())
    }

    fn rewrite(&self, rest: &str, first: char) -> Outcome<Option<Rewrite>> {
        if let Some(zeros) = spelling::run_of_zeros(&self.prepared, rest, self.notation) {
            return Ok(Some(zeros));
        }
        if self.notation == Notation::Plain
            && first != ' '
            && let Some(rewrite) = typed::rewrite(&self.prepared, rest)?
        {
            return Ok(Some(rewrite));
        }
        Ok(match self.notation {
            Notation::Python => spelling::python(&self.prepared, rest, first),
            _ => spelling::octave(&self.prepared, rest, first),
        })
    }

    fn finish(mut self, text: &str) -> Outcome<Prepared> {
        if let Some(&(_, span)) = self.prepared.open.first() {
            let line = text.get(span.start..).and_then(|rest| rest.lines().next());
            let has_dots = line.is_some_and(|line| line.contains("... "));
            let detail = if has_dots { "; dots cannot stand for entries" } else { "" };
            return fail!("this bracket is never closed{detail}").because(Cause::Syntax).at(span);
        }
        self.prepared.line_ends.push(self.prepared.text.len());
        self.prepared.text.push('\n');
        Ok(self.prepared)
    }
}

/// The length of a run of spaces, a name, or else one character.
fn plain_token(rest: &str, first: char) -> usize {
    let length = match first {
        ' ' => spelling::run(rest, |c| c == ' '),
        _ => spelling::run(rest, is_in_name),
    };
    length.max(first.len_utf8())
}
