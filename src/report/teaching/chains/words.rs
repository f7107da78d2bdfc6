//! What a chain and its steps say, for the page and the terminal alike.

use crate::paper::Pattern;
use crate::report::teaching::equations::latex;
use crate::report::teaching::passages::{Passage, Passages};
use crate::report::teaching::prose::{Block, listed, text};
use crate::teaching::chains::{
    Chain, Citation, Facts, Limb, Premise, Reason, Room, Rule, Step, Subject, WEIGHTS,
};
use crate::teaching::coefficients::{GROUPS, Set};
use itertools::Itertools;

pub const TEXT: Passages = Passages(include_str!("../text/chains.md"));

pub fn title(subject: Subject) -> String {
    match subject {
        Subject::Case(number) => format!("Case {number}"),
        Subject::StepFour => "Step 4".into(),
        Subject::StepFive => "Step 5".into(),
    }
}

/// How the chain stands to the printed argument.
pub fn preface(subject: Subject) -> Passage {
    TEXT.get(match subject {
        Subject::Case(1) => "case-1",
        Subject::Case(2) => "case-2",
        Subject::Case(3..=5) => "cases-3-to-5",
        Subject::Case(_) => "cases-6-to-8",
        Subject::StepFour => "step-4",
        Subject::StepFive => "step-5",
    })
}

/// What the chain as a whole shows.
pub fn outcome(chain: &Chain) -> String {
    let ends: Vec<&Step> = chain.ends().collect();
    let closed: usize = ends.iter().filter(|end| end.is_contradiction()).count();
    let widened: usize = ends.iter().filter(|end| end.has_third_group).count();
    let supposed: String = ends[0].supposed.first().map(facts).unwrap_or_default();
    match (chain.subject, &ends[..]) {
        (Subject::Case(_), _) if closed == ends.len() && widened > 0 => {
            format!("{supposed} is impossible, given a third group of three")
        }
        (Subject::Case(_), _) if closed == ends.len() => format!("{supposed} is impossible"),
        (Subject::Case(_), [end]) => {
            format!("{supposed} gives {}", facts(&Facts::zeros(end.after().zero)))
        }
        _ if closed == ends.len() => "Three groups of three are impossible".into(),
        _ => {
            let directions: usize = (ends.len() - closed) / 2;
            format!(
                "Each of {directions} directions is zero in all six weights or in none: {} patterns",
                (1 << directions) - closed
            )
        }
    }
}

fn names(set: Set) -> Vec<String> {
    set.names().into_iter().map(latex).collect()
}

fn some_of(set: Set) -> String {
    match names(set).into_iter().map(|name| format!("${name}$")).collect_vec().split_last() {
        Some((last, [])) => format!("some {last} is not zero"),
        Some((last, rest)) if set.names().iter().any(|name| name.weight.is_none()) => {
            format!("some {} or {last} is not zero", rest.join(", "))
        }
        Some((last, rest)) => format!("one of {} and {last} is not zero", rest.join(", ")),
        None => String::new(),
    }
}

fn not_zero(sets: &[Set]) -> Vec<String> {
    let (single, several): (Vec<Set>, Vec<Set>) = sets.iter().partition(|set| set.len() == 1);
    let each: Vec<String> = names(single.into_iter().collect());
    let each: Option<String> = each.split_last().map(|(last, rest)| {
        rest.iter().map(|name| format!("${name}$, ")).chain([format!(r"${last} \ne 0$")]).collect()
    });
    each.into_iter().chain(several.into_iter().map(some_of)).collect()
}

pub fn facts(facts: &Facts) -> String {
    let zero: Option<String> =
        (!facts.zero.is_empty()).then(|| format!("${} = 0$", names(facts.zero).join(" = ")));
    let line: Option<String> =
        facts.one_line.then(|| "all axes of $a$ and $c$ lie on one line".into());
    listed(zero.into_iter().chain(not_zero(&facts.not_all_zero)).chain(line))
}

/// What the step settles.
pub fn headline(step: &Step) -> String {
    let settled: String = facts(&step.gives);
    match step.reason {
        _ if step.is_contradiction() => "Contradiction".into(),
        Reason::Given(_) => format!("We know that {settled}"),
        Reason::Suppose => format!("Suppose that {settled}"),
        Reason::Otherwise => format!("Otherwise {settled}"),
        Reason::Rule(_) => format!("So {settled}"),
    }
}

/// The suppositions in force before it.
pub fn suppositions(step: &Step) -> Option<String> {
    let earlier: String =
        step.supposed.iter().filter(|&one| *one != step.gives).map(facts).join("; ");
    (!earlier.is_empty()).then(|| format!("Supposing {earlier}."))
}

/// The branches of Step 5 are not cases: each is a whole proof.
pub fn proof_name(chain: &Chain, step: &Step) -> Option<&'static str> {
    match (chain.subject, &step.branch[..]) {
        (Subject::StepFive, [1]) => Some("First proof: the paper's"),
        (Subject::StepFive, _) => Some("Second proof: for either reading"),
        _ => None,
    }
}

