//! Facts about the document that the window shows. Each is cached until the parts that it depends on change.

use std::sync::Arc;

use crate::document::{
    Document, Selection, WaveCache, Waves, advice_on_rules, advice_on_source, occurrences, occurrences_in_sample,
    output_warning, pattern_counts, shortfalls,
};
use crate::error::Error;
use crate::grid::Layer;
use crate::model::advice::{Advice, unusable_tiles};
use crate::model::{Colour, Subject};
use crate::render::{Overlay, Tints};
use crate::solver::StateSet;

/// Where a tile or pattern shows.
#[derive(Clone)]
pub struct Occurrences {
    pub subjects: Vec<Subject>,
    pub in_output: Selection,
    pub in_sample: Selection,
    /// How many other states would go if the subjects were excluded.
    pub dependents: usize,
}

/// What can be said of the rules and the steering.
pub struct RuleReport {
    pub advice: Vec<Advice>,
    /// The states that can no longer appear because other states are excluded.
    pub killed: StateSet,
    /// The tiles of a set that the rules leave no place away from the canvas's edge.
    pub unusable: StateSet,
}

/// Where the picture falls short of what the level asks for.
#[derive(Default)]
pub struct Faults {
    pub broken_constraint: Option<Error>,
    /// A sentence for each kind of object that did not get its number.
    pub shortfalls: Vec<String>,
    pub warning: Option<String>,
}

/// A value, with the document that it was worked out for.
type Cached<T> = Option<(Document, T)>;

#[derive(Default)]
pub struct Facts {
    tints: Cached<Tints>,
    tile_counts: Cached<Vec<usize>>,
    pattern_counts: Cached<Arc<Vec<usize>>>,
    occurrences: Cached<Occurrences>,
    source_advice: Cached<Vec<Advice>>,
    rule_report: Cached<Arc<RuleReport>>,
    faults: Cached<Arc<Faults>>,
}

/// The cached value if the model is the same and `valid` accepts the old document, or else a new value from `f`.
fn get<T: Clone>(slot: &mut Cached<T>, new: &Document, valid: impl Fn(&Document) -> bool, f: impl FnOnce() -> T) -> T {
    slot.take_if(|(old, _)| !Arc::ptr_eq(&old.model, &new.model) || !valid(old));
    slot.get_or_insert_with(|| (new.clone(), f())).1.clone()
}

fn same_picture(a: &Document, b: &Document) -> bool {
    a.grid() == b.grid() && a.choices().is_clone_of(b.choices())
}

impl Facts {
    pub fn update_tints(&mut self, document: &Document, waves: &mut Waves, overlay: Overlay) {
        let mut tints = self.tints.take().map(|(_, tints)| tints).unwrap_or_default();
        tints.update(document, waves, overlay);
        self.tints = Some((document.clone(), tints));
    }

    pub fn forget_tints(&mut self) {
        self.tints = None;
    }

    pub fn tints_for(&self, document: &Document) -> Layer<Colour> {
        let tints = self.tints.as_ref().filter(|(old, _)| old.shares_canvas_with(document));
        tints.map(|(_, tints)| tints.layer.clone()).unwrap_or_default()
    }

    pub fn tile_counts(&mut self, document: &Document) -> Vec<usize> {
        let cached = self.tile_counts.take().filter(|(old, _)| old.shares_canvas_with(document));
        let (old, mut counts) = cached.unwrap_or_else(|| (document.clone(), document.tile_counts()));
        for cell in old.choices().differences(document.choices()) {
            for (tile, change) in [(old.tile_at(cell), -1), (document.tile_at(cell), 1)] {
                let Some(tile) = tile else { continue };
                counts[tile.index()] = counts[tile.index()].saturating_add_signed(change);
            }
        }
        self.tile_counts.insert((document.clone(), counts)).1.clone()
    }

    pub fn pattern_counts(&mut self, document: &Document) -> Arc<Vec<usize>> {
        let count = || Arc::new(pattern_counts(document));
        get(&mut self.pattern_counts, document, |old| same_picture(old, document), count)
    }

    pub fn occurrences(&mut self, document: &Document, subject: Subject, with_variants: bool) -> Option<Occurrences> {
        let model = &document.model;
        let subjects = model.has(subject).then(|| model.variants_by(subject, with_variants, with_variants))?;
        self.occurrences.take_if(|(_, known)| known.subjects != subjects);
        let find = || {
            let mut without = (*document.steering).clone();
            without.excluded.extend(&subjects);
            let killed = [&without, &document.steering].map(|steering| steering.killed_states(model).view().count());
            let (in_output, in_sample) = (occurrences(document, &subjects), occurrences_in_sample(document, &subjects));
            Occurrences { subjects, in_output, in_sample, dependents: killed[0].saturating_sub(killed[1]) }
        };
        let is_valid = |old: &Document| same_picture(old, document) && Arc::ptr_eq(&old.steering, &document.steering);
        Some(get(&mut self.occurrences, document, is_valid, find))
    }

    pub fn faults(&mut self, document: &Document, cache: &mut WaveCache) -> Arc<Faults> {
        let find = || {
            let shortfalls = shortfalls(document).into_iter().take(3).collect();
            let broken_constraint = cache.check_constraints(document).err();
            Arc::new(Faults { broken_constraint, shortfalls, warning: output_warning(document) })
        };
        get(&mut self.faults, document, |old| old == document, find)
    }

    pub fn rule_report(&mut self, document: &Document) -> Arc<RuleReport> {
        let same_matching = |old: &Document| old.settings.match_sample == document.settings.match_sample;
        let judge = || {
            let mut advice = get(&mut self.source_advice, document, same_matching, || advice_on_source(document));
            advice.extend(advice_on_rules(document));
            let (killed, unusable) =
                (document.steering.killed_states(&document.model), unusable_tiles(&document.model));
            Arc::new(RuleReport { advice, killed, unusable })
        };
        let is_valid = |old: &Document| Arc::ptr_eq(&old.steering, &document.steering) && same_matching(old);
        get(&mut self.rule_report, document, is_valid, judge)
    }
}
