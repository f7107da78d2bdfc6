use super::cyclic::Algebra;
use super::draft::{Draft, Generator, Set};
use super::lattice::Lattice;
use super::space::{combination, dot};
use super::summand::{Kind, space};
use super::*;
use crate::algebra::{Gaussian, Matrix};
use crate::design::analysis::{Float, Weights};
use crate::design::gain::{Ground, Pam};
use itertools::{Itertools, iproduct};
use num_complex::Complex64;

fn request(points: u32, budget: f64) -> Request<'static> {
    Request { pam: Pam::try_from(points).unwrap(), seed: 1, budget, progress: &|_, _| () }
}

fn gain(code: &Finished) -> f64 {
    code.gain.minimum.value.floats().0
}

#[test]
fn the_real_lattices_have_their_known_shares() {
    let share = |m: usize| Lattice::diagonal(Kind::Hermitian, m, m, false).unwrap().share;
    let shares = (2..=8).map(|m| format!("{:.4}", share(m))).join(" ");
    assert_eq!(shares, "0.8944 0.8198 0.7709 0.7343 0.7333 0.6334 0.6706");
}

/// Whether, for many small combinations, |det|² is that of the first vector times a whole number
/// that is not zero; and whether the share is as stated.
fn is_a_norm_form(lattice: Lattice) -> bool {
    let (space, share) = (space(&lattice.summands()), lattice.share);
    let columns = Set::of_lattice(lattice).unwrap().generator.approximate();
    let in_space = |column: &Vec<f64>| {
        let own = column.iter().enumerate().map(|(k, x)| x / space.in_weights[k][k]);
        own.collect_vec()
    };
    let columns = columns.iter().map(in_space).collect_vec();
    let determinant = |terms: &[(usize, f64)]| {
        let (chosen, factors): (Vec<_>, Vec<_>) =
            terms.iter().map(|&(k, c)| (columns[k % columns.len()].clone(), c)).unzip();
        let member = combination(&chosen, &factors);
        let value = space.determinant(&combination(&space.basis, &member), &mut Vec::new());
        (dot(&member, &member) > 1e-9).then_some(value)
    };
    let least = determinant(&[(0, 1.0)]).unwrap();
    let triples = iproduct!(1..columns.len(), [-1.0, 1.0], [0.0, 1.0]);
    let mut ratios = triples
        .filter_map(|(k, sign, third)| determinant(&[(0, 1.0), (k, sign), (7 * k + 3, third)]))
        .map(|value| value / least);
    ratios.all(|ratio| ratio > 0.99 && (ratio - ratio.round()).abs() < 1e-7 * ratio.max(1e3))
        && (space.cost_at_first(&columns) * share / columns.len() as f64 - 1.0).abs() < 1e-9
}

fn of_field(kind: Kind, field: Field, symbols: usize, is_exact: bool) -> Lattice {
    let share = field.share(symbols);
    Lattice { shape: Shape::Diagonal(kind, vec![(field, 1)]), symbols, share, is_exact }
}

fn of_algebra(algebra: Algebra, is_exact: bool) -> Lattice {
    let symbols = 2 * algebra.field.coordinates().pow(2);
    let share = algebra.share(symbols);
    Lattice { shape: Shape::Division(algebra, 1), symbols, share, is_exact }
}

#[test]
fn the_determinant_of_every_lattice_is_a_norm() {
    for degree in 1..=13 {
        for field in Field::real(degree) {
            let lattice = of_field(Kind::Hermitian, field.clone(), degree, false);
            assert!(is_a_norm_form(lattice), "{field:?}");
        }
        for field in Field::complex(degree).into_iter() {
            let lattice = of_field(Kind::Complex, field.clone(), 2 * degree, degree < 6);
            assert!(is_a_norm_form(lattice), "{field:?}");
        }
    }
    for size in 2..=8 {
        assert!(!Algebra::all(size).is_empty());
        for algebra in Algebra::all(size) {
            assert!(is_a_norm_form(of_algebra(algebra.clone(), size < 4)), "{algebra:?}");
        }
    }
}

#[test]
fn a_reducible_polynomial_or_a_gamma_that_is_a_norm_fails_that_test() {
    let reducible = Field::Path { degree: 4, looped: 0, discriminant: 729 };
    assert!(!is_a_norm_form(of_field(Kind::Hermitian, reducible, 4, false)));
    let mut split = Algebra::all(3).remove(0);
    split.gamma = (1, 0);
    assert!(!is_a_norm_form(of_algebra(split, false)));
    // 13 ≡ −1 modulo 7, so it splits in the cubic field there.
    assert_eq!(
        [2, 7, 13].map(|q| Field::Cosines { conductor: 7 }.is_inert(q)),
        [true, false, false]
    );
}

