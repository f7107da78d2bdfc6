//! Finds, in floating point, whether the determinant in a user's group is a product of forms.

use super::space::{Columns, Factor, Shape, Space, add_multiple, dot, inner};
use crate::algebra::Matrix;
use crate::design::analysis::Float;
use itertools::{Itertools, iproduct};
use num_complex::Complex64;
use num_integer::Integer;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::iter::zip;

/// How many members are tried before a group is said to show no invertible one.
const TRIALS: usize = 5;
/// Jacobi's method needs far fewer.
const MAX_SWEEPS: usize = 30;

/// A matrix as its columns.
type Dense = Vec<Vec<Complex64>>;

/// The span of independent weights; `None` if no invertible member was found in it. Quantities
/// below `tolerance`, relative to the weights, count as zero.
pub fn space_of(weights: &[&Matrix<Float>], tolerance: f64) -> Option<Space> {
    let (singular, noise) = (tolerance.max(1e-12), tolerance.max(1e-7));
    let (rows, cols) = (weights[0].rows(), weights[0].cols());
    let (basis, in_weights) = orthonormal(weights);
    let members: Vec<Dense> = basis.iter().map(|numbers| dense(numbers, rows)).collect();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut draw = || members.iter().map(|_| random.random_range(-1.0..1.0)).collect_vec();
    let mut whitened = (0..TRIALS).find_map(|_| whitened(&members, &draw(), singular))?;
    diagonalise(&mut whitened, &draw());
    if !has_orthogonal_columns(&member(&whitened, &draw()), noise) {
        let factor: Factor = Factor { shape: Shape::Matrix { rows, cols }, copies: 1 };
        return Some(Space { factors: vec![factor], basis, in_weights });
    }
    let mut space = Space { factors: Vec::new(), basis: vec![Vec::new(); basis.len()], in_weights };
    let forms: Vec<(Columns, usize)> = distinct_forms(&whitened, noise);
    let common: usize = forms.iter().fold(0, |common, form| form.1.gcd(&common));
    for (form, copies) in forms {
        let roots: Columns = square_root(form, noise);
        space.factors.push(Factor { shape: Shape::Form(roots.len()), copies: copies / common });
        for (root, coordinate) in iproduct!(&roots, 0..basis.len()) {
            space.basis[coordinate].push(root[coordinate]);
        }
    }
    Some(space)
}

/// A basis of the span as the parts of its entries, and each of its members in the weights.
fn orthonormal(weights: &[&Matrix<Float>]) -> (Vec<Vec<f64>>, Columns) {
    let (rows, cols) = (weights[0].rows(), weights[0].cols());
    let (mut basis, mut recipes): (Vec<Vec<f64>>, Columns) = (Vec::new(), Vec::new());
    for (place, weight) in weights.iter().enumerate() {
        let mut numbers: Vec<f64> = vec![0.0; 2 * rows * cols];
        for (row, col, Float(entry)) in weight.entries() {
            numbers[2 * (col * rows + row)..][..2].copy_from_slice(&[entry.re, entry.im]);
        }
        let mut recipe: Vec<f64> = (0..weights.len()).map(|k| f64::from(k == place)).collect();
        for (known, known_recipe) in zip(&basis, &recipes) {
            let along: f64 = dot(known, &numbers) / cols as f64;
            add_multiple(&mut numbers, known, -along);
            add_multiple(&mut recipe, known_recipe, -along);
        }
        let length: f64 = (dot(&numbers, &numbers) / cols as f64).sqrt();
        numbers.iter_mut().chain(&mut recipe).for_each(|number| *number /= length);
        basis.push(numbers);
        recipes.push(recipe);
    }
    (basis, recipes)
}

fn dense(numbers: &[f64], rows: usize) -> Dense {
    let column = |own: &[f64]| own.chunks(2).map(|z| Complex64::new(z[0], z[1])).collect();
    numbers.chunks(2 * rows).map(column).collect()
}

fn member(matrices: &[Dense], factors: &[f64]) -> Dense {
    let entry = |col: usize, row: usize| zip(matrices, factors).map(|(m, x)| m[col][row] * x).sum();
    let (cols, rows) = (matrices[0].len(), matrices[0][0].len());
    (0..cols).map(|col| (0..rows).map(|row| entry(col, row)).collect()).collect()
}

