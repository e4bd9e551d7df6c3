//! Builds a source from a map's tile sets: loads their pictures, and draws and names a tile for each stack of theirs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::schema::{self, ISOMETRIC, Map, ORTHOGONAL, Set};
use super::{from_xml, gid::Gid, origin::TiledOrigin};
use crate::error::Limit;
use crate::formats::images::picture;
use crate::formats::io::{Parsed, files, limits, loader::Loader, paths};
use crate::grid::Pos;
use crate::model::{Colour, Origin, Picture, SetTile, Source, TileSet, Tiles};

pub struct SourceBuilder {
    /// The map without its cells, and with external tile sets read into it.
    pub map: Map,
    pictures: Vec<Arc<Picture>>,
    pub files: BTreeMap<usize, PathBuf>,
    /// The tiles added so far.
    pub tiles: Vec<SetTile>,
    /// By a tile's name, the gid that the tile puts on each layer.
    stacks: BTreeMap<String, Vec<u32>>,
    /// The names of tiles and groups that are taken.
    names: BTreeSet<String>,
}

impl SourceBuilder {
    pub fn load(path: &Path, mut map: Map, loader: &Loader) -> Parsed<Self> {
        map.orientation = map.orientation.trim().to_ascii_lowercase();
        if ![ORTHOGONAL, ISOMETRIC].contains(&map.orientation.as_str()) {
            let orientation = if map.orientation.is_empty() { "without an orientation" } else { &map.orientation };
            return Err(format!("it is {orientation}, and Wavesmith works only on orthogonal and isometric maps"));
        }
        if map.tilewidth == 0 || map.tileheight == 0 {
            return Err("its tiles have no width or no height".into());
        }
        limits::check_picture(map.tilewidth, map.tileheight)?;
        let (mut pictures, mut files) = (Vec::new(), BTreeMap::new());
        for (index, set) in map.tilesets.iter_mut().enumerate() {
            let set_file = set.source.as_ref().map_or(path.into(), |source| paths::beside(path, source));
            if set.source.is_some() {
                let needs = |cause| format!("it needs the tile set {}, but {cause}", set_file.display());
                let parsed = loader.bytes(&set_file).and_then(|bytes| from_xml::parse_xml_or_json(&bytes));
                let external = parsed.and_then(|file| schema::from_value(file, "a Tiled tile set")).map_err(needs)?;
                *set = Set { firstgid: set.firstgid, source: None, ..external };
                files.insert(index, paths::absolute(&set_file));
            }
            load_pictures(set, &set_file, loader, &mut pictures)?;
        }
        Ok(Self { map, pictures, files, tiles: Vec::new(), stacks: BTreeMap::new(), names: BTreeSet::new() })
    }

    /// The tile set that a gid belongs to, and the tile's id in that set.
    fn locate(&self, gid: Gid) -> Option<(&Set, u32)> {
        let sets = self.map.tilesets.iter().filter(|set| set.firstgid <= gid.number());
        sets.max_by_key(|set| set.firstgid).map(|set| (set, gid.number() - set.firstgid))
    }

    fn picture(&self, image: &Option<String>) -> Option<&Picture> {
        schema::picture_of(image.as_ref()?, &self.pictures).map(Arc::as_ref)
    }

    /// The columns and rows of a set that is cut from one picture.
    fn sheet_size(&self, set: &Set) -> Option<[u64; 2]> {
        let (sheet, margin, spacing) = (self.picture(&set.image)?, u64::from(set.margin), u64::from(set.spacing));
        if set.tilewidth == 0 || set.tileheight == 0 {
            return None;
        }
        let room = |whole: u32| (u64::from(whole) + spacing).saturating_sub(margin);
        let step = |side: u32| u64::from(side) + spacing;
        Some([room(sheet.width()) / step(set.tilewidth), room(sheet.height()) / step(set.tileheight)])
    }

    pub fn ids_in(&self, set: &Set) -> Vec<u32> {
        match self.sheet_size(set) {
            Some([columns, rows]) => (0..(columns * rows).min(1 << 16) as u32).collect(),
            None => set.tiles.iter().flatten().filter(|tile| tile.image.is_some()).map(|tile| tile.id).collect(),
        }
    }

    fn tile_picture(&self, set: &Set, id: u32) -> Option<Picture> {
        if let Some([columns, rows]) = self.sheet_size(set) {
            let row = u64::from(id).checked_div(columns).filter(|&row| row < rows)?;
            let start = |at: u64, side: u32| u64::from(set.margin) + at * (u64::from(side) + u64::from(set.spacing));
            let (left, top) = (start(u64::from(id) % columns, set.tilewidth), start(row, set.tileheight));
            return Some(self.picture(&set.image)?.crop(left as u32, top as u32, [set.tilewidth, set.tileheight]));
        }
        let tile = set.tile(id)?;
        let (whole, left, top) = (self.picture(&tile.image)?, tile.x.unwrap_or(0), tile.y.unwrap_or(0));
        let room = [whole.width().checked_sub(left)?, whole.height().checked_sub(top)?];
        let size = [tile.width.unwrap_or(room[0]).min(room[0]), tile.height.unwrap_or(room[1]).min(room[1])];
        if size.contains(&0) { None } else { Some(whole.crop(left, top, size)) }
    }

    /// An isometric cell is shown from above, as a square.
    fn cell_size(&self) -> [u32; 2] {
        let Map { tilewidth, tileheight, .. } = self.map;
        if self.map.orientation == ISOMETRIC { [tileheight.min(tilewidth); 2] } else { [tilewidth, tileheight] }
    }

