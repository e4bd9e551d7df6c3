//! Stamping a template, and what would let a turned template fit.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::engine::{Engine, Operation};
use super::painting;
use super::sources::{source, tile_set};
use crate::document::{Document, Moment, PaintPolicy, Template};
use crate::grid::{Orientation, Pos};
use crate::model::{Learning, Paint, Patch, Subject};

#[derive(Clone)]
pub struct Stamp {
    pub template: Arc<Template>,
    pub centre: Pos,
    pub orientation: Orientation,
    pub policy: PaintPolicy,
    pub learns: bool,
}

/// A change after which a stamp is made again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    Overwrite,
    /// Brings back the excluded orientations of the stamp's tiles.
    AllowOrientations,
    /// Switches turning on for the stamp's tiles of a tile set.
    Turning,
    Symmetry(u8),
    Learn,
    Upright,
}

impl Remedy {
    pub fn label(self) -> String {
        match self {
            Self::Overwrite => "Make room for it".into(),
            Self::AllowOrientations => "Allow its turned tiles".into(),
            Self::Turning => "Let its tiles turn".into(),
            Self::Symmetry(symmetry) => format!("Raise the symmetry to {symmetry}"),
            Self::Learn => "Learn it as a rule".into(),
            Self::Upright => "Stamp it unturned".into(),
        }
    }

    pub fn about(self) -> &'static str {
        match self {
            Self::Overwrite => "Stamp it again, and remove whatever is in the way, older paint too.",
            Self::AllowOrientations => "Bring back the excluded orientations that it needs, and stamp it again.",
            Self::Turning => "Use its tiles turned and mirrored too, here and everywhere, and stamp it again.",
            Self::Symmetry(_) => "Learn the sample turned and mirrored too, and stamp it again.",
            Self::Learn => "Add the turned arrangement to the rules, and stamp it again.",
            Self::Upright => "Stamp it here the way round that it was made.",
        }
    }
}

impl Stamp {
    pub fn operation(self) -> Operation {
        Operation::deferred("stamp", move |document, _| {
            let marks = self.template.marks(document, self.centre, self.orientation);
            Ok(painting::paint(marks, self.policy, self.learns))
        })
    }

    /// The remedy and the stamp, as one operation.
    pub fn with_remedy(self, remedy: Remedy) -> Operation {
        let operation = match remedy {
            Remedy::Overwrite => Self { policy: PaintPolicy::default(), ..self }.operation(),
            Remedy::Learn => Self { learns: true, ..self }.operation(),
            Remedy::Upright => Self { orientation: Orientation::UPRIGHT, ..self }.operation(),
            Remedy::AllowOrientations => Operation::all([self.clone().allow_orientations(), self.operation()]),
            Remedy::Turning => self
                .after_change_of_source(|stamp, document| tile_set::set_turning(stamp.upright_tiles(document), true)),
            Remedy::Symmetry(symmetry) => self.after_change_of_source(move |_, document| {
                let old = document.source();
                source::replace("", old.with_learning(Learning { symmetry, ..old.learning.clone() }))
            }),
        };
        operation.labelled("stamp")
    }

    fn after_change_of_source(self, change: impl FnOnce(&Self, &Document) -> Operation + Send + 'static) -> Operation {
        Operation::deferred("", move |document, _| {
            let (change, before) = (change(&self, document), document.clone());
            let stamp = Operation::deferred("", move |after, _| Ok(self.carried_over(&before, after).operation()));
            Ok(Operation::all([change, stamp]))
        })
    }

    /// The names of the stamp's tiles that their set does not turn.
    fn upright_tiles(&self, document: &Document) -> Vec<String> {
        let (tiles, paint) = (document.tiles(), self.template.patch.paint(document.tiles(), Orientation::UPRIGHT));
        let used = paint.iter().filter_map(|(_, paint)| Some(&tiles.group(tiles[paint.tile()?].family).name));
        let (used, all) =
            (BTreeSet::from_iter(used), document.source().tile_set().into_iter().flat_map(|set| &set.tiles));
        all.filter(|tile| !tile.turns && used.contains(&tile.name)).map(|tile| tile.name.clone()).collect()
    }

    fn allow_orientations(self) -> Operation {
        Operation::plain("", move |document| {
            let marks = self.template.marks(document, self.centre, self.orientation);
            let tiles = Vec::from_iter(marks.iter().filter_map(|(_, paint)| paint.tile()).map(Subject::Tile));
            // A tile that is excluded every way round is not wanted at all.
            let is_wanted = |&tile: &_| !document.steering.allowed_variants(&document.model, tile).is_empty();
            let wanted = Vec::from_iter(tiles.into_iter().filter(is_wanted));
            document.set_excluded(wanted, false);
        })
    }

    /// A template holds names, and tiles that are cut from a sample get other names under another symmetry.
    fn carried_over(self, from: &Document, to: &Document) -> Self {
        let Template { name, patch } = &*self.template;
        let paint =
            |pos| -> Option<Paint> { to.tiles().counterpart(from.tiles().named(patch.get(pos)?)?, from.tiles()) };
        let template = Template { name: name.clone(), patch: Patch::from_fn(patch.extent, to.tiles(), paint) };
        Self { template: Arc::new(template), ..self }
    }

    /// For a turned stamp that does not fit. Each remedy is tried, and offered only if the stamp then fits
    /// as well as it would unturned.
    pub fn remedies(&self, engine: &mut Engine, before: &Moment) -> Vec<Remedy> {
        let document = &before.document;
        if self.orientation == Orientation::UPRIGHT || document.assembly.is_some() {
            return Vec::new();
        }
        let mut left_out_by = |stamp| engine.apply(stamp, before).map_or(usize::MAX, |own| own.feedback.refused.len());
        let left_out = left_out_by(self.clone().operation());
        if left_out == 0 {
            return Vec::new();
        }
        let mut left_out_with = |remedy| left_out_by(self.clone().with_remedy(remedy));
        let unturned = left_out_with(Remedy::Upright);
        let symmetry = if self.orientation == Orientation::MIRROR { 2 } else { 8 };
        let source = document.source();
        let has_symmetry = source.has_samples() || source.folder().is_some();
        let candidates = [
            (Remedy::Overwrite, !(self.policy.overwrite && self.policy.replace_paint)),
            (Remedy::AllowOrientations, !document.steering.excluded.is_empty()),
            (Remedy::Turning, !self.upright_tiles(document).is_empty()),
            (Remedy::Symmetry(symmetry), has_symmetry && source.learning.symmetry < symmetry),
            (Remedy::Learn, !self.learns),
        ];
        let good_enough = if unturned < left_out { unturned } else { 0 };
        let helping =
            candidates.into_iter().filter(|&(remedy, applies)| applies && left_out_with(remedy) <= good_enough);
        helping.map(|(remedy, _)| remedy).chain((unturned < left_out).then_some(Remedy::Upright)).collect()
    }
}
