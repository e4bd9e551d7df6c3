//! The source under other settings, made in the background, for the artist to choose from by eye.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;

use super::{After, Edit, Editor, Stage, Wake};
use crate::document::{Alternative, Document, Limits, Possibilities, Settings};
use crate::error::{Error, Result};
use crate::model::{Learning, Picture};
use crate::render;

pub struct Tryout {
    pub name: String,
    pub summary: String,
    pub document: Document,
    pub thumbnail: Arc<Picture>,
}

#[derive(Default)]
pub struct OtherSettings {
    pub made: Vec<Tryout>,
    /// The document that they were made from.
    basis: Option<Document>,
    arriving: Option<Receiver<Tryout>>,
    cancelled: Arc<AtomicBool>,
}

/// What was suggested when a file was opened, for as long as the artist may want to take it back.
pub struct Suggested {
    pub summary: String,
    pub(super) source_name: String,
    pub(super) learning: Learning,
}

impl OtherSettings {
    pub const MOST: usize = 9;

    /// Whether more may still come.
    pub fn is_working(&self) -> bool {
        self.arriving.is_some()
    }

    /// `None` while they are not on show.
    pub(super) fn follow(&mut self, document: Option<&Document>, wake: &Wake) {
        // Choices come and go while a run that was started earlier is finishing.
        let is_same = |(old, new): (&Document, &Document)| {
            old.shares_canvas_with(new) && old.paint == new.paint && old.steering == new.steering
        };
        if !self.basis.as_ref().zip(document).is_some_and(is_same) && (self.basis.is_some() || document.is_some()) {
            *self = Self::default();
            document.into_iter().for_each(|document| self.start(document.clone(), wake.clone()));
        }
        while let Some(arriving) = &self.arriving {
            match arriving.try_recv() {
                Ok(tryout) => self.made.push(tryout),
                Err(TryRecvError::Empty) => break,
                Err(TryRecvError::Disconnected) => self.arriving = None,
            }
        }
    }

    fn start(&mut self, basis: Document, wake: Wake) {
        let ((sender, arriving), cancelled) = (mpsc::channel(), self.cancelled.clone());
        (self.basis, self.arriving) = (Some(basis.clone()), Some(arriving));
        std::thread::spawn(move || {
            let mut shown = Vec::new();
            for Alternative { name, settings } in Alternative::all(basis.source()) {
                if shown.len() == Self::MOST || cancelled.load(Ordering::Relaxed) {
                    break;
                }
                let Ok(document) = generate(&basis, &settings, &cancelled) else { continue };
                let thumbnail = Arc::new(render::thumbnail(&document, 384));
                if document.why_plain().is_none() && !shown.contains(&thumbnail) {
                    shown.push(thumbnail.clone());
                    let _ =
                        sender.send(Tryout { name, summary: settings.summary(basis.source()), document, thumbnail });
                    wake();
                }
            }
            drop(sender);
            wake();
        });
    }
}

impl Drop for OtherSettings {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

/// Settings that take longer than this would be no pleasure to work with.
const PATIENCE: Duration = Duration::from_secs(4);

fn generate(basis: &Document, settings: &Settings, cancelled: &AtomicBool) -> Result<Document> {
    let (mut document, mut possibilities) = (basis.with_settings(settings)?, Possibilities::default());
    possibilities.settle(&mut document)?;
    let mut run = possibilities.run(&document)?;
    run.start_recording();
    run.finish(Limits { time: Some(PATIENCE) }, |_| {
        if cancelled.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    })?;
    run.store_in(&mut document);
    Ok(document)
}

impl Editor {
    pub fn take_tryout(&mut self, tryout: Document) {
        self.stage = Stage::Canvas;
        self.edit(Edit::plain("other settings", move |document| {
            *document = Document { markers: document.markers.clone(), ..tryout };
        }));
    }

    /// What was suggested for the present source, while those settings hold.
    pub fn suggested(&self) -> Option<&Suggested> {
        let source = self.document().source();
        self.suggested
            .as_ref()
            .filter(|suggested| suggested.source_name == source.name && suggested.learning == source.learning)
    }

    pub fn dismiss_suggested(&mut self) {
        self.suggested = None;
    }

    /// Goes back to the source as it was opened, with the defaults for its kind.
    pub fn use_source_as_it_is(&mut self) {
        let edit = Edit::replacing("back to the plain file", |document| {
            document.with_settings(&Settings::plain(document.source()))
        });
        self.edit(edit.then(After::Fill));
    }
}
