//! Typed plain text, such as `[a b; -b* a*]` or bare rows, into the formulas that LaTeX gives.

use super::*;

/// The name that `text` starts with. A Greek letter stands alone, so `bθ` is two names.
fn name(first: char, text: &str) -> (Token<'_>, usize) {
    let goes_on = |c: char| c == '_' || c.is_ascii_alphanumeric() && (first < 'Α' || c <= '9');
    let end = text.len() - text[first.len_utf8()..].trim_start_matches(goes_on).len();
    let word = text[..end].trim_end_matches('_');
    let is_called = text[end..].starts_with('(');
    let token = match (word, word.as_bytes()) {
        ("pi", _) => Letter('π'),
        ("re", _) if is_called => Command("Re"),
        ("im", _) if is_called => Command("Im"),
        ("im", _) => Letter('j'),
        ("ctranspose", _) => Command("adjoint"),
        _ if is_called && among("ones cosd sind acos asin abs deg2rad", word) => Command(word),
        ("real", _) => Command("Re"),
        ("imag", _) => Command("Im"),
        ("conjugate", _) => Command("conj"),
        ("where" | "with" | "and" | "return" | "const", _) => Char(';'),
        _ if among(FUNCTIONS, word) || among("eye zeros kron transpose", word) => Command(word),
        // `jx2` is j·x2.
        (_, [b'i' | b'j', b'a'..=b'z', b'0'..=b'9' | b'_', ..]) => return (Letter(first), 1),
        _ if word.len() == first.len_utf8() => Letter(first),
        _ => Name(word),
    };
    (token, word.len())
}

fn next<'a>(c: char, rest: &'a str, before: &[Lexeme<'a>]) -> (Token<'a>, usize) {
    let line = || rest.split_inclusive('\n').next().unwrap_or_default();
    let starts_line = before.last().is_none_or(|last| last.0 == Newline);
    let number = digits(rest).len();
    match &rest.as_bytes()[number..] {
        [b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..] if number > 0 => {
            let end = number + 2 + digits(&rest[number + 2..]).len();
            (Digits(&rest[..end]), end)
        }
        [b'.', b' ' | b',' | b';' | b']', ..] if number > 0 => (Digits(digits(rest)), number + 1),
        _ if number > 0 => (Digits(digits(rest)), number),
        [b'%', b'{', b'\n', ..] if starts_line => {
            (Char(' '), rest.find("%}").unwrap_or(rest.len()))
        }
        [b'%' | b'#', ..] => (if starts_line { Char(' ') } else { Newline }, line().len()),
        [b'.', b'.', b'.', ..] if line().trim_end() == "..." => (Char(' '), line().len()),
        [b'>', b'>', ..] => (Char(' '), 2),
        [b'.', b'.', ..] => (Command("dots"), 2),
        [b'.', b'\'', ..] => (Char('ᵀ'), 2),
        [b'.', b'/', ..] => (Char('/'), 2),
        [b'.', b'*', ..] => (Char('⊙'), 2),
        [b'*', b'*', ..] => (Char('^'), 2),
        [b'\n', ..] => (Newline, 1),
        _ if c.is_ascii_alphabetic() || matches!(c, 'Α'..='ω') => name(c, rest),
        _ if "┌┐└┘".contains(c) => (Char(' '), c.len_utf8()),
        _ if "│⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠".contains(c) => (Char('|'), c.len_utf8()),
        _ => (Char(c), c.len_utf8()),
    }
}

/// What stands before a row of a matrix that has a line to itself, the row, and what follows it.
fn row<'s, 'a>(line: &'s [Lexeme<'a>]) -> Option<[&'s [Lexeme<'a>]; 3]> {
    let start = line.iter().position(|x| x.0 == Char('=')).map_or(0, |equals| equals + 1);
    let is_bar = |x: &Lexeme| x.0 == Char('|');
    let is_enclosed = depths(&line[start..]).filter(|&depth| depth == 0).count() == 2;
    let (open, close) = match (line.iter().position(is_bar), line.get(start)?.0) {
        _ if has(line, Newline) || has(line, Char(';')) || is_keyword(line) => return None,
        (Some(open), _) => (open, line.iter().rposition(is_bar).filter(|&close| close > open)?),
        (_, Char('[' | '(')) if is_enclosed => (start, line.len() - 1),
        _ => return (start == 0).then_some([&[], line, &[]]),
    };
    Some([&line[..open], &line[open + 1..close], &line[close + 1..]])
}

