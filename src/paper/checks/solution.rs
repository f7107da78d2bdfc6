//! Step 3: the solution with no zero coefficient, (22) to (25), and the worked vectors.

use super::expansions::{norms_and_others, scope_of};
use super::ratios::{judged_chains, short_and_long};
use crate::algebra::Gaussian;
use crate::paper::derive::coefficients;
use crate::paper::formula::{Element, Node, Scope};
use crate::paper::inquiry::{Inquiry, Outcome};
use crate::paper::patterns::two_groups_of_three;
use crate::paper::printed::Printed;
use crate::paper::{AuditError, Evidence, Exhibit, Line, VECTORS};
use itertools::Itertools;
use std::collections::BTreeMap;

const PARAMETERS: [&str; 7] = ["a_i2", "c_j2", "z_i1", "z_j2", "z_3", "z_4", "z_5"];
const PAIR: [&str; 2] = ["a_i", "c_j"];

/// Every coefficient of a_i and c_j in terms of the parameters.
struct Solution {
    values: BTreeMap<String, Element>,
    scope: Scope,
}

impl Solution {
    /// Solves the ratios of (18) and (19) that define the parameters, one unknown at a time.
    fn new(printed: &Printed) -> Result<Self, AuditError> {
        let chains = [judged_chains(printed, "eq-18")?.1, judged_chains(printed, "eq-19")?.1]
            .into_iter()
            .flatten();
        let defining = chains.filter(|chain| PARAMETERS.contains(&chain.name.as_str()));
        let ratios: Vec<(Element, Element)> = defining
            .flat_map(|chain| {
                chain.members.into_iter().map(move |member| (member, Element::unknown(&chain.name)))
            })
            .collect();
        let mut values: BTreeMap<String, Element> = BTreeMap::new();
        let solve = |(ratio, value): &(Element, Element), values: &BTreeMap<String, Element>| {
            let unit: Element = &ratio.substituted(values)? * &value.inverse()?;
            let name: String = unit
                .unknowns()
                .into_iter()
                .filter(|name| !PARAMETERS.contains(&name.as_str()))
                .exactly_one()
                .ok()?;
            let factor: Element = if unit.exponent_of(&name) > 0 { unit.inverse()? } else { unit };
            Some((name.clone(), &Element::unknown(&name) * &factor))
        };
        // The ratios that come first are the ones that the paper uses.
        while let Some((name, value)) = ratios
            .iter()
            .find_map(|ratio| solve(ratio, &values).filter(|found| !values.contains_key(&found.0)))
        {
            values.insert(name, value);
        }
        let mut scope: Scope = scope_of(&PAIR);
        scope.declare(PARAMETERS);
        Ok(Self { values, scope })
    }

    fn of(&self, element: &Element) -> Element {
        element.substituted(&self.values).expect("every value is a single term")
    }

    /// Whether `vanishes` accepts the difference of each two neighbours in a chain.
    fn links(&self, node: &Node, vanishes: impl Fn(&Element) -> bool) -> bool {
        let members: Vec<Element> = self.scope.values(node).unwrap_or_default();
        members.len() > 1
            && members.iter().tuple_windows().all(|(x, y)| vanishes(&self.of(&(x - y))))
    }

    /// The last equation of (14).
    fn constraint(&self) -> Element {
        self.of(&short_and_long(PAIR[0], PAIR[1]).1.into_iter().sum())
    }
}

/// What is left of `element` once `relation` has been used to remove z_5 from the denominators.
fn modulo(element: &Element, relation: &Element) -> Element {
    let depth = |term: &Element| -term.exponent_of("z_5");
    let mut rest: Element = element.clone();
    let Some(lead) = relation.terms().into_iter().filter(|term| depth(term) > 0).exactly_one().ok()
    else {
        return rest;
    };
    while let Some(factor) = rest
        .terms()
        .iter()
        .find(|term| depth(term) >= depth(&lead))
        .and_then(|term| term.quotient(&lead))
    {
        rest = &rest - &(&factor * relation);
    }
    rest
}

pub fn eq_22(inquiry: &mut Inquiry) -> Outcome {
    let solution: Solution = Solution::new(inquiry.printed)?;
    let short = norms_and_others(&PAIR)
        .1
        .into_iter()
        .chain(short_and_long(PAIR[0], PAIR[1]).0)
        .collect_vec();
    inquiry.check(
        format!("The program's own solution of (18) and (19) satisfies all {} equations that have two terms.", short.len()),
        short.iter().all(|equation| solution.of(equation).is_zero()),
    );
    let names: Vec<String> = PAIR.into_iter().flat_map(coefficients).collect();
    inquiry.matched(
        "value",
        "The printed values, held against it",
        &solution.scope,
        names.len(),
        |node| {
            let (left, right) = solution.scope.values(node)?.into_iter().collect_tuple()?;
            let name: String = left.unknowns().into_iter().exactly_one().ok()?;
            names.iter().position(|known| *known == name).filter(|_| solution.of(&left) == right)
        },
    )
}

