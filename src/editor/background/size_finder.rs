//! Looks for a size that works, while the artist is being told that the present one does not.

use std::time::Duration;

use super::stream::{Stream, Wake};
use crate::document::Document;
use crate::ops::sizes::{self, WorkingSize};

const TIME_LIMIT: Duration = Duration::from_secs(40);

#[derive(Default)]
pub struct SizeFinder {
    pub found: Option<WorkingSize>,
    /// The document that could not be filled.
    basis: Option<Document>,
    stream: Option<Stream<WorkingSize>>,
}

impl SizeFinder {
    pub fn is_working(&self) -> bool {
        self.stream.as_ref().is_some_and(Stream::is_working)
    }

    /// Call once a frame, with `None` while nothing is wrong.
    pub(in crate::editor) fn follow(&mut self, document: Option<&Document>, wake: &Wake) {
        if self.basis.as_ref() != document {
            let search = |basis: Document| {
                Stream::start(wake, move |sender| {
                    sender.send(sizes::that_works(&basis, TIME_LIMIT, &|| sender.is_cancelled())?)
                })
            };
            *self = Self { found: None, basis: document.cloned(), stream: document.cloned().map(search) };
        }
        while let Some(found) = self.stream.as_mut().and_then(Stream::receive) {
            self.found = Some(found);
        }
    }
}
