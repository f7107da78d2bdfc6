//! Everything that follows from a system without a case split.

use super::known::{Known, Solved, Why, mask_of, mask_of_poly, next_serial};
use super::shapes::{as_squares, common_factors, exact_quotient, isolated_unknowns};
use crate::algebra::{Poly, Rational, Unknown};
use itertools::Itertools;
use std::rc::Rc;

/// Larger equations are dropped. That can only lose a proof, and it bounds time and memory.
const MAX_TERMS: usize = 120;
const MAX_DEGREE: usize = 8;

/// An absurd fact, as the `Err` that ends the work on a system.
pub type Contradiction = Rc<Known>;

#[derive(Clone, Debug, Default)]
pub struct System {
    pub(super) equations: Vec<Rc<Known>>,
    pub(super) nonzero: Vec<Rc<Known>>,
    /// A value holds no unknown that was solved before it.
    solved: Vec<Rc<Solved>>,
    solved_mask: u128,
    /// Substitutions into a fact that is newer than this are merged into one step.
    merge_from: u64,
}

pub(super) fn is_manageable(poly: &Poly) -> bool {
    poly.terms().len() <= MAX_TERMS
        && poly.degree() <= MAX_DEGREE
        && poly.terms().iter().all(|term| term.1.is_small())
}

impl System {
    pub fn add(&mut self, known: Rc<Known>) {
        if known.fact.is_zero { self.equations.push(known) } else { self.nonzero.push(known) }
    }

    /// Whether the equation added last is absurd as it stands.
    pub fn ends_in_absurdity(&self) -> bool {
        self.equations.last().is_some_and(|known| known.is_absurd())
    }

    /// `poly` without any solved unknown, and the substitutions that took; `None` if too large.
    pub fn normal_form(&self, poly: &Poly) -> Option<(Poly, Vec<Rc<Solved>>)> {
        let (mut current, mut using): (Option<Poly>, Vec<Rc<Solved>>) = (None, Vec::new());
        let mut mask: u128 = mask_of_poly(poly);
        for solved in &self.solved {
            let so_far: &Poly = current.as_ref().unwrap_or(poly);
            if mask & mask_of(solved.unknown) != 0 && so_far.unknowns().contains(&solved.unknown) {
                let exponent = so_far
                    .terms()
                    .iter()
                    .map(|term| term.0.iter().filter(|&&x| x == solved.unknown).count());
                let growth: usize = exponent
                    .map(|e| {
                        (0..e).fold(1, |n: usize, _| n.saturating_mul(solved.value.terms().len()))
                    })
                    .fold(0, usize::saturating_add);
                current = Some(
                    (growth <= 8 * MAX_TERMS)
                        .then(|| solved.applied_to(so_far))
                        .filter(is_manageable)?,
                );
                mask |= solved.equation.mask;
                using.push(solved.clone());
            }
        }
        Some((current.unwrap_or_else(|| poly.clone()), using))
    }

    /// The fact without any solved unknown; `None` if it then says nothing or is too large.
    fn reduced(&self, known: Rc<Known>) -> Result<Option<Rc<Known>>, Contradiction> {
        let mut known: Rc<Known> = known;
        if known.mask & self.solved_mask != 0 {
            let Some((poly, using)) = self.normal_form(known.poly()) else {
                return Ok(None);
            };
            if known.fact.is_zero && poly.is_zero() {
                return Ok(None);
            }
            if !using.is_empty() {
                let why: Why = match &known.why {
                    Why::Substitute { source, using: earlier }
                        if known.serial > self.merge_from =>
                    {
                        Why::Substitute {
                            source: source.clone(),
                            using: [&earlier[..], &using].concat(),
                        }
                    }
                    _ => Why::Substitute { source: known.clone(), using },
                };
                known = Known::new(poly, known.fact.is_zero, why);
            }
        }
        if known.is_absurd() {
            Err(known)
        } else {
            Ok(Some(known).filter(|known| known.poly().degree() > 0))
        }
    }

    fn solve(&mut self, equation: Rc<Known>, unknown: Unknown) {
        let own = equation.poly().terms().iter().find(|term| term.0[..] == [unknown]);
        let scale: Rational =
            own.and_then(|term| term.1.inverse()).expect("the unknown is isolated");
        let value: Poly = &Poly::unknown(unknown) - &equation.poly().scaled(&scale);
        self.solved_mask |= mask_of(unknown);
        self.solved.push(Rc::new(Solved { unknown, value, equation }));
    }

