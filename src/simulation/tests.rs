//! The decoder against exhaustive search, and the stopping rule against a plain count.

use super::channel::Channel;
use super::lanes::{Complex, LANES, Labels};
use super::metric::Receiver;
use super::order::Order;
use super::trial::{Trial, stream};
use super::weights::normalised;
use super::{Alphabet, Effort, Link, Observer, Point, SimulationError, Snr, Unobserved};
use crate::algebra::{Matrix, Vectors};
use crate::design::analysis::{Code, Float};
use crate::input::{Options, read_design};
use itertools::{Itertools, iproduct};
use num_complex::Complex64;
use std::sync::atomic::{AtomicU64, Ordering};

const ALAMOUTI: &str = include_str!("../../examples/alamouti.m");
const GOLDEN: &str = include_str!("../../examples/golden.tex");
/// Each symbol conflicts only with its neighbours, so the order forks at several levels.
const CHAIN: &str = "syms a b c d e f g real\nX = [a 0; b a; c b; d c; e d; f e; g f; 0 g];";

fn snr(decibels: f64) -> Snr {
    Snr::from_decibels(decibels).unwrap()
}

/// A link, beside the weights that it should be sending.
struct Case {
    link: Link,
    weights: Vec<Matrix<Float>>,
}

impl Case {
    fn new(design: &str, pam: u32, receive: usize) -> Self {
        Self::of(&read_design(design.as_bytes(), &Options::default()).unwrap().code, pam, receive)
    }

    fn of(code: &Code, pam: u32, receive: usize) -> Self {
        let alphabet = Alphabet::new(pam).unwrap();
        let link = Link::new(code, alphabet, receive).unwrap();
        Self { link, weights: normalised(code, alphabet).unwrap() }
    }

    /// Has the decoder take these groups, and search each whole.
    fn regrouped(mut self, groups: &[Vec<usize>]) -> Self {
        let link = &mut self.link;
        link.order = Order::new(groups, &[], link.alphabet.bits());
        link.channel = Channel::new(&self.weights, &link.order, link.receive);
        link.receiver = Receiver::new(&self.weights, &link.order, &link.channel).unwrap();
        self
    }

    /// In the order of the code's symbols.
    fn points(&self, labels: &[Labels], lane: usize) -> Vec<f64> {
        let pam = u64::from(self.link.alphabet.points());
        let levels = self.link.order.levels.iter().sorted_by_key(|level| level.symbol);
        let places = levels.map(|level| (labels[level.group].0[lane] >> level.shift) % pam);
        places.map(|place| (2 * place) as f64 - (pam - 1) as f64).collect()
    }

    /// For each of some draws: the decoder's choice, and the problem that it was set.
    fn decisions(&self, decibels: f64, rounds: usize) -> Vec<(Vec<f64>, Problem)> {
        let (link, mut random) = (&self.link, stream(7, snr(decibels), 0));
        let mut trial = Trial::new(link, snr(decibels), &|| true);
        let mut all = Vec::new();
        for (_, lane) in iproduct!(0..rounds, 0..LANES) {
            if lane == 0 {
                trial.send(&mut random).unwrap();
            }
            let complex = |[re, im]: &Complex| Complex64::new(re.0[lane], im.0[lane]);
            let fading = Matrix::from_fn(link.shape().1, link.receive, |row, col| {
                Float(complex(&trial.transmission.fading[row * link.receive + col]))
            });
            let faded = |weight: &Matrix<Float>| {
                let product = weight.times(&fading);
                let places = iproduct!(0..product.rows(), 0..product.cols());
                places.map(|(row, col)| product.get(row, col).0).collect()
            };
            let problem = Problem {
                largest: link.alphabet.points() as i32 - 1,
                faded: self.weights.iter().map(faded).collect(),
                received: trial.transmission.received.iter().map(complex).collect(),
            };
            all.push((self.points(&trial.sphere.decided, lane), problem));
        }
        all
    }

    fn disagreements(&self, decibels: f64, rounds: usize) -> usize {
        let decisions = self.decisions(decibels, rounds);
        decisions.iter().filter(|(decided, problem)| *decided != problem.nearest().1).count()
    }

    fn point(&self, decibels: f64, errors: u64, codewords: u64) -> Point {
        let effort = Effort::new(errors, codewords, 1).unwrap();
        self.link.point(snr(decibels), effort, &Unobserved).unwrap()
    }
}

/// Y and each weight times H, entry by entry. It knows nothing of groups or of Gram matrices.
struct Problem {
    largest: i32,
    faded: Vec<Vec<Complex64>>,
    received: Vec<Complex64>,
}

