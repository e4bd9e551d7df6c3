//! The part of the canvas that is in view, with no more pixels than the screen can show.

use crate::document::Document;
use crate::grid::{Bounds, Cell, Direction, Layer, Pos};
use crate::model::{Colour, Picture, TileId, Tiles};
use crate::render::projected::looks::OPACITY_OF_HIDDEN;

/// Every tile's picture at the size that a zoom needs.
pub struct Swatches {
    size: [u32; 2],
    pictures: Vec<Picture>,
}

impl Swatches {
    pub fn size_at(tiles: &Tiles, pixels_per_cell: f32) -> [u32; 2] {
        Self::size_of(tiles.size(), pixels_per_cell)
    }

    pub fn size_of([across, down]: [u32; 2], pixels_per_cell: f32) -> [u32; 2] {
        let width = (pixels_per_cell as u32).clamp(1, across);
        [width, (down * width / across).max(1)]
    }

    pub fn new(tiles: &Tiles, size: [u32; 2]) -> Self {
        Self { size, pictures: tiles.ids().map(|tile| shrunk(&tiles[tile].picture.top_view(), size)).collect() }
    }

    /// For a map with some layers hidden, or with a layer shown that the map itself hides.
    pub fn of_layers(tiles: &Tiles, size: [u32; 2], is_shown: &[bool]) -> Self {
        let mut all = Self::new(tiles, size);
        let Some(layers) = tiles.layers() else { return all };
        for (tile, stack) in tiles.ids().filter_map(|tile| Some((tile, tiles.stack(tile)?))) {
            let mut picture = Picture::plain(tiles.block(), layers.background);
            for ((layer, sprite), _) in layers.layers.iter().zip(&**stack).zip(is_shown).filter(|(_, shown)| **shown) {
                let opacity = if layer.opacity > 0.0 { layer.opacity } else { OPACITY_OF_HIDDEN };
                sprite.iter().for_each(|sprite| picture.overlay(&layers.sprites[sprite].picture, opacity));
            }
            all.pictures[tile.index()] = shrunk(&picture, size);
        }
        all
    }

    pub fn size(&self) -> [u32; 2] {
        self.size
    }
}

/// Scales a picture down. Each new pixel is the mean of the pixels that it covers.
pub fn shrunk(picture: &Picture, [width, height]: [u32; 2]) -> Picture {
    if picture.size() == [width, height] {
        return picture.clone();
    }
    let span = |at: u32, to: u32, from: u32| at * from / to..((at + 1) * from).div_ceil(to);
    Picture::from_fn(width, height, |x, y| {
        let rows = span(y, height, picture.height());
        Colour::mean(rows.flat_map(|y| span(x, width, picture.width()).map(move |x| (picture.get(x, y), 1.0))))
    })
}

/// The side of the chequer's squares in cells, as a power of two. Squares of one cell would shimmer on a large canvas,
/// so they grow with the cells in view.
pub fn chequer_square(cells_across: u32) -> u32 {
    (cells_across / 96).next_power_of_two().ilog2()
}

pub struct Scene<'a> {
    pub document: &'a Document,
    /// The choices as a click would leave them. Cells that would change are drawn translucent.
    pub preview: Option<&'a Layer<TileId>>,
    pub tints: &'a Layer<Colour>,
    /// The two colours of the chequer that marks undecided cells.
    pub backdrop: [Colour; 2],
    pub swatches: &'a Swatches,
    /// An area of the canvas as the map's own rules draw it, at the swatches' size. It shows in place of the swatches.
    pub auto_tiled: Option<(Bounds, &'a Picture)>,
}

impl Scene<'_> {
    pub const PREVIEW_ALPHA: u8 = 190;
    /// The level below shows this many times fainter.
    pub(crate) const FAINTER_BELOW: u8 = 4;

    /// Draws every `stride`th cell of a region, which may reach across a seam. `glaze` lays a colour over a cell.
    pub fn render(&self, region: Bounds, stride: u32, glaze: impl Fn(Cell) -> Option<Colour>) -> Picture {
        let ([across, down], extent, grid) = (self.swatches.size, region.extent(), self.document.grid());
        let (columns, rows) = (extent.x.div_ceil(stride), extent.y.div_ceil(stride));
        let mut picture = Picture::filled(columns * across, rows * down, Colour::CLEAR);
        let square = chequer_square(columns.max(rows) * stride);
        let (width, pixels) = (picture.width().max(1) as usize, picture.pixels_mut());
        for (row, band) in pixels.chunks_exact_mut(width * down as usize).enumerate() {
            for column in 0..columns as usize {
                let pos = region.min + Pos::flat(column as i32 * stride as i32, row as i32 * stride as i32);
                let Some(cell) = grid.cell(pos) else { continue };
                let chequer = self.backdrop[((pos.x >> square) + (pos.y >> square)) as usize & 1];
                let look = self.look(cell, grid.cell(pos + Direction::Down.step()), chequer, glaze(cell));
                if across * down == 1 {
                    band[column] = look(0);
                    continue;
                }
                for (y, line) in band.chunks_exact_mut(width).enumerate() {
                    let pixels = line[column * across as usize..][..across as usize].iter_mut();
                    pixels.enumerate().for_each(|(x, pixel)| *pixel = look(y * across as usize + x));
                }
            }
        }
        picture
    }

    /// The colour of each of a cell's pixels. `under` is the cell on the level below, and `top` is the glaze.
    #[inline(always)]
    fn look(&self, cell: Cell, under: Option<Cell>, chequer: Colour, top: Option<Colour>) -> impl Fn(usize) -> Colour {
        let choices = self.document.choices();
        let (tile, below) = (choices.get(cell), under.and_then(|under| choices.get(under)));
        let previewed = self.preview.map(|preview| preview.get(cell)).filter(|&previewed| previewed != tile);
        let open =
            if tile.is_none() { self.tints.get(cell).map_or(chequer, |tint| tint.over(chequer)) } else { chequer };
        // In 3D, a cell that is decided to be empty must not show the chequer of an undecided cell.
        let empty = if self.document.topology().has_levels() { self.backdrop[0] } else { chequer };
        let pixel = |tile: TileId, at: usize| self.swatches.pictures[tile.index()].pixels()[at];
        let faint = move |colour: Colour| colour.with_alpha(colour.alpha() / Self::FAINTER_BELOW);
        let drawn = self.auto_tiled.map(|(area, picture)| {
            let ([across, down], pos) = (self.swatches.size, self.document.grid().pos(cell) - area.min);
            move |at: u32| picture.get(pos.x as u32 * across + at % across, pos.y as u32 * down + at / across)
        });
        let on_ground = move |ground: Colour, at| below.map_or(ground, |below| faint(pixel(below, at)).over(ground));
        let swatch = move |tile: Option<TileId>, at: usize| {
            tile.map_or_else(|| on_ground(open, at), |tile| pixel(tile, at).over(on_ground(empty, at)))
        };
        move |at| {
            let own =
                drawn.filter(|_| tile.is_some()).map_or_else(|| swatch(tile, at), |own| own(at as u32).over(empty));
            let colour = previewed.map_or(own, |new| swatch(new, at).with_alpha(Self::PREVIEW_ALPHA).over(own));
            top.map_or(colour, |glaze| glaze.over(colour))
        }
    }
}
