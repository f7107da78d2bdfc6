//! Which of a file's values is the design. Where that is in doubt, it lists them and asks.

use super::*;

#[derive(Clone)]
pub enum Shape {
    Codeword(Grid, Rc<Symbols>),
    Constant(Matrix<Number>),
    /// Constant matrices, each with its name.
    List(Vec<(String, Matrix<Number>)>),
}

/// A value that could be the design, or a statement that might have given it and has no value.
#[derive(Clone)]
pub struct Found {
    pub value: Outcome<Shape>,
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
    /// A matrix that one statement writes out.
    pub fn new(value: Outcome<Shape>, span: Span) -> Self {
        Self {
            value,
            notation: "",
            name: String::new(),
            owner: String::new(),
            span,
            site: span.start,
            uses: BTreeSet::new(),
            channels: BTreeSet::new(),
            members: Vec::new(),
            notes: Vec::new(),
            samples: String::new(),
            inexact: None,
            has_sums: false,
            is_written: true,
            is_final: true,
            is_dormant: false,
            is_rival: false,
            is_drawn: false,
            is_receiver: false,
        }
    }

    pub fn grid(&self) -> Option<&Grid> {
        if let Ok(Shape::Codeword(grid, _)) = &self.value { Some(grid) } else { None }
    }

    fn matrices(&self) -> Vec<&Matrix<Number>> {
        match &self.value {
            Ok(Shape::Constant(matrix)) => vec![matrix],
            Ok(Shape::List(all)) => all.iter().map(|weight| &weight.1).collect(),
            _ => Vec::new(),
        }
    }

    fn size(&self) -> (usize, usize) {
        let first = self.matrices().first().map(|first| (first.rows(), first.cols()));
        self.grid().map(Grid::shape).or(first).unwrap_or_default()
    }

    fn area(&self) -> usize {
        self.size().0 * self.size().1
    }

    pub fn is_line(&self) -> bool {
        self.grid().is_some_and(Grid::is_line)
    }

    fn is_word(&self) -> bool {
        self.grid().is_some() && !self.is_line()
    }

    fn is_constant(&self) -> bool {
        matches!(self.value, Ok(Shape::Constant(_))) && self.is_final
    }

    pub fn is_at(&self, other: &Self) -> bool {
        (self.site, &self.name) == (other.site, &other.name)
    }

    /// But for the names of symbols, and if `is_scaled` a positive factor.
    pub fn equals(&self, other: &Self, is_scaled: bool) -> bool {
        let of = |x: &Grid| {
            pattern(x.cells.iter().map(|(at, y)| (at.0 * x.cols + at.1, &y.form)), is_scaled)
        };
        let are_alike = self.size() == other.size() && self.matrices() == other.matrices();
        are_alike && self.grid().map(of) == other.grid().map(of)
    }

    fn feeds(&self, other: &Self) -> bool {
        !self.is_at(other)
            && self.members.iter().chain([&self.site]).any(|x| other.uses.contains(x))
    }

    /// Whether it is `part` as real numbers, for a lattice decoder.
    fn is_real_form(&self, part: &Self) -> bool {
        let is_real = |grid: &Grid| grid.cells.values().all(|x| x.form == x.form.conjugate());
        let is_larger = part.feeds(self) && self.area() > part.area();
        is_larger && self.grid().is_some_and(is_real) && !part.grid().is_none_or(is_real)
    }

    fn offset(&self) -> usize {
        let is_last = self.grid().is_some() && !self.name.is_empty();
        if is_last { self.site } else { self.span.start }
    }

    /// As in "`X` (line 3)".
    pub fn label(&self, text: &str) -> String {
        let line = line_at(text, self.offset());
        match &self.value {
            Ok(Shape::List(all)) if self.members.len() > 1 => {
                format!("`{}` to `{}`", all[0].0, all[all.len() - 1].0)
            }
            _ if text.is_empty() => format!("`{}`", self.name),
            _ if self.name.is_empty() => format!("the matrix on line {line}"),
            _ => format!("`{}` (line {line})", self.name),
        }
    }
}

/// Constant matrices as one list of weights.
fn family(name: &str, members: &[&Found]) -> Found {
    let name_of =
        |k: usize, x: &Found| if x.name.is_empty() { format!("W{k}") } else { x.name.clone() };
    let named = (1..).zip(members).map(|(k, x)| (name_of(k, x), x.matrices()[0].clone()));
    Found {
        name: name.into(),
        value: Ok(Shape::List(named.collect())),
        uses: members.iter().flat_map(|member| member.uses.clone()).collect(),
        members: members.iter().map(|member| member.site).collect(),
        notes: members.iter().flat_map(|member| member.notes.clone()).collect(),
        inexact: members.iter().find_map(|member| member.inexact),
        ..members[0].clone()
    }
}

