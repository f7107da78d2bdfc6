//! Which statements that have no value might have been the design.

use super::inventory::Inventory;
use super::pool::{Choice, Pool, refuse};
use crate::input::candidate::Candidate;
use crate::input::names::stem;

/// The values that would be taken if no failure mattered.
#[derive(Clone, Copy)]
struct Contenders<'p>(&'p [&'p Candidate]);

impl Contenders<'_> {
    fn any(self, test: impl Fn(&Candidate) -> bool) -> bool {
        self.0.iter().any(|one| test(one))
    }

    /// With only vectors and channels to choose from, any failure is likelier to be the design.
    fn are_weak(self) -> bool {
        !self.any(|one| !one.is_line() && !one.is_receiver)
    }

    /// What has met a channel that the contenders have not is a receiver's work.
    ///
    /// `Y = X*H + N; shat = decode(Y, H);`
    fn is_received(self, failure: &Candidate) -> bool {
        let is_new = |channel: usize| !self.any(|one| one.channels.contains(channel));
        failure.is_receiver || failure.channels.iter().any(is_new)
    }

    /// A contender that is built from a failure has got past it.
    ///
    /// `d = read_bits(); s = qammod(d, 4); X = …`
    fn has_overcome(self, failure: &Candidate) -> bool {
        self.any(|one| failure.feeds(one) && !one.feeds(failure))
    }

    /// A missing weight of a family, or a later value of a contender's own variable.
    ///
    /// `A1 = …; A2 = …; A3 = foo(2);` and `X = …; X = X/norm(X);`
    fn is_kin(self, failure: &Candidate) -> bool {
        self.any(|one| {
            one.is_family() && stem(&failure.name) == one.name
                || failure.is_namesake(one) && (one.feeds(failure) || failure.is_final)
        })
    }

    /// A matrix that is written out, or anything that is built from a contender.
    ///
    /// `X = [a foo(b); b a];` and `T = scramble(X);`
    fn is_near(self, failure: &Candidate) -> bool {
        failure.is_written || self.are_weak() || self.any(|one| one.feeds(failure))
    }

    fn matters(self, failure: &Candidate) -> bool {
        if failure.is_dormant
            || self.has_overcome(failure)
            || self.is_received(failure) && !self.are_weak()
        {
            return false;
        }
        // `encode(…)` is the design, whatever a demonstration then does with it.
        if failure.is_demo
            && !failure.is_written
            && !self.is_kin(failure)
            && self.any(|one| !one.is_demo)
        {
            return false;
        }
        let is_check = failure.fault().is_some_and(|fault| fault.is_aside);
        self.is_kin(failure) || self.is_near(failure) && !is_check
    }
}

impl Inventory<'_> {
    /// The failures that would stand in the way of a design.
    pub(super) fn grave_failures(&self, design: &Candidate) -> Pool<'_> {
        let pool = [design];
        self.those(|one| one.is_failure() && Contenders(&pool).matters(one))
    }

    /// Refuses if a failure might have been the design, and reports the likeliest.
    pub(super) fn check_failures<'c>(
        &self,
        failures: &[&Candidate],
        pool: &[&'c Candidate],
    ) -> Choice<'c, ()> {
        let contenders = Contenders(pool);
        let grave = failures.iter().filter(|failure| contenders.matters(failure));
        match grave.min_by_key(|failure| (contenders.is_received(failure), !failure.is_written)) {
            Some(failure) => refuse(failure.report(self.text), self.finals(pool)),
            None => Ok(()),
        }
    }
}
