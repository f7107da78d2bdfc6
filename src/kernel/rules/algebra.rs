//! Rules that hold for any real numbers. Each is one polynomial identity.

use crate::algebra::{Poly, Rational};
use crate::kernel::limits;
use crate::kernel::rejection::{Cause, require, within};
use crate::kernel::step::{Combination, Fact, Reason};

/// The facts of the current case and of the cases around it, by ascending number.
#[derive(Default)]
pub struct Facts {
    pub in_scope: Vec<(usize, Fact)>,
    work: usize,
}

impl Facts {
    fn cited(&self, number: usize) -> Result<&Fact, Cause> {
        let place = self.in_scope.binary_search_by_key(&number, |entry| entry.0);
        place.map(|place| &self.in_scope[place].1).map_err(|_| Cause::Missing("fact", number))
    }

    fn poly(&self, number: usize, is_zero: bool) -> Result<Poly, Cause> {
        let fact: &Fact = self.cited(number)?;
        let form: &str = if is_zero { "`p = 0`" } else { "`p != 0`" };
        (fact.is_zero == is_zero).then(|| fact.poly.clone()).ok_or(Cause::WrongForm(number, form))
    }

    /// Counts work before it is done; `step` is what this step has asked for so far.
    fn charge(&mut self, step: &mut usize, left: &Poly, right: &Poly) -> Result<(), Cause> {
        let products: usize = left.terms().len().max(1).saturating_mul(right.terms().len().max(1));
        *step = within(
            step.saturating_add(products),
            limits::STEP_WORK,
            "products of terms in a step",
        )?;
        self.spend(products)
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Cause> {
        self.work = within(self.work + work, limits::WORK, "work in all")?;
        Ok(())
    }

    fn product(&mut self, left: &Poly, right: &Poly) -> Result<Poly, Cause> {
        self.charge(&mut 0, left, right).map(|()| left * right)
    }

    /// The value of a combination of equations; with `first_is_zero` unset, its first is non-zero.
    fn value(&mut self, combination: &Combination, first_is_zero: bool) -> Result<Poly, Cause> {
        let (mut cited, mut step): (Vec<Poly>, usize) = (Vec::new(), 0);
        for (multiplier, number) in &combination.terms {
            let poly: Poly = self.poly(*number, first_is_zero || !cited.is_empty())?;
            self.charge(&mut step, multiplier, &poly)?;
            cited.push(poly);
        }
        let multipliers = combination.terms.iter().map(|term| &term.0);
        divided(Poly::sum_of_products(multipliers.zip(&cited)), &combination.over)
    }

    /// Whether the facts in scope give `stated` for this reason.
    pub fn entail(&mut self, stated: &Fact, reason: &Reason) -> Result<(), Cause> {
        match reason {
            Reason::Combine(combination) => self.combine(stated, combination),
            Reason::Cancel { equation, nonzero } => self.cancel(stated, *equation, *nonzero),
            Reason::Squares { equation, squares, over } => {
                self.squares(stated, *equation, squares, over)
            }
            Reason::Factor { cofactor, of } => self.factor(stated, cofactor, of),
            Reason::Given(_) => follows(false, "the claim"),
        }
    }

    fn combine(&mut self, stated: &Fact, combination: &Combination) -> Result<(), Cause> {
        follows(stated.is_zero && stated.poly == self.value(combination, true)?, "combine")
    }

    fn cancel(&mut self, stated: &Fact, equation: usize, nonzero: usize) -> Result<(), Cause> {
        let product: Poly = self.product(&stated.poly, &self.poly(nonzero, false)?)?;
        follows(stated.is_zero && product == self.poly(equation, true)?, "cancel")
    }

    fn squares(
        &mut self,
        stated: &Fact,
        equation: usize,
        squares: &[(Rational, Poly)],
        over: &Rational,
    ) -> Result<(), Cause> {
        require(
            squares.iter().all(|square| square.0.is_positive()),
            "a square's weight is not positive",
        )?;
        let mut step: usize = 0;
        squares.iter().try_for_each(|(_, root)| self.charge(&mut step, root, root))?;
        let weighted: Vec<Poly> =
            squares.iter().map(|(weight, root)| root.scaled(weight)).collect();
        let sum: Poly =
            Poly::sum_of_products(weighted.iter().zip(squares.iter().map(|square| &square.1)));
        let is_a_root: bool = squares.iter().any(|square| square.1 == stated.poly);
        follows(
            stated.is_zero && is_a_root && divided(sum, over)? == self.poly(equation, true)?,
            "squares",
        )
    }

    fn factor(&mut self, stated: &Fact, cofactor: &Poly, of: &Combination) -> Result<(), Cause> {
        let is_constant =
            |(multiplier, _): &(Poly, usize)| multiplier.degree() == 0 && !multiplier.is_zero();
        require(
            of.terms.first().is_some_and(is_constant),
            "the first multiplier is not a non-zero constant",
        )?;
        follows(
            !stated.is_zero && self.product(&stated.poly, cofactor)? == self.value(of, false)?,
            "factor",
        )
    }

    pub fn absurd(&self, number: usize) -> Result<(), Cause> {
        let fact: &Fact = self.cited(number)?;
        let is_false: bool = fact.poly == Poly::constant(i64::from(fact.is_zero));
        is_false.then_some(()).ok_or(Cause::WrongForm(number, "`1 = 0` or `0 != 0`"))
    }
}

fn divided(poly: Poly, over: &Rational) -> Result<Poly, Cause> {
    Ok(poly.scaled(&over.inverse().ok_or(Cause::SideCondition("division by zero"))?))
}

pub(super) fn follows(holds: bool, rule: &'static str) -> Result<(), Cause> {
    holds.then_some(()).ok_or(Cause::DoesNotFollow(rule))
}
