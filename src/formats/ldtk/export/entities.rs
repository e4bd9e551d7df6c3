//! A document's objects as the entities of a level.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::ids::{Ids, identifier};
use crate::document::{Document, Kind};
use crate::formats::io::json::number;
use crate::formats::ldtk::schema::{EntityDef, Uid};
use crate::formats::ldtk::{fields, new_level::NewLevel, project::Project};
use crate::grid::Pos;

/// The field by which an object of a linked kind refers to its parent.
pub const PARENT: &str = "parent";

pub fn def_of<'a>(project: &'a Project, kind: &Kind) -> Option<&'a EntityDef> {
    project
        .root
        .defs
        .entities
        .iter()
        .find(|def| def.identifier == kind.name || def.identifier == identifier(&kind.name))
}

/// Where a new level lies, and the instance ids that its entities are known by.
pub struct Address {
    pub world: String,
    pub level: String,
    pub layers: BTreeMap<Uid, String>,
    /// In pixels.
    pub corner: [i64; 2],
    /// In a linear layout, levels and entities have no place in the world.
    pub is_linear: bool,
}

pub struct Placed<'a> {
    pub def: &'a EntityDef,
    pub layer: Uid,
    pub instance: Value,
    /// Its line in the project's table of contents.
    pub listing: Value,
}

pub fn placed<'a>(level: &NewLevel<'a>, document: &Document, address: &Address, ids: &mut Ids) -> Vec<Placed<'a>> {
    let (defs, objects, mut references) =
        (&level.project.root.defs, &document.objects, BTreeMap::<usize, Value>::new());
    let place = |(index, object): (usize, _)| {
        let (variety, def) = (objects.variety(object)?, def_of(level.project, objects.kind(object.kind)?)?);
        let mut layers = defs.layers.iter().filter(|layer| layer.takes(def));
        let layer = layers.clone().find(|layer| layer.identifier == variety.layer).or_else(|| layers.next())?;
        let reference = json!({
            "worldIid": address.world, "levelIid": address.level, "layerIid": address.layers.get(&layer.uid)?,
            "entityIid": ids.iid(),
        });
        let (pivot, side) = ([def.pivot_x, def.pivot_y], f64::from(level.legend.grid));
        let px = [0, 1].map(|axis| ((f64::from(object.at.axes()[axis]) + pivot[axis].clamp(0.0, 1.0)) * side) as i64);
        let cell = [0, 1].map(|axis| (px[axis] - i64::from(pivot[axis] >= 1.0)).max(0) / i64::from(layer.grid_size));
        let [width, height] = [(def.resizable_x, def.width, 0), (def.resizable_y, def.height, 1)]
            .map(|(is_free, usual, axis)| variety.sprite().filter(|_| is_free).map_or(usual, |own| own.size[axis]));
        let properties = variety.properties.iter().map(|(name, own)| (identifier(name), own.clone())).collect();
        let field = |field| fields::instance(field, &properties, Pos::flat(cell[0] as i32, cell[1] as i32), defs);
        let mut instances = Vec::from_iter(def.field_defs.iter().map(field));
        let link = instances.iter_mut().find(|own| own["__identifier"] == PARENT && own["__type"] == "EntityRef");
        if let Some((link, parent)) = link.zip(object.parent.and_then(|parent| references.get(&parent))) {
            link["realEditorValues"] = json!([{"id": "V_String", "params": [parent["entityIid"]]}]);
            link["__value"] = parent.clone();
        }
        let tile = instances.iter().map(|own| &own["__tile"]).find(|own| !own.is_null());
        let listed = def.field_defs.iter().zip(&instances).filter(|(field, _)| field.export_to_toc);
        let listed = BTreeMap::from_iter(listed.map(|(field, own)| (&field.identifier, &own["__value"])));
        let [world_x, world_y] = [0, 1].map(|axis| address.corner[axis].saturating_add(px[axis]));
        let listing = json!({
            "iids": reference, "worldX": world_x, "worldY": world_y, "widPx": width, "heiPx": height, "fields": listed,
        });
        let mut instance = json!({
            "__identifier": def.identifier, "__grid": cell, "__pivot": pivot.map(number), "__tags": def.tags,
            "__tile": tile.cloned().unwrap_or_else(|| json!(def.tile_rect)), "__smartColor": def.color,
            "iid": reference["entityIid"], "width": width, "height": height, "defUid": def.uid, "px": px,
            "fieldInstances": instances,
        });
        if !address.is_linear {
            (instance["__worldX"], instance["__worldY"]) = (world_x.into(), world_y.into());
        }
        references.insert(index, reference);
        Some(Placed { def, layer: layer.uid, instance, listing })
    };
    objects.placed.iter().enumerate().filter_map(place).collect()
}
