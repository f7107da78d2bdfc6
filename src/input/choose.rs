//! Which of a file's values is the design. Where that is in doubt, it lists them and asks.

use super::*;

const STACK: &str = "stack the time slots, as in `X = [slot1; slot2]` (antennas: --time columns)";
const RECEIVED: &str = "y r rx Y R Rx RX received";
const GATHER: &str = "list the weights, number them (A1, A2), or name them with `--select A,B,C`";

type Pool<'a> = Vec<&'a Found>;
/// What is taken; or why nothing is, and what could be selected.
type Choice<'a, T> = Result<T, (Diagnostic, Pool<'a>)>;

fn those<'a>(pool: &[&'a Found], test: impl Fn(&Found) -> bool) -> Pool<'a> {
    pool.iter().copied().filter(|one| test(one)).collect()
}

/// The first that is not empty.
fn first<const N: usize>(pools: [Pool; N]) -> Pool {
    pools.into_iter().find(|pool| !pool.is_empty()).unwrap_or_default()
}

fn ask<T>(pool: Pool) -> Choice<T> {
    let span = pool.last().map(|last| last.span).unwrap_or_default();
    Err((error("more than one value could be meant").at(span), pool))
}

/// The values of a file, and the numbered constants among them, such as `A1`, `A2`, as lists.
pub struct Inventory<'a> {
    all: Vec<Found>,
    pub text: &'a str,
}

impl<'a> Inventory<'a> {
    pub fn new(mut all: Vec<Found>, text: &'a str) -> Outcome<Self> {
        all.retain(|one| !matches!(one.shape, Shape::Other));
        within(all.iter().filter(|one| !one.is_failure()).count(), 2 * MAX_WEIGHTS, "matrices")?;
        let numbered = all.iter().filter(|one| one.is_constant() && stem(&one.name) != one.name);
        let numbered = numbered.sorted_by_cached_key(|one| natural_key(&one.name));
        let groups = numbered.into_group_map_by(|one| stem(&one.name));
        let families = groups.iter().filter(|x| x.1.len() > 1).map(|x| Found::family(x.0, x.1));
        all.extend(families.collect_vec());
        all.sort_by_cached_key(|one| (one.site, one.name.clone()));
        Ok(Self { all, text })
    }

