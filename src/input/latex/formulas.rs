//! Cuts a tidied text into single formulas, each with its place in the prose.

use crate::input::cues::prose;
use crate::input::latex::brackets::{depths, is_relation};
use crate::input::latex::names::{Indices, starts_name, take_name};
use crate::input::latex::place::Place;
use crate::input::latex::token::Token::{
    Break, Char, Command, Digits, Dots, Edge, End, Letter, Newline, Parity, Stop, Word,
};
use crate::input::latex::token::{Lexeme, Token, first, has, has_matrix, last, peek, take};
use std::collections::BTreeSet;

/// The most tokens in a list of names before `\in`.
const MAX_LIST: usize = 128;
/// The most tokens in the part of such a list that has a `$…$` to itself.
const MAX_LISTED: usize = 32;

pub struct Formula<'a> {
    pub lexemes: Vec<Lexeme<'a>>,
    pub place: Place,
}

/// What parts two pieces of mathematics, from the weakest on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    None,
    Newline,
    Break,
    Edge,
    /// Punctuation or prose.
    Stop,
}

/// A formula, or one of its lines.
struct Piece<'a> {
    gap_before: Gap,
    formula: Formula<'a>,
}

/// The formulas that say something: equations, declarations, matrices and sums of blocks.
pub fn formulas(mut lexemes: Vec<Lexeme<'_>>) -> Vec<Formula<'_>> {
    open_asides(&mut lexemes);
    let mut cutter = Cutter {
        pieces: Vec::new(),
        commented: BTreeSet::new(),
        commanding: BTreeSet::new(),
        gap: Gap::Stop,
        previous: Stop,
        place: Place::default(),
    };
    for (at, depth) in depths(&lexemes).enumerate() {
        cutter.step(&lexemes[at..], depth);
    }
    let mut formulas = joined(cutter.finish());
    formulas.retain(|formula| says_something(&formula.lexemes));
    for (number, formula) in formulas.iter_mut().enumerate() {
        formula.place.formula = number;
    }
    formulas
}

/// Turns into punctuation the brackets around a relation: `{\small z = …}`, `(k = 1, 2)`, a set.
fn open_asides(lexemes: &mut [Lexeme]) {
    struct Bracket {
        at: usize,
        is_aside: bool,
    }
    let mut open: Vec<Bracket> = Vec::new();
    for at in 0..lexemes.len() {
        let token = lexemes[at].token;
        if token.opens() {
            open.push(Bracket { at, is_aside: false });
        } else if token.closes() {
            if open.pop().is_some_and(|bracket| bracket.is_aside) {
                lexemes[at].token = Char(';');
            }
        } else if token == Edge {
            open.clear();
        } else if token.is_relation()
            && let Some(bracket) = open.last_mut().filter(|bracket| bracket.at > 0)
            && let [before, Char(_)] = peek(&lexemes[bracket.at - 1..])
            && !matches!(before, Char('_' | '^'))
        {
            bracket.is_aside = true;
            lexemes[bracket.at].token = Char(';');
        }
    }
}

struct Cutter<'a> {
    pieces: Vec<Piece<'a>>,
    /// The sentences that say more than that they define something.
    commented: BTreeSet<usize>,
    /// The sentences that order a value.
    commanding: BTreeSet<usize>,
    /// The widest gap since the last token that was kept.
    gap: Gap,
    previous: Token<'a>,
    place: Place,
}

impl<'a> Cutter<'a> {
    fn piece(&self) -> &[Lexeme<'a>] {
        self.pieces.last().map_or(&[], |piece| &piece.formula.lexemes)
    }

    /// Whether the last token could end a matrix, one of its entries or a bracket.
    fn ends_term(&self) -> bool {
        matches!(self.previous, End(_) | Char('&' | ']' | ')'))
    }

