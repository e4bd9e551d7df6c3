//! The fields of Tiled's JSON that Wavesmith acts on. All others are carried along in `rest`.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::formats::io::json::Decimal;
use crate::model::Picture;

pub type Fields = serde_json::Map<String, Value>;

/// The fields of a JSON object.
pub fn fields(object: Value) -> Fields {
    if let Value::Object(fields) = object { fields } else { Fields::new() }
}

/// The items of a field, or none if it is missing or not a list.
pub fn items<'a>(owner: &'a mut Value, key: &str) -> &'a mut [Value] {
    owner.get_mut(key).and_then(Value::as_array_mut).map_or(&mut [], Vec::as_mut_slice)
}

/// Removes a field, and gives null if there is none.
pub fn take(owner: &mut Value, key: &str) -> Value {
    owner.as_object_mut().and_then(|fields| fields.remove(key)).unwrap_or_default()
}

/// Gives an object those of the `defaults` that it lacks.
pub fn fill_in(owner: &mut Value, defaults: Value) {
    let Value::Object(own) = owner else { return };
    for (key, default) in fields(defaults) {
        let value = own.entry(key).or_insert(Value::Null);
        if value.is_null() {
            *value = default;
        }
    }
}

/// Visits the map or tile set, and all in it that can have properties. `visit` also gets the key that leads there.
pub fn visit_parts(key: &str, part: &mut Value, visit: &mut impl FnMut(&str, &mut Value)) {
    const PARTS: [&str; 10] =
        ["layers", "tilesets", "tiles", "terrains", "wangsets", "colors", "objectgroup", "objects", "object", "grid"];
    if part.is_object() {
        visit(key, part);
        for key in PARTS {
            match part.get_mut(key) {
                Some(Value::Array(inner)) => inner.iter_mut().for_each(|inner| visit_parts(key, inner, visit)),
                Some(inner) => visit_parts(key, inner, visit),
                None => {}
            }
        }
    }
}

/// The key of each list in JSON, with the tag of its items in XML.
pub const LISTS: [(&str, &str); 7] = [
    ("tilesets", "tileset"),
    ("tiles", "tile"),
    ("wangsets", "wangset"),
    ("colors", "wangcolor"),
    ("wangtiles", "wangtile"),
    ("objects", "object"),
    ("animation", "frame"),
];
/// The lists whose items XML puts inside an element named after the key.
pub const WRAPPED_LISTS: [&str; 2] = ["wangsets", "animation"];
/// The type of each layer in JSON, with its tag in XML.
pub const LAYERS: [(&str, &str); 3] = [(TILE_LAYER, "layer"), (GROUP, "group"), (OBJECT_LAYER, "objectgroup")];
/// The key of [`Set::flaw`].
pub const FLAW: &str = "wavesmith flaw";
pub const TILE_LAYER: &str = "tilelayer";
pub const GROUP: &str = "group";
pub const OBJECT_LAYER: &str = "objectgroup";
pub const ORTHOGONAL: &str = "orthogonal";
pub const ISOMETRIC: &str = "isometric";
pub const STAGGERED: &str = "staggered";
pub const HEXAGONAL: &str = "hexagonal";
/// An orthogonal grid that is drawn skewed.
pub const OBLIQUE: &str = "oblique";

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
    /// The picture's path in a file. Once loaded, the picture's index in `TiledOrigin::pictures`, as text.
    pub image: Option<String>,
    pub transparentcolor: Option<String>,
    pub tileoffset: Option<Shift>,
    pub transformations: Option<Transformations>,
    pub tiles: Option<Vec<Tile>>,
    pub wangsets: Option<Vec<WangSet>>,
    /// Why the set could not be read, which matters only if the map uses it.
    #[serde(rename = "wavesmith flaw", skip_serializing)]
    pub flaw: Option<String>,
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
    /// With `y`, `width` and `height`, the part of `image` that the tile shows.
    pub x: Option<u32>,
    pub y: Option<u32>,
    pub width: Option<u32>,
    pub height: Option<u32>,
    #[serde(flatten)]
    pub rest: Fields,
}

#[derive(Clone, Default, Serialize, Deserialize)]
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

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct WangColour {
    pub name: String,
    pub color: String,
    pub probability: Option<Decimal>,
    #[serde(flatten)]
    pub rest: Fields,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct WangTile {
    pub tileid: u32,
    /// The colours of the edges and corners, clockwise from the top edge. Colours count from 1, and 0 is none.
    pub wangid: [u8; 8],
}

impl Layer {
    pub fn of_tiles(name: &str) -> Self {
        Self { kind: TILE_LAYER.into(), name: name.into(), ..Self::default() }
    }
}

impl Set {
    pub fn tile(&self, id: u32) -> Option<&Tile> {
        self.tiles.iter().flatten().find(|tile| tile.id == id)
    }

    /// The columns and rows of tiles in a sheet of this size.
    pub fn places_in(&self, [width, height]: [u32; 2]) -> [u64; 2] {
        let (margin, spacing) = (u64::from(self.margin), u64::from(self.spacing));
        let count = |whole: u32, side: u32| match side {
            0 => 0,
            _ => (u64::from(whole) + spacing).saturating_sub(margin) / (u64::from(side) + spacing),
        };
        [count(width, self.tilewidth), count(height, self.tileheight)]
    }

    /// The `image` of the set itself, or of each tile if the set is a collection of pictures.
    pub fn images_mut(&mut self) -> impl Iterator<Item = &mut String> {
        self.image.iter_mut().chain(self.tiles.iter_mut().flatten().filter_map(|tile| tile.image.as_mut()))
    }
}

/// The loaded picture that an `image` field stands for.
pub fn picture_of<'a>(image: &str, pictures: &'a [Arc<Picture>]) -> Option<&'a Arc<Picture>> {
    pictures.get(image.parse::<usize>().ok()?)
}

/// The tile layers from the lowest up, each with its opacity times that of its groups. A hidden layer has 0.
pub fn tile_layers(layers: &mut [Layer]) -> Vec<(&mut Layer, f64)> {
    let mut found = Vec::new();
    for layer in layers {
        let opacity = if layer.visible == Some(false) { 0.0 } else { Decimal::or_one(layer.opacity).clamp(0.0, 1.0) };
        if layer.kind == TILE_LAYER {
            found.push((layer, opacity));
        } else if let Some(inner) = &mut layer.layers {
            found.extend(tile_layers(inner).into_iter().map(|(layer, within)| (layer, within * opacity)));
        }
    }
    found
}
