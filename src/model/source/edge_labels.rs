//! Rules from labelled sides, and labels from how the sides look.
//!
//! A vertical side is read clockwise round its tile, so the neighbour reads it backwards: `shore>` meets `shore<`. The
//! top and bottom turn with their block: `stair@0` meets `stair@0` only if both blocks are turned alike.

use super::tile_set::TileSet;
use crate::grid::{Direction, Extent, Orientation, Pos, Topology};
use crate::model::pictures::{CellShape, Colour, Picture};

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
    side.is_level()
}

/// The label that a neighbour needs on the side that faces this one.
pub fn matching(label: &str, side: Direction) -> String {
    if is_vertical(side) { reversed(label) } else { label.into() }
}

pub fn reoriented(topology: Topology, label: &str, side: Direction, by: Orientation) -> String {
    let turned = label
        .rsplit_once('@')
        .and_then(|(name, index)| Some((name, topology.orientations().nth(index.parse().ok()?)?)));
    match turned {
        Some((name, own)) if !is_vertical(side) => format!("{name}@{}", number_of(topology, own.then(by))),
        _ if by.is_mirrored() && is_vertical(side) => reversed(label),
        _ => label.into(),
    }
}

/// The number after the `@` in a label.
pub fn number_of(topology: Topology, orientation: Orientation) -> usize {
    topology.orientations().position(|own| own == orientation).unwrap_or(0)
}

impl TileSet {
    /// Labels every side by its pixels, so that sides that look alike may meet. A block may stand on another block
    /// whose top is completely filled, or has the same outline as the upper block's bottom.
    pub fn label_edges_by_pixels(&mut self) {
        let (mut vertical, mut horizontal, shape) = (Vec::new(), Vec::new(), self.cell_shape());
        let silhouette = |colour: Colour| Colour([0, 0, 0, colour.alpha().min(1)]);
        for tile in &mut self.tiles {
            for &side in self.topology.directions() {
                let face = face(shape, &tile.pictures[0], side);
                tile.edges[side.index()] = match side {
                    Direction::Up if shape.is_covered_by(&face) => ANY.into(),
                    Direction::Up | Direction::Down => {
                        label_horizontal(shape, &face.recoloured(silhouette), &mut horizontal)
                    }
                    _ => label_vertical(face, &mut vertical),
                };
            }
        }
    }
}

/// The outermost layer on a side of a block. A vertical side has a row for each level, read clockwise.
fn face(shape: CellShape, block: &Picture, side: Direction) -> Picture {
    let Extent { x: width, y: height, z: levels } = block.extent();
    if !is_vertical(side) {
        let z = if side == Direction::Up { levels as i32 - 1 } else { 0 };
        return Picture::from_fn(width, height, |x, y| block.at(Pos { x: x as i32, y: y as i32, z }));
    }
    if let Some(hexagon) = shape.hexagon() {
        let length = hexagon.side.max(1);
        return Picture::from_fn(length, levels, |x, z| {
            let [x, y] = hexagon.inside(side, (f64::from(x) + 0.5) / f64::from(length), 1.0).map(|at| at as i32);
            block.at(Pos { x, y, z: z as i32 })
        });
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

fn label_horizontal(shape: CellShape, outline: &Picture, known: &mut Vec<Picture>) -> String {
    let topology = shape.topology;
    let turns_of =
        |seen: &Picture| Vec::from_iter(topology.orientations().filter(|&by| shape.turned(seen, by) == *outline));
    let at = known.iter().position(|seen| !turns_of(seen).is_empty()).unwrap_or(known.len());
    if at == known.len() {
        known.push(outline.clone());
    }
    match &turns_of(&known[at])[..] {
        all if all.len() == topology.orientations().count() => format!("f{}", at + 1),
        some => some.iter().map(|o| format!("f{}@{}", at + 1, number_of(topology, *o))).collect::<Vec<_>>().join(","),
    }
}