    /// Deals with the first lexeme of `ahead`, around which `depth` brackets are open.
    fn step(&mut self, ahead: &[Lexeme<'a>], depth: usize) {
        let is_free = depth == 0 && !matches!(self.previous, Char('_' | '^'));
        let token = if self.links_names(ahead) { Char(',') } else { ahead[0].token };
        let lexeme = Lexeme::new(token, ahead[0].span);
        let gap = if is_free || token == Edge { self.gap_at(token, ahead) } else { Gap::None };
        self.gap = self.gap.max(gap);
        match token {
            Word(word) if prose::is_degrees(word) && !self.pieces.is_empty() => {
                self.append(Lexeme::new(Char('^'), lexeme.span));
                self.append(Lexeme::new(Command("circ"), lexeme.span));
            }
            Word(word) if is_free && prose::is_parity(word) => {
                self.begin_piece(Gap::Stop, Lexeme::new(Parity, lexeme.span));
            }
            Newline => {}
            Char('&') if is_free => {}
            _ if gap == Gap::None => {
                // In `A = […] B = […]` nothing but the name parts the two.
                if is_free && self.ends_term() && starts_definition(ahead) {
                    self.gap = self.gap.max(Gap::Break);
                }
                self.keep(lexeme);
            }
            _ => {}
        }
        if is_free && gap != Gap::None || matches!(token, End(_)) {
            self.place.pass(token, self.previous);
            if self.place.wording.has_comment {
                self.commented.insert(self.place.sentence);
            }
            if self.place.wording.commands {
                self.commanding.insert(self.place.sentence);
            }
        }
        if token != Newline {
            self.previous = token;
        }
    }

    /// Whether `ahead` starts with the "and" or a `$` of `$x$ and $y \in …$`, which is one list.
    fn links_names(&self, ahead: &[Lexeme]) -> bool {
        let piece = self.piece();
        let is_link = first(ahead) == Edge || is_and(first(ahead));
        is_link
            && self.gap == Gap::None
            && piece.len() < MAX_LISTED
            && starts_name(piece)
            && continues_list(piece, ahead)
    }

    /// The gap that `token`, at the head of `ahead` and outside brackets, makes.
    fn gap_at(&self, token: Token, ahead: &[Lexeme]) -> Gap {
        let is_unbroken = self.gap == Gap::None;
        let after = &ahead[1..];
        match token {
            Edge => Gap::Edge,
            Char(',') if is_unbroken && continues_list(self.piece(), after) => Gap::None,
            Word(word) if is_unbroken && self.is_function(word, after) => Gap::None,
            Word(_) | Stop | Token::Division(_) => Gap::Stop,
            Char(',' | ';' | '.' | ':' | '。' | '，') => Gap::Stop,
            // The bar of a set, as in `{ […] | a ∈ Z }`.
            Char('|') if self.ends_term() && self.place.is_tied() && first(after) != Char('_') => {
                Gap::Stop
            }
            // An equation's number.
            Break
                if self.ends_term() && matches!(peek(after), [Char('('), Digits(_), Char(')')]) =>
            {
                Gap::Stop
            }
            Break => Gap::Break,
            Newline => Gap::Newline,
            _ => Gap::None,
        }
    }

    /// A word after an operator, or with brackets after a term, is a function, and must not be
    /// lost.
    fn is_function(&self, word: &str, after: &[Lexeme]) -> bool {
        let is_called = first(after) == Char('(') && word.starts_with(char::is_uppercase);
        last(self.piece()).is_operator() || is_called && self.ends_term()
    }

    /// An operator on either side of a gap bridges it, unless it is prose.
    fn keep(&mut self, lexeme: Lexeme<'a>) {
        let has_operator = last(self.piece()).is_operator() || lexeme.token.is_operator();
        if self.gap == Gap::None || self.gap < Gap::Stop && has_operator {
            self.append(lexeme);
        } else {
            self.begin_piece(self.gap, lexeme);
        }
        self.gap = Gap::None;
    }

    fn append(&mut self, lexeme: Lexeme<'a>) {
        if let Some(piece) = self.pieces.last_mut() {
            piece.formula.lexemes.push(lexeme);
        }
    }

    fn begin_piece(&mut self, gap_before: Gap, lexeme: Lexeme<'a>) {
        let formula = Formula { lexemes: vec![lexeme], place: self.place };
        self.pieces.push(Piece { gap_before, formula });
    }

    /// The pieces, with what only the rest of their sentences and sections could tell.
    fn finish(mut self) -> Vec<Piece<'a>> {
        let formulas = self.pieces.iter().map(|piece| &piece.formula);
        let with_matrix: BTreeSet<usize> = formulas
            .filter(|formula| has_matrix(&formula.lexemes))
            .map(|formula| formula.place.section)
            .collect();
        for piece in &mut self.pieces {
            let place = &mut piece.formula.place;
            place.wording.has_comment = self.commented.contains(&place.sentence);
            place.wording.commands = self.commanding.contains(&place.sentence);
            place.is_sequel = !place.wording.has_comment && !with_matrix.contains(&place.section);
        }
        self.pieces
    }
}

