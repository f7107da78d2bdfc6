//! Finds the definition of a name that is closest to its use, and works it out.

use crate::algebra::InOrder;
use crate::input::cues::prose_names::is_capital;
use crate::input::decode::BAR;
use crate::input::diagnostic::{Amend, Diagnostic, Outcome, ensure, fail, fault};
use crate::input::latex::arithmetic::Value;
use crate::input::latex::brackets::split_at;
use crate::input::latex::definitions::{Definition, Target};
use crate::input::latex::names::{Index, Indices, name_of};
use crate::input::latex::place::Standing;
use crate::input::latex::ranges::{allows, indices_for};
use crate::input::latex::reader::{Open, Parameter, Reader};
use crate::input::latex::token::Token::Char;
use crate::input::latex::token::{Lexemes, span_of, tokens};
use crate::input::names::letter;
use crate::input::span::{Span, line_at};

/// How many other definitions of a name are compared with the closest.
const MAX_RIVALS: usize = 16;

/// How close a definition is to a use. The fields count in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    standing: Standing,
    /// How many definitions lie between the use and the formula to which it has that standing.
    depth: usize,
    /// `z_3 = …` comes before `z_k = …`.
    letters: usize,
    distance: usize,
}

/// A definition that gives a name a value, at these values of its index letters.
#[derive(Clone)]
struct Match<'a> {
    definition: &'a Definition<'a>,
    indices: Indices,
    rank: Rank,
}

impl Match<'_> {
    /// Whether another definition could be meant just as well.
    ///
    /// It could if both stand alike, with no matrix between them. One after the formula could also
    /// be meant if the one before it went with another matrix.
    fn is_rivalled_by(&self, other: &Self) -> bool {
        let standing = self.rank.standing;
        let place = self.definition.place;
        let is_peer = other.rank.standing == standing && other.rank.letters == self.rank.letters;
        let is_close =
            other.definition.place.matrices == place.matrices || standing == Standing::Attached;
        let is_successor = standing == Standing::Before
            && other.rank.standing == Standing::After
            && place.is_tied();
        is_peer && is_close || is_successor
    }
}

#[derive(Clone, Copy)]
enum Wanted {
    Value,
    Function,
}

impl Wanted {
    fn is_met_by(self, definition: &Definition, name: &str) -> bool {
        match self {
            Self::Function => definition.is_function(),
            // `S(x) = …` also gives `S` a value, but `p(x) = …` leaves a symbol `p` alone.
            Self::Value => !definition.is_function() || definition.has_matrix || is_capital(name),
        }
    }
}

/// The steps that it takes to find out whether a definition is one of `name`.
fn matching_cost(definition: &Definition, name: &str) -> usize {
    let trials = (definition.letters.len() * name.len()).pow(2).min(64);
    16 + 512 * if definition.has_bare_index() { 1 } else { trials }
}

/// A fault in the definition of a number or symbol matters, and `advice` is a way past it.
fn advised(fault: Diagnostic, definition: &Definition, advice: String) -> Diagnostic {
    if definition.is_block() || fault.is_limit() || fault.help.contains(&advice) {
        fault
    } else {
        fault.aside(false).help(advice)
    }
}

