//! Text and numbers as people's editors save them.

use std::borrow::Cow;
use std::str::FromStr;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Parsed, limits};

/// Enough of a file to tell what kind it is.
pub const PREFIX_BYTES: usize = 4096;

/// The encoding that the bytes show or declare, or `None` if it would be a guess.
fn encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => Some(encoding),
        (None, [1..=127, 0, ..]) => Some(UTF_16LE),
        (None, [0, 1..=127, ..]) => Some(UTF_16BE),
        _ => declared_encoding(bytes).or_else(|| str::from_utf8(bytes).ok().map(|_| UTF_8)),
    }
}

/// The legacy encoding that an XML declaration names. A claim to be Unicode is judged by the bytes instead.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

fn decode_with_padding(bytes: &[u8]) -> Cow<'_, str> {
    let utf32 = |word: fn([u8; 4]) -> u32| {
        let characters = bytes.as_chunks().0.iter().map(|&four| char::from_u32(word(four)));
        characters.map(|known| known.unwrap_or(char::REPLACEMENT_CHARACTER)).filter(|&c| c != '\u{feff}').collect()
    };
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(u32::from_be_bytes),
        _ => encoding(bytes).unwrap_or(WINDOWS_1252).decode(bytes).0,
    }
}

/// Unicode with or without a byte order mark, or what an XML declaration names. Anything else is Windows-1252.
pub fn decode(bytes: &[u8]) -> Parsed<Cow<'_, str>> {
    limits::check_text(bytes.len() as u64)?;
    // Files joined or converted twice keep a second byte order mark, and old tools end a file with a control code.
    let is_padding = |c: char| matches!(c, '\u{feff}' | '\0' | '\u{1a}');
    Ok(match decode_with_padding(bytes) {
        Cow::Borrowed(text) => text.trim_matches(is_padding).into(),
        Cow::Owned(text) => text.trim_matches(is_padding).to_owned().into(),
    })
}

/// The first line that is not UTF-8, if the encoding has to be guessed.
fn first_line_not_utf8(bytes: &[u8]) -> Option<usize> {
    let valid = str::from_utf8(bytes).err().filter(|_| encoding(bytes).is_none() && !bytes.starts_with(&[0, 0]))?;
    Some(bytes[..valid.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count() + 1)
}

/// What to tell the user if the encoding had to be guessed, as a clause.
pub fn encoding_warning(bytes: &[u8]) -> Option<String> {
    let line = first_line_not_utf8(bytes)?;
    Some(format!("line {line} is not UTF-8, and was read as Windows-1252. If names look wrong, save the file as UTF-8"))
}

/// For files that are read with nowhere to show a warning, where a wrong guess would go unnoticed.
pub fn refuse_guessed_encoding(bytes: &[u8]) -> Parsed<&[u8]> {
    let Some(line) = first_line_not_utf8(bytes) else { return Ok(bytes) };
    Err(format!("line {line} is not UTF-8. Save the file as UTF-8"))
}

/// Whether the text begins with one of `starts`, after any white space.
pub fn opens_with(bytes: &[u8], starts: &[&str]) -> bool {
    let prefix = decode(&bytes[..bytes.len().min(PREFIX_BYTES)]).unwrap_or_default();
    starts.iter().any(|start| prefix.trim_start().starts_with(start))
}

/// A number, with a point or a decimal comma. The error completes "which …".
pub fn number<T: FromStr>(text: &str) -> Result<T, &'static str> {
    let text = text.trim();
    if let Some((whole, fraction)) = text.split_once(',')
        && fraction.len() == 3
        && whole.parse::<i32>().is_ok_and(|whole| whole != 0)
    {
        return Err("could have a decimal comma or a thousands separator. Use a point, or leave the comma out");
    }
    text.replacen(',', ".", 1).parse().map_err(|_| "is not a usable number")
}
