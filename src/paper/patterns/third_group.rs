//! Steps 4 and 5 for one support pattern: how few of a third group's coefficients stay free.
//!
//! Only the pattern is used, never a witness, so the result holds for every solution that has it.

use super::{Support, ThirdGroup, VECTORS};
use crate::algebra::InOrder;
use crate::paper::Deduction;
use crate::paper::deduce::{Equation, forced_zeros, vanishing_products};
use crate::paper::derive::{coefficients, cross_equations};
use crate::paper::formula::{Element, Size};
use itertools::iproduct;
use std::collections::BTreeSet;

/// All that binds a weight `b_k` of the third group to the four weights of a pattern.
pub fn constraints() -> Vec<Equation> {
    let triples = iproduct!(&VECTORS[..2], &VECTORS[2..], [2, 3, 8]);
    let products = triples.flat_map(|(a, c, slot)| vanishing_products([a, "b_k", c], slot));
    // The first equation that applies is used, so those that are easiest to read come first.
    let starts = products.filter(|equation| equation.value.unknowns().contains("b_k5"));
    let plain = VECTORS.iter().flat_map(|vector| Equation::list(cross_equations(vector, "b_k")));
    plain.in_order_of(|equation| equation.value.terms().len()).chain(starts).collect()
}

pub fn third_group(constraints: &[Equation], support: &Support) -> ThirdGroup {
    let (non_zero, mut zero): (BTreeSet<String>, BTreeSet<String>) = VECTORS
        .into_iter()
        .flat_map(coefficients)
        .partition(|name| support.uses(name) == Some(true));
    let mut steps: Vec<Deduction> = forced_zeros(constraints, &non_zero, &mut zero);
    let mut free: Vec<String> = Vec::new();
    for name in coefficients("b_k").into_iter().filter(|name| !zero.contains(name)) {
        let solved = |equation: &Equation| -> Option<Deduction> {
            let rest: Element =
                equation.value.without(|other| other == name || zero.contains(other));
            let term: Element = &equation.value.without(|other| zero.contains(other)) - &rest;
            let divisor: Element = term.quotient(&Element::unknown(&name))?;
            let value: Element = -&(&rest * &divisor.inverse()?);
            let is_settled = |other: &String| non_zero.contains(other) || free.contains(other);
            (divisor.unknowns().is_subset(&non_zero) && value.unknowns().iter().all(is_settled))
                .then(|| {
                    equation
                        .gives(&format!("{name} = {}", value.text(Size::Every)), divisor.unknowns())
                })
        };
        match constraints.iter().find_map(solved) {
            Some(step) => steps.push(step),
            None => free.push(name),
        }
    }
    ThirdGroup { steps, free }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn room_is_left_when_the_two_groups_hold_only_sign_matrices() {
        let sign = [false, false, false, true, false, false, false, false];
        let result = third_group(&constraints(), &Support([sign; 4]));
        assert_eq!(result.free, ["b_k1", "b_k4", "b_k5", "b_k8"]);
    }
}