impl Problem {
    fn distance(&self, points: &[f64]) -> f64 {
        let miss = |(entry, &heard): (usize, &Complex64)| {
            let sent: Complex64 = self.faded.iter().zip(points).map(|(b, x)| b[entry] * x).sum();
            (heard - sent).norm_sqr()
        };
        self.received.iter().enumerate().map(miss).sum()
    }

    /// Tries every codeword.
    fn nearest(&self) -> (f64, Vec<f64>) {
        let mut best = (f64::INFINITY, Vec::new());
        let mut rests = vec![self.received.clone(); self.faded.len() + 1];
        self.extend(&mut Vec::new(), &mut rests, &mut best);
        best
    }

    fn extend(
        &self,
        points: &mut Vec<f64>,
        rests: &mut [Vec<Complex64>],
        best: &mut (f64, Vec<f64>),
    ) {
        let (rest, later) = rests.split_first_mut().unwrap();
        let Some(faded) = self.faded.get(points.len()) else {
            let distance: f64 = rest.iter().map(Complex64::norm_sqr).sum();
            if distance < best.0 {
                *best = (distance, points.clone());
            }
            return;
        };
        for point in (-self.largest..=self.largest).step_by(2).map(f64::from) {
            for entry in 0..rest.len() {
                later[0][entry] = rest[entry] - faded[entry] * point;
            }
            points.push(point);
            self.extend(points, later, best);
            points.pop();
        }
    }
}

#[test]
fn decisions_are_those_of_exhaustive_search() {
    for (design, pam, receive) in [
        (ALAMOUTI, 4, 1),
        (GOLDEN, 2, 2),
        (include_str!("../../examples/silver.tex"), 2, 3),
        (include_str!("../../examples/quasi_orthogonal.py"), 2, 1),
        (include_str!("../../examples/three_antennas.m"), 2, 1),
        (include_str!("../../examples/sign_error.txt"), 2, 2),
        (CHAIN, 2, 1),
        ("syms a b c real\nX = [a b; c 1i*a];", 8, 1),
        ("syms a b real\nX = [a+b a-2*b];", 16, 2),
    ] {
        let case = Case::new(design, pam, receive);
        for decibels in [-50.0, 0.0, 12.0] {
            assert_eq!(case.disagreements(decibels, 2), 0, "{design} at {decibels} dB");
        }
    }
}

#[test]
fn decisions_stay_exact_with_more_symbols_than_dimensions() {
    for (design, pam) in [(GOLDEN, 2), ("X = [a b];", 4), ("syms a b c real\nX = [a b c];", 8)] {
        let case = Case::new(design, pam, 1);
        assert!(case.link.groups[0].len() > 2 * case.link.shape().0);
        for decibels in [0.0, 25.0, 100.0] {
            assert_eq!(case.disagreements(decibels, 3), 0, "{design} at {decibels} dB");
        }
    }
}

#[test]
#[ignore = "compares 65,536 codewords for each of many draws"]
fn decisions_are_exact_for_large_codebooks() {
    let srinath_rajan = include_str!("../../examples/srinath_rajan.m");
    for (design, pam, receive) in [
        (GOLDEN, 4, 1),
        (GOLDEN, 4, 2),
        (srinath_rajan, 2, 1),
        (srinath_rajan, 2, 2),
        (CHAIN, 4, 1),
    ] {
        let case = Case::new(design, pam, receive);
        for decibels in [5.0, 18.0] {
            assert_eq!(case.disagreements(decibels, 2), 0, "{design} at {decibels} dB");
        }
    }
}

#[test]
fn dependent_weights_give_a_nearest_codeword() {
    let case = Case::new("syms a b c d real\nX = [a+b+c d; d a+b-c];", 4, 1);
    assert!(!case.link.is_independent);
    for (decided, problem) in [10.0, 100.0].into_iter().flat_map(|at| case.decisions(at, 2)) {
        assert!(problem.distance(&decided) <= problem.nearest().0 * (1.0 + 1e-8));
    }
}

#[test]
fn groups_that_hold_only_within_a_tolerance_are_searched_together() {
    let options = Options { tolerance: Some(0.1), ..Options::default() };
    let code = read_design(b"X = [a b; -b' 0.85*a'];", &options).unwrap().code;
    let case = Case::of(&code, 4, 1);
    assert_eq!((case.link.looser_groups, case.link.groups.len()), (Some(4), 1));
    assert_eq!(case.disagreements(10.0, 4), 0);
    // Taking the reader's groups at their word is what the comparison must catch.
    assert_ne!(case.regrouped(&[vec![0], vec![1], vec![2], vec![3]]).disagreements(10.0, 4), 0);
}