    /// Draws conclusions, cheapest first, until none is left.
    pub fn simplify(&mut self) -> Result<(), Contradiction> {
        self.merge_from = next_serial();
        loop {
            if self.solve_linear(1)? {
                continue;
            }
            if self.solve_linear(usize::MAX)? {
                continue;
            }
            self.reduce_nonzero()?;
            self.equations.sort_by(|x, y| {
                (x.poly().terms().len(), x.poly()).cmp(&(y.poly().terms().len(), y.poly()))
            });
            self.equations.dedup_by(|x, y| x.poly() == y.poly());
            if !(self.cancel() || self.take_roots() || self.solve_nonlinear()) {
                return Ok(());
            }
        }
    }

    /// One pass that solves the linear equations of at most `terms` terms. True if it solved any.
    fn solve_linear(&mut self, terms: usize) -> Result<bool, Contradiction> {
        let solved_before: usize = self.solved.len();
        self.equations
            .sort_by_key(|equation| (equation.poly().degree(), equation.poly().terms().len()));
        for equation in std::mem::take(&mut self.equations) {
            match self.reduced(equation)? {
                Some(linear)
                    if linear.poly().degree() == 1 && linear.poly().terms().len() <= terms =>
                {
                    // The newest unknown, so that later vectors are written in terms of earlier ones.
                    let unknown: Option<Unknown> = linear.poly().unknowns().max();
                    self.solve(linear, unknown.expect("the degree is 1"));
                }
                other => self.equations.extend(other),
            }
        }
        Ok(self.solved.len() > solved_before)
    }

    fn reduce_nonzero(&mut self) -> Result<(), Contradiction> {
        let mut waiting: Vec<Rc<Known>> = std::mem::take(&mut self.nonzero);
        waiting.reverse();
        while let Some(known) = waiting.pop() {
            let Some(known) = self.reduced(known)? else {
                continue;
            };
            let factor: Option<Poly> = common_factors(known.poly()).next().map(Poly::unknown);
            match factor.and_then(|x| Some((exact_quotient(known.poly(), &x)?, x))) {
                Some((rest, x)) if rest.degree() > 0 => {
                    waiting.push(Known::new(
                        rest.clone(),
                        false,
                        Why::Factor { product: known.clone(), cofactor: x.clone() },
                    ));
                    waiting.push(Known::new(
                        x,
                        false,
                        Why::Factor { product: known, cofactor: rest },
                    ));
                }
                _ if self.is_nonzero(known.poly()) => {}
                _ => self.nonzero.push(known),
            }
        }
        Ok(())
    }

    /// Whether this scaled polynomial is one of those known not to vanish.
    pub fn is_nonzero(&self, poly: &Poly) -> bool {
        self.nonzero.iter().any(|known| known.poly() == poly)
    }

    fn cancel(&mut self) -> bool {
        let mut cancelled: bool = false;
        for equation in &mut self.equations {
            for nonzero in &self.nonzero {
                if nonzero.mask & !equation.mask == 0
                    && let Some(rest) = exact_quotient(equation.poly(), nonzero.poly())
                {
                    *equation = Known::new(
                        rest,
                        true,
                        Why::Cancel { equation: equation.clone(), nonzero: nonzero.clone() },
                    );
                    cancelled = true;
                }
            }
        }
        cancelled
    }

    /// Replaces each sum of squares by its roots.
    fn take_roots(&mut self) -> bool {
        let mut found: bool = false;
        for mut equation in std::mem::take(&mut self.equations) {
            let Some((multiplier, squares)) = as_squares(equation.poly())
                .filter(|sum| sum.1.iter().all(|(w, root)| w.is_small() && is_manageable(root)))
            else {
                self.equations.push(equation);
                continue;
            };
            if multiplier.degree() > 0 {
                equation = Known::new(
                    &multiplier * equation.poly(),
                    true,
                    Why::Combine(vec![(multiplier, equation)]),
                );
            }
            for (_, root) in &squares {
                self.equations.push(Known::new(
                    root.clone(),
                    true,
                    Why::Squares { equation: equation.clone(), squares: squares.clone() },
                ));
            }
            found = true;
        }
        found
    }

    /// Solves the shortest equation that has an isolated unknown.
    fn solve_nonlinear(&mut self) -> bool {
        let candidates = self.equations.iter().enumerate().filter_map(|(index, equation)| {
            let poly: &Poly = equation.poly();
            Some(((poly.terms().len(), poly.degree()), index, isolated_unknowns(poly).max()?))
        });
        let Some((_, index, unknown)) = candidates.min() else {
            return false;
        };
        let equation: Rc<Known> = self.equations.remove(index);
        self.solve(equation, unknown);
        true
    }
}
