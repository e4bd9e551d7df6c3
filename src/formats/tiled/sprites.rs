//! The tiles of a map's tile sets, by gid: their pictures, their names and their places on the sheets.

use std::sync::Arc;

use super::gid::Gid;
use super::schema::{self, ISOMETRIC, Map, Set};
use crate::grid::Pos;
use crate::model::{Picture, SheetPlace, Sprite};

#[derive(Clone, Copy)]
pub struct Sprites<'a> {
    pub map: &'a Map,
    pub pictures: &'a [Arc<Picture>],
}

/// The part of a picture that a tile shows.
struct Cut<'a> {
    whole: &'a Picture,
    left: u32,
    top: u32,
    size: [u32; 2],
}

impl Sprites<'_> {
    /// The tile set that a gid belongs to, and the tile's id in that set.
    pub fn locate(&self, gid: Gid) -> Option<(&Set, u32)> {
        let sets = self.map.tilesets.iter().filter(|set| set.firstgid <= gid.number());
        sets.max_by_key(|set| set.firstgid).map(|set| (set, gid.number() - set.firstgid))
    }

    fn picture(&self, image: &Option<String>) -> Option<&Picture> {
        schema::picture_of(image.as_ref()?, self.pictures).map(Arc::as_ref)
    }

    /// The columns and rows of a set that is cut from one picture.
    fn sheet_size(&self, set: &Set) -> Option<[u64; 2]> {
        self.picture(&set.image).map(|sheet| set.places_in(sheet.size()))
    }

    pub fn ids_in(&self, set: &Set) -> Vec<u32> {
        match self.sheet_size(set) {
            Some([columns, rows]) => (0..(columns * rows).min(1 << 16) as u32).collect(),
            None => set.tiles.iter().flatten().filter(|tile| tile.image.is_some()).map(|tile| tile.id).collect(),
        }
    }

    pub fn has(&self, gid: Gid) -> bool {
        self.locate(gid).is_some_and(|(set, id)| self.cut_of(set, id).is_some())
    }

    pub fn tile_picture(&self, set: &Set, id: u32) -> Option<Picture> {
        self.cut_of(set, id).map(|Cut { whole, left, top, size }| whole.crop(left, top, size))
    }

    fn cut_of(&self, set: &Set, id: u32) -> Option<Cut<'_>> {
        if let Some([columns, rows]) = self.sheet_size(set) {
            let row = u64::from(id).checked_div(columns).filter(|&row| row < rows)?;
            let start = |at: u64, side: u32| u64::from(set.margin) + at * (u64::from(side) + u64::from(set.spacing));
            let (left, top) = (start(u64::from(id) % columns, set.tilewidth), start(row, set.tileheight));
            let (whole, size) = (self.picture(&set.image)?, [set.tilewidth, set.tileheight]);
            return Some(Cut { whole, left: left as u32, top: top as u32, size });
        }
        let tile = set.tile(id)?;
        let (whole, left, top) = (self.picture(&tile.image)?, tile.x.unwrap_or(0), tile.y.unwrap_or(0));
        let room = [whole.width().checked_sub(left)?, whole.height().checked_sub(top)?];
        let size = [tile.width.unwrap_or(room[0]).min(room[0]), tile.height.unwrap_or(room[1]).min(room[1])];
        if size.contains(&0) { None } else { Some(Cut { whole, left, top, size }) }
    }

    /// An isometric cell is shown from above, as a square.
    pub fn cell_size(&self) -> [u32; 2] {
        let Map { tilewidth, tileheight, .. } = *self.map;
        if self.map.orientation == ISOMETRIC { [tileheight.min(tilewidth); 2] } else { [tilewidth, tileheight] }
    }

    /// Draws one tile on the cell's bottom left corner. A tile larger than the cell is shrunk, to be seen whole.
    pub fn draw_tile(&self, gid: Gid) -> Option<Picture> {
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

    pub fn class_of(&self, gid: Gid) -> Option<&str> {
        let (set, id) = self.locate(gid)?;
        let class = ["type", "class"].into_iter().find_map(|key| set.tile(id)?.rest.get(key)?.as_str());
        class.map(str::trim).filter(|class| !class.is_empty())
    }

    /// The tile's class or else its set's name, with its id and its flips.
    pub fn name_of(&self, gid: Gid) -> String {
        let Some((set, id)) = self.locate(gid) else { return String::new() };
        let stem = self.class_of(gid).or(Some(set.name.trim()).filter(|stem| !stem.is_empty()));
        format!("{}-{id}{}", stem.unwrap_or("tile"), gid.letters())
    }

    pub fn name_of_stack(&self, stack: &[Gid]) -> String {
        let parts = Vec::from_iter(stack.iter().filter(|&&gid| gid != Gid::EMPTY).map(|&gid| self.name_of(gid)));
        if parts.is_empty() { "empty".into() } else { parts.join("+") }
    }

    pub fn sprite(&self, gid: Gid) -> Option<Sprite> {
        let (set, id) = self.locate(gid)?;
        let place = self.sheet_size(set).and_then(|[columns, _]| {
            let at = Pos::flat(u64::from(id).checked_rem(columns)? as i32, (u64::from(id) / columns) as i32);
            let sheet = self.map.tilesets.iter().position(|own| own.firstgid == set.firstgid)?;
            Some(SheetPlace { sheet, at, orientation: gid.orientation() })
        });
        let class = self.class_of(gid).map(String::from);
        Some(Sprite { name: self.name_of(gid), class, picture: self.draw_tile(gid)?, place })
    }

    /// The first gid after the map's tile sets. A sheet is measured, since the tile count in its file may be wrong.
    pub fn first_free_gid(&self) -> u32 {
        let end = |set: &Set| {
            let (across, down) = (set.tilewidth.max(1), set.tileheight.max(1));
            let in_sheet = self.picture(&set.image).map_or(0, |own| (own.width() / across) * (own.height() / down));
            let listed = set.tiles.iter().flatten().map(|tile| tile.id.saturating_add(1));
            set.firstgid.saturating_add(listed.fold(in_sheet, u32::max))
        };
        self.map.tilesets.iter().map(end).fold(1, u32::max)
    }
}
