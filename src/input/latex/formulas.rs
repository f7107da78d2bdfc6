//! Cuts a LaTeX text into single formulas, each with its place in the prose.

use super::*;

/// Words after which the rest of a sentence supposes something.
const REMARKS: &str = "example instance if when whenever setting letting putting taking choosing \
    assigning substituting suppose supposing instead case special remark say alternatively \
    replacing";
/// The words of a sentence that does nothing but define.
const DEFINING: &str = "the its their these each all we here now let take set define denote assume \
    that are is be and with where for by as given defined satisfy entries entry elements symbols \
    symbol variables information data transmitted real numbers of in this matrix code throughout \
    require impose note have so thus then write related above use constraints";
/// Words that keep what follows them tied to a matrix.
const LINKS: &str = "with and for such that subject to mit avec";
const RELATIONS: &[Token] = &[Char('='), Command("in"), Char('≤'), Char('≥'), Char('<'), Char('>')];

#[derive(Clone, Copy, Default)]
pub struct Place {
    pub section: usize,
    pub sentence: usize,
    /// How many matrices stand before it.
    pub matrices: usize,
    /// Whether its section is an example or a remark, whose definitions end with it.
    pub is_apart: bool,
    pub is_remark: bool,
    /// Whether "Example" or "Remark" has begun a passage since the last matrix.
    is_headed: bool,
    /// Whether its sentence says more than that it defines something.
    pub has_comment: bool,
    /// Whether its sentence starts by naming a case, as "For BPSK" does.
    pub is_conditional: bool,
    /// Whether its sentence has named an equivalent channel.
    pub is_heard: bool,
    /// Whether it only defines, in a section that has no matrix of its own.
    pub is_sequel: bool,
    /// Whether it follows a matrix at once, or with nothing but links between.
    follows_matrix: bool,
    has_where: bool,
}

pub type Formula<'a> = (Vec<Lexeme<'a>>, Place);

impl Place {
    /// Whether it belongs to the matrix before it.
    pub fn is_tied(self) -> bool {
        (self.follows_matrix || self.has_where) && !self.is_remark
    }

    fn pass(&mut self, token: Token, previous: Token) {
        let word = if let Word(word) = token { word } else { "" };
        let is_capital = word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase);
        let word = word.to_lowercase();
        let follows_word = matches!(previous, Word(_)) && previous != STOP;
        let Self { section, sentence, matrices, is_apart, .. } = *self;
        let next = Self { section, sentence: sentence + 1, matrices, is_apart, ..Self::default() };
        let is_over = matches!(token, End(_) | Command("section"));
        let is_headed = self.is_headed && !is_over || matches!(token, Word("Example" | "Remark"));
        match token {
            Command("section") => *self = Self { section: section + 1, is_apart: false, ..next },
            Command("example") => *self = Self { section: section + 1, is_apart: true, ..next },
            End(_) => *self = Self { sentence, follows_matrix: true, ..next },
            Char('。') => *self = next,
            Word("where" | "Where" | "with") if !follows_word => self.has_where = true,
            Word("here" | "Here") if self.follows_matrix => self.has_where = true,
            _ if is_capital && !follows_word && previous != Char(',') => *self = next,
            _ => self.follows_matrix &= word.is_empty() || among(LINKS, &word),
        }
        self.matrices += usize::from(matches!(token, End(_)));
        self.is_headed = is_headed;
        self.is_remark |= is_headed || among(REMARKS, &word) || word == "now" && !self.has_where;
        self.is_conditional |= is_capital && among("for with in using under over", &word);
        self.is_heard |= word == "channel" && matches!(previous, Word("equivalent" | "effective"));
        self.has_comment |= is_headed || !word.is_empty() && !among(DEFINING, &word);
    }
}

/// How many brackets are open around each lexeme.
pub fn depths(lexemes: &[Lexeme]) -> impl Iterator<Item = usize> {
    lexemes.iter().scan(0, |open: &mut usize, lexeme| {
        let depth = *open;
        *open = match lexeme.0 {
            Char('(' | '[' | '{' | '⟨') | Begin(_) => depth + 1,
            Char(')' | ']' | '}' | '⟩') | End(_) => depth.saturating_sub(1),
            EDGE | Command("section") => 0,
            _ => depth,
        };
        Some(depth.min(*open))
    })
}

