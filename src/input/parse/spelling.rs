//! Octave spelled as MATLAB, a console or notebook as plain Python, and runs of zeros cut short.

use super::prepared::{Prepared, Rewrite, StandIn};
use crate::input::names::is_in_name;
use crate::input::options::Notation;
use crate::input::pattern::regex;

const PYTHON_STRING: &str =
    r#"^(?s:"""(\\.|[^\\])*?"""|'''(\\.|[^\\])*?'''|"(\\.|[^\\"\n])*"|'(\\.|[^\\'\n])*')"#;
/// A backslash escapes a double quote in Octave, and not in MATLAB.
const MATLAB_STRING: &str = r#"^('(''|[^'\n])*'|"(\\.|""|[^\\"\n])*"|"(""|[^"\n])*")"#;

/// The length of the start of `text` whose characters pass the test.
pub fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

fn rest_of_line(text: &str) -> usize {
    run(text, |c| c != '\n')
}

/// Eight or more zero entries become one node, since the grammars are slow on large matrices.
pub fn run_of_zeros(before: &Prepared, rest: &str, notation: Notation) -> Option<Rewrite> {
    let is_entry = rest.starts_with('0') && before.bracket() == Some('[');
    if !is_entry || !before.follows("[,;\n0123456789ij") {
        return None;
    }
    let pattern = match notation {
        Notation::Python => regex!(r"^0(, *0){7,} *[,\]]"),
        _ => regex!(r"^0((, *| +)0){7,}( *[,;\]]| +[0-9])"),
    };
    // The run is taken up to its last zero that is known to be a whole entry.
    let zeros = rest[..pattern.find(rest)?.end() - 1].trim_end_matches(' ');
    let count = zeros.matches('0').count();
    Some(Rewrite::new(zeros.len(), "zeros0").standing_for(0, StandIn::Zeros(count)))
}

pub fn python(before: &Prepared, rest: &str, first: char) -> Option<Rewrite> {
    let starts_line = || before.open.is_empty() && before.follows("\n");
    // IPython's `%magic`, `!command` and `name?`.
    let is_magic = || regex!(r"^([%!?]|[\w.]{1,80}\?+ *(\n|$))").is_match(rest);
    let is_prompt = || rest.starts_with(">>> ") || rest.starts_with("... ");
    match first {
        '#' => Some(Rewrite::new(rest_of_line(rest), "")),
        '%' if rest.starts_with("%time ") => Some(Rewrite::new("%time ".len(), "")),
        _ if starts_line() && is_magic() => Some(Rewrite::new(rest_of_line(rest), "pass")),
        '>' | '.' if starts_line() && is_prompt() => Some(Rewrite::new(">>> ".len(), "")),
        '\\' if rest.starts_with("\\\n") => Some(Rewrite::new(2, " ")),
        '\n' if !before.open.is_empty() => Some(Rewrite::new(1, " ")),
        '"' | '\'' => Some(Rewrite::keep(regex!(PYTHON_STRING).find(rest)?.as_str())),
        _ => None,
    }
}

pub fn octave(before: &Prepared, rest: &str, first: char) -> Option<Rewrite> {
    match first {
        '%' | '#' if before.follows("\n") => Some(Rewrite::new(comment_lines(rest), "")),
        '%' | '#' => Some(Rewrite::new(rest_of_line(rest), "")),
        '.' if rest.starts_with("...") => Some(continuation(rest)),
        '\n' if before.bracket() == Some('(') => Some(Rewrite::new(1, " ")),
        '\'' | '"' => string(before, rest, first),
        '>' if rest.starts_with(">>") && starts_statement(before) => Some(Rewrite::new(2, "")),
        // A command for the shell.
        '!' if starts_statement(before) => Some(Rewrite::new(rest_of_line(rest), "")),
        '!' => Some(Rewrite::new(1, "~")),
        '*' if rest.starts_with("**") => Some(Rewrite::new(2, "^")),
        '+' | '-' | '*' | '/' | '^' | '.' => {
            compound_assignment(rest).or_else(|| increment(before, rest))
        }
        '0'..='9' => number(before, rest),
        _ => keyword(before, rest),
    }
}

