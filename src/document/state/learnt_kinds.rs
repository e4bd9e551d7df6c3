//! Kinds of object from what a source's samples show.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::objects::{Kind, Objects};
use crate::model::{LearntObjects, Model, Paint, TileId, Tiles};

fn learnt(model: &Model) -> Option<&LearntObjects> {
    model.source.tile_set().map(|set| &set.objects).filter(|learnt| !learnt.kinds.is_empty())
}

fn whole_families(tiles: &Tiles, names: &BTreeSet<String>) -> BTreeSet<TileId> {
    let named = names.iter().filter_map(|name| tiles.named(name)).flat_map(|paint| tiles.listed_in(paint));
    let families = BTreeSet::from_iter(named.map(|tile| tiles[tile].family));
    families.into_iter().flat_map(|family| tiles.listed_in(Paint::Group(family))).collect()
}

impl Objects {
    /// A kind for each that the model's samples have.
    pub fn learnt_from(model: &Model) -> Self {
        let mut objects = Self::default();
        let Some(learnt) = learnt(model) else { return objects };
        for own in &learnt.kinds {
            let kind = objects.add_kind(None, whole_families(&model.tiles, &own.tiles));
            (kind.name, kind.varieties) = (own.name.clone(), Arc::new(own.varieties.clone()));
            kind.colour = own.colour.unwrap_or(kind.colour);
            (kind.count, kind.per_cells) = match own.limit {
                Some(limit) => ([own.count.div_ceil(learnt.samples.max(1)).min(limit); 2], None),
                None if learnt.is_one_per_map(own) => ([1; 2], None),
                None => ([own.count; 2], Some(learnt.cells)),
            };
        }
        objects
    }

    /// Follows a change of source, once the kinds' tiles are those of `new`. What the artist has changed stays.
    pub fn learn_again(&mut self, old: &Model, new: &Model) {
        let (mut before, now) = (Self::learnt_from(old).kinds, Self::learnt_from(new).kinds);
        before.iter_mut().for_each(|kind| kind.tiles = new.tiles.counterparts(&kind.tiles, &old.tiles));
        for was in &before {
            let Some(kind) = self.kinds.iter_mut().find(|kind| kind.name == was.name) else { continue };
            if let Some(is) = now.iter().find(|is| is.name == was.name) {
                kind.follow(was, is);
            } else if *kind == (Kind { id: kind.id, colour: kind.colour, rolls: kind.rolls, ..was.clone() }) {
                let id = kind.id;
                let is_pinned = self.placed.iter().any(|object| object.kind == id && object.pinned);
                if !is_pinned && self.kinds_under(Some(id)).next().is_none() {
                    self.remove_kind(id);
                }
            }
        }
        for is in now {
            if before.iter().chain(&self.kinds).all(|known| known.name != is.name) {
                let kind = self.add_kind(None, BTreeSet::new());
                *kind = Kind { id: kind.id, colour: kind.colour, ..is };
            }
        }
    }
}

impl Kind {
    /// Takes from `is` whatever is still as in `was`.
    fn follow(&mut self, was: &Self, is: &Self) {
        if (self.count, self.per_cells) == (was.count, was.per_cells) {
            (self.count, self.per_cells) = (is.count, is.per_cells);
        }
        if self.tiles == was.tiles {
            self.tiles = is.tiles.clone();
        }
        if self.varieties == was.varieties {
            self.varieties = is.varieties.clone();
        }
    }
}
