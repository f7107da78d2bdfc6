//! LaTeX source into tokens, with comments dropped and the file's own macros expanded.

use {super::*, std::iter::from_fn};

/// Ends a formula, and pads [`peek`].
pub const STOP: Token = Word("");
/// `\\`, and whatever else may end a line of a formula.
pub const BREAK: Token = Command("\\");
const UNREAD: &str = "verbatim lstlisting minted comment tikzpicture";
const DEFINERS: &str = "newcommand renewcommand providecommand def DeclareMathOperator";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Letter(char),
    /// Several letters in a row; once tidied, only those that are prose.
    Word(&'a str),
    /// A name of several letters, from `\mathrm{…}`.
    Name(&'a str),
    Digits(&'a str),
    /// So many `0 &` in a row.
    Zeros(usize),
    /// Without its backslash.
    Command(&'a str),
    Char(char),
    Begin(&'a str),
    End(&'a str),
    Newline,
}

pub type Lexeme<'a> = (Token<'a>, Span);
pub type Lexemes<'a> = &'a [Lexeme<'a>];

pub fn tokens<'a>(lexemes: &[Lexeme<'a>]) -> Vec<Token<'a>> {
    lexemes.iter().map(|lexeme| lexeme.0).collect()
}

/// The first `N` tokens.
pub fn peek<'a, const N: usize>(lexemes: &[Lexeme<'a>]) -> [Token<'a>; N] {
    std::array::from_fn(|at| lexemes.get(at).map_or(STOP, |lexeme| lexeme.0))
}

pub fn has(lexemes: Lexemes, token: Token) -> bool {
    lexemes.iter().any(|lexeme| lexeme.0 == token)
}

pub fn span_of(lexemes: Lexemes) -> Span {
    lexemes.first().zip(lexemes.last()).map(|(x, y)| x.1.to(y.1)).unwrap_or_default()
}

/// Takes `token` off the head of `rest`, if it is there.
pub fn take(rest: &mut &[Lexeme], token: Token) -> bool {
    peek(rest) == [token] && rest.split_off_first().is_some()
}

/// Takes a group in braces, or one lexeme, off the head of `rest`, and gives it without braces.
pub fn take_argument<'s, 'a>(rest: &mut &'s [Lexeme<'a>]) -> &'s [Lexeme<'a>] {
    let mut open = 0;
    let last = rest.iter().position(|lexeme| {
        open += i32::from(lexeme.0 == Char('{')) - i32::from(lexeme.0 == Char('}'));
        open <= 0
    });
    let argument = rest.split_off(..last.map_or(rest.len(), |last| last + 1)).unwrap_or_default();
    if argument.len() > 1 { &argument[1..argument.len() - 1] } else { argument }
}

/// Takes `[…]` off the head of `rest`, if it is there, and gives its first token.
pub fn take_option<'a>(rest: &mut &[Lexeme<'a>]) -> Option<Token<'a>> {
    let [Char('['), first] = peek(rest) else { return None };
    *rest = &rest[1 + rest.iter().take(16).position(|lexeme| lexeme.0 == Char(']'))?..];
    Some(first)
}

/// The digits, with any decimal point, that `text` starts with.
fn digits(text: &str) -> &str {
    let past = |from| from + text.bytes().skip(from).take_while(u8::is_ascii_digit).count();
    let has_point = matches!(text.as_bytes()[past(0)..], [b'.', b'0'..=b'9', ..]);
    &text[..if has_point { past(past(0) + 1) } else { past(0) }]
}

fn next<'a>(c: char, rest: &'a str, before: &[Lexeme<'a>]) -> (Token<'a>, usize) {
    let letters = |from| from + rest.bytes().skip(from).take_while(u8::is_ascii_alphabetic).count();
    let past = |end: &str| rest.find(end).map_or(rest.len(), |found| found + end.len());
    let starts_line = before.last().is_none_or(|last| last.0 == Newline);
    let is_apart = |name: &str, title| name.ends_with("section") && heading(title).len() > 1;
    match rest.as_bytes() {
        [b'~', ..] => (Command(" "), 1),
        [b'%', ..] => (if starts_line { Char(' ') } else { Newline }, past("\n")),
        [b'\n', ..] => (Newline, 1),
        [b'0', b' ', b'&', b' ', ..] if matches!(before, [.., (Char('&'), _)]) => {
            let count = rest.as_bytes().chunks(4).take_while(|chunk| chunk == b"0 & ").count();
            (Zeros(count), 4 * count - 3)
        }
        _ if !digits(rest).is_empty() => (Digits(digits(rest)), digits(rest).len()),
        [b'.', b'.', ..] => (Command("dots"), rest.len() - rest.trim_start_matches('.').len()),
        [b'e' | b'E', b'.', b'g', b'.', ..] => (Word("example"), 4),
        [b'$', b'$', ..] => (Command("$$"), 2),
        // Markdown's escapes.
        [b'\\', b'_' | b'*', ..] | [b'\\', b'\\', b']', ..] => (Char(' '), 1),
        [b'\\', b'\\', b'[', ..] if starts_line => (Char(' '), 1),
        [b'\\', ..] => match command(rest, letters(1)) {
            (Begin(name), _) if among(UNREAD, name) => (STOP, past(&format!("\\end{{{name}}}"))),
            (Command(x), end) if is_apart(x, &rest[end..]) => (Command("example"), end),
            (Command("iffalse"), _) => (Char(' '), past("\\fi")),
            (End("document"), _) => (STOP, rest.len()),
            other => other,
        },
        _ if letters(0) > 1 => (Word(&rest[..letters(0)]), letters(0)),
        [0x0c, b'!', ..] => (Command("example"), 2),
        [0x0c, ..] => (Command("section"), 1),
        _ if c.is_ascii_alphabetic() || matches!(c, 'Α'..='ω') => (Letter(c), c.len_utf8()),
        _ => (Char(c), c.len_utf8()),
    }
}

