//! Small hexagonal tile sets, drawn here.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};

/// Tiled's stagger axis and index.
pub const STAGGERS: [[&str; 2]; 4] = [["y", "odd"], ["y", "even"], ["x", "odd"], ["x", "even"]];

pub const GREEN: Colour = Colour([90, 160, 70, 255]);
pub const BROWN: Colour = Colour([200, 150, 90, 255]);

/// A hexagon of one colour with a speckle, and with roads to some sides, which count clockwise as in the judge.
pub fn hexagon(is_pointy: bool, ground: Colour, roads: &[usize]) -> Picture {
    let (width, height) = if is_pointy { (42, 48) } else { (48, 42) };
    Picture::from_fn(width, height, |column, row| {
        let (x, y) = (f64::from(column) + 0.5 - f64::from(width) / 2.0, f64::from(row) + 0.5 - f64::from(height) / 2.0);
        let towards = |side: usize| {
            let (sine, cosine) = (60.0 * side as f64 + if is_pointy { 30.0 } else { 0.0 }).to_radians().sin_cos();
            (x * sine - y * cosine, x * cosine + y * sine)
        };
        if (0..6).any(|side| towards(side).0 > 21.0) {
            Colour::CLEAR
        } else if roads.iter().map(|&side| towards(side)).any(|(out, aside)| out > -2.0 && aside.abs() < 4.0) {
            BROWN
        } else {
            Colour([ground.0[0], ground.0[1] + ((column * 7 + row * 13) % 5) as u8, ground.0[2], 255])
        }
    })
}

/// Each tile's name, and the sides that its road leads to. `branch` differs from its mirror image.
pub const ROADS: [(&str, &[usize]); 5] =
    [("grass", &[]), ("straight", &[0, 3]), ("bend", &[0, 2]), ("end", &[1]), ("branch", &[0, 1, 3])];

/// Writes the tiles of [`ROADS`] with their labels, and with the further fields of a tile set's file.
pub fn road_set(folder: &Path, [axis, index]: [&str; 2], further: Value) -> PathBuf {
    let names = match axis {
        "y" => ["top right", "right", "bottom right", "bottom left", "left", "top left"],
        _ => ["top", "top right", "bottom right", "bottom", "bottom left", "top left"],
    };
    let tile = |(name, roads): (&str, &[usize])| {
        picture::write(&folder.join(format!("{name}.png")), &hexagon(axis == "y", GREEN, roads)).unwrap();
        let label = |side| json!(if roads.contains(&side) { "road" } else { "grass" });
        let edges = serde_json::Map::from_iter((0..6).map(|side| (names[side].to_owned(), label(side))));
        let weight = if roads.is_empty() { 20.0 } else { 0.5 };
        json!({"name": name, "pictures": [format!("{name}.png")], "edges": edges, "weight": weight})
    };
    let grid = json!({"shape": "hex", "stagger_axis": axis, "stagger_index": index});
    let mut set = json!({"wavesmith_tile_set": 2, "grid": grid, "tiles": ROADS.map(tile)});
    further.as_object().into_iter().flatten().for_each(|(field, value)| set[field] = value.clone());
    std::fs::write(folder.join("roads.json"), set.to_string()).unwrap();
    folder.join("roads.json")
}

/// The fields of a set of plain hexagons without labels, for [`road_set`].
pub fn plain_tiles(folder: &Path, axis: &str, names: &[&str]) -> Value {
    let tile = |(at, name): (usize, &&str)| {
        picture::write(
            &folder.join(format!("{name}.png")),
            &hexagon(axis == "y", Colour::rgb(60 * at as u8, 90, 200), &[]),
        )
        .unwrap();
        json!({"name": name, "pictures": [format!("{name}.png")], "symmetry": "fixed"})
    };
    names.iter().enumerate().map(tile).collect()
}
