//! Writes a document in the format that a file's name asks for.

use std::path::Path;

use super::images::{gif, picture, png_chunk};
use super::io::files;
use super::models::{glb, vox};
use super::native::{cell_lists, document};
use super::tiled::{self, to_json, to_xml};
use super::{kits, ldtk};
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
    Tmx,
    Tmj,
    Ldtk,
    Vox,
    Glb,
}

impl Format {
    pub const ALL: [Self; 10] = [
        Self::Png,
        Self::Wavesmith,
        Self::Json,
        Self::Csv,
        Self::Gif,
        Self::Tmx,
        Self::Tmj,
        Self::Ldtk,
        Self::Vox,
        Self::Glb,
    ];

    pub fn extension(self) -> &'static str {
        ["png", "wavesmith", "json", "csv", "gif", "tmx", "tmj", "ldtk", "vox", "glb"][self as usize]
    }

    /// Refuses a document that the format cannot hold. Callers ask before they spend time on generating.
    pub fn check(self, document: &Document) -> Result<()> {
        if matches!(self, Self::Tmx | Self::Tmj) && document.topology().has_levels() {
            let message = "A Tiled map is flat, and this output is 3D. Write .vox, .glb or .json instead";
            return Err(Error::setting(message));
        }
        if self == Self::Vox && document.topology().is_hex() && document.topology().has_levels() {
            return Err(Error::setting(
                "A .vox is a box of cubes, and this output has hexagons. Write .glb or .json instead",
            ));
        }
        if self == Self::Ldtk { ldtk::export::check(document, 1) } else { Ok(()) }
    }

    pub fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        Self::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension())).ok_or_else(|| {
            let (name, known) = (path.display(), Self::ALL.map(|format| format!(".{}", format.extension())).join(", "));
            Error::setting(format!("The name {name} does not say which format to write. End it with one of {known}"))
        })
    }
}

/// How a picture or a model is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Export {
    pub scale: u32,
    /// Leaves the document out of a PNG.
    pub plain: bool,
    pub layers: Layers,
    /// A cell's width in a glTF model, in metres. By default it is 1, or a kit's own.
    pub cell_size: Option<f32>,
    /// A Tiled map refers to the tile set files that its source was opened from, instead of getting copies.
    pub link_tile_sets: bool,
}

impl Default for Export {
    fn default() -> Self {
        Self { scale: 1, plain: false, layers: Layers::Map, cell_size: None, link_tile_sets: false }
    }
}

pub fn export(document: &Document, path: &Path, options: Export) -> Result<()> {
    let (Export { scale, plain, layers, cell_size, link_tile_sets }, format) = (options, Format::of(path)?);
    let packed = || document::encode_at(document, Some(path)).map_err(|cause| Error::write(path, cause));
    format.check(document)?;
    match format {
        Format::Wavesmith => files::write(path, &packed()?),
        Format::Tmx => tiled::export::write(document, path, link_tile_sets, to_xml::text),
        Format::Tmj => tiled::export::write(document, path, link_tile_sets, to_json::text),
        Format::Ldtk => ldtk::export::write(std::slice::from_ref(document), path),
        Format::Json => files::write_with(path, |out| cell_lists::write_json(document, out)),
        Format::Csv => files::write_with(path, |out| cell_lists::write_csv(document, out)),
        Format::Gif => gif::write(document, path, layers, scale),
        Format::Vox => {
            let voxels = render::voxels(document, layers)?;
            files::write_with(path, |out| vox::write(&voxels, out))
        }
        Format::Glb => {
            let voxel_size = cell_size.unwrap_or(1.0) / document.tiles().block().x as f32;
            let model = match document.tiles().meshes() {
                Some(meshes) => kits::scene::encode(document, meshes, layers, cell_size),
                None => glb::encode(&render::voxels(document, layers)?, &document.source().name, voxel_size),
            };
            let too_large = || Error::write(path, "it has more faces than a .glb can hold. Lower the size");
            files::write(path, &model.ok_or_else(too_large)?)
        }
        Format::Png => {
            let mut png = picture::encode(&render::layers(document, layers, scale)?);
            if !plain {
                png_chunk::embed(&mut png, &packed()?);
            }
            files::write(path, &png)
        }
    }
}
