//! How the heading of a Markdown or reStructuredText document is written into its maths.
//!
//! The maths of a document must keep every offset, so a heading has to fit where the shortest one
//! stood. It is a form feed, which decoding leaves nowhere else.

use crate::input::cues::prose::is_example_title;
use crate::input::latex::token::Division;

const SECTION: &str = "\x0c";
const EXAMPLE: &str = "\x0c!";

/// What stands for a heading with this title.
pub fn heading(title: &str) -> &'static str {
    if is_example_title(title) { EXAMPLE } else { SECTION }
}

/// The heading that `text` starts with, and its length.
pub fn heading_at(text: &str) -> Option<(Division, usize)> {
    if text.starts_with(EXAMPLE) {
        Some((Division::Example, EXAMPLE.len()))
    } else {
        text.starts_with(SECTION).then_some((Division::Section, SECTION.len()))
    }
}