fn starts_value(token: Token) -> bool {
    matches!(token, Letter(_) | Name(_) | Digits(_) | Command(_) | Char('(' | '[' | '√'))
}

/// Puts in what LaTeX would have: `&` for blanks in brackets, `^*` for a star after a name.
fn spelled_out<'a>(line: &[Lexeme<'a>]) -> Vec<Lexeme<'a>> {
    let (mut out, mut open): (Vec<Lexeme>, Vec<bool>) = Default::default();
    let is_spaced = |at: usize| at > 0 && at < line.len() && line[at - 1].1.end < line[at].1.start;
    let has_semicolon = has(line, Char(';'));
    for (at, &(token, span)) in line.iter().enumerate() {
        let (in_matrix, [_, next, third]) = (open.last() == Some(&true), peek(&line[at..]));
        let previous = out.last().map_or(STOP, |last| last.0);

        let is_name = matches!(previous, Letter(_) | Name(_) | Char('*'));
        let ends_value = is_name || matches!(previous, Digits(_) | End(_) | Char(')' | ']' | '}'));
        let is_sign = matches!(token, Char('+' | '-')) && !is_spaced(at + 1);
        let ends_entry = ends_value || matches!(previous, Command(x) if x != "\\");
        if in_matrix && ends_entry && is_spaced(at) && (starts_value(token) || is_sign) {
            out.push((Char('&'), span));
        }
        let is_index = is_name && !is_spaced(at) && third == Char(']');
        let is_script = matches!(out[..], [.., (Letter(_) | Char('_'), _), (Digits(_), _)]);
        let is_unit = matches!(previous, Letter('i' | 'j') | Digits(_)) && !is_script;
        let is_star = ends_value && !is_spaced(at) && !is_unit;
        let is_nested = matches!((previous, next), (End(_), Char('[') | Newline)) && !has_semicolon;
        let written: &[Token] = match token {
            Char('[') if !is_index => &[Begin("matrix")],
            Char(']') if in_matrix => &[End("matrix")],
            Char(',' | '|') if in_matrix && !is_nested => &[Char('&')],
            Char(',' | ';') | Newline if in_matrix => &[BREAK],
            Newline => &[],
            Char('*') if matches!(previous, Char('^' | '{')) => &[token],
            Char('*') if is_star && !starts_value(next) => &[Char('^'), token],
            Char('*') if is_star && is_spaced(at + 1) && in_matrix => &[Char('^'), token],
            // Outside a matrix `a* b` is left as it is, to be refused.
            Char('*') if !is_star || !is_spaced(at + 1) => &[Char('·')],
            Char('\'' | '†' | 'ᴴ') => &[Char('^'), Letter('H')],
            Char('ᵀ') => &[Char('^'), Letter('T')],
            Char(BAR) if out.pop().is_some() => &[Command("bar"), previous],
            _ => &[token],
        };
        out.pop_if(|last| last.0 == Char('&') && matches!(written, [BREAK | End(_)]));
        out.extend(written.iter().map(|&token| (token, span)));
        match token {
            Char('(' | '[' | '{') => open.push(token == Char('[') && !is_index),
            Char(')' | ']' | '}') => drop(open.pop()),
            _ => {}
        }
    }
    out
}

/// Whether a line only declares or frames something, in MATLAB or in Julia.
fn is_keyword(line: Lexemes) -> bool {
    matches!(peek(line), [Name("syms" | "function" | "end" | "using")])
}

/// `x, y \in \mathbb{R}` for `syms x y real`, or for the real parameters of a Julia function.
fn declaration<'a>(line: &[Lexeme<'a>]) -> Vec<Lexeme<'a>> {
    let is_real = |at: &usize| match peek(&line[*at..]) {
        [_, Char(':'), Char(':'), Name("Real" | "Float64")] => true,
        _ => line[line.len() - 1].0 == Command("Re"),
    };
    let listed = (1..line.len()).filter(is_real).flat_map(|at| [line[at].0, Char(',')]);
    listed.chain([Command("in"), Command("reals")]).map(|token| (token, span_of(line))).collect()
}

