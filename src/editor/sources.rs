//! Choosing and changing the source.

use super::Aside;
use super::link::Link;
use std::path::PathBuf;
use std::sync::Arc;

use super::worker::Reply;
use super::{After, Edit, Editor, Question};
use crate::document::Document;
use crate::error::Error;
use crate::formats::bundled::Entry;
use crate::formats::preferences::CustomSource;
use crate::grid::{Bounds, Extent, Pos};
use crate::model::advice::{self, Advice, Fix};
use crate::model::{Colour, Learning, Origin, Patch, Picture, Source, Subject};
use crate::render;

/// A source that no rules could be made from, kept so that its advice can be followed.
pub struct Rejected {
    source: Source,
    pub error: Error,
    pub advice: Vec<Advice>,
}

pub fn change(label: &str, change: impl FnOnce(&mut Source) + Send + 'static) -> Edit {
    let edit = Edit::replacing(label, |document| {
        let mut source = document.source().clone();
        change(&mut source);
        if source == *document.source() { Ok(document.clone()) } else { document.with_source(source) }
    });
    edit.then(After::RefillIfFinished)
}

/// For a change to what a sample shows. The old choices would mostly still fit and hide it, so they are made anew.
pub(super) fn redraw(label: &str, make: impl FnOnce(&Document) -> Source + Send + 'static) -> Edit {
    let edit = Edit::replacing(label, |document| {
        let source = make(document);
        if source == *document.source() {
            return Ok(document.clone());
        }
        let mut redrawn = document.with_source(source)?;
        document.is_complete().then(|| redrawn.reroll(document.seed));
        Ok(redrawn)
    });
    edit.then(After::RefillIfFinished)
}

pub fn follow_advice(from: &Document, fix: Fix) -> Edit {
    match fix {
        Fix::Exclude(tile) => super::steering::exclude(from, vec![Subject::Tile(tile)], true),
        _ => change(&fix.label().to_lowercase(), move |source| *source = fix.apply(source)),
    }
}

pub(super) fn change_sample(label: &str, change: impl FnOnce(&Picture) -> Picture + Send + 'static) -> Edit {
    redraw(label, |document| {
        let mut source = document.source().clone();
        if let Origin::Sample(sample) = &mut source.origin {
            *sample = Arc::new(change(sample));
        }
        source
    })
}

pub fn draw_on_sample(cells: Vec<Pos>, colour: Colour) -> Edit {
    change_sample("drawing on the sample", move |sample| {
        let mut drawn = sample.clone();
        cells.into_iter().for_each(|pos| drawn.put(pos, colour));
        drawn
    })
}

/// New pixels repeat the nearest side, and new levels are empty.
pub fn resize_sample(extent: Extent) -> Edit {
    change_sample("sample size", move |old| {
        let last = Pos { z: i32::MAX, ..Bounds::of(old.extent()).max };
        Picture::from_voxels(extent, |pos| old.at(pos.zip(last, i32::min)))
    })
}

pub(super) fn output_as_sample() -> Edit {
    let edit = Edit::new("use output as sample", |moment, workshop| {
        let (document, grid) = (&moment.document, moment.document.grid());
        let bounds = grid.clip(grid.bounds_of(moment.selection.cells()).unwrap_or(Bounds::of(document.size)));
        let part = document.cropped(bounds)?;
        if !part.is_complete() {
            return Err(Error::setting("A sample cannot have open cells. Fill them, or select a finished part"));
        }
        let (old, tile_size) = (document.source(), document.tiles().size());
        // A tile set's turned tiles are in the picture already, and may be lit from one side.
        let kept = if old.sample().is_some() {
            old.learning.clone()
        } else {
            Learning { pattern_size: 1, symmetry: 1, ..Learning::default() }
        };
        let learning = Learning { tile_size, wrap_input: kept.wrap_input || document.seamless, ..kept };
        let drawn = Patch::from_fn(part.size, part.tiles(), |pos| part.shown(part.grid().cell(pos)?));
        let source = match old.tile_set() {
            _ if document.model.is_assembly() => {
                return Err(Error::setting("An assembly cannot be its own sample. Export it as .vox, and open that"));
            }
            // Pieces and blocks could not be cut from a picture again.
            Some(set) if set.is_solid || !set.pieces.is_empty() => {
                document.model.source_with_sample(|sample| *sample = drawn)
            }
            _ => Source { learning, ..Source::of_sample(&old.name, render::voxels(&part, render::Layers::Map)?) },
        };
        workshop.feedback.remark =
            Some("The output is the sample now, on a fresh canvas. Undo brings the old one back.".into());
        let mut blank = document.clone();
        blank.clear();
        blank.reroll(workshop.fresh_seed);
        (moment.document, moment.selection) = (blank.with_source(source)?, Default::default());
        Ok(())
    });
    edit.then(After::Fill)
}

/// Starts from a source on the worker. `settings` are those last used with its file.
pub(super) fn start(source: Source, path: Option<PathBuf>, settings: Option<CustomSource>) -> Option<Reply> {
    let remembered = settings.and_then(|CustomSource { learning, size, seamless, .. }| {
        let document = Document::new(Source { learning: learning.into(), ..source.clone() }, Some(size));
        document.ok().map(|document| Document { seamless, ..document })
    });
    let reply: Reply = match remembered.map_or_else(|| Document::new(source.clone(), None), Ok) {
        Ok(document) => Box::new(|editor| editor.ask_if_unsaved(Question::Start(Box::new(document), path))),
        Err(error) => {
            let rejected = Rejected { advice: advice::on_source(&source), source, error };
            Box::new(|editor| editor.rejected = Some(rejected))
        }
    };
    Some(reply)
}

impl Editor {
    pub fn pick_bundled(&mut self, entry: &'static Entry) {
        if let Some(document) = self.check(entry.document()) {
            self.ask_if_unsaved(Question::Start(Box::new(document), None));
        }
    }

    pub(super) fn new_voxel_sample(&mut self) {
        let ground = |pos: Pos| if pos.z == 0 { Colour::rgb(112, 168, 88) } else { Colour::CLEAR };
        let mut source = Source::of_sample("new sample", Picture::from_voxels(Extent { x: 10, y: 10, z: 7 }, ground));
        source.learning.ground = true;
        if let Some(document) = self.check(Document::new(source, None)) {
            self.stage = super::Stage::Sample;
            // Otherwise air crowds out the little that is drawn at first.
            self.ask_if_unsaved(Question::Start(Box::new(Document { match_sample: true, ..document }), None));
        }
    }

    pub(super) fn start_from(&mut self, document: Document, path: Option<PathBuf>) {
        let (name, wake) = (document.source().name.clone(), self.wake.clone());
        self.example = None;
        self.asides.retain(|aside| path.is_some() && matches!(aside, Aside::Warning(_)));
        // Until the view shows the new source, the link would take the old one's settings for its own.
        self.worker.ask(move |session| {
            let link = path.map(|path| Link::watch(path, name, wake));
            session.start_from(document);
            Some(Box::new(|editor: &mut Self| {
                (editor.rejected, editor.link) = (None, link);
                editor.file.iter_mut().for_each(|file| file.is_left = true);
            }))
        });
    }

    pub fn mend_rejected(&mut self, fix: Fix) {
        if let Some(Rejected { source, .. }) = self.rejected.take() {
            self.worker.ask(move |_| start(fix.apply(&source), None, None));
        }
    }
}
