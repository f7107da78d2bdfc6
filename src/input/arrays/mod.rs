//! The matrices in `.npy` and `.mat` files. Sizes are checked before anything is allocated.

mod array;
mod mat;
mod npy;
mod variables;

use super::*;
use array::{Array, Column};
use variables::{Leaf, sift};

/// `None` if it is no file of arrays.
pub fn stored(bytes: &[u8], options: &Options) -> Option<Outcome<Content<'static>>> {
    let starts = |marks: &[&[u8]]| marks.iter().any(|mark| bytes.starts_with(mark));
    let resave = "write it with `save('design.mat', 'W', '-v7')`";
    let unzip = "write one array with `np.save`, or save the script as text";
    let (what, advice) = match bytes {
        _ if starts(&[b"\x93NUMPY"]) => return Some(npy::read(bytes, options)),
        _ if starts(&[b"MATLAB 5.0 MAT-file"]) => return Some(mat::read(bytes, options)),
        _ if starts(&[b"MATLAB 7.3", b"\x89HDF"]) => ("a .mat file of version 7.3 (HDF5)", resave),
        _ if starts(&[b"# Created by Octave", b"Octave-1-"]) => ("Octave's own format", resave),
        _ if mat::is_version_4(bytes) => ("a .mat file of version 4", resave),
        _ if starts(&[b"%PDF"]) => ("a PDF", "use the LaTeX source, or type the matrix"),
        _ if starts(&[b"PK\x03\x04"]) => ("a zip archive, such as .npz, .mlx or .xlsx,", unzip),
        _ => return None,
    };
    Some(fail!("{what} is not read").help(advice))
}
