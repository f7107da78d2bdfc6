//! Lattices in number fields, in which the product of a vector's coordinates never vanishes.
//!
//! In each, every basis vector is the first one times an algebraic integer, coordinate by
//! coordinate in the field's embeddings. So the product for any non-zero whole combination is that
//! for the first vector times a norm, which is a non-zero whole number.

use super::number::Number;
use itertools::{Itertools, iproduct};
use num_integer::Integer;
use std::iter::successors;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    Rationals,
    /// The real cyclotomic field of this conductor, a prime or a power of two, as a rotated Zᵐ.
    Cosines {
        conductor: usize,
    },
    /// The field of this degree within the cyclotomic one, with 1 and Gauss's periods as its basis.
    Periods {
        prime: usize,
        degree: usize,
    },
    /// A rotated Zᵐ as Krüskemper finds it, from the eigenvectors of a symmetric whole matrix.
    /// Here that is the adjacency matrix of a path with a loop at one node.
    Path {
        degree: usize,
        looped: usize,
        discriminant: usize,
    },
    /// The Kronecker product of two rotations with coprime discriminants.
    Product(Box<[Field; 2]>),
    /// The cyclotomic field of this order, with powers of its root of unity as the basis.
    Roots {
        order: usize,
    },
}

const PATHS: [Field; 2] = [
    Field::Path { degree: 4, looped: 1, discriminant: 725 },
    Field::Path { degree: 7, looped: 2, discriminant: 20_134_393 },
];

fn is_prime(number: usize) -> bool {
    number > 1 && (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor))
}

/// One of each pair ±r of the residues that are coprime to `order`.
fn half_of_units(order: usize) -> impl Iterator<Item = usize> {
    (1..order.div_ceil(2)).filter(move |residue| residue.gcd(&order) == 1)
}

/// The powers of `base`, from the 0th, until one is ±1 again.
fn orbit(base: usize, modulus: usize) -> impl Iterator<Item = usize> {
    let next = move |power: &usize| Some(power * base % modulus);
    successors(Some(1), move |power| next(power).filter(|&next| next > 1 && next < modulus - 1))
}

impl Field {
    /// The totally real fields of a degree.
    pub fn real(degree: usize) -> Vec<Self> {
        if degree == 1 {
            return vec![Self::Rationals];
        }
        let mut all: Vec<Self> = Self::rotations(degree);
        for first in (2..=degree.isqrt()).filter(|&first| degree.is_multiple_of(first)) {
            let pairs = iproduct!(Self::rotations(first), Self::rotations(degree / first));
            let coprime = pairs.filter(|(x, y)| x.ramified().gcd(&y.ramified()) == 1);
            all.extend(coprime.map(|(x, y)| Self::Product([x, y].into())));
        }
        let prime = (1..).map(|k| 2 * degree * k + 1).find(|&prime| is_prime(prime));
        all.extend(prime.map(|prime| Self::Periods { prime, degree }));
        all
    }

    fn rotations(degree: usize) -> Vec<Self> {
        let conductors = [
            Some(2 * degree + 1).filter(|&conductor| is_prime(conductor)),
            Some(4 * degree).filter(|conductor| conductor.is_power_of_two()),
        ];
        let cosines = conductors.into_iter().flatten().map(|conductor| Self::Cosines { conductor });
        cosines.chain(PATHS.into_iter().filter(|path| path.coordinates() == degree)).collect()
    }

    /// A cyclotomic field with this many pairs of complex embeddings, if there is one.
    pub fn complex(pairs: usize) -> Option<Self> {
        // The order is a multiple of 4 if it can be, so that the entries are those of QAM.
        let orders = (4..=10 * pairs).step_by(4).chain(2 * pairs + 1..=10 * pairs);
        let mut fields = orders.map(|order| Self::Roots { order });
        fields.find(|field| field.coordinates() == pairs)
    }

    /// A number with the prime factors of the discriminant.
    fn ramified(&self) -> usize {
        match self {
            Self::Rationals => 1,
            Self::Cosines { conductor: number }
            | Self::Periods { prime: number, .. }
            | Self::Path { discriminant: number, .. }
            | Self::Roots { order: number } => *number,
            Self::Product(pair) => pair[0].ramified() * pair[1].ramified(),
        }
    }

    /// How many real or complex coordinates a vector has.
    pub fn coordinates(&self) -> usize {
        match self {
            Self::Rationals => 1,
            Self::Cosines { conductor: order } | Self::Roots { order } => {
                half_of_units(*order).count()
            }
            Self::Periods { degree, .. } | Self::Path { degree, .. } => *degree,
            Self::Product(pair) => pair[0].coordinates() * pair[1].coordinates(),
        }
    }

    /// The share of the ceiling that its first so many basis vectors reach.
    pub fn share(&self, symbols: usize) -> f64 {
        let degree: f64 = self.coordinates() as f64;
        match self {
            Self::Rationals | Self::Roots { .. } => 1.0,
            Self::Cosines { conductor } if conductor.is_power_of_two() => {
                0.5f64.powf(1.0 - 1.0 / degree)
            }
            Self::Cosines { conductor } => degree / (*conductor as f64).powf(1.0 - 1.0 / degree),
            Self::Periods { prime, degree: periods } => {
                let period_energy: f64 = (prime - (prime - 1) / periods) as f64 / degree;
                symbols as f64 / (1.0 + (symbols - 1) as f64 * period_energy)
            }
            Self::Path { discriminant, .. } => degree / (*discriminant as f64).powf(1.0 / degree),
            Self::Product(pair) => pair[0].share(symbols) * pair[1].share(symbols),
        }
    }

