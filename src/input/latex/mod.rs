//! Formulas, in LaTeX or typed as plain text, into the matrices that could be a design.

mod arithmetic;
mod definitions;
mod formulas;
mod lexer;
mod names;
mod parser;
mod scope;
mod tidy;
mod typed;

pub use lexer::{HEADING, only_defines};
pub use typed::as_matlab;

use super::*;
use decode::BAR;
use weights::constants;
use {Standing::*, Token::*, arithmetic::*, definitions::*, formulas::*, lexer::*, names::*};
use {parser::*, scope::*, tidy::FUNCTIONS, tidy::*};

const MAX_FORMULAS: usize = 8 * MAX_WEIGHTS;

/// The number that a typed expression stands for.
pub fn entry(text: &str) -> Outcome<Number> {
    let lexemes = typed::expression(text)?;
    let value = Parser { text, is_typed: true, ..Parser::default() }.whole(&lexemes)?;
    let number = value.get((0, 0)).as_constant().filter(|_| is_scalar(&value));
    number.ok_or_else(|| error("an entry must be a number, such as \"1/2+1/2*j\""))
}

/// The matrices of a text, and the formulas that might be its design and have no value.
pub fn read(text: &str, is_typed: bool, options: &Options) -> Outcome<Vec<Found>> {
    let printed = || Ok(formulas::formulas(tidy::mathematics(&lex(text)?)));
    let formulas = &if is_typed { typed::formulas(text) } else { printed() }?;
    if formulas.len() > MAX_FORMULAS {
        return Err(past_limit(MAX_FORMULAS, "formulas"));
    } else if formulas.iter().filter(|x| tidy::has_matrix(&x.0)).count() > 2 * MAX_WEIGHTS {
        return Err(past_limit(2 * MAX_WEIGHTS, "matrices"));
    }
    let definitions = &formulas.iter().enumerate().flat_map(definitions::definitions).collect_vec();
    if definitions.iter().filter(|x| !x.letters.is_empty()).count() > MAX_WEIGHTS {
        return Err(past_limit(MAX_WEIGHTS, "definitions with an index letter"));
    }
    let forced = &options.symbols;
    let mut parser = Parser { text, is_typed, forced, formulas, definitions, ..Parser::default() };
    parser.are_real = options.real;
    let mut all = Vec::new();
    for one in definitions.iter().filter(|x| x.entry.is_none()).unique_by(|x| x.formula) {
        let value = parser.root(one);
        match value.and_then(|value| parser.confirm(one, &value).map(|()| value)) {
            Err(fault) if fault.is_fatal => return Err(fault),
            value => all.push((one, value, std::mem::take(&mut parser.trace))),
        }
    }
    let is_word = |x: &Grid| !x.is_line() && x.first_symbol().is_some();
    let words = all.iter().filter(|x| x.1.as_ref().is_ok_and(is_word)).map(|x| x.0).collect_vec();

    // In a paper, a vector or a channel is never taken unasked.
    let is_paper = options.select.is_empty() && formulas.last().is_some_and(|x| x.1.sentence > 3);
    let is_bare = all.iter().all(|x| x.1.as_ref().map_or(true, Grid::is_line));
    let known = Rc::new(parser.symbols);
    let found = |(one, value, trace): (&Definition, Outcome<Grid>, Trace)| {
        let Trace { mut uses, notes, inexact, has_sums, .. } = trace;
        let is_heard = |x: &Grid| symbols(x).all(|x| is_channel(&known.all[x].name));
        let is_receiver = value.as_ref().is_ok_and(|x| x.first_symbol().is_some() && is_heard(x));
        let value = match value {
            Err(_) if !is_typed && !may_be_design(one, &words, definitions) => return None,
            // Typed text with no matrix and no conjugate, such as a drawing, is no rival to one.
            Err(fault) if is_typed && is_bare && !has(one.value, Char('*')) => {
                Err(fault.at(one.span).aside(true))
            }
            Err(fault) => Err(fault.at(one.span)),
            Ok(x) if is_scalar(&x) || is_about(one, &words) => return None,
            Ok(x) if x.first_symbol().is_none() && x.is_line() => return None,
            Ok(x) if x.first_symbol().is_none() => Ok(Shape::Constant(constants(&x))),
            Ok(x) if is_paper && (x.is_line() || is_receiver) => return None,
            Ok(x) => Ok(Shape::Codeword(x, known.clone())),
        };
        let inner = words.iter().filter(|x| value.is_err() && one.mentions.contains(&x.name));
        uses.extend(inner.map(|word| word.span.start));
        // What a remark builds does not stand in for its parts unasked.
        uses.retain(|&start| start != one.span.start && (!one.place.is_remark || one.has_matrix));
        let (notation, name) = (if is_typed { "plain text" } else { "LaTeX" }, one.name.clone());
        let blank = Found::new(value, one.span);
        Some(Found { notation, name, uses, notes, inexact, has_sums, is_receiver, ..blank })
    };
    Ok(all.into_iter().filter_map(found).collect())
}

