//! Aseprite's files: the visible layers of the first frame, flattened.

use ah_asefile::AsepriteFile;
use image::RgbaImage;

use crate::formats::io::{Parsed, limits};

const HEADER: usize = 128;
const FRAME_HEADER: usize = 16;
const CHUNK_HEADER: usize = 6;
const CEL: u64 = 0x2005;
const TILE_SET: u64 = 0x2023;

/// The little-endian number of `length` bytes that starts at `at`.
fn number(bytes: &[u8], at: usize, length: usize) -> Option<u64> {
    Some(bytes.get(at..at + length)?.iter().rev().fold(0, |sum, &byte| sum << 8 | u64::from(byte)))
}

pub fn is_aseprite(bytes: &[u8]) -> bool {
    number(bytes, 4, 2) == Some(0xa5e0) && matches!(number(bytes, 12, 2), Some(8 | 16 | 32))
}

pub fn decode(bytes: &[u8]) -> Parsed<RgbaImage> {
    let damaged = || "the Aseprite file is damaged or cut short".to_owned();
    let first_frame_end = HEADER + number(bytes, HEADER, 4).ok_or_else(damaged)? as usize;
    let mut file = bytes.get(..first_frame_end).ok_or_else(damaged)?.to_vec();
    if pixels_in(&file).ok_or_else(damaged)? > limits::PICTURE_PIXELS {
        return Err(format!("its layers are too large. The limit is {} pixels in all", limits::PICTURE_PIXELS));
    }
    // The header's frame count must match, now that the later frames are cut off.
    file[6..8].copy_from_slice(&1u16.to_le_bytes());
    // ah-asefile does not check some of a file's indices, and panics on a damaged file.
    let flattened = std::panic::catch_unwind(|| AsepriteFile::read(&file[..]).map(|file| file.frame(0).image()));
    flattened.map_err(|_| damaged())?.map_err(|error| format!("{} ({error})", damaged()))
}

/// The pixels of the canvas, cels and tile sets together: all that drawing the frame will allocate.
fn pixels_in(file: &[u8]) -> Option<u64> {
    let area = |bytes: &[u8], at: usize| Some(number(bytes, at, 2)? * number(bytes, at + 2, 2)?);
    let (mut pixels, mut rest) = (area(file, 8)?, file.get(HEADER + FRAME_HEADER..)?);
    while !rest.is_empty() {
        let (chunk, after) = rest.split_at_checked(number(rest, 0, 4)? as usize)?;
        let data = chunk.get(CHUNK_HEADER..)?;
        pixels = pixels.saturating_add(match number(chunk, 4, 2)? {
            CEL => area(data, 16)?,
            TILE_SET => number(data, 8, 4)? * area(data, 12)?,
            _ => 0,
        });
        rest = after;
    }
    Some(pixels)
}
