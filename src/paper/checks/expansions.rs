//! Steps 1 and 2: the monomials, the squares, the equations, and which coefficients are real.

use super::number;
use crate::algebra::{InOrder, Rational};
use crate::clifford::Monomial;
use crate::paper::derive::{
    coefficients, cross_equations, monomials, own_equations, terms, weight,
};
use crate::paper::formula::{Element, Formula, Node, Scope, Size};
use crate::paper::inquiry::{Inquiry, Outcome};
use crate::paper::{Evidence, Line};
use itertools::Itertools;

pub(super) fn scope_of(vectors: &[&str]) -> Scope {
    let mut scope: Scope = Scope::new(Size::Every);
    scope.declare(vectors.iter().flat_map(|vector| coefficients(vector)));
    scope
}

pub fn step(inquiry: &mut Inquiry) -> Outcome {
    inquiry.note(
        "The formulas are derived for every a ≥ 2 at once. The run F3..F(2a-2) has even length, so it commutes with \
         the other generators and squares to p; it and p are kept as symbols.",
    );
    Ok(())
}

/// The formulas under `key` must have exactly these values.
pub(super) fn values(
    inquiry: &mut Inquiry,
    key: &'static str,
    caption: &str,
    vectors: &[&str],
    derived: &[Element],
) -> Outcome {
    let scope: Scope = scope_of(vectors);
    inquiry.matched(key, caption, &scope, derived.len(), |node| {
        let value: Element = scope.value(node)?;
        derived.iter().position(|known| *known == value)
    })
}

/// The formulas under `equation` must be these equations, up to constant factors.
pub(super) fn equations(
    inquiry: &mut Inquiry,
    caption: &str,
    vectors: &[&str],
    derived: &[Element],
) -> Outcome {
    let scope: Scope = scope_of(vectors);
    inquiry.matched("equation", caption, &scope, derived.len(), |node| {
        let difference: Element = scope.difference(node)?;
        derived.iter().position(|known| known.is_proportional_to(&difference))
    })?;
    if inquiry.found.is_false {
        let formulas: Vec<Formula> = derived.iter().map(Element::equation).collect();
        inquiry.add(Evidence::Derived {
            caption: "The equations that the program derives".into(),
            formulas,
        });
    }
    Ok(())
}

fn expansion(inquiry: &mut Inquiry, vector: &str, others: &str) -> Outcome {
    values(
        inquiry,
        "monomial",
        &format!("The monomials that anticommute with {others}"),
        &[],
        &monomials(vector),
    )?;
    values(inquiry, "term", "The terms of the weight", &[vector], &terms(vector))
}

pub fn monomials_a(inquiry: &mut Inquiry) -> Outcome {
    expansion(inquiry, "a_k", "F2, …, F(2a-2)")
}

pub fn eq_11(inquiry: &mut Inquiry) -> Outcome {
    values(
        inquiry,
        "term",
        "The terms, whose monomials must anticommute with F1 and F3, …, F(2a-2)",
        &["c_k"],
        &terms("c_k"),
    )
}

pub fn monomials_b(inquiry: &mut Inquiry) -> Outcome {
    expansion(inquiry, "b_k", "F1 F2, …, F1 F(2a-2)")
}

pub fn sign_p(inquiry: &mut Inquiry) -> Outcome {
    let scope: Scope = scope_of(&[]);
    inquiry.each("square", "For every a", &scope, |node| {
        scope.difference(node).is_some_and(|difference| difference.is_zero())
    })?;
    for (parity, a) in [("even", 2), ("odd", 3)] {
        let printed: Rational = number(inquiry.section(), parity)?;
        inquiry.check(
            format!("p = {printed} for {parity} a."),
            printed == Monomial::of(1..=2 * a).square_sign().into(),
        );
    }
    Ok(())
}

fn square(inquiry: &mut Inquiry, vector: &str) -> Outcome {
    let parts = weight(vector).power(2).coefficients();
    let parts: Vec<Element> =
        parts.iter().map(|(monomial, coefficient)| coefficient * monomial).collect();
    values(inquiry, "term", "The terms of the square", &[vector], &parts)
}

pub fn square_a(inquiry: &mut Inquiry) -> Outcome {
    square(inquiry, "a_k")
}

pub fn square_b(inquiry: &mut Inquiry) -> Outcome {
    square(inquiry, "b_k")
}

pub fn square_c(inquiry: &mut Inquiry) -> Outcome {
    square(inquiry, "c_k")
}

/// The equations from I, and those from the other monomials.
pub(super) fn norms_and_others(vectors: &[&str]) -> (Vec<Element>, Vec<Element>) {
    vectors
        .iter()
        .flat_map(|vector| own_equations(vector))
        .partition(|equation| !equation.without(|_| true).is_zero())
}

fn monomials_of_squares(inquiry: &mut Inquiry, vectors: &[&str]) -> Outcome {
    let all =
        vectors.iter().flat_map(|vector| weight(vector).power(2).coefficients()).map(|part| part.0);
    values(
        inquiry,
        "monomial",
        "The distinct monomials that occur, which Lemma 2 makes independent",
        &[],
        &all.in_order().dedup().collect_vec(),
    )
}

