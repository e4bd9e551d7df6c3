//! What has been found in a layered map, or marked there by the artist: structures and surfaces.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grid::{Bounds, Extent, Pos, Topology};
use crate::model::layers::{Ground, MapLayers, SpriteId, Stack};
use crate::model::tiles::patch::Patch;

/// A map that has these is learnt layer by layer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Brushes {
    pub structures: Vec<StructureSpec>,
    /// Each is named after the group that offers it.
    pub grounds: Vec<Ground>,
    /// Maps that are negative samples.
    pub avoid: Vec<Patch>,
}

/// The sorted sprites in each cell of a structure, on whichever layers. The cells touch the top and the left.
pub type StructureCells = BTreeMap<Pos, Vec<SpriteId>>;

#[derive(Clone, Debug, PartialEq)]
pub struct StructureSpec {
    pub name: String,
    pub cells: StructureCells,
}

impl Brushes {
    pub fn is_ground(&self, sprite: SpriteId) -> bool {
        self.grounds.iter().any(|ground| ground.has(sprite))
    }
}

impl StructureSpec {
    pub const LARGEST_SIDE: u32 = 64;

    /// Gathers sprites by cell, and moves the cells to the top left.
    pub fn cells_of(topology: Topology, parts: impl IntoIterator<Item = (Pos, Option<SpriteId>)>) -> StructureCells {
        let parts = Vec::from_iter(parts);
        let corner = topology.enclose(parts.iter().map(|&(pos, _)| pos)).map_or(Pos::default(), |own| own.corner);
        let mut cells = StructureCells::new();
        parts
            .into_iter()
            .for_each(|(pos, sprite)| cells.entry(topology.difference(pos, corner)).or_default().extend(sprite));
        for sprites in cells.values_mut() {
            sprites.sort_unstable();
            sprites.dedup();
        }
        cells
    }

    pub fn extent(&self) -> Extent {
        Bounds::around(self.cells.keys().copied()).map_or(Extent::ONE, Bounds::extent)
    }

    pub fn sprites(&self) -> impl Iterator<Item = (Pos, SpriteId)> + '_ {
        self.cells.iter().flat_map(|(&at, sprites)| sprites.iter().map(move |&sprite| (at, sprite)))
    }
}

/// A map's cells. A cell without a stack is a hole.
pub struct StackGrid {
    pub topology: Topology,
    pub extent: Extent,
    pub cells: Vec<Option<Stack>>,
}

/// One place where a map has a structure.
#[derive(Clone, Copy)]
pub struct Occurrence {
    /// An index into the structures that were looked for.
    pub structure: usize,
    pub corner: Pos,
    /// False if a hole or a side of the map cuts the structure.
    pub is_whole: bool,
}

impl StackGrid {
    pub fn of(topology: Topology, patch: &Patch, layers: &MapLayers) -> Self {
        let cells = patch.names.iter().map(|name| layers.stacks.get(name.as_ref()?).cloned());
        Self { topology, extent: patch.extent, cells: cells.collect() }
    }

    pub fn get(&self, pos: Pos) -> Option<&Stack> {
        if self.extent.contains(pos) { self.cells[self.extent.index(pos)].as_ref() } else { None }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Pos, &Stack)> {
        self.extent.positions().zip(&self.cells).filter_map(|(pos, stack)| Some((pos, stack.as_ref()?)))
    }

    /// Finds structures, giving each sprite to one at most: whole ones first, and larger before smaller.
    pub fn occurrences(&self, structures: &[StructureSpec]) -> Vec<Occurrence> {
        let mut places = FxHashMap::<SpriteId, Vec<Pos>>::default();
        for (pos, stack) in self.iter() {
            stack.iter().flatten().for_each(|&sprite| places.entry(sprite).or_default().push(pos));
        }
        let mut order = Vec::from_iter(structures.iter().enumerate());
        order.sort_by_key(|(_, spec)| Reverse(spec.sprites().count()));
        let (mut taken, mut found) = (FxHashSet::default(), Vec::new());
        for is_whole in [true, false] {
            for &(structure, spec) in &order {
                let anchors = spec.sprites().take(if is_whole { 1 } else { usize::MAX });
                for (at, sprite) in anchors {
                    for corner in
                        places.get(&sprite).into_iter().flatten().map(|&pos| self.topology.difference(pos, at))
                    {
                        let place = |at| self.topology.sum(corner, at);
                        let fits = |(&at, sprites): (&Pos, &Vec<SpriteId>)| match self.get(place(at)) {
                            Some(stack) => sprites
                                .iter()
                                .all(|&own| stack.contains(&Some(own)) && !taken.contains(&(place(at), own))),
                            None => !is_whole,
                        };
                        if spec.cells.iter().all(fits) {
                            taken.extend(spec.sprites().map(|(at, sprite)| (place(at), sprite)));
                            found.push(Occurrence { structure, corner, is_whole });
                        }
                    }
                }
            }
        }
        found
    }
}
