//! What belongs to a piece of work besides its document, and comes back when undo or redo returns to that work.

use crate::editor::files::LeftWork;
use crate::editor::session::WorkId;
use crate::editor::{Aside, Editor, Session, SourceWatch};

impl Editor {
    /// Call when the view has come to show another piece of work than `old`.
    pub(super) fn switch_work(&mut self, old: WorkId) {
        let is_tip = |aside: &mut Aside| matches!(aside, Aside::Tip(_));
        let tips = self.messages.asides.extract_if(.., is_tip).collect();
        let new = self.left_work.remove(&self.view.work).unwrap_or_default();
        let (example, shows_repeats, files) = (self.messages.example, self.display.shows_repeats, self.files.leave());
        self.left_work.insert(old, LeftWork { example, tips, shows_repeats, files });

        (self.messages.example, self.display.shows_repeats) = (new.example, new.shows_repeats);
        self.messages.asides.extend(new.tips);
        if let Some(path) = self.files.return_to(new.files) {
            let (name, wake, work) = (self.document().source().name.clone(), self.wake.clone(), self.view.work);
            let found = self.files.found_for(&path);
            self.on_worker(
                move |_: &mut Session| Ok(SourceWatch::start(path, &found, name, wake)),
                move |editor, watch| {
                    if editor.view.work == work && editor.files.watch.is_none() {
                        editor.files.watch = Some(watch);
                    }
                },
            );
        }
    }
}
