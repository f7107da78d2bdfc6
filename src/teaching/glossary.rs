//! The terms that the program's output uses.

use itertools::Itertools;
use std::sync::LazyLock;

/// A term's name, other words that ask for it, and its meaning as a line of prose.
#[derive(Debug)]
pub struct Term {
    pub name: &'static str,
    pub also: Vec<&'static str>,
    pub meaning: String,
}

impl Term {
    /// As a topic and in an anchor.
    pub fn id(&self) -> String {
        self.name.to_lowercase().replace(' ', "-")
    }

    /// The term that these words ask for, in the singular or the plural.
    pub fn named(words: &str) -> Option<&'static Self> {
        let plain = |words: &str| words.to_lowercase().replace([' ', '-', '_'], "");
        let wanted: String = plain(words);
        let is_it = |word: &&str| {
            wanted
                .strip_prefix(&plain(word))
                .is_some_and(|ending| ["", "s", "es"].contains(&ending))
        };
        TERMS.iter().find(|term| is_it(&term.name) || term.also.iter().any(is_it))
    }
}

pub static TERMS: LazyLock<Vec<Term>> =
    LazyLock::new(|| include_str!("glossary.md").split("\n## ").skip(1).map(term).collect());

fn term(entry: &'static str) -> Term {
    let (name, rest) = entry.split_once("\n\n").expect("a term has a meaning");
    let (also, meaning) = match rest.strip_prefix("Also: ").and_then(|rest| rest.split_once('\n')) {
        Some((words, meaning)) => (words.split(", ").collect(), meaning),
        None => (Vec::new(), rest),
    };
    Term { name, also, meaning: meaning.split_whitespace().join(" ") }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::paper::{Status, claim_id};
    use crate::teaching::topic::LESSONS;

    #[test]
    fn every_word_leads_to_its_own_term() {
        assert!(TERMS.is_sorted_by_key(Term::id));
        for term in TERMS.iter() {
            for word in term.also.iter().chain([&term.name]) {
                assert_eq!(Term::named(word).map(|found| found.name), Some(term.name), "{word}");
                let is_status = Status::ALL.iter().any(|status| status.word() == *word);
                let is_lesson = LESSONS.iter().any(|lesson| lesson.0 == *word);
                assert!(claim_id(word).is_err() && !is_status && !is_lesson, "{word} is taken");
            }
        }
        assert_eq!(Term::named("Support Patterns").unwrap().name, "support");
        assert!(Term::named("supporter").is_none());
    }
}
