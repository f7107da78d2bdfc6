//! Keeps the mathematics of a LaTeX text, without what only changes how it looks.

use super::lexer::{Lexeme, Token, take_argument, take_option};
use crate::input::diagnostic::Span;

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta ϑ \
    iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ phi φ varphi ϕ chi χ \
    psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Sigma Σ Phi Φ Psi Ψ Omega Ω imath i jmath j";
const LOOKS: &str = ", ; : ! > / - big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bf rm it cal \
    sf boldmath displaystyle textstyle scriptstyle scriptscriptstyle tiny scriptsize footnotesize small normalsize \
    large Large nonumber notag limits nolimits hline hdashline noindent hfill enspace thinspace negthinspace \
    mathstrut strut centering arraystretch allowdisplaybreaks ensuremath lefteqn";
const LOOKS_WITH_ARGUMENT: &str = "label tag hspace vspace phantom hphantom vphantom cline color textcolor \
    stackrel overset noalign IEEEyesnumber";
const FONTS: &str = "mathbf bm boldsymbol pmb mathrm mathit mathsf mathtt mathcal mathscr mathfrak mathbb \
    operatorname mathop text textrm textbf textit mbox hbox intertext";
const FUNCTIONS: &str = "Re Im exp cos sin tan arctan diag sqrt conj";
const PROSE: &str = "and the for let Let The For are is of by be to in we We as if or has its can all set use any not";
const DISPLAYS: &str =
    "equation align alignat flalign gather multline eqnarray displaymath math IEEEeqnarray dmath";
const LAYOUTS: &str = "aligned split gathered cases alignedat";

/// Ends a formula.
pub const STOP: Token = Token::Word("");
/// `\\`, and whatever else may end a line of a formula.
pub const BREAK: Token = Token::Command("\\");

pub fn is_among(names: &str, name: &str) -> bool {
    names.split_ascii_whitespace().any(|known| known == name)
}

fn is_matrix(environment: &str) -> bool {
    environment.trim_end_matches('*').to_lowercase().ends_with("matrix") || environment == "array"
}

fn letter(name: &str) -> Option<char> {
    let mut words = GREEK.split_ascii_whitespace();
    words.by_ref().step_by(2).position(|word| word == name)?;
    words.next()?.chars().next()
}

/// Everything between the delimiters of mathematics, and other text that looks like it.
pub fn mathematics<'a>(lexemes: &[Lexeme<'a>]) -> Vec<Lexeme<'a>> {
    let is_display = |name: &str| is_among(DISPLAYS, name.trim_end_matches('*'));
    let (mut kept, mut start, mut is_math): (Vec<Lexeme>, usize, bool) = (Vec::new(), 0, false);
    for at in 0..=lexemes.len() {
        let next_is_math: bool = match lexemes.get(at).map(|lexeme| lexeme.token) {
            Some(Token::Char('$')) => !is_math,
            Some(Token::Command("[" | "(")) => true,
            Some(Token::Begin(name)) if is_display(name) => true,
            Some(Token::Command("]" | ")")) | None => false,
            Some(Token::End(name)) if is_display(name) => false,
            _ => continue,
        };
        let mut region: &[Lexeme] = &lexemes[start..at];
        if start > 0
            && matches!(lexemes[start - 1].token, Token::Begin(name) if name.starts_with("alignat") || name.starts_with("IEEE"))
        {
            take_argument(&mut region);
        }
        let has_formula = |lexeme: &Lexeme| {
            matches!(lexeme.token, Token::Char('='))
                || matches!(lexeme.token, Token::Begin(name) if is_matrix(name))
        };
        if is_math || region.iter().any(has_formula) {
            tidy(region, &mut kept);
            kept.push(Lexeme { token: STOP, span: Span::default() });
        }
        (start, is_math) = (at + 1, next_is_math);
    }
    kept
}

/// Whether the `array` that `rest` is inside only lines up equations.
fn holds_equations(rest: &[Lexeme]) -> bool {
    let mut tokens = rest.iter().map(|lexeme| lexeme.token);
    tokens.find(|token| matches!(token, Token::Char('=') | Token::Begin(_) | Token::End(_)))
        == Some(Token::Char('='))
}