impl<'a> Reader<'a> {
    /// The value of a parameter, of a name given to `--set`, or of a definition that holds here.
    pub fn defined(&mut self, name: &str) -> Outcome<Option<Value>> {
        if let Some(parameter) = self.scope.parameters.iter().rfind(|own| own.name == name) {
            return Ok(Some(parameter.value.clone()));
        }
        if let Some(setting) = self.paper.settings.iter().rfind(|setting| setting.name == name) {
            self.trace.settings.insert(setting.typed.into());
            let fault = |_| fault!("the value of `--set {}` is not a number", setting.typed);
            return Value::typed(setting.value, self.cursor.last).map(Some).map_err(fault);
        }
        if self.paper.is_forced(name) {
            return Ok(None);
        }
        let matches = self.closest(name, Wanted::Value)?;
        let Some((best, others)) = matches.split_first() else { return Ok(None) };
        let definition = best.definition;
        let before = self.trace.checkpoint();
        let advice = format!("`--symbols {name}` keeps `{name}` a symbol");
        let value = self.evaluate(definition, name, best.indices.clone());
        if !self.applies(definition, name, best.rank.standing, &value).help(&advice)? {
            self.trace = before;
            self.own_up_to_passing_over(definition, name);
            return Ok(None);
        }
        let value = value.map_err(|fault| advised(fault, definition, advice))?;
        for rival in others.iter().take(MAX_RIVALS).filter(|other| best.is_rivalled_by(other)) {
            let other = self.evaluate(rival.definition, name, rival.indices.clone());
            if !other.is_ok_and(|other| other.equals(&value)) {
                let line = line_at(self.paper.text, rival.definition.span.start);
                let fault = fail!("`{name}` is defined here and also on line {line}");
                return fault.at(definition.span).help("keep one definition");
            }
        }
        self.own_up_to_applying(definition, name, best.rank.standing);
        self.trace.has_sums |= value.is_sum_of_symbols();
        Ok(Some(value))
    }