/// Whether a formula is an equation about one of the codewords `words`, such as `X^H X = …`.
fn is_about(one: &Definition, words: &[&Definition]) -> bool {
    let left = mentions(one.head);
    let is_only = matches!(words, [word] if word.formula == one.formula);
    one.name.is_empty()
        && (left.len() > 1 && !is_only || words.iter().any(|word| left.contains(&word.name)))
}

/// Whether a formula that has no value might be the design: a matrix, or built from a codeword.
fn may_be_design(one: &Definition, words: &[&Definition], all: &[Definition]) -> bool {
    let has = |token| has(one.value, token);
    let is_square = has(Char('&')) && has(BREAK) || has(Command("diag"));
    let is_alone = take_group(&mut { one.value }).is_some_and(|x| x.len() + 2 == one.value.len());
    let is_received = one.name.starts_with(['y', 'Y', 'r', 'R']) && !is_alone;
    let is_error = one.mentions.iter().chain([&one.name]).any(|x| x.contains(['\u{302}', 'Δ']));
    let is_capital = mentions(one.head).first().is_some_and(|x| x.starts_with(char::is_uppercase));
    let is_outer = is_capital && !is_error && words.iter().any(|x| one.mentions.contains(&x.name));
    let is_kin = |x: &Definition| x.has_matrix && stem(&x.name) == stem(&one.name);
    let is_weight = words.is_empty() && (one.has_matrix || all.iter().any(is_kin));
    is_weight || (is_square || is_outer) && !is_received && !is_about(one, words)
}

impl<'a> Parser<'a> {
    /// The value of a formula that may be the design.
    fn root(&mut self, one: &'a Definition) -> Outcome<Grid> {
        let indices = one.indices_for(&one.name).unwrap_or_default();
        let mut value = self.evaluate(one, &one.name, indices.clone());
        // A number that was passed over as a sample is a coefficient, if only that makes it linear.
        let is_product = |x: &Diagnostic| !x.is_aside && x.message.contains("not linear");
        if value.as_ref().is_err_and(is_product) && !self.trace.notes.is_empty() {
            (self.trace, self.takes_numbers) = (Trace::default(), true);
            let again = self.evaluate(one, &one.name, indices);
            self.takes_numbers = false;
            value = again.ok().filter(|x| x.first_symbol().is_some()).map_or(value, Ok);
        }
        if !one.name.is_empty() || one.head.is_empty() {
            return value;
        }
        let (mut rest, left) = (one.head, span_of(one.head).excerpt(self.text));
        let turn = match take_name(&mut rest, &Indices::default()).map(|name| name.1).as_deref() {
            Ok(&[mark]) if rest.is_empty() && mark != "conj" && !has(one.head, Letter('t')) => {
                Some(mark)
            }
            _ => None,
        };
        let taken =
            turn.map_or("that matrix as written".into(), |x| format!("the {x} of that matrix"));
        self.trace
            .notes
            .push(format!("The file gives `{left}`; the code was taken to be {taken}."));
        value.and_then(|x| turn.map_or(Ok(x.clone()), |mark| self.apply(mark, &x, one.span)))
    }

