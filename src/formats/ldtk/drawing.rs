//! A canvas as LDtk would show it.

use std::sync::Arc;

use super::legend::{Content, Legend};
use super::new_level::NewLevel;
use super::project::Project;
use super::schema::{LayerDef, LayerKind};
use crate::grid::{Bounds, Pos};
use crate::model::{AutoTiling, LayerId, MapCells, Picture, PlacedSprite, SpriteId};

#[derive(Debug)]
pub struct Drawing {
    pub project: Arc<Project>,
    pub legend: Legend,
    pub level: Option<String>,
}

impl AutoTiling for Drawing {
    fn sprites(&self, cells: &MapCells<'_>, area: Bounds, is_shown: Option<&[bool]>) -> Vec<PlacedSprite> {
        let Some(model) = self.project.model_level(self.level.as_deref()) else { return Vec::new() };
        let level = NewLevel { project: &self.project, legend: &self.legend, model, cells };
        let shows = |def: &&LayerDef| {
            let switch = self.legend.places_of(def.uid).next().and_then(|LayerId(at)| is_shown?.get(at).copied());
            // The panel lists a hidden IntGrid layer as shown, since its values are there to be painted.
            if def.kind == LayerKind::Tiles {
                switch.unwrap_or(model.shows(def.uid))
            } else {
                switch != Some(false) && model.shows(def.uid)
            }
        };
        self.project.root.defs.layers.iter().rev().filter(shows).flat_map(|def| on_layer(&level, def, area)).collect()
    }

    fn picture(&self, sprite: SpriteId) -> Option<Picture> {
        self.legend.picture(&self.project, sprite)
    }
}

fn on_layer(level: &NewLevel<'_>, def: &LayerDef, area: Bounds) -> Vec<PlacedSprite> {
    let (grid, set) = (i64::from(def.grid_size), level.tile_set_of(def));
    // A tile that is larger than its cell is held at the layer's pivot.
    let overhang = f64::from(set.map_or(def.grid_size, |set| set.tile_grid_size)) - grid as f64;
    let offset = [(def.px_offset_x, def.tile_pivot_x), (def.px_offset_y, def.tile_pivot_y)]
        .map(|(pixels, pivot)| i64::from(pixels) - (pivot.clamp(0.0, 1.0) * overhang) as i64);
    let cell_at = |pos: Pos, margin: f64| {
        let [x, y] = [0, 1].map(|axis| {
            let pixel = i64::from(pos.axes()[axis]) * i64::from(level.legend.grid) - offset[axis] + margin as i64;
            pixel.div_euclid(grid).clamp(0, i64::from(level.pixels()[axis]) / grid) as i32
        });
        Pos::flat(x, y)
    };
    let area = Bounds::between(cell_at(area.min, -overhang.max(0.0)), cell_at(area.max + Pos::flat(1, 1), 0.0));
    let place = |content: Content, px: [i64; 2], alpha: f64| {
        let (corner, opacity) = ([px[0] + offset[0], px[1] + offset[1]], (alpha * def.display_opacity).clamp(0.0, 1.0));
        Some(PlacedSprite { sprite: level.legend.sprite_id(content)?, corner, opacity })
    };
    match set.filter(|_| def.kind == LayerKind::AutoLayer || !def.auto_rule_groups.is_empty()) {
        Some(set) => {
            let tiles = level.auto_tiles(def, area).into_iter();
            let content = |id, flips| Content::Tile { set: set.uid, id, flips };
            tiles.filter_map(|own| place(content(own.id, own.flips), own.px.map(i64::from), own.alpha)).collect()
        }
        None => {
            let held = level.contents_in(def.uid, area).into_iter();
            held.filter_map(|(pos, own)| place(own, [pos.x, pos.y].map(|at| i64::from(at) * grid), 1.0)).collect()
        }
    }
}
