//! The layers, tile set and entities that a project lacks for a document.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::blanks::{self, joined};
use super::entities::{PARENT, def_of};
use super::ids::{Ids, identifier, unused_identifier};
use crate::document::{Document, Kind};
use crate::formats::io::json::list_in;
use crate::formats::ldtk::legend::{Content, Flips, Legend};
use crate::formats::ldtk::schema::{LayerKind, TileRect, Uid};
use crate::formats::ldtk::{fields, project::Project};
use crate::model::{LayerId, Paint, Picture, Sheet, Stack, Tiles, Variety};

pub struct Additions<'a> {
    project: &'a Project,
    ids: &'a mut Ids,
    legend: Legend,
    /// From the lowest up.
    layers: Vec<Value>,
    /// The new tile set, once there is a picture for it, and the id of each picture.
    tile_set: Option<Uid>,
    pictures: FxHashMap<Picture, u32>,
    /// Each with the id of its picture, if it has one.
    entities: Vec<(Value, Option<u32>)>,
    /// By the uid of their entity.
    fields: BTreeMap<Uid, Vec<Value>>,
}

impl<'a> Additions<'a> {
    pub fn new(project: &'a Project, legend: Legend, ids: &'a mut Ids) -> Self {
        let (layers, tile_set, pictures, entities, fields) = Default::default();
        Self { project, ids, legend, layers, tile_set, pictures, entities, fields }
    }

    fn add_layer(&mut self, name: &str, kind: LayerKind, more: Value) -> Uid {
        let is_old = |name: &str| self.project.root.defs.layers.iter().any(|def| def.identifier == name);
        let name =
            unused_identifier(name, |name| is_old(name) || self.layers.iter().any(|def| def["identifier"] == name));
        let uid = self.ids.uid();
        self.layers.push(joined([blanks::layer(uid, &name, kind, self.legend.grid), more]));
        self.legend.layers.extend((kind != LayerKind::Entities).then_some(uid));
        uid
    }

    fn tile_set(&mut self) -> Uid {
        *self.tile_set.get_or_insert_with(|| *self.legend.tile_sets.push_mut(self.ids.uid()))
    }

    fn packed(&mut self, picture: &Picture) -> u32 {
        let next = self.pictures.len() as u32;
        self.tile_set();
        *self.pictures.entry(picture.resized(self.legend.grid, self.legend.grid)).or_insert(next)
    }

    /// For each tile, what it puts on the legend's layers. With `has_own_stacks`, the tiles came from this project.
    pub fn stacks_of(&mut self, tiles: &Tiles, has_own_stacks: bool) -> Vec<Stack> {
        let (first, mut new) = (self.legend.layers.len(), vec![Vec::new(); tiles.count()]);
        let is_loose = |&tile: &_| tiles.stack(tile).is_none() && !tiles[tile].picture.is_clear();
        let loose = Vec::from_iter(tiles.listed().filter(is_loose));
        if let Some(layers) = tiles.layers().filter(|_| !has_own_stacks) {
            for (LayerId(at), layer) in layers.ids().zip(&layers.layers) {
                let (set, opacity) = (self.tile_set(), layer.opacity);
                self.add_layer(&layer.name, LayerKind::Tiles, json!({"tilesetDefUid": set, "displayOpacity": opacity}));
                for tile in tiles.listed() {
                    let sprite = tiles.stack(tile).and_then(|stack| stack[at]);
                    let id = sprite.map(|sprite| self.packed(&layers.sprites[&sprite].picture));
                    new[tile.index()].push(id.map(|id| Content::Tile { set, id, flips: Flips::default() }));
                }
            }
        }
        if tiles.size() == [1, 1] && tiles.layers().is_none() {
            let mut names = BTreeSet::new();
            let values = loose.iter().zip(1..).map(|(&tile, value)| {
                let name = unused_identifier(&tiles.label(Paint::Tile(tile)), |name| names.contains(name));
                names.insert(name.clone());
                json!({"value": value, "identifier": name, "color": blanks::code(tiles[tile].colour), "tile": null, "groupUid": 0})
            });
            let layer = self.add_layer("Colours", LayerKind::IntGrid, json!({"intGridValues": Vec::from_iter(values)}));
            loose
                .iter()
                .zip(1..)
                .for_each(|(tile, value)| new[tile.index()].push(Some(Content::Value { layer, value })));
        } else if !loose.is_empty() {
            let set = self.tile_set();
            self.add_layer("Tiles", LayerKind::Tiles, json!({"tilesetDefUid": set}));
            for tile in loose {
                let id = self.packed(&tiles[tile].picture);
                new[tile.index()].push(Some(Content::Tile { set, id, flips: Flips::default() }));
            }
        }
        let stack = |tile| {
            let own = |at: usize| tiles.stack(tile).filter(|_| has_own_stacks).and_then(|stack| *stack.get(at)?);
            let new = new[tiles.as_listed(tile).index()].iter().map(|&content| self.legend.sprite_id(content?));
            (0..first).map(own).chain(new).collect()
        };
        tiles.ids().map(stack).collect()
    }