    /// A name such as `t1` or `ant2`, if the first row or column has only such, and alone has them.
    fn label(&self, value: &Grid) -> Option<&str> {
        let is_label = |x: &usize| {
            let name = stem(&self.symbols.all[*x].name);
            name.is_ascii()
                && split_part(name).is_none()
                && (name.len() > 1 || name == "t" || name < "a")
        };
        [|x: &(usize, usize)| x.0, |x: &(usize, usize)| x.1].iter().find_map(|line| {
            let part = |is_first: bool| {
                let cells = value.cells.iter().filter(move |x| (line(x.0) == 0) == is_first);
                cells.flat_map(|x| x.1.form.symbols()).unique().collect_vec()
            };
            let (first, rest) = (part(true), part(false));
            let are_labels = first.iter().all(|x| is_label(x) && !rest.contains(x));
            (first.len() > 1 && are_labels && !rest.iter().all(is_label))
                .then(|| &*self.symbols.all[first[0]].name)
        })
    }

    /// Refuses a value that may not be what its text means.
    fn confirm(&mut self, root: &Definition, value: &Grid) -> Outcome<()> {
        let is_word = !value.is_line() && value.first_symbol().is_some();
        let all = if is_word { self.definitions } else { &[] };
        self.spend(8 * all.len())?;
        let names = symbols(value).map(|symbol| &*self.symbols.all[symbol].name).collect_vec();
        let base = |name: &str| name.split(['(', '[']).next().unwrap_or_default().to_owned();
        let is_whole = |x: &Definition| x.name == base(&root.name) && !x.is_function();
        let is_part = root.is_function() || base(&root.name) != root.name;
        let is_unnamed = root.name.is_empty() || is_part && self.definitions.iter().any(is_whole);
        let twice = names.iter().find(|x| base(x) != **x && names.contains(&&*base(x)));
        let bar = self.trace.bar.filter(|_| self.trace.has_own_bar || self.text.contains("Galois"));
        let is_table = root.head.is_empty() && (self.is_typed || has(root.value, Begin("array")));
        if self.is_typed && !root.head.is_empty() && is_unnamed {
            return Err(error("typed text can only give a whole name its value"));
        } else if is_word
            && is_table
            && let Some(name) = self.label(value)
        {
            let fault = error(format!("`{name}` is not defined, and looks like a label"));
            return Err(fault.help("take the labels out; if they are symbols, write `X = […]`"));
        } else if self.trace.units.len() > 1 {
            return Err(error("both `i` and `j` stand in a matrix, and only one can be √−1"));
        } else if let Some(name) = twice.map(|name| base(name)) {
            return Err(error(format!("`{name}` is used both as one symbol and as a vector")));
        } else if let Some(bar) = bar {
            let fault = error("this bar could be a Galois map or the complex conjugate").at(bar);
            return Err(fault.help("give what is barred its own definition, or write `^*`"));
        }

        let near = all.iter().filter(|x| standing(x.place, x.formula, root) < Standing::Remote);
        for other in near.filter(|other| !self.trace.uses.contains(&other.span.start)) {
            let Some(name) = binds(other, &names).filter(|x| !self.is_forced(x)) else { continue };
            let fault = error("this binds the symbols, and cannot be applied").at(other.span);
            let fault = fault.help("write each symbol's definition on its own, as in `x_1 = …`");
            return Err(fault.help(format!("`--symbols {name}` reads the code without it")));
        }
        Ok(())
    }

