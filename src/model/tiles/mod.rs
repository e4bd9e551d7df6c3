//! The tiles that a source offers, and groups of them.

mod form;
mod ids;
mod names;
pub mod patch;
mod stacked;
mod structure;

pub use form::Form;
pub use ids::{GroupId, Paint, TileId};
pub use structure::{Role, Stacked, Structure, StructureId};

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::error::{Limit, Result};
use crate::grid::{Extent, Orientation, Pos, Topology};
use crate::model::layers::{LayerId, MapLayers, SpriteId};
use crate::model::meshes::{Placed, TileMeshes};
use crate::model::pictures::{CellShape, Colour, Picture};
use crate::model::scenery::Scenery;

/// A colour, or a tile picture in one orientation.
#[derive(Clone, Debug)]
pub struct Tile {
    pub name: String,
    pub picture: Picture,
    /// The picture's mean colour.
    pub colour: Colour,
    /// The weight until the artist changes it.
    pub weight: f64,
    /// The group of this tile's own turns and mirrors.
    pub family: GroupId,
    /// The tile's own id, or for a double (see `groups::hierarchy`) the id of the tile that was doubled.
    pub(super) original: TileId,
    pub atom: Option<Atom>,
    /// For a tile of a layered map.
    pub stacked: Option<Arc<Stacked>>,
    /// The tile that each orientation turns this tile into, where the source has that tile.
    pub(super) reoriented: [Option<TileId>; Orientation::COUNT],
}

#[derive(Clone, Debug)]
pub struct Group {
    pub name: String,
    pub kind: GroupKind,
    /// The group's tiles, including the tiles of its inner groups.
    pub tiles: Vec<TileId>,
    /// The direct members with their weights. Only the artist's groups have any.
    pub children: Vec<(Paint, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupKind {
    /// One tile's turns and mirrors.
    Family,
    /// A group that the artist defined, and the colour that shows it.
    Artist(Colour),
    /// "not NAME": the tiles that can appear without coming through that group.
    Outside(GroupId),
    /// The tiles of a structure. As paint, it puts the structure down with its top left in the cell.
    Structure(StructureId),
    /// The tiles that have one sprite, or nothing, on one layer.
    Sprite(LayerId, Option<SpriteId>),
    /// "inside NAME": a map's terrain without its edges.
    Inside(GroupId),
}

/// A box of tiles that may have holes, x fastest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TileGrid {
    pub extent: Extent,
    pub cells: Vec<Option<TileId>>,
}

impl TileGrid {
    pub fn get(&self, pos: Pos) -> Option<TileId> {
        if self.extent.contains(pos) { self.cells[self.extent.index(pos)] } else { None }
    }
}

/// A piece in one orientation.
#[derive(Clone, Debug)]
pub struct Shape {
    pub name: String,
    pub form: Form,
    pub cells: TileGrid,
    /// Each atom with its position, x fastest.
    pub atoms: Vec<(Pos, TileId)>,
    /// The atom nearest the middle of the piece's base, which lies under the pointer when the artist places the piece.
    pub handle: TileId,
}

#[derive(Clone, Copy, Debug)]
pub struct Atom {
    pub(super) shape_index: u16,
    pub at: Pos,
    pub is_whole_piece: bool,
    /// The tile that this cell of the piece was drawn with, and how the piece has been turned since.
    pub(super) made_of: Option<(TileId, Orientation)>,
}

#[derive(Clone, Debug)]
pub struct Tiles {
    cell_shape: CellShape,
    pub(super) tiles: Vec<Tile>,
    groups: Vec<Group>,
    pub(super) shapes: Vec<Shape>,
    /// Leaves out the atoms of larger pieces, which a picture alone cannot identify.
    pub(super) by_picture: FxHashMap<Box<[Colour]>, TileId>,
    pub(super) by_name: FxHashMap<String, Paint>,
    pub(super) colour_names: BTreeMap<Colour, String>,
    pub(super) layers: Option<Arc<MapLayers>>,
    pub(super) scenery: Option<Arc<Scenery>>,
    /// Whether the tiles are those of a map that is learnt layer by layer.
    pub(super) has_brushes: bool,
    pub(super) structures: Vec<Structure>,
    pub(super) meshes: Option<Arc<TileMeshes>>,
    pub(super) sprite_groups: BTreeMap<(LayerId, Option<SpriteId>), GroupId>,
}

impl std::ops::Index<TileId> for Tiles {
    type Output = Tile;
    fn index(&self, tile: TileId) -> &Tile {
        &self.tiles[tile.index()]
    }
}

impl Tiles {
    pub const MOST: usize = 4096;

