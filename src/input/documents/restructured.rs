//! Separates the code of a reStructuredText document from its maths and prose.

use crate::input::documents::blocks::{Tag, place};
use crate::input::documents::canvas::Canvas;
use crate::input::latex::heading;
use crate::input::pattern::regex;

const MATH_ROLE: &str = ":math:`";

/// A line that brings in an indented block that is not prose.
struct Opener {
    tag: Tag,
    /// Whether the line is markup, and not a paragraph that ends in `::`.
    is_directive: bool,
}

impl Opener {
    fn of(line: &str) -> Option<Self> {
        let Some(directive) = line.strip_prefix(".. ") else {
            return line.ends_with("::").then_some(Self { tag: Tag::Missing, is_directive: false });
        };
        let tag = match directive.split_once("::") {
            Some((name, argument)) if name.contains("code") => Tag::parse(argument),
            Some(_) => return None,
            // A comment.
            None => Tag::Other,
        };
        Some(Self { tag, is_directive: true })
    }
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// Whether a line underlines a title.
fn is_underline(line: &str) -> bool {
    line.len() > 2 && line.chars().all(|c| matches!(c, '=' | '-' | '~' | '^' | '"' | '*' | '#'))
}

pub fn separate(text: &str) -> Canvas<'_> {
    let mut canvas = Canvas::new(text);
    let mut start = 0;
    let mut previous = "";
    while let Some(line) = text[start..].split_inclusive('\n').next() {
        let mut end = start + line.len();
        if let Some(Opener { tag, is_directive }) = Opener::of(line.trim()) {
            let is_inside = |next: &&str| next.trim().is_empty() || indent(next) > indent(line);
            let body = text[end..].split_inclusive('\n').take_while(is_inside);
            let options = body.clone().take_while(|next| next.trim().starts_with(':'));
            let code_start = end + options.map(str::len).sum::<usize>();
            canvas.erase(if is_directive { start } else { end }..code_start);
            end += body.map(str::len).sum::<usize>();
            place(&mut canvas, text, code_start..end, tag);
        } else if is_underline(line.trim()) {
            canvas.replace(start..end, heading(previous));
        } else if indent(line) == 0 {
            // Only in maths does `%` begin a comment.
            canvas.erase_each(start..end, "%");
        }
        start = end;
        previous = line;
    }
    for role in regex!(":math:`[^`]*`").find_iter(text) {
        canvas.replace(role.start()..role.start() + MATH_ROLE.len(), "$");
        canvas.replace(role.end() - 1..role.end(), "$");
    }
    canvas
}
