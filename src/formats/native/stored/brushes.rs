//! A map's structures, grounds and negative samples as they are stored. Sprites go by the numbers of the map's format.

use serde::{Deserialize, Serialize};

use super::names::PatchRecord;
use crate::formats::io::{Parsed, try_map};
use crate::grid::{Extent, Pos};
use crate::model::{Brushes, Ground, SpriteId, StructureSpec};

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct BrushesRecord {
    structures: Vec<StructureRecord>,
    grounds: Vec<GroundRecord>,
    avoid: Vec<PatchRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StructureRecord {
    name: String,
    cells: Vec<(Pos, Vec<u32>)>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct GroundRecord {
    name: String,
    fills: Vec<u32>,
    edges: Vec<u32>,
}

fn numbers(sprites: &[SpriteId]) -> Vec<u32> {
    sprites.iter().map(|sprite| sprite.0).collect()
}

fn sprites(numbers: Vec<u32>) -> Vec<SpriteId> {
    numbers.into_iter().map(SpriteId).collect()
}

impl BrushesRecord {
    pub fn of(brushes: &Brushes) -> Self {
        let structure = |own: &StructureSpec| StructureRecord {
            name: own.name.clone(),
            cells: own.cells.iter().map(|(&at, own)| (at, numbers(own))).collect(),
        };
        let ground = |own: &Ground| GroundRecord {
            name: own.name.clone(),
            fills: numbers(&own.fills),
            edges: numbers(&own.edges),
        };
        Self {
            structures: brushes.structures.iter().map(structure).collect(),
            grounds: brushes.grounds.iter().map(ground).collect(),
            avoid: brushes.avoid.iter().map(PatchRecord::of).collect(),
        }
    }

    pub fn restore(self) -> Parsed<Brushes> {
        let room = Extent::flat(StructureSpec::LARGEST_SIDE, StructureSpec::LARGEST_SIDE);
        let structure = |StructureRecord { name, cells }| {
            if !cells.iter().all(|&(at, _)| room.contains(at)) {
                return Err(format!("the structure “{name}” has a cell outside {room}"));
            }
            Ok(StructureSpec { name, cells: cells.into_iter().map(|(at, own)| (at, sprites(own))).collect() })
        };
        let ground =
            |GroundRecord { name, fills, edges }| Ground { name, fills: sprites(fills), edges: sprites(edges) };
        Ok(Brushes {
            structures: try_map(self.structures, structure)?,
            grounds: self.grounds.into_iter().map(ground).collect(),
            avoid: try_map(self.avoid, PatchRecord::restore)?,
        })
    }
}
