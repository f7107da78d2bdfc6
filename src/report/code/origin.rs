//! Where a signal set comes from, in words.

use crate::design::signal::{Field, Origin, Shape};
use itertools::Itertools;

/// For JSON.
pub fn kind(origin: &Origin) -> &'static str {
    match origin {
        Origin::Lattice(_) => "lattice",
        Origin::Search => "search",
        Origin::Ladder => "ladder",
        Origin::Given => "given",
    }
}

pub fn described(origin: &Origin) -> String {
    match origin {
        Origin::Lattice(lattice) => match &lattice.shape {
            Shape::Diagonal(_, parts) if lattice.symbols == 1 && parts.len() == 1 => {
                "plain PAM".into()
            }
            Shape::Diagonal(_, parts) => {
                format!("a lattice in {}", parts.iter().map(|part| field(&part.0)).join(" and "))
            }
            Shape::Division(algebra, _) => {
                format!("a lattice in a cyclic division algebra over {}", field(&algebra.field))
            }
        },
        Origin::Search => "a search".into(),
        Origin::Ladder => "unitary weights that are each M times the one before".into(),
        Origin::Given => "plain PAM, which nothing that was tried betters".into(),
    }
}

fn field(own: &Field) -> String {
    match own {
        Field::Rationals => "Q".into(),
        Field::Cosines { conductor } => format!("Q(cos(2π/{conductor}))"),
        Field::Periods { prime, degree } => format!("the field of degree {degree} in Q(ζ{prime})"),
        Field::Path { discriminant, .. } => format!("the field of discriminant {discriminant}"),
        Field::Product(pair) => format!("{} ⊗ {}", field(&pair[0]), field(&pair[1])),
        Field::Roots { order } => format!("Q(ζ{order})"),
    }
}
