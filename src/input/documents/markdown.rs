//! Separates the code of a Markdown document from its maths and prose.

use crate::input::cues::prose::{ends_in_where_clause, is_example_title};
use crate::input::documents::blocks::{Tag, place};
use crate::input::documents::canvas::{Canvas, Reason};
use crate::input::latex::heading;
use crate::input::limits::MAX_NESTING;
use crate::input::pattern::regex;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag as Element};
use std::ops::Range;

pub fn separate(text: &str) -> Canvas<'_> {
    let mut walker = Walker { text, canvas: Canvas::new(text), is_in_example: false };
    let mut depth = 0;
    for (event, range) in Parser::new_ext(text, Options::ENABLE_MATH).into_offset_iter() {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        if depth > MAX_NESTING {
            walker.canvas.erase(0..text.len());
            break;
        }
        walker.visit(event, range);
    }
    walker.canvas
}

/// Whether something that Markdown's rules make a link, a title or the like holds no maths.
///
/// In a formula, `[a](b)` is no link, and a line of `=` does not underline a title.
fn is_markup(written: &str) -> bool {
    written.starts_with("<!--") || !written.contains(['\\', '$', '&'])
}

/// Whether a fenced block has nothing but lines such as `a = 1+2j`.
fn holds_plain_values(fenced: &str) -> bool {
    regex!(r"^```\w*\n(\w+ *=[^\[(|\n]*\n)+```").is_match(fenced)
}

/// Whether inline code stands first in a cell of a table, and could be an entry of a code.
fn is_table_entry(written: &str, before: &str) -> bool {
    before.trim_end_matches(' ').ends_with('|')
        && regex!(r"^`[-+*/^'()\w .]{1,40}`$").is_match(written)
}

/// Whether HTML has a cell that starts with a negated or conjugated symbol, such as `-s2` or `a*`.
fn has_code_table(html: &str) -> bool {
    regex!(r"<td[^>]*>[\s$]*(-[a-z]\d*[^a-z]|[a-z][\d_{}^]*(<sub>\d+</sub>)?(<sup>)?\*)")
        .is_match(html)
        && !html.starts_with("<!--")
        && !html.contains("\\begin")
}

struct Walker<'a> {
    text: &'a str,
    canvas: Canvas<'a>,
    /// Whether the last heading was that of an example.
    is_in_example: bool,
}

impl Walker<'_> {
    fn visit(&mut self, event: Event, range: Range<usize>) {
        let written = &self.text[range.clone()];
        match event {
            // Only in maths does `%` begin a comment.
            Event::Text(_) => self.canvas.erase_each(range, "%"),
            Event::Start(Element::BlockQuote(_)) => self.canvas.erase_each(range, "\n>"),
            Event::Start(Element::CodeBlock(CodeBlockKind::Fenced(tag))) => {
                self.fenced(range, Tag::parse(&tag));
            }
            Event::Start(Element::CodeBlock(CodeBlockKind::Indented)) if is_markup(written) => {
                place(&mut self.canvas, self.text, range, Tag::Missing);
            }
            Event::Code(_) => self.inline_code(range),
            Event::Start(Element::Heading { .. }) => {
                self.is_in_example = is_example_title(written);
                if written.starts_with('#') || is_markup(written) {
                    self.canvas.replace(range, heading(written));
                }
            }
            Event::Start(Element::HtmlBlock) if has_code_table(written) => {
                self.canvas.skip(range, Reason::HtmlTable)
            }
            Event::Start(Element::Link { .. } | Element::Image { .. } | Element::HtmlBlock)
            | Event::InlineHtml(_)
                if is_markup(written) =>
            {
                self.canvas.erase(range);
            }
            _ => {}
        }
    }

    fn fenced(&mut self, range: Range<usize>, tag: Tag) {
        let written = &self.text[range.clone()];
        if self.is_in_example && holds_plain_values(written) {
            return self.canvas.skip(range, Reason::ExampleValues);
        }
        let start = range.start + written.find('\n').unwrap_or(written.len());
        let end = start.max(range.start + written.trim_end().trim_end_matches(['`', '~']).len());
        place(&mut self.canvas, self.text, start..end, tag);
        self.canvas.erase(range.start..start);
        self.canvas.erase(end..range.end);
    }

    /// Inline code is typed text if it is a matrix or follows "where", and maths if it is an
    /// equation.
    fn inline_code(&mut self, range: Range<usize>) {
        let written = &self.text[range.clone()];
        let before = &self.text[..range.start];
        if is_markup(written) && (written.contains(';') || ends_in_where_clause(before)) {
            place(&mut self.canvas, self.text, range.start + 1..range.end - 1, Tag::Text);
        } else if before.ends_with('$') || is_table_entry(written, before) {
            // GitHub's $`…`$, or an entry of a table.
            self.canvas.erase_each(range, "`");
        } else if written.contains('$') || !written.contains('=') {
            self.canvas.erase(range);
        }
    }
}
