//! One report, laid out as terminal text or as Markdown.

use itertools::Itertools;

const WIDTH: usize = 100;

#[derive(Clone, Debug)]
enum Block {
    Heading(String),
    Paragraph(String),
    List(Vec<String>),
    Table(Vec<Vec<String>>),
    Verbatim(String),
}

/// A report under construction. All text is plain: Markdown's special characters get escaped.
#[derive(Clone, Debug, Default)]
pub struct Document(Vec<Block>);

impl Document {
    /// The first heading is the title.
    pub fn heading(&mut self, text: impl Into<String>) -> &mut Self {
        self.add(Block::Heading(text.into()))
    }

    pub fn paragraph(&mut self, text: impl Into<String>) -> &mut Self {
        self.add(Block::Paragraph(text.into()))
    }

    pub fn list(&mut self, items: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.add(Block::List(items.into_iter().map(Into::into).collect()))
    }

    pub fn table(
        &mut self,
        header: &[&str],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> &mut Self {
        let header: Vec<String> = header.iter().map(ToString::to_string).collect();
        self.add(Block::Table(std::iter::once(header).chain(rows).collect()))
    }

    /// Lines that keep their layout, such as formulas and matrices.
    pub fn verbatim(&mut self, text: impl Into<String>) -> &mut Self {
        self.add(Block::Verbatim(text.into()))
    }

    fn add(&mut self, block: Block) -> &mut Self {
        self.0.push(block);
        self
    }

    pub fn text(&self) -> String {
        let mut text: String = String::new();
        for (index, block) in self.0.iter().enumerate() {
            let follows_section_heading: bool =
                index > 1 && matches!(self.0[index - 1], Block::Heading(_));
            if index > 0 && !follows_section_heading {
                text.push('\n');
            }
            text += &match block {
                Block::Heading(heading) => heading.clone(),
                Block::Paragraph(paragraph) => wrapped(paragraph, "", ""),
                Block::List(items) => {
                    items.iter().map(|item| wrapped(item, "  - ", "    ")).join("\n")
                }
                Block::Table(rows) => aligned(rows),
                Block::Verbatim(lines) => {
                    lines.lines().map(|line| format!("  {line}").trim_end().to_owned()).join("\n")
                }
            };
            text.push('\n');
        }
        text
    }

    pub fn markdown(&self) -> String {
        let blocks = self.0.iter().enumerate().map(|(index, block)| match block {
            Block::Heading(heading) => {
                format!("{} {}", if index == 0 { "#" } else { "##" }, escaped(heading))
            }
            Block::Paragraph(paragraph) => escaped(paragraph),
            Block::List(items) => {
                items.iter().map(|item| format!("- {}", escaped(item))).join("\n")
            }
            Block::Table(rows) => {
                let line = |row: &Vec<String>| {
                    format!("| {} |", row.iter().map(|cell| escaped(cell)).join(" | "))
                };
                let rule: String = format!("|{}", "---|".repeat(rows[0].len()));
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

fn width(text: &str) -> usize {
    text.chars().count()
}

fn wrapped(text: &str, first_indent: &str, indent: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(line) + 1 + width(word) <= WIDTH => *line += &format!(" {word}"),
            Some(_) => lines.push(format!("{indent}{word}")),
            None => lines.push(format!("{first_indent}{word}")),
        }
    }
    lines.join("\n")
}

fn aligned(rows: &[Vec<String>]) -> String {
    let column_width =
        |col: usize| rows.iter().filter_map(|row| row.get(col)).map(|cell| width(cell)).max();
    let widths: Vec<usize> = (0..).map_while(column_width).collect();
    let line = |row: &Vec<String>| {
        let cells: String =
            row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:width$}")).collect();
        cells.trim_end().to_owned()
    };
    rows.iter().map(line).join("\n")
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

    #[test]
    fn text_stays_text_in_markdown() {
        let mut document = Document::default();
        document.table(&["file"], [vec!["<b>|*x*\n#".into()]]).verbatim("```");
        assert_eq!(
            document.markdown(),
            "| file |\n|---|\n| \\<b\\>\\|\\*x\\* \\# |\n\n````text\n```\n````\n"
        );
    }
}
