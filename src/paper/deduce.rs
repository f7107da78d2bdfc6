//! Deductions from the derived equations when some coefficients are known to be zero or not.

use super::derive::cross_equations;
use super::formula::{Element, Formula, Size};
use itertools::{Itertools, iproduct};
use std::collections::BTreeSet;

/// One step: `conclusion` follows from `equation` because `non_zero` are not zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Deduction {
    pub conclusion: Formula,
    pub equation: Formula,
    /// Where the equation comes from, such as `(17)`.
    pub source: &'static str,
    pub non_zero: Vec<String>,
}

/// Something that must vanish, as it is shown to a reader.
#[derive(Clone, Debug)]
pub(super) struct Equation {
    pub value: Element,
    shown: Formula,
    source: &'static str,
}

impl Equation {
    pub fn list((values, source): (Vec<Element>, &'static str)) -> Vec<Self> {
        values.into_iter().map(|value| Self { shown: value.equation(), value, source }).collect()
    }

    pub fn gives(&self, conclusion: &str, non_zero: impl IntoIterator<Item = String>) -> Deduction {
        Deduction {
            conclusion: Formula::written(conclusion),
            equation: self.shown.clone(),
            source: self.source,
            non_zero: non_zero.into_iter().collect(),
        }
    }
}

/// Step 5 with nothing divided: three products that vanish, one for each of the three vectors.
///
/// Each pair of vectors has one equation in coefficients `slot` and 5 alone. Times coefficient 5
/// of the third vector and with the right signs, they add up to a single term, which holds `slot`
/// of one vector and 5 of the other two.
pub(super) fn vanishing_products(vectors: [&str; 3], slot: usize) -> Vec<Equation> {
    let side = |(x, y, third): (&str, &str, &str)| -> Option<(Element, Element)> {
        let names: BTreeSet<String> =
            iproduct!([x, y], [slot, 5]).map(|(vector, m)| format!("{vector}{m}")).collect();
        let equation: Element =
            cross_equations(x, y).0.into_iter().find(|equation| equation.unknowns() == names)?;
        Some((Element::unknown(&format!("{third}5")), equation))
    };
    let Some(sides) =
        vectors.into_iter().circular_tuple_windows().map(side).collect::<Option<Vec<_>>>()
    else {
        return Vec::new();
    };
    let combination = |signs: [i64; 3]| -> Option<Equation> {
        let factors = signs
            .iter()
            .zip(&sides)
            .map(|(&sign, (factor, equation))| (&Element::constant(sign) * factor, equation));
        let value: Element = factors.clone().map(|(factor, equation)| &factor * equation).sum();
        let text = |x: &Element| x.text(Size::Every);
        let sum: String = factors
            .map(|(factor, equation)| format!("{} ({})", text(&factor), text(equation)))
            .join(" + ");
        (value.terms().len() == 1 && !text(&value).starts_with('-')).then(|| Equation {
            shown: Formula::written(format!("{} = {} = 0", text(&value), sum.replace("+ -", "- "))),
            value,
            source: "(14), (16) and (17)",
        })
    };
    iproduct!([1, -1], [1, -1], [1, -1]).filter_map(|signs| combination(signs.into())).collect()
}

/// Adds to `zero` each unknown that is the only doubtful factor of an equation's only term.
pub(super) fn forced_zeros(
    equations: &[Equation],
    non_zero: &BTreeSet<String>,
    zero: &mut BTreeSet<String>,
) -> Vec<Deduction> {
    let mut steps: Vec<Deduction> = Vec::new();
    loop {
        let forced = equations.iter().find_map(|equation| {
            let term: Element = equation
                .value
                .without(|name| zero.contains(name))
                .terms()
                .into_iter()
                .exactly_one()
                .ok()?;
            let (known, doubtful): (Vec<String>, Vec<String>) =
                term.unknowns().into_iter().partition(|name| non_zero.contains(name));
            let name: String = doubtful.into_iter().exactly_one().ok()?;
            Some((equation.gives(&format!("{name} = 0"), known), name))
        });
        let Some((step, name)) = forced else {
            return steps;
        };
        steps.push(step);
        zero.insert(name);
    }
}
