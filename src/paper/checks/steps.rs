//! Steps 3, 4 and 5 as wholes.

use super::expansions::{norms_and_others, scope_of};
use super::rates::rule_out;
use super::ratios::numbered_chains;
use super::readings::readings;
use super::supports::{cite_supports, left_by_case_1, no_third_group};
use crate::paper::deduce::{Equation, forced_zeros, vanishing_products};
use crate::paper::formula::{Element, Node};
use crate::paper::inquiry::{Inquiry, Outcome};
use crate::paper::patterns::{listed_in, simplest};
use crate::paper::{Evidence, Line, Pattern, Support};
use itertools::{Itertools, iproduct};
use std::collections::BTreeSet;

const TRIPLE: [&str; 3] = ["a_i", "b_k", "c_j"];

pub fn step_3(inquiry: &mut Inquiry) -> Outcome {
    let (listed, patterns) = (listed_in(inquiry.section())?, &inquiry.patterns.patterns);
    let is_solvable =
        |support: &Support| patterns.iter().any(|pattern| pattern.support == *support);
    inquiry.check(
        format!("Each of the {} listed patterns has a solution.", listed.len()),
        listed.iter().all(is_solvable),
    );
    let missed: Vec<&Pattern> =
        patterns.iter().filter(|pattern| !listed.contains(&pattern.support)).collect();
    let left = left_by_case_1(inquiry)?;
    inquiry.check(
        format!("Given Case 1, which leaves {} patterns, no other has one.", left.len()),
        left.iter().all(|pattern| listed.contains(&pattern.support)),
    );
    inquiry.check_with(
        "step-3-case-1",
        "Read as about two groups alone: no other pattern has a solution.",
        missed.is_empty(),
    );
    if let Some(shown) = simplest(missed.iter().copied()) {
        inquiry.finding(
            "The list is complete if Step 3 supposes three groups of three, and incomplete if it is about two groups \
             alone. The difference lies wholly in Case 1.",
        );
        inquiry.found.readings = readings(
            format!(
                "The list holds: Case 1 is sound, and it leaves these {} patterns. They are then cases still to be excluded, which Step 5 does.",
                left.len()
            ),
            format!(
                "The list is incomplete: {} patterns have a solution, and it has {}. None of the other {} leaves room for a third group of three, so Theorem 3 stands.",
                patterns.len(),
                listed.len(),
                missed.len()
            ),
        );
        inquiry.design(
            format!(
                "A solution for two groups that is not in the list, with supports {}",
                shown.support
            ),
            &shown.witnesses[0].exhibit,
        );
        no_third_group(inquiry);
    }
    cite_supports(inquiry)
}

pub fn step_4(inquiry: &mut Inquiry) -> Outcome {
    let same: bool = listed_in(inquiry.section())? == listed_in(inquiry.printed.section("step-3"))?;
    inquiry.step("The list is that of Step 3, extended to b.", same);
    no_third_group(inquiry);
    inquiry.note(
        "So the list loses nothing, on either reading of Step 3. Step 5 shows the deductions.",
    );
    rule_out(inquiry, 3, 1)
}

pub fn step_5(inquiry: &mut Inquiry) -> Outcome {
    let (section, scope, chains) =
        (inquiry.section(), scope_of(&TRIPLE), numbered_chains(inquiry.printed)?);
    let non_zero: BTreeSet<String> =
        iproduct!(TRIPLE, [1, 5]).map(|(vector, slot)| format!("{vector}{slot}")).collect();
    let mut lines: Vec<Line> = Vec::new();
    let mut all_zero: BTreeSet<String> = BTreeSet::new();
    for (printed, cited) in
        section.exactly::<3>("zero")?.into_iter().zip(section.exactly::<3>("from")?)
    {
        let is_cited = |name: &String| cited.node().members().contains(&Node::Symbol(name.clone()));
        let known: Vec<BTreeSet<String>> = chains
            .iter()
            .filter(|chain| is_cited(&chain.name))
            .map(|chain| chain.unknowns())
            .collect();
        let ties = |slot: usize, [x, y]: [&str; 2]| {
            known.contains(
                &iproduct!([x, y], [slot, 5]).map(|(vector, m)| format!("{vector}{m}")).collect(),
            )
        };
        let slots = (1..=8)
            .filter(|&slot| TRIPLE.into_iter().array_combinations().all(|pair| ties(slot, pair)));
        let mut equations: Vec<Equation> =
            slots.flat_map(|slot| vanishing_products(TRIPLE, slot)).collect();
        equations.extend(Equation::list((norms_and_others(&TRIPLE).1, "(13) and (15)")));
        let mut zero: BTreeSet<String> = BTreeSet::new();
        forced_zeros(&equations, &non_zero, &mut zero);
        let expected: Vec<Element> =
            zero.iter().map(|name| Element::unknown(name)).chain([Element::default()]).collect();
        lines.push(printed.judged(&scope, |node| scope.values(node).as_ref() == Some(&expected)));
        all_zero.extend(zero);
    }
    inquiry.lines(
        "If coefficients 1 and 5 are not zero, the cited ratios with (13) and (15) give",
        lines,
    );
    inquiry.step(
        "That leaves only coefficients 1 and 5, too few for three weights.",
        all_zero.len() + non_zero.len() == 8 * TRIPLE.len(),
    );
    let patterns: &[Pattern] = &inquiry.patterns.patterns;
    let escaping: Vec<&Pattern> = patterns
        .iter()
        .filter(|pattern| pattern.support.0.iter().any(|vector| !vector[4]))
        .collect();
    let listed = listed_in(inquiry.printed.section("step-4"))?;
    inquiry.step(
        "Coefficient 5 is non-zero in every pattern of Step 4.",
        listed.iter().flat_map(|support| support.0).all(|vector| vector[4]),
    );
    inquiry.note(format!(
        "The same argument reaches the {} patterns of two groups in which some a_i5 or c_j5 is zero, so it serves on \
         either reading of Step 3.",
        escaping.len()
    ));
    let has_fifth = |pattern: &Pattern| {
        pattern.support.0.chunks(2).all(|group| group.iter().any(|vector| vector[4]))
    };
    inquiry.check(
        "In every pattern, one of a_25 and a_35 is not zero, and one of c_25 and c_35.",
        patterns.iter().all(has_fifth),
    );
    no_third_group(inquiry);
    if let Some(shown) = simplest(escaping.into_iter()) {
        inquiry.add(Evidence::Deductions {
            caption: format!(
                "For any solution with supports {} (`uwd patterns --reasons` has them all)",
                shown.support
            ),
            steps: shown.third_group.steps.clone(),
        });
    }
    cite_supports(inquiry)?;
    rule_out(inquiry, 3, 1)
}
