//! The `waVe` chunk: private, ancillary and safe to copy, so other programs ignore it and may keep it.
//!
//! It holds a document, and then a checksum of the picture, by which a retouched one is told without decoding it.

use super::Parsed;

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

/// Adds the chunk to a PNG that ends with its `IEND`.
pub fn embed(png: &mut Vec<u8>, document: &[u8]) {
    let named = [NAME, document, &picture_sum(png)].concat();
    let chunk =
        [&((named.len() - NAME.len()) as u32).to_be_bytes()[..], &named, &crc32fast::hash(&named).to_be_bytes()]
            .concat();
    let end = png.len() - FRAME;
    png.splice(end..end, chunk);
}

/// `None` unless the bytes are a PNG with the chunk.
pub fn extract(bytes: &[u8]) -> Parsed<Option<Embedded<'_>>> {
    let Some((named, sum)) = chunks(bytes).find(|(named, _)| named.starts_with(NAME)) else { return Ok(None) };
    let parts = named[NAME.len()..].split_last_chunk().filter(|_| sum == Some(crc32fast::hash(named).to_be_bytes()));
    let (document, exported) = parts.ok_or("the document in it is damaged or cut short")?;
    Ok(Some(Embedded { document, is_untouched: *exported == picture_sum(bytes) }))
}
