//! Step 3: Cases 1 to 8, each held against the support patterns that its premises leave.

use super::implication::{Condition, Implication};
use super::readings::readings;
use super::supports::{cite_supports, conclusion, left_by_case_1, no_third_group};
use crate::paper::deduce::vanishing_products;
use crate::paper::inquiry::{Inquiry, Outcome};
use crate::paper::patterns::simplest;
use crate::paper::{AuditError, Deduction, Evidence, Pattern};
use itertools::{Itertools, iproduct};

/// One row of a table for each branch. A branch that a pattern contradicts is a gap.
fn branches(inquiry: &mut Inquiry, patterns: &[&Pattern]) -> Result<Vec<Vec<String>>, AuditError> {
    let row = |branch: Implication| {
        let count = branch.exceptions(patterns).len();
        inquiry.found.has_gap |= count > 0;
        let verdict = if count == 0 { "holds".into() } else { format!("fails {count}×") };
        vec![verdict, branch.words.join(" ⇒ ")]
    };
    let printed = inquiry.printed.section(inquiry.id).optional("branch", Implication::parse)?;
    Ok(printed.into_iter().map(row).collect())
}

fn add_branches(inquiry: &mut Inquiry, patterns: usize, rows: Vec<Vec<String>>) {
    let caption =
        format!("The branches of the printed argument, held against the {patterns} patterns");
    inquiry.table(caption, &["verdict", "given ⇒ it concludes"], rows);
}

fn show_simplest(inquiry: &mut Inquiry, caption: &str, exceptions: &[&Pattern]) {
    if let Some(shown) = simplest(exceptions.iter().copied()) {
        let caption = format!("{caption}, with supports {}", shown.support);
        inquiry.design(caption, &shown.witnesses[0].exhibit);
    }
}

pub fn case(inquiry: &mut Inquiry) -> Outcome {
    let (section, left) = (inquiry.section(), left_by_case_1(inquiry)?);
    inquiry.note(format!(
        "Case 1 leaves {} of the {} patterns that two groups can have. This case is held against those.",
        left.len(),
        inquiry.patterns.patterns.len()
    ));
    let claim = conclusion(section)?;
    let (exceptions, [given, then]) = (claim.exceptions(&left), &claim.words);
    inquiry.check(format!("If {given}: {then}."), exceptions.is_empty());
    for condition in section.optional("solvable", Condition::parse)? {
        let count = left.iter().filter(|pattern| condition.is_met_by(&pattern.support)).count();
        inquiry
            .check(format!("Such solutions exist: {count} patterns have those zeros."), count > 0);
    }
    let rows = branches(inquiry, &left)?;
    add_branches(inquiry, left.len(), rows);
    show_simplest(inquiry, "A counterexample", &exceptions);
    cite_supports(inquiry)
}

/// Why a branch is sound beside a third group of three, if it is: b_k5 c_j5 = 0 follows, the
/// groups b and c can change places, and no exception to the branch has c_j5 = 0.
fn by_symmetry(branch: &Implication, patterns: &[&Pattern]) -> Option<Deduction> {
    let products =
        [2, 3, 8].into_iter().flat_map(|slot| vanishing_products(["a_3", "b_k", "c_j"], slot));
    let (product, factor) =
        iproduct!(products, branch.given.non_zero().collect_vec()).find(|(product, factor)| {
            product.value.unknowns() == [factor.as_str(), "b_k5", "c_j5"].map(String::from).into()
        })?;
    let has_c_j5 = |pattern: &&Pattern| pattern.support.0[2..].iter().any(|vector| vector[4]);
    let is_closed = branch.exceptions(patterns).iter().all(has_c_j5);
    is_closed.then(|| product.gives("b_k5 c_j5 = 0", [factor.clone()]))
}

pub fn case_1(inquiry: &mut Inquiry) -> Outcome {
    let (section, all) = (inquiry.section(), inquiry.patterns.patterns.iter().collect_vec());
    let claim = conclusion(section)?;
    let (exceptions, [given, then]) = (claim.exceptions(&all), &claim.words);
    let (mut rows, mut steps, mut unexplained) =
        (branches(inquiry, &all)?, Vec::new(), exceptions.clone());
    for branch in section.optional("symmetric-branch", Implication::parse)? {
        let step = by_symmetry(&branch, &all);
        inquiry.found.has_gap |= step.is_none();
        unexplained.retain(|pattern| step.is_none() || branch.holds_of(&pattern.support));
        let verdict = if step.is_some() { "holds with three groups" } else { "fails" };
        rows.push(vec![verdict.into(), branch.words.join(" ⇒ ")]);
        steps.extend(step);
    }
    inquiry
        .check(format!("With three groups of three, if {given}: {then}."), unexplained.is_empty());
    add_branches(inquiry, all.len(), rows);
    inquiry.add(Evidence::Deductions {
        caption:
            "Where three groups are needed, the paper turns to the third group b, and rightly finds"
                .into(),
        steps,
    });
    if !unexplained.is_empty() {
        show_simplest(inquiry, "A counterexample", &unexplained);
    } else if !exceptions.is_empty() {
        inquiry.finding(
            "In one branch the argument finds that c_j5 = 0 or b_k5 = 0, and takes the first without loss of \
             generality. That is sound if the group b has three weights too. Step 3 can be read either way, and a \
             sentence saying that it supposes three groups of three would settle it.",
        );
        inquiry.found.readings = readings(
            "The groups b and c can change places, so the branch is sound and Case 1 holds.".into(),
            format!(
                "{} of the {} patterns that two groups can have escape Case 1, all through that branch, with b_k5 = 0. \
                 None leaves room for a third group of three, so Theorem 3 stands.",
                exceptions.len(),
                all.len()
            ),
        );
        show_simplest(
            inquiry,
            "Two groups of three beside a smaller third, which only the second reading meets",
            &exceptions,
        );
        no_third_group(inquiry);
    }
    cite_supports(inquiry)
}
