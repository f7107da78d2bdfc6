//! A document as Markdown, in which text stays text and code stays code.

use super::{Block, Document, Row};
use itertools::Itertools;

impl Document {
    pub fn markdown(&self) -> String {
        let blocks = self.0.iter().enumerate().map(|(index, block)| match block {
            Block::Heading(heading) => {
                format!("{} {}", if index == 0 { "#" } else { "##" }, inline(&heading.text))
            }
            Block::Paragraph(paragraph) => inline(&paragraph.text),
            Block::List(items) => {
                items.iter().map(|item| format!("- {}", inline(&item.text))).join("\n")
            }
            Block::Table(rows) => {
                let line = |row: &Row| {
                    format!("| {} |", row.cells.iter().map(|text| cell(text)).join(" | "))
                };
                let rule: String = format!("|{}", "---|".repeat(rows[0].cells.len()));
                [line(&rows[0]), rule].into_iter().chain(rows[1..].iter().map(line)).join("\n")
            }
            Block::Verbatim(lines) => {
                let longest_run: usize = lines.split(|c| c != '`').map(str::len).max().unwrap_or(0);
                let fence: String = "`".repeat(longest_run.max(2) + 1);
                format!("{fence}text\n{}\n{fence}", lines.trim_end())
            }
        });
        blocks.collect_vec().join("\n\n") + "\n"
    }
}

/// A bar ends a cell even inside a code span.
fn cell(text: &str) -> String {
    if text.contains('|') { escaped(text) } else { inline(text) }
}

/// Only lone backticks pair up, so that no user's text can make a span end elsewhere.
fn inline(text: &str) -> String {
    let is_lone = |&at: &usize| !text[..at].ends_with('`') && !text[at + 1..].starts_with('`');
    let ticks = text.match_indices('`').map(|found| found.0).filter(is_lone);
    let (mut safe, mut done) = (String::new(), 0);
    for (open, close) in ticks.tuples() {
        safe += &escaped(&text[done..open]);
        safe += &text[open..=close].replace(char::is_control, " ");
        done = close + 1;
    }
    safe + &escaped(&text[done..])
}

fn escaped(text: &str) -> String {
    let mut safe: String = String::new();
    for c in text.chars() {
        if "\\`*_[]<>|&$~#".contains(c) {
            safe.push('\\');
        }
        safe.push(if c.is_control() { ' ' } else { c });
    }
    safe
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use pulldown_cmark::{Event, Options, Parser, Tag};

    #[test]
    fn text_stays_text() {
        let mut document = Document::default();
        document.table(&["file"], [vec!["<b>|*x*\n#".into()]]).verbatim("```");
        assert_eq!(
            document.markdown(),
            "| file |\n|---|\n| \\<b\\>\\|\\*x\\* \\# |\n\n````text\n```\n````\n"
        );
    }

    #[test]
    fn code_stays_code() {
        assert_eq!(inline("a_1: run `uwd x_1 <y>` or ` *"), r"a\_1: run `uwd x_1 <y>` or \` \*");
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn no_text_becomes_markup(text in r"x[`\\<>b*_|\[\]() \n]{0,14}") {
            let mut document = Document::default();
            document.paragraph(&text).table(&["a"], [vec![text]]);
            for event in Parser::new_ext(&document.markdown(), Options::ENABLE_TABLES) {
                let is_plain = match &event {
                    Event::Start(tag) => matches!(
                        tag,
                        Tag::Paragraph | Tag::Table(_) | Tag::TableHead | Tag::TableRow | Tag::TableCell
                    ),
                    other => matches!(other, Event::End(_) | Event::Text(_) | Event::Code(_)),
                };
                prop_assert!(is_plain, "{event:?}");
            }
        }
    }
}
