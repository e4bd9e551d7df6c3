//! How much a file may ask for. Each bound is checked before the memory is taken. `docs/formats.md` lists them all.

use super::Parsed;

pub const FILE_BYTES: u64 = 1 << 30;
/// XML and JSON get a lower limit, since they take many times their size once parsed.
pub const TEXT_BYTES: u64 = 1 << 28;
/// A document's JSON, once decompressed.
pub const UNPACKED_BYTES: u64 = 1 << 30;
pub const PICTURE_PIXELS: u64 = 1 << 27;
/// The sum over all pictures that one file names.
pub const TOTAL_PIXELS: u64 = 1 << 28;
pub const XML_NODES: u32 = 1 << 24;
/// The depth of XML elements. serde_json has its own limit of 128.
pub const XML_DEPTH: usize = 64;
/// One layer of a Tiled map that is used as a sample.
pub const MAP_CELLS: u64 = 1 << 20;
/// The sum over all layers of such a map.
pub const LAYER_CELLS: u64 = 1 << 25;

pub fn check_picture(width: u32, height: u32) -> Parsed<()> {
    if u64::from(width) * u64::from(height) > PICTURE_PIXELS {
        let limit = format!("The limit is {PICTURE_PIXELS} pixels in all");
        return Err(format!("a picture of {width}×{height} pixels is too large. {limit}"));
    }
    Ok(())
}

pub fn check_total(pixels: u64) -> Parsed<()> {
    if pixels > TOTAL_PIXELS {
        return Err(format!("the pictures and tiles together pass the limit of {TOTAL_PIXELS} pixels"));
    }
    Ok(())
}

pub fn check_text(bytes: u64) -> Parsed<()> {
    if bytes > TEXT_BYTES {
        return Err(format!("it is too large. The limit for text is {} MB", TEXT_BYTES >> 20));
    }
    Ok(())
}
