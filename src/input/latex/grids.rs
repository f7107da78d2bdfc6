//! Finds the tables of a text and cuts them into cells: LaTeX's, Markdown's and reStructuredText's.

use crate::input::latex::tidy::is_ruled_as_table;
use crate::input::latex::token::Token::{
    Begin, Break, Char, Command, Digits, End, Newline, Word, Zeros,
};
use crate::input::latex::token::{Lexeme, first, has, peek, span_of, take_argument, take_option};

/// No code is written as a longer table, and its runs of zeros would each become many cells.
const MAX_TABLE_BYTES: usize = 1 << 20;

pub type Cell<'a> = Vec<Lexeme<'a>>;

/// A table at the head of some lexemes.
pub struct Grid<'a> {
    pub rows: Vec<Vec<Cell<'a>>>,
    /// How many lexemes it takes up.
    pub length: usize,
    /// Whether it stands inside mathematics, as an `array` does.
    pub is_in_maths: bool,
}

/// The table that starts at `lexemes[at]`, if one does.
pub fn grid_at<'a>(text: &str, lexemes: &[Lexeme<'a>], at: usize) -> Option<Grid<'a>> {
    let (before, rest) = lexemes.split_at(at);
    match first(rest) {
        Begin("array") if is_in_formula(before) => None,
        Begin(name @ ("array" | "tabular" | "tabular*" | "tabularx" | "longtable")) => {
            environment(name, rest)
        }
        _ if before.last().is_some_and(|last| last.token != Newline) => None,
        _ => piped(rest).or_else(|| aligned(text, rest)).or_else(|| listed(rest)),
    }
}

/// Whether an `array` after these lexemes is a matrix, whatever its rules.
fn is_in_formula(before: &[Lexeme]) -> bool {
    let mut recent = before.iter().rev().take(8).map(|lexeme| lexeme.token);
    let previous = recent.find(|token| !matches!(token, Newline | Char('&')));
    match previous {
        Some(Char(sign)) => matches!(sign, '(' | '[' | '{' | '='),
        Some(Command(name)) => !matches!(name, "[" | "(" | "$$" | "centering"),
        _ => false,
    }
}

/// A `tabular`, or an `array` that is ruled as a table, with no other environment inside.
fn environment<'a>(name: &str, all: &[Lexeme<'a>]) -> Option<Grid<'a>> {
    let inner = all[1..].iter().position(|lexeme| matches!(lexeme.token, Begin(_) | End(_)))?;
    let (end, mut body) = all[1..=inner + 1].split_last()?;
    if matches!(name, "tabular*" | "tabularx") {
        take_argument(&mut body);
    }
    take_option(&mut body);
    let columns = take_argument(&mut body);
    let is_in_maths = name == "array";
    if end.token != End(name) || is_in_maths && !is_ruled_as_table(columns) {
        return None;
    }
    let span = span_of(body);
    if span.end - span.start > MAX_TABLE_BYTES {
        return None;
    }
    let rows = body.split(|lexeme| lexeme.token == Break).map(|mut row| {
        take_option(&mut row);
        row.split(|lexeme| lexeme.token == Char('&')).flat_map(cells).collect::<Vec<_>>()
    });
    let rows = rows.filter(|row| row.iter().any(|cell| !cell.is_empty())).collect();
    Some(Grid { rows, length: inner + 2, is_in_maths })
}

/// The one cell in some lexemes, or the several that a run of zeros stands for.
fn cells<'a>(written: &[Lexeme<'a>]) -> Vec<Cell<'a>> {
    match *written {
        [Lexeme { token: Zeros(count), span }] => vec![vec![Lexeme::new(Digits("0"), span)]; count],
        _ => vec![cell(written)],
    }
}

/// A cell without its delimiters of mathematics and the rules before it. `s2*` becomes `s2^*`.
fn cell<'a>(mut written: &[Lexeme<'a>]) -> Cell<'a> {
    let mut cell: Cell = Vec::new();
    while let Some(&lexeme) = written.split_off_first() {
        match lexeme.token {
            Newline | Char('$') | Command("(" | ")" | " ") => {}
            Command("hline" | "toprule" | "midrule" | "bottomrule") => {}
            Command("cline" | "cmidrule") => drop(take_argument(&mut written)),
            _ => cell.push(lexeme),
        }
    }
    if let [.., base, star] = cell[..]
        && star.token == Char('*')
        && !matches!(base.token, Char('^' | '*'))
    {
        cell.insert(cell.len() - 1, Lexeme::new(Char('^'), star.span));
    }
    cell
}

