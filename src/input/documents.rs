//! The maths and the code of Markdown, reStructuredText and notebooks, each left where it stands.

use super::*;
use detect::Genre::{self, Single};
use latex::heading;
use pulldown_cmark::Event::{Code, End, InlineHtml, Start, Text};
use pulldown_cmark::{CodeBlockKind, Options, Parser, Tag};
use serde_json::value::RawValue;
use std::ops::Range;

/// A document as one text for each language, maths first, in which all else is blank.
struct Layers<'a>(&'a str, [(Notation, Vec<u8>); 4]);

impl Layers<'_> {
    /// Blanks a part of the maths, and begins it with `start`.
    fn erase(&mut self, range: Range<usize>, start: &[u8]) {
        let bytes = &mut self.1[0].1[range];
        bytes.iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        bytes.iter_mut().zip(start).for_each(|(byte, own)| *byte = *own);
    }

    /// Moves a piece of code, with the tag that names its language, out of the maths.
    fn lift(&mut self, range: Range<usize>, tag: &str) {
        let (code, tag) = (&self.0[range.clone()], tag.to_lowercase());
        let has_matrix = code.contains('[') || code.contains('|') && code.contains('=');
        let is_typed = has_matrix || code.trim().lines().all(|line| line.contains('='));
        let language = tag.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
        let notation = match (language.unwrap_or_default(), detect::genre(code)) {
            ("math" | "latex" | "tex", _) | ("" | "text", Single(Latex)) => return,
            ("python" | "py" | "ipython" | "pycon", _) | ("", Single(Python)) => Python,
            ("matlab" | "octave" | "m", Single(Plain)) | ("julia", _) => Plain,
            ("matlab" | "octave" | "m", _) => Matlab,
            ("", Single(Matlab)) if has_matrix && code.contains(";\n") => Matlab,
            ("" | "text" | "txt" | "plain" | "plaintext" | "none", _) if is_typed => Plain,
            _ => Latex,
        };
        for (_, layer) in self.1.iter_mut().filter(|layer| layer.0 == notation) {
            layer[range.clone()].copy_from_slice(code.as_bytes());
        }
        self.erase(range, b"");
    }

    /// Blanks the last byte of each `mark` in a part of the maths.
    fn erase_each(&mut self, range: Range<usize>, mark: &str) {
        let found = self.0[range.clone()].match_indices(mark);
        found.for_each(|(at, _)| self.1[0].1[range.start + at + mark.len() - 1] = b' ');
    }

    fn markdown(&mut self) {
        let (mut depth, mut is_example) = (0, false);
        for (event, range) in Parser::new_ext(self.0, Options::ENABLE_MATH).into_offset_iter() {
            depth += i32::from(matches!(event, Start(_))) - i32::from(matches!(event, End(_)));
            let (own, start, end) = (&self.0[range.clone()], range.start, range.end);
            let is_title = matches!(event, Start(Tag::Heading { .. }));
            let is_marked = own.starts_with(if is_title { "#" } else { "<!--" });
            let is_prose = is_marked || !own.contains(['\\', '$', '&']);
            is_example = if is_title { heading(own).len() > 1 } else { is_example };
            let follows_where = || regex!(r"(?i)\bwhere [^.\n]{0,200}$").is_match(&self.0[..start]);
            let is_typed = matches!(event, Code(_)) && (own.contains(';') || follows_where());
            let are_values = || regex!(r"^```\w*\n(\w+ *=[^\[(|\n]*\n)+```").is_match(own);
            match event {
                _ if depth > MAX_NESTING as i32 => return self.erase(0..self.0.len(), b""),
                // Only in maths does `%` begin a comment.
                Text(_) => self.erase_each(range, "%"),
                Start(Tag::BlockQuote(_)) => self.erase_each(range, "\n>"),
                Start(Tag::CodeBlock(_)) if is_example && are_values() => self.erase(range, b""),
                Start(Tag::CodeBlock(CodeBlockKind::Fenced(tag))) => {
                    let open = start + own.find('\n').unwrap_or(own.len());
                    let close = open.max(start + own.trim_end().trim_end_matches(['`', '~']).len());
                    self.lift(open..close, &tag);
                    [start..open, close..end].into_iter().for_each(|fence| self.erase(fence, b""));
                }
                Start(Tag::CodeBlock(_)) if is_prose => self.lift(range, ""),
                Code(_) if is_prose && is_typed => self.lift(start + 1..end - 1, "text"),
                Code(_) if self.0[..start].ends_with('$') => self.erase_each(range, "`"),
                Code(_) if own.contains('$') || !own.contains('=') => self.erase(range, b""),
                _ if is_title && is_prose => self.erase(range, heading(own).as_bytes()),
                Start(Tag::Link { .. } | Tag::Image { .. }) if is_prose => self.erase(range, b""),
                Start(Tag::HtmlBlock) | InlineHtml(_) if is_prose => self.erase(range, b""),
                _ => {}
            }
        }
    }

    fn restructured(&mut self) {
        let (text, mut start, mut title) = (self.0, 0, "");
        let indent = |line: &str| line.len() - line.trim_start().len();
        while let Some(line) = text[start..].split_inclusive('\n').next() {
            let (own, mut end) = (line.trim(), start + line.len());
            let rest = text[end..].split_inclusive('\n');
            let body = rest.take_while(|x| x.trim().is_empty() || indent(x) > indent(line));
            let options = body.clone().take_while(|x| x.trim().starts_with(':')).map(str::len);
            let comment = ("code", "comment");
            let directive = own.strip_prefix(".. ").map(|x| x.split_once("::").unwrap_or(comment));
            let is_rule = own.trim_matches(['=', '-', '~', '^', '"', '*', '#']).is_empty();
            match directive.or(own.ends_with("::").then_some(("code", ""))) {
                Some((name, tag)) if name.contains("code") => {
                    let open = end + options.sum::<usize>();
                    self.erase(if directive.is_some() { start } else { end }..open, b"");
                    end += body.map(str::len).sum::<usize>();
                    self.lift(open..end, tag);
                }
                _ if is_rule && own.len() > 2 => self.erase(start..end, heading(title).as_bytes()),
                _ if indent(line) == 0 => self.erase_each(start..end, "%"),
                _ => {}
            }
            (start, title) = (end, line);
        }
        for role in regex!(":math:`[^`]*`").find_iter(text) {
            self.erase(role.start()..role.start() + ":math:`".len(), b"$");
            self.erase(role.end() - 1..role.end(), b"$");
        }
    }
}

