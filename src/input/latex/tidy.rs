//! Keeps the mathematics and the words of a LaTeX text, without what only changes how it looks.

use super::*;

/// Commands, each with the character that it stands for. `;` ends a formula.
const CHARACTERS: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta \
    θ vartheta ϑ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon \
    υ phi φ varphi ϕ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Sigma Σ Phi Φ Psi Ψ \
    Omega Ω imath i jmath j ell ℓ { ⟨ lbrace ⟨ } ⟩ rbrace ⟩ lbrack [ lgroup [ rbrack ] rgroup ] \
    cdot · times · otimes ⊗ ast * star * prime ' le ≤ leq ≤ ge ≥ geq ≥ gt > lt < ne > neq > notin \
    > | | mid | vert | lvert | rvert | Vert | lVert | rVert | triangleq = coloneqq = equiv = doteq \
    = coloneq = eqqcolon = defeq = eqdef = approx = simeq = to → mapsto → rightarrow → leftarrow → longrightarrow → longmapsto → \
    implies ; iff ; Rightarrow ; Longrightarrow ; Leftrightarrow ; Longleftrightarrow ; forall ; \
    therefore ; eqno ; leqno ; colon ; item ;";
const LOOKS: &str = ", ! > / - big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bf rm \
    it cal sf boldmath displaystyle textstyle scriptstyle scriptscriptstyle tiny scriptsize \
    footnotesize small normalsize large Large nonumber notag limits nolimits hline hdashline \
    noindent hfill thinspace smash negthinspace mathstrut strut centering arraystretch \
    allowdisplaybreaks ensuremath lefteqn boxed fbox middle vline left right mathbf bm boldsymbol \
    pmb vec underline";
const LOOKS_WITH_ARGUMENT: &str = "label tag hspace vspace phantom hphantom vphantom cline color \
    textcolor stackrel overset noalign IEEEyesnumber cite ref eqref url scalebox setlength addtolength";
const FONTS: &str = "mathrm mathit mathsf mathtt mathcal mathscr mathfrak mathbb operatorname \
    mathop text textrm textbf textit textnormal mbox hbox intertext";
pub const FUNCTIONS: &str = "Re Im exp cos sin tan atan arctan diag blkdiag sqrt conj";
const PROSE: &str = "and the for let Let The For are is of by be to in we We as if If or has its \
    can all set use any not now Now odd say det tr";
const DISPLAYS: &str = "equation align alignat flalign gather multline eqnarray displaymath math \
    IEEEeqnarray dmath";
const LAYOUTS: &str = "aligned split gathered cases alignedat";

/// The edge of a stretch of mathematics.
pub const EDGE: Token = Command("$");

pub fn is_accent(token: Token) -> bool {
    matches!(token, Command(x) if among("bar overline tilde widetilde hat widehat check", x))
}

pub fn is_operator(lexeme: Option<&Lexeme>) -> bool {
    matches!(lexeme, Some((Char('+' | '-' | '=' | '·' | '⊗' | '/'), _)))
}

fn is_matrix(environment: &str) -> bool {
    environment.trim_end_matches('*').to_lowercase().ends_with("matrix") || environment == "array"
}

pub fn has_matrix(lexemes: Lexemes) -> bool {
    lexemes.iter().any(|lexeme| matches!(lexeme.0, Begin(x) | Command(x) if is_matrix(x)))
}

/// Everything between the delimiters of mathematics, other text that looks like it, and the prose.
pub fn mathematics<'a>(lexemes: &[Lexeme<'a>]) -> Vec<Lexeme<'a>> {
    let is_display = |name: &str| among(DISPLAYS, name.trim_end_matches('*'));
    let (mut kept, mut start, mut opener) = (Vec::new(), 0, None);
    for at in 0..=lexemes.len() {
        let token = lexemes.get(at).map(|lexeme| lexeme.0);
        let next = match token {
            // A `$` inside a display only delimits mathematics inside `\text`.
            Some(Char('$')) if opener.is_some() && opener != token => continue,
            Some(Char('$') | Command("$$")) => token.filter(|_| opener.is_none()),
            Some(Command("[" | "(")) => token,
            Some(Begin(name)) if is_display(name) => token,
            Some(Command("]" | ")")) | None => None,
            Some(End(name)) if is_display(name) => None,
            // An odd `$`, as in a price, does not outlast its paragraph.
            Some(Newline) if opener == Some(Char('$')) && lexemes[at - 1].0 == Newline => None,
            _ => continue,
        };
        let mut region = &lexemes[start..at];
        let has_columns = matches!(opener, Some(Begin(x)) if hints("alignat ieee", x));
        has_columns.then(|| take_argument(&mut region));
        if opener.is_some() || has(region, Char('=')) || has_matrix(region) {
            // A lone `=` joins the mathematics around it.
            kept.extend((opener.is_none() && region.len() > 1).then_some((STOP, Span::default())));
            tidy(region, &mut kept, opener.is_some());
        } else {
            let word = |x| if let Word(_) | Char(',' | '。') = x { x } else { STOP };
            let prose = region.iter().filter(|x| !matches!(x.0, Newline | Command(" ")));
            kept.extend(prose.map(|&(x, span)| (division(x).unwrap_or(word(x)), span)));
        }
        kept.push((EDGE, Span::default()));
        (start, opener) = (at + 1, next);
    }
    kept
}

