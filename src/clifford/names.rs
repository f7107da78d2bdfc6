//! Monomials as text.

use super::{Monomial, Phased};
use std::fmt;

/// As `F1F3F4`, or `I` for the empty product.
impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.degree() == 0 {
            return write!(f, "I");
        }
        self.generators().try_for_each(|generator| write!(f, "F{generator}"))
    }
}

impl fmt::Display for Phased {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", ["", "j", "-", "-j"][usize::from(self.quarter_turns)], self.monomial)
    }
}
