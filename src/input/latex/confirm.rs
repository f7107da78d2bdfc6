//! What the rest of a text says of a codeword and its symbols, beyond their definitions.

use super::*;

impl<'a> Parser<'a> {
    /// Refuses a value that may not be what its text means.
    pub fn confirm(&mut self, one: &Definition, value: &Array) -> Outcome<()> {
        let all = if is_word(value) { self.definitions } else { &[] };
        self.math.spend(8 * all.len())?;
        let names = self.names_in(value);
        ensure!(self.trace.units.len() < 2, "`i` and `j` both stand here, and only one can be √−1");
        let twice = names.iter().find(|x| names.iter().any(|y| y != *x && root(y) == *x));
        twice.map_or(Ok(()), |x| fail!("`{x}` is used both as one symbol and as a vector"))?;
        if let Some(bar) = self.trace.bar.filter(|_| self.trace.has_own_bar || self.is_galois) {
            let fault = fail!("this bar could be a Galois map or the complex conjugate").at(bar);
            return fault.help("give what is barred its own definition, or write `^*`");
        }
        for other in all.iter().filter(|x| standing(x.place, x.formula, one) < Remote) {
            let Some(name) = self.binds(other, &names) else { continue };
            let fault = fail!("this binds the symbols, and cannot be applied").at(other.span);
            let fault = fault.help("write each symbol's definition on its own, as in `x_1 = …`");
            return fault.help(format!("`--symbols {name}` reads the code without it"));
        }
        Ok(())
    }

    /// The letter of those `symbols` that an equation ties to others without being solved for one
    /// of them, as `z = U s` and `x_{kI} + j x_{kQ} = …` do.
    fn binds(&mut self, one: &'a Definition, symbols: &[String]) -> Option<String> {
        let is_own = |name: &String| symbols.iter().any(|symbol| letter(symbol) == letter(name));
        let left = mentions(one.head).into_iter().filter(|name| !among("i j", name)).collect_vec();
        let first = letter(left.first().filter(|_| left.iter().all(is_own))?);
        let is_letter = one.name == letter(&one.name) && !one.name.starts_with(char::is_uppercase);
        let is_vector = is_letter && !one.is_pair() && !symbols.contains(&one.name);
        let is_tie = left.len() > 1 || one.mentions.iter().any(|x| split_part(x).is_none());
        let is_constraint = one.name.is_empty() && one.place.is_tied() && is_tie;
        let has_others = one.mentions.iter().any(|x| !is_own(x) && !among("e i j π", x));
        let is_open = !self.trace.uses.contains(&one.span.start) && !self.is_forced(first);
        let is_list = one.name.contains(',') && !symbols.iter().any(|x| x.contains(','));
        let is_unsolved = is_vector || is_list || split_part(&one.name).is_some();
        let is_heard = one.mentions.iter().any(|name| is_channel(name));
        (is_open && is_unsolved && (has_others || is_constraint) && !is_heard).then_some(())?;
        // An equation of energies binds nothing.
        let is_square = |x: Diagnostic| x.is_aside || x.message.contains("not linear");
        (!one.name.is_empty() || !self.whole(one.head).is_err_and(is_square)).then(|| first.into())
    }

    /// Whether the nearest `\in` that speaks of the codeword says that a symbol is real.
    pub fn is_real(&mut self, name: &str) -> Outcome<bool> {
        let Some(&(user, _)) = self.open.first() else { return Ok(false) };
        self.math.spend(self.formulas.len())?;
        let says = |(at, (lexemes, place)): (usize, &Formula)| {
            (lexemes.len() < 1 << 10 && has(lexemes, Command("in"))).then_some(())?;
            let [list, set] = split_at(lexemes, &[Command("in")])[..] else { return None };
            let are_all = has(list, Command("dots")) || has(set, Char('^'));
            let is_general = |x: &str| are_all || stem(x) != letter(x);
            let covers = |x: &String| x == name || is_general(x) && letter(x) == letter(name);
            split_at(list, &[Char(',')]).into_iter().filter_map(name_of).find(covers)?;
            let (standing, is_later) = (standing(*place, at, user), at > user.formula);
            let is_free = is_later && place.matrices <= user.place.matrices + 1 || !place.is_tied();
            let is_firm = !place.has_comment || is_later && !place.is_conditional;
            let is_plain = is_firm && is_free || place.sentence == user.place.sentence;
            let is_said = standing <= Before || standing < Remote && is_plain;
            let is_real = matches!(peek(set), [Command("reals" | "R" | "Re"), STOP | Char('^')]);
            Some(((!is_said, at.abs_diff(user.formula)), is_real, standing, span_of(lexemes)))
        };
        let nearest = self.formulas.iter().enumerate().filter_map(says).min_by_key(|x| x.0);
        let Some(((is_aside, _), true, standing, span)) = nearest else { return Ok(false) };
        // Only a declaration that is tied to it outweighs a conjugate.
        let is_complex = self.open.iter().any(|open| conjugates(open.0.value, letter(name)));
        let holds = !is_aside && (standing == Attached || !is_complex);
        (!holds).then(|| self.pass_over(span));
        Ok(holds)
    }

    pub fn pass_over(&mut self, span: Span) {
        let (shown, line) = (span.excerpt(self.text), line_at(self.text, span.start));
        self.trace.notes.push(format!("`{shown}` on line {line} was not applied to the code."));
    }
}

/// Whether a star follows a name with this letter, or a bracket, which might hold one.
fn conjugates(value: Lexemes, own: &str) -> bool {
    let is_base = |x: &&Lexeme| matches!(x.0, Letter(_) | Name(_) | Char(')') | End(_));
    let is_other = |x: &Lexeme| matches!(x.0, Letter(c) if !own.starts_with(c) && c >= 'a');
    let mut stars = value.iter().positions(|x| x.0 == Char('*'));
    stars.any(|at| !value[..at].iter().rfind(is_base).is_some_and(is_other))
}