/// `section` where a new part of the text begins, and `example` if that part stands apart.
fn division(token: Token) -> Option<Token<'static>> {
    let is_apart = |name: &str| ["ex", "Ex", "eg", "rem"].iter().any(|x| name.starts_with(x));
    match token {
        Begin(name) | Command(name @ "example") if is_apart(name) => Some(Command("example")),
        End(name) if is_apart(name) => Some(Command("section")),
        Command(name) if name.ends_with("section") || name == "chapter" => Some(Command("section")),
        _ => None,
    }
}

fn tidy<'a>(mut rest: &[Lexeme<'a>], kept: &mut Vec<Lexeme<'a>>, is_math: bool) {
    // What each open environment came to, and how many square brackets are open.
    let (mut open, mut squares) = (Vec::new(), 0);
    while let Some(&(token, mut span)) = rest.split_off_first() {
        let in_matrix = matches!(open.last(), Some(Begin(_)));
        let (last, [next]) = (kept.iter().rev().take(8).find(|x| x.0 != Newline), peek(rest));
        let (is_open, previous) = (is_operator(last), last.map_or(STOP, |last| last.0));
        let ends_name = matches!(previous, Digits(_));
        let is_count = matches!(kept[..], [.., (Letter('i'..='n'), _), (Char('='), _), _]);
        let is_range = is_count && ends_name && matches!(next, Digits(_) | Letter('A'..='Z'));
        let is_set = (previous, token) == (Command("in"), Command("mathbf"));
        let mut signs = CHARACTERS.split_ascii_whitespace().tuples();
        let token = match token {
            _ if let Some(mark) = division(token) => mark,
            Newline | Char('$') if in_matrix => continue,
            Newline if next == Newline && !is_math && !is_open => STOP,
            Char('$') | Command("cr" | "newline" | "par") => BREAK,
            // `\\[2pt]` is spacing, but `\\ [a]` could begin an entry.
            BREAK if span_of(rest).start == span.end && take_option(&mut rest).is_some() => BREAK,
            Begin(name) => {
                open.push(environment(name, &mut rest, kept));
                open[open.len() - 1]
            }
            End(name) => match open.pop() {
                Some(Begin(_)) | None if is_matrix(name) => token,
                opened => opened.filter(|x| *x == BREAK).unwrap_or(STOP),
            },
            Word(word) if among(FUNCTIONS, word) => Command(word),
            Word(word) if !in_matrix && (word.len() > 3 || among(PROSE, word)) => token,
            Word(word) => {
                kept.extend(word.chars().map(|letter| (Letter(letter), span)));
                continue;
            }
            Char(':') if next == Char('=') || previous == Char('=') => continue,
            Char(':') if is_range => Command("dots"),
            Command("hat" | "tilde" | "widehat" | "widetilde") if is_braced_name(rest) => {
                kept.push((token, span));
                tidy(take_argument(&mut rest), kept, is_math);
                continue;
            }
            Char('.') if is_math && matches!(next, Begin(_) | Command("left")) => Char('·'),
            Char('}') if let Some(letter) = unbraced(kept) => {
                span = letter.1.to(span);
                letter.0
            }
            Command("left" | "right") if take(&mut rest, Char('.')) => continue,
            Command("dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac") => Command("frac"),
            Command(name) if name.contains("dots") => Command("dots"),
            Command(name) if among(LOOKS, name) && !is_set => continue,
            Command(name) if among(LOOKS_WITH_ARGUMENT, name) => {
                name.ends_with("length").then(|| take_argument(&mut rest));
                take_argument(&mut rest);
                continue;
            }
            Command(font) if among(FONTS, font) || is_set => {
                kept.extend(in_font(font, &mut rest));
                continue;
            }
            // Between square brackets a wide space parts the entries of a row.
            Command(x) if x.trim().is_empty() || among("; : quad qquad enspace", x) => match x {
                _ if in_matrix || is_open => continue,
                _ if squares > 0 => Char(' '),
                "quad" | "qquad" => BREAK,
                _ => continue,
            },
            Command(name) => match signs.find(|(x, _)| *x == name).and_then(|x| x.1.parse().ok()) {
                // `x_2 → j x_2` says what `=` would, and any other arrow ends a formula.
                Some('→') if ends_name && !matches!(next, Begin(_)) => Char('='),
                Some('→') => Char(';'),
                Some(c) if c.is_alphabetic() => Letter(c),
                other => other.map_or(token, Char),
            },
            _ => token,
        };
        squares += i32::from(token == Char('[')) - i32::from(token == Char(']'));
        kept.push((token, span));
    }
}

