//! The picture that leaves the editor. Undecided cells are transparent.

use rustc_hash::FxHashMap;

use super::flat::{auto_tiles::auto_tiled, scene::shrunk};
use super::projected::{pictures, window::Window};
use super::view3d::{self, Look, Orbit, Solid, Space, Voxels};
use crate::document::{Document, Object};
use crate::error::{Error, Result};
use crate::grid::{Bounds, Cell, Extent, Pos, Projection, Topology};
use crate::model::{Colour, ObjectSprite, Picture, TileId, Tiles};

pub fn picture_size(document: &Document, scale: u32) -> Result<[u32; 2]> {
    if scale == 0 {
        return Err(Error::setting("The scale must be at least 1"));
    }
    let world = || Space::of(document.tiles(), document.size()).world();
    let flat = pictures::frame(document.tiles(), document.size()).size();
    let unscaled = if document.topology().has_levels() { rendered_size(world()).map(u64::from) } else { flat };
    let [width, height] = unscaled.map(|side| side.saturating_mul(scale.into()));
    Picture::checked_size(width, height)
}

/// The size of a 3D render: large enough to show each voxel of a small model, and capped for a large model.
fn rendered_size(world: Extent) -> [u32; 2] {
    let room = Orbit::default().room_for(world);
    let longest = room[0].max(room[1]);
    room.map(|length| (length / longest * (longest * 16.0).clamp(256.0, 1400.0)).ceil() as u32)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layers {
    Map,
    Objects,
    Both,
}

/// The map without its objects.
pub fn picture(document: &Document, scale: u32) -> Result<Picture> {
    layers(document, Layers::Map, scale)
}

pub fn layers(document: &Document, layers: Layers, scale: u32) -> Result<Picture> {
    let [width, height] = picture_size(document, scale)?;
    if document.tiles().meshes().is_some() {
        // Meshes have more to show at a larger scale, as long as there is room to smooth them.
        Picture::checked_size(u64::from(width) * 4, u64::from(height) * 4)?;
        return Ok(as_solid(document, layers).portrait([width, height]));
    }
    let picture = if document.topology().has_levels() {
        as_solid(document, layers).portrait([width / scale, height / scale])
    } else if document.tiles().lie_side_by_side() {
        voxels(document, layers)?
    } else {
        let frame = pictures::frame(document.tiles(), document.size());
        let window = Window::onto(frame, 1.0);
        let mut picture = if layers == Layers::Objects { window.blank() } else { projected(document, window) };
        if layers != Layers::Map {
            draw_objects(document, document.tiles().projection(), frame.min, &mut picture);
        }
        picture
    };
    Ok(if scale == 1 { picture } else { picture.resized(width, height) })
}

fn projected(document: &Document, window: Window) -> Picture {
    let (grid, choices) = (document.grid(), document.choices());
    pictures::map(document.tiles(), window, Bounds::of(grid.extent), |pos| choices.get(grid.cell(pos)?))
}

/// Every pixel or voxel of the cells, side by side whatever their shape.
pub fn voxels(document: &Document, layers: Layers) -> Result<Picture> {
    Picture::checked_extent(document.size().times(document.tiles().block()))?;
    let tile = |at| document.choices().get(Cell(at as u32)).filter(|_| layers != Layers::Objects);
    let by_rules = || auto_tiled(document).picture(Bounds::of(document.size()), document.tiles().size(), None);
    let drawn = (layers != Layers::Objects).then(by_rules).flatten();
    let mut picture = drawn.unwrap_or_else(|| mosaic(document.tiles(), document.size(), tile));
    if layers != Layers::Map {
        draw_objects(document, Projection::orthogonal(document.tiles().size()), [0; 2], &mut picture);
    }
    Ok(picture)
}

fn as_solid(document: &Document, layers: Layers) -> Solid {
    let colours: FxHashMap<Pos, Colour> = object_colours(document).filter(|_| layers != Layers::Map).collect();
    Solid::of(document.tiles(), document.size(), |cell, pos| Look {
        object: colours.get(&pos).copied(),
        ..Look::of(document, pos, document.choices().get(cell).filter(|_| layers != Layers::Objects))
    })
}

/// How a tile, a piece or a pattern shows in a list.
pub fn swatch(picture: &Picture, topology: Topology) -> Picture {
    if topology.has_levels() { view3d::portrait(&Voxels::of_picture(picture), [72, 72]) } else { picture.clone() }
}

/// An object without a picture is a disc of its kind's colour, or fills its cell if the cell is too small for a disc.
/// `origin` is the picture's top left pixel.
fn draw_objects(document: &Document, projection: Projection, origin: [i64; 2], picture: &mut Picture) {
    let (objects, [across, down]) = (&document.objects, projection.size());
    let block = Extent { x: across, y: down, ..document.tiles().block() };
    let corner_of = |pos: Pos| {
        let [x, y] = [0, 1].map(|axis| (projection.corner(pos)[axis] - origin[axis]) as i32);
        Pos { x, y, z: pos.z * block.z as i32 }
    };
    let radius_squared = if projection.has_diamonds() { 0.3 } else { 0.6 };
    let is_tiny = block.x.min(block.y) < 4;
    let off_centre = |at: i32, side: u32| ((2 * at + 1) as f32 / side as f32 - 1.0).powi(2);
    let is_inside = |pos: &Pos| is_tiny || off_centre(pos.x, block.x) + off_centre(pos.y, block.y) < radius_squared;
    let disc: Vec<Pos> = Extent { z: 1, ..block }.positions().filter(is_inside).collect();
    for (object, sprite) in sprites(document) {
        let [left, top] = sprite.corner(projection).map(|pixels| pixels as i32);
        let corner = corner_of(object.at) + Pos::flat(left, top);
        let stretched = sprite.picture.resized(sprite.size[0], sprite.size[1]);
        for (pos, colour) in stretched.extent().positions().zip(stretched.pixels()) {
            picture.put(corner + pos, colour.laid_on(picture.at(corner + pos)));
        }
    }
    for object in objects.placed.iter().filter(|object| sprite_of(document, object).is_none()) {
        let Some(kind) = objects.kind(object.kind) else { continue };
        let top = corner_of(object.at) + Pos { x: 0, y: 0, z: block.z as i32 - 1 };
        disc.iter().for_each(|&pos| picture.put(top + pos, kind.colour));
    }
}

/// Pictures are shown on flat canvases only.
pub fn sprite_of<'a>(document: &'a Document, object: &Object) -> Option<&'a ObjectSprite> {
    document.objects.variety(object)?.sprite().filter(|_| !document.topology().has_levels())
}

