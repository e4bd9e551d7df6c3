//! What each tile puts on each layer, ready to be drawn at one zoom.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::window::Window;
use crate::grid::{Bounds, DrawOrder, PixelBox, Pos, Projection};
use crate::model::{Colour, Cutout, Picture, SceneryLayer, SpriteId, TileId, Tiles};

/// A sprite with its layer's number.
type OnLayer = (usize, SpriteId);

/// What one cell shows.
#[derive(Clone, Default)]
pub struct Look {
    /// From the lowest layer up, each with its layer's number.
    parts: Vec<(usize, Arc<Cutout>)>,
    /// Stands for the art in a cell too small to show it.
    colour: Colour,
}

/// The looks of one source's tiles, each made when it is first drawn.
pub struct Looks {
    pub projection: Projection,
    order: DrawOrder,
    layers: Vec<SceneryLayer>,
    /// All that any art covers, from the corner of its cell's box.
    reach: PixelBox,
    /// The side of the squares over which colours are averaged.
    blur: u32,
    of_tiles: Vec<OnceCell<Look>>,
    of_sprites: RefCell<FxHashMap<OnLayer, Option<Arc<Cutout>>>>,
}

/// The opacity of a layer that the map hides and the artist has asked to see.
pub const OPACITY_OF_HIDDEN: f64 = 0.6;

impl Looks {
    /// For windows of about this [`Window::step`]. `is_shown` overrules which layers the map shows.
    pub fn new(tiles: &Tiles, step: f64, is_shown: Option<&[bool]>) -> Self {
        let (projection, scenery) = (tiles.projection(), tiles.scenery());
        let mut layers = scenery.map_or(Vec::new(), |own| own.layers.clone());
        layers.resize(layers.len().max(1), SceneryLayer::PLAIN);
        for (layer, &is_shown) in layers.iter_mut().zip(is_shown.unwrap_or_default()) {
            let opacity = if layer.opacity > 0.0 { layer.opacity } else { OPACITY_OF_HIDDEN };
            layer.opacity = if is_shown { opacity } else { 0.0 };
        }
        let sprites = scenery.into_iter().flat_map(|own| own.sprites.values().map(Cutout::area));
        Self {
            projection,
            order: scenery.map(|own| own.order).unwrap_or_default(),
            layers,
            reach: sprites.fold(own_area(projection).plus(PixelBox { min: [-1; 2], max: [1; 2] }), PixelBox::union),
            blur: Self::blur_at(step),
            of_tiles: vec![OnceCell::new(); tiles.count()],
            of_sprites: RefCell::default(),
        }
    }

    fn blur_at(step: f64) -> u32 {
        1 << (step + 0.5).clamp(1.0, 256.0).log2() as u32
    }

    pub fn suit(&self, step: f64) -> bool {
        self.blur == Self::blur_at(step)
    }

    /// All that the art of some cells may cover.
    pub fn reach_of(&self, cells: Bounds) -> PixelBox {
        let on_layers = self.layers.iter().map(|layer| self.reach.moved(layer.offset));
        let own = own_area(self.projection);
        let back = PixelBox { min: own.min.map(|at| -at), max: own.max.map(|at| -at) };
        self.projection.frame(cells).plus(on_layers.fold(own, PixelBox::union)).plus(back)
    }

    /// `tiles` must be those that the looks were made for.
    pub fn of_tile(&self, tiles: &Tiles, tile: TileId) -> &Look {
        self.of_tiles[tile.index()].get_or_init(|| match tiles.scenery_stack(tile) {
            Some(stack) => {
                let sprites = stack.iter().enumerate().filter_map(|(layer, sprite)| Some((layer, (*sprite)?)));
                self.of_sprites(tiles, sprites)
            }
            None => self.of_tile_picture(&tiles[tile].picture.top_view()),
        })
    }

    fn of_sprites(&self, tiles: &Tiles, sprites: impl Iterator<Item = OnLayer>) -> Look {
        let part = |key @ (layer, sprite): OnLayer| {
            let make = || self.prepared(tiles.scenery()?.sprites.get(&sprite)?, *self.layers.get(layer)?);
            Some((layer, self.of_sprites.borrow_mut().entry(key).or_insert_with(make).clone()?))
        };
        self.look_of(sprites.filter_map(part).collect())
    }

    /// A picture such as a tile has. That of a hexagon is drawn as it is, and any other is a view from above.
    fn of_tile_picture(&self, picture: &Picture) -> Look {
        if self.projection.hexagon().is_none() {
            return self.filled_with(picture);
        }
        let top = i64::from(self.projection.size()[1]) - i64::from(picture.height());
        self.of_cutouts([&Cutout { picture: picture.clone(), corner: [0, top] }])
    }