fn lines<'s, 'a>(lexemes: &'s [Lexeme<'a>]) -> impl Iterator<Item = &'s [Lexeme<'a>]> {
    lexemes.split(|lexeme| lexeme.token == Newline)
}

/// How many lexemes some lines take up, with the line ends between them.
fn length_of(lines: &[&[Lexeme]]) -> usize {
    lines.iter().map(|line| line.len() + 1).sum::<usize>() - 1
}

/// Whether a line only draws: `|---|:-:|`, `+===+===+`, `=== ===`.
fn is_rule(line: &[Lexeme]) -> bool {
    line.len() > 2
        && line.iter().all(|lexeme| matches!(lexeme.token, Char('-' | '=' | '+' | '|' | ':')))
}

/// Markdown's table or reStructuredText's grid: lines of cells between bars, and a rule near the
/// top.
fn piped<'a>(rest: &[Lexeme<'a>]) -> Option<Grid<'a>> {
    let belongs =
        |line: &&[Lexeme]| has(line, Char('|')) || is_rule(line) && first(line) == Char('+');
    if !lines(rest).take(2).take_while(belongs).any(is_rule) {
        return None;
    }
    let own: Vec<_> = lines(rest).take_while(belongs).collect();
    let is_bar = |lexeme: &Lexeme| lexeme.token == Char('|');
    let row = |mut line: &[Lexeme<'a>]| {
        if line.first().is_some_and(is_bar) {
            line = &line[1..];
        }
        if line.last().is_some_and(is_bar) {
            line = &line[..line.len() - 1];
        }
        line.split(is_bar).map(cell).collect()
    };
    let rows = own.iter().copied().filter(|line| !is_rule(line)).map(row).collect();
    Some(Grid { rows, length: length_of(&own), is_in_maths: false })
}

/// reStructuredText's simple table, whose columns start where the runs of `=` above it do.
fn aligned<'a>(text: &str, rest: &[Lexeme<'a>]) -> Option<Grid<'a>> {
    let top = lines(rest).next().filter(|line| is_rule(line) && first(line) == Char('='))?;
    let column_of = |lexeme: &Lexeme| {
        text[..lexeme.span.start].chars().rev().take(1024).take_while(|&c| c != '\n').count()
    };
    let gaps = top.windows(2).filter(|pair| pair[0].span.end < pair[1].span.start);
    let starts: Vec<usize> = gaps.map(|pair| column_of(&pair[1])).take(64).collect();
    if starts.is_empty() {
        return None;
    }
    let own: Vec<_> = lines(rest).take_while(|line| !line.is_empty()).collect();
    let row = |line: &[Lexeme<'a>]| {
        let mut row = vec![Vec::new(); starts.len() + 1];
        for &lexeme in line {
            row[starts.partition_point(|&start| start <= column_of(&lexeme))].push(lexeme);
        }
        row.iter().map(|written| cell(written)).collect()
    };
    let rows = own.iter().copied().filter(|line| !is_rule(line)).map(row).collect();
    Some(Grid { rows, length: length_of(&own), is_in_maths: false })
}

/// reStructuredText's `list-table`, in which `* -` begins a row and `-` each further cell.
fn listed<'a>(rest: &[Lexeme<'a>]) -> Option<Grid<'a>> {
    let [_, Word("list"), Char('-'), Word("table")] = peek(rest) else { return None };
    let is_preamble = |line: &&[Lexeme]| line.is_empty() || first(line) == Char(':');
    let preamble = 1 + lines(rest).skip(1).take_while(is_preamble).count();
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for line in lines(rest).skip(preamble) {
        match peek(line) {
            [Char('*'), Char('-')] => rows.push(vec![cell(&line[2..])]),
            [Char('-'), _] => rows.last_mut()?.push(cell(&line[1..])),
            _ => break,
        }
    }
    let count = preamble + rows.iter().map(Vec::len).sum::<usize>();
    let own: Vec<_> = lines(rest).take(count).collect();
    Some(Grid { rows, length: length_of(&own), is_in_maths: false })
}

/// The text of a cell.
pub fn written<'t>(cell: &Cell, text: &'t str) -> &'t str {
    span_of(cell).text(text)
}
