//! The values that a drawn symbol can take, and how they lie beside a plain QAM or PSK.
//!
//! Floating point tells the shape of an alphabet. The turn that follows from it is exact if the
//! points are.

use crate::algebra::Scalar;
use crate::input::number::{Elementary, Number};
use crate::input::span::Span;
use itertools::Itertools;
use num_complex::Complex64;
use std::cell::OnceCell;
use std::f64::consts::TAU;

/// The most points that are listed.
pub const MAX_POINTS: usize = 256;
/// The name of a PSK whose order is not known.
pub const ANY_PSK: &str = "pskmod";
/// Points count as equal within this share of their distance, since tables are often rounded.
const SLACK: f64 = 2e-3;

#[derive(Clone, Debug)]
pub enum Points {
    Listed(Vec<Number>),
    /// Not known one by one, and taken to lie straight. The name tells such alphabets apart.
    Straight(String),
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    pub points: Points,
    /// What multiplies every point.
    pub factor: Number,
    /// The text of a gain with no value that multiplies them too.
    pub gain: Option<String>,
    /// Where they were turned by an angle that is not known.
    pub doubt: Option<Span>,
    frame: OnceCell<Option<Frame>>,
}

/// How an alphabet lies. Its points are `turn` times those of one that lies straight.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// Of size 1; `None` if it lies straight itself.
    pub turn: Option<Number>,
    /// Whether that straight one is real, as PAM is.
    pub is_real: bool,
    /// The mean of the points' squared sizes.
    pub energy: Number,
}

impl Alphabet {
    pub fn new(points: Points) -> Self {
        Self { points, factor: Number::one(), gain: None, doubt: None, frame: OnceCell::new() }
    }

    pub fn straight(name: impl Into<String>) -> Self {
        Self::new(Points::Straight(name.into()))
    }

    pub fn scaled(&self, by: &Number) -> Self {
        Self { factor: self.factor.times(by), frame: OnceCell::new(), ..self.clone() }
    }

    /// With the factor.
    pub fn listed(&self) -> Option<Vec<Number>> {
        let Points::Listed(points) = &self.points else { return None };
        Some(points.iter().map(|point| point.times(&self.factor)).collect())
    }

    pub fn family_of(points: usize) -> String {
        format!("{points} points")
    }

    /// Alphabets of one family differ in energy only if they are meant to.
    pub fn family(&self) -> String {
        match &self.points {
            Points::Listed(points) => Self::family_of(points.len()),
            Points::Straight(name) => name.clone(),
        }
    }

    /// Whether its points may be those of a PAM, or all pairs of two.
    pub fn may_be_grid(&self) -> bool {
        match &self.points {
            Points::Listed(points) => {
                let near = points.iter().map(Number::approximate).collect_vec();
                line_through(&near).is_some() || step_of_grid(&near).is_some()
            }
            Points::Straight(name) => name != ANY_PSK,
        }
    }

    /// `None` for points that are neither a line, a grid, a ring nor their own mirror image.
    pub fn frame(&self) -> Option<&Frame> {
        let frame = self.frame.get_or_init(|| match self.listed() {
            Some(points) => frame_of(&points),
            None => {
                let energy = self.factor.times(&self.factor.conjugate());
                Some(Frame {
                    turn: turn_towards(&self.factor, &Number::j()),
                    is_real: false,
                    energy,
                })
            }
        });
        frame.as_ref()
    }
}

/// Each point once.
pub fn distinct(points: impl IntoIterator<Item = Number>) -> Vec<Number> {
    let rounded = |point: &Number| {
        let z = point.approximate() * 1e9;
        (z.re.round() as i64, z.im.round() as i64)
    };
    points.into_iter().unique_by(rounded).collect()
}

/// From 0 up to a whole turn, where just short of a whole turn is 0.
fn angle(z: Complex64) -> f64 {
    (z.arg() + SLACK).rem_euclid(TAU) - SLACK
}

/// The direction of a number, turned back by a `symmetry` of the alphabet as far as that goes.
fn turn_towards(direction: &Number, symmetry: &Number) -> Option<Number> {
    let images = std::iter::successors(Some(direction.clone()), |last| Some(last.times(symmetry)));
    let least =
        images.take(4).min_by(|a, b| angle(a.approximate()).total_cmp(&angle(b.approximate())))?;
    if angle(least.approximate()).abs() < SLACK {
        return None;
    }
    Some(least.times(&Elementary::Abs.of(&least)?.inverse()?))
}

