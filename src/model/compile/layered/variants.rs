//! A variant of a stack for each set of structures that the stack is a part of.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::grid::Orientation;
use crate::model::layers::{MapLayers, Stack};
use crate::model::pictures::Picture;
use crate::model::source::{Occurrence, StackGrid, StructureSpec};
use crate::model::tiles::{GroupId, Role, Stacked, StructureId, TileGrid, TileId, Tiles};

/// The structures in one grid.
pub struct Labels {
    pub occurrences: Vec<Occurrence>,
    /// By cell.
    pub roles: Vec<Vec<Role>>,
    /// By cell, whether it is part of a structure that a hole or a side cuts.
    pub is_cut: Vec<bool>,
}

impl Labels {
    /// With `whole_only`, a structure that is cut gives no roles.
    pub fn of(tiles: &Tiles, grid: &TileGrid, structures: &[StructureSpec], whole_only: bool) -> Self {
        let cells = grid.cells.iter().map(|&tile| tiles.stack(tile?).cloned()).collect();
        let topology = tiles.topology();
        let occurrences = StackGrid { topology, extent: grid.extent, cells }.occurrences(structures);
        let (mut roles, mut is_cut) = (vec![Vec::new(); grid.cells.len()], vec![false; grid.cells.len()]);
        for &Occurrence { structure, corner, is_whole } in &occurrences {
            for &at in structures[structure].cells.keys().filter(|&&at| grid.extent.contains(topology.sum(corner, at)))
            {
                let (cell, role) = (
                    grid.extent.index(topology.sum(corner, at)),
                    Role { structure: StructureId(structure as u16), at },
                );
                roles[cell].extend((is_whole || !whole_only).then_some(role));
                is_cut[cell] |= !is_whole;
            }
        }
        roles.iter_mut().for_each(|own| own.sort_unstable());
        Self { occurrences, roles, is_cut }
    }
}

#[derive(Default)]
pub struct Variants {
    known: FxHashMap<(GroupId, Arc<Stacked>), TileId>,
    /// The families whose first tile has been given its roles.
    settled: FxHashSet<GroupId>,
    families: FxHashMap<Stack, GroupId>,
}

impl Variants {
    pub fn of(tiles: &Tiles) -> Self {
        let families = tiles.ids().rev().filter_map(|tile| Some((tiles.stack(tile)?.clone(), tiles[tile].family)));
        Self { families: families.collect(), ..Self::default() }
    }

    /// Gives each cell the variant for its roles, and returns the structures found.
    pub fn label(
        &mut self,
        tiles: &mut Tiles,
        grid: &mut TileGrid,
        structures: &[StructureSpec],
        whole_only: bool,
    ) -> Result<Vec<Occurrence>> {
        let Labels { occurrences, roles, .. } = Labels::of(tiles, grid, structures, whole_only);
        for (cell, roles) in grid.cells.iter_mut().zip(roles) {
            let Some((tile, stack)) = cell.and_then(|tile| Some((tile, tiles.stack(tile)?.clone()))) else { continue };
            let (family, stacked) = (tiles[tile].family, Arc::new(Stacked { stack, roles, stands_on: None }));
            if self.settled.insert(family) {
                tiles.tiles[tile.index()].stacked = Some(stacked.clone());
                self.known.insert((family, stacked.clone()), tile);
            }
            *cell = Some(self.variant(tiles, family, stacked, |tiles| tiles[tile].picture.clone())?);
        }
        Ok(occurrences)
    }

    /// Gives every stack of a structure a variant that is no part of it, so that a cut structure can be drawn on.
    pub fn loosen(&mut self, tiles: &mut Tiles, structure: StructureId) -> Result<()> {
        let parts = tiles.ids().filter(|&tile| tiles.roles(tile).iter().any(|role| role.structure == structure));
        for (tile, stack) in Vec::from_iter(parts.filter_map(|tile| Some((tile, tiles.stack(tile)?.clone())))) {
            let (family, loose) = (tiles[tile].family, Stacked { stack, roles: Vec::new(), stands_on: None });
            self.variant(tiles, family, Arc::new(loose), |tiles| tiles[tile].picture.clone())?;
        }
        Ok(())
    }

    /// A tile for a stamp, in a new family if no map has its stack.
    pub fn for_stamp(&mut self, tiles: &mut Tiles, layers: &MapLayers, stacked: Stacked) -> Result<TileId> {
        let stack = stacked.stack.clone();
        let new_family = || tiles.add_family(tiles.free_name(&layers.name_of(&stack)));
        let family = *self.families.entry(stack.clone()).or_insert_with(new_family);
        self.variant(tiles, family, Arc::new(stacked), |_| layers.draw(layers.visible(&stack)))
    }

    fn variant(
        &mut self,
        tiles: &mut Tiles,
        family: GroupId,
        stacked: Arc<Stacked>,
        picture: impl FnOnce(&Tiles) -> Picture,
    ) -> Result<TileId> {
        if let Some(&tile) = self.known.get(&(family, stacked.clone())) {
            return Ok(tile);
        }
        let tile = tiles.add_variant(family, picture(tiles), 0.0)?;
        let own = &mut tiles.tiles[tile.index()];
        (own.stacked, own.reoriented[Orientation::UPRIGHT.index()]) = (Some(stacked.clone()), Some(tile));
        self.known.insert((family, stacked), tile);
        Ok(tile)
    }

    /// Divides each stack's weight among its variants, by how often the samples have each.
    pub fn share_weights(tiles: &mut Tiles, samples: &[TileGrid]) {
        let mut counts = vec![0.0; tiles.count()];
        samples.iter().flat_map(|sample| &sample.cells).flatten().for_each(|tile| counts[tile.index()] += 1.0);
        for family in Vec::from_iter(tiles.families()) {
            let variants = tiles.group(family).tiles.iter().copied().filter(|&tile| tiles.stack(tile).is_some());
            let variants = Vec::from_iter(variants);
            let total: f64 = variants.iter().map(|tile| counts[tile.index()]).sum();
            if total > 0.0 {
                let weight = tiles[variants[0]].weight;
                variants
                    .iter()
                    .for_each(|own| tiles.tiles[own.index()].weight = weight * (counts[own.index()] / total));
            }
        }
    }
}
