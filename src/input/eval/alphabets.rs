//! Follows the alphabet of a symbol through each step from the data.

use super::machine::Evaluator;
use super::value::Value;
use crate::algebra::Scalar;
use crate::input::linear::{
    ANY_PSK, Alphabet, Array, Form, MAX_POINTS, Points, SymbolId, Variable, distinct, places_in,
};
use crate::input::number::Number;
use crate::input::span::Span;
use itertools::Itertools;
use std::rc::Rc;

/// The most entries of one array whose alphabets differ and are each worked out.
const MAX_DISTINCT: usize = 32;

/// A function of one number, which may have no value.
pub type Image<'f> = &'f dyn Fn(&Number) -> Option<Number>;

pub fn whole_numbers(first: i64, last: i64) -> Option<Alphabet> {
    let is_listed = (1..MAX_POINTS as i64).contains(&last.checked_sub(first)?);
    is_listed.then(|| Alphabet::new(Points::Listed((first..=last).map(Number::integer).collect())))
}

/// The entries of a table of numbers.
pub fn table_of(array: &Array) -> Option<Alphabet> {
    let entries =
        places_in(&array.shape).take(MAX_POINTS + 1).map(|place| array.get(place).as_constant());
    let points = distinct(entries.collect::<Option<Vec<_>>>()?);
    (2..=MAX_POINTS).contains(&points.len()).then(|| Alphabet::new(Points::Listed(points)))
}

/// exp(j(φ + 2πk/M)), as `pskmod` has them.
pub fn psk(order: Option<i64>, phase: &Number) -> Alphabet {
    let turn = |angle: Number| angle.times(&Number::j()).exp();
    let ring = match order {
        Some(order @ 2..=64) => {
            let points = (0..order).map(|k| turn(Number::pi().times(&Number::ratio(2 * k, order))));
            Alphabet::new(Points::Listed(points.collect()))
        }
        _ => Alphabet::straight(ANY_PSK),
    };
    ring.scaled(&turn(phase.clone()))
}

impl Evaluator<'_> {
    /// Gives the symbols of a new draw these alphabets, in turn.
    pub fn endow(&mut self, value: &Value, alphabets: &[Rc<Alphabet>]) {
        for (id, alphabet) in value.symbols().into_iter().zip(alphabets.iter().cycle()) {
            self.symbols[id].alphabet = Some(alphabet.clone());
        }
    }

    /// Where one of a value's symbols was turned by an angle that is not known.
    pub fn doubt_in(&self, value: &Value) -> Option<Span> {
        value.symbols().into_iter().find_map(|id| self.symbols[id].alphabet.as_ref()?.doubt)
    }

    /// For each entry of an array of draws, the alphabet of a function of it.
    pub fn alphabets_of(&mut self, array: &Array, image: Image) -> Vec<Rc<Alphabet>> {
        let mut known = Vec::new();
        let mut all = Vec::new();
        for form in places_in(&array.shape).map(|place| array.get(place)) {
            let ids = form.symbols().collect_vec();
            let sources = ids
                .iter()
                .map(|&id| self.symbols[id].alphabet.as_ref().map(Rc::as_ptr))
                .collect_vec();
            let key = (form.renamed(|id| ids.partition_point(|&other| other < id)), sources);
            let alphabet = match known.iter().find(|(other, _)| *other == key) {
                Some((_, alphabet)) => Rc::clone(alphabet),
                None if known.len() < MAX_DISTINCT => {
                    let alphabet = Rc::new(self.alphabet_of(&form, image));
                    known.push((key, alphabet.clone()));
                    alphabet
                }
                None => Rc::new(self.doubtful()),
            };
            all.push(alphabet);
        }
        all
    }

    fn doubtful(&self) -> Alphabet {
        let mut alphabet = Alphabet::straight("");
        alphabet.doubt = Some(self.span);
        alphabet
    }

    fn alphabet_of(&mut self, form: &Form, image: Image) -> Alphabet {
        let sources =
            form.symbols().filter_map(|id| self.symbols[id].alphabet.clone()).collect_vec();
        let images = self
            .values_of(form)
            .and_then(|values| values.iter().map(image).collect::<Option<Vec<_>>>());
        let mut alphabet = match images {
            Some(points) => Alphabet::new(Points::Listed(distinct(points))),
            None => self.unlisted(form, sources.first().map(|first| &**first)),
        };
        alphabet.doubt = alphabet.doubt.or(sources.iter().find_map(|source| source.doubt));
        alphabet.gain = sources.iter().find_map(|source| source.gain.clone());
        alphabet
    }

    /// Every value of a form, if the alphabets of its symbols are listed and short.
    fn values_of(&mut self, form: &Form) -> Option<Vec<Number>> {
        let ids = form.symbols().collect_vec();
        let lists: Vec<Vec<Number>> = ids
            .iter()
            .map(|&id| self.symbols[id].alphabet.as_ref()?.listed())
            .collect::<Option<_>>()?;
        let count = lists.iter().try_fold(1, |count: usize, list| count.checked_mul(list.len()))?;
        if count > MAX_POINTS {
            return None;
        }
        self.budget.charge(16 * count * form.cost());
        let value = |choice: Vec<&Number>| {
            let chosen =
                |id: SymbolId| Form::from(choice[ids.partition_point(|&other| other < id)].clone());
            form.substituted(chosen).as_constant()
        };
        lists.iter().multi_cartesian_product().map(value).collect()
    }

    /// What can be said of `c·s`, of `c·(a + jb)` and of `2b − 1`, without the points.
    fn unlisted(&self, form: &Form, first: Option<&Alphabet>) -> Alphabet {
        let real_parts =
            form.terms().iter().filter(|term| matches!(term.variable, Variable::Re(_)));
        let factors = real_parts.map(|term| &term.factor).collect_vec();
        let on_axes = |factor: &Number| factor.is_real() || factor.times(&Number::j()).is_real();
        let constant = form.terms().first().filter(|_| form.has_constant_term());
        // An angle such as `x + pi/4` turns what an exponential makes of it.
        let adds_angle = constant.is_some_and(|term| term.factor.exact().is_none());
        let base = match first {
            Some(first) if matches!(first.points, Points::Straight(_)) => first.clone(),
            _ => Alphabet::straight(""),
        };
        match factors[..] {
            _ if adds_angle => self.doubtful(),
            [factor] => base.scaled(factor),
            [first, ..]
                if first
                    .inverse()
                    .is_some_and(|back| factors.iter().all(|own| on_axes(&own.times(&back)))) =>
            {
                base.scaled(first)
            }
            _ => self.doubtful(),
        }
    }
}
