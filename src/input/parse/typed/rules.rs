//! How MATLAB spells what people type. Each rule is a function, and the first that fits holds.

use super::cursor::Cursor;
use crate::input::cues::typed::{connective, is_prose, is_unit_times_symbol};
use crate::input::diagnostic::{Amend, Cause, Diagnostic, Outcome, error};
use crate::input::parse::prepared::{Prepared, Rewrite, StandIn};
use crate::input::pattern::regex;

type Rule = fn(&Cursor) -> Option<Outcome<Rewrite>>;

const RULES: &[Rule] = &[
    // Statements.
    word_before_definition,
    definition_sign,
    command,
    end_of_head,
    keyword,
    prose,
    continued_sum,
    equation,
    // Superscripts.
    power_of_number,
    superscript,
    // Products.
    factor_after_divisor,
    unwritten_product,
    factor_in_brackets,
    star,
    other_signs,
    // Brackets and separators.
    braces,
    bar_between_entries,
    comma_between_rows,
    julia_type,
    // Names and numbers.
    imaginary_unit,
    number,
    name,
];

/// How to respell what `rest` starts with, if it is not left to the rules of Octave.
pub fn rewrite(prepared: &Prepared, rest: &str) -> Outcome<Option<Rewrite>> {
    let cursor = Cursor::new(prepared, rest);
    RULES.iter().find_map(|rule| rule(&cursor)).transpose()
}

fn replace(token: &str, spelling: &str) -> Option<Outcome<Rewrite>> {
    Some(Ok(Rewrite::new(token.len(), spelling)))
}

fn keep(token: &str) -> Option<Outcome<Rewrite>> {
    Some(Ok(Rewrite::keep(token)))
}

fn insert_product() -> Option<Outcome<Rewrite>> {
    Some(Ok(Rewrite::insert("*")))
}

fn not_a_formula() -> Diagnostic {
    error("this is not valid as a formula; write `syms x real`, `x = …` or a comment")
        .because(Cause::Syntax)
}

/// A word that only leads to a definition ends the statement before it: `X = [a b] where a = 2c`.
/// So do Julia's `return`, `const` and `using` lines.
fn word_before_definition(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let word = connective(at.rest).or_else(|| at.token(regex!(r"^(return|const|using .*)\b")))?;
    replace(word, ";")
}

/// `X := …` and `X ≜ …` assign.
fn definition_sign(at: &Cursor) -> Option<Outcome<Rewrite>> {
    replace(at.token(regex!("^(:=|≜)"))?, "=")
}

/// The words of a MATLAB command are no factors: `syms a b real`.
fn command(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let line = at.token(regex!(r"^((syms|clear|close|format|hold|grid) [^;\n]*)"))?;
    if at.follows(regex!(r"(^|[;\n]) *$")) { keep(line) } else { None }
}

/// Nor is what follows a keyword or the head of a lambda: `@(x) x`. A tab parts them, since a
/// space would be taken for a product.
fn end_of_head(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let head =
        regex!(r"(^|\W)(function|for|if|elseif|while|switch|case|syms(\s+\w+)?|@\([^)]*\)) *$");
    at.follows(head).then(|| Ok(Rewrite::insert("\t")))
}

/// A keyword is not prose, though a name follows it: `for k = 1:4`.
fn keyword(at: &Cursor) -> Option<Outcome<Rewrite>> {
    keep(at.token(regex!("^(for|function|if|elseif|while) "))?)
}

/// Words might say anything of the symbols, so they are refused: `then a = 0`, `a, b are real`.
fn prose(at: &Cursor) -> Option<Outcome<Rewrite>> {
    (at.bracket.is_none() && is_prose(at.rest)).then(|| Err(not_a_formula()))
}

/// A line such as `+ [c d; d c]` goes on from the one before, and MATLAB would drop it.
fn continued_sum(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let starts_with_sign = at.bracket.is_none() && at.sees(regex!("^[-+] "));
    (starts_with_sign && at.follows(regex!(r"=.*\n *$"))).then(|| Err(not_a_formula()))
}