#[test]
fn lattices_reach_the_known_gains() {
    for (antennas, sizes, expected) in [
        (4, &[3, 3][..], 8.0 / 3.0),
        (4, &[4, 4], 2.0),
        (6, &[3, 3, 3, 3], 6.0 / 49f64.cbrt()),
        (8, &[4, 4, 4, 4], 8.0 / 725f64.powf(0.25)),
        (16, &[3; 6], 128.0 / 9.0 / 725f64.powf(0.25)),
        (16, &[8; 4], 16.0 / 17f64.powf(0.875)),
        (2, &[8], 0.8f64.sqrt()),
        (5, &[2, 1], 20.0 / (1.0 + 2.0 / (0.8f64.powf(0.2) * (3.0 / 49f64.cbrt()).powf(0.6)))),
    ] {
        let code = code_with_sizes(antennas, sizes, &request(2, 0.0)).unwrap();
        assert!((gain(&code) / expected - 1.0).abs() < 1e-6, "{sizes:?}: {}", gain(&code));
        assert!(code.is_algebraic() && code.sizes() == sizes);
        assert_eq!(code.meets_ceiling(), antennas == 4);
    }
}

#[test]
fn the_norm_and_the_ladder_give_what_trying_every_difference_does() {
    let by_norm = code_with_sizes(2, &[8], &request(16, 0.0)).unwrap();
    assert_eq!(by_norm.gain.groups[0].ground, Ground::Norm);
    assert!((gain(&by_norm) * 85.0 - 0.8f64.sqrt()).abs() < 1e-9);

    let by_ladder = code_with_sizes(4, &[10, 2], &request(16, 1e-4)).unwrap();
    assert_eq!(by_ladder.gain.groups[0].ground, Ground::Ladder);
    let weights = by_ladder.code.approximate_weights();
    let smallest: f64 = weights[0].row(0).iter().map(|entry| entry.1.0.norm_sqr()).sum();
    assert!((gain(&by_ladder) / (4.0 * smallest) - 1.0).abs() < 1e-6);
}

#[test]
fn a_short_search_gives_full_diversity_and_a_longer_one_more_gain() {
    let [short, long] = [1e-4, 0.02].map(|budget| {
        let code = code_with_sizes(6, &[4, 4, 4], &request(2, budget)).unwrap();
        assert!(code.sets.iter().all(|set| set.origin == Origin::Search));
        gain(&code)
    });
    assert!(0.0 < short && short < long && long > 1.0, "{short} {long}");
}

#[test]
fn a_draft_is_not_believed() {
    let finished = |spoil: fn(&mut Draft)| {
        let mut draft = algebraic::algebraic_plan(4, &[2; 4], Pam::BINARY).unwrap().draft(4);
        spoil(&mut draft);
        finish::finish(draft, &request(2, 0.0)).map(|code| gain(&code))
    };
    assert!(finished(|_| ()).unwrap() > 1.788);
    // A cost that is too low takes energy from its own set.
    assert!(finished(|draft| draft.sets[0].set.cost /= 2.0).unwrap() < 1.03);
    let singular = |draft: &mut Draft| {
        draft.sets[1].set.generator = Generator::Measured(vec![vec![1.0, 1.0], vec![1.0, -1.0]]);
    };
    let fault = Unfinished::Fault("the signal set does not give full diversity");
    assert_eq!(finished(singular), Err(fault));
    let overlapping = |draft: &mut Draft| {
        let Weights::Exact(weights) = &mut draft.frame.weights else { unreachable!() };
        weights[0] = weights[0].scaled(&Gaussian::unit(1).into());
    };
    assert_eq!(finished(overlapping), Err(Unfinished::Fault("two signal sets are not orthogonal")));
}

#[test]
fn a_lattice_is_found_in_a_group_whose_shape_is_hidden() {
    let plain = crate::design::standard_design(2, 4).unwrap().map(|weight| weight.matrix(2));
    let fourier = Matrix::from_fn(4, 4, |row, col| {
        Float(Complex64::cis((row * col) as f64 * std::f64::consts::FRAC_PI_2 + (row * row) as f64))
    });
    let hide = |weight: &Matrix<Gaussian>| {
        let weight = weight.map(|x| Float::from(&x.clone().into()));
        fourier.times(&weight).times(&fourier)
    };
    let weights = Weights::Numerical { weights: plain.map(hide).groups.concat(), tolerance: 1e-9 };
    let layout = crate::design::analysis::Layout::WeightList;
    let design = Code { symbols: plan::numbered("s", 8), weights, layout };
    let code = code_from_design(&design, Merging::Never, &request(2, 1e-4)).unwrap();
    assert!((gain(&code) - 8.0 / 725f64.powf(0.25)).abs() < 1e-4, "{}", gain(&code));
}