/// What a limb of the tree supposes, in few words.
pub fn limb_name(chain: &Chain, limb: &Limb) -> String {
    let first: &Step = &chain.steps[limb.steps.start];
    match (proof_name(chain, first), &first.gives.not_all_zero[..]) {
        (Some(name), _) => name.into(),
        (None, [set]) if set.len() > 1 => {
            format!("{} not all 0", names(*set).iter().map(|name| format!("${name}$")).join(", "))
        }
        _ => facts(&first.gives),
    }
}

/// As `7` or `7–9`.
pub fn step_numbers(limb: &Limb) -> String {
    [limb.steps.start + 1, limb.steps.end].iter().dedup().join("–")
}

/// At a step that does not follow on from the one before it: where it does belong.
pub fn signpost(chain: &Chain, place: usize) -> Option<String> {
    let (before, step) = (&chain.steps[place.checked_sub(1)?], &chain.steps[place]);
    match (step.reason, step.branch.split_last()) {
        (Reason::Otherwise, Some((_, outer))) => {
            let first_case: Vec<usize> = [outer, &[1]].concat();
            let opening: usize = chain.steps.iter().position(|one| one.branch == first_case)?;
            Some(format!("This is the other side of step {}.", opening + 1))
        }
        (Reason::Suppose, _) if !step.branch.starts_with(&before.branch) => {
            Some("This starts afresh from step 1.".into())
        }
        _ => None,
    }
}

fn premise(premise: Premise) -> Passage {
    TEXT.get(match premise {
        Premise::CaseOne => "given-case-1",
        Premise::CasesOneAndTwo => "given-cases-1-and-2",
        Premise::EveryPattern => "given-every-pattern",
    })
}

fn dimensions(room: Room, step: &Step, because: &str) -> Vec<Block> {
    let letter: char = GROUPS[room.group].0;
    let weights: String = format!("weights ${letter}_1, {letter}_2, {letter}_3$");
    let total: usize = room.total();
    let opening: String = match step.is_contradiction() {
        true => format!("The {weights} need {WEIGHTS} dimensions, and have only {total}."),
        false => {
            format!("The {weights} need {WEIGHTS} dimensions, and would otherwise have {total}.")
        }
    };
    let header = vec!["trace of $X$", "axis of $X$", "trace of $Y$", "axis of $Y$", "in all"];
    let counts = [1, room.x_axis, room.y_trace, room.y_axis, total];
    let table: Block = Block::Table(header, vec![counts.map(|count| count.to_string()).into()]);
    let axes = [(room.x_axis, "of $X$"), (room.y_axis, "of $Y$")];
    let lines: String = listed(axes.iter().filter(|axis| axis.0 == 1).map(|axis| axis.1.into()));
    let why_once = (!lines.is_empty())
        .then(|| text(TEXT.get("counts-once").with("axes", lines).with("because", because).line()));
    [text(opening), table].into_iter().chain(why_once).collect()
}

fn multiple(group: usize, weight: usize, step: &Step) -> String {
    let letter: char = GROUPS[group].0;
    let predicate: &str = match step.is_contradiction() {
        true => "has only coefficient 1, and is",
        false => "would otherwise have only coefficient 1, and be",
    };
    format!(
        "The weight ${letter}_{weight}$ {predicate} a multiple of the first weight ${letter}_1$."
    )
}

/// Why the step holds. The equations that it cites follow.
pub fn reason(step: &Step) -> Vec<Block> {
    let because: String = not_zero(&step.because).join(", and that ");
    let rule: Rule = match step.reason {
        Reason::Given(given) => return premise(given).blocks(),
        Reason::Suppose | Reason::Otherwise => return Vec::new(),
        Reason::Rule(rule) => rule,
    };
    let passage = |name: &str| TEXT.get(name).with("because", &because).blocks();
    match rule {
        Rule::Cancel if matches!(step.cited[..], [Citation::Sum(..), ..]) => passage("sum"),
        Rule::Cancel => vec![text(format!(
            "One product is left in {}, and we know that {because}.",
            if step.cited.len() > 1 { "each equation" } else { "the equation" }
        ))],
        Rule::Balance => passage("balance"),
        Rule::Clash => vec![text(format!("We had found that {because}."))],
        Rule::Multiple(group, weight) => vec![text(multiple(group, weight, step))],
        Rule::Room(room) => dimensions(room, step, &because),
        Rule::Planes => TEXT.get("planes").blocks(),
        Rule::OneLine => passage("one-line"),
        Rule::Perpendicular => passage("perpendicular"),
    }
}

/// At the step of a case that first needs the third group: how many patterns show that two would
/// not do.
pub fn turning_point(chain: &Chain, place: usize, patterns: &[Pattern]) -> Option<String> {
    let (before, step) = (&chain.steps[place.checked_sub(1)?], &chain.steps[place]);
    let is_case: bool = matches!(chain.subject, Subject::Case(_));
    (is_case && step.has_third_group && !before.has_third_group).then(|| {
        let agreeing: usize = step.reached_by(patterns).len();
        TEXT.get("third-group").with("agreeing", agreeing).with("patterns", patterns.len()).line()
    })
}
