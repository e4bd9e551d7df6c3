//! What can be asked about the tiles of a layered map.

use std::collections::BTreeSet;

use super::{GroupId, GroupKind, Paint, Role, Structure, StructureId, TileId, Tiles};
use crate::grid::{Direction, Pos, Projection};
use crate::model::layers::{LayerId, MapLayers, SpriteId, Stack};
use crate::model::scenery::Scenery;

impl Tiles {
    pub fn layers(&self) -> Option<&MapLayers> {
        self.layers.as_deref()
    }

    pub fn stack(&self, tile: TileId) -> Option<&Stack> {
        self[tile].stacked.as_ref().map(|stacked| &stacked.stack)
    }

    pub fn scenery(&self) -> Option<&Scenery> {
        self.scenery.as_deref()
    }

    pub fn projection(&self) -> Projection {
        self.scenery().map_or_else(|| self.cell_shape().projection(), |own| own.projection)
    }

    /// Whether a map looks like its tiles' pictures side by side, so that it can be read back from a picture.
    pub fn lie_side_by_side(&self) -> bool {
        self.scenery.is_none() && self.topology().is_box()
    }

    /// The scenery's sprites for a tile. `None` for one that was added or turned here.
    pub fn scenery_stack(&self, tile: TileId) -> Option<&Stack> {
        let (scenery, tile) = (self.scenery()?, self.as_listed(tile));
        let tile = self[tile]
            .atom
            .and_then(|atom| atom.made_of)
            .and_then(|(own, by)| self.reoriented(own, by))
            .unwrap_or(tile);
        let family = self.group(self[tile].family);
        self.stack(tile).or_else(|| scenery.stacks.get(&family.name).filter(|_| family.tiles[0] == tile))
    }

    pub fn roles(&self, tile: TileId) -> &[Role] {
        self[tile].stacked.as_ref().map_or(&[], |stacked| &stacked.roles)
    }

    /// The tile as lists and outputs name it. A map's variants are all one tile there.
    pub fn outward(&self, tile: TileId) -> TileId {
        if self.has_brushes && self.stack(tile).is_some() {
            self.group(self[tile].family).tiles[0]
        } else {
            self.as_listed(tile)
        }
    }

