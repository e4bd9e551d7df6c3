//! The canvas in 2D: the cells in view as one texture, with outlines. Both are redrawn only after a change.

use std::sync::Arc;

use egui::{Color32, Painter, Stroke, StrokeKind, TextureHandle, TextureOptions, Ui};

use crate::document::piece_key;
use crate::editor::{Editor, Pace};
use crate::grid::{Bounds, Cell, Pos};
use crate::model::{Colour, Model};
use crate::render::{Scene, Swatches, auto_tiled, variation};
use crate::ui::canvas::camera::Camera2d;
use crate::ui::canvas::overlays::{highlights::Highlights, marks, outlines};
use crate::ui::{textures, theme::Theme, widgets::FULL_UV};

/// Below this many pixels a cell, outlines would hide the picture.
const SMALLEST_OUTLINED: f32 = 3.0;

/// All that the texture depends on.
#[derive(PartialEq)]
struct RenderInputs {
    revision: u64,
    region: Bounds,
    stride: u32,
    swatch_size: [u32; 2],
    chequer: [Colour; 2],
    is_outlined: bool,
    shows_paint: bool,
    shows_pieces: bool,
    shows_values: bool,
    shown_layers: Option<Vec<bool>>,
    highlights: Highlights,
}

#[derive(Default)]
pub struct Canvas2d {
    inputs: Option<RenderInputs>,
    texture: Option<TextureHandle>,
    swatches: Option<(Arc<Model>, Swatches)>,
    selection_outline: Vec<[Pos; 2]>,
    paint_outline: Vec<[Pos; 2]>,
    piece_outline: Vec<[Pos; 2]>,
    weight_contours: Vec<[Pos; 2]>,
    scale_top: Option<f32>,
}

impl Canvas2d {
    pub fn paint(&mut self, ui: &Ui, painter: &Painter, camera: &Camera2d, editor: &Editor) {
        let (document, theme, pixels) = (editor.document(), Theme::of(ui), camera.pixels_per_cell());
        let (whole, visible) = (Bounds::of(document.size()), camera.visible());
        // A fill changes the picture in every frame, so a large canvas is drawn coarser until the fill is over.
        let finest = if editor.view.pace == Some(Pace::Fill) && document.size().volume() > 1 << 18 { 2.0 } else { 1.0 };
        let stride = (finest / pixels).ceil().max(1.0) as u32;
        let clipped = camera.visible_part(whole);
        let mut region = if editor.display.repeats(document) { visible } else { clipped };
        // The same cells are sampled wherever the view is, or the picture would shimmer as it pans.
        region.min = region.min - region.min.zip(Pos { x: stride as i32, y: stride as i32, z: 1 }, i32::rem_euclid);
        if region.extent().volume() == 0 {
            return;
        }
        let inputs = RenderInputs {
            revision: editor.revision,
            region,
            stride,
            swatch_size: Swatches::size_at(document.tiles(), pixels),
            chequer: theme.chequer,
            is_outlined: pixels >= SMALLEST_OUTLINED,
            shows_paint: editor.display.shows_paint,
            shows_pieces: editor.display.shows_pieces && document.tiles().has_pieces(),
            shows_values: editor.display.shows_values,
            shown_layers: editor.display.shown_layers(document),
            highlights: Highlights::of(editor),
        };
        if self.inputs.as_ref() != Some(&inputs) {
            self.redraw(ui, editor, &inputs);
        }
        painter.rect_stroke(camera.rect_of(whole), 0.0, Stroke::new(1.0, theme.line), StrokeKind::Outside);
        if let Some(texture) = &self.texture {
            painter.image(texture.id(), camera.rect_of(region), FULL_UV, Color32::WHITE);
        }
        let lines = |outline: &[[Pos; 2]], width, colour| outlines::paint_thin(painter, camera, outline, width, colour);
        lines(&self.piece_outline, 1.0, Color32::from_black_alpha(130));
        lines(&self.weight_contours, 1.0, Color32::from_rgba_unmultiplied(255, 235, 120, 220));
        lines(&self.paint_outline, 1.0, Color32::from_rgba_unmultiplied(255, 255, 255, 170));
        lines(&self.selection_outline, 3.0, Color32::BLACK);
        lines(&self.selection_outline, 1.0, Color32::WHITE);
        if let Some(scale_top) = self.scale_top {
            marks::weight_legend(ui, painter, editor, scale_top);
        }
        self.inputs = Some(inputs);
    }

