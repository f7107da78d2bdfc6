//! An array with symbols as a codeword: one block, in symbols that are free of one another.

use super::machine::Evaluator;
use super::orientation::Oriented;
use crate::input::candidate::{Candidate, Codeword, Shape};
use crate::input::cues::variables::{are_parts, is_channel, split_part};
use crate::input::diagnostic::{Amend, Outcome, ensure, fail};
use crate::input::guess::{BY_RUNNING, Guess, GuessKind};
use crate::input::limits::{MAX_WEIGHTS, check_side, within};
use crate::input::linear::{Array, Origin, Parent, Symbol, SymbolId};
use crate::input::names::{is_in_name, root};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::iter::successors;
use std::rc::Rc;

/// More drawn symbols than this, and not in blocks, are a frame and no codeword.
const MAX_DRAWN: usize = 64;

/// Whether no symbol stands twice, or every entry is a like copy of one: the data of a code.
fn is_plain_data(block: &Array) -> bool {
    let mut copies =
        block.forms().map(|form| form.symbols().all_equal().then(|| form.renamed(|_| 0)));
    block.symbols().all_unique() || matches!(copies.all_equal_value(), Ok(Some(_)))
}

/// Two symbols may have got one name, from a variable that was used again.
fn make_names_differ(symbols: &mut [Symbol]) {
    let mut counts = HashMap::new();
    for symbol in symbols {
        let earlier =
            counts.entry(symbol.name.clone()).and_modify(|count| *count += 1).or_insert(0);
        symbol.name += &"_".repeat(*earlier);
    }
}

/// `x1I` beside `x1Q`, or `x1R` beside `x1I`, are real.
fn mark_parts_real(symbols: &mut [Symbol]) -> Outcome<()> {
    let parts = symbols.iter().filter_map(|symbol| split_part(&symbol.name)).collect_vec();
    if !are_parts(parts.iter().map(|&(_, mark)| mark)) {
        return Ok(());
    }
    for Symbol { name, is_real, .. } in symbols {
        ensure!(
            parts.iter().all(|(whole, _)| whole != name),
            "`{name}` stands beside its own parts"
        );
        *is_real |= split_part(name).is_some();
    }
    Ok(())
}

/// The flag that declares drawn symbols free, if variables hold them.
fn flag_to_free(drawn: &[&Symbol]) -> String {
    let names = drawn.iter().map(|symbol| root(&symbol.name)).unique().collect_vec();
    let are_variables = drawn.iter().all(|symbol| !symbol.is_nameless)
        && names.iter().all(|name| name.chars().all(is_in_name));
    if are_variables { format!("--symbols {}", names.join(",")) } else { BY_RUNNING.into() }
}

/// Groups and gain are those of PAM points with one spacing, which an alphabet may not have.
fn guesses_on_alphabets(symbols: &[Symbol]) -> Vec<Guess> {
    let known = symbols.iter().filter_map(|symbol| Some((symbol, symbol.alphabet.as_deref()?)));
    let flag = flag_to_free(&known.clone().map(|(symbol, _)| symbol).collect_vec());
    let guess = |symbol: &Symbol, message: String| {
        Guess::new(GuessKind::Alphabet, symbol.span.start, message, &flag)
    };
    let mut guesses = Vec::new();
    if let Some((symbol, _)) = known.clone().find(|(_, alphabet)| !alphabet.may_be_grid()) {
        let message = format!(
            "The alphabet of `{}` is no square QAM. Groups and gain are found as if it were.",
            root(&symbol.name)
        );
        guesses.push(guess(symbol, message));
    }
    if let Some(((first, _), (second, _))) =
        known.unique_by(|(_, alphabet)| alphabet.family()).next_tuple()
    {
        let message = format!(
            "`{}` and `{}` have different alphabets, which were taken to have one spacing.",
            first.name, second.name
        );
        guesses.push(guess(second, message));
    }
    guesses
}