    pub(super) fn new(cell_shape: CellShape) -> Self {
        let (tiles, groups, shapes, by_picture, by_name, colour_names) = Default::default();
        let (layers, has_brushes, structures, sprite_groups) = Default::default();
        Self {
            cell_shape,
            tiles,
            groups,
            shapes,
            by_picture,
            by_name,
            colour_names,
            layers,
            scenery: None,
            has_brushes,
            structures,
            meshes: None,
            sprite_groups,
        }
    }

    pub(super) fn add_family(&mut self, name: String) -> GroupId {
        self.add_group(Group { name, kind: GroupKind::Family, tiles: Vec::new(), children: Vec::new() })
    }

    pub(super) fn add_group(&mut self, group: Group) -> GroupId {
        let id = GroupId(self.groups.len() as u16);
        self.by_name.insert(group.name.clone(), Paint::Group(id));
        self.groups.push(group);
        id
    }

    /// Adds the family's next variant, named `NAME K`.
    pub(super) fn add_variant(&mut self, family: GroupId, picture: Picture, weight: f64) -> Result<TileId> {
        let Group { name, tiles, .. } = self.group(family);
        self.add(self.next_tile(format!("{name} {}", tiles.len()), family, picture, weight))
    }

    /// A plain tile that is ready to be passed to [`Self::add`].
    pub(super) fn next_tile(&self, name: String, family: GroupId, picture: Picture, weight: f64) -> Tile {
        let original = TileId(self.tiles.len() as u16);
        let (atom, stacked, reoriented) = Default::default();
        Tile { name, colour: picture.mean(), picture, weight, family, original, atom, stacked, reoriented }
    }

    pub(super) fn add(&mut self, tile: Tile) -> Result<TileId> {
        if self.tiles.len() == Self::MOST {
            return Err(Limit::Tiles(Self::MOST).into());
        }
        let id = TileId(self.tiles.len() as u16);
        if tile.atom.is_none_or(|atom| atom.is_whole_piece) {
            self.by_picture.entry(tile.picture.pixels().into()).or_insert(id);
        }
        self.by_name.insert(tile.name.clone(), Paint::Tile(id));
        // A double stays out of its family, so that painting the family never gives the double.
        if tile.original == id {
            self.group_mut(tile.family).tiles.push(id);
        }
        self.tiles.push(tile);
        Ok(id)
    }

    pub(super) fn group_mut(&mut self, group: GroupId) -> &mut Group {
        &mut self.groups[group.0 as usize]
    }

    /// The tile as the artist knows it, whichever group it stands in.
    pub fn as_listed(&self, tile: TileId) -> TileId {
        self[tile].original
    }

    /// The tile as it stands in a group, where it may have rules of its own.
    pub fn within(&self, tile: TileId, group: Paint) -> TileId {
        self.members(&group).iter().copied().find(|&member| self[member].original == tile).unwrap_or(tile)
    }

    /// The tiles that the artist knows. Doubles come after them.
    pub fn listed(&self) -> impl Iterator<Item = TileId> + Clone + '_ {
        self.ids().take_while(|&tile| self[tile].original == tile)
    }

    /// The paint's tiles with whole pieces and no doubles. Weights, exclusions and conditions are set on these tiles.
    pub fn listed_in(&self, paint: Paint) -> Vec<TileId> {
        let atoms = self.members(&paint).iter().flat_map(|&tile| self.whole(self[tile].original));
        Vec::from_iter(atoms.collect::<BTreeSet<_>>())
    }

    pub(super) fn with_doubles(&self, originals: &BTreeSet<TileId>) -> BTreeSet<TileId> {
        self.ids().filter(|&tile| originals.contains(&self[tile].original)).collect()
    }

    /// The pixels across and down in one tile.
    pub fn size(&self) -> [u32; 2] {
        [self.block().x, self.block().y]
    }

    /// The pixels or voxels in one tile.
    pub fn block(&self) -> Extent {
        self.cell_shape.block
    }

