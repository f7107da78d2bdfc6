//! The matrices in `.npy` and `.mat` files. Sizes are checked before anything is allocated.

mod array;
mod column;
mod elements;
mod leaf;
mod mat;
mod npy;
mod variables;

use crate::input::diagnostic::{Amend, Outcome, fail};
use crate::input::options::Options;
use crate::input::reading::Content;

const SAVE_AGAIN: &str = "write it with `save('design.mat', 'W', '-v7')`";

/// The binary formats that are told apart, if only to say why they are not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Npy,
    /// Versions 5 to 7.
    Mat,
    Mat4,
    Hdf5,
    Octave,
    Pdf,
    Zip,
}

fn format_of(bytes: &[u8]) -> Option<Format> {
    let starts = |mark: &[u8]| bytes.starts_with(mark);
    Some(match () {
        _ if starts(b"\x93NUMPY") => Format::Npy,
        _ if mat::version(bytes) == Some(mat::VERSION_5) => Format::Mat,
        _ if mat::version(bytes) == Some(mat::VERSION_7_3) => Format::Hdf5,
        // The text in a header is free, but still tells what a damaged file was meant to be.
        _ if starts(b"MATLAB 5.0 MAT-file") => Format::Mat,
        _ if starts(b"MATLAB 7.3") || starts(b"\x89HDF") => Format::Hdf5,
        _ if starts(b"# Created by Octave") || starts(b"Octave-1-") => Format::Octave,
        _ if mat::is_version_4(bytes) => Format::Mat4,
        _ if starts(b"%PDF") => Format::Pdf,
        _ if starts(b"PK\x03\x04") => Format::Zip,
        _ => return None,
    })
}

/// The arrays in a file. `None` if it is in no binary format that is known.
pub fn stored(bytes: &[u8], options: &Options) -> Option<Outcome<Content<'static>>> {
    let refuse = |what: &str, advice: &str| fail!("{what} is not read").help(advice);
    Some(match format_of(bytes)? {
        Format::Npy => npy::read(bytes, options),
        Format::Mat => mat::read(bytes, options),
        Format::Mat4 => refuse("a .mat file of version 4", SAVE_AGAIN),
        Format::Hdf5 => refuse("a .mat file of version 7.3 (HDF5)", SAVE_AGAIN),
        Format::Octave => refuse("Octave's own format", SAVE_AGAIN),
        Format::Pdf => refuse("a PDF", "use the LaTeX source, or type the matrix"),
        Format::Zip => refuse(
            "a zip archive, such as .npz, .mlx or .xlsx,",
            "write one array with `np.save`, or save the script as text",
        ),
    })
}
