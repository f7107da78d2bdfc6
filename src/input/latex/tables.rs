//! Rewrites a table that holds a code as a matrix, so that it is read as any other is.

use crate::input::cues::prose_blocks::{labels_antennas, labels_time};
use crate::input::cues::prose_names::{is_known_constant, is_small};
use crate::input::latex::grids::{Cell, Grid, grid_at, written};
use crate::input::latex::names::{mentions, name_of};
use crate::input::latex::tidy::tidy;
use crate::input::latex::token::Token::{Begin, Break, Char, Command, Digits, End, Name, Word};
use crate::input::latex::token::{Lexeme, Token, span_of, take, tokens};
use crate::input::options::Options;
use crate::input::span::Span;
use itertools::Itertools;

/// What was made of the first rows and columns of a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Labels {
    None,
    /// They were left out, and the rest is as it is written.
    Dropped,
    /// They say that time runs across, so the rest was also transposed.
    TimeAcross,
    /// The first row or column has names of its own, which may be labels or symbols.
    Unclear,
}

/// A table that was rewritten.
pub struct Table {
    pub span: Span,
    pub labels: Labels,
}

pub struct Rewritten<'a> {
    pub lexemes: Vec<Lexeme<'a>>,
    pub tables: Vec<Table>,
}

/// The lexemes with a matrix in place of each table that holds a code.
pub fn rewrite<'a>(text: &str, lexemes: Vec<Lexeme<'a>>, options: &Options) -> Rewritten<'a> {
    let mut output = Vec::new();
    let mut tables = Vec::new();
    let mut copied = 0;
    let mut at = 0;
    while at < lexemes.len() {
        let Some(grid) = grid_at(text, &lexemes, at) else {
            at += 1;
            continue;
        };
        let end = at + grid.length.max(1);
        let span = span_of(&lexemes[at..end]);
        if let Some(code) = Code::in_grid(&grid, text, options) {
            output.extend(&lexemes[copied..at]);
            code.write(span, grid.is_in_maths, &mut output);
            tables.push(Table { span, labels: code.labels });
            copied = end;
        }
        at = end;
    }
    if tables.is_empty() {
        return Rewritten { lexemes, tables };
    }
    output.extend(&lexemes[copied..]);
    Rewritten { lexemes: output, tables }
}

/// A cell, and what it looks like.
#[derive(Clone)]
struct Entry<'s, 'a> {
    cell: &'s Cell<'a>,
    text: &'s str,
    /// The names in it that could be symbols. A label or prose has none.
    symbols: Vec<String>,
    is_zero: bool,
    is_conjugate: bool,
    /// Whether it is one name, with or without a sign.
    is_plain: bool,
}

impl<'s, 'a> Entry<'s, 'a> {
    fn of(cell: &'s Cell<'a>, text: &'s str) -> Self {
        let text = written(cell, text);
        let mut tidied = Vec::new();
        tidy(cell, &mut tidied, true);
        let all = tokens(&tidied);
        let is_prose = all.iter().any(|token| matches!(token, Word(_) | Name(_) | Char('=')));
        let is_label = is_prose || labels_time(text) || labels_antennas(text);
        let mut symbols = if is_label { Vec::new() } else { mentions(&tidied) };
        symbols.retain(|name| is_small(name) && !is_known_constant(name));
        let conjugates =
            |token: &Token| matches!(token, Char('*') | Command("bar" | "overline" | "conj"));
        let mut unsigned = &tidied[..];
        take(&mut unsigned, Char('-'));
        Self {
            cell,
            text,
            is_zero: all == [Digits("0")],
            is_conjugate: !symbols.is_empty() && all.iter().any(conjugates),
            is_plain: name_of(unsigned).is_some(),
            symbols,
        }
    }

    fn has_symbols(&self) -> bool {
        !self.symbols.is_empty()
    }
}

type Line<'s, 'a> = Vec<Entry<'s, 'a>>;

/// The columns of some rows. A short row leaves the last ones short.
fn columns<'s, 'a>(rows: &[Line<'s, 'a>]) -> Vec<Line<'s, 'a>> {
    let mut columns = vec![Vec::new(); rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (column, entry) in columns.iter_mut().zip(row) {
            column.push(entry.clone());
        }
    }
    columns
}

/// How many of the first rows or columns are labels: they have no symbols, and more than zeros.
///
/// `corner` cells at the start of each belong to the labels of the other direction.
fn count_labels(lines: &[Line], corner: usize) -> usize {
    let is_labels = |line: &&Line| {
        !line.iter().any(Entry::has_symbols) && !line.iter().skip(corner).all(|entry| entry.is_zero)
    };
    lines.iter().take_while(is_labels).count()
}

