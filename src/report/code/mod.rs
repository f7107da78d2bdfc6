//! Views of a finished code.

mod json;
mod listing;
mod origin;

use super::document::wrapped;
use super::gain::figures::{bits, with_decibels};
use super::guesses::add_guesses;
use super::proofs::wording::size_list;
use super::{Detail, Document, Tone, counted};
use crate::algebra::Rational;
use crate::design::gain::{Enclosure, Ground};
use crate::design::signal::{Finished, Origin, SignalSet};
use crate::input::Reading;
use itertools::Itertools;
use num_rational::Ratio;
use num_traits::ToPrimitive;

/// The length of a line in the comment of an exported file.
const COMMENT_WIDTH: usize = 76;

pub struct Report<'a> {
    pub code: &'a Finished,
    /// The user's design, if the code was made from one.
    pub reading: Option<&'a Reading>,
    pub seed: u64,
    pub budget: f64,
}

impl Report<'_> {
    fn symbols(&self) -> usize {
        self.code.code.symbols.len()
    }

    fn shape(&self) -> (usize, usize) {
        self.code.code.shape()
    }

    fn rate(&self) -> Ratio<usize> {
        Ratio::new(self.symbols(), 2 * self.shape().0)
    }

    fn bits_per_channel_use(&self) -> f64 {
        self.code.gain.pam.bits_per_channel_use(self.symbols(), self.shape().0)
    }

    fn has(&self, origin: &Origin) -> bool {
        self.code.sets.iter().any(|set| set.origin == *origin)
    }

    /// A user's group is matched to a lattice only in floating point, which proves nothing.
    fn is_non_vanishing(&self) -> bool {
        self.reading.is_none() && self.code.is_algebraic()
    }

    fn headline(&self) -> String {
        let gain: String = with_decibels(&self.code.gain.minimum.value, &None);
        let caveat: &str = if self.code.code.tolerance().is_some() { ", numerically" } else { "" };
        format!("Full diversity; coding gain {gain}{caveat}")
    }

    fn outline(&self) -> String {
        let ((rows, cols), sizes) = (self.shape(), self.code.sizes());
        let sizes: String = match sizes.iter().all_equal_value() {
            Ok(&size) => {
                format!("{} of {}", counted(sizes.len(), "group"), counted(size, "real symbol"))
            }
            Err(_) => format!("groups of {} real symbols", size_list(&sizes)),
        };
        format!(
            "The code is {rows}×{cols}, with {sizes}. Its rate is {}, or {} bits per channel use \
             with {}-PAM.",
            self.rate(),
            bits(self.bits_per_channel_use()),
            self.code.gain.pam.points()
        )
    }

    fn standing(&self) -> String {
        let ceiling: Enclosure = Enclosure::exactly(self.code.ceiling());
        let share: f64 = self.code.share_of_ceiling().to_big().to_f64().unwrap_or(0.0);
        let gap: String = match share {
            _ if self.code.meets_ceiling() => {
                return format!(
                    "The gain meets the ceiling, {ceiling}, to six digits: it is the best possible \
                     at this rate and PAM."
                );
            }
            _ if self.code.gain.minimum.value.contains(&ceiling.low) => {
                return format!("Within the tolerance, the gain may meet the ceiling, {ceiling}.");
            }
            0.1.. => format!("{}% of", (100.0 * share).floor()),
            _ => format!("{:.0} dB below", -10.0 * share.log10()),
        };
        format!(
            "The gain is {gap} the ceiling, {ceiling}, which no code of this rate and PAM can pass. \
             A better code may exist."
        )
    }

    /// What a person must know before using the code.
    fn cautions(&self) -> Vec<String> {
        let useless = (self.code.share_of_ceiling() < Rational::ratio(1, 100)).then(|| {
            "This gain is too small to be of use: it shows only that full diversity can be had. \
             Smaller groups or a smaller --pam do far better."
                .into()
        });
        let fragile = self.code.sets.iter().any(SignalSet::needs_exact_numbers).then(|| {
            "The gain is proved for exact numbers, which only JSON holds. The other formats round \
             them to double precision, where it is not certified and full diversity can be lost."
                .into()
        });
        let numerical = self.code.code.tolerance().map(|tolerance| {
            format!(
                "This is numerical, not proved: the groups were found, and the design's entries \
                 taken, to a relative tolerance of {tolerance:.1e}."
            )
        });
        [useless, fragile, numerical].into_iter().flatten().collect()
    }

    /// Why the gain can be believed.
    fn grounds(&self) -> String {
        let ground = |ground: Ground| match ground {
            Ground::Tried => "by trying every difference",
            Ground::Ladder => "because each weight outweighs all the smaller ones together",
            Ground::Norm => "because each determinant is a whole multiple of the least, as a norm",
        };
        let gain = &self.code.gain;
        // A set of one symbol has one difference, whatever the ground of the others.
        let larger = gain.groups.iter().filter(|group| group.weights.len() > 1);
        let grounds: Vec<Ground> = larger.map(|group| group.ground).unique().collect();
        let grounds = grounds.iter().copied().pad_using(1, |_| Ground::Tried).map(ground);
        let is_fragile: bool = self.code.sets.iter().any(SignalSet::needs_exact_numbers);
        let mut text: String = format!(
            "The gain is {} for the {}, {}.",
            if self.code.code.tolerance().is_some() { "computed" } else { "certified" },
            if is_fragile { "exact numbers" } else { "numbers that are written out" },
            grounds.format(", or ")
        );
        if self.is_non_vanishing() {
            text += " The determinant does not vanish for any M";
            let is_rounded = |set: &SignalSet| set.inputs.len() > 1 && !set.is_exact_lattice();
            text += match self.code.sets.iter().any(is_rounded) {
                true => {
                    " on the exact lattices; they are rounded here to as many digits as this M needs."
                }
                false => ".",
            };
        } else if self.has(&Origin::Search) {
            text += &format!(
                " It holds for this M only. The search had seed {} and budget {}; others may do better.",
                self.seed, self.budget
            );
        }
        text
    }

    /// `is_saved` says that the code itself goes to a file.
    pub fn document(&self, detail: Detail, is_saved: bool) -> Document {
        let (mut document, cautions) = (Document::default(), self.cautions());
        let tone: Tone = if cautions.is_empty() { Tone::Good } else { Tone::Caution };
        document.heading(tone.of(self.headline()));
        if let Some(reading) = self.reading {
            add_guesses(&mut document, &reading.guesses);
        }
        document.paragraph(format!("{} {}", self.outline(), self.standing()));
        for caution in cautions {
            document.paragraph(Tone::Caution.of(caution));
        }
        if self.code.keeps_symbols_whole {
            document.paragraph(
                "The two parts of a complex symbol are decoded together here: apart, no invertible \
                 member was found in their groups.",
            );
        }
        listing::add_sets(&mut document, self.code);
        if detail == Detail::Verbose || (!is_saved && listing::is_short(self.code)) {
            listing::add_code(&mut document, self.code);
        }
        document.paragraph(self.grounds());
        for note in self.reading.iter().flat_map(|reading| &reading.notes) {
            document.paragraph(note);
        }
        if !is_saved {
            document.paragraph("`--out FILE` writes the code as .tex, .m, .py, .npy or .json.");
        }
        document
    }

    /// What goes to standard error when standard output has only the code.
    pub fn warnings(&self) -> Document {
        let mut document: Document = Document::default();
        add_guesses(&mut document, self.reading.map_or(&[], |reading| &reading.guesses));
        self.cautions().into_iter().for_each(|caution| _ = document.paragraph(caution));
        document
    }

    /// The lines of a comment for an exported file. They hold none of the user's text.
    pub fn remarks(&self) -> Vec<String> {
        let points: i32 = self.code.gain.pam.points();
        let usage: String = format!(
            "z holds {}, each one of {}, group after group. Rows of X are time slots, and an \
             entry has average energy 1.",
            counted(self.symbols(), "PAM point"),
            (1..=points).map(|k| 2 * k - 1 - points).join(", ")
        );
        let all = [self.headline() + ".", self.outline(), usage].into_iter().chain(self.cautions());
        all.flat_map(|paragraph| wrapped(&paragraph.replace('×', " by "), COMMENT_WIDTH)).collect()
    }
}
