//! The canvas in 2D: the cells in view as one texture, with outlines. Both are redrawn only after a change.

use std::sync::Arc;

use egui::{Color32, Painter, TextureHandle, TextureOptions, Ui};

use crate::document::piece_key;
use crate::editor::{Editor, Pace};
use crate::grid::{Bounds, Cell, Pos};
use crate::model::{Colour, Model, Picture};
use crate::render::{Scene, Swatches, auto_tiled, variation};
use crate::ui::canvas::camera::Camera2d;
use crate::ui::canvas::overlays::{highlights::Highlights, marks, outlines, outlines::Edge};
use crate::ui::canvas::projected::{Projected, Sight};
use crate::ui::{textures, theme::Theme, widgets::FULL_UV};

/// Below this many pixels a cell, outlines would hide the picture.
const SMALLEST_OUTLINED: f32 = 3.0;

/// All that the texture depends on.
#[derive(PartialEq)]
struct RenderInputs {
    revision: u64,
    region: Bounds,
    /// `None` for tiles that lie side by side.
    sight: Option<Sight>,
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
    projected: Projected,
    selection_outline: Vec<Edge>,
    paint_outline: Vec<Edge>,
    piece_outline: Vec<Edge>,
    weight_contours: Vec<Edge>,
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
        let (shown_layers, mut sight) = (editor.display.shown_layers(document), None);
        if !document.tiles().lie_side_by_side() {
            // Tall art reaches into view from cells that are out of it.
            let cells = if editor.display.repeats(document) { visible.grown(16) } else { whole };
            sight = self.projected.sight(camera, &document.model, shown_layers.clone(), cells, finest.into());
        }
        if sight.is_none() && (region.extent().volume() == 0 || !document.tiles().lie_side_by_side()) {
            return;
        }
        let inputs = RenderInputs {
            revision: editor.revision,
            region,
            sight,
            stride,
            swatch_size: Swatches::size_at(document.tiles(), pixels),
            chequer: theme.chequer,
            is_outlined: camera.spacing() * ui.pixels_per_point() >= SMALLEST_OUTLINED,
            shows_paint: editor.display.shows_paint,
            shows_pieces: editor.display.shows_pieces && document.tiles().has_pieces(),
            shows_values: editor.display.shows_values,
            shown_layers,
            highlights: Highlights::of(editor),
        };
        if self.inputs.as_ref() != Some(&inputs) {
            self.redraw(ui, editor, &inputs);
        }
        outlines::paint_rim(painter, camera, whole, theme.line);
        if let Some(texture) = &self.texture {
            let rect = sight.map_or_else(|| camera.rect_of(region), |own| own.rect(camera));
            painter.image(texture.id(), rect, FULL_UV, Color32::WHITE);
        }
        let lines = |outline: &[Edge], width, colour| outlines::paint_thin(painter, camera, outline, width, colour);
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

    fn side_by_side(
        &mut self,
        editor: &Editor,
        inputs: &RenderInputs,
        glaze: impl Fn(Cell) -> Option<Colour>,
    ) -> Picture {
        let (view, document, size) = (&editor.view, editor.document(), inputs.swatch_size);
        let has_same_layers = self.inputs.as_ref().is_some_and(|old| old.shown_layers == inputs.shown_layers);
        self.swatches
            .take_if(|(model, own)| !Arc::ptr_eq(model, &document.model) || own.size() != size || !has_same_layers);
        let new_swatches = || match &inputs.shown_layers {
            Some(shown) => (document.model.clone(), Swatches::of_layers(document.tiles(), size, shown)),
            None => (document.model.clone(), Swatches::new(document.tiles(), size)),
        };
        let (_, swatches) = self.swatches.get_or_insert_with(new_swatches);
        let area = if editor.display.repeats(document) { Bounds::of(document.size()) } else { inputs.region };
        let by_rules = || auto_tiled(document).picture(area, size, inputs.shown_layers.as_deref());
        let drawn = (!inputs.shows_values).then(by_rules).flatten();
        let (preview, auto_tiled) = (view.preview.as_ref(), drawn.as_ref().map(|picture| (area, picture)));
        let scene = Scene { document, preview, tints: &view.tints, backdrop: inputs.chequer, swatches, auto_tiled };
        scene.render(inputs.region, inputs.stride, glaze)
    }

    fn redraw(&mut self, ui: &Ui, editor: &Editor, inputs: &RenderInputs) {
        let (view, document) = (&editor.view, editor.document());
        let (grid, colours) = (document.grid(), inputs.highlights.colours());
        let choice_at = |cell: Cell| document.choices().get(cell).filter(|_| inputs.shows_pieces);
        let piece_at = |cell: Cell| piece_key(document, grid.pos(cell), choice_at(cell)?);
        let highlight_at = |cell| colours(cell).or_else(|| piece_at(cell).map(variation));
        self.scale_top = inputs.highlights.scale_top();
        let picture = match inputs.sight.and_then(|sight| self.projected.scene(sight, inputs.chequer)) {
            Some(scene) => scene.canvas(document, view.preview.as_ref(), &view.tints, highlight_at),
            None => self.side_by_side(editor, inputs, highlight_at),
        };
        self.texture = Some(textures::refill(ui.ctx(), self.texture.take(), &picture, TextureOptions::NEAREST));
        let piece = |pos| grid.cell(pos).and_then(piece_at);
        self.piece_outline = if inputs.shows_pieces && inputs.is_outlined {
            outlines::borders(grid.topology, inputs.region, |pos, beyond| {
                piece(pos).is_some() && piece(pos) != piece(beyond)
            })
        } else {
            Vec::new()
        };
        let contours = inputs.highlights.weight_bands().filter(|_| inputs.is_outlined).map(|band| {
            let is_higher = |(own, beyond)| band(own) > band(beyond);
            outlines::borders(grid.topology, inputs.region, |pos, beyond| {
                grid.cell(pos).zip(grid.cell(beyond)).is_some_and(is_higher)
            })
        });
        self.weight_contours = contours.unwrap_or_default();
        let outline_of = |is_wanted: bool, holds: &dyn Fn(Cell) -> bool| {
            let is_inside = |pos| grid.cell(pos).is_some_and(holds);
            if is_wanted && inputs.is_outlined {
                outlines::around(grid.topology, inputs.region, is_inside)
            } else {
                Vec::new()
            }
        };
        self.selection_outline = outline_of(!view.selection.is_empty(), &|cell| view.selection.get(cell).is_some());
        let has_paint = !document.paint().is_empty() || document.assembly.is_some();
        self.paint_outline = outline_of(inputs.shows_paint && has_paint, &|cell| {
            document.paint().get(cell).is_some_and(|paint| !document.tiles().is_outside_group(paint))
                || document.assembly.as_ref().is_some_and(|assembly| assembly.is_painted_at(grid.pos(cell)))
        });
    }
}
