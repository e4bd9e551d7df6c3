//! Gives the tiles of a kit their meshes. Hexagonal blocks get meshes too, since voxels do not line up between them.

use std::collections::BTreeSet;
use std::sync::Arc;

use glam::{Vec2, Vec3};

use crate::grid::{Direction, Orientation};
use crate::model::meshes::{Kit, Mesh, Placed, TileMeshes, cell_corners};
use crate::model::pieces::Piece;
use crate::model::source::TileSet;
use crate::model::tiles::{GroupId, TileId, Tiles};

impl TileSet {
    /// `None` for a set that is drawn from its pictures. Call once the pieces know what they are made of.
    pub(super) fn meshes_of(&self, tiles: &Tiles) -> Option<TileMeshes> {
        let (block, topology) = (tiles.block(), self.topology);
        let (width, height) = match &self.kit {
            Some(kit) => (kit.cell.width, kit.cell.height),
            None if topology.is_hex() && topology.has_levels() => (1.0, block.z as f32 / block.x.min(block.y) as f32),
            None => return None,
        };
        let mut by_tile = vec![None; tiles.count()];
        let placed = self.kit.iter().flat_map(|kit| self.kit_meshes(kit, tiles));
        // Where several orientations give one variant, the first holds.
        placed.for_each(|(tile, placed)| _ = by_tile[tile.index()].get_or_insert(placed));
        let is_kits = |tile: TileId| {
            self.kit.as_ref().is_some_and(|kit| kit.named(&tiles.group(tiles[tile].family).name).is_some())
        };
        let across = cell_corners(topology).into_iter().fold(Vec2::ZERO, Vec2::max) * 2.0 * width;
        for tile in tiles.ids().filter(|&tile| !is_kits(tile) && !tiles[tile].picture.is_clear()) {
            by_tile[tile.index()] = match tiles[tile].atom.and_then(|atom| atom.made_of) {
                Some((drawn, by)) if is_kits(drawn) => {
                    by_tile[drawn.index()].clone().map(|own: Placed| Placed { turn: own.turn.then(by), ..own })
                }
                _ => {
                    let mesh = Arc::new(Mesh::of_voxels(&tiles[tile].picture, Vec3::new(across.x, height, across.y)));
                    Some(Placed { mesh, in_kit: None, origin: Vec3::ZERO, turn: Orientation::UPRIGHT })
                }
            };
        }
        let above = |tile: TileId| {
            let (own, levels) =
                (by_tile[tile.index()].as_ref()?, tiles.shape_of(tile).map_or(1, |own| own.form.extent.z));
            Some(own.mesh.bounds()[1].y - own.origin.y - levels as f32 * height)
        };
        let headroom = tiles.ids().filter_map(above).fold(0.0, f32::max).min(8.0 * width);
        Some(TileMeshes { by_tile, width, height, headroom })
    }

    /// The families of a kit that may stand on the lowest level, which includes the pieces that the artist made.
    pub(super) fn labelled_as_ground(&self, tiles: &Tiles) -> BTreeSet<GroupId> {
        let Some(kit) = &self.kit else { return BTreeSet::new() };
        let is_ground = |edge: &str| edge.split(',').any(|label| label.trim() == Kit::GROUND);
        let plain =
            self.tiles.iter().filter(|tile| is_ground(&tile.edges[Direction::Down.index()])).map(|tile| &tile.name);
        let pieces =
            kit.meshes.iter().filter(|own| own.rim.iter().any(|(_, _, edge)| is_ground(edge))).map(|own| &own.name);
        let family = |name: &String| Some(tiles[tiles.first_named(name)?].family);
        let mut families = BTreeSet::from_iter(plain.chain(pieces).filter_map(family));
        let is_on_ground =
            |piece: &&Piece| piece.made_of.values().filter_map(family).any(|own| families.contains(&own));
        families
            .extend(Vec::from_iter(self.pieces.iter().filter(is_on_ground).filter_map(|piece| family(&piece.name))));
        families
    }

    /// Each mesh in each orientation, with the tile that carries it.
    fn kit_meshes(&self, kit: &Kit, tiles: &Tiles) -> Vec<(TileId, Placed)> {
        let mut placed = Vec::new();
        for (at, own) in kit.meshes.iter().enumerate() {
            let Some(first) = tiles.first_named(&own.name) else { continue };
            for turn in (0..2 * self.topology.turns()).map(|index| self.topology.variant_orientation(index)) {
                let mesh = Placed { mesh: own.mesh.clone(), in_kit: Some(at), origin: own.origin, turn };
                placed.extend(tiles.reoriented(first, turn).map(|tile| (tile, mesh)));
            }
        }
        // A piece that looks the same when turned would otherwise be drawn from each of its ends.
        let mut carriers = BTreeSet::new();
        placed.retain(|&(tile, _)| carriers.insert(tiles.handle(tile)));
        placed
    }
}
