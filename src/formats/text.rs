//! Text as people's editors save it, and the XML that the classic formats share.

use std::str::FromStr;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use roxmltree::{Document, Node, ParsingOptions};

use super::Parsed;

/// UTF-8 or UTF-16, with or without a byte order mark. Anything else is taken as Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let guess = match bytes {
        [1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    Encoding::for_bom(bytes).map_or(guess, |(encoding, _)| encoding).decode(bytes).0.into_owned()
}

pub fn looks_like_xml(bytes: &[u8]) -> bool {
    decode(&bytes[..bytes.len().min(1024)]).trim_start().starts_with('<')
}

pub fn looks_like_json(bytes: &[u8]) -> bool {
    decode(&bytes[..bytes.len().min(1024)]).trim_start().starts_with('{')
}

pub fn parse_xml(text: &str) -> Parsed<Document<'_>> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text.trim_start(), options)
        .map_err(|error| format!("it is not well-formed XML: {error}"))
}

/// The elements of a name directly inside a node.
pub fn children<'a, 'x>(node: Node<'a, 'x>, name: &'a str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

/// A complaint about an element, with its line.
pub fn about(node: Node<'_, '_>, problem: impl std::fmt::Display) -> String {
    let line = node.document().text_pos_at(node.range().start).row;
    format!("<{}> in line {line} {problem}", node.tag_name().name())
}

pub fn required<'a>(node: Node<'a, '_>, name: &str) -> Parsed<&'a str> {
    node.attribute(name)
        .map(str::trim)
        .filter(|value| !value.is_empty())
        .ok_or_else(|| about(node, format!("has no {name}")))
}

pub fn number<T: FromStr>(node: Node<'_, '_>, name: &str) -> Parsed<Option<T>> {
    let parse = |text: &str| {
        text.trim().parse().map_err(|_| about(node, format!("has {name}=\"{text}\", which is not a usable number")))
    };
    node.attribute(name).map(parse).transpose()
}

pub fn flag(node: Node<'_, '_>, name: &str) -> Parsed<Option<bool>> {
    let parse = |text: &str| match text.trim().to_ascii_lowercase().as_str() {
        "true" => Ok(true),
        "false" => Ok(false),
        // Older job lists give a pattern's number for the ground, and 0 for none.
        other => other
            .parse::<i64>()
            .map(|n| n != 0)
            .map_err(|_| about(node, format!("has {name}=\"{text}\", not True or False"))),
    };
    node.attribute(name).map(parse).transpose()
}
