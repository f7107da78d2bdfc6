//! A file's text as the grammars take it: Octave spelled as MATLAB, and runs of zeros cut short.

use super::*;

/// Starts a name that stands for as many zeros as the rest of it says.
pub const ZEROS: &str = "zeros__";
/// Stands for the target, in the value of Octave's `x += y`.
pub const TARGET: &str = "target__";
const PYTHON_STRING: &str =
    r#"^(?s:"""(\\.|[^\\])*?"""|'''(\\.|[^\\])*?'''|"(\\.|[^\\"\n])*"|'(\\.|[^\\'\n])*')"#;
/// A backslash escapes a double quote in Octave, and not in MATLAB.
const MATLAB_STRING: &str = r#"^('(''|[^'\n])*'|"(\\.|""|[^\\"\n])*"|"(""|[^"\n])*")"#;
const ENDS: &str = "endif endfor endparfor endwhile endswitch endfunction end_try_catch \
    end_unwind_protect endclassdef endmethods endproperties";

#[derive(Default)]
pub struct Prepared {
    pub text: String,
    /// Where each line ends that is not inside brackets.
    pub lines: Vec<usize>,
    /// Offsets in `text` with the same places in the file, after each change.
    anchors: Vec<(usize, usize)>,
    pub open: Vec<(char, Span)>,
    tokens: usize,
}

/// The length of a token, and what to write in its place.
pub type Step = Option<(usize, String)>;

fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// The length of the lines of comments, nested blocks included, that `rest` starts with.
fn comment_lines(rest: &str) -> usize {
    let mut depth = 0;
    let comments = rest.split_inclusive('\n').take_while(|line| {
        let (is_inside, mark) = (depth > 0, line.trim());
        depth = 0.max(depth + i32::from(among("%{ #{", mark)) - i32::from(among("%} #}", mark)));
        is_inside || mark.starts_with(['%', '#'])
    });
    comments.map(str::len).sum()
}

impl Prepared {
    pub fn of(file: &str, notation: Notation) -> Outcome<Self> {
        within(if notation == Plain { file.lines().count() } else { 0 }, MAX_TYPED, "typed lines")?;
        let plain = (notation == Plain).then(|| typed::without_comments(file));
        let (mut this, text) = (Self::default(), plain.as_deref().unwrap_or(file));
        for (part, glue) in if plain.is_some() { typed::pieces(text) } else { vec![(text, "\n")] } {
            let Span { start, end } = Span::of_slice(text, part);
            this.add(part, start, notation).and_then(|()| this.add(glue, end, notation))?;
        }
        if let Some(&(_, span)) = this.open.first() {
            let has_dots = text[span.start..].lines().take(1).any(|line| line.contains("... "));
            let cause = if has_dots { "; dots cannot stand for entries" } else { "" };
            return fail!("this bracket is never closed{cause}").at(span);
        }
        this.lines.push(this.text.len());
        Ok(Self { text: this.text + "\n", ..this })
    }

    /// Adds a text that stands at an offset of the file.
    fn add(&mut self, mut rest: &str, mut at: usize, notation: Notation) -> Outcome<()> {
        self.anchors.push((self.text.len(), at));
        while let Some(c) = rest.chars().next() {
            let (here, is_python) = (Span::new(at, at + 1), notation == Python);
            let typed = || (notation == Plain && c != ' ').then(|| self.typed(rest))?;
            let own = || if is_python { self.python(rest, c) } else { self.matlab(rest, c) };
            let step = self.zeros(rest, is_python).or_else(typed).or_else(own);
            let plain = || run(rest, |next| if c == ' ' { next == c } else { is_in_name(next) });
            let length = step.as_ref().map_or_else(|| plain().max(c.len_utf8()), |step| step.0);
            let written = step.as_ref().map_or(&rest[..length], |step| &step.1);
            written.strip_prefix('\0').map_or(Ok(()), |cause| fail!("{cause}").at(here))?;
            self.text += written;
            match written {
                "(" | "[" | "{" => self.open.extend(written.chars().zip([here])),
                ")" | "]" | "}" => _ = self.open.pop(),
                "\n" if self.open.is_empty() => self.lines.push(self.text.len() - 1),
                _ => {}
            }
            (rest, at) = (&rest[length..], at + length);
            self.anchors.extend(step.map(|_| (self.text.len(), at)));
            self.tokens += usize::from(!" ,".contains(c));
            check_nesting(self.open.len()).at(here)?;
            within(self.tokens, MAX_NODES, "numbers and names in a file")?;
        }
        Ok(())
    }