    /// Draws one tile on the cell's bottom left corner. A tile larger than the cell is shrunk, to be seen whole.
    fn draw_tile(&self, gid: Gid) -> Option<Picture> {
        let (set, id) = self.locate(gid)?;
        let (tile, [across, down]) = (self.tile_picture(set, id)?.reoriented(gid.orientation()), self.cell_size());
        let (width, height) = (self.map.tilewidth as f32, self.map.tileheight as f32);
        let is_isometric = self.map.orientation == ISOMETRIC;
        let shrink =
            if is_isometric { 1.0 } else { (tile.width() as f32 / width).max(tile.height() as f32 / height).max(1.0) };
        let shift = set.tileoffset.filter(|_| is_isometric).unwrap_or_default();
        Some(Picture::from_fn(across, down, |x, y| {
            let (u, v) = ((x as f32 + 0.5) / across as f32, (y as f32 + 0.5) / down as f32);
            let (u, v) = if is_isometric { ((1.0 + u - v) / 2.0, (u + v) / 2.0) } else { (u, v) };
            let right = u * width * shrink - f32::from(shift.x);
            let up = (1.0 - v) * height * shrink + f32::from(shift.y);
            tile.at(Pos::flat(right.floor() as i32, (tile.height() as f32 - up).floor() as i32))
        }))
    }

    /// Draws a stack of tiles from the lowest up, each at its layer's opacity.
    pub fn draw_stack(&self, stack: impl Iterator<Item = (Gid, f64)>, loader: &Loader) -> Parsed<Picture> {
        let [across, down] = self.cell_size();
        loader.spend_pixels(u64::from(across) * u64::from(down))?;
        let mut picture = Picture::filled(across, down, Colour::CLEAR);
        for (gid, opacity) in stack.filter(|&(gid, _)| gid != Gid::EMPTY) {
            let missing = || format!("it uses tile {}, which its tile sets lack", gid.number());
            let tile = self.draw_tile(gid).ok_or_else(missing)?;
            for (below, &above) in picture.pixels_mut().iter_mut().zip(tile.pixels()) {
                *below = above.with_alpha((f64::from(above.alpha()) * opacity).round() as u8).laid_on(*below);
            }
        }
        Ok(picture)
    }

    /// The tile's class or else its set's name, with its id and its flips.
    fn name_of(&self, gid: Gid) -> String {
        let Some((set, id)) = self.locate(gid) else { return String::new() };
        let class =
            set.tile(id).and_then(|tile| ["type", "class"].into_iter().find_map(|key| tile.rest.get(key)?.as_str()));
        let stem = class.into_iter().chain([&*set.name]).map(str::trim).find(|stem| !stem.is_empty());
        format!("{}-{id}{}", stem.unwrap_or("tile"), gid.letters())
    }

    /// Reserves `wanted`, with a number added if that name is taken.
    pub fn reserve_name(&mut self, wanted: &str) -> String {
        let mut names = std::iter::once(wanted.to_owned()).chain((2..).map(|number| format!("{wanted} ({number})")));
        names.find(|name| name != crate::model::ROOT && self.names.insert(name.clone())).unwrap_or_default()
    }

    pub fn check_room(tiles_so_far: usize) -> Parsed<()> {
        if tiles_so_far == Tiles::MOST { Err(Limit::Tiles(Tiles::MOST).to_string()) } else { Ok(()) }
    }

    /// The new tile never turns, since each of Tiled's flips is a tile of its own.
    pub fn add_tile(&mut self, stack: &[Gid], picture: Picture, weight: f64) -> &mut SetTile {
        let parts: Vec<String> = stack.iter().filter(|&&gid| gid != Gid::EMPTY).map(|&gid| self.name_of(gid)).collect();
        let name = self.reserve_name(&if parts.is_empty() { "empty".into() } else { parts.join("+") });
        self.stacks.insert(name.clone(), stack.iter().map(|gid| gid.0).collect());
        self.tiles.push_mut(SetTile { weight, ..SetTile::upright(name, picture) })
    }

    /// `set` supplies every field except the tiles and the origin.
    pub fn into_source(self, path: &Path, set: TileSet) -> Parsed<Source> {
        let outline = serde_json::to_string(&self.map).map_err(|error| error.to_string())?;
        let origin = TiledOrigin { outline, pictures: self.pictures, stacks: self.stacks, files: self.files };
        let set = TileSet { tiles: self.tiles, format_data: Some(Arc::new(origin)), ..set };
        set.check()?;
        Ok(Source::new(files::stem(path), Origin::TileSet(Arc::new(set))))
    }
}

/// Loads a set's pictures with the transparent colour cleared, and replaces each path by an index into `pictures`.
fn load_pictures(set: &mut Set, set_file: &Path, loader: &Loader, pictures: &mut Vec<Arc<Picture>>) -> Parsed<()> {
    let (name, transparent) = (set.name.clone(), set.transparentcolor.take().and_then(|code| Colour::named(&code)));
    for image in set.images_mut() {
        let read = picture::load(&paths::beside(set_file, image), loader);
        let picture = read.map_err(|cause| format!("the tile set “{name}” needs {cause}"))?;
        *image = pictures.len().to_string();
        let cleared = |colour| if Some(colour) == transparent { Colour::CLEAR } else { colour };
        pictures.push(Arc::new(picture.top_view().recoloured(cleared)));
    }
    Ok(())
}
