//! From a file's content to its design, with an account of how it was read.

use super::*;
use analysis::has_redundant_imaginary_parts;
use arrays::Stored;
use weights::Named;

const RUN: &str = "the file's own language can compute the codeword: \
    `--run 'encode(s)' --inputs N` with your function and its N symbols, or `--run W` for a list of weights";
const REAL: &str = "The symbols were taken as real: the definitions use them as real and imaginary \
    parts. --complex overrides this.";

/// A design, and what the user should know about how it was found.
#[derive(Clone, Debug)]
pub struct Reading {
    pub code: Code,
    pub notation: &'static str,
    /// What in the file was taken for the design.
    pub source: String,
    pub notes: Vec<String>,
    /// Why the weights are numerical, if they are.
    pub inexact: Option<String>,
    /// Whether the matrix in the file is the transpose of the code.
    pub is_transposed: bool,
    /// For a small codeword: by row and column as written, the line on which the entry stands.
    pub lines: BTreeMap<(usize, usize), usize>,
    /// The sizes of the groups, if the file states them.
    pub stated_sizes: Option<Vec<usize>>,
}

impl Reading {
    pub(super) fn of(code: Code, inexact: Option<String>) -> Self {
        let (notation, source, notes, is_transposed, lines, stated_sizes) = Default::default();
        Self { code, notation, source, notes, inexact, is_transposed, lines, stated_sizes }
    }
}

pub(super) fn read(content: Content, options: &Options) -> Outcome<Reading> {
    let mut reading = match content {
        Content::Arrays(Stored::Design(reading)) => reading,
        Content::Text(text) if options.notation.is_none() && detect::is_json(text) => {
            of_json(text, options)?
        }
        _ => with_inventory(content, options, |inventory| {
            of_chosen(&inventory.design(&options.select)?, inventory.text, options)
        })?,
    };
    if options.time_in_columns {
        (reading.code, reading.is_transposed) = (reading.code.transposed(), true);
    }
    Ok(reading)
}

/// What `take` makes of the values of a file, in all the languages that it holds.
pub(super) fn with_inventory<T>(
    content: Content,
    options: &Options,
    take: impl Fn(&Inventory) -> Outcome<T>,
) -> Outcome<T> {
    let text = match content {
        Content::Text(text) => text,
        Content::Arrays(stored) => return take(&Inventory::new(of_arrays(stored), "")?),
    };
    let layers = documents::layers(text, options.notation);
    let attempt = |is_typed: bool| {
        let found = layers.iter().map(|(notation, layer)| match notation {
            Notation::Python => eval::candidates(layer, true, options),
            Notation::Matlab if !is_typed => eval::candidates(layer, false, options),
            _ => latex::read(layer, *notation != Notation::Latex, options),
        });
        // One language's syntax errors do not stop another's code in the same document.
        let found = found.filter(|found| found.is_ok() || layers.len() == 1);
        take(&Inventory::new(found.flatten_ok().try_collect()?, text)?)
    };
    attempt(false).or_else(|fault| {
        let has = |notation: Notation| layers.iter().any(|layer| layer.0 == notation);
        let says = |words: &str| hints(words, &fault.message);
        // Typed text that uses more of MATLAB than its matrices is read as a program.
        let is_plain = layers.len() == 1 && has(Notation::Plain) && !says("reads label");
        let read = |x: String| take(&Inventory::new(eval::candidates(&x, false, options)?, &x)?);
        if let Some(Ok(value)) = is_plain.then(|| latex::as_matlab(text)).flatten().map(read) {
            return Ok(value);
        }
        // `[a* b; -b* a]` is a product to MATLAB, and only its failure as one shows it is typed.
        let is_unparsed = says("valid closed indexed whole");
        let is_odd = is_unparsed || fault.span.is_none() || says("multipl") && text.contains("* ");
        let is_program = text.lines().any(|line| line.trim_start().starts_with("end"));
        let may_be_typed = has(Notation::Matlab) && options.notation.is_none() && !is_program;
        let is_placed = |typed: &Diagnostic| typed.span.is_some() && !text.contains(";\n");
        match (may_be_typed && is_odd).then(|| attempt(true)) {
            Some(Ok(typed)) => Ok(typed),
            Some(Err(typed)) if is_unparsed && is_placed(&typed) => Err(typed),
            _ if says("meant") || !has(Notation::Matlab) && !has(Notation::Python) => Err(fault),
            _ => Err(fault.help(RUN)),
        }
    })
}

