//! Assumptions that coefficients of a_2, a_3, c_2 and c_3 are zero or not.

use crate::paper::{Support, VECTORS};
use itertools::Itertools;
use std::fmt;

pub const COEFFICIENTS: usize = 32;

/// That one coefficient is zero, or that it is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Mark {
    /// Eight for each of the four vectors, in the paper's order.
    pub coefficient: usize,
    pub is_zero: bool,
}

impl Mark {
    /// That the paper's coefficient `number`, from 1, of a vector is not zero.
    pub fn non_zero(vector: usize, number: usize) -> Self {
        Self { coefficient: 8 * vector + number - 1, is_zero: false }
    }

    pub fn opposite(self) -> Self {
        Self { is_zero: !self.is_zero, ..self }
    }

    /// The letter and the subscript, as `("a", "21")`.
    pub fn name(self) -> (&'static str, String) {
        let vector: &str = VECTORS[self.coefficient / 8];
        (&vector[..1], format!("{}{}", &vector[2..], self.coefficient % 8 + 1))
    }

    pub fn holds_in(self, support: &Support) -> bool {
        support.0[self.coefficient / 8][self.coefficient % 8] != self.is_zero
    }

    /// Reads a list such as `a21=0,a25!=0`. In `a22=a23=0` the zero applies to both.
    pub fn parse_list(text: &str) -> Result<Vec<Self>, String> {
        let bare: String =
            text.chars().filter(|&c| !c.is_whitespace() && !"_{}".contains(c)).collect();
        let bare: String =
            bare.to_lowercase().replace('≠', "!=").replace("~=", "!=").replace("==", "=");
        let mut marks: Vec<Self> = Vec::new();
        for item in bare.split([',', ';']).filter(|item| !item.is_empty()) {
            let (names, is_zero): (Vec<&str>, bool) =
                match (item.strip_suffix("!=0"), item.strip_suffix("=0")) {
                    (Some(name), _) => (vec![name], false),
                    (_, Some(names)) => (names.split('=').collect(), true),
                    _ => {
                        return Err(format!(
                            "cannot read {item:?}; write an assumption as a21=0 or a25!=0"
                        ));
                    }
                };
            for name in names {
                marks.push(Self { coefficient: coefficient_named(name)?, is_zero });
            }
        }
        match marks.iter().find(|mark| marks.contains(&mark.opposite())) {
            Some(mark) => Err(format!("{mark} and {} cannot both be assumed", mark.opposite())),
            None => Ok(marks.into_iter().unique().collect()),
        }
    }
}

/// The number of a coefficient written as `a21`.
pub(super) fn coefficient_named(name: &str) -> Result<usize, String> {
    let is_named = |&coefficient: &usize| {
        let (letter, subscript) = Mark { coefficient, is_zero: true }.name();
        name.strip_prefix(letter) == Some(&subscript)
    };
    (0..COEFFICIENTS).find(is_named).ok_or_else(|| {
        format!("there is no coefficient {name:?} here; they are a21 to a28, a31 to a38, c21 to c28 and c31 to c38")
    })
}

/// As it is typed: `a21=0` or `a25!=0`.
impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (letter, subscript) = self.name();
        write!(f, "{letter}{subscript}{}0", if self.is_zero { "=" } else { "!=" })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_assumptions_as_people_type_them() {
        let read = |text| Mark::parse_list(text).map(|marks| marks.iter().join(","));
        assert_eq!(read("a_{21} = c38 = 0; A25 ≠ 0, a21==0,").unwrap(), "a21=0,c38=0,a25!=0");
        assert!(read("a21=1").unwrap_err().contains("cannot read"));
        assert!(read("b21=0").unwrap_err().contains("no coefficient \"b21\""));
        assert!(read("a21=a22!=0").unwrap_err().contains("no coefficient"));
        assert!(read("a21=0,a21!=0").unwrap_err().contains("cannot both"));
    }
}
