//! Guesses at what a surface or a structure is, so that its brush has a name to type.

use std::collections::BTreeSet;

use crate::grid::Bounds;
use crate::model::groups::ROOT;
use crate::model::layers::{Ground, MapLayers, SpriteId};
use crate::model::pictures::Colour;
use crate::model::source::StructureCells;

/// Takes the first free name of `stem`, `stem-2`, `stem-3` and so on.
pub fn unused(stem: &str, taken: &mut BTreeSet<String>) -> String {
    let mut names = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem}-{number}")));
    names.find(|name| name != ROOT && taken.insert(name.clone())).unwrap_or_default()
}

fn class<'a>(layers: &MapLayers, mut sprites: impl Iterator<Item = &'a SpriteId>) -> Option<String> {
    sprites.find_map(|sprite| layers.sprites.get(sprite)?.class.clone())
}

pub fn of_ground(layers: &MapLayers, ground: &Ground, is_largest: bool) -> String {
    if !ground.name.is_empty() {
        return ground.name.clone();
    }
    let guess = || {
        let word = layers.colour_of(ground).word();
        match word.rsplit(' ').next().unwrap_or_default() {
            "green" | "olive" => "grass",
            "teal" if is_largest => "grass",
            "blue" | "cyan" | "teal" if !(is_largest && word.starts_with("dark")) => "water",
            "beige" | "yellow" | "orange" if is_largest => "sand",
            "beige" | "yellow" | "orange" => "path",
            "brown" if !is_largest => "dirt",
            "grey" if !is_largest => "paving",
            "white" if !is_largest => "snow",
            "black" => "dark",
            _ if is_largest => "ground",
            _ => "floor",
        }
    };
    class(layers, ground.fills.iter().take(1)).unwrap_or_else(|| guess().into())
}

pub fn of_structure(layers: &MapLayers, cells: &StructureCells) -> String {
    let pixels = cells.values().flatten().flat_map(|sprite| layers.sprites[sprite].picture.pixels());
    let drawn = Vec::from_iter(pixels.filter(|pixel| pixel.alpha() > 0));
    let is_leaf = |&&&Colour([red, green, blue, _]): &&&Colour| green > red && green > blue.saturating_add(8);
    let is_green = drawn.iter().filter(is_leaf).count() * 2 > drawn.len();
    let [width, height] = Bounds::around(cells.keys().copied()).map_or([1; 2], |own| [own.extent().x, own.extent().y]);
    let is_boxy = drawn.len() * 10 >= (width * height * layers.cell_size[0] * layers.cell_size[1]) as usize * 6;
    let guess = match (is_green, cells.len()) {
        (true, _) if height > 1 && width <= height + 1 => "tree",
        (true, ..9) => "bush",
        (_, 12..) if width.min(height) >= 3 && is_boxy => "house",
        (_, 36..) => "building",
        _ => "thing",
    };
    class(layers, cells.values().flatten()).unwrap_or_else(|| guess.into())
}