/// The parts between the occurrences of `marks` outside brackets.
pub fn split_at<'s, 'a>(lexemes: &'s [Lexeme<'a>], marks: &[Token]) -> Vec<&'s [Lexeme<'a>]> {
    let mut depths = depths(lexemes);
    lexemes.split(|lexeme| depths.next() == Some(0) && marks.contains(&lexeme.0)).collect()
}

/// Takes a pair of brackets off the head of `rest`, and gives what is between them.
pub fn take_group<'s, 'a>(rest: &mut &'s [Lexeme<'a>]) -> Option<&'s [Lexeme<'a>]> {
    let closer = match peek(rest) {
        [Char(open)] => Char("([{⟨".chars().zip(")]}⟩".chars()).find(|pair| pair.0 == open)?.1),
        [Begin(name)] => End(name),
        _ => return None,
    };
    let close = 1 + depths(rest).skip(1).position(|depth| depth == 0)?;
    (rest[close].0 == closer).then(|| Some(&rest.split_off(..=close)?[1..close]))?
}

/// What is between a pair of brackets, if they enclose everything.
pub fn alone<'s, 'a>(mut lexemes: &'s [Lexeme<'a>]) -> Option<&'s [Lexeme<'a>]> {
    take_group(&mut lexemes).filter(|_| lexemes.is_empty())
}

/// Turns into punctuation the brackets around a relation: `{\small z = …}`, `(k = 1, 2)`, a set.
fn open_asides(lexemes: &mut [Lexeme]) {
    let mut open: Vec<(usize, bool)> = Vec::new();
    for at in 0..lexemes.len() {
        match (lexemes[at].0, &mut open[..]) {
            (Char('(' | '[' | '{' | '⟨') | Begin(_), _) => open.push((at, false)),
            (token, [.., (start @ 1.., is_aside)]) if RELATIONS.contains(&token) => {
                let [before, opener] = peek(&lexemes[*start - 1..]);
                *is_aside |= !matches!(before, Char('_' | '^')) && matches!(opener, Char(_));
                lexemes[*start].0 = if *is_aside { Char(';') } else { opener };
            }
            (closer @ (Char(')' | ']' | '}' | '⟩') | End(_)), _) => {
                lexemes[at].0 = if open.pop().is_some_and(|x| x.1) { Char(';') } else { closer };
            }
            (EDGE, _) => open.clear(),
            _ => {}
        }
    }
}

/// What stands before a piece of a formula.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    None,
    Newline,
    Break,
    Edge,
    /// Punctuation or prose.
    Stop,
}

/// Whether the comma before `ahead` is one of `x, y \in …` or of `k = 1, 2`.
fn lists(piece: Lexemes, ahead: Lexemes) -> bool {
    let is_count = |x: &Lexeme| matches!(x.0, Digits(_) | Command("dots") | Char(','));
    let ends = |x: &Token| matches!(x, Command("in") | Word(_) | Char('=')) && *x != Word("and");
    let is_set = ahead.iter().take(128).map(|x| x.0).find(ends) == Some(Command("in"));
    let goes_on = || has(piece, Command("dots")) || ahead.first().is_some_and(is_count);
    match piece {
        [(Letter(_), _), (Char('='), _), counts @ ..] if counts.iter().all(is_count) => goes_on(),
        _ => is_set && split_at(piece, RELATIONS).len() == 1 && !has_matrix(piece),
    }
}