/// What stands for a heading of Markdown or reStructuredText. Decoding leaves no form feed.
pub fn heading(title: &str) -> &'static [u8] {
    let title = title[..title.floor_char_boundary(64)].split('}').take(1).join("");
    if hints("example remark", &title) { b"\x0c!" } else { b"\x0c" }
}

/// The command that `rest` starts with, whose letters end at `end`, and its length.
fn command(rest: &str, end: usize) -> (Token<'_>, usize) {
    let end = end.max(rest.ceil_char_boundary(2));
    let near = rest[end..rest.floor_char_boundary(end + 32)].split_once('}');
    let name = near.and_then(|(x, _)| Some((x.trim_start().strip_prefix('{')?, end + x.len() + 1)));
    match (&rest[1..end], name) {
        ("begin", Some((name, length))) => (Begin(name), length),
        ("end", Some((name, length))) => (End(name), length),
        (name, _) => (Command(name), end),
    }
}

pub fn lex(text: &str) -> Outcome<Vec<Lexeme<'_>>> {
    let (mut lexemes, mut macros, mut at) = (Vec::new(), Macros::default(), 0);
    while let Some(c) = text[at..].chars().next() {
        let (token, length) = next(c, &text[at..], &lexemes);
        lexemes.extend((token != Char(' ')).then_some((token, Span::new(at, at + length))));
        within(lexemes.len(), MAX_NODES, "numbers and names in a file")?;
        at += length;
    }
    macros.expand(&lexemes, 0).map(|()| macros.output)
}

#[derive(Default)]
struct Macros<'a> {
    /// By name: the number of arguments, and the body.
    known: HashMap<&'a str, (usize, Vec<Token<'a>>)>,
    output: Vec<Lexeme<'a>>,
    steps: usize,
}

fn count(token: Token) -> Option<usize> {
    if let Digits(digits) = token { digits.parse().ok() } else { None }
}

impl<'a> Macros<'a> {
    fn expand(&mut self, mut rest: &[Lexeme<'a>], depth: usize) -> Outcome<()> {
        while let Some(&(token, span)) = rest.split_off_first() {
            match token {
                Command(kind) if among(DEFINERS, kind) => self.define(kind, &mut rest),
                Command(name) if let Some((arity, body)) = self.known.get(name) => {
                    let arguments: Vec<_> = (0..*arity).map(|_| take_argument(&mut rest)).collect();
                    let (mut filled, mut body) = (Vec::new(), body.iter());
                    while let Some(&own) = body.next().filter(|_| filled.len() <= MAX_NODES) {
                        let number = (own == Char('#')).then(|| count(*body.next()?)).flatten();
                        let argument = number.and_then(|k| arguments.get(k.checked_sub(1)?));
                        filled.extend(argument.copied().unwrap_or(&[(own, span)]));
                    }
                    self.steps += filled.len();
                    within(self.steps, MAX_NODES, "steps of macro expansion").at(span)?;
                    check_nesting(depth + 1).at(span)?;
                    self.expand(&filled, depth + 1)?;
                }
                _ => self.output.push((token, span)),
            }
        }
        Ok(())
    }

    fn define(&mut self, kind: &str, rest: &mut &[Lexeme<'a>]) {
        take(rest, Char('*'));
        let [(Command(name), _)] = *take_argument(rest) else { return };
        let arity = take_option(rest).and_then(count).unwrap_or(0);
        let arity = arity + from_fn(|| take(rest, Char('#')).then(|| take_argument(rest))).count();
        // With an optional argument the body is left out, so that a use of it is refused.
        let has_default = take_option(rest).is_some();
        take(rest, Newline);
        let font = (kind == "DeclareMathOperator").then_some(Command("mathrm"));
        let body = font.into_iter().chain(tokens(take_argument(rest))).collect();
        self.known.extend((!has_default).then_some((name, (arity.min(9), body))));
    }
}
