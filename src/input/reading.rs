//! From a file's content to its design, with an account of how it was read.

use super::*;

const RUN: &str = "the file's own language can compute the codeword: `--run 'encode(s)' --inputs \
    N` with your function and its N symbols, or `--run W` for a list of weights";
const REAL: &str = "The symbols were taken as real: the definitions use them as real and imaginary \
    parts. --complex overrides this.";

type Take<'a, T> = &'a dyn Fn(&Inventory) -> Outcome<T>;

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
    let is_json = |text: &str| options.notation.is_none() && detect::is_json(text);
    let mut reading = match content {
        Content::Design(reading) => reading,
        Content::Text(text) if is_json(text) => of_json(text, options)?,
        _ => with_inventory(content, options, &|inventory| of_chosen(inventory, options))?,
    };
    if options.time_in_columns {
        (reading.code, reading.is_transposed) = (reading.code.transposed(), true);
    }
    Ok(reading)
}

/// What `take` makes of the values of a file, in all the languages that it holds.
pub(super) fn with_inventory<T>(content: Content, options: &Options, take: Take<T>) -> Outcome<T> {
    let text = match content {
        Content::Text(text) => text,
        Content::Variables(all) => return take(&Inventory::new(all, "")?),
        Content::Design(_) => return fail!("expected one matrix, and this is a list of them"),
    };
    let layers = documents::layers(text, options.notation);
    let attempt = |for_matlab: Notation| {
        let found = layers.iter().map(|(notation, layer)| match notation {
            Latex => latex::read(layer, options),
            Matlab => eval::candidates(layer, for_matlab, options),
            _ => eval::candidates(layer, *notation, options),
        });
        // One language's syntax errors do not stop another's code in the same document.
        let found = found.filter(|found| found.is_ok() || layers.len() == 1);
        let mut found: Vec<Found> = found.flatten_ok().try_collect()?;
        documents::account_for_omissions(&mut found, text, options);
        take(&Inventory::new(found, text)?)
    };
    attempt(Matlab).or_else(|fault| {
        let has = |notation: Notation| layers.iter().any(|layer| layer.0 == notation);
        let says = |words: &str| hints(words, &fault.message);
        // `[a* b; -b* a]` is a product to MATLAB, and only its failure as one shows it is typed.
        let is_unparsed = says("valid closed indexed whole reads");
        let is_odd = is_unparsed || fault.span.is_none() || says("multipl") && text.contains("* ");
        let is_program = text.lines().any(|line| line.trim_start().starts_with("end"));
        let is_placed = |typed: &Diagnostic| typed.span.is_some() && !text.contains(";\n");
        let encoder = regex!(r"(?m)^(?:def|function.*=) *(\w*(?i:enc|stbc)\w*)\( *\w+ *\)");
        let name = encoder.captures(text).map_or("encode", |found| found.extract::<1>().1[0]);
        match (has(Matlab) && is_odd && (!is_program || says("reads"))).then(|| attempt(Plain)) {
            Some(Ok(typed)) => Ok(typed),
            Some(Err(typed)) if is_unparsed && is_placed(&typed) => Err(typed),
            _ if says("meant") || !has(Matlab) && !has(Python) => Err(fault),
            _ => Err(fault.help(RUN.replace("encode", name))),
        }
    })
}

pub(super) fn of_json(text: &str, options: &Options) -> Outcome<Reading> {
    let (groups, source) = (json::groups(text)?, "the weights in `groups`".into());
    let stated_sizes = Some(groups.iter().map(Vec::len).collect());
    let symbol = |group, k| RealSymbol { name: format!("x{group}_{k}"), part: Part::Whole };
    let named = (0..).zip(groups).flat_map(|(g, all)| (1..).map(move |k| symbol(g, k)).zip(all));
    let reading = weights::finish(named.collect(), None, options.tolerance)?;
    Ok(Reading { notation: "JSON", source, stated_sizes, ..reading })
}

fn of_chosen(inventory: &Inventory, options: &Options) -> Outcome<Reading> {
    let (chosen, text) = (inventory.design(&options.select)?, inventory.text);
    let (first, mut lines) = (&chosen[0], BTreeMap::new());
    let mut notes = chosen.iter().flat_map(|one| one.notes.clone()).unique().collect_vec();
    let mut named = match (&chosen[..], &first.shape) {
        ([_], Shape::Codeword(word, symbols)) => {
            let fault = error("--pairs is for two lists of weights, and this is a codeword");
            ensure!(options.pairs.is_none(), fault.at(first.span));
            let is_plain = first.notation != Latex.name() || text.contains("{array}");
            weights::check_names(word, symbols, first.name.is_empty() && is_plain)?;
            let is_small = word.cells.len() <= 1024 && text.len() < 1 << 18;
            let cells = word.cells.iter().filter(|_| is_small);
            lines.extend(cells.map(|(at, cell)| ((at[0], at[1]), line_at(text, cell.1.start))));
            weights::of_codeword(word, symbols, options.real)?
        }
        _ => weights::of_lists(&chosen, options, text)?,
    };
    let absent = named.extract_if(.., |weight| first.array().is_some() && weight.1.is_zero());
    notes.extend(weights::note_absent(absent.map(|weight| weight.0)));
    let pairs = options.pairs.filter(|pairs| *pairs != Pairs::Separate).zip(chosen.get(1));
    let formula = pairs.map(|(pairs, second)| pairs.formula(&first.name, &second.name));
    notes.extend(formula.map(|formula| format!("The codeword is the sum over k of {formula}.")));
    let place = |at: Span| format!("`{}` on line {}", at.excerpt(text), line_at(text, at.start));
    let reading = weights::finish(named, first.inexact.map(place), options.tolerance);
    let mut reading = reading.at(first.inexact.unwrap_or(first.span))?;
    let has_parts = first.array().is_some() || pairs.is_some();
    reading.code.layout = if has_parts { Layout::Codeword } else { Layout::WeightList };
    // `Z = x + jy` says that x and y are real, if as complex symbols they say each thing twice.
    let may_be_real = first.has_sums && !options.complex;
    let are_real = may_be_real && analysis::has_redundant_imaginary_parts(&reading.code);
    if let Some(real) = reading.code.with_real_symbols().filter(|_| are_real) {
        reading.code = real;
        notes.push(REAL.into());
    }
    let kind = if first.array().is_some() { "the codeword" } else { "the weights" };
    let labels = chosen.iter().map(|one| one.label(text)).join(" and ");
    let source = if labels.starts_with("the") { labels } else { format!("{kind} {labels}") };
    Ok(Reading { notation: first.notation, source, notes, lines, ..reading })
}
