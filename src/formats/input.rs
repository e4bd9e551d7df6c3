//! Opens any file that Wavesmith reads, going by its contents.

use super::paths;
use std::path::Path;
use std::path::PathBuf;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::reader::Reader;
use super::{
    Parsed, assembly, document, files, json, picture, png_chunk, text, tile_folder, tile_set, tile_set_json, tiled, xml,
};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::model::{Picture, Source};
use crate::render::{self, Layers};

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
pub fn extensions_read() -> Vec<&'static str> {
    [picture::EXTENSIONS, &["xml", "json", "tmx", "tmj", "tsx", "tsj", "wavesmith"]].concat()
}

/// For where nobody is there to read warnings.
pub fn open(path: &Path) -> Result<Input> {
    open_with_warnings(path).map(|opened| opened.input)
}

pub fn open_with_warnings(path: &Path) -> Result<Opened> {
    let reader = Reader::new(files::read_named);
    Ok(Opened { input: read(path, &reader)?, warnings: reader.into_warnings() })
}

/// The path, and all files that opening it reads or looks for.
pub fn files_behind(path: &Path) -> Vec<PathBuf> {
    let reader = Reader::new(files::read_named);
    let _ = read(path, &reader);
    let named = reader.into_fetched().into_iter().map(|named| paths::absolute(&named));
    named.chain(tile_set::classic_set_of(path)).chain([path.into()]).collect()
}

fn read(path: &Path, reader: &Reader) -> Result<Input> {
    let input = if !path.is_dir() {
        decode(path, &files::read(path)?, reader)
    } else if let Some(set) = tile_set::classic_set_of(path) {
        return read(&set, reader);
    } else {
        tile_folder::read(path, reader).map(Input::Source)
    };
    input.map_err(|cause| Error::read(path, cause))
}

/// The fields by which the JSON formats are told apart.
#[derive(Deserialize)]
struct Marks {
    wavesmith_assembly: Option<IgnoredAny>,
    tilewidth: Option<IgnoredAny>,
    layers: Option<IgnoredAny>,
}

fn marks(bytes: &[u8]) -> Parsed<Marks> {
    json::parse(bytes, "valid JSON")
}

pub(super) fn decode(path: &Path, bytes: &[u8], reader: &Reader) -> Parsed<Input> {
    if bytes.starts_with(document::MAGIC) {
        document::decode(bytes).map(Input::Document)
    } else if image::guess_format(bytes).is_ok() {
        from_picture(path, bytes, reader)
    } else if !picture::is_known(bytes) && json::is_json(bytes) && marks(bytes)?.wavesmith_assembly.is_some() {
        as_text(path, bytes, reader, || assembly::decode(path, bytes, reader)).map(Input::Document)
    } else {
        source(path, bytes, reader).map(Input::Source)
    }
}

/// A sample or a tile set.
pub(super) fn source(path: &Path, bytes: &[u8], reader: &Reader) -> Parsed<Source> {
    // An Aseprite file begins with its length, which may look like text.
    if picture::is_known(bytes) || bytes.is_empty() {
        picture::decode(bytes).map(|picture| Source::of_sample(files::stem(path), picture))
    } else if xml::is_xml(bytes) {
        as_text(path, bytes, reader, || from_xml(path, bytes, reader))
    } else if json::is_json(bytes) {
        as_text(path, bytes, reader, || match marks(bytes)? {
            Marks { layers: Some(_), .. } | Marks { tilewidth: Some(_), .. } => tiled::decode(path, bytes, reader),
            _ => tile_set_json::decode(path, bytes, reader),
        })
    } else {
        Err("it is not a picture, a voxel model, a tile set, a Tiled map or a Wavesmith document".into())
    }
}

/// A guessed encoding is told of whether or not the file opens, since it may be why a picture is not found.
fn as_text<T>(path: &Path, bytes: &[u8], reader: &Reader, read: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
    let Some(doubt) = text::doubt(bytes) else { return read() };
    reader.warn(path, &doubt);
    read().map_err(|cause| format!("{cause}. Its {doubt}"))
}

