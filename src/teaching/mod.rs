//! The computations behind the teaching aids. Each refuses to teach what does not check.

pub mod blocks;
pub mod chains;
pub mod coefficients;
pub mod construction;
pub mod equations;
pub mod factors;
pub mod four_antennas;
pub mod glossary;
pub mod marks;
pub mod product;
pub mod rates;
pub mod rules;
pub mod short_proof;
pub mod topic;
pub mod tree;

use crate::answers::verification::{Verification, verify};
use crate::paper::{Audit, audit};
use crate::search::Meter;
use blocks::{BlockLesson, Cut, fairest_cuts};
use chains::{Chain, Subject};
use construction::Construction;
use product::Product;
use rates::{Rates, proved_rates};
use rules::Rules;
use short_proof::ShortProof;
use tree::Tree;

/// Everything that the page shows.
pub struct Course {
    pub verification: Verification,
    pub rates: Vec<Rates>,
    /// The product that the calculator starts with.
    pub example: Product,
    pub short_proof: ShortProof,
    pub audit: Audit,
    pub chains: Vec<Chain>,
    pub rules: Rules,
    /// For even a, then for odd a.
    pub trees: [Tree; 2],
    pub construction: Construction,
    pub blocks: BlockLesson,
    /// Where the block tool starts, by antennas and then by groups.
    pub fairest_cuts: Vec<Vec<Cut>>,
}

impl Course {
    /// Runs every check, and says which one failed if any does.
    pub fn checked() -> Result<Self, String> {
        let verification: Verification = verify(None, &Meter::unlimited());
        let audit: Audit = audit().map_err(|error| error.to_string())?;
        Ok(Self {
            rates: proved_rates(&verification)
                .ok_or("the main result is not proved; `uwd verify` says why")?,
            verification,
            example: Product::parse("F1F2F4*F2F3")?,
            short_proof: ShortProof::checked()?,
            chains: Chain::checked(&audit, Subject::all())?,
            rules: Rules::of(&audit)?,
            audit,
            trees: [Tree::checked(0)?, Tree::checked(1)?],
            construction: Construction::checked(3)?,
            blocks: BlockLesson::checked()?,
            fairest_cuts: fairest_cuts()?,
        })
    }
}
