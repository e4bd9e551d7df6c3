//! The shape of a grid that is not of squares or cubes, in Tiled's terms.

use serde::{Deserialize, Serialize};

use crate::formats::io::Parsed;
use crate::grid::{Stagger, Topology};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GridRecord {
    shape: String,
    stagger_axis: Option<String>,
    stagger_index: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub side_length: Option<u32>,
}

impl GridRecord {
    /// `None` for squares and cubes.
    pub fn of(topology: Topology, side_length: Option<u32>) -> Option<Self> {
        let [stagger_axis, stagger_index] = topology.stagger()?.words().map(|word| Some(word.into()));
        let shape = if topology.is_hex() { "hex" } else { "staggered" }.into();
        Some(Self { shape, stagger_axis, stagger_index, side_length })
    }

    /// The flat topology.
    pub fn restore(&self) -> Parsed<Topology> {
        let words = [self.stagger_axis.as_deref().unwrap_or("y"), self.stagger_index.as_deref().unwrap_or("odd")];
        let ([axis, index], words) = (words, words.map(|word| word.trim().to_lowercase()));
        let stagger = Stagger::of_words(words.each_ref().map(String::as_str)).ok_or_else(|| {
            format!("the grid's stagger is “{axis}” and “{index}”. The axis must be x or y, and the index odd or even")
        })?;
        match self.shape.trim().to_lowercase().as_str() {
            "hex" | "hexagonal" => Ok(Topology::Hex(stagger)),
            "staggered" => Ok(Topology::Staggered(stagger)),
            "square" => Ok(Topology::Square),
            _ => Err(format!("the grid has the shape “{}”, not one of square, hex and staggered", self.shape)),
        }
    }
}