    fn those(&self, test: impl Fn(&Found) -> bool) -> Pool<'_> {
        self.all.iter().filter(|one| test(one)).collect()
    }

    fn has(&self, test: impl Fn(&Found) -> bool) -> bool {
        self.all.iter().any(test)
    }

    /// Whether `part` only went into the making of `whole`, or gave way to it.
    fn is_step(&self, part: &Found, whole: &Found) -> bool {
        let (is_same, outlasts) = (part.is_namesake(whole), whole.is_final && !part.is_final);
        // A function's result stands for its locals.
        let is_inside = part.is_local() && part.owner == whole.owner && whole.is_word();
        if !part.feeds(whole) {
            let is_replaced = is_same && !part.is_local() && !part.is_drawn;
            return outlasts && !part.is_rival && (is_replaced || is_inside && whole.feeds(part));
        }
        let (is_smaller, is_as_large) = (part.area() < whole.area(), part.area() == whole.area());
        let is_factor = |x: &Found| !x.is_word() && x.feeds(whole) && !x.feeds(part);
        // Such as `Xbig = kron(eye(2), X)`, for a model of what is received.
        let is_wider = whole.size().1 > part.size().1 && whole.names() == part.names();
        let is_model = is_wider && whole.name.starts_with(&part.name);
        let may_be_heard = is_model && self.has(|x| whole.feeds(x) && !x.channels.is_empty())
            || is_as_large && !whole.channels.is_subset(&part.channels)
            || !is_smaller && among(RECEIVED, stem(&whole.name))
            || self.has(|x| is_channel(&x.name) && is_factor(x));
        let gathered = usize::from(!part.members.is_empty() && whole.members.is_empty());
        match &part.shape {
            _ if is_same && whole.is_rival || whole.feeds(part) && part.site > whole.site => false,
            Shape::List(all) if is_as_large => all.len() < whole.matrices().len() + gathered,
            Shape::List(_) => is_smaller,
            _ if part.name.is_empty() || is_same && !whole.is_line() => true,
            Shape::Codeword(..) if may_be_heard => is_as_large && whole.is_turn_of(part),
            _ if is_inside && part.is_final != whole.is_final => outlasts,
            // A value that is only shown, such as `X'`, is no likelier to be the design than `X`.
            Shape::Codeword(..) if whole.name.is_empty() && part.owner == whole.owner => is_smaller,
            _ => is_smaller || is_as_large,
        }
    }

    /// Those that are neither a step towards another, nor another's form, nor a copy of it.
    fn finals<'f>(&self, all: &[&'f Found]) -> Pool<'f> {
        let pool = those(all, |x| !all.iter().any(|y| x.is_form_of(y)));
        let ends = those(&pool, |part| !pool.iter().any(|whole| self.is_step(part, whole)));
        // The passes of a loop may each rest on the others.
        let (ends, mut kept) = (first([ends, pool]).into_iter(), Pool::new());
        let ends = ends.sorted_by_key(|one| (one.name.is_empty(), !one.is_final));
        ends.for_each(|x| kept.extend((!kept.iter().any(|y| y.equals(x, true))).then_some(x)));
        kept
    }

    /// Refuses if a failure might have been the design, given the `contenders`.
    fn clear<'f>(&self, failures: &[&Found], contenders: &[&'f Found]) -> Choice<'f, ()> {
        let any = |test: &dyn Fn(&Found) -> bool| contenders.iter().any(|one| test(one));
        let is_weak = !any(&|one| !one.is_line() && !one.is_receiver);
        let is_new = |channel: &usize| !any(&|one| one.channels.contains(channel));
        let is_heard = |x: &Found| x.is_receiver || x.channels.iter().any(is_new);
        let matters = those(failures, |x| {
            let is_member = any(&|y| y.members.len() > 1 && stem(&x.name) == y.name);
            let is_kin = is_member || any(&|y| (y.feeds(x) || x.is_final) && x.is_namesake(y));
            let is_near = x.is_written || is_weak || any(&|y| y.feeds(x));
            let is_settled = x.is_dormant || any(&|y| x.feeds(y) && !y.feeds(x));
            let is_aside = matches!(&x.shape, Shape::Failure(fault) if fault.is_aside);
            (is_weak || !is_heard(x)) && !is_settled && (is_kin || is_near && !is_aside)
        });
        let first = matters.into_iter().min_by_key(|x| (is_heard(x), !x.is_written));
        first.map_or(Ok(()), |failure| Err((failure.report(self.text), self.finals(contenders))))
    }

    /// Adds a line for each value that could be meant, with the `--select` that picks it.
    fn listing(&self, (mut fault, given): (Diagnostic, Pool)) -> Diagnostic {
        let words = |test: fn(&Found) -> bool| self.finals(&self.those(|x| x.is_word() && test(x)));
        let live = words(|x| !x.is_receiver && !x.is_dormant);
        let all = [given, live, words(|x| !x.is_receiver && x.is_dormant)].concat();
        let all = first([all, words(|_| true)]).into_iter().unique_by(|x| (x.site, &x.name));
        for (one, label) in all.take(16).map(|one| (one, one.label(self.text))) {
            let (at, (rows, cols)) = (position(self.text, one.offset()), one.size());
            let handles = [&one.name, &one.owner, &at.split(':').take(1).collect(), &at];
            let picks = |x: &&String| !x.is_empty() && self.select(x).is_ok_and(|x| x.is_at(one));
            let is_used = self.has(|x| x.is_failure() && x.channels.is_empty() && one.feeds(x));
            let remark = match is_used {
                _ if one.is_dormant => ", in a branch not taken",
                _ if one.is_receiver => ", which may be a channel or only a part",
                true => ", which goes into something that is not evaluated",
                false => "",
            };
            let offer = |handle| format!("{label}, {rows}×{cols}{remark}: `--select {handle}`");
            fault.help.extend(handles.into_iter().find(picks).map(offer));
        }
        fault
    }

    /// The value of a name, of a function, on a line, or at a line and column.
    fn select(&self, handle: &str) -> Choice<'_, &Found> {
        let (plain, line) = (handle.replace(['_', '{', '}'], ""), handle.parse::<usize>().ok());
        let (is_named, text) = (|name: &str| name == handle || name == plain, self.text);
        let is_family = self.has(|one| one.members.len() > 1 && is_named(&one.name));
        let covers = |from: usize, x: &Found| {
            let lines = || line_at(text, from)..=line_at(text, x.span.end.max(1) - 1);
            x.members.is_empty() && line.is_some_and(|line| lines().contains(&line))
        };
        let is_placed = |x: &Found| handle.contains(':') && handle == position(text, x.offset());
        let is_member = |x: &Found| is_family && x.is_failure() && is_named(stem(&x.name));
        let pool = first([
            self.those(|x| is_named(&x.name) || is_member(x)),
            self.those(|x| x.owner == handle),
            self.those(|x| covers(if x.name.is_empty() { x.span.start } else { x.site }, x)),
            self.those(|x| covers(x.span.start, x) || !x.is_failure() && is_placed(x)),
        ]);
        let unknown = fault!("`--select {handle}` names no matrix or list of matrices");
        ensure!(!pool.is_empty(), (unknown, self.those(Found::is_list)));
        // A live value comes first; then a codeword before a sample of it, and the script's own.
        let is_end = |x: &Found| x.is_final && line.is_none() && !x.name.is_empty();
        let is_model = |x: &Found, y: &Found| y.is_word() && (y.owner != x.owner || y.is_final);
        let has_model = |x: &Found| self.has(|y| y.name == x.name && is_model(x, y));
        let is_own = |x: &Found| !x.is_local() && self.has(|y| is_end(y) && y.is_namesake(x));
        let pool = first([those(&pool, |x| !x.is_dormant), pool]);
        let pool = first([those(&pool, |x| !x.is_constant() || !has_model(x)), pool]);
        let pool = first([those(&pool, is_own), pool]);
        let (failures, good): (Pool, Pool) = pool.iter().partition(|one| one.is_failure());
        let has_word = good.iter().any(|one| one.is_word());
        let is_result = |x: &Found| !has_word || x.name != handle && x.owner == handle;
        let lost = those(&failures, |x| is_family || good.is_empty() || x.is_final && is_result(x));
        lost.last().map_or(Ok(()), |lost| Err((lost.report(text), self.finals(&good))))?;
        // A variable that ends as a vector, or as its own real form, is not taken unasked.
        let is_vector = |x: &Found, y: &Found| x.is_line() && y.is_word() && y.feeds(x);
        let is_stacked = |x: &Found| good.iter().any(|y| x.is_form_of(y) || is_vector(x, y));
        if let [last] = those(&good, |x| is_end(x) && !is_stacked(x))[..] {
            return Ok(last);
        }
        let good = those(&good, |one| !has_word || one.is_word() || is_end(one));
        self.clear(&failures, &good)?;
        self.finals(&good).into_iter().exactly_one().or_else(|several| ask(several.collect()))
    }

    /// What `--select` names, or else one codeword or list of weights, or two lists in pairs.
    pub fn design(&self, handles: &[String]) -> Outcome<Vec<Found>> {
        let picked = handles.iter().map(|handle| self.select(handle)).collect::<Choice<Pool>>();
        let (picked, all) = (picked.map_err(|x| self.listing(x))?, self.those(Found::is_constant));
        let is_apart = |x: &&Found| x.samples.is_empty() && !all.iter().any(|y| x.feeds(y));
        let are_weights = all.iter().all(is_apart) && all.iter().map(|x| x.size()).all_equal();
        let loose = (are_weights && all.len() > 1).then(|| Found::family("", &all));
        match (&picked[..], picked.iter().all(|one| one.is_constant())) {
            ([], _) => self.unasked(loose.as_ref()).map_err(|refusal| self.listing(refusal)),
            ([_, _, ..], true) => Ok(vec![Found::family("", &picked)]),
            _ => Ok(picked.into_iter().cloned().collect()),
        }
    }

    /// The values of the likeliest kind.
    fn contenders<'f>(&'f self, loose: Option<&'f Found>) -> Pool<'f> {
        let is_used = |x: &Found| x.is_local() && self.has(|y| !y.is_local() && x.feeds(y));
        let lists = self.those(|x| x.is_list() && !is_used(x));
        let is_helper = |x: &Found| x.is_local() && lists.iter().any(|list| x.feeds(list));
        let words = self.those(|x| x.is_word() && !x.is_receiver);
        let live = those(&words, |x| !x.is_dormant && !is_helper(x));
        let mut alone = self.finals(&self.those(|x| x.array().is_some() && !x.is_dormant));
        let is_whole = |x: &Found| x.span.start == x.site || x.name.is_empty();
        let is_pasted = |x: &Found| x.is_written && is_whole(x) && !x.is_drawn && !x.is_local();
        let fades = |x: &Found| x.span.excerpt(self.text).split(|c| !is_in_name(c)).any(is_channel);
        let is_sent = |x: &Found| x.is_word() || !among(RECEIVED, stem(&x.name)) && !fades(x);
        alone.truncate(matches!(alone[..], [x] if is_pasted(x) && is_sent(x)).into());
        first([live, lists, loose.into_iter().collect(), words, alone])
    }

    /// Refuses what is only a sample of a code, or one of its layers.
    fn doubt<'f>(&'f self, chosen: &[&'f Found]) -> Choice<'f, ()> {
        // A codebook holds opposite matrices, and a list of weights does not.
        let are_opposite = |[x, y]: [&&Matrix<Number>; 2]| **x == y.map(Number::negated);
        let has_pair = |x: Vec<_>| x.iter().take(256).array_combinations().any(are_opposite);
        let is_codebook = || chosen.iter().all(|one| has_pair(one.matrices()));
        for one in self.those(|x| matches!(x.shape, Shape::Constant(_))) {
            let inner = those(chosen, |x| x.is_word() && x.feeds(one) && x.area() < one.area());
            let names = if one.samples.is_empty() { "NAMES" } else { &one.samples };
            let fault = error("this matrix is made from sample values, and has no symbols");
            let fault = fault.at(one.span).help(format!("name the symbols: `--symbols {names}`"));
            let is_sample = one.is_final && !one.samples.is_empty() && is_codebook();
            ensure!(inner.is_empty() && !is_sample, (fault, chosen.into()));
        }
        let [one] = *chosen else { return Ok(()) };
        // What is built from it may only be named like a receiver.
        let outer = self.those(|x| x.is_word() && x.is_receiver && x.area() > one.area());
        those(&outer, |x| one.feeds(x)).last().map_or(Ok(()), |&x| ask(vec![one, x]))?;
        // Two copies of a code in other symbols, which meet before anything fails, are its layers.
        let twins = self.those(|x| x.is_word() && !x.is_receiver && x.equals(one, true));
        for twin in those(&twins, |x| !one.feeds(x) && x.names().is_disjoint(&one.names())) {
            let after = self.those(|x| x.is_failure() && (one.feeds(x) || twin.feeds(x)));
            let sums = those(&after, |x| !twin.feeds(one) && one.feeds(x) && twin.feeds(x));
            let first = those(&sums, |x| !after.iter().any(|y| y.feeds(x)));
            let fault = error("this may send two layers").help("name their sum: `X = A + T*B`");
            first.first().map_or(Ok(()), |sum| Err((fault.at(sum.span), vec![one, twin])))?;
        }
        Ok(())
    }

    fn unasked<'f>(&'f self, loose: Option<&'f Found>) -> Choice<'f, Vec<Found>> {
        let (contenders, constants) = (self.contenders(loose), self.those(Found::is_constant));
        let mut chosen = self.finals(&contenders);
        // Where B is A itself, as for real orthogonal designs, the copy is still half of a pair.
        let is_half = |x: &Found| x.array().is_none() && x.name.len() == 1;
        if let [x, y] = contenders[..]
            && (is_half(x) && is_half(y) && x.members.len() == y.members.len())
            && (chosen.len() == 2 || x.equals(y, false))
        {
            chosen = if x.name < y.name { vec![x, y] } else { vec![y, x] };
        }
        // Rows that conjugate symbols are time slots, of a codeword that is never put together.
        let is_slot = |x: &Found| x.is_line() && !x.samples.is_empty() && !x.is_receiver;
        let has_slots = chosen.is_empty() && self.has(|x| is_slot(x) && !x.is_dormant);
        let stacks = |x: &Found| x.is_written || self.those(|y| is_slot(y) && y.feeds(x)).len() > 1;
        let is_open = |x: &Found| !has_slots || x.channels.is_empty() && stacks(x);
        let failures = self.those(|x| x.is_failure() && is_open(x));
        self.clear(&failures, &contenders).and_then(|()| self.doubt(&chosen))?;
        let nothing = error("found no matrix with symbols and no list of weights");
        let advice = if has_slots || constants.is_empty() { STACK } else { GATHER };
        let shape = |x: &Found| (x.size(), x.matrices().len());
        let one = match (&chosen[..], &failures[..]) {
            ([], [lost, ..]) if !has_slots => return Err((lost.report(self.text), chosen)),
            ([], _) => return Err((nothing.help(advice), chosen)),
            (&[x, y], _) if x.array().is_none() && shape(x) == shape(y) => x,
            (&[one], _) => one,
            _ => return ask(chosen),
        };
        let others = [contenders, those(&constants, |_| !one.is_word())].concat();
        let dormant = self.finals(&self.those(|x| x.is_word() && !x.is_receiver && x.is_dormant));
        let rivals = [those(&others, |other| other.size() == one.size()), dormant].concat();
        let rivals = those(&rivals, |x| !chosen.iter().any(|y| x.is_inside(y)));
        let rivals = rivals.iter().take(8).map(|other| other.label(self.text)).join(", ");
        let mut design = chosen.into_iter().cloned().collect_vec();
        let note = format!("Not taken as the design: {rivals}. --select picks by name or line.");
        design[0].notes.extend((!rivals.is_empty()).then_some(note));
        let note = "It is in a branch that the file does not take.";
        design[0].notes.extend(one.is_dormant.then(|| note.into()));
        Ok(design)
    }

    /// The one constant matrix that nothing else is made from.
    pub fn constant(&self) -> Outcome<Matrix<Number>> {
        let constants = self.those(Found::is_constant);
        self.clear(&self.those(Found::is_failure), &constants).map_err(|refusal| refusal.0)?;
        match (self.all.iter().find(|one| one.is_word()), &self.finals(&constants)[..]) {
            (Some(x), _) => fail!("expected numbers, not a name with no definition").at(x.span),
            (_, []) => fail!("found no matrix of numbers"),
            (_, [one]) => Ok(one.matrices()[0].clone()),
            (_, [.., x]) => fail!("the file holds more than one matrix of numbers").at(x.span),
        }
    }
}