/// For a file with no design: without constant matrices, and with some.
const ADVICE: [&str; 2] = [
    "stack the time slots in one matrix, as in `X = [slot1; slot2]` (for antennas, --time columns)",
    "put the weights in one list, number them as A1, A2, …, or name them with `--select A,B,C`",
];

type Pool<'a> = Vec<&'a Found>;
/// Why nothing is taken, and what could be selected.
type Refusal<'a> = (Diagnostic, Pool<'a>);

fn ask(pool: Pool) -> Refusal {
    let span = pool.last().map(|last| last.span).unwrap_or_default();
    (error("more than one value could be meant").at(span), pool)
}

/// The values of a file, and the numbered constants among them, such as `A1`, `A2`, as lists.
pub struct Inventory<'a> {
    all: Vec<Found>,
    pub text: &'a str,
}

impl<'a> Inventory<'a> {
    pub fn new(mut all: Vec<Found>, text: &'a str) -> Outcome<Self> {
        within(all.iter().filter(|one| one.value.is_ok()).count(), 2 * MAX_WEIGHTS, "matrices")?;
        let numbered = all.iter().filter(|one| one.is_constant() && stem(&one.name) != one.name);
        let numbered = numbered.sorted_by_cached_key(|one| natural_key(&one.name)).collect_vec();
        let groups = numbered.into_iter().into_group_map_by(|one| stem(&one.name));
        let families =
            groups.iter().filter(|x| x.1.len() > 1).map(|x| family(x.0, x.1)).collect_vec();
        all.extend(families);
        all.sort_by_cached_key(|one| (one.site, one.name.clone()));
        Ok(Self { all, text })
    }

