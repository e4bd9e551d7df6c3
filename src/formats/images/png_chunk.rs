//! The `waVe` chunk: private, ancillary and safe to copy, so other programs ignore it and may keep it.
//!
//! It holds a document, and then a checksum of the picture, by which a retouched one is told without decoding it.

use crate::formats::io::Parsed;

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const NAME: &[u8] = b"waVe";
/// Length, name and checksum.
const FRAME: usize = 12;

pub struct Embedded<'a> {
    pub document: &'a [u8],
    /// The picture is as it was exported.
    pub is_untouched: bool,
}

/// Each chunk's name and data in one, with its checksum unless it is cut short. Whatever follows the end is ignored.
fn chunks(png: &[u8]) -> impl Iterator<Item = (&[u8], Option<[u8; 4]>)> {
    let mut rest = png.strip_prefix(SIGNATURE).unwrap_or_default();
    std::iter::from_fn(move || {
        let (length, named) = rest.split_first_chunk::<4>().filter(|(_, named)| !named.starts_with(b"IEND"))?;
        let (named, after) = named.split_at(named.len().min(NAME.len() + u32::from_be_bytes(*length) as usize));
        rest = after.get(4..).unwrap_or_default();
        Some((named, after.first_chunk().copied()))
    })
}

fn picture_sum(png: &[u8]) -> [u8; 4] {
    let mut sum = crc32fast::Hasher::new();
    let draws = |named: &&[u8]| [b"IHDR", b"PLTE", b"tRNS", b"IDAT"].iter().any(|name| named.starts_with(*name));
    chunks(png).map(|(named, _)| named).filter(draws).for_each(|named| sum.update(named));
    sum.finalize().to_be_bytes()
}

fn checksum(named: &[u8]) -> [u8; 4] {
    crc32fast::hash(named).to_be_bytes()
}

fn framed(named: &[u8], sum: [u8; 4]) -> Vec<u8> {
    [&((named.len() - NAME.len()) as u32).to_be_bytes()[..], named, &sum].concat()
}

/// Adds the chunk to a PNG that ends with its `IEND`.
pub fn embed(png: &mut Vec<u8>, document: &[u8]) {
    let named = [NAME, document, &picture_sum(png)].concat();
    let end = png.len() - FRAME;
    png.splice(end..end, framed(&named, checksum(&named)));
}

/// `None` unless the bytes are a PNG with the chunk.
pub fn extract(bytes: &[u8]) -> Parsed<Option<Embedded<'_>>> {
    let Some((named, sum)) = chunks(bytes).find(|(named, _)| named.starts_with(NAME)) else { return Ok(None) };
    let parts = named[NAME.len()..].split_last_chunk().filter(|_| sum == Some(checksum(named)));
    let (document, exported) = parts.ok_or("the document in it is damaged or cut short")?;
    Ok(Some(Embedded { document, is_untouched: *exported == picture_sum(bytes) }))
}

/// The PNG without the chunk, if it has one, so that damage there cannot stop the picture from being read.
pub fn stripped(bytes: &[u8]) -> Option<Vec<u8>> {
    chunks(bytes).find(|(named, _)| named.starts_with(NAME))?;
    let (mut png, mut has_pixels) = (SIGNATURE.to_vec(), false);
    for (named, sum) in chunks(bytes).map_while(|(named, sum)| Some((named, sum?))) {
        has_pixels |= named.starts_with(b"IDAT");
        match named.starts_with(NAME) {
            // If its length is wrong, nothing after it can be found.
            true if has_pixels => break,
            true => {}
            false => png.extend(framed(named, sum)),
        }
    }
    png.extend(framed(b"IEND", checksum(b"IEND")));
    Some(png)
}
