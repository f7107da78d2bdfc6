//! The rules that strike known zeros out of equations, and look at the products that are left.

use super::facts::Facts;
use super::inference::{Inference, Reasoner, Rule, Scope};
use super::system::Citation;
use crate::teaching::coefficients::{Name, Set};
use crate::teaching::equations::{Equation, Term};
use itertools::Itertools;
use std::collections::HashMap;

/// By product: why it is zero, and the zeros that this takes.
type Vanishing = HashMap<Set, (Citation, Set)>;

impl Reasoner<'_> {
    /// Each equation with its terms that have no known zero, and the zeros that strike out the rest.
    fn struck(&self) -> impl Iterator<Item = (&Equation, Vec<Set>, Set)> {
        let all: Set = self.groups().map(Set::group).collect();
        let equations = self.system.equations.iter().filter(move |one| one.set().is_within(all));
        equations.map(|equation| {
            let (dead, live): (Vec<Set>, Vec<Set>) =
                equation.terms.iter().map(Term::set).partition(|term| term.meets(self.known.zero));
            // One zero is enough to strike out a term.
            let needed =
                dead.into_iter().filter_map(|term| (term & self.known.zero).members().next());
            (equation, live, needed.map(Name::set).collect())
        })
    }

    pub(super) fn clash(&self) -> Option<Inference> {
        let set: Set =
            *self.known.not_all_zero.iter().find(|set| set.is_within(self.known.zero))?;
        Some(Inference::new(Rule::Clash, set).leaning_on(&(set, Facts::some_of(set))))
    }

    /// The products that one equation makes zero.
    pub(super) fn lone_terms(&self) -> Vanishing {
        let lone = self.struck().filter_map(|(equation, live, zeros)| {
            let term: Set = live.into_iter().exactly_one().ok()?;
            Some((term, (Citation::Equation(equation.clone()), zeros)))
        });
        lone.collect()
    }

    pub(super) fn sums(&self) -> Vanishing {
        let sums = self.system.sums.iter().filter(|_| self.scope == Scope::Sums);
        sums.filter_map(|sum| match sum {
            Citation::Sum(_, total) => Some((total.set(), (sum.clone(), Set::default()))),
            Citation::Equation(_) => None,
        })
        .collect()
    }

    /// A coefficient is zero if its product with each member of a set is, and not all of those are.
    pub(super) fn cancellations(&self, vanishing: &Vanishing) -> Vec<Inference> {
        let doubts: Vec<(Set, Facts)> = self.known.doubts();
        let others: usize = vanishing.keys().next().map_or(0, |product| product.len() - 1);
        let for_target = |target: Set| {
            let partners: Set =
                vanishing.keys().copied().filter(|product| product.meets(target)).collect();
            let usable = doubts.iter().filter(|doubt| doubt.0.is_within(partners - target));
            usable.combinations(others).find_map(|chosen| {
                let products =
                    chosen.iter().map(|doubt| doubt.0.members()).multi_cartesian_product();
                let mut inference: Inference = Inference::new(Rule::Cancel, Set::default());
                for names in products {
                    let product: Set = names.into_iter().map(Name::set).chain([target]).collect();
                    let (citation, zeros) = vanishing.get(&product)?;
                    inference.cited.push(citation.clone());
                    inference.uses.zero = inference.uses.zero | *zeros;
                }
                Some(
                    chosen
                        .into_iter()
                        .fold(inference, Inference::leaning_on)
                        .giving(Facts::zeros(target)),
                )
            })
        };
        let targets: Set = vanishing.keys().copied().collect();
        (targets - self.known.zero - self.spared)
            .members()
            .map(Name::set)
            .filter_map(for_target)
            .collect()
    }

    pub(super) fn balances(&self) -> Vec<Inference> {
        let non_zero: Set = self.known.non_zero();
        let balance = |(equation, live, zeros): (&Equation, Vec<Set>, Set)| {
            let [x, y] = live.into_iter().collect_array()?;
            let (sure, other) = if x.is_within(non_zero) { (x, y) } else { (y, x) };
            if !sure.is_within(non_zero) || other.is_within(non_zero) {
                return None;
            }
            let start: Inference = Inference::new(Rule::Balance, zeros).citing([equation]);
            let leaning = sure.members().try_fold(start, |inference, name| {
                Some(inference.leaning_on(&self.known.doubt_within(name.set())?))
            });
            Some(leaning?.giving(Facts::none_zero(other - non_zero)))
        };
        self.struck().filter_map(balance).unique_by(|one| one.gives.not_all_zero.clone()).collect()
    }
}
