//! Which document closing the editor would not lose.
//!
//! Starting from another source is an undo step, so one history can hold several pieces of work. Each has a saved
//! state of its own, and undoing back to an earlier piece of work finds that state again.

use std::collections::BTreeMap;

use crate::document::Document;

/// Names a piece of work, by the depth in the history at which that work was started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct WorkId(pub(super) usize);

/// For each piece of work, the document as it was last saved, opened or first filled. `None` if no file holds it.
pub struct SavedStates(BTreeMap<WorkId, Option<Document>>);

impl SavedStates {
    pub fn new(opened: Document) -> Self {
        Self(BTreeMap::from([(WorkId::default(), Some(opened))]))
    }

    pub fn work_at(&self, depth: usize) -> WorkId {
        self.0.range(..=WorkId(depth)).next_back().map(|(&work, _)| work).unwrap_or_default()
    }

    pub fn get(&self, work: WorkId) -> Option<&Document> {
        self.0.get(&work)?.as_ref()
    }

    pub fn set(&mut self, work: WorkId, saved: Option<Document>) {
        self.0.insert(work, saved);
    }

    /// Forgets the work that undo and redo can no longer reach.
    pub fn keep_between(&mut self, oldest_depth: usize, newest_depth: usize) {
        let reachable = self.work_at(oldest_depth)..=WorkId(newest_depth);
        self.0.retain(|work, _| reachable.contains(work));
    }
}