/// `a + b = c` and `a' = b` bind the symbols, and define no name.
fn equation(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let left_side = regex!(r"^\p{Ll}\w*('| *[-+] *\w[\w* ]*) *=[^=]");
    let fault = || Err(error("this is not valid: define one name").because(Cause::Syntax));
    (at.bracket.is_none() && at.sees(left_side)).then(fault)
}

/// After a number, `^` is a power whatever follows: `2^T`.
fn power_of_number(at: &Cursor) -> Option<Outcome<Rewrite>> {
    if at.rest.starts_with('^') && at.touches_number() { keep("^") } else { None }
}

/// `s^*` conjugates each entry, `A^H` is the adjoint and `A^T` the transpose.
fn superscript(at: &Cursor) -> Option<Outcome<Rewrite>> {
    if let Some(star) = at.token(regex!(r"^(\^\*|\^\{\*\})")) {
        replace(star, "'.'")
    } else if let Some(dagger) = at.token(regex!(r"^(\^[H†]|\^\{[H†]\}|[†ᴴ])")) {
        replace(dagger, "'")
    } else {
        replace(at.token(regex!(r"^(\^T|\^\{T\}|ᵀ)"))?, ".'")
    }
}

/// People mean `π/2N` and `e^jθ` in both ways, so they are refused.
fn factor_after_divisor(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let is_factor = at.sees(regex!(r"^([√Α-ωA-Z]|sqrt|pi|(im?|j)\b)"));
    let is_unclear = is_factor && at.follows(regex!(r"/ *~?([\w.]+|\w*\([^()]*\))$|\^-?[ij]$"));
    is_unclear.then(|| Err(error("this factor may be above or below the line")))
}

/// `2a`, `(1+j)a` and, outside a matrix, `θ a`. In a matrix a space parts the entries, but not in
/// `a + j b`, since no entry ends in a constant.
fn unwritten_product(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let is_next = at.sees(regex!(r"^[\w√]"));
    let follows_unit = at.follows(regex!(r"\S +[-+] +[ij] $")) && at.sees(regex!(r"^\pL"));
    if is_next && (at.touches_operand() || at.follows_spaced_operand() || follows_unit) {
        insert_product()
    } else {
        None
    }
}

/// A bracket is a factor where it cannot be an index: `(a)(b)`, `2(a + b)`, `θ(a)` and `c(a + b)`.
/// But `θ(1)` and `s(k + 1)` are entries.
fn factor_in_brackets(at: &Cursor) -> Option<Outcome<Rewrite>> {
    if !at.rest.starts_with(['(', '[']) {
        return None;
    }
    let follows_value =
        at.follows(regex!(r"[)\]']$")) || at.follows_spaced_operand() || at.touches_number();
    let is_no_index = at.sees(regex!(r"^(\[|\(\D|\(\d+[^\d)])"));
    let is_sum_of_symbols = at.sees(regex!(r"^\(([a-ho-su-zΑ-ω]\w*|\d+) *[-+] *[^ \di-nt]"));
    let is_factor = follows_value
        || (at.follows_typed_name || at.follows_constant) && is_no_index
        || at.follows(regex!(r"\b[a-z]$")) && is_sum_of_symbols;
    if is_factor { insert_product() } else { None }
}

/// A star is a product before an operand (`a*b`, `2* b`), and else a conjugate (`[a* b]`).
/// Outside a matrix `a* b` could be either.
fn star(at: &Cursor) -> Option<Outcome<Rewrite>> {
    if at.rest.starts_with("**") {
        return replace("**", "^");
    }
    if !at.rest.starts_with('*') {
        return None;
    }
    if at.touches_number() || at.sees(regex!(r"^\*([\w(\[√]|\.\d)")) {
        return keep("*");
    }
    let is_lopsided = at.follows(regex!(r"\S$")) && at.sees(regex!(r"^\* +[\w(\[√]"));
    if at.is_in_formula() && is_lopsided {
        return Some(Err(error("this could be a product or a conjugate")));
    }
    if at.touches_operand() { replace("*", "'.'") } else { None }
}

