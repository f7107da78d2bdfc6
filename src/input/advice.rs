//! Tries a refusal's advice before it is printed.
//!
//! The flags are taken from the very lines that would be printed, so none can escape the test.

use crate::input::diagnostic::{Cause, Diagnostic, Outcome};
use crate::input::options::{Options, Pairs};
use crate::input::pattern::regex;
use crate::input::reading::Reading;
use itertools::Itertools;

/// The counts that are tried for an open size, and a value that stands for any constant.
const USUAL_COUNTS: [&str; 4] = ["2", "3", "4", "8"];
const ANY_CONSTANT: &str = "2";
/// The most names that one piece of advice asks the user to set.
const MAX_SET: usize = 4;

/// Reads the file again with other options; `None` once that has cost too much.
pub type Retry<'a> = &'a dyn Fn(&Options) -> Option<Outcome<Reading>>;

/// The options with the flags of a line of advice, or `None` if it has none that can be tried.
fn following(advice: &str, options: &Options) -> Option<Options> {
    let mut options = options.clone();
    let mut has_flag = false;
    for found in regex!(r"--(select|symbols|pairs|tolerance) ([^\s`]+)|`--(real|complex)`")
        .captures_iter(advice)
    {
        let flag = found.get(1).or(found.get(3))?.as_str();
        let value = found.get(2).map_or("", |value| value.as_str());
        let list = value.split(',').map(String::from);
        match flag {
            "select" => options.select = list.collect(),
            "symbols" => options.symbols.extend(list),
            "pairs" => options.pairs = Pairs::ALL.into_iter().find(|pairs| pairs.flag() == value),
            "tolerance" => options.tolerance = value.parse().ok(),
            _ => (options.real, options.complex) = (flag == "real", flag == "complex"),
        }
        has_flag = true;
    }
    has_flag.then_some(options)
}

/// Advice helps if it leads to a design, or to a further question that the user can answer.
fn helps(outcome: &Outcome<Reading>, fault: &Diagnostic) -> bool {
    match outcome {
        Ok(_) => true,
        Err(next) => {
            next.cause == Cause::Ambiguity
                && (&next.message, next.span) != (&fault.message, fault.span)
        }
    }
}

fn with_settings(options: &Options, names: &[String], value: &str) -> Options {
    let mut options = options.clone();
    options.set.extend(names.iter().map(|name| (name.clone(), value.into())));
    options
}

/// Each usual count that gives a code of its own size.
fn advice_on_count(name: &str, options: &Options, retry: Retry) -> Vec<String> {
    let readings = USUAL_COUNTS.into_iter().filter_map(|count| {
        let code = retry(&with_settings(options, &[name.into()], count))?.ok()?.code;
        Some((count, code.shape(), code.symbols.len()))
    });
    let distinct = readings.unique_by(|&(_, shape, symbols)| (shape, symbols));
    let advice = distinct.map(|(count, (rows, cols), symbols)| {
        format!("`--set {name}={count}` gives a {rows}×{cols} code in {symbols} real symbols")
    });
    advice.collect()
}

/// The constant, with any others that then turn out to be missing, if they are all that is.
fn advice_on_constant(name: &str, options: &Options, retry: Retry) -> Option<String> {
    let mut names = vec![name.to_owned()];
    while let Err(fault) = retry(&with_settings(options, &names, ANY_CONSTANT))? {
        let next = fault.unknowns.iter().find(|next| !names.contains(next))?;
        names.push(next.clone());
        if names.len() > MAX_SET {
            return None;
        }
    }
    let flags = names.iter().map(|name| format!("--set {name}=VALUE")).join(" ");
    Some(format!("give what the file leaves open: `{flags}`"))
}

fn advice_on_unknowns(fault: &Diagnostic, options: &Options, retry: Retry) -> Vec<String> {
    let advice = fault.unknowns.iter().take(MAX_SET).map(|name| {
        let is_count = fault.cause == Cause::UnknownCount;
        let counts = if is_count { advice_on_count(name, options, retry) } else { Vec::new() };
        if counts.is_empty() {
            advice_on_constant(name, options, retry).into_iter().collect()
        } else {
            counts
        }
    });
    advice.into_iter().find(|lines| !lines.is_empty()).unwrap_or_default()
}

/// Keeps only the advice that works, and adds the `--set` that does. If none does, the
/// fault's unknowns were no missing constants.
pub fn tried(mut fault: Diagnostic, options: &Options, retry: Retry) -> Diagnostic {
    let mut kept = advice_on_unknowns(&fault, options, retry);
    if kept.is_empty() {
        fault.unknowns.clear();
    }
    for advice in &fault.help {
        let works =
            |followed: Options| retry(&followed).is_some_and(|outcome| helps(&outcome, &fault));
        if following(advice, options).is_none_or(works) {
            kept.push(advice.clone());
        }
    }
    fault.help = kept;
    fault
}

#[cfg(test)]
mod tests {
    use super::{Options, following, tried};
    use crate::input::diagnostic::{Amend, error};

    #[test]
    fn the_flags_are_those_that_are_printed() {
        let followed = |advice| following(advice, &Options::default());
        assert_eq!(followed("`X` (line 3), 2×2: `--select 3:1`").unwrap().select, ["3:1"]);
        assert_eq!(followed("pass `--symbols a,b`").unwrap().symbols, ["a", "b"]);
        assert!(followed("unless given to --symbols").is_none());
    }

    #[test]
    fn advice_that_repeats_the_error_or_cannot_be_tried_goes() {
        let fault = || error("odd").help("`--select X`").help("write `**`");
        assert_eq!(
            tried(fault(), &Options::default(), &|_| Some(Err(fault()))).help,
            ["write `**`"]
        );
        assert_eq!(tried(fault(), &Options::default(), &|_| None).help, ["write `**`"]);
    }
}
