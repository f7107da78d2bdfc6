//! A document as text, wrapped to the terminal's width.

use super::wrap::{fitted, wrapped};
use super::{Block, Document, Phrase, Tone, table};
use anstyle::{AnsiColor, Style};
use std::sync::OnceLock;

/// For a file or a pipe.
const WIDTH: usize = 80;
const NARROWEST: usize = 20;

static TERMINAL_WIDTH: OnceLock<usize> = OnceLock::new();

/// Makes all text of this process fit a terminal.
pub fn set_terminal_width(columns: usize) {
    TERMINAL_WIDTH.get_or_init(|| columns.max(NARROWEST));
}

fn line_width() -> usize {
    TERMINAL_WIDTH.get().copied().unwrap_or(WIDTH)
}

impl Document {
    pub fn text(&self) -> String {
        self.written(line_width(), |_, _| Style::new())
    }

    /// The same with a terminal's escape codes.
    pub fn coloured_text(&self) -> String {
        self.written(line_width(), style)
    }

    fn written(&self, limit: usize, style: fn(&Block, Tone) -> Style) -> String {
        let mut text: String = String::new();
        for (index, block) in self.0.iter().enumerate() {
            let follows_section_heading: bool =
                index > 1 && matches!(self.0[index - 1], Block::Heading(_));
            if index > 0 && !follows_section_heading {
                text.push('\n');
            }
            for line in lines(block, limit) {
                let style: Style = style(block, line.tone);
                text += &format!("{style}{}{style:#}\n", printable(&line.text));
            }
        }
        text
    }
}

fn style(block: &Block, tone: Tone) -> Style {
    let colour: Option<AnsiColor> = match tone {
        Tone::Plain => None,
        Tone::Good => Some(AnsiColor::Green),
        Tone::Caution => Some(AnsiColor::Yellow),
        Tone::Bad => Some(AnsiColor::Red),
    };
    let style: Style = Style::new().fg_color(colour.map(Into::into));
    if matches!(block, Block::Heading(_)) { style.bold() } else { style }
}

/// A user's text must not reach the terminal as an escape code.
fn printable(line: &str) -> String {
    line.replace(|c: char| c.is_control() && c != '\t', "\u{fffd}")
}

fn lines(block: &Block, limit: usize) -> Vec<Phrase> {
    let toned = |tone: Tone, lines: Vec<String>| lines.into_iter().map(move |line| tone.of(line));
    match block {
        Block::Heading(Phrase { text, tone }) => toned(*tone, fitted(text, limit)).collect(),
        Block::Paragraph(Phrase { text, tone }) => toned(*tone, wrapped(text, limit)).collect(),
        Block::List(items) => {
            items.iter().flat_map(|item| toned(item.tone, bulleted(&item.text, limit))).collect()
        }
        Block::Table(rows) => table::lines(rows, limit),
        Block::Verbatim(text) => {
            text.lines().map(|line| format!("  {line}").trim_end().into()).collect()
        }
    }
}

fn bulleted(item: &str, limit: usize) -> Vec<String> {
    let margins = std::iter::once("  - ").chain(std::iter::repeat("    "));
    margins.zip(wrapped(item, limit - 4)).map(|(margin, line)| format!("{margin}{line}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at_width(document: &Document, limit: usize) -> String {
        document.written(limit, |_, _| Style::new())
    }

    #[test]
    fn a_terminal_wraps_everything_but_formulas() {
        let words = "one two three four five six";
        let mut document = Document::default();
        document
            .heading(words)
            .list([words])
            .table(&["id", "says"], [vec!["x".into(), words.into()]]);
        assert_eq!(
            at_width(document.verbatim(words), 20),
            "one two three four\nfive six\n\n  - one two three\n    four five six\n\n  id  says\n  \
             x   one two three\n      four five six\n\n  one two three four five six\n"
        );
    }

    #[test]
    fn a_table_too_wide_goes_on_below_with_its_first_column() {
        let mut document = Document::default();
        document.table(&["g", "n = 100", "n = 200"], [["2", "7", "9"].map(String::from).into()]);
        assert_eq!(at_width(&document, 20), "  g  n = 100\n  2  7\n\n  g  n = 200\n  2  9\n");
    }

    #[test]
    fn only_a_tone_becomes_an_escape_code() {
        let mut document = Document::default();
        document.paragraph(Tone::Bad.of("no")).paragraph("\x1b[32myes");
        assert_eq!(document.coloured_text(), "\x1b[31mno\x1b[0m\n\n\u{fffd}[32myes\n");
        assert!(!document.text().contains('\x1b'));
    }
}
