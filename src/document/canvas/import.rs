//! Laying a picture or a map onto the canvas.

use super::carry_over::{reframed, with_source};
use super::template::Template;
use crate::document::state::{Document, Misfit};
use crate::error::{Error, Result};
use crate::grid::Pos;
use crate::model::{LayerId, Paint, Picture, Source, TileId};

/// A canvas of the picture's size, with its tiles as paint. Transparent cells are left open.
pub fn with_picture(document: &Document, picture: &Picture) -> Result<Document> {
    if !document.tiles().lie_side_by_side() && Template::of_picture("", document, picture).is_none() {
        let fault = "This source's tiles overlap or are shifted or tinted, so they cannot be read from a picture";
        return Err(Error::setting(format!("{fault}. Open the exported picture itself, or lay a Tiled map")));
    }
    let mut blank = reframed(document, document.tiles().extent_of(picture)?, Pos::default())?;
    blank.clear();
    retouched(&blank, picture)
}

/// Where the picture differs from the document's own, the picture wins, and its tiles become paint.
pub fn retouched(document: &Document, picture: &Picture) -> Result<Document> {
    let (tiles, mut changed) = (document.tiles(), document.clone());
    let read = tiles.read(picture, document.settings.seamless)?;
    if read.extent != document.size() {
        changed = reframed(document, read.extent, Pos::default())?;
    }
    for (cell, pos) in changed.grid().cells().zip(read.extent.positions()) {
        let pixels = picture.block(pos, tiles.block());
        let is_clear = pixels.is_clear();
        // Two tiles may look alike, so the pictures are compared, not the tiles.
        if changed.choices().get(cell).map_or(is_clear, |tile| tiles[tile].picture == pixels) {
            continue;
        }
        changed.layers.erase(cell);
        let mut alike = tiles.listed().filter(|&tile| tiles[tile].picture == pixels);
        match read.get(pos) {
            _ if is_clear => {}
            Some(tile) if tiles[tile].atom.is_none() && alike.nth(1).is_some() => {
                changed.layers.put_paint(cell, tiles.any_of(tiles[tile].family), tiles);
            }
            Some(tile) => changed.layers.put_paint(cell, Paint::Tile(tile), tiles),
            None => changed.layers.mark_misfit(cell, Misfit::Foreign),
        }
    }
    Ok(changed)
}

/// A canvas of the map's size, with its cells as paint. Cells that are empty on every layer are left open. With
/// `kept_layers`, nothing is painted, and those layers are locked instead.
pub fn with_map(document: &Document, map: &Source, kept_layers: &[String]) -> Result<Document> {
    let mut source = document.source().clone();
    if source.map().is_some() && source.brushes().is_none() {
        source = source.with_brushes();
    }
    let mut patch = source.take_in_maps(map)?.swap_remove(0);
    let (whole, layers) = (patch.clone(), source.tile_set().and_then(|set| set.format_data.as_ref()?.layers()));
    if let Some(layers) = layers.filter(|_| kept_layers.is_empty()) {
        let is_empty = |name: &mut String| layers.stacks.get(name).is_some_and(|own| own.iter().all(Option::is_none));
        patch.names.iter_mut().for_each(|name| _ = name.take_if(is_empty));
    }
    // What the artist has drawn is right by definition, so the rules learn it. A pattern needs its empty cells too.
    let lesson = if source.learning.pattern_size > 1 { whole } else { patch.clone() };
    if !source.lessons.contains(&lesson) {
        source.lessons.push(lesson);
    }
    let mut blank = reframed(document, patch.extent, Pos::default())?;
    blank.clear();
    blank.steering_mut().locks.clear();
    let mut changed = with_source(&blank, source)?;
    let model = changed.model.clone();
    let (tiles, paints) = (&model.tiles, model.tiles.lesson_as_paint(&patch, model.source.brushes()));
    let cells = Vec::from_iter(changed.grid().cells().zip(paints).filter_map(|(cell, paint)| Some((cell, paint?))));
    for name in kept_layers {
        let layer = layer_named(&changed, name)?;
        let is_usual = |&tile: &TileId| !tiles.is_spare(tile);
        let may_be_empty = tiles.on_layer(layer, None).is_some_and(|own| tiles.group(own).tiles.iter().any(is_usual));
        // A gap in a layer that the samples fill is still to be drawn.
        let held =
            |paint| Some(tiles.stack(tiles.members(&paint)[0])?[layer.0]).filter(|own| own.is_some() || may_be_empty);
        let lock = cells.iter().filter_map(|&(cell, paint)| Some((cell, tiles.on_layer(layer, held(paint)?)?)));
        changed.steering_mut().locks.insert(name.trim().into(), lock.collect());
    }
    for (cell, paint) in cells.into_iter().filter(|_| kept_layers.is_empty()) {
        changed.layers.put_paint(cell, paint, tiles);
    }
    Ok(changed)
}

pub fn layer_named(document: &Document, name: &str) -> Result<LayerId> {
    let layers =
        document.tiles().layers().ok_or_else(|| Error::setting("Only a map has layers, and the source is none"))?;
    layers.named(name.trim()).ok_or_else(|| {
        let names = Vec::from_iter(layers.layers.iter().map(|layer| format!("“{}”", layer.name)));
        Error::setting(format!("The map has no tile layer “{name}”. It has {}", names.join(", ")))
    })
}
