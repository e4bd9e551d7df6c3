//! Telling from their outlines that tile pictures are hexagons.

use super::cell_shape::{CellShape, middle_of};
use super::picture::Picture;
use crate::grid::{Bounds, Extent, Hexagon, Pos, Stagger, Topology};

/// In a smaller picture, a hexagon cannot be told from a disc.
const SMALLEST: u32 = 10;
/// A pixel this near to the outline may fall either way.
const PLAY: f64 = 0.9;

/// How many pixels lie on the wrong side of the outline: plainly, and at all.
fn misfit(picture: &Picture, hexagon: Hexagon) -> [usize; 2] {
    let depths =
        picture.extent().positions().map(|pos| (hexagon.depth_of(middle_of(pos)), picture.at(pos).alpha() > 127));
    let wrong = depths.filter(|&(depth, is_drawn)| (depth > 0.0) != is_drawn).map(|(depth, _)| depth.abs());
    // Artists round the corners of large tiles.
    let play = PLAY.max(f64::from(picture.width()) / 40.0);
    wrong.fold([0; 2], |[plainly, at_all], depth| [plainly + usize::from(depth > play), at_all + 1])
}

/// How many pixels lie on the wrong side of another outline. `is_inside` gets how far out a pixel is, from 0 to 1 each way.
fn misfit_of(picture: &Picture, is_inside: fn(f64, f64) -> bool) -> usize {
    let is_wrong = |&pos: &Pos| {
        let [x, y] = [0, 1].map(|axis| (2.0 * middle_of(pos)[axis] / f64::from(picture.size()[axis]) - 1.0).abs());
        is_inside(x, y) != (picture.at(pos).alpha() > 127)
    };
    picture.extent().positions().filter(is_wrong).count()
}

impl CellShape {
    /// The pictures without the clear margin that they all have, if they are hexagons then. A regular hexagon is often
    /// drawn on a square.
    pub fn trim_hexagons(pictures: &[&Picture]) -> Option<Vec<Picture>> {
        let block = pictures.first()?.extent();
        if block.z > 1 || pictures.iter().any(|own| own.extent() != block) {
            return None;
        }
        let drawn =
            Bounds::around(block.positions().filter(|&pos| pictures.iter().any(|own| own.at(pos).alpha() > 127)))?;
        let Extent { x, y, .. } = Some(drawn.extent()).filter(|&own| own != block)?;
        let trimmed =
            Vec::from_iter(pictures.iter().map(|own| own.crop(drawn.min.x as u32, drawn.min.y as u32, [x, y])));
        Self::of_hexagons(&Vec::from_iter(&trimmed)).map(|_| trimmed)
    }

    /// Whether a picture fills the cell's hexagon and no more. Another is a thing to put on a hexagon.
    pub fn is_filled_by(self, picture: &Picture) -> bool {
        self.hexagon().is_some_and(|hexagon| misfit(picture, hexagon)[0] <= picture.pixels().len() / 100)
    }

    /// The hexagon that the pictures fill. It is enough that a quarter do, if few of the others are squares.
    pub fn of_hexagons(pictures: &[&Picture]) -> Option<Self> {
        const MOST_LOOKED_AT: usize = 24;
        let block = pictures.first()?.extent();
        let has_clear_corners = |picture: &&Picture| picture.get(0, 0).alpha() <= 127 && picture.extent() == block;
        if block.z > 1 || block.x.min(block.y) < SMALLEST {
            return None;
        }
        let looked_at = Vec::from_iter(pictures.iter().copied().step_by(pictures.len().div_ceil(MOST_LOOKED_AT)));
        let cornerless = Vec::from_iter(looked_at.iter().copied().filter(has_clear_corners));
        if 4 * cornerless.len() < 3 * looked_at.len() {
            return None;
        }
        let candidates = [Stagger::POINTY, Stagger::FLAT].into_iter().flat_map(|stagger| {
            let length = block.axes()[stagger.axis as usize] as u32;
            // Rows are a whole number of pixels apart only if the side and the length are both odd or both even.
            let sides = (length * 3 / 10..=length * 7 / 10).filter(move |side| (side + length).is_multiple_of(2));
            sides.step_by((length as usize / 256).max(1)).map(move |side| Self {
                topology: Topology::Hex(stagger),
                block,
                hex_side: Some(side),
            })
        });
        // A hexagon covers about three quarters of its picture.
        let (mut few, drawn) =
            (cornerless.clone(), |own: &Picture| own.pixels().iter().filter(|own| own.alpha() > 127).count());
        few.sort_by_cached_key(|picture| drawn(picture).abs_diff(block.volume() * 3 / 4));
        few.truncate(3);
        let best =
            candidates.min_by_key(|shape| few.iter().filter_map(|own| Some(misfit(own, shape.hexagon()?)[1])).min())?;
        // In a small picture, a hexagon also comes near to a disc and to a diamond.
        let is_hexagon = |own: &&&Picture| {
            let others = [|x, y| x * x + y * y <= 1.0, |x, y| x + y <= 1.0].map(|is_inside| misfit_of(own, is_inside));
            best.is_filled_by(own)
                && best.hexagon().is_some_and(|hexagon| misfit(own, hexagon)[1] < others[0].min(others[1]))
        };
        (4 * cornerless.iter().filter(is_hexagon).count() >= looked_at.len()).then_some(best)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::pictures::colour::Colour;

    fn silhouette(width: u32, height: u32, is_inside: impl Fn(f64, f64) -> bool) -> Picture {
        let off_middle = |at: u32, length: u32| (f64::from(2 * at + 1) / f64::from(length) - 1.0).abs();
        let colour = |is_drawn| if is_drawn { Colour::rgb(9, 99, 9) } else { Colour::CLEAR };
        Picture::from_fn(width, height, |x, y| colour(is_inside(off_middle(x, width), off_middle(y, height))))
    }

    #[test]
    fn hexagons_are_told_from_discs_diamonds_and_squares() {
        for side in [16, 32, 64] {
            let found = |is_inside: fn(f64, f64) -> bool| {
                CellShape::of_hexagons(&[&silhouette(side, side, is_inside)]).map(|own| (own.topology, own.hex_side))
            };
            assert_eq!(found(|x, y| y <= 1.0 - x / 2.0), Some((Topology::Hex(Stagger::POINTY), Some(side / 2))));
            assert_eq!(found(|x, y| x <= 1.0 - y / 2.0), Some((Topology::Hex(Stagger::FLAT), Some(side / 2))));
            assert_eq!([found(|x, y| x * x + y * y <= 1.0), found(|x, y| x + y <= 1.0), found(|_, _| true)], [None; 3]);
        }
    }
}
