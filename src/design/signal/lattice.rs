//! The best algebraic lattice for so many symbols on so many rows. Its determinant never vanishes.

use super::cyclic::Algebra;
use super::field::Field;
use super::number::{Number, decimal, energy, scaled};
use super::summand::{Kind, Summand};
use crate::algebra::cyclotomic::Cyclotomic;

/// No larger division algebra is tried.
const MAX_ALGEBRA: usize = 32;
/// Shares that differ by less are taken as equal.
const TIE: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Fields that share the rows of a diagonal, each with how many copies of it there are.
    Diagonal(Kind, Vec<(Field, usize)>),
    /// Copies of one algebra's matrices.
    Division(Algebra, usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lattice {
    pub shape: Shape,
    pub symbols: usize,
    /// Of the ceiling on the gain.
    pub share: f64,
    /// Whether its entries are kept exact, not rounded.
    pub is_exact: bool,
}

/// Fields on some of the rows.
#[derive(Clone, Default)]
struct Filling {
    /// The sum over the rows of the logarithm of their field's share.
    merit: f64,
    coordinates: usize,
    parts: Vec<(Field, usize)>,
}

impl Filling {
    /// Among equals, fewer coordinates make a shorter codeword.
    fn beats(&self, other: &Self) -> bool {
        let lead: f64 = self.merit - other.merit;
        lead > TIE || (lead > -TIE && self.coordinates < other.coordinates)
    }
}

impl Lattice {
    /// In diagonal matrices, which are real if the `kind` is Hermitian.
    pub fn diagonal(kind: Kind, rows: usize, symbols: usize, is_exact: bool) -> Option<Self> {
        let fields = |coordinates: usize| match kind {
            Kind::Hermitian if coordinates >= symbols => Field::real(coordinates),
            Kind::Complex if 2 * coordinates >= symbols => {
                Field::complex(coordinates).into_iter().collect()
            }
            _ => Vec::new(),
        };
        let is_usable = |field: &Field| !is_exact || field.vectors::<Cyclotomic>(2).is_some();
        let mut best: Vec<Option<Filling>> = vec![None; rows + 1];
        best[0] = Some(Filling::default());
        for coordinates in 1..=rows {
            let usable = fields(coordinates).into_iter().filter(is_usable);
            let shares = usable.map(|field| (field.share(symbols), field));
            if let Some((share, field)) = shares.max_by(|x, y| x.0.total_cmp(&y.0)) {
                add_copies(&mut best, &field, share);
            }
        }
        let Filling { merit, parts, .. } = best.pop()??;
        let share: f64 = (merit / rows as f64).exp();
        Some(Self { shape: Shape::Diagonal(kind, parts), symbols, share, is_exact })
    }

    /// In all complex matrices with so many rows.
    pub fn division(rows: usize, symbols: usize, is_exact: bool) -> Option<Self> {
        let sizes = (2..=rows.min(MAX_ALGEBRA))
            .filter(|&size| rows.is_multiple_of(size) && 2 * size * size >= symbols);
        let lattice = |algebra: Algebra| {
            let (share, copies) = (algebra.share(symbols), rows / algebra.field.coordinates());
            Self { shape: Shape::Division(algebra, copies), symbols, share, is_exact }
        };
        let is_usable =
            |algebra: &Algebra| !is_exact || algebra.matrices::<Cyclotomic>(1).is_some();
        let all = sizes.flat_map(Algebra::all).filter(is_usable).map(lattice);
        all.max_by(|x, y| x.share.total_cmp(&y.share))
    }

    /// The energy that it takes to make the least determinant 1.
    pub fn cost(&self) -> f64 {
        self.symbols as f64 / self.share
    }

    pub fn summands(&self) -> Vec<Summand> {
        match &self.shape {
            Shape::Diagonal(kind, parts) => {
                let own = |(field, copies): &(Field, usize)| {
                    vec![Summand { kind: *kind, size: 1, copies: *copies }; field.coordinates()]
                };
                parts.iter().flat_map(own).collect()
            }
            Shape::Division(algebra, copies) => {
                let size: usize = algebra.field.coordinates();
                vec![Summand { kind: Kind::Complex, size, copies: *copies }]
            }
        }
    }

    /// For each symbol, its real coordinates in the [summands](Self::summands).
    pub fn columns<S: Number>(&self) -> Option<Vec<Vec<S>>> {
        let (kind, vectors): (Kind, Vec<Vec<S>>) = match &self.shape {
            Shape::Diagonal(kind, parts) => (*kind, self.side_by_side(parts)?),
            Shape::Division(algebra, _) => (Kind::Complex, algebra.matrices(self.symbols)?),
        };
        let in_parts = |vector: Vec<S>| match kind {
            Kind::Hermitian => vector,
            Kind::Complex => vector.iter().flat_map(Number::parts).collect(),
        };
        Some(vectors.into_iter().map(in_parts).collect())
    }

    /// The fields' vectors end to end, with the same mean energy in each coordinate.
    fn side_by_side<S: Number>(&self, parts: &[(Field, usize)]) -> Option<Vec<Vec<S>>> {
        let mut joined: Vec<Vec<S>> = vec![Vec::new(); self.symbols];
        for (field, _) in parts {
            let vectors: Vec<Vec<S>> = field.vectors(self.symbols)?;
            let mean = energy(vectors.iter().flatten()) / (self.symbols * vectors[0].len()) as f64;
            let scale: S = if parts.len() > 1 { decimal(mean.powf(-0.5)).into() } else { S::one() };
            joined.iter_mut().zip(&vectors).for_each(|(all, own)| all.extend(scaled(own, &scale)));
        }
        Some(joined)
    }
}

/// Betters the `best` filling of each number of rows, by copies of one more field.
fn add_copies(best: &mut [Option<Filling>], field: &Field, share: f64) {
    let coordinates: usize = field.coordinates();
    for rows in (coordinates..best.len()).rev() {
        for copies in 1..=rows / coordinates {
            let Some(rest) = &best[rows - copies * coordinates] else { continue };
            let mut filling: Filling = Filling {
                merit: rest.merit + (copies * coordinates) as f64 * share.ln(),
                coordinates: rest.coordinates + coordinates,
                parts: Vec::new(),
            };
            if best[rows].as_ref().is_none_or(|known| filling.beats(known)) {
                filling.parts = [&rest.parts[..], &[(field.clone(), copies)]].concat();
                best[rows] = Some(filling);
            }
        }
    }
}
