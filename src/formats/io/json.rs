//! JSON as people type it: with comments, trailing commas, `True`, `1.0` for a whole number, and stray spaces.
//!
//! Crates for lenient JSON take only the comments and commas, and finding the rest needs this same scan.

use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use super::{Parsed, text};

pub fn is_json(bytes: &[u8]) -> bool {
    text::opens_with(bytes, &["{", "//", "/*"])
}

/// For Wavesmith's own formats, in which spaces round a name mean nothing. `kind` completes "it is not …".
pub fn parse<T: DeserializeOwned>(bytes: &[u8], kind: &str) -> Parsed<T> {
    parse_strict(&to_strict(&text::decode(bytes)?, str::trim, ""), kind)
}

/// Like [`parse`], but keeps the spaces round strings, for paths.
pub fn parse_verbatim<T: DeserializeOwned>(bytes: &[u8], kind: &str) -> Parsed<T> {
    parse_strict(&to_strict(&text::decode(bytes)?, |string| string, ""), kind)
}

/// Like [`parse_verbatim`], but `1.0` stays apart from `1`.
pub fn parse_exact(bytes: &[u8]) -> Parsed<Value> {
    parse_strict(&to_strict(&text::decode(bytes)?, |string| string, ".0"), "valid JSON")
}

/// The error says which field is at fault. `kind` completes "it is not …".
pub fn from_value<T: DeserializeOwned>(value: Value, kind: &str) -> Parsed<T> {
    serde_path_to_error::deserialize(value).map_err(|error| format!("it is not {kind}: {error}"))
}

fn parse_strict<T: DeserializeOwned>(text: &str, kind: &str) -> Parsed<T> {
    serde_json::from_str(text).map_err(|error| {
        let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default().as_bytes();
        let near = line.get(error.column().saturating_sub(3)..line.len().min(error.column() + 1)).unwrap_or_default();
        let has_comma = near.windows(3).any(|three| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']));
        let hint = if has_comma && error.is_syntax() { ". A number needs a decimal point, not a comma" } else { "" };
        format!("it is not {kind}: {error}{hint}")
    })
}

/// Rewrites lenient JSON as strict JSON. Line breaks stay, so that errors name the right line.
fn to_strict(text: &str, tidy_string: fn(&str) -> &str, zero_fraction: &str) -> String {
    let (mut strict, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        match character {
            '"' => match closing_quote(rest) {
                Some(end) => {
                    strict.extend(["\"", tidy_string(&rest[1..end]), "\""]);
                    length = end + 1;
                }
                None => return strict + rest,
            },
            '/' if rest.starts_with("//") => length = rest.find(['\n', '\r']).unwrap_or(rest.len()),
            '/' if rest.starts_with("/*") => {
                length = rest[2..].find("*/").map_or(rest.len(), |end| end + 4);
                strict.push(' ');
                strict.extend(rest[..length].matches('\n'));
            }
            // Spreadsheets and scripts write whole numbers as `1.0`, which serde refuses for an integer.
            '.' if rest.starts_with(".0") && !rest[2..].starts_with(char::is_alphanumeric) => {
                strict.push_str(zero_fraction);
                length = 2;
            }
            ']' | '}' => {
                if let Some(comma) = strict.trim_end().strip_suffix(',').map(str::len) {
                    strict.replace_range(comma..=comma, " ");
                }
                strict.push(character);
            }
            _ if character.is_whitespace() && !character.is_ascii() => strict.push(' '),
            _ => strict.push(character.to_ascii_lowercase()),
        }
        rest = &rest[length..];
    }
    strict
}

/// The index of the quote that closes the string at the start of `text`.
fn closing_quote(text: &str) -> Option<usize> {
    let mut is_escaped = true;
    text.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })
}

/// Writes a whole number without a fraction, so that it can be read as an integer.
pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}

/// Removes the fields that are null, at any depth.
pub fn drop_nulls(value: &mut Value) {
    match value {
        Value::Object(fields) => {
            fields.retain(|_, value| !value.is_null());
            fields.values_mut().for_each(drop_nulls);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_nulls),
        _ => {}
    }
}

/// An object's list. Whatever stands in the place of the object or of the list gives way.
pub fn list_in<'a>(owner: &'a mut Value, key: &str) -> &'a mut Vec<Value> {
    if !owner.is_object() {
        *owner = Value::Null;
    }
    let list = &mut owner[key];
    loop {
        match list {
            Value::Array(items) => return items,
            _ => *list = Value::Array(Vec::new()),
        }
    }
}

/// A number that may also come in quotes, as a spreadsheet gives it: `"0,5"`.
#[derive(Clone, Copy, Serialize)]
pub struct Decimal(pub f64);

impl Decimal {
    /// Weights, probabilities and opacities are all 1 where a file gives none.
    pub fn or_one(factor: Option<Self>) -> f64 {
        factor.map_or(1.0, |factor| factor.0)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(deserializer)?;
        let number = value.as_str().map_or_else(|| value.as_f64().ok_or("is not a number"), text::number);
        number.map(Self).map_err(|fault| D::Error::custom(format!("it has {value}, which {fault}")))
    }
}