    /// The place in the file of an offset in the prepared text.
    pub fn original(&self, offset: usize) -> usize {
        let before = &self.anchors[..self.anchors.partition_point(|anchor| anchor.0 <= offset)];
        before.last().map_or(offset, |(here, there)| there + offset - here)
    }

    /// Whether the last character so far, spaces aside, is one of these.
    fn follows(&self, marks: &str) -> bool {
        marks.contains(self.text.trim_end_matches(' ').chars().next_back().unwrap_or('\n'))
    }

    fn zeros(&self, rest: &str, is_python: bool) -> Step {
        let is_entry = rest.starts_with('0') && self.open.last()?.0 == '[';
        (is_entry && self.follows("[,;\n0123456789ij")).then_some(())?;
        let python = regex!(r"^0(, *0){7,} *[,\]]");
        let matlab = regex!(r"^0((, *| +)0){7,}( *[,;\]]| +[0-9])");
        // The run is taken up to its last zero that is known to be a whole entry.
        let end = if is_python { python } else { matlab }.find(rest)?.end() - 1;
        let run = rest[..end].trim_end_matches(' ');
        Some((run.len(), format!("{ZEROS}{}", run.matches('0').count())))
    }

    fn python(&self, rest: &str, c: char) -> Step {
        let starts_line = || self.open.is_empty() && self.follows("\n");
        let is_magic = || regex!(r"^([%!?]|[\w.]{1,80}\?+ *(\n|$))").is_match(rest);
        let (length, written) = match c {
            '#' => (run(rest, |c| c != '\n'), ""),
            '%' if rest.starts_with("%time ") => (6, ""),
            _ if starts_line() && is_magic() => (run(rest, |c| c != '\n'), "pass"),
            '>' | '.' if starts_line() && [">>> ", "... "].contains(&rest.get(..4)?) => (4, ""),
            '\\' if rest.starts_with("\\\n") => (2, " "),
            '\n' if !self.open.is_empty() => (1, " "),
            '"' | '\'' => regex!(PYTHON_STRING).find(rest).map(|x| (x.len(), x.as_str()))?,
            _ => return None,
        };
        Some((length, written.into()))
    }

    fn matlab(&self, rest: &str, c: char) -> Step {
        let (line, word) = (|| run(rest, |c| c != '\n'), &rest[..run(rest, is_in_name)]);
        let is_first = || self.open.is_empty() && self.follows(",;\n");
        let (two, after) = rest.split_at_checked(2).unwrap_or_default();
        let is_last = || after.trim_start_matches(' ').chars().take(1).all(|c| ",;\n".contains(c));
        let continued = |end: usize| end + comment_lines(&rest[end..]);
        // The grammar would take the point of `2.*x` for a part of the number.
        let is_whole = || !self.text.ends_with('.') && word.bytes().all(|c| c.is_ascii_digit());
        let has_point = || rest[word.len()..].get(..2).is_some_and(|x| among(".* ./ .^ .'", x));
        let (length, written) = match c {
            '%' | '#' if self.follows("\n") => (comment_lines(rest), ""),
            '%' | '#' => (line(), ""),
            '.' if rest.starts_with("...") => (continued((line() + 1).min(rest.len())), " "),
            '\n' if self.open.last()?.0 == '(' => (1, " "),
            '\'' if self.text.ends_with(|c| is_in_name(c) || ")]}.'".contains(c)) => return None,
            '\'' | '"' => (regex!(MATLAB_STRING).find(rest)?.len(), "\"_\""),
            '>' if two == ">>" && is_first() => (2, ""),
            '!' if is_first() => (line(), ""),
            '!' => (1, "~"),
            '*' if two == "**" => (2, "^"),
            _ if among("+= -= *= /= ^=", two) => (2, &*format!("= {TARGET} {c} ")),
            '.' if among(".*= ./= .^=", rest.get(..3)?) => (3, &*format!("= {TARGET} {two} ")),
            _ if among("++ --", two) && is_last() => (2, &*format!("= {TARGET} {c} 1")),
            _ if among("++ --", two) && is_first() => (2, "= "),
            '0'..='9' if is_whole() && has_point() => (word.len(), &*format!("{word}.0")),
            '0'..='9' if word.ends_with(['I', 'J']) => (word.len(), &*word.to_lowercase()),
            _ if self.text.ends_with('.') => return None,
            _ if among(ENDS, word) => (word.len(), "end"),
            _ if word == "unwind_protect" => (word.len(), "if 1"),
            _ if word == "unwind_protect_cleanup" => (word.len(), ""),
            _ if word == "do" && is_first() && is_last() => (2, "while until__"),
            _ if word == "until" && is_first() => (5, "end,"),
            _ => return None,
        };
        Some((length, written.into()))
    }
}
