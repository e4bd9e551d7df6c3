//! A kit as a source, and the artist's corrections to it.

use std::sync::Arc;

use super::measure;
use super::stand_in::Cloud;
use super::tile_set::{Derived, derive};
use crate::error::{Error, Result};
use crate::model::meshes::{Kit, KitCell, KitMesh};
use crate::model::source::{Letter, Origin, SetTile, Source, TileSet};

impl Source {
    /// Also returns what was left out or guessed. Those notes and the error are clauses.
    pub fn of_meshes(name: String, mut meshes: Vec<KitMesh>) -> Result<(Self, Vec<String>), String> {
        let cell = measure::cell_of(&meshes);
        cell.check().map_err(|_| "its meshes have no width to make a cell of")?;
        measure::find_origins(&mut meshes, cell);
        let cell = KitCell { height: measure::height_of(&meshes, cell), ..cell };
        let Derived { set, groups, notes } =
            derive(&Kit { cell, meshes, levels: 1, has_patches: false, mirrors: false, keeps_apart: true })?;
        Ok((Self { groups, ..Self::new(name, Origin::TileSet(Arc::new(set))) }, notes))
    }

    /// The source with its tiles and labels worked out anew from a changed kit. Pairs, examples, samples and the
    /// artist's own groups stay, as far as their tiles do. Also returns what was left out, as clauses.
    pub fn with_kit(&self, change: impl FnOnce(&mut Kit)) -> Result<(Self, Vec<String>)> {
        let (old, before) =
            self.tile_set().zip(self.kit()).ok_or_else(|| Error::setting("The source is not a mesh kit"))?;
        let mut kit = Kit::clone(before);
        change(&mut kit);
        if !kit.meshes.iter().all(|own| own.origin.abs().max_element() < 1e12 && own.origin.is_finite()) {
            return Err(Error::setting("An origin must be three ordinary numbers"));
        }
        let Derived { set, groups, notes } =
            derive(&kit).map_err(|cause| Error::setting(format!("That would spoil the kit: {cause}")))?;
        if set.topology != old.topology
            || set.block() != old.block() && old.pieces.iter().any(|own| kit.named(&own.name).is_none())
        {
            return Ok((Self { groups, ..Self::new(&self.name, Origin::TileSet(Arc::new(set))) }, notes));
        }
        let (mut source, has_own_groups) = (self.clone(), derive(before).is_ok_and(|old| old.groups != self.groups));
        let is_added = |name: &String| {
            kit.named(name).is_none() && set.names().all(|own| own != name) && set.block() == old.block()
        };
        let is_gone = |name: &&String| !is_added(name) && set.names().all(|own| own != *name);
        old.names().filter(is_gone).for_each(|name| source.remove(name));
        if let Some(kept) = source.tile_set_mut() {
            let tiles = set.tiles.iter().chain(old.tiles.iter().filter(|own| is_added(&own.name))).cloned().collect();
            let pieces =
                set.pieces.iter().chain(kept.pieces.iter().filter(|own| is_added(&own.name))).cloned().collect();
            *kept = TileSet { tiles, pieces, kit: set.kit.clone(), ..kept.clone() };
        }
        if !has_own_groups {
            source.groups = groups;
        }
        Ok((source, notes))
    }
}

impl Kit {
    /// Another shape or width moves the cells' middles, so then the origins are found anew.
    pub fn set_cell(&mut self, cell: KitCell) {
        if (cell.hexagon, cell.width) != (self.cell.hexagon, self.cell.width) && cell.check().is_ok() {
            measure::find_origins(&mut self.meshes, cell);
        }
        self.cell = cell;
    }
}

impl SetTile {
    /// Like [`Self::set_turning`], for a tile whose picture is too coarse to show its symmetry.
    pub(crate) fn set_turning_by_mesh(&mut self, kit: &Kit, own: &KitMesh, turns: bool) {
        let letter = turns.then(|| self.symmetry(kit, &Cloud::of(&own.mesh, own.origin, kit.cell)));
        (self.turns, self.letter) = (turns, letter.unwrap_or(Letter::X));
    }
}