    /// Whether the field is cyclic and this prime stays prime in it.
    pub fn is_inert(&self, prime: usize) -> bool {
        match self {
            _ if self.ramified().is_multiple_of(prime) => false,
            Self::Cosines { conductor } => orbit(prime, *conductor).count() == self.coordinates(),
            Self::Periods { prime: conductor, .. } => {
                orbit(prime, *conductor).count() == conductor / 2
            }
            _ => false,
        }
    }

    /// The first so many basis vectors. `None` if the numbers cannot hold them.
    pub fn vectors<S: Number>(&self, symbols: usize) -> Option<Vec<Vec<S>>> {
        match self {
            Self::Rationals => Some(vec![vec![S::one()]]),
            Self::Cosines { conductor } => {
                cosines(*conductor, &half_of_units(*conductor).collect_vec(), symbols)
            }
            Self::Periods { prime, degree } => periods(*prime, *degree, symbols),
            Self::Path { degree, looped, .. } => {
                let rows: Vec<Vec<f64>> = eigenvectors(*degree, *looped);
                (0..symbols).map(|k| rows.iter().map(|row| S::measured(row[k])).collect()).collect()
            }
            Self::Product(pair) => {
                // Two exact numbers can have a product that is past the limit for one.
                S::root(1, 4 * self.ramified()).or_else(|| S::measured(0.0))?;
                let [left, right] = pair.each_ref().map(|one| one.vectors::<S>(one.coordinates()));
                let (left, right) = (left?, right?);
                let product =
                    |(x, y): (&Vec<S>, &Vec<S>)| iproduct!(x, y).map(|(x, y)| x.times(y)).collect();
                Some(iproduct!(&left, &right).take(symbols).map(product).collect())
            }
            Self::Roots { order } => {
                let vector =
                    |k: usize| half_of_units(*order).map(|r| S::root(r * k, *order)).collect();
                (0..symbols).map(vector).collect()
            }
        }
    }

    /// All basis vectors, with each coordinate the image of the one before under one automorphism.
    /// For a field in which `prime` [is inert](Self::is_inert).
    pub fn cyclic_vectors<S: Number>(&self, prime: usize) -> Option<Vec<Vec<S>>> {
        match self {
            Self::Cosines { conductor } => {
                cosines(*conductor, &orbit(prime, *conductor).collect_vec(), self.coordinates())
            }
            _ => self.vectors(self.coordinates()),
        }
    }
}

/// One coordinate for each residue, which names an embedding.
fn cosines<S: Number>(conductor: usize, residues: &[usize], symbols: usize) -> Option<Vec<Vec<S>>> {
    let order: usize = if conductor.is_power_of_two() { 2 * conductor } else { 4 * conductor };
    let odd = |residue: usize| if residue % 2 == 1 { residue } else { conductor - residue };
    let vector =
        |k: usize| residues.iter().map(|&r| S::cosine(odd(r) * (2 * k + 1), order)).collect();
    (0..symbols).map(vector).collect()
}

fn periods<S: Number>(prime: usize, degree: usize, symbols: usize) -> Option<Vec<Vec<S>>> {
    let mut orbits = (2..prime).map(|base| orbit(base, prime).collect_vec());
    let powers: Vec<usize> = orbits.find(|powers| powers.len() == prime / 2)?;
    let period = |first: usize| {
        let mut steps = powers.iter().skip(first).step_by(degree);
        let half: S = steps.try_fold(S::zero(), |sum, &r| Some(sum.plus(&S::cosine(r, prime)?)))?;
        Some(half.plus(&half))
    };
    let periods: Vec<S> = (0..degree).map(period).collect::<Option<_>>()?;
    let vector = |k: usize| match k {
        0 => vec![S::one(); degree],
        _ => (0..degree).map(|row| periods[(row + k) % degree].clone()).collect(),
    };
    Some((0..symbols).map(vector).collect())
}

/// Those of a path with one loop, each of length 1.
fn eigenvectors(size: usize, looped: usize) -> Vec<Vec<f64>> {
    // An entry past the end of the path, which is the last one here, must come out as zero.
    let entries = |value: f64| {
        let mut entries: Vec<f64> = vec![0.0, 1.0];
        for node in 0..size {
            entries.push((value - f64::from(node == looped)) * entries[node + 1] - entries[node]);
        }
        entries.split_off(1)
    };
    let is_positive = |value: f64| entries(value)[size] > 0.0;
    let grid = (-100..100).map(|step| f64::from(step) / 32.0).tuple_windows();
    let eigenvector = |(mut low, mut high): (f64, f64)| {
        for _ in 0..60 {
            let middle: f64 = low.midpoint(high);
            *(if is_positive(middle) == is_positive(low) { &mut low } else { &mut high }) = middle;
        }
        let own: &[f64] = &entries(low)[..size];
        let length: f64 = own.iter().map(|entry| entry * entry).sum::<f64>().sqrt();
        own.iter().map(|entry| entry / length).collect()
    };
    grid.filter(|&(low, high)| is_positive(low) != is_positive(high)).map(eigenvector).collect()
}