/// The objects that have pictures, from the back to the front.
pub fn sprites(document: &Document) -> Vec<(&Object, &ObjectSprite)> {
    let placed = document.objects.placed.iter();
    let mut sprites = Vec::from_iter(placed.filter_map(|object| Some((object, sprite_of(document, object)?))));
    let projection = document.tiles().projection();
    sprites.sort_by_key(|(object, _)| projection.corner(object.at)[1]);
    sprites
}

pub fn object_colours(document: &Document) -> impl Iterator<Item = (Pos, Colour)> {
    let objects = &document.objects;
    objects.placed.iter().filter_map(|object| Some((object.at, objects.kind(object.kind)?.colour)))
}

/// Tiles side by side, numbered row by row.
pub fn mosaic(tiles: &Tiles, extent: Extent, tile: impl Fn(usize) -> Option<TileId>) -> Picture {
    let mut picture = Picture::plain(extent.times(tiles.block()), Colour::CLEAR);
    for (pos, tile) in extent.positions().enumerate().filter_map(|(at, pos)| Some((pos, tile(at)?))) {
        picture.paste(pos.times(tiles.block()), &tiles[tile].picture);
    }
    picture
}

/// A picture of about `side` pixels at most. For a flat canvas, its cost does not grow with the canvas.
pub fn thumbnail(document: &Document, side: u32) -> Picture {
    if document.topology().has_levels() {
        return as_solid(document, Layers::Map).portrait([side; 2]);
    }
    let (tiles, size) = (document.tiles(), document.size());
    if !tiles.lie_side_by_side() {
        return projected(document, pictures::fitting(pictures::frame(tiles, size), side));
    }
    let longest = size.x.max(size.y);
    let (stride, each) = (longest.div_ceil(side), tiles.size().map(|full| (side / longest).clamp(1, full)));
    if let Some(drawn) = (stride == 1).then(|| auto_tiled(document).picture(Bounds::of(size), each, None)).flatten() {
        return drawn;
    }
    let small: Vec<Picture> = tiles.ids().map(|tile| shrunk(&tiles[tile].picture, each)).collect();
    Picture::from_fn(size.x.div_ceil(stride) * each[0], size.y.div_ceil(stride) * each[1], |x, y| {
        let tile = document.choices().get(Cell(y / each[1] * stride * size.x + x / each[0] * stride));
        tile.map_or(Colour::CLEAR, |tile| small[tile.index()].get(x % each[0], y % each[1]))
    })
}