    fn redraw(&mut self, ui: &Ui, editor: &Editor, inputs: &RenderInputs) {
        let (view, document, size) = (&editor.view, editor.document(), inputs.swatch_size);
        let has_same_layers = self.inputs.as_ref().is_some_and(|old| old.shown_layers == inputs.shown_layers);
        self.swatches
            .take_if(|(model, own)| !Arc::ptr_eq(model, &document.model) || own.size() != size || !has_same_layers);
        let new_swatches = || match &inputs.shown_layers {
            Some(shown) => (document.model.clone(), Swatches::of_layers(document.tiles(), size, shown)),
            None => (document.model.clone(), Swatches::new(document.tiles(), size)),
        };
        let (_, swatches) = self.swatches.get_or_insert_with(new_swatches);
        let (grid, colours) = (document.grid(), inputs.highlights.colours());
        let choice_at = |cell: Cell| document.choices().get(cell).filter(|_| inputs.shows_pieces);
        let piece_at = |cell: Cell| piece_key(document, grid.pos(cell), choice_at(cell)?);
        let highlight_at = |cell| colours(cell).or_else(|| piece_at(cell).map(variation));
        self.scale_top = inputs.highlights.scale_top();
        let area = if editor.display.repeats(document) { Bounds::of(document.size()) } else { inputs.region };
        let by_rules = || auto_tiled(document).picture(area, size, inputs.shown_layers.as_deref());
        let drawn = (!inputs.shows_values).then(by_rules).flatten();
        let (preview, auto_tiled) = (view.preview.as_ref(), drawn.as_ref().map(|picture| (area, picture)));
        let scene = Scene { document, preview, tints: &view.tints, backdrop: inputs.chequer, swatches, auto_tiled };
        let picture = scene.render(inputs.region, inputs.stride, highlight_at);
        self.texture = Some(textures::refill(ui.ctx(), self.texture.take(), &picture, TextureOptions::NEAREST));
        let piece = |pos| grid.cell(pos).and_then(piece_at);
        self.piece_outline = if inputs.shows_pieces && inputs.is_outlined {
            outlines::borders(inputs.region, |pos, beyond| piece(pos).is_some() && piece(pos) != piece(beyond))
        } else {
            Vec::new()
        };
        let contours = inputs.highlights.weight_bands().filter(|_| inputs.is_outlined).map(|band| {
            let is_higher = |(own, beyond)| band(own) > band(beyond);
            outlines::borders(inputs.region, |pos, beyond| grid.cell(pos).zip(grid.cell(beyond)).is_some_and(is_higher))
        });
        self.weight_contours = contours.unwrap_or_default();
        let outline_of = |is_wanted: bool, holds: &dyn Fn(Cell) -> bool| {
            let is_inside = |pos| grid.cell(pos).is_some_and(holds);
            if is_wanted && inputs.is_outlined { outlines::around(inputs.region, is_inside) } else { Vec::new() }
        };
        self.selection_outline = outline_of(!view.selection.is_empty(), &|cell| view.selection.get(cell).is_some());
        let has_paint = !document.paint().is_empty() || document.assembly.is_some();
        self.paint_outline = outline_of(inputs.shows_paint && has_paint, &|cell| {
            document.paint().get(cell).is_some_and(|paint| !document.tiles().is_outside_group(paint))
                || document.assembly.as_ref().is_some_and(|assembly| assembly.is_painted_at(grid.pos(cell)))
        });
    }
}
