//! A value of a file that could be its design.

use super::*;
use crate::input::guess::Guess;

#[derive(Clone, Default)]
pub enum Shape {
    /// Neither a codeword nor weights.
    #[default]
    Other,
    /// A statement that might have given the design, and has no value.
    Failure(Diagnostic),
    /// A matrix, and its symbols by their numbers.
    Codeword(Array, Vec<Source>),
    Constant(Matrix<Number>),
    /// Constant matrices, each with its name.
    List(Vec<(String, Matrix<Number>)>),
}

#[derive(Clone, Default)]
pub struct Found {
    pub shape: Shape,
    pub notation: &'static str,
    /// Its name and that of its function; either may be empty.
    pub name: String,
    pub owner: String,
    /// The statements that make it, and an offset in the last of them that stands for it.
    pub span: Span,
    pub site: usize,
    /// The sites that it is built from, and those at which a channel or noise enters it.
    pub uses: BTreeSet<usize>,
    pub channels: BTreeSet<usize>,
    /// The sites of the constant matrices that were gathered into it.
    pub members: Vec<usize>,
    pub notes: Vec<String>,
    pub guesses: Vec<Guess>,
    /// The names given to `--set` that it rests on, as they were typed.
    pub settings: BTreeSet<String>,
    /// The names that it conjugates, with commas: if it is constant, they hold sample values.
    pub samples: String,
    /// The first function value that is not exact.
    pub inexact: Option<Span>,
    /// Whether it rests on definitions such as `Z = x + jy`.
    pub has_sums: bool,
    /// Whether a matrix is written out in it.
    pub is_written: bool,
    /// Whether it is what its variable holds when the script or function ends.
    pub is_final: bool,
    /// Whether it is made in a branch that the file does not take, or in one that it may not take.
    pub is_dormant: bool,
    pub is_rival: bool,
    /// Whether its symbols are random, and whether it looks like a channel or a receiver's work.
    pub is_drawn: bool,
    pub is_receiver: bool,
}

impl Found {
    /// What a formula or a stored array gives, before its shape is known.
    pub fn written(notation: &'static str, name: &str, site: usize) -> Self {
        let blank = Self { notation, name: name.into(), site, ..Self::default() };
        Self { is_written: true, is_final: true, ..blank }
    }

    pub fn array(&self) -> Option<&Array> {
        if let Shape::Codeword(array, _) = &self.shape { Some(array) } else { None }
    }

    /// The names of its symbols.
    pub fn names(&self) -> BTreeSet<&String> {
        let Shape::Codeword(_, symbols) = &self.shape else { return BTreeSet::new() };
        symbols.iter().map(|symbol| &symbol.name).collect()
    }

    pub fn matrices(&self) -> Vec<&Matrix<Number>> {
        match &self.shape {
            Shape::Constant(matrix) => vec![matrix],
            Shape::List(all) => all.iter().map(|weight| &weight.1).collect(),
            _ => Vec::new(),
        }
    }

    pub fn size(&self) -> (usize, usize) {
        let first = self.matrices().first().map(|first| (first.rows(), first.cols()));
        self.array().map(|x| (x.shape[0], x.shape[1])).or(first).unwrap_or_default()
    }

    pub fn area(&self) -> usize {
        self.size().0 * self.size().1
    }

    pub fn is_failure(&self) -> bool {
        matches!(self.shape, Shape::Failure(_))
    }

    pub fn is_line(&self) -> bool {
        self.array().is_some_and(Array::is_line)
    }

    pub fn is_word(&self) -> bool {
        self.array().is_some_and(|array| !array.is_line())
    }

    pub fn is_constant(&self) -> bool {
        matches!(self.shape, Shape::Constant(_)) && self.is_final
    }

    pub fn is_list(&self) -> bool {
        matches!(self.shape, Shape::List(_)) && self.is_final
    }

    pub fn is_local(&self) -> bool {
        !self.owner.is_empty()
    }

    pub fn is_at(&self, other: &Self) -> bool {
        (self.site, &self.name) == (other.site, &other.name)
    }

    pub fn is_namesake(&self, other: &Self) -> bool {
        !self.name.is_empty() && (&self.name, &self.owner) == (&other.name, &other.owner)
    }

    /// But for the names of symbols, and if `is_scaled` a positive factor.
    pub fn equals(&self, other: &Self, is_scaled: bool) -> bool {
        let of = |one: &Self| one.array().map(|array| array.pattern(is_scaled));
        self.size() == other.size() && self.matrices() == other.matrices() && of(self) == of(other)
    }

    pub fn feeds(&self, other: &Self) -> bool {
        !self.is_at(other) && once(&self.site).chain(&self.members).any(|x| other.uses.contains(x))
    }

