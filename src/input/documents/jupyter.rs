//! A Jupyter notebook as Markdown.

use crate::input::span::Span;
use serde::Deserialize;
use serde_json::value::RawValue;

/// Longer than any fence that a cell is likely to hold.
const FENCE: &str = "`````";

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

    /// The cell as Markdown, whose second line is the first of the source.
    fn markdown(&self, language: &str) -> Option<String> {
        let text = self.text()?;
        Some(match &*self.cell_type {
            "code" => format!("{FENCE}{language}\n{text}\n{FENCE}\n"),
            _ => format!("\n{text}\n\n"),
        })
    }
}

fn count_lines(text: &str) -> usize {
    text.matches('\n').count()
}

/// A notebook as Markdown, if `text` is one. As Jupyter saves it, each line keeps its number.
pub fn notebook(text: &str) -> Option<String> {
    let Notebook { metadata, cells } = serde_json::from_str(text).ok()?;
    let language = metadata["kernelspec"]["language"].as_str().unwrap_or("python");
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
