//! Text with formulas, written once and shown as HTML with MathML or as terminal text.
//!
//! In a line of prose, `$…$` is LaTeX, `**…**` is strong, `` `…` `` is code and `[…](#…)` is a
//! link. Prose is written by the program; text from elsewhere goes through maud's escaping.

use super::breaks::pieces;
use crate::algebra::{Gaussian, Matrix, Rational};
use crate::clifford::Phased;
use crate::report::Document;
use itertools::Itertools;
use math_core::{LatexToMathML, MathDisplay};
use maud::{Markup, PreEscaped, html};

#[derive(Clone, Debug)]
pub enum Block {
    /// An anchor and a title.
    Heading(&'static str, &'static str),
    Text(String),
    /// Text in small print.
    Aside(String),
    /// Formulas on a line of their own, which may break between them. One that begins with `{}`
    /// continues the one before it.
    Display(Vec<String>),
    List(Vec<String>),
    Table(Vec<&'static str>, Vec<Vec<String>>),
    /// Vectors under their column numbers, each with its name and a note.
    Rows(Vec<[String; 2]>, Vec<Vec<String>>),
}

pub fn text(prose: impl Into<String>) -> Block {
    Block::Text(prose.into())
}

enum Span<'a> {
    Plain(&'a str),
    Math(&'a str),
    Strong(&'a str),
    Code(&'a str),
    Link(&'a str, &'a str),
}

fn spans(prose: &str) -> Vec<Span<'_>> {
    fn marked(rest: &str) -> Option<(Span<'_>, &str)> {
        let between = |mark: &str| rest.strip_prefix(mark)?.split_once(mark);
        let link = || {
            let (label, after) = rest.strip_prefix('[')?.split_once("](")?;
            let (target, after) = after.split_once(')')?;
            target.starts_with('#').then_some((Span::Link(label, target), after))
        };
        (between("$").map(|(inside, after)| (Span::Math(inside), after)))
            .or_else(|| between("**").map(|(inside, after)| (Span::Strong(inside), after)))
            .or_else(|| between("`").map(|(inside, after)| (Span::Code(inside), after)))
            .or_else(link)
    }
    let mut found: Vec<Span> = Vec::new();
    let mut rest: &str = prose;
    while let Some((start, (span, after))) =
        rest.char_indices().find_map(|(at, _)| Some((at, marked(&rest[at..])?)))
    {
        found.extend([Span::Plain(&rest[..start]), span]);
        rest = after;
    }
    found.push(Span::Plain(rest));
    found
}

/// MathML, in pieces between which a line may break if it is long.
pub fn math(latex: &str) -> Markup {
    math_before(latex, "")
}

/// Browsers would break the line between a formula and the punctuation that follows it.
fn math_before(latex: &str, punctuation: &str) -> Markup {
    let pieces: Vec<String> = pieces(latex);
    let all: Markup = html! {
        @for (place, piece) in pieces.iter().enumerate() {
            @if place + 1 < pieces.len() || punctuation.is_empty() { (unbroken(piece)) }
            @else { span.nb { (unbroken(piece)) (punctuation) } }
        }
    };
    if pieces.len() > 1 {
        html! { span { (all) } }
    } else {
        all
    }
}

/// A formula that does not convert shows as its source, which a test looks for.
fn unbroken(latex: &str) -> Markup {
    // Chromium raises a prime twice if it is set as a superscript.
    let source: String = latex.replace('\'', r"\text{′}");
    match LatexToMathML::default().convert_with_local_state(&source, MathDisplay::Inline) {
        Ok(converted) => PreEscaped(converted.mathml),
        Err(_) => html! { code.unconverted { (latex) } },
    }
}

pub fn inline(prose: &str) -> Markup {
    let spans: Vec<Span> = spans(prose);
    let punctuation = |place: usize| match (&spans[place], spans.get(place + 1)) {
        (Span::Math(_), Some(Span::Plain(next))) if next.starts_with([',', '.', ';', ':', ')']) => {
            &next[..1]
        }
        _ => "",
    };
    html! {
        @for (place, span) in spans.iter().enumerate() {
            @match span {
                Span::Plain(words) => (words[place.checked_sub(1).map_or("", punctuation).len()..]),
                Span::Math(latex) => (math_before(latex, punctuation(place))),
                Span::Strong(inside) => strong { (inline(inside)) },
                Span::Code(code) => code { (code) },
                Span::Link(label, target) => a href=(target) { (inline(label)) },
            }
        }
    }
}

/// A heading that links to itself.
pub fn subheading(id: &str, title: &str) -> Markup {
    html! { h3 id=(id) { a.anchor href={ "#" (id) } { (inline(title)) } } }
}

pub fn table(header: &[&str], rows: &[Vec<String>], cell: fn(&str) -> Markup) -> Markup {
    html! {
        .scroll { table {
            thead { tr { @for title in header { th scope="col" { (cell(title)) } } } }
            tbody { @for row in rows { tr { @for entry in row { td { (cell(entry)) } } } } }
        } }
    }
}

pub fn blocks(passage: &[Block]) -> Markup {
    html! {
        @for block in passage {
            @match block {
                Block::Heading(id, title) => (subheading(id, title)),
                Block::Text(prose) => p { (inline(prose)) },
                Block::Aside(prose) => p.aside { (inline(prose)) },
                Block::Display(formulas) => .display.continued[formulas.iter().any(|latex| latex.starts_with("{}"))] { @for latex in formulas { (math(latex)) } },
                Block::List(items) => ul { @for item in items { li { (inline(item)) } } },
                Block::Table(header, rows) => (table(header, rows, inline)),
                Block::Rows(labels, rows) => table.rows {
                    tr { td {} @for column in 1..=rows[0].len() { th { (column) } } }
                    @for ([name, note], row) in labels.iter().zip(rows) {
                        tr { th { (inline(name)) } @for entry in row { td { (inline(entry)) } } td { (note) } }
                    }
                },
            }
        }
    }
}

pub fn write(document: &mut Document, passage: &[Block]) {
    for block in passage {
        match block {
            Block::Heading(_, title) => document.heading(plain(title)),
            Block::Text(prose) | Block::Aside(prose) => document.paragraph(plain(prose)),
            Block::Display(formulas) => {
                document.verbatim(formulas.iter().map(|latex| plain_math(latex)).join("\n"))
            }
            Block::List(items) => document.list(items.iter().map(|item| plain(item))),
            Block::Table(header, rows) => {
                let header: Vec<String> = header.iter().map(|title| plain(title)).collect();
                let rows = rows.iter().map(|row| row.iter().map(|cell| plain(cell)).collect());
                document.table(&header.iter().map(String::as_str).collect_vec(), rows)
            }
            Block::Rows(labels, rows) => {
                let numbers: Vec<String> = (1..=rows[0].len()).map(|k| k.to_string()).collect();
                let cell = |entry: &String| {
                    if entry.starts_with("**") {
                        format!("[{}]", plain(entry))
                    } else {
                        plain(entry)
                    }
                };
                let rows = labels.iter().zip(rows).map(|([name, note], row)| {
                    [name].into_iter().chain(row).chain([note]).map(cell).collect()
                });
                document.table(
                    &[""].into_iter().chain(numbers.iter().map(String::as_str)).collect_vec(),
                    rows,
                )
            }
        };
    }
}

pub fn plain(prose: &str) -> String {
    let of = |span: Span| match span {
        Span::Plain(words) | Span::Code(words) => words.to_owned(),
        Span::Math(latex) => plain_math(latex),
        Span::Strong(inside) | Span::Link(inside, _) => plain(inside),
    };
    spans(prose).into_iter().map(of).collect()
}

/// Applied in this order, so a command comes before any that it begins with.
const PLAIN_FORMS: [(&str, &str); 32] = [
    (r"\text", ""),
    (r"\sum", "Σ"),
    (r"\det", "det"),
    (r"\Delta", "Δ"),
    (r"\delta", "δ"),
    (r"\lfloor ", "⌊"),
    (r" \rfloor", "⌋"),
    (r"\otimes", "⊗"),
    (r"\Gamma", "Γ"),
    (r"\sigma_", "σ"),
    (r"\lambda", "λ"),
    (r"\cdots", "⋯"),
    (r"\cdot", "·"),
    (r"\dots", "…"),
    (r"\times", "×"),
    (r"\ne", "≠"),
    (r"\le", "≤"),
    (r"\ge", "≥"),
    (r"\pm", "±"),
    (r"\ast", "∗"),
    (r"\mathbb", ""),
    (r"\mathrm", ""),
    (r"\tfrac", ""),
    (r"\,", " "),
    ("}{", "/"),
    ("^H", "ᴴ"),
    ("^2", "²"),
    ("'", "′"),
    ("F_", "F"),
    ("{", ""),
    ("}", ""),
    ("-", "−"),
];

/// The small part of LaTeX that the lessons use, for a terminal.
fn plain_math(latex: &str) -> String {
    let mut text: String = latex.to_owned();
    // A compound index keeps its extent: F_{2a-2} becomes F(2a-2).
    for (start, opener) in
        latex.rmatch_indices('{').filter(|(at, _)| latex[..*at].ends_with(['_', '^']))
    {
        let end: usize = text[start..].find('}').map_or(start, |length| start + length);
        if text[start..end].contains(['-', '+', '/', 'a']) {
            text.replace_range(end..=end, ")");
            text.replace_range(start..start + opener.len(), "(");
        }
    }
    PLAIN_FORMS.iter().fold(text, |text, (command, form)| text.replace(command, form))
}

pub fn monomial(phased: &Phased) -> String {
    let generators: String = phased.monomial.generators().map(|k| format!("F_{{{k}}}")).collect();
    let phase: &str = ["", "j", "-", "-j"][usize::from(phased.quarter_turns)];
    format!("{phase}{}", if generators.is_empty() { "I" } else { &generators })
}

pub fn number(value: &Gaussian) -> String {
    let part = |part: &Rational, unit: &str| {
        let big = part.to_big();
        let size: String = match (big.numer().magnitude().to_string(), big.is_integer()) {
            (top, true) if top == "1" && !unit.is_empty() => String::new(),
            (top, true) => top,
            (top, false) => format!(r"\tfrac{{{top}}}{{{}}}", big.denom()),
        };
        (!part.is_zero())
            .then(|| format!("{}{size}{unit}", if part.is_positive() { "+" } else { "-" }))
    };
    let both: String = [part(&value.re, ""), part(&value.im, "j")].into_iter().flatten().collect();
    if both.is_empty() { "0".into() } else { both.trim_start_matches('+').into() }
}

/// For the page only.
pub fn matrix(matrix: &Matrix<Gaussian>) -> String {
    let row = |row: usize| (0..matrix.cols()).map(|col| number(&matrix.get(row, col))).join("&");
    format!(r"\begin{{pmatrix}}{}\end{{pmatrix}}", (0..matrix.rows()).map(row).join(r"\\"))
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_line_reads_in_both_media() {
        let line = r"**So** $F_{1} \cdots F_{2a-2} \ne a_{21}^2$, <b> and [$[X,Y]$](#x).";
        assert_eq!(plain(line), "So F1 ⋯ F(2a−2) ≠ a_21², <b> and [X,Y].");
        let page = inline(line).into_string();
        assert!(page.starts_with("<strong>So</strong> <span class=\"nb\"><math>"), "{page}");
        assert!(page.contains("</math>,</span> &lt;b&gt; and <a href=\"#x\"><math>"), "{page}");
    }

    #[test]
    fn a_broken_formula_is_marked() {
        assert!(math(r"\nonsense{").into_string().contains("unconverted"));
    }
}
