//! Adds a level to a project's JSON, beside the levels that are there.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::entities::{self, Address, Placed};
use super::ids::{Ids, unused_identifier};
use super::{blanks, layers};
use crate::document::Document;
use crate::formats::io::{Parsed, json::list_in};
use crate::formats::ldtk::fields;
use crate::formats::ldtk::new_level::NewLevel;
use crate::formats::ldtk::project::{Project, level_lists};
use crate::grid::Pos;
use crate::model::Colour;

/// The pixels between levels, as LDtk leaves them in a linear layout.
const GAP: i64 = 32;

/// Every level has every layer, so the old levels get those that are not in the `known` project, empty.
pub fn add_missing_layers(whole: &mut Value, known: &Project, ids: &mut Ids) -> Parsed<()> {
    let project = Project::of(json!({"defs": whole["defs"]}), Default::default())?;
    let new = Vec::from_iter(project.root.defs.layers.iter().filter(|def| known.layer(def.uid).is_none()));
    for (level, old) in level_lists(whole).into_iter().flatten().zip(known.levels()).filter(|_| !new.is_empty()) {
        let set = |def| project.tile_set(old.tile_set_of(def)?);
        let empty = new.iter().map(|def| layers::empty(def, set(def), old.pixels(), &level["uid"], &ids.iid()));
        let empty = Vec::from_iter(empty);
        list_in(level, "layerInstances").splice(..0, empty);
    }
    Ok(())
}

pub fn add(whole: &mut Value, level: &NewLevel<'_>, document: &Document, ids: &mut Ids) {
    let name = name_for(whole, document);
    let has_model = |world: &Value| listed(world, "levels").any(|own| own["identifier"] == level.model.identifier);
    let index = listed(whole, "worlds").position(has_model);
    let world = index.map_or(&*whole, |index| &whole["worlds"][index]);
    let world_iid = if index.is_some() { &world["iid"] } else { &whole["dummyWorldIid"] };
    let (defs, uid) = (&level.project.root.defs, json!(ids.uid()));
    let address = Address {
        world: world_iid.as_str().unwrap_or_default().into(),
        level: ids.iid(),
        layers: defs.layers.iter().map(|def| (def.uid, ids.iid())).collect(),
        corner: free_corner(world),
        is_linear: world["worldLayout"].as_str().is_some_and(|layout| layout.starts_with("Linear")),
    };
    let placed = entities::placed(level, document, &address, ids);
    let layers = defs.layers.iter().map(|def| {
        let own = placed.iter().filter(|own| own.layer == def.uid).map(|own| &own.instance);
        layers::filled(level, def, &uid, &address.layers[&def.uid], own.collect())
    });
    let properties = fields::properties(&level.model.field_instances);
    let fields = defs.level_fields.iter().map(|def| fields::instance(def, &properties, Pos::default(), defs));
    let ([x, y], [width, height]) = (if address.is_linear { [-1; 2] } else { address.corner }, level.pixels());
    let (background, white) = (&level.model.background, Colour::rgb(255, 255, 255));
    let paler = Colour::mean([(Colour::named(background).unwrap_or(white), 0.55), (white, 0.45)]);
    let new = json!({
        "identifier": name, "iid": address.level, "uid": uid, "worldX": x, "worldY": y, "worldDepth": 0,
        "pxWid": width, "pxHei": height, "__bgColor": background,
        "bgColor": (whole["defaultLevelBgColor"] != *background).then_some(background), "useAutoIdentifier": false,
        "bgRelPath": null, "bgPos": null, "bgPivotX": 0.5, "bgPivotY": 0.5, "__smartColor": blanks::code(paler),
        "__bgPos": null, "externalRelPath": null, "fieldInstances": Vec::from_iter(fields),
        "layerInstances": Vec::from_iter(layers), "__neighbours": [],
    });
    list_in(if let Some(index) = index { &mut whole["worlds"][index] } else { &mut *whole }, "levels").push(new);
    placed.into_iter().filter(|own| own.def.export_to_toc).for_each(|own| list_in_contents(whole, own));
}

fn listed<'a>(owner: &'a Value, key: &str) -> impl Iterator<Item = &'a Value> + use<'a> {
    owner[key].as_array().into_iter().flatten()
}

/// Names that differ only in case would share a file on some systems.
fn name_for(whole: &mut Value, document: &Document) -> String {
    let levels = level_lists(whole).into_iter().flatten();
    let taken = BTreeSet::from_iter(levels.filter_map(|level| Some(level["identifier"].as_str()?.to_lowercase())));
    let name =
        unused_identifier(&format!("Seed_{}", document.settings.seed), |name| taken.contains(&name.to_lowercase()));
    match whole["identifierStyle"].as_str() {
        Some("Uppercase") => name.to_uppercase(),
        Some("Lowercase") => name.to_lowercase(),
        _ => name,
    }
}

/// After the last level in a linear layout, and otherwise to the right of all levels, touching none.
fn free_corner(world: &Value) -> [i64; 2] {
    let pixels = |owner: &Value, key: &str| i64::from(owner[key].as_i64().unwrap_or(0) as i32);
    let after_all = |key| listed(world, "levels").map(|level| pixels(level, key) + GAP).sum();
    let right = listed(world, "levels").map(|level| pixels(level, "worldX") + pixels(level, "pxWid") + GAP).max();
    let (right, top) = (right.unwrap_or(0), listed(world, "levels").map(|level| pixels(level, "worldY")).min());
    match world["worldLayout"].as_str() {
        Some("LinearHorizontal") => [after_all("pxWid"), 0],
        Some("LinearVertical") => [0, after_all("pxHei")],
        Some("GridVania") => [right + (-right).rem_euclid(pixels(world, "worldGridWidth").max(1)), top.unwrap_or(0)],
        _ => [right, top.unwrap_or(0)],
    }
}

fn list_in_contents(whole: &mut Value, Placed { def, listing, .. }: Placed<'_>) {
    let keeps_old_list = listed(whole, "flags").any(|flag| flag == "ExportOldTableOfContentData");
    let contents = list_in(whole, "toc");
    let entry = match contents.iter().position(|entry| entry["identifier"] == def.identifier) {
        Some(at) => &mut contents[at],
        None => contents.push_mut(json!({"identifier": def.identifier})),
    };
    list_in(entry, "instances").extend(keeps_old_list.then(|| listing["iids"].clone()));
    list_in(entry, "instancesData").push(listing);
}
