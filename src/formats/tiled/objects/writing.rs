//! A document's objects on a map's object layers.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::{Value, json};

use super::{geometry::Geometry, properties};
use crate::document::{Document, Object};
use crate::formats::io::json::number;
use crate::formats::tiled::schema::{Layer, Map, OBJECT_LAYER, Set, Tile, fields};
use crate::model::{Figure, FileTile, ObjectSprite, Picture, Variety};

const USUAL_LAYER: &str = "Objects";
const PARENT: &str = "parent";

/// Adds the objects to the map. Pictures that its tile sets lack go into the set that is returned, which starts at
/// `firstgid`. `store` is given each of those pictures, and returns its file's name.
pub fn add_to(map: &mut Map, document: &Document, firstgid: u32, store: impl FnMut(&Picture) -> String) -> Option<Set> {
    let learnt = document.source().tile_set().into_iter().flat_map(|set| set.objects.varieties());
    let learnt = learnt.filter_map(Variety::sprite).filter_map(|own| Some((own.tile?.number, &own.picture))).collect();
    let mut writer = Writer { document, geometry: Geometry::of(map), learnt, firstgid, added: Vec::new() };
    let mut by_layer = BTreeMap::<&str, Vec<Value>>::new();
    for (index, object) in document.objects.placed.iter().enumerate() {
        let Some(variety) = document.objects.variety(object) else { continue };
        by_layer.entry(&variety.layer).or_default().push(writer.object(index, object, variety));
    }
    for (name, objects) in by_layer {
        let usual = if name.is_empty() { USUAL_LAYER } else { name };
        match list_on(&mut map.layers, &[name, usual]) {
            Some(list) => list.extend(objects),
            None => {
                let rest = fields(json!({"draworder": "topdown", "objects": objects}));
                map.layers.push(Layer { kind: OBJECT_LAYER.into(), name: usual.into(), rest, ..Layer::default() });
            }
        }
    }
    writer.into_set(store)
}

/// The objects of the lowest object layer that has one of these names.
fn list_on<'a>(layers: &'a mut [Layer], names: &[&str]) -> Option<&'a mut Vec<Value>> {
    layers.iter_mut().find_map(|layer| {
        if layer.kind == OBJECT_LAYER && names.contains(&layer.name.as_str()) {
            layer.rest.get_mut("objects")?.as_array_mut()
        } else {
            list_on(layer.layers.as_deref_mut()?, names)
        }
    })
}

struct Writer<'a> {
    document: &'a Document,
    geometry: Geometry,
    /// The pictures that the source's own objects have, by gid. A kind's gid may stem from an earlier source.
    learnt: BTreeMap<u32, &'a Arc<Picture>>,
    firstgid: u32,
    added: Vec<&'a Arc<Picture>>,
}

impl<'a> Writer<'a> {
    fn object(&mut self, index: usize, object: &Object, variety: &'a Variety) -> Value {
        let (kind, geometry) = (self.document.objects.name(object.kind), self.geometry);
        let link = object.parent.map(|parent| json!({"name": PARENT, "type": "object", "value": parent + 1}));
        let own = variety.properties.iter().filter(|(name, _)| object.parent.is_none() || *name != PARENT);
        let properties = Vec::from_iter(link.into_iter().chain(own.map(|(name, own)| properties::written(name, own))));
        let (place, size, gid) = match &variety.figure {
            Figure::Cell => (geometry.place_in(object.at, 0.0), geometry.cell_size(), None),
            Figure::Point => (geometry.place_in(object.at, 0.5), [0.0; 2], None),
            Figure::Sprite(sprite) => {
                let FileTile { number, anchor } = self.tile_of(sprite);
                (geometry.sprite_place(object.at, sprite, anchor), sprite.size.map(f64::from), Some(number))
            }
        };
        let ([x, y], [width, height]) = (place.map(number), size.map(number));
        json!({
            "id": index + 1, "name": if variety.name.is_empty() { kind } else { &variety.name }, "type": kind,
            "visible": true, "rotation": 0, "x": x, "y": y, "width": width, "height": height, "gid": gid,
            "point": (variety.figure == Figure::Point).then_some(true),
            "properties": (!properties.is_empty()).then_some(properties),
        })
    }

    fn tile_of(&mut self, sprite: &'a ObjectSprite) -> FileTile {
        if let Some(tile) = sprite.tile.filter(|tile| self.learnt.get(&tile.number) == Some(&&sprite.picture)) {
            return tile;
        }
        let id = self.added.iter().position(|&known| *known == sprite.picture).unwrap_or(self.added.len());
        if id == self.added.len() {
            self.added.push(&sprite.picture);
        }
        FileTile { number: self.firstgid.saturating_add(id as u32), anchor: self.geometry.anchor(&Set::default()) }
    }

    /// A collection of pictures, since they differ in size.
    fn into_set(self, mut store: impl FnMut(&Picture) -> String) -> Option<Set> {
        let longest = |axis: usize| self.added.iter().map(|picture| picture.size()[axis]).max();
        let tiles = self.added.iter().zip(0..).map(|(picture, id)| {
            let rest = fields(json!({"imagewidth": picture.width(), "imageheight": picture.height()}));
            Tile { id, image: Some(store(picture)), rest, ..Tile::default() }
        });
        Some(Set {
            firstgid: self.firstgid,
            name: USUAL_LAYER.into(),
            tilewidth: longest(0)?,
            tileheight: longest(1)?,
            tiles: Some(tiles.collect()),
            rest: fields(json!({"columns": 0, "tilecount": self.added.len()})),
            ..Set::default()
        })
    }
}