fn is_and(token: Token) -> bool {
    matches!(token, Word(word) if prose::joins_names(word))
}

/// Whether `ahead` starts with `B =` or `B &=`.
fn starts_definition(mut ahead: &[Lexeme]) -> bool {
    if take_name(&mut ahead, &Indices::default()).is_err() {
        return false;
    }
    take(&mut ahead, Char('&'));
    first(ahead) == Char('=')
}

/// Whether a comma between `piece` and `ahead` is one of `x, y \in …` or of `k = 1, 2`.
fn continues_list(piece: &[Lexeme], ahead: &[Lexeme]) -> bool {
    let is_count = |token: Token| matches!(token, Digits(_) | Dots | Char(','));
    if matches!(peek(piece), [Letter(_), Char('=')])
        && piece[2..].iter().all(|lexeme| is_count(lexeme.token))
    {
        return has(piece, Dots) || is_count(first(ahead));
    }
    let ends_list = |token: &Token| {
        matches!(token, Command("in") | Word(_) | Stop | Char('=')) && !is_and(*token)
    };
    let end = ahead.iter().take(MAX_LIST).map(|lexeme| lexeme.token).find(ends_list);
    end == Some(Command("in")) && !is_relation(piece) && !has_matrix(piece)
}

/// Puts together the pieces that only a line break parts.
fn joined(pieces: Vec<Piece<'_>>) -> Vec<Formula<'_>> {
    let mut formulas: Vec<Formula> = Vec::new();
    for Piece { gap_before, formula } in pieces {
        match formulas.last_mut() {
            Some(before) if goes_on(before, gap_before, &formula) => {
                before.lexemes.extend(formula.lexemes);
            }
            _ => formulas.push(formula),
        }
    }
    formulas
}

/// Whether `next` is a further line of `before`. Two bare matrices on two lines are no product.
fn goes_on(before: &Formula, gap: Gap, next: &Formula) -> bool {
    let is_second_matrix = gap == Gap::Break
        && next.place.matrices > before.place.matrices
        && has_matrix(&next.lexemes);
    gap < Gap::Edge
        && !is_relation(&next.lexemes)
        && (!is_second_matrix || is_relation(&before.lexemes))
}

fn says_something(lexemes: &[Lexeme]) -> bool {
    let is_sum = has(lexemes, Char('⊗')) || has(lexemes, Char('(')) && has(lexemes, Char('+'));
    has_matrix(lexemes) || is_relation(lexemes) || is_sum
}

#[cfg(test)]
mod tests {
    use super::formulas;
    use crate::input::latex::lexer::lex;
    use crate::input::latex::place::Standing::{After, Attached, Before, Remote};
    use crate::input::latex::regions::mathematics;

    #[test]
    fn each_formula_has_its_standing() {
        let text = r"Let $a = 1$. Send $X = \begin{matrix} a \end{matrix}$, where $b = 2$.
            Then $c, d \in S$. If $e = 3$, it fails.";
        let all = formulas(mathematics(&lex(text).unwrap()));
        let standings = [0, 2, 3, 4].map(|number| all[number].place.standing(all[1].place));
        assert_eq!((all.len(), standings), (5, [Before, Attached, After, Remote]));
    }
}
