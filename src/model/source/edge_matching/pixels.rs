//! Labels for sides that are alike pixel for pixel, or voxel for voxel.

use crate::grid::{Direction, Extent, Orientation, Pos};
use crate::model::pictures::{CellShape, Colour, Picture};
use crate::model::source::edge_labels::{ANY, number_of, reversed};
use crate::model::source::tile_set::TileSet;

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
    if !side.is_level() {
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
