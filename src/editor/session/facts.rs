//! Facts about the document that the window shows. Each is kept until what it rests on changes.

use std::sync::Arc;

use crate::document::{
    Document, Selection, WaveCache, Waves, advice_on_rules, advice_on_source, occurrences, occurrences_in_sample,
    output_warning, pattern_counts, shortfalls,
};
use crate::error::Error;
use crate::grid::Layer;
use crate::model::advice::Advice;
use crate::model::{Colour, Subject};
use crate::render::{Overlay, Tints};
use crate::solver::StateSet;

/// Where a tile or pattern shows.
#[derive(Clone)]
pub struct Occurrences {
    pub subjects: Vec<Subject>,
    pub in_output: Selection,
    pub in_sample: Selection,
    /// How many other states would go if it were excluded.
    pub dependents: usize,
}

/// What can be said of the rules and the steering.
pub struct RuleReport {
    pub advice: Vec<Advice>,
    /// The states that the exclusions take with them.
    pub killed: StateSet,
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
type Kept<T> = Option<(Document, T)>;

#[derive(Default)]
pub struct Facts {
    tints: Kept<Tints>,
    tile_counts: Kept<Vec<usize>>,
    pattern_counts: Kept<Arc<Vec<usize>>>,
    occurrences: Kept<Occurrences>,
    on_source: Kept<Vec<Advice>>,
    rule_report: Kept<Arc<RuleReport>>,
    faults: Kept<Arc<Faults>>,
}

fn keep<T: Clone>(
    kept: &mut Kept<T>,
    document: &Document,
    holds: impl Fn(&Document, &T) -> bool,
    make: impl FnOnce() -> T,
) -> T {
    kept.take_if(|(old, value)| !Arc::ptr_eq(&old.model, &document.model) || !holds(old, value));
    kept.get_or_insert_with(|| (document.clone(), make())).1.clone()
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
        let kept = self.tile_counts.take().filter(|(old, _)| old.shares_canvas_with(document));
        let counts = kept.map_or_else(
            || document.tile_counts(),
            |(old, mut counts)| {
                for cell in old.choices().differences(document.choices()) {
                    old.tile_at(cell).inspect(|tile| counts[tile.index()] -= 1);
                    document.tile_at(cell).inspect(|tile| counts[tile.index()] += 1);
                }
                counts
            },
        );
        self.tile_counts.insert((document.clone(), counts)).1.clone()
    }

    pub fn pattern_counts(&mut self, document: &Document, wanted: bool) -> Arc<Vec<usize>> {
        if !wanted {
            return Arc::default();
        }
        keep(
            &mut self.pattern_counts,
            document,
            |old, _| same_picture(old, document),
            || Arc::new(pattern_counts(document)),
        )
    }

    pub fn occurrences(&mut self, document: &Document, subject: Subject, with_variants: bool) -> Option<Occurrences> {
        let model = &document.model;
        let subjects = model.has(subject).then(|| model.variants_by(subject, with_variants, with_variants))?;
        let find = || {
            let mut without = (*document.steering).clone();
            without.excluded.extend(&subjects);
            let killed = [&without, &document.steering].map(|steering| steering.killed_states(model).view().count());
            let (in_output, in_sample) = (occurrences(document, &subjects), occurrences_in_sample(document, &subjects));
            Occurrences {
                subjects: subjects.clone(),
                in_output,
                in_sample,
                dependents: killed[0].saturating_sub(killed[1]),
            }
        };
        let holds = |old: &Document, known: &Occurrences| {
            known.subjects == subjects && same_picture(old, document) && Arc::ptr_eq(&old.steering, &document.steering)
        };
        Some(keep(&mut self.occurrences, document, holds, find))
    }

    pub fn faults(&mut self, document: &Document, cache: &mut WaveCache) -> Arc<Faults> {
        let find = || {
            let shortfalls = shortfalls(document).into_iter().take(3).collect();
            Arc::new(Faults {
                broken_constraint: cache.check_constraints(document).err(),
                shortfalls,
                warning: output_warning(document),
            })
        };
        keep(&mut self.faults, document, |old, _| old == document, find)
    }

    pub fn rule_report(&mut self, document: &Document) -> Arc<RuleReport> {
        let judge = || {
            let mut advice = keep(
                &mut self.on_source,
                document,
                |old, _| old.settings.match_sample == document.settings.match_sample,
                || advice_on_source(document),
            );
            advice.extend(advice_on_rules(document));
            Arc::new(RuleReport { advice, killed: document.steering.killed_states(&document.model) })
        };
        keep(
            &mut self.rule_report,
            document,
            |old, _| {
                Arc::ptr_eq(&old.steering, &document.steering)
                    && old.settings.match_sample == document.settings.match_sample
            },
            judge,
        )
    }
}
