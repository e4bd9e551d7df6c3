//! The pictures that a layered map is picked from: its sheets, the map itself, and a swatch of each terrain.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::flat::auto_tiles::AutoTiled;
use super::flat::scene::{Swatches, shrunk};
use super::listed::tile_picture;
use super::projected::pictures;
use crate::grid::{Bounds, Extent, Orientation, Pos};
use crate::model::{
    Atlas, Colour, GroupId, Model, Paint, Patch, Picture, Sheet, SpriteId, SpriteSheet, TileGrid, Tiles,
};

/// No picture here is wider or higher, so that each is one texture and is quick to draw.
const LARGEST_SIDE: u32 = 2048;

/// The map's tile sets. A place that the map uses names its sprite on the layer where the sprite is commonest.
pub fn sprite_sheets(model: &Model) -> Vec<Sheet> {
    let (tiles, Some(layers)) = (&model.tiles, model.tiles.layers()) else { return Vec::new() };
    let weight = |group: GroupId| tiles.group(group).tiles.iter().map(|&tile| tiles[tile].weight).sum::<f64>();
    let name_of = |sprite: SpriteId| {
        let groups = layers.ids().filter_map(|layer| tiles.on_layer(layer, Some(sprite)));
        groups.max_by(|&a, &b| weight(a).total_cmp(&weight(b))).map(|group| &tiles.group(group).name)
    };
    let blank = |(index, sheet): (usize, &SpriteSheet)| {
        let atlas = Atlas { tile_size: sheet.tile_size, margin: sheet.margin, spacing: sheet.spacing };
        let picture = sheet.picture.clone()?;
        let extent = Some(atlas.places(&picture)).filter(|places| places.volume() <= Atlas::MOST_PLACES)?;
        Some((index, Sheet { name: sheet.name.clone(), picture, atlas, tiles: Patch::blank(extent) }))
    };
    let (mut sheets, mut loose) = (BTreeMap::from_iter(layers.sheets.iter().enumerate().filter_map(blank)), Vec::new());
    for (name, sprite) in layers.sprites.iter().filter_map(|(&id, sprite)| Some((name_of(id)?, sprite))) {
        let place = sprite.place.filter(|place| place.orientation == Orientation::UPRIGHT);
        match place.and_then(|place| Some((&mut sheets.get_mut(&place.sheet)?.tiles, place.at))) {
            Some((names, at)) if names.extent.contains(at) => names.names[names.extent.index(at)] = Some(name.clone()),
            _ => loose.push((name, &sprite.picture)),
        }
    }
    let others = (!loose.is_empty()).then(|| Sheet::packed("Flipped and other tiles", layers.cell_size, &loose));
    sheets.into_values().filter(|sheet| sheet.named().next().is_some()).chain(others).collect()
}

/// The maps that are learnt from, each cell named by its tile. Unless tiles lie side by side, the atlas does not
/// apply, and a picture shows the projection's frame round the map.
pub fn map_sheets(model: &Model) -> Vec<Sheet> {
    let tiles = &model.tiles;
    let maps = model.samples().iter().take(model.source.tile_set().map_or(0, |set| set.samples.len()));
    let sheet = |(map, number): (&TileGrid, usize)| {
        let longest = (map.extent.x.max(map.extent.y * tiles.size()[1] / tiles.size()[0])).max(1);
        let size = Swatches::size_at(tiles, (LARGEST_SIDE / longest) as f32);
        let name = if number == 1 { model.source.name.clone() } else { format!("Map {number}") };
        let names = Patch::from_fn(map.extent, tiles, |pos| map.get(pos).map(Paint::Tile));
        let picture = if tiles.lie_side_by_side() {
            drawn(tiles, map, Bounds::of(map.extent), size)
        } else {
            projected(tiles, map, LARGEST_SIDE)
        };
        Sheet { name, picture: Arc::new(picture), atlas: Atlas::tight(size), tiles: names }
    };
    maps.zip(1..).map(sheet).collect()
}

