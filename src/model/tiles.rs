//! The tiles that a source offers, and groups of them.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::pieces::{Atom, Shape};
use super::{Colour, Picture};
use crate::error::{Error, Limit, Result};
use crate::grid::{Extent, Orientation};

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

    /// The name under which a group holds it.
    pub fn member_name(&self, paint: Paint) -> &str {
        let Some(tile) = paint.tile().map(|tile| &self[self[tile].original]) else { return self.name(paint) };
        let family = self.group(tile.family);
        if family.tiles.len() == 1 { &family.name } else { &tile.name }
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

    /// The name as a sentence would have it.
    pub fn label(&self, paint: Paint) -> String {
        match paint.tile().map(|tile| &self[tile]) {
            Some(tile) if tile.name.starts_with('#') && tile.colour == Colour::CLEAR => tile.colour.word(),
            Some(&Tile { atom: Some(atom), .. }) => self.shape_label(atom).into(),
            Some(tile) if tile.name.starts_with('#') => format!("{} {}", tile.colour.word(), tile.name),
            Some(tile) if self.group(tile.family).tiles.len() == 1 => self.group(tile.family).name.clone(),
            _ => self.name(paint).to_owned(),
        }
    }

    /// A few of the tiles by name, with all variants of one counted as one.
    pub fn list(&self, tiles: &BTreeSet<TileId>) -> String {
        const MOST: usize = 3;
        let whole = |tile: TileId| {
            Some(self.any_of(self[tile].family)).filter(|all| self.members(all).iter().all(|t| tiles.contains(t)))
        };
        let mut names: Vec<String> =
            tiles.iter().map(|&tile| self.label(whole(tile).unwrap_or(Paint::Tile(tile)))).collect();
        names.dedup();
        let more = names.len().saturating_sub(MOST);
        names.truncate(MOST);
        names.join(", ") + &if more > 0 { format!(" and {more} more") } else { String::new() }
    }

    /// This source's counterparts of another's tiles.
    pub fn counterparts(&self, tiles: &BTreeSet<TileId>, of: &Self) -> BTreeSet<TileId> {
        tiles.iter().filter_map(|&tile| self.counterpart(Paint::Tile(tile), of)?.tile()).collect()
    }

    pub fn named(&self, name: &str) -> Option<Paint> {
        match *self.by_name.get(name)? {
            Paint::Group(group) => Some(self.any_of(group)),
            tile => Some(tile),
        }
    }

    /// Like [`Self::named`] for a name that a person typed, with an error that lists what there is.
    pub fn find(&self, name: &str) -> Result<Paint> {
        let name = name.trim();
        let by_colour = || {
            let colour = Colour::named(name).filter(|_| name.starts_with('#'))?;
            self.by_picture.get(&[colour][..]).copied().map(Paint::Tile)
        };
        self.named(name)
            .or_else(by_colour)
            .or_else(|| self.empty().filter(|_| name == "empty").map(Paint::Tile))
            .ok_or_else(|| {
                let names: Vec<&str> = self.groups.iter().take(12).map(|group| group.name.as_str()).collect();
                let more = if self.groups.len() > names.len() { " and more" } else { "" };
                Error::setting(format!("The source has no tile “{name}”. It has {}{more}", names.join(", ")))
            })
    }

    /// The tile with exactly this picture.
    pub fn showing(&self, picture: &Picture) -> Option<TileId> {
        self.by_picture.get(picture.pixels()).copied().filter(|_| picture.extent() == self.block)
    }

    pub fn reoriented(&self, tile: TileId, orientation: Orientation) -> Option<TileId> {
        self[tile].reoriented[orientation.index()]
    }

    /// This source's counterpart of another's paint: the same picture if it was cut from a sample, else the same name.
    pub fn counterpart(&self, paint: Paint, of: &Self) -> Option<Paint> {
        let first = &of[*of.members(&paint).first()?];
        let same_name = self.named(of.name(paint));
        if let Some(atom) = first.atom.filter(|atom| !atom.stands_alone && paint.tile().is_some()) {
            return self.counterpart_of_atom(atom, of).map(Paint::Tile);
        }
        if let Paint::Group(group) = paint
            && of.group(group).kind != GroupKind::Family
        {
            // A group that was renamed is known by its place and its size.
            let is_same = |own: &Group| own.kind == of.group(group).kind && own.tiles == of.group(group).tiles;
            return same_name.or(self.groups.get(group.0 as usize).is_some_and(is_same).then_some(paint));
        }
        let same_picture = |found: &Paint| self.members(found).iter().any(|&tile| self[tile].picture == first.picture);
        let by_picture = || {
            let tile = self.showing(&first.picture)?;
            Some(if paint.tile().is_some() { Paint::Tile(tile) } else { self.any_of(self[tile].family) })
        };
        same_name.filter(same_picture).or_else(by_picture).or(same_name)
    }
}
