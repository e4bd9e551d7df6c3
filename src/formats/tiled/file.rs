//! A Tiled file of any age and either syntax, in the shape of today's JSON.

use std::cell::LazyCell;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::schema::{self, GROUP, Layer, Set, TILE_LAYER, Tile, WangSet, visit_parts};
use super::{from_xml, legacy, properties};
use crate::formats::io::{Parsed, json, loader::Loader, paths};

pub fn read(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Value> {
    let mut file = from_xml::parse_xml_or_json(bytes, |clause| loader.warn_of_slip(path, &clause))?;
    legacy::upgrade(&mut file);
    let project = LazyCell::new(|| project_of(path, loader).unwrap_or_default());
    let declared =
        |class: &str, member: &str| named(&named(&project["propertyTypes"], class)["members"], member).clone();
    properties::add_types(&mut file, declared, |text| text.contains('.') && paths::beside(path, text).is_file());
    Ok(file)
}

fn named<'a>(list: &'a Value, name: &str) -> &'a Value {
    list.as_array().into_iter().flatten().find(|item| item["name"] == name).unwrap_or(&Value::Null)
}

/// The nearest Tiled project in the file's folder or above, which declares the classes.
fn project_of(path: &Path, loader: &Loader) -> Option<Value> {
    let project_in = |folder: &Path| {
        let files = folder.read_dir().ok()?.flatten().map(|entry| entry.path());
        files.filter(|file| file.extension().is_some_and(|ending| ending == "tiled-project")).min()
    };
    json::parse_exact(&loader.bytes(&paths::base_of(path).ancestors().find_map(project_in)?).ok()?).ok()
}

fn flaw<T: DeserializeOwned>(part: &Value) -> Option<String> {
    T::deserialize(part).err().map(|error| error.to_string())
}

/// Leaves out, with a warning, each faulty part of a map or its tile set that learning from the cells can do without.
pub fn drop_flaws(file: &mut Value, path: &Path, loader: &Loader) {
    let mut told = 0;
    let mut is_sound = |what: String, flaw: Option<String>| {
        const MOST_WARNINGS: usize = 5;
        told += usize::from(flaw.is_some());
        flaw.iter()
            .filter(|_| told <= MOST_WARNINGS)
            .for_each(|flaw| loader.warn(path, &format!("{what} is left out: {flaw}")));
        flaw.is_none()
    };
    let name = |part: &Value| part["name"].as_str().unwrap_or_default().to_owned();
    visit_parts("", file, &mut |key, part| {
        if let Some(Value::Array(layers)) = part.get_mut("layers") {
            let has_cells = |layer: &Value| layer["type"] == TILE_LAYER || layer["type"] == GROUP;
            layers.retain(|own| has_cells(own) || is_sound(format!("the layer “{}”", name(own)), flaw::<Layer>(own)));
        }
        if let Some(Value::Array(wang_sets)) = part.get_mut("wangsets") {
            wang_sets.retain(|own| is_sound(format!("the terrain set “{}”", name(own)), flaw::<WangSet>(own)));
        }
        if let Some(Value::Array(tiles)) = part.get_mut("tiles") {
            tiles.retain_mut(|tile| {
                let (id, alone) = (tile["id"].clone(), json!({"probability": tile["probability"]}));
                if !is_sound(format!("the probability of tile {id}"), flaw::<Tile>(&alone)) {
                    schema::take(tile, "probability");
                }
                is_sound(format!("what is said of tile {id}"), flaw::<Tile>(tile))
            });
        }
        if key == "tilesets"
            && let Some(flaw) = flaw::<Set>(part)
        {
            *part = json!({"firstgid": part["firstgid"], "name": name(part), schema::FLAW: flaw});
        }
    });
}