/// A map with about `side` pixels along its longer side.
pub fn map_thumbnail(tiles: &Tiles, map: &Patch, side: u32) -> Picture {
    if !tiles.lie_side_by_side() {
        return projected(tiles, &map.to_grid(tiles), side);
    }
    let size = Swatches::size_at(tiles, (side / map.extent.x.max(map.extent.y).max(1)) as f32);
    drawn(tiles, &map.to_grid(tiles), Bounds::of(map.extent), size)
}

fn projected(tiles: &Tiles, map: &TileGrid, side: u32) -> Picture {
    let whole = Bounds::of(map.extent);
    pictures::map(tiles, pictures::fitting(tiles.projection().frame(whole), side), whole, |pos| map.get(pos))
}

fn drawn(tiles: &Tiles, map: &TileGrid, area: Bounds, size: [u32; 2]) -> Picture {
    let by_rules = AutoTiled { tiles, extent: map.extent, seed: 0, tile_at: |pos| map.get(pos) };
    if let Some(picture) = by_rules.picture(area, size, None) {
        return picture;
    }
    let (block, mut swatches) = (Extent::flat(size[0], size[1]), BTreeMap::new());
    let mut picture = Picture::plain(area.extent().times(block), Colour::CLEAR);
    for (pos, tile) in area.positions().filter_map(|pos| Some((pos, map.get(pos)?))) {
        let swatch = swatches.entry(tile).or_insert_with(|| shrunk(&tiles[tile].picture, size));
        picture.paste((pos - area.min).times(block), swatch);
    }
    picture
}

/// The place in the maps that shows a group best: its own tiles in some variety, with nothing standing on them.
pub fn group_swatch(model: &Model, group: GroupId) -> Picture {
    const SIDE: u32 = 3;
    const MOST_TRIED: usize = 20_000;
    let tiles = &model.tiles;
    let members = BTreeSet::from_iter(tiles.listed_in(Paint::Group(group)));
    let is_bare = |tile| {
        let top = tiles.layers().zip(tiles.stack(tile)).and_then(|(layers, stack)| layers.visible(stack).next_back());
        top.zip(model.source.brushes()).is_some_and(|((_, sprite), brushes)| brushes.is_ground(sprite))
    };
    let bare = BTreeSet::from_iter(tiles.ids().filter(|&tile| is_bare(tile)));
    // A cell and its ring are rounder than a box of staggered cells.
    let topology = tiles.topology();
    let cells_of = |area: Bounds| topology.surroundings().map(move |by| topology.sum(area.min + Pos::flat(1, 1), by));
    let score = |&(map, area): &(&TileGrid, Bounds)| {
        let cells = Vec::from_iter(cells_of(area).filter_map(|pos| map.get(pos)));
        let own = || cells.iter().filter(|tile| members.contains(tile));
        let kinds = BTreeSet::from_iter(own().filter(|tile| bare.contains(tile))).len();
        3 * own().count() + 3 * cells.iter().filter(|tile| bare.contains(tile)).count() + kinds
    };
    let area = |corner: Pos| Bounds::placed(corner, Extent::flat(SIDE, SIDE));
    let places = model.samples().iter().flat_map(|map| {
        let corners = map.extent.positions().filter(|&pos| map.get(pos).is_some_and(|tile| members.contains(&tile)));
        corners.map(move |pos| (map, area(pos)))
    });
    match places.take(MOST_TRIED).max_by_key(score) {
        Some((map, area)) if !tiles.lie_side_by_side() => {
            pictures::few_tiles(tiles, cells_of(area).filter_map(|pos| Some((pos, map.get(pos)?))))
        }
        Some((map, area)) => drawn(tiles, map, area, tiles.size()),
        None if !tiles.lie_side_by_side() => tile_picture(tiles, tiles.group(group).tiles[0]),
        None => tiles[tiles.group(group).tiles[0]].picture.clone(),
    }
}
