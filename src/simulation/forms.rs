//! Sparse linear forms, evaluated in every lane.

use super::lanes::Lanes;
use std::collections::HashMap;

/// The places of some inputs, each with its coefficient.
pub type Terms = Vec<(usize, f64)>;

#[derive(Clone, Debug)]
enum Form {
    Sum(Terms),
    /// The same as an earlier form. The groups of a design often share a Gram matrix.
    Repeat(usize),
}

#[derive(Clone, Debug)]
pub struct Forms(Vec<Form>);

impl Forms {
    pub fn new(all: Vec<Terms>) -> Self {
        let mut first_places: HashMap<Vec<(usize, u64)>, usize> = HashMap::new();
        let form = |(place, terms): (usize, Terms)| {
            let key = terms.iter().map(|&(input, factor)| (input, factor.to_bits())).collect();
            let first = *first_places.entry(key).or_insert(place);
            if first == place { Form::Sum(terms) } else { Form::Repeat(first) }
        };
        Self(all.into_iter().enumerate().map(form).collect())
    }

    #[inline(always)]
    pub fn evaluate(&self, inputs: &[Lanes], outputs: &mut [Lanes]) {
        for (place, form) in self.0.iter().enumerate() {
            outputs[place] = match form {
                Form::Repeat(earlier) => outputs[*earlier],
                Form::Sum(terms) => {
                    let mut sum = Lanes::ZERO;
                    for &(input, factor) in terms {
                        sum += inputs[input] * Lanes::all(factor);
                    }
                    sum
                }
            };
        }
    }
}

/// Numbers things in the order in which they are first met.
#[derive(Default)]
pub struct Numbering {
    pub pairs: Vec<(usize, usize)>,
    places: HashMap<(usize, usize), usize>,
}

impl Numbering {
    pub fn place(&mut self, pair: (usize, usize)) -> usize {
        *self.places.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            self.pairs.len() - 1
        })
    }
}
