//! Refuses a map that is too large from a scan of its text, since parsed cells take many times their room in a file.

use serde::Deserialize;

use crate::formats::io::{Parsed, limits};
use crate::grid::Extent;

/// Adds up the layers, or the chunks of an infinite map.
#[derive(Default)]
pub struct CellCount(u64);

impl CellCount {
    pub fn add(&mut self, extent: Extent) -> Parsed<()> {
        self.0 = self.0.saturating_add(extent.volume() as u64);
        check(extent, self.0)
    }
}

pub fn check(extent: Extent, in_all_layers: u64) -> Parsed<()> {
    if extent.volume() as u64 > limits::MAP_CELLS || in_all_layers > limits::LAYER_CELLS {
        return Err(too_large(&format!("a map of {extent} cells")));
    }
    Ok(())
}

fn too_large(subject: &str) -> String {
    format!(
        "{subject} is too large. The limit is {} cells, and {} in all layers",
        limits::MAP_CELLS,
        limits::LAYER_CELLS
    )
}

/// Takes any XML or JSON. What is not a map, or cannot be understood, passes.
pub fn check_text(text: &str) -> Parsed<()> {
    // A shorter file is cheap to parse, and `layer_data` then checks it before anything is unpacked.
    if text.len() as u64 <= limits::MAP_CELLS {
        Ok(())
    } else if text.trim_start().starts_with('<') {
        check_tags(text).and_then(|()| check_lists(text))
    } else {
        check_lists(text)?;
        serde_json::from_str::<Sizes>(text).map_or(Ok(()), |map| map.check(&mut CellCount::default()))
    }
}

fn check_tags(text: &str) -> Parsed<()> {
    let (mut count, mut is_infinite) = (CellCount::default(), false);
    for (start, _) in text.match_indices('<') {
        let rest = &text[start + 1..];
        let is_named = |name: &str| rest.strip_prefix(name).is_some_and(|after| after.starts_with(char::is_whitespace));
        let number = |name: &str| attribute(rest, name).and_then(|value| value.trim().parse().ok()).unwrap_or(0);
        if is_named("map") {
            is_infinite = attribute(rest, "infinite").is_some_and(|value| ["1", "true"].contains(&value));
        } else if is_named(if is_infinite { "chunk" } else { "layer" }) {
            count.add(Extent::flat(number("width"), number("height")))?;
        }
    }
    Ok(())
}

/// `text` begins inside a tag.
fn attribute<'a>(mut text: &'a str, name: &str) -> Option<&'a str> {
    loop {
        let (before, quoted) = text.split_at(text.find(['"', '\'', '<', '>'])?);
        let quote = quoted.chars().next().filter(|mark| matches!(mark, '"' | '\''))?;
        let (value, after) = quoted[1..].split_once(quote)?;
        if before.trim_end().trim_end_matches('=').split_whitespace().next_back() == Some(name) {
            return Some(value);
        }
        text = after;
    }
}

/// Counts lists of whole numbers, since JSON may give a layer's width after its cells, and a header may lie.
fn check_lists(text: &str) -> Parsed<()> {
    let (mut in_list, mut in_all) = (0, 0);
    for byte in text.bytes() {
        match byte {
            b',' => {
                in_all += u64::from(in_list > 0);
                in_list += 1;
                if in_list > limits::MAP_CELLS + 1 || in_all > limits::LAYER_CELLS {
                    return Err(too_large("the map"));
                }
            }
            b'0'..=b'9' | b' ' | b'\t' | b'\r' | b'\n' => {}
            _ => in_list = 0,
        }
    }
    Ok(())
}

/// A map, a layer or a chunk in JSON, without its cells.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Sizes {
    width: u32,
    height: u32,
    data: Option<serde::de::IgnoredAny>,
    layers: Vec<Sizes>,
    chunks: Vec<Sizes>,
}

impl Sizes {
    fn check(&self, count: &mut CellCount) -> Parsed<()> {
        if self.data.is_some() {
            count.add(Extent::flat(self.width, self.height))?;
        }
        self.layers.iter().chain(&self.chunks).try_for_each(|part| part.check(count))
    }
}
