//! Choosing and changing the source.

use super::Aside;
use super::link::Link;
use std::path::PathBuf;

use super::other_settings::Suggested;
use super::worker::Reply;
use super::{After, Edit, Editor, Question};
use crate::document::{Document, Settings};
use crate::error::Error;
use crate::formats::bundled::Entry;
use crate::formats::preferences::CustomSource;
use crate::grid::{Bounds, Extent, Pos};
use crate::model::advice::{self, Advice, Fix};
use crate::model::analysis::Given;
use crate::model::{Colour, Learning, Picture, Source, Subject};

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

/// A matched picture is made anew, since what fitted of the old one would no longer be matched. So is a model, where
/// finding what still fits would take longer.
pub fn change_learning(label: &str, change: impl FnOnce(&mut Learning) + Send + 'static) -> Edit {
    let edit = Edit::replacing(label, |document| {
        let mut learning = document.source().learning.clone();
        change(&mut learning);
        if learning == document.source().learning {
            return Ok(document.clone());
        }
        let mut changed = document.with_source(document.source().with_learning(learning))?;
        if document.match_sample || document.is_solid() {
            changed.reroll(document.seed);
        }
        Ok(changed)
    });
    edit.then(After::RefillIfFinished)
}

pub fn match_sample(on: bool) -> Edit {
    let edit = Edit::plain("match the sample", move |document| {
        document.match_sample = on;
        document.is_complete().then(|| document.reroll(document.seed));
    });
    edit.then(After::RefillIfFinished)
}

pub fn follow_advice(from: &Document, fix: Fix) -> Edit {
    match fix {
        Fix::Exclude(tiles) => super::steering::exclude(from, tiles.into_iter().map(Subject::Tile).collect(), true),
        _ => redraw(&fix.label().to_lowercase(), move |document| fix.apply(document.source())),
    }
}

pub(super) fn change_sample(label: &str, change: impl FnOnce(&Picture) -> Picture + Send + 'static) -> Edit {
    redraw(label, |document| {
        let source = document.source();
        source.sample().map_or_else(|| source.clone(), |sample| source.with_sample(change(sample)))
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
        let blank = Document { seed: workshop.fresh_seed, ..document.learnt_from_output(bounds)? };
        workshop.feedback.remark =
            Some("The output is the sample now, on a fresh canvas. Undo brings the old one back.".into());
        (moment.document, moment.selection) = (blank, Default::default());
        Ok(())
    });
    edit.then(After::Fill)
}

/// Starts from a source on the worker, with the settings last used with its file, or else with suggested ones.
pub(super) fn start(source: Source, path: Option<PathBuf>, remembered: Option<CustomSource>) -> Option<Reply> {
    let started = |settings: Settings, preface: &str| {
        let document = settings.document(&source)?;
        let plain = Settings { size: settings.size, seamless: settings.seamless, ..Settings::plain(&source) };
        let summary = format!("{preface}{}", settings.summary(&source));
        let differs = settings != plain || (preface.is_empty() && settings.size.is_some());
        Ok((
            document,
            differs.then(|| Suggested { summary, source_name: source.name.clone(), learning: settings.learning }),
        ))
    };
    let remembered = remembered.and_then(|remembered| started(remembered.settings(&source), "As last time. ").ok());
    let reply: Reply = match remembered.map_or_else(|| started(Settings::suggested(&source, &Given::default()), ""), Ok)
    {
        Ok((document, suggested)) => Box::new(|editor| {
            editor.suggested = suggested;
            editor.ask_if_unsaved(Question::Start(Box::new(document), path));
        }),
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
            self.ask_if_unsaved(Question::Start(Box::new(document), None));
        }
    }

    pub(super) fn start_from(&mut self, document: Document, path: Option<PathBuf>) {
        let (name, wake) = (document.source().name.clone(), self.wake.clone());
        self.example = None;
        if self.stage == super::Stage::OtherSettings {
            self.stage = super::Stage::Canvas;
        }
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
