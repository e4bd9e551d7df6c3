//! Opens any file that Wavesmith reads, going by its contents.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::classic::{job_list::Job, tile_set_xml};
use super::images::{picture, png_chunk, retouching, tile_folder};
use super::io::loader::{FoundFiles, Loader};
use super::io::{Parsed, files, json, paths, text, xml};
use super::native::{assembly, document, tile_set_json, version::NEWER};
use super::{kits, ldtk, tiled};
use crate::document::{Document, Legend, Selection, output_as_sketch};
use crate::error::{Error, Result};
use crate::model::{Picture, Source, Tiles};

pub enum Input {
    /// A sample or a tile set.
    Source(Source),
    Document(Document),
}

impl Input {
    pub fn source(&self) -> &Source {
        match self {
            Self::Source(source) => source,
            Self::Document(document) => document.source(),
        }
    }
}

pub struct Opened {
    pub input: Input,
    /// What was guessed or left out, in whole sentences.
    pub warnings: Vec<String>,
}

/// The usual endings of what [`open`] reads, for a file dialog.
pub fn readable_extensions() -> Vec<&'static str> {
    [picture::EXTENSIONS, kits::folder::EXTENSIONS, &["xml", "json", "tmx", "tmj", "tsx", "tsj", "ldtk", "wavesmith"]]
        .concat()
}

/// Drops the warnings, for callers with nowhere to show them.
pub fn open(path: &Path) -> Result<Input> {
    open_with_warnings(path).map(|opened| opened.input)
}

pub fn open_with_warnings(path: &Path) -> Result<Opened> {
    open_with_found(path, &FoundFiles::default()).map_err(|refusal| refusal.error)
}

pub struct Refusal {
    pub error: Error,
    /// The file for lack of which the opening failed, if that is why.
    pub missing: Option<PathBuf>,
}

pub fn open_with_found(path: &Path, found: &FoundFiles) -> Result<Opened, Box<Refusal>> {
    let loader = disk_loader(found);
    match read(path, &loader) {
        Ok(input) => Ok(Opened { input, warnings: loader.warnings.into_inner() }),
        Err(error) => {
            // A file that is not needed may be missing too.
            let is_the_cause = |file: &PathBuf| error.to_string().contains(&format!("{}, but", file.display()));
            Err(Box::new(Refusal { missing: loader.missing.into_inner().filter(is_the_cause), error }))
        }
    }
}

fn disk_loader(found: &FoundFiles) -> Loader {
    let mut loader = Loader::new(files::read_named);
    loader.found = found.clone();
    loader
}

/// What can stand beside a source: as a further sample, a negative one, or something to complete.
pub enum Sample {
    Picture(Picture),
    Map(Box<Source>),
}

pub fn read_sample(path: &Path) -> Result<Sample> {
    let bytes = files::read(path)?;
    if picture::is_picture(&bytes) || !(xml::is_xml(&bytes) || json::is_json(&bytes)) {
        return picture::read(path).map(Sample::Picture);
    }
    match open(path)? {
        Input::Source(source) if source.map().is_some() => Ok(Sample::Map(Box::new(source))),
        _ => Err(Error::read(path, "it is neither a picture nor a map")),
    }
}

/// A sketch for a canvas with these tiles. An output whose groups they all have comes with its legend, since a forest's
/// pixels are mostly grass. Any other picture stands for what it looks like, and its legend is empty.
pub fn read_sketch(path: &Path, tiles: &Tiles) -> Result<(Picture, Legend)> {
    if let Ok(Input::Document(output)) = open(path)
        && output.tiles().artist_groups().next().is_some()
    {
        let (sketch, legend) = output_as_sketch(&output, &Selection::default());
        let is_group = |name: &String| tiles.find(name).is_ok_and(|paint| tiles.artist_group(paint).is_some());
        if !output.topology().has_levels() && !legend.is_empty() && legend.values().flatten().all(is_group) {
            return Ok((sketch, legend));
        }
    }
    Ok((picture::read(path)?, Legend::new()))
}

/// The path, and every file that opening the path reads or looks for. The editor watches these for changes.
pub fn files_to_watch(path: &Path, found: &FoundFiles) -> Vec<PathBuf> {
    let loader = disk_loader(found);
    let _ = read(path, &loader);
    let named = loader.requested.into_inner().into_iter().map(|named| paths::absolute(&named));
    named.chain(tile_set_xml::classic_tile_set_in(path)).chain([path.into()]).collect()
}

// A job may name a file of any format, so this method stands beside `open` and not in `classic`.
impl Job {
    /// The job's empty canvas, and the warnings about its file.
    pub fn open(&self) -> Result<(Document, Vec<String>)> {
        let is_png = self.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
        let (source, warnings) = if is_png {
            (Source::of_sample(&self.name, picture::read(&self.file)?), Vec::new())
        } else {
            open_with_warnings(&self.file).map(|opened| (opened.input.source().clone(), opened.warnings))?
        };
        let mut document = Document::new(Source { learning: self.learning.clone(), ..source }, Some(self.size))?;
        (document.settings.seamless, document.settings.order) = (self.seamless, self.order);
        Ok((document, warnings))
    }
}

fn read(path: &Path, loader: &Loader) -> Result<Input> {
    let input = if !path.is_dir() {
        decode(path, &files::read(path)?, loader)
    } else if let Some(set) = tile_set_xml::classic_tile_set_in(path) {
        return read(&set, loader);
    } else if let Some(meshes) = kits::folder::kit_in(path) {
        kits::folder::read(path, &meshes, loader).map(Input::Source)
    } else {
        tile_folder::read(path, loader).map(Input::Source)
    };
    input.map_err(|cause| Error::read(path, loader.with_slip(cause)))
}