fn frame_of(points: &[Number]) -> Option<Frame> {
    let sum =
        points.iter().fold(Number::zero(), |sum, point| sum.plus(&point.times(&point.conjugate())));
    let energy = sum.times(&Number::ratio(1, points.len().max(1) as i64));
    let near = points.iter().map(Number::approximate).collect_vec();
    let (turn, is_real) = if let Some(farthest) = line_through(&near) {
        (turn_towards(&points[farthest], &Number::integer(-1)), true)
    } else if let Some((from, to)) = step_of_grid(&near) {
        (turn_towards(&points[to].minus(&points[from]), &Number::j()), false)
    } else if let Some(first) = start_of_ring(&near) {
        (turn_towards(&points[first], &Number::one()), false)
    } else if is_own_mirror_image(&near) {
        (None, false)
    } else {
        return None;
    };
    Some(Frame { turn, is_real, energy })
}

/// PAM: all points lie on one line through zero. Gives the farthest.
fn line_through(points: &[Complex64]) -> Option<usize> {
    let farthest = points.iter().position_max_by(|a, b| a.norm().total_cmp(&b.norm()))?;
    let is_on_line = |point: &Complex64| (point / points[farthest]).im.abs() < SLACK;
    points.iter().all(is_on_line).then_some(farthest)
}

/// QAM: all points lie on the square grid of the two that are nearest. Gives those two.
fn step_of_grid(points: &[Complex64]) -> Option<(usize, usize)> {
    let distance = |&[a, b]: &[usize; 2]| (points[a] - points[b]).norm();
    let [from, to] = (0..points.len())
        .array_combinations()
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let is_whole = |x: f64| (x - x.round()).abs() < 8.0 * SLACK;
    let is_on_grid = |point: &Complex64| {
        let place = (point - points[from]) / (points[to] - points[from]);
        is_whole(place.re) && is_whole(place.im)
    };
    points.iter().all(is_on_grid).then_some((from, to))
}

/// PSK: the points are spaced evenly on a circle. Gives the first.
fn start_of_ring(points: &[Complex64]) -> Option<usize> {
    let first = points.iter().position_min_by(|a, b| angle(**a).total_cmp(&angle(**b)))?;
    let count = points.len() as f64;
    let is_on_ring =
        |point: &Complex64| ((point / points[first]).powf(count) - 1.0).norm() < count * SLACK;
    points.iter().all(is_on_ring).then_some(first)
}

fn is_own_mirror_image(points: &[Complex64]) -> bool {
    points.iter().all(|point| {
        points.iter().any(|other| (other.conj() - point).norm() <= SLACK * point.norm())
    })
}

#[cfg(test)]
mod tests {
    use super::{Alphabet, Frame, Number, Points};
    use crate::algebra::Scalar;

    /// exp(jπ·top/bottom).
    fn unit(top: i64, bottom: i64) -> Number {
        Number::pi().times(&Number::j()).times(&Number::ratio(top, bottom)).exp()
    }

    fn frame(points: &[(i64, i64)], factor: Number) -> Option<Frame> {
        let point = |&(re, im): &(i64, i64)| {
            Number::integer(re).plus(&Number::integer(im).times(&Number::j()))
        };
        Alphabet::new(Points::Listed(points.iter().map(point).collect()))
            .scaled(&factor)
            .frame()
            .cloned()
    }

    const QAM: [(i64, i64); 4] = [(1, 1), (-1, -1), (1, -1), (-1, 1)];

    #[test]
    fn the_turn_of_a_grid_is_exact_and_below_a_quarter() {
        assert_eq!(frame(&QAM, Number::j()).unwrap().turn, None);
        assert_eq!(frame(&QAM, unit(5, 8)).unwrap().turn, Some(unit(1, 8)));
        assert_eq!(
            frame(&[(1, 0), (0, 1), (-1, 0), (0, -1)], Number::one()).unwrap().turn,
            Some(unit(1, 4))
        );
    }

    #[test]
    fn a_line_is_real_whichever_way_it_points() {
        let turned = frame(&[(-3, 0), (-1, 0), (1, 0), (3, 0)], Number::j()).unwrap();
        assert_eq!(
            turned,
            Frame { turn: Some(Number::j()), is_real: true, energy: Number::integer(5) }
        );
    }

    #[test]
    fn a_ring_is_turned_by_its_first_point() {
        let ring = |offset: i64| {
            Alphabet::new(Points::Listed((0..8).map(|k| unit(4 * k + offset, 16)).collect()))
        };
        assert_eq!(ring(0).frame().unwrap().turn, None);
        assert_eq!(ring(5).frame().unwrap().turn, Some(unit(1, 16)));
    }

    #[test]
    fn a_lopsided_alphabet_has_no_frame() {
        assert!(frame(&[(0, 0), (3, 0), (1, 7)], Number::one()).is_none());
    }
}
