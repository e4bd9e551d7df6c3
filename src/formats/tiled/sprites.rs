//! The tiles of a map's tile sets, by gid: their pictures, their names and their places on the sheets.

use std::sync::Arc;

use super::gid::{DIAGONAL, Gid};
use super::schema::{self, Map, Set};
use crate::grid::{PixelBox, Pos, Topology};
use crate::model::{Cutout, Picture, SheetPlace, Sprite};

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

    pub fn pixels_in(&self, gid: Gid) -> u64 {
        let cut = self.locate(gid).and_then(|(set, id)| self.cut_of(set, id));
        cut.map_or(0, |cut| cut.size.map(u64::from).iter().product())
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

    /// The size of a tile's own picture, which shows a diamond from above, as a square.
    pub fn cell_size(&self) -> [u32; 2] {
        let Map { tilewidth, tileheight, .. } = *self.map;
        if self.map.projection().has_diamonds() { [tileheight.min(tilewidth); 2] } else { [tilewidth, tileheight] }
    }

    /// The size at which Tiled draws a tile, and where it puts the tile before any turn.
    fn area(&self, set: &Set, size: [u32; 2]) -> PixelBox {
        let (cell, own) = ([self.map.tilewidth, self.map.tileheight], size.map(f64::from));
        let says = |key: &str, word: &str| set.rest.get(key).is_some_and(|own| own == word);
        let room = if says("tilerendersize", "grid") { cell } else { size };
        let mut scale = [0, 1].map(|axis| f64::from(room[axis]) / own[axis]);
        if says("fillmode", "preserve-aspect-fit") {
            scale = [scale[0].min(scale[1]); 2];
        }
        let size = [0, 1].map(|axis| ((own[axis] * scale[axis]).round() as u32).clamp(1, room[axis]));
        let shift = set.tileoffset.map_or([0; 2], |own| [own.x, own.y]);
        let start =
            |axis: usize| (f64::from(shift[axis]) * scale[axis]) as i64 + i64::from(room[axis] - size[axis]) / 2;
        let above = i64::from(self.map.projection().size()[1]) - i64::from(room[1]);
        PixelBox::placed([start(0), start(1) + above], size)
    }

    /// Whether [`Self::draw_tile`] shows the tile just as Tiled does on an orthogonal map.
    pub fn fits_cell(&self, gid: Gid) -> bool {
        let Some((set, Cut { size, .. })) = self.locate(gid).and_then(|(set, id)| Some((set, self.cut_of(set, id)?)))
        else {
            return true;
        };
        let (cell, turned) = (self.cell_size(), if gid.has(DIAGONAL) { [size[1], size[0]] } else { size });
        let on_corner = PixelBox::placed([0, i64::from(cell[1]) - i64::from(size[1])], size);
        self.area(set, size) == on_corner && turned[0] <= cell[0] && turned[1] <= cell[1]
    }

    /// A tile as Tiled draws it.
    pub fn cutout(&self, gid: Gid) -> Option<Cutout> {
        let (set, id) = self.locate(gid)?;
        let picture = self.tile_picture(set, id)?;
        let area = self.area(set, picture.size());
        let [width, height] = area.size().map(|length| length as u32);
        let (degrees, flipped) = if self.map.topology().is_hex() { gid.split_turn() } else { (0, gid) };
        let picture = picture.resized(width, height).reoriented(flipped.orientation(Topology::Square));
        let cutout = Cutout { corner: [area.min[0], area.max[1] - i64::from(picture.height())], picture };
        Some(if degrees == 0 { cutout } else { turned_rigidly(&cutout, degrees) })
    }

    /// A tile's own picture, of [`Self::cell_size`]. On squares, a larger tile is shrunk, to be seen whole.
    pub fn draw_tile(&self, gid: Gid) -> Option<Picture> {
        let (cutout, projection, [across, down]) = (self.cutout(gid)?, self.map.projection(), self.cell_size());
        let bottom = i64::from(projection.size()[1]);
        if projection.hexagon().is_some() {
            let top = bottom - i64::from(down);
            return Some(Picture::from_fn(across, down, |x, y| cutout.at([x.into(), top + i64::from(y)])));
        }
        let (tile, is_diamond) = (&cutout.picture, projection.has_diamonds());
        let (width, height) = (self.map.tilewidth as f32, self.map.tileheight as f32);
        let shrink =
            if is_diamond { 1.0 } else { (tile.width() as f32 / width).max(tile.height() as f32 / height).max(1.0) };
        let shift = if is_diamond { [cutout.corner[0], cutout.area().max[1] - bottom] } else { [0; 2] };
        Some(Picture::from_fn(across, down, |x, y| {
            let (u, v) = ((x as f32 + 0.5) / across as f32, (y as f32 + 0.5) / down as f32);
            let (u, v) = if is_diamond { ((1.0 + u - v) / 2.0, (u + v) / 2.0) } else { (u, v) };
            let right = u * width * shrink - shift[0] as f32;
            let up = (1.0 - v) * height * shrink + shift[1] as f32;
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
        format!("{}-{id}{}", stem.unwrap_or("tile"), gid.letters(self.map.topology()))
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
            Some(SheetPlace { sheet, at, orientation: gid.orientation(self.map.topology()) })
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

/// Turns art clockwise about its middle, whatever that does to a hexagon that is not regular.
fn turned_rigidly(cutout: &Cutout, degrees: u32) -> Cutout {
    const ROOT: f64 = 0.866_025_403_784_438_6;
    let (cosine, sine) = [(0.5, ROOT), (-0.5, ROOT), (-1.0, 0.0)][degrees as usize / 60 - 1];
    let area = cutout.area();
    let middle = [0, 1].map(|axis| (area.min[axis] + area.max[axis]) as f64 / 2.0);
    let turned = |point: [f64; 2], sine: f64| {
        let [x, y] = [0, 1].map(|axis| point[axis] - middle[axis]);
        [middle[0] + x * cosine - y * sine, middle[1] + x * sine + y * cosine]
    };
    let room = PixelBox::around(area.corners().into_iter().map(|corner| turned(corner, sine)));
    let picture = Picture::from_fn(room.size()[0] as u32, room.size()[1] as u32, |x, y| {
        let point = [0, 1].map(|axis| room.min[axis] as f64 + f64::from([x, y][axis]) + 0.5);
        cutout.at(turned(point, -sine).map(|at| at.floor() as i64))
    });
    Cutout { picture, corner: room.min }
}
