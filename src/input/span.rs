//! Places in the user's text.

/// The most characters of the user's text that a message quotes.
const MAX_QUOTED: usize = 40;

/// A range of bytes in the decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end: end.max(start) }
    }

    /// Where `part`, which must be a slice of `text`, lies in it.
    pub fn of_slice(text: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::new(start, start + part.len())
    }

    /// The least span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    pub fn covers(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// What it covers, or nothing if that is not a part of the text.
    pub fn text(self, text: &str) -> &str {
        text.get(self.start..self.end).unwrap_or_default()
    }

    /// What it covers, on one line and cut short.
    pub fn excerpt(self, text: &str) -> String {
        let covered = self.text(text);
        let mut short: String = covered.chars().take(MAX_QUOTED).collect();
        if short.len() < covered.len() {
            short.push('…');
        }
        short.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// The line, from 1, that holds an offset. To ask many times, use [`Lines`].
pub fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// The offsets of a text's line ends.
pub struct Lines(Vec<usize>);

impl Lines {
    pub fn of(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(offset, _)| offset).collect())
    }

    /// As [`line_at`].
    pub fn at(&self, offset: usize) -> usize {
        1 + self.0.partition_point(|&end| end < offset)
    }
}

/// An offset as `LINE:COLUMN`.
pub fn position(text: &str, offset: usize) -> String {
    let before = text[..text.floor_char_boundary(offset)].chars().rev();
    let column = 1 + before.take_while(|&c| c != '\n').count();
    format!("{}:{column}", line_at(text, offset))
}

#[cfg(test)]
mod tests {
    use super::{Lines, Span, line_at, position};

    #[test]
    fn columns_count_characters() {
        let text = "a\nθ = b\n";
        let offset = text.find('b').unwrap();
        assert_eq!((line_at(text, offset), position(text, offset)), (2, "2:5".into()));
        assert!((0..=text.len()).all(|offset| Lines::of(text).at(offset) == line_at(text, offset)));
    }

    #[test]
    fn an_excerpt_is_one_short_line() {
        let text = format!("[a\n   b]{}", "c".repeat(50));
        assert_eq!(Span::new(0, 8).excerpt(&text), "[a b]");
        assert!(Span::new(0, text.len()).excerpt(&text).ends_with("c…"));
        assert_eq!(Span::new(3, 900).excerpt(&text), "");
    }
}
