//! Edits of objects and their kinds.

use std::collections::BTreeSet;

use super::{After, Editor, Phase};
use crate::document::objects::{Kind, KindId, Objects};
use crate::model::TileId;

impl Editor {
    pub fn change_objects(&mut self, phase: Phase, label: &str, change: impl FnOnce(&mut Objects) + Send + 'static) {
        self.change_with_tiles(phase, label, After::Nothing, |document| change(document.objects_mut()));
    }

    pub fn change_kind(&mut self, phase: Phase, id: KindId, change: impl FnOnce(&mut Kind) + Send + 'static) {
        self.change_objects(phase, "change of object", move |objects| objects.kind_mut(id).map_or((), change));
    }

    /// A linked kind starts on its parent's tiles, and any other on the chosen ones.
    pub fn add_kind(&mut self, parent: Option<KindId>) {
        let objects = &self.document().objects;
        let inherited = parent.and_then(|parent| objects.kind(parent)).map(|parent| parent.tiles.clone());
        let tiles: BTreeSet<TileId> = inherited.unwrap_or_else(|| self.chosen_tiles().into_iter().collect());
        self.options.kind = Some(objects.next_id());
        self.change_objects(Phase::Final, "add object", move |objects| _ = objects.add_kind(parent, tiles));
    }
}
