//! A tile set as it is stored. Its file names each picture by a path, and a document has the picture in that place.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::groups::{ExampleRecord, RuleRecord};
use super::names::PatchRecord;
use crate::error::Result;
use crate::formats::io::Parsed;
use crate::formats::io::json::Decimal;
use crate::grid::{Direction, Extent};
use crate::model::{Form, Letter, Picture, Piece, Provenance, SetTile, TileSet, Turning, Variant};

/// In place of a symmetry letter, for a tile that never turns.
const FIXED: &str = "fixed";

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SetRecord {
    solid: bool,
    tiles: Vec<TileRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pieces: Vec<PieceRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    neighbours: Vec<[(String, u8); 2]>,
    rules: Vec<RuleRecord>,
    examples: Vec<ExampleRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    samples: Vec<PatchRecord>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    subsets: BTreeMap<String, Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tiled: Option<ProvenanceRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PieceRecord {
    name: String,
    picture: String,
    size: Extent,
    /// Rows of `#` and `.`, the lowest level's first. Without it, the piece fills its box.
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<Vec<String>>,
    #[serde(default)]
    turns: bool,
    #[serde(default)]
    mirrors: bool,
    weight: Option<Decimal>,
}

impl SetRecord {
    /// `store` gets each picture with its tile's name, and returns what stands for it.
    pub fn of(set: &TileSet, mut store: impl FnMut(&str, &Picture) -> Result<String>) -> Result<Self> {
        let tile = |tile: &SetTile| {
            Ok(TileRecord::of(
                tile,
                tile.pictures.iter().map(|picture| store(&tile.name, picture)).collect::<Result<_>>()?,
                set.is_solid,
            ))
        };
        Ok(Self {
            solid: set.is_solid,
            tiles: set.tiles.iter().map(tile).collect::<Result<_>>()?,
            pieces: set
                .pieces
                .iter()
                .map(|piece| Ok(PieceRecord::of(piece, store(&piece.name, &piece.form.picture)?)))
                .collect::<Result<_>>()?,
            neighbours: set
                .neighbours
                .iter()
                .map(|pair| pair.clone().map(|variant| (variant.name, variant.index)))
                .collect(),
            rules: set.rules.iter().map(RuleRecord::of).collect(),
            examples: set.examples.iter().map(ExampleRecord::of).collect(),
            samples: set.samples.iter().map(PatchRecord::of).collect(),
            subsets: set.subsets.clone(),
            tiled: set
                .provenance
                .as_ref()
                .map(|provenance| ProvenanceRecord::of(provenance, &mut store))
                .transpose()?,
        })
    }

    pub fn restore(self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<TileSet> {
        let set = TileSet {
            is_solid: self.solid,
            provenance: self.tiled.map(|record| record.restore(&load)).transpose()?,
            tiles: self.tiles.into_iter().map(|tile| tile.restore(&load, self.solid)).collect::<Parsed<_>>()?,
            pieces: self.pieces.into_iter().map(|piece| piece.restore(&load)).collect::<Parsed<_>>()?,
            neighbours: self
                .neighbours
                .into_iter()
                .map(|pair| pair.map(|(name, index)| Variant { name, index }))
                .collect(),
            subsets: self.subsets,
            rules: self.rules.into_iter().map(RuleRecord::restore).collect::<Parsed<_>>()?,
            examples: self.examples.into_iter().map(ExampleRecord::restore).collect(),
            samples: self
                .samples
                .into_iter()
                .map(|sample| sample.restore().map_err(|cause| format!("a sample is damaged: {cause}")))
                .collect::<Parsed<_>>()?,
        };
        set.check().map(|()| set)
    }
}

impl PieceRecord {
    fn of(Piece { name, form, turning, weight }: &Piece, picture: String) -> Self {
        let rows = form
            .cells
            .chunks(form.extent.x as usize)
            .map(|row| row.iter().map(|&is_in| if is_in { '#' } else { '.' }).collect());
        Self {
            name: name.clone(),
            picture,
            size: form.extent,
            shape: form.cells.contains(&false).then(|| rows.collect()),
            turns: *turning != Turning::Fixed,
            mirrors: *turning == Turning::TurnsAndMirrors,
            weight: Some(Decimal(*weight)),
        }
    }

    fn restore(self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<Piece> {
        let (name, extent) = (self.name, self.size);
        let picture = load(&self.picture).map_err(|cause| format!("the piece “{name}” needs {cause}"))?;
        let cells: Vec<bool> = match self.shape {
            Some(rows) => rows
                .iter()
                .filter(|row| row.len() == extent.x as usize)
                .flat_map(|row| row.bytes())
                .filter(|mark| b"#.".contains(mark))
                .map(|mark| mark == b'#')
                .collect(),
            None => vec![true; extent.volume().min(picture.pixels().len())],
        };
        if cells.len() != extent.volume() || cells.is_empty() {
            return Err(format!("the shape and the picture of the piece “{name}” do not make up its size of {extent}"));
        }
        let turning = if self.mirrors {
            Turning::TurnsAndMirrors
        } else if self.turns {
            Turning::Turns
        } else {
            Turning::Fixed
        };
        Ok(Piece {
            name,
            form: Form { extent, cells, picture },
            turning,
            weight: self.weight.map_or(1.0, |weight| weight.0),
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct TileRecord {
    name: String,
    pictures: Vec<String>,
    symmetry: Option<String>,
    weight: Option<Decimal>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    edges: BTreeMap<String, String>,
}

impl TileRecord {
    fn of(tile: &SetTile, pictures: Vec<String>, is_solid: bool) -> Self {
        let edges = Direction::of_cell(is_solid)
            .iter()
            .map(|side| side.side_name(is_solid))
            .zip(&tile.edges)
            .filter(|(_, label)| !label.is_empty());
        Self {
            name: tile.name.clone(),
            pictures,
            symmetry: Some(if tile.turns { tile.letter.symbol() } else { FIXED }.into()),
            weight: Some(Decimal(tile.weight)),
            edges: edges.map(|(side, label)| (side.into(), label.clone())).collect(),
        }
    }

    fn restore(mut self, load: impl Fn(&str) -> Parsed<Picture>, is_solid: bool) -> Parsed<SetTile> {
        let (name, symbol) = (self.name, self.symmetry.as_deref().unwrap_or("X"));
        let letter = Letter::of_symbol(symbol).or((symbol == FIXED).then_some(Letter::X));
        let letter = letter.ok_or(format!(
            "the tile “{name}” has the symmetry “{symbol}”, not one of X, I, \\, T, L, F and {FIXED}"
        ))?;
        let sides: Vec<&str> = Direction::of_cell(is_solid).iter().map(|side| side.side_name(is_solid)).collect();
        let edges =
            std::array::from_fn(|at| sides.get(at).and_then(|&side| self.edges.remove(side)).unwrap_or_default());
        if let Some(side) = self.edges.keys().next() {
            return Err(format!("the tile “{name}” has an edge “{side}”, not one of {}", sides.join(", ")));
        }
        let pictures = self
            .pictures
            .iter()
            .map(|picture| load(picture).map_err(|cause| format!("the tile “{name}” needs {cause}")));
        Ok(SetTile {
            pictures: pictures.collect::<Parsed<_>>()?,
            turns: symbol != FIXED,
            letter,
            weight: self.weight.map_or(1.0, |weight| weight.0),
            edges,
            name,
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ProvenanceRecord {
    outline: String,
    pictures: Vec<String>,
    stacks: BTreeMap<String, Vec<u32>>,
}

impl ProvenanceRecord {
    fn of(provenance: &Provenance, mut store: impl FnMut(&str, &Picture) -> Result<String>) -> Result<Self> {
        let pictures = provenance.pictures.iter().map(|picture| store("sheet", picture)).collect::<Result<_>>()?;
        Ok(Self { outline: provenance.outline.clone(), pictures, stacks: provenance.stacks.clone() })
    }

    fn restore(self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<Provenance> {
        let pictures = self.pictures.iter().map(|name| load(name).map_err(|cause| format!("it needs {cause}")));
        let pictures = pictures.collect::<Parsed<Vec<_>>>()?.into();
        Ok(Provenance { outline: self.outline, pictures, stacks: self.stacks, files: BTreeMap::new() })
    }
}
