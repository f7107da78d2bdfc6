//! The equations that a chain may cite, and the sums of three that Step 5 needs.

use crate::algebra::InOrder;
use crate::paper::{Audit, DIRECTIONS};
use crate::teaching::coefficients::{Name, Set, X_AXIS, Y_AXIS, Y_TRACE};
use crate::teaching::equations::{Equation, Term, equations};
use crate::teaching::factors::{Part, parts};
use itertools::{Itertools, iproduct};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Citation {
    Equation(Equation),
    /// Equations, each with its multiplier, that add up to a single term.
    Sum(Vec<(Term, Equation)>, Term),
}

pub struct System {
    pub equations: Vec<Equation>,
    pub sums: Vec<Citation>,
}

impl System {
    /// Fails unless the equations that the chains read as cross and dot products of axes are those.
    pub fn new(equations: Vec<Equation>) -> Result<Self, String> {
        let choices = iproduct!(Y_AXIS, 2..=3, 2..=3, 2..=3);
        let sums =
            choices.flat_map(|(number, i, j, k)| sums(&equations, number, [i, j, k])).collect();
        let system: Self = Self { equations, sums };
        for a in [2, 3] {
            if !system.speaks_of_axes(a, &[parts(a, 1)?, parts(a, 2)?]) {
                return Err(format!("(14) does not compare the axes of X and Y at a = {a}"));
            }
        }
        Ok(system)
    }

    pub fn of(audit: &Audit) -> Result<Self, String> {
        Self::new(equations(audit))
    }

    /// The three equations that make two axes parallel, each given as its coefficients.
    pub fn parallel(&self, ours: Set, theirs: Set) -> Option<[&Equation; 3]> {
        let compares = |equation: &&Equation| {
            equation.set().is_within(ours | theirs)
                && equation.terms.len() == 2
                && equation
                    .terms
                    .iter()
                    .all(|term| term.set().meets(ours) && term.set().meets(theirs))
        };
        self.equations.iter().filter(compares).collect_array()
    }

    /// The equation that makes the Y of a_i and of c_j perpendicular.
    pub fn perpendicular(&self, i: usize, j: usize) -> Option<&Equation> {
        let y = |group: usize, weight: usize| {
            Set::of(group, Some(weight), Y_AXIS.into_iter().chain([Y_TRACE]))
        };
        self.equations.iter().find(|equation| equation.set() == y(0, i) | y(1, j))
    }

    /// In real coordinates along the Pauli matrices, a cross product has terms of opposite signs and
    /// a dot product terms of one sign.
    fn speaks_of_axes(&self, a: usize, parts: &[Vec<Part>; 2]) -> bool {
        let part = |name: &Name| parts[name.group][name.number - 1];
        let quarter_turns = |term: &Term| {
            let flips: usize = usize::from(term.multiple < 0) + usize::from(term.has_p) * a;
            let own = term.factors.iter().map(part);
            (2 * flips
                + own
                    .map(|p| 2 * usize::from(p.negative) + usize::from(p.imaginary))
                    .sum::<usize>())
                % 4
        };
        let paulis = |term: &Term| term.factors.iter().map(|name| part(name).pauli).collect_vec();
        let is_cross = |equation: &Equation| {
            let [x, y] = [&equation.terms[0], &equation.terms[1]];
            (quarter_turns(x) + 2) % 4 == quarter_turns(y)
                && paulis(x).into_iter().rev().eq(paulis(y))
        };
        let is_dot = |equation: &Equation| {
            equation.terms.iter().map(quarter_turns).all_equal()
                && equation.terms.iter().all(|term| paulis(term).into_iter().all_equal())
        };
        iproduct!(2..=3, 2..=3).all(|(i, j)| {
            let crosses = PARALLEL_AXES.into_iter().all(|(ours, theirs)| {
                self.parallel(Set::of(0, Some(i), ours), Set::of(1, Some(j), theirs))
                    .is_some_and(|three| three.into_iter().all(is_cross))
            });
            crosses && self.perpendicular(i, j).is_some_and(is_dot)
        })
    }
}

/// Across groups an X commutes with everything, so these pairs of axes are parallel.
pub const PARALLEL_AXES: [([usize; DIRECTIONS.len()], [usize; DIRECTIONS.len()]); 3] =
    [(X_AXIS, X_AXIS), (X_AXIS, Y_AXIS), (Y_AXIS, X_AXIS)];

/// Each pair of groups has one equation in coefficients `number` and 5 alone. Times coefficient 5 of
/// the remaining group, and with the right signs, the three add up to a single term.
fn sums(equations: &[Equation], number: usize, weights: [usize; 3]) -> Vec<Citation> {
    let side = |(x, y, other): (usize, usize, usize)| {
        let set: Set =
            [x, y].map(|g| Set::of(g, Some(weights[g]), [number, Y_TRACE])).into_iter().collect();
        let equation: &Equation = equations.iter().find(|equation| equation.set() == set)?;
        Some((Name { group: other, weight: Some(weights[other]), number: Y_TRACE }, equation))
    };
    let sides: Vec<(Name, &Equation)> =
        [(0, 1, 2), (1, 2, 0), (2, 0, 1)].into_iter().filter_map(side).collect();
    let sum = |signs: Vec<i64>| {
        let times = |(multiple, (name, equation)): (i64, &(Name, &Equation))| {
            (Term { multiple, has_p: false, factors: vec![*name] }, (*equation).clone())
        };
        let lines: Vec<(Term, Equation)> = signs.into_iter().zip(&sides).map(times).collect();
        let products = lines.iter().flat_map(|(factor, equation)| {
            equation.terms.iter().map(|term| {
                ((factor.set() | term.set(), term.has_p), factor.multiple * term.multiple)
            })
        });
        let totals = products.into_grouping_map().sum();
        let ((set, has_p), multiple) =
            totals.into_iter().filter(|total| total.1 != 0).exactly_one().ok()?;
        let factors: Vec<Name> = set.members().in_order_of(|name| name.vector()).collect();
        (multiple > 0).then_some(Citation::Sum(lines, Term { multiple, has_p, factors }))
    };
    sides.iter().map(|_| [1, -1]).multi_cartesian_product().filter_map(sum).collect()
}

impl Citation {
    pub fn equations(&self) -> Vec<&Equation> {
        match self {
            Self::Equation(equation) => vec![equation],
            Self::Sum(lines, _) => lines.iter().map(|line| &line.1).collect(),
        }
    }

    pub fn set(&self) -> Set {
        self.equations().into_iter().map(Equation::set).collect()
    }

    /// With every coefficient of a group taken from another weight.
    pub(super) fn with_weight(&self, group: usize, weight: Option<usize>) -> Self {
        let term = |term: &Term| {
            let moved =
                |&name: &Name| if name.group == group { Name { weight, ..name } } else { name };
            Term { factors: term.factors.iter().map(moved).collect(), ..*term }
        };
        let equation = |equation: &Equation| Equation {
            source: equation.source,
            terms: equation.terms.iter().map(term).collect(),
        };
        match self {
            Self::Equation(one) => Self::Equation(equation(one)),
            Self::Sum(lines, total) => Self::Sum(
                lines.iter().map(|line| (term(&line.0), equation(&line.1))).collect(),
                term(total),
            ),
        }
    }
}
