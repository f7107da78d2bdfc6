//! What a text says in words of its symbols and of its notation.

use crate::input::pattern::regex;

/// The numbers that a word says something is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Real,
    Complex,
    Zero,
}

/// What a word claims, given the words around it.
///
/// "Real part", "real and imaginary", "real or complex" and "not real" claim nothing.
pub fn claim(before: &str, word: &str, after: [&str; 2]) -> Option<Claim> {
    let is_of_parts = matches!(
        after,
        ["part" | "parts" | "component" | "components" | "axis" | "conjugate" | "conjugates", _]
            | ["and", "imaginary"]
            | ["or", _]
    );
    match word {
        _ if is_of_parts || matches!(before, "not" | "non" | "or" | "necessarily") => None,
        "real" | "Real" | "reals" => Some(Claim::Real),
        "complex" | "Complex" => Some(Claim::Complex),
        "zero" if before == "to" => Some(Claim::Zero),
        _ => None,
    }
}

/// A verb between names and what they are: "a and b *are* real".
pub fn is_copula(word: &str) -> bool {
    matches!(word, "are" | "is" | "be" | "being" | "denote" | "denotes" | "take" | "takes" | "to")
}

/// Another word that may stand there: "are *all* real", "are *assumed* to be real".
pub fn is_filler(word: &str) -> bool {
    #[rustfmt::skip]
    const FILLERS: &[&str] = &[
        "all", "both", "each", "purely", "the", "independent", "arbitrary", "assumed", "taken",
        "chosen", "set", "equal", "drawn", "from", "two", "three", "four", "six", "eight",
    ];
    FILLERS.contains(&word)
}

/// A word for symbols, or one that qualifies it: "real *valued* *information* *symbols*".
pub fn names_symbols(word: &str) -> bool {
    #[rustfmt::skip]
    const NOUNS: &[&str] = &[
        "symbol", "symbols", "variable", "variables", "number", "numbers", "entries", "signals",
        "scalars", "indeterminates", "valued", "information", "data", "PAM", "constellation",
        "constellations",
    ];
    NOUNS.contains(&word)
}

/// A word for all the symbols at once: "the *entries* are real".
pub fn stands_for_symbols(word: &str) -> bool {
    names_symbols(word) || matches!(word, "they" | "They" | "which" | "elements")
}

/// A word after "real" that makes it the kind of a code: "real *orthogonal* design".
pub fn names_a_code(word: &str) -> bool {
    matches!(word, "orthogonal" | "design" | "code" | "OSTBC" | "STBC")
}

/// A word before names that makes something else the subject: "the weights *of* x are real".
pub fn makes_object(word: &str) -> bool {
    matches!(word, "of" | "to" | "multiplying")
}

/// Whether prose sets real codes against others, so that "real" may not be said of this one.
pub fn contrasts_with_real(prose: &str) -> bool {
    regex!(r"(?i)\b(complex|unlike|QAM|QPSK)\b").is_match(prose)
}

/// What a bar over a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bar {
    /// The text has no other use for it.
    Conjugate,
    /// The text speaks of Galois maps, but says that the bar is the complex conjugate, or has no
    /// field on which another map could act.
    LikelyConjugate,
    MaybeGalois,
}

/// Whether a text speaks of Galois maps, for which a bar or a prime may stand.
pub fn speaks_of_galois(text: &str) -> bool {
    text.contains("Galois")
}

/// What a text means by a bar, going by the clauses that mention one.
pub fn meaning_of_bar(text: &str) -> Bar {
    if !speaks_of_galois(text) {
        return Bar::Conjugate;
    }
    let matrices = regex!(r"(?s)\\begin\{(\w*matrix|array)\*?\}.*?\\end\{(\w*matrix|array)\*?\}");
    let prose = matrices.replace_all(text, ";");
    let mut is_stated = false;
    for clause in regex!(r"[.,;]\s|\s(and|while|whereas)\s").split(&prose) {
        if !regex!(r"(?i)\b(over)?bar(s|red)?\b|overline").is_match(clause) {
            continue;
        }
        if regex!(r"(?i)galois|automorphism|algebraic|sigma|σ|mapsto|\bnot\b").is_match(clause) {
            return Bar::MaybeGalois;
        }
        is_stated |= regex!(r"(?i)complex[\s-]+conjugat").is_match(clause);
    }
    let has_field = regex!(
        r"(?i)extension|automorphism|algebra\b|number\s+field|sqrt\{?5|\bQ\}?\s*[(\[]([^ij]|[ij] *,)"
    );
    if is_stated || !has_field.is_match(text) { Bar::LikelyConjugate } else { Bar::MaybeGalois }
}

#[cfg(test)]
mod tests {
    use super::{Bar, Claim, claim, meaning_of_bar};

    #[test]
    fn parts_and_denials_claim_nothing() {
        assert_eq!(claim("are", "real", ["symbols", ""]), Some(Claim::Real));
        assert_eq!(claim("the", "real", ["and", "imaginary"]), None);
        assert_eq!(claim("not", "real", ["", ""]), None);
    }

    #[test]
    fn the_clause_that_names_the_bar_decides() {
        for (text, meaning) in [
            ("A bar is the conjugate.", Bar::Conjugate),
            ("Bits lie in a Galois field.", Bar::LikelyConjugate),
            ("A Galois extension, and a bar for complex conjugation.", Bar::LikelyConjugate),
            ("A bar is the Galois map, and a star the complex conjugate.", Bar::MaybeGalois),
            ("Take a Galois extension.", Bar::MaybeGalois),
        ] {
            assert_eq!(meaning_of_bar(text), meaning, "{text}");
        }
    }
}
