//! Where symbols come from: names, arguments, random draws, modulators, and parts of these.

use super::*;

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
    /// Whether it may be an array. If so it is one symbol until it is indexed or has a `length`.
    pub is_shapeless: bool,
    pub length: Option<usize>,
    /// What it is a part of, and how that was cut.
    pub parent: Option<(usize, String)>,
    /// The symbols that it was made from by a step that is not linear. One draw shares one set.
    pub rests_on: Rc<BTreeSet<usize>>,
}

/// For each function that draws: its kind, and which arguments give its shape in MATLAB and Python.
const DRAWS: [(&str, Origin, [[usize; 2]; 2]); 6] = [
    ("randn standard_normal", Origin::Gaussian, [[0, 4], [0, 4]]),
    ("normal normrnd gauss", Origin::Gaussian, [[2, 6], [2, 3]]),
    ("rand random", Origin::Bits, [[0, 4], [0, 4]]),
    ("randi unidrnd", Origin::Bits, [[1, 5], [1, 5]]),
    ("randint integers uniform binomial", Origin::Bits, [[0, 2], [2, 3]]),
    ("randsrc choice", Origin::Levels, [[0, 2], [1, 2]]),
];
const ENTRYWISE: &str = "exp cos sin sign round floor mod astype double qammod pskmod pammod";

