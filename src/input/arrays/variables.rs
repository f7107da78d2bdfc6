//! A file's values, gathered into what could be a design.

use crate::design::analysis::{decimal_places, measured_code};
use crate::input::arrays::array::Array;
use crate::input::arrays::leaf::Leaf;
use crate::input::candidate::{Candidate, Shape};
use crate::input::diagnostic::{Amend, Outcome, ensure, error};
use crate::input::limits::{MAX_NON_ZEROS, MAX_SIDE, within};
use crate::input::names::stem;
use crate::input::options::{Axis, Options};
use crate::input::reading::Content;
use crate::input::reading::Reading;
use itertools::Itertools;

/// Non-zero entries of a design that is read straight into floating point.
const MAX_FLOATS: usize = 1 << 24;
/// How many variables a note names as passed over.
const MAX_NAMED: usize = 8;

/// The program whose conventions a file follows.
#[derive(Clone, Copy)]
pub enum Origin {
    NumPy,
    Matlab,
}

impl Origin {
    fn notation(self) -> &'static str {
        match self {
            Self::NumPy => ".npy",
            Self::Matlab => ".mat",
        }
    }

    /// The axis that usually counts the weights.
    fn axis(self) -> Axis {
        match self {
            Self::NumPy => Axis::First,
            Self::Matlab => Axis::Last,
        }
    }

    /// The name of a leaf's matrix, which is counted from 0.
    fn page_name(self, leaf: &Leaf, page: usize) -> String {
        let label = &leaf.label;
        match self {
            _ if !leaf.is_stack() => label.clone(),
            Self::NumPy => format!("{label}[{page}]"),
            Self::Matlab => format!("{label}(:,:,{})", page + 1),
        }
    }
}

/// The leaves that make one matrix or one list. There is at least one.
struct Variable<'a> {
    name: String,
    leaves: Vec<&'a Leaf<'a>>,
}

impl Variable<'_> {
    fn is_list(&self) -> bool {
        self.leaves[0].label != self.name || self.leaves[0].is_stack()
    }

    fn is_likely(&self, options: &Options) -> bool {
        options.select.contains(&self.name)
            || self.leaves.iter().any(|leaf| leaf.may_hold_weights())
    }

    /// How many entries it has, if all are floating-point numbers.
    fn float_count(&self) -> Option<usize> {
        let count = |leaf: &&Leaf| {
            let array = leaf.array.as_ref().ok()?;
            array.precision.and(Some(array.re.len()))
        };
        self.leaves.iter().map(count).sum()
    }
}

/// The variables in the order of the file.
fn gather<'a>(leaves: &'a [Leaf<'a>]) -> Vec<Variable<'a>> {
    let mut groups = leaves.iter().into_group_map_by(|leaf| leaf.owner());
    let variable = |name: String| Some(Variable { leaves: groups.remove(&name)?, name });
    leaves.iter().map(Leaf::owner).filter_map(variable).collect()
}

/// The design in a file, or else the variables that could be the design or a part of it.
pub fn sift(origin: Origin, leaves: &[Leaf], options: &Options) -> Outcome<Content<'static>> {
    let mut all = gather(leaves);
    all.retain(|variable| variable.is_list() || variable.is_likely(options));
    let merit = |variable: &Variable| {
        let is_selected = options.select.iter().eq([&variable.name]);
        (is_selected, variable.is_likely(options))
    };
    let kept = all.iter().max_set_by_key(|variable| merit(variable));
    within(kept.len(), MAX_SIDE, "matrices, unless --select names one")?;
    ensure!(!kept.is_empty(), "found no matrix and no list of weights");
    let is_lost = |variable: &&Variable| {
        merit(variable) < merit(kept[0]) || variable.leaves[0].array.is_err()
    };
    let lost =
        all.iter().filter(is_lost).take(MAX_NAMED).map(|variable| &variable.name).join("`, `");
    let passed_over =
        (options.select.is_empty() && !lost.is_empty()).then(|| format!("Passed over: `{lost}`."));
    let axis = options.weight_axis.unwrap_or(origin.axis());
    let file = File { origin, axis, options, passed_over };
    if let Some(list) = only_float_list(&kept, options) {
        return file.measured_design(list).map(Box::new).map(Content::Design);
    }
    let mut room = MAX_NON_ZEROS;
    let found =
        kept.iter().enumerate().map(|(site, variable)| file.found(variable, site, &mut room));
    Ok(Content::Variables(found.collect()))
}

