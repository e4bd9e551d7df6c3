//! How Tiled draws a map, in the model's terms.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde_json::Value;

use super::schema::{self, Layer, Map, TILE_LAYER};
use super::{gid::Gid, sprites::Sprites};
use crate::grid::PixelBox;
use crate::model::{Colour, Picture, Scenery, SceneryLayer, SpriteId};

/// `None` for a map that is no more than its cells' pictures side by side.
pub fn of(mut map: Map, pictures: &[Arc<Picture>], stacks: &BTreeMap<String, Vec<u32>>) -> Option<Scenery> {
    let opacities = Vec::from_iter(schema::tile_layers(&mut map.layers).into_iter().map(|(_, opacity)| opacity));
    let all = leaves(&map.layers, [0.0; 2], SceneryLayer::PLAIN.tint);
    let of_tiles = all.iter().filter(|leaf| leaf.has_tiles).zip(opacities);
    // Tiled rounds halves down.
    let layers = Vec::from_iter(of_tiles.map(|(leaf, opacity)| SceneryLayer {
        offset: leaf.offset.map(|at| (at - 0.5).ceil() as i64),
        tint: leaf.tint,
        opacity,
    }));
    let margins = PixelBox::around(all.iter().map(|leaf| leaf.offset).chain([[0.0; 2]]));
    let (drawer, projection) = (Sprites { map: &map, pictures }, map.projection());
    let used = BTreeSet::from_iter(stacks.values().flatten().copied().filter(|&gid| gid != 0));
    let is_plain = |layer: &SceneryLayer| SceneryLayer { opacity: 1.0, ..*layer } == SceneryLayer::PLAIN;
    if projection.is_orthogonal() && layers.iter().all(is_plain) && used.iter().all(|&gid| drawer.fits_cell(Gid(gid))) {
        return None;
    }
    let stack = |gids: &[u32]| {
        (0..layers.len()).map(|layer| gids.get(layer).copied().filter(|&gid| gid != 0).map(SpriteId)).collect()
    };
    Some(Scenery {
        projection,
        order: map.draw_order(),
        margins,
        sprites: used.iter().filter_map(|&gid| Some((SpriteId(gid), drawer.cutout(Gid(gid))?.trimmed()?))).collect(),
        stacks: stacks.iter().map(|(name, gids)| (name.clone(), stack(gids))).collect(),
        layers,
    })
}

/// A layer that is no group, with what it inherits from its groups.
struct Leaf {
    has_tiles: bool,
    offset: [f64; 2],
    tint: Colour,
}

fn leaves(layers: &[Layer], offset: [f64; 2], tint: Colour) -> Vec<Leaf> {
    /// A picture grows by its layers' offsets.
    const FARTHEST: f64 = 4096.0;
    let of_layer = |layer: &Layer| {
        let own = ["offsetx", "offsety"].map(|key| layer.rest.get(key).and_then(Value::as_f64).unwrap_or(0.0));
        let offset = [0, 1].map(|axis| (offset[axis] + own[axis]).clamp(-FARTHEST, FARTHEST));
        let own = layer.rest.get("tintcolor").and_then(Value::as_str).and_then(colour).unwrap_or(Colour([255; 4]));
        let tint = Colour([0, 1, 2, 3].map(|at| ((u32::from(tint.0[at]) * u32::from(own.0[at]) + 127) / 255) as u8));
        match layer.layers.as_ref().filter(|_| layer.kind != TILE_LAYER) {
            Some(inner) => leaves(inner, offset, tint),
            None => vec![Leaf { has_tiles: layer.kind == TILE_LAYER, offset, tint }],
        }
    };
    layers.iter().flat_map(of_layer).collect()
}

/// Tiled writes the alpha first, if at all.
fn colour(code: &str) -> Option<Colour> {
    let digits = code.trim().trim_start_matches('#');
    let [alpha, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    [6, 8].contains(&digits.len()).then_some(Colour([red, green, blue, if digits.len() == 6 { 255 } else { alpha }]))
}
