//! Rules from labelled sides, and labels from how the sides look.
//!
//! A vertical side is read clockwise round its tile, so the neighbour reads it backwards: `shore>` meets `shore<`. The
//! top and bottom turn with their block: `stair@0` meets `stair@0` only if both blocks are turned alike.

use super::tile_set::TileSet;
use crate::grid::{Direction, Extent, Orientation, Pos};
use crate::model::pictures::{Colour, Picture};

/// The label that meets every labelled side.
pub const ANY: &str = "*";

fn reversed(label: &str) -> String {
    match (label.strip_suffix('>'), label.strip_suffix('<')) {
        (Some(name), _) => format!("{name}<"),
        (_, Some(name)) => format!("{name}>"),
        _ => label.into(),
    }
}

fn is_vertical(side: Direction) -> bool {
    side.axis() < 2
}

/// The label that a neighbour needs on the side that faces this one.
pub fn matching(label: &str, side: Direction) -> String {
    if is_vertical(side) { reversed(label) } else { label.into() }
}

pub fn reoriented(label: &str, side: Direction, by: Orientation) -> String {
    let turned =
        label.rsplit_once('@').and_then(|(name, index)| Some((name, Orientation::all().nth(index.parse().ok()?)?)));
    match turned {
        Some((name, own)) if !is_vertical(side) => format!("{name}@{}", own.then(by).index()),
        _ if by.is_mirrored() && is_vertical(side) => reversed(label),
        _ => label.into(),
    }
}

impl TileSet {
    /// Labels every side by its pixels, so that sides that look alike may meet. A block may stand on another block
    /// whose top is completely filled, or has the same outline as the upper block's bottom.
    pub fn label_edges_by_pixels(&mut self) {
        let (mut vertical, mut horizontal) = (Vec::new(), Vec::new());
        let silhouette = |colour: Colour| Colour([0, 0, 0, colour.alpha().min(1)]);
        for tile in &mut self.tiles {
            for &side in self.topology.directions() {
                let face = face(&tile.pictures[0], side);
                tile.edges[side.index()] = match side {
                    Direction::Up if !face.pixels().contains(&Colour::CLEAR) => ANY.into(),
                    Direction::Up | Direction::Down => label_horizontal(&face.recoloured(silhouette), &mut horizontal),
                    _ => label_vertical(face, &mut vertical),
                };
            }
        }
    }
}

/// The outermost layer on a side of a block. A vertical side has a row for each level, read clockwise.
fn face(block: &Picture, side: Direction) -> Picture {
    let Extent { x: width, y: height, z: levels } = block.extent();
    if !is_vertical(side) {
        let z = if side == Direction::Up { levels as i32 - 1 } else { 0 };
        return Picture::from_fn(width, height, |x, y| block.at(Pos { x: x as i32, y: y as i32, z }));
    }
    let to_the_top =
        Orientation::all().find(|o| !o.is_mirrored() && o.direction(side) == Direction::North).unwrap_or_default();
    let turned = block.reoriented(to_the_top);
    Picture::from_fn(turned.width(), levels, |x, z| turned.at(Pos { x: x as i32, y: 0, z: z as i32 }))
}

fn label_vertical(face: Picture, known: &mut Vec<(Picture, String)>) -> String {
    const TOLERANCE: u8 = 12;
    let is_alike = |a: &Picture, b: &Picture| {
        a.size() == b.size() && a.pixels().iter().zip(b.pixels()).all(|(a, b)| a.distance(*b) <= TOLERANCE)
    };
    let backwards = face.reoriented(Orientation::MIRROR);
    let label_of = |face: &Picture| known.iter().find(|(seen, _)| is_alike(seen, face)).map(|(_, label)| label.clone());
    label_of(&face).or_else(|| label_of(&backwards).map(|label| reversed(&label))).unwrap_or_else(|| {
        let label = format!("e{}{}", known.len() + 1, if is_alike(&face, &backwards) { "" } else { ">" });
        known.push_mut((face, label)).1.clone()
    })
}

fn label_horizontal(outline: &Picture, known: &mut Vec<Picture>) -> String {
    let turns_of = |seen: &Picture| Vec::from_iter(Orientation::all().filter(|&o| seen.reoriented(o) == *outline));
    let at = known.iter().position(|seen| !turns_of(seen).is_empty()).unwrap_or(known.len());
    if at == known.len() {
        known.push(outline.clone());
    }
    match &turns_of(&known[at])[..] {
        all if all.len() == 8 => format!("f{}", at + 1),
        some => some.iter().map(|o| format!("f{}@{}", at + 1, o.index())).collect::<Vec<_>>().join(","),
    }
}
