//! What a name stands for at its place: which definition holds there, if any.

use super::*;

/// What a value rests on.
#[derive(Clone, Default)]
pub struct Trace {
    /// The names that were worked out, each with the formula in which it stood.
    known: HashMap<(usize, String), Grid>,
    /// Where the definitions start that were applied.
    pub uses: BTreeSet<usize>,
    pub has_sums: bool,
    /// The letters that stood for √−1 in a matrix.
    pub units: BTreeSet<String>,
    /// Where a bar was taken for a conjugate, and whether another had its own definition.
    pub bar: Option<Span>,
    pub has_own_bar: bool,
    pub inexact: Option<Span>,
    pub notes: Vec<String>,
}

/// How a definition stands to a formula that uses its name, from the closest on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// In its sentence: just before it, or tied to it as by "where".
    Attached,
    Before,
    After,
    EarlierSection,
    /// In a remark, another example or a later section.
    Remote,
}

pub fn standing(own: super::formulas::Place, formula: usize, user: &Definition) -> Standing {
    let is_before = formula < user.formula;
    let is_joined = if is_before { own.matrices == user.place.matrices } else { own.is_tied() };
    match own.section == user.place.section {
        true if own.sentence == user.place.sentence && is_joined => Attached,
        _ if own.is_remark => Remote,
        true if is_before => Before,
        true => After,
        false if is_before && !own.is_apart => EarlierSection,
        false => Remote,
    }
}

type Closest<'a> = Vec<(Standing, &'a Definition<'a>, Indices)>;

impl<'a> Parser<'a> {
    /// Whether what stands in brackets after a letter numbers it, as in `s(2)` or `s[2n+1]`.
    fn is_index(&self, inside: Lexemes) -> bool {
        let starts_with_i = matches!(peek(inside), [Letter('i'), _] | [Digits(_), Letter('i')]);
        let is_plain = |&(token, _): &Lexeme| match token {
            _ if self.indices.value(token).is_some() => true,
            Letter(c @ ('k'..='n' | 't')) => !self.parameters.iter().any(|x| x.0.parse() == Ok(c)),
            _ => matches!(token, Digits(_) | Char('+' | '-' | ',')),
        };
        let is_sum = matches!(peek(inside), [Digits(_), Char('+' | '-'), Digits(_)]);
        !is_sum && inside.iter().skip(2 * usize::from(starts_with_i)).all(is_plain)
    }

    pub fn named(&mut self) -> Outcome<Grid> {
        let (indices, start) = (self.indices.clone(), self.rest[0].1);
        let (name, marks) = self.taking(|rest| take_name(rest, &indices))?;
        let (span, [next]) = (start.to(self.last), peek(self.rest));
        let inside = take_group(&mut { self.rest }).filter(|_| matches!(next, Char('(' | '[')));
        let is_function = || self.definitions.iter().any(|x| x.is_function() && x.name == name);
        let is_vector = matches!(stem(&name).as_bytes(), [b'A'..=b'h' | b'k'..=b'z']);
        let is_word = self.is_typed && name.len() > 1 && name.is_ascii() && !self.is_defined(&name);
        // σ is the usual Galois map.
        let is_map = |inside| name == "σ" || !name.is_ascii() && name_of(inside).is_some();
        let is_tied = |x: &Definition| x.name == name && x.place.is_tied() && !x.is_function();
        let mut value = match inside {
            Some(_) if next == Char('(') && is_function() => self.call(&name)?,
            Some(inside) if is_vector && self.is_index(inside) => {
                let (all, length) = (self.rest, self.group()?.len() + 2);
                self.lookup(&(name + &indices.spell(&all[..length])?), span.to(self.last))?
            }
            Some(inside) if is_word || is_map(inside) && !self.definitions.iter().any(is_tied) => {
                let fault = error(format!("unknown function `{name}`")).help("write out its value");
                let is_check = among("disp det rank trace norm eig", &name);
                return Err(if is_check { fault.aside(true) } else { fault });
            }
            _ if name == "e" && marks.is_empty() && self.eat(Char('^')) => {
                self.argument().and_then(|x| self.apply("exp", &x, span.to(self.last)))?
            }
            _ => self.lookup(&name, span)?,
        };
        for mark in marks {
            value = self.apply(mark, &value, span)?;
        }
        Ok(value)
    }

