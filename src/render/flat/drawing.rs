//! The part of a surface that is in view, on the same chequer as the canvas.

use rustc_hash::FxHashMap;

use super::scene::{Scene, chequer_square, shrunk};
use crate::grid::{Bounds, Direction, Pos};
use crate::model::{Colour, Drawing, Ink, Picture};

pub struct DrawingScene<'a> {
    pub drawing: &'a Drawing,
    /// The drawing as a click would leave it. Cells that would change are drawn translucent.
    pub preview: Option<&'a Drawing>,
    pub backdrop: [Colour; 2],
    /// The pixels that one cell gets.
    pub swatch_size: [u32; 2],
}

impl DrawingScene<'_> {
    /// Draws every `stride`th cell of a region. `glaze` lays a colour over a cell.
    pub fn render(&self, region: Bounds, stride: u32, glaze: impl Fn(Pos) -> Option<Colour>) -> Picture {
        let ([across, down], extent) = (self.swatch_size, region.extent());
        let (columns, rows) = (extent.x.div_ceil(stride), extent.y.div_ceil(stride));
        let square = chequer_square(columns.max(rows) * stride);
        let mut swatches = FxHashMap::default();
        let mut picture = Picture::filled(columns * across, rows * down, Colour::CLEAR);
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row))) {
            let pos = region.min + Pos::flat((column * stride) as i32, (row * stride) as i32);
            let (own, below) = (self.drawing.at(pos), self.drawing.at(pos + Direction::Down.step()));
            let previewed = self.preview.map_or(own, |preview| preview.at(pos));
            for ink in [own, below, previewed].into_iter().flatten().filter(|ink| ink.paint().is_some()) {
                swatches.entry(ink).or_insert_with(|| shrunk(&self.drawing.look(ink).top_view(), self.swatch_size));
            }
            let (chequer, top) = (self.backdrop[((pos.x >> square) + (pos.y >> square)) as usize & 1], glaze(pos));
            for (x, y) in (0..down).flat_map(|y| (0..across).map(move |x| (x, y))) {
                let pixel = |ink: Option<Ink>| match ink {
                    None => Colour::CLEAR,
                    Some(Ink::Colour(colour)) => colour,
                    Some(ink) => swatches[&ink].get(x, y),
                };
                let ground = pixel(below).with_alpha(pixel(below).alpha() / Scene::FAINTER_BELOW).over(chequer);
                let mut colour = pixel(own).over(ground);
                if previewed != own {
                    colour = pixel(previewed).over(ground).with_alpha(Scene::PREVIEW_ALPHA).over(colour);
                }
                let at = Pos::flat((column * across + x) as i32, (row * down + y) as i32);
                picture.put(at, top.map_or(colour, |top| top.over(colour)));
            }
        }
        picture
    }
}
