//! Cuts tokens apart without cutting into brackets.

use crate::input::latex::token::Token::{Begin, Char, Edge, End};
use crate::input::latex::token::{Division, Lexeme, Token, first};

/// How many brackets are open around each lexeme. None outlasts its stretch of mathematics.
pub fn depths(lexemes: &[Lexeme]) -> impl Iterator<Item = usize> {
    lexemes.iter().scan(0, |open: &mut usize, lexeme| {
        let before = *open;
        *open = match lexeme.token {
            token if token.opens() => before + 1,
            token if token.closes() => before.saturating_sub(1),
            Edge | Token::Division(Division::Section) => 0,
            _ => before,
        };
        Some(before.min(*open))
    })
}

/// The parts between the occurrences of `marks` outside brackets. There is at least one.
pub fn split_at<'s, 'a>(lexemes: &'s [Lexeme<'a>], marks: &[Token]) -> Vec<&'s [Lexeme<'a>]> {
    let mut depths = depths(lexemes);
    lexemes.split(|lexeme| depths.next() == Some(0) && marks.contains(&lexeme.token)).collect()
}

/// Whether `=`, `\in` or an inequality stands outside brackets.
pub fn is_relation(lexemes: &[Lexeme]) -> bool {
    depths(lexemes).zip(lexemes).any(|(depth, lexeme)| depth == 0 && lexeme.token.is_relation())
}

/// Takes a pair of brackets off the head of `rest`, and gives what is between them.
pub fn take_group<'s, 'a>(rest: &mut &'s [Lexeme<'a>]) -> Option<&'s [Lexeme<'a>]> {
    let closer = match first(rest) {
        Char('(') => Char(')'),
        Char('[') => Char(']'),
        Char('{') => Char('}'),
        Char('⟨') => Char('⟩'),
        Begin(name) => End(name),
        _ => return None,
    };
    let close = 1 + depths(rest).skip(1).position(|depth| depth == 0)?;
    if rest[close].token != closer {
        return None;
    }
    let inside = &rest[1..close];
    *rest = &rest[close + 1..];
    Some(inside)
}

/// What is between a pair of brackets, if they enclose everything.
pub fn enclosed<'s, 'a>(mut lexemes: &'s [Lexeme<'a>]) -> Option<&'s [Lexeme<'a>]> {
    take_group(&mut lexemes).filter(|_| lexemes.is_empty())
}

#[cfg(test)]
mod tests {
    use super::{enclosed, is_relation, split_at};
    use crate::input::latex::lexer::lex;
    use crate::input::latex::token::Token::Char;

    #[test]
    fn what_is_in_brackets_stays_whole() {
        let lexemes = lex("f(a, b = c), d").unwrap();
        assert_eq!(split_at(&lexemes, &[Char(',')]).len(), 2);
        assert!(!is_relation(&lexemes));
    }

    #[test]
    fn only_a_matching_pair_encloses() {
        let length = |text| enclosed(&lex(text).unwrap()).map(<[_]>::len);
        assert_eq!(["(a+b)", "(a)(b)", "(a]", "(a"].map(length), [Some(3), None, None, None]);
    }
}
