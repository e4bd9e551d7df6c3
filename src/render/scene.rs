//! The part of the canvas that is in view, with no more pixels than the screen can show.

use crate::document::Document;
use crate::grid::{Bounds, Cell, Layer, Pos};
use crate::model::{Colour, Picture, TileId, Tiles};

/// Every tile's picture at the size that a zoom needs.
pub struct Swatches {
    size: [u32; 2],
    pictures: Vec<Picture>,
}

impl Swatches {
    pub fn size_at(tiles: &Tiles, pixels_per_cell: f32) -> [u32; 2] {
        let [across, down] = tiles.size();
        let width = (pixels_per_cell as u32).clamp(1, across);
        [width, (down * width / across).max(1)]
    }

    pub fn new(tiles: &Tiles, size: [u32; 2]) -> Self {
        Self { size, pictures: tiles.ids().map(|tile| shrunk(&tiles[tile].picture, size)).collect() }
    }

    pub fn size(&self) -> [u32; 2] {
        self.size
    }
}

/// Each pixel is the mean of those that it stands for.
pub(super) fn shrunk(picture: &Picture, [width, height]: [u32; 2]) -> Picture {
    if picture.size() == [width, height] {
        return picture.clone();
    }
    let span = |at: u32, to: u32, from: u32| at * from / to..((at + 1) * from).div_ceil(to);
    Picture::from_fn(width, height, |x, y| {
        let rows = span(y, height, picture.height());
        Colour::mean(rows.flat_map(|y| span(x, width, picture.width()).map(move |x| (picture.get(x, y), 1.0))))
    })
}

pub struct Scene<'a> {
    pub document: &'a Document,
    /// What a click would make of the choices. It shows translucent where it differs.
    pub preview: Option<&'a Layer<TileId>>,
    pub tints: &'a Layer<Colour>,
    /// The two colours of the chequer that marks undecided cells.
    pub backdrop: [Colour; 2],
    pub swatches: &'a Swatches,
}

impl Scene<'_> {
    const PREVIEW_ALPHA: u8 = 190;

    /// Draws every `stride`th cell of a region, which may reach across a seam. `glaze` lays a colour over a cell.
    pub fn render(&self, region: Bounds, stride: u32, glaze: impl Fn(Cell) -> Option<Colour>) -> Picture {
        let ([across, down], extent, grid) = (self.swatches.size, region.extent(), self.document.grid());
        let (columns, rows) = (extent.x.div_ceil(stride), extent.y.div_ceil(stride));
        let mut picture = Picture::filled(columns * across, rows * down, Colour::CLEAR);
        // Squares of one cell would shimmer on a large canvas, so they grow with the region.
        let square = (columns.max(rows) * stride / 96).next_power_of_two().ilog2();
        let (width, pixels) = (picture.width() as usize, picture.pixels_mut());
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row))) {
            let pos = region.min + Pos::flat((column * stride) as i32, (row * stride) as i32);
            let Some(cell) = grid.cell(pos) else { continue };
            let tile = self.document.choices.get(cell);
            let chequer = self.backdrop[((pos.x >> square) + (pos.y >> square)) as usize & 1];
            let ghost = self.preview.map(|preview| preview.get(cell)).filter(|&ghost| ghost != tile);
            let (tint, glaze) = (if tile.is_none() { self.tints.get(cell) } else { None }, glaze(cell));
            let swatch = |tile: Option<TileId>, at: usize| match tile {
                Some(tile) => self.swatches.pictures[tile.index()].pixels()[at].over(chequer),
                None => chequer,
            };
            for y in 0..down as usize {
                let start = ((row * down) as usize + y) * width + (column * across) as usize;
                for (x, pixel) in pixels[start..start + across as usize].iter_mut().enumerate() {
                    let at = y * across as usize + x;
                    let ghost = ghost.map(|ghost| swatch(ghost, at).with_alpha(Self::PREVIEW_ALPHA));
                    *pixel = [tint, ghost, glaze].into_iter().flatten().fold(swatch(tile, at), |below, top| top.over(below));
                }
            }
        }
        picture
    }
}