    /// Defines the kinds of object that the project does not know, and the properties that its entities lack.
    pub fn define_objects(&mut self, documents: &[Document]) {
        let (project, mut seen) = (self.project, BTreeSet::new());
        let is_placed =
            |kind: &&Kind| documents.iter().flat_map(|own| &own.objects.placed).any(|own| own.kind == kind.id);
        let kinds = documents.iter().take(1).flat_map(|own| &own.objects.kinds).filter(is_placed);
        let mut needs_layer = false;
        for kind in kinds.filter(|kind| seen.insert(identifier(&kind.name))) {
            let (def, layers) = (def_of(project, kind), &project.root.defs.layers);
            needs_layer |= !layers.iter().any(|layer| layer.takes(def.unwrap_or(&Default::default())));
            let uid = def.map_or_else(|| self.add_entity(kind), |def| def.uid);
            let properties = kind.varieties.iter().flat_map(|variety| &variety.properties);
            let wanted = properties.filter_map(|(name, own)| Some((identifier(name), fields::type_for(&own.value)?)));
            let mut wanted = BTreeMap::from_iter(wanted.chain(kind.link.map(|_| (PARENT.into(), "EntityRef".into()))));
            def.iter().flat_map(|def| &def.field_defs).for_each(|known| drop(wanted.remove(&known.identifier)));
            self.fields
                .insert(uid, wanted.iter().map(|(name, kind)| blanks::field(self.ids.uid(), name, kind)).collect());
        }
        if needs_layer {
            self.add_layer("Entities", LayerKind::Entities, Value::Null);
        }
    }

    fn add_entity(&mut self, kind: &Kind) -> Uid {
        let picture = kind.varieties.iter().find_map(Variety::sprite).map(|sprite| self.packed(&sprite.picture));
        let uid = self.ids.uid();
        self.entities.push((blanks::entity(uid, &identifier(&kind.name), kind.colour, self.legend.grid), picture));
        uid
    }

    /// `store` is given the new tile set's picture, and returns its path.
    pub fn add_to(self, whole: &mut Value, store: impl FnOnce(Uid, Arc<Picture>) -> String) -> Legend {
        let Self { project, legend, layers, tile_set, pictures, entities, mut fields, .. } = self;
        let (name, by_id) = (String::new(), BTreeMap::from_iter(pictures.iter().map(|(picture, id)| (id, picture))));
        let sheet = Sheet::packed("", [legend.grid; 2], &Vec::from_iter(by_id.into_values().map(|own| (&name, own))));
        let defs = &mut whole["defs"];
        if let Some(uid) = tile_set {
            let name =
                unused_identifier("Tiles", |name| project.root.defs.tilesets.iter().any(|set| set.identifier == name));
            list_in(defs, "tilesets").push(blanks::tile_set(uid, &name, &sheet, &store(uid, sheet.picture.clone())));
        }
        list_in(defs, "layers").splice(..0, layers.into_iter().rev());
        for (def, picture) in entities {
            let look = picture.zip(tile_set).map(|(id, tileset_uid)| {
                let (columns, side) = (sheet.tiles.extent.x, legend.grid);
                let rect = TileRect { tileset_uid, x: id % columns * side, y: id / columns * side, w: side, h: side };
                json!({"renderMode": "Tile", "tilesetId": tileset_uid, "tileRect": rect, "fillOpacity": 0.08, "lineOpacity": 0})
            });
            list_in(defs, "entities").push(joined([def].into_iter().chain(look)));
        }
        for def in list_in(defs, "entities") {
            let own = def["uid"].as_i64().and_then(|uid| fields.remove(&Uid(uid as i32)));
            own.into_iter().for_each(|own| list_in(def, "fieldDefs").extend(own));
        }
        legend
    }
}