    /// Whether nothing is lost if `whole` is taken and it is not.
    pub fn is_inside(&self, whole: &Self) -> bool {
        let is_listed = || self.matrices().iter().all(|x| whole.matrices().contains(x));
        let is_part = self.feeds(whole) && (self.name.is_empty() || !whole.is_word());
        is_part || self.equals(whole, true) || !self.is_word() && is_listed()
    }

    /// Whether it is `part` transposed, with this done to each entry.
    fn mirrors(&self, part: &Self, change: fn(&Form) -> Form) -> bool {
        let image = part.array().map(|x| x.reversed().map(change).pattern(false));
        self.array().map(|own| own.pattern(false)) == image && !self.equals(part, false)
    }

    /// Its value where the symbols are given numbers, which repeat after so many of them.
    fn sample(&self, period: usize) -> Matrix<Float> {
        let term = |(k, c): &Term| c.approximate() * ((k % (2 * period)) as f64 + 0.5).sin();
        let value = |form: &Form| Float(form.terms().iter().map(term).sum());
        let entries = self.array().into_iter().flat_map(|array| &array.cells);
        let entries = entries.map(|(at, cell)| (at[0], at[1], value(&cell.0)));
        Matrix::from_entries(self.size().0, self.size().1, entries)
    }

    /// Whether it is `part` as real numbers, its difference from a copy, or as in `XH = X'`.
    pub fn is_form_of(&self, part: &Self) -> bool {
        let both = self.array().zip(part.array()).filter(|_| part.feeds(self));
        let Some((own, x)) = both else { return false };
        let is_real = |x: &Array| x.forms().all(|form| *form == form.conjugate());
        let is_named = (1..self.name.len()).any(|end| self.name.get(..end) == Some(&part.name));
        let count = part.names().len();
        let is_turned = || self.mirrors(part, Form::conjugate) || self.mirrors(part, Form::clone);
        (self.area() > part.area() || is_named) && is_real(own) && !is_real(x)
            || is_named && is_turned()
            || self.names().len() > count && self.sample(count).values().all(|x| x.0.norm() < 1e-12)
    }

    /// Whether it is `part` times unitary matrices and a scale, which leave tr(G²)/tr(G)² as it is
    /// for the Gram matrix G of any codeword.
    pub fn is_turn_of(&self, part: &Self) -> bool {
        let energy = |x: &Matrix<Float>| x.values().map(|entry| entry.0.norm_sqr()).sum::<f64>();
        let spread = |x: Matrix<Float>| energy(&x.adjoint().times(&x)) / energy(&x).powi(2);
        let [own, other] = [self, part].map(|one| spread(one.sample(MAX_WEIGHTS)));
        (own - other).abs() < 1e-9 && !self.mirrors(part, Form::conjugate)
    }

    /// Its fault, and why that matters if it lies elsewhere.
    pub fn report(&self, text: &str) -> Diagnostic {
        let Shape::Failure(fault) = self.shape.clone() else { return error("it has no value") };
        let is_elsewhere = fault.span.is_some_and(|span| span.to(self.span) != self.span);
        let why = format!("{} needs this, and might be the design", self.label(text));
        if is_elsewhere && !self.name.is_empty() { fault.help(why) } else { fault }
    }

    /// Where the user would say that it stands.
    pub fn offset(&self) -> usize {
        if self.array().is_some() && !self.name.is_empty() { self.site } else { self.span.start }
    }

    /// As in "`X` (line 3)".
    pub fn label(&self, text: &str) -> String {
        let is_family = self.members.len() > 1;
        match (&self.shape, line_at(text, self.offset())) {
            (Shape::List(x), _) if is_family => format!("`{}` to `{}`", x[0].0, x[x.len() - 1].0),
            _ if text.is_empty() => format!("`{}`", self.name),
            (_, line) if self.name.is_empty() => format!("the matrix on line {line}"),
            (_, line) => format!("`{}` (line {line})", self.name),
        }
    }

    /// Constant matrices as one list of weights.
    pub fn family(name: &str, members: &[&Self]) -> Self {
        let own = |k, x: &Self| if x.name.is_empty() { format!("W{k}") } else { x.name.clone() };
        let named = (1..).zip(members).map(|(k, x)| (own(k, x), x.matrices()[0].clone()));
        Self {
            name: name.into(),
            shape: Shape::List(named.collect()),
            uses: members.iter().flat_map(|member| member.uses.clone()).collect(),
            members: members.iter().map(|member| member.site).collect(),
            notes: members.iter().flat_map(|member| member.notes.clone()).collect(),
            guesses: members.iter().flat_map(|member| member.guesses.clone()).collect(),
            settings: members.iter().flat_map(|member| member.settings.clone()).collect(),
            inexact: members.iter().find_map(|member| member.inexact),
            ..members[0].clone()
        }
    }
}
