//! The picture in view as one texture, and the outlines on it. Both are made again only when something changes.

use std::sync::Arc;

use egui::{Color32, Painter, Rect, Stroke, StrokeKind, TextureHandle, TextureOptions, Ui};

use crate::editor::{Editor, Pace};
use crate::grid::{Bounds, Cell, Pos};
use crate::model::{Colour, Model};
use crate::render::{Scene, Swatches, variation};
use crate::ui::canvas::camera::Camera;
use crate::ui::canvas::highlights::Glaze;
use crate::ui::canvas::{marks, outlines};
use crate::ui::textures;
use crate::ui::theme::Tokens;
use crate::ui::widgets::pictures::WHOLE;

/// Below this many pixels a cell, outlines would hide the picture.
const SMALLEST_OUTLINED: f32 = 3.0;

/// All that the texture depends on.
#[derive(PartialEq)]
struct Shot {
    revision: u64,
    region: Bounds,
    stride: u32,
    swatch_size: [u32; 2],
    chequer: [Colour; 2],
    is_outlined: bool,
    shows_paint: bool,
    shows_pieces: bool,
    glaze: Glaze,
}

#[derive(Default)]
pub struct Surface {
    shot: Option<Shot>,
    texture: Option<TextureHandle>,
    swatches: Option<(Arc<Model>, Swatches)>,
    selection_outline: Vec<[Pos; 2]>,
    paint_outline: Vec<[Pos; 2]>,
    piece_outline: Vec<[Pos; 2]>,
    heaviest: Option<f32>,
}

impl Surface {
    pub fn paint(&mut self, ui: &Ui, painter: &Painter, camera: &Camera, editor: &Editor) {
        let (document, tokens, pixels) = (editor.document(), Tokens::of(ui), camera.pixels_per_cell());
        let (whole, visible) = (Bounds::of(document.size), camera.visible());
        // A fill changes the picture in every frame, so its smallest cells are drawn coarser until it is over.
        let finest = if editor.view.pace == Some(Pace::Fill) && document.size.volume() > 1 << 18 { 2.0 } else { 1.0 };
        let stride = (finest / pixels).ceil().max(1.0) as u32;
        let clipped = Bounds { min: visible.min.zip(whole.min, i32::max), max: visible.max.zip(whole.max, i32::min) };
        let mut region = if editor.shows_repeats && document.seamless { visible } else { clipped };
        // The same cells are sampled wherever the view is, or the picture would shimmer as it pans.
        region.min =
            region.min.zip(Pos { x: stride as i32, y: stride as i32, z: 1 }, |at, stride| at - at.rem_euclid(stride));
        if region.extent().volume() == 0 {
            return;
        }
        let shot = Shot {
            revision: editor.revision,
            region,
            stride,
            swatch_size: Swatches::size_at(document.tiles(), pixels),
            chequer: tokens.chequer,
            is_outlined: pixels >= SMALLEST_OUTLINED,
            shows_paint: editor.shows_paint,
            shows_pieces: editor.shows_pieces && document.tiles().has_pieces(),
            glaze: Glaze::of(editor),
        };
        if self.shot.as_ref() != Some(&shot) {
            self.develop(ui, editor, &shot);
        }
        painter.rect_stroke(camera.rect_of(whole), 0.0, Stroke::new(1.0, tokens.line), StrokeKind::Outside);
        if let Some(texture) = &self.texture {
            painter.image(texture.id(), camera.rect_of(region), WHOLE, Color32::WHITE);
        }
        let lines = |outline: &[[Pos; 2]], width: f32, colour| {
            let bar =
                |&[from, to]: &[Pos; 2]| Rect::from_two_pos(camera.corner(from), camera.corner(to)).expand(width / 2.0);
            let mut mesh = egui::Mesh::default();
            outline.iter().for_each(|segment| mesh.add_colored_rect(bar(segment), colour));
            painter.add(mesh);
        };
        lines(&self.piece_outline, 1.0, Color32::from_black_alpha(130));
        lines(&self.paint_outline, 1.0, Color32::from_rgba_unmultiplied(255, 255, 255, 170));
        lines(&self.selection_outline, 3.0, Color32::BLACK);
        lines(&self.selection_outline, 1.0, Color32::WHITE);
        if let Some(heaviest) = self.heaviest {
            marks::weight_legend(ui, painter, editor, heaviest);
        }
        self.shot = Some(shot);
    }

    fn develop(&mut self, ui: &Ui, editor: &Editor, shot: &Shot) {
        let (view, document) = (&editor.view, editor.document());
        self.swatches
            .take_if(|(model, swatches)| !Arc::ptr_eq(model, &document.model) || swatches.size() != shot.swatch_size);
        let (_, swatches) = self
            .swatches
            .get_or_insert_with(|| (document.model.clone(), Swatches::new(document.tiles(), shot.swatch_size)));
        let (grid, colours) = (document.grid(), shot.glaze.colours());
        let piece_at =
            |cell: Cell| document.piece_key(grid.pos(cell), document.choices.get(cell).filter(|_| shot.shows_pieces)?);
        let glaze = |cell| colours(cell).or_else(|| piece_at(cell).map(variation));
        self.heaviest = shot.glaze.heaviest();
        let scene =
            Scene { document, preview: view.preview.as_ref(), tints: &view.tints, backdrop: shot.chequer, swatches };
        let image = textures::image_of(&scene.render(shot.region, shot.stride, glaze));
        match &mut self.texture {
            Some(texture) => texture.set(image, TextureOptions::NEAREST),
            None => self.texture = Some(ui.ctx().load_texture("canvas", image, TextureOptions::NEAREST)),
        }
        let piece = |pos| grid.cell(pos).and_then(piece_at);
        self.piece_outline = if shot.shows_pieces && shot.is_outlined {
            outlines::borders(shot.region, |pos, beyond| piece(pos).is_some() && piece(pos) != piece(beyond))
        } else {
            Vec::new()
        };
        let outline_of = |is_wanted: bool, holds: &dyn Fn(Cell) -> bool| {
            let is_inside = |pos| grid.cell(pos).is_some_and(holds);
            if is_wanted && shot.is_outlined { outlines::around(shot.region, is_inside) } else { Vec::new() }
        };
        self.selection_outline = outline_of(!view.selection.is_empty(), &|cell| view.selection.get(cell).is_some());
        self.paint_outline = outline_of(shot.shows_paint && !document.paint.is_empty(), &|cell| {
            document.paint.get(cell).is_some_and(|paint| !document.tiles().is_fence(paint))
        });
    }
}
