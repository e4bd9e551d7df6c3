//! The part of a canvas or a surface that is in view.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::looks::{Look, Looks};
use super::window::Window;
use crate::document::Document;
use crate::grid::{Bounds, Cell, Direction, Layer, Pos};
use crate::model::{Colour, Drawing, GroupKind, Ink, Picture, Surface, TileId};
use crate::render::flat::scene::{Scene, chequer_square};

pub struct ProjectedScene<'a> {
    pub looks: &'a Looks,
    pub window: Window,
    /// The cells to draw, on one level. They may reach across a seam.
    pub cells: Bounds,
    /// The two colours of the chequer that marks undecided cells.
    pub backdrop: [Colour; 2],
}

type LookAt<'a, 'b> = &'b dyn Fn(Pos) -> Option<&'a Look>;

impl ProjectedScene<'_> {
    /// `preview` has the choices as a click would leave them. `glaze` lays a colour over a cell.
    pub fn canvas(
        &self,
        document: &Document,
        preview: Option<&Layer<TileId>>,
        tints: &Layer<Colour>,
        glaze: impl Fn(Cell) -> Option<Colour>,
    ) -> Picture {
        let (grid, tiles, choices) = (document.grid(), document.tiles(), document.choices());
        let look = |layer: &Layer<TileId>, pos| Some(self.looks.of_tile(tiles, layer.get(grid.cell(pos)?)?));
        let ground = |pos: Pos| {
            let tint = grid.cell(pos).filter(|&cell| choices.get(cell).is_none()).and_then(|cell| tints.get(cell));
            tint.or_else(|| look(choices, pos + Direction::Down.step()).map(faint))
        };
        let changed =
            preview.and_then(|own| Bounds::around(own.differences(choices).into_iter().map(|at| grid.pos(at))));
        let repeats = !grid.extent.contains(self.cells.min) || !grid.extent.contains(self.cells.max);
        let previewed = |pos| look(preview?, pos);
        let preview = changed.map(|changed| (if repeats { self.cells } else { changed }, &previewed as LookAt));
        self.render(ground, &|pos| look(choices, pos), preview, |pos| glaze(grid.cell(pos)?))
    }

    /// `preview` is the drawing as a click would leave it.
    pub fn surface(
        &self,
        drawing: &Drawing,
        preview: Option<&Drawing>,
        glaze: impl Fn(Pos) -> Option<Colour>,
    ) -> Picture {
        let (tiles, mut others) = (drawing.tiles(), FxHashMap::default());
        // Colours, groups and the pieces on an example have no art of the cell's shape.
        let tile_of = |ink: Ink| {
            let paint = ink.paint()?;
            let tile = tiles.members(&paint)[0];
            let is_colour = paint.group().is_some_and(|own| matches!(tiles.group(own).kind, GroupKind::Artist(_)));
            let is_piece = matches!(drawing.surface, Surface::Example(_)) && tiles.whole(tile).count() > 1;
            (!is_colour && !is_piece).then_some(tile)
        };
        let inks = [drawing].into_iter().chain(preview).flat_map(|own| own.cells.iter().map(|(_, ink)| ink));
        for ink in inks.filter(|&ink| tile_of(ink).is_none()) {
            others.entry(ink).or_insert_with(|| self.looks.filled_with(&drawing.look(ink).top_view()));
        }
        let look = |drawing: &Drawing, pos| {
            let ink = drawing.at(pos)?;
            others.get(&ink).or_else(|| Some(self.looks.of_tile(tiles, tile_of(ink)?)))
        };
        let differences = preview.into_iter().flat_map(|own| own.cells.differences(&drawing.cells));
        let (changed, previewed) = (drawing.grid().bounds_of(differences), |pos| look(preview?, pos));
        let ground = |pos: Pos| look(drawing, pos + Direction::Down.step()).map(faint);
        self.render(ground, &|pos| look(drawing, pos), changed.map(|own| (own, &previewed as LookAt)), glaze)
    }

    /// `ground` lies between the chequer and the art. The preview comes with the cells in which it differs.
    fn render<'a>(
        &self,
        ground: impl Fn(Pos) -> Option<Colour>,
        look_at: LookAt<'a, '_>,
        preview: Option<(Bounds, LookAt<'a, '_>)>,
        glaze: impl Fn(Pos) -> Option<Colour>,
    ) -> Picture {
        let Self { looks, window, cells, .. } = *self;
        let (mut picture, mut glazed) = (window.blank(), Vec::<(Range<usize>, Colour)>::new());
        let (chequer, are_specks) = (self.chequer(), looks.are_specks_in(window));
        window.visit_runs(looks.projection, |pos, run| {
            let pos = Pos { z: cells.min.z, ..pos };
            if cells.including(pos) != cells {
                return;
            }
            let shade = chequer(pos);
            let below = ground(pos).map_or(shade, |own| own.over(shade));
            if !are_specks {
                glazed.extend(glaze(pos).map(|colour| (run.clone(), colour)));
                return picture.pixels_mut()[run].fill(below);
            }
            let [own, new] = [Some(look_at), preview.map(|(_, own)| own)]
                .map(|look_at| look_at.map(|own| own(pos).map_or(below, |look| look.colour().over(below))));
            let own = own.unwrap_or(below);
            let colour = new.map_or(own, |new| new.with_alpha(Scene::PREVIEW_ALPHA).over(own));
            picture.pixels_mut()[run].fill(glaze(pos).map_or(colour, |top| top.over(colour)));
        });
        if are_specks {
            return picture;
        }
        let previewed = preview.and_then(|(changed, look_at)| {
            let (part, corner) = window.part(looks.reach_of(changed))?;
            let mut previewed = picture.crop(corner.x as u32, corner.y as u32, part.size());
            looks.draw(&mut previewed, part, cells, look_at);
            Some((previewed, corner))
        });
        looks.draw(&mut picture, window, cells, look_at);
        if let Some((previewed, corner)) = previewed {
            let mut mixed = picture.crop(corner.x as u32, corner.y as u32, previewed.size());
            mixed.blend(&previewed, Scene::PREVIEW_ALPHA);
            picture.paste(corner, &mixed);
        }
        for (run, colour) in glazed {
            picture.pixels_mut()[run].iter_mut().for_each(|below| *below = colour.over(*below));
        }
        picture
    }

    /// Hexagons need three shades, so that no two neighbours are alike.
    fn chequer(&self) -> impl Fn(Pos) -> Colour {
        let (projection, [dark, light]) = (self.looks.projection, self.backdrop);
        let longest = self.window.area().size().into_iter().max().unwrap_or(0);
        let square = chequer_square((longest as f64 / projection.cell_area().sqrt()) as u32);
        let (topology, shades) = (projection.topology(), [dark, light, Colour::mean([(dark, 1.0), (light, 1.0)])]);
        move |pos| {
            let at = topology.to_lattice(pos);
            let turn = (at.x >> square) - (at.y >> square);
            shades[if topology.is_hex() { turn.rem_euclid(3) } else { turn & 1 } as usize]
        }
    }
}

/// How a cell of the level below shows.
fn faint(look: &Look) -> Colour {
    look.colour().with_alpha(look.colour().alpha() / Scene::FAINTER_BELOW)
}