    pub fn outward_tiles(&self) -> impl Iterator<Item = TileId> + '_ {
        self.listed().filter(|&tile| self.outward(tile) == tile)
    }

    /// What a typed name stands for: a map's tile is all of its variants.
    pub(super) fn as_typed(&self, paint: Paint) -> Paint {
        let of_map = paint.tile().filter(|&tile| self.has_brushes && self.stack(tile).is_some());
        of_map.map_or(paint, |tile| self.any_of(self[tile].family))
    }

    /// A map's tile that the samples have in one variant only is painted as that variant.
    pub fn without_spares(&self, paint: Paint) -> Paint {
        let family = paint.group().map(|group| self.group(group)).filter(|own| own.kind == GroupKind::Family);
        let usual = family.into_iter().flat_map(|own| &own.tiles).filter(|&&tile| !self.is_spare(tile));
        if let [&only] = Vec::from_iter(usual)[..] { Paint::Tile(only) } else { paint }
    }

    /// Whether the tile is there for paint alone: a map's tile that no sample has.
    pub fn is_spare(&self, tile: TileId) -> bool {
        self.has_brushes && self[tile].weight == 0.0
    }

    pub fn structure(&self, structure: StructureId) -> &Structure {
        &self.structures[usize::from(structure.0)]
    }

    /// The structures that can be painted, each with its group.
    pub fn structures(&self) -> impl Iterator<Item = (GroupId, &Structure)> {
        self.group_ids().filter_map(|group| Some((group, self.structure_of(Paint::Group(group))?)))
    }

    pub fn structure_of(&self, paint: Paint) -> Option<&Structure> {
        let GroupKind::Structure(structure) = self.group(paint.group()?).kind else { return None };
        Some(self.structure(structure))
    }

    /// The tiles of a structure's first cell, of which an output has one for each such structure.
    pub fn first_cell_of(&self, paint: Paint) -> Option<BTreeSet<TileId>> {
        let GroupKind::Structure(structure) = self.group(paint.group()?).kind else { return None };
        let role = Role { structure, at: *self.structure(structure).cells.keys().next()? };
        Some(self.listed().filter(|&tile| self.roles(tile).contains(&role)).collect())
    }

    /// The roles that the tile's neighbour in this direction must have.
    pub fn roles_beyond(&self, tile: TileId, way: Direction) -> impl Iterator<Item = Role> + '_ {
        let moved = self.roles(tile).iter().map(move |role| Role { at: self.topology().next(role.at, way), ..*role });
        moved.filter(|role| self.structure(role.structure).cells.contains_key(&role.at))
    }

    /// The offsets from the tile of all cells of its structures.
    pub fn structure_cells(&self, tile: TileId) -> impl Iterator<Item = Pos> + '_ {
        let cells = |role: &Role| self.structure(role.structure).cells.keys();
        self.roles(tile).iter().flat_map(move |role| cells(role).map(|&at| self.topology().difference(at, role.at)))
    }

    /// The group of all tiles that have this sprite, or none, on a layer.
    pub fn on_layer(&self, layer: LayerId, sprite: Option<SpriteId>) -> Option<GroupId> {
        self.sprite_groups.get(&(layer, sprite)).copied()
    }

    /// The layer and the sprite, if the paint is for one layer alone.
    pub fn sprite_of(&self, paint: Paint) -> Option<(LayerId, Option<SpriteId>)> {
        if let GroupKind::Sprite(layer, sprite) = self.group(paint.group()?).kind {
            Some((layer, sprite))
        } else {
            None
        }
    }

    /// For a map's terrain that has edges, its other tiles.
    pub fn inside_of(&self, paint: Paint) -> Option<Paint> {
        let kind = GroupKind::Inside(self.artist_group(paint).filter(|_| self.has_brushes)?);
        self.group_ids().find(|&other| self.group(other).kind == kind).map(Paint::Group)
    }

    /// The artist's group that the paint is, or is the inside of.
    pub fn group_painted_by(&self, paint: Paint) -> Option<GroupId> {
        if let GroupKind::Inside(group) = self.group(paint.group()?).kind {
            Some(group)
        } else {
            self.artist_group(paint)
        }
    }

    /// Whether the paint is a structure, or a sprite on one layer.
    pub fn is_map_brush(&self, paint: Paint) -> bool {
        self.structure_of(paint).is_some() || self.sprite_of(paint).is_some()
    }

    /// How much of a weight that is given to its family a tile gets. A map's variants share the weight as they share
    /// the samples, and turned variants each get all of it.
    pub fn portion(&self, tile: TileId) -> f64 {
        let total = self.family_weight(self[tile].family);
        if self.has_brushes && total > 0.0 { self[tile].weight / total } else { 1.0 }
    }

    /// The weight that, given to the family, leaves its tiles as they are.
    pub fn family_weight(&self, family: GroupId) -> f64 {
        let variants = self.group(family).tiles.iter().map(|&tile| self[tile].weight);
        variants.take(if self.has_brushes { usize::MAX } else { 1 }).sum()
    }

    /// The variant here that is the same part of the same structures as a tile of the tiles `of`, or else another.
    pub(super) fn counterpart_by_roles(&self, tile: TileId, of: &Self) -> Option<TileId> {
        let old = of[tile].stacked.as_ref().filter(|_| of.as_listed(tile) == tile && self.layers.is_some())?;
        let family = self.named(&of.group(of[tile].family).name)?;
        let is_same = |own: &Role, other: &Role| {
            own.at == other.at && self.structure(own.structure).cells == of.structure(other.structure).cells
        };
        let likeness = |variant: &TileId| {
            let own = self[*variant].stacked.as_ref()?;
            let shared = own.roles.iter().filter(|own| old.roles.iter().any(|other| is_same(own, other))).count();
            let differing = own.roles.len() + old.roles.len() - 2 * shared.min(old.roles.len());
            Some((std::cmp::Reverse(differing), own.stands_on.is_some() == old.stands_on.is_some()))
        };
        self.members(&family).iter().copied().rev().filter(|own| likeness(own).is_some()).max_by_key(likeness)
    }
}
