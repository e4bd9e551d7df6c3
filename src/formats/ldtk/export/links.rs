//! Keeps a project's paths leading to their files when the project is written somewhere else.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::Value;

use crate::formats::io::{files, paths};
use crate::formats::ldtk::project::Project;
use crate::model::Picture;

const PATH_KEYS: [&str; 5] = ["relPath", "externalRelPath", "bgRelPath", "__tilesetRelPath", "backupRelPath"];

pub struct Links<'a> {
    target: &'a Path,
    /// The folders that the paths start from now, and are to start from.
    old: PathBuf,
    new: PathBuf,
    /// The file names of the project's own pictures, which no new picture may have.
    taken: BTreeSet<String>,
    /// The pictures to write beside the project, by their names.
    pictures: BTreeMap<String, Arc<Picture>>,
    /// For a path in the JSON, the name of the new picture that takes its place.
    replaced: BTreeMap<String, String>,
}

impl<'a> Links<'a> {
    pub fn new(target: &'a Path, old: Option<PathBuf>, project: &Value) -> Self {
        let sets = project["defs"]["tilesets"].as_array().into_iter().flatten();
        let taken = sets.filter_map(|set| Some(set["relPath"].as_str()?.rsplit(['/', '\\']).next()?.to_lowercase()));
        let (new, (pictures, replaced)) = (paths::base_of(target), Default::default());
        Self { target, old: old.unwrap_or_else(|| new.clone()), new, taken: taken.collect(), pictures, replaced }
    }

    /// Returns the path by which the JSON is to name the picture.
    pub fn add_picture(&mut self, picture: Arc<Picture>) -> String {
        let ending = |number| if number == 1 { String::new() } else { format!("-{number}") };
        let mut names = (1..).map(|number| format!("{}-tiles{}.png", files::stem(self.target), ending(number)));
        let name = names.find(|name| self.taken.insert(name.to_lowercase())).unwrap_or_default();
        self.pictures.insert(name.clone(), picture);
        self.replaced.insert(name.clone(), name.clone());
        name
    }

    /// A document holds its pictures, so an export works even when their files have gone.
    pub fn copy_missing_pictures(&mut self, project: &Project) {
        for set in &project.root.defs.tilesets {
            let Some((path, picture)) = set.rel_path.as_ref().zip(project.pictures.get(&set.uid)) else { continue };
            if paths::find(&self.old.join(path.replace('\\', "/"))).is_err() && !self.replaced.contains_key(path) {
                let name = self.add_picture(picture.clone());
                self.replaced.insert(path.clone(), name);
            }
        }
    }

    pub fn pictures(&self) -> impl Iterator<Item = (PathBuf, &Picture)> {
        self.pictures.iter().map(|(name, picture)| (self.target.with_file_name(name), &**picture))
    }

    pub fn move_paths(&self, whole: &mut Value, project: &Project) {
        self.move_within(whole);
        // The table of contents has its fields without their types.
        for entry in whole.get_mut("toc").and_then(Value::as_array_mut).into_iter().flatten() {
            let def = project.root.defs.entities.iter().find(|def| entry["identifier"] == def.identifier);
            let of_paths = Vec::from_iter(def.iter().flat_map(|def| &def.field_defs).filter(|own| is_path(&own.kind)));
            for instance in entry.get_mut("instancesData").and_then(Value::as_array_mut).into_iter().flatten() {
                let Some(fields) = instance.get_mut("fields") else { continue };
                of_paths
                    .iter()
                    .for_each(|own| fields.get_mut(&own.identifier).into_iter().for_each(|own| self.move_all(own)));
            }
        }
    }

    fn move_within(&self, value: &mut Value) {
        let is_path_field = value["__type"].as_str().is_some_and(is_path);
        match value {
            Value::Object(fields) => {
                for (key, own) in fields {
                    let holds_paths = matches!(key.as_str(), "__value" | "realEditorValues" | "defaultOverride");
                    if PATH_KEYS.contains(&key.as_str()) || (is_path_field && holds_paths) {
                        self.move_all(own);
                    } else {
                        self.move_within(own);
                    }
                }
            }
            Value::Array(items) => items.iter_mut().for_each(|own| self.move_within(own)),
            _ => {}
        }
    }

    /// For a path, a list of them, or the editor's record of one.
    fn move_all(&self, value: &mut Value) {
        match value {
            Value::String(path) if let Some(name) = self.replaced.get(path) => *path = name.clone(),
            Value::String(path) if self.old != self.new && !path.is_empty() && Path::new(path).is_relative() => {
                *path = paths::leading_to(&self.new, &paths::followed(&self.old, path.replace('\\', "/").as_ref()));
            }
            Value::Array(items) => items.iter_mut().for_each(|own| self.move_all(own)),
            Value::Object(fields) => fields.get_mut("params").into_iter().for_each(|own| self.move_all(own)),
            _ => {}
        }
    }
}

fn is_path(kind: &str) -> bool {
    matches!(kind, "FilePath" | "Array<FilePath>")
}
