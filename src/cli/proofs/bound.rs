//! `uwd bound`.

use crate::algebra::InOrder;
use crate::answers::blocks::Unanswered;
use crate::answers::bounds::{largest_size, most_groups};
use crate::answers::depth::{LeastDepth, MAX_SYMBOLS};
use crate::cli::arguments::{exponent, group_count, group_size};
use crate::cli::output::{Answer, Exit, Failure, Format};
use crate::design::AntennaCount;
use crate::report::Detail;
use crate::report::proofs::depth::Depths;
use crate::report::proofs::wording::antennas;
use crate::report::proofs::{Bounds, Sought};
use itertools::{Itertools, iproduct};
use std::iter::successors;

const MAX_CELLS: usize = 400;

#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("on").required(true),
    group = clap::ArgGroup::new("given").required(true),
    after_help = "A range such as 2..6, or a list such as 3,6,12, gives a table."
)]
pub struct Arguments {
    /// For 2^a antennas
    #[arg(long, group = "on", value_name = "N", value_parser = |text: &str| numbers(text, exponent), allow_hyphen_values = true)]
    a: Option<Values<usize>>,
    /// For this many antennas, which can be any number
    #[arg(long, group = "on", value_name = "N", value_parser = counts, allow_hyphen_values = true)]
    antennas: Option<Values<AntennaCount>>,
    /// Find the most groups of this many real symbols
    #[arg(long, group = "given", value_name = "L", value_parser = |text: &str| numbers(text, group_size), allow_hyphen_values = true)]
    lambda: Option<Values<usize>>,
    /// Find the largest equal size of this many groups, and their maximal sizes
    #[arg(long, group = "given", value_name = "G", value_parser = |text: &str| numbers(text, group_count), allow_hyphen_values = true)]
    groups: Option<Values<usize>>,
    /// Find the least decoding depth of a full-diversity code with this many real symbols
    #[arg(long, group = "given", value_name = "K", value_parser = |text: &str| numbers(text, symbol_count), allow_hyphen_values = true)]
    symbols: Option<Values<usize>>,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// Ascending, with no repeats.
#[derive(Clone)]
struct Values<T> {
    all: Vec<T>,
    is_table: bool,
}

fn numbers(text: &str, value: fn(&str) -> Result<usize, String>) -> Result<Values<usize>, String> {
    values(text, value, |number| number + 1)
}

fn symbol_count(text: &str) -> Result<usize, String> {
    let count = text.trim().parse().ok().filter(|count| (1..=MAX_SYMBOLS).contains(count));
    count.ok_or_else(|| {
        format!("N antennas take from 1 to 2N² real symbols, and the limit is {MAX_SYMBOLS}")
    })
}

fn counts(text: &str) -> Result<Values<AntennaCount>, String> {
    values(text, str::parse, |count: &AntennaCount| AntennaCount(&count.0 + 1u8))
}

/// Items with commas between, each a value or a range with both ends: `2..6`, `2..=6`, `2-6` or `2:6`.
fn values<T: Ord>(
    text: &str,
    value: fn(&str) -> Result<T, String>,
    next: fn(&T) -> T,
) -> Result<Values<T>, String> {
    let (mut all, mut is_table): (Vec<T>, bool) = (Vec::new(), text.contains(','));
    for item in text.split(',') {
        let ends = ["..=", "..", "-", ":"].iter().find_map(|separator| item.split_once(separator));
        let (first, last) = ends.unwrap_or((item, item));
        let (first, last): (T, T) = (value(first)?, value(last)?);
        if first > last {
            return Err("a range must run from the smaller value to the larger, as in 2..6".into());
        }
        let range = successors(Some(first), |value| Some(next(value)));
        all.extend(range.take_while(|value| *value <= last).take(MAX_CELLS + 1));
        if all.len() > MAX_CELLS {
            return Err(format!("that is past the limit of {MAX_CELLS} cells; narrow a range"));
        }
        is_table |= ends.is_some();
    }
    Ok(Values { all: all.into_iter().in_order().dedup().collect(), is_table })
}

impl Arguments {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        let by_exponent: bool = self.a.is_some();
        let powers = self.a.map(|Values { all, is_table }| Values {
            all: all.into_iter().map(AntennaCount::power_of_two).collect(),
            is_table,
        });
        let is_depth_sought: bool = self.symbols.is_some();
        let sought: Sought = if self.lambda.is_some() { Sought::Groups } else { Sought::Size };
        let given = self.lambda.or(self.groups).or(self.symbols);
        let (Some(counts), Some(given)) = (powers.or(self.antennas), given) else {
            return Err(Failure::usage(
                "give --a or --antennas, and --lambda, --groups or --symbols",
            ));
        };
        let as_table: bool = counts.is_table || given.is_table;
        let output: String = if is_depth_sought {
            let cells = each_cell(&counts, &given, LeastDepth::of)?;
            let depths = Depths { cells, by_exponent, as_table };
            self.format.render(|| depths.document(detail), || depths.json())
        } else {
            let cells = each_cell(&counts, &given, |count, given| match sought {
                Sought::Groups => most_groups(count.clone(), given),
                Sought::Size => largest_size(count.clone(), given),
            })?;
            let bounds = Bounds { cells, sought, by_exponent, as_table };
            self.format.render(|| bounds.document(detail), || bounds.json())
        };
        Ok(Answer::new(output, Exit::Answered))
    }
}

/// The antennas change slowest.
fn each_cell<T>(
    counts: &Values<AntennaCount>,
    given: &Values<usize>,
    answer: impl Fn(&AntennaCount, usize) -> Result<T, Unanswered>,
) -> Result<Vec<T>, Failure> {
    let cells: usize = counts.all.len() * given.all.len();
    if cells > MAX_CELLS {
        return Err(Failure::usage(format!(
            "that table has {cells} cells, past the limit of {MAX_CELLS}; narrow a range"
        )));
    }
    let cell = |(count, &given): (&AntennaCount, &usize)| {
        answer(count, given).map_err(|cause| Failure {
            message: format!("error: on {}, {cause}", antennas(count)),
            ..cause.into()
        })
    };
    iproduct!(&counts.all, &given.all).map(cell).try_collect()
}
