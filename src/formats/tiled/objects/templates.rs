//! Object templates: `.tx` and `.tj` files, which supply whatever an object does not say itself.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;

use crate::formats::io::{Parsed, loader::Loader, paths};
use crate::formats::tiled::schema::{self, Fields};
use crate::formats::tiled::{file, gid::Gid, properties, source_builder::SourceBuilder};

/// The objects of the templates that were asked for so far, by the path that the map gives.
#[derive(Default)]
pub struct Templates(BTreeMap<String, Parsed<Fields>>);

impl Templates {
    /// The object over its template. `map` is the map's path. The error is a clause.
    pub fn complete(&mut self, object: Fields, map: &Path, builder: &SourceBuilder, loader: &Loader) -> Parsed<Fields> {
        let Some(file) = object.get("template").and_then(Value::as_str) else { return Ok(object) };
        let template =
            self.0.entry(file.into()).or_insert_with(|| read(&paths::beside(map, file), map, builder, loader));
        let mut whole = template.clone().map_err(|cause| format!("they need the template {file}, but {cause}"))?;
        for (key, value) in object {
            match (whole.get_mut(&key), value) {
                // Of two properties with one name, the later counts.
                (Some(Value::Array(all)), Value::Array(own)) if key == "properties" => all.extend(own),
                (_, value) => drop(whole.insert(key, value)),
            }
        }
        Ok(whole)
    }
}

/// The template's object, with its tile numbered and its paths written as in the map.
fn read(path: &Path, map: &Path, builder: &SourceBuilder, loader: &Loader) -> Parsed<Fields> {
    let mut file = file::read(path, &loader.bytes(path)?, loader)?;
    properties::move_paths(&mut file, &paths::base_of(path), &paths::base_of(map));
    // From XML, a template's one object and one tile set arrive as lists.
    let single = |key: &str| file.get(key).unwrap_or(&file[format!("{key}s")][0]);
    let mut object = schema::fields(single("object").clone());
    if let Some(gid) = object.get("gid").and_then(Value::as_u64).map(|gid| Gid(gid as u32)) {
        let set = single("tileset");
        let source = paths::beside(path, set["source"].as_str().unwrap_or_default());
        let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| paths::absolute(path));
        let known = builder.files.iter().find(|(_, own)| real(own) == real(&source));
        let first =
            known.and_then(|(&index, _)| builder.map.tilesets.get(index)).ok_or("the map lacks its tile set")?;
        let id = gid.number().saturating_sub(set["firstgid"].as_u64().unwrap_or(1) as u32);
        object.insert("gid".into(), ((gid.0 ^ gid.number()) | first.firstgid.saturating_add(id)).into());
    }
    Ok(object)
}
