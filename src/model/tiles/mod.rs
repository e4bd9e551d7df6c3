//! The tiles that a source offers, and groups of them.

pub mod form;
mod names;
pub mod patch;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::error::{Limit, Result};
use crate::grid::{Extent, Grid, Orientation, Pos};
use crate::model::pictures::colour::Colour;
use crate::model::pictures::picture::Picture;
use form::Form;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TileId(pub u16);

impl TileId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GroupId(pub u16);

/// What the artist can put in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Paint {
    Tile(TileId),
    /// Any tile of the group; the generator picks which.
    Group(GroupId),
}

impl Paint {
    pub fn tile(self) -> Option<TileId> {
        match self {
            Self::Tile(tile) => Some(tile),
            Self::Group(_) => None,
        }
    }
}

/// A colour, or a tile picture in one orientation.
#[derive(Clone, Debug)]
pub struct Tile {
    pub name: String,
    pub picture: Picture,
    /// The picture's mean.
    pub colour: Colour,
    /// The weight until the artist changes it.
    pub weight: f64,
    /// The group of this tile's own turns and mirrors.
    pub family: GroupId,
    /// Itself, unless it is a double that stands for another tile within some group.
    pub original: TileId,
    /// Its place in a piece, if it is part of one.
    pub atom: Option<Atom>,
    /// What each orientation makes of it, where the source has that tile.
    pub(super) reoriented: [Option<TileId>; 8],
}

#[derive(Clone, Debug)]
pub struct Group {
    pub name: String,
    pub kind: GroupKind,
    /// All that lie below it.
    pub tiles: Vec<TileId>,
    /// What lies directly in one of the artist's groups, with its weight there.
    pub children: Vec<(Paint, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupKind {
    /// One tile's turns and mirrors.
    Family,
    /// The artist's, shown in this colour.
    Made(Colour),
    /// All that can appear without coming through another group.
    Outside(GroupId),
}

/// A box of tiles that may have holes, x fastest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TileGrid {
    pub extent: Extent,
    pub cells: Vec<Option<TileId>>,
}

impl TileGrid {
    pub fn get(&self, pos: Pos) -> Option<TileId> {
        self.extent.contains(pos).then(|| self.cells[self.extent.index(pos)]).flatten()
    }

    /// Fills `tiles` with the window at a position. False if it has a hole or leaves a grid that does not wrap.
    pub fn window(&self, corner: Pos, size: Extent, wrap: bool, tiles: &mut Vec<TileId>) -> bool {
        let grid = Grid::new(self.extent, wrap);
        tiles.clear();
        tiles.extend(size.positions().map_while(|offset| self.cells[grid.cell(corner + offset)?.index()]));
        tiles.len() == size.volume()
    }