    /// Any picture, stretched over the cell and cut to its outline.
    pub fn filled_with(&self, picture: &Picture) -> Look {
        let (projection, first) = (self.projection, Pos::default());
        let area = projection.frame(Bounds::at(first));
        let laid = Picture::from_fn(area.size()[0] as u32, area.size()[1] as u32, |x, y| {
            let point = [0, 1].map(|axis| (area.min[axis] + i64::from([x, y][axis])) as f64 + 0.5);
            let (shares, size) = (projection.seen_from_above(point), picture.size());
            let [x, y] = [0, 1].map(|axis| ((shares[axis] * f64::from(size[axis])) as u32).min(size[axis] - 1));
            if projection.pos_at(point) == first { picture.get(x, y) } else { Colour::CLEAR }
        });
        self.of_cutouts([&Cutout { picture: laid, corner: own_area(projection).min }])
    }

    /// Art that belongs to no layer goes on the lowest.
    pub fn of_cutouts<'a>(&self, cutouts: impl IntoIterator<Item = &'a Cutout>) -> Look {
        self.look_of(
            cutouts.into_iter().filter_map(|own| Some((0, self.prepared(own, SceneryLayer::PLAIN)?))).collect(),
        )
    }

    fn look_of(&self, parts: Vec<(usize, Arc<Cutout>)>) -> Look {
        let seen_from_afar = |Cutout { picture, .. }: &Cutout| {
            let (mean, cells) = (picture.mean(), picture.pixels().len() as f64 / self.projection.cell_area());
            // Art that nearly covers its cell is meant to.
            mean.with_alpha((f64::from(mean.alpha()) * cells * 1.1) as u8)
        };
        Look { colour: parts.iter().fold(Colour::CLEAR, |below, (_, own)| seen_from_afar(own).laid_on(below)), parts }
    }

    /// With the layer's tint and opacity. Colours are blurred for the zoom, but the outline is not.
    fn prepared(&self, cutout: &Cutout, SceneryLayer { tint, opacity, .. }: SceneryLayer) -> Option<Arc<Cutout>> {
        let Cutout { mut picture, corner } = cutout.trimmed().filter(|_| opacity > 0.0)?;
        if self.blur > 1 {
            let ([width, height], side) = (picture.size(), self.blur);
            let span = |at: u32, length: u32| at * side..((at + 1) * side).min(length);
            let means = Picture::from_fn(width.div_ceil(side), height.div_ceil(side), |x, y| {
                let square = span(y, height).flat_map(|y| span(x, width).map(move |x| (x, y)));
                Colour::mean(square.map(|(x, y)| (picture.get(x, y), 1.0)))
            });
            let blurred = |x, y| means.get(x / side, y / side).with_alpha(picture.get(x, y).alpha());
            picture = Picture::from_fn(width, height, blurred);
        }
        let shares = [0, 1, 2, 3].map(|at| f64::from(tint.0[at]) / 255.0 * if at == 3 { opacity } else { 1.0 });
        if shares != [1.0; 4] {
            let tinted = |own: Colour| [0, 1, 2, 3].map(|at| (f64::from(own.0[at]) * shares[at]).round() as u8);
            picture = picture.recoloured(|own| Colour::of_pixel(tinted(own)));
        }
        Some(Arc::new(Cutout { picture, corner }))
    }

    /// Whether cells are so small in a window that each gets one colour, so that the cost follows the window's size.
    pub fn are_specks_in(&self, window: Window) -> bool {
        const SMALLEST_DRAWN: f64 = 14.0;
        window.step() > 1.0 && self.projection.cell_area() < SMALLEST_DRAWN * window.step().powi(2)
    }

    /// Draws cells on a window's picture, layer by layer and from the back to the front.
    pub fn draw<'a>(
        &self,
        picture: &mut Picture,
        window: Window,
        cells: Bounds,
        look_at: &dyn Fn(Pos) -> Option<&'a Look>,
    ) {
        let projection = self.projection;
        if self.are_specks_in(window) {
            return window.visit_runs(projection, |pos, run| {
                let pos = Pos { z: cells.min.z, ..pos };
                let Some(look) = (cells.including(pos) == cells).then(|| look_at(pos)).flatten() else { return };
                picture.pixels_mut()[run].iter_mut().for_each(|below| *below = look.colour.laid_on(*below));
            });
        }
        for (number, layer) in self.layers.iter().enumerate().filter(|&(at, own)| at == 0 || own.opacity > 0.0) {
            let reach = self.reach.moved(layer.offset);
            let near = projection.cover(window.area().met_by(reach).plus(own_area(projection)));
            let (min, max) = (near.min.zip(cells.min, i32::max), near.max.zip(cells.max, i32::min));
            projection.visit(Bounds { min: Pos { z: cells.min.z, ..min }, max }, self.order, |pos| {
                for (_, cutout) in look_at(pos).iter().flat_map(|look| &look.parts).filter(|part| part.0 == number) {
                    window.lay(picture, cutout, [0, 1].map(|axis| projection.corner(pos)[axis] + layer.offset[axis]));
                }
            });
        }
    }
}

impl Look {
    pub fn colour(&self) -> Colour {
        self.colour
    }
}

/// The pixels of a cell itself, from the corner of its box.
fn own_area(projection: Projection) -> PixelBox {
    projection.frame(Bounds::at(Pos::default())).moved(projection.corner(Pos::default()).map(|at| -at))
}