fn of_arrays(stored: Stored) -> Vec<Found> {
    let Stored::Variables(notation, variables) = stored else { return Vec::new() };
    let found = variables.into_iter().enumerate().map(|(site, variable)| {
        let value = match (variable.matrices, variable.is_list) {
            (Ok(mut one), false) if one.len() == 1 => Ok(Shape::Constant(one.remove(0).1)),
            (Err(fault), false) => Err(fault.amend(|x| x.is_aside = true)),
            (all, _) => all.map(Shape::List),
        };
        let (name, notes) = (variable.name, variable.note.into_iter().collect());
        Found { notation, name, notes, site, ..Found::new(value, Span::default()) }
    });
    found.collect()
}

fn of_json(text: &str, options: &Options) -> Outcome<Reading> {
    let groups = json::groups(text)?;
    let stated_sizes = Some(groups.iter().map(Vec::len).collect());
    let named = groups.into_iter().enumerate().flat_map(|(group, members)| {
        let symbol =
            move |k: usize| RealSymbol { name: format!("x{group}_{k}"), part: Part::Whole };
        (1..).map(symbol).zip(members)
    });
    let reading = finish(named.collect(), Layout::WeightList, None, options)?;
    Ok(Reading {
        notation: "JSON",
        source: "the weights in `groups`".into(),
        stated_sizes,
        ..reading
    })
}

fn of_chosen(chosen: &[Found], text: &str, options: &Options) -> Outcome<Reading> {
    let (first, mut lines) = (&chosen[0], BTreeMap::new());
    let mut notes = chosen.iter().flat_map(|one| one.notes.clone()).unique().collect_vec();
    let named = match (chosen, &first.value) {
        ([_], Ok(Shape::Codeword(..))) if options.pairs.is_some() => {
            let fault = error("--pairs is for two lists of weights, and this is a codeword");
            return Err(fault.at(first.span));
        }
        ([_], Ok(Shape::Codeword(grid, symbols))) => {
            let cells =
                grid.cells.iter().filter(|_| grid.cells.len() <= 1024 && text.len() < 1 << 18);
            lines.extend(cells.map(|(place, cell)| (*place, line_at(text, cell.span.start))));
            weights::of_codeword(grid, symbols, options.real, &mut notes)?
        }
        _ => weights::of_lists(chosen, options, text, &mut notes)?,
    };
    let has_parts =
        first.grid().is_some() || named.iter().any(|weight| weight.0.part != Part::Whole);
    let layout = if has_parts { Layout::Codeword } else { Layout::WeightList };
    let culprit = first
        .inexact
        .map(|at| format!("`{}` on line {}", at.excerpt(text), line_at(text, at.start)));
    let finished = finish(named, layout, culprit, options);
    let mut reading = finished.map_err(|fault| fault.at(first.inexact.unwrap_or(first.span)))?;
    // `Z = x + jy` says that x and y are real, if as complex symbols they say each thing twice.
    let are_real =
        first.has_sums && !options.complex && has_redundant_imaginary_parts(&reading.code);
    if let Some(real) = reading.code.with_real_symbols().filter(|_| are_real) {
        reading.code = real;
        notes.push(REAL.into());
    }
    let kind = if first.grid().is_some() { "the codeword" } else { "the weights" };
    let labels = chosen.iter().map(|one| one.label(text)).join(" and ");
    let source = if labels.starts_with("the") { labels } else { format!("{kind} {labels}") };
    Ok(Reading { notation: first.notation, source, notes, lines, ..reading })
}

pub(super) fn finish(
    named: Named,
    layout: Layout,
    culprit: Option<String>,
    options: &Options,
) -> Outcome<Reading> {
    let (symbols, matrices): (Vec<RealSymbol>, Vec<Matrix<Number>>) = named.into_iter().unzip();
    let has_weights = matrices.first().is_some_and(|first| first.rows() * first.cols() > 0);
    ensure(has_weights, "the design has no weights")?;
    let precision = Precision::of(&matrices)?;
    let limits = options.tolerance.map_or_else(|| precision.within_limits(), |_| Ok(()));
    limits.map_err(|fault| fault.help("`--tolerance 1e-9` checks it numerically"))?;
    let (floats, culprit) = ("the file holds floating-point numbers", culprit.as_deref());
    let inexact = match (precision.inexact, precision.places) {
        (Some(Inexact::Array), Some(k @ ..=5)) => Some(format!("{floats}, rounded to {k} places")),
        (Some(Inexact::Array), _) => Some(floats.into()),
        (_, Some(k)) => {
            Some(format!("the entries rest on decimals that look rounded, to {k} places"))
        }
        (Some(_), None) => {
            Some(format!("{} has no exact form here", culprit.unwrap_or("an entry")))
        }
        (None, None) => options.tolerance.map(|_| "--tolerance was given".into()),
    };
    let weights = weights::finished(&matrices, options.tolerance.or(precision.tolerance()))?;
    Ok(Reading::of(Code { symbols, weights, layout }, inexact))
}