/// The top-level keys that tell the JSON formats apart.
#[derive(Deserialize)]
struct Marks {
    wavesmith_assembly: Option<IgnoredAny>,
    tilewidth: Option<IgnoredAny>,
    layers: Option<IgnoredAny>,
    #[serde(rename = "jsonVersion")]
    ldtk_version: Option<IgnoredAny>,
    #[serde(rename = "layerInstances")]
    ldtk_layers: Option<IgnoredAny>,
}

pub(crate) fn decode(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Input> {
    let is_json = || !picture::is_picture(bytes) && json::is_json(bytes);
    check_map_size(bytes)?;
    if bytes.starts_with(document::MAGIC) {
        document::decode_at(bytes, Some(path)).map(Input::Document)
    } else if image::guess_format(bytes).is_ok() {
        decode_picture(path, bytes, loader)
    } else if is_json() && json::parse::<Marks>(bytes, "valid JSON")?.wavesmith_assembly.is_some() {
        let open_source = |path: &Path| {
            let bytes = loader.bytes(path)?;
            check_map_size(&bytes).and_then(|()| decode_source(path, &bytes, loader))
        };
        warn_of_encoding(path, bytes, loader, || assembly::decode(path, bytes, loader, open_source))
            .map(Input::Document)
    } else {
        decode_source(path, bytes, loader).map(Input::Source)
    }
}

/// Comes before any parsing, even that which tells what kind of file this is.
fn check_map_size(bytes: &[u8]) -> Parsed<()> {
    let is_text = !picture::is_picture(bytes) && (xml::is_xml(bytes) || json::is_json(bytes));
    if is_text { tiled::map_size::check_text(&text::decode(bytes)?) } else { Ok(()) }
}

/// Decodes a sample or a tile set, but no document, so that an assembly cannot contain itself.
fn decode_source(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Source> {
    // Pictures come first: an Aseprite file begins with its length, which may look like text.
    if picture::is_picture(bytes) || bytes.is_empty() {
        decode_sample(path, bytes, loader)
    } else if kits::is_gltf(bytes) {
        kits::folder::decode(path, bytes, loader)
    } else if xml::is_xml(bytes) {
        warn_of_encoding(path, bytes, loader, || decode_xml(path, bytes, loader))
    } else if json::is_json(bytes) {
        warn_of_encoding(path, bytes, loader, || match json::parse(bytes, "valid JSON")? {
            Marks { ldtk_version: Some(_), .. } => ldtk::origin::decode(path, bytes, loader),
            Marks { ldtk_layers: Some(_), .. } => Err("it is one level of an LDtk project. Open the .ldtk file".into()),
            Marks { layers: None, tilewidth: None, .. } => tile_set_json::decode(path, bytes, loader),
            _ => tiled::import::decode(path, bytes, loader),
        })
    } else {
        Err("it is not a picture, a voxel model, a glTF kit, a tile set, a Tiled map, an LDtk project or a Wavesmith document"
            .into())
    }
}

fn decode_sample(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Source> {
    picture::decode_counted(bytes, loader).map(|picture| Source::of_sample(files::stem(path), picture))
}

/// Runs `read`, and reports a guessed encoding even on failure, since the guess may be why a picture is not found.
fn warn_of_encoding<T>(path: &Path, bytes: &[u8], loader: &Loader, read: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
    let Some(warning) = text::encoding_warning(bytes) else { return read() };
    loader.warn(path, &warning);
    read().map_err(|cause| format!("{cause}. Its {warning}"))
}

fn decode_xml(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Source> {
    let text = text::decode(bytes)?;
    let parsed = xml::parse(&text)?;
    let root = parsed.root_element();
    match root.tag_name().name() {
        "map" => tiled::import::decode(path, bytes, loader),
        "tileset" if root.has_attribute("tilewidth") => tiled::import::decode(path, bytes, loader),
        "svg" => Err(picture::SVG.into()),
        "samples" => Err("it is a job list, not a tile set. Run it with `wavesmith batch`".into()),
        _ => tile_set_xml::decode(path, root, loader),
    }
}

fn decode_picture(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Input> {
    let or_as_sample = |cause: &str| format!("{}. It can still be opened as a sample", cause.trim_end_matches('.'));
    let as_sample = || decode_sample(path, bytes, loader).map(Input::Source);
    let embedded = match png_chunk::extract(bytes).transpose() {
        None => return as_sample(),
        Some(Ok(chunk)) if document::is_newer(chunk.document) => return Err(or_as_sample(NEWER)),
        Some(chunk) => {
            chunk.and_then(|chunk| Ok((document::decode_at(chunk.document, Some(path))?, chunk.is_untouched)))
        }
    };
    match embedded {
        // The picture of a 3D document is a shaded view and not its cells, so retouching is ignored.
        Ok((document, is_untouched)) if is_untouched || document.topology().has_levels() => {
            Ok(Input::Document(document))
        }
        Ok((document, _)) if document.tiles().layers().is_some_and(|layers| layers.auto_tiling.is_some()) => {
            loader.warn(path, "changes to the picture are left out, since auto-layer rules draw it");
            Ok(Input::Document(document))
        }
        Ok((document, _)) => {
            let picture = picture::decode(bytes)?;
            if !retouching::has_tiles_side_by_side(&document, &picture) {
                loader.warn(
                    path,
                    "changes to the picture are left out, since its tiles overlap or are shifted or tinted",
                );
                return Ok(Input::Document(document));
            }
            retouching::apply(&document, &picture)
                .map(Input::Document)
                .map_err(|error| or_as_sample(&error.to_string()))
        }
        Err(cause) => {
            loader.warn(path, &format!("{cause}, so it opens as a plain picture"));
            as_sample()
        }
    }
}
