//! Writes a document in the format that a file's name asks for.

use std::path::Path;

use super::{cell_lists, document, files, gif, picture, png_chunk};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::render::{self, Layers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Png,
    Wavesmith,
    Json,
    Csv,
    Gif,
}

impl Format {
    pub const ALL: [Self; 5] = [Self::Png, Self::Wavesmith, Self::Json, Self::Csv, Self::Gif];

    pub fn extension(self) -> &'static str {
        ["png", "wavesmith", "json", "csv", "gif"][self as usize]
    }

    pub fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        Self::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension())).ok_or_else(|| {
            let known = Self::ALL.map(|format| format!(".{}", format.extension())).join(", ");
            Error::setting(format!(
                "The name {} does not say which format to write. End it with one of {known}",
                path.display()
            ))
        })
    }
}

/// How a picture is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Export {
    pub scale: u32,
    /// A PNG without the document.
    pub plain: bool,
    pub layers: Layers,
}

impl Default for Export {
    fn default() -> Self {
        Self { scale: 1, plain: false, layers: Layers::Map }
    }
}

pub fn export(document: &Document, path: &Path, Export { scale, plain, layers }: Export) -> Result<()> {
    match Format::of(path)? {
        Format::Wavesmith => files::write(path, &document::encode(document)),
        Format::Json => files::write_with(path, |out| cell_lists::write_json(document, out)),
        Format::Csv => files::write_with(path, |out| cell_lists::write_csv(document, out)),
        Format::Gif => gif::write(document, path, layers, scale),
        Format::Png => {
            let mut png = picture::encode(&render::layers(document, layers, scale)?);
            if !plain {
                png_chunk::embed(&mut png, &document::encode(document));
            }
            files::write(path, &png)
        }
    }
}
