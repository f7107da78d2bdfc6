//! A claim's real coordinates, and its equations in them.
//!
//! A weight is a real combination of columns. A column is an admissible monomial, tensored with
//! one of the m² Hermitian matrix units. With `side` m = 1 the tail is made of monomials too.

use super::claim::{Antennas, Claim};
use super::layout::{Head, Layout, block_squares_to_minus_one};
use super::limits;
use super::rejection::{Cause, within};
use super::step::unknown_at;
use crate::algebra::{Poly, Powers, Rational};
use crate::clifford::Monomial;
use itertools::{Itertools, iproduct};
use std::{cell::RefCell, collections::BTreeMap, rc::Rc};

/// `j^turns` at one place of a matrix, as `(row, col, turns)`.
type Entry = (usize, usize, u8);

/// One real coordinate of a product: monomial, block, row, column, and whether imaginary.
type Coordinate = (Rc<Monomial>, bool, usize, usize, bool);

type Equations = Rc<Vec<Poly>>;

pub struct Frame {
    pub claim: Claim,
    /// The groups before this one have their first weight fixed as I or a generator.
    pub anchored: usize,
    pub side: usize,
    /// How many columns an anchored group has, and how many any other has.
    widths: [usize; 2],
    /// The symbolic layouts, then the one with an empty block if the claim covers that too.
    layouts: Vec<Layout>,
    derived: RefCell<BTreeMap<(usize, usize), Equations>>,
}

impl Frame {
    pub fn new(claim: Claim) -> Result<Self, Cause> {
        let a: usize = claim.fully_listed_a()?;
        let t: usize = a.min((claim.sizes.len() - 1) / 2);
        let exponent: usize =
            within(a - t, limits::TAIL_EXPONENT, "a - t, with 2t + 1 or 2t + 2 groups")?;
        let (tail, side) = if claim.offset == -1 { (2, 1) } else { (0, 1 << exponent) };
        let concrete: Layout = Layout { listed: 2 * t, block: None, tail };
        // The block has two generators for each step of a past the fully listed one.
        let symbolic = |shift: i64| {
            block_squares_to_minus_one(shift).map(|sign| Layout { block: Some(sign), ..concrete })
        };
        let layouts: Vec<Layout> = match claim.antennas {
            Antennas::Exactly(_) => vec![concrete],
            Antennas::Parity(parity) if parity == a % 2 => vec![symbolic(0)?, concrete],
            Antennas::Parity(_) => vec![symbolic(2)?],
            Antennas::Any => vec![symbolic(0)?, symbolic(2)?, concrete],
        };
        let width =
            |group: usize| agreed(&layouts, |layout| layout.admissible(group).len() * side * side);
        let widths: [usize; 2] = [width(0)?, width(2 * t + 1)?];
        Ok(Self { claim, anchored: 2 * t + 1, side, widths, layouts, derived: RefCell::default() })
    }

    /// How many columns the group has.
    pub fn width(&self, group: usize) -> usize {
        self.widths[usize::from(group >= self.anchored)]
    }

    /// The group's admissible monomials, each times 1 or j so that its coefficient is real.
    pub fn heads(&self, group: usize) -> Vec<Head> {
        self.layouts[0].admissible(group)
    }

    /// The Hermitian units: the diagonal, then the real and imaginary part of each later entry.
    pub fn units(&self) -> Vec<Vec<Entry>> {
        let pairs = iproduct!(0..self.side, 0..self.side).filter(|(r, c)| r < c);
        let off_diagonal =
            pairs.flat_map(|(r, c)| [vec![(r, c, 0), (c, r, 0)], vec![(r, c, 1), (c, r, 3)]]);
        (0..self.side).map(|r| vec![(r, r, 0)]).chain(off_diagonal).collect()
    }

    /// For two groups, AᴴB + BᴴA = 0 in the unknowns of vectors 1 and 2.
    /// For one group twice, AᴴA = I in the unknowns of vector 1.
    pub fn equations(&self, first: usize, second: usize) -> Result<Equations, Cause> {
        if let Some(known) = self.derived.borrow().get(&(first, second)) {
            return Ok(known.clone());
        }
        within(self.derived.borrow().len() + 1, limits::PAIRS, "pairs of groups")?;
        let equations: Equations =
            Rc::new(agreed(&self.layouts, |layout| self.derive(layout, first, second))?);
        self.derived.borrow_mut().insert((first, second), equations.clone());
        Ok(equations)
    }

    fn derive(&self, layout: &Layout, first: usize, second: usize) -> Vec<Poly> {
        let units: Vec<Vec<Entry>> = self.units();
        let other_vector: usize = if first == second { 1 } else { 2 };
        let mut sums: BTreeMap<Coordinate, Vec<(Powers, Rational)>> = BTreeMap::new();
        let (lefts, rights) = (layout.admissible(first), layout.admissible(second));
        for ((h, left), (k, right)) in
            iproduct!(lefts.iter().enumerate(), rights.iter().enumerate())
        {
            let forward: Head = layout.product(&layout.adjoint(left), right);
            let backward: Head = layout.adjoint(&forward);
            let monomial: Rc<Monomial> = Rc::new(forward.phased.monomial);
            for ((u, x), (v, y)) in iproduct!(units.iter().enumerate(), units.iter().enumerate()) {
                let unknowns = [
                    unknown_at(1, h * units.len() + u),
                    unknown_at(other_vector, k * units.len() + v),
                ];
                for (&(row, _, p), &(_, col, q)) in iproduct!(x, y).filter(|(e, f)| e.1 == f.0) {
                    let both: [Entry; 2] = [
                        (row, col, forward.phased.quarter_turns + p + q),
                        (col, row, backward.phased.quarter_turns + 8 - p - q),
                    ];
                    for (row, col, turns) in both {
                        let sign: i64 = if turns % 4 < 2 { 1 } else { -1 };
                        let place: Coordinate =
                            (monomial.clone(), forward.block, row, col, turns % 2 == 1);
                        sums.entry(place)
                            .or_default()
                            .push((Powers::from_slice(&unknowns), sign.into()));
                    }
                }
            }
        }
        for row in (0..self.side).filter(|_| first == second) {
            sums.entry((Rc::default(), false, row, row, false))
                .or_default()
                .push((Powers::new(), (-2).into()));
        }
        let equations = sums.into_values().map(|terms| Poly::from_terms(terms).normalised());
        equations.filter(|equation| !equation.is_zero()).sorted().dedup().collect()
    }
}

/// With an empty block, monomials that differ only in B are equal; so that a is derived apart.
fn agreed<T: PartialEq>(layouts: &[Layout], derive: impl Fn(&Layout) -> T) -> Result<T, Cause> {
    let value = layouts.iter().map(derive).all_equal_value();
    value.map_err(|_| Cause::Claim("the equations are not the same for every a that it covers"))
}
