//! Pictures: PNG, GIF, BMP, JPEG, WebP, Aseprite and voxel models in, PNG out.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, RgbaImage};

use super::{aseprite, png_chunk};
use crate::error::Result;
use crate::formats::io::{Parsed, files, limits, loader::Loader, xml};
use crate::formats::models::vox;
use crate::grid::Extent;
use crate::model::{Colour, Picture};

pub const EXTENSIONS: &[&str] = &["png", "gif", "bmp", "jpg", "jpeg", "webp", "aseprite", "ase", "vox"];

pub(crate) const SVG: &str = "it is an SVG drawing, which Wavesmith does not read. Export it as a PNG";

pub fn has_extension(path: &Path) -> bool {
    path.extension().is_some_and(|own| EXTENSIONS.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

pub(crate) fn is_picture(bytes: &[u8]) -> bool {
    image::guess_format(bytes).is_ok() || bytes.starts_with(vox::MAGIC) || aseprite::is_aseprite(bytes)
}

pub fn read(path: &Path) -> Result<Picture> {
    files::read_with(path, decode)
}

/// Reads a picture that another file names. The error completes "it needs …".
pub(crate) fn load(path: &Path, loader: &Loader) -> Parsed<Picture> {
    let picture = loader.bytes(path).and_then(|bytes| decode_counted(&bytes, loader));
    picture.map_err(|cause| format!("the picture {}, but {cause}", path.display()))
}

/// Decodes one of several pictures that share a limit.
pub(crate) fn decode_counted(bytes: &[u8], loader: &Loader) -> Parsed<Picture> {
    loader.spend_pixels(pixels_in(bytes))?;
    decode(bytes)
}

/// Refuses pictures that together would pass the limit, before any is decoded. Other faults are left to [`load`].
pub(crate) fn check_total(paths: impl IntoIterator<Item = PathBuf>, loader: &Loader) -> Parsed<()> {
    let (mut measured, mut total) = (BTreeMap::new(), 0);
    let measure = |path: &PathBuf| loader.bytes(path).map_or(0, |bytes| pixels_in(&bytes));
    for path in paths {
        total += *measured.entry(path).or_insert_with_key(measure);
        loader.check_room(total)?;
    }
    Ok(())
}

/// The pixels or voxels that decoding would give, going by the header. 0 for what [`decode`] refuses from its header.
pub(crate) fn pixels_in(bytes: &[u8]) -> u64 {
    let size = match image::guess_format(bytes) {
        Ok(format) => {
            let sides = ImageReader::with_format(Cursor::new(bytes), format).into_dimensions();
            sides.ok().map(|(width, height)| Extent::flat(width, height))
        }
        Err(_) => vox::measure(bytes).ok().or_else(|| aseprite::canvas_size(bytes)),
    };
    size.map(|size| size.volume() as u64).filter(|&count| count <= limits::PICTURE_PIXELS).unwrap_or(0)
}

/// Writes a PNG, or a `.vox` if the picture has several levels.
pub fn write(path: &Path, picture: &Picture) -> Result<()> {
    if picture.has_levels() {
        files::write_with(path, |out| vox::write(picture, out))
    } else {
        files::write(path, &encode(picture))
    }
}

/// The contents decide the format, not the file name.
pub fn decode(bytes: &[u8]) -> Parsed<Picture> {
    if bytes.is_empty() {
        return Err("the file is empty".into());
    }
    if !is_picture(bytes) && xml::is_xml(bytes) && bytes.windows(4).any(|tag| tag == b"<svg") {
        return Err(SVG.into());
    }
    let picture = if bytes.starts_with(vox::MAGIC) {
        vox::decode(bytes)?
    } else if image::guess_format(bytes).is_err() && aseprite::is_aseprite(bytes) {
        aseprite::decode(bytes)?
    } else {
        let image = decode_raster(bytes)?;
        Picture::from_fn(image.width(), image.height(), |x, y| Colour::of_pixel(image.get_pixel(x, y).0))
    };
    if picture.pixels().is_empty() { Err("the picture has no pixels".into()) } else { Ok(picture) }
}

fn decode_raster(bytes: &[u8]) -> Parsed<RgbaImage> {
    let cause = |error| match error {
        ImageError::Unsupported(_) => "it is not a PNG, GIF, BMP, JPEG, WebP or Aseprite picture".to_owned(),
        ImageError::Limits(_) => format!("the picture is too large. The limit is {} pixels", limits::PICTURE_PIXELS),
        _ => "the picture is damaged or cut short".to_owned(),
    };
    let stripped = png_chunk::without_document(bytes);
    let bytes = stripped.as_deref().unwrap_or(bytes);
    let reader = ImageReader::with_format(Cursor::new(bytes), image::guess_format(bytes).map_err(cause)?);
    let mut decoder = reader.into_decoder().map_err(cause)?;
    let (width, height) = decoder.dimensions();
    limits::check_picture(width, height)?;
    let orientation = decoder.orientation().map_err(cause)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(cause)?;
    image.apply_orientation(orientation);
    Ok(image.into_rgba8())
}

/// Encodes a PNG. The levels of a 3D picture are placed one below another.
pub fn encode(picture: &Picture) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, picture.width(), picture.height() * picture.extent().z);
    let is_grey =
        picture.pixels().iter().all(|&Colour([red, green, blue, alpha])| [green, blue, alpha] == [red, red, 255]);
    encoder.set_color(if is_grey { png::ColorType::Grayscale } else { png::ColorType::Rgba });
    // Large pictures, such as a map's tile sets, would take longer to pack than their map to generate.
    match picture.pixels().len() {
        0..0x4_0000 => encoder.set_compression(png::Compression::Balanced),
        0x4_0000..=0x40_0000 => encoder.set_deflate_compression(png::DeflateCompression::Level(1)),
        _ => encoder.set_compression(png::Compression::Fast),
    }
    let data = if is_grey { picture.pixels().iter().map(|colour| colour.0[0]).collect() } else { picture.bytes() };
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&data));
    debug_assert!(written.is_ok(), "a picture has pixels, and memory does not refuse writes");
    bytes
}