fn tidy<'a>(mut rest: &[Lexeme<'a>], kept: &mut Vec<Lexeme<'a>>) {
    // For each open environment, whether it is a matrix.
    let mut open: Vec<bool> = Vec::new();
    while let Some((&Lexeme { token, mut span }, after)) = rest.split_first() {
        rest = after;
        let in_matrix: bool = open.last() == Some(&true);
        let token: Token = match token {
            Token::Newline if in_matrix => continue,
            Token::Begin(name) => {
                if name == "array" || name.ends_with("matrix*") {
                    take_option(&mut rest);
                }
                if name == "array" || name == "alignedat" {
                    rest = &rest
                        [rest.iter().take_while(|lexeme| lexeme.token == Token::Newline).count()..];
                    take_argument(&mut rest);
                }
                let is_layout: bool =
                    is_among(LAYOUTS, name) || name == "array" && holds_equations(rest);
                if is_layout {
                    kept.pop_if(|brace| brace.token == Token::Char('⟨'));
                }
                open.push(!is_layout && is_matrix(name));
                if is_layout {
                    BREAK
                } else if is_matrix(name) {
                    token
                } else {
                    STOP
                }
            }
            Token::End(name) => match open.pop() {
                Some(true) => token,
                Some(false) if is_matrix(name) || is_among(LAYOUTS, name) => BREAK,
                _ if is_matrix(name) => token,
                _ => STOP,
            },
            Token::Word(word) if is_among(FUNCTIONS, word) => Token::Command(word),
            Token::Word(word) if !in_matrix && (word.len() > 3 || is_among(PROSE, word)) => token,
            Token::Word(word) => {
                let letters = word.char_indices().map(|(at, c)| {
                    (Token::Letter(c), Span::new(span.start + at, span.start + at + 1))
                });
                kept.extend(letters.map(|(token, own)| Lexeme {
                    token,
                    span: if own.end <= span.end { own } else { span },
                }));
                continue;
            }
            Token::Char(':') if rest.first().is_some_and(|next| next.token == Token::Char('=')) => {
                continue;
            }
            Token::Char('}')
                if let [.., brace, inner] = kept[..]
                    && brace.token == Token::Char('{')
                    && matches!(inner.token, Token::Letter(_)) =>
            {
                kept.truncate(kept.len() - 2);
                span = brace.span.to(span);
                inner.token
            }
            Token::Command(name) => match command(name, &mut rest, &mut span, in_matrix) {
                Some(token) => token,
                None => continue,
            },
            _ => token,
        };
        kept.push(Lexeme { token, span });
    }
}

/// What a command comes to, with any arguments that it takes off `rest`.
fn command<'a>(
    name: &'a str,
    rest: &mut &[Lexeme<'a>],
    span: &mut Span,
    in_matrix: bool,
) -> Option<Token<'a>> {
    Some(match name {
        "\\" | "cr" => {
            // `\\[2pt]` is spacing, but `\\ [a]` could begin an entry.
            if rest.first().is_some_and(|next| next.span.start == span.end) {
                take_option(rest);
            }
            BREAK
        }
        "quad" | "qquad" if in_matrix => return None,
        "quad" | "qquad" | "newline" | "par" | "item" => BREAK,
        "left" | "right" => {
            if rest.first().is_some_and(|next| next.token == Token::Char('.')) {
                *rest = &rest[1..];
            }
            return None;
        }
        "eqno" | "leqno" => Token::Char(';'),
        "{" | "lbrace" => Token::Char('⟨'),
        "}" | "rbrace" => Token::Char('⟩'),
        "lbrack" | "lgroup" => Token::Char('['),
        "rbrack" | "rgroup" => Token::Char(']'),
        "cdot" | "times" => Token::Char('·'),
        "otimes" => Token::Char('⊗'),
        "ast" | "star" => Token::Char('*'),
        "prime" => Token::Char('\''),
        "triangleq" | "coloneqq" | "equiv" | "doteq" | "approx" | "simeq" => Token::Char('='),
        "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => Token::Command("frac"),
        "ldots" | "cdots" | "vdots" | "ddots" | "hdots" | "dotsc" | "dotsb" => {
            Token::Command("dots")
        }
        "setlength" | "addtolength" => {
            take_argument(rest);
            take_argument(rest);
            return None;
        }
        _ if name.trim().is_empty() || is_among(LOOKS, name) => return None,
        _ if is_among(LOOKS_WITH_ARGUMENT, name) => {
            take_argument(rest);
            return None;
        }
        _ if is_among(FONTS, name) => return in_font(name, rest, span),
        _ => letter(name).map_or(Token::Command(name), Token::Letter),
    })
}

fn in_font<'a>(font: &str, rest: &mut &[Lexeme<'a>], span: &mut Span) -> Option<Token<'a>> {
    let mut after: &[Lexeme] = &rest[..rest.len().min(256)];
    let length: usize = after.len();
    let inner: &[Lexeme] = take_argument(&mut after);
    let is_text: bool = font.contains("text") || font.ends_with("box");
    let token: Token =
        match (font, inner.iter().map(|lexeme| lexeme.token).collect::<Vec<_>>().as_slice()) {
            (_, []) => Token::Newline,
            ("mathbb", [Token::Letter('R' | 'Z')]) => Token::Command("reals"),
            ("mathfrak", [Token::Letter('R')]) => Token::Command("Re"),
            ("mathfrak", [Token::Letter('I')]) => Token::Command("Im"),
            (_, [Token::Word(word)]) if is_among(FUNCTIONS, word) => Token::Command(word),
            (_, [Token::Word(word)])
                if is_text || is_among(PROSE, word) || is_among("where with", word) =>
            {
                Token::Word(word)
            }
            (_, [Token::Word(word)]) if length > after.len() + 1 => Token::Name(word),
            (_, [token @ (Token::Letter(_) | Token::Number(_))]) => *token,
            (_, [Token::Word(word), ..]) if is_text => Token::Word(word),
            _ => return None,
        };
    let taken: &[Lexeme];
    (taken, *rest) = rest.split_at(length - after.len());
    *span = taken.last().map_or(*span, |last| span.to(last.span));
    Some(token).filter(|&token| token != Token::Newline)
}