    fn is_defined(&self, name: &str) -> bool {
        self.definitions.iter().any(|definition| definition.name == name)
    }

    pub fn is_forced(&self, name: &str) -> bool {
        let is_meant = |x: &str| [name, stem(name), super::letter(name)].contains(&x);
        self.forced.iter().any(|x| is_meant(x) || is_meant(&x.replace(['_', '{', '}'], "")))
    }

    fn lookup(&mut self, name: &str, span: Span) -> Outcome<Grid> {
        let key = (self.open.last().map_or(0, |open| open.0.formula), name.to_owned());
        let is_plain = self.parameters.is_empty();
        if let Some(value) = name.parse().ok().and_then(|x| self.indices.value(Letter(x))) {
            return Ok(scalar(Number::integer(value), span));
        } else if let Some(value) = self.trace.known.get(&key).filter(|_| is_plain).cloned() {
            return self.spend(value.cost()).map(|()| value);
        }
        let value = self.defined(name)?.map_or_else(|| self.undefined(name, span), Ok)?;
        self.trace.known.extend(is_plain.then(|| (key, value.clone())));
        Ok(value)
    }

    fn undefined(&mut self, name: &str, span: Span) -> Outcome<Grid> {
        if let Some(plain) = name.strip_suffix(BAR) {
            let value = self.lookup(plain, span)?;
            self.trace.bar = Some(span);
            if value.first_symbol().is_none() && value.map(Form::conjugate).equals(&value) {
                let fault = format!("`{plain}` is real, so the bar cannot mean its conjugate");
                return Err(error(fault).help("give the barred constant its own definition"));
            }
            return Ok(value.map(Form::conjugate));
        }
        if let Some(entry) = self.entry_of_vector(name, span)? {
            return Ok(entry);
        }
        let (letter, index) = name.split_at(name.ceil_char_boundary(1));
        let in_matrix = self.open.last().is_some_and(|open| open.0.has_matrix);
        let near = self.near_names()?;
        let before = self.text[..span.start].trim_end_matches([' ', '{']);
        let is_bold = ["bf", "\\bm", "symbol"].iter().any(|font| before.ends_with(font));
        let has_kin = self.definitions.iter().any(|x| x.has_matrix && x.name == letter);
        let is_like_kin = has_kin && self.open.iter().all(|open| open.1 != letter);
        let is_block = letter < "a" && (is_bold || is_like_kin || !in_matrix && index.is_empty());
        let is_primed = name.strip_suffix('\'').is_some_and(|plain| near.contains(plain));
        // A formula that has another sign for the conjugate does not mean it by a prime.
        let own = self.open.last().and_then(|x| self.text.get(x.0.span.start..x.0.span.end));
        let has_sign = || hints(r"* \ast \bar \overline \prime", own.unwrap_or_default());
        let is_listed = || [" \\in", "\\in"].iter().any(|x| self.text.contains(&format!("'{x}")));
        let is_told = || is_listed() || has_sign() && !self.text.contains("Galois");
        let is_joined = stem(name).contains(char::is_numeric)
            || self.is_defined(letter)
            || letter == "j" && name.len() == 2;
        let is_product = self.is_typed && is_joined && stem(name) != letter;
        let doubt = match name {
            _ if self.is_forced(name) => "",
            "i" | "j" => {
                self.trace.units.extend((in_matrix && !self.is_typed).then(|| name.into()));
                return Ok(scalar(Number::j(), span));
            }
            "π" => return Ok(scalar(Number::pi(), span)),
            _ if let Some(matrix) = sized(letter, index, span) => return matrix,
            _ if letter == "I" && !index.contains(char::is_numeric) => "has no size, as `I_2` has",
            _ if is_block => "is not defined, and looks like a matrix",
            _ if is_primed && !is_told() => "could be a conjugate",
            _ if split_part(name).is_some() || name.contains(['(', '[', ',']) => "",
            _ if is_product => "reads as one name; write `*` for a product",
            _ => "",
        };
        let advice = format!("if `{name}` is a symbol, pass `--symbols {name}`");
        if !doubt.is_empty() {
            return Err(error(format!("`{name}` {doubt}")).help(advice));
        }
        // `I` marks a real part beside `Q`, and an imaginary one beside `R`.
        let alike = near.iter().filter(|other| other.starts_with(letter));
        let parts = alike.filter_map(|other| split_part(other)).collect_vec();
        let marks: String = parts.iter().map(|part| part.1).sorted().dedup().collect();
        let real = [("IQ", 'I'), ("IR", 'R'), ("R", 'R')].into_iter().find(|x| x.0 == marks);
        if let Some((base, mark)) = split_part(name) {
            let whole = self.defined(&base)?;
            if whole.is_some() || near.contains(&*base) && marks.len() > 1 {
                let unclear = || error(format!("it is not clear which part of `{base}` this is"));
                let (_, real) = real.ok_or_else(|| unclear().help(advice))?;
                let whole = whole.map_or_else(|| self.lookup(&base, span), Ok)?;
                return self.apply(if mark == real { "Re" } else { "Im" }, &whole, span);
            }
        }
        let has_named_parts = marks.len() == 2 && parts.iter().any(|part| part.0 == name);
        let is_part = marks.len() == 2 && real.and(split_part(name)).is_some();
        self.symbols.declared.extend(self.is_forced(name).then(|| name.into()));
        let symbol = Symbol { name: name.into(), span, vector: None, has_named_parts };
        let is_real = is_part || self.is_real(name)?;
        Ok(scalar(Form::symbol(self.symbols.add(symbol, is_real)), span))
    }

