//! Text broken into lines.

pub fn width(text: &str) -> usize {
    text.chars().count()
}

/// The words, with each span of code that fits a line as one, so that a command can be copied.
fn pieces(text: &str, limit: usize) -> Vec<String> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let toggles_code = |word: &&str| word.matches('`').count() % 2 == 1;
    let mut pieces: Vec<String> = Vec::new();
    let mut rest: &[&str] = &words;
    while let [first, later @ ..] = rest {
        let closing = toggles_code(first).then(|| later.iter().position(toggles_code)).flatten();
        let (span, after) = rest.split_at(closing.map_or(1, |place| place + 2));
        let whole: String = span.join(" ");
        if width(&whole) <= limit {
            pieces.push(whole);
        } else {
            pieces.extend(span.iter().map(ToString::to_string));
        }
        rest = after;
    }
    pieces
}

pub fn wrapped(text: &str, limit: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces(text, limit) {
        match lines.last_mut() {
            Some(line) if width(line) + 1 + width(&piece) <= limit => *line += &format!(" {piece}"),
            _ => lines.push(piece),
        }
    }
    lines
}

/// Text that fits keeps its spacing.
pub fn fitted(text: &str, limit: usize) -> Vec<String> {
    if width(text) <= limit { vec![text.into()] } else { wrapped(text, limit) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_stays_whole_if_it_can() {
        assert_eq!(wrapped("so run `uwd a b`.", 14), ["so run", "`uwd a b`."]);
        assert_eq!(wrapped("so run `uwd a b`.", 8), ["so run", "`uwd a", "b`."]);
        assert_eq!(wrapped("a ` b c", 5), ["a ` b", "c"]);
    }
}