pub fn formulas(text: &str) -> Outcome<Vec<Formula<'_>>> {
    let lexemes = scan(text, next)?;
    let (lines, mut place) = (split_at(&lexemes, &[Newline]), Place::default());
    let (mut formulas, mut pending, mut rest) = (Vec::new(), Vec::new(), &lines[..]);
    while let Some(&line) = rest.first() {
        // Rows on lines of their own are one matrix, and one of them may name it.
        let mut heads = 0;
        let rows = rest.iter().map_while(|line| row(line)).take_while(|[head, ..]| {
            heads += usize::from(!head.is_empty());
            heads < 2
        });
        let (rows, start): (Vec<_>, _) = (rows.collect(), Span::new(span_of(line).start, 0));
        if let [_, .., [_, last, _]] = rows[..] {
            let [open, end, close] = [('[', start), (';', start), (']', span_of(last))];
            let mark = |(c, span)| (Char(c), span);
            pending.extend(rows.iter().flat_map(|x| x[0].iter().copied()).chain([mark(open)]));
            pending.extend(rows.iter().flat_map(|x| x[1].iter().copied().chain([mark(end)])));
            pending.extend([mark(close)].iter().chain(rows.iter().flat_map(|x| x[2])));
        } else {
            pending.extend(line);
        }
        rest = &rest[rows.len().max(1)..];
        if !matches!(pending[..], [.., (Char('='), _)]) || rest.is_empty() {
            for one in split_at(&std::mem::take(&mut pending), &[Char(';'), Char(',')]) {
                place.section += usize::from(matches!(peek(one), [Name("function" | "end")]));
                let lexemes = if is_keyword(one) { declaration(one) } else { spelled_out(one) };
                formulas.extend((lexemes.len() > 1).then_some((lexemes, place)));
            }
        }
    }
    Ok(formulas)
}

/// Typed text as a MATLAB program, line for line, if it holds nothing that MATLAB would take
/// otherwise: `jx2`, `A^H`, a definition after its use.
pub fn as_matlab(text: &str) -> Option<String> {
    let formulas = formulas(text).ok()?;
    let (mut program, mut read, mut are_assigned) = (String::new(), 0, HashMap::new());
    for (lexemes, _) in formulas.iter().filter(|x| !has(&x.0, Command("in"))) {
        let own = split_at(lexemes, &[Char('=')]).first().and_then(|&head| name_of(head));
        own.is_none_or(|own| *are_assigned.entry(own).or_insert(true)).then_some(())?;
        for name in mentions(lexemes) {
            are_assigned.entry(stem(&name).into()).or_insert(false);
            are_assigned.entry(name).or_insert(false);
        }
    }
    for at in formulas.iter().flat_map(|x| (0..x.0.len()).map(|at| &x.0[at..])) {
        let (count, written) = match peek(at) {
            [Digits(_), Letter('i' | 'j' | 'J'), _] => continue,
            [Letter(_) | Digits(_), Letter(_) | Name(_), _] if at[0].1.end == at[1].1.start => {
                return None;
            }
            [Char('^'), Letter('H' | 'T'), _] if at[0].1 != at[1].1 => return None,
            [Name(x), ..] if x.len() == 2 && x.starts_with('j') => return None,
            [Char('^'), Char('*'), _] => (2, "'.'".into()),
            [Char('√'), Digits(digits), _] => (2, format!("sqrt({digits})")),
            [Char('√'), Char('('), _] => (1, "sqrt".into()),
            [Letter('π'), ..] => (1, "(pi)".into()),
            _ => continue,
        };
        program += text.get(read..at[0].1.start)?;
        program += &written;
        read = at[count - 1].1.end;
    }
    let is_code = |line: &str| line.split(['%', '#']).next().is_some_and(str::is_ascii);
    Some(program + &text[read..]).filter(|x| x != text && x.lines().all(is_code))
}

/// One expression, such as `1/2+1/2*j`.
pub fn expression(text: &str) -> Outcome<Vec<Lexeme<'_>>> {
    Ok(spelled_out(&scan(text, next)?))
}