    /// `z_2` or `z(2)`, if a vector such as `z = U s` is defined and its entries count from 1.
    fn entry_of_vector(&mut self, name: &str, span: Span) -> Outcome<Option<Grid>> {
        let letter = super::letter(name);
        let number =
            |x: &str| x.strip_prefix(letter)?.trim_matches(['(', ')']).parse::<usize>().ok();
        let is_own = |x: &String| x.starts_with(letter);
        let is_vector = |x: &Definition| x.name == letter && !x.mentions.iter().any(is_own);
        let is_free = !self.is_forced(name) && self.open.iter().all(|open| open.1 != letter);
        let is_meant = || is_free && letter >= "a" && self.definitions.iter().any(is_vector);
        let Some(k) = number(name).filter(|_| is_meant()) else { return Ok(None) };
        let counts_from_one = self.near_names()?.into_iter().all(|x| number(x) != Some(0));
        let near =
            self.closest(letter, false)?.first().is_some_and(|x| x.0 < Remote && is_vector(x.1));
        let before = self.trace.clone();
        match if near && counts_from_one && k > 0 { self.defined(letter) } else { Ok(None) } {
            Ok(Some(x)) if x.is_line() && !is_scalar(&x) && k <= x.rows * x.cols => {
                return Ok(Some(scalar(x.get(((k - 1) / x.cols, (k - 1) % x.cols)), span)));
            }
            Err(fault) if fault.is_fatal => return Err(fault),
            // A definition that is left over is refused, once the codeword is known.
            _ => self.trace = before,
        }
        Ok(None)
    }