/// `a·b`, `A ⊗ B`, `√2` and `π`.
fn other_signs(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let sign = at.rest.chars().next()?;
    let spelled = |text: &str| Rewrite::new(sign.len_utf8(), text);
    Some(Ok(match sign {
        '·' => spelled("*"),
        '⊗' => spelled("*").standing_for(0, StandIn::Kronecker),
        '√' => spelled("~").standing_for(0, StandIn::SquareRoot),
        'π' => spelled("pi"),
        _ => return None,
    }))
}

/// Braces group as they do in LaTeX: `e^{jθ}`, `Re{s}`.
fn braces(at: &Cursor) -> Option<Outcome<Rewrite>> {
    if at.rest.starts_with('{') && at.follows(regex!(r"(\^|(^|\W)(Re|Im))$")) {
        replace("{", "(")
    } else if at.rest.starts_with('}') && at.bracket == Some('(') {
        replace("}", ")")
    } else {
        None
    }
}

/// `[A | B]`.
fn bar_between_entries(at: &Cursor) -> Option<Outcome<Rewrite>> {
    if at.rest.starts_with('|') && at.bracket == Some('[') { replace("|", ",") } else { None }
}

/// The comma between the inner lists of `[[a, b], [c, d]]` starts a row.
fn comma_between_rows(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let is_between = at.bracket == Some('[')
        && at.sees(regex!(r"^,\s*\[[^;\n]*;? *(\n|$)"))
        && at.follows(regex!(r"(^|\n)[^;\n]*\] *$"));
    if is_between { replace(",", "\n") } else { None }
}

/// `s::Vector{Complex}` says nothing more, once the real parameters have been declared.
fn julia_type(at: &Cursor) -> Option<Outcome<Rewrite>> {
    replace(at.token(regex!(r"^(::\w+(\{\w+\})?)"))?, "")
}

/// Julia's `im`; and the first letter alone of `jx2` and `bi`, so that they become products.
fn imaginary_unit(at: &Cursor) -> Option<Outcome<Rewrite>> {
    if let Some(unit) = at.token(regex!(r"^(im)($|[^\w(])")) {
        return replace(unit, "1i");
    }
    if is_unit_times_symbol(at.rest) { keep(&at.rest[..1]) } else { None }
}

/// A number ends before a letter (`2a`), but for `1e-3` and `2j`. In `1/2j` the j is a factor.
fn number(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let imaginary = || {
        let is_divisor = at.follows(regex!(r"[/~] *$"));
        at.token(regex!(r"^(\d*\.?\d+[ij])\b")).filter(|_| !is_divisor)
    };
    let with_exponent = at.token(regex!(r"^(\d*\.?\d+[eE][+-]?\d+)"));
    keep(with_exponent.or_else(imaginary).or_else(|| at.token(regex!(r"^(\d*\.?\d+)\pL")))?)
}

/// A Greek letter stands alone, so `bθ` is two names. A name that MATLAB would not take, such as
/// `x_{12}` or `s[0]`, gets a placeholder of its own length.
fn name(at: &Cursor) -> Option<Outcome<Rewrite>> {
    let pattern =
        regex!(r"^(([Α-ω](_?[\d̄]|_[a-z{][\w,}]*)*|[A-Za-z](_\{[\w,]+\}|[[:word:]̄])*)(\[\d+\])?)");
    let typed = at.token(pattern)?;
    if typed.chars().all(|c| c.is_ascii_alphanumeric()) {
        return keep(typed);
    }
    let placeholder = Rewrite::new(typed.len(), "Q".repeat(typed.len()));
    Some(Ok(placeholder.standing_for(0, StandIn::Name(typed.replace(['{', '}'], "")))))
}
