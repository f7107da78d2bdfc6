//! Step 3: Cases 1 to 8, each held against every support pattern that has a solution.

use super::steps::cite_supports;
use crate::paper::deduce::vanishing_products;
use crate::paper::inquiry::{Inquiry, Outcome};
use crate::paper::patterns::simplest;
use crate::paper::{AuditError, Evidence, Pattern, Support};
use itertools::Itertools;

/// Coefficients by name, each said to be non-zero or zero.
struct Condition(Vec<(String, bool)>);

impl Condition {
    /// Reads `a_21 = a_i2 = 0, a_25 != 0`.
    fn parse(text: &str) -> Result<Self, String> {
        let mut literals: Vec<(String, bool)> = Vec::new();
        for part in text.split(',').map(str::trim) {
            let (names, is_used) = match (part.strip_suffix(" != 0"), part.strip_suffix(" = 0")) {
                (Some(names), _) => (names, true),
                (_, Some(names)) => (names, false),
                _ => return Err(format!("`{part}` must end in `= 0` or `!= 0`")),
            };
            for (name, index) in names.split(" = ").cartesian_product(["2", "3"]) {
                let name: String = name.replace(['i', 'j'], index);
                Support([[true; 8]; 4])
                    .uses(&name)
                    .ok_or_else(|| format!("`{name}` is no coefficient"))?;
                literals.push((name, is_used));
            }
        }
        Ok(Self(literals))
    }

    fn is_met_by(&self, pattern: &Pattern) -> bool {
        self.0.iter().all(|(name, is_used)| pattern.support.uses(name) == Some(*is_used))
    }
}

/// Every solution that meets `given` is said to meet one of `then`.
struct Implication {
    words: [String; 2],
    given: Condition,
    then: Vec<Condition>,
}

impl Implication {
    fn parse(text: &str) -> Result<Self, String> {
        let (given, then) = text.split_once(" => ").ok_or("expected `given => conclusion`")?;
        let alternatives = then.split(" or ").filter(|part| *part != "none");
        Ok(Self {
            words: [given, if then == "none" { "no solution" } else { then }]
                .map(|words| words.replace("!=", "≠")),
            given: Condition::parse(given)?,
            then: alternatives.map(Condition::parse).try_collect()?,
        })
    }

    fn exceptions<'a>(&self, patterns: &'a [Pattern]) -> Vec<&'a Pattern> {
        let breaks = |pattern: &&Pattern| {
            self.given.is_met_by(pattern) && !self.then.iter().any(|then| then.is_met_by(pattern))
        };
        patterns.iter().filter(breaks).collect()
    }
}

pub fn case(inquiry: &mut Inquiry) -> Outcome {
    examine(inquiry).and_then(|_| cite_supports(inquiry))
}

/// Gives the pattern shown as a counterexample, if there is one.
fn examine<'a>(inquiry: &mut Inquiry<'a>) -> Result<Option<&'a Pattern>, AuditError> {
    let (section, patterns) = (inquiry.section(), &inquiry.patterns.patterns[..]);
    let claim: Implication = section
        .optional("claim", Implication::parse)?
        .pop()
        .ok_or_else(|| section.malformed("claim"))?;
    let exceptions: Vec<&Pattern> = claim.exceptions(patterns);
    let [given, then] = &claim.words;
    inquiry.check(format!("If {given}: {then}."), exceptions.is_empty());
    for condition in section.optional("solvable", Condition::parse)? {
        let count: usize = patterns.iter().filter(|pattern| condition.is_met_by(pattern)).count();
        inquiry
            .check(format!("Such solutions exist: {count} patterns have those zeros."), count > 0);
    }
    let mut rows: Vec<Vec<String>> = Vec::new();
    for branch in section.optional("branch", Implication::parse)? {
        let count: usize = branch.exceptions(patterns).len();
        inquiry.found.has_gap |= count > 0;
        let verdict: String = if count == 0 { "holds".into() } else { format!("fails {count}×") };
        rows.push(vec![verdict, branch.words.join(" ⇒ ")]);
    }
    inquiry.table(
        format!(
            "The branches of the printed argument, held against the {} patterns",
            patterns.len()
        ),
        &["verdict", "given ⇒ it concludes"],
        rows,
    );
    let Some(shown) = simplest(exceptions.iter().copied()) else {
        return Ok(None);
    };
    let mut finding: String = format!(
        "{} of the {} patterns that have a solution contradict it.",
        exceptions.len(),
        patterns.len()
    );
    let is_case_1: bool = claim.given.0.iter().all(|(name, _)| name == "a_21");
    if !is_case_1 && exceptions.iter().all(|pattern| pattern.support.uses("a_21") == Some(false)) {
        finding += " All of them have a_21 = 0, which Case 1 had set aside.";
    }
    inquiry.finding(finding);
    inquiry.design(
        format!("A counterexample, with supports {}", shown.support),
        &shown.witnesses[0].exhibit,
    );
    Ok(Some(shown))
}

pub fn case_1(inquiry: &mut Inquiry) -> Outcome {
    if examine(inquiry)?.is_some() {
        let products = vanishing_products(["a_3", "b_k", "c_j"], 2);
        let used = products.iter().filter(|equation| equation.value.unknowns().contains("a_32"));
        inquiry.add(Evidence::Deductions {
            caption:
                "In the branches that fail, the paper turns to the third group b, and rightly finds"
                    .into(),
            steps: used.map(|equation| equation.gives("b_k5 c_j5 = 0", ["a_32".into()])).collect(),
        });
        inquiry.note(
            "It then takes c_j5 = 0 without loss of generality. But Step 3 sets out to list the solutions for a and c \
             alone, and there b and c are not alike: the counterexample has b_k5 = 0, with two weights in that group. \
             If Step 3 is read as supposing a third group of three, the counterexample does not apply and this appeal \
             to symmetry is sound; but then the seven patterns are not a list of solutions, for there are none.",
        );
        inquiry.found.finding += " The argument dismisses them by a symmetry between b and c, which holds only if \
                                  a third group of three is supposed.";
    }
    cite_supports(inquiry)
}