impl Evaluator<'_> {
    pub fn codeword(&mut self, array: &Array, candidate: &mut Candidate) -> Outcome<Shape> {
        let block = self.one_block(array);
        let used: BTreeSet<SymbolId> = block.symbols().collect();
        let mut symbols = used.iter().map(|&id| self.symbols[id].clone()).collect_vec();
        candidate.is_drawn = symbols.iter().any(|symbol| symbol.origin.is_drawn());
        if let [only] = &symbols[..]
            && array.is_scalar()
            && let Some(name) = only.undefined_vector().filter(|name| name.len() > 1)
        {
            return fail!("unknown function `{name}`");
        }
        let is_data = || used.len() > MAX_DRAWN || !candidate.is_written && is_plain_data(&block);
        if block.count() == 1 || block.rank() > 2 || candidate.is_drawn && is_data() {
            return Ok(Shape::Other);
        }
        if let [only] = &symbols[..] {
            let may_be_array =
                only.is_shapeless && !only.origin.is_named() && only.parent.is_none();
            ensure!(!may_be_array, "the size of `{}` is not known", only.name);
        }
        self.check_free(&used)?;
        check_side(block.shape[0].max(block.shape[1]))?;

        let Oriented { array: block, real_symbols, changed } = self.oriented(block)?;
        candidate.has_sums |= candidate.is_drawn;
        candidate.guesses.extend(self.guesses_on_symbols(&symbols));
        candidate.guesses.extend(guesses_on_alphabets(&symbols));
        candidate.guesses.extend(self.guess_on_conjugates(&(&used - &real_symbols)));
        if block.count() < array.count() {
            let message =
                "This holds a stream or a batch of equal blocks, and one of them was read.";
            candidate.guesses.push(Guess::new(
                GuessKind::Stream,
                candidate.site,
                message,
                BY_RUNNING,
            ));
        }
        if !changed.is_empty() {
            let names = changed.iter().map(|&id| &self.symbols[id].name).join("`, `");
            candidate.notes.push(format!(
                "The codeword holds the turn or the scale of the alphabet of `{names}`."
            ));
        }
        candidate.is_receiver |= self.are_channel(&symbols);
        candidate.is_written |= block.is_line() && self.is_in_brackets(candidate);

        for (symbol, id) in symbols.iter_mut().zip(&used) {
            symbol.is_real = real_symbols.contains(id);
        }
        mark_parts_real(&mut symbols)?;
        make_names_differ(&mut symbols);
        let numbers: BTreeMap<SymbolId, usize> = used.into_iter().zip(0..).collect();
        let array = block.map(|form| form.renamed(|id| numbers[&id]));
        Ok(Shape::Codeword(Codeword { array, symbols }))
    }

    /// One for each way in which drawn symbols came about, and one for a gain on them.
    fn guesses_on_symbols(&self, symbols: &[Symbol]) -> Vec<Guess> {
        let drawn = symbols.iter().filter(|symbol| symbol.origin.is_drawn()).collect_vec();
        let mut guesses = Vec::new();
        for first in drawn.iter().unique_by(|symbol| &symbol.maker) {
            let (kind, message) = match &first.maker {
                Some(maker) => (
                    GuessKind::Modulator,
                    format!("What comes of `{maker}` was taken for free symbols."),
                ),
                None => (GuessKind::Draws, "The random draws were taken for free symbols.".into()),
            };
            let kin = drawn.iter().copied().filter(|symbol| symbol.maker == first.maker);
            let flag = flag_to_free(&kin.collect_vec());
            guesses.push(Guess::new(kind, first.span.start, message, flag));
        }
        if let Some((first, gain)) =
            drawn.iter().find_map(|symbol| Some((symbol, symbol.alphabet.as_ref()?.gain.as_ref()?)))
        {
            let message =
                format!("`{gain}` has no value, and was taken for a real gain on all the symbols.");
            guesses.push(Guess::new(
                GuessKind::Gain,
                first.span.start,
                message,
                "--set NAME=VALUE",
            ));
        }
        guesses
    }

    /// For symbols that are read as complex, though the file gives them real values.
    fn guess_on_conjugates(&self, complex: &BTreeSet<SymbolId>) -> Option<Guess> {
        let options = &self.file.options;
        let &real = complex.iter().find(|&&id| self.has_real_values(id))?;
        let Symbol { name, span, .. } = &self.symbols[real];
        let message = format!(
            "The file gives `{}` real values, but the codeword conjugates its symbols, so they \
             were taken as complex.",
            root(name)
        );
        let guess = Guess::new(GuessKind::Conjugated, span.start, message, "--real");
        (!options.real && !options.complex).then_some(guess)
    }

    /// Normal draws are a channel beside other symbols, or in a file that also draws data.
    fn are_channel(&self, symbols: &[Symbol]) -> bool {
        let normal = symbols.iter().filter(|symbol| symbol.origin == Origin::Gaussian).count();
        let file_has_data = || self.symbols.iter().any(|symbol| symbol.origin.is_data());
        let is_named_so =
            |symbol: &Symbol| is_channel(root(&symbol.name).trim_start_matches("self."));
        normal > 0 && (normal < symbols.len() || file_has_data()) || symbols.iter().all(is_named_so)
    }

    /// Whether a row or column is written out, and not only declared.
    fn is_in_brackets(&self, candidate: &Candidate) -> bool {
        let text = self.written(candidate.span);
        candidate.is_one_statement() && text.contains('[') && !text.contains("sym")
    }

    /// The symbol's parent, the parent of that, and so on.
    fn ancestors(&self, id: SymbolId) -> impl Iterator<Item = &Parent> {
        successors(self.symbols[id].parent.as_ref(), |parent| {
            self.symbols[parent.id].parent.as_ref()
        })
    }

    /// Refuses symbols that are not known to be free of one another.
    fn check_free(&self, used: &BTreeSet<SymbolId>) -> Outcome<()> {
        let wholes: BTreeSet<SymbolId> =
            used.iter().flat_map(|&id| self.ancestors(id)).map(|parent| parent.id).collect();
        let mut cuts = BTreeMap::new();
        let mut taken = used | &wholes;
        let mut draws = BTreeSet::new();
        for &id in used {
            let Symbol { name, span, rests_on, origin, .. } = &self.symbols[id];
            let is_cut_anew = |parent: &'_ Parent| {
                *cuts.entry(parent.id).or_insert(parent.cut.clone()) != parent.cut
            };
            let is_recut = self.ancestors(id).any(is_cut_anew);
            let is_first_of_draw = draws.insert(Rc::as_ptr(rests_on));
            let shares_data = is_first_of_draw && !rests_on.iter().all(|&data| taken.insert(data));
            let cause = if wholes.contains(&id) {
                "is used both as one symbol and as an array"
            } else if is_recut {
                "is a part of an array that is cut in two ways"
            } else if shares_data {
                "is made from another symbol's data, by an unknown step"
            } else if *origin == Origin::Counter {
                "counts a loop that is not run"
            } else {
                continue;
            };
            return fail!("`{name}` {cause}").at(*span);
        }
        within(used.len(), MAX_WEIGHTS, "symbols")
    }
}