    pub fn cell_shape(&self) -> CellShape {
        self.cell_shape
    }

    pub fn topology(&self) -> Topology {
        self.cell_shape.topology
    }

    /// `None` if the tiles are drawn from their pictures.
    pub fn meshes(&self) -> Option<&TileMeshes> {
        self.meshes.as_deref()
    }

    pub fn mesh_of(&self, tile: TileId) -> Option<&Placed> {
        self.meshes()?.by_tile.get(self.as_listed(tile).index())?.as_ref()
    }

    pub fn are_colours(&self) -> bool {
        self.block() == Extent::ONE && !self.has_pieces() && self.tiles.iter().all(|tile| tile.name.starts_with('#'))
    }

    /// The tile that shows nothing.
    pub fn empty(&self) -> Option<TileId> {
        self.showing(&Picture::plain(self.block(), Colour::CLEAR))
    }

    pub fn count(&self) -> usize {
        self.tiles.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = TileId> + Clone + use<> {
        (0..self.tiles.len() as u16).map(TileId)
    }

    pub fn group_ids(&self) -> impl ExactSizeIterator<Item = GroupId> + Clone + use<> {
        (0..self.groups.len() as u16).map(GroupId)
    }

    pub fn group(&self, group: GroupId) -> &Group {
        &self.groups[group.0 as usize]
    }

    /// The group as paint. A family with one variant becomes that tile.
    pub fn any_of(&self, group: GroupId) -> Paint {
        match (self.group(group).kind, &self.group(group).tiles[..]) {
            (GroupKind::Family, &[only]) => Paint::Tile(only),
            _ => Paint::Group(group),
        }
    }

    pub fn members<'a>(&'a self, paint: &'a Paint) -> &'a [TileId] {
        match paint {
            Paint::Tile(tile) => std::slice::from_ref(tile),
            Paint::Group(group) => &self.group(*group).tiles,
        }
    }

    /// Whether every tile that `inner` stands for is one of `outer`'s.
    pub fn covers(&self, outer: Paint, inner: Paint) -> bool {
        self.members(&inner).iter().all(|tile| self.members(&outer).contains(tile))
    }

    /// The name used in files and on the command line.
    pub fn name(&self, paint: Paint) -> &str {
        match paint {
            Paint::Tile(tile) => &self[tile].name,
            Paint::Group(group) => &self.group(group).name,
        }
    }

    pub fn named(&self, name: &str) -> Option<Paint> {
        let paint = *self.by_name.get(name)?;
        Some(paint.group().map_or(paint, |group| self.any_of(group)))
    }

    /// The tile with this name, or the first tile of the group with this name.
    pub(super) fn first_named(&self, name: &str) -> Option<TileId> {
        Some(self.members(&self.named(name)?)[0])
    }

    /// The tile with exactly this picture.
    pub fn showing(&self, picture: &Picture) -> Option<TileId> {
        self.by_picture.get(picture.pixels()).copied().filter(|_| picture.extent() == self.block())
    }

    pub fn reoriented(&self, tile: TileId, orientation: Orientation) -> Option<TileId> {
        self[tile].reoriented[orientation.index()]
    }

    pub fn has_pieces(&self) -> bool {
        self.shapes.iter().any(|shape| self[shape.handle].atom.is_some())
    }

    pub fn shape(&self, atom: Atom) -> &Shape {
        &self.shapes[atom.shape_index as usize]
    }

    pub fn shape_of(&self, tile: TileId) -> Option<&Shape> {
        self[tile].atom.map(|atom| self.shape(atom))
    }

    /// All atoms of the tile's piece, or the tile alone.
    pub fn whole(&self, tile: TileId) -> impl Iterator<Item = TileId> + '_ {
        self.around(tile).map(|(_, tile)| tile)
    }

    /// Like [`Self::whole`], with each atom's offset from the tile.
    pub fn around(&self, tile: TileId) -> impl Iterator<Item = (Pos, TileId)> + '_ {
        let in_piece = move |atom: Atom| {
            self.shape(atom).atoms.iter().map(move |&(at, other)| (self.topology().difference(at, atom.at), other))
        };
        let alone = if self[tile].atom.is_none() { Some((Pos::default(), tile)) } else { None };
        self[tile].atom.into_iter().flat_map(in_piece).chain(alone)
    }
}
