//! A file's values, gathered into what could be a design.

use super::*;
use analysis::{decimal_places, measured_code};

/// Non-zero entries of a design that is read straight into floating point.
const MAX_FLOATS: usize = 1 << 24;

pub enum Stored {
    /// One list of floating-point weights, which needs no choice and no exact numbers.
    Design(Reading),
    /// The format, and everything that could be the design or a part of it.
    Variables(&'static str, Vec<Variable>),
}

pub struct Variable {
    pub name: String,
    pub is_list: bool,
    /// For the user, if this is taken.
    pub note: Option<String>,
    pub matrices: Outcome<Vec<(String, Matrix<Number>)>>,
}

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
fn matrices<S>(
    leaves: &[&Leaf],
    mut cut: impl FnMut(&Array) -> Outcome<Vec<S>>,
    is_numpy: bool,
) -> Outcome<Vec<(String, S)>> {
    let mut named = Vec::new();
    for Leaf { label, shape, array } in leaves {
        let name = |k: usize| match shape.len() {
            ..=2 => label.clone(),
            _ if is_numpy => format!("{label}[{k}]"),
            _ => format!("{label}(:,:,{})", k + 1),
        };
        let mut pages = array.as_ref().map_err(Diagnostic::clone).and_then(&mut cut);
        _ = pages.as_mut().map_err(|fault| fault.message.insert_str(0, &format!("`{label}`: ")));
        named.extend((0..).map(name).zip(pages?));
        within(named.len(), MAX_SIDE, "weights")?;
    }
    Ok(named)
}

pub fn sift(notation: &'static str, leaves: Vec<Leaf>, options: &Options) -> Outcome<Stored> {
    let (owned, select) = (leaves.iter().into_group_map_by(|leaf| leaf.owner()), &options.select);
    let is_numpy = notation == ".npy";
    let axis = options.weight_axis.unwrap_or(if is_numpy { Axis::First } else { Axis::Last });
    let is_list = |name: &String| owned[name][0].label != *name || owned[name][0].shape.len() > 2;
    let is_major =
        |name: &String| select.contains(name) || owned[name].iter().any(|x| x.is_major());
    let mut all = leaves.iter().map(Leaf::owner).unique().collect_vec();
    all.retain(|name| is_list(name) || is_major(name));
    let kept = all.iter().max_set_by_key(|&name| (select.iter().eq([name]), is_major(name)));
    within(kept.len(), MAX_SIDE, "matrices, unless --select names one")?;
    kept.first().ok_or_else(|| error("found no matrix and no list of weights"))?;
    let is_lost = |name: &&String| !kept.contains(name) || owned[*name][0].array.is_err();
    let lost = all.iter().filter(|_| select.is_empty()).filter(is_lost).take(8).join("`, `");
    let note = |name: &String| {
        let (other, side) = if is_numpy { ("last", 1) } else { ("first", 0) };
        let is_odd = matches!(owned[name][0].shape[..], [a, b, c] if a != c && b == [c, a][side]);
        let doubt = format!("If the {other} axis counts the weights, pass --weight-axis {other}.");
        let doubt = (is_odd && options.weight_axis.is_none()).then_some(doubt);
        let lost = (!lost.is_empty()).then(|| format!("Passed over: `{lost}`."));
        Some(lost.into_iter().chain(doubt).join(" ")).filter(|note| !note.is_empty())
    };
    let floats = |x: &&Leaf| x.array.as_ref().ok().and_then(|a| a.precision.map(|_| a.re.len()));
    let is_numbered = |name: &&String| name.ends_with(|c: char| c.is_ascii_digit());
    if let Ok(&name) = kept.iter().filter(|name| is_list(name) || is_numbered(name)).exactly_one()
        && let Some(entries) = owned[name].iter().map(floats).sum::<Option<usize>>()
        && (is_list(name) && kept.len() == 1 || entries > MAX_NON_ZEROS)
        && select.iter().all(|wanted| wanted == name)
        && options.pairs.is_none()
    {
        let (mut room, mut places) = (MAX_FLOATS, u8::MAX);
        let cut = |array: &Array| {
            let pages = array.matrices(axis, &mut room, |at| array.float(at))?;
            places = places.min(decimal_places(&pages, array.precision.unwrap_or(0)));
            Ok(pages)
        };
        let named = matrices(&owned[name], cut, is_numpy)?;
        let (code, inexact) = measured_code(named, places, options.tolerance).map_err(error)?;
        let (source, notes) = (format!("the weights `{name}`"), Vec::from_iter(note(name)));
        return Ok(Stored::Design(Reading {
            notation,
            source,
            notes,
            ..Reading::of(code, Some(inexact))
        }));
    }
    let mut room = MAX_NON_ZEROS;
    let variable = |&name: &&String| {
        let matrices = matrices(&owned[name], |array| array.numbers(axis, &mut room), is_numpy);
        Variable { name: name.clone(), is_list: is_list(name), note: note(name), matrices }
    };
    Ok(Stored::Variables(notation, kept.iter().map(variable).collect()))
}
