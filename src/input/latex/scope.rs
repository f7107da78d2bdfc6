//! What a name stands for at its place: which definition holds there, if any.

use super::*;

/// What a value rests on.
#[derive(Clone, Default)]
pub struct Trace {
    /// The names that were worked out, each with the formula in which it stood.
    pub known: HashMap<(usize, String), Array>,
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
    /// In a later remark, another example or a later section.
    Remote,
}

pub fn standing(own: Place, formula: usize, user: &Definition) -> Standing {
    let (is_before, is_within) = (formula < user.formula, own.sentence == user.place.sentence);
    let is_next = own.matrices <= user.place.matrices + 1 && own.matrices >= user.place.matrices;
    let is_joined = if is_before { is_next } else { own.is_tied() };
    match own.section == user.place.section {
        true if is_within && is_joined => Attached,
        _ if own.is_remark && !is_within && !(is_before && is_next) => Remote,
        true if is_before => Before,
        true => After,
        false if own.is_apart => Remote,
        false if is_before => EarlierSection,
        false if is_next && own.is_sequel => After,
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

    fn defines(&self, name: &str, test: impl Fn(&Definition) -> bool) -> bool {
        self.definitions.iter().any(|one| one.name == name && test(one))
    }

    pub fn named(&mut self) -> Outcome<Array> {
        let (indices, start) = (self.indices.clone(), self.rest[0].1);
        let (name, marks) = self.taking(|rest| take_name(rest, &indices))?;
        let (span, [next]) = (start.to(self.last), peek(self.rest));
        let inside = take_group(&mut { self.rest }).filter(|_| matches!(next, Char('(' | '[')));
        let is_vector = matches!(stem(&name).as_bytes(), [b'A'..=b'h' | b'k'..=b'z']);
        // σ is the usual Galois map.
        let is_map = name == "σ" || !name.is_ascii() && inside.and_then(name_of).is_some();
        let is_unknown = is_map && !self.defines(&name, |x| x.place.is_tied());
        let value = match inside {
            Some(_) if self.defines(&name, |x| x.parameters.is_some()) => self.call(&name),
            Some(inside) if is_vector && self.is_index(inside) => {
                let (all, length) = (self.rest, self.group()?.len() + 2);
                self.lookup(&(name + &indices.spell(&all[..length])?), span.to(self.last))
            }
            Some(_) if is_unknown => fail!("unknown function `{name}`").help("write out its value"),
            _ if name == "e" && marks.is_empty() && self.eat(Char('^')) => {
                self.argument().and_then(|x| self.apply("exp", &x, span))
            }
            _ => self.lookup(&name, span),
        };
        marks.into_iter().try_fold(value?, |value, mark| self.apply(mark, &value, span))
    }

    pub fn is_forced(&self, name: &str) -> bool {
        [name, stem(name), letter(name)].iter().any(|own| self.math.is_forced(own))
    }

    fn lookup(&mut self, name: &str, span: Span) -> Outcome<Array> {
        let key = (self.open.last().map_or(0, |open| open.0.formula), name.to_owned());
        let is_plain = self.parameters.is_empty();
        if let Some(value) = name.parse().ok().and_then(|x| self.indices.value(Letter(x))) {
            return Ok(scalar(Number::integer(value), span));
        } else if let Some(value) = self.trace.known.get(&key).filter(|_| is_plain).cloned() {
            return self.math.spend(value.cost()).map(|()| value);
        }
        let value = match self.defined(name)? {
            Some(value) => value,
            None if let Some(plain) = name.strip_suffix(BAR) => self.barred(plain, span)?,
            None if let Some(entry) = self.entry_of_vector(name, span)? => entry,
            None => self.undefined(name, span)?,
        };
        self.trace.known.extend(is_plain.then(|| (key, value.clone())));
        Ok(value)
    }

    fn barred(&mut self, plain: &str, span: Span) -> Outcome<Array> {
        let value = self.lookup(plain, span)?;
        self.trace.bar = Some(span);
        let is_real = !value.has_symbols() && are_equal(&value.map(Form::conjugate), &value);
        let fault = fault!("`{plain}` is real, so the bar cannot mean its conjugate");
        ensure!(!is_real, fault.help("give the barred constant its own definition"));
        Ok(value.map(Form::conjugate))
    }

    fn undefined(&mut self, name: &str, span: Span) -> Outcome<Array> {
        let (letter, index) = name.split_at(name.ceil_char_boundary(1));
        let (own, near) = (self.open.last().map(|open| open.0), self.near_names()?);
        let (in_matrix, is_forced) = (own.is_some_and(|x| x.has_matrix), self.is_forced(name));
        let before = self.text[..span.start].trim_end_matches([' ', '{']);
        let is_bold = ["bf", "\\bm", "symbol"].iter().any(|font| before.ends_with(font));
        let own_name = |x: &'a Definition| if in_matrix { &x.name } else { stem(&x.name) };
        let has_kin = self.definitions.iter().any(|x| x.has_matrix && own_name(x) == letter);
        let has_kin = has_kin && self.open.iter().all(|open| open.1 != letter);
        let is_block = letter < "a" && (is_bold || has_kin || !in_matrix && index.is_empty());
        let is_primed = name.strip_suffix('\'').is_some_and(|plain| near.contains(plain));
        // A formula that has another sign for the conjugate does not mean it by a prime.
        let written = own.and_then(|x| self.text.get(x.span.start..x.span.end)).unwrap_or_default();
        let has_sign = |text| hints(r"* \ast \bar \overline \prime", text) && !self.is_galois;
        let is_told = is_primed && (regex!(r"' ?\\in").is_match(self.text) || has_sign(written));
        let advice = format!("if `{name}` is a symbol, pass `--symbols {name}`");
        match name {
            _ if is_forced => Ok(()),
            "i" | "j" => {
                self.trace.units.extend(in_matrix.then(|| name.into()));
                return Ok(scalar(Number::j(), span));
            }
            "π" => return Ok(scalar(Number::pi(), span)),
            _ if let Some(matrix) = self.sized(letter, index) => return matrix,
            _ if letter == "I" && !index.contains(char::is_numeric) => {
                fail!("`{name}` has no size, as `I_2` has")
            }
            _ if is_block => fail!("`{name}` is not defined, and looks like a matrix"),
            _ if is_primed && !is_told => fail!("`{name}` could be a conjugate"),
            _ => Ok(()),
        }
        .help(&advice)?;
        // `I` marks a real part beside `Q`, and an imaginary one beside `R`.
        let parts = near.iter().filter(|x| x.starts_with(letter)).flat_map(|x| split_part(x));
        let marks: String = parts.clone().map(|part| part.1).sorted().dedup().collect();
        let real = [("IQ", 'I'), ("IR", 'R'), ("R", 'R')].into_iter().find(|x| x.0 == marks);
        if let Some((base, mark)) = split_part(name)
            && let whole = self.defined(&base)?
            && (whole.is_some() || near.contains(&*base) && marks.len() > 1)
        {
            let unclear = fault!("it is not clear which part of `{base}` this is").help(advice);
            let part = if mark == real.ok_or(unclear)?.1 { "Re" } else { "Im" };
            let whole = whole.map_or_else(|| self.lookup(&base, span), Ok)?;
            return self.apply(part, &whole, span);
        }
        let has_named_parts = marks.len() == 2 && parts.clone().any(|part| part.0 == name);
        let is_part = marks.len() == 2 && real.and(split_part(name)).is_some();
        let is_real = is_part || self.is_real(name)?;
        let origin = if is_forced { Origin::Declared } else { Origin::Undefined };
        // One name may be real here and complex there.
        let (key, name) = (format!("{name} {has_named_parts} {is_real}"), name.into());
        let new = Source { name, origin, span, is_real, has_named_parts, ..Source::default() };
        Ok(scalar(Form::symbol(self.math.member((None, key), new)?), span))
    }

    /// `z_2` or `z(2)`, if a vector such as `z = U s` is defined and its entries count from 1.
    fn entry_of_vector(&mut self, name: &str, span: Span) -> Outcome<Option<Array>> {
        let own = letter(name);
        let number = |x: &str| x.strip_prefix(own)?.trim_matches(['(', ')']).parse::<usize>().ok();
        let is_vector = |x: &Definition| !x.mentions.iter().any(|x| x.starts_with(own));
        let is_free = own >= "a" && !self.is_forced(name) && self.open.iter().all(|x| x.1 != own);
        let k = number(name).filter(|&k| k > 0 && is_free && self.defines(own, is_vector));
        let Some(k) = k.map(|k| k - 1) else { return Ok(None) };
        let counts_from_one = self.near_names()?.into_iter().all(|x| number(x) != Some(0));
        let (closest, before) = (self.closest(own, false)?, self.trace.clone());
        let is_near = closest.first().is_some_and(|x| x.0 < Remote && is_vector(x.1));
        match if is_near && counts_from_one { self.defined(own) } else { Ok(None) } {
            Ok(Some(x)) if x.sides().len() == 1 && k < x.count() => return Ok(entry(&x, k, span)),
            Err(fault) if fault.is_limit() => return Err(fault),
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
        self.math.spend((self.definitions.len() * self.open.len() + near.len()) / 2)?;
        Ok(near.into_iter().map(String::as_str).collect())
    }

    /// The definitions of `name` that are functions, or that are not, with the closest first.
    fn closest(&mut self, name: &str, are_functions: bool) -> Outcome<Closest<'a>> {
        let mut found = Vec::new();
        for one in self.definitions.iter().filter(|x| x.name.starts_with(letter(name))) {
            let tries = (one.letters.len() * name.len()).pow(2).min(64);
            self.math.spend(16 + 512 * if one.has_bare_index() { 1 } else { tries })?;
            // `S(x) = …` also gives `S` a value, but `p(x) = …` leaves a symbol `p` alone.
            let is_value = one.parameters.is_none() || one.has_matrix || name < "a";
            let is_wanted = if are_functions { one.parameters.is_some() } else { is_value };
            let Some(indices) = one.indices_for(name).filter(|_| is_wanted) else { continue };
            let ranks = self.open.iter().rev().enumerate().map(|(depth, (user, _))| {
                let standing = standing(one.place, one.formula, user);
                (standing, depth, one.letters.len(), user.formula.abs_diff(one.formula))
            });
            let Some(rank) = ranks.min() else { continue };
            self.math.spend(indices.values.len() * self.formulas.len() / 2)?;
            let mut allowed = indices.values.iter().map(|&index| one.allows(self.formulas, index));
            match allowed.find(|allowed| *allowed != Ok(true)) {
                Some(Err(fault)) if rank.0 < Remote => return Err(fault),
                barred => found.extend(barred.is_none().then_some((rank, one, indices))),
            }
        }
        Ok(found.into_iter().sorted_by_key(|x| x.0).map(|(rank, x, y)| (rank.0, x, y)).collect())
    }

    pub fn evaluate(&mut self, one: &'a Definition, name: &str, at: Indices) -> Outcome<Array> {
        let is_open = self.open.iter().any(|open| open.0.formula == one.formula && open.1 == name);
        ensure!(!is_open, fault!("`{name}` is defined in terms of itself").at(one.span));
        let outer = std::mem::replace(&mut self.indices, at);
        self.open.push((one, name.into()));
        let value = self.whole(one.value);
        self.open.pop();
        self.indices = outer;
        self.trace.uses.insert(one.span.start);
        self.trace.has_own_bar |= name.ends_with(BAR);
        let (Ok(all), Some((k, count))) = (&value, one.entry) else { return value };
        let misfit = fault!("these names do not fit {}", all.size()).at(one.span);
        entry(all, k, one.span).filter(|_| all.count() == count).ok_or(misfit)
    }

    fn call(&mut self, name: &str) -> Outcome<Array> {
        let (inside, found) = (self.group()?, self.closest(name, true)?);
        let (label, shown) = (format!("{name}(…)"), span_of(inside).excerpt(self.text));
        let is_fixed = !inside.iter().any(|lexeme| self.indices.value(lexeme.0).is_some());
        let is_same = |x: &Definition| is_fixed && x.parameters.map(tokens) == Some(tokens(inside));
        if let Some((_, one, indices)) = found.iter().find(|x| is_same(x.1) && x.0 == found[0].0) {
            return self.evaluate(one, &label, indices.clone());
        }
        let fault = fault!("`{name}` is not defined for `{shown}`")
            .help("write out its value, or list as its parameters the names that stand in it");
        let Some((_, one, mut indices)) = found.into_iter().next() else { return Err(fault) };
        let own = split_at(one.parameters.unwrap_or_default(), &[Char(','), Char(';')]);
        // `σ(θ) = …`, for a θ that has a value, says nothing of σ at other arguments.
        let is_free = |x: &String| one.has_matrix || !self.defines(x, |_| true);
        let used = own.iter().flat_map(|x| name_of(x)).filter(|x| one.mentions.contains(x));
        let (names, outer) = (used.filter(is_free).collect_vec(), self.parameters.len());
        let arguments = if names.len() == own.len() { self.arguments(inside)? } else { Vec::new() };
        ensure!(own.len() == arguments.len(), fault);
        // A whole number may also serve as an index, as in `x(k) = j s(k)`.
        let index = |(k, x): (&String, _)| Some((k.parse().ok()?, self.natural(x).ok()? as i64));
        indices.values.extend(names.iter().zip(&arguments).filter_map(index));
        self.parameters.extend(names.into_iter().zip(arguments));
        let value = self.evaluate(one, &label, indices);
        self.parameters.truncate(outer);
        value
    }

    /// The value of a parameter, or of a definition that holds here.
    fn defined(&mut self, name: &str) -> Outcome<Option<Array>> {
        if let Some((_, value)) = self.parameters.iter().rfind(|parameter| parameter.0 == name) {
            return Ok(Some(value.clone()));
        }
        let found = if self.is_forced(name) { Vec::new() } else { self.closest(name, false)? };
        let Some((standing, one, indices)) = found.first().cloned() else { return Ok(None) };
        let (known, before) = (std::mem::take(&mut self.trace.known), self.trace.clone());
        self.trace.known = known;
        let advice = format!("`--symbols {name}` keeps `{name}` a symbol");
        let value = self.evaluate(one, name, indices);
        if !self.holds(one, standing, &value).help(&advice)? {
            self.trace = before;
            self.pass_over(one.span);
            return Ok(None);
        }
        let is_told = |x: &Diagnostic| one.is_block() || x.is_limit() || x.help.contains(&advice);
        let told = |x: Diagnostic| if is_told(&x) { x } else { x.aside(false).help(&advice) };
        let value = value.map_err(told)?;
        for (other, rival, indices) in found.into_iter().skip(1).take(16) {
            // One after the formula may be meant, if the one before it went with another matrix.
            let is_next = (standing, other) == (Before, After) && one.place.is_tied();
            let is_close = rival.place.matrices == one.place.matrices || standing == Attached;
            let is_peer = other == standing && rival.letters.len() == one.letters.len();
            let is_same = |x: Outcome<Array>| x.is_ok_and(|x| are_equal(&x, &value));
            if (is_peer && is_close || is_next) && !is_same(self.evaluate(rival, name, indices)) {
                let line = line_at(self.text, rival.span.start);
                let fault = fail!("`{name}` is defined here and also on line {line}");
                return fault.at(one.span).help("keep one definition");
            }
        }
        self.trace.has_sums |= value.is_scalar() && value.symbols().count() > 1;
        Ok(Some(value))
    }

    /// Whether a definition that gave this value is one of the code, and not of a remark on it.
    fn holds(&self, one: &Definition, at: Standing, value: &Outcome<Array>) -> Outcome<bool> {
        let unclear = fail!("this may or may not be part of the code").at(one.span);
        let unclear = unclear.help("to apply it, put it right after the matrix, with \"where\"");
        let is_small = |name: &str| name.starts_with(|c: char| c.is_ascii_lowercase());
        let is_symbol = |x: &String| !among("e i j k m n", x) && is_small(x) == is_small(&one.name);
        let has_symbols = one.mentions.iter().any(|x| is_symbol(x) || is_small(x) && x.len() > 1);
        let turns = one.value.iter().any(|x| matches!(x.0, Letter('e') | Command("exp" | "cos")));
        let is_rotation = turns && has_symbols && !one.place.is_apart && !one.place.is_tied();
        let is_supposed = at == Remote || one.place.is_remark;
        let is_own = |name: &String| self.open.iter().any(|open| open.0.mentions.contains(name));
        // "Unlike repetition, where b = a, …" speaks of another code.
        let is_early = at <= Before && self.open.iter().all(|x| x.0.formula > one.formula);
        let is_aside = is_early && one.place.is_tied() && one.place.has_comment;
        let equates = |x: &Array| x.has_symbols() && self.names_in(x).iter().all(is_own);
        let value = match value {
            Ok(x) if is_aside && x.is_scalar() && equates(x) => return unclear,
            _ if at == Attached || is_rotation && at == EarlierSection => return Ok(true),
            _ if is_rotation && is_supposed => return unclear,
            Ok(value) if value.is_scalar() => value,
            Err(fault) if !one.is_block() && one.name.is_ascii() && !fault.is_limit() => {
                return Ok(at <= After && !is_supposed && has_symbols && !fault.is_aside);
            }
            _ => return Ok(true),
        };
        let names = self.names_in(value);
        let users = |name| self.definitions.iter().filter(|x| x.mentions.contains(name)).count();
        let is_new = || names.iter().all(|name| users(name) == 1);
        // With no other matrix between, a sentence that only defines goes on with the codeword.
        let users = self.open.iter().filter(|x| x.0.formula < one.formula).map(|x| x.0.place);
        let mut users = users.filter(|user| one.place.matrices <= user.matrices + 1);
        let is_sequel = at == After && !names.iter().any(is_own);
        let goes_on = users.any(|user| is_sequel || user.section == one.place.section);
        let goes_on = goes_on && !one.place.has_comment;
        let is_size = is_small(&one.name) && names.iter().any(|x| x.as_str() < "a");
        let is_factor = matches!(peek(self.rest), [Letter('a'..='h' | 'k'..='z') | Begin(_)]);
        let is_example = at == Remote && (one.place.is_remark || one.place.is_apart);
        let is_coefficient = is_factor || self.takes_numbers || !is_small(&one.name) && !is_example;
        match at {
            // A number put for a symbol leaves a constant term, which is refused; a zero would not.
            _ if value.cells.is_empty() => Ok(false),
            _ if names.is_empty() => Ok(is_coefficient || at == Before && !is_supposed),
            // `a = N_t` speaks of a size, and `p = u + jv` only names the parts of `p`.
            _ if is_size && !(goes_on && names.len() > 1) => Ok(false),
            After | Remote if one.is_pair() && is_new() && !self.math.options.real => Ok(false),
            _ if is_supposed && names.iter().any(is_own) => Ok(false),
            After if goes_on || one.value.len() == 1 && is_new() => Ok(true),
            After if one.value.len() == 1 || names.iter().all(is_own) => unclear,
            EarlierSection if one.place.is_tied() => unclear,
            _ => Ok(at != Remote || goes_on && names.len() > 1),
        }
    }
}
