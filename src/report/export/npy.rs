//! NumPy's `.npy` format, version 1.0.

use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Gaussian, Matrix};
use crate::design::Design;
use crate::design::analysis::Float;

/// A complex array of shape (weights, rows, columns), group after group.
pub fn npy(design: &Design<Matrix<Gaussian>>) -> Vec<u8> {
    let nearest = |entry: &Gaussian| Float::from(&Cyclotomic::from(entry.clone()));
    weights_npy(&design.map(|weight| weight.map(nearest)).groups.concat())
}

pub fn weights_npy(weights: &[Matrix<Float>]) -> Vec<u8> {
    let (rows, cols) = weights.first().map_or((0, 0), |w| (w.rows(), w.cols()));
    let header: String = format!(
        "{{'descr': '<c16', 'fortran_order': False, 'shape': ({}, {rows}, {cols}), }}",
        weights.len()
    );
    // The data starts at byte 128: ten bytes of preamble and 118 (0x76) of header.
    let mut bytes: Vec<u8> = b"\x93NUMPY\x01\x00\x76\x00".to_vec();
    bytes.extend(format!("{header:117}\n").bytes());
    for weight in weights {
        let start: usize = bytes.len();
        bytes.resize(start + 16 * rows * cols, 0);
        for (row, col, Float(value)) in weight.entries() {
            let place: usize = start + 16 * (row * cols + col);
            bytes[place..place + 8].copy_from_slice(&value.re.to_le_bytes());
            bytes[place + 8..place + 16].copy_from_slice(&value.im.to_le_bytes());
        }
    }
    bytes
}