pub fn eq_12(inquiry: &mut Inquiry) -> Outcome {
    let vectors: [&str; 2] = ["a_k", "c_k"];
    equations(inquiry, "The equations", &vectors, &norms_and_others(&vectors).0)
}

pub fn eq_13(inquiry: &mut Inquiry) -> Outcome {
    let vectors: [&str; 2] = ["a_k", "c_k"];
    monomials_of_squares(inquiry, &vectors)?;
    equations(inquiry, "The equations", &vectors, &norms_and_others(&vectors).1)
}

pub fn eq_15(inquiry: &mut Inquiry) -> Outcome {
    monomials_of_squares(inquiry, &["b_k"])?;
    equations(inquiry, "The equations", &["b_k"], &own_equations("b_k"))
}

fn cross(inquiry: &mut Inquiry, vectors: [&str; 2]) -> Outcome {
    equations(inquiry, "The equations", &vectors, &cross_equations(vectors[0], vectors[1]).0)
}

pub fn eq_14(inquiry: &mut Inquiry) -> Outcome {
    cross(inquiry, ["a_i", "c_j"])
}

pub fn eq_16(inquiry: &mut Inquiry) -> Outcome {
    cross(inquiry, ["b_k", "c_j"])
}

pub fn eq_17(inquiry: &mut Inquiry) -> Outcome {
    cross(inquiry, ["a_i", "b_k"])
}

/// A coefficient of an anti-Hermitian weight is real if its monomial is anti-Hermitian.
fn reality(inquiry: &mut Inquiry, vectors: &[&str]) -> Outcome {
    let all: Vec<(String, Element)> = vectors
        .iter()
        .flat_map(|vector| coefficients(vector).into_iter().zip(monomials(vector)))
        .collect();
    let section = inquiry.section();
    let keys = [
        (2, "real", "even-real"),
        (2, "imaginary", "even-imaginary"),
        (3, "real", "odd-real"),
        (3, "imaginary", "odd-imaginary"),
    ];
    inquiry.note("The weight is anti-Hermitian, so a coefficient is real if its monomial is anti-Hermitian, and imaginary if that is Hermitian.");
    for (a, kind, key) in keys {
        let printed: Vec<String> = [kind, key]
            .iter()
            .map(|key| section.all(key))
            .flatten_ok()
            .map_ok(|name| name.to_string())
            .try_collect()?;
        let printed: Vec<String> = printed.into_iter().in_order().collect();
        let is_of_kind = |monomial: &Element| {
            (monomial.adjoint().at_parity(a) == *monomial) == (kind == "imaginary")
        };
        let derived: Vec<String> =
            all.iter().filter(|pair| is_of_kind(&pair.1)).map(|pair| pair.0.clone()).collect();
        let p: String = Element::unknown("p").at_parity(a).text(Size::Every);
        if !inquiry.check(
            format!("For p = {p}, the {kind} ones are {}.", printed.join(", ")),
            printed == derived,
        ) {
            inquiry.note(format!("They are {}.", derived.join(", ")));
        }
    }
    Ok(())
}

pub fn reality_a_c(inquiry: &mut Inquiry) -> Outcome {
    reality(inquiry, &["a_k", "c_k"])
}

pub fn reality_b(inquiry: &mut Inquiry) -> Outcome {
    reality(inquiry, &["b_k"])
}

/// Any two of the new generators involve three old ones at most, so a = 3 has every kind of pair.
pub fn table(inquiry: &mut Inquiry) -> Outcome {
    let a: usize = 3;
    let section = inquiry.section();
    let mut scope: Scope = Scope::new(Size::Exactly(a));
    let multiplier: Element = scope
        .value(section.one("multiplier")?.node())
        .ok_or_else(|| section.malformed("multiplier"))?;
    let moved = |generator: Option<usize>| &multiplier * &Monomial::of(generator).into();
    for (name, generator) in
        [("A'_01", Some(1)), ("A'_11", None), ("A'_21", Some(2)), ("A'_k1", Some(2 * a - 2))]
    {
        scope.define(name, moved(generator));
    }
    let caption: &str = "The first row, with the first two columns exchanged and k = 2a−2";
    inquiry.each("first", caption, &scope, |node| {
        scope.difference(node).is_some_and(|difference| difference.is_zero())
    })?;
    let is_moved =
        |node: &Node, generator: usize| scope.value(node) == Some(moved(Some(generator)));
    let extra = section.exactly::<2>("extra")?.into_iter().zip(2 * a - 1..);
    let lines: Vec<Line> = extra
        .map(|(formula, generator)| formula.judged(&scope, |node| is_moved(node, generator)))
        .collect();
    inquiry.lines("The two matrices that complete the family", lines);
    let family: Vec<Element> = [None].into_iter().chain((2..=2 * a).map(Some)).map(moved).collect();
    let anticommute: bool = family.iter().array_combinations().all(|[x, y]| x * y == -&(y * x));
    inquiry.check("Those two and the first row without I anticommute in pairs.", anticommute);
    Ok(())
}