#[test]
fn the_conditional_order_saves_nodes_and_changes_no_decision() {
    let conditional = Case::new(CHAIN, 4, 1);
    let as_one_chain = conditional.link.order.levels.iter().map(|level| level.symbol).collect();
    let plain = Case::new(CHAIN, 4, 1).regrouped(&[as_one_chain]);
    assert_eq!((conditional.link.depth(), plain.link.depth()), (3, 7));
    let [fast, slow] = [conditional, plain].map(|case| case.point(5.0, 200, 200));
    assert_eq!(fast.bit_errors, slow.bit_errors);
    assert!(fast.mean_nodes < slow.mean_nodes, "{fast:?} {slow:?}");
}

#[test]
fn a_processor_without_avx2_gives_the_same_points() {
    for pam in [2, 4] {
        let mut case = Case::new(GOLDEN, pam, 2);
        let widest = case.point(10.0, 100, 100);
        case.link.vectors = Vectors(fearless_simd::Level::baseline());
        assert_eq!(case.point(10.0, 100, 100), widest);
    }
}

#[test]
fn an_entry_has_average_energy_1_whatever_the_shape_and_scale() {
    let case = Case::new("X = 1000*[a 0; 3*b a'; 0 b];", 4, 1);
    let codewords = std::iter::repeat_n([-3.0, -1.0, 1.0, 3.0], 4).multi_cartesian_product();
    let energy = |(points, row, col): (Vec<f64>, usize, usize)| {
        let terms = case.weights.iter().zip(points).map(|(weight, x)| weight.get(row, col).0 * x);
        terms.sum::<Complex64>().norm_sqr()
    };
    let total: f64 = iproduct!(codewords, 0..3, 0..2).map(energy).sum();
    assert!((total / (256.0 * 6.0) - 1.0).abs() < 1e-12);
}

#[test]
fn neighbouring_points_differ_in_one_bit_in_any_field() {
    for (pam, field) in iproduct!([2, 4, 8, 16], [0, 1, 15]) {
        let alphabet = Alphabet::new(pam).unwrap();
        let packed = |place: u32| u64::from(place) << (field * alphabet.bits());
        assert!((1..pam).all(|place| alphabet.bit_errors(packed(place - 1), packed(place)) == 1));
    }
    assert_eq!(Alphabet::new(4).unwrap().bit_errors(0b0000, 0b1010), 4);
}

#[test]
fn a_point_ends_with_the_very_codeword_that_meets_the_quota() {
    let case = Case::new(ALAMOUTI, 2, 1);
    let by_errors = case.point(8.0, 300, 1_000_000);
    assert_eq!(by_errors.codeword_errors, 300);
    assert_eq!(case.point(8.0, 1_000_000, by_errors.codewords), by_errors);
    assert_eq!(case.point(8.0, 1_000_000, by_errors.codewords - 1).codeword_errors, 299);
}

#[test]
fn a_search_that_is_stopped_gives_no_point() {
    struct Impatient(AtomicU64);
    impl Observer for Impatient {
        fn wants_to_stop(&self) -> bool {
            self.0.fetch_add(1, Ordering::Relaxed) > 0
        }
    }
    // One batch, so the stop comes from within the search.
    let (link, effort) = (wide(32).link, Effort::new(1, 1, 1).unwrap());
    assert_eq!(link.point(snr(10.0), effort, &Impatient(0.into())), None);
}

/// One time slot, in which each antenna sends a complex symbol of its own.
fn wide(antennas: usize) -> Case {
    Case::new(&format!("X = [{}];", (1..=antennas).map(|k| format!("s{k}")).join(" ")), 2, 1)
}

#[test]
fn a_probe_refuses_only_a_search_past_its_budget() {
    assert_eq!(wide(4).link.probe_within(4096, snr(10.0)), Ok(()));
    let refusal = wide(32).link.probe_within(4096, snr(10.0)).unwrap_err().to_string();
    assert!(
        refusal.contains("not decoded in 4096 steps") && refusal.contains("group of 64"),
        "{refusal}"
    );
}

#[test]
fn entries_that_floating_point_cannot_hold_are_refused() {
    for design in ["X = (sqrt(2)-1)^60*[a b];", "X = 2^900*[a b];"] {
        let code = read_design(design.as_bytes(), &Options::default()).unwrap().code;
        let refusal = Link::new(&code, Alphabet::new(2).unwrap(), 1).unwrap_err();
        assert_eq!(refusal, SimulationError::Weights, "{design}");
    }
}