/// Finds a list of floating-point weights that leaves nothing to choose. It needs no exact numbers,
/// and so may be far larger.
///
/// It is the only variable, or it is too large for anything else and has no list and no numbered
/// matrix such as `A1` beside it.
fn only_float_list<'v, 'a>(
    kept: &[&'v Variable<'a>],
    options: &Options,
) -> Option<&'v Variable<'a>> {
    let may_be_listed =
        |variable: &&&Variable| variable.is_list() || stem(&variable.name) != variable.name;
    let list = *kept.iter().filter(may_be_listed).exactly_one().ok()?;
    let is_large = list.float_count()? > MAX_NON_ZEROS;
    let is_alone = list.is_list() && kept.len() == 1;
    let is_wanted = options.pairs.is_none() && options.select.iter().all(|name| *name == list.name);
    ((is_alone || is_large) && is_wanted).then_some(list)
}

/// How the variables of one file are read.
struct File<'a> {
    origin: Origin,
    axis: Axis,
    options: &'a Options,
    /// A note on the variables that are not offered.
    passed_over: Option<String>,
}

impl File<'_> {
    fn notes(&self, variable: &Variable) -> Vec<String> {
        let mut notes = Vec::from_iter(self.passed_over.clone());
        if self.options.weight_axis.is_none() {
            notes.extend(self.axis.doubt(&variable.leaves[0].shape));
        }
        notes
    }

    /// The matrices that `cut` makes of a variable's arrays, each with its name.
    fn matrices<M>(
        &self,
        variable: &Variable,
        mut cut: impl FnMut(&Array) -> Outcome<Vec<M>>,
    ) -> Outcome<Vec<(String, M)>> {
        let mut named = Vec::new();
        for leaf in &variable.leaves {
            let pages = leaf.array.as_ref().map_err(Clone::clone).and_then(&mut cut);
            let prefix = format!("`{}`: ", leaf.label);
            let pages = pages.amend(|fault| fault.message.insert_str(0, &prefix))?;
            named.extend((0..).map(|page| self.origin.page_name(leaf, page)).zip(pages));
            within(named.len(), MAX_SIDE, "weights")?;
        }
        Ok(named)
    }

    fn measured_design(&self, list: &Variable) -> Outcome<Reading> {
        let mut room = MAX_FLOATS;
        let mut places = u8::MAX;
        let named = self.matrices(list, |array| {
            let pages = array.floats(self.axis, &mut room)?;
            places = places.min(decimal_places(&pages, array.precision.unwrap_or(0)));
            Ok(pages)
        })?;
        let (code, inexact) =
            measured_code(named, places, self.options.tolerance).map_err(error)?;
        Ok(Reading {
            notation: self.origin.notation(),
            source: format!("the weights `{}`", list.name),
            notes: self.notes(list),
            ..Reading::of(code, Some(inexact))
        })
    }

    /// The one place where the reader of arrays makes a [`Candidate`].
    fn found(&self, variable: &Variable, site: usize, room: &mut usize) -> Candidate {
        let shape = match self.matrices(variable, |array| array.numbers(self.axis, room)) {
            Ok(mut named) if named.len() == 1 && !variable.is_list() => {
                let (_, matrix) = named.remove(0);
                Shape::Constant(matrix)
            }
            Ok(named) => Shape::List(named),
            // One matrix is no design, even if it is past a limit.
            Err(fault) => Shape::Failure(fault.amend(|fault| fault.is_aside = !variable.is_list())),
        };
        let blank = Candidate::written(self.origin.notation(), &variable.name, site);
        Candidate { shape, notes: self.notes(variable), ..blank }
    }
}