fn starts_statement(before: &Prepared) -> bool {
    before.open.is_empty() && before.follows(",;\n")
}

fn ends_statement(after: &str) -> bool {
    after.trim_start_matches(' ').chars().next().is_none_or(|c| ",;\n".contains(c))
}

/// The length of the lines of comments, nested blocks included, that `rest` starts with.
fn comment_lines(rest: &str) -> usize {
    let mut depth: usize = 0;
    let mut length = 0;
    for line in rest.split_inclusive('\n') {
        let mark = line.trim();
        if depth == 0 && !mark.starts_with(['%', '#']) {
            break;
        }
        match mark {
            "%{" | "#{" => depth += 1,
            "%}" | "#}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        length += line.len();
    }
    length
}

/// `...` hides the rest of its line, and Octave passes over the comments that follow.
fn continuation(rest: &str) -> Rewrite {
    let line = (rest_of_line(rest) + 1).min(rest.len());
    Rewrite::new(line + comment_lines(&rest[line..]), " ")
}

/// The grammar misreads some escapes, so it sees a blank string. Lowering reads the file's own.
fn string(before: &Prepared, rest: &str, quote: char) -> Option<Rewrite> {
    let follows_operand = before.text.ends_with(|c| is_in_name(c) || ")]}.'".contains(c));
    if quote == '\'' && follows_operand {
        return None;
    }
    Some(Rewrite::new(regex!(MATLAB_STRING).find(rest)?.len(), "\"_\""))
}

/// `x += y` as `x = target + y`.
fn compound_assignment(rest: &str) -> Option<Rewrite> {
    const SIGNS: [&str; 8] = ["+", "-", "*", "/", "^", ".*", "./", ".^"];
    let is_next =
        |sign: &&str| rest.strip_prefix(*sign).is_some_and(|after| after.starts_with('='));
    let sign = SIGNS.into_iter().find(is_next)?;
    Some(with_target(sign.len() + 1, &format!("{sign} ")))
}

/// `x++` as `x = target + 1`. `++x` is left as a line that does not parse.
fn increment(before: &Prepared, rest: &str) -> Option<Rewrite> {
    let after = rest.strip_prefix("++").or_else(|| rest.strip_prefix("--"))?;
    if ends_statement(after) {
        Some(with_target(2, &format!("{} 1", &rest[..1])))
    } else {
        starts_statement(before).then(|| Rewrite::new(2, "= "))
    }
}

fn with_target(length: usize, operation: &str) -> Rewrite {
    Rewrite::new(length, format!("= target__ {operation}")).standing_for(2, StandIn::Target)
}

fn number(before: &Prepared, rest: &str) -> Option<Rewrite> {
    let (word, after) = rest.split_at(run(rest, is_in_name));
    let is_whole = !before.text.ends_with('.') && word.bytes().all(|c| c.is_ascii_digit());
    // The grammar would take the point of `2.*x` for a part of the number.
    if is_whole && [".*", "./", ".^", ".'"].iter().any(|sign| after.starts_with(sign)) {
        return Some(Rewrite::new(word.len(), format!("{word}.0")));
    }
    word.ends_with(['I', 'J']).then(|| Rewrite::new(word.len(), word.to_lowercase()))
}

/// Octave's own keywords. `do … until` becomes a loop whose condition is not known.
fn keyword(before: &Prepared, rest: &str) -> Option<Rewrite> {
    if before.text.ends_with('.') {
        return None;
    }
    let (word, after) = rest.split_at(run(rest, is_in_name));
    let spelled = match word {
        "endif" | "endfor" | "endparfor" | "endwhile" | "endswitch" | "endfunction"
        | "end_try_catch" | "end_unwind_protect" | "endclassdef" | "endmethods"
        | "endproperties" => "end",
        "unwind_protect" => "if 1",
        "unwind_protect_cleanup" => "",
        "do" if starts_statement(before) && ends_statement(after) => "while until__",
        "until" if starts_statement(before) => "end,",
        _ => return None,
    };
    Some(Rewrite::new(word.len(), spelled))
}
