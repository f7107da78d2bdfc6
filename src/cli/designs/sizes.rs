//! The flags that say on how many antennas a design is wanted, and with what groups.

use crate::answers::blocks::{count_groups, refuted};
use crate::answers::bounds::largest_size;
use crate::cli::arguments::{AntennaArguments, Sizes, group_count, sizes};
use crate::cli::output::Failure;
use crate::design::{AntennaCount, standard_groups};
use crate::report::proofs::wording::{antennas, antennas_flag, size_list, sizes_argument};

/// Every pair of weights is checked, so the time grows with the square of this.
pub const MAX_WEIGHTS: usize = 8192;

#[derive(clap::Args)]
pub struct SizeArguments {
    #[command(flatten)]
    antennas: AntennaArguments,
    /// Real symbols in each group
    #[arg(long, value_name = "L", value_parser = group_size, allow_negative_numbers = true)]
    lambda: Option<usize>,
    /// This many groups of equal size: as large as can be, or of --lambda
    #[arg(long, value_name = "G", value_parser = group_count, allow_negative_numbers = true, conflicts_with_all = ["sizes", "best"])]
    groups: Option<usize>,
    /// With --lambda: the most groups possible, not the standard design for 2^a antennas
    #[arg(long, conflicts_with = "sizes")]
    best: bool,
    /// The real symbols in each group, such as 4,2,2; 1x40 is forty groups of 1
    #[arg(long, value_name = "LIST", value_parser = sizes, allow_hyphen_values = true, conflicts_with = "lambda")]
    sizes: Option<Sizes>,
}

/// Sizes that some design has.
pub struct Wanted {
    pub antennas: AntennaCount,
    pub sizes: Vec<usize>,
    /// How many groups of that size there could be, if that is more.
    pub more_groups: Option<usize>,
}

fn group_size(text: &str) -> Result<usize, String> {
    let allowed: &str = "λ must be a whole number from 1 to 2^a, or more with --best";
    match text.trim().parse::<usize>() {
        Ok(0) => Err(format!("λ = 0 leaves every group empty; {allowed}")),
        Ok(lambda) if lambda <= MAX_WEIGHTS / 2 => Ok(lambda),
        Ok(_) => Err(format!(
            "that is past the limit of {MAX_WEIGHTS} weights in all; λ can be at most {}",
            MAX_WEIGHTS / 2
        )),
        Err(_) => Err(allowed.into()),
    }
}

impl SizeArguments {
    pub fn wanted(self) -> Result<Wanted, Failure> {
        let count: AntennaCount = self.antennas.count()?;
        let (sizes, more_groups) = match (self.sizes, self.groups, self.lambda) {
            (Some(Sizes(sizes)), ..) => (sizes, None),
            (None, Some(groups), Some(lambda)) => (vec![lambda; groups], None),
            (None, Some(groups), None) => {
                // If there is no such design, the refusal of groups of 1 says why.
                let largest: usize = largest_size(count.clone(), groups)?.size().max(1);
                (vec![largest; groups], None)
            }
            (None, None, Some(lambda)) => equal_sizes(&count, lambda, self.best)?,
            (None, None, None) => return Err(Failure::usage("give --lambda, --groups or --sizes")),
        };
        let wanted: Wanted = Wanted { antennas: count, sizes, more_groups };
        if refuted(&wanted.antennas, &wanted.sizes)?.is_some() {
            return Err(Failure::usage(format!(
                "no design on {} has the sizes {}; {}",
                antennas(&wanted.antennas),
                size_list(&wanted.sizes),
                wanted.where_to_ask()
            )));
        }
        Ok(wanted)
    }
}

impl Wanted {
    pub fn where_to_ask(&self) -> String {
        let (antennas, sizes) = (antennas_flag(&self.antennas), sizes_argument(&self.sizes));
        format!("`uwd prove {antennas} --sizes {sizes}` says why")
    }
}

/// Groups of `lambda`, and how many there could be if that is more.
fn equal_sizes(
    count: &AntennaCount,
    lambda: usize,
    best: bool,
) -> Result<(Vec<usize>, Option<usize>), Failure> {
    let most: usize = count_groups(count, lambda)?.0;
    let groups: usize = match count.exponent().filter(|_| !best && most > 0) {
        None => most.max(1),
        Some(a) => standard_groups(a, lambda).ok_or_else(|| {
            Failure::usage(format!(
                "the standard design has no groups of λ = {lambda} on {}, because it needs λ ≤ 2^a; \
                 with a = {a}, λ can be 1 to {count}, and λ = {lambda} needs a ≥ {}. Add --best for \
                 a design that has {most}",
                antennas(count),
                lambda.next_power_of_two().ilog2()
            ))
        })?,
    };
    Ok((vec![lambda; groups], (most > groups).then_some(most)))
}
