//! The `waVe` chunk: private, ancillary and safe to copy, so other programs ignore it and may keep it.

use super::Parsed;

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const NAME: &[u8] = b"waVe";
/// Length, name and checksum.
const FRAME: usize = 12;

/// Adds the chunk to a PNG that ends with its `IEND`.
pub fn embed(png: &mut Vec<u8>, data: &[u8]) {
    let named = [NAME, data].concat();
    let chunk = [&(data.len() as u32).to_be_bytes()[..], &named, &crc32fast::hash(&named).to_be_bytes()].concat();
    let end = png.len() - FRAME;
    png.splice(end..end, chunk);
}

/// The chunk's data, if the bytes are a PNG that has one. Whatever follows the PNG's end is ignored.
pub fn extract(bytes: &[u8]) -> Parsed<Option<&[u8]>> {
    let Some(mut rest) = bytes.strip_prefix(SIGNATURE) else { return Ok(None) };
    while let Some((length, named)) = rest.split_first_chunk::<4>().filter(|(_, named)| !named.starts_with(b"IEND")) {
        let parts = named.split_at_checked(NAME.len() + u32::from_be_bytes(*length) as usize);
        let parts = parts.and_then(|(named, after)| Some((named, after.split_first_chunk::<4>()?)));
        match parts {
            Some((named, (sum, _))) if named.starts_with(NAME) && crc32fast::hash(named).to_be_bytes() == *sum => {
                return Ok(Some(&named[NAME.len()..]));
            }
            _ if named.starts_with(NAME) => return Err("the document in it is damaged or cut short".into()),
            Some((_, (_, after))) => rest = after,
            None => break,
        }
    }
    Ok(None)
}
