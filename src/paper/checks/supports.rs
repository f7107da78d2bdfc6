//! What the Cases and the Steps both take from the support patterns.

use super::implication::Implication;
use crate::answers::catalogue;
use crate::paper::inquiry::{Inquiry, Outcome};
use crate::paper::printed::Section;
use crate::paper::{AuditError, Pattern, Support};

pub fn conclusion(section: Section) -> Result<Implication, AuditError> {
    section.optional("claim", Implication::parse)?.pop().ok_or_else(|| section.malformed("claim"))
}

/// The patterns that Case 1 allows whichever of the four weights is called a_2, as the paper uses it.
pub fn left_by_case_1<'a>(inquiry: &Inquiry<'a>) -> Result<Vec<&'a Pattern>, AuditError> {
    let case_1 = conclusion(inquiry.printed.section("step-3-case-1"))?;
    let is_left = |pattern: &&Pattern| {
        let relabelled =
            |flip: usize| Support(std::array::from_fn(|k| pattern.support.0[k ^ flip]));
        (0..4).all(|flip| case_1.holds_of(&relabelled(flip)))
    };
    Ok(inquiry.patterns.patterns.iter().filter(is_left).collect())
}

pub fn cite_supports(inquiry: &mut Inquiry) -> Outcome {
    for (a, parity) in [(2, "even"), (3, "odd")] {
        inquiry.certificate(
            catalogue::supports(a),
            format!(
                "For {parity} a ≥ 2, no pattern beyond those of `uwd patterns` has a solution."
            ),
        )?;
    }
    Ok(())
}

/// Whether the deductions leave a third group fewer than three weights, for every pattern.
pub fn no_third_group(inquiry: &mut Inquiry) {
    let patterns: &[Pattern] = &inquiry.patterns.patterns;
    let most: usize =
        patterns.iter().map(|pattern| pattern.third_group.free.len()).max().unwrap_or(0);
    inquiry.check(
        format!(
            "For each of the {} patterns, at most {most} coefficients b stay free, so a third \
             group has fewer than 3 weights.",
            patterns.len()
        ),
        most < 3,
    );
}
