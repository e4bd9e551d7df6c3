//! Loads a map's tile sets and their pictures. A fault is an error only if a cell shows it, and a warning otherwise.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::schema::{self, Layer, Map, Set};
use super::{file, gid::Gid, layer_data, properties, sprites::Sprites};
use crate::formats::images::picture;
use crate::formats::io::{Parsed, json, loader::Loader, paths};
use crate::model::{Colour, Picture};
use crate::plural::{counted, first_few};

/// As the fields of the same names in `TiledOrigin`.
#[derive(Default)]
pub struct Loaded {
    pub pictures: Vec<Arc<Picture>>,
    pub files: BTreeMap<usize, PathBuf>,
    pub folder: Option<PathBuf>,
}

/// A tile that is needed.
struct Use {
    id: u32,
    /// A sentence on where it is first used. Empty for a tile set that is opened by itself.
    place: String,
}

/// A tile set on its way in.
struct Entry {
    set: Set,
    /// The file that the paths of its pictures start from.
    file: PathBuf,
    is_external: bool,
    uses: Vec<Use>,
}

/// Reads external sets into the map, and replaces each picture's path by its index. A cell whose tile no set has is
/// emptied. If no layer has cells, the map only stands for its one tile set.
pub fn load(path: &Path, map: &mut Map, loader: &Loader) -> Parsed<Loaded> {
    let uses = first_uses(map)?;
    let firsts = BTreeMap::from_iter(map.tilesets.iter().enumerate().map(|(index, set)| (set.firstgid, index)));
    let mut entries = Vec::new();
    for set in std::mem::take(&mut map.tilesets) {
        entries.push(Entry { set, file: path.into(), is_external: false, uses: Vec::new() });
    }
    match &uses {
        Some(uses) => {
            for (&number, place) in uses {
                let Some((&first, &index)) = firsts.range(..=number).next_back() else { continue };
                entries[index].uses.push(Use { id: number - first, place: place.clone() });
            }
        }
        None => entries.iter_mut().for_each(|entry| entry.uses = uses_as_rules(&entry.set)),
    }
    let entries = keep_sound(entries, path, loader, |entry| entry.read_file(path, loader))?;
    picture::check_total(entries.iter().flat_map(Entry::picture_paths), loader)?;
    let mut loaded = Loaded::default();
    let entries = keep_sound(entries, path, loader, |entry| entry.load_pictures(&mut loaded.pictures, loader))?;
    for (index, Entry { set, file, is_external, .. }) in entries.into_iter().enumerate() {
        loaded.files.extend(is_external.then(|| (index, paths::absolute(&file))));
        map.tilesets.push(set);
    }
    if let Some(uses) = uses {
        empty_unknown_cells(path, map, &uses, &loaded.pictures, loader)?;
    }
    loaded.folder = has_paths(map).then(|| paths::base_of(path));
    Ok(loaded)
}

/// Where each tile number is first used. `None` if no layer has cells.
fn first_uses(map: &mut Map) -> Parsed<Option<BTreeMap<u32, String>>> {
    /// Far more than a source can have. Naming every tile of a file full of noise would take long.
    const MOST: usize = 1 << 16;
    let (mut uses, mut has_cells) = (FxHashMap::default(), false);
    layer_data::visit_cells(map, |layer, pos, gid| {
        has_cells = true;
        if gid.number() != 0 && uses.len() < MOST {
            uses.entry(gid.number()).or_insert_with(|| format!(". The layer “{layer}” uses it at cell {pos}"));
        }
    })?;
    Ok(has_cells.then(|| uses.into_iter().collect()))
}

/// The tiles with terrains, or else all of them.
fn uses_as_rules(set: &Set) -> Vec<Use> {
    let mut ids =
        Vec::from_iter(set.wangsets.iter().flatten().flat_map(|wang| &wang.wangtiles).map(|tile| tile.tileid));
    if ids.is_empty() {
        ids = set.tiles.iter().flatten().map(|tile| tile.id).chain([0]).collect();
    }
    ids.sort();
    ids.into_iter().map(|id| Use { id, place: String::new() }).collect()
}