/// The text of each language in a document, maths first, with the offsets and lines of the whole.
pub fn layers(text: &str, stated: Option<Notation>) -> Vec<(Notation, String)> {
    let lift_code = match detect::genre(text) {
        Single(notation) => return vec![(stated.unwrap_or(notation), text.into())],
        Genre::Markdown => Layers::markdown,
        Genre::Rst => Layers::restructured,
    };
    let blank: Vec<u8> = text.bytes().map(|x| if x == b'\n' { x } else { b' ' }).collect();
    let layer = |x| (x, if x == Latex { text.into() } else { blank.clone() });
    let mut layers = Layers(text, [Latex, Python, Matlab, Plain].map(layer));
    lift_code(&mut layers);
    let written = layers.1.into_iter().filter(|x| x.1 != blank && stated.unwrap_or(x.0) == x.0);
    written.map(|(notation, bytes)| (notation, String::from_utf8_lossy(&bytes).into())).collect()
}

/// A Jupyter notebook as Markdown. As Jupyter saves it, each line of a cell keeps its number.
pub fn notebook(text: &str) -> Option<String> {
    type Object<'a> = HashMap<&'a str, &'a RawValue>;
    let whole: Object = serde_json::from_str(text).ok()?;
    let metadata = whole.get("metadata").and_then(|x| x.get().parse::<serde_json::Value>().ok());
    let language = metadata.as_ref().and_then(|x| x["kernelspec"]["language"].as_str());
    let opening = format!("`````{}\n", language.unwrap_or("python"));
    // How many lines the notebook has up to `read`, and how many the Markdown has.
    let (mut markdown, mut read, mut lines, mut written) = (String::new(), 0, 0, 0);
    for cell in serde_json::from_str::<Vec<Object>>(whole.get("cells")?.get()).ok()? {
        let (source, kind) = (cell.get("source")?.get(), cell.get("cell_type")?.get());
        let parts = serde_json::from_str::<Vec<String>>(source).map(|parts| parts.concat());
        let body: String = parts.or_else(|_| serde_json::from_str(source)).ok()?;
        let at = Span::of_slice(text, source).start;
        (lines, read) = (lines + text[read..at].matches('\n').count(), at);
        let (open, close) = if kind == "\"code\"" { (&*opening, "`````") } else { ("\n", "") };
        let own = format!("{}{open}{body}\n{close}\n", "\n".repeat(lines.saturating_sub(written)));
        written += own.matches('\n').count();
        markdown += &own;
    }
    Some(markdown)
}
