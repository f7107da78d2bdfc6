//! Designs as MATLAB, Python and LaTeX source.

use super::row_text;
use crate::algebra::{Gaussian, Matrix};
use crate::design::Design;
use itertools::Itertools;

type Exact = Design<Matrix<Gaussian>>;

/// Each weight with its group, from 0, and its place there, from 1.
fn numbered(design: &Exact) -> impl Iterator<Item = (usize, usize, &Matrix<Gaussian>)> {
    let groups = design.groups.iter().enumerate();
    groups.flat_map(|(group, members)| (1..).zip(members).map(move |(k, w)| (group, k, w)))
}

fn rows_text(matrix: &Matrix<Gaussian>, separators: [&str; 2], unit: &str) -> String {
    let row = |row| row_text(matrix, row, separators[0], |x| x.to_string().replace('j', unit));
    (0..matrix.rows()).map(row).join(separators[1])
}

/// A script that leaves the weights in the pages of `W`.
pub fn matlab(design: &Exact, title: &str) -> String {
    let mut text: String = format!(
        "% {title}\n% The codeword is the sum of x(k)*W(:,:,k) over real x(k), \
         and weight k is in group(k).\ngroup = [{}];\nW = [];\n",
        numbered(design).map(|weight| weight.0).join(" ")
    );
    for (page, (_, _, weight)) in (1..).zip(numbered(design)) {
        let rows: String = rows_text(weight, [" ", ";\n  "], "1i");
        text += &format!("W(:,:,{page}) = [\n  {rows}];\n");
    }
    text
}

/// A module that leaves the weights in the NumPy array `W`.
pub fn python(design: &Exact, title: &str) -> String {
    let weights: String = numbered(design)
        .map(|(_, _, weight)| {
            format!("    [[{}]],\n", rows_text(weight, [", ", "],\n     ["], "1j"))
        })
        .join("");
    format!(
        "# {title}\n# The codeword is the sum of x[k]*W[k] over real x[k], \
         and weight k is in group[k].\nimport numpy as np\n\ngroup: list[int] = [{}]\n\
         W: np.ndarray = np.array([\n{weights}], dtype=complex)\n",
        numbered(design).map(|weight| weight.0).join(", ")
    )
}

/// One display for each weight. `array` needs no package and takes any number of columns.
pub fn latex(design: &Exact, title: &str) -> String {
    let display = |(group, place, weight): (usize, usize, &Matrix<Gaussian>)| {
        format!(
            "\\[ A_{{{group},{place}}} = \\left[\\begin{{array}}{{*{{{}}}{{r}}}}\n  {}\n\
             \\end{{array}}\\right] \\]\n",
            weight.cols(),
            rows_text(weight, [" & ", " \\\\\n  "], "j")
        )
    };
    let displays: String = numbered(design).map(display).join("");
    format!("% {title}\n% A_{{i,k}} is weight k of group i.\n{displays}")
}