/// The entries that `step` succeeds on. Its failure on one that is used is an error.
fn keep_sound(
    entries: Vec<Entry>,
    path: &Path,
    loader: &Loader,
    mut step: impl FnMut(&mut Entry) -> Parsed<()>,
) -> Parsed<Vec<Entry>> {
    let mut kept = Vec::new();
    for mut entry in entries {
        match (step(&mut entry), entry.uses.first()) {
            (Ok(()), _) => kept.push(entry),
            (Err(cause), Some(Use { place, .. })) => return Err(cause + place),
            (Err(cause), None) => loader.warn(path, &format!("{cause}. No cell uses that set, so it is left out")),
        }
    }
    Ok(kept)
}

impl Entry {
    fn read_file(&mut self, map: &Path, loader: &Loader) -> Parsed<()> {
        if let Some(flaw) = &self.set.flaw {
            return Err(format!("the tile set “{}” is faulty: {flaw}", self.set.name));
        }
        let Some(source) = &self.set.source else { return Ok(()) };
        if source.starts_with(":/") || source.starts_with("qrc:") {
            return Err(format!("it needs the tile set {source}, which only Tiled itself has"));
        }
        (self.file, self.is_external) = (loader.locate(&paths::beside(map, source)), true);
        let read = || {
            let mut external = file::read(&self.file, &loader.bytes(&self.file)?, loader)?;
            file::drop_flaws(&mut external, &self.file, loader);
            properties::move_paths(&mut external, &paths::base_of(&self.file), &paths::base_of(map));
            json::from_value(external, "a Tiled tile set")
        };
        let external = read().map_err(|cause| format!("it needs the tile set {}, but {cause}", self.file.display()))?;
        self.set = Set { firstgid: self.set.firstgid, source: None, ..external };
        Ok(())
    }

    fn picture_paths(&self) -> impl Iterator<Item = PathBuf> {
        let images =
            self.set.image.iter().chain(self.set.tiles.iter().flatten().filter_map(|tile| tile.image.as_ref()));
        images.filter(|image| embedded(image).is_none()).map(|image| paths::beside(&self.file, image))
    }

    /// The pictures get their transparent colour cleared.
    fn load_pictures(&mut self, pictures: &mut Vec<Arc<Picture>>, loader: &Loader) -> Parsed<()> {
        let Self { set, file, uses, .. } = self;
        let (name, transparent) = (set.name.clone(), set.transparentcolor.take().and_then(|code| Colour::named(&code)));
        let mut load = |image: &mut String| -> Parsed<[u32; 2]> {
            let read = match embedded(image) {
                Some(text) => {
                    decode_embedded(text, loader).map_err(|cause| format!("its embedded picture, but {cause}"))
                }
                None => picture::load(&paths::beside(file, image), loader),
            };
            let picture = read.map_err(|cause| format!("the tile set “{name}” needs {cause}"))?.top_view();
            *image = pictures.len().to_string();
            let cleared = |colour| if Some(colour) == transparent { Colour::CLEAR } else { colour };
            pictures.push(Arc::new(picture.recoloured(cleared)));
            Ok(picture.size())
        };
        set.image.take_if(|image| image.is_empty());
        if let Some(size) = set.image.as_mut().map(&mut load).transpose()? {
            resize_warning(set, size).filter(|_| !uses.is_empty()).inspect(|clause| loader.warn(file, clause));
        }
        let (mut kept, mut faults) = (Vec::new(), Vec::new());
        for mut tile in set.tiles.take().unwrap_or_default() {
            match (tile.image.as_mut().map(&mut load), uses.binary_search_by_key(&tile.id, |own| own.id)) {
                (Some(Err(cause)), Ok(at)) => {
                    // The caller tells where the first of the uses is.
                    uses.swap(0, at);
                    return Err(cause);
                }
                (Some(Err(cause)), Err(_)) => faults.push(cause),
                _ => kept.push(tile),
            }
        }
        set.tiles = Some(kept).filter(|kept| !kept.is_empty());
        if let Some(first) = faults.first() {
            let count = counted(faults.len(), "unused tile");
            loader.warn(file, &format!("{first}. That leaves out {count}"));
        }
        Ok(())
    }
}