    /// The names in the formulas that are being worked out, and in the others of their sentences.
    fn near_names(&mut self) -> Outcome<BTreeSet<&'a str>> {
        let sentences = self.open.iter().map(|open| open.0.place.sentence).collect_vec();
        let is_near = |x: &&Definition| sentences.contains(&x.place.sentence);
        let near = self.definitions.iter().filter(is_near).flat_map(|x| &x.mentions).collect_vec();
        self.spend((self.definitions.len() + near.len() + self.symbols.all.len()) / 2)?;
        Ok(near.into_iter().map(String::as_str).collect())
    }

    /// The definitions of `name` that are functions, or that are not, with the closest first.
    fn closest(&mut self, name: &str, are_functions: bool) -> Outcome<Closest<'a>> {
        let mut found = Vec::new();
        for one in self.definitions.iter().filter(|x| x.name.starts_with(super::letter(name))) {
            self.spend(one.cost(name))?;
            // `S(x) = …` also gives `S` a value, but `p(x) = …` leaves a symbol `p` alone.
            let is_value = !one.is_function() || one.has_matrix || name < "a";
            let is_wanted = if are_functions { one.is_function() } else { is_value };
            let Some(indices) = one.indices_for(name).filter(|_| is_wanted) else { continue };
            let rank = |(depth, (user, _)): (usize, &(&Definition, String))| {
                let standing = standing(one.place, one.formula, user);
                (standing, depth, one.letters.len(), user.formula.abs_diff(one.formula))
            };
            let Some(rank) = self.open.iter().rev().enumerate().map(rank).min() else { continue };
            self.spend(indices.values.len() * self.formulas.len() / 2)?;
            let allowed = indices.values.iter().map(|&index| one.allows(self.formulas, index));
            match allowed.process_results(|mut all| all.all(|x| x)) {
                Err(fault) if rank.0 < Remote => return Err(fault),
                allowed => found.extend(allowed.unwrap_or(false).then_some((rank, one, indices))),
            }
        }
        Ok(found.into_iter().sorted_by_key(|x| x.0).map(|(rank, x, y)| (rank.0, x, y)).collect())
    }

    pub fn evaluate(&mut self, one: &'a Definition, name: &str, indices: Indices) -> Outcome<Grid> {
        if self.open.iter().any(|open| open.0.formula == one.formula && open.1 == name) {
            return Err(error(format!("`{name}` is defined in terms of itself")).at(one.span));
        }
        let outer = std::mem::replace(&mut self.indices, indices);
        self.open.push((one, name.into()));
        let value = self.whole(one.value);
        self.open.pop();
        self.indices = outer;
        self.trace.uses.insert(one.span.start);
        self.trace.has_own_bar |= name.ends_with(BAR);
        match (value?, one.entry) {
            (x, Some((k, count))) if x.is_line() && x.rows * x.cols == count => {
                Ok(scalar(x.get((k / x.cols, k % x.cols)), one.span))
            }
            (x, Some(_)) => Err(error(format!("these names do not fit {}", x.size())).at(one.span)),
            (x, None) => Ok(x),
        }
    }

    fn call(&mut self, name: &str) -> Outcome<Grid> {
        let (inside, found) = (self.group()?, self.closest(name, true)?);
        let is_fixed = !inside.iter().any(|lexeme| self.indices.value(lexeme.0).is_some());
        let is_same = |x: &Definition| is_fixed && x.parameters.map(tokens) == Some(tokens(inside));
        if let Some((_, one, indices)) = found.iter().find(|x| is_same(x.1) && x.0 == found[0].0) {
            return self.evaluate(one, &format!("{name}(…)"), indices.clone());
        }
        let shown = span_of(inside).excerpt(self.text);
        let fault = error(format!("`{name}` is not defined for `{shown}`"))
            .help("write out its value, or list as its parameters the names that stand in it");
        let Some((_, one, mut indices)) = found.into_iter().next() else { return Err(fault) };
        let own = split_at(one.parameters.unwrap_or_default(), &[Char(','), Char(';')]);
        // `σ(θ) = …`, for a θ that has a value, says nothing of σ at other arguments.
        let is_free = |x: &String| one.has_matrix || !self.is_defined(x);
        let used = own.iter().flat_map(|x| name_of(x)).filter(|x| one.mentions.contains(x));
        let (names, outer) = (used.filter(is_free).collect_vec(), self.parameters.len());
        let arguments = if names.len() == own.len() { self.arguments(inside)? } else { Vec::new() };
        if own.len() != arguments.len() {
            return Err(fault);
        }
        // A whole number may also serve as an index, as in `x(k) = j s(k)`.
        let index = |(k, x): (&String, _)| Some((k.parse().ok()?, self.natural(x).ok()? as i64));
        indices.values.extend(names.iter().zip(&arguments).filter_map(index));
        self.parameters.extend(names.into_iter().zip(arguments));
        let value = self.evaluate(one, &format!("{name}(…)"), indices);
        self.parameters.truncate(outer);
        value
    }

    /// The value of a parameter, or of a definition that holds here.
    fn defined(&mut self, name: &str) -> Outcome<Option<Grid>> {
        if let Some((_, value)) = self.parameters.iter().rfind(|parameter| parameter.0 == name) {
            return Ok(Some(value.clone()));
        }
        let found = if self.is_forced(name) { Vec::new() } else { self.closest(name, false)? };
        let Some((standing, one, indices)) = found.first().cloned() else { return Ok(None) };
        let known = std::mem::take(&mut self.trace.known);
        let before = self.trace.clone();
        self.trace.known = known;
        let advice = format!("`--symbols {name}` keeps `{name}` a symbol");
        let value = self.evaluate(one, name, indices);
        if !self.holds(one, standing, &value).map_err(|fault| fault.help(&advice))? {
            self.trace = before;
            self.pass_over(one.span);
            return Ok(None);
        }
        let is_block = one.has_matrix && one.entry.is_none();
        let is_told = |x: &Diagnostic| is_block || x.is_fatal || x.help.contains(&advice);
        let value = value.map_err(|x| if is_told(&x) { x } else { firm(x).help(&advice) })?;
        for (other, rival, indices) in found.into_iter().skip(1).take(16) {
            // One after the formula may be meant, if the one before it went with another matrix.
            let is_next = (standing, other) == (Before, After) && one.place.is_tied();
            let is_close = rival.place.matrices == one.place.matrices || standing == Attached;
            let is_peer = other == standing && rival.letters.len() == one.letters.len();
            let is_same = |x: Outcome<Grid>| x.is_ok_and(|x| x.equals(&value));
            if (is_peer && is_close || is_next) && !is_same(self.evaluate(rival, name, indices)) {
                let line = line_at(self.text, rival.span.start);
                let fault = error(format!("`{name}` is defined here and also on line {line}"));
                return Err(fault.at(one.span).help("keep one definition"));
            }
        }
        self.trace.has_sums |= is_scalar(&value) && symbols(&value).count() > 1;
        Ok(Some(value))
    }

    /// Whether a definition that gave this value is one of the code, and not of a remark on it.
    fn holds(&self, one: &Definition, at: Standing, value: &Outcome<Grid>) -> Outcome<bool> {
        let unclear = error("this may or may not be part of the code").at(one.span);
        let unclear =
            Err(unclear.help("to apply it, put it right after the matrix, with \"where\""));
        let is_small = |name: &str| name.starts_with(|c: char| c.is_ascii_lowercase());
        let is_symbol = |x: &String| !among("e i j k m n", x) && is_small(x) == is_small(&one.name);
        let has_symbols = one.mentions.iter().any(|x| is_symbol(x) || is_small(x) && x.len() > 1);
        let turns = one.value.iter().any(|x| matches!(x.0, Letter('e') | Command("exp" | "cos")));
        let is_rotation = turns && has_symbols && !one.place.is_apart && !one.place.is_tied();
        let is_needed = one.has_matrix && one.entry.is_none() || !one.name.is_ascii();
        let is_near = at <= After;
        let value = match value {
            _ if at == Attached || self.is_typed && is_near => return Ok(true),
            _ if is_rotation && !is_near => return if at == Remote { unclear } else { Ok(true) },
            Ok(value) if is_scalar(value) => value,
            Ok(_) => return Ok(true),
            Err(fault) if is_needed || fault.is_fatal => return Ok(true),
            Err(fault) => return Ok(is_near && has_symbols && !fault.is_aside),
        };
        let names = symbols(value).map(|symbol| &self.symbols.all[symbol].name).collect_vec();
        let users = |name| self.definitions.iter().filter(|x| x.mentions.contains(name)).count();
        let is_own = |name: &&String| self.open.iter().any(|open| open.0.mentions.contains(name));
        let is_new = || names.iter().all(|name| users(*name) == 1);
        // With no other matrix between, a sentence that only defines goes on with the codeword.
        let follows = |(user, _): &(&Definition, String)| {
            let is_next =
                one.formula > user.formula && one.place.matrices <= user.place.matrices + 1;
            is_next && one.place.section == user.place.section && !one.place.has_comment
        };
        let is_size = is_small(&one.name) && names.iter().any(|x| x.as_str() < "a");
        let goes_on = self.open.iter().any(follows);
        let is_factor = matches!(peek(self.rest), [Letter('a'..='h' | 'k'..='z') | Begin(_)]);
        let is_coefficient =
            is_factor || self.takes_numbers || !is_small(&one.name) || at == Before;
        match at {
            // A number put for a symbol leaves a constant term, which is refused; a zero would not.
            _ if names.is_empty() => Ok(is_coefficient && !value.cells.is_empty()),
            // `a = N_t` speaks of a size, and `p = u + jv` only names the parts of `p`.
            _ if is_size && !(goes_on && names.len() > 1) => Ok(false),
            After | Remote if one.is_pair() && is_new() && !self.are_real => Ok(false),
            After if goes_on || one.value.len() == 1 && is_new() => Ok(true),
            Remote if goes_on && names.len() > 1 && !names.iter().any(is_own) => Ok(true),
            After if one.value.len() == 1 || names.iter().all(is_own) => unclear,
            EarlierSection if one.place.is_tied() => unclear,
            _ => Ok(at != Remote),
        }
    }
}