    fn those(&self, test: impl Fn(&Found) -> bool) -> Pool<'_> {
        self.all.iter().filter(|one| test(one)).collect()
    }

    /// Whether `part` only went into the making of `whole`, or gave way to it.
    fn is_step(&self, part: &Found, whole: &Found) -> bool {
        let is_same =
            !part.name.is_empty() && (&part.name, &part.owner) == (&whole.name, &whole.owner);
        if !part.feeds(whole) {
            let is_replaced = is_same && whole.is_final && !part.is_final && part.owner.is_empty();
            return is_replaced && !part.is_drawn && !part.is_rival;
        }
        let is_fading =
            |x: &Found| is_channel(&x.name) && !x.is_word() && x.feeds(whole) && !x.feeds(part);
        let is_noisy = whole.area() == part.area() && !whole.channels.is_subset(&part.channels);
        let may_be_heard = is_noisy
            || among("y rx Y Rx RX received", stem(&whole.name)) && whole.area() <= part.area();
        let is_gathered = !part.members.is_empty() && whole.members.is_empty();
        match &part.value {
            _ if is_same && whole.is_rival || whole.feeds(part) && part.site > whole.site => false,
            Ok(Shape::List(all)) if part.area() == whole.area() => {
                all.len() < whole.matrices().len() + usize::from(is_gathered)
            }
            Ok(Shape::List(_)) => part.area() < whole.area(),
            _ if part.name.is_empty() || is_same && !whole.is_line() => true,
            Ok(Shape::Codeword(..)) if may_be_heard || self.all.iter().any(is_fading) => {
                part.equals(whole, true)
            }
            // A value that is only shown, such as `X'`, is no likelier to be the design than `X`.
            Ok(Shape::Codeword(..)) if whole.name.is_empty() => part.area() < whole.area(),
            _ => part.area() <= whole.area(),
        }
    }

    /// Those that are neither a step towards another, nor its real form, nor a copy of it.
    fn finals<'f>(&self, all: &[&'f Found]) -> Pool<'f> {
        let pool =
            all.iter().copied().filter(|x| !all.iter().any(|y| x.is_real_form(y))).collect_vec();
        let ends = pool.iter().filter(|part| !pool.iter().any(|whole| self.is_step(part, whole)));
        let mut kept = Pool::new();
        for one in ends.sorted_by_key(|one| (one.name.is_empty(), !one.is_final)) {
            kept.extend((!kept.iter().any(|other| other.equals(one, true))).then_some(one));
        }
        // The passes of a loop may each rest on the others.
        if kept.is_empty() { pool } else { kept }
    }

    /// Refuses if a failure might have been the design, given the `contenders`.
    fn clear(&self, failures: &[&Found], contenders: &[&'a Found]) -> Result<(), Refusal<'a>> {
        let any = |test: &dyn Fn(&Found) -> bool| contenders.iter().any(|one| test(one));
        let is_weak = !any(&|one| !one.is_line() && !one.is_receiver);
        let is_heard = |x: &Found| {
            x.is_receiver || x.channels.iter().any(|c| !any(&|y| y.channels.contains(c)))
        };
        let matters = |x: &&&Found| {
            let is_kin = any(&|y| {
                (y.feeds(x) || x.is_final)
                    && !x.name.is_empty()
                    && (&y.name, &y.owner) == (&x.name, &x.owner)
                    || y.members.len() > 1 && stem(&x.name) == y.name
            });
            let is_near = x.is_written || is_weak || any(&|y| y.feeds(x));
            let is_settled = x.is_dormant || any(&|y| x.feeds(y) && !y.feeds(x));
            let is_aside = x.value.as_ref().is_err_and(|x| x.is_aside);
            (is_weak || !is_heard(x)) && !is_settled && (is_kin || is_near && !is_aside)
        };
        let first = failures.iter().filter(matters).min_by_key(|x| (is_heard(x), !x.is_written));
        first.map_or(Ok(()), |failure| Err((self.report(failure), self.finals(contenders))))
    }

    fn report(&self, failure: &Found) -> Diagnostic {
        let fault = failure.value.clone().err().unwrap_or_else(|| error("this has no value"));
        let is_elsewhere = fault.span.is_some_and(|span| span.to(failure.span) != failure.span);
        let why = format!("{} needs this, and might be the design", failure.label(self.text));
        if is_elsewhere && !failure.name.is_empty() { fault.help(why) } else { fault }
    }

    /// Adds a line for each value that could be meant, with the `--select` that picks it.
    fn listing(&self, (mut fault, first): Refusal) -> Diagnostic {
        let words = |is_dormant| {
            self.those(|x| x.is_word() && !x.is_receiver && x.is_dormant == is_dormant)
        };
        let all = [first, self.finals(&words(false)), self.finals(&words(true))].concat();
        for one in all.into_iter().unique_by(|one| (one.site, &one.name)).take(16) {
            let (line, (rows, cols)) = (line_at(self.text, one.offset()), one.size());
            let handles = [
                one.name.clone(),
                one.owner.clone(),
                line.to_string(),
                position(self.text, one.offset()),
            ];
            let picks = |x: &String| !x.is_empty() && self.select(x).is_ok_and(|x| x.is_at(one));
            let is_used = |x: &Found| x.value.is_err() && x.channels.is_empty() && one.feeds(x);
            let remark = match self.all.iter().any(is_used) {
                _ if one.is_dormant => ", in a branch not taken",
                true => ", which goes into something that is not evaluated",
                false => "",
            };
            let offer = |handle| {
                format!("{}, {rows}×{cols}{remark}: `--select {handle}`", one.label(self.text))
            };
            fault.help.extend(handles.into_iter().find(picks).map(offer));
        }
        fault
    }

    /// The value of a name, of a function, on a line, or at a line and column.
    fn select(&self, handle: &str) -> Result<&Found, Refusal<'_>> {
        let line = |offset: usize| line_at(self.text, offset);
        let (plain, number) = (handle.replace(['_', '{', '}'], ""), handle.parse::<usize>().ok());
        let is_named = |name: &str| name == handle || name == plain;
        let is_family = self.all.iter().any(|one| one.members.len() > 1 && is_named(&one.name));
        let covers = |x: &Found, from| {
            number.is_some_and(|k| (line(from)..=line(x.span.end.max(1) - 1)).contains(&k))
        };
        let tests: [&dyn Fn(&Found) -> bool; 5] = [
            &|x| is_named(&x.name) || is_family && x.value.is_err() && is_named(stem(&x.name)),
            &|x| x.owner == handle,
            &|x| {
                x.members.is_empty()
                    && covers(x, if x.name.is_empty() { x.span.start } else { x.site })
            },
            &|x| x.members.is_empty() && covers(x, x.span.start),
            &|x| {
                x.value.is_ok() && handle.contains(':') && handle == position(self.text, x.offset())
            },
        ];
        let Some(mut pool) = tests.iter().map(|test| self.those(test)).find(|x| !x.is_empty())
        else {
            let fault = error(format!("`--select {handle}` names no matrix or list of matrices"));
            return Err((
                fault,
                self.those(|x| x.is_final && matches!(x.value, Ok(Shape::List(_)))),
            ));
        };
        // A live value comes first; then a codeword before a sample of it, and the script's own.
        let is_end = |x: &Found| x.is_final && number.is_none() && !x.name.is_empty();
        let has = |x: &Found, test: &dyn Fn(&Found) -> bool| {
            self.all.iter().any(|y| y.name == x.name && test(y))
        };
        let is_sample = |x: &Found| {
            x.is_constant() && has(x, &|y| y.is_word() && (y.owner != x.owner || y.is_final))
        };
        let is_own = |x: &Found| x.owner.is_empty() && has(x, &|y| is_end(y) && y.owner.is_empty());
        for keeps in [&|x: &Found| !x.is_dormant, &|x: &Found| !is_sample(x), &is_own]
            as [&dyn Fn(&Found) -> bool; 3]
        {
            let kept = pool.iter().copied().filter(|one| keeps(one)).collect_vec();
            pool = if kept.is_empty() { pool } else { kept };
        }
        let (mut good, failures): (Pool, Pool) = pool.iter().partition(|one| one.value.is_ok());
        // A variable that ends as a vector, or as its own real form, is not taken unasked.
        let is_stacked = |x: &Found| {
            good.iter().any(|y| x.is_real_form(y) || x.is_line() && y.is_word() && y.feeds(x))
        };
        let last = good.iter().copied().filter(|x| is_end(x) && !is_stacked(x)).exactly_one().ok();
        let has_word = good.iter().any(|one| one.is_word());
        let is_lost = |x: &&&Found| {
            is_family
                || good.is_empty()
                || x.is_final && (!has_word || x.name != handle && x.owner == handle)
        };
        if let Some(failure) = failures.iter().rfind(is_lost) {
            return Err((self.report(failure), self.finals(&good)));
        } else if let Some(last) = last {
            return Ok(last);
        }
        good.retain(|one| !has_word || one.is_word() || is_end(one));
        self.clear(&failures, &good)?;
        self.finals(&good).into_iter().exactly_one().map_err(|several| ask(several.collect()))
    }

    /// What `--select` names, or else one codeword or list of weights, or two lists in pairs.
    pub fn design(&self, handles: &[String]) -> Outcome<Vec<Found>> {
        let picked = handles.iter().map(|handle| self.select(handle)).collect::<Result<Pool, _>>();
        let picked = picked.map_err(|refusal| self.listing(refusal))?;
        let constants = self.those(Found::is_constant);
        let is_apart = |x: &&Found| x.samples.is_empty() && !constants.iter().any(|y| x.feeds(y));
        let are_weights =
            constants.iter().all(is_apart) && constants.iter().map(|x| x.size()).all_equal();
        let loose = (are_weights && constants.len() > 1).then(|| family("", &constants));
        match picked[..] {
            [] => self.unasked(&constants, loose.as_ref()).map_err(|refusal| self.listing(refusal)),
            [_, _, ..] if picked.iter().all(|one| one.is_constant()) => {
                Ok(vec![family("", &picked)])
            }
            _ => Ok(picked.into_iter().cloned().collect()),
        }
    }

    fn unasked<'f>(
        &'f self,
        constants: &[&Found],
        loose: Option<&'f Found>,
    ) -> Result<Vec<Found>, Refusal<'f>> {
        let is_used = |x: &Found| {
            !x.owner.is_empty() && self.all.iter().any(|y| y.owner.is_empty() && x.feeds(y))
        };
        let lists =
            self.those(|x| matches!(x.value, Ok(Shape::List(_))) && x.is_final && !is_used(x));
        let is_helper = |x: &Found| !x.owner.is_empty() && lists.iter().any(|list| x.feeds(list));
        let is_code = |one: &Found| one.is_word() && !one.is_receiver;
        let others = self.finals(&self.those(|x| x.grid().is_some() && !x.is_dormant));
        let is_alone =
            |x: &&Found| others.len() == 1 && x.is_written && !x.is_drawn && x.owner.is_empty();
        let kinds = [
            self.those(|one| is_code(one) && !one.is_dormant && !is_helper(one)),
            lists.clone(),
            loose.into_iter().collect(),
            self.those(is_code),
            others.iter().copied().filter(is_alone).collect(),
        ];
        let contenders = kinds.into_iter().find(|kind| !kind.is_empty()).unwrap_or_default();
        let mut chosen = self.finals(&contenders);
        // Where B is A itself, as for real orthogonal designs, the copy is still half of a pair.
        if let [x, y] = contenders[..]
            && x.grid().is_none()
            && x.name.len() == 1
            && y.name.len() == 1
            && x.members.len() == y.members.len()
            && (chosen.len() == 2 || x.equals(y, false))
        {
            chosen = if x.name < y.name { vec![x, y] } else { vec![y, x] };
        }
        // Rows that conjugate symbols are time slots, of a codeword that is never put together.
        let is_slot = |x: &&Found| x.is_line() && !x.samples.is_empty() && !x.is_receiver;
        let has_slots = chosen.is_empty() && others.iter().any(is_slot);
        let failures = self.those(|x| {
            x.value.is_err() && !(has_slots && (!x.is_written || !x.channels.is_empty()))
        });
        self.clear(&failures, &contenders)?;
        // A codebook holds opposite matrices, and a list of weights does not.
        let is_codebook = |x: &&Found| {
            x.matrices().iter().take(256).array_combinations().any(|[x, y]| x.plus(y).is_zero())
        };
        let is_outer =
            |x: &Found| chosen.iter().any(|y| y.is_word() && y.feeds(x) && y.area() < x.area());
        if let Some(sample) = constants
            .iter()
            .find(|x| is_outer(x) || !x.samples.is_empty() && chosen.iter().all(is_codebook))
        {
            let names = if sample.samples.is_empty() { "NAMES" } else { &sample.samples };
            let fault =
                error("this matrix is made from sample values, and has no symbols").at(sample.span);
            return Err((
                fault.help(format!("make symbols of them with `--symbols {names}`")),
                chosen,
            ));
        }
        let nothing = error("found no matrix with symbols and no list of weights");
        let first = match chosen[..] {
            [] if has_slots => return Err((nothing.help(ADVICE[0]), chosen)),
            [] if !failures.is_empty() => {
                return Err((self.report(failures[0]), chosen));
            }
            [] => return Err((nothing.help(ADVICE[constants.len().min(1)]), chosen)),
            [x, y]
                if x.grid().is_none()
                    && (x.size(), x.matrices().len()) == (y.size(), y.matrices().len()) =>
            {
                x
            }
            [one] => one,
            _ => return Err(ask(chosen)),
        };
        let is_inside = |x: &Found, y: &Found| {
            x.feeds(y) && (x.name.is_empty() || !y.is_word())
                || x.equals(y, true)
                || !x.is_word() && x.matrices().iter().all(|x| y.matrices().contains(x))
        };
        let rivals = contenders.iter().chain(constants.iter().filter(|_| !first.is_word()));
        let dormant = self.finals(&self.those(|one| is_code(one) && one.is_dormant));
        let rivals = rivals.filter(|other| other.size() == first.size()).chain(&dormant);
        let rivals = rivals.filter(|x| !chosen.iter().any(|y| is_inside(x, y))).take(8);
        let rivals = rivals.map(|other| other.label(self.text)).join(", ");
        let mut design = chosen.into_iter().cloned().collect_vec();
        let note = format!("Not taken as the design: {rivals}. --select picks by name or line.");
        design[0].notes.extend((!rivals.is_empty()).then_some(note));
        design[0].notes.extend(
            first.is_dormant.then(|| "It is in a branch that the file does not take.".into()),
        );
        Ok(design)
    }

    /// The one constant matrix that nothing else is made from.
    pub fn constant(&self) -> Outcome<Matrix<Number>> {
        let constants = self.those(Found::is_constant);
        self.clear(&self.those(|one| one.value.is_err()), &constants).map_err(|x| x.0)?;
        let undefined =
            "expected a matrix of numbers, and this one holds a name with no definition";
        match (self.all.iter().find(|one| one.is_word()), &self.finals(&constants)[..]) {
            (Some(matrix), _) => Err(error(undefined).at(matrix.span)),
            (_, []) => fail("found no matrix of numbers"),
            (_, [one]) => Ok(one.matrices()[0].clone()),
            (_, [.., x]) => Err(error("the file holds more than one matrix of numbers").at(x.span)),
        }
    }
}
