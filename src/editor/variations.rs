//! Several completions of the present paint, made in the background.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};

use super::{Edit, Editor, Stage, Wake};
use crate::document::{Document, Limits, Possibilities};
use crate::error::{Error, Result};

#[derive(Default)]
pub struct Variations {
    pub made: Vec<Result<Document>>,
    /// The document that they complete, without its choices or its seed.
    basis: Option<Document>,
    /// The document that the basis was last checked against.
    followed: Option<Document>,
    arriving: Option<Receiver<Result<Document>>>,
    cancelled: Arc<AtomicBool>,
}

impl Variations {
    pub const COUNT: usize = 6;

    /// `None` while they are not on show.
    pub(super) fn follow(&mut self, document: Option<&Document>, wake: &Wake) {
        self.made.extend(self.arriving.iter().flat_map(Receiver::try_iter));
        let Some(document) = document else {
            // Finished ones are kept, so that the artist can come back for another of the same six.
            return if self.basis.is_some() && self.made.len() < Self::COUNT {
                self.forget()
            };
        };
        if self.followed.as_ref().is_some_and(|followed| followed.generates_like(document)) {
            return;
        }
        let mut basis = document.clone();
        basis.reroll(0);
        if !self.basis.as_ref().is_some_and(|old| old.generates_like(&basis)) {
            self.forget();
            self.start(basis, wake.clone());
        }
        self.followed = Some(document.clone());
    }

    /// Drops these, so that others are made.
    pub fn forget(&mut self) {
        *self = Self { made: Vec::new(), basis: None, followed: None, arriving: None, cancelled: Arc::default() };
    }

    fn start(&mut self, basis: Document, wake: Wake) {
        let ((sender, arriving), cancelled) = (mpsc::channel(), self.cancelled.clone());
        (self.basis, self.arriving) = (Some(basis.clone()), Some(arriving));
        std::thread::spawn(move || {
            let (mut possibilities, first_seed) = (Possibilities::default(), rand::random_range(0..1_000_000));
            let complete = |seed| {
                let mut document = Document { seed, ..basis.clone() };
                let mut run = possibilities.run(&document)?;
                run.start_recording();
                run.finish(Limits::default(), |_| {
                    if cancelled.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
                })?;
                run.store_in(&mut document);
                Ok(document)
            };
            (first_seed..)
                .take(Self::COUNT)
                .map(complete)
                .try_for_each(|variation| sender.send(variation).ok().map(|()| wake()))
        });
    }
}

impl Drop for Variations {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

impl Editor {
    pub fn take_variation(&mut self, variation: Document) {
        self.stage = Stage::Canvas;
        self.edit(Edit::plain("take variation", move |document| {
            *document = Document { markers: document.markers.clone(), objects: document.objects.clone(), ..variation };
            document.take_up_objects();
        }));
    }
}
