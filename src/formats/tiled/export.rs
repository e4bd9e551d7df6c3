//! A document as a Tiled map, with the pictures that it needs beside it.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::schema::{self, Layer, Map, ORTHOGONAL, Set, fields};
use super::{defaults, legacy, properties, tile_sets};
use super::{gid::Gid, layer_data, numbering::Numbering, objects, origin::TiledOrigin, sprites::Sprites};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::formats::images::picture;
use crate::formats::io::files::{self, Staged};
use crate::formats::io::{Parsed, paths, try_map};
use crate::grid::Extent;
use crate::model::Picture;

/// The pictures to write beside the map.
struct Images<'a> {
    map: &'a Path,
    files: Vec<(PathBuf, Picture)>,
}

impl Images<'_> {
    /// Returns the file name by which the map refers to the picture.
    fn add(&mut self, picture: &Picture) -> String {
        let number = if self.files.is_empty() { String::new() } else { format!("-{}", self.files.len() + 1) };
        let name = format!("{}-tiles{number}.png", files::stem(self.map));
        self.files.push((self.map.with_file_name(&name), picture.clone()));
        name
    }

    /// Encodes each picture as a PNG. That takes about as long as generating the map, so two threads share the work.
    fn encoded(&self) -> Vec<Vec<u8>> {
        let encode = |files: &[(PathBuf, Picture)]| Vec::from_iter(files.iter().map(|(_, own)| picture::encode(own)));
        let (first, second) = self.files.split_at(self.files.len() / 2);
        std::thread::scope(|scope| {
            let (helper, second) = (scope.spawn(|| encode(first)), encode(second));
            [helper.join().unwrap_or_else(|_| encode(first)), second].concat()
        })
    }
}

/// `to_text` turns the map's JSON into the text of the file.
pub fn write(document: &Document, path: &Path, link_tile_sets: bool, to_text: fn(Value) -> String) -> Result<()> {
    let mut images = Images { map: path, files: Vec::new() };
    let map = map_of(document, &mut images, link_tile_sets).map_err(|cause| Error::write(path, cause))?;
    let stage = |path: &Path, bytes: &[u8]| Staged::new(path, |out| out.write_all(bytes));
    let mut staged = try_map(images.files.iter().zip(images.encoded()), |((path, _), png)| stage(path, &png))?;
    staged.push(stage(path, to_text(map).as_bytes())?);
    staged.into_iter().try_for_each(Staged::commit)
}

fn map_of(document: &Document, images: &mut Images<'_>, links: bool) -> Parsed<Value> {
    let (tiles, origin) = (document.tiles(), document.source().tile_set().and_then(TiledOrigin::of));
    if links && origin.is_none_or(|origin| origin.files.is_empty()) {
        let remedy = "Start from the .tsx, or from a map that uses it";
        return Err(format!("the source has no Tiled tile set file to refer to. {remedy}"));
    }
    let mut map = match origin {
        Some(origin) => serde_json::from_str(&origin.outline).map_err(|_| DAMAGED)?,
        None => {
            let ([tilewidth, tileheight], layers) = (tiles.size(), vec![Layer::of_tiles("Tiles")]);
            let mut map = Map { orientation: ORTHOGONAL.into(), tilewidth, tileheight, layers, ..Map::default() };
            map.take_shape(tiles.cell_shape());
            map
        }
    };

    let first_free = Sprites { map: &map, pictures: origin.map_or(&[], |origin| &origin.pictures) }.first_free_gid();
    let mut numbering = Numbering::new(document, origin, first_free);
    let stacks: Vec<Vec<Gid>> = tiles.listed().map(|tile| numbering.stack_of(tile)).collect();
    for (index, (layer, _)) in schema::tile_layers(&mut map.layers).into_iter().enumerate() {
        let gid = |cell| stacks[document.tile_at(cell)?.index()].get(index).copied();
        let gids = document.grid().cells().map(|cell| gid(cell).unwrap_or_default());
        layer_data::fill(layer, document.size(), gids).map_err(|error| error.to_string())?;
    }
    let mut sets = Vec::new();
    for (index, mut set) in std::mem::take(&mut map.tilesets).into_iter().enumerate() {
        if let Some(file) = origin.and_then(|origin| origin.files.get(&index)).filter(|_| links) {
            if !file.is_file() {
                let remedy = "Put it back, or export with copies of the tile sets";
                return Err(format!("the tile set {} is no longer there to refer to. {remedy}", file.display()));
            }
            sets.push(json!({"firstgid": set.firstgid, "source": paths::reference(images.map, file)}));
            continue;
        }
        origin.inspect(|origin| tile_sets::measure(&mut set, &origin.pictures));
        for image in set.images_mut() {
            let picture = origin.and_then(|origin| schema::picture_of(image, &origin.pictures));
            *image = images.add(picture.ok_or(DAMAGED)?);
        }
        sets.push(json!(set));
    }
    let mut new_sets = numbering.into_sets(|picture| images.add(picture));
    let free_gid = new_sets.iter().map(gid_after).fold(first_free, u32::max);
    new_sets.extend(objects::writing::add_to(&mut map, document, free_gid, |picture| images.add(picture)));
    sets.extend(new_sets.into_iter().map(|set| json!(set)));
    let next_layer = number_layers(&mut map.layers, 1);
    let mut map = json!(map);
    let Extent { x: width, y: height, .. } = document.size();
    let header = json!({
        "width": width, "height": height, "tilesets": sets,
        "nextlayerid": next_layer, "nextobjectid": document.objects.placed.len() + 1,
    });
    for (key, value) in fields(header) {
        map[key] = value;
    }
    // A document may remember its map from before old files were upgraded on opening.
    legacy::upgrade(&mut map);
    properties::add_types(&mut map, |_, _| Value::Null, |_| false);
    properties::unset_references(&mut map);
    if let Some(folder) = origin.and_then(|origin| origin.folder.as_ref()) {
        properties::move_paths(&mut map, folder, &paths::base_of(images.map));
    }
    defaults::complete(&mut map);
    Ok(map)
}

const DAMAGED: &str = "what the document remembers of its Tiled file is damaged";

/// The first gid after a set that was made for the export.
fn gid_after(set: &Set) -> u32 {
    set.firstgid.saturating_add(set.rest.get("tilecount").and_then(Value::as_u64).unwrap_or(0) as u32)
}

/// Gives each layer an id, and puts it at the corner. Returns the next free id.
fn number_layers(layers: &mut [Layer], mut next: u32) -> u32 {
    for layer in layers {
        layer.rest.extend(fields(json!({"id": next, "x": 0, "y": 0})));
        next = number_layers(layer.layers.as_deref_mut().unwrap_or_default(), next + 1);
    }
    next
}
