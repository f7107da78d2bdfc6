//! A Jupyter notebook as Markdown.

use crate::input::detect::{Genre, genre};
use crate::input::documents::blocks::Tag;
use crate::input::options::Notation;
use crate::input::span::Span;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag as Element};
use serde::Deserialize;
use serde_json::value::RawValue;

/// The fence around a cell is at least so long, by which a notebook is told from other texts.
const MIN_FENCE: usize = 5;
/// IPython's cell magics that run their body as Python, in the notebook's own variables.
const PYTHON_MAGICS: [&str; 8] =
    ["time", "timeit", "capture", "prun", "debug", "memit", "snakeviz", "pyinstrument"];

#[derive(Deserialize)]
struct Notebook<'a> {
    #[serde(default)]
    metadata: serde_json::Value,
    #[serde(borrow)]
    cells: Vec<Cell<'a>>,
}

#[derive(Deserialize)]
struct Cell<'a> {
    cell_type: String,
    /// Unparsed, so that its place in the file is known.
    #[serde(borrow)]
    source: &'a RawValue,
}

impl Cell<'_> {
    /// The source is one string, or a list of lines.
    fn text(&self) -> Option<String> {
        let lines = serde_json::from_str::<Vec<String>>(self.source.get());
        lines.map(|lines| lines.concat()).or_else(|_| serde_json::from_str(self.source.get())).ok()
    }

    /// The cell as Markdown, whose second line is the first of the source. A raw cell is left out.
    fn markdown(&self, language: &str) -> Option<String> {
        let text = self.text()?;
        Some(match &*self.cell_type {
            "code" if Tag::parse(language) == Tag::Python => python_cell(&text),
            "code" => fenced(language, &text),
            "markdown" => prose(&text),
            _ => String::new(),
        })
    }
}

/// The language of the code cells. The kernel writes `language_info` itself, so that comes first.
fn language(metadata: &serde_json::Value) -> String {
    let kernel = &metadata["kernelspec"];
    let is_known = |name: &&str| matches!(Tag::parse(name), Tag::Matlab | Tag::Julia);
    let stated = metadata["language_info"]["name"].as_str().or(kernel["language"].as_str());
    let name = stated.or(kernel["name"].as_str().filter(is_known)).unwrap_or_default();
    let letters: String = name.chars().take_while(char::is_ascii_alphabetic).collect();
    if letters.is_empty() { "python".into() } else { letters }
}

fn fenced(language: &str, code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(MIN_FENCE.max(longest + 1));
    format!("{fence}{language}\n{code}\n{fence}\n")
}

/// A cell of a Python notebook, whose first lines may be cell magics that say what the rest is.
fn python_cell(text: &str) -> String {
    let mut body = text;
    let mut language = Tag::Python;
    while language == Tag::Python
        && let Some(magic) = body.trim_start().strip_prefix("%%")
    {
        let line_end = magic.find('\n').unwrap_or(magic.len());
        language = match magic[..line_end].split_whitespace().next().unwrap_or_default() {
            name if PYTHON_MAGICS.contains(&name) => Tag::Python,
            "octave" | "matlab" => Tag::Matlab,
            "latex" | "markdown" => Tag::Maths,
            _ => Tag::Other,
        };
        body = &magic[line_end..];
    }
    let body = "\n".repeat(count_lines(&text[..text.len() - body.len()])) + body;
    match language {
        Tag::Python => fenced("python", &body),
        Tag::Matlab => fenced("octave", &body),
        Tag::Maths => prose(&body),
        _ => String::new(),
    }
}

/// A Markdown cell without its listings, which are never run. A block of maths stays.
fn prose(text: &str) -> String {
    let mut kept = String::from("\n");
    let mut copied = 0;
    for (event, range) in Parser::new_ext(text, Options::ENABLE_MATH).into_offset_iter() {
        let Event::Start(Element::CodeBlock(kind)) = event else { continue };
        let block = &text[range.clone()];
        let is_maths = match kind {
            CodeBlockKind::Indented => block.contains(['\\', '$']),
            CodeBlockKind::Fenced(tag) => match Tag::parse(&tag) {
                Tag::Missing | Tag::Text => {
                    block.lines().any(|line| genre(line) == Genre::Single(Notation::Latex))
                }
                tag => tag == Tag::Maths,
            },
        };
        kept += &text[copied..range.start];
        for line in block.split_inclusive('\n') {
            let is_fence = line.trim_start().starts_with(['`', '~']);
            if is_maths && !is_fence {
                kept += line;
            } else if line.ends_with('\n') {
                kept.push('\n');
            }
        }
        copied = range.end;
    }
    kept + &text[copied..] + "\n\n"
}

fn count_lines(text: &str) -> usize {
    text.matches('\n').count()
}

/// A notebook as Markdown, if `text` is one. As Jupyter saves it, each line keeps its number.
pub fn notebook(text: &str) -> Option<String> {
    let Notebook { metadata, cells } = serde_json::from_str(text).ok()?;
    let language = &language(&metadata);
    let mut markdown = String::new();
    let mut offset = 0;
    let mut lines_read = 0;
    let mut lines_written = 0;
    for cell in cells {
        let start = Span::of_slice(text, cell.source.get()).start;
        lines_read += count_lines(&text[offset..start]);
        offset = start;
        let padding = "\n".repeat(lines_read.saturating_sub(lines_written));
        let written = padding + &cell.markdown(language)?;
        lines_written += count_lines(&written);
        markdown += &written;
    }
    Some(markdown)
}

#[cfg(test)]
mod tests {
    use super::notebook;
    use crate::input::Purpose;
    use crate::input::documents::layers;
    use crate::input::options::Notation::{self, Latex, Matlab, Python};
    use serde_json::{Value, json};

    /// The words of each language in a notebook with these cells.
    fn read(metadata: Value, cells: &[(&str, &str)]) -> Vec<(Notation, String)> {
        let cell = |&(kind, source): &(&str, &str)| json!({"cell_type": kind, "source": source});
        let file =
            json!({"metadata": metadata, "cells": cells.iter().map(cell).collect::<Vec<_>>()});
        let words = |text: String| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let layers = layers(&notebook(&file.to_string()).unwrap(), None, Purpose::Reading);
        layers.into_iter().map(|(notation, text)| (notation, words(text))).collect()
    }

    #[test]
    fn only_code_cells_are_code() {
        let cells = [
            ("markdown", "$a$\n\n    x = [1]\n\n```math\nb = 1\n```\n~~~python\nx = 2"),
            ("raw", "```python\nx = 3\n```"),
            ("code", "s = '```'\nimport y"),
        ];
        let expected = [(Latex, "$a$ b = 1".into()), (Python, "s = '```' import y".into())];
        assert_eq!(read(json!({}), &cells), expected);
    }

    #[test]
    fn a_cell_magic_says_what_its_body_is() {
        let cells = [
            ("code", "%%capture out\n%%time\na = 1"),
            ("code", "\n%%script false\na = 2"),
            ("code", "%%writefile a.py\na = 3"),
            ("code", "%%octave -o b\nb = 4;"),
        ];
        assert_eq!(read(json!({}), &cells), [(Python, "a = 1".into()), (Matlab, "b = 4;".into())]);
    }

    #[test]
    fn the_kernel_s_own_word_on_its_language_comes_first() {
        let metadata =
            json!({"kernelspec": {"language": "python"}, "language_info": {"name": "octave"}});
        assert_eq!(read(metadata, &[("code", "%% a\nb = 1;")]), [(Matlab, "%% a b = 1;".into())]);
    }
}
