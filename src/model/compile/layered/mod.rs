//! Compiling a layered map: a variant of a stack for each part that it plays in structures, and rules by layer.

mod rules;
mod stamps;
mod variants;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::model::layers::MapLayers;
use crate::model::source::Brushes;
use crate::model::tiles::{Group, GroupKind, Paint, Stacked, StructureId, TileGrid, TileId, Tiles, patch::Patch};
pub(super) use rules::{allow_by_layer, forbid_stacks, keep_structures_whole};
use variants::{Labels, Variants};

/// What the rules are learnt from.
pub(super) struct Grids {
    pub samples: Vec<TileGrid>,
    pub lessons: Vec<TileGrid>,
    pub negative: Vec<TileGrid>,
}

impl Tiles {
    /// Tells each tile as it was drawn what it holds on each layer.
    pub(super) fn add_layers(&mut self, layers: MapLayers) {
        for (name, stack) in &layers.stacks {
            let Some(tile) = self.first_named(name).filter(|&tile| self[tile].atom.is_none()) else { continue };
            let stacked = Stacked { stack: stack.clone(), roles: Vec::new(), stands_on: None };
            self.tiles[tile.index()].stacked = Some(Arc::new(stacked));
        }
        self.layers = Some(Arc::new(layers));
    }

    /// Adds the structures with their variants and stamps, and puts those variants into the grids.
    pub(super) fn add_structures(&mut self, brushes: &Brushes, grids: &mut Grids, has_patterns: bool) -> Result<()> {
        let Some(layers) = self.layers.clone() else { return Ok(()) };
        self.has_brushes = true;
        let mut variants = Variants::of(self);
        let mut found = Vec::new();
        for sample in &mut grids.samples {
            found.push(variants.label(self, sample, &brushes.structures, false)?);
        }
        // A lesson is painted as it is, so what its sides cut must not ask for more beyond them.
        let mut cut = BTreeSet::new();
        for lesson in &mut grids.lessons {
            let found = variants.label(self, lesson, &brushes.structures, true)?;
            cut.extend(found.iter().filter(|own| !own.is_whole).map(|own| StructureId(own.structure as u16)));
        }
        cut.into_iter().try_for_each(|structure| variants.loosen(self, structure))?;
        for sample in grids.negative.iter_mut().filter(|_| has_patterns) {
            variants.label(self, sample, &brushes.structures, false)?;
        }
        Variants::share_weights(self, &grids.samples);
        let maps = stamps::Maps { layers: &layers, brushes, samples: &grids.samples, found: &found };
        self.structures = maps.structures(self, (!has_patterns).then_some(&mut variants));
        Ok(())
    }

    /// Adds a group for each structure, each terrain's inside, and each sprite on each layer.
    /// The doubles must be there by now.
    pub(super) fn add_map_groups(&mut self) -> Result<()> {
        let Some(layers) = self.layers.clone() else { return Ok(()) };
        let mut by_structure = BTreeMap::<StructureId, Vec<TileId>>::new();
        let mut by_sprite = BTreeMap::<_, Vec<TileId>>::new();
        for tile in self.ids() {
            let Some(stacked) = &self[tile].stacked else { continue };
            layers.ids().for_each(|layer| by_sprite.entry((layer, stacked.stack[layer.0])).or_default().push(tile));
            stacked.roles.iter().for_each(|role| by_structure.entry(role.structure).or_default().push(tile));
        }
        for (structure, mut tiles) in by_structure {
            let name = self.structure(structure).name.clone();
            if self.named(&name).is_some() {
                return Err(Error::setting(format!("The name “{name}” is taken, so no structure can have it")));
            }
            tiles.dedup();
            if !self.structure(structure).stamps.is_empty() {
                self.add_group(Group { name, kind: GroupKind::Structure(structure), tiles, children: Vec::new() });
            }
        }
        for group in Vec::from_iter(self.artist_groups().filter(|_| self.has_brushes)) {
            let (own, kind) = (self.group(group), GroupKind::Inside(group));
            let weighted = own.children.iter().filter(|(_, weight)| *weight > 0.0);
            let weighted = BTreeSet::from_iter(weighted.flat_map(|(child, _)| self.listed_in(*child)));
            let tiles =
                Vec::from_iter(own.tiles.iter().copied().filter(|&tile| weighted.contains(&self.as_listed(tile))));
            if !tiles.is_empty() && tiles.len() < own.tiles.len() {
                self.add_group(Group {
                    name: self.free_name(&format!("inside {}", own.name)),
                    kind,
                    tiles,
                    children: Vec::new(),
                });
            }
        }
        for ((layer, sprite), tiles) in by_sprite {
            // Paint is stored as one number for tiles and groups together.
            if self.count() + self.group_ids().len() >= usize::from(u16::MAX) {
                break;
            }
            let own = sprite.map_or("empty", |sprite| &layers.sprites[&sprite].name);
            let name = self.free_name(&format!("{}/{own}", layers.layers[layer.0].name));
            let kind = GroupKind::Sprite(layer, sprite);
            let group = self.add_group(Group { name, kind, tiles, children: Vec::new() });
            self.sprite_groups.insert((layer, sprite), group);
        }
        Ok(())
    }

    /// Paint for each of a lesson's cells, as it was learnt. Which structure a cut one is, the generator finds out.
    pub fn lesson_as_paint(&self, lesson: &Patch, brushes: Option<&Brushes>) -> Vec<Option<Paint>> {
        let grid = lesson.to_grid(self);
        let Labels { roles, is_cut, .. } = Labels::of(self, &grid, brushes.map_or(&[], |own| &own.structures), true);
        let paint = |(cell, tile): (usize, &Option<TileId>)| {
            let family = self[(*tile)?].family;
            let fits = |own: &Arc<Stacked>| own.roles == roles[cell] && own.stands_on.is_none() && !is_cut[cell];
            let variant = self.group(family).tiles.iter().find(|&&own| self[own].stacked.as_ref().is_some_and(fits));
            Some(variant.map_or(self.any_of(family), |&tile| Paint::Tile(tile)))
        };
        grid.cells.iter().enumerate().map(paint).collect()
    }
}