pub fn formulas(mut lexemes: Vec<Lexeme<'_>>) -> Vec<Formula<'_>> {
    open_asides(&mut lexemes);
    let (mut pieces, mut commented): (Vec<(Gap, Formula)>, BTreeSet<usize>) = Default::default();
    let (mut gap, mut previous, mut place) = (Gap::Stop, STOP, Place::default());
    for (at, (depth, &(token, span))) in depths(&lexemes).zip(&lexemes).enumerate() {
        let is_free = depth == 0 && !matches!(previous, Char('_' | '^'));
        let (piece, mut ahead) = (pieces.last().map_or(&[][..], |x| &x.1.0), &lexemes[at..]);
        let is_open = is_operator(piece.last());
        // In `$x$ and $y \in …$` the names are one list.
        let is_link = matches!(token, EDGE | Word("and")) && piece.len() < 32 && starts_name(piece);
        let is_listed = is_link && gap == Gap::None && lists(piece, ahead);
        let token = if is_listed { Char(',') } else { token };
        let ends_term = matches!(previous, End(_) | Char('&' | ']' | ')'));
        let parts = match (token, peek::<4>(ahead)) {
            (EDGE, _) => Gap::Edge,
            _ if !is_free => Gap::None,
            (Char(','), _) if gap == Gap::None && lists(piece, &ahead[1..]) => Gap::None,
            // A word after an operator, or with brackets, is a function, and must not be lost.
            (Word(_), _) if gap == Gap::None && is_open && token != STOP => Gap::None,
            (Word(x), [_, Char('('), ..]) if gap == Gap::None && ends_term && x < "a" => Gap::None,
            (Word(_) | Char(',' | ';' | '.' | ':' | '。' | '，'), _) => Gap::Stop,
            (Command("section" | "example"), _) => Gap::Stop,
            (Char('|'), [_, x, ..]) if ends_term && place.is_tied() && x != Char('_') => Gap::Stop,
            // An equation's number.
            (BREAK, [_, Char('('), Digits(_), Char(')')]) if ends_term => Gap::Stop,
            (BREAK, _) => Gap::Break,
            (Newline, _) => Gap::Newline,
            _ => Gap::None,
        };
        gap = gap.max(parts);
        if let (Word("degrees"), Some((_, (piece, _)))) = (token, pieces.last_mut()) {
            piece.extend([(Char('^'), span), (Command("circ"), span)]);
        } else if is_free && matches!(token, Word("even" | "odd")) {
            pieces.push((Gap::Stop, (vec![(Char('>'), span)], place)));
        } else if parts == Gap::None && token != Newline && (token != Char('&') || !is_free) {
            // In `A = […] B = […]` nothing but the name parts the two.
            if is_free && ends_term && take_name(&mut ahead, &Indices::default()).is_ok() {
                take(&mut ahead, Char('&'));
                gap = gap.max(if peek(ahead) == [Char('=')] { Gap::Break } else { gap });
            }
            let goes_on = gap < Gap::Stop && (is_open || is_operator(lexemes.get(at)));
            match pieces.last_mut().filter(|_| gap == Gap::None || goes_on) {
                Some((_, (piece, _))) => piece.push((token, span)),
                None => pieces.push((gap, (vec![(token, span)], place))),
            }
            gap = Gap::None;
        }
        if (is_free && parts != Gap::None) || matches!(token, End(_)) {
            place.pass(token, previous);
            commented.extend(place.has_comment.then_some(place.sentence));
        }
        previous = if token == Newline { previous } else { token };
    }
    let own = pieces.iter().filter(|x| has_matrix(&x.1.0)).map(|x| x.1.1.section).counts();
    for (_, (_, place)) in &mut pieces {
        place.has_comment = commented.contains(&place.sentence);
        place.is_sequel = !place.has_comment && !own.contains_key(&place.section);
    }
    joined(pieces)
}

/// Puts together the pieces that only a line break parts, and keeps those that say something.
fn joined(pieces: Vec<(Gap, Formula)>) -> Vec<Formula> {
    let (mut formulas, mut matrices): (Vec<Formula>, usize) = Default::default();
    let is_relation = |x: Lexemes| split_at(x, RELATIONS).len() > 1;
    for (gap, (piece, place)) in pieces {
        let is_second = gap == Gap::Break && place.matrices > matrices && has_matrix(&piece);
        let last = formulas.last_mut().filter(|_| gap < Gap::Edge && !is_relation(&piece));
        if let Some(last) = last.filter(|last| !is_second || is_relation(&last.0)) {
            last.0.extend(piece);
        } else {
            matrices = place.matrices;
            formulas.push((piece, place));
        }
    }
    let is_sum = |x: Lexemes| has(x, Char('⊗')) || has(x, Char('(')) && has(x, Char('+'));
    formulas.retain(|(x, _)| has_matrix(x) || is_relation(x) || is_sum(x));
    formulas
}