/// The matrices times one of determinant 1 that makes the columns of this member orthogonal and
/// equally long. `None` if the member is nearly singular.
fn whitened(matrices: &[Dense], factors: &[f64], noise: f64) -> Option<Vec<Dense>> {
    let mut all: Vec<Dense> = matrices.to_vec();
    all.push(member(matrices, factors));
    let (last, cols) = (matrices.len(), matrices[0].len());
    let mut lengths: Vec<f64> = Vec::new();
    for col in 0..cols {
        for earlier in 0..col {
            let along: Complex64 =
                inner(&all[last][earlier], &all[last][col]) / lengths[earlier].powi(2);
            for matrix in all.iter_mut().filter(|_| along != Complex64::ZERO) {
                let (before, own) = matrix.split_at_mut(col);
                zip(&mut own[0], &before[earlier]).for_each(|(x, y)| *x -= along * y);
            }
        }
        lengths
            .push(Some(inner(&all[last][col], &all[last][col]).re.sqrt()).filter(|&x| x > noise)?);
    }
    all.pop();
    let mean: f64 = lengths.iter().map(|length| length.powf(1.0 / cols as f64)).product();
    for (column, length) in all.iter_mut().flat_map(|matrix| zip(matrix, &lengths)) {
        column.iter_mut().for_each(|entry| *entry *= mean / length);
    }
    Some(all)
}

/// Multiplies the matrices by a unitary that makes the columns of this member orthogonal, by
/// Jacobi's rotations.
fn diagonalise(matrices: &mut Vec<Dense>, factors: &[f64]) {
    matrices.push(member(matrices, factors));
    let last: usize = matrices.len() - 1;
    for _ in 0..MAX_SWEEPS {
        let mut is_settled: bool = true;
        for [p, q] in (0..matrices[0].len()).array_combinations() {
            let (x, y) = (&matrices[last][p], &matrices[last][q]);
            let (xx, yy, xy) = (inner(x, x).re, inner(y, y).re, inner(x, y));
            if xy.norm() <= 1e-14 * (xx + yy) {
                continue;
            }
            is_settled = false;
            let (sine, cosine) = ((2.0 * xy.norm() / (yy - xx)).atan() / 2.0).sin_cos();
            let turn: Complex64 = xy / xy.norm() * sine;
            for matrix in matrices.iter_mut() {
                let (before, rest) = matrix.split_at_mut(q);
                for (x, y) in zip(&mut before[p], &mut rest[0]) {
                    (*x, *y) = (*x * cosine - *y * turn.conj(), *x * turn + *y * cosine);
                }
            }
        }
        if is_settled {
            break;
        }
    }
    matrices.pop();
}

fn has_orthogonal_columns(matrix: &Dense, noise: f64) -> bool {
    let largest: f64 = matrix.iter().map(|x| inner(x, x).re).fold(0.0, f64::max);
    matrix.iter().array_combinations().all(|[x, y]| inner(x, y).norm() <= noise * largest)
}

/// The squared length of each column as a quadratic form, with how many columns have that form.
fn distinct_forms(matrices: &[Dense], noise: f64) -> Vec<(Columns, usize)> {
    let mut forms: Vec<(Columns, usize)> = Vec::new();
    for col in 0..matrices[0].len() {
        let row = |x: &Dense| matrices.iter().map(|y| inner(&x[col], &y[col]).re).collect();
        let form: Columns = matrices.iter().map(row).collect();
        let trace: f64 = (0..form.len()).map(|k| form[k][k]).sum();
        let is_same = |known: &Columns| {
            zip(known.iter().flatten(), form.iter().flatten())
                .all(|(x, y)| (x - y).abs() <= noise * trace)
        };
        match forms.iter_mut().find(|known| is_same(&known.0)) {
            Some(known) => known.1 += 1,
            None => forms.push((form, 1)),
        }
    }
    forms
}

/// As few linear forms as have this sum of squares, by Cholesky's elimination.
fn square_root(mut form: Columns, noise: f64) -> Columns {
    let trace: f64 = (0..form.len()).map(|k| form[k][k]).sum();
    let mut roots: Columns = Vec::new();
    while let Some(pivot) = (0..form.len()).max_by(|&x, &y| form[x][x].total_cmp(&form[y][y]))
        && form[pivot][pivot] > noise * trace
    {
        let root: Vec<f64> = form[pivot].iter().map(|x| x / form[pivot][pivot].sqrt()).collect();
        zip(&mut form, &root).for_each(|(row, &along)| add_multiple(row, &root, -along));
        roots.push(root);
    }
    roots
}
