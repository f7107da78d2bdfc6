//! Characters, blanks, comments, names and numbers of MATLAB and Python.

use crate::algebra::Scalar;
use crate::input::diagnostic::{Diagnostic, Outcome, Span, error, past_limit};
use crate::input::limits::{MAX_NESTING, MAX_NODES};
use crate::input::number::Number;
use crate::input::syntax::{Action, BAR, Expr, Kind, Notation, Statement};
use std::collections::{BTreeMap, BTreeSet};

/// What blanks and line breaks mean at this point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    /// A line break ends the statement.
    Statement,
    /// Blanks part entries and line breaks part rows.
    Matrix,
    /// Neither means anything.
    Brackets,
}

pub struct Parser<'a> {
    pub text: &'a str,
    pub at: usize,
    pub notation: Notation,
    pub context: Context,
    /// Names of Python modules, each with whether it is SymPy.
    pub modules: BTreeMap<String, bool>,
    pub notes: Vec<String>,
    /// Where the last matrix of several rows began.
    pub last_matrix: Option<usize>,
    pub depth: usize,
    nodes: usize,
}

pub fn is_greek(c: char) -> bool {
    matches!(c, 'Α'..='ω')
}

pub fn starts_name(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_' || is_greek(c)
}

/// The name that `text` starts with. A Greek letter stands alone, so `bθ` is two names.
pub fn leading_name(text: &str) -> &str {
    let Some(first) = text.chars().next().filter(|&c| starts_name(c)) else {
        return "";
    };
    let mut takes_letters: bool = !is_greek(first);
    let mut continues = |c: char| {
        takes_letters |= c == '_';
        c.is_ascii_digit() || c == '_' || c == BAR || takes_letters && c.is_ascii_alphabetic()
    };
    let end = text.char_indices().skip(1).find(|&(_, c)| !continues(c));
    &text[..end.map_or(text.len(), |(at, _)| at)]
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, notation: Notation) -> Self {
        let others = ["np", "numpy", "math", "cmath", "scipy"].map(|name| (name.into(), false));
        let sympy = ["sp", "sympy"].map(|name| (name.into(), true));
        Self {
            text,
            at: 0,
            notation,
            context: Context::Statement,
            modules: others.into_iter().chain(sympy).collect(),
            notes: Vec::new(),
            last_matrix: None,
            depth: 0,
            nodes: 0,
        }
    }

    pub fn is_python(&self) -> bool {
        self.notation == Notation::Python
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(start, start + self.text[start..self.at].trim_end().len())
    }

    /// The rest of this line.
    pub fn line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    pub fn skip_line(&mut self) {
        self.at += self.line().len();
    }

    /// Skips blanks, comments and continuations, and tells whether there were any.
    pub fn skip_blanks(&mut self) -> bool {
        let start: usize = self.at;
        loop {
            match self.rest().as_bytes() {
                [b' ', ..] => self.at += 1,
                [b'\n', ..] if self.context == Context::Brackets => self.at += 1,
                [b'\\', ..] if self.is_python() && self.line().trim_end() == "\\" => {
                    self.join_lines()
                }
                [b'#', ..] => self.skip_line(),
                [b'%', ..] if !self.is_python() => self.skip_percent_comment(),
                [b'.', b'.', b'.', ..] if !self.is_python() && self.is_continuation() => {
                    self.join_lines()
                }
                _ => return self.at > start,
            }
        }
    }

    /// Dots with entries after them stand for entries left out, which MATLAB would drop unseen.
    fn is_continuation(&self) -> bool {
        let after: &str = self.line().trim_start_matches(['.', ' ']);
        self.context != Context::Matrix || after.is_empty() || after.starts_with(['%', '#'])
    }

    fn join_lines(&mut self) {
        self.skip_line();
        self.at += usize::from(self.peek().is_some());
    }

    fn skip_percent_comment(&mut self) {
        let opens_block: bool = self.line().trim_end() == "%{"
            && matches!(
                self.text[..self.at].trim_end_matches(' ').chars().last(),
                None | Some('\n')
            );
        let mut open: usize = usize::from(opens_block);
        self.skip_line();
        while open > 0 && self.peek().is_some() {
            self.at += 1;
            open = open + usize::from(self.line().trim() == "%{")
                - usize::from(self.line().trim() == "%}");
            self.skip_line();
        }
    }

    /// Takes `token` if it comes next, after any blanks.
    pub fn eat(&mut self, token: &str) -> bool {
        let start: usize = self.at;
        self.skip_blanks();
        let is_word: bool = token.starts_with(starts_name);
        let found: bool = self.rest().starts_with(token) && (!is_word || self.word() == token);
        self.at = if found { self.at + token.len() } else { start };
        found
    }

    pub fn sees(&mut self, token: &str) -> bool {
        let start: usize = self.at;
        let found: bool = self.eat(token);
        self.at = start;
        found
    }

    /// Takes `=`, but not `==`.
    pub fn eat_equals(&mut self) -> bool {
        !self.sees("==") && self.eat("=")
    }

    pub fn expect(&mut self, token: &str) -> Outcome<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    pub fn unexpected(&mut self, wanted: &str) -> Diagnostic {
        self.skip_blanks();
        let length: usize = self.word().len().max(self.peek().map_or(0, char::len_utf8));
        let span: Span = Span::new(self.at, self.at + length);
        let found: String = match self.peek() {
            None => "the end of the file".into(),
            Some('\n') => "the end of the line".into(),
            _ if self.rest().starts_with("...") || self.rest().starts_with(['…', '⋯', '⋮']) =>
            {
                return error("dots cannot stand for entries; write them all out").at(span);
            }
            Some(_) => format!("`{}`", span.excerpt(self.text)),
        };
        error(format!("expected {wanted}, found {found}")).at(span)
    }

    pub fn word(&self) -> &'a str {
        leading_name(self.rest())
    }

    pub fn name(&mut self) -> Outcome<String> {
        self.skip_blanks();
        let word: &str = self.word();
        self.at += word.len();
        match word {
            "" => Err(self.unexpected("a name")),
            _ if word.contains(BAR) => Ok(format!("{}{BAR}", word.replace(BAR, ""))),
            _ => Ok(word.into()),
        }
    }

    pub fn node(&mut self, kind: Kind, start: usize) -> Outcome<Expr> {
        self.nodes += 1;
        if self.nodes > MAX_NODES {
            return Err(past_limit(MAX_NODES, "numbers and names in a file").at(self.since(start)));
        }
        Ok(Expr::new(kind, self.since(start)))
    }

    pub fn descend(&mut self) -> Outcome<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(past_limit(MAX_NESTING, "levels of nesting").at(self.since(self.at)));
        }
        Ok(())
    }

    /// Parses one level further in.
    pub fn within<T>(
        &mut self,
        context: Context,
        parse: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let outer: (Context, usize) = (self.context, self.depth);
        self.context = context;
        let parsed: Outcome<T> = self.descend().and_then(|()| parse(self));
        (self.context, self.depth) = outer;
        parsed
    }

    pub fn number(&mut self) -> Outcome<Expr> {
        let (start, bytes) = (self.at, self.rest().as_bytes());
        let digits =
            |from: usize| from + bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count();
        let mut end: usize = digits(0);
        let dot_is_operator: bool = match bytes[end..] {
            [b'.', b'*' | b'/' | b'^' | b'\'', ..] | [b'.', b'.', b'.', ..] => !self.is_python(),
            _ => false,
        };
        if bytes.get(end) == Some(&b'.') && !dot_is_operator {
            end = digits(end + 1);
        }
        match bytes[end..] {
            [b'e' | b'E', b'0'..=b'9', ..] => end = digits(end + 1),
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => end = digits(end + 2),
            _ => {}
        }
        let written: &str = &self.rest()[..end];
        self.at += end;
        let mut value: Number = Number::literal(written).map_err(|e| e.at(self.since(start)))?;
        crate::input::note_short_decimal(&mut self.notes, written, &value);
        if matches!(self.word(), "i" | "j" | "J") {
            self.at += 1;
            value = value.times(&Number::j());
        }
        self.node(Kind::Number(value), start)
    }

    pub fn string(&mut self) -> Outcome<Expr> {
        let start: usize = self.at;
        let is_long: bool =
            self.is_python() && ["'''", "\"\"\""].iter().any(|q| self.rest().starts_with(q));
        let quote: &str = &self.rest()[..if is_long { 3 } else { 1 }];
        self.at += quote.len();
        let mut content: String = String::new();
        while let Some(c) = self.peek().filter(|&c| is_long || c != '\n') {
            if self.rest().starts_with(quote) {
                self.at += quote.len();
                if self.is_python() || !self.rest().starts_with(quote) {
                    return self.node(Kind::Text(content), start);
                }
            }
            content.push(c);
            self.at += c.len_utf8();
            if c == '\\' && self.is_python() {
                self.at += self.peek().map_or(0, char::len_utf8);
            }
        }
        Err(error("this string is never closed").at(Span::new(start, start + 1)))
    }

    /// Moves past the statement that starts here, without reading it.
    pub fn skip_statement(&mut self, also_ends_at: char) {
        let (mut open, mut previous): (usize, char) = (0, ' ');
        loop {
            if self.skip_blanks() {
                previous = ' ';
            }
            let Some(c) = self.peek() else { return };
            let is_prime: bool =
                !self.is_python() && (previous.is_alphanumeric() || ")]}'._".contains(previous));
            match c {
                _ if open == 0 && (c == '\n' || c == ';' || c == also_ends_at) => return,
                '"' | '\'' if c == '"' || !is_prime => {
                    // An open string ends with its line, and only its end matters here.
                    let _ = self.string();
                    continue;
                }
                '(' | '[' | '{' => open += 1,
                ')' | ']' | '}' => open = open.saturating_sub(1),
                _ => {}
            }
            (self.at, previous) = (self.at + c.len_utf8(), c);
        }
    }

    /// Wraps up the statement that began at `start`.
    pub fn statement(&self, action: Action, start: usize) -> Statement {
        let span: Span = self.since(start);
        let source: &str = &self.text[span.start..span.end];
        let mut mentions: BTreeSet<String> = BTreeSet::new();
        for line in source.lines() {
            let mut rest: &str = line;
            while let Some(at) = rest.bytes().position(|b| b >= b'A' || b == b'#' || b == b'%') {
                let name: &str = leading_name(&rest[at..]);
                let first: char = rest[at..].chars().next().unwrap_or(' ');
                if first == '#' || first == '%' && !self.is_python() {
                    break;
                }
                if !name.is_empty() && !mentions.contains(name) {
                    mentions.insert(name.into());
                }
                rest = &rest[at + name.len().max(first.len_utf8())..];
            }
        }
        let has_matrix: bool = match action {
            Action::Unreadable(..) => {
                source.contains('[') && source.contains([';', '\n']) || source.contains("[[")
            }
            _ => self.last_matrix.is_some_and(|at| at >= start),
        };
        Statement { action, span, mentions, has_matrix }
    }

    /// Keeps a statement that did not parse, so that it matters only if the design needs it.
    pub fn recover(&mut self, start: usize, fault: Diagnostic) -> Outcome<Action> {
        self.at = start;
        let name: String = self.word().into();
        self.skip_statement(if self.is_python() { ';' } else { ',' });
        let source: &str = &self.text[start..self.at];
        let is_balanced: bool =
            source.matches(['(', '[', '{']).count() == source.matches([')', ']', '}']).count();
        let left: Option<&str> = source.split_once('=').map(|(left, _)| left[name.len()..].trim());
        let has_one_target: bool =
            left.is_some_and(|left| left.is_empty() || left.starts_with(['(', '[', '{']));
        if fault.is_fatal() || name.is_empty() || !is_balanced || !has_one_target {
            return Err(fault);
        }
        Ok(Action::Unreadable(vec![name], fault))
    }
}

/// Calls that only show or test things.
pub fn is_output(name: &str) -> bool {
    let known: &str = "print pprint display disp fprintf printf sprintf pretty latex assert error warning \
        save savemat savez savetxt init_printing set_printoptions rng seed narginchk nargchk \
        validateattributes plot figure plt logging warnings isequal isAlways";
    known.split(' ').any(|known| known == name)
}
