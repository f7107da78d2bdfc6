//! Errors that point into the user's file, as a compiler's do.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// A diagnostic, worded as for `format!`.
macro_rules! fault {
    ($($words:tt)+) => { crate::input::diagnostic::error(format!($($words)+)) };
}

/// An outcome that has failed, worded as for `format!`.
macro_rules! fail {
    ($($words:tt)+) => { Err(fault!($($words)+)) };
}

/// Unless the condition holds, returns a failure: a diagnostic, or the words of one.
macro_rules! ensure {
    ($holds:expr, $words:literal $($rest:tt)*) => { ensure!($holds, fault!($words $($rest)*)) };
    ($holds:expr, $fault:expr) => { match $holds { true => {} false => return Err($fault) } };
}

/// A range of bytes in the decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end: end.max(start) }
    }

    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// What it covers, on one line and cut short.
    pub fn excerpt(self, text: &str) -> String {
        let covered = text.get(self.start..self.end).unwrap_or_default();
        let short: String = covered.chars().take(40).collect();
        let dots = if short.len() < covered.len() { "…" } else { "" };
        (short + dots).split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// The line, from 1, that holds an offset.
pub fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// An offset as `LINE:COLUMN`.
pub fn position(text: &str, offset: usize) -> String {
    let before = text[..text.floor_char_boundary(offset)].chars().rev();
    format!("{}:{}", line_at(text, offset), 1 + before.take_while(|&c| c != '\n').count())
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Details {
    pub message: String,
    pub span: Option<Span>,
    pub help: Vec<String>,
    /// Whether it comes from a check on the codeword, such as `det(X)`, which cannot be a design.
    pub is_aside: bool,
    /// Whether a limit was passed.
    pub is_fatal: bool,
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
        self.amend(|fault| _ = fault.span.get_or_insert(span))
    }

    fn help(self, help: impl Into<String>) -> Self {
        self.amend(|fault| fault.help.push(help.into()))
    }

    fn aside(self, is_aside: bool) -> Self {
        self.amend(|fault| fault.is_aside = is_aside && !fault.is_fatal)
    }

    /// Names the entry, counted from 0, if the cause lies in that row and in no matrix inside it.
    fn in_entry(self, span: Span, row: usize, entry: usize) -> Self {
        self.amend(|fault| {
            let is_inside = fault.span.is_some_and(|own| own.to(span) == span) && !fault.is_fatal;
            let place = format!("row {}, entry {}: ", row + 1, entry + 1);
            let is_told = !is_inside || fault.message.starts_with("row ");
            fault.message.insert_str(0, if is_told { "" } else { &place });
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
pub fn snippet(message: &str, file: &str, text: &str, span: Span) -> String {
    let start = text.floor_char_boundary(span.start.min(text.trim_end().len()));
    let from = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[from..].lines().next().unwrap_or_default();
    if line.len() > 10_000 || line.len() > 120 && !line.is_ascii() {
        return format!("error: {message}\n --> {file}:{}", position(text, start));
    }
    let marked = start - from..line.floor_char_boundary(span.end.max(start) - from);
    let source = Snippet::source(line).line_start(line_at(text, start)).path(file);
    let source = source.annotation(AnnotationKind::Primary.span(marked));
    Renderer::plain().render(&[Level::ERROR.primary_title(message).element(source)])
}
