//! Errors that point into the user's file, as a compiler's do.

use crate::input::span::{Span, line_at, position};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// A diagnostic, worded as for `format!`.
macro_rules! fault {
    ($($words:tt)+) => { $crate::input::diagnostic::error(format!($($words)+)) };
}

/// An outcome that has failed, worded as for `format!`.
macro_rules! fail {
    ($($words:tt)+) => { Err($crate::input::diagnostic::error(format!($($words)+))) };
}

/// Unless the condition holds, returns a failure: a diagnostic, or the words of one.
macro_rules! ensure {
    ($holds:expr, $words:literal $($rest:tt)*) => {
        ensure!($holds, $crate::input::diagnostic::error(format!($words $($rest)*)))
    };
    ($holds:expr, $fault:expr) => {
        let holds: bool = $holds;
        if !holds {
            return Err($fault);
        }
    };
}

pub(crate) use {ensure, fail, fault};

/// The kinds of fault that the reader itself acts on. Nothing is decided by a message's words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cause {
    #[default]
    Other,
    /// The text is not valid in its notation.
    Syntax,
    /// A value is indexed that cannot be, or by something other than a whole number.
    Index,
    /// A name such as `s1s2` looks like a product.
    JoinedName,
    /// Two values with symbols are multiplied.
    Product,
    /// A value with symbols stands where only a number can, as in a divisor or an exponent.
    NotLinear,
    /// An entry of a codeword has a term with no symbol.
    ConstantTerm,
    /// A size or an index is a name with no value.
    UnknownCount,
    /// The length of a vector of symbols is needed.
    UnknownLength,
    /// The file is understood, and the user must say which of its readings is meant.
    Ambiguity,
    /// A stated limit was passed.
    Limit,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Details {
    pub message: String,
    pub cause: Cause,
    pub span: Option<Span>,
    /// The row and entry, from 0, of the written matrix in which it lies.
    pub entry: Option<(usize, usize)>,
    pub help: Vec<String>,
    /// Whether it comes from a check on the codeword, such as `det(X)`, which cannot be a design.
    pub is_aside: bool,
    /// Whether only the name of a function says so.
    pub is_aside_by_name: bool,
    /// The names with no value that cause it and look like constants, as `--set` takes them.
    pub unknowns: Vec<String>,
}

impl Details {
    pub fn is_limit(&self) -> bool {
        self.cause == Cause::Limit
    }

    pub fn is_not_linear(&self) -> bool {
        matches!(self.cause, Cause::Product | Cause::NotLinear)
    }

    /// The whole message, from `error:` on, for a file of this name and text.
    pub fn render(&self, file: &str, text: &str) -> String {
        let headline = match self.entry {
            Some((row, entry)) => format!("row {}, entry {}: {}", row + 1, entry + 1, self.message),
            None => self.message.clone(),
        };
        let mut shown = match self.span {
            Some(span) if !text.is_empty() => snippet(&headline, file, text, span),
            _ => format!("error: {file}: {headline}"),
        };
        for help in &self.help {
            shown += &format!("\n  = help: {help}");
        }
        // The user's text must not be able to drive a terminal.
        shown.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
    }
}

/// What is wrong, where, and what to do about it.
pub type Diagnostic = Box<Details>;
pub type Outcome<T> = Result<T, Diagnostic>;

pub fn error(message: impl Into<String>) -> Diagnostic {
    Box::new(Details { message: message.into(), ..Details::default() })
}

/// What can be added to a diagnostic, also inside an outcome.
pub trait Amend: Sized {
    fn amend(self, change: impl FnOnce(&mut Details)) -> Self;

    /// Gives it a place, unless it has a closer one already.
    fn at(self, span: Span) -> Self {
        self.amend(|fault| fault.span = fault.span.or(Some(span)))
    }

    fn help(self, help: impl Into<String>) -> Self {
        self.amend(|fault| fault.help.push(help.into()))
    }

    /// Takes over what the reader acts on from the fault that led to it.
    fn caused_by(self, earlier: &Details) -> Self {
        self.amend(|fault| {
            fault.unknowns = earlier.unknowns.clone();
            if matches!(earlier.cause, Cause::UnknownCount | Cause::UnknownLength) {
                fault.cause = earlier.cause;
            }
        })
    }

    fn because(self, cause: Cause) -> Self {
        self.amend(|fault| fault.cause = cause)
    }

    /// Says whether it comes from a check. A limit is never passed over as one.
    fn aside(self, is_aside: bool) -> Self {
        self.amend(|fault| fault.is_aside = is_aside && !fault.is_limit())
    }

    /// Names the entry, counted from 0, if the cause lies in that row and in no matrix inside it.
    fn in_entry(self, row_span: Span, row: usize, entry: usize) -> Self {
        self.amend(|fault| {
            let is_inside = fault.span.is_some_and(|own| row_span.covers(own));
            if is_inside && !fault.is_limit() && fault.entry.is_none() {
                fault.entry = Some((row, entry));
            }
        })
    }
}

impl Amend for Diagnostic {
    fn amend(mut self, change: impl FnOnce(&mut Details)) -> Self {
        change(&mut self);
        self
    }
}

impl<T> Amend for Outcome<T> {
    fn amend(self, change: impl FnOnce(&mut Details)) -> Self {
        self.map_err(|fault| fault.amend(change))
    }
}

/// Shows only the line on which `span` starts, and only the place if that line is enormous.
fn snippet(message: &str, file: &str, text: &str, span: Span) -> String {
    let start = text.floor_char_boundary(span.start.min(text.trim_end().len()));
    let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[line_start..].lines().next().unwrap_or_default();
    // The renderer cuts a long line by bytes, which it can do only to ASCII.
    if line.len() > 10_000 || line.len() > 120 && !line.is_ascii() {
        return format!("error: {message}\n --> {file}:{}", position(text, start));
    }
    let marked = start - line_start..line.floor_char_boundary(span.end.max(start) - line_start);
    let source = Snippet::source(line)
        .line_start(line_at(text, start))
        .path(file)
        .annotation(AnnotationKind::Primary.span(marked));
    Renderer::plain().render(&[Level::ERROR.primary_title(message).element(source)])
}

#[cfg(test)]
mod tests {
    use super::{Amend, Cause, error};
    use crate::input::span::Span;

    #[test]
    fn the_closest_place_and_the_innermost_entry_stand() {
        let (entry, row) = (Span::new(3, 4), Span::new(1, 4));
        let fault = error("odd").at(entry).at(row).in_entry(row, 0, 1).in_entry(row, 5, 5);
        assert!(fault.render("f", "[a b]").starts_with("error: row 1, entry 2: odd\n --> f:1:4"));
    }

    #[test]
    fn a_limit_is_never_aside() {
        assert!(error("odd").aside(true).is_aside);
        assert!(!error("long").because(Cause::Limit).aside(true).is_aside);
    }

    #[test]
    fn control_characters_do_not_reach_the_terminal() {
        assert_eq!(error("a\u{1b}[2J").render("f", ""), "error: f: a\u{fffd}[2J");
    }
}
