//! Several completions of the present paint.

use super::stream::{Stream, StreamSender, Wake};
use crate::document::{Document, Limits};
use crate::error::Result;
use crate::ops::{self, Workspace};

#[derive(Default)]
pub struct Variations {
    pub finished: Vec<Result<Document>>,
    /// The document that the variations complete, without its choices or its seed.
    basis: Option<Document>,
    /// The document that the basis was last checked against.
    followed: Option<Document>,
    stream: Option<Stream<Result<Document>>>,
}

impl Variations {
    pub const COUNT: usize = 6;

    /// Call once a frame, with `None` while the variations are not on show.
    pub(in crate::editor) fn follow(&mut self, document: Option<&Document>, wake: &Wake) {
        self.finished.extend(std::iter::from_fn(|| self.stream.as_mut()?.receive()));
        let Some(document) = document else {
            // A full set is kept, so that the artist can come back for another of the same six.
            if self.finished.len() < Self::COUNT {
                self.forget();
            }
            return;
        };
        if self.followed.as_ref().is_some_and(|followed| followed.generates_like(document)) {
            return;
        }
        let basis = document.artists_work();
        if !self.basis.as_ref().is_some_and(|old| old.generates_like(&basis)) {
            *self = Self { basis: Some(basis.clone()), ..Self::default() };
            self.stream = Some(Stream::start(wake, |sender| generate(basis, &sender)));
        }
        self.followed = Some(document.clone());
    }

    /// Drops the variations, so that the next frame starts another set.
    pub fn forget(&mut self) {
        *self = Self::default();
    }
}

fn generate(basis: Document, sender: &StreamSender<Result<Document>>) -> Option<()> {
    let (mut workspace, first_seed) = (Workspace::open(basis, []).ok()?, rand::random_range(0..1_000_000));
    (first_seed..).take(Variations::COUNT).try_for_each(|seed| {
        let cleared = workspace.apply(ops::canvas::start_over(seed));
        sender.send(cleared.and_then(|()| sender.fill(&mut workspace, Limits::default())))
    })
}
