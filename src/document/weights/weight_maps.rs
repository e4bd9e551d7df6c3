//! Painting weights over the canvas, and moving them to and from grey pictures. Every level gets the same weights.

use crate::document::state::Document;
use crate::grid::{Cell, Layer, Pos, shapes};
use crate::model::{Colour, Picture, TileId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Brush {
    pub size: u32,
    pub weight: f32,
    /// Fades towards the rim.
    pub soft: bool,
}

/// Moves weights towards targets. Each item is a cell, its target, and a strength from 0 to 1.
fn blend_weights(document: &mut Document, tiles: &[TileId], targets: impl Iterator<Item = (Cell, f32, f32)> + Clone) {
    for &tile in tiles {
        let mut map = document.steering.maps.get(&tile).cloned().unwrap_or_default();
        map.set_all(targets.clone().map(|(cell, target, strength)| {
            let old = document.steering.weight_at(&document.model, tile, cell) as f32;
            (cell, Some(old * (1.0 - strength) + target * strength))
        }));
        if !map.is_empty() {
            document.steering_mut().maps.insert(tile, map);
        }
    }
}

pub fn brush_weights(document: &mut Document, tiles: &[TileId], path: &[Pos], brush: Brush) {
    let (grid, mut strengths) = (document.grid(), Layer::<f32>::default());
    for &centre in path {
        for pos in shapes::through_levels(shapes::disc(grid.topology, centre, brush.size), document.size()) {
            let Some(cell) = grid.cell(pos) else { continue };
            let ([x, y], radius) =
                (grid.topology.middle(grid.topology.difference(pos, centre)), brush.size as f32 / 2.0 + 0.5);
            let towards_rim = (x * x + y * y) as f32 / (radius * radius);
            let strength = if brush.soft { (1.0 - towards_rim).max(0.0).powi(2) } else { 1.0 };
            strengths.set(cell, Some(strengths.get(cell).unwrap_or(0.0).max(strength)));
        }
    }
    let targets: Vec<_> = strengths.iter().map(|(cell, strength)| (cell, brush.weight, strength)).collect();
    blend_weights(document, tiles, targets.into_iter());
}

/// Covers the canvas with weights that run evenly from one position to another.
pub fn grade_weights(document: &mut Document, tiles: &[TileId], (from, first): (Pos, f32), (to, last): (Pos, f32)) {
    let grid = document.grid();
    let towards = |pos: Pos| grid.topology.middle(grid.topology.difference(pos, from)).map(|along| along as f32);
    let line = towards(to);
    let project = |[x, y]: [f32; 2]| x * line[0] + y * line[1];
    let weight = |cell: Cell| {
        let along = (project(towards(grid.pos(cell))) / project(line).max(1.0)).clamp(0.0, 1.0);
        (cell, first * (1.0 - along) + last * along)
    };
    let map: Layer<f32> = grid.cells().map(weight).collect();
    document.steering_mut().maps.extend(tiles.iter().map(|&tile| (tile, map.clone())));
}

/// The grey level is the weight. Transparent pixels leave the tile its usual weight.
pub fn set_weight_map(document: &mut Document, tiles: &[TileId], picture: &Picture) {
    let (fitted, grid) = (picture.resized(document.size().x, document.size().y), document.grid());
    let level = |cell| {
        let Colour([red, green, blue, alpha]) = fitted.get(grid.pos(cell).x as u32, grid.pos(cell).y as u32);
        (alpha > 0).then(|| (cell, (f32::from(red) + f32::from(green) + f32::from(blue)) / 3.0))
    };
    let map: Layer<f32> = grid.cells().filter_map(level).collect();
    document.steering_mut().maps.extend(tiles.iter().map(|&tile| (tile, map.clone())));
}

/// Weights are rounded, and capped at 255.
pub fn weight_map_picture(document: &Document, tile: TileId) -> Picture {
    Picture::from_fn(document.size().x, document.size().y, |x, y| {
        let level = document.steering.weight_at(&document.model, tile, Cell(y * document.size().x + x)).round() as u8;
        Colour::rgb(level, level, level)
    })
}