/// Whether `rest` starts with a group such as `{s_1}` or `{s_{12}}`.
fn is_braced_name(rest: Lexemes) -> bool {
    let [Char('{'), Letter(_), Char('_'), _] = peek(rest) else { return false };
    let mut after = &rest[3..rest.len().min(16)];
    !take_argument(&mut after).is_empty() && peek(after) == [Char('}')]
}

/// What the beginning of an environment comes to, with its options taken off `rest`.
fn environment<'a>(name: &'a str, rest: &mut &[Lexeme<'a>], kept: &mut Vec<Lexeme>) -> Token<'a> {
    (name == "array" || name.ends_with("matrix*")).then(|| take_option(rest));
    take(rest, Newline);
    let width = |x: &Lexeme| if let Word(letters) = x.0 { letters.len() } else { 1 };
    let columns = if among("array alignedat", name) { take_argument(rest) } else { &[] };
    // Rules make a table, unless they only frame or halve it, or it stands in a formula.
    let widths = columns.split(|x| x.0 == Char('|')).map(|x| x.iter().map(width).sum::<usize>());
    let widths = widths.filter(|&width| width > 0).collect_vec();
    let before = kept.iter().rev().take(8).find(|x| !matches!(x.0, Newline | Char(' ' | '&')));
    let is_alone = !matches!(before, Some((Char('(' | '[' | '{' | '='), _)));
    let is_table = is_alone && (widths.len() > 2 || !widths.iter().all_equal());
    let next = rest.iter().find(|x| matches!(x.0, Char('=') | Begin(_) | End(_)));
    if !among(LAYOUTS, name) && (name != "array" || next.is_none_or(|x| x.0 != Char('='))) {
        return if is_matrix(name) && !is_table { Begin(name) } else { STOP };
    }
    let has_brace = kept.pop_if(|x| x.0 == Char('⟨')).is_some() || name == "cases";
    if has_brace && is_operator(kept.last()) { Command("cases") } else { BREAK }
}

/// Takes `{x` or `{\bar x` off the end of `kept`, but for the accent, and gives the letter.
fn unbraced<'a>(kept: &mut Vec<Lexeme<'a>>) -> Option<Lexeme<'a>> {
    let brace = match tokens(&kept[kept.len().saturating_sub(3)..])[..] {
        [.., Char('{'), Letter(_) | Char('=')] => kept.remove(kept.len() - 2),
        [Char('{'), accent, Letter(_)] if is_accent(accent) => kept.remove(kept.len() - 3),
        _ => return None,
    };
    kept.pop().map(|(letter, span)| (letter, brace.1.to(span)))
}

/// Takes the argument of a font if that makes it a name, a set, a function or prose.
fn in_font<'a>(font: &str, rest: &mut &[Lexeme<'a>]) -> Vec<Lexeme<'a>> {
    let mut after = &rest[..rest.len().min(256)];
    let (length, inner) = (after.len(), take_argument(&mut after));
    let is_text = font.contains("text") || font.ends_with("box");
    let is_prose = |word| is_text || among(PROSE, word) || among("where with", word);
    let is_spoken = |x: &Token| matches!(x, Letter(_) | Word(_) | Char('.' | ',' | '¿'..));
    let meant = match (font, &tokens(inner)[..]) {
        ("mathbb" | "mathbf", [Letter('R' | 'Z' | 'N')]) => vec![Command("reals")],
        ("mathfrak", [Letter('R')]) => vec![Command("Re")],
        ("mathfrak", [Letter('I')]) => vec![Command("Im")],
        (_, [Word(word)]) if among(FUNCTIONS, word) => vec![Command(word)],
        (_, [Word(word)]) if !is_prose(word) => vec![Name(word)],
        (_, all @ ([] | [Letter(_) | Digits(_)] | [Word(_), ..])) => all.to_vec(),
        // Such as "s.t.", or a word of another language.
        (_, all) if is_text && all.iter().all(is_spoken) => vec![Word("with")],
        _ => return Vec::new(),
    };
    let span = span_of(rest.split_off(..length - after.len()).unwrap_or_default());
    meant.into_iter().filter(|token| *token != Char('$')).map(|token| (token, span)).collect()
}
