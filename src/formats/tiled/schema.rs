//! The fields of Tiled's JSON that Wavesmith acts on. All others are carried along in `rest`.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::formats::io::Parsed;
use crate::formats::io::json::Decimal;

pub type Fields = serde_json::Map<String, Value>;

/// A JSON list as XML has it: its key, the tag of each item, and whether a tag of the key's name is round them.
pub const LISTS: [(&str, &str, bool); 7] = [
    ("tilesets", "tileset", false),
    ("tiles", "tile", false),
    ("wangsets", "wangset", true),
    ("colors", "wangcolor", false),
    ("wangtiles", "wangtile", false),
    ("objects", "object", false),
    ("animation", "frame", true),
];
/// Each kind of layer in JSON, with its tag.
pub const LAYERS: [(&str, &str); 3] = [(TILE_LAYER, "layer"), (GROUP, "group"), (OBJECT_LAYER, "objectgroup")];
pub const TILE_LAYER: &str = "tilelayer";
pub const GROUP: &str = "group";
pub const OBJECT_LAYER: &str = "objectgroup";
pub const ORTHOGONAL: &str = "orthogonal";
pub const ISOMETRIC: &str = "isometric";

/// `kind` completes "it is not …".
pub fn typed<T: DeserializeOwned>(value: Value, kind: &str) -> Parsed<T> {
    T::deserialize(value).map_err(|error| format!("it is not {kind}: {error}"))
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Map {
    pub orientation: String,
    pub tilewidth: u32,
    pub tileheight: u32,
    pub infinite: bool,
    pub layers: Vec<Layer>,
    pub tilesets: Vec<Set>,
    #[serde(flatten)]
    pub rest: Fields,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Layer {
    #[serde(rename = "type")]
    pub kind: String,
    pub name: String,
    pub opacity: Option<Decimal>,
    pub visible: Option<bool>,
    pub layers: Option<Vec<Layer>>,
    pub encoding: Option<String>,
    pub compression: Option<String>,
    pub width: Option<u32>,
    pub height: Option<u32>,
    pub data: Option<Data>,
    pub chunks: Option<Vec<Chunk>>,
    #[serde(flatten)]
    pub rest: Fields,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a layer's data is neither a list of tile numbers nor text")]
pub enum Data {
    Numbers(Vec<u32>),
    Base64(String),
}

#[derive(Serialize, Deserialize)]
pub struct Chunk {
    pub x: i32,
    pub y: i32,
    pub width: u32,
    pub height: u32,
    pub data: Data,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Set {
    pub firstgid: u32,
    pub source: Option<String>,
    pub name: String,
    pub tilewidth: u32,
    pub tileheight: u32,
    pub margin: u32,
    pub spacing: u32,
    /// In an outline, the picture's place in the provenance instead of its file.
    pub image: Option<String>,
    pub transparentcolor: Option<String>,
    pub tileoffset: Option<Shift>,
    pub transformations: Option<Transformations>,
    pub tiles: Option<Vec<Tile>>,
    pub wangsets: Option<Vec<WangSet>>,
    #[serde(flatten)]
    pub rest: Fields,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Shift {
    pub x: i16,
    pub y: i16,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Transformations {
    pub hflip: bool,
    pub vflip: bool,
    pub rotate: bool,
    pub preferuntransformed: bool,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Tile {
    pub id: u32,
    pub probability: Option<Decimal>,
    pub image: Option<String>,
    /// The part of its own picture that it shows.
    pub x: Option<u32>,
    pub y: Option<u32>,
    pub width: Option<u32>,
    pub height: Option<u32>,
    #[serde(flatten)]
    pub rest: Fields,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct WangSet {
    pub name: String,
    #[serde(rename = "type")]
    pub kind: String,
    pub colors: Vec<WangColour>,
    pub wangtiles: Vec<WangTile>,
    #[serde(flatten)]
    pub rest: Fields,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct WangColour {
    pub name: String,
    pub color: String,
    pub probability: Option<Decimal>,
    #[serde(flatten)]
    pub rest: Fields,
}

#[derive(Serialize, Deserialize)]
pub struct WangTile {
    pub tileid: u32,
    /// The top edge's colour, and on clockwise through corners and edges. Colours count from 1.
    pub wangid: [u8; 8],
}

impl Layer {
    pub fn of_tiles(name: &str) -> Self {
        Self { kind: TILE_LAYER.into(), name: name.into(), ..Self::default() }
    }

    /// How strongly it shows, from 0 to 1.
    pub fn strength(&self) -> f64 {
        if self.visible == Some(false) { 0.0 } else { or_one(self.opacity).clamp(0.0, 1.0) }
    }
}

impl Set {
    pub fn tile(&self, id: u32) -> Option<&Tile> {
        self.tiles.iter().flatten().find(|tile| tile.id == id)
    }

    /// The sheet's picture, and those of a collection's tiles.
    pub fn images_mut(&mut self) -> impl Iterator<Item = &mut String> {
        self.image.iter_mut().chain(self.tiles.iter_mut().flatten().filter_map(|tile| tile.image.as_mut()))
    }
}

pub fn or_one(factor: Option<Decimal>) -> f64 {
    factor.map_or(1.0, |factor| factor.0)
}

/// The tile layers from the lowest up, each with how strongly it shows through its groups.
pub fn tile_layers(layers: &mut [Layer]) -> Vec<(&mut Layer, f64)> {
    let mut found = Vec::new();
    for layer in layers {
        let strength = layer.strength();
        if layer.kind == TILE_LAYER {
            found.push((layer, strength));
        } else if let Some(inner) = &mut layer.layers {
            found.extend(tile_layers(inner).into_iter().map(|(layer, own)| (layer, own * strength)));
        }
    }
    found
}
