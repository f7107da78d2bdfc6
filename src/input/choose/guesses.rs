//! Owns up to what names, draws and habits decided in the choice.
//!
//! The choice is made a second time, blind to all of them. What then differs was guessed.

use super::inventory::Inventory;
use super::likeness::is_unitary_turn_of;
use crate::input::candidate::Candidate;
use crate::input::cues::variables::is_received;
use crate::input::guess::{Guess, GuessKind};

/// The most matrices that are named as passed over.
const MAX_PASSED_OVER: usize = 3;

impl Inventory<'_> {
    fn select_flag(&self, one: &Candidate) -> Option<String> {
        Some(format!("--select {}", self.handle_of(one)?))
    }

    /// The guesses in taking `design` unasked.
    pub(super) fn guesses_in_choosing(&self, design: &Candidate) -> Vec<Guess> {
        let mut guesses = Vec::new();
        guesses.extend(self.guess_of_branch(design));
        guesses.extend(self.guess_of_precoder(design));
        if let Some(blind) = self.blinded()
            && let Some(same) = blind.those(|one| one.is_at(design)).first()
        {
            guesses.extend(self.guesses_of_others(&blind, same));
            guesses.extend(self.guess_of_receiver(&blind, same));
        }
        guesses
    }

    fn guess_of_branch(&self, design: &Candidate) -> Option<Guess> {
        let message = "The design is in a branch that the file does not take.";
        let flag = design.is_dormant.then(|| self.select_flag(design))??;
        Some(Guess::new(GuessKind::Branch, design.offset(), message, flag))
    }

    /// `Y = X*U` may be a precoded codeword, or what a fixed channel gives.
    fn guess_of_precoder(&self, design: &Candidate) -> Option<Guess> {
        if !design.is_word() || !is_received(&design.name) || design.sending.is_some() {
            return None;
        }
        let is_factor = |one: &Candidate| {
            one.is_word() && one.is_named() && one.feeds(design) && one.area() == design.area()
        };
        let inner = self.those(|one| is_factor(one) && !is_unitary_turn_of(design, one)).pop()?;
        let message = format!(
            "`{}` was taken for what is sent, and not for what is received of `{}`.",
            design.name, inner.name
        );
        Some(Guess::new(GuessKind::Precoded, design.offset(), message, self.select_flag(inner)?))
    }

    fn guesses_of_others(&self, blind: &Self, design: &Candidate) -> Vec<Guess> {
        let rivals = blind.finals(&blind.those(|one| one.is_word() && !one.is_dormant));
        let is_other = |one: &&Candidate| !one.equals_up_to_scale(design) && !one.feeds(design);
        let guess = |rival: &Candidate| {
            let seen = *self.those(|one| one.is_at(rival)).first()?;
            let (kind, role) = if seen.is_receiver {
                (GuessKind::PassedOver, "a channel's or a receiver's matrix")
            } else if seen.is_demo && !design.is_demo && !design.feeds(seen) {
                (GuessKind::Demo, "a demonstration")
            } else {
                (GuessKind::PassedOver, "another form of the codeword")
            };
            let subject =
                if seen.is_named() { format!("`{}`", seen.name) } else { "This matrix".into() };
            let message = format!("{subject} was taken for {role}, and passed over.");
            Some(Guess::new(kind, seen.offset(), message, self.select_flag(seen)?))
        };
        let others = rivals
            .into_iter()
            .filter(is_other)
            .filter(|_| design.is_word() || self.has(|one| one.is_receiver));
        others.filter_map(guess).take(MAX_PASSED_OVER).collect()
    }

    fn guess_of_receiver(&self, blind: &Self, design: &Candidate) -> Option<Guess> {
        let grave = blind.grave_failures(design);
        let failure = grave.iter().find(|failure| design.feeds(failure)).or(grave.first())?;
        let seen = *self.those(|one| one.is_at(failure)).first()?;
        let (kind, message) = if seen.is_receiver || !seen.channels.is_empty() {
            (
                GuessKind::Receiver,
                "From here on, what has no value was taken for the channel and the receiver.",
            )
        } else if seen.is_demo {
            (GuessKind::Demo, "This has no value, and was taken for a demonstration.")
        } else {
            (
                GuessKind::Receiver,
                "This has no value, and was taken by its name for a check or a receiver.",
            )
        };
        Some(Guess::new(kind, failure.span.start, message, self.select_flag(design)?))
    }

    /// A channel on the left mixes the rows, which are then antennas and not time slots.
    pub fn doubt_on_time(&self, design: &Candidate) -> Option<Guess> {
        let is_sent = |one: &Candidate| {
            one.sending.is_some() && one.is_word() && one.equals_up_to_scale(design)
        };
        let sending =
            self.those(is_sent).first()?.sending.filter(|sending| sending.is_channel_first)?;
        let message = "Rows were taken for time slots, but this channel multiplies from the left.";
        Some(Guess::new(GuessKind::TimeAxis, sending.offset, message, "--time columns"))
    }
}
