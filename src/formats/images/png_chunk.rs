//! The `waVe` chunk: private, ancillary and safe to copy, so other programs ignore it and may keep it.
//!
//! The chunk holds a document and a checksum of the pixels, which reveals retouching without decoding the picture.

use crate::formats::io::Parsed;

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const NAME: &[u8] = b"waVe";
/// The bytes of a chunk's length, name and checksum.
const CHUNK_OVERHEAD: usize = 12;

pub struct Embedded<'a> {
    pub document: &'a [u8],
    /// The pixels have not changed since the export.
    pub is_untouched: bool,
}

/// Each chunk before `IEND`: its body, which is its name and data, and its checksum unless the file is cut short.
fn chunks(png: &[u8]) -> impl Iterator<Item = (&[u8], Option<[u8; 4]>)> {
    let mut rest = png.strip_prefix(SIGNATURE).unwrap_or_default();
    std::iter::from_fn(move || {
        let (length, body) = rest.split_first_chunk::<4>().filter(|(_, body)| !body.starts_with(b"IEND"))?;
        let (body, after) = body.split_at(body.len().min(NAME.len() + u32::from_be_bytes(*length) as usize));
        rest = after.get(4..).unwrap_or_default();
        Some((body, after.first_chunk().copied()))
    })
}

fn pixel_checksum(png: &[u8]) -> [u8; 4] {
    let mut sum = crc32fast::Hasher::new();
    let affects_pixels = |body: &&[u8]| [b"IHDR", b"PLTE", b"tRNS", b"IDAT"].iter().any(|name| body.starts_with(*name));
    chunks(png).map(|(body, _)| body).filter(affects_pixels).for_each(|body| sum.update(body));
    sum.finalize().to_be_bytes()
}

fn checksum(body: &[u8]) -> [u8; 4] {
    crc32fast::hash(body).to_be_bytes()
}

fn chunk_bytes(body: &[u8], sum: [u8; 4]) -> Vec<u8> {
    [&((body.len() - NAME.len()) as u32).to_be_bytes()[..], body, &sum].concat()
}

/// Adds the chunk to a PNG that ends with its `IEND`.
pub fn embed(png: &mut Vec<u8>, document: &[u8]) {
    let body = [NAME, document, &pixel_checksum(png)].concat();
    let end = png.len() - CHUNK_OVERHEAD;
    png.splice(end..end, chunk_bytes(&body, checksum(&body)));
}

/// `None` unless the bytes are a PNG with the chunk.
pub fn extract(bytes: &[u8]) -> Parsed<Option<Embedded<'_>>> {
    let Some((body, sum)) = chunks(bytes).find(|(body, _)| body.starts_with(NAME)) else { return Ok(None) };
    let parts = body[NAME.len()..].split_last_chunk().filter(|_| sum == Some(checksum(body)));
    let (document, exported_checksum) = parts.ok_or("the document in it is damaged or cut short")?;
    Ok(Some(Embedded { document, is_untouched: *exported_checksum == pixel_checksum(bytes) }))
}

/// The PNG without the `waVe` chunk, so that damage there cannot spoil the picture. `None` if there is no such chunk.
pub fn without_document(bytes: &[u8]) -> Option<Vec<u8>> {
    chunks(bytes).find(|(body, _)| body.starts_with(NAME))?;
    let (mut png, mut has_pixels) = (SIGNATURE.to_vec(), false);
    for (body, sum) in chunks(bytes).map_while(|(body, sum)| Some((body, sum?))) {
        has_pixels |= body.starts_with(b"IDAT");
        if !body.starts_with(NAME) {
            png.extend(chunk_bytes(body, sum));
        } else if has_pixels {
            // If the length of the `waVe` chunk is damaged, whatever seems to follow is garbage.
            break;
        }
    }
    png.extend(chunk_bytes(b"IEND", checksum(b"IEND")));
    Some(png)
}