    /// The definitions of `name`, with the closest first.
    fn closest(&mut self, name: &str, wanted: Wanted) -> Outcome<Vec<Match<'a>>> {
        let mut matches = Vec::new();
        let formulas = self.paper.formulas;
        for definition in self.paper.definitions {
            if !definition.name.starts_with(letter(name)) {
                continue;
            }
            self.arithmetic.spend(matching_cost(definition, name))?;
            if wanted.is_met_by(definition, name)
                && let Some(indices) = indices_for(definition, name)
                && let Some(rank) = self.rank(definition)
            {
                self.arithmetic.spend(indices.values.len() * formulas.len() / 2)?;
                match allows(definition, formulas, &indices) {
                    Ok(true) => matches.push(Match { definition, indices, rank }),
                    Err(fault) if rank.standing < Standing::Remote => return Err(fault),
                    Ok(false) | Err(_) => {}
                }
            }
        }
        Ok(matches.into_iter().in_order_of(|found| found.rank).collect())
    }

    /// How close a definition is to the closest of those that are being worked out.
    fn rank(&self, definition: &Definition) -> Option<Rank> {
        let rank = |(depth, user): (usize, &Definition)| Rank {
            standing: definition.place.standing(user.place),
            depth,
            letters: definition.letters.len(),
            distance: user.place.formula.abs_diff(definition.place.formula),
        };
        self.scope.users().rev().enumerate().map(rank).min()
    }

    /// The value that a definition gives `name`, at these values of its index letters.
    pub fn evaluate(
        &mut self,
        definition: &'a Definition,
        name: &str,
        indices: Indices,
    ) -> Outcome<Value> {
        let span = definition.span;
        let is_same = |open: &Open| {
            open.definition.place.formula == definition.place.formula && open.name == name
        };
        let is_circular = self.scope.open.iter().any(is_same);
        ensure!(!is_circular, fault!("`{name}` is defined in terms of itself").at(span));
        let outer = std::mem::replace(&mut self.scope.indices, indices);
        self.scope.open.push(Open { definition, name: name.into() });
        let value = self.whole(definition.value);
        self.scope.open.pop();
        self.scope.indices = outer;
        self.trace.uses.insert(span.start);
        self.trace.has_own_bar |= name.ends_with(BAR);
        let value = value?;
        let Target::Entry { number, count } = definition.target else { return Ok(value) };
        let entry = value.entry(number, span).filter(|_| value.count() == count);
        entry.ok_or_else(|| fault!("these names do not fit {}", value.size()).at(span))
    }

    /// The function `name` at the arguments in the brackets that come next.
    pub fn call(&mut self, name: &str) -> Outcome<Value> {
        let inside = self.group()?;
        let matches = self.closest(name, Wanted::Function)?;
        let label = format!("{name}(…)");
        if let Some(same) = self.defined_at(inside, &matches) {
            return self.evaluate(same.definition, &label, same.indices.clone());
        }
        let undefined =
            fault!("`{name}` is not defined for `{}`", span_of(inside).excerpt(self.paper.text))
                .help("write out its value, or list as its parameters the names that stand in it");
        let Some(Match { definition, mut indices, .. }) = matches.into_iter().next() else {
            return Err(undefined);
        };
        let Some(names) = self.parameter_names(definition) else { return Err(undefined) };
        let arguments = self.arguments(inside)?;
        ensure!(names.len() == arguments.len(), undefined);
        let outer = self.scope.parameters.len();
        for (name, value) in names.into_iter().zip(arguments) {
            // A whole number may also serve as an index, as in `x(k) = j s(k)`.
            if let Ok(letter) = name.parse()
                && let Ok(number) = self.arithmetic.natural(&value)
            {
                indices.values.push(Index { letter, value: number as i64 });
            }
            self.scope.parameters.push(Parameter { name, value });
        }
        let value = self.evaluate(definition, &label, indices);
        self.scope.parameters.truncate(outer);
        value
    }

    /// One of the closest definitions whose left side has these very arguments, as `σ(θ) = …` may.
    fn defined_at<'m>(
        &self,
        arguments: Lexemes,
        matches: &'m [Match<'a>],
    ) -> Option<&'m Match<'a>> {
        if arguments.iter().any(|lexeme| self.scope.indices.value(lexeme.token).is_some()) {
            return None;
        }
        let closest = matches.first()?.rank.standing;
        let written = Some(tokens(arguments));
        let mut peers = matches.iter().filter(|found| found.rank.standing == closest);
        peers.find(|found| found.definition.parameters().map(tokens) == written)
    }

    /// The parameters of a function, if each is a name that its formula holds.
    ///
    /// `σ(θ) = …`, for a θ that has a value, says nothing of σ at other arguments.
    fn parameter_names(&self, function: &Definition) -> Option<Vec<String>> {
        let is_free = |name: &String| function.has_matrix || !self.paper.defines(name, |_| true);
        let is_parameter = |name: &String| function.mentions.contains(name) && is_free(name);
        let written = split_at(function.parameters()?, &[Char(','), Char(';')]);
        written.into_iter().map(|item| name_of(item).filter(is_parameter)).collect()
    }

    /// `z_2` or `z(2)`, if a vector such as `z = U s` is defined and its entries count from 1.
    pub fn entry_of_vector(&mut self, name: &str, span: Span) -> Outcome<Option<Value>> {
        let vector = letter(name);
        let number_in =
            |name: &str| name.strip_prefix(vector)?.trim_matches(['(', ')']).parse::<usize>().ok();
        // `z = [z_1, z_2]` only gathers the entries.
        let gives_entries = |definition: &Definition| {
            !definition.mentions.iter().any(|own| own.starts_with(vector))
        };
        let Some(number @ 1..) = number_in(name) else { return Ok(None) };
        if is_capital(vector)
            || self.paper.is_forced(name)
            || self.scope.is_defining(vector)
            || !self.paper.defines(vector, gives_entries)
        {
            return Ok(None);
        }
        let counts_from_zero =
            self.near_names()?.into_iter().any(|near| number_in(near) == Some(0));
        let is_near = self.closest(vector, Wanted::Value)?.first().is_some_and(|best| {
            best.rank.standing < Standing::Remote && gives_entries(best.definition)
        });
        if counts_from_zero || !is_near {
            return Ok(None);
        }
        let before = self.trace.clone();
        match self.defined(vector) {
            Ok(Some(value)) if value.is_vector() && number <= value.count() => {
                Ok(value.entry(number - 1, span))
            }
            Err(fault) if fault.is_limit() => Err(fault),
            // A definition that is left over is refused, once the codeword is known.
            _ => {
                self.trace = before;
                Ok(None)
            }
        }
    }
}
