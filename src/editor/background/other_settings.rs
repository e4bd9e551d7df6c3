//! The source under other settings, for the artist to choose from by eye.

use std::sync::Arc;
use std::time::Duration;

use super::stream::{Stream, StreamSender, Wake};
use crate::document::{Alternative, Document, Limits, why_plain};
use crate::model::Picture;
use crate::ops::{self, Workspace};
use crate::render;

/// Settings that take longer than this would be no pleasure to work with.
const TIME_LIMIT: Duration = Duration::from_secs(4);

pub struct Candidate {
    pub name: String,
    pub summary: String,
    pub document: Document,
    pub thumbnail: Arc<Picture>,
}

#[derive(Default)]
pub struct OtherSettings {
    pub finished: Vec<Candidate>,
    /// The document that the candidates are made from.
    basis: Option<Document>,
    stream: Option<Stream<Candidate>>,
}

impl OtherSettings {
    pub const MOST: usize = 9;

    pub fn is_working(&self) -> bool {
        self.stream.as_ref().is_some_and(Stream::is_working)
    }

    /// Call once a frame, with `None` while the candidates are not on show.
    pub(in crate::editor) fn follow(&mut self, document: Option<&Document>, wake: &Wake) {
        // Choices come and go while a run that was started earlier is finishing.
        let is_same = |(old, new): (&Document, &Document)| {
            old.shares_canvas_with(new) && old.paint() == new.paint() && old.steering == new.steering
        };
        if !self.basis.as_ref().zip(document).is_some_and(is_same) {
            let stream = document.cloned().map(|basis| Stream::start(wake, move |sender| generate(&basis, &sender)));
            *self = Self { finished: Vec::new(), basis: document.cloned(), stream };
        }
        self.finished.extend(std::iter::from_fn(|| self.stream.as_mut()?.receive()));
    }
}

fn generate(basis: &Document, sender: &StreamSender<Candidate>) -> Option<()> {
    let mut shown = Vec::new();
    for Alternative { name, settings } in Alternative::all(basis.source()) {
        if shown.len() == OtherSettings::MOST || sender.is_cancelled() {
            break;
        }
        let summary = settings.summary(basis.source());
        let filled = Workspace::open(basis.clone(), [ops::source::take_settings("", settings)])
            .and_then(|mut workspace| sender.fill(&mut workspace, Limits { time: Some(TIME_LIMIT) }));
        let Ok(document) = filled else { continue };
        let thumbnail = Arc::new(render::thumbnail(&document, 384));
        if why_plain(&document).is_none() && !shown.contains(&thumbnail) {
            shown.push(thumbnail.clone());
            sender.send(Candidate { name, summary, document, thumbnail })?;
        }
    }
    Some(())
}
