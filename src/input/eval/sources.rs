//! Where symbols come from: names, arguments, random draws, modulators, and parts of these.

use super::*;
use Origin::*;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    #[default]
    Undefined,
    /// What `np.empty` and `NaN(m, n)` are filled with.
    Unset,
    Declared,
    Argument,
    /// The variable of a loop whose range is not known.
    Counter,
    /// Random data. Whatever is made of it, if that is not linear, is taken for a modulator's work.
    Bits,
    /// Made from bits: symbols already, or one more step towards them.
    Levels,
    Modulated,
    Gaussian,
}

#[derive(Clone, Default)]
pub struct Source {
    pub name: String,
    /// Whether no variable has held it yet, so that its name is the text of an expression.
    pub is_nameless: bool,
    pub origin: Origin,
    pub span: Span,
    pub is_real: bool,
    /// Whether the file names its parts, as `x1I` and `x1Q`, so that `--real` leaves both.
    pub has_named_parts: bool,
    /// Whether it may be an array. If so it is one symbol until it is indexed or has a `length`.
    pub is_shapeless: bool,
    pub length: Option<usize>,
    /// What it is a part of, and how that was cut.
    pub parent: Option<(usize, String)>,
    /// The symbols that it was made from by a step that is not linear. One draw shares one set.
    pub rests_on: Rc<BTreeSet<usize>>,
}

impl Source {
    /// The `s` of `s(1)`, if the file does not define it.
    pub fn vector(&self) -> Option<&str> {
        let is_entry = self.parent.is_some() && self.name.ends_with([')', ']']);
        (is_entry && self.origin == Undefined).then(|| root(&self.name))
    }
}