fn from_xml(path: &Path, bytes: &[u8], reader: &Reader) -> Parsed<Source> {
    let text = text::decode(bytes)?;
    let parsed = xml::parse(&text)?;
    let root = parsed.root_element();
    match root.tag_name().name() {
        "map" => tiled::decode(path, bytes, reader),
        "tileset" if root.has_attribute("tilewidth") => tiled::decode(path, bytes, reader),
        "samples" => Err("it is a job list, not a tile set. Run it with `wavesmith batch`".into()),
        _ => tile_set::decode(path, root, reader),
    }
}

fn from_picture(path: &Path, bytes: &[u8], reader: &Reader) -> Parsed<Input> {
    let or_as_sample = |cause: &str| format!("{}. It can still be opened as a sample", cause.trim_end_matches('.'));
    let as_sample =
        || picture::decode(bytes).map(|picture| Input::Source(Source::of_sample(files::stem(path), picture)));
    let embedded = match png_chunk::extract(bytes).transpose() {
        None => return as_sample(),
        Some(Ok(chunk)) if document::is_newer(chunk.document) => return Err(or_as_sample(document::NEWER)),
        Some(chunk) => chunk.and_then(|chunk| Ok((document::decode(chunk.document)?, chunk.is_untouched))),
    };
    match embedded {
        // A rendering of a model says nothing of its cells, so retouching one changes nothing.
        Ok((document, is_untouched)) if is_untouched || document.is_solid() => Ok(Input::Document(document)),
        Ok((document, _)) => with_pixels(&document, &picture::decode(bytes)?)
            .map(Input::Document)
            .map_err(|error| or_as_sample(&error.to_string())),
        Err(cause) => {
            reader.warn(path, &format!("{cause}, so it opens as a plain picture"));
            as_sample()
        }
    }
}

/// The picture was written again elsewhere, and where it differs from the export it is the truth.
fn with_pixels(document: &Document, picture: &Picture) -> Result<Document> {
    let map = render::picture(document, 1)?;
    let mut likeliest = (0, picture.clone());
    for layers in [Layers::Map, Layers::Both, Layers::Objects].into_iter().take(if document.objects.placed.is_empty() {
        1
    } else {
        3
    }) {
        let exported = render::layers(document, layers, 1)?;
        let mut retouched = unscaled(picture, &exported).unwrap_or_else(|| picture.clone());
        let mut kept = 0;
        if retouched.size() == exported.size() {
            for (pixel, (exported, under)) in
                retouched.pixels_mut().iter_mut().zip(exported.pixels().iter().zip(map.pixels()))
            {
                if pixel == exported {
                    (*pixel, kept) = (*under, kept + 1);
                }
            }
        }
        if kept > likeliest.0 {
            likeliest = (kept, retouched);
        }
    }
    document.retouched(&likeliest.1)
}

/// The picture at the original's size, if it is an enlargement of it. A retouched pixel stands for its whole block.
fn unscaled(picture: &Picture, original: &Picture) -> Option<Picture> {
    let scale = picture.width() / original.width();
    if scale < 2 || picture.size() != original.size().map(|side| side.saturating_mul(scale)) {
        return None;
    }
    let mut mixed_blocks = 0;
    let small = Picture::from_fn(original.width(), original.height(), |x, y| {
        let mut block = (0..scale * scale).map(|at| picture.get(x * scale + at % scale, y * scale + at / scale));
        mixed_blocks += usize::from(block.clone().any(|colour| colour != picture.get(x * scale, y * scale)));
        block.find(|&colour| colour != original.get(x, y)).unwrap_or(original.get(x, y))
    });
    let kept = small.pixels().iter().zip(original.pixels()).filter(|(a, b)| a == b).count();
    (mixed_blocks == 0 || kept * 2 > original.pixels().len()).then_some(small)
}