    /// Calls `visit` with every whole window of a size, until it fails.
    pub(super) fn each_window<E>(
        &self,
        size: Extent,
        wrap: bool,
        mut visit: impl FnMut(Pos, &[TileId]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut tiles = Vec::new();
        self.extent.positions().try_for_each(|pos| match self.window(pos, size, wrap, &mut tiles) {
            true => visit(pos, &tiles),
            false => Ok(()),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShapeId(pub(super) u16);

/// A piece in one orientation.
#[derive(Clone, Debug)]
pub struct Shape {
    pub name: String,
    pub form: Form,
    pub cells: TileGrid,
    /// In the order of the cells.
    pub atoms: Vec<(Pos, TileId)>,
    /// The atom nearest the middle of its base, by which the artist holds it.
    pub handle: TileId,
}

#[derive(Clone, Copy, Debug)]
pub struct Atom {
    pub shape: ShapeId,
    pub at: Pos,
    /// Its piece has no other cell.
    pub stands_alone: bool,
}

#[derive(Clone, Debug)]
pub struct Tiles {
    block: Extent,
    is_solid: bool,
    pub(super) tiles: Vec<Tile>,
    groups: Vec<Group>,
    pub(super) shapes: Vec<Shape>,
    /// Only tiles that stand alone.
    pub(super) by_picture: FxHashMap<Box<[Colour]>, TileId>,
    pub(super) by_name: FxHashMap<String, Paint>,
}

impl std::ops::Index<TileId> for Tiles {
    type Output = Tile;
    fn index(&self, tile: TileId) -> &Tile {
        &self.tiles[tile.index()]
    }
}

impl Tiles {
    pub const MOST: usize = 4096;

    pub(super) fn new(block: Extent, is_solid: bool) -> Self {
        let (tiles, groups, shapes, by_picture, by_name) = Default::default();
        Self { block, is_solid, tiles, groups, shapes, by_picture, by_name }
    }

    pub(super) fn add_group(&mut self, name: String) -> GroupId {
        let group = GroupId(self.groups.len() as u16);
        self.by_name.insert(name.clone(), Paint::Group(group));
        self.groups.push(Group { name, kind: GroupKind::Family, tiles: Vec::new(), children: Vec::new() });
        group
    }

    /// Adds the family's next variant, named `NAME K`.
    pub(super) fn add_variant(&mut self, family: GroupId, picture: Picture, weight: f64) -> Result<TileId> {
        let Group { name, tiles, .. } = self.group(family);
        self.add(format!("{name} {}", tiles.len()), family, picture, weight, None)
    }

    pub(super) fn add(
        &mut self,
        name: String,
        family: GroupId,
        picture: Picture,
        weight: f64,
        atom: Option<Atom>,
    ) -> Result<TileId> {
        if self.tiles.len() == Self::MOST {
            return Err(Limit::Tiles(Self::MOST).into());
        }
        let tile = TileId(self.tiles.len() as u16);
        if atom.is_none_or(|atom| atom.stands_alone) {
            self.by_picture.entry(picture.pixels().into()).or_insert(tile);
        }
        self.by_name.insert(name.clone(), Paint::Tile(tile));
        self.groups[family.0 as usize].tiles.push(tile);
        self.tiles.push(Tile {
            name,
            colour: picture.mean(),
            picture,
            weight,
            family,
            original: tile,
            atom,
            reoriented: [None; 8],
        });
        Ok(tile)
    }

    /// A double is not among its family's tiles, so painting the family never gives it.
    pub(super) fn add_double(&mut self, original: TileId, within: &BTreeSet<GroupId>) -> Result<TileId> {
        let groups: Vec<&str> = within.iter().map(|&group| self.name(Paint::Group(group))).collect();
        let Tile { name, picture, weight, family, atom, .. } = self[original].clone();
        let double = self.add(format!("{name} in {}", groups.join(" and ")), family, picture, weight, atom)?;
        self.group_mut(family).tiles.pop();
        self.tiles[double.index()].original = original;
        Ok(double)
    }

    pub(super) fn group_mut(&mut self, group: GroupId) -> &mut Group {
        &mut self.groups[group.0 as usize]
    }

    /// All tiles but the doubles, which come after them.
    pub fn originals(&self) -> impl Iterator<Item = TileId> + Clone + '_ {
        self.ids().take_while(|&tile| self[tile].original == tile)
    }

    /// The paint's tiles as the artist knows them. Weights, exclusions and conditions are set on these.
    pub fn originals_of(&self, paint: Paint) -> Vec<TileId> {
        Vec::from_iter(
            self.members(&paint).iter().flat_map(|&tile| self.whole(self[tile].original)).collect::<BTreeSet<_>>(),
        )
    }

    pub fn with_doubles(&self, originals: &BTreeSet<TileId>) -> BTreeSet<TileId> {
        self.ids().filter(|&tile| originals.contains(&self[tile].original)).collect()
    }

    pub(super) fn set_reoriented(&mut self, tile: TileId, orientation: Orientation, result: TileId) {
        self.tiles[tile.index()].reoriented[orientation.index()] = Some(result);
    }

    /// The pixels across and down in one tile.
    pub fn size(&self) -> [u32; 2] {
        [self.block.x, self.block.y]
    }

    /// The pixels or voxels in one tile.
    pub fn block(&self) -> Extent {
        self.block
    }

    /// Whether the tiles are blocks with six sides.
    pub fn is_solid(&self) -> bool {
        self.is_solid
    }

    pub fn are_colours(&self) -> bool {
        self.block == Extent::ONE && !self.has_pieces() && self.tiles.iter().all(|tile| tile.name.starts_with('#'))
    }

    /// The tile that shows nothing.
    pub fn empty(&self) -> Option<TileId> {
        self.showing(&Picture::plain(self.block, Colour::CLEAR))
    }

    pub fn count(&self) -> usize {
        self.tiles.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = TileId> + Clone + use<> {
        (0..self.tiles.len() as u16).map(TileId)
    }

    pub fn group_ids(&self) -> impl Iterator<Item = GroupId> + Clone + use<> {
        (0..self.groups.len() as u16).map(GroupId)
    }

    pub fn group(&self, group: GroupId) -> &Group {
        &self.groups[group.0 as usize]
    }

    /// The group as paint. A family of one is its tile.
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
        match *self.by_name.get(name)? {
            Paint::Group(group) => Some(self.any_of(group)),
            tile => Some(tile),
        }
    }

    /// The tile with exactly this picture.
    pub fn showing(&self, picture: &Picture) -> Option<TileId> {
        self.by_picture.get(picture.pixels()).copied().filter(|_| picture.extent() == self.block)
    }

    pub fn reoriented(&self, tile: TileId, orientation: Orientation) -> Option<TileId> {
        self[tile].reoriented[orientation.index()]
    }

    pub fn has_pieces(&self) -> bool {
        self.shapes.iter().any(|shape| self[shape.handle].atom.is_some())
    }

    pub fn shape(&self, atom: Atom) -> &Shape {
        &self.shapes[atom.shape.0 as usize]
    }

    pub fn shape_of(&self, tile: TileId) -> Option<&Shape> {
        self[tile].atom.map(|atom| self.shape(atom))
    }

    /// All atoms of the tile's piece, or the tile alone.
    pub fn whole(&self, tile: TileId) -> impl Iterator<Item = TileId> + '_ {
        self.around(tile).map(|(_, tile)| tile)
    }

    /// Like [`Self::whole`], with each one's offset from the tile.
    pub fn around(&self, tile: TileId) -> impl Iterator<Item = (Pos, TileId)> + '_ {
        let atoms = self[tile]
            .atom
            .into_iter()
            .flat_map(|atom| self.shape(atom).atoms.iter().map(move |&(at, tile)| (at - atom.at, tile)));
        atoms.chain(self[tile].atom.is_none().then_some((Pos::default(), tile)))
    }
}
