//! Takes in what the other threads have finished.

use std::path::Path;

use crate::editor::background::Worker;
use crate::editor::files::{Leftover, Recovery, read_again};
use crate::editor::{Editor, Notice, Session, SourceWatch, Stage, View};
use crate::formats::{self, preferences::CustomSource};
use crate::ops;
use crate::render::Overlay;

impl Editor {
    /// Call once a frame, before drawing.
    pub fn update(&mut self) {
        while let Some(update) = self.worker.receive() {
            self.show(update.view);
            update.replies.into_iter().for_each(|reply| reply(self));
        }
        if self.worker.has_died() {
            self.restart_worker();
        }
        let (stage, speed) = (self.display.stage, self.display.speed);
        let is_fits = matches!(self.display.overlay, Overlay::Fits(_));
        let overlay = if is_fits { Overlay::Fits(self.tools.chosen[0]) } else { self.display.overlay };
        if std::mem::replace(&mut self.display.sent, (overlay, speed)) != (overlay, speed) {
            self.worker.send(move |session| (session.overlay, session.speed) = (overlay, speed));
        }
        let document = &self.view.document;
        self.templates.show_for(&document.source().name);
        self.variations.follow((stage == Stage::Variations).then_some(document), &self.wake);
        self.other_settings.follow((stage == Stage::OtherSettings).then_some(document), &self.wake);
        self.size_finder.follow(self.view.is_unfilled().then_some(document), &self.wake);
        self.follow_source_file();
        self.read_leftover();
        let written = self.preferences.write_if_changed();
        self.check(written);
    }

    fn show(&mut self, view: View) {
        let is_other_work = self.view.whole().source().name != view.whole().source().name;
        let View { document: old, work, outer, .. } = std::mem::replace(&mut self.view, view);
        if work != self.view.work {
            self.switch_work(work);
        }
        let new = &self.view.document;
        if is_other_work {
            self.files.follow(self.view.whole().source());
            self.messages.dismissed_advice.clear();
        }
        self.tools.follow(&old, new);
        self.display.follow(&old, new);
        if let Some(left) = outer.filter(|_| new.assembly.is_some() && !is_other_work) {
            self.display.component = Some(left.component);
        }
        if !(old.shares_canvas_with(new) && old.choices().is_clone_of(new.choices())) && self.view.pace.is_none() {
            // A changed picture needs another preview, even where the pointer has not moved.
            self.tools.pointing = None;
        }
        self.files.autosave.note(self.view.unsaved.then_some(self.view.whole()), self.files.own_path());
        self.revision += 1;
    }

    /// A fault in the engine must not cost the artist the picture on the screen.
    fn restart_worker(&mut self) {
        let mut session = Session::new(self.view.whole().clone(), self.revision);
        let problem = "Wavesmith met a fault of its own. Your work is kept, but its undo history is lost.";
        session.set_saved(None);
        (self.view.work, self.left_work, self.display.sent) = Default::default();
        self.worker = Worker::start(session, self.wake.clone());
        self.tell(Notice::problem(problem));
    }

    fn read_leftover(&mut self) {
        let (Recovery::Unread, Some(copy)) = (&self.files.recovery, self.files.autosave.orphan()) else { return };
        let copy = copy.to_owned();
        self.files.recovery = Recovery::Reading;
        let offer = |editor: &mut Self, leftover| editor.files.recovery = Recovery::Offered(leftover);
        self.on_worker(move |_| Ok(Leftover::read(&copy)), offer);
    }

    fn follow_source_file(&mut self) {
        let Some(path) = self.files.source_path(self.document().source()).map(Path::to_owned) else { return };
        self.preferences.note_settings(CustomSource::of(path.clone(), self.document()));
        if !self.files.watch.as_ref().is_some_and(SourceWatch::take_change) {
            return;
        }
        let (wake, name, found) = (self.wake.clone(), formats::files::stem(&path), self.files.found_for(&path));
        let reload = move |session: &mut Session| {
            // The changed file may name other files than before, so they are watched anew.
            let old = session.document().source();
            let watch = SourceWatch::start(path.clone(), &found, old.name.clone(), wake);
            match read_again(old, &path, &found) {
                Ok(new) if new == *old => {}
                Ok(new) => session.apply(ops::source::reload(new)),
                Err(error) => session.notice = Some(Notice::problem(format!("{name} changed on disk. {error}"))),
            }
            Ok(watch)
        };
        self.on_worker(reload, |editor, new| {
            if editor.files.watch.as_ref().is_some_and(|old| old.path == new.path) {
                editor.files.watch = Some(new);
            }
        });
    }
}
