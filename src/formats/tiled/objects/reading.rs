//! A map's point and tile objects. Rectangles, polygons and text mark regions, which mean nothing on a new map.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use serde_json::Value;

use super::{geometry::Geometry, properties, templates::Templates};
use crate::formats::io::{Parsed, loader::Loader, text};
use crate::formats::tiled::schema::{Fields, Layer, OBJECT_LAYER};
use crate::formats::tiled::{gid::Gid, source_builder::SourceBuilder};
use crate::grid::{Pos, Topology};
use crate::model::{Figure, FileTile, LearntObjects, ObjectSprite, Patch, Picture, Variety};
use crate::plural::first_few;

/// The objects of one map, before its cells have become tiles.
pub struct MapObjects(Vec<MapObject>);

struct MapObject {
    kind: String,
    cell: Pos,
    variety: Variety,
}

impl MapObjects {
    /// Empties the map's object layers, and removes those that teach nothing. A faulty object gives a warning.
    pub fn take(builder: &mut SourceBuilder, path: &Path, loader: &Loader) -> Self {
        let mut layers = std::mem::take(&mut builder.map.layers);
        let (templates, pictures, found, faults, unread) = Default::default();
        let mut reader = Reader { builder, path, loader, templates, pictures, found, faults, unread };
        reader.take_from(&mut layers);
        let Reader { found, faults, unread, .. } = reader;
        builder.map.layers = layers;
        faults.iter().for_each(|fault| loader.warn(path, &format!("some objects are left out: {fault}")));
        if !unread.is_empty() {
            let names = BTreeSet::from_iter(unread).into_iter().map(|name| format!("“{name}”"));
            let names = first_few(names.collect());
            loader.warn(path, &format!("objects' properties of an unknown type are left out: {names}"));
        }
        Self(found)
    }

    /// `corner` is the map's cell at the sample's top left. Objects beyond the sample are left out.
    pub fn learnt(self, sample: &Patch, corner: Pos, path: &Path, loader: &Loader) -> LearntObjects {
        let mut learnt = LearntObjects::default();
        learnt.add_sample(sample.extent.volume());
        let mut has_room = true;
        for MapObject { kind, cell, variety } in self.0 {
            has_room &= sample.get(cell - corner).is_none_or(|tile| learnt.add(&kind, tile, variety));
        }
        if !has_room {
            let (kinds, varieties) = (LearntObjects::MOST_KINDS, Variety::MOST);
            loader.warn(path, &format!("only {kinds} kinds of object are learnt, with {varieties} varieties each"));
        }
        if learnt.kinds.is_empty() { LearntObjects::default() } else { learnt }
    }
}

struct Reader<'a> {
    builder: &'a SourceBuilder,
    path: &'a Path,
    loader: &'a Loader,
    templates: Templates,
    /// By gid, flips included.
    pictures: BTreeMap<u32, Arc<Picture>>,
    found: Vec<MapObject>,
    faults: BTreeSet<String>,
    /// The names of properties that could not be read.
    unread: Vec<String>,
}

fn word<'a>(fields: &'a Fields, key: &str) -> Option<&'a str> {
    fields.get(key)?.as_str().map(str::trim).filter(|word| !word.is_empty())
}

/// Tiled 1.9 alone wrote `class`.
fn class(fields: &Fields) -> Option<&str> {
    word(fields, "class").or_else(|| word(fields, "type"))
}

/// 0 where the field is missing.
fn number(fields: &Fields, key: &str) -> Parsed<f64> {
    let Some(value) = fields.get(key).filter(|value| !value.is_null()) else { return Ok(0.0) };
    let read = value.as_str().map_or_else(|| value.as_f64().ok_or("is not a number"), text::number);
    read.map_err(|fault| format!("their {key} is {value}, which {fault}"))
}

/// Before Tiled had points, a named rectangle without a size served as one.
fn is_point(object: &Fields, size: [f64; 2]) -> bool {
    let has = |key: &str| object.get(key).is_some_and(|value| !value.is_null() && *value != false);
    let is_bare = !["ellipse", "capsule", "polygon", "polyline", "text"].into_iter().any(has);
    has("point") || (is_bare && size == [0.0; 2] && class(object).or(word(object, "name")).is_some())
}

impl Reader<'_> {
    fn take_from(&mut self, layers: &mut Vec<Layer>) {
        layers.retain_mut(|layer| {
            layer.layers.iter_mut().for_each(|inner| self.take_from(inner));
            let known = self.found.len();
            if let Some(Value::Array(objects)) = layer.rest.get_mut("objects") {
                for object in std::mem::take(objects) {
                    let Value::Object(object) = object else { continue };
                    match self.read(object, &layer.name) {
                        Ok(object) => self.found.extend(object),
                        Err(fault) => drop(self.faults.insert(fault)),
                    }
                }
            }
            layer.kind != OBJECT_LAYER || self.found.len() > known
        });
    }

    fn read(&mut self, object: Fields, layer: &str) -> Parsed<Option<MapObject>> {
        let (builder, geometry) = (self.builder, Geometry::of(&self.builder.map));
        let sprites = builder.sprites();
        let object = self.templates.complete(object, self.path, builder, self.loader)?;
        let pair = |first, second| -> Parsed<_> { Ok([number(&object, first)?, number(&object, second)?]) };
        let (place, size, gid) = (pair("x", "y")?, pair("width", "height")?, Gid(number(&object, "gid")? as u32));
        let name = word(&object, "name");
        let (figure, foot, kind) = if gid.number() != 0 {
            let missing = || format!("they use tile {}, which the tile sets lack", gid.number());
            let (set, id) = sprites.locate(gid).ok_or_else(missing)?;
            if !self.pictures.contains_key(&gid.0) {
                let picture = sprites.tile_picture(set, id).ok_or_else(missing)?;
                self.loader.spend_pixels(picture.pixels().len() as u64)?;
                self.pictures.insert(gid.0, Arc::new(picture.reoriented(gid.orientation(Topology::Square))));
            }
            let (picture, anchor) = (self.pictures[&gid.0].clone(), geometry.anchor(set));
            let size = [0, 1].map(|axis| if size[axis] > 0.0 { size[axis] } else { picture.size()[axis].into() });
            let foot = geometry.foot(place, size, anchor, number(&object, "rotation")?);
            let size = size.map(|side| (side.round() as u32).clamp(1, ObjectSprite::LONGEST_SIDE));
            let sprite = ObjectSprite { picture, size, tile: Some(FileTile { number: gid.0, anchor }) };
            let kind = class(&object).or_else(|| sprites.class_of(gid)).or(name);
            (Figure::Sprite(sprite), foot, kind.map_or_else(|| sprites.name_of(Gid(gid.number())), String::from))
        } else if is_point(&object, size) {
            (Figure::Point, place, class(&object).or(name).unwrap_or("point").to_owned())
        } else {
            return Ok(None);
        };
        let name = name.filter(|&name| name != kind).unwrap_or_default().to_owned();
        let properties = properties::read(&object, &mut self.unread);
        let variety = Variety { share: 1, name, layer: layer.into(), figure, properties };
        Ok(Some(MapObject { kind, cell: geometry.cell_at(foot), variety }))
    }
}