pub fn eq_23(inquiry: &mut Inquiry) -> Outcome {
    let solution: Solution = Solution::new(inquiry.printed)?;
    inquiry
        .each("value", "With (22) put in", &solution.scope, |node| {
            solution.links(node, Element::is_zero)
        })
        .map(drop)
}

pub fn eq_24(inquiry: &mut Inquiry) -> Outcome {
    let solution: Solution = Solution::new(inquiry.printed)?;
    let constraint: Element = solution.constraint();
    inquiry.add(Evidence::Derived {
        caption: "With (22) put in, the last equation of (14) is".into(),
        formulas: vec![constraint.equation()],
    });
    let holds =
        |node: &Node| solution.links(node, |difference| modulo(difference, &constraint).is_zero());
    inquiry.each("identity", "By that equation", &solution.scope, holds).map(drop)
}

pub fn eq_25(inquiry: &mut Inquiry) -> Outcome {
    let solution: Solution = Solution::new(inquiry.printed)?;
    let constraint: Element = solution.constraint();
    let norms: Vec<Element> = norms_and_others(&PAIR)
        .0
        .iter()
        .map(|norm| modulo(&solution.of(norm), &constraint))
        .collect();
    inquiry.add(Evidence::Derived {
        caption: "With (22) and (24) put in, (12) is".into(),
        formulas: norms.iter().map(Element::equation).collect(),
    });
    let vanishes = |difference: &Element| {
        let rest: Element = modulo(difference, &constraint);
        rest.is_zero() || norms.iter().any(|norm| rest.quotient(norm).is_some())
    };
    inquiry
        .each("identity", "By those equations", &solution.scope, |node| {
            solution.links(node, vanishes)
        })
        .map(drop)
}

pub fn worked_vectors(inquiry: &mut Inquiry) -> Outcome {
    let (a, section, solution) = (2, inquiry.section(), Solution::new(inquiry.printed)?);
    let mut lines: Vec<Line> = Vec::new();
    let mut vectors: Vec<[Gaussian; 8]> = Vec::new();
    let mut agree: bool = true;
    for (name, (general, key)) in
        VECTORS.into_iter().zip(PAIR.into_iter().cartesian_product(["second", "third"]))
    {
        let mut chosen: BTreeMap<String, Element> = BTreeMap::new();
        for formula in section.all("shared")?.into_iter().chain(section.all(key)?) {
            let [Node::Symbol(parameter), value] = formula.node().members() else {
                return Err(section.malformed(key));
            };
            chosen.insert(
                parameter.clone(),
                solution.scope.value(value).ok_or_else(|| section.malformed(key))?,
            );
        }
        let value_of =
            |name: &String| solution.of(&Element::unknown(name)).at_parity(a).substituted(&chosen);
        agree &= chosen.iter().all(|(name, value)| value_of(name).as_ref() == Some(value));
        let expected: Option<Vec<Element>> = coefficients(general).iter().map(value_of).collect();
        let line: Line = section.one(name)?.judged(&solution.scope, |node| {
            expected.is_some() && solution.scope.values(node) == expected
        });
        let entries = solution
            .scope
            .values(line.best().node())
            .into_iter()
            .flatten()
            .filter_map(|entry| entry.number());
        vectors.push(entries.collect_array().ok_or_else(|| section.malformed(name))?);
        lines.push(line);
    }
    inquiry.check("The chosen values of a_i1 and c_j1 are those that (22) gives.", agree);
    inquiry.lines(
        format!("{}, held against (22) at the chosen parameters", VECTORS.join(", ")),
        lines,
    );
    let vectors: [[Gaussian; 8]; 4] = std::array::from_fn(|place| vectors[place].clone());
    let verdict = Exhibit::checked(a, &two_groups_of_three(a, &vectors));
    inquiry.check(
        "As real matrices for a = 2, they make a design with group sizes 1, 3, 3.",
        verdict.is_ok(),
    );
    if let Err(fault) = verdict {
        inquiry.finding(format!("They make no design: {fault}."));
    }
    Ok(())
}