    /// Whether the nearest `\in` that speaks of the codeword says that a symbol is real.
    fn is_real(&mut self, name: &str) -> Outcome<bool> {
        let Some(&(root, _)) = self.open.first() else { return Ok(false) };
        self.spend(self.formulas.len())?;
        let says = |(at, (lexemes, place)): (usize, &formulas::Formula)| {
            (lexemes.len() < 1 << 10 && has(lexemes, Command("in"))).then_some(())?;
            let standing = standing(*place, at, root);
            let is_free =
                at > root.formula && place.matrices <= root.place.matrices + 1 || !place.is_tied();
            let is_firm = !place.has_comment || at > root.formula && !place.is_conditional;
            let is_plain = is_firm && is_free || place.sentence == root.place.sentence;
            let is_said = standing <= Standing::Before || standing < Standing::Remote && is_plain;
            let [list, set] = split_at(lexemes, &[Command("in")])[..] else { return None };
            let has_index = |x: &str| !self.is_typed && stem(x) != letter(x);
            let is_general = |x: &str| has(list, Command("dots")) || has_index(x);
            let covers = |x: String| x == name || is_general(&x) && letter(&x) == letter(name);
            let is_meant = split_at(list, &[Char(',')]).into_iter().filter_map(name_of).any(covers);
            let is_real = tokens(set) == [Command("reals")];
            is_meant
                .then(|| (!is_said, at.abs_diff(root.formula), is_real, standing, span_of(lexemes)))
        };
        let nearest = self.formulas.iter().enumerate().filter_map(says).min_by_key(|x| (x.0, x.1));
        let Some((is_aside, _, true, standing, span)) = nearest else { return Ok(false) };
        // Only a declaration that is tied to it outweighs a conjugate.
        let is_complex = self.open.iter().any(|open| conjugates(open.0.value, letter(name)));
        let holds = !is_aside && (standing == Standing::Attached || !is_complex);
        if !holds {
            self.pass_over(span);
        }
        Ok(holds)
    }

    fn pass_over(&mut self, span: Span) {
        let (shown, line) = (span.excerpt(self.text), line_at(self.text, span.start));
        self.trace.notes.push(format!("`{shown}` on line {line} was not applied to the code."));
    }
}

/// Whether a star follows a name with this letter, or a bracket, which might hold one.
fn conjugates(value: Lexemes, own: &str) -> bool {
    let is_base = |x: &&Lexeme| matches!(x.0, Letter(_) | Name(_) | Char(')') | End(_));
    let is_other = |x: &Lexeme| matches!(x.0, Letter(c) if !own.starts_with(c) && c >= 'a');
    let stars = value.iter().positions(|x| x.0 == Char('*'));
    stars.into_iter().any(|at| !value[..at].iter().rfind(is_base).is_some_and(is_other))
}

/// The letter of a name, with any tilde or hat.
fn letter(name: &str) -> &str {
    let end = name.char_indices().skip(1).find(|entry| !matches!(entry.1, '\u{302}' | '\u{303}'));
    &name[..end.map_or(name.len(), |entry| entry.0)]
}

/// The letter of those `symbols` that an equation ties to others without being solved for one of
/// them, as `z = U s` and `x_{kI} + j x_{kQ} = …` do.
fn binds(one: &Definition, symbols: &[&str]) -> Option<String> {
    let is_own = |name: &String| symbols.iter().any(|symbol| letter(symbol) == letter(name));
    let left = mentions(one.head).into_iter().filter(|name| !among("i j", name)).collect_vec();
    let is_other = |x| matches!(peek(x), [Char('|') | Command("hat"), _] | [Char('^'), Digits(_)]);
    let is_linear = left.iter().all(is_own) && !one.head.windows(2).any(is_other);
    let is_small = one.name == letter(&one.name)
        && !one.is_pair()
        && !one.name.starts_with(char::is_uppercase);
    let is_unsolved = split_part(&one.name).is_some() || is_small && !symbols.contains(&&*one.name);
    let is_constraint = one.name.is_empty() && one.place.is_tied() && left.len() > 1;
    let has_others = one.mentions.iter().any(|x| !is_own(x) && !among("e i j π", x));
    let is_heard = one.mentions.iter().any(|name| is_channel(name));
    let first = left.first().filter(|_| is_linear && is_unsolved && !is_heard)?;
    (has_others || is_constraint).then(|| letter(first).into())
}