/// The base 64 of a picture that is in the file itself.
fn embedded(image: &str) -> Option<&str> {
    image.strip_prefix("data:")?.split_once(";base64,").map(|(_, text)| text)
}

fn decode_embedded(text: &str, loader: &Loader) -> Parsed<Picture> {
    let bytes = BASE64_STANDARD.decode(text.split_whitespace().collect::<String>());
    picture::decode_counted(&bytes.map_err(|_| "that is damaged")?, loader)
}

/// Tiles are numbered row by row, so a sheet with other columns gives the numbers to other tiles.
fn resize_warning(set: &Set, size: [u32; 2]) -> Option<String> {
    let stated = |key: &str| set.rest.get(key)?.as_u64().filter(|&number| number > 0);
    let by_width = || Some(set.places_in([stated("imagewidth")?.try_into().ok()?, 0])[0]);
    let ([now, _], name) = (set.places_in(size), &set.name);
    let before = stated("columns").or_else(by_width).filter(|&before| before != now)?;
    Some(format!(
        "the picture of the tile set “{name}” now has {}, and had {before} when the file was saved, so its numbers \
         may stand for other tiles. Open the file in Tiled, which offers to adjust them",
        counted(now, "column")
    ))
}

fn empty_unknown_cells(
    path: &Path,
    map: &mut Map,
    uses: &BTreeMap<u32, String>,
    pictures: &[Arc<Picture>],
    loader: &Loader,
) -> Parsed<()> {
    let sprites = Sprites { map, pictures };
    let unknown = BTreeMap::from_iter(uses.iter().filter(|&(&number, _)| !sprites.has(Gid(number))));
    let Some((first, place)) = unknown.first_key_value() else { return Ok(()) };
    let fault = format!("its tile sets lack tile {first}{place}");
    if unknown.len() == uses.len() {
        return Err(fault);
    }
    let mut emptied = 0;
    layer_data::visit_cells(map, |_, _, gid| {
        if unknown.contains_key(&gid.number()) {
            (*gid, emptied) = (Gid::EMPTY, emptied + 1);
        }
    })?;
    let (numbers, cells) = (first_few(unknown.keys().map(ToString::to_string).collect()), counted(emptied, "cell"));
    loader.warn(path, &format!("{fault}. Such tiles ({numbers}) are read as empty, in {cells}"));
    Ok(())
}

fn has_paths(map: &Map) -> bool {
    fn without_cells(layers: &[Layer]) -> Value {
        let outline = |layer: &Layer| {
            let mut fields = layer.rest.clone();
            fields.insert("layers".into(), without_cells(layer.layers.as_deref().unwrap_or_default()));
            Value::from(fields)
        };
        layers.iter().map(outline).collect()
    }
    let own = map.rest.get("properties");
    properties::has_paths(
        &mut json!({"properties": own, "tilesets": map.tilesets, "layers": without_cells(&map.layers)}),
    )
}

/// Makes a set's numbers agree with its loaded pictures, since other programs go by the numbers.
pub fn measure(set: &mut Set, pictures: &[Arc<Picture>]) {
    let size = |image: &Option<String>| schema::picture_of(image.as_ref()?, pictures).map(|picture| picture.size());
    let sides = |[width, height]: [u32; 2]| schema::fields(json!({"imagewidth": width, "imageheight": height}));
    for tile in set.tiles.iter_mut().flatten() {
        tile.rest.extend(size(&tile.image).into_iter().flat_map(sides));
    }
    match size(&set.image) {
        Some(size) => {
            let [columns, rows] = set.places_in(size);
            set.rest.extend(
                sides(size).into_iter().chain(schema::fields(json!({"columns": columns, "tilecount": columns * rows}))),
            );
        }
        None => _ = set.rest.insert("tilecount".into(), set.tiles.iter().flatten().count().into()),
    }
}
