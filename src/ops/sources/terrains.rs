//! Terrains on the corners and edges of a set's tiles.

use super::source::change;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::grid::Pos;
use crate::model::{ROOT, Sheet, TerrainLayout, TileSet, TileSpot};
use crate::ops::engine::Operation;

fn flat_set(document: &Document) -> Result<&TileSet> {
    let set = document.source().tile_set().filter(|set| set.topology.has_square_sides());
    set.ok_or_else(|| Error::setting("Terrains are painted on a flat tile set, and the source is none"))
}

/// A terrain shares its name with its group alone.
fn check_name(document: &Document, terrain: &str) -> Result<()> {
    let tiles = document.tiles();
    if terrain.is_empty()
        || terrain == ROOT
        || tiles.named(terrain).is_some_and(|own| tiles.artist_group(own).is_none())
    {
        return Err(Error::setting(format!("The name “{terrain}” is taken, so no terrain can have it")));
    }
    Ok(())
}

fn is_taken(document: &Document, name: &str) -> bool {
    let is_terrain = document.source().tile_set().is_some_and(|set| set.terrains.get(name).is_some());
    is_terrain || name == ROOT || document.tiles().named(name).is_some()
}

/// The first of `STEM-1`, `STEM-2` and so on that no tile, group or terrain has.
pub fn unused_name(document: &Document, stem: &str) -> String {
    (1..).map(|number| format!("{stem}-{number}")).find(|name| !is_taken(document, name)).unwrap_or_default()
}

/// A terrain that is on no tile yet.
pub fn add(name: String) -> Operation {
    Operation::deferred("new terrain", move |document, _| {
        flat_set(document).and(check_name(document, &name))?;
        Ok(change("", move |source| source.add_terrain(&name, None)))
    })
}

pub fn rename(old: String, new: String) -> Operation {
    Operation::deferred("rename", move |document, _| {
        if is_taken(document, &new) {
            return Err(Error::setting(format!("The name “{new}” is taken, so no terrain can have it")));
        }
        Ok(super::tile_set::rename(old, new))
    })
}

/// Gives each spot its terrain, which is made if it is new. `None` clears the spot.
pub fn paint(marks: Vec<(TileSpot, Option<String>)>) -> Operation {
    Operation::deferred("terrain", move |document, _| {
        let set = flat_set(document)?;
        for ((tile, _), terrain) in &marks {
            terrain.iter().try_for_each(|terrain| check_name(document, terrain))?;
            if set.tiles.iter().all(|own| own.name != *tile) {
                return Err(Error::setting(format!("The tile set has no tile “{tile}”")));
            }
        }
        Ok(change("", move |source| source.paint_terrains(&marks)))
    })
}

/// Paints every spot that looks like the one given.
pub fn fill(start: TileSpot, terrain: Option<String>) -> Operation {
    Operation::deferred("terrain", move |document, _| {
        Ok(paint(flat_set(document)?.spots_alike(&start).into_iter().map(|spot| (spot, terrain.clone())).collect()))
    })
}

/// The marks of a layout whose top left tile is at `corner` of the sheet.
pub fn layout_marks(
    sheet: &Sheet,
    corner: Pos,
    layout: TerrainLayout,
    [inside, outside]: [Option<&str>; 2],
) -> Vec<(TileSpot, Option<String>)> {
    let mark = |(place, spot, is_inside)| {
        let terrain = if is_inside { inside } else { outside };
        Some(((sheet.tiles.get(corner + place)?.clone(), spot), terrain.map(String::from)))
    };
    layout.spots().filter_map(mark).collect()
}
