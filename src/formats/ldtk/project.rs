//! A whole project in memory: its JSON with every level inside, and the pictures of its tile sets.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use serde_json::Value;

use super::schema::{LayerDef, Level, Root, TileRect, TileSetDef, Uid};
use crate::formats::images::picture;
use crate::formats::io::{Parsed, json, limits, loader::Loader, paths};
use crate::grid::Pos;
use crate::model::Picture;

const KIND: &str = "an LDtk project";
/// LDtk's own limit is far lower.
const LARGEST_GRID: u32 = 1024;

#[derive(Debug)]
pub struct Project {
    pub text: String,
    pub root: Root,
    pub pictures: BTreeMap<Uid, Arc<Picture>>,
}

/// The lists of levels: the project's own, and then each world's.
pub fn level_lists(project: &mut Value) -> Vec<&mut Vec<Value>> {
    let (mut own, mut worlds) = (None, None);
    for (key, value) in project.as_object_mut().into_iter().flatten() {
        match key.as_str() {
            "levels" => own = value.as_array_mut(),
            "worlds" => worlds = value.as_array_mut(),
            _ => {}
        }
    }
    let of_worlds = worlds.into_iter().flatten().filter_map(|world| world.get_mut("levels")?.as_array_mut());
    own.into_iter().chain(of_worlds).collect()
}

impl Project {
    pub fn read(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Self> {
        let (mut whole, mut length): (Value, _) = (json::parse_verbatim(bytes, KIND)?, bytes.len());
        for level in level_lists(&mut whole).into_iter().flatten().filter(|level| level["layerInstances"].is_null()) {
            let Some(file) = level["externalRelPath"].as_str().map(|name| paths::beside(path, name)) else { continue };
            let read = loader.bytes(&file).and_then(|bytes| {
                length += bytes.len();
                limits::check_text(length as u64)?;
                json::parse_verbatim(&bytes, "an LDtk level").map(Value::Object)
            });
            *level = read.map_err(|cause| format!("it needs the level {}, but {cause}", file.display()))?;
        }
        let mut project = Self::of(whole, BTreeMap::new())?;
        project.pictures = project.load_pictures(path, loader)?;
        Ok(project)
    }

    pub fn of(mut whole: Value, pictures: BTreeMap<Uid, Arc<Picture>>) -> Parsed<Self> {
        let text = whole.to_string();
        json::drop_nulls(&mut whole);
        let root: Root = json::from_value(whole, KIND)?;
        let grids = root.defs.layers.iter().map(|layer| ("layer", &layer.identifier, layer.grid_size));
        let of_sets = root.defs.tilesets.iter().map(|set| ("tile set", &set.identifier, set.tile_grid_size));
        if let Some((what, name, size)) = grids.chain(of_sets).find(|(.., size)| !(1..=LARGEST_GRID).contains(size)) {
            return Err(format!("the {what} “{name}” has a grid of {size} pixels, and needs 1 to {LARGEST_GRID}"));
        }
        Ok(Self { text, root, pictures })
    }

    pub fn json(&self) -> Parsed<Value> {
        serde_json::from_str(&self.text).map_err(|error| error.to_string())
    }

    /// A picture that no layer draws with may be missing.
    fn load_pictures(&self, path: &Path, loader: &Loader) -> Parsed<BTreeMap<Uid, Arc<Picture>>> {
        let is_drawn = |level: &Level, def: &LayerDef| {
            !def.auto_rule_groups.is_empty() || level.layer(def.uid).is_some_and(|own| !own.grid_tiles.is_empty())
        };
        let layers = self.levels().flat_map(|level| self.root.defs.layers.iter().map(move |def| (level, def)));
        let needed =
            layers.filter(|(level, def)| is_drawn(level, def)).filter_map(|(level, def)| level.tile_set_of(def));
        let needed = BTreeSet::from_iter(needed);
        let files = self.root.defs.tilesets.iter();
        let files = files.filter_map(|set| Some((set.uid, paths::beside(path, set.rel_path.as_ref()?))));
        picture::check_total(files.clone().map(|(_, file)| file), loader)?;
        let mut pictures = BTreeMap::new();
        for (uid, file) in files {
            match picture::load(&file, loader) {
                Ok(picture) => drop(pictures.insert(uid, Arc::new(picture))),
                Err(cause) if needed.contains(&uid) => return Err(format!("it needs {cause}")),
                Err(cause) => loader.warn(path, &format!("a tile set that no layer uses needs {cause}")),
            }
        }
        Ok(pictures)
    }

    pub fn levels(&self) -> impl Iterator<Item = &Level> + Clone {
        self.root.levels.iter().chain(self.root.worlds.iter().flat_map(|world| &world.levels))
    }

    /// The level that new ones take their background, fields and optional rules from.
    pub fn model_level(&self, chosen: Option<&str>) -> Option<&Level> {
        self.levels().find(|level| Some(level.identifier.as_str()) == chosen).or_else(|| self.levels().next())
    }

    pub fn layer(&self, uid: Uid) -> Option<&LayerDef> {
        self.root.defs.layers.iter().find(|layer| layer.uid == uid)
    }

    pub fn tile_set(&self, uid: Uid) -> Option<&TileSetDef> {
        self.root.defs.tilesets.iter().find(|set| set.uid == uid)
    }

    /// Clear beyond the tile set's picture.
    pub fn cut(&self, TileRect { tileset_uid, x, y, w, h }: TileRect) -> Option<Picture> {
        let sheet = self.pictures.get(&tileset_uid)?;
        let is_inside =
            x < sheet.width() && y < sheet.height() && [w, h].iter().all(|own| (1..=LARGEST_GRID).contains(own));
        is_inside
            .then(|| Picture::from_fn(w, h, |across, down| sheet.at(Pos::flat((x + across) as i32, (y + down) as i32))))
    }

    pub fn tile_picture(&self, set: &TileSetDef, id: u32) -> Option<Picture> {
        let ([x, y], side) = (set.corner_of(id), set.tile_grid_size);
        self.cut(TileRect { tileset_uid: set.uid, x, y, w: side, h: side })
    }
}
