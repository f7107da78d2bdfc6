//! The values that a refusal offers, each with the `--select` that picks it.

use super::inventory::Inventory;
use super::pool::{Pool, Refusal};
use crate::input::candidate::Candidate;
use crate::input::diagnostic::Diagnostic;
use crate::input::span::{line_at, position};
use itertools::Itertools;

const MAX_OFFERS: usize = 16;
/// The most other matrices with no value that are named.
const MAX_UNREAD: usize = 3;

impl Inventory<'_> {
    pub(super) fn listing(&self, Refusal { mut fault, offers }: Refusal) -> Diagnostic {
        let offers = self.offered(offers);
        // Beside other matrices, the one at fault is named too.
        let holds_fault = |one: &Candidate| {
            one.is_written && one.is_named() && fault.span.is_some_and(|at| one.span.covers(at))
        };
        let faulty = self.those(|one| one.is_failure() && holds_fault(one));
        if let Some(faulty) = faulty.first().filter(|_| offers.iter().any(|one| one.is_named())) {
            fault.help.push(format!(
                "{} cannot be read, and might be the design",
                faulty.label(self.text)
            ));
        }
        for one in offers.into_iter().take(MAX_OFFERS) {
            let Some(handle) = self.handle_of(one) else { continue };
            let (rows, cols) = one.size();
            let (label, remark) = (one.label(self.text), self.remark_on(one));
            fault.help.push(format!("{label}, {rows}×{cols}{remark}: `--select {handle}`"));
        }
        let is_other = |one: &Candidate| {
            one.fault().is_some_and(|own| own.span != fault.span && !own.is_aside)
        };
        let unread = self.those(|one| {
            one.is_written
                && one.is_named()
                && !one.is_receiver
                && one.channels.is_empty()
                && is_other(one)
        });
        for (one, own) in unread.iter().filter_map(|one| Some((one, one.fault()?))).take(MAX_UNREAD)
        {
            fault.help.push(format!("{} cannot be read: {}", one.label(self.text), own.message));
        }
        fault
    }

    /// Those in question, and every other codeword. Channels are offered only if nothing else is.
    fn offered<'c>(&'c self, mut offers: Pool<'c>) -> Pool<'c> {
        for is_dormant in [false, true] {
            let words =
                self.those(|one| one.is_word() && !one.is_receiver && one.is_dormant == is_dormant);
            offers.extend(self.finals(&words));
        }
        if offers.is_empty() {
            offers = self.finals(&self.those(Candidate::is_word));
        }
        offers.into_iter().unique_by(|one| (one.site, &one.name)).collect()
    }

    /// The plainest value of `--select` that picks it.
    pub(super) fn handle_of(&self, one: &Candidate) -> Option<String> {
        let line = line_at(self.text, one.offset()).to_string();
        let handles =
            [one.name.clone(), one.owner.clone(), line, position(self.text, one.offset())];
        let picks_it = |handle: &String| self.select(handle).is_ok_and(|picked| picked.is_at(one));
        handles.into_iter().filter(|handle| !handle.is_empty()).find(picks_it)
    }

    /// Why it may not be the code.
    fn remark_on(&self, one: &Candidate) -> &'static str {
        if one.is_dormant {
            ", in a branch not taken"
        } else if one.is_receiver {
            ", which may be a channel or only a part"
        } else if self
            .has(|later| later.is_failure() && later.channels.is_empty() && one.feeds(later))
        {
            ", which goes into something that is not evaluated"
        } else {
            ""
        }
    }
}