impl Evaluator<'_> {
    fn add(&mut self, source: Source) -> Outcome<usize> {
        self.spend(128)?;
        self.sources.push(source);
        Ok(self.sources.len() - 1)
    }

    /// The one symbol that goes by `key`.
    pub fn keyed(&mut self, key: &str, name: &str, origin: Origin) -> Outcome<Value> {
        let (key, span) = ((None, key.to_owned()), self.span);
        if !self.members.contains_key(&key) {
            let source = Source { name: name.into(), origin, span, ..Source::default() };
            let id = self.add(Source { is_shapeless: true, ..source })?;
            self.members.insert(key.clone(), id);
        }
        let Source { origin, span, .. } = self.sources[self.members[&key]];
        if origin == Origin::Gaussian || is_channel(name) {
            self.channels.insert(span.start + 1);
            Rc::make_mut(&mut self.now.uses).insert(span.start + 1);
        }
        let dtype = if origin == Origin::Declared { Dtype::Object } else { Dtype::Complex };
        // An argument may be an array, which another name could change in place.
        let symbol = self.scalar(Form::symbol(self.members[&key]), dtype);
        self.spelled_out(Array { is_view: origin >= Origin::Argument, ..symbol }.into())
    }

    /// A symbol that is like no other.
    pub fn given(&mut self, name: &str, origin: Origin) -> Outcome<Value> {
        let is_bits = origin == Origin::Argument && hints("bit", name);
        self.keyed(&format!("#{}", tick()), name, if is_bits { Origin::Bits } else { origin })
    }

    /// `whole` with each symbol replaced by its part for `key`, which a new one has in its `name`.
    pub fn part(&mut self, whole: &Form, key: &str, name: &str, cut: &str) -> Outcome<Form> {
        let key = |parent: usize| (Some(parent), key.to_owned());
        for parent in whole.symbols() {
            if !self.members.contains_key(&key(parent)) {
                let old = self.sources[parent].clone();
                let (name, is_shapeless) =
                    (old.name + name, cut.contains([':', '.']) || self.is_python && cut != "1!");
                let parent = (parent, cut.trim_end_matches('!').into());
                let id = self.add(Source {
                    name,
                    is_shapeless,
                    length: None,
                    parent: Some(parent.clone()),
                    ..old
                })?;
                self.members.insert(key(parent.0), id);
            }
        }
        Ok(whole.renamed(|symbol| self.members[&key(symbol)]))
    }

    pub fn suffix(&self, indices: impl std::fmt::Display) -> String {
        if self.is_python { format!("[{indices}]") } else { format!("({indices})") }
    }

    pub fn is_shapeless(&self, value: &Value) -> bool {
        let are_all = || value.symbols().iter().all(|&id| self.sources[id].is_shapeless);
        value.is_scalar() && value.has_symbols() && are_all()
    }

    pub fn name_in(&self, form: &Form) -> &str {
        form.symbols().next().map_or("", |id| &self.sources[id].name)
    }

    /// Takes symbols of unknown shape for a vector: of `length`, or else of the length on trial.
    pub fn sized(&mut self, value: Value, length: Option<usize>) -> Outcome<Value> {
        let Some(array) = value.as_array().filter(|_| self.is_shapeless(&value)) else {
            return Ok(value);
        };
        self.wants_trial |= length.is_none();
        let length = length.or(self.trial.map(|trial| trial.0)).filter(|&x| x <= MAX_LISTED);
        let name = self.name_in(&array.get([0; 4]));
        ensure(length.is_some(), format!("the size of `{name}` is not known"))?;
        array.symbols().for_each(|id| self.sources[id].length = length);
        self.spelled_out(value)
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
            this.part(&whole.get([0; 4]), &suffix, &suffix, "1!")
        });
        Ok(entries?.viewing(whole).into())
    }

    /// On trial, a large count that the script sets is taken for the length of the stream.
    pub fn shortened(&self, value: Value) -> Value {
        let is_large = self.now.uses.is_empty() && value.as_integer() > Some(64);
        self.trial.filter(|_| is_large).map_or(value, |trial| self.count(trial.0))
    }

    /// New symbols, one for each entry; or one of unknown shape, if they are many.
    pub fn drawn(
        &mut self,
        shape: Option<Vec<usize>>,
        origin: Origin,
        mut from: BTreeSet<usize>,
    ) -> Outcome<Value> {
        let nameless = from.iter().map(|&id| &self.sources[id]).filter(|x| x.is_nameless);
        let earlier = nameless.map(|x| x.rests_on.clone()).dedup_by(Rc::ptr_eq).collect_vec();
        from.extend(earlier.iter().flat_map(|ids| ids.iter()));
        let short = |side| self.trial.filter(|_| side > MAX_LISTED).map_or(side, |trial| trial.0);
        let shape = shape.map(|shape| shape.into_iter().map(short).collect_vec());
        let shape = shape.filter(|shape| shape.iter().product::<usize>() <= MAX_LISTED);
        let (first, id) =
            (self.given(&self.span.excerpt(self.text), origin)?, self.sources.len() - 1);
        (self.sources[id].is_nameless, self.sources[id].rests_on) = (true, Rc::new(from));
        self.waste += 1 + shape.as_ref().map_or(0, |shape| shape.iter().product::<usize>() / 16);
        let Some(shape) = shape else { return Ok(first) };
        let source = Source { is_shapeless: false, ..self.sources[id].clone() };
        let blank = self.zeros(shape, Dtype::Complex);
        Ok(self.tabulate(blank, |this, _| this.add(source.clone()).map(Form::symbol))?.into())
    }

    /// Names new symbols after the variable that first holds them. A real scale goes into them.
    pub fn christened(&mut self, value: Value, target: &Expr) -> Value {
        let is_new = |x: &&Array| x.symbols().all(|id| self.sources[id].is_nameless);
        let Some(array) = value.as_array().filter(is_new).filter(|_| self.is_plain(&value)) else {
            return value;
        };
        let name = target.span.excerpt(self.text);
        for (place, id) in array.cells.keys().zip(array.symbols()) {
            let axes =
                place.iter().zip(&array.shape).filter(|x| *x.1 > 1 || array.sides().len() > 1);
            let indices = axes.map(|axis| axis.0 + usize::from(!self.is_python)).join(",");
            let suffix = if indices.is_empty() { indices } else { self.suffix(indices) };
            (self.sources[id].name, self.sources[id].is_nameless) = (name.clone() + &suffix, false);
        }
        let scale = array.get([0; 4]).terms()[0].1.approximate();
        let bare = array.map(|form| form.symbols().next().map(Form::symbol).unwrap_or_default());
        let is_scaled =
            scale.im == 0.0 && scale.re > 0.0 && scale.re != 1.0 && target.dotted().is_some();
        if is_scaled { bare.into() } else { value }
    }

    /// Whether each entry is the same multiple of a drawn symbol of its own.
    pub fn is_plain(&self, value: &Value) -> bool {
        let Some(array) = value.as_array().filter(|x| x.cells.len() == x.count()) else {
            return false;
        };
        let factor = |Cell { form, .. }: &Cell| {
            let (id, factor) = (form.symbols().next()?, form.terms()[0].1.clone());
            let is_drawn = self.sources[id].origin >= Origin::Bits;
            (is_drawn && *form == Form::symbol(id).scaled(&factor)).then_some(factor)
        };
        let is_even = matches!(array.cells.values().map(factor).all_equal_value(), Ok(Some(_)));
        is_even && array.symbols().all_unique()
    }

    /// The latest origin among a value's symbols. One that stands in it twice has been modulated.
    pub fn stage(&self, value: &Value) -> Option<Origin> {
        let origins = value.symbols().into_iter().map(|id| self.sources[id].origin);
        let is_code = value.as_array().is_some_and(|array| !array.symbols().all_unique());
        origins.map(|x| if x < Origin::Argument || is_code { Origin::Modulated } else { x }).max()
    }

    /// New symbols in place of the fault of `step` on random data, if modulators take such steps.
    pub fn modulated(
        &mut self,
        fault: Diagnostic,
        step: &str,
        operands: &[Outcome<Value>],
    ) -> Outcome<Value> {
        let known = operands.iter().flatten().map(|value| (value, self.stage(value))).collect_vec();
        let raw = known.iter().filter(|x| matches!(x.1, Some(Origin::Bits | Origin::Levels)));
        let mut from: BTreeSet<usize> = raw.clone().flat_map(|x| x.0.symbols()).collect();
        let is_decision = among("< <= > >= sign", step);
        let is_modulator = hints("mod map qam psk pam constel symbol step", step)
            && !hints("demod demap mode", step)
            && !among("mod map symbols Symbol", step);
        let origin = match known.iter().filter_map(|x| x.1).max() {
            Some(Origin::Gaussian) if is_decision => Origin::Bits,
            _ if among("step modulate", step) && !from.is_empty() => Origin::Modulated,
            Some(Origin::Modulated | Origin::Gaussian) => return Err(fault),
            _ if is_modulator => Origin::Modulated,
            Some(Origin::Levels) if among("* .* @ + - dot matmul kron ifft", step) => {
                return Err(fault);
            }
            Some(Origin::Bits) if is_decision || among("== astype double round", step) => {
                Origin::Bits
            }
            Some(Origin::Bits | Origin::Levels) => Origin::Levels,
            _ if hints("bit rand", step) => Origin::Bits,
            _ => return Err(fault),
        };
        let has_options = step != "astype" && known.iter().any(|x| !x.0.word().is_empty());
        let is_entrywise =
            !step.starts_with(char::is_alphabetic) || among(ENTRYWISE, step) && !has_options;
        let data = raw.map(|x| x.0).next().or(operands.first().and_then(|x| x.as_ref().ok()));
        let data = data.filter(|data| is_entrywise && !self.is_shapeless(data));
        let shape = data.and_then(Value::as_array).map(|array| array.shape.clone());
        if from.is_empty() && !operands.is_empty() && origin == Origin::Modulated {
            // The same call twice gives the same symbols, which must not pass for different ones.
            from = self.keyed(self.written(self.span), "", origin)?.symbols();
        }
        self.drawn(shape, origin, from).map(|new| self.real(new, origin == Origin::Bits))
    }

    /// The symbols that a sum makes of draws: levels, as in `2*bits - 1`, or `re + 1j*im`.
    pub fn mapped(&mut self, x: &Value, y: &Value, sum: Array) -> Outcome<Value> {
        let is_new = |x: &Value| x.symbols().iter().all(|&id| self.sources[id].is_nameless);
        let is_part = |x: &Value| self.is_plain(x) && is_new(x);
        let has_offset = sum.cells.values().any(|cell| cell.form.terms()[0].0 == 0);
        let (shape, is_code) = (sum.shape.clone(), !sum.symbols().all_unique());
        // The real part of symbol k is the variable 2k + 1.
        let terms = sum.cells.values().flat_map(|cell| cell.form.terms());
        let is_real = terms.filter(|x| x.0 % 2 == 1 || x.0 == 0).all(|x| x.1 == x.1.conjugate());
        let sum = Value::from(sum);
        let origin = match (self.stage(x).max(self.stage(y)), self.stage(x) == self.stage(y)) {
            _ if is_code => return Ok(sum),
            (Some(Origin::Bits | Origin::Levels), false) if has_offset => Origin::Levels,
            (Some(stage), true) if is_part(x) && is_part(y) => stage.max(Origin::Levels),
            _ => return Ok(sum),
        };
        let is_real = is_real && sum.symbols().iter().all(|&id| self.sources[id].is_real);
        let new = self.drawn((!self.is_shapeless(&sum)).then_some(shape), origin, sum.symbols())?;
        Ok(self.real(new, is_real))
    }

    fn real(&mut self, symbols: Value, is_real: bool) -> Value {
        symbols.symbols().into_iter().for_each(|id| self.sources[id].is_real = is_real);
        symbols
    }

    /// The value of a function that draws random numbers, if `name` is one.
    pub fn random(
        &mut self,
        name: &str,
        given: &[Outcome<Value>],
        size: Option<Outcome<Value>>,
    ) -> Option<Outcome<Value>> {
        let (_, origin, sides) = DRAWS.into_iter().find(|draw| among(draw.0, name))?;
        let [first, end] = sides[usize::from(self.is_python)];
        let sides = size.map_or(given.iter().take(end).skip(first).cloned().collect(), |x| vec![x]);
        let sides: Outcome<Vec<Value>> = sides.into_iter().collect();
        let shape = sides.and_then(|sides| self.shape_from(&sides, !self.is_python));
        let new = self.drawn(shape.ok(), origin, BTreeSet::new());
        Some(new.map(|new| self.real(new, origin != Origin::Levels)))
    }
}
