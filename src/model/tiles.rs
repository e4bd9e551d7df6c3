//! The tiles that a source offers, and groups of them.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Colour, Learning, Picture, TileGrid};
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
    size: [u32; 2],
    tiles: Vec<Tile>,
    groups: Vec<Group>,
    by_picture: FxHashMap<Box<[Colour]>, TileId>,
    by_name: FxHashMap<String, Paint>,
}

impl std::ops::Index<TileId> for Tiles {
    type Output = Tile;
    fn index(&self, tile: TileId) -> &Tile {
        &self.tiles[tile.index()]
    }
}

impl Tiles {
    pub const MOST: usize = 4096;

    pub(super) fn new(size: [u32; 2]) -> Self {
        let (by_picture, by_name) = Default::default();
        Self { size, tiles: Vec::new(), groups: Vec::new(), by_picture, by_name }
    }

    /// The tiles in the samples and their turns and mirrors, each weighted by its share in per cent.
    pub(super) fn cut_from(samples: &[&Picture], learning: &Learning) -> Result<Self> {
        let mut tiles = Self::new(learning.tile_size);
        for sample in samples {
            let mut pixels = Vec::new();
            for pos in tiles.extent_of(sample)?.positions() {
                tiles.copy_cell(sample, [pos.x as u32, pos.y as u32], &mut pixels);
                let tile = match tiles.by_picture.get(&pixels[..]) {
                    Some(&known) => known,
                    None => tiles.add_cut(&pixels)?,
                };
                tiles.tiles[tile.index()].weight += 1.0;
            }
        }
        let counts: Vec<f64> = tiles.tiles.iter_mut().map(|tile| std::mem::take(&mut tile.weight)).collect();
        let share = 100.0 / counts.iter().sum::<f64>() / learning.orientations().count() as f64;
        for (upright, count) in counts.into_iter().enumerate() {
            for orientation in learning.orientations() {
                let picture = tiles.tiles[upright].picture.reoriented(orientation);
                let tile = tiles.showing(&picture).map_or_else(|| tiles.add_cut(picture.pixels()), Ok)?;
                tiles.tiles[tile.index()].weight += count * share;
            }
        }
        for at in 0..tiles.tiles.len() {
            tiles.tiles[at].weight = ((tiles.tiles[at].weight * 100.0).round() / 100.0).max(0.01);
            for orientation in Orientation::all() {
                let found = tiles.showing(&tiles.tiles[at].picture.reoriented(orientation));
                tiles.tiles[at].reoriented[orientation.index()] = found;
            }
        }
        Ok(tiles)
    }

    fn add_cut(&mut self, pixels: &[Colour]) -> Result<TileId> {
        let picture = Picture::from_fn(self.size[0], self.size[1], |x, y| pixels[(y * self.size[0] + x) as usize]);
        if let [colour] = pixels {
            let family = self.add_group(colour.to_string());
            return self.add(colour.to_string(), family, picture, 0.0);
        }
        let relative = Orientation::all().find_map(|orientation| self.showing(&picture.reoriented(orientation)));
        let family = match relative {
            Some(relative) => self[relative].family,
            None => self.add_group(format!("tile{}", self.groups.len())),
        };
        self.add_variant(family, picture, 0.0)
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
        self.add(format!("{name} {}", tiles.len()), family, picture, weight)
    }

    fn add(&mut self, name: String, family: GroupId, picture: Picture, weight: f64) -> Result<TileId> {
        if self.tiles.len() == Self::MOST {
            return Err(Limit::Tiles(Self::MOST).into());
        }
        let tile = TileId(self.tiles.len() as u16);
        self.by_picture.entry(picture.pixels().into()).or_insert(tile);
        self.by_name.insert(name.clone(), Paint::Tile(tile));
        self.groups[family.0 as usize].tiles.push(tile);
        self.tiles.push(Tile {
            name,
            colour: picture.mean(),
            picture,
            weight,
            family,
            original: tile,
            reoriented: [None; 8],
        });
        Ok(tile)
    }

    /// A double is not among its family's tiles, so painting the family never gives it.
    pub(super) fn add_double(&mut self, original: TileId, within: &BTreeSet<GroupId>) -> Result<TileId> {
        let groups: Vec<&str> = within.iter().map(|&group| self.name(Paint::Group(group))).collect();
        let Tile { name, picture, weight, family, .. } = self[original].clone();
        let double = self.add(format!("{name} in {}", groups.join(" and ")), family, picture, weight)?;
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
        Vec::from_iter(self.members(&paint).iter().map(|&tile| self[tile].original).collect::<BTreeSet<_>>())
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
        self.size
    }

    pub fn are_colours(&self) -> bool {
        self.size == [1, 1] && self.tiles.iter().all(|tile| tile.name.starts_with('#'))
    }

    pub fn count(&self) -> usize {
        self.tiles.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = TileId> + Clone + use<> {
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
        self.named(name).or_else(by_colour).ok_or_else(|| {
            let names: Vec<&str> = self.groups.iter().take(12).map(|group| group.name.as_str()).collect();
            let more = if self.groups.len() > names.len() { " and more" } else { "" };
            Error::setting(format!("The source has no tile “{name}”. It has {}{more}", names.join(", ")))
        })
    }

    /// The tile with exactly this picture.
    pub fn showing(&self, picture: &Picture) -> Option<TileId> {
        self.by_picture.get(picture.pixels()).copied().filter(|_| picture.size() == self.size)
    }

    pub fn reoriented(&self, tile: TileId, orientation: Orientation) -> Option<TileId> {
        self[tile].reoriented[orientation.index()]
    }

    /// How many whole tiles the picture has across and down.
    pub fn extent_of(&self, picture: &Picture) -> Result<Extent> {
        let ([width, height], [across, down]) = (picture.size(), self.size);
        if width % across != 0 || height % down != 0 {
            let cause = format!("A picture of {width}×{height} pixels does not divide into tiles of {across}×{down}");
            return Err(Error::setting(format!("{cause}. Crop it, or change the tile size")));
        }
        Ok(Extent::flat(width / across, height / down))
    }

    /// The picture as tiles, with a hole wherever it shows none of them.
    pub fn read(&self, picture: &Picture) -> Result<TileGrid> {
        let (extent, mut pixels) = (self.extent_of(picture)?, Vec::new());
        let cells = extent.positions().map(|pos| {
            self.copy_cell(picture, [pos.x as u32, pos.y as u32], &mut pixels);
            self.by_picture.get(&pixels[..]).copied()
        });
        Ok(TileGrid { cells: cells.collect(), extent })
    }

    fn copy_cell(&self, picture: &Picture, [column, row]: [u32; 2], pixels: &mut Vec<Colour>) {
        let [width, height] = self.size;
        pixels.clear();
        for y in row * height..(row + 1) * height {
            pixels.extend((column * width..(column + 1) * width).map(|x| picture.get(x, y)));
        }
    }

    /// This source's counterpart of another's paint: the same picture if it was cut from a sample, else the same name.
    pub fn counterpart(&self, paint: Paint, of: &Self) -> Option<Paint> {
        let first = &of[*of.members(&paint).first()?];
        let same_name = self.named(of.name(paint));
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
