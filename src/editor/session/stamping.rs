//! Offers remedies for a stamp that did not fit, and makes the stamp again with the remedy that the artist takes.

use super::gestures::Session;
use crate::editor::messages::Remedies;
use crate::ops::stamping::{Remedy, Stamp};

impl Session {
    /// Ends the gesture of the stamp tool. Trying remedies is slow, so it waits for this.
    pub fn commit_stamp(&mut self, stamp: Stamp) {
        let (before, depth) = (self.history.present().clone(), self.history.depth());
        let fell_short = self.notice.as_ref().is_some_and(|notice| notice.is_problem);
        let offered = if fell_short { stamp.remedies(&mut self.engine, &before) } else { Vec::new() };
        self.commit();
        self.failed_stamp = Some(stamp);
        if let Some(notice) = &mut self.notice {
            notice.remedies = Remedies { offered, replaces_step: self.history.depth() > depth };
        }
    }

    /// Takes the place of the part that was stamped. The offer ends with its notice, so no edit has come between.
    pub fn take_remedy(&mut self, remedy: Remedy) {
        let offer = self.notice.take().map(|notice| notice.remedies).filter(|own| own.offered.contains(&remedy));
        let (Some(offer), Some(stamp)) = (offer, self.failed_stamp.take()) else { return };
        if offer.replaces_step {
            self.undo();
        }
        let mut operation = stamp.with_remedy(remedy);
        operation.paints = true;
        self.apply(operation);
    }
}
