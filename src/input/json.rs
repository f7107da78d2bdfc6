//! The `uwd-design` format, and any other JSON object with its `groups`.

use super::*;
use serde_json::value::RawValue;

const SHAPE: &str = "`groups` is a list of groups, each a list of matrices, each a list of rows";

#[derive(serde::Deserialize)]
struct File<'a> {
    format: Option<String>,
    version: Option<f64>,
    #[serde(borrow)]
    groups: Option<&'a RawValue>,
}

fn parsed<'a, T: serde::Deserialize<'a>>(text: &str, part: &'a str) -> Outcome<T> {
    serde_json::from_str(part).map_err(|fault| {
        let lines = part.split_inclusive('\n').take(fault.line().saturating_sub(1));
        let before = Span::of_slice(text, part).start + lines.map(str::len).sum::<usize>();
        let (at, message) = (before + fault.column().saturating_sub(1), fault.to_string());
        let cause = message.rsplit_once(" at line ").map_or(&*message, |split| split.0);
        fault!("{cause:.200}").at(Span::new(at, at + 1)).help(SHAPE)
    })
}

pub fn groups(text: &str) -> Outcome<Vec<Vec<Matrix<Number>>>> {
    let File { format, version, groups } = parsed(text, text)?;
    match (format.as_deref().unwrap_or("uwd-design"), version.unwrap_or(1.0)) {
        ("uwd-design", 1.0) => Ok(()),
        ("uwd-design", k) => fail!("this is version {k} of the design format, and 1 is read here"),
        ("uwd-monomials", _) => fail!("weights given as monomials are not read, only matrices"),
        (other, _) => fail!("the format is {other:?}, not \"uwd-design\""),
    }?;
    let Some(groups) = groups else { return fail!("this JSON has no `groups`") };
    let groups: Vec<Vec<Vec<&RawValue>>> = parsed(text, groups.get())?;
    within(groups.iter().flatten().count(), MAX_WEIGHTS, "weights")?;
    let has_weights = !groups.is_empty() && !groups.iter().any(Vec::is_empty);
    ensure!(has_weights, "`groups`, or one of its groups, is empty");
    let (mut known, mut count, mut width) = (HashMap::new(), 0, None);
    let (rows, mut all) = (check_side(groups[0][0].len())?, vec![Vec::new(); groups.len()]);
    for (k, weight) in (0..).zip(&groups).flat_map(|(k, x)| x.iter().map(move |x| (k, x))) {
        let (name, mut cells) = (format!("weight {} of group {k}", all[k].len() + 1), Vec::new());
        ensure!(weight.len() == rows, "{name} has {} rows, and the first has {rows}", weight.len());
        for (row, written) in weight.iter().map(|row| row.get()).enumerate() {
            check_side(written.bytes().filter(|&byte| byte == b',').count() / 4)?;
            let entries: Vec<&RawValue> = parsed(text, written)?;
            let (own, cols) = (check_side(entries.len())?, *width.get_or_insert(entries.len()));
            let ragged = || fault!("row {} of {name} has {own} entries, not {cols}", row + 1);
            ensure!(own == cols, ragged().at(Span::of_slice(text, written)));
            let entries = entries.into_iter().map(RawValue::get).enumerate();
            for (col, entry) in entries.filter(|entry| !matches!(entry.1, "\"0\"" | "0")) {
                let source = || serde_json::from_str(entry).unwrap_or_else(|_| entry.to_owned());
                let number = known.entry(entry).or_insert_with(|| number_in(&source())).clone();
                let number =
                    number.map_err(|fault| error(fault.message).at(Span::of_slice(text, entry)));
                cells.push((row, col, number?));
            }
        }
        count += cells.len();
        check_non_zeros(count)?;
        ensure!(width > Some(0), "{name} is empty");
        all[k].push(Matrix::from_entries(rows, width.unwrap_or(0), cells));
    }
    Ok(all)
}