/// Whether the first row or column has symbols, and shares none with the others.
fn starts_apart(lines: &[Line]) -> bool {
    let Some((head, rest)) = lines.split_first() else { return false };
    let others = rest.iter().flatten().flat_map(|entry| &entry.symbols).counts();
    let mut own = head.iter().flat_map(|entry| &entry.symbols).peekable();
    own.peek().is_some() && own.all(|name| !others.contains_key(name))
}

/// Finds the body of a code, and not a table of results or of notation.
///
/// Most of it is symbols or zeros, in several rows and columns. And it has a conjugate, or else two
/// symbols that recur, which are numbered as `s_1` is or stand alone.
fn looks_like_code(rows: &[Line]) -> bool {
    let entries = || rows.iter().flatten();
    let is_spread = |lines: &[Line]| {
        lines.iter().filter(|line| line.iter().any(Entry::has_symbols)).count() > 1
    };
    let filled = entries().filter(|entry| entry.is_zero || entry.has_symbols()).count();
    let are_plain = entries().all(|entry| entry.is_zero || entry.is_plain);
    let recurring = entries().flat_map(|entry| &entry.symbols).duplicates();
    let recurring =
        recurring.filter(|name| are_plain || name.ends_with(|c: char| c.is_ascii_digit()));
    is_spread(rows)
        && is_spread(&columns(rows))
        && 2 * filled > entries().count()
        && (entries().any(|entry| entry.is_conjugate) || recurring.count() > 1)
}

/// The body of a table, with a row for each time slot.
struct Code<'s, 'a> {
    rows: Vec<Line<'s, 'a>>,
    labels: Labels,
}

impl<'s, 'a> Code<'s, 'a> {
    fn in_grid(grid: &'s Grid<'a>, text: &'s str, options: &Options) -> Option<Self> {
        let line = |row: &'s Vec<Cell<'a>>| row.iter().map(|cell| Entry::of(cell, text)).collect();
        let all: Vec<Line> = grid.rows.iter().map(line).collect();
        let (header, below) = all.split_at(count_labels(&all, 1));
        let margin = count_labels(&columns(below), 0);
        let rows = below.iter().map(|row| row.iter().skip(margin).cloned().collect()).collect_vec();
        if !looks_like_code(&rows) {
            return None;
        }
        let above =
            || header.iter().flat_map(|row| row.iter().skip(margin)).map(|entry| entry.text);
        let beside =
            || below.iter().flat_map(|row| row.iter().take(margin)).map(|entry| entry.text);
        let corner = || header.iter().filter_map(|row| row.first().filter(|_| margin > 0));
        let heads_antennas =
            || corner().any(|own| labels_antennas(own.text) && !labels_time(own.text));
        let runs_down = beside().any(labels_time) || above().any(labels_antennas);
        let runs_across =
            above().any(labels_time) || beside().any(labels_antennas) || heads_antennas();
        let is_doubtful = header.is_empty() && starts_apart(&rows)
            || margin == 0 && starts_apart(&columns(&rows));
        let labels = if is_doubtful || runs_down && runs_across {
            Labels::Unclear
        } else if header.is_empty() && margin == 0 {
            Labels::None
        } else if runs_across && !options.time_in_columns {
            Labels::TimeAcross
        } else {
            Labels::Dropped
        };
        // A ragged table stays as it is, to be refused for what it is.
        let turns = labels == Labels::TimeAcross && rows.iter().map(Vec::len).all_equal();
        Some(Self { rows: if turns { columns(&rows) } else { rows }, labels })
    }

    /// Adds it to `output` as a matrix that stands at `span`.
    fn write(&self, span: Span, is_in_maths: bool, output: &mut Vec<Lexeme<'a>>) {
        let at_start = |token| Lexeme::new(token, Span::new(span.start, span.start));
        if !is_in_maths {
            output.push(at_start(Command("[")));
        }
        output.push(at_start(Begin("matrix")));
        for row in &self.rows {
            for (column, entry) in row.iter().enumerate() {
                if column > 0 {
                    output.push(at_start(Char('&')));
                }
                output.extend(entry.cell);
            }
            output.push(at_start(Break));
        }
        output.push(Lexeme::new(End("matrix"), span));
        if !is_in_maths {
            output.push(at_start(Command("]")));
        }
    }
}
