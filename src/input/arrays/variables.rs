//! A file's values, gathered into what could be a design.

use super::*;

/// Non-zero entries of a design that is read straight into floating point.
const MAX_FLOATS: usize = 1 << 24;

type Cut<'a, S> = dyn FnMut(&Array) -> Outcome<Vec<S>> + 'a;

/// A value that is neither a cell nor a struct, labelled as in `S(2).W{3}`.
pub struct Leaf<'a> {
    pub label: String,
    pub shape: Vec<usize>,
    pub array: Outcome<Array<'a>>,
}

impl Leaf<'_> {
    /// Its variable. Cells make one list, and so does one matrix in each struct of an array.
    fn owner(&self) -> String {
        let field = self.label.rfind('.').unwrap_or(0);
        match self.label[field..].find('{') {
            Some(brace) => self.label[..field + brace].into(),
            None if self.shape.len() > 2 => self.label.clone(),
            None => self.label.split(['(', ')', '{', '}']).step_by(2).collect(),
        }
    }

    /// Not so for vectors, or far more pages than can be independent: those are results or samples.
    fn is_major(&self) -> bool {
        let [rows, cols, ref rest @ ..] = self.shape[..] else { return false };
        let most = MAX_SIDE.max(rows.saturating_mul(cols).saturating_mul(2));
        rows.min(cols) > 1 && rest.iter().all(|&pages| pages <= most)
    }
}

/// The named matrices of a variable.
fn matrices<S>(leaves: &[&Leaf], cut: &mut Cut<S>, is_numpy: bool) -> Outcome<Vec<(String, S)>> {
    let mut named = Vec::new();
    for Leaf { label, shape, array } in leaves {
        let name = |k: usize| match shape.len() {
            ..=2 => label.clone(),
            _ if is_numpy => format!("{label}[{k}]"),
            _ => format!("{label}(:,:,{})", k + 1),
        };
        let pages = array.as_ref().map_err(Diagnostic::clone).and_then(&mut *cut);
        let pages = pages.amend(|fault| fault.message.insert_str(0, &format!("`{label}`: ")))?;
        named.extend((0..).map(name).zip(pages));
        within(named.len(), MAX_SIDE, "weights")?;
    }
    Ok(named)
}

pub fn sift(notation: &'static str, leaves: &[Leaf], with: &Options) -> Outcome<Content<'static>> {
    let (owned, select) = (leaves.iter().into_group_map_by(|leaf| leaf.owner()), &with.select);
    let is_numpy = notation == ".npy";
    let axis = with.weight_axis.unwrap_or(if is_numpy { Axis::First } else { Axis::Last });
    let is_list = |name: &String| owned[name][0].label != *name || owned[name][0].shape.len() > 2;
    let is_major = |x: &String| select.contains(x) || owned[x].iter().any(|leaf| leaf.is_major());
    let mut all = leaves.iter().map(Leaf::owner).unique().collect_vec();
    all.retain(|name| is_list(name) || is_major(name));
    let kept = all.iter().max_set_by_key(|&name| (select.iter().eq([name]), is_major(name)));
    within(kept.len(), MAX_SIDE, "matrices, unless --select names one")?;
    ensure!(!kept.is_empty(), "found no matrix and no list of weights");
    let is_lost = |name: &&String| !kept.contains(name) || owned[*name][0].array.is_err();
    let lost = all.iter().filter(|_| select.is_empty()).filter(is_lost).take(8).join("`, `");
    let lost = (!lost.is_empty()).then(|| format!("Passed over: `{lost}`."));
    let doubt = |x: &String| axis.doubt(&owned[x][0].shape).filter(|_| with.weight_axis.is_none());
    let notes = |name: &String| lost.clone().into_iter().chain(doubt(name)).collect();
    let floats = |x: &&Leaf| x.array.as_ref().ok().and_then(|a| a.precision.map(|_| a.re.len()));
    if let Ok(&name) = kept.iter().filter(|x| is_list(x) || stem(x) != **x).exactly_one()
        && let Some(entries) = owned[name].iter().map(floats).sum::<Option<usize>>()
        && (is_list(name) && kept.len() == 1 || entries > MAX_NON_ZEROS)
        && with.pairs.is_none()
        && select.iter().all(|wanted| wanted == name)
    {
        let (mut room, mut places) = (MAX_FLOATS, u8::MAX);
        let mut cut = |array: &Array| {
            let pages = array.matrices(axis, &mut room, |at| array.float(at))?;
            places = places.min(decimal_places(&pages, array.precision.unwrap_or(0)));
            Ok(pages)
        };
        let named = matrices(&owned[name], &mut cut, is_numpy)?;
        let (code, inexact) = measured_code(named, places, with.tolerance).map_err(error)?;
        let (source, reading) = (format!("the weights `{name}`"), Reading::of(code, Some(inexact)));
        return Ok(Content::Design(Reading { notation, source, notes: notes(name), ..reading }));
    }
    let mut room = MAX_NON_ZEROS;
    let found = kept.iter().enumerate().map(|(site, &name)| {
        let shape = match matrices(&owned[name], &mut |x| x.numbers(axis, &mut room), is_numpy) {
            Ok(mut one) if one.len() == 1 && !is_list(name) => Shape::Constant(one.remove(0).1),
            Ok(all) => Shape::List(all),
            Err(fault) => Shape::Failure(fault.amend(|fault| fault.is_aside = !is_list(name))),
        };
        Found { shape, notes: notes(name), ..Found::written(notation, name, site) }
    });
    Ok(Content::Variables(found.collect()))
}
