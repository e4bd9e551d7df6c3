//! Derives the waves of a document from those of the document before, so that an edit costs what it touches.

use super::possible_tiles::Waves;
use crate::document::constraints::enforce::{blamed_constraint, constraints_for_search, needs_whole_canvas};
use crate::document::state::{Document, Misfit};
use crate::error::{Error, Result};
use crate::grid::Layer;
use crate::solver::{Conflict, Wave};

#[derive(Default)]
pub struct WaveCache(Option<Waves>);

impl WaveCache {
    /// The waves of a document. An error if its rules cannot fill even an empty canvas.
    pub fn of(&mut self, document: &Document) -> Result<&mut Waves> {
        let waves = self.for_rules_of(document)?;
        waves.full.follow(document.paint(), document.choices());
        Ok(waves)
    }

    /// Like [`Self::of`], and brings the paint-only wave up to date too, which most edits never need.
    pub fn with_paint_wave_of(&mut self, document: &Document) -> Result<&mut Waves> {
        let waves = self.of(document)?;
        waves.paint_only.follow(document.paint(), &Layer::default());
        Ok(waves)
    }

    /// Starts a preview. [`Self::end_trial`] returns to `from` along the wave's trail, far faster than deriving.
    pub fn begin_trial(&mut self, from: &Document) {
        if let Ok(waves) = self.of(from) {
            waves.full.begin_trial();
        }
    }

    pub fn end_trial(&mut self) {
        if let Some(waves) = &mut self.0 {
            waves.full.end_trial();
        }
    }

    /// Drops the choices that do not fit. Paint that does not fit is set aside as a misfit.
    pub fn drop_what_does_not_fit(&mut self, document: &mut Document) -> Result<()> {
        let waves = self.for_rules_of(document)?;
        let mut refused = waves.full.follow(document.paint(), document.choices());
        if refused.iter().any(|&cell| document.paint().get(cell).is_some()) {
            for cell in waves.paint_only.follow(document.paint(), &Layer::default()) {
                if let Some(paint) = document.paint().get(cell) {
                    document.layers.mark_misfit(cell, Misfit::Paint(paint));
                }
            }
            // Choices that the wave held from before must not win over paint.
            waves.full.follow(document.paint(), &Layer::default());
            refused = waves.full.follow(document.paint(), document.choices());
        }
        document.layers.clear_choices(refused);
        Ok(())
    }

    /// Whether all the paint fits together.
    pub fn holds_paint(&mut self, document: &Document) -> Result<bool> {
        let marks: Vec<_> = document.paint().iter().collect();
        Ok(self.for_rules_of(document)?.paint_only.place_all(&marks))
    }

    /// Derives the waves of a document's rules, which takes seconds for a rich model. When `is_stopped` says so, the
    /// result is [`Error::Cancelled`] and the cache keeps the waves of the last document.
    pub fn prepare(&mut self, document: &Document, is_stopped: &dyn Fn() -> bool) -> Result<&mut Waves> {
        if let Some(waves) = self.0.take_if(|waves| waves.derived_for.has_rules_of(document)) {
            return Ok(self.0.insert(waves));
        }
        // The waves of two large canvases would not fit in memory together.
        if document.memory_needed() > Document::MEMORY_LIMIT / 8 {
            self.0 = None;
        }
        let waves = Waves::new(document, is_stopped)?;
        Ok(self.0.insert(waves))
    }

    /// An error if what is on the canvas already breaks a constraint.
    pub fn check_constraints(&mut self, document: &Document) -> Result<()> {
        if !needs_whole_canvas(document) {
            return Ok(());
        }
        let mut wave = Wave::clone(&self.of(document)?.full.wave);
        let mut constraints = constraints_for_search(document);
        constraints.drop_preferences();
        constraints.attempt(&mut wave, |_| Ok(())).map_err(|Conflict(anchor)| {
            let name = blamed_constraint(document, &constraints).unwrap_or_default();
            Error::impossible(format!("the picture breaks {name}"), Some(document.layout().place(anchor)))
        })
    }

    fn for_rules_of(&mut self, document: &Document) -> Result<&mut Waves> {
        self.prepare(document, &|| false)
    }
}
