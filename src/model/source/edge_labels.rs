//! Which labelled sides meet, and how labels turn.
//!
//! A vertical side is read clockwise round its tile, so the neighbour reads it backwards: `shore>` meets `shore<`. The
//! top and bottom turn with their block: `stair@0` meets `stair@0` only if both blocks are turned alike.

use crate::grid::{Direction, Orientation, Topology};

/// The label that meets every labelled side.
pub const ANY: &str = "*";

pub fn reversed(label: &str) -> String {
    match (label.strip_suffix('>'), label.strip_suffix('<')) {
        (Some(name), _) => format!("{name}<"),
        (_, Some(name)) => format!("{name}>"),
        _ => label.into(),
    }
}

/// The label that a neighbour needs on the side that faces this one.
pub fn matching(label: &str, side: Direction) -> String {
    if side.is_level() { reversed(label) } else { label.into() }
}

pub fn reoriented(topology: Topology, label: &str, side: Direction, by: Orientation) -> String {
    let turned = label
        .rsplit_once('@')
        .and_then(|(name, index)| Some((name, topology.orientations().nth(index.parse().ok()?)?)));
    match turned {
        Some((name, own)) if !side.is_level() => format!("{name}@{}", number_of(topology, own.then(by))),
        _ if by.is_mirrored() && side.is_level() => reversed(label),
        _ => label.into(),
    }
}

/// The number after the `@` in a label.
pub fn number_of(topology: Topology, orientation: Orientation) -> usize {
    topology.orientations().position(|own| own == orientation).unwrap_or(0)
}
