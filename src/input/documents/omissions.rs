//! Owns up to what a document says of a candidate outside that candidate's language.

use crate::input::candidate::{Candidate, Shape};
use crate::input::cues::prose::defining_clause_length;
use crate::input::diagnostic::{Amend, fault};
use crate::input::documents::canvas::{Reason, Skipped};
use crate::input::guess::{Guess, GuessKind};
use crate::input::names::without_markup;
use crate::input::options::{Notation, Options};
use crate::input::pattern::regex;
use crate::input::span::{Span, line_at};
use itertools::Itertools;
use std::cell::LazyCell;

/// How many bytes after a matrix its definitions are looked for.
const MAX_CLAUSE: usize = 600;
/// How many skipped blocks are owned up to.
const MAX_SKIPPED: usize = 16;

/// Adds the skipped blocks that bear on a candidate to its guesses, and refuses one that has a
/// definition in another notation.
pub fn own_up(found: &mut Candidate, skipped: &[Skipped], text: &str, options: &Options) {
    if found.is_failure() {
        return;
    }
    let is_free =
        |name: &String| !options.symbols.iter().any(|given| without_markup(given) == *name);
    let symbols =
        found.names().into_iter().map(|name| without_markup(name)).filter(is_free).collect_vec();
    let offset = found.offset();
    let own_line = LazyCell::new(|| line_at(text, offset));
    for block in skipped.iter().take(MAX_SKIPPED) {
        let message = match block.reason {
            Reason::ExampleValues => {
                found.guesses.extend(example_guess(block.span, text, &symbols));
                continue;
            }
            _ if !options.select.is_empty() => continue,
            Reason::Output => "This block was taken for a program's output, and skipped.",
            Reason::HtmlTable => "This table may hold a code, but a table in HTML is not read.",
        };
        found.guesses.push(Guess {
            kind: GuessKind::BlockSkipped,
            offset: block.span.start,
            message: message.into(),
            flag: format!("--select {}", *own_line),
        });
    }
    check_foreign_definitions(found, text, &symbols);
}

fn example_guess(block: Span, text: &str, symbols: &[String]) -> Option<Guess> {
    let assigned =
        regex!(r"(?m)^\w+").find_iter(block.text(text)).map(|name| without_markup(name.as_str()));
    let names = assigned.filter(|name| symbols.contains(name)).unique().join(",");
    (!names.is_empty()).then(|| Guess {
        kind: GuessKind::BlockSkipped,
        offset: block.start,
        message: "These values were taken for an example, and not applied.".into(),
        flag: format!("--symbols {names}"),
    })
}

/// Finds a symbol of a typed matrix that is then defined in LaTeX, or the other way round.
///
/// Each language is read on its own, so "where $s_2 = j q$" after typed rows would be lost. That is
/// refused, and such an equation in a later sentence is a guess.
fn check_foreign_definitions(found: &mut Candidate, text: &str, symbols: &[String]) {
    let equation = if found.notation == Notation::Latex.name() {
        regex!(r"`(\w+) *=")
    } else if found.notation == Notation::Plain.name() {
        regex!(r"\$ *([\w{}]+) *=")
    } else {
        return;
    };
    let start = text.floor_char_boundary(found.span.end);
    let after = &text[start..text.floor_char_boundary(start + MAX_CLAUSE)];
    let clause_end = start + defining_clause_length(after).unwrap_or(0);
    for captures in equation.captures_iter(after) {
        let (written, [name]) = captures.extract();
        let name = without_markup(name);
        if !symbols.contains(&name) {
            continue;
        }
        let span = Span::of_slice(text, written);
        let flag = format!("--symbols {name}");
        if span.start < clause_end {
            let fault = fault!("`{name}` is defined in another notation than its matrix")
                .at(span)
                .help("write the matrix and its definitions both as LaTeX, or both as code")
                .help(format!("`{flag}` reads the code without it"));
            found.shape = Shape::Failure(fault);
            return;
        }
        let message =
            format!("This value of `{name}` is in another notation, and was not applied.");
        let kind = GuessKind::DefinitionNotApplied;
        found.guesses.push(Guess { kind, offset: span.start, message, flag });
    }
}

#[cfg(test)]
mod tests {
    use crate::input::Purpose;
    use crate::input::documents::{account_for_omissions, layers};
    use crate::input::latex;
    use crate::input::options::Options;

    /// The flags of the guesses for a code that is followed by `rest`.
    fn flags(rest: &str, options: &Options) -> Vec<String> {
        let text = format!("$X = \\begin{{matrix}} a & b \\\\ b & a \\end{{matrix}}$\n\n{rest}");
        let (_, maths) = &layers(&text, None, Purpose::Reading)[0];
        let mut found = latex::read(maths, options).unwrap();
        account_for_omissions(&mut found, &text, options);
        found.remove(0).guesses.into_iter().map(|guess| guess.flag).collect()
    }

    #[test]
    fn example_values_are_a_guess_if_they_are_of_the_code_s_symbols() {
        let example = "## Example\n\n```\nb = 1+2j\nsnr = 10\n```";
        assert_eq!(flags(example, &Options::default()), ["--symbols b"]);
        assert!(
            flags(example, &Options { symbols: vec!["b".into()], ..Options::default() }).is_empty()
        );
        assert!(flags("## Example\n\n```\nsnr = 10\n```", &Options::default()).is_empty());
    }

    #[test]
    fn an_html_table_is_a_guess_if_it_has_entries_of_a_code() {
        let table =
            |cell| flags(&format!("<table><tr><td>{cell}</td></tr></table>"), &Options::default());
        assert_eq!(table("-s<sub>2</sub>*"), ["--select 1"]);
        assert!(table("-3 dB").is_empty());
    }

    #[test]
    fn skipped_output_is_a_guess_unless_the_design_is_selected() {
        let output = "```\n$ ./search\nbest = [1 2; 2 1]\n```";
        assert_eq!(flags(output, &Options::default()), ["--select 1"]);
        assert!(
            flags(output, &Options { select: vec!["1".into()], ..Options::default() }).is_empty()
        );
    }
}