/// Functions that draw, their kind, and which arguments give the shape in MATLAB and in Python.
type Draw = (&'static str, Origin, [[usize; 2]; 2]);
pub const DRAWS: [Draw; 6] = [
    ("randn standard_normal", Gaussian, [[0, 4], [0, 4]]),
    ("normal normrnd gauss", Gaussian, [[2, 6], [2, 3]]),
    ("rand random", Bits, [[0, 4], [0, 4]]),
    ("randi unidrnd", Bits, [[1, 5], [1, 5]]),
    ("randint integers uniform binomial", Bits, [[0, 2], [2, 3]]),
    ("randsrc choice choices", Levels, [[0, 2], [1, 2]]),
];
const NO_MODULATORS: &str = "demod demap mode precod encod rotat interleav spread";
const ENTRYWISE: &str = "exp cos sin sign round floor mod astype double qammod pskmod pammod";

impl Evaluator<'_> {
    /// The number of the symbol that goes by `key`, which is `new` if there is none yet.
    pub fn member(&mut self, key: (Option<usize>, String), new: Source) -> Outcome<usize> {
        let id = *self.members.get(&key).unwrap_or(&self.sources.len());
        if id == self.sources.len() {
            self.spend(128)?;
            self.sources.push(new);
            self.members.insert(key, id);
        }
        Ok(id)
    }

    pub fn keyed(&mut self, key: &str, name: &str, origin: Origin) -> Outcome<usize> {
        let origin = if self.is_forced(name) { origin.max(Declared) } else { origin };
        let new = Source { name: name.into(), origin, span: self.span, ..Source::default() };
        let id = self.member((None, key.into()), Source { is_shapeless: true, ..new })?;
        if self.sources[id].origin == Gaussian || is_channel(name) {
            self.channels.insert(self.sources[id].span.start + 1);
            self.now.rest_on([self.sources[id].span.start + 1]);
        }
        Ok(id)
    }

    /// The one symbol that goes by `key`, as a value.
    pub fn symbol(&mut self, key: &str, name: &str, origin: Origin) -> Outcome<Value> {
        let id = self.keyed(key, name, origin)?;
        let dtype = if origin == Declared { Dtype::Object } else { Dtype::Complex };
        // An argument may be an array, which another name could change in place.
        let is_view = self.sources[id].origin >= Argument;
        self.spelled_out(Array { is_view, ..self.scalar(Form::symbol(id), dtype) }.into())
    }

    /// A symbol that is like no other.
    pub fn given(&mut self, name: &str, origin: Origin) -> Outcome<Value> {
        let is_bits = origin == Argument && hints("bit", name);
        self.symbol(&format!("#{}", tick()), name, if is_bits { Bits } else { origin })
    }

    /// `whole` with each symbol replaced by its part for `key`, which a new one has in its `name`.
    pub fn part(&mut self, whole: &Form, key: &str, name: &str, cut: &str) -> Outcome<Form> {
        let is_shapeless = cut.contains([':', '.']) || self.is_python && cut != "1!";
        for id in whole.symbols() {
            let (old, parent) = (self.sources[id].clone(), Some((id, cut.replace('!', ""))));
            let new = Source { name: old.name + name, is_shapeless, length: None, parent, ..old };
            self.member((Some(id), key.into()), new)?;
        }
        Ok(whole.renamed(|id| self.members[&(Some(id), key.into())]))
    }

    pub fn suffix(&self, indices: impl std::fmt::Display) -> String {
        if self.is_python { format!("[{indices}]") } else { format!("({indices})") }
    }

    /// Whether every symbol of a value passes the test.
    pub fn are_all(&self, value: &Value, test: impl Fn(&Source) -> bool) -> bool {
        value.symbols().into_iter().all(|id| test(&self.sources[id]))
    }

    pub fn is_shapeless(&self, value: &Value) -> bool {
        value.is_scalar() && value.has_symbols() && self.are_all(value, |x| x.is_shapeless)
    }

    pub fn name_in(&self, form: &Form) -> &str {
        form.symbols().next().map_or("", |id| &self.sources[id].name)
    }

    /// Takes symbols of unknown shape for a vector: of `length`, or else of the length on trial.
    pub fn sized(&mut self, value: &Value, length: Option<usize>) -> Outcome<Value> {
        let open = value.as_array().filter(|_| self.is_shapeless(value));
        let Some(array) = open else { return Ok(value.clone()) };
        self.wants_trial |= length.is_none();
        let length = length.or(self.trial.map(|trial| trial.0)).filter(|&x| x <= MAX_LISTED);
        ensure!(length.is_some(), "the size of `{}` is not known", self.name_in(&array.first()));
        array.symbols().for_each(|id| self.sources[id].length = length);
        self.spelled_out(value.clone())
    }

    pub fn vector(&mut self, value: &Value, length: Option<usize>) -> Outcome<Rc<Array>> {
        self.sized(value, length).and_then(|value| self.array(&value))
    }

    /// The entries of symbols that have been given a length.
    pub fn spelled_out(&mut self, value: Value) -> Outcome<Value> {
        let whole = value.as_array().filter(|_| self.is_shapeless(&value));
        let length = whole.and_then(|x| x.symbols().find_map(|id| self.sources[id].length));
        let Some((whole, length)) = whole.zip(length) else { return Ok(value) };
        let shape = match self.trial {
            _ if self.is_python => vec![length],
            Some((_, false)) => vec![length, 1],
            _ => vec![1, length],
        };
        let entries = self.tabulate(whole.blank(shape), |this, place| {
            let suffix = this.suffix(place[0] + place[1] + usize::from(!this.is_python));
            this.part(&whole.first(), &suffix, &suffix, "1!")
        });
        Ok(entries?.viewing(whole).into())
    }

    /// New symbols, one for each entry; or one of unknown shape, if they are many.
    fn drawn(&mut self, shape: Option<&[usize]>, mut like: Source) -> Outcome<Value> {
        let nameless = like.rests_on.iter().map(|&id| &self.sources[id]).filter(|x| x.is_nameless);
        let earlier = nameless.map(|x| x.rests_on.clone()).dedup_by(Rc::ptr_eq).collect_vec();
        Rc::make_mut(&mut like.rests_on).extend(earlier.iter().flat_map(|ids| ids.iter()));
        let short = |&side| self.trial.filter(|_| side > MAX_LISTED).map_or(side, |trial| trial.0);
        let blank = shape.map(|x| self.zeros(x.iter().map(short).collect_vec(), Dtype::Complex));
        let (name, id) = (self.span.excerpt(self.text), self.sources.len());
        let (first, span) = (self.given(&name, like.origin)?, self.span);
        let source = Source { name, span, is_nameless: true, ..like };
        self.sources[id] = Source { is_shapeless: true, ..source.clone() };
        self.waste += 1;
        let Some(blank) = blank.filter(|x| x.count() <= MAX_LISTED) else { return Ok(first) };
        self.waste += self.spend(128 * blank.count()).map(|()| blank.count() / 16)?;
        self.sources.extend(vec![source; blank.count()]);
        let mut ids = id + 1..;
        Ok(self.tabulate(blank, |_, _| Ok(Form::symbol(ids.next().unwrap_or(id))))?.into())
    }

    /// New symbols in place of those of `old`, entry by entry.
    pub fn redrawn(&mut self, old: &Value, origin: Origin, is_real: bool) -> Outcome<Value> {
        let shape = old.as_array().filter(|_| !self.is_shapeless(old)).map(|x| &x.shape[..]);
        let rests_on = old.symbols().into();
        self.drawn(shape, Source { origin, is_real, rests_on, ..Source::default() })
    }

    /// Names new symbols after the variable that first holds them. A real scale goes into them.
    pub fn christened(&mut self, value: Value, target: &Expr) -> Value {
        let is_new = self.is_plain(&value) && self.are_all(&value, |x| x.is_nameless);
        let Some(array) = value.as_array().filter(|_| is_new) else { return value };
        let (name, first) = (target.span.excerpt(self.text), usize::from(!self.is_python));
        for (place, id) in array.cells.keys().zip(array.symbols()) {
            let axes = place.iter().zip(&array.shape).filter(|x| *x.1 > 1 || !array.is_line());
            let indices = axes.map(|axis| axis.0 + first).join(",");
            let suffix = if indices.is_empty() { indices } else { self.suffix(indices) };
            (self.sources[id].name, self.sources[id].is_nameless) = (name.clone() + &suffix, false);
        }
        let scale = array.first().terms()[0].1.approximate();
        let bare = array.map(|form| form.symbols().next().map(Form::symbol).unwrap_or_default());
        let is_scaled = scale.im == 0.0 && scale.re > 0.0 && scale.re != 1.0 && target.is_path();
        if is_scaled { bare.into() } else { value }
    }

    /// Whether each entry is the same multiple of a drawn symbol of its own.
    pub fn is_plain(&self, value: &Value) -> bool {
        let factor = |form: &Form| {
            let (id, factor) = (form.symbols().next()?, form.terms()[0].1.clone());
            let is_drawn = self.sources[id].origin >= Bits;
            (is_drawn && *form == Form::symbol(id).scaled(&factor)).then_some(factor)
        };
        let is_even = |x: &Array| matches!(x.forms().map(factor).all_equal_value(), Ok(Some(_)));
        let full = value.as_array().filter(|array| array.cells.len() == array.count());
        full.is_some_and(|array| is_even(array) && array.symbols().all_unique())
    }

    /// The latest origin among a value's symbols. One that stands in it twice has been modulated.
    pub fn stage(&self, value: &Value) -> Option<Origin> {
        let origins = value.symbols().into_iter().map(|id| self.sources[id].origin);
        let is_code = value.as_array().is_some_and(|array| !array.symbols().all_unique());
        origins.map(|x| if x < Argument || is_code { Modulated } else { x }).max()
    }

    /// New symbols in place of the fault of `step` on random data, if modulators take such steps.
    pub fn modulated(&mut self, fault: Diagnostic, step: &str, of: &Operands) -> Outcome<Value> {
        let known = of.iter().flatten().map(|value| (value, self.stage(value))).collect_vec();
        let mut raw = known.iter().filter(|x| matches!(x.1, Some(Bits | Levels))).map(|x| x.0);
        let mut from: BTreeSet<usize> = raw.clone().flat_map(Value::symbols).collect();
        let is_decision = among("< <= > >= sign", step);
        let is_other = hints(NO_MODULATORS, step) || among("mod map symbols Symbol", step);
        let origin = match known.iter().filter_map(|x| x.1).max() {
            Some(Gaussian) if is_decision => Bits,
            _ if among("step modulate", step) && !from.is_empty() => Modulated,
            Some(Modulated | Gaussian) => return Err(fault),
            _ if hints("mod map qam psk pam constel symbol step", step) && !is_other => Modulated,
            Some(Levels) if among("* .* @ + - dot matmul kron ifft", step) => return Err(fault),
            Some(Bits) if is_decision || among("== astype double round", step) => Bits,
            Some(Bits | Levels) => Levels,
            _ if hints("bit rand", step) => Bits,
            _ => return Err(fault),
        };
        let has_options = step != "astype" && known.iter().any(|x| !x.0.word().is_empty());
        let is_entrywise = !step.starts_with(is_in_name) || among(ENTRYWISE, step) && !has_options;
        let data = raw.next().or(of.first().and_then(|x| x.as_ref().ok()));
        let data = data.filter(|data| is_entrywise && !self.is_shapeless(data));
        if from.is_empty() && !of.is_empty() && origin == Modulated {
            // The same call twice gives the same symbols, which must not pass for different ones.
            from.insert(self.keyed(self.written(self.span), "", origin)?);
        }
        let is_binary = step == "pskmod" && matches!(of, [_, Ok(m)] if m.as_integer() == Some(2));
        let is_real = origin == Bits || is_binary || hints("pam bpsk", step) && of.len() < 3;
        let like = Source { origin, is_real, rests_on: from.into(), ..Source::default() };
        self.drawn(data.and_then(Value::as_array).map(|array| &array.shape[..]), like)
    }

    /// The symbols that a sum makes of draws: levels, as in `2*bits - 1`, or `re + 1j*im`.
    pub fn mapped(&mut self, x: &Value, y: &Value, sum: Array) -> Outcome<Value> {
        let is_part = |x: &Value| self.is_plain(x) && self.are_all(x, |x| x.is_nameless);
        let has_offset = sum.forms().any(|form| form.terms()[0].0 == 0);
        let origin = match (self.stage(x).max(self.stage(y)), self.stage(x) == self.stage(y)) {
            _ if !sum.symbols().all_unique() => return Ok(sum.into()),
            (Some(Bits | Levels), false) if has_offset => Levels,
            (Some(stage), true) if is_part(x) && is_part(y) => stage.max(Levels),
            _ => return Ok(sum.into()),
        };
        // The real part of symbol k is the variable 2k + 1.
        let is_real = |x: &Term| x.0 > 0 && x.0 & 1 == 0 || x.1 == x.1.conjugate();
        let is_real = sum.forms().flat_map(Form::terms).all(is_real);
        let sum = Value::from(sum);
        self.redrawn(&sum, origin, is_real && self.are_all(&sum, |x| x.is_real))
    }

    /// The value of a function that draws random numbers.
    pub fn random(&mut self, draw: Draw, given: &Operands, named: &[Keyword]) -> Outcome<Value> {
        let (origin, [first, end]) = (draw.1, draw.2[usize::from(self.is_python)]);
        let size = named.iter().find(|x| among("size shape k", &x.0)).map(|x| vec![&x.1]);
        let sides = size.unwrap_or_else(|| given.iter().take(end).skip(first).collect());
        let sides: Outcome<Vec<Value>> = sides.into_iter().cloned().collect();
        let shape = sides.and_then(|sides| self.shape_from(&sides, !self.is_python)).ok();
        let like = Source { origin, is_real: origin != Levels, ..Source::default() };
        self.drawn(shape.as_deref(), like)
    }
}
