//! Opens any file that Wavesmith reads, going by its contents.

use std::path::Path;

use super::{Load, Parsed, assembly, document, files, picture, png_chunk, text, tile_folder, tile_set, tile_set_json};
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

pub fn open(path: &Path) -> Result<Input> {
    if path.is_dir() {
        return tile_folder::read(path).map(Input::Source);
    }
    decode(path, &files::read(path)?, &|other| std::fs::read(other)).map_err(|cause| Error::read(path, cause))
}

pub(super) fn decode(path: &Path, bytes: &[u8], load: Load<'_>) -> Parsed<Input> {
    if bytes.starts_with(document::MAGIC) {
        document::decode(bytes).map(Input::Document)
    } else if text::looks_like_json(bytes) && text::decode(bytes).contains(&format!("\"{}\"", assembly::MARK)) {
        assembly::decode(path, bytes, load).map(Input::Document)
    } else if image::guess_format(bytes).is_ok() {
        from_picture(path, bytes)
    } else {
        source(path, bytes, load).map(Input::Source)
    }
}

/// A sample or a tile set.
pub(super) fn source(path: &Path, bytes: &[u8], load: Load<'_>) -> Parsed<Source> {
    if text::looks_like_xml(bytes) {
        tile_set::decode(path, bytes, load)
    } else if text::looks_like_json(bytes) {
        tile_set_json::decode(path, bytes, load)
    } else if picture::is_known(bytes) || bytes.is_empty() {
        picture::decode(bytes).map(|picture| Source::of_sample(files::stem(path), picture))
    } else {
        Err("it is not a picture, a voxel model, a tile set or a Wavesmith document".into())
    }
}

fn from_picture(path: &Path, bytes: &[u8]) -> Parsed<Input> {
    let embedded = png_chunk::extract(bytes)
        .and_then(|chunk| chunk.map(|chunk| Ok((document::decode(chunk.document)?, chunk.is_untouched))).transpose());
    // A rendering of a model says nothing of its cells, so retouching one changes nothing.
    if let Ok(Some((document, is_untouched))) = &embedded
        && (*is_untouched || document.is_solid())
    {
        return Ok(Input::Document(document.clone()));
    }
    let picture = picture::decode(bytes)?;
    let document = match embedded {
        Ok(None) => return Ok(Input::Source(Source::of_sample(files::stem(path), picture))),
        Ok(Some((document, _))) => with_pixels(&document, &picture).map_err(|error| error.to_string()),
        Err(cause) => Err(cause),
    };
    document
        .map(Input::Document)
        .map_err(|cause| format!("{}. It can still be opened as a sample", cause.trim_end_matches('.')))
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
